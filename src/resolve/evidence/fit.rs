//! Whether a candidate can be used as the reference is: its kind, its arity, its members and its type.

use super::Inquiry;
use crate::Language;
use crate::correct::{Cue, Cues};
use crate::resolve::infer::{Access, Site, Ty};
use crate::syntax::{BindingKind, ClassKind, Reference, Usage};

impl<'p> Inquiry<'_, 'p> {
    pub(super) fn describe_fit(&self, cues: &mut Cues, site: Site<'p>, reference: &Reference) {
        let usage = reference.usage;
        let value = self.resolver.value_of_sites(&[site]);
        let any = |test: &dyn Fn(&Ty<'p>) -> bool| value.arms().iter().any(test);
        let is_function = any(&|arm| matches!(arm, Ty::Function(it) if !it.function().is_property));
        let is_class = any(&|arm| matches!(arm, Ty::Class(class, _) if class.class().kind != ClassKind::Object));
        let is_data = value.arms().iter().all(|arm| matches!(arm, Ty::Instance(..) | Ty::Tuple(_) | Ty::Module(..)));
        let (fits, misfits) = match usage {
            Usage::Call(_) => (is_function || is_class, is_data),
            Usage::Type => (is_class, is_data || is_function || site.binding().kind == BindingKind::Parameter),
            _ => (is_data, is_function),
        };
        cues.flag(Cue::FitsUsage, fits);
        cues.flag(Cue::MisfitsUsage, misfits);
        let conforms = reference.slot.and_then(|slot| {
            let given = match usage {
                Usage::Call(count) => self.resolver.result(&value, count.unwrap_or(0).into()),
                _ => value.clone(),
            };
            self.resolver.conforms(&given, &self.resolver.expected(self.file, slot))
        });
        cues.flag(Cue::HasExpectedType, conforms == Some(true));
        cues.flag(Cue::LacksExpectedType, conforms == Some(false));
        match usage {
            Usage::Call(Some(count)) if is_function => {
                let accepts = |arm: &Ty| matches!(arm, Ty::Function(it) if it.function().accepts(count.into()) || it.accepts(count.into()));
                cues.set(if any(&accepts) { Cue::FitsArity } else { Cue::MisfitsArity });
            }
            Usage::Receiver(next) => {
                let accesses = match self.file.language {
                    Language::Rust => &[Access::Path, Access::Dot { called: false }, Access::Dot { called: true }][..],
                    _ => &[Access::Path],
                };
                let surfaces = || {
                    value.arms().iter().flat_map(|arm| {
                        accesses.iter().map(move |&access| (self.resolver.surface(arm, access), access))
                    })
                };
                if surfaces()
                    .any(|(surface, access)| surface.tables().any(|table| table.find(next, access).next().is_some()))
                {
                    cues.set(Cue::HasNextMember);
                } else {
                    cues.flag(Cue::LacksNextMember, surfaces().all(|(surface, _)| !surface.open));
                }
            }
            _ => {}
        }
    }
}
