//! Type parameters: their bounds, what they stand for, and putting that in.

use std::rc::Rc;

use super::member_scopes::Access;
use super::ty::{Callee, Substitution, Types};
use super::{ClassRef, Resolver, Ty};
use crate::resolve::File;
use crate::syntax::{Name, Namespace, ScopeId};

/// Types nested deeper than this are cut off, so that they cannot grow without bound.
const MAX_TYPE_DEPTH: usize = 8;

impl<'p> Resolver<'p> {
    /// The traits that the type parameter `name` of `scope` must have.
    pub fn bounds(&self, name: Name, file: &'p File, scope: ScopeId) -> Vec<Ty<'p>> {
        let hints = file.named(scope, name, Namespace::HINT);
        hints.map(|hint| self.value(file, file[hint].value).instance()).collect()
    }

    /// A class's type parameters.
    pub fn type_parameters(&self, class: ClassRef<'p>) -> Types<'p> {
        let (file, declared) = (class.0, class.class());
        let implicit =
            declared.type_parameters.is_empty().then(|| self.semantics.implicit_type_parameters(self, class));
        let scope = file[declared.scope].parent.unwrap_or(ScopeId::FILE);
        implicit
            .flatten()
            .unwrap_or_else(|| declared.type_parameters.iter().map(|&name| Ty::Parameter(name, file, scope)).collect())
    }

    /// Learns what the parameters in `pattern` stand for, from a type that matches it.
    pub fn unify(&self, pattern: &Ty<'p>, actual: &Ty<'p>, known: &mut Substitution<'p>) {
        match (pattern, actual) {
            (_, Ty::Unknown | Ty::Nothing) => {}
            (&Ty::Parameter(name, file, scope), _) if known.iter().all(|(other, _)| *other != name) => {
                known.push((name, actual.clone()));
                if matches!(actual, Ty::Function(_)) {
                    self.bounds(name, file, scope).iter().for_each(|bound| self.unify(bound, actual, known));
                }
            }
            (Ty::Instance(_, inner) | Ty::Class(_, inner), Ty::Instance(_, given) | Ty::Class(_, given))
                if pattern.class() == actual.class() =>
            {
                inner.iter().zip(given.iter()).for_each(|(inner, given)| self.unify(inner, given, known));
            }
            (Ty::Tuple(inner), Ty::Tuple(given)) => {
                inner.iter().zip(given.iter()).for_each(|(inner, given)| self.unify(inner, given, known));
            }
            (Ty::Callable(signature), Ty::Function(callee)) => {
                let returned = self.value(callee.file, callee.function().returns);
                signature.last().into_iter().for_each(|result| self.unify(result, &returned, known));
            }
            (Ty::Instance(_, inner), _)
                if inner.len() == 1 && pattern.is_standard(self.semantics.standard_types().iterables) =>
            {
                self.unify(&inner[0], &actual.map(|arm| self.element(arm)), known);
            }
            _ => {}
        }
    }

    /// Replaces every type parameter; those that `known` lacks become unknown.
    pub fn substitute(&self, ty: &Ty<'p>, known: &Substitution<'p>) -> Ty<'p> {
        truncate(&self.replace(ty, known), MAX_TYPE_DEPTH)
    }

    fn replace(&self, ty: &Ty<'p>, known: &Substitution<'p>) -> Ty<'p> {
        match ty {
            Ty::Parameter(name, ..) => {
                known.iter().find(|(it, _)| it == name).map_or(Ty::Unknown, |(_, ty)| ty.clone())
            }
            Ty::Projection(of, name) => self.associated(&self.replace(of, known), *name),
            _ => map_inner(ty, |inner| self.replace(inner, known)),
        }
    }

    /// The associated type `name` of `of`.
    pub fn associated(&self, of: &Ty<'p>, name: Name) -> Ty<'p> {
        let found = of.map(|arm| match arm {
            &Ty::Parameter(parameter, file, scope) => {
                let bounds = self.bounds(parameter, file, scope);
                let mut found = bounds.iter().filter_map(|bound| stated(bound, name));
                found.next().unwrap_or_else(|| Ty::Projection(Rc::new(arm.clone()), name))
            }
            _ => stated(arm, name)
                .or_else(|| self.deeper(|| self.member(arm, name, Access::Path).instance()))
                .unwrap_or(Ty::Unknown),
        });
        // Of the bounds in `A + B`, one has it.
        if found.arms().len() > 1 {
            Ty::union(found.arms().iter().filter(|it| !it.is_opaque()).cloned())
        } else {
            found
        }
    }

    /// A function with its type arguments applied, if all of them are given.
    pub(super) fn with_type_arguments(&self, callee: &Callee<'p>, arguments: &[Ty<'p>]) -> Ty<'p> {
        let mut callee = callee.clone();
        let parameters = &callee.function().type_parameters;
        if parameters.len() == arguments.len() {
            callee.known.extend(parameters.iter().copied().zip(arguments.iter().cloned()));
        }
        Ty::Function(Rc::new(callee))
    }
}

/// The `T` of `Trait<name = T>`.
fn stated<'p>(bound: &Ty<'p>, name: Name) -> Option<Ty<'p>> {
    let (Ty::Instance(_, arguments) | Ty::Class(_, arguments)) = bound else { return None };
    arguments.iter().find_map(|argument| match argument {
        Ty::Associated(stated, value) if *stated == name => Some(Ty::clone(value)),
        _ => None,
    })
}

fn truncate<'p>(ty: &Ty<'p>, depth: usize) -> Ty<'p> {
    if depth == 0 { Ty::Unknown } else { map_inner(ty, |inner| truncate(inner, depth - 1)) }
}

fn map_inner<'p>(ty: &Ty<'p>, change: impl Fn(&Ty<'p>) -> Ty<'p>) -> Ty<'p> {
    let all = |types: &Types<'p>| if types.is_empty() { types.clone() } else { types.iter().map(&change).collect() };
    match ty {
        Ty::Class(class, arguments) => Ty::Class(*class, all(arguments)),
        Ty::Instance(class, arguments) => Ty::Instance(*class, all(arguments)),
        Ty::Callable(signature) => Ty::Callable(all(signature)),
        Ty::Tuple(items) => Ty::Tuple(all(items)),
        Ty::Union(_) => ty.map(&change),
        Ty::Associated(name, value) => Ty::Associated(*name, Rc::new(change(value))),
        Ty::Pending(value) => Ty::Pending(Rc::new(change(value))),
        _ => ty.clone(),
    }
}
