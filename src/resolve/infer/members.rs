//! The members of a value.

use std::rc::Rc;

use super::calls::is_generic;
use super::tables::{MemberScope, MemberScopes};
use super::ty::{Callee, Substitution};
use super::{BindingRef, Resolver, Ty};
use crate::Language;
use crate::syntax::{BindingKind, ClassKind, Name, Namespace, ScopeId};

/// A chain of `Deref` is followed no further.
const MAX_DEREF_CHAIN_LENGTH: usize = 6;

/// How a member is reached.
#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Dot { called: bool },
    Path,
}

/// Where to search for the members of one alternative of a type: each layer's tables, with the receiver they see.
#[derive(Default)]
pub struct MemberLookup<'p> {
    layers: Vec<(Ty<'p>, Rc<MemberScopes<'p>>)>,
    /// Whether there may be more members.
    pub open: bool,
}

impl<'p> MemberLookup<'p> {
    fn push(&mut self, receiver: &Ty<'p>, tables: Rc<MemberScopes<'p>>) {
        self.open |= tables.open;
        self.layers.push((receiver.clone(), tables));
    }

    pub fn tables(&self) -> impl Iterator<Item = &MemberScope<'p>> {
        self.layers.iter().flat_map(|(_, tables)| &tables.list)
    }
}

impl<'p> MemberScope<'p> {
    /// The bindings of `name` that `access` reaches.
    pub fn find(&self, name: Name, access: Access) -> impl Iterator<Item = BindingRef<'p>> + use<'p> {
        let file = self.file;
        file.named(self.scope, name, Namespace::REACHABLE)
            .map(move |id| BindingRef(file, id))
            .filter(move |site| site.is_reached(access))
    }
}

impl BindingRef<'_> {
    /// Rust keeps fields, methods and the rest apart.
    pub fn is_reached(self, access: Access) -> bool {
        self.binding().namespace.overlaps(Namespace::REACHABLE)
            && (self.0.language != Language::Rust
                || match (access, self.binding().kind) {
                    (Access::Dot { called }, BindingKind::Function) => called,
                    (Access::Dot { called }, kind) => !called && kind == BindingKind::Field,
                    (Access::Path, kind) => kind != BindingKind::Field,
                })
    }
}

