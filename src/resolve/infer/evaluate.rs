//! The type of an expression.

use std::rc::Rc;

use super::member_scopes::Access;
use super::rules::NameUse;
use super::ty::{Callee, Types};
use super::{BindingRef, ClassRef, Resolver, Ty};
use crate::resolve::File;
use crate::syntax::{BindingKind, ClassKind, Expr, ExprId, Namespace};

impl<'p> Resolver<'p> {
    pub fn value(&self, file: &'p File, expr: ExprId) -> Ty<'p> {
        match expr {
            ExprId::UNKNOWN => Ty::Unknown,
            ExprId::NOTHING => Ty::Nothing,
            _ => self
                .deeper(|| self.values.get((file, expr), || self.evaluate(file, expr)))
                .flatten()
                .unwrap_or(Ty::Unknown),
        }
    }

    fn evaluate(&self, file: &'p File, expr: ExprId) -> Ty<'p> {
        let value = |expr: ExprId| self.value(file, expr);
        let values = |exprs: &[ExprId]| -> Types<'p> { exprs.iter().map(|&it| value(it)).collect() };
        match file[expr] {
            Expr::Unknown | Expr::Argument { .. } => Ty::Unknown,
            Expr::Nothing => Ty::Nothing,
            Expr::Name { name, scope, namespace, at } => {
                self.value_of_name(NameUse { file, name, scope, namespace, at })
            }
            Expr::Builtin(name) => self.builtin(name),
            Expr::Member { of, name, called } => self.member(&value(of), name, Access::Dot { called }),
            Expr::Item { of, name } => self.member(&value(of), name, Access::Path),
            Expr::Module { name, scope } => self.module(file, scope, name).unwrap_or(Ty::Foreign),
            Expr::Submodule { of, name } => {
                value(of).map(|it| self.semantics.submodule(self, it, &name).unwrap_or(it.opaque()))
            }
            Expr::ModuleFile { .. } => {
                self.semantics.declared_module(self, file, expr).map_or(Ty::Unknown, Self::top_level)
            }
            Expr::InlineModule(scope) => Ty::Module(file, scope),
            Expr::Class(class) => Ty::Class(ClassRef(file, class), Rc::new([])),
            Expr::Function(id) => Ty::Function(Rc::new(Callee { file, id, known: Vec::new(), is_bound: false })),
            Expr::TypeParameter { name, scope } => Ty::Parameter(name, file, scope),
            Expr::Instance(of) => value(of).instance(),
            Expr::Apply { of, ref arguments } => value(of).map(|it| self.apply(it, || values(arguments))),
            Expr::Associated { name, value: of } => Ty::Associated(name, Rc::new(value(of).instance())),
            Expr::Alias { ref parameters, body } => Ty::Alias(parameters, Rc::new(value(body))),
            Expr::Callable { ref parameters, returns } => {
                Ty::Callable(parameters.iter().chain([&returns]).map(|&it| value(it).instance()).collect())
            }
            Expr::Call { callee, ref arguments } => {
                self.call(&value(callee), arguments.len(), &|at| value(arguments[at]))
            }
            Expr::ClosureParameter { callee, argument, index } => {
                self.closure_parameter(&value(callee), argument.into(), index.into())
            }
            Expr::Destructured { pattern, subject, name } => self.destructure(&value(pattern), &value(subject), name),
            Expr::Union(ref arms) => Ty::union(arms.iter().map(|&it| value(it))),
            Expr::Tuple(ref items) => Ty::Tuple(values(items)),
            Expr::Nth(of, index) => value(of).map(|it| self.nth(it, index.into())),
            Expr::Element(of) => value(of).map(|it| self.element(it)),
            Expr::Await(of) => value(of).map(|it| self.semantics.awaited(self, it)),
            Expr::Try(of) => value(of).map(|it| self.semantics.unwrapped(it)),
            Expr::Dereference(of) => value(of).map(|it| self.semantics.dereferenced(it)),
            Expr::Super(class) => {
                let bases = self.bases(ClassRef(file, class));
                // Among several bases it is the next class in an order that subclasses decide.
                Ty::union(bases.iter().map(Ty::instance).chain((bases.len() != 1).then_some(Ty::Unknown)))
            }
        }
    }

    /// The value that a name has, given all its bindings in one scope.
    pub fn value_of_bindings(&self, bindings: &[BindingRef<'p>]) -> Ty<'p> {
        let declares = |declaration: &&BindingRef| {
            declaration.binding().annotated && declaration.binding().kind != BindingKind::Parameter
        };
        let is_declared = bindings.iter().any(|declaration| declares(&declaration));
        // `use name::name` must not hide the module that it starts from.
        let is_circular = |declaration: &&BindingRef<'p>| {
            bindings.len() > 1
                && self.semantics.imports_are_lexical()
                && self.values.is_pending((declaration.0, declaration.binding().value))
        };
        let deciding =
            bindings.iter().filter(|declaration| (!is_declared || declares(declaration)) && !is_circular(declaration));
        let hints = bindings
            .first()
            .filter(|it| !self.semantics.hints_are_bounds() && it.binding().kind != BindingKind::TypeParameter)
            .into_iter()
            .flat_map(|&BindingRef(file, id)| {
                file.named(file[id].scope, file[id].name, Namespace::HINT).map(move |hint| BindingRef(file, hint))
            });
        Ty::union(
            deciding.copied().chain(hints).map(|declaration| self.value(declaration.0, declaration.binding().value)),
        )
    }

    /// `of[arguments]` or `of<arguments>`.
    fn apply(&self, of: &Ty<'p>, arguments: impl Fn() -> Types<'p>) -> Ty<'p> {
        let instances = || arguments().iter().map(Ty::instance).collect::<Types>();
        match of {
            Ty::Class(class, _) if class.class().kind == ClassKind::Object => Ty::Unknown,
            Ty::Class(class, earlier) if earlier.is_empty() => Ty::Class(*class, instances()),
            Ty::Class(..) => self.substitute(of, &Vec::new()),
            Ty::Alias(parameters, body) => {
                self.substitute(body, &parameters.iter().copied().zip(instances().iter().cloned()).collect())
            }
            Ty::Function(callee) if self.semantics.functions_take_type_arguments() && !arguments().is_empty() => {
                self.with_type_arguments(callee, &instances())
            }
            _ => self.indexed(of),
        }
    }
}
