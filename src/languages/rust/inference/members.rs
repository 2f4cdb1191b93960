//! Where a value's members are in Rust.

use std::ops::ControlFlow;
use std::rc::Rc;

use crate::languages::rust::RustRules;
use crate::resolve::*;
use crate::syntax::*;

impl Members for RustRules {
    fn reaches(&self, access: Access, member: &Binding) -> bool {
        match (access, member.kind) {
            (Access::Dot { called }, BindingKind::Function) => called,
            (Access::Dot { called }, kind) => !called && kind == BindingKind::Field,
            (Access::Path, kind) => kind != BindingKind::Field,
        }
    }

    fn accesses(&self) -> &'static [Access] {
        &[Access::Path, Access::Dot { called: false }, Access::Dot { called: true }]
    }

    fn add_members<'p>(&self, resolver: &Resolver<'p>, lookup: &mut MemberLookup<'p>, ty: &Ty<'p>, access: Access) {
        match ty {
            Ty::Class(class, arguments) | Ty::Instance(class, arguments) => {
                let owner = resolver.owner(*class);
                let receiver = Ty::Instance(owner, arguments.clone());
                lookup.push(&receiver, resolver.class_scopes(owner));
                if let Some(target) = resolver.deref_target(&receiver).filter(|_| access != Access::Path) {
                    resolver.widen_to(lookup, &target, access);
                }
            }
            Ty::Function(_) => {}
            _ => lookup.open = true,
        }
    }

    fn add_blanket_members<'p>(&self, resolver: &Resolver<'p>, lookup: &mut MemberLookup<'p>, ty: &Ty<'p>) {
        if !matches!(ty, Ty::Module(..) | Ty::Function(_)) && !lookup.is_empty() {
            lookup.push(&ty.instance(), resolver.blanket_scopes());
        }
    }

    fn add_extensions<'p>(&self, resolver: &Resolver<'p>, scopes: &mut MemberScopes<'p>, class: ClassRef<'p>) {
        resolver.add_impls(scopes, class);
    }

    fn intrinsic_member<'p>(&self, resolver: &Resolver<'p>, ty: &Ty<'p>, name: Name) -> ControlFlow<Option<Ty<'p>>> {
        match ty {
            Ty::Tuple(items) => {
                ControlFlow::Break(name.parse::<usize>().ok().and_then(|index| items.get(index)).cloned())
            }
            &Ty::Module(file, scope) if name == "super" => ControlFlow::Break(resolver.module(file, scope, name)),
            _ => ControlFlow::Continue(()),
        }
    }

    fn implicit_member<'p>(&self, resolver: &Resolver<'p>, ty: &Ty<'p>, name: Name) -> Option<Ty<'p>> {
        matches!(ty, Ty::Module(..)).then(|| resolver.exported_macro(name)).flatten()
    }

    fn fields_are_shared(&self) -> bool {
        false
    }

    fn bind_method<'p>(&self, method: &mut Callee<'p>, _: &Ty<'p>) {
        // The `B` of `collect<B>` is not that of `impl<B, I, F> Iterator for Map<I, F>`.
        let own = &method.function().type_parameters;
        method.known.retain(|(name, _)| !own.contains(name));
    }
}

impl<'p> Resolver<'p> {
    fn deref_target(&self, receiver: &Ty<'p>) -> Option<Ty<'p>> {
        if receiver.standard_name() == Some("array") {
            return Some(Ty::Instance(self.builtin(Name::from("slice")).class()?, Rc::new([receiver.argument(0)])));
        }
        let scopes = self.class_scopes(receiver.class()?);
        let name = Name::from("Target");
        let (members, declaration) =
            scopes.list.iter().find_map(|members| Some((members, members.find(name, Access::Path).next()?)))?;
        Some(self.value_through(members, receiver, &[declaration], Access::Path).instance())
    }
}
