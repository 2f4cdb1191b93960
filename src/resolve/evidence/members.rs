//! Members and imported names that the receiver or module is not known to have.

use super::candidates::Candidates;
use super::checker::Certainty;
use super::unseen_members::may_have_unread_base;
use super::{ReferenceChecker, Role, UnresolvedReference};
use crate::Language;
use crate::correct::{Feature, ProseModel};
use crate::resolve::Popularity;
use crate::resolve::index::{NameCounts, Origin};
use crate::resolve::infer::{Access, MemberLookup, MemberScope, Ty};
use crate::syntax::{BindingKind, ClassKind, Expr, ExprId, Reference};

/// People copy their typos, but a name that the project uses more often than this is meant.
pub const MAX_COPIES: i32 = 4;
/// A name that more training packages than this use is real, whatever lies near it.
pub const MAX_PACKAGES: u8 = 2;

/// A member that no table of its receiver has.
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
    pub fn tables(&self) -> impl Iterator<Item = &MemberScope<'p>> {
        self.lookups.iter().flat_map(MemberLookup::tables)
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
        let has_unread_trait =
            member.is_listed && member.access == Access::Dot { called: true } && self.imports_unread_trait();
        let mut certainty = match (member.is_listed, member.is_open() || has_unread_trait) {
            (false, _) => Certainty::Unknowable,
            (true, true) => Certainty::PartlyKnown,
            (true, false) => Certainty::Absent,
        };
        let (is_real, is_dynamic) = (self.exists_somewhere(&member), self.is_dynamic(&member));
        let reads_as_words = || self.reads_as_words(&reference.name);
        let is_optional_import = is_dynamic && reference.guarded && reference.imports && reads_as_words();
        if is_optional_import
            || is_real && !self.is_refutable(&member, certainty)
            || self.may_exist_unseen(&member)
            || !self.workload.admits(self.file, reference)
        {
            return None;
        }

        let mut candidates = self.member_candidates(&member, certainty, is_real);
        let is_extended = !candidates.symbols.is_empty() && self.may_be_extended(of, &member);
        if is_extended {
            certainty = Certainty::PartlyKnown;
        }
        if is_dynamic && (is_real || reads_as_words()) {
            candidates.drop_other_words();
        } else if (is_extended || has_unread_trait) && (is_real || reads_as_words()) {
            candidates.drop_relatives();
        }
        if !member.is_listed && member.receiver.arms().contains(&Ty::Foreign) {
            let siblings = self.siblings_of(of);
            let is_sibling = |other: &str| siblings.iter().any(|it| *it == other);
            candidates.drop_variants(is_sibling);
            // A plain word or an acronym is as good a name there as any that lies near it.
            let name = reference.name;
            if name.len() <= 3 && !name.contains(char::is_lowercase) || ProseModel::english().rarity(&name).is_some() {
                candidates.retain(|symbol| is_sibling(symbol.name) || symbol.features.has(Feature::Unbound));
            }
        }
        if candidates.symbols.is_empty() {
            return None;
        }

        self.describe_receiver(&mut candidates, of, &member.receiver);
        self.describe_siblings(&mut candidates, of);
        let features = &mut candidates.features;
        features.flag(Feature::OnDynamic, is_dynamic);
        features.flag(Feature::TypedDeclared, member.counts.is_declared());
        features.flag(Feature::TypedStandard, member.popularity.is_standard_member);
        features.count(Feature::TypedPopular, member.popularity.as_member);
        let role = if reference.imports { Role::Import } else { Role::Member };
        let mut unresolved = self.unresolved(candidates, role, certainty)?;
        // A dependency's stubs often leave out what it adds as it runs.
        let is_of_a_dependency = member.tables().any(|it| it.file.origin == Origin::Dependency);
        unresolved.is_absent &= !(is_of_a_dependency && self.file.language == Language::Python && reads_as_words());
        Some(unresolved)
    }

    /// `None` if the receiver has the member.
    fn look_up_member(&self, reference: &'p Reference, of: ExprId) -> Option<MissingMember<'p>> {
        let (resolver, name) = (self.resolver, reference.name);
        let access = match self.file[reference.expr] {
            Expr::Member { called, .. } => Access::Dot { called },
            _ => Access::Path,
        };
        let receiver = resolver.value(self.file, of);
        let lookups: Vec<MemberLookup> =
            receiver.arms().iter().map(|arm| resolver.member_lookup(arm, access)).collect();
        let tables = || lookups.iter().flat_map(MemberLookup::tables);
        if tables().any(|table| table.find(name, access).next().is_some())
            || receiver.arms().iter().any(|arm| resolver.implicit_member(arm, name).is_some())
        {
            return None;
        }
        let is_listed = tables().next().is_some() || receiver.arms().iter().any(|it| matches!(it, Ty::Folder(_)));
        let (counts, popularity) = (self.counts(name), self.popularity(&name));
        Some(MissingMember { reference, access, receiver, lookups, is_listed, counts, popularity })
    }

    /// Whether anything at all is known to have a member of this name.
    fn exists_somewhere(&self, &MissingMember { reference, access, counts, popularity, .. }: &MissingMember) -> bool {
        // A Rust type or variant of this name says nothing for a field or method.
        let is_miscased = self.file.language == Language::Rust
            && access != Access::Path
            && reference.name.starts_with(char::is_uppercase);
        let is_declared = counts.is_declared() || popularity.is_standard_member || popularity.as_member > MAX_PACKAGES;
        counts.quoted + counts.in_macros > 0 || counts.member_uses > MAX_COPIES || is_declared && !is_miscased
    }

    /// Against a name that exists elsewhere, only knowledge of the receiver counts, or a name that an import left unbound.
    fn is_refutable(&self, member: &MissingMember, certainty: Certainty) -> bool {
        certainty == Certainty::Absent
            || member.is_listed && member.counts.member_uses <= MAX_COPIES
            || member.reference.imports && !self.unbound.is_empty()
    }

    fn member_candidates(&self, member: &MissingMember<'p>, certainty: Certainty, is_real: bool) -> Candidates<'_, 'p> {
        let mut candidates = Candidates::new(self, member.reference);
        self.offer_listed_members(&mut candidates, member);
        // The tables may be older than the user's language, where `cpu_count` has gained a `process_cpu_count`.
        let mut own_tables = member.lookups.iter().filter_map(|lookup| lookup.tables().next());
        if member.is_listed && own_tables.all(|table| table.file.origin == Origin::Library) {
            candidates.drop_distant();
        }
        let is_absent = certainty == Certainty::Absent;
        if is_real && !is_absent {
            candidates.drop_aliases();
        }
        if member.reference.imports {
            candidates.offer_unbound();
        }
        if !(is_real || is_absent && member.is_on_module()) {
            candidates.offer_remote(
                |counts| counts.is_declared() || counts.member_uses > 0,
                |popularity| popularity.is_standard_member || popularity.as_member > 0,
            );
        }
        if !is_real && !is_absent {
            candidates.offer_respelled();
        }
        if !member.is_listed || self.file.language != Language::Rust && may_have_unread_base(member) {
            candidates.drop_public_twin();
        }
        // What was not seen may be the public face of a private member.
        if is_real && !is_absent && self.file.language == Language::Python {
            candidates.retain(|symbol| symbol.name.strip_prefix('_') != Some(&member.reference.name));
        }
        candidates
    }

    fn offer_listed_members(&self, candidates: &mut Candidates<'_, 'p>, member: &MissingMember<'p>) {
        let resolver = self.resolver;
        for (arm, lookup) in member.receiver.arms().iter().zip(&member.lookups) {
            for (position, table) in lookup.tables().enumerate() {
                let source = if position == 0 { Feature::OwnMember } else { Feature::InheritedMember };
                let near = candidates.near(table.file, table.scope).into_iter();
                near.filter(|it| it.is_reached(member.access)).for_each(|it| _ = candidates.offer_site(it, "", source));
                let generated = &table.file[table.scope].generated;
                generated.iter().for_each(|word| _ = candidates.offer(word.as_str(), Feature::Generated));
            }
            let modules = resolver.package_folder(arm).into_iter().flat_map(|folder| resolver.modules_in(folder));
            modules.for_each(|module| _ = candidates.offer(module, Feature::OwnMember));
        }
    }

    /// Whether an expression is `self`, `Self` or `this`.
    pub(super) fn is_receiver(&self, expr: ExprId) -> bool {
        let Expr::Name { name, scope, namespace, at } = self.file[expr] else { return false };
        let sites = self.resolver.lookup(self.file, name, scope, namespace, at);
        name == "Self" || sites.iter().any(|site| site.binding().kind == BindingKind::Receiver)
    }

    fn describe_receiver(&self, candidates: &mut Candidates<'_, 'p>, of: ExprId, receiver: &Ty<'p>) {
        let features = &mut candidates.features;
        features.flag(Feature::OnSelf, self.is_receiver(of));
        features.flag(Feature::OnUnion, receiver.arms().len() > 1);
        for arm in receiver.arms() {
            match arm {
                Ty::Module(file, _) => {
                    features.set(Feature::OnModule);
                    features.flag(Feature::OnStandardType, file.origin == Origin::Library);
                }
                Ty::Class(class, _) | Ty::Instance(class, _) => {
                    let is_object = class.class().kind == ClassKind::Object;
                    features.flag(Feature::OnObject, is_object);
                    features.flag(Feature::OnClass, !is_object && matches!(arm, Ty::Class(..)));
                    features.flag(Feature::OnStandardType, class.0.origin == Origin::Library);
                }
                Ty::Foreign => features.set(Feature::OnForeign),
                _ => {}
            }
        }
    }
}
