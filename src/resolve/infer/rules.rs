//! What inference asks of a language. Wherever a rule is unsure, [`Ty::Unknown`] is the safe answer.

use std::ops::ControlFlow;

use super::member_scopes::{Access, MemberLookup, MemberScopes};
use super::resolver::Resolver;
use super::ty::{Arguments, BindingRef, Callee, ClassRef, Ty, Types};
use crate::resolve::File;
use crate::syntax::{Binding, Name, Namespace, ScopeId};

/// A bare name at its place in a file.
#[derive(Clone, Copy)]
pub struct NameUse<'p> {
    pub file: &'p File,
    pub name: Name,
    pub scope: ScopeId,
    pub namespace: Namespace,
    pub at: u32,
}

/// The standard classes that inference knows by name.
pub struct StandardTypes {
    /// Every value is an instance of these.
    pub top: &'static [&'static str],
    /// Every class has the members of these.
    pub roots: &'static [&'static str],
    /// A pattern takes their items apart, and each is of the first type argument.
    pub sequences: &'static [&'static str],
    /// A subscript gives the first type argument.
    pub lists: &'static [&'static str],
    /// A subscript gives the second.
    pub maps: &'static [&'static str],
    /// A subscript gives the same type.
    pub strings: &'static [&'static str],
    /// As the type of a parameter, these accept whatever can be iterated.
    pub iterables: &'static [&'static str],
    /// Their values cannot be called.
    pub plain_data: &'static [&'static str],
    /// What most untyped variables turn out to be.
    pub common: &'static [&'static str],
}

/// Which bindings a bare name sees, and what it is then.
pub trait Scoping {
    /// The scopes of the standard library that `file` sees after its own.
    fn standard_scopes<'p>(&self, resolver: &Resolver<'p>, file: &'p File) -> Vec<(&'p File, ScopeId)>;

    /// Whether a binding in one of those scopes needs no import, and is no detail of its stub.
    fn is_global(&self, _binding: &Binding) -> bool {
        true
    }

    /// A standard class or value, whatever a file binds to its name.
    fn builtin<'p>(&self, resolver: &Resolver<'p>, name: Name) -> Ty<'p>;

    /// Whether the statements of a class's body see its members as bare names.
    fn class_body_is_a_scope(&self) -> bool {
        false
    }

    /// Whether to bind a name again makes a new variable. If not, the variable may have the value of any of its
    /// bindings.
    fn rebinding_shadows(&self) -> bool {
        false
    }

    /// Whether an import's path is looked up in the scope that the import binds in, where it must not find itself.
    fn imports_are_lexical(&self) -> bool {
        false
    }

    /// What a name means whatever the scopes around it bind.
    fn fixed_value<'p>(&self, _resolver: &Resolver<'p>, _name: NameUse<'p>) -> Option<Ty<'p>> {
        None
    }

    /// What a name means if no scope binds it.
    fn unbound_value<'p>(&self, _resolver: &Resolver<'p>, _name: NameUse<'p>) -> Option<Ty<'p>> {
        None
    }

    /// What a name means, given the bindings that it sees. There is at least one.
    fn bound_value<'p>(&self, resolver: &Resolver<'p>, name: NameUse<'p>, bindings: &[BindingRef<'p>]) -> Ty<'p> {
        resolver.narrowed(resolver.value_of_bindings(bindings), name, bindings[0])
    }
}

/// What calls, generics and operators give.
pub trait Typing {
    /// The standard classes that the shared rules know by name.
    fn standard_types(&self) -> &'static StandardTypes;

    /// What calling `class`, with the type arguments `given`, on `count` arguments makes.
    fn construct<'p>(
        &self,
        resolver: &Resolver<'p>,
        class: ClassRef<'p>,
        given: &[Ty<'p>],
        count: usize,
        arguments: Arguments<'_, 'p>,
    ) -> Ty<'p>;

    /// The function whose parameters a call of `class` fills.
    fn constructor<'p>(&self, _resolver: &Resolver<'p>, _class: &Ty<'p>) -> Option<Ty<'p>> {
        None
    }

