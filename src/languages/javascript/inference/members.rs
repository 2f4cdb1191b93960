//! Where a value's members are in JavaScript.

use std::rc::Rc;

use crate::languages::javascript::JavaScriptRules;
use crate::resolve::*;
use crate::syntax::*;

impl Members for JavaScriptRules {
    fn add_members<'p>(&self, resolver: &Resolver<'p>, lookup: &mut MemberLookup<'p>, ty: &Ty<'p>, access: Access) {
        match ty {
            Ty::Class(class, _) | Ty::Instance(class, _) => lookup.push(ty, resolver.class_scopes(*class)),
            Ty::Pending(value) => {
                let class = resolver.builtin(Name::from("Promise")).class();
                let promise = class.map_or(Ty::Unknown, |class| Ty::Instance(class, Rc::new([Ty::clone(value)])));
                resolver.widen_to(lookup, &promise, access);
            }
            _ => lookup.open = true,
        }
    }

    fn implicit_member<'p>(&self, _: &Resolver<'p>, ty: &Ty<'p>, name: Name) -> Option<Ty<'p>> {
        match name.as_str() {
            "default" if matches!(ty, Ty::Module(..)) => Some(ty.clone()),
            "prototype" => Some(ty.instance()),
            _ => None,
        }
    }
}
