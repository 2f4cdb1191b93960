//! Attributes and variables that are written and never read.

use super::orphans::as_reference;
use super::reach::{Reach, WELL_USED};
use super::search::Search;
use crate::correct::{Feature, Symbol};
use crate::resolve::evidence::members::MAX_PACKAGES;
use crate::resolve::evidence::similarity::{is_in_another_convention, is_plain_misspelling};
use crate::resolve::{Access, BindingRef, Candidates, MemberLookup, Role, UnresolvedReference};
use crate::syntax::{Binding, BindingKind, Expr, LooseName, Name, Namespace, Position, ScopeId, ScopeKind};

/// A slip may be copied to so many writes.
const MAX_WRITES: i32 = 2;

impl<'p> Search<'_, 'p> {
    pub fn write(&self, loose: &'p LooseName) -> Option<UnresolvedReference<'p>> {
        let (checker, reference) = (&self.checker, as_reference(loose.name, loose.span, loose.scope));
        let receiver = match &loose.position {
            Position::WrittenAmong(names) if !names.contains(&loose.name) => {
                let mut candidates = Candidates::new(checker, &reference);
                names.iter().for_each(|name| _ = candidates.add_if_near(name.as_str(), Feature::OwnMember));
                return checker.orphan(candidates, Role::Assignment, |_| Reach::Variant);
            }
            &Position::Written(receiver) if self.is_only_written(loose) => receiver,
            _ => return None,
        };
        let value = checker.resolver.value(checker.file, receiver);
        let lookups: Vec<MemberLookup> =
            value.arms().iter().map(|it| checker.resolver.member_lookup(it, Access::Path)).collect();
        let mut declarations =
            lookups.iter().flat_map(MemberLookup::scopes).flat_map(|it| it.find(loose.name, Access::Path));
        let is_closed = lookups.iter().all(|lookup| !lookup.open && !lookup.is_empty());
        // Code that was not read may read it.
        let popularity = checker.popularity(&loose.name);
        let is_well_known = popularity.is_standard_member || popularity.as_member > MAX_PACKAGES;
        if declarations.any(|it| it.0 != checker.file)
            || is_well_known && !is_closed
            || backs_a_descriptor(loose.name, &lookups)
        {
            return None;
        }

        let mut candidates = Candidates::new(checker, &reference);
        for lookup in &lookups {
            checker.add_members(&mut candidates, lookup, |it| self.can_be_written_for(it, loose.name));
        }
        let siblings = self.siblings(loose);
        siblings.iter().for_each(|it| _ = candidates.add_if_near(it.name.as_str(), Feature::OwnMember));
        if !is_closed && !checker.is_receiver(receiver) {
            checker.add_miscased(&mut candidates, |popularity| popularity.is_standard_member);
        }
        if checker.is_garbled(&loose.name) {
            candidates
                .add_remote(|counts| counts.member_uses > 0, |it| it.is_standard_member || it.as_member > MAX_PACKAGES);
        } else if self.may_be_odd(loose) {
            candidates.add_remote(|counts| counts.member_uses > 0 && counts.as_loose >= WELL_USED, |_| false);
        }
        // Whatever reads the one by a computed name, as `open_tgz`, may read the other, as `open_txz`.
        let is_unread = |twin: &Symbol| {
            let is_orphan = |it: &LooseName| matches!(it.position, Position::Written(_)) && self.is_only_written(it);
            let popularity = checker.popularity(twin.name);
            popularity.as_member == 0
                && !popularity.is_standard_member
                && siblings.iter().any(|it| it.name == twin.name && is_orphan(it))
        };
        candidates
            .retain(|twin| !is_unread(twin) || is_plain_misspelling(checker.file.language, &loose.name, twin.name));
        // A constant, and a member of some other class, may well have a field of their name beside them.
        let is_listed = |name: Name| {
            lookups.iter().flat_map(MemberLookup::scopes).any(|it| it.find(name, Access::Path).next().is_some())
        };
        candidates.retain(|twin| {
            let is_constant = !twin.name.contains(char::is_lowercase);
            let is_public_face = loose.name.trim_start_matches('_') == twin.name;
            let is_other_class = is_public_face && !is_listed(Name::from(twin.name));
            !(is_other_class || is_constant && is_in_another_convention(&loose.name, twin.name))
        });
        let is_new_field =
            checker.is_receiver(receiver) && self.declares_a_field(loose) && self.is_in_constructor(loose);
        let writes: Vec<_> = siblings.iter().filter(|it| it.name == loose.name).collect();
        let is_set_in = |scope: ScopeId| scope == loose.scope || writes.iter().any(|it| it.scope == scope);
        let reach = |twin: &Symbol| match () {
            () if twin.is_remote && self.is_well_used(twin) => Reach::Odd,
            () if twin.is_remote => Reach::Garbled,
            // One function that sets both tells them apart on purpose, as `size` and `_size` are.
            () if siblings.iter().any(|it| it.name == twin.name && is_set_in(it.scope)) => {
                if loose.name.trim_matches('_') == twin.name.trim_matches('_') { Reach::Odd } else { Reach::Restyled }
            }
            // A constructor is where new attributes belong, and a library's users may read them.
            () if is_new_field && !twin.features.has(Feature::OwnMember) => Reach::Garbled,
            () if is_closed && checker.resolver.semantics.hides_private_members(checker.file) => Reach::Any,
            () if is_closed && !is_new_field => Reach::Shortened,
            () => Reach::Variant,
        };
        checker.orphan(candidates, Role::Assignment, reach).filter(|_| self.mentions(&loose.name) <= MAX_WRITES as u32)
    }

    /// Whether the project has the name nowhere but in a few writes to one subject.
    fn is_only_written(&self, loose: &LooseName) -> bool {
        let counts = self.checker.counts(loose.name);
        let writes = || self.siblings(loose).iter().filter(|it| it.name == loose.name).count().max(1);
        counts.member_uses + counts.quoted == 0
            && counts.occurrences <= MAX_WRITES
            && (counts.occurrences <= 1 || counts.occurrences as usize == writes())
    }

    /// Whether a write of `name` may have been meant for the member. A property keeps its value in a private field.
    fn can_be_written_for(&self, BindingRef(file, id): BindingRef<'p>, name: Name) -> bool {
        match file[file[id].value] {
            Expr::Function(function) if file[id].kind == BindingKind::Function => {
                file[function].is_property && file[id].name != name.trim_start_matches('_')
            }
            _ => true,
        }
    }

    fn declares_a_field(&self, loose: &LooseName) -> bool {
        self.checker.workload.spend(self.checker.file.bindings.len() / 16);
        self.checker.file.bindings.iter().any(|binding| binding.span == loose.span)
    }

    fn is_in_constructor(&self, loose: &LooseName) -> bool {
        let name = self.checker.resolver.semantics.constructor_name();
        self.checker.file.bindings.iter().any(|it| it.name == name && it.definition.covers(loose.span))
    }

    /// A local variable that is assigned by itself and never read, near an earlier one that is read later.
    pub fn variable(&self, binding: &'p Binding) -> Option<UnresolvedReference<'p>> {
        let (checker, file) = (&self.checker, self.checker.file);
        let is_plain_assignment = binding.kind == BindingKind::Variable
            && binding.namespace == Namespace::VALUE
            && !binding.definition.is_empty()
            && binding.definition.start == binding.span.start
            && !matches!(file[binding.value], Expr::Nth(..));
        let is_local = |scope: ScopeId| file[scope].kind == ScopeKind::Function && !file[scope].is_reflected;
        if !is_plain_assignment || !is_local(binding.scope) || checker.count_in_file(binding.name) != 1 {
            return None;
        }
        if !checker.resolver.semantics.assignment_declares() || binding.name.starts_with('_') {
            return None;
        }
        let reference = as_reference(binding.name, binding.span, binding.scope);
        let mut candidates = Candidates::new(checker, &reference);
        let is_read_later = |name: Name| {
            checker.workload.spend(file.references.len() / 16);
            file.references
                .iter()
                .any(|it| it.name == name && it.scope == binding.scope && it.span.start > binding.definition.end)
        };
        for twin in candidates.near(file, binding.scope).into_iter().map(BindingRef::binding) {
            if twin.span < binding.span && is_read_later(twin.name) {
                candidates.add_if_near(twin.name.as_str(), Feature::OwnMember);
            }
        }
        checker.orphan(candidates, Role::Assignment, |_| Reach::Garbled)
    }
}

/// Whether the class's body sets the public form of the name by a call, such as `property(..)`, which may compute the name.
fn backs_a_descriptor(name: Name, lookups: &[MemberLookup]) -> bool {
    let Some(public) = Name::from_existing(name.trim_start_matches('_')).filter(|&it| it != name) else { return false };
    let mut twins = lookups.iter().flat_map(MemberLookup::scopes).flat_map(|it| it.find(public, Access::Path));
    twins.any(|BindingRef(file, id)| {
        file[id].kind != BindingKind::Field && matches!(file[file[id].value], Expr::Call { .. })
    })
}
