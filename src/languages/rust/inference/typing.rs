//! What Rust's calls and operators give.

use crate::languages::rust::RustRules;
use crate::resolve::*;
use crate::syntax::*;

impl Typing for RustRules {
    fn standard_types(&self) -> &'static StandardTypes {
        &StandardTypes {
            top: &[],
            roots: &[],
            sequences: &[],
            lists: &["Vec", "VecDeque", "slice", "array"],
            maps: &["HashMap", "BTreeMap"],
            strings: &["str", "String"],
            iterables: &["Iterator"],
            plain_data: &["str", "bool", "String"],
            common: &["Vec", "String", "Option", "Result", "Iterator"],
        }
    }

    fn construct<'p>(
        &self,
        resolver: &Resolver<'p>,
        class: ClassRef<'p>,
        _: &[Ty<'p>],
        count: usize,
        arguments: Arguments<'_, 'p>,
    ) -> Ty<'p> {
        let (file, members) = (class.0, class.class().scope);
        let owner = resolver.owner(class);
        let mut known = Substitution::new();
        for at in 0..count {
            for field in file.named(members, Name::from(&at.to_string()), Namespace::MEMBER) {
                resolver.unify(&resolver.value(file, file[field].value), &arguments(at), &mut known);
            }
        }
        resolver.substitute(&Ty::Instance(owner, resolver.type_parameters(owner)), &known)
    }

    fn element<'p>(&self, resolver: &Resolver<'p>, ty: &Ty<'p>) -> Ty<'p> {
        resolver.associated(ty, Name::from("Item"))
    }

    fn awaited<'p>(&self, resolver: &Resolver<'p>, ty: &Ty<'p>) -> Ty<'p> {
        match ty {
            Ty::Pending(value) => Ty::clone(value),
            _ => resolver.associated(ty, Name::from("Output")),
        }
    }

    fn unwrapped<'p>(&self, ty: &Ty<'p>) -> Ty<'p> {
        if ty.is_standard(&["Option", "Result"]) { ty.argument(0) } else { ty.opaque() }
    }

    fn dereferenced<'p>(&self, ty: &Ty<'p>) -> Ty<'p> {
        // A reference has the type of its target here, and any other type shows its target's members anyway.
        if ty.is_standard(&["pointer"]) { ty.argument(0) } else { ty.clone() }
    }

    fn hints_are_bounds(&self) -> bool {
        true
    }

    fn functions_take_type_arguments(&self) -> bool {
        true
    }
}
