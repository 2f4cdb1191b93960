//! What the checker asks of a language about a reference that was not found. Most answers are innocent accounts of it:
//! to give one wrongly misses a typo, and to leave one out raises a false alarm.

use super::arguments::Signature;
use super::candidates::Candidates;
use super::checker::{ReferenceChecker, UnresolvedReference};
use super::members::MissingMember;
use crate::correct::Features;
use crate::resolve::File;
use crate::resolve::infer::{Access, BindingRef, NameUse, Resolver, Ty};
use crate::syntax::{Name, Namespace, Position, Reference, Span};

/// What a module is to the code that imports it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ModuleRole {
    /// The start of a path, which is neither a value nor a type.
    Path,
    /// A value that only has members.
    Object,
    /// Any value, such as a function or a class.
    Value,
}

/// A name for the compiler or the build that is not on the list that it has to come from.
pub struct UnlistedName<'p> {
    pub span: Span,
    /// What is wrong with it, as the rest of a sentence that starts with the name.
    pub complaint: String,
    /// The names on the list that it may be a slip for.
    pub near: Vec<&'p str>,
}

/// Bare names that no scope binds.
pub trait NameEvidence {
    /// The file's names for its compiler, such as conditions of the build, that are not known there.
    fn unlisted_names<'p>(&self, _resolver: &Resolver<'p>, _file: &'p File, _text: &str) -> Vec<UnlistedName<'p>> {
        Vec::new()
    }

    /// Words of the language that stand where a name could.
    fn literals(&self) -> &'static [&'static str];

    /// Names that exist with no declaration, beside those of the standard library, separated by spaces.
    fn implicit_names(&self) -> &'static str {
        ""
    }

    /// Whether the name exists all the same, and so does not count as unbound.
    fn exists_undeclared<'p>(&self, _checker: &ReferenceChecker<'_, 'p>, _name: NameUse<'p>) -> bool {
        false
    }

    /// Whether the running program, or a tool, may create the name.
    fn may_be_created<'p>(&self, _checker: &ReferenceChecker<'_, 'p>, _name: Name) -> bool {
        false
    }

    /// Whether some host that the file is not known to run in has the name.
    fn is_host_global(&self, _name: Name, _namespace: Namespace) -> bool {
        false
    }

    /// Whether any other file of the project could declare the name.
    fn may_be_declared_elsewhere(&self, _reference: &Reference, _namespace: Namespace) -> bool {
        false
    }

    /// Whether a dependency could supply the name with no import of it.
    fn may_come_from_a_dependency<'p>(
        &self,
        _checker: &ReferenceChecker<'_, 'p>,
        _reference: &Reference,
        _namespace: Namespace,
    ) -> bool {
        false
    }

    /// The one class whose name can stand at the reference, if its place says so.
    fn required_class(&self, _file: &File, _reference: &Reference) -> Option<Name> {
        None
    }

    /// Offers the names that can stand here though no scope lists them.
    fn add_unlisted<'p>(&self, _candidates: &mut Candidates<'_, 'p>, _namespace: Namespace) {}

    /// The type whose members a name may lack a qualifier for, if that is not just the type of the receiver.
    fn enclosing_type<'p>(&self, _checker: &ReferenceChecker<'_, 'p>, _name: NameUse<'p>) -> Option<Ty<'p>> {
        None
    }

    /// What stands before a member of that type that takes no receiver.
    fn static_qualifier<'p>(&self, _member: BindingRef<'p>) -> Option<&'static str> {
        None
    }

    /// Whether to assign to a name that is not there makes a new local variable, with no keyword to say so.
    fn assignment_declares(&self) -> bool {
        false
    }

    /// Whether the value of a field may be worked out after its declaration, and so name the field.
    fn fields_may_name_themselves(&self) -> bool {
        false
    }

    /// Whether a program goes on past the reference, if the name is not there.
    fn tolerates_missing(&self, _reference: &Reference, _features: &Features) -> bool {
        false
    }
}

/// Members and arguments that no declaration lists.
pub trait MemberEvidence {
    /// Whether something speaks for this very name.
    fn may_exist_unseen<'p>(&self, checker: &ReferenceChecker<'_, 'p>, member: &MissingMember<'p>) -> bool;

    /// Whether the code says itself that the receiver makes members up.
    fn is_dynamic<'p>(&self, _checker: &ReferenceChecker<'_, 'p>, _member: &MissingMember<'p>) -> bool {
        false
    }

    /// Whether the file imports something unread that can add methods to any type.
    fn imports_unread_methods<'p>(&self, _checker: &ReferenceChecker<'_, 'p>) -> bool {
        false
    }

    /// Whether a function can add members to an object that `file` gives it.
    fn objects_gain_members(&self, _file: &File) -> bool {
        true
    }

    /// Whether conventions allow the name for what `access` reaches. If not, its use elsewhere says nothing.
    fn is_conventional(&self, _name: Name, _access: Access) -> bool {
        true
    }

    /// Whether a dependency may be read from stubs, which leave out what it adds as it runs.
    fn dependencies_have_stubs(&self) -> bool {
        false
    }

    /// Whether `file` can reach only what a dependency declares for its users, which is all in one style.
    fn hides_private_members(&self, _file: &File) -> bool {
        false
    }

    /// Whether a base that was not read may hold the private `_name` behind a public `name`.
    fn bases_have_private_twins(&self) -> bool {
        true
    }

    /// Whether a public `name` that was not seen may stand before a private `_name`.
    fn wraps_private_members(&self) -> bool {
        false
    }

    /// Whether some standard type, module or function once had this name, where the file may be that old.
    fn is_retired<'p>(&self, _checker: &ReferenceChecker<'_, 'p>, _name: Name) -> bool {
        false
    }

    /// Whether something that is known to be standard may have had it.
    fn may_be_retired<'p>(&self, _checker: &ReferenceChecker<'_, 'p>, _name: Name) -> bool {
        false
    }

    /// Adds the names that `callee` takes its arguments by.
    fn read_signature<'p>(&self, _checker: &ReferenceChecker<'_, 'p>, signature: &mut Signature<'p>, _callee: &Ty<'p>) {
        signature.is_open = true;
    }

    /// Whether the language calls a member of this name by itself, on whichever class has it.
    fn is_special(&self, _name: &str) -> bool {
        false
    }

    /// The name of the method that sets an instance up, if there is one.
    fn constructor_name(&self) -> &'static str {
        ""
    }

    /// The strings that the standard library knows at a position: at least all those that are near `typed`.
    fn standard_strings(&self, _position: &Position, _typed: &str) -> Vec<Name> {
        Vec::new()
    }

    /// Whether the keys of a literal are the declared fields of its type.
    fn keys_are_fields(&self) -> bool {
        false
    }
}

/// Modules that are not found, and names that may only lack their import.
pub trait ImportEvidence {
    /// What a module is to the code that imports it.
    fn module_role(&self) -> ModuleRole;

    /// Judges a reference to a module. `None` if it exists, or may.
    fn check_module<'p>(
        &self,
        _checker: &ReferenceChecker<'_, 'p>,
        _reference: &'p Reference,
    ) -> Option<UnresolvedReference<'p>> {
        None
    }

    /// Whether a package such as `glob-parent` is imported under its words in another style.
    fn restyles_package_names(&self) -> bool {
        false
    }

    /// Whether other code can set a module's globals, as in `plugin.settings = …`.
    fn globals_are_assignable(&self) -> bool {
        false
    }
}
