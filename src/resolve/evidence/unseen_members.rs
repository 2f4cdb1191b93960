//! The ways in which a receiver may have a member that none of its tables lists.

use super::ReferenceChecker;
use super::members::{MAX_COPIES, MissingMember};
use crate::Language;
use crate::resolve::index::Origin;
use crate::resolve::infer::{Access, MemberScope, Ty};
use crate::syntax::{Binding, BindingKind, Class, ClassKind, Expr, ExprId, Name, Namespace, Scope, ScopeKind};

/// What every JavaScript object or function has.
const UNIVERSAL: &str = "constructor prototype __proto__ hasOwnProperty isPrototypeOf propertyIsEnumerable toString \
    toLocaleString valueOf call apply bind default __esModule";

impl<'p> ReferenceChecker<'_, 'p> {
    /// Whether the code says itself that the member may come from nowhere: it is tried, the receiver is a mixin or
    /// makes members up as it runs, or a macro rewrites its type.
    pub(super) fn is_dynamic(&self, member: &MissingMember<'p>) -> bool {
        let admits_any_name = |table: &MemberScope| table.file[table.scope].globs.contains(&ExprId::UNKNOWN);
        let makes_members = |table: &MemberScope<'p>| {
            let (file, scope) = (table.file, table.scope);
            file.origin != Origin::Library
                && (file[scope].open || admits_any_name(table) || self.resolver.module_is_open(file, scope))
        };
        let is_mixin = || member.receiver.arms().iter().filter_map(Ty::class).any(|class| class.is_mixin());
        match self.file.language {
            Language::Python => member.reference.guarded || is_mixin() || member.tables().any(makes_members),
            Language::JavaScript => false,
            Language::Rust => member.tables().any(|table| class_of(table).is_some() && admits_any_name(table)),
        }
    }

    /// Whether a Rust file imports what may be an unread trait, which can add methods to any type. A trait is
    /// seldom named again after its import.
    pub(super) fn imports_unread_trait(&self) -> bool {
        let (file, resolver) = (self.file, self.resolver);
        let is_unread_trait = |binding: &Binding| {
            let is_silent = binding.name == "_"
                || binding.name.starts_with(char::is_uppercase) && self.count_in_file(binding.name) == 1;
            binding.kind == BindingKind::Import
                && is_silent
                && resolver.value(file, binding.value).arms().iter().any(|arm| {
                    arm.class()
                        .is_none_or(|it| it.0.origin == Origin::Dependency && it.class().kind == ClassKind::Trait)
                })
        };
        let is_unread = |scope: &Scope| {
            scope.globs.iter().any(|&glob| match resolver.value(file, glob) {
                Ty::Module(source, _) => source.origin == Origin::Dependency,
                other => other.is_opaque(),
            })
        };
        *self.unread_trait.get_or_init(|| {
            file.language == Language::Rust
                && (file.bindings.iter().any(is_unread_trait) || file.scopes.iter().any(is_unread))
        })
    }

    /// Whether something speaks for this very name.
    pub(super) fn may_exist_unseen(&self, member: &MissingMember<'p>) -> bool {
        let name = member.reference.name;
        let is_standard = member.tables().any(|it| it.file.origin == Origin::Library && !is_root_class(it));
        self.file.words.doubtful.contains(&name)
            || (is_standard || !member.is_listed) && self.is_retired(name)
            || is_standard && (self.may_be_retired(name) || self.may_extend_a_prototype(member))
            || match self.file.language {
                Language::Python => self.is_left_out_of_stubs(member) || self.is_added_elsewhere(member),
                Language::JavaScript => {
                    UNIVERSAL.split(' ').any(|it| name == it)
                        || self.is_added_elsewhere(member)
                        || self.is_merged_in(member)
                }
                Language::Rust => may_be_of_a_trait_or_macro(member),
            }
    }

    /// Libraries add methods to JavaScript's own types, from object literals. Their users then call them often.
    fn may_extend_a_prototype(&self, &MissingMember { counts, .. }: &MissingMember<'p>) -> bool {
        self.file.language == Language::JavaScript && counts.as_member > 0 && counts.member_uses > MAX_COPIES
    }

    /// Python's stubs lack private names, and many special ones.
    fn is_left_out_of_stubs(&self, member: &MissingMember<'p>) -> bool {
        let name = member.reference.name;
        let is_stubbed = |table: &MemberScope| {
            let path = &table.file.path;
            table.file.origin == Origin::Library && !path.ends_with("builtins.pyi") && !path.ends_with("typing.pyi")
        };
        let is_private = name.starts_with('_') && !name.ends_with("__");
        name.starts_with("__") && member.popularity.is_standard_member
            || is_mangled(name)
            || is_private && self.reads_as_words(&name) && member.tables().any(is_stubbed)
    }

    /// Whether it is read from an object in a field, as `this.state` is, and some other object of the file has it.
    fn is_merged_in(&self, member: &MissingMember<'p>) -> bool {
        let Expr::Member { of, name, .. } = self.file[member.reference.expr] else { return false };
        matches!(self.file[of], Expr::Member { of, .. } if self.is_receiver(of))
            && member.tables().filter_map(class_of).any(|class| class.kind == ClassKind::Object)
            && self.is_bound_anywhere(name, Namespace::MEMBER)
    }

    /// Whether the project assigns it on anything, the file names it in a string, or a subclass has it.
    fn is_added_elsewhere(&self, member: &MissingMember<'p>) -> bool {
        let (name, imports, counts) = (member.reference.name, member.reference.imports, member.counts);
        let is_in_a_subclass = |arm: &Ty<'p>| {
            let tables = arm.class().map_or(Vec::new(), |class| self.resolver.tables_of_subclasses(class));
            tables.iter().any(|table| table.find(name, Access::Path).next().is_some())
        };
        counts.assigned > 0 && (!member.is_on_module() || member.is_open() || !imports)
            || !imports && self.file.words.quoted.contains(&name)
            || (counts.as_member > 0 || member.popularity.is_standard_member)
                && member.receiver.arms().iter().any(is_in_a_subclass)
    }
}

fn may_be_of_a_trait_or_macro(member: &MissingMember) -> bool {
    let counts = member.counts;
    let is_generated = |table: &MemberScope| {
        let scope = &table.file[table.scope];
        scope.generated.contains(&member.reference.name) || scope.open && counts.in_macros > 0
    };
    let is_field = member.access == Access::Dot { called: false };
    // Which types implement a trait is followed only as far as plain `impl` blocks show it.
    let may_be_trait_item = counts.as_trait_item > 0 || member.popularity.is_standard_trait_item;
    !member.is_on_module() && (!is_field && may_be_trait_item || counts.in_macros > 0 && !counts.is_declared())
        || member.tables().any(is_generated)
}

/// Whether a class that has bases is open, as it is when one of them cannot be read.
pub fn may_have_unread_base(member: &MissingMember) -> bool {
    member.is_open() && member.tables().filter_map(class_of).any(|class| !class.bases.is_empty())
}

fn class_of<'p>(table: &MemberScope<'p>) -> Option<&'p Class> {
    if let ScopeKind::Class(class) = table.file[table.scope].kind { Some(&table.file[class]) } else { None }
}

/// Every Python class has the members of these.
fn is_root_class(table: &MemberScope) -> bool {
    class_of(table).is_some_and(|class| matches!(class.name.as_str(), "object" | "type"))
}

/// `_Class__name`, as Python renames a private member.
fn is_mangled(name: Name) -> bool {
    name.strip_prefix('_').is_some_and(|rest| rest.starts_with(char::is_uppercase) && rest.contains("__"))
}
