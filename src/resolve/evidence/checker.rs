//! Finds the unresolved references of one file.

use std::cell::{OnceCell, RefCell};
use std::path::Path;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidates::Candidates;
use super::proof::would_fail;
use super::siblings::Siblings;
use super::similarity::{is_plain_misspelling, words};
use super::workload::Workload;
use crate::Language;
use crate::correct::{CodeContext, Feature, ProseModel};
use crate::resolve::index::NameCounts;
use crate::resolve::infer::ClassRef;
use crate::resolve::{File, Popularity, Resolver, Vocabulary};
use crate::syntax::{BindingId, Expr, ExprId, Name, Namespace, Reference, Span, Usage};

/// An unbound name that a file uses more often than this comes from somewhere.
pub const FEW_USES: u32 = 3;

/// What a reference is to the code around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Name,
    Member,
    Import,
    Argument,
    Assignment,
    Override,
    Key,
    String,
}

/// How much is known of the places that a missing name could come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    Absent,
    PartlyKnown,
    Unknowable,
}

/// A reference that was not found, with the names that it may be a slip for.
pub struct UnresolvedReference<'p> {
    pub role: Role,
    pub text: &'p str,
    pub span: Span,
    pub usage: Usage,
    /// Whether it certainly does not exist.
    pub is_absent: bool,
    /// Whether the program stops there if it does not.
    pub(super) would_fail: bool,
    /// Further references just like it, which share its verdict.
    pub repeats: Vec<Span>,
    pub context: CodeContext<'p>,
    /// Where the project declares each of the context's symbols.
    pub declarations: Vec<Option<(&'p Path, Span)>>,
}

impl UnresolvedReference<'_> {
    /// Whether it may exist unseen, and someone could well have chosen it beside the symbol at `index`.
    pub fn may_be_meant(&self, index: usize, language: Language) -> bool {
        let symbol = &self.context.symbols[index];
        !self.is_absent
            && !symbol.features.has(Feature::Unbound)
            && !is_plain_misspelling(language, self.text, symbol.name)
    }
}

/// Examines the references of one file.
pub struct ReferenceChecker<'r, 'p> {
    pub resolver: &'r Resolver<'p>,
    pub file: &'p File,
    /// How often the file uses each name that nothing binds.
    pub unbound: FxHashMap<Name, u32>,
    /// How many of them it keeps using.
    pub(super) often_unbound: usize,
    /// Those that it assigns to.
    pub assigned_unbound: FxHashSet<Name>,
    pub(super) workload: Workload<'p>,
    /// The namespaces in which any scope has each name.
    pub(super) bound: OnceCell<FxHashMap<Name, Namespace>>,
    pub(super) functions: OnceCell<FxHashMap<Name, Vec<BindingId>>>,
    /// The classes that each file passes to what may add members.
    pub(super) extended: RefCell<FxHashMap<&'p File, Rc<FxHashSet<ClassRef<'p>>>>>,
    pub(super) siblings: OnceCell<Siblings>,
    pub(super) unread_methods: OnceCell<bool>,
    /// The keywords or fields given to each callee.
    pub(super) given: OnceCell<FxHashMap<ExprId, Vec<Name>>>,
}

impl<'r, 'p> ReferenceChecker<'r, 'p> {
    pub(super) fn new(resolver: &'r Resolver<'p>, file: &'p File) -> Self {
        ReferenceChecker {
            resolver,
            file,
            unbound: FxHashMap::default(),
            often_unbound: 0,
            assigned_unbound: FxHashSet::default(),
            workload: Workload::default(),
            bound: OnceCell::new(),
            functions: OnceCell::new(),
            extended: RefCell::default(),
            siblings: OnceCell::new(),
            unread_methods: OnceCell::new(),
            given: OnceCell::new(),
        }
    }

    /// The names that `file` uses and nothing binds.
    #[cfg(feature = "internals")]
    pub fn unbound_names(resolver: &'r Resolver<'p>, file: &'p File) -> Vec<Name> {
        let checker = ReferenceChecker::new(resolver, file);
        file.references.iter().filter(|reference| checker.is_unbound(reference)).map(|it| it.name).collect()
    }

    /// The references of `file` that are not found, in no order.
    pub fn unresolved_references(resolver: &'r Resolver<'p>, file: &'p File) -> Vec<UnresolvedReference<'p>> {
        Self::examine(resolver, file, file.references.iter(), |_| true)
    }

    /// Those of them that `is_wanted` picks.
    pub fn unresolved_among(
        resolver: &'r Resolver<'p>,
        file: &'p File,
        is_wanted: impl Fn(&Reference) -> bool,
    ) -> Vec<UnresolvedReference<'p>> {
        // How often the file uses an unbound name is evidence about each use.
        let names: FxHashSet<Name> = file.references.iter().filter(|it| is_wanted(it)).map(|it| it.name).collect();
        Self::examine(resolver, file, file.references.iter().filter(|it| names.contains(&it.name)), is_wanted)
    }

    fn examine(
        resolver: &'r Resolver<'p>,
        file: &'p File,
        references: impl Iterator<Item = &'p Reference>,
        is_wanted: impl Fn(&Reference) -> bool,
    ) -> Vec<UnresolvedReference<'p>> {
        let mut checker = ReferenceChecker::new(resolver, file);
        let (names, mut others): (Vec<&Reference>, Vec<_>) =
            references.partition(|reference| matches!(file[reference.expr], Expr::Name { .. }));
        let mut unbound: Vec<&Reference> = names.into_iter().filter(|it| checker.is_unbound(it)).collect();
        unbound.iter().for_each(|reference| *checker.unbound.entry(reference.name).or_default() += 1);
        checker.often_unbound = checker.unbound.values().filter(|&&uses| uses > FEW_USES).count();
        checker.assigned_unbound = unbound.iter().filter(|it| it.usage == Usage::Write).map(|it| it.name).collect();

