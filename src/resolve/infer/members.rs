//! The members of a value.

use std::ops::ControlFlow;
use std::rc::Rc;

use super::member_scopes::{Access, MemberLookup, MemberScope, MemberScopes};
use super::ty::is_generic;
use super::ty::{Callee, Substitution};
use super::{BindingRef, Resolver, Ty};
use crate::syntax::{BindingKind, ClassKind, Name};

/// A chain of `Deref` is followed no further.
const MAX_DEREF_CHAIN_LENGTH: usize = 6;

impl<'p> Resolver<'p> {
    /// Where the members of `ty`, which is no union, are.
    pub fn member_lookup(&self, ty: &Ty<'p>, access: Access) -> MemberLookup<'p> {
        let mut lookup = MemberLookup::default();
        self.widen(&mut lookup, ty, access);
        self.semantics.add_blanket_members(self, &mut lookup, ty);
        lookup
    }

    /// Adds the members of `next`, which a value also shows.
    pub fn widen_to(&self, lookup: &mut MemberLookup<'p>, next: &Ty<'p>, access: Access) {
        for arm in next.arms() {
            let is_followed = lookup.layers.len() < MAX_DEREF_CHAIN_LENGTH;
            lookup.open |= !is_followed || self.deeper(|| self.widen(lookup, arm, access)).is_none();
        }
    }

    fn widen(&self, lookup: &mut MemberLookup<'p>, ty: &Ty<'p>, access: Access) {
        match ty {
            &Ty::Module(file, scope) => {
                lookup.push(ty, self.module_scopes(file, scope));
                lookup.open |= self.semantics.module_is_open(self, file, scope);
                let has_value = !file.exported_values.is_empty() || file.is_standard();
                if let Some(value) = has_value.then(|| self.semantics.module_value(self, file)).flatten() {
                    self.widen_to(lookup, &value, access);
                }
            }
            &Ty::Parameter(name, file, scope) => {
                lookup.open = true;
                for bound in self.bounds(name, file, scope) {
                    bound.class().into_iter().for_each(|class| lookup.push(ty, self.class_scopes(class)));
                }
            }
            Ty::Projection(of, name) => {
                lookup.open = true;
                // What the trait demands of its associated type.
                let declaring = self.member_lookup(of, Access::Path);
                let declared = declaring.scopes().find_map(|members| members.find(*name, Access::Path).next());
                if let Some(declaration) = declared {
                    self.widen_to(lookup, &self.value(declaration.0, declaration.binding().value).instance(), access);
                }
            }
            Ty::Alias(_, body) => self.widen_to(lookup, &self.substitute(body, &Vec::new()), access),
            Ty::Folder(_) | Ty::Nothing => {}
            _ => self.semantics.add_members(self, lookup, ty, access),
        }
    }

    /// The value of the member `name` of `ty`.
    pub fn member(&self, ty: &Ty<'p>, name: Name, access: Access) -> Ty<'p> {
        let values: Vec<Option<Ty<'p>>> = ty.arms().iter().map(|arm| self.member_of_one(arm, name, access)).collect();
        if values.iter().all(Option::is_none) { Ty::Unknown } else { Ty::union(values.into_iter().flatten()) }
    }

    /// `None` if it certainly has no such member.
    fn member_of_one(&self, ty: &Ty<'p>, name: Name, access: Access) -> Option<Ty<'p>> {
        if ty.is_opaque() {
            return Some(ty.opaque());
        }
        if matches!(ty, Ty::Parameter(..) | Ty::Projection(..))
            && access == Access::Path
            && name.starts_with(char::is_uppercase)
        {
            return Some(Ty::Projection(Rc::new(ty.clone()), name));
        }
        if let ControlFlow::Break(member) = self.semantics.intrinsic_member(self, ty, name) {
            return member;
        }
        let lookup = self.member_lookup(ty, access);
        for (receiver, scopes) in &lookup.layers {
            let mut values = self.declared_values(receiver, scopes, name, access);
            if values.is_empty() {
                continue;
            }
            let submodule = self.semantics.submodule(self, ty, &name).filter(|_| access == Access::Path);
            // A package that imports its own module leads back here.
            if submodule.is_some() && values == [Ty::Unknown] {
                return submodule;
            }
            let may_be_rewritten =
                self.semantics.bases_rewrite_attributes() && scopes.open && receiver.class().is_some();
            if may_be_rewritten && values.iter().any(|value| matches!(value, Ty::Instance(..) | Ty::Tuple(_))) {
                values.push(Ty::Unknown);
            }
            return Some(Ty::union(values));
        }
        self.implicit_member(ty, name).or(lookup.open.then_some(Ty::Unknown))
    }

    /// The value of the nearest declaration of a member, and of a field those further up as well.
    fn declared_values(&self, receiver: &Ty<'p>, scopes: &MemberScopes<'p>, name: Name, access: Access) -> Vec<Ty<'p>> {
        let mut values = Vec::new();
        for members in &scopes.list {
            let bindings: Vec<BindingRef> = members.find(name, access).collect();
            let Some(first) = bindings.first() else { continue };
            values.push(self.value_through(members, receiver, &bindings, access));
            if first.binding().kind != BindingKind::Field || !self.semantics.fields_are_shared() {
                break;
            }
        }
        values
    }

    /// A member that no scope lists.
    pub fn implicit_member(&self, ty: &Ty<'p>, name: Name) -> Option<Ty<'p>> {
        self.semantics.implicit_member(self, ty, name)
    }

    /// The value of `bindings`, which are in `members`, as `receiver` sees them.
    pub fn value_through(
        &self,
        members: &MemberScope<'p>,
        receiver: &Ty<'p>,
        bindings: &[BindingRef<'p>],
        access: Access,
    ) -> Ty<'p> {
        let value = self.value_of_bindings(bindings);
        if members.pattern == Ty::Unknown {
            return value;
        }
        let known = || {
            let mut matched = Substitution::new();
            self.unify(&members.pattern, receiver, &mut matched);
            let mut known: Substitution =
                members.inherited.iter().map(|(name, ty)| (*name, self.substitute(ty, &matched))).collect();
            known.retain(|(_, ty)| *ty != Ty::Unknown);
            known.push((Name::from("Self"), receiver.instance()));
            known.extend(matched);
            known
        };
        value.map(|arm| match arm {
            Ty::Function(function) if bindings[0].binding().kind != BindingKind::Variable => {
                let mut method = Callee { known: known(), is_bound: access != Access::Path, ..Callee::clone(function) };
                self.semantics.bind_method(&mut method, receiver);
                if method.function().is_property {
                    self.call_function(&method, 0, &|_| Ty::Unknown)
                } else {
                    Ty::Function(Rc::new(method))
                }
            }
            Ty::Instance(class, _) if self.semantics.is_descriptor(self, *class) => Ty::Unknown,
            Ty::Class(class, _) if matches!(class.class().kind, ClassKind::Variant(_)) => arm.clone(),
            _ if is_generic(arm) => self.substitute(arm, &known()),
            _ => arm.clone(),
        })
    }
}
