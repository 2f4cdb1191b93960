//! What JavaScript's calls and operators give.

use std::rc::Rc;

use crate::languages::javascript::JavaScriptRules;
use crate::languages::javascript::syntax::INDEXED;
use crate::resolve::*;
use crate::syntax::Name;

impl Typing for JavaScriptRules {
    fn standard_types(&self) -> &'static StandardTypes {
        &StandardTypes {
            top: &[],
            roots: &[],
            sequences: &["Array"],
            lists: &["Array"],
            maps: &[],
            strings: &["String"],
            iterables: &["Iterable", "Iterator", "ArrayLike"],
            plain_data: &["String", "Number", "Array", "RegExp"],
            common: &["Array", "String", "Map", "Set", "Promise", "RegExp", "HTMLElement"],
        }
    }

    fn construct<'p>(
        &self,
        resolver: &Resolver<'p>,
        class: ClassRef<'p>,
        given: &[Ty<'p>],
        count: usize,
        arguments: Arguments<'_, 'p>,
    ) -> Ty<'p> {
        let instance = Ty::Instance(class, given.into());
        match instance.standard_name() {
            Some("Proxy" | "Object" | "Function") => Ty::union([instance, Ty::Unknown]),
            Some("Set") if count > 0 => Ty::Instance(class, Rc::new([arguments(0).map(|arm| resolver.element(arm))])),
            _ => instance,
        }
    }

    fn functions_take_type_arguments(&self) -> bool {
        true
    }

    fn subscript<'p>(&self, resolver: &Resolver<'p>, ty: &Ty<'p>) -> Ty<'p> {
        resolver.member(ty, Name::from(INDEXED), Access::Path)
    }

    fn checks_arity(&self) -> bool {
        false
    }

    fn element<'p>(&self, _: &Resolver<'p>, ty: &Ty<'p>) -> Ty<'p> {
        match ty.standard_name().filter(|_| matches!(ty, Ty::Instance(..))) {
            Some("Map" | "ReadonlyMap") => Ty::Tuple([ty.argument(0), ty.argument(1)].into()),
            Some("String") => ty.clone(),
            Some(name) if ["Array", "Set", "Iterator", "Iterable"].iter().any(|it| name.ends_with(it)) => {
                ty.argument(0)
            }
            _ => Ty::Unknown,
        }
    }

    fn awaited<'p>(&self, resolver: &Resolver<'p>, ty: &Ty<'p>) -> Ty<'p> {
        match ty {
            Ty::Pending(value) => value.map(|arm| resolver.semantics.awaited(resolver, arm)),
            Ty::Module(..) => ty.clone(),
            _ if ty.is_standard(&["Promise", "PromiseLike"]) => ty.argument(0),
            Ty::Instance(..) | Ty::Class(..) if !may_be_thenable(resolver, ty) => ty.clone(),
            _ => ty.opaque(),
        }
    }
}

fn may_be_thenable<'p>(resolver: &Resolver<'p>, ty: &Ty<'p>) -> bool {
    let lookup = resolver.member_lookup(ty, Access::Path);
    lookup.open || lookup.scopes().any(|scope| scope.find(Name::from("then"), Access::Path).next().is_some())
}
