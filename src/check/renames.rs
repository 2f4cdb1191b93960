//! Fixes that change a binding's name: the uses that change with it, and whether that is proved harmless.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Finding, Rename};
use crate::correct::{Certainty, Misspelling, ProseModel, parts};
use crate::resolve::{File, Ownership, Renamer, Resolver, Vocabulary};
use crate::syntax::{BindingId, Span, is_reserved};

/// Each fix in a name may be made or left out, and all the results are tested. So their number is bounded.
const MAX_SPELLINGS: usize = 8;

/// Adds to `findings`, which are about references, those in `in_names` whose names are the user's to change.
pub fn add<'p>(
    findings: &mut Vec<Finding>,
    in_names: Vec<Finding>,
    resolver: &Resolver<'p>,
    file: &'p File,
    text: &str,
) {
    if findings.is_empty() && in_names.is_empty() {
        return;
    }
    let declarations = Declarations::of(file, text);
    // `import { name }` and `const { name } = thing` both read a name and bind it.
    let binding = |finding: &Finding| declarations.at(finding.span).filter(|&id| file[id].namespace.is_lexical());
    if in_names.is_empty() && !findings.iter().any(|it| binding(it).is_some()) {
        return;
    }
    let mut renames = Renames::new(Renamer::new(resolver, file, text), file, findings);
    for finding in findings.iter_mut() {
        binding(finding).into_iter().for_each(|id| renames.follow_import(finding, id));
    }
    for mut finding in in_names {
        let Some(id) = declarations.at(finding.span) else { continue };
        match resolver.ownership(file, id) {
            Ownership::Own => {}
            // A library's names have their jargon, but hardly a well-known misspelling.
            Ownership::Likely if Misspelling::of(&finding.text).is_some() => finding.is_safe = false,
            Ownership::Likely | Ownership::Imposed => continue,
        }
        // `lamda` and `defualt` may be the nearest that the language allows.
        if !is_reserved(file.language, &respelled(&file[id].name, file[id].span, &finding)) {
            renames.follow_declaration(&mut finding, id);
            findings.push(finding);
        }
    }
}

/// The bindings that are written out in the text, in order.
struct Declarations(Vec<(Span, BindingId)>);

impl Declarations {
    fn of(file: &File, text: &str) -> Declarations {
        let written = file.bindings.iter().zip(0..).filter(|(it, _)| text.get(it.span.range()) == Some(&it.name));
        let mut all: Vec<_> = written.map(|(it, id)| (it.span, BindingId(id))).collect();
        all.sort_unstable();
        all.dedup_by_key(|(span, _)| *span);
        Declarations(all)
    }

    fn at(&self, part: Span) -> Option<BindingId> {
        let started = self.0.partition_point(|(span, _)| span.start <= part.start);
        self.0[..started].last().filter(|(span, _)| span.covers(part)).map(|&(_, id)| id)
    }
}

/// The renames of one file, which must also be harmless together.
struct Renames<'r, 'p> {
    renamer: Renamer<'r, 'p>,
    file: &'p File,
    is_english: bool,
    /// The names that other fixes write, with the binding that each is to stand for if it is a rename.
    written: FxHashMap<String, Option<BindingId>>,
    /// What each binding may be called after some of the fixes so far.
    spellings: FxHashMap<BindingId, Vec<String>>,
}

impl<'r, 'p> Renames<'r, 'p> {
    fn new(renamer: Renamer<'r, 'p>, file: &'p File, references: &[Finding]) -> Self {
        let names = references.iter().flat_map(|it| it.fixes[0].text.split([' ', ':', '.']));
        let written = names.map(|name| (name.to_owned(), None)).collect();
        Renames { renamer, file, is_english: has_english_names(file), written, spellings: FxHashMap::default() }
    }

