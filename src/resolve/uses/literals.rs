//! The declared types that an object literal is written for.

use super::meanings::{class_of, function_of};
use super::sources::{Sources, all_bindings};
use crate::resolve::{Access, BindingRef, ClassRef, Ty};
use crate::syntax::{ClassKind, Expr, Name, Slot};

/// How far inside a declared type the literal's own may be, as in `Promise<{ rows: Row[] }>`.
const MAX_NESTING: usize = 3;
const MAX_TYPES: usize = 500;
const ACCESS: Access = Access::Dot { called: false };

impl<'p> Sources<'p> {
    /// The members that `key` fills: those of each type around its literal that has all of the literal's keys.
    pub fn filled_by(&self, key: BindingRef<'p>) -> Vec<BindingRef<'p>> {
        let Some(literal) = class_of(key).filter(|&it| is_literal(it)) else { return Vec::new() };
        let file = literal.0;
        let keys = || file.bindings_in(literal.class().scope).iter().map(|&id| file[id].name);
        let has = |ty: &Ty<'p>, name: Name| {
            self.resolver.member_lookup(ty, ACCESS).scopes().any(|it| it.find(name, ACCESS).next().is_some())
        };
        let (mut level, mut filled) = (self.types_around(literal, key), Vec::new());
        for _ in 0..=MAX_NESTING {
            let arms: Vec<&Ty> = level.iter().flat_map(Ty::arms).take(MAX_TYPES).collect();
            let declared = arms.iter().filter(|it| it.class().is_some_and(|it| it.class().kind != ClassKind::Object));
            for ty in declared.filter(|ty| keys().all(|name| has(ty, name))) {
                filled.extend(self.members(ty, ACCESS));
            }
            if !filled.is_empty() {
                break;
            }
            level = arms.into_iter().flat_map(|ty| self.types_inside(ty)).collect();
        }
        filled
    }

    /// What its callee expects, or else the types of the variables and functions that it is part of.
    fn types_around(&self, ClassRef(file, literal): ClassRef<'p>, key: BindingRef<'p>) -> Vec<Ty<'p>> {
        let slot = file.exprs.iter().find_map(|expr| {
            let Expr::Call { callee, arguments } = expr else { return None };
            let position = arguments.iter().position(|&it| file[it] == Expr::Class(literal))?;
            Some(Slot::Position { callee: *callee, position: u8::try_from(position).ok()? })
        });
        if let Some(slot @ Slot::Position { callee, .. }) = slot {
            // A standard collection is given what it holds.
            let receiver =
                if let Expr::Member { of, .. } = file[callee] { Some(self.resolver.value(file, of)) } else { None };
            let collection = receiver.filter(|it| it.standard_name().is_some());
            return [self.resolver.expected(file, slot)].into_iter().chain(collection).collect();
        }
        let around = all_bindings(file).filter(|it| it.binding().definition.covers(key.binding().span));
        around
            .map(|it| self.resolver.value(file, function_of(it).map_or(it.binding().value, |it| it.returns)))
            .collect()
    }

    fn types_inside(&self, ty: &Ty<'p>) -> Vec<Ty<'p>> {
        match ty {
            Ty::Pending(value) => vec![Ty::clone(value)],
            Ty::Tuple(items) => items.to_vec(),
            Ty::Instance(class, arguments) if class.0.is_standard() => arguments.to_vec(),
            &Ty::Instance(class @ ClassRef(file, _), ref arguments) => {
                let members = file.bindings_in(class.class().scope).iter();
                members.map(|&id| self.resolver.value(file, file[id].value)).chain(arguments.iter().cloned()).collect()
            }
            _ => Vec::new(),
        }
    }
}

/// An object that is written out, as opposed to the properties that are assigned to a name.
fn is_literal(class: ClassRef) -> bool {
    class.class().kind == ClassKind::Object && class.class().name.is_empty()
}
