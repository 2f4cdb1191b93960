//! Keys, and strings that a program reads as names.

use super::orphans::as_reference;
use super::reach::{Reach, WELL_USED};
use super::search::Search;
use crate::correct::{Feature, Misspelling, ProseModel, Symbol};
use crate::resolve::evidence::members::MAX_PACKAGES;
use crate::resolve::evidence::similarity::{is_in_another_convention, is_inflected, is_restyled, words};
use crate::resolve::{Access, Candidates, MemberLookup, Role, Ty, UnresolvedReference};
use crate::syntax::{ClassKind, LooseName, Name, Position, ScopeId};

/// A twin is in use if the project has it so often.
const MIN_USES: i32 = 2;
/// A slip may be copied to so many places.
const MAX_COPIES: i32 = 2;
const MAX_CODE_LENGTH: usize = 6;

impl<'p> Search<'_, 'p> {
    pub fn string(&self, loose: &'p LooseName, role: Role) -> Option<UnresolvedReference<'p>> {
        let checker = &self.checker;
        let declared = match &loose.position {
            Position::OneOf(names) | Position::Placeholder(names) if names.contains(&loose.name) => return None,
            Position::OneOf(_) | Position::Placeholder(_) | Position::Encoding => Ty::Unknown,
            Position::Export => Ty::Module(checker.file, ScopeId::FILE),
            &Position::MemberOf(value) => checker.resolver.value(checker.file, value),
            &Position::Property(Some(slot)) => checker.resolver.expected(checker.file, slot),
            _ if !self.is_orphan(loose) => return None,
            Position::Attribute => self.subject_value(loose),
            _ => Ty::Unknown,
        };
        let lookups = self.lookups_unless_found(&declared, loose)?;
        let is_closed = !lookups.is_empty() && lookups.iter().all(|lookup| !lookup.open && !lookup.is_empty());
        let is_listed = matches!(loose.position, Position::OneOf(_) | Position::Placeholder(_) | Position::Encoding);
        if !is_closed && !is_listed && !self.is_orphan(loose) {
            return None;
        }

        let reference = as_reference(loose.name, loose.span, loose.scope);
        let mut candidates = Candidates::new(checker, &reference);
        if let Position::OneOf(names) | Position::Placeholder(names) = &loose.position {
            names.iter().for_each(|name| _ = candidates.add_if_near(name.as_str(), Feature::OwnMember));
            return checker.orphan(candidates, role, |_| Reach::Any);
        }
        lookups.iter().for_each(|lookup| checker.add_members(&mut candidates, lookup, |_| true));
        if is_closed && !matches!(loose.position, Position::Attribute) {
            // A key that the literal has already was not meant again.
            candidates.retain(|symbol| !self.is_given_beside(loose, symbol));
            let is_optional = loose.scope != ScopeId::FILE && matches!(loose.position, Position::MemberOf(_));
            return checker.orphan(candidates, role, |_| if is_optional { Reach::Variant } else { Reach::Any });
        }
        if !is_listed && self.may_be_wrong_on_purpose(loose) {
            return None;
        }
        self.add_standard_strings(&mut candidates, loose)?;
        self.add_twins(&mut candidates, loose);
        candidates.retain(|twin| !self.is_given_beside(loose, twin) && !self.is_told_apart(loose, twin));
        // Data that comes from elsewhere has its own convention.
        candidates.retain(|twin| role != Role::Key || !is_in_another_convention(&loose.name, twin.name));
        if !is_listed && !candidates.symbols.is_empty() {
            self.keep_twins_that_outweigh_it(&mut candidates, loose);
        }
        checker.orphan(candidates, role, |symbol| self.reach(loose, symbol))
    }

    /// Whether the project has the name in this one place, or a garbled one in a few.
    fn is_orphan(&self, loose: &LooseName) -> bool {
        let counts = self.checker.counts(loose.name);
        let is_identifier = matches!(loose.position, Position::Property(_) | Position::ElementAttribute);
        let places = counts.occurrences + counts.quoted;
        let is_copied = || places <= counts.as_loose.min(MAX_COPIES) && self.checker.is_garbled(&loose.name);
        (is_identifier || counts.occurrences == 0) && counts.as_choice == 0 && (places <= 1 || is_copied())
    }

    /// Tests try out wrong names, but hardly with a well-known misspelling.
    fn may_be_wrong_on_purpose(&self, loose: &LooseName) -> bool {
        self.checker.file.is_test(self.checker.resolver.project.root())
            && !words(&loose.name).any(|word| Misspelling::of(&word).is_some_and(|it| it.is_sure()))
    }

    /// Where the name may be meant, only a twin that is far more usual stays, or none.
    fn keep_twins_that_outweigh_it(&self, candidates: &mut Candidates<'_, 'p>, loose: &LooseName) {
        let (checker, mentions) = (&self.checker, self.mentions(&loose.name) as i32);
        let uses = checker.counts(loose.name).as_loose;
        if mentions > uses.min(MAX_COPIES) {
            candidates.retain(|_| false);
        } else if uses > 1 {
            let may_be_copied = checker.is_garbled(&loose.name) && !matches!(loose.position, Position::Passed);
            let is_usual = |name: &str| checker.counts(Name::from(name)).as_loose >= uses * WELL_USED;
            candidates.retain_by(|Symbol { name, .. }, shortlist| {
                let is_derived = is_inflected(&loose.name, name) || differ_in_last_letter(&loose.name, name);
                may_be_copied && is_usual(name) && shortlist.is_within(name, 1) && !is_derived
            });
        } else if self.is_among_codes(loose) {
            candidates
                .retain(|twin| self.is_well_used(twin) && (!twin.is_remote || loose.name.len() > MAX_CODE_LENGTH));
        } else if self.is_in_a_table(loose) {
            candidates.retain(|twin| !twin.is_remote || loose.name.len() > MAX_CODE_LENGTH);
        }
    }

    /// Where the members of `declared` are, or `None` if it has the name. An object that only stands for its own
    /// literal says nothing of what else it may be given.
    fn lookups_unless_found(&self, declared: &Ty<'p>, loose: &LooseName) -> Option<Vec<MemberLookup<'p>>> {
        let resolver = self.checker.resolver;
        let is_literal = |arm: &Ty| arm.class().is_some_and(|class| class.class().kind == ClassKind::Object);
        if declared.arms().iter().all(Ty::is_opaque) || declared.arms().iter().any(is_literal) {
            return Some(Vec::new());
        }
        let lookups: Vec<_> = declared.arms().iter().map(|arm| resolver.member_lookup(arm, Access::Path)).collect();
        let is_found =
            lookups.iter().flat_map(MemberLookup::scopes).any(|it| it.find(loose.name, Access::Path).next().is_some())
                || declared.arms().iter().any(|arm| resolver.implicit_member(arm, loose.name).is_some())
                || self.may_be_added(loose)
                || self.may_be_left_out_of_stubs(loose, &lookups);
        (!is_found).then_some(lookups)
    }

    /// The standard tables lack private names.
    fn may_be_left_out_of_stubs(&self, loose: &LooseName, lookups: &[MemberLookup<'p>]) -> bool {
        loose.name.starts_with('_')
            && self.checker.reads_as_words(&loose.name)
            && lookups.iter().filter_map(|lookup| lookup.scopes().next()).any(|it| it.file.is_standard())
    }

    /// Whether other code may give the type such a member.
    fn may_be_added(&self, loose: &LooseName) -> bool {
        let (checker, file) = (&self.checker, self.checker.file);
        match loose.position {
            // A JSX attribute counts as assigned itself.
            Position::Property(_) => checker.counts(loose.name).assigned > 1,
            // A module's code sees the built-ins as its own names, and so they can be patched there.
            Position::MemberOf(_) if checker.resolver.builtin(loose.name) != Ty::Unknown => true,
            // It is itself what probes for the member.
            Position::Attribute => checker.counts(loose.name).assigned > 0,
            _ => checker.counts(loose.name).assigned > 0 || file.words.probed.contains(&loose.name),
        }
    }

    /// `None` if the standard library has the very string.
    fn add_standard_strings(&self, candidates: &mut Candidates<'_, 'p>, loose: &LooseName) -> Option<()> {
        let standard = self.checker.resolver.semantics.standard_strings(&loose.position, &loose.name);
        let ignores_style = matches!(loose.position, Position::Encoding);
        if standard.iter().any(|&it| it == loose.name || ignores_style && is_restyled(&it, &loose.name)) {
            return None;
        }
        standard.iter().for_each(|name| _ = candidates.add_if_near(name.as_str(), Feature::Standard));
        Some(())
    }

    fn add_twins(&self, candidates: &mut Candidates<'_, 'p>, loose: &LooseName) {
        let checker = &self.checker;
        let is_garbled = checker.is_garbled(&loose.name);
        let siblings = self.siblings(loose);
        for sibling in siblings {
            // What is passed is mostly data, so there the twin has to be the custom of that very place.
            let is_customary = || {
                is_garbled
                    && siblings.iter().filter(|it| it.name == sibling.name).count() > 1
                    && !checker.is_garbled(&sibling.name)
            };
            if candidates.shortlist.matches(&sibling.name)
                && self.is_in_use(sibling.name)
                && (!matches!(loose.position, Position::Passed) || is_customary())
            {
                candidates.add_if_near(sibling.name.as_str(), Feature::OwnMember);
            }
        }
        if !is_garbled {
            if !matches!(loose.position, Position::Encoding | Position::Passed) && self.may_be_odd(loose) {
                candidates.add_remote(|counts| counts.as_loose >= WELL_USED, |_| false);
            }
            return;
        }
        match loose.position {
            Position::Encoding => {}
            Position::Passed => candidates.add_remote(|counts| counts.as_choice > 0, |_| false),
            Position::Compared | Position::Event => candidates.add_remote(|counts| counts.quoted > 0, |_| false),
            Position::Key => {
                candidates.add_remote(|counts| counts.quoted + counts.as_member + counts.argument_uses > 0, |_| false)
            }
            _ => candidates.add_remote(
                |counts| counts.is_declared() || counts.member_uses + counts.quoted > 0,
                |popularity| popularity.is_standard_member || popularity.as_member > MAX_PACKAGES,
            ),
        }
        // One mention in this file is enough for a twin that is plain English, as the key of a literal may be.
        let is_plain_here = |name: Name| {
            (checker.file.words.quoted.contains(&name) || checker.count_in_file(name) > 0)
                && words(&name).all(|word| ProseModel::english().rarity(&word).is_some())
        };
        candidates.retain(|twin| {
            let name = Name::from(twin.name);
            !twin.is_remote || twin.features.has(Feature::PopularName) || self.is_in_use(name) || is_plain_here(name)
        });
    }

    /// Whether many names of its subject are no words, as commands and sequences of keys are not.
    fn is_among_codes(&self, loose: &LooseName) -> bool {
        const MIN_CODES: usize = 4;
        let siblings = self.siblings(loose);
        let codes = siblings.iter().filter(|it| self.checker.is_garbled(&it.name)).count();
        codes >= MIN_CODES.max(siblings.len() / 5)
    }

    /// Whether it is a key of a literal whose other keys are mostly found nowhere else either.
    fn is_in_a_table(&self, loose: &LooseName) -> bool {
        const MIN_STRANGERS: usize = 5;
        let siblings = self.siblings(loose);
        let is_stranger = |name: Name| {
            let counts = self.checker.counts(name);
            counts.as_loose.max(counts.occurrences + counts.quoted) <= 1
        };
        matches!(loose.position, Position::Property(_))
            && siblings.iter().filter(|it| is_stranger(it.name)).count() >= MIN_STRANGERS.max(siblings.len() * 2 / 3)
    }

    fn is_in_use(&self, name: Name) -> bool {
        let counts = self.checker.counts(name);
        counts.as_choice > 0 || counts.as_loose.max(counts.quoted).max(counts.occurrences) >= MIN_USES
    }

    /// Whether one function uses both on one subject, and the name is the twin with a letter more, as `ldaps` is, or
    /// with another last letter.
    fn is_told_apart(&self, loose: &LooseName, twin: &Symbol) -> bool {
        let is_cut = loose.name.starts_with(twin.name) || twin.name.starts_with(loose.name.as_str());
        (is_cut || differ_in_last_letter(&loose.name, twin.name))
            && self.siblings(loose).iter().any(|it| it.name == twin.name && it.scope == loose.scope)
            && (is_inflected(&loose.name, twin.name) || !self.is_well_used(twin))
    }

    /// Whether the same literal or tag has the twin too.
    fn is_given_beside(&self, loose: &LooseName, twin: &Symbol) -> bool {
        matches!(loose.position, Position::Property(_) | Position::ElementAttribute)
            && self.siblings(loose).iter().any(|it| it.name == twin.name && it.subject == loose.subject)
    }

    fn reach(&self, loose: &LooseName, twin: &Symbol) -> Reach {
        let uses = || self.siblings(loose).iter().filter(|it| it.name == twin.name);
        match loose.position {
            // React spells in camel case what HTML has in lower case.
            Position::ElementAttribute if twin.features.has(Feature::Standard) => {
                let is_flattened = loose.name == twin.name.to_ascii_lowercase().as_str();
                if is_flattened && self.checker.file.words.quoted.contains(&"react".into()) {
                    Reach::Variant
                } else {
                    Reach::Garbled
                }
            }
            Position::Passed | Position::Encoding | Position::ElementAttribute => Reach::Garbled,
            Position::Attribute if !twin.is_remote => Reach::Variant,
            // Where one function has both, it tells them apart on purpose.
            _ if uses().next().is_some() && uses().all(|it| it.scope != loose.scope) => Reach::Variant,
            _ if !self.is_well_used(twin) => Reach::Garbled,
            // Names with hyphens are mostly headers, whose case does not matter.
            _ if uses().next().is_some() && !twin.name.contains('-') => Reach::Restyled,
            _ if loose.name.strip_prefix('_') == Some(twin.name) => Reach::Restyled,
            _ => Reach::Odd,
        }
    }
}

/// As the members of one family do: `sizex` and `sizey`.
fn differ_in_last_letter(one: &str, other: &str) -> bool {
    one.chars().rev().skip(1).eq(other.chars().rev().skip(1))
}
