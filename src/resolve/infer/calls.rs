//! What a call gives, and what it passes to closures.

use std::rc::Rc;

use super::ty::{Arguments, Callee, Substitution, is_generic};
use super::{ClassRef, Resolver, Ty};
use crate::syntax::{ClassKind, Function, Name, Namespace, ParameterKind};

impl Function {
    /// Whether a call may pass this many arguments.
    pub fn accepts(&self, count: usize) -> bool {
        let is_rest = |kind| matches!(kind, ParameterKind::Rest | ParameterKind::RestKeywords);
        let required = self.parameters.iter().filter(|it| !it.is_optional && !is_rest(it.kind)).count();
        required <= count && (count <= self.parameters.len() || self.parameters.iter().any(|it| is_rest(it.kind)))
    }
}

impl<'p> Callee<'p> {
    /// How many leading arguments stand for the receiver.
    pub fn receiver_arguments(&self) -> usize {
        usize::from(self.function().takes_receiver && !self.is_bound)
    }

    pub fn accepts(&self, count: usize) -> bool {
        count.checked_sub(self.receiver_arguments()).is_some_and(|count| self.function().accepts(count))
    }
}

impl<'p> Resolver<'p> {
    pub(super) fn call(&self, callee: &Ty<'p>, count: usize, arguments: Arguments<'_, 'p>) -> Ty<'p> {
        let fits = |arm: &Ty<'p>| matches!(arm, Ty::Function(overload) if overload.accepts(count));
        let any_fits = self.semantics.checks_arity() && callee.arms().iter().any(fits);
        callee.map(|arm| match arm {
            Ty::Function(_) | Ty::Module(..) if any_fits && !fits(arm) => Ty::Nothing,
            Ty::Function(function) => self.call_function(function, count, arguments),
            Ty::Class(class, given) => self.semantics.construct(self, *class, given, count, arguments),
            Ty::Callable(signature) => signature.last().cloned().unwrap_or(Ty::Unknown),
            Ty::Module(file, _) => {
                let call = || self.semantics.module_value(self, file).map(|value| self.call(&value, count, arguments));
                self.deeper(call).flatten().unwrap_or(Ty::Unknown)
            }
            _ => arm.opaque(),
        })
    }

    pub(super) fn call_function(&self, callee: &Callee<'p>, count: usize, arguments: Arguments<'_, 'p>) -> Ty<'p> {
        let function = callee.function();
        let mut returned = self.value(callee.file, function.returns);
        if is_generic(&returned) {
            let mut known = callee.known.clone();
            let positional = function.parameters.iter().take_while(|it| it.kind != ParameterKind::Rest);
            for (parameter, at) in positional.zip(callee.receiver_arguments()..count) {
                let pattern = self.value(callee.file, parameter.value);
                if is_generic(&pattern) {
                    self.unify(&pattern, &arguments(at), &mut known);
                }
            }
            returned = self.substitute(&returned, &known);
        }
        if function.is_async { Ty::Pending(Rc::new(returned)) } else { returned }
    }

    /// The enum of a variant, or else the class itself.
    pub fn owner(&self, class: ClassRef<'p>) -> ClassRef<'p> {
        match class.class().kind {
            ClassKind::Variant(owner) => ClassRef(class.0, owner),
            _ => class,
        }
    }

    /// The field `name` of `subject`, where that matches the struct or variant `pattern`.
    pub(super) fn destructure(&self, pattern: &Ty<'p>, subject: &Ty<'p>, name: Name) -> Ty<'p> {
        let Some(class @ ClassRef(file, _)) = pattern.arms().iter().find_map(Ty::class) else {
            return pattern.opaque();
        };
        let Some(field) = file.named(class.class().scope, name, Namespace::MEMBER).next() else { return Ty::Unknown };
        let declared = self.value(file, file[field].value);
        if *subject == Ty::Foreign && is_generic(&declared) {
            return Ty::Foreign;
        }
        let (owner, mut known) = (self.owner(class), Substitution::new());
        self.unify(&Ty::Instance(owner, self.type_parameters(owner)), subject, &mut known);
        self.substitute(&declared, &known)
    }

    pub(super) fn closure_parameter(&self, callee: &Ty<'p>, argument: usize, index: usize) -> Ty<'p> {
        callee.map(|arm| {
            let (expected, known) = match arm {
                Ty::Function(callee) => {
                    let position = argument.checked_sub(callee.receiver_arguments());
                    let parameter = position.and_then(|at| callee.function().parameters.get(at));
                    (parameter.map(|it| self.value(callee.file, it.value)), Some(&callee.known))
                }
                Ty::Callable(signature) => (signature[..signature.len() - 1].get(argument).cloned(), None),
                _ => return arm.opaque(),
            };
            let expected = match expected {
                Some(Ty::Parameter(name, file, scope)) => Ty::union(self.bounds(name, file, scope)),
                other => other.unwrap_or(Ty::Unknown),
            };
            let passed = expected.arms().iter().find_map(|bound| match bound {
                Ty::Callable(signature) if index + 1 < signature.len() => Some(&signature[index]),
                _ => None,
            });
            passed.map_or(Ty::Unknown, |it| known.map_or_else(|| it.clone(), |known| self.substitute(it, known)))
        })
    }
}
