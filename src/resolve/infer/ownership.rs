//! Whether a declared name is the user's to change.

use super::members::Access;
use super::{ClassRef, Resolver};
use crate::Language;
use crate::resolve::{File, Vocabulary};
use crate::syntax::{BindingId, BindingKind, ClassKind, Expr, Name, ScopeKind};

impl<'p> Resolver<'p> {
    /// Whether the author chose the name, rather than an import, a base class, a trait or a data format.
    pub fn owns(&self, file: &'p File, id: BindingId) -> bool {
        let binding = &file[id];
        let popularity = Vocabulary::of(self.language).popularity(&binding.name);
        let is_well_known =
            popularity.is_standard_member || popularity.is_standard_argument || popularity.as_member > 1;
        // `const { name } = thing` and `name = thing.name` copy a name from elsewhere.
        let is_copied = matches!(file[binding.value], Expr::Member { name, .. } | Expr::Destructured { name, .. } if name == binding.name);
        let is_imposed = match file[binding.scope].kind {
            ScopeKind::Impl => file.impls.iter().any(|it| it.scope == binding.scope && it.implements.is_some()),
            ScopeKind::Class(class) => self.inherits_names(ClassRef(file, class), binding.name),
            _ => false,
        };
        let is_named_in_data = binding.kind == BindingKind::Field && file.words.quoted.contains(&binding.name);
        binding.kind != BindingKind::Import
            && !is_well_known
            && !is_copied
            && !is_imposed
            && !is_named_in_data
            && !self.is_in_a_dependency(file, &binding.name)
    }

    /// Whether a member's name may be dictated by a base class, or by whoever reads the object.
    fn inherits_names(&self, class: ClassRef<'p>, name: Name) -> bool {
        if self.language == Language::Rust {
            return false;
        }
        let is_imposing = |base: &super::Ty<'p>| {
            let surface = self.surface(base, Access::Path);
            surface.open || surface.tables().any(|table| table.find(name, Access::Path).next().is_some())
        };
        class.class().kind == ClassKind::Object || self.bases(class).iter().any(is_imposing)
    }
}
