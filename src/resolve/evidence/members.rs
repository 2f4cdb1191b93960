//! Members and imported names that the receiver or module is not known to have.

use super::candidates::Candidates;
use super::checker::Certainty;
use super::similarity::is_inflected;
use super::unseen_members::{may_have_unread_base, wraps_an_unread_type};
use super::{ReferenceChecker, Role, UnresolvedReference};
use crate::correct::{Feature, Features, ProseModel};
use crate::resolve::Popularity;
use crate::resolve::index::{NameCounts, Origin};
use crate::resolve::infer::{Access, MemberLookup, MemberScope, Ty};
use crate::syntax::{BindingKind, ClassKind, Expr, ExprId, Reference, ScopeId};

/// People copy their typos, but a name that the project uses more often than this is meant.
pub const MAX_COPIES: i32 = 4;
/// A name that more training packages than this use is real, whatever lies near it.
pub const MAX_PACKAGES: u8 = 2;

/// A member that no scope of its receiver has.
pub struct MissingMember<'p> {
    pub reference: &'p Reference,
    pub access: Access,
    pub receiver: Ty<'p>,
    /// One for each alternative of the receiver.
    pub lookups: Vec<MemberLookup<'p>>,
    /// Whether any of the receiver's members are known.
    pub is_listed: bool,
    pub counts: NameCounts,
    pub popularity: Popularity,
}

impl<'p> MissingMember<'p> {
    pub fn scopes(&self) -> impl Iterator<Item = &MemberScope<'p>> {
        self.lookups.iter().flat_map(MemberLookup::scopes)
    }

    fn describe(&self, features: &mut Features, is_dynamic: bool) {
        features.set_if(Feature::OnDynamic, is_dynamic);
        features.set_if(Feature::TypedDeclared, self.counts.is_declared());
        features.set_if(Feature::TypedStandard, self.popularity.is_standard_member);
        features.count(Feature::TypedPopular, self.popularity.as_member);
    }

    pub fn is_open(&self) -> bool {
        self.lookups.iter().any(|lookup| lookup.open)
    }

    pub fn is_on_module(&self) -> bool {
        self.receiver.arms().iter().all(|arm| matches!(arm, Ty::Module(..)))
    }
}

