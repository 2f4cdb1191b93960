//! What is inside a value: its elements and items.

use super::{Resolver, Ty};

impl<'p> Resolver<'p> {
    /// What iterating over `ty` yields.
    pub fn element(&self, ty: &Ty<'p>) -> Ty<'p> {
        if ty.is_opaque() { ty.opaque() } else { self.semantics.element(self, ty) }
    }

    /// What a subscript of `ty` gives.
    pub(super) fn indexed(&self, ty: &Ty<'p>) -> Ty<'p> {
        let types = self.semantics.standard_types();
        match ty.standard_name() {
            Some(name) if types.lists.contains(&name) => ty.argument(0),
            Some(name) if types.maps.contains(&name) => ty.argument(1),
            Some(name) if types.strings.contains(&name) => ty.clone(),
            _ => self.semantics.subscript(self, ty),
        }
    }

    pub(super) fn nth(&self, ty: &Ty<'p>, index: usize) -> Ty<'p> {
        match ty {
            Ty::Tuple(items) => items.get(index).cloned().unwrap_or(Ty::Unknown),
            _ if ty.is_standard(self.semantics.standard_types().sequences) => ty.argument(0),
            _ => ty.opaque(),
        }
    }
}
