//! What Python's calls and operators give.

use std::rc::Rc;

use crate::languages::python::PythonRules;
use crate::resolve::*;
use crate::syntax::*;

impl Typing for PythonRules {
    fn standard_types(&self) -> &'static StandardTypes {
        &StandardTypes {
            top: &["object"],
            roots: &["object", "type"],
            sequences: &["list", "tuple", "Sequence", "Array"],
            lists: &["list", "tuple", "Sequence", "MutableSequence", "deque", "array", "Array"],
            maps: &["dict", "Mapping", "MutableMapping", "defaultdict", "OrderedDict"],
            strings: &["str"],
            iterables: &["Iterable", "Iterator", "Sequence", "Reversible"],
            plain_data: &["str", "bytes", "int", "float", "bool", "list", "dict", "set", "tuple"],
            common: &["str", "list", "dict", "set"],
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
        let (file, instance) = (class.0, Ty::Instance(class, given.into()));
        let chooses =
            !file.is_standard() && file.named(class.class().scope, "__new__".into(), Namespace::VALUE).count() > 0;
        if chooses || instance.is_standard(&["object", "type"]) {
            Ty::union([instance, Ty::Unknown])
        } else if count > 0 && instance.is_standard(&["list", "set", "tuple", "frozenset", "reversed", "enumerate"]) {
            Ty::Instance(class, Rc::new([arguments(0).map(|arm| resolver.element(arm))]))
        } else {
            instance
        }
    }

    fn constructor<'p>(&self, resolver: &Resolver<'p>, class: &Ty<'p>) -> Option<Ty<'p>> {
        Some(resolver.member(&class.instance(), Name::from("__init__"), Access::Dot { called: true }))
    }

    fn element<'p>(&self, resolver: &Resolver<'p>, ty: &Ty<'p>) -> Ty<'p> {
        match ty {
            Ty::Instance(..) => resolver.call_method(&resolver.call_method(ty, "__iter__", 0), "__next__", 0),
            _ => Ty::Unknown,
        }
    }

    fn awaited<'p>(&self, _: &Resolver<'p>, ty: &Ty<'p>) -> Ty<'p> {
        match (ty, ty.standard_name()) {
            (Ty::Pending(value), _) => Ty::clone(value),
            (_, Some("Awaitable" | "Future" | "Task")) => ty.argument(0),
            (_, Some("Coroutine")) => ty.argument(2),
            _ => ty.opaque(),
        }
    }

    fn implicit_type_parameters<'p>(&self, resolver: &Resolver<'p>, class: ClassRef<'p>) -> Option<Types<'p>> {
        // They come in the order in which the bases mention them.
        let (file, declared) = (class.0, class.class());
        let explicit =
            declared.bases.iter().filter(|&&base| file.head(base).is_some_and(|name| self.is_marker_base(name)));
        let mut found: Vec<Ty<'p>> = Vec::new();
        for &base in explicit.chain(&declared.bases) {
            if let Expr::Apply { arguments, .. } = &file[base] {
                for ty in arguments.iter().map(|&argument| resolver.value(file, argument)) {
                    if matches!(ty, Ty::Parameter(..)) && !found.contains(&ty) {
                        found.push(ty);
                    }
                }
            }
        }
        Some(found.into())
    }

    fn is_marker_base(&self, name: Name) -> bool {
        name == "Generic" || name == "Protocol"
    }
}

impl<'p> Resolver<'p> {
    fn call_method(&self, receiver: &Ty<'p>, name: &str, count: usize) -> Ty<'p> {
        let method = self.member(receiver, Name::from(name), Access::Dot { called: true });
        self.result(&method, count)
    }
}
