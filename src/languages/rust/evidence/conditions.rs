//! The keys and values in `cfg`, `cfg_attr` and `cfg!` that neither the compiler nor the package declares. They are read
//! from the tokens, so those in a macro's arguments count too.

use crate::Language::Rust;
use crate::correct::Shortlist;
use crate::resolve::{File, Manifest, Resolver, UnlistedName};
use crate::syntax::{Name, Span, is_identifier};

/// A line for each key that the compiler knows: `key`, or `key = value value ...`.
const WELL_KNOWN: &str = include_str!("../../../../corpora/models/rust-conditions.txt");
/// The keys without a value that Cargo adds.
const FROM_CARGO: [&str; 2] = ["docsrs", "test"];
const FEATURE: &str = "feature";
/// A shorter name is near too many others.
const MIN_LENGTH: usize = 4;

/// `key`, or `key = "value"`.
struct Condition<'t> {
    key: (Name, Span),
    value: Option<(&'t str, Span)>,
}

pub fn unlisted<'p>(resolver: &Resolver<'p>, file: &'p File, text: &str) -> Vec<UnlistedName<'p>> {
    let conditions = conditions(file, text);
    // What `quote!` holds is compiled in some other package.
    if conditions.is_empty() || file.words.counts.contains_key(&Name::from("quote")) {
        return Vec::new();
    }
    let package = resolver.package_of(file);
    let script = package.and_then(|(_, it)| resolver.project.own_file(&it.cargo().build_script));
    let known = Known { resolver, manifest: package.map(|(_, manifest)| manifest), script };
    conditions.iter().filter_map(|condition| known.judge(condition)).collect()
}

fn conditions<'t>(file: &File, text: &'t str) -> Vec<Condition<'t>> {
    let (tokens, starts) = (&file.tokens.texts, &file.tokens.starts);
    let token = |at: usize| tokens.get(at).map_or("", Name::as_str);
    let [cfg, cfg_attr] = ["cfg", "cfg_attr"].map(Name::from);
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(offset) = tokens.get(at..).and_then(|rest| rest.iter().position(|&it| it == cfg || it == cfg_attr)) {
        at += offset + 1;
        let is_macro = token(at) == "!";
        // Anywhere else `cfg(...)` calls a function.
        let is_attribute = |at: usize| token(at) == "[" && at > 0 && matches!(token(at - 1), "#" | "!");
        let is_in_doc = |at: usize| token(at) == "(" && at > 0 && token(at - 1) == "doc";
        at += usize::from(is_macro);
        if token(at) != "(" || !is_macro && !at.checked_sub(2).is_some_and(|it| is_attribute(it) || is_in_doc(it)) {
            continue;
        }
        let mut depth = 0;
        loop {
            match token(at) {
                "(" => depth += 1,
                ")" => depth -= 1,
                // The attributes of a `cfg_attr` follow.
                "," if depth == 1 => break,
                "" | "]" | ";" | "{" => break,
                key if is_identifier(key) && matches!(token(at - 1), "(" | ",") => {
                    let key = (tokens[at], Span { start: starts[at], end: starts[at] + key.len() as u32 });
                    match (token(at + 1), token(at + 2)) {
                        ("," | ")", _) => found.push(Condition { key, value: None }),
                        ("=", "<str>") => {
                            let value = string_at(text, starts[at + 2]);
                            found.extend(value.map(|value| Condition { key, value: Some(value) }));
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
            at += 1;
            if depth == 0 {
                break;
            }
        }
    }
    found
}

fn string_at(text: &str, start: u32) -> Option<(&str, Span)> {
    let (value, _) = text.get(start as usize..)?.split_once('"')?;
    (!value.contains('\\')).then_some((value, Span { start, end: start + value.len() as u32 }))
}

/// All that may declare a condition of one file.
struct Known<'r, 'p> {
    resolver: &'r Resolver<'p>,
    manifest: Option<&'p Manifest>,
    script: Option<&'p File>,
}

impl<'p> Known<'_, 'p> {
    fn judge(&self, &Condition { key: (key, span), value }: &Condition) -> Option<UnlistedName<'p>> {
        let table: &'p str = WELL_KNOWN;
        let rows = table.lines().map(|row| row.split_once(" = ").map_or((row, None), |it| (it.0, Some(it.1))));
        let rows = rows.chain(FROM_CARGO.map(|key| (key, None))).chain([(FEATURE, Some(""))]);
        match value {
            Some(value) if key == FEATURE => self.judge_feature(value),
            _ if !rows.clone().any(|(known, _)| key == known) => {
                let alike = rows.filter(|(_, values)| values.is_some() == value.is_some()).map(|(key, _)| key);
                let own = self.manifest.into_iter().flat_map(|it| &it.cargo().conditions).map(String::as_str);
                let scripted = self.script.into_iter().flat_map(|it| &it.words.quoted).map(|it| -> &'p str { it });
                self.unlisted((&key, span), alike.chain(own).chain(scripted), || "is not a known `cfg`".to_owned())
            }
            Some(value) => {
                let values = rows.filter(|&(known, _)| key == known).find_map(|(_, values)| values)?;
                self.unlisted(value, values.split(' '), || format!("is not a known value of `{key}`"))
            }
            None => None,
        }
    }

    fn judge_feature(&self, (name, span): (&str, Span)) -> Option<UnlistedName<'p>> {
        let features = self.manifest?.cargo().features.iter().map(String::as_str);
        let unlisted = self.unlisted((name, span), features, || "is not a feature in `Cargo.toml`".to_owned())?;
        // Several packages may compile one file.
        let mut manifests = self.resolver.project.manifests(Rust).map(|(_, it)| it.cargo());
        (!manifests.any(|it| it.features.iter().any(|feature| feature == name))).then_some(unlisted)
    }

    /// Flags may set any condition and a list may be out of date, so only a name that just misses one is reported.
    fn unlisted(
        &self,
        (typed, span): (&str, Span),
        listed: impl Iterator<Item = &'p str> + Clone,
        complaint: impl FnOnce() -> String,
    ) -> Option<UnlistedName<'p>> {
        if typed.len() < MIN_LENGTH || listed.clone().any(|name| name == typed) || self.is_declared(typed) {
            return None;
        }
        let (shortlist, letters) = (Shortlist::new(Rust, typed), |name: &str| name.replace(char::is_numeric, ""));
        let is_near = |name: &&str| shortlist.is_within(name, 1) && letters(name) != letters(typed);
        let mut near: Vec<&str> = listed.filter(is_near).collect();
        near.sort_unstable();
        near.dedup();
        (!near.is_empty()).then(|| UnlistedName { span, complaint: complaint(), near })
    }

    /// Whether the build script has the word in any form, or the manifest of the package or its workspace declares it.
    fn is_declared(&self, word: &str) -> bool {
        let is_scripted = |(script, name): (&File, Name)| {
            script.words.quoted.contains(&name) || script.words.in_macros.contains(&name)
        };
        let mut manifests = self.resolver.project.manifests(Rust).map(|(_, it)| it).chain(self.manifest);
        self.script.zip(Name::from_existing(word)).is_some_and(is_scripted)
            || manifests.any(|it| it.cargo().conditions.iter().any(|known| known == word))
    }
}
