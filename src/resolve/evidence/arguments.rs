//! Keyword arguments, and fields in struct literals and patterns, that the callee is not known to take.

use rustc_hash::FxHashMap;

use super::candidates::Candidates;
use super::checker::Certainty;
use super::members::{MAX_COPIES, MAX_PACKAGES};
use super::{ReferenceChecker, Role, UnresolvedReference};
use crate::correct::Feature;
use crate::resolve::File;
use crate::resolve::index::Origin;
use crate::resolve::infer::{ClassRef, Ty};
use crate::syntax::{BindingKind, Expr, ExprId, Function, Name, ParameterKind, Reference, Span};

/// The names that a callee takes.
#[derive(Default)]
pub struct Signature<'p> {
    names: Vec<(Name, &'p File, Span)>,
    /// It takes any other keyword too.
    pub has_rest: bool,
    pub is_open: bool,
}

impl<'p> Signature<'p> {
    pub fn add_fields(&mut self, class: ClassRef<'p>) {
        let ClassRef(file, _) = class;
        let members = file.bindings_in(class.class().scope).iter().map(|&id| &file[id]);
        let fields = members.filter(|it| matches!(it.kind, BindingKind::Field | BindingKind::Variable));
        self.names.extend(fields.map(|field| (field.name, file, field.span)));
        self.is_open |= file.has_syntax_errors || file[class.class().scope].open;
    }

    pub fn add(&mut self, file: &'p File, function: &Function) {
        self.is_open |= function.is_wrapped;
        for parameter in &function.parameters {
            match parameter.kind {
                ParameterKind::PositionalOrKeyword | ParameterKind::Keyword => {
                    self.names.push((parameter.name, file, parameter.span))
                }
                ParameterKind::RestKeywords => self.has_rest = true,
                ParameterKind::Positional | ParameterKind::Rest => {}
            }
        }
    }
}

impl<'p> ReferenceChecker<'_, 'p> {
    pub(super) fn argument(&self, reference: &'p Reference, callee: ExprId) -> Option<UnresolvedReference<'p>> {
        let (file, name) = (self.file, reference.name);
        let value = self.resolver.value(file, callee);
        let mut signature = Signature::default();
        value.arms().iter().for_each(|arm| self.resolver.semantics.read_signature(self, &mut signature, arm));
        if signature.names.iter().any(|&(taken, ..)| taken == name) || !crate::syntax::is_identifier(&name) {
            return None;
        }
        let certainty = match (signature.names.is_empty(), signature.is_open || signature.has_rest) {
            (true, _) => Certainty::Unknowable,
            (false, true) => Certainty::PartlyKnown,
            (false, false) => Certainty::Absent,
        };
        let (counts, popularity) = (self.counts(name), self.popularity(&name));
        let is_declared = counts.as_parameter + counts.as_member > 0;
        let is_real = is_declared
            || counts.quoted + counts.in_macros > 0
            || counts.argument_uses > MAX_COPIES
            || popularity.is_standard_argument
            || popularity.as_argument > MAX_PACKAGES;
        // `dict(key=…)` and `"".format(key=…)` take whatever their caller thinks up.
        let takes_anything = signature.has_rest && value.arms().iter().all(is_standard) && signature.names.is_empty();
        let is_for_another_version = reference.guarded && self.reads_as_words(&name);
        let is_retired = value.arms().iter().any(is_standard)
            && (self.resolver.semantics.is_retired(self, name) || self.resolver.semantics.may_be_retired(self, name));
        // A library that makes the constructor from the fields may take them by other names.
        let is_alias =
            signature.is_open && signature.names.iter().any(|(_, home, _)| home.words.quoted.contains(&name));
        if is_real && certainty == Certainty::Unknowable
            || takes_anything
            || is_for_another_version
            || is_retired
            || is_alias
            || !self.workload.should_judge(file, reference)
        {
            return None;
        }

        let mut candidates = Candidates::new(self, reference);
        // The grammar cannot read a parameter that has since become a keyword, as in `async=False`.
        for &(taken, home, span) in signature.names.iter().filter(|(name, ..)| crate::syntax::is_identifier(name)) {
            if candidates.add_if_near(taken.as_str(), Feature::OwnMember).is_some() {
                candidates.set_declaration(candidates.symbols.len() - 1, home, span);
            }
        }
        if !is_real && certainty != Certainty::Absent {
            candidates.add_remote(
                |counts| {
                    counts.as_parameter + counts.argument_uses > 0
                        || self.resolver.semantics.keys_are_fields() && counts.as_member > 0
                },
                |popularity| popularity.is_standard_argument || popularity.as_argument > 0,
            );
            candidates.add_respelled();
        }
        let given = self.given.get_or_init(|| given_arguments(file)).get(&callee).map_or(&[][..], Vec::as_slice);
        if certainty == Certainty::Unknowable {
            candidates.exclude_variants(|_| false);
        }
        for symbol in &mut candidates.symbols {
            symbol.features.set_if(Feature::AlreadyGiven, given.iter().any(|it| *it == symbol.name));
        }
        let features = &mut candidates.features;
        features.set_if(Feature::OnRestKeywords, signature.has_rest);
        features.set_if(Feature::OnForeign, value.arms().contains(&Ty::Foreign));
        features.set_if(Feature::OnStandardType, value.arms().iter().any(is_standard));
        features.set_if(Feature::TypedDeclared, is_declared);
        features.set_if(Feature::TypedStandard, popularity.is_standard_argument);
        features.count(Feature::TypedPopular, popularity.as_argument.max(popularity.as_member));
        self.unresolved(candidates, Role::Argument, certainty)
    }
}

fn is_standard(callee: &Ty) -> bool {
    matches!(callee, Ty::Function(function) if function.file.origin == Origin::Library)
        || callee.standard_name().is_some()
}

fn given_arguments(file: &File) -> FxHashMap<ExprId, Vec<Name>> {
    let mut given = FxHashMap::<ExprId, Vec<Name>>::default();
    for expr in &file.exprs {
        if let Expr::Argument { callee, name } = *expr
            && callee != ExprId::UNKNOWN
        {
            given.entry(callee).or_default().push(name);
        }
    }
    given
}