    /// Whether a call with the wrong number of arguments fails, so that their number picks among overloads.
    fn checks_arity(&self) -> bool {
        true
    }

    /// What iterating over `ty`, which is not opaque, yields.
    fn element<'p>(&self, resolver: &Resolver<'p>, ty: &Ty<'p>) -> Ty<'p>;

    /// What a subscript of `ty` gives, if that is none of the standard types.
    fn subscript<'p>(&self, _resolver: &Resolver<'p>, ty: &Ty<'p>) -> Ty<'p> {
        ty.opaque()
    }

    /// What awaiting `ty` gives.
    fn awaited<'p>(&self, resolver: &Resolver<'p>, ty: &Ty<'p>) -> Ty<'p>;

    /// What is left of `ty` once an operator has passed its failure on.
    fn unwrapped<'p>(&self, ty: &Ty<'p>) -> Ty<'p> {
        ty.opaque()
    }

    /// What `ty` points at.
    fn dereferenced<'p>(&self, ty: &Ty<'p>) -> Ty<'p> {
        ty.clone()
    }

    /// Whether hints are only ever the bounds of type parameters. If not, those of a variable are further values of it.
    fn hints_are_bounds(&self) -> bool {
        false
    }

    /// Whether a function can be given type arguments.
    fn functions_take_type_arguments(&self) -> bool {
        false
    }

    /// The type parameters of a class that lists none.
    fn implicit_type_parameters<'p>(&self, _resolver: &Resolver<'p>, _class: ClassRef<'p>) -> Option<Types<'p>> {
        None
    }

    /// Whether a base of this name only declares type parameters, and adds no members.
    fn is_marker_base(&self, _name: Name) -> bool {
        false
    }
}

/// Where the members of a value are.
pub trait Members {
    /// Whether `access` can reach a member.
    fn reaches(&self, _access: Access, _member: &Binding) -> bool {
        true
    }

    /// Enough sorts of access to reach every member.
    fn accesses(&self) -> &'static [Access] {
        &[Access::Path]
    }

    /// Adds the scopes of a class, an instance or another value that the shared rules know nothing of.
    fn add_members<'p>(&self, resolver: &Resolver<'p>, lookup: &mut MemberLookup<'p>, ty: &Ty<'p>, access: Access);

    /// Adds, last of all, the scopes that any type may have.
    fn add_blanket_members<'p>(&self, _resolver: &Resolver<'p>, _lookup: &mut MemberLookup<'p>, _ty: &Ty<'p>) {}

    /// Adds the scopes that give a class members from outside its declaration.
    fn add_extensions<'p>(&self, _resolver: &Resolver<'p>, _tables: &mut MemberScopes<'p>, _class: ClassRef<'p>) {}

    /// Breaks with a member that the language itself defines, or with `None` if it rules the member out.
    fn intrinsic_member<'p>(&self, _resolver: &Resolver<'p>, _ty: &Ty<'p>, _name: Name) -> ControlFlow<Option<Ty<'p>>> {
        ControlFlow::Continue(())
    }

    /// A member that no scope lists.
    fn implicit_member<'p>(&self, resolver: &Resolver<'p>, ty: &Ty<'p>, name: Name) -> Option<Ty<'p>>;

    /// Whether a subclass may assign a field that its base declares, so that neither says it all.
    fn fields_are_shared(&self) -> bool {
        true
    }

    /// Whether a base that was not read may turn a class's attributes into something else.
    fn bases_rewrite_attributes(&self) -> bool {
        false
    }

    /// Whether an attribute that holds an instance of `class` gives something else when it is read.
    fn is_descriptor<'p>(&self, _resolver: &Resolver<'p>, _class: ClassRef<'p>) -> bool {
        false
    }

    /// Adjusts a method that was read from `receiver`.
    fn bind_method<'p>(&self, _method: &mut Callee<'p>, _receiver: &Ty<'p>) {}
}
