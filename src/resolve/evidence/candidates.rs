//! Collects the names that a reference may be a slip for, and describes each.

use std::path::Path;

use super::Inquiry;
use crate::correct::{Cue, Cues, Shortlist, Symbol};
use crate::resolve::index::{Origin, Tally};
use crate::resolve::infer::Site;
use crate::resolve::{Popularity, Vocabulary};
use crate::syntax::{BindingKind, Name, Reference, Span};

/// A candidate's uses are counted in no more of the project's files than this.
const MOST_FILES_READ: usize = 12;

pub struct Candidates<'i, 'p> {
    pub inquiry: &'i Inquiry<'i, 'p>,
    pub reference: &'i Reference,
    /// The reference's text, or the part of it that is in doubt.
    pub typed: (&'p str, Span),
    pub shortlist: Shortlist,
    pub symbols: Vec<Symbol<'p>>,
    pub declarations: Vec<Option<(&'p Path, Span)>>,
    /// What holds for the reference itself.
    pub cues: Cues,
}

impl<'i, 'p> Candidates<'i, 'p> {
    pub fn new(inquiry: &'i Inquiry<'i, 'p>, reference: &'i Reference) -> Self {
        Self::for_part(inquiry, reference, (reference.name.as_str(), reference.span))
    }

    pub fn for_part(inquiry: &'i Inquiry<'i, 'p>, reference: &'i Reference, typed: (&'p str, Span)) -> Self {
        let shortlist = Shortlist::new(inquiry.file.language, typed.0);
        Candidates {
            inquiry,
            reference,
            typed,
            shortlist,
            symbols: vec![],
            declarations: vec![],
            cues: Cues::default(),
        }
    }

    /// Offers a name that is at hand, and gives its cues if it is a new candidate.
    pub fn offer(&mut self, name: &'p str, source: Cue) -> Option<&mut Cues> {
        let symbol = Symbol { name, ..Symbol::default() };
        self.shortlist.admits(name).then(|| self.add(symbol, source)).flatten().map(|at| &mut self.symbols[at].cues)
    }

    /// Offers a binding, to be written after `qualifier`.
    pub fn offer_site(&mut self, site: Site<'p>, qualifier: &str, source: Cue) -> Option<&mut Cues> {
        let (Site(file, id), binding) = (site, site.binding());
        let first_alias = file.aliases.partition_point(|&(other, _)| other < id);
        let is_alias = file.aliases[first_alias..].iter().take_while(|it| it.0 == id).any(|it| it.1 == self.typed.0);
        if !is_alias && !self.shortlist.admits(&binding.name) {
            return None;
        }
        let symbol =
            Symbol { name: binding.name.as_str(), qualifier: qualifier.to_owned(), is_alias, ..Symbol::default() };
        let at = self.add(symbol, source)?;
        self.declare(at, site.0, binding.span);
        let cues = &mut self.symbols[at].cues;
        cues.flag(Cue::IsImported, binding.kind == BindingKind::Import);
        self.inquiry.describe_fit(cues, site, self.reference);
        Some(cues)
    }

    /// Says where the candidate at `at` is declared, if that is a place the user can visit.
    pub fn declare(&mut self, at: usize, file: &'p crate::resolve::File, span: Span) {
        self.declarations[at] = (file.origin == Origin::Project && span.end > 0).then_some((file.path.as_path(), span));
    }

    /// Withdraws the candidates that are other words for the token, since the token may be the right word here.
    pub fn drop_aliases(&mut self) {
        self.retain(|symbol, shortlist| !is_alias(symbol, shortlist));
    }

    /// Withdraws the candidates that lack a whole word of the token.
    pub fn drop_distant(&mut self) {
        self.retain(|symbol, shortlist| is_alias(symbol, shortlist) || shortlist.admits_remote(symbol.name));
    }

    /// Withdraws all but the candidates that have the token's own letters, in another case or with other separators.
    pub fn drop_other_words(&mut self) {
        self.retain(|symbol, shortlist| shortlist.is_within(symbol.name, 0));
    }

    /// Withdraws `data` for `_data`, since a private member so often stands behind a public one of its name.
    pub fn drop_public_twin(&mut self) {
        let twin = self.typed.0.strip_prefix('_');
        self.retain(|symbol, _| Some(symbol.name) != twin);
    }

    fn retain(&mut self, wanted: impl Fn(&Symbol, &Shortlist) -> bool) {
        let all = self.symbols.drain(..).zip(self.declarations.drain(..));
        (self.symbols, self.declarations) = all.filter(|(symbol, _)| wanted(symbol, &self.shortlist)).unzip();
    }

    /// Offers the names that the file uses but does not bind. One of them may be what an import meant to bind.
    pub fn offer_unbound(&mut self) {
        for name in self.inquiry.unbound.keys().map(Name::as_str) {
            self.offer(name, Cue::Unbound);
            self.symbols
                .iter_mut()
                .filter(|symbol| symbol.name == name)
                .for_each(|symbol| symbol.cues.set(Cue::Unbound));
        }
    }

    /// Offers the names, from anywhere in the project or the vocabulary, that have the wanted role there.
    pub fn offer_remote(&mut self, in_project: impl Fn(&Tally) -> bool, in_packages: impl Fn(Popularity) -> bool) {
        let (shortlist, language) = (&self.shortlist, self.inquiry.file.language);
        let own = self.inquiry.resolver.census().names(shortlist);
        let mut own: Vec<Name> = own.filter(|(_, tally)| in_project(tally)).map(|(name, _)| name).collect();
        own.sort_unstable();
        let known = Vocabulary::of(language).names(shortlist);
        let names = own.into_iter().map(|name| (name.as_str(), Some(Cue::ProjectName)));
        let names = names.chain(known.filter(|&(_, popularity)| in_packages(popularity)).map(|(name, _)| (name, None)));
        let admitted: Vec<_> = names.filter(|(name, _)| shortlist.admits_remote(name)).collect();
        for (name, source) in admitted {
            self.add(Symbol { name, is_remote: true, ..Symbol::default() }, source.unwrap_or(Cue::PopularName));
        }
    }

    pub fn add(&mut self, mut symbol: Symbol<'p>, source: Cue) -> Option<usize> {
        let is_known =
            self.symbols.iter().any(|other| other.name == symbol.name && other.qualifier == symbol.qualifier);
        if is_known || symbol.name == self.typed.0 && symbol.qualifier.is_empty() {
            return None;
        }
        let (inquiry, cues) = (self.inquiry, &mut symbol.cues);
        cues.set(source);
        cues.flag(Cue::Private, symbol.name.starts_with('_') && !self.typed.0.starts_with('_'));
        let popularity = inquiry.popularity(symbol.name);
        cues.count(Cue::PackageCount, popularity.as_member.max(popularity.as_argument).max(popularity.as_module));
        cues.flag(Cue::StandardName, popularity.is_standard_member || popularity.is_standard_argument);
        if let Some(name) = Name::from_existing(symbol.name) {
            let (tally, in_file) = (inquiry.tally(name), inquiry.count_in_file(name));
            cues.count(Cue::FileCount, in_file);
            cues.count(Cue::ProjectCount, tally.occurrences - in_file as i32);
            cues.flag(Cue::Declared, tally.is_declared());
            cues.flag(
                Cue::Unused,
                tally.occurrences == 1 || in_file == 1 && matches!(source, Cue::Local | Cue::Enclosing | Cue::TopLevel),
            );
            let project = inquiry.resolver.project;
            let holders = inquiry.resolver.census().holders(name).iter().filter_map(|path| project.own_file(path));
            let others = holders.filter(|&file| file != inquiry.file).take(MOST_FILES_READ);
            symbol.elsewhere = others.map(|file| file.tokens.texts.as_slice()).collect();
        }
        self.symbols.push(symbol);
        self.declarations.push(None);
        Some(self.symbols.len() - 1)
    }
}

fn is_alias(symbol: &Symbol, shortlist: &Shortlist) -> bool {
    symbol.is_alias || shortlist.habits().contains(&symbol.name)
}
