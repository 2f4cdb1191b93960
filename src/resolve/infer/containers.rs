//! What is inside a value: its elements, what it awaits to, and what it points at.

use super::members::Access;
use super::{Resolver, Ty};
use crate::Language;
use crate::syntax::Name;

impl<'p> Resolver<'p> {
    fn call_method(&self, receiver: &Ty<'p>, name: &str, count: usize) -> Ty<'p> {
        let method = self.member(receiver, Name::from(name), Access::Dot { called: true });
        self.result(&method, count)
    }

    /// What iterating over `ty` yields.
    pub(super) fn element(&self, ty: &Ty<'p>) -> Ty<'p> {
        match (self.language, ty.standard_name()) {
            _ if ty.is_opaque() => ty.opaque(),
            (Language::Rust, _) => self.associated(ty, Name::from("Item")),
            _ if !matches!(ty, Ty::Instance(..)) => Ty::Unknown,
            (Language::Python, _) => self.call_method(&self.call_method(ty, "__iter__", 0), "__next__", 0),
            (_, Some("Map")) => Ty::Tuple([ty.argument(0), ty.argument(1)].into()),
            (_, Some("String")) => ty.clone(),
            (_, Some(name)) if ["Array", "Set", "Iterator", "Iterable"].iter().any(|it| name.ends_with(it)) => {
                ty.argument(0)
            }
            _ => Ty::Unknown,
        }
    }

    pub(super) fn nth(&self, ty: &Ty<'p>, index: usize) -> Ty<'p> {
        match ty {
            Ty::Tuple(items) => items.get(index).cloned().unwrap_or(Ty::Unknown),
            _ if matches!(ty.standard_name(), Some("list" | "tuple" | "Sequence" | "Array")) => ty.argument(0),
            _ => ty.opaque(),
        }
    }

    /// What a subscript of `ty` gives.
    pub(super) fn indexed(&self, ty: &Ty<'p>) -> Ty<'p> {
        match ty.standard_name() {
            Some("list" | "tuple" | "Sequence" | "MutableSequence" | "deque" | "Array") => ty.argument(0),
            Some("Vec" | "VecDeque" | "slice" | "array") => ty.argument(0),
            Some("dict" | "Mapping" | "MutableMapping" | "defaultdict" | "OrderedDict" | "HashMap" | "BTreeMap") => {
                ty.argument(1)
            }
            Some("str" | "String") => ty.clone(),
            _ => ty.opaque(),
        }
    }

    pub(super) fn awaited(&self, ty: &Ty<'p>) -> Ty<'p> {
        match (ty, self.language, ty.standard_name()) {
            (Ty::Pending(value), Language::JavaScript, _) => value.map(|arm| self.awaited(arm)),
            (Ty::Pending(value), ..) => Ty::clone(value),
            (_, Language::Rust, _) => self.associated(ty, Name::from("Output")),
            (_, _, Some("Promise" | "PromiseLike" | "Awaitable" | "Future" | "Task")) => ty.argument(0),
            (_, _, Some("Coroutine")) => ty.argument(2),
            (Ty::Module(..), Language::JavaScript, _) => ty.clone(),
            _ => ty.opaque(),
        }
    }

    /// What `?` leaves of `ty`.
    pub(super) fn unwrapped(&self, ty: &Ty<'p>) -> Ty<'p> {
        if matches!(ty.standard_name(), Some("Option" | "Result")) { ty.argument(0) } else { ty.opaque() }
    }

    /// `*value`. A reference has the type of its target here, and any other type shows its target's members anyway.
    pub(super) fn dereferenced(&self, ty: &Ty<'p>) -> Ty<'p> {
        if ty.standard_name() == Some("pointer") { ty.argument(0) } else { ty.clone() }
    }
}
