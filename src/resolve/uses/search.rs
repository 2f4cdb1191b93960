//! From a declaration to all that a rename of it changes, and all that it may miss.

use rustc_hash::FxHashSet;

use super::meanings::{Meaning, Route, class_of, is_member};
use super::mentions::{Mention, Mentions};
use super::sources::{Source, Sources};
use crate::resolve::{Access, BindingRef, File, Project, Resolver};
use crate::syntax::{
    BindingId, BindingKind, ClassKind, Expr, FileFacts, Name, Position, ScopeKind, Span, is_identifier, is_reserved,
};

/// A place that gets the new name.
pub struct Use {
    /// The position of its file among the sources.
    pub source: usize,
    pub span: Span,
    pub form: Form,
}

/// What is written there. In `{ name }` and in an import, the one word is two names, of which one may have to stay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Plain,
    /// The old name and the separator go in at the offset.
    KeepsKey {
        separator: &'static str,
        at: u32,
    },
    /// The separator and the old name follow the new.
    KeepsValue {
        separator: &'static str,
    },
}

/// The outcome of a search from some declarations of one name.
pub struct Search<'p> {
    sources: Sources<'p>,
    renamed: FxHashSet<BindingRef<'p>>,
    /// With the declarations, in order.
    pub uses: Vec<Use>,
    /// How many other places may mean it.
    pub left: usize,
    pub is_in_a_string: bool,
}

impl<'p> Search<'p> {
    /// The binding whose name is written around `part`.
    pub fn declaration_at(facts: &FileFacts, code: &str, part: Span) -> Option<BindingId> {
        let mut written = facts.bindings.iter().zip(0..).filter(|(it, _)| code.get(it.span.range()) == Some(&it.name));
        written.find(|(it, _)| it.span.covers(part)).map(|(_, id)| BindingId(id))
    }

    /// Whether no other file can have a use of a binding.
    pub fn is_local(facts: &FileFacts, id: BindingId) -> bool {
        let is_inner =
            !matches!(facts[facts[id].scope].kind, ScopeKind::Module | ScopeKind::Class(_) | ScopeKind::Impl);
        let is_published = facts.bindings.iter().any(|it| it.name == facts[id].name && it.is_published);
        is_inner && !is_published && facts.exported_values.is_empty()
    }

