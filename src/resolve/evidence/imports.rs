//! The innocent account of an unbound name: it is right, and lacks its import.

use super::ReferenceChecker;
use super::candidates::Candidates;
use super::rules::ModuleRole;
use super::similarity::words;
use crate::correct::{Feature, Features, Symbol};
use crate::resolve::Library;
use crate::resolve::index::Origin;
use crate::resolve::infer::{Access, Ty};
use crate::syntax::{Expr, Name, Namespace, Reference, Sort, Usage};

/// A name that so many training packages import is well known.
const MIN_IMPORTERS: u8 = 2;

/// Who could supply a name.
#[derive(Clone, Copy)]
struct Suppliers {
    /// Another of the project's files imports it.
    imported_here: bool,
    exported_here: bool,
    imported_widely: bool,
    standard: bool,
    /// A module that is standard, installed, declared or beside the file has that name, in some style.
    module: bool,
}

impl Suppliers {
    fn import(self) -> bool {
        self.imported_here || self.imported_widely
    }

    fn export(self) -> bool {
        self.exported_here || self.standard
    }
}

impl<'p> ReferenceChecker<'_, 'p> {
    /// Describes who could supply the name. If one of them fits its use, the other candidates are withdrawn, but for
    /// those that the place itself speaks for.
    pub(super) fn weigh_missing_import(&self, candidates: &mut Candidates<'_, 'p>) {
        let (reference, typed) = (candidates.reference, candidates.typed.0);
        let suppliers = self.suppliers(reference);
        self.describe_suppliers(&mut candidates.features, reference, suppliers);
        if reference.imports {
            return;
        }
        // One slip seldom lands on a name that can be imported, and hardly ever twice.
        let is_repeated =
            self.unbound[&reference.name] > 1 && (suppliers.import() || suppliers.export() || suppliers.module);
        if !is_repeated && !self.fits_an_import(reference, suppliers) {
            return;
        }
        let is_of_others = !is_repeated && !suppliers.imported_here && !suppliers.exported_here;
        let is_spoken_for = |symbol: &Symbol| {
            let is_at_hand = symbol.features.has(Feature::Local) || symbol.features.has(Feature::Enclosing);
            let is_passed = reference.usage == Usage::Read && reference.sort == Sort::Any;
            let is_built_in = symbol.features.has(Feature::Standard)
                && match reference.usage {
                    Usage::Receiver(member) => self.has_member(&self.resolver.builtin(Name::from(symbol.name)), member),
                    _ => !suppliers.imported_widely,
                };
            symbol.name.eq_ignore_ascii_case(typed) && (is_at_hand && is_passed || is_built_in || symbol.name == "self")
                || symbol.features.has(Feature::HasNextMember)
        };
        candidates.retain(|symbol| symbol.name == typed || is_of_others && is_spoken_for(symbol));
    }

    /// Whether anything that is known could supply the name to an import.
    pub(super) fn may_be_supplied(&self, reference: &Reference) -> bool {
        let suppliers = self.suppliers(reference);
        suppliers.import()
            || suppliers.module
            || self.counts(reference.name).as_export > 0
            || self.counts(reference.name).as_item > 0 && words(&reference.name).count() > 1
            || self.fits_an_import(reference, suppliers)
    }

    fn suppliers(&self, reference: &Reference) -> Suppliers {
        let (counts, popularity) = (self.counts(reference.name), self.popularity(&reference.name));
        Suppliers {
            imported_here: counts.as_import > 0,
            exported_here: counts.as_export > 0
                || self.resolver.semantics.globals_are_assignable() && counts.assigned > 0,
            imported_widely: popularity.as_import >= MIN_IMPORTERS,
            standard: popularity.is_standard_export,
            module: self.is_a_module(reference),
        }
    }

    fn describe_suppliers(&self, features: &mut Features, reference: &Reference, suppliers: Suppliers) {
        let (counts, popularity) = (self.counts(reference.name), self.popularity(&reference.name));
        let is_known_module = popularity.as_module > 0 || Library::of(self.file.language).has_module(&reference.name);
        features.set_if(Feature::TypedImportable, counts.as_item > 0 || is_known_module);
        features.count(Feature::TypedImportedInProject, counts.as_import);
        features.count(Feature::TypedImportedByPackages, popularity.as_import);
        features.set_if(Feature::TypedExported, suppliers.exported_here);
        features.set_if(Feature::TypedStandardExport, suppliers.standard);
        features.set_if(Feature::TypedModule, suppliers.module);
        features.set_if(Feature::TypedCapitalised, reference.name.starts_with(char::is_uppercase));
        features.set_if(Feature::WantsType, reference.sort != Sort::Any);
    }

    fn is_a_module(&self, reference: &Reference) -> bool {
        let (file, project, name) = (self.file, self.resolver.project, reference.name);
        let is_restyled = self.resolver.semantics.restyles_package_names() && words(&name).count() > 1;
        let is_it = |module: &str| name == module || is_restyled && words(module).eq(words(&name));
        let is_beside = |entry: &str| entry.split('.').next().is_some_and(is_it) && !file.path.ends_with(entry);
        let mut declared = project.manifests(file.language).flat_map(|(_, manifest)| &manifest.dependencies);
        self.resolver.module(file, reference.scope, name).is_some()
            || declared.any(|dependency| dependency.rsplit('/').next().is_some_and(is_it))
            || project.entries(file.language, file.folder()).any(is_beside)
    }

    /// Whether the name is used as what its suppliers have could be.
    fn fits_an_import(&self, reference: &Reference, suppliers: Suppliers) -> bool {
        let is_capitalised = reference.name.starts_with(char::is_uppercase);
        let module_role = self.resolver.semantics.module_role();
        let is_item = suppliers.import() || suppliers.export();
        let is_value = is_item || suppliers.module && module_role == ModuleRole::Value;
        let namespace = match self.file[reference.expr] {
            Expr::Name { namespace, .. } if module_role == ModuleRole::Path => Some(namespace),
            _ => None,
        };
        match reference.usage {
            Usage::Write => false,
            _ if namespace == Some(Namespace::MACRO) => suppliers.import(),
            // Such a module is no type, and has no fields.
            Usage::Type if namespace.is_some() => is_item && is_capitalised,
            Usage::Receiver(_) if namespace == Some(Namespace::VALUE) => is_item && is_capitalised,
            Usage::Receiver(member) => self
                .module_has(reference, member)
                .unwrap_or_else(|| suppliers.import() || suppliers.module || suppliers.export() && is_capitalised),
            Usage::Call(_) | Usage::Type => is_value,
            // Anything may be passed or returned, and then a plain word is as likely a variable.
            Usage::Read | Usage::Test | Usage::Shorthand if is_capitalised => is_value,
            Usage::Read | Usage::Test | Usage::Shorthand => {
                let is_in_use = suppliers.import() || suppliers.exported_here || suppliers.module;
                is_in_use && words(&reference.name).count() > 1
            }
        }
    }

    /// Whether the module that the name would import has `member`, if that says anything. Where the project imports the
    /// name from somewhere, a standard module that is called the same does not.
    fn module_has(&self, reference: &Reference, member: Name) -> Option<bool> {
        let (file, resolver) = (self.file, self.resolver);
        let module = resolver
            .module(file, reference.scope, reference.name)
            .filter(|_| resolver.semantics.module_role() != ModuleRole::Path)?;
        let Ty::Module(home, _) = module else { return None };
        let has_it = self.has_member(&module, member);
        let is_another = self.counts(reference.name).as_import > 0 || home.origin != Origin::Library;
        (has_it || !is_another).then_some(has_it)
    }

    fn has_member(&self, value: &Ty<'p>, name: Name) -> bool {
        value.arms().iter().any(|arm| {
            let lookup = self.resolver.member_lookup(arm, Access::Path);
            lookup.scopes().any(|members| members.find(name, Access::Path).next().is_some())
                || self.resolver.implicit_member(arm, name).is_some()
        })
    }
}