impl<'p> Resolver<'p> {
    /// Where the members of `ty`, which is no union, are.
    pub fn member_lookup(&self, ty: &Ty<'p>, access: Access) -> MemberLookup<'p> {
        let mut lookup = MemberLookup::default();
        self.widen(&mut lookup, ty, access);
        if self.language == Language::Rust
            && !matches!(ty, Ty::Module(..) | Ty::Function(_))
            && !lookup.layers.is_empty()
        {
            lookup.push(&ty.instance(), self.tables_of_any_type());
        }
        lookup
    }

    fn widen(&self, lookup: &mut MemberLookup<'p>, ty: &Ty<'p>, access: Access) {
        let widen_to = |lookup: &mut MemberLookup<'p>, next: &Ty<'p>| {
            for arm in next.arms() {
                let is_followed = lookup.layers.len() < MAX_DEREF_CHAIN_LENGTH;
                lookup.open |= !is_followed || self.deeper(|| self.widen(lookup, arm, access)).is_none();
            }
        };
        match (ty, self.language) {
            (&Ty::Module(file, scope), _) => {
                lookup.push(ty, self.tables_of_module(file, scope));
                lookup.open |= self.module_is_open(file, scope);
                if !file.exported_values.is_empty() || file.path.is_relative() && scope == ScopeId::EXPORTS {
                    widen_to(lookup, &self.exported_value(file));
                }
            }
            (Ty::Class(class, arguments) | Ty::Instance(class, arguments), Language::Rust) => {
                let receiver = Ty::Instance(self.owner(*class), arguments.clone());
                lookup.push(&receiver, self.tables_of_class(self.owner(*class)));
                if let Some(target) = self.deref_target(&receiver).filter(|_| access != Access::Path) {
                    widen_to(lookup, &target);
                }
            }
            (Ty::Class(class, _) | Ty::Instance(class, _), _) => {
                lookup.push(ty, self.tables_of_class(*class));
                lookup.open |= class.is_mixin();
                let root = self.builtin(Name::from(if matches!(ty, Ty::Class(..)) { "type" } else { "object" }));
                if let Some(root) = root.class().filter(|_| self.language == Language::Python) {
                    lookup.layers.push((ty.clone(), self.tables_of_class(root)));
                }
            }
            (&Ty::Parameter(name, file, scope), _) => {
                lookup.open = true;
                for bound in self.bounds(name, file, scope) {
                    bound.class().into_iter().for_each(|class| lookup.push(ty, self.tables_of_class(class)));
                }
            }
            (Ty::Projection(of, name), _) => {
                lookup.open = true;
                // What the trait demands of its associated type.
                let declaring = self.member_lookup(of, Access::Path);
                let declared = declaring.tables().find_map(|table| table.find(*name, Access::Path).next());
                if let Some(site) = declared {
                    widen_to(lookup, &self.value(site.0, site.binding().value).instance());
                }
            }
            (Ty::Alias(_, body), _) => widen_to(lookup, &self.substitute(body, &Vec::new())),
            (Ty::Tuple(_), Language::Python) => {
                widen_to(lookup, &self.builtin(Name::from("tuple")).instance());
            }
            (Ty::Pending(value), Language::JavaScript) => {
                let promise = self.builtin(Name::from("Promise")).class();
                widen_to(lookup, &promise.map_or(Ty::Unknown, |it| Ty::Instance(it, Rc::new([Ty::clone(value)]))));
            }
            (Ty::Folder(_) | Ty::Nothing, _) | (Ty::Function(_), Language::Rust) => {}
            _ => lookup.open = true,
        }
    }

    fn deref_target(&self, receiver: &Ty<'p>) -> Option<Ty<'p>> {
        if receiver.standard_name() == Some("array") {
            return Some(Ty::Instance(self.builtin(Name::from("slice")).class()?, Rc::new([receiver.argument(0)])));
        }
        let tables = self.tables_of_class(receiver.class()?);
        let name = Name::from("Target");
        let (table, site) =
            tables.list.iter().find_map(|table| Some((table, table.find(name, Access::Path).next()?)))?;
        Some(self.value_through(table, receiver, &[site], Access::Path).instance())
    }

    /// The value of the member `name` of `ty`.
    pub fn member(&self, ty: &Ty<'p>, name: Name, access: Access) -> Ty<'p> {
        let values: Vec<Option<Ty<'p>>> = ty.arms().iter().map(|arm| self.member_of_one(arm, name, access)).collect();
        if values.iter().all(Option::is_none) { Ty::Unknown } else { Ty::union(values.into_iter().flatten()) }
    }

    /// `None` if it certainly has no such member.
    fn member_of_one(&self, ty: &Ty<'p>, name: Name, access: Access) -> Option<Ty<'p>> {
        match ty {
            _ if ty.is_opaque() => return Some(ty.opaque()),
            Ty::Tuple(items) if self.language == Language::Rust => {
                return items.get(name.parse::<usize>().ok()?).cloned();
            }
            Ty::Parameter(..) | Ty::Projection(..)
                if access == Access::Path && name.starts_with(char::is_uppercase) =>
            {
                return Some(Ty::Projection(Rc::new(ty.clone()), name));
            }
            &Ty::Module(file, scope) if name == "super" && self.language == Language::Rust => {
                return self.module(file, scope, name);
            }
            _ => {}
        }
        let lookup = self.member_lookup(ty, access);
        for (receiver, tables) in &lookup.layers {
            let mut values = Vec::new();
            for table in &tables.list {
                let sites: Vec<BindingRef> = table.find(name, access).collect();
                if !sites.is_empty() {
                    values.push(self.value_through(table, receiver, &sites, access));
                    // Subclasses often assign a field that a base class declares, and neither says it all.
                    if self.language == Language::Rust || sites[0].binding().kind != BindingKind::Field {
                        break;
                    }
                }
            }
            if !values.is_empty() {
                // Metaclasses and unread bases turn class attributes into something else.
                let is_attribute = |value: &Ty| matches!(value, Ty::Instance(..) | Ty::Tuple(_));
                let is_rewritten = self.language == Language::Python && tables.open && receiver.class().is_some();
                let unresolved = (is_rewritten && values.iter().any(is_attribute)).then_some(Ty::Unknown);
                let submodule = self.submodule(ty, &name).filter(|_| access == Access::Path);
                return Some(match submodule {
                    // `from . import name` inside the package itself leads back here.
                    Some(submodule) if values == [Ty::Unknown] => submodule,
                    _ => Ty::union(values.into_iter().chain(unresolved)),
                });
            }
        }
        self.implicit_member(ty, name).or(lookup.open.then_some(Ty::Unknown))
    }

    /// A member that no table lists.
    pub fn implicit_member(&self, ty: &Ty<'p>, name: Name) -> Option<Ty<'p>> {
        match (self.language, name.as_str()) {
            (Language::JavaScript, "default") if matches!(ty, Ty::Module(..)) => Some(ty.clone()),
            (Language::JavaScript, "prototype") => Some(ty.instance()),
            (Language::Python, _) => self.submodule(ty, &name),
            (Language::Rust, _) if matches!(ty, Ty::Module(..)) => self.exported_macro(name),
            _ => None,
        }
    }

    /// The value of the bindings at `sites` of `table`, as `receiver` sees them.
    fn value_through(
        &self,
        table: &MemberScope<'p>,
        receiver: &Ty<'p>,
        sites: &[BindingRef<'p>],
        access: Access,
    ) -> Ty<'p> {
        let value = self.value_of_sites(sites);
        if table.pattern == Ty::Unknown {
            return value;
        }
        let known = || {
            let mut matched = Substitution::new();
            self.unify(&table.pattern, receiver, &mut matched);
            let mut known: Substitution =
                table.inherited.iter().map(|(name, ty)| (*name, self.substitute(ty, &matched))).collect();
            known.retain(|(_, ty)| *ty != Ty::Unknown);
            known.push((Name::from("Self"), receiver.instance()));
            known.extend(matched);
            known
        };
        value.map(|arm| match arm {
            Ty::Function(function) if sites[0].binding().kind != BindingKind::Variable => {
                let is_bound =
                    access != Access::Path && (self.language != Language::Python || function.binds_to(receiver));
                let mut method = Callee { known: known(), is_bound, ..Callee::clone(function) };
                // The `B` of `collect<B>` is not that of `impl<B, I, F> Iterator for Map<I, F>`.
                if self.language == Language::Rust {
                    method.known.retain(|(name, _)| !function.function().type_parameters.contains(name));
                }
                if method.function().is_property {
                    self.call_function(&method, 0, &|_| Ty::Unknown)
                } else {
                    Ty::Function(Rc::new(method))
                }
            }
            Ty::Instance(class, _) if self.language == Language::Python && self.is_descriptor(*class) => Ty::Unknown,
            Ty::Class(class, _) if matches!(class.class().kind, ClassKind::Variant(_)) => arm.clone(),
            _ if is_generic(arm) => self.substitute(arm, &known()),
            _ => arm.clone(),
        })
    }

    fn is_descriptor(&self, class: super::ClassRef<'p>) -> bool {
        let name = Name::from("__get__");
        self.tables_of_class(class).list.iter().any(|table| table.find(name, Access::Path).next().is_some())
    }
}

impl Callee<'_> {
    /// A Python method read from its class still needs its `self`, unless it is a class method.
    fn binds_to(&self, receiver: &Ty) -> bool {
        !matches!(receiver, Ty::Class(..)) || self.function().is_class_method
    }
}
