//! Missing members and arguments in Python.

use std::path::Path;

use crate::Language;
use crate::languages::python::PythonRules;
use crate::resolve::*;
use crate::syntax::*;

/// Python 2's members and arguments, less those that are plain words. `modules/retired.txt` has those of modules.
const PYTHON_2: &str = "iteritems iterkeys itervalues viewitems viewkeys viewvalues has_key xreadlines softspace \
    func_closure func_code func_defaults func_dict func_doc func_globals func_name im_class im_func im_self isAlive \
    getchildren getiterator tostring fromstring getheader getheaders getparam assertEquals assertItemsEqual \
    assertRaisesRegexp assertRegexpMatches ugettext ungettext cmp";

impl MemberEvidence for PythonRules {
    fn may_exist_unseen<'p>(&self, checker: &ReferenceChecker<'_, 'p>, member: &MissingMember<'p>) -> bool {
        checker.is_left_out_of_stubs(member) || checker.is_added_elsewhere(member) || checker.is_set_as_mangled(member)
    }

    fn is_dynamic<'p>(&self, checker: &ReferenceChecker<'_, 'p>, member: &MissingMember<'p>) -> bool {
        let makes_members = |&MemberScope { file, scope, .. }: &MemberScope<'p>| {
            !file.is_standard()
                && (file[scope].open
                    || file[scope].admits_any_name()
                    || self.module_is_open(checker.resolver, file, scope))
        };
        let adds_unread_base =
            |child: ClassRef<'p>| child.class().bases.len() > 1 && checker.resolver.class_scopes(child).open;
        let is_mixin = |class: ClassRef<'p>| {
            class.is_mixin()
                || class.0.origin == Origin::Project
                    && checker.resolver.subclasses(class).into_iter().any(adds_unread_base)
        };
        member.reference.guarded
            || member.scopes().any(makes_members)
            || member.receiver.arms().iter().filter_map(Ty::class).any(is_mixin)
    }

    fn is_special(&self, name: &str) -> bool {
        name.starts_with("__") && name.ends_with("__")
    }

    fn constructor_name(&self) -> &'static str {
        "__init__"
    }

    fn standard_strings(&self, position: &Position, _: &str) -> Vec<Name> {
        let folder = Library::of(Language::Python).entries(Path::new("encodings"));
        let codecs = folder.filter(|_| matches!(position, Position::Encoding)).into_iter().flatten();
        codecs.filter_map(|file| Some(Name::from(&file.strip_suffix(".pyi")?.replace('_', "-")))).collect()
    }

    fn dependencies_have_stubs(&self) -> bool {
        true
    }

    fn wraps_private_members(&self) -> bool {
        true
    }

    fn is_retired<'p>(&self, checker: &ReferenceChecker<'_, 'p>, name: Name) -> bool {
        checker.is_python_2() && PYTHON_2.split(' ').any(|retired| name == retired)
    }

    fn may_be_retired<'p>(&self, checker: &ReferenceChecker<'_, 'p>, name: Name) -> bool {
        checker.is_python_2() && checker.reads_as_words(&name)
    }

    fn read_signature<'p>(&self, checker: &ReferenceChecker<'_, 'p>, signature: &mut Signature<'p>, callee: &Ty<'p>) {
        match callee {
            Ty::Function(callee) => signature.add(callee.file, callee.function()),
            Ty::Class(..) => checker.read_constructor(signature, callee),
            _ => signature.is_open = true,
        }
    }
}

impl<'p> ReferenceChecker<'_, 'p> {
    fn is_python_2(&self) -> bool {
        self.file.is_legacy || self.resolver.name_index().is_legacy()
    }

    /// The stubs lack private names, and many special ones.
    fn is_left_out_of_stubs(&self, member: &MissingMember<'p>) -> bool {
        let name = member.reference.name;
        let is_stubbed = |members: &MemberScope| {
            let path = &members.file.path;
            members.file.origin == Origin::Library && !path.ends_with("builtins.pyi") && !path.ends_with("typing.pyi")
        };
        let is_private = name.starts_with('_') && !name.ends_with("__");
        name.starts_with("__") && member.popularity.is_standard_member
            || is_mangled(name)
            || is_private && self.reads_as_words(&name) && member.scopes().any(is_stubbed)
    }

    /// Whether the project has `_Class__name`, by which code outside the class sets `__name`.
    fn is_set_as_mangled(&self, member: &MissingMember<'p>) -> bool {
        let name = member.reference.name;
        let mangled =
            |class: &Class| Name::from_existing(&format!("_{}{}", class.name.trim_start_matches('_'), &*name));
        let is_used = |name| self.counts(name).quoted + self.counts(name).assigned > 0;
        name.starts_with("__") && member.scopes().filter_map(MemberScope::class).filter_map(mangled).any(is_used)
    }

    fn read_constructor(&self, signature: &mut Signature<'p>, class: &Ty<'p>) {
        let lookup = self.resolver.member_lookup(class, Access::Path);
        signature.is_open |= lookup.open;
        let mut takes_fields = lookup.open;
        for members in lookup.scopes() {
            let ScopeKind::Class(id) = members.file[members.scope].kind else { continue };
            let owner = ClassRef(members.file, id);
            takes_fields |= owner.class().kind == ClassKind::Record;
            if members.file.origin == Origin::Library && matches!(owner.class().name.as_str(), "type" | "object") {
                continue;
            }
            if takes_fields {
                signature.add_fields(owner);
            }
            let constructors =
                ["__init__", "__new__"].into_iter().flat_map(|name| members.find(Name::from(name), Access::Path));
            let (mut is_defined, had_rest) = (false, std::mem::take(&mut signature.has_rest));
            for declaration in constructors {
                is_defined = true;
                match declaration.0[declaration.binding().value] {
                    Expr::Function(function) => signature.add(declaration.0, &declaration.0[function]),
                    _ => signature.is_open = true,
                }
            }
            // A constructor with `**kwargs` usually hands them to its base.
            let passes_on = signature.has_rest;
            signature.has_rest |= had_rest;
            if is_defined && !passes_on && !takes_fields {
                return;
            }
        }
    }
}

/// `_Class__name`, as Python renames a private member.
fn is_mangled(name: Name) -> bool {
    name.strip_prefix('_').is_some_and(|rest| rest.starts_with(char::is_uppercase) && rest.contains("__"))
}
