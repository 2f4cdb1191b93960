//! Whether a declared name is the user's to change.

use super::member_scopes::Access;
use super::{ClassRef, Resolver};
use crate::correct::parts;
use crate::resolve::{File, Vocabulary};
use crate::syntax::{
    Binding, BindingId, BindingKind, ClassId, ClassKind, Expr, ExprId, Name, Reference, ScopeKind, Usage,
};

/// A hook that a library asks for seldom has so many words in its name.
const MIN_WORDS_OF_OWN_METHOD: usize = 3;
/// The first words of the methods that libraries call by a name that they put together.
const HOOK_VERBS: [&str; 4] = ["on", "do", "handle", "visit"];

/// Who chose a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ownership {
    /// An import, a base class, a trait, a callee or a data format.
    Imposed,
    /// Most likely the author, but only a template or code that was not read has a use for it.
    Likely,
    Own,
}

impl<'p> Resolver<'p> {
    pub fn ownership(&self, file: &'p File, id: BindingId) -> Ownership {
        let binding = &file[id];
        // `const { name } = thing`, `name = thing.name` and the key of `{ name }` copy a name from elsewhere.
        let is_copied = match file[binding.value] {
            Expr::Member { name, .. } | Expr::Destructured { name, .. } => name == binding.name,
            Expr::Name { name, at, .. } => name == binding.name && at == binding.span.start,
            _ => false,
        };
        if binding.kind == BindingKind::Import || is_copied || self.is_known_elsewhere(file, binding.name) {
            return Ownership::Imposed;
        }
        let in_scope = match file[binding.scope].kind {
            ScopeKind::Impl if file.impls.iter().any(|it| it.scope == binding.scope && it.implements.is_some()) => {
                Ownership::Imposed
            }
            ScopeKind::Class(class) if self.semantics.member_names_are_contracts() => {
                self.ownership_of_member(ClassRef(file, class), binding)
            }
            _ => Ownership::Own,
        };
        let is_named_in_data = binding.kind == BindingKind::Field && file.words.quoted.contains(&binding.name);
        if is_named_in_data { Ownership::Imposed } else { in_scope }
    }

    /// Whether the standard library, a well-known package or a dependency has the name.
    pub fn is_known_elsewhere(&self, file: &'p File, name: Name) -> bool {
        let popularity = Vocabulary::of(self.language).popularity(&name);
        popularity.is_standard_member
            || popularity.is_standard_argument
            || popularity.as_member > 1
            || self.is_in_a_dependency(file, &name)
    }

    /// A member's name may be dictated by a base class, or by whoever reads the object.
    fn ownership_of_member(&self, class: ClassRef<'p>, member: &Binding) -> Ownership {
        let (ClassRef(file, id), name) = (class, member.name);
        let is_function = member.kind == BindingKind::Function || matches!(file[member.value], Expr::Function(_));
        // What a library asks for, it also reads itself. What the project reads, it has most likely introduced.
        let is_read = || self.reads_member(file, name);
        if class.class().kind == ClassKind::Object {
            return match () {
                () if is_read() => Ownership::Own,
                () if is_argument(file, id) => Ownership::Imposed,
                () if is_function => Ownership::Own,
                () => Ownership::Likely,
            };
        }
        let beside = |base: &super::Ty<'p>| {
            let lookup = self.member_lookup(base, Access::Path);
            match () {
                () if lookup.scopes().any(|members| members.find(name, Access::Path).next().is_some()) => {
                    Ownership::Imposed
                }
                () if !lookup.open || name.starts_with("test") => Ownership::Own,
                () if is_passed_up(file, name) => Ownership::Imposed,
                () if is_read() => Ownership::Own,
                () if is_function && may_be_hook(&name) => Ownership::Imposed,
                () => Ownership::Likely,
            }
        };
        self.bases(class).iter().map(beside).min().unwrap_or(Ownership::Own)
    }

    /// Whether the project takes a member of this name from anything, other than to write it in `file`.
    fn reads_member(&self, file: &File, name: Name) -> bool {
        let is_write = |it: &&Reference| {
            it.name == name && it.usage == Usage::Write && matches!(file[it.expr], Expr::Member { .. })
        };
        self.name_index().counts(name).member_uses as usize > file.references.iter().filter(is_write).count()
    }
}

fn may_be_hook(method: &str) -> bool {
    parts(method).count() < MIN_WORDS_OF_OWN_METHOD || parts(method).next().is_some_and(|it| HOOK_VERBS.contains(&it))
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
