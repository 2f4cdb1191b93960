//! Where a value's members are in Python.

use crate::languages::python::PythonRules;
use crate::resolve::*;
use crate::syntax::*;

impl Members for PythonRules {
    fn add_members<'p>(&self, resolver: &Resolver<'p>, lookup: &mut MemberLookup<'p>, ty: &Ty<'p>, access: Access) {
        match ty {
            Ty::Class(class, _) | Ty::Instance(class, _) => {
                lookup.push(ty, resolver.class_scopes(*class));
                lookup.open |= class.is_mixin();
                let root = resolver.builtin(Name::from(if matches!(ty, Ty::Class(..)) { "type" } else { "object" }));
                if let Some(root) = root.class() {
                    lookup.push_closed(ty, resolver.class_scopes(root));
                }
            }
            Ty::Tuple(_) => resolver.widen_to(lookup, &resolver.builtin(Name::from("tuple")).instance(), access),
            _ => lookup.open = true,
        }
    }

    fn implicit_member<'p>(&self, resolver: &Resolver<'p>, ty: &Ty<'p>, name: Name) -> Option<Ty<'p>> {
        resolver.submodule(ty, &name)
    }

    fn bases_rewrite_attributes(&self) -> bool {
        true
    }

    fn is_descriptor<'p>(&self, resolver: &Resolver<'p>, class: ClassRef<'p>) -> bool {
        let name = Name::from("__get__");
        resolver.class_scopes(class).list.iter().any(|members| members.find(name, Access::Path).next().is_some())
    }

    fn bind_method<'p>(&self, method: &mut Callee<'p>, receiver: &Ty<'p>) {
        // A method read from its class still needs its `self`, unless it is a class method.
        method.is_bound &= !matches!(receiver, Ty::Class(..)) || method.function().is_class_method;
    }
}

impl ClassRef<'_> {
    /// A mixin uses the members of classes that it does not name. The classes that it is mixed into do not.
    pub(in crate::languages::python) fn is_mixin(self) -> bool {
        let name = self.class().name;
        ["Mixin", "MixIn", "mixin"].iter().any(|it| name.ends_with(it))
    }
}