        unbound.retain(|reference| is_wanted(reference));
        others.retain(|reference| is_wanted(reference));
        let mut all: Vec<UnresolvedReference> =
            unbound.iter().filter_map(|reference| checker.name(reference)).collect();
        if resolver.project.is_complete() {
            all.extend(others.into_iter().filter_map(|reference| checker.other(reference)));
        }
        all.iter_mut().for_each(|unresolved| unresolved.repeats = checker.workload.repeats_of(unresolved.span));
        all
    }

    fn other(&self, reference: &'p Reference) -> Option<UnresolvedReference<'p>> {
        match self.file[reference.expr] {
            Expr::Member { of, .. } | Expr::Item { of, .. } => self.member(reference, of),
            Expr::Argument { callee, .. } => self.argument(reference, callee),
            Expr::Module { .. } | Expr::Submodule { .. } => self.resolver.semantics.check_module(self, reference),
            _ => None,
        }
    }

    pub fn counts(&self, name: Name) -> NameCounts {
        self.resolver.name_index().counts(name)
    }

    pub fn popularity(&self, name: &str) -> Popularity {
        Vocabulary::of(self.file.language).popularity(name)
    }

    pub fn count_in_file(&self, name: Name) -> u32 {
        self.file.words.counts.get(&name).copied().unwrap_or(0)
    }

    /// How few training packages, and how few of the project's other names, have some word of a name.
    fn rarest_words(&self, name: &str) -> (u8, i32) {
        let counts =
            |word: String| (self.popularity(&word).as_part, self.resolver.name_index().names_with_part(&word) - 1);
        words(name).map(counts).reduce(|a, b| (a.0.min(b.0), a.1.min(b.1))).unwrap_or((0, 0))
    }

    /// Where any name at all may exist, one that is made of known words is left alone.
    pub fn reads_as_words(&self, name: &str) -> bool {
        words(name).all(|word| self.is_known_word(&word))
    }

    fn is_known_word(&self, word: &str) -> bool {
        self.popularity(word).as_part > 0 || self.resolver.name_index().names_with_part(word) > 1 || is_english(word)
    }

    /// Completes the evidence, unless there is no candidate to weigh it for.
    pub fn unresolved(
        &self,
        candidates: Candidates<'_, 'p>,
        role: Role,
        certainty: Certainty,
    ) -> Option<UnresolvedReference<'p>> {
        let Candidates { reference, typed: (text, span), symbols, declarations, mut features, .. } = candidates;
        if symbols.is_empty() {
            return None;
        }
        let (file, name) = (self.file, Name::from(text));
        features.set(match role {
            Role::Name => Feature::IsName,
            Role::Member | Role::Assignment | Role::Override | Role::Key | Role::String => Feature::IsMember,
            Role::Import => Feature::IsImport,
            Role::Argument => Feature::IsArgument,
        });
        features.set(match certainty {
            Certainty::Absent => Feature::Absent,
            Certainty::PartlyKnown => Feature::PartlyKnown,
            Certainty::Unknowable => Feature::Unknowable,
        });
        match reference.usage {
            Usage::Call(_) => features.set(Feature::Called),
            Usage::Write => features.set(Feature::Written),
            Usage::Test => features.set(Feature::Tested),
            Usage::Receiver(_) => features.set(Feature::AsReceiver),
            Usage::Type => features.set(Feature::AsType),
            Usage::Read | Usage::Shorthand => {}
        }
        features.set_if(Feature::Guarded, reference.guarded);
        features.set_if(Feature::InDamagedFile, file.has_syntax_errors);
        let (counts, in_file) = (self.counts(name), self.count_in_file(name));
        features.count(Feature::TypedInFile, in_file.saturating_sub(1));
        features.count(Feature::TypedInProject, counts.occurrences - in_file as i32);
        features.set_if(Feature::TypedQuoted, counts.quoted > 0);
        let (popular, in_project) = self.rarest_words(text);
        features.count(Feature::TypedWordsPopular, popular);
        features.count(Feature::TypedWordsInProject, in_project);
        features.set_if(Feature::TypedWordsEnglish, words(text).all(|word| is_english(&word)));
        let unknown = words(text).filter(|word| !self.is_known_word(word));
        let strangest = unknown.map(|word| ProseModel::english().strangeness(&word)).fold(0.0, f32::max);
        features.set_value(Feature::TypedWordsStrange, strangest / 3.0);

        let start = file.tokens.starts.partition_point(|&start| start <= span.start).saturating_sub(1);
        let position = start..(start + 1).min(file.tokens.texts.len());
        let would_fail = would_fail(file.language, reference, &features);
        let context = CodeContext { symbols, features, tokens: file.tokens.texts.as_slice().into(), position };
        Some(UnresolvedReference {
            role,
            text,
            span,
            usage: reference.usage,
            is_absent: certainty == Certainty::Absent,
            would_fail,
            repeats: Vec::new(),
            context,
            declarations,
        })
    }
}

fn is_english(word: &str) -> bool {
    ProseModel::english().rarity(word).is_some()
}
