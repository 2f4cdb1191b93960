//! The candidates that cannot stand in a place, however near their spelling.

use rustc_hash::FxHashMap;

use super::ReferenceChecker;
use super::similarity::{is_misspelling, is_restyled};
use crate::resolve::File;
use crate::resolve::infer::{BindingRef, Ty};
use crate::syntax::{Binding, BindingId, BindingKind, ClassKind, Expr, Name, Reference, ScopeKind, Sort, Usage};

const MAX_NAMESAKES: usize = 32;

impl<'p> ReferenceChecker<'_, 'p> {
    /// Whether the reference is part of the very definition that makes the binding.
    pub(super) fn is_being_defined(&self, declaration: BindingRef<'p>, reference: &Reference) -> bool {
        let (file, binding) = (self.file, declaration.binding());
        if declaration.0 != file || !binding.definition.covers(reference.span) {
            return false;
        }
        let runs_later = || match binding.kind {
            BindingKind::Function => true,
            BindingKind::Field => self.resolver.semantics.fields_may_name_themselves(),
            _ => {
                let mut between = file.ancestors(reference.scope).take_while(|&scope| scope != binding.scope);
                between.any(|scope| file[scope].kind == ScopeKind::Function)
            }
        };
        match binding.kind {
            // A type may name itself in its fields and methods, but not among its bases.
            BindingKind::Class => reference.sort == Sort::Class && !runs_later(),
            // Recursion is rarer than a wrapper around something of a like name, so it takes a plain slip.
            _ => !(runs_later() && is_misspelling(file.language, &reference.name, &binding.name)),
        }
    }

    /// Whether all that the project has of `name` is the function around the reference.
    pub(super) fn is_only_the_enclosing_function(&self, name: &str, reference: &Reference) -> bool {
        let (file, popularity) = (self.file, self.popularity(name));
        let Some(name) = Name::from_existing(name).filter(|_| popularity.as_member == 0) else { return false };
        let counts = self.counts(name);
        let functions = self.functions.get_or_init(|| functions_by_name(file));
        // A wrapper often has the name of a remote method in its own style, in each class that wraps one.
        let is_wrapper = name.starts_with(char::is_uppercase) && is_restyled(&reference.name, &name);
        (counts.as_member + counts.as_item == 1 || is_wrapper)
            && !popularity.is_standard_member
            && functions
                .get(&name)
                .into_iter()
                .flatten()
                .take(MAX_NAMESAKES)
                .any(|&id| self.is_being_defined(BindingRef(file, id), reference))
    }

    /// Whether a variable is first given what `name.something(…)` returns, so that `name` is older than it.
    fn is_made_from(&self, binding: &Binding, name: Name) -> bool {
        let Expr::Call { callee, .. } = self.file[binding.value] else { return false };
        matches!(self.file[callee], Expr::Member { of, .. } if matches!(self.file[of], Expr::Name { name: it, .. } if it == name))
    }

    /// Whether a binding is of the wrong sort for what a bare name's place asks of it.
    pub(super) fn is_misplaced(&self, declaration: BindingRef<'p>, reference: &Reference) -> bool {
        let (binding, value) = (declaration.binding(), self.resolver.value_of_bindings(&[declaration]));
        let class_kinds = || {
            value.arms().iter().filter_map(|arm| if let Ty::Class(it, _) = arm { Some(it.class().kind) } else { None })
        };
        if reference.sort == Sort::Trait {
            return class_kinds().any(|kind| kind != ClassKind::Trait);
        }
        if !matches!(self.file[reference.expr], Expr::Name { .. }) {
            return false;
        }
        let is_called = matches!(reference.usage, Usage::Call(_));
        let is_data = |arm: &Ty| {
            matches!(arm, Ty::Instance(..)) && arm.is_standard(self.resolver.semantics.standard_types().plain_data)
        };
        // `Editor` is a class that is not there, and `editor` a variable for one of its instances.
        let loses_capital = reference.name.starts_with(char::is_uppercase)
            && binding.name.starts_with(char::is_lowercase)
            && class_kinds().all(|kind| kind == ClassKind::Object);
        let is_variable = matches!(binding.kind, BindingKind::Variable | BindingKind::Parameter | BindingKind::Field);
        let wants_class = reference.sort == Sort::Class || reference.usage == Usage::Type;
        match reference.sort {
            _ if declaration.0 == self.file && self.is_made_from(binding, reference.name) => true,
            Sort::Component => !binding.name.starts_with(char::is_uppercase),
            _ if wants_class => loses_capital && (is_variable || binding.kind == BindingKind::Function),
            _ => is_called && is_variable && (loses_capital || value.arms().iter().all(is_data)),
        }
    }
}

fn functions_by_name(file: &File) -> FxHashMap<Name, Vec<BindingId>> {
    let functions = file.bindings.iter().zip(0..).filter(|(binding, _)| binding.kind == BindingKind::Function);
    let mut by_name = FxHashMap::<Name, Vec<BindingId>>::default();
    functions.for_each(|(binding, id)| by_name.entry(binding.name).or_default().push(BindingId(id)));
    by_name
}
