//! Whether a candidate can be used as the reference is: its kind, its arity, its members and its type.

use super::ReferenceChecker;
use crate::correct::{Feature, Features};
use crate::resolve::infer::{BindingRef, Ty};
use crate::syntax::{BindingKind, ClassKind, Reference, Usage};

impl<'p> ReferenceChecker<'_, 'p> {
    pub(super) fn describe_fit(&self, features: &mut Features, declaration: BindingRef<'p>, reference: &Reference) {
        let usage = reference.usage;
        let value = self.resolver.value_of_bindings(&[declaration]);
        let any = |test: &dyn Fn(&Ty<'p>) -> bool| value.arms().iter().any(test);
        let is_function = any(&|arm| matches!(arm, Ty::Function(it) if !it.function().is_property));
        let is_class = any(&|arm| matches!(arm, Ty::Class(class, _) if class.class().kind != ClassKind::Object));
        let is_data = value.arms().iter().all(|arm| matches!(arm, Ty::Instance(..) | Ty::Tuple(_) | Ty::Module(..)));
        let (fits, misfits) = match usage {
            Usage::Call(_) => (is_function || is_class, is_data),
            Usage::Type => (is_class, is_data || is_function || declaration.binding().kind == BindingKind::Parameter),
            _ => (is_data, is_function),
        };
        features.set_if(Feature::FitsUsage, fits);
        features.set_if(Feature::MisfitsUsage, misfits);
        let conforms = reference.slot.and_then(|slot| {
            let given = match usage {
                Usage::Call(count) => self.resolver.result(&value, count.unwrap_or(0).into()),
                _ => value.clone(),
            };
            self.resolver.conforms(&given, &self.resolver.expected(self.file, slot))
        });
        features.set_if(Feature::HasExpectedType, conforms == Some(true));
        features.set_if(Feature::LacksExpectedType, conforms == Some(false));
        match usage {
            Usage::Call(Some(count)) if is_function => {
                let accepts = |arm: &Ty| matches!(arm, Ty::Function(it) if it.function().accepts(count.into()) || it.accepts(count.into()));
                features.set(if any(&accepts) { Feature::FitsArity } else { Feature::MisfitsArity });
            }
            Usage::Receiver(next) => {
                let accesses = self.resolver.semantics.accesses();
                let lookups = || {
                    value.arms().iter().flat_map(|arm| {
                        accesses.iter().map(move |&access| (self.resolver.member_lookup(arm, access), access))
                    })
                };
                if lookups()
                    .any(|(lookup, access)| lookup.scopes().any(|members| members.find(next, access).next().is_some()))
                {
                    features.set(Feature::HasNextMember);
                } else {
                    features.set_if(Feature::LacksNextMember, lookups().all(|(lookup, _)| !lookup.open));
                }
            }
            _ => {}
        }
    }
}