impl<'p> ReferenceChecker<'_, 'p> {
    pub(super) fn member(&self, reference: &'p Reference, of: ExprId) -> Option<UnresolvedReference<'p>> {
        let member = self.look_up_member(reference, of)?;
        let may_be_unread_method = self.may_be_unread_method(&member);
        let mut certainty = match (member.is_listed, member.is_open() || may_be_unread_method) {
            (false, _) => Certainty::Unknowable,
            (true, true) => Certainty::PartlyKnown,
            (true, false) => Certainty::Absent,
        };
        let (is_real, is_dynamic) = (self.exists_somewhere(&member), self.resolver.semantics.is_dynamic(self, &member));
        if is_dynamic && self.is_optional_import(reference)
            || is_real && !self.is_refutable(&member, of, certainty)
            || self.may_exist_unseen(&member)
            || !self.workload.should_judge(self.file, reference)
        {
            return None;
        }

        if let Some(unresolved) = self.unused_import(&member, of, certainty) {
            return Some(unresolved);
        }

        let mut candidates = self.member_candidates(&member, certainty, is_real);
        let is_extended = !candidates.symbols.is_empty() && self.may_be_extended(of, &member);
        if is_extended {
            certainty = Certainty::PartlyKnown;
        }
        let is_plausible = || is_real || self.reads_as_words(&reference.name);
        if is_dynamic && is_plausible() {
            candidates.exclude_other_words();
        } else if (is_extended || may_be_unread_method || self.may_be_mapped(&member)) && is_plausible() {
            candidates.exclude_relatives();
        }
        if certainty != Certainty::Absent {
            self.allow_for_capitalised_members(&mut candidates);
        }
        if !member.is_listed && member.receiver.arms().contains(&Ty::Foreign) {
            self.narrow_for_unread_receiver(&mut candidates, of);
        }
        if candidates.symbols.is_empty() {
            return None;
        }

        self.describe_receiver(&mut candidates, of, &member.receiver);
        self.describe_siblings(&mut candidates, of);
        member.describe(&mut candidates.features, is_dynamic);
        let role = if reference.imports { Role::Import } else { Role::Member };
        let mut unresolved = self.unresolved(candidates, role, certainty)?;
        unresolved.is_absent &= !self.may_be_left_out_of_stubs(&member);
        Some(unresolved)
    }

    /// An import from unread code that nothing uses, beside a like name that nothing binds, is a slip for that name.
    fn unused_import(
        &self,
        member: &MissingMember<'p>,
        of: ExprId,
        certainty: Certainty,
    ) -> Option<UnresolvedReference<'p>> {
        let reference = member.reference;
        if certainty != Certainty::Unknowable || !reference.imports || self.count_in_file(reference.name) > 1 {
            return None;
        }
        // One under another name is used by that name.
        if !self.file.bindings.iter().any(|binding| binding.span == reference.span) {
            return None;
        }
        // An import that adds methods is used without being named.
        if *self.unread_methods.get_or_init(|| self.resolver.semantics.imports_unread_methods(self)) {
            return None;
        }
        let mut candidates = Candidates::new(self, reference);
        candidates.add_unbound();
        // A name that may be imported too is only missing beside this one.
        if self.counts(reference.name).as_import > 1 || member.popularity.as_import > 1 {
            candidates.exclude_other_words();
        }
        candidates.retain(|symbol| symbol.features.has(Feature::Unbound) && self.may_lack_its_import(symbol.name));
        self.describe_receiver(&mut candidates, of, &member.receiver);
        let mut unresolved = self.unresolved(candidates, Role::Import, Certainty::Absent)?;
        unresolved.is_absent = false;
        Some(unresolved)
    }

    /// Whether nothing but an import could supply a name that the file does not bind.
    fn may_lack_its_import(&self, name: &str) -> bool {
        !self.file.is_script()
            && !self.resolver.scope_is_open(self.file, ScopeId::FILE)
            && !self.popularity(name).is_free
    }

    fn may_be_unread_method(&self, member: &MissingMember) -> bool {
        member.is_listed
            && member.access == Access::Dot { called: true }
            && *self.unread_methods.get_or_init(|| self.resolver.semantics.imports_unread_methods(self))
    }

    fn is_optional_import(&self, reference: &Reference) -> bool {
        reference.guarded && reference.imports && self.reads_as_words(&reference.name)
    }

    fn may_be_left_out_of_stubs(&self, member: &MissingMember) -> bool {
        self.resolver.semantics.dependencies_have_stubs()
            && member.scopes().any(|it| it.file.origin == Origin::Dependency)
            && self.reads_as_words(&member.reference.name)
    }

    /// A receiver from a dependency that was not read may have names of any style.
    fn narrow_for_unread_receiver(&self, candidates: &mut Candidates<'_, 'p>, receiver: ExprId) {
        let (siblings, name) = (self.siblings_of(receiver), candidates.reference.name);
        let is_sibling = |other: &str| siblings.iter().any(|it| *it == other);
        if self.resolver.semantics.hides_private_members(self.file) && !candidates.reference.imports {
            candidates.retain(|symbol| !is_inflected(&name, symbol.name) || is_sibling(symbol.name));
        } else {
            candidates.exclude_variants(is_sibling);
        }
        // A plain word or an acronym is as good a name there as any that lies near it.
        if name.len() <= 3 && !name.contains(char::is_lowercase) || ProseModel::english().rarity(&name).is_some() {
            candidates.retain(|symbol| is_sibling(symbol.name) || symbol.features.has(Feature::Unbound));
        }
    }

    /// `None` if the receiver has the member.
    pub(super) fn look_up_member(&self, reference: &'p Reference, of: ExprId) -> Option<MissingMember<'p>> {
        let (resolver, name) = (self.resolver, reference.name);
        let access = match self.file[reference.expr] {
            Expr::Member { called, .. } => Access::Dot { called },
            _ => Access::Path,
        };
        let receiver = resolver.value(self.file, of);
        let lookups: Vec<MemberLookup> =
            receiver.arms().iter().map(|arm| resolver.member_lookup(arm, access)).collect();
        let scopes = || lookups.iter().flat_map(MemberLookup::scopes);
        if scopes().any(|members| members.find(name, access).next().is_some())
            || receiver.arms().iter().any(|arm| resolver.implicit_member(arm, name).is_some())
        {
            return None;
        }
        let is_listed = scopes().next().is_some() || receiver.arms().iter().any(|it| matches!(it, Ty::Folder(_)));
        let (counts, popularity) = (self.counts(name), self.popularity(&name));
        Some(MissingMember { reference, access, receiver, lookups, is_listed, counts, popularity })
    }

    /// Whether anything at all is known to have a member of this name.
    fn exists_somewhere(&self, &MissingMember { reference, access, counts, popularity, .. }: &MissingMember) -> bool {
        let is_conventional = self.resolver.semantics.is_conventional(reference.name, access);
        let is_declared = counts.is_declared() || popularity.is_standard_member || popularity.as_member > MAX_PACKAGES;
        counts.quoted + counts.in_macros > 0 || counts.member_uses > MAX_COPIES || is_declared && is_conventional
    }

    /// Against a name that exists elsewhere, only knowledge of the receiver counts, or a name that an import left unbound.
    fn is_refutable(&self, member: &MissingMember, of: ExprId, certainty: Certainty) -> bool {
        certainty == Certainty::Absent
            || member.is_listed
                && member.counts.member_uses <= MAX_COPIES
                && !self.is_known_only_by_hints(of)
                && !wraps_an_unread_type(member)
            || member.reference.imports && !self.unbound.is_empty()
    }

    fn member_candidates(&self, member: &MissingMember<'p>, certainty: Certainty, is_real: bool) -> Candidates<'_, 'p> {
        let mut candidates = Candidates::new(self, member.reference);
        self.add_listed_members(&mut candidates, member);
        // The tables may be older than the user's language, where `cpu_count` has gained a `process_cpu_count`.
        let mut own_scopes = member.lookups.iter().filter_map(|lookup| lookup.scopes().next());
        if member.is_listed && own_scopes.all(|members| members.file.origin == Origin::Library) {
            candidates.exclude_distant();
        }
        let is_absent = certainty == Certainty::Absent;
        if is_real && !is_absent {
            candidates.exclude_aliases();
        }
        if member.reference.imports {
            candidates.add_unbound();
        }
        // Any three letters are near a member of some other type.
        if !(is_real || is_absent && (member.is_on_module() || member.reference.name.len() <= 3)) {
            candidates.add_remote(
                |counts| counts.is_declared() || counts.member_uses > 0,
                |popularity| popularity.is_standard_member || popularity.as_member > 0,
            );
        }
        if !is_real && !is_absent {
            candidates.add_respelled();
        }
        let semantics = self.resolver.semantics;
        let is_unread = !member.is_listed || semantics.bases_have_private_twins() && may_have_unread_base(member);
        if is_unread && !semantics.hides_private_members(self.file) {
            candidates.exclude_public_twin();
        }
        // What was not seen may be the public face of a private member.
        if is_real && !is_absent && self.resolver.semantics.wraps_private_members() {
            candidates.retain(|symbol| symbol.name.strip_prefix('_') != Some(&member.reference.name));
        }
        candidates
    }

    fn add_listed_members(&self, candidates: &mut Candidates<'_, 'p>, member: &MissingMember<'p>) {
        let resolver = self.resolver;
        for (arm, lookup) in member.receiver.arms().iter().zip(&member.lookups) {
            for (position, members) in lookup.scopes().enumerate() {
                let source = if position == 0 { Feature::OwnMember } else { Feature::InheritedMember };
                let near = candidates.near(members.file, members.scope).into_iter();
                near.filter(|it| it.is_reached(member.access))
                    .for_each(|it| _ = candidates.add_binding(it, "", source));
                let generated = &members.file[members.scope].generated;
                generated.iter().for_each(|word| _ = candidates.add_if_near(word.as_str(), Feature::Generated));
            }
            let modules = resolver.semantics.submodule_names(resolver, arm).into_iter();
            modules.for_each(|module| _ = candidates.add_if_near(module, Feature::OwnMember));
        }
    }

    /// Whether an expression is `self`, `Self` or `this`.
    pub fn is_receiver(&self, expr: ExprId) -> bool {
        let Expr::Name { name, scope, namespace, at } = self.file[expr] else { return false };
        let bindings = self.resolver.lookup(self.file, name, scope, namespace, at);
        name == "Self" || bindings.iter().any(|declaration| declaration.binding().kind == BindingKind::Receiver)
    }

    fn describe_receiver(&self, candidates: &mut Candidates<'_, 'p>, of: ExprId, receiver: &Ty<'p>) {
        let features = &mut candidates.features;
        features.set_if(Feature::OnSelf, self.is_receiver(of));
        features.set_if(Feature::OnUnion, receiver.arms().len() > 1);
        for arm in receiver.arms() {
            match arm {
                Ty::Module(file, _) => {
                    features.set(Feature::OnModule);
                    features.set_if(Feature::OnStandardType, file.origin == Origin::Library);
                }
                Ty::Class(class, _) | Ty::Instance(class, _) => {
                    let is_object = class.class().kind == ClassKind::Object;
                    features.set_if(Feature::OnObject, is_object);
                    features.set_if(Feature::OnClass, !is_object && matches!(arm, Ty::Class(..)));
                    features.set_if(Feature::OnStandardType, class.0.origin == Origin::Library);
                }
                Ty::Foreign => features.set(Feature::OnForeign),
                _ => {}
            }
        }
    }
}
