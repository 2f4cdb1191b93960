//! Collects the names that a reference may be a slip for, and describes each.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::ReferenceChecker;
use super::similarity::{is_inflected, is_misspelling, is_prefixed, is_restyled};
use super::workload::WORK_OF_A_CANDIDATE;
use crate::correct::{Feature, Features, Shortlist, Symbol};
use crate::resolve::index::{NameCounts, Origin};
use crate::resolve::infer::BindingRef;
use crate::resolve::{File, Popularity, Vocabulary};
use crate::syntax::{BindingId, BindingKind, Name, Reference, ScopeId, Span};

/// A candidate's uses are counted in no more of the project's files than this.
const MAX_FILES_READ: usize = 12;

pub struct Candidates<'i, 'p> {
    pub checker: &'i ReferenceChecker<'i, 'p>,
    pub reference: &'i Reference,
    /// The reference's text, or the part of it that is in doubt.
    pub typed: (&'p str, Span),
    pub shortlist: Shortlist,
    pub symbols: Vec<Symbol<'p>>,
    pub declarations: Vec<Option<(&'p Path, Span)>>,
    /// What holds for the reference itself.
    pub features: Features,
    /// The names that were added or ruled out, and whether with a qualifier.
    seen: FxHashSet<(&'p str, bool)>,
}

impl<'i, 'p> Candidates<'i, 'p> {
    pub fn new(checker: &'i ReferenceChecker<'i, 'p>, reference: &'i Reference) -> Self {
        Self::for_text(checker, reference, (reference.name.as_str(), reference.span))
    }

    /// For the part of the reference that starts `offset` bytes into it.
    pub fn for_part(
        checker: &'i ReferenceChecker<'i, 'p>,
        reference: &'i Reference,
        offset: usize,
        text: &'p str,
    ) -> Self {
        let start = reference.span.start + offset as u32;
        Self::for_text(checker, reference, (text, Span { start, end: start + text.len() as u32 }))
    }

    fn for_text(checker: &'i ReferenceChecker<'i, 'p>, reference: &'i Reference, typed: (&'p str, Span)) -> Self {
        let shortlist = Shortlist::new(checker.file.language, typed.0);
        Candidates {
            checker,
            reference,
            typed,
            shortlist,
            symbols: vec![],
            declarations: vec![],
            features: Features::default(),
            seen: FxHashSet::default(),
        }
    }

    /// Adds a name that is at hand, and gives its features if it is a new candidate.
    pub fn add_if_near(&mut self, name: &'p str, source: Feature) -> Option<&mut Features> {
        let symbol = Symbol { name, ..Symbol::default() };
        self.shortlist
            .matches(name)
            .then(|| self.add(symbol, source))
            .flatten()
            .map(|at| &mut self.symbols[at].features)
    }

    /// The bindings of a scope that are on the shortlist.
    pub fn near(&self, file: &'p File, scope: ScopeId) -> Vec<BindingRef<'p>> {
        let is_near = |id: BindingId| self.shortlist.matches(&file[id].name) || self.is_alias(BindingRef(file, id));
        self.checker
            .workload
            .near((file, scope), self.typed.0, is_near)
            .iter()
            .map(|&id| BindingRef(file, id))
            .collect()
    }

    /// Whether the binding's declaration lists the token as another word for it.
    fn is_alias(&self, BindingRef(file, id): BindingRef<'p>) -> bool {
        let first = file.aliases.partition_point(|&(other, _)| other < id);
        file.aliases[first..].iter().take_while(|it| it.0 == id).any(|it| it.1 == self.typed.0)
    }

    /// Adds a binding from [`near`](Self::near), to be written after `qualifier`.
    pub fn add_binding(
        &mut self,
        declaration: BindingRef<'p>,
        qualifier: &str,
        source: Feature,
    ) -> Option<&mut Features> {
        let (binding, is_alias) = (declaration.binding(), self.is_alias(declaration));
        let key = (binding.name.as_str(), !qualifier.is_empty());
        if self.seen.contains(&key) {
            return None;
        }
        // `total = totl + 1` is no first binding of `total`, but other methods may set a field before this one does.
        if self.checker.is_being_defined(declaration, self.reference) {
            self.seen.extend((binding.kind != BindingKind::Field).then_some(key));
            return None;
        }
        if self.checker.is_misplaced(declaration, self.reference) {
            return None;
        }
        let symbol =
            Symbol { name: binding.name.as_str(), qualifier: qualifier.to_owned(), is_alias, ..Symbol::default() };
        let at = self.add(symbol, source)?;
        self.set_declaration(at, declaration.0, binding.span);
        let features = &mut self.symbols[at].features;
        features.set_if(Feature::IsImported, binding.kind == BindingKind::Import);
        features.set_if(Feature::IsVariable, matches!(binding.kind, BindingKind::Variable | BindingKind::Parameter));
        self.checker.describe_fit(features, declaration, self.reference);
        Some(features)
    }

    /// Says where the candidate at `at` is declared, if that is a place the user can visit.
    pub fn set_declaration(&mut self, at: usize, file: &'p File, span: Span) {
        self.declarations[at] =
            (file.origin == Origin::Project && !span.is_empty()).then_some((file.path.as_path(), span));
    }

    /// Excludes the candidates that are other words for the token, since the token may be the right word here.
    pub fn exclude_aliases(&mut self) {
        self.retain_by(|symbol, shortlist| !is_alias(symbol, shortlist));
    }

    /// Excludes the candidates that lack a whole word of the token.
    pub fn exclude_distant(&mut self) {
        self.retain_by(|symbol, shortlist| is_alias(symbol, shortlist) || shortlist.matches_remote(symbol.name));
    }

    /// Excludes all but the candidates that have the token's own letters, in another case or with other separators.
    pub fn exclude_other_words(&mut self) {
        self.retain_by(|symbol, shortlist| shortlist.is_within(symbol.name, 0));
    }

    /// Excludes the candidates beside which the token may well be a name of its own: `reviewers` for `reviewer`, and
    /// those that differ by whole words.
    pub fn exclude_relatives(&mut self) {
        let typed = self.typed.0;
        self.retain_by(|symbol, shortlist| {
            symbol.features.has(Feature::Misspelled)
                || shortlist.is_within(symbol.name, 2) && !is_inflected(typed, symbol.name)
        });
    }

    /// Code that was not read may write a name in any style, and have `subplot` beside `subplots`. So such candidates
    /// are excluded, but for a style that `is_used` in the same place, and a name that an import leaves unbound.
    pub fn exclude_variants(&mut self, is_used: impl Fn(&str) -> bool) {
        let typed = self.typed.0;
        self.retain(|Symbol { name, features, .. }| {
            let is_variant =
                is_inflected(typed, name) || is_restyled(typed, name) && !is_used(name) || is_prefixed(typed, name);
            !is_variant || features.has(Feature::Unbound)
        });
    }

    /// Excludes the modules that start with another letter, as `cyaml` and `_yaml` do on purpose.
    pub fn exclude_other_initials(&mut self) {
        let initial = |name: &str| name.chars().find(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase());
        let typed = self.typed.0;
        let is_swapped = |name: &str| name.len() == typed.len() && name.chars().nth(1) == typed.chars().next();
        self.retain(|symbol| initial(symbol.name) == initial(typed) || is_swapped(symbol.name));
    }

    /// Excludes `data` for `_data`, since a private member so often stands behind a public one of its name.
    pub fn exclude_public_twin(&mut self) {
        let twin = self.typed.0.strip_prefix('_');
        self.retain(|symbol| Some(symbol.name) != twin);
    }

    pub fn retain(&mut self, wanted: impl Fn(&Symbol) -> bool) {
        self.retain_by(|symbol, _| wanted(symbol));
    }

    pub fn retain_by(&mut self, wanted: impl Fn(&Symbol, &Shortlist) -> bool) {
        let all = self.symbols.drain(..).zip(self.declarations.drain(..));
        (self.symbols, self.declarations) = all.filter(|(symbol, _)| wanted(symbol, &self.shortlist)).unzip();
    }

    /// Adds the names that the file uses but does not bind. One of them may be what an import meant to bind.
    pub fn add_unbound(&mut self) {
        let unbound = &self.checker.unbound;
        self.checker.workload.spend(unbound.len());
        unbound.keys().for_each(|name| _ = self.add_if_near(name.as_str(), Feature::Unbound));
        for symbol in &mut self.symbols {
            symbol
                .features
                .set_if(Feature::Unbound, Name::from_existing(symbol.name).is_some_and(|it| unbound.contains_key(&it)));
        }
    }

    /// Adds the names, from anywhere in the project or the vocabulary, that have the wanted role there.
    pub fn add_remote(&mut self, in_project: impl Fn(&NameCounts) -> bool, in_packages: impl Fn(Popularity) -> bool) {
        let (shortlist, language) = (&self.shortlist, self.checker.file.language);
        let own = self.checker.resolver.name_index().names(shortlist);
        let mut own: Vec<Name> = own.filter(|(_, counts)| in_project(counts)).map(|(name, _)| name).collect();
        own.sort_unstable();
        let known = Vocabulary::of(language).names(shortlist);
        let names = own.into_iter().map(|name| (name.as_str(), Some(Feature::ProjectName)));
        let names = names.chain(known.filter(|&(_, popularity)| in_packages(popularity)).map(|(name, _)| (name, None)));
        let is_candidate =
            |name| shortlist.matches_remote(name) && !self.checker.is_only_the_enclosing_function(name, self.reference);
        let admitted: Vec<_> = names.filter(|(name, _)| is_candidate(name)).collect();
        for (name, source) in admitted {
            self.add(Symbol { name, is_remote: true, ..Symbol::default() }, source.unwrap_or(Feature::PopularName));
        }
    }

    pub fn add(&mut self, mut symbol: Symbol<'p>, source: Feature) -> Option<usize> {
        let is_qualified = !symbol.qualifier.is_empty();
        if symbol.name == self.typed.0 && !is_qualified || !self.seen.insert((symbol.name, is_qualified)) {
            return None;
        }
        let (checker, features) = (self.checker, &mut symbol.features);
        checker.workload.spend(WORK_OF_A_CANDIDATE);
        features.set(source);
        features.set_if(Feature::Misspelled, is_misspelling(checker.file.language, self.typed.0, symbol.name));
        features.set_if(Feature::Private, symbol.name.starts_with('_') && !self.typed.0.starts_with('_'));
        let popularity = checker.popularity(symbol.name);
        features
            .count(Feature::PackageCount, popularity.as_member.max(popularity.as_argument).max(popularity.as_module));
        features.set_if(Feature::StandardName, popularity.is_standard_member || popularity.is_standard_argument);
        if let Some(name) = Name::from_existing(symbol.name) {
            let (counts, in_file) = (checker.counts(name), checker.count_in_file(name));
            features.count(Feature::FileCount, in_file);
            features.count(Feature::ProjectCount, counts.occurrences - in_file as i32);
            features.set_if(Feature::Declared, counts.is_declared());
            features.set_if(
                Feature::Unused,
                counts.occurrences == 1
                    || in_file == 1 && matches!(source, Feature::Local | Feature::Enclosing | Feature::TopLevel),
            );
            let project = checker.resolver.project;
            let files_containing =
                checker.resolver.name_index().files_containing(name).iter().filter_map(|path| project.own_file(path));
            let others = files_containing.filter(|&file| file != checker.file).take(MAX_FILES_READ);
            symbol.here = Some(checker.workload.occurrences(checker.file, name));
            symbol.elsewhere = others.map(|file| checker.workload.occurrences(file, name)).collect();
        }
        self.symbols.push(symbol);
        self.declarations.push(None);
        Some(self.symbols.len() - 1)
    }
}

fn is_alias(symbol: &Symbol, shortlist: &Shortlist) -> bool {
    symbol.is_alias || shortlist.aliases().contains(&symbol.name)
}
