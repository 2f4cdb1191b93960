//! The type that a place wants, and whether a value has it.

use super::member_scopes::Access;
use super::ty::Callee;
use super::{Resolver, Ty};
use crate::resolve::File;
use crate::syntax::{Name, Parameter, ParameterKind, Slot};

impl<'p> Resolver<'p> {
    /// What the declaration of `slot` asks for.
    pub fn expected(&self, file: &'p File, slot: Slot) -> Ty<'p> {
        match slot {
            Slot::Declared(value) => self.value(file, value),
            Slot::Position { callee, position } => {
                self.value(file, callee).map(|arm| self.expected_at(arm, position.into()))
            }
            Slot::Keyword { callee, name } => self.value(file, callee).map(|arm| self.expected_for(arm, name)),
        }
    }

    fn expected_at(&self, callee: &Ty<'p>, position: usize) -> Ty<'p> {
        if let Ty::Callable(signature) = callee {
            return signature[..signature.len() - 1].get(position).cloned().unwrap_or(Ty::Unknown);
        }
        self.parameter_type(callee, |callee| {
            let is_positional =
                |it: &&Parameter| matches!(it.kind, ParameterKind::Positional | ParameterKind::PositionalOrKeyword);
            let mut positional = callee.function().parameters.iter().take_while(is_positional);
            positional.nth(position.checked_sub(callee.receiver_arguments())?)
        })
    }

    fn expected_for(&self, callee: &Ty<'p>, name: Name) -> Ty<'p> {
        match self.parameter_type(callee, |callee| callee.function().parameters.iter().find(|it| it.name == name)) {
            Ty::Unknown if callee.class().is_some() => {
                self.member(&callee.instance(), name, Access::Dot { called: false })
            }
            found => found,
        }
    }

    fn parameter_type(&self, callee: &Ty<'p>, choose: impl Fn(&Callee<'p>) -> Option<&'p Parameter>) -> Ty<'p> {
        let constructor = matches!(callee, Ty::Class(..)).then(|| self.semantics.constructor(self, callee));
        let function = constructor.flatten().unwrap_or_else(|| callee.clone());
        function.map(|arm| match arm {
            Ty::Function(callee) => choose(callee).map_or(Ty::Unknown, |parameter| {
                self.substitute(&self.value(callee.file, parameter.value), &callee.known)
            }),
            _ => Ty::Unknown,
        })
    }

    /// Whether `value` is of the `expected` type, if both are known well enough to say.
    pub fn conforms(&self, value: &Ty<'p>, expected: &Ty<'p>) -> Option<bool> {
        let is_plain =
            |arm: &Ty| matches!(arm, Ty::Instance(..)) && !arm.is_standard(self.semantics.standard_types().top);
        let wanted: Vec<_> = expected.arms().iter().filter(|arm| is_plain(arm)).filter_map(Ty::class).collect();
        let derives = |arm: &Ty<'p>| {
            let lookup = self.member_lookup(arm, Access::Dot { called: true });
            lookup
                .scopes()
                .any(|members| wanted.iter().any(|it| it.0 == members.file && it.class().scope == members.scope))
        };
        if wanted.is_empty() {
            None
        } else if value.arms().iter().any(|arm| is_plain(arm) && derives(arm)) {
            Some(true)
        } else {
            value.arms().iter().all(is_plain).then_some(false)
        }
    }

    /// What calling `callee` gives, whatever its arguments.
    pub fn result(&self, callee: &Ty<'p>, count: usize) -> Ty<'p> {
        self.call(callee, count, &|_| Ty::Unknown)
    }
}
