//! Where a value's members are in JavaScript.

use std::rc::Rc;

use crate::languages::javascript::JavaScriptRules;
use crate::languages::javascript::modules::is_declaration_file;
use crate::resolve::*;
use crate::syntax::*;

impl Members for JavaScriptRules {
    fn add_members<'p>(&self, resolver: &Resolver<'p>, lookup: &mut MemberLookup<'p>, ty: &Ty<'p>, access: Access) {
        match ty {
            // A value of an enum is a number or a string.
            Ty::Instance(class, _) if class.class().kind == ClassKind::Enum => lookup.open = true,
            Ty::Class(class, _) | Ty::Instance(class, _) => lookup.push(ty, resolver.class_scopes(*class)),
            Ty::Pending(value) => {
                let class = resolver.builtin(Name::from("Promise")).class();
                let promise = class.map_or(Ty::Unknown, |class| Ty::Instance(class, Rc::new([Ty::clone(value)])));
                resolver.widen_to(lookup, &promise, access);
            }
            _ => lookup.open = true,
        }
    }

    fn implicit_member<'p>(&self, resolver: &Resolver<'p>, ty: &Ty<'p>, name: Name) -> Option<Ty<'p>> {
        match name.as_str() {
            "default" if matches!(ty, Ty::Module(..)) => Some(ty.clone()),
            "prototype" => Some(ty.instance()),
            _ => unexported_declaration(resolver, ty, name),
        }
    }
}

/// A declaration file exports all that it declares, with or without the keyword. So do the standard modules their types.
fn unexported_declaration<'p>(resolver: &Resolver<'p>, ty: &Ty<'p>, name: Name) -> Option<Ty<'p>> {
    let &Ty::Module(file, _) = ty else { return None };
    let namespace = match file.is_standard() {
        true => Namespace::TYPE,
        false => is_declaration_file(&file.path).then_some(Namespace::ITEM)?,
    };
    let declared: Vec<BindingRef> = file.named(ScopeId::FILE, name, namespace).map(|id| BindingRef(file, id)).collect();
    (!declared.is_empty()).then(|| resolver.value_of_bindings(&declared))
}
