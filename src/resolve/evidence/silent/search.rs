//! Goes through the loose names and the definitions of one file.

use std::cell::OnceCell;
use std::mem::{Discriminant, discriminant};

use rustc_hash::FxHashMap;

use super::reach::WELL_USED;
use crate::correct::Symbol;
use crate::resolve::evidence::similarity::words;
use crate::resolve::{File, ReferenceChecker, Resolver, Role, Ty, UnresolvedReference};
use crate::syntax::{ExprId, LooseName, Name, Position, Span};

/// Beyond this many, a subject's names are a table's.
const MAX_SIBLINGS: usize = 200;

/// What a loose name is used on, and how.
type Subject = (Name, Discriminant<Position>);

/// The state of a search for silent typos.
pub struct Search<'r, 'p> {
    pub checker: ReferenceChecker<'r, 'p>,
    pub text: &'r str,
    by_subject: OnceCell<FxHashMap<Subject, Vec<&'p LooseName>>>,
    references: OnceCell<FxHashMap<Span, ExprId>>,
    mentions: OnceCell<FxHashMap<&'r str, u32>>,
}

impl<'r, 'p> ReferenceChecker<'r, 'p> {
    /// The possible silent typos of the `wanted` roles in `file`, which was made from `text`.
    pub fn silent_typos(
        resolver: &'r Resolver<'p>,
        file: &'p File,
        text: &'r str,
        wanted: impl Fn(Role) -> bool,
    ) -> Vec<UnresolvedReference<'p>> {
        // Any file that was not read, or any line that did not parse, may use the name.
        if !resolver.project.is_complete() || file.has_syntax_errors {
            return Vec::new();
        }
        let (checker, (by_subject, references, mentions)) = (ReferenceChecker::new(resolver, file), Default::default());
        let search = Search { checker, text, by_subject, references, mentions };
        let judge = |loose: &'p LooseName| match role(&loose.position).filter(|&role| wanted(role))? {
            _ if !search.checker.workload.has_room() => None,
            Role::Assignment => search.write(loose),
            role => search.string(loose, role),
        };
        let mut found: Vec<_> = file.loose_names.iter().filter_map(judge).collect();
        if wanted(Role::Assignment) {
            found.extend(file.bindings.iter().filter_map(|binding| search.variable(binding)));
        }
        if wanted(Role::Override) {
            found.extend(file.bindings.iter().filter_map(|binding| search.definition(binding)));
        }
        found
    }
}

fn role(position: &Position) -> Option<Role> {
    match position {
        Position::Written(_) | Position::WrittenAmong(_) => Some(Role::Assignment),
        Position::Key | Position::Property(_) | Position::ElementAttribute | Position::Placeholder(_) => {
            Some(Role::Key)
        }
        Position::Choice => None,
        _ => Some(Role::String),
    }
}

impl<'p> Search<'_, 'p> {
    /// The file's loose names that have the same subject and the same sort of position, with `loose` among them.
    pub fn siblings(&self, loose: &LooseName) -> &[&'p LooseName] {
        let key = |it: &LooseName| (it.subject.0, discriminant(&it.position));
        let by_subject = self.by_subject.get_or_init(|| {
            let mut by_subject = FxHashMap::<_, Vec<_>>::default();
            let with_subject = self.checker.file.loose_names.iter().filter(|it| !it.subject.0.is_empty());
            with_subject.for_each(|it| by_subject.entry(key(it)).or_default().push(it));
            by_subject
        });
        by_subject.get(&key(loose)).map_or(&[], |all| &all[..all.len().min(MAX_SIBLINGS)])
    }

    pub fn is_well_used(&self, twin: &Symbol) -> bool {
        Name::from_existing(twin.name).is_some_and(|name| self.checker.counts(name).as_loose >= WELL_USED)
    }

    /// Whether a name that is not garbled is still worth a search of the project for a well-used twin.
    pub fn may_be_odd(&self, loose: &LooseName) -> bool {
        loose.name.starts_with('_') || words(&loose.name).any(|word| self.checker.is_odd(&word))
    }

    pub fn subject_value(&self, loose: &LooseName) -> Ty<'p> {
        let file = self.checker.file;
        let references = self.references.get_or_init(|| file.references.iter().map(|it| (it.span, it.expr)).collect());
        references.get(&loose.subject.1).map_or(Ty::Unknown, |&expr| self.checker.resolver.value(file, expr))
    }

    /// How often the text has `name` as a whole word, be it in code, a string or a comment.
    pub fn mentions(&self, name: &str) -> u32 {
        let is_part = |c: char| c.is_alphanumeric() || c == '_';
        if !name.chars().all(is_part) {
            self.checker.workload.spend(self.text.len() / 64);
            return self.text.matches(name).count() as u32;
        }
        let mentions = self.mentions.get_or_init(|| {
            let mut mentions = FxHashMap::default();
            self.text
                .split(|c| !is_part(c))
                .filter(|it| it.len() > 2)
                .for_each(|it| *mentions.entry(it).or_default() += 1);
            mentions
        });
        mentions.get(name).copied().unwrap_or(0)
    }
}
