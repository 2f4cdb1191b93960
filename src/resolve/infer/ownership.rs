//! Whether a declared name is the user's to change.

use super::member_scopes::Access;
use super::{ClassRef, Resolver};
use crate::resolve::{File, Vocabulary};
use crate::syntax::{
    Binding, BindingId, BindingKind, ClassId, ClassKind, Expr, ExprId, Name, Reference, ScopeKind, Usage,
};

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
            ScopeKind::Class(class) => self.is_dictated(ClassRef(file, class), binding),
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
    fn is_dictated(&self, class: ClassRef<'p>, member: &Binding) -> bool {
        let (ClassRef(file, id), name) = (class, member.name);
        if !self.semantics.member_names_are_contracts() {
            return false;
        }
        // What a library asks for, it also reads itself. What the project reads, it has most likely introduced.
        let is_read = || self.reads_member(file, name);
        if class.class().kind == ClassKind::Object {
            let is_function = matches!(file[member.value], Expr::Function(_));
            return !is_read() && (!is_function || is_argument(file, id));
        }
        let is_dictating = |base: &super::Ty<'p>| {
            let lookup = self.member_lookup(base, Access::Path);
            let is_test = name.starts_with("test");
            lookup.scopes().any(|members| members.find(name, Access::Path).next().is_some())
                || lookup.open && !is_test && (!is_read() || is_passed_up(file, name))
        };
        self.bases(class).iter().any(is_dictating)
    }

    /// Whether the project takes a member of this name from anything, other than to write it in `file`.
    fn reads_member(&self, file: &File, name: Name) -> bool {
        let is_write = |it: &&Reference| {
            it.name == name && it.usage == Usage::Write && matches!(file[it.expr], Expr::Member { .. })
        };
        self.name_index().counts(name).member_uses as usize > file.references.iter().filter(is_write).count()
    }
}

/// Whether an object literal is given to some call, whose callee then says what its keys are.
fn is_argument(file: &File, object: ClassId) -> bool {
    let has_object = |arguments: &[ExprId]| arguments.iter().any(|&it| file[it] == Expr::Class(object));
    file.exprs.iter().any(|expr| matches!(expr, Expr::Call { arguments, .. } if has_object(arguments)))
}

/// Whether the file asks a base class for this member, through `super`.
fn is_passed_up(file: &File, member: Name) -> bool {
    let is_super = |of: ExprId| matches!(file[of], Expr::Super(_));
    file.exprs.iter().any(|expr| matches!(*expr, Expr::Member { of, name, .. } if name == member && is_super(of)))
}
