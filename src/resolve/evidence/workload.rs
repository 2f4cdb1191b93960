//! Keeps the time that a file takes in proportion to its length, however many of its names are unresolved.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::correct::Occurrences;
use crate::resolve::File;
use crate::syntax::{BindingId, Expr, Name, Reference, ScopeId, Span, Usage};

/// So many like references are judged each by itself. The rest share the verdict of the last.
const MAX_JUDGED_ALIKE: usize = 16;
/// The work that one file may cause, in tests of a name against a shortlist: a few seconds. A file with so many
/// different unresolved names lacks a library, and has no typos worth the wait.
const MAX_WORK: usize = 40_000_000;
const WORK_OF_A_REFERENCE: usize = 400;
pub const WORK_OF_A_CANDIDATE: usize = 200;
const TOKENS_A_UNIT: usize = 32;
/// A smaller scope is quicker to search again than to remember.
const MIN_REMEMBERED_SCOPE: usize = 64;
/// A name that is bound more often than this in one scope is no better a candidate for it.
const MAX_BINDINGS_A_NAME: usize = 4;

/// A name, with its scope, its use, and the last name of what it is looked up on.
type SimilarReferences = (Name, ScopeId, Usage, Option<Name>);
type Memo<K, V> = RefCell<FxHashMap<K, V>>;

#[derive(Default)]
pub struct Workload<'p> {
    work: Cell<usize>,
    /// How many were judged, and the place of the last.
    judged: Memo<SimilarReferences, (usize, Span)>,
    /// The references that share the verdict of the one at each place.
    repeats: Memo<Span, Vec<Span>>,
    near: Memo<(&'p File, ScopeId, &'p str), Rc<[BindingId]>>,
    occurrences: Memo<(&'p File, Name), Occurrences<'p>>,
}

impl<'p> Workload<'p> {
    pub fn spend(&self, work: usize) {
        self.work.set(self.work.get() + work);
    }

    /// Whether an unresolved reference is to be judged by itself.
    pub fn should_judge(&self, file: &File, reference: &Reference) -> bool {
        let owner = match file[reference.expr] {
            Expr::Member { of, .. } | Expr::Item { of, .. } | Expr::Argument { callee: of, .. } => Some(of),
            _ => None,
        };
        let head = owner.and_then(|owner| file.head(owner));
        if owner.is_none() || head.is_some() {
            let mut judged = self.judged.borrow_mut();
            let (count, last) = judged.entry((reference.name, reference.scope, reference.usage, head)).or_default();
            if *count == MAX_JUDGED_ALIKE {
                self.repeats.borrow_mut().entry(*last).or_default().push(reference.span);
                return false;
            }
            (*count, *last) = (*count + 1, reference.span);
        }
        self.spend(WORK_OF_A_REFERENCE);
        self.work.get() < MAX_WORK
    }

    /// Counts one more name, and says whether the file may still cause more work.
    pub fn has_room(&self) -> bool {
        self.spend(1);
        self.work.get() < MAX_WORK
    }

    pub fn repeats_of(&self, span: Span) -> Vec<Span> {
        self.repeats.borrow().get(&span).cloned().unwrap_or_default()
    }

    /// The bindings of a scope that pass `is_near`, which may depend only on them and on `typed`.
    pub fn near(
        &self,
        (file, scope): (&'p File, ScopeId),
        typed: &'p str,
        is_near: impl Fn(BindingId) -> bool,
    ) -> Rc<[BindingId]> {
        let all = file.bindings_in(scope);
        let search = || {
            self.spend(all.len());
            let names = all.chunk_by(|&a, &b| (file[a].name, file[a].namespace) == (file[b].name, file[b].namespace));
            names.flat_map(|same| same.iter().copied().take(MAX_BINDINGS_A_NAME)).filter(|&id| is_near(id)).collect()
        };
        if all.len() < MIN_REMEMBERED_SCOPE {
            return search();
        }
        self.near.borrow_mut().entry((file, scope, typed)).or_insert_with(search).clone()
    }

    pub fn occurrences(&self, file: &'p File, name: Name) -> Occurrences<'p> {
        let search = || {
            self.spend(file.token_texts().len() / TOKENS_A_UNIT);
            Occurrences::of(name, file.token_texts())
        };
        self.occurrences.borrow_mut().entry((file, name)).or_insert_with(search).clone()
    }
}
