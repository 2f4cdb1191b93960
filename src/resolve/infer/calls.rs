//! What a call gives, and what it passes to closures.

use std::rc::Rc;

use super::ty::{Callee, Substitution};
use super::{ClassRef, Resolver, Ty};
use crate::Language;
use crate::syntax::{ClassKind, Function, Name, Namespace, ParameterKind};

/// Evaluates the argument at a position, only if it is needed.
type Arguments<'a, 'p> = &'a dyn Fn(usize) -> Ty<'p>;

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
        let any_fits = self.language != Language::JavaScript && callee.arms().iter().any(fits);
        callee.map(|arm| match arm {
            Ty::Function(_) | Ty::Module(..) if any_fits && !fits(arm) => Ty::Nothing,
            Ty::Function(function) => self.call_function(function, count, arguments),
            Ty::Class(class, given) => self.construct(*class, given, count, arguments),
            Ty::Callable(signature) => signature.last().cloned().unwrap_or(Ty::Unknown),
            Ty::Module(file, _) if self.language == Language::JavaScript => {
                let exported = self.deeper(|| self.call(&self.exported_value(file), count, arguments));
                exported.unwrap_or(Ty::Unknown)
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

    fn construct(&self, class: ClassRef<'p>, given: &[Ty<'p>], count: usize, arguments: Arguments<'_, 'p>) -> Ty<'p> {
        let ClassRef(file, _) = class;
        let members = class.class().scope;
        if self.language != Language::Rust {
            let instance = Ty::Instance(class, given.into());
            let chooses =
                file.path.is_absolute() && file.named(members, "__new__".into(), Namespace::VALUE).count() > 0;
            let is_any = matches!(instance.standard_name(), Some("Proxy" | "Object" | "Function" | "object" | "type"));
            return match instance.standard_name() {
                _ if chooses || is_any => Ty::union([instance, Ty::Unknown]),
                Some("list" | "set" | "tuple" | "frozenset" | "reversed" | "enumerate" | "Set") if count > 0 => {
                    Ty::Instance(class, Rc::new([arguments(0).map(|arm| self.element(arm))]))
                }
                _ => instance,
            };
        }
        let owner = self.owner(class);
        let mut known = Substitution::new();
        for at in 0..count {
            for field in file.named(members, Name::from(&at.to_string()), Namespace::MEMBER) {
                self.unify(&self.value(file, file[field].value), &arguments(at), &mut known);
            }
        }
        self.substitute(&Ty::Instance(owner, self.type_parameters(owner)), &known)
    }

    /// The enum of a variant, or else the class itself.
    pub(super) fn owner(&self, class: ClassRef<'p>) -> ClassRef<'p> {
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
            let Ty::Function(callee) = arm else { return arm.opaque() };
            let position = argument.checked_sub(callee.receiver_arguments());
            let Some(parameter) = position.and_then(|at| callee.function().parameters.get(at)) else {
                return Ty::Unknown;
            };
            let expected = match self.value(callee.file, parameter.value) {
                Ty::Parameter(name, file, scope) => Ty::union(self.bounds(name, file, scope)),
                other => other,
            };
            let passed = expected.arms().iter().find_map(|bound| match bound {
                Ty::Callable(signature) if index + 1 < signature.len() => Some(&signature[index]),
                _ => None,
            });
            passed.map_or(Ty::Unknown, |passed| self.substitute(passed, &callee.known))
        })
    }
}

/// Whether a type parameter occurs in it.
pub fn is_generic(ty: &Ty) -> bool {
    match ty {
        Ty::Parameter(..) | Ty::Projection(..) => true,
        Ty::Class(_, inner) | Ty::Instance(_, inner) | Ty::Callable(inner) | Ty::Tuple(inner) | Ty::Union(inner) => {
            inner.iter().any(is_generic)
        }
        Ty::Associated(_, inner) | Ty::Pending(inner) => is_generic(inner),
        _ => false,
    }
}