    /// The binding has to keep its uses, whatever it was meant to import.
    fn follow_import(&mut self, finding: &mut Finding, id: BindingId) {
        let uses = self.renamer.uses(id);
        if uses.spans.is_empty() {
            finding.is_safe &= !self.renamer.is_bound(id, &finding.fixes[0].text);
            return;
        }
        let is_complete = uses.is_all_seen && self.renamer.is_free(id, &finding.fixes[0].text);
        finding.is_safe &= is_complete;
        finding.rename = Some(Rename { uses: uses.spans, shorthands: uses.shorthands, is_complete });
    }

    fn follow_declaration(&mut self, finding: &mut Finding, id: BindingId) {
        let (uses, declared) = (self.renamer.uses(id), self.file[id].span);
        let is_complete = uses.is_all_seen && uses.is_hidden && self.claim(finding, id);
        let (offset, length) = (finding.span.start - declared.start, finding.span.end - finding.span.start);
        let same_part = |name: Span| Span { start: name.start + offset, end: name.start + offset + length };
        finding.is_safe &= is_complete && self.is_english && is_plain_slip(&finding.text);
        let parts = uses.spans.into_iter().map(same_part).collect();
        finding.rename = Some(Rename { uses: parts, shorthands: uses.shorthands, is_complete });
    }

    /// Whether every name that the fix can lead to is free. If so, no other binding may take one of them.
    fn claim(&mut self, finding: &Finding, id: BindingId) -> bool {
        let binding = &self.file[id];
        let spellings = self.spellings.entry(id).or_insert_with(|| vec![binding.name.to_string()]);
        let new: Vec<String> = spellings.iter().map(|it| respelled(it, binding.span, finding)).collect();
        let is_taken = |name: &str| self.written.get(name).is_some_and(|&owner| owner != Some(id));
        let is_free = spellings.len() < MAX_SPELLINGS
            && !is_taken(&binding.name)
            && new.iter().all(|name| !is_taken(name) && self.renamer.is_free(id, name));
        if is_free {
            self.written.extend(new.iter().map(|name| (name.clone(), Some(id))));
            spellings.extend(new);
        }
        is_free
    }
}

/// Whether few enough words in a file's names are unknown. Among Portuguese ones, `autor` and `atual` are right.
fn has_english_names(file: &File) -> bool {
    const MIN_WORDS_PER_UNKNOWN: usize = 8;
    const ALWAYS_ALLOWED: usize = 2;
    let parts = file.words.counts.keys().flat_map(|name| parts(name)).filter(|part| part.len() > 3);
    let words: FxHashSet<String> = parts.map(str::to_lowercase).collect();
    let is_unknown = |word: &&String| {
        ProseModel::english().rarity(word).is_none()
            && Vocabulary::of(file.language).popularity(word).as_part == 0
            && Misspelling::of(word).is_none()
    };
    words.iter().filter(is_unknown).count() <= ALWAYS_ALLOWED.max(words.len() / MIN_WORDS_PER_UNKNOWN)
}

/// Whether a part of a name is wrong in any language. A name has no sentence around it to tell.
fn is_plain_slip(part: &str) -> bool {
    Misspelling::of(part).is_none_or(|it| it.certainty == Certainty::Anywhere) && !may_be_compound(part)
}

/// Whether a part of a name may be two words run together, as `currentpos` and `acount` are.
fn may_be_compound(part: &str) -> bool {
    let word = part.to_lowercase();
    let is_word = |it: &str| it.len() > 2 && ProseModel::english().rarity(it).is_some();
    let mut halves = (1..word.len()).filter_map(|at| word.split_at_checked(at));
    halves.any(|(first, second)| is_word(second) && (is_word(first) || first.len() == 1))
}

/// `name` with the finding's fix. Findings come in order, so it differs from what stands at `declared` only earlier.
fn respelled(name: &str, declared: Span, finding: &Finding) -> String {
    let from_end = |offset: u32| name.len().saturating_sub((declared.end - offset) as usize);
    let (before, after) = (name.get(..from_end(finding.span.start)), name.get(from_end(finding.span.end)..));
    [before.unwrap_or(""), &finding.fixes[0].text, after.unwrap_or("")].concat()
}
