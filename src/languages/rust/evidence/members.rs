//! Missing members and arguments in Rust.

use crate::languages::rust::RustRules;
use crate::resolve::*;
use crate::syntax::*;

impl MemberEvidence for RustRules {
    fn may_exist_unseen<'p>(&self, _: &ReferenceChecker<'_, 'p>, member: &MissingMember<'p>) -> bool {
        may_be_of_a_trait_or_macro(member)
    }

    fn is_dynamic<'p>(&self, _: &ReferenceChecker<'_, 'p>, member: &MissingMember<'p>) -> bool {
        // A macro rewrites the type.
        member.scopes().any(|members| members.class().is_some() && members.file[members.scope].admits_any_name())
    }

    fn imports_unread_methods<'p>(&self, checker: &ReferenceChecker<'_, 'p>) -> bool {
        // An unread trait can add methods to any type. A trait is seldom named again after its import.
        let (file, resolver) = (checker.file, checker.resolver);
        let is_unread_trait = |binding: &Binding| {
            let is_silent = binding.name == "_"
                || binding.name.starts_with(char::is_uppercase) && checker.count_in_file(binding.name) == 1;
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
        file.bindings.iter().any(is_unread_trait) || file.scopes.iter().any(is_unread)
    }

    fn objects_gain_members(&self, _file: &File) -> bool {
        false
    }

    fn is_conventional(&self, name: Name, access: Access) -> bool {
        // A capital makes a type or a variant, and no field or method.
        access == Access::Path || !name.starts_with(char::is_uppercase)
    }

    fn bases_have_private_twins(&self) -> bool {
        false
    }

    fn read_signature<'p>(&self, checker: &ReferenceChecker<'_, 'p>, signature: &mut Signature<'p>, callee: &Ty<'p>) {
        match callee {
            Ty::Class(class, _) => signature.add_fields(*class),
            Ty::Alias(_, body) => checker.resolver.semantics.read_signature(checker, signature, body),
            _ => signature.is_open = true,
        }
    }

    fn keys_are_fields(&self) -> bool {
        true
    }
}

fn may_be_of_a_trait_or_macro(member: &MissingMember) -> bool {
    let counts = member.counts;
    let is_generated = |members: &MemberScope| {
        let scope = &members.file[members.scope];
        scope.generated.contains(&member.reference.name) || scope.open && counts.in_macros > 0
    };
    let is_field = member.access == Access::Dot { called: false };
    // Which types implement a trait is followed only as far as plain `impl` blocks show it.
    let may_be_trait_item = counts.as_trait_item > 0 || member.popularity.is_standard_trait_item;
    !member.is_on_module() && (!is_field && may_be_trait_item || counts.in_macros > 0 && !counts.is_declared())
        || member.scopes().any(is_generated)
}