    /// `declarations` have one name, and are given by their positions among `files`. There is at least one.
    pub fn new(project: &'p Project, files: &'p [Source<'p>], declarations: &[(usize, BindingId)]) -> Search<'p> {
        let start: Vec<BindingRef> = declarations.iter().map(|&(at, id)| BindingRef(files[at].file, id)).collect();
        let (resolver, name) = (Resolver::new(project, start[0].0.language), start[0].binding().name);
        let sources = Sources::new(resolver, name, files);
        let mentions: Vec<Mentions> = files.iter().map(|source| sources.mentions(source)).collect();
        let editable = || {
            let own = files.iter().zip(&mentions).filter(|(source, _)| source.is_editable);
            own.flat_map(|(source, mentions)| mentions.in_code.iter().map(|mention| (source.file, mention)))
        };

        let mut ties = sources.ties();
        for (_, mention) in editable() {
            let key = mention.key.as_ref().map_or(&[][..], |key| declared(&key.meaning));
            ties.join(declared(&mention.meaning));
            ties.join(key);
            key.first().zip(mention.copy()).into_iter().for_each(|(&key, copy)| ties.lead(key, copy));
        }
        let mut search =
            Search { sources, renamed: FxHashSet::default(), uses: Vec::new(), left: 0, is_in_a_string: false };
        ties.follow(start, &mut search.renamed);

        // What follows a guess waits until all that is certain is known.
        let is_guessed =
            |file, mention: &Mention<'p>| mention.key.as_ref().is_some_and(|key| search.is_renamed(file, &key.meaning));
        let copies = editable().filter(|(file, it)| is_guessed(file, it)).filter_map(|(_, it)| it.copy());
        let route = Meaning::Unknown(Route::Member(Access::Dot { called: false }));
        let is_written = |&it: &BindingRef<'p>| {
            search.sources.is_editable(it) && search.is_written_to_parameter(it) && search.is_renamed(it.0, &route)
        };
        let guessed = copies.chain(search.sources.bindings().filter(is_written)).collect();
        ties.follow(guessed, &mut search.renamed);

        for (at, mentions) in mentions.iter().enumerate().filter(|&(at, _)| files[at].identity == at) {
            mentions.in_code.iter().for_each(|mention| search.note(at, mention));
            search.is_in_a_string |= mentions.is_in_a_string;
        }
        let quoting = files.iter().filter(|source| source.file.words.quoted.contains(&name)).count();
        let is_shared = search.renamed.iter().any(|it| !Search::is_local(it.0, it.1));
        search.is_in_a_string |=
            is_shared && search.sources.resolver.name_index().counts(name).quoted as usize > quoting;
        search.uses.sort_by_key(|it| (it.source, it.span));
        search
    }

    fn note(&mut self, at: usize, mention: &Mention<'p>) {
        let Source { file, code, is_editable, .. } = self.sources.files[at];
        let key = mention.key.as_ref();
        let renames_value = self.is_renamed(file, &mention.meaning);
        let renames_key = key.is_some_and(|key| self.is_renamed(file, &key.meaning));
        let separator = if key.is_some_and(|key| key.is_imported) { " as " } else { ": " };
        let form = match (renames_key, renames_value) {
            (false, false) => None,
            (true, false) => Some(Form::KeepsValue { separator }),
            (false, true) if key.is_some() => {
                let modifiers = self.sources.resolver.semantics.pattern_modifiers();
                Some(Form::KeepsKey { separator, at: before_words(code, mention.span.start, modifiers) })
            }
            (_, true) => Some(Form::Plain),
        };
        match form {
            Some(form) if is_editable => self.uses.push(Use { source: at, span: mention.span, form }),
            Some(_) => self.left += 1,
            None => {
                let mut meanings = key.map(|key| &key.meaning).into_iter().chain([&mention.meaning]);
                self.left += usize::from(meanings.any(|meaning| self.may_be_use(file, mention.span, meaning)));
            }
        }
    }

    fn is_renamed(&self, file: &'p File, meaning: &Meaning<'p>) -> bool {
        match *meaning {
            Meaning::Declared(ref declarations) => declarations.iter().any(|it| self.renamed.contains(it)),
            Meaning::Unknown(route) => self.is_the_only_fit(file, route),
            Meaning::Doubtful(_) | Meaning::Unrelated => false,
        }
    }

    /// Whether all that a use could mean is being renamed: the project has no other such name, and no library has.
    fn is_the_only_fit(&self, file: &'p File, route: Route) -> bool {
        let (sources, resolver) = (&self.sources, &self.sources.resolver);
        let is_rival = |it: &BindingRef<'p>| match route {
            Route::Keyword(callee) => callee.is_some() && self.callee_of(*it) == callee,
            _ => it.binding().kind != BindingKind::Import,
        };
        let fitting: Vec<_> = sources.bindings().filter(|&it| sources.fits(route, file, it)).filter(is_rival).collect();
        // A value of unknown type is far more often an object than a module.
        let is_likely = |&it: &BindingRef<'p>| {
            let is_dotted = matches!(route, Route::Member(Access::Dot { .. }));
            self.renamed.contains(&it) && (!is_dotted || is_member(it) || it.binding().kind == BindingKind::Field)
        };
        resolver.project.is_complete()
            && fitting.iter().any(is_likely)
            && fitting.iter().all(|&it| self.renamed.contains(&it) || self.is_written_to_parameter(it))
            && !resolver.is_known_elsewhere(file, sources.name)
    }

    /// The name by which the function of a parameter, or the class of a field, is called.
    fn callee_of(&self, declaration: BindingRef<'p>) -> Option<Name> {
        let owner = self.sources.owner_of_keyword(declaration).unwrap_or(declaration);
        let is_constructor = owner.binding().name == self.sources.resolver.semantics.constructor_name();
        match is_constructor || owner == declaration {
            true => class_of(owner).map(|class| class.class().name),
            false => Some(owner.binding().name),
        }
    }

    /// Whether it is declared by a write to an object that came from elsewhere, and so is more of a use.
    fn is_written_to_parameter(&self, declaration: BindingRef<'p>) -> bool {
        let (file, span) = (declaration.0, declaration.binding().span);
        file.loose_names.iter().filter(|it| it.span == span).any(|loose| {
            let Position::Written(receiver) = loose.position else { return false };
            let Expr::Name { name, scope, namespace, at } = file[receiver] else { return false };
            let bindings = self.sources.resolver.lookup(file, name, scope, namespace, at);
            bindings.iter().any(|it| it.binding().kind == BindingKind::Parameter)
        })
    }

    fn may_be_use(&self, file: &'p File, span: Span, meaning: &Meaning<'p>) -> bool {
        match *meaning {
            Meaning::Unknown(route) | Meaning::Doubtful(route) => {
                self.renamed.iter().any(|&it| self.sources.fits(route, file, it))
            }
            // An object of no declared type may be meant to stand in for any.
            Meaning::Declared(ref declarations) => {
                let is_key = |&it: &BindingRef| {
                    it.0 == file
                        && it.binding().span == span
                        && class_of(it).is_some_and(|class| class.class().kind == ClassKind::Object)
                };
                declarations.iter().any(is_key) && self.renamed.iter().any(|&it| is_member(it))
            }
            Meaning::Unrelated => false,
        }
    }

    fn own(&self) -> impl Iterator<Item = BindingRef<'p>> {
        self.renamed.iter().copied().filter(|&it| self.sources.is_editable(it))
    }

    /// Whether code beyond the project can use the name.
    pub fn is_public(&self) -> bool {
        self.own().any(|it| {
            let function = self.sources.owner_of_keyword(it);
            self.sources.resolver.semantics.is_public(it.0, function.unwrap_or(it).binding())
        })
    }

    /// Whether it overrides or implements something that is not the user's to change.
    pub fn is_imposed(&self) -> bool {
        self.own().count() < self.renamed.len()
    }

    /// Whether it is a module that is found by the name of its file.
    pub fn names_a_file(&self) -> bool {
        let has_file = |it: BindingRef| {
            let is_file =
                |expr: &Expr| matches!(*expr, Expr::ModuleFile { name, path: None, .. } if name == self.sources.name);
            it.binding().kind == BindingKind::Module && it.0.exprs.iter().any(is_file)
        };
        self.own().any(has_file)
    }

    /// Whether the program may come by the name in a way that no search sees.
    pub fn may_miss_uses(&self) -> bool {
        let is_public = self.is_public();
        let is_seen_as_text = |it: BindingRef| {
            let scope = &it.0[it.binding().scope];
            let is_generated_from = scope.open && class_of(it).is_some_and(|it| it.class().kind != ClassKind::Object);
            scope.is_reflected || is_generated_from || it.binding().is_published && !is_public
        };
        self.sources.files.iter().any(|source| source.file.has_syntax_errors) || self.own().any(is_seen_as_text)
    }

    /// Whether the language allows a binding to be called so. The old name's mark, as in `#private`, is allowed too.
    pub fn is_valid(&self, new: &str) -> bool {
        let mark = self.sources.name.chars().next().filter(|&c| !is_identifier(c.encode_utf8(&mut [0; 4])));
        let word = mark.and_then(|mark| new.strip_prefix(mark)).unwrap_or(new);
        is_identifier(word) && !self.own().any(|it| is_reserved(it.0.language, new))
    }

    pub fn clashes(&self, new: &str) -> bool {
        let mut scopes = FxHashSet::default();
        let mut distinct = self.own().filter(|it| scopes.insert((it.0, it.binding().scope, it.binding().visible_from)));
        distinct.any(|it| self.sources.clashes(it, Name::from(new)))
    }
}

impl<'p> Mention<'p> {
    /// The variable that it declares, if that takes its name from the key, as in `const { name } = thing`.
    fn copy(&self) -> Option<BindingRef<'p>> {
        let is_copy = |it: &BindingRef| self.key.is_some() && it.binding().span == self.span;
        declared(&self.meaning).iter().copied().find(is_copy)
    }
}

fn declared<'m, 'p>(meaning: &'m Meaning<'p>) -> &'m [BindingRef<'p>] {
    if let Meaning::Declared(declarations) = meaning { declarations } else { &[] }
}

/// Where the run of `words` just before `offset` starts.
fn before_words(code: &str, mut offset: u32, words: &[&str]) -> u32 {
    loop {
        let before = code[..offset as usize].trim_end();
        let rest = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        if !words.contains(&&before[rest.len()..]) {
            return offset;
        }
        offset = rest.len() as u32;
    }
}
