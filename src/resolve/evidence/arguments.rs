//! Keyword arguments, and fields in struct literals and patterns, that the callee is not known to take.

use rustc_hash::FxHashMap;

use super::candidates::Candidates;
use super::checker::Certainty;
use super::members::{MAX_COPIES, MAX_PACKAGES};
use super::{ReferenceChecker, Role, UnresolvedReference};
use crate::Language;
use crate::correct::Feature;
use crate::resolve::File;
use crate::resolve::index::Origin;
use crate::resolve::infer::{Access, ClassRef, Ty};
use crate::syntax::{BindingKind, ClassKind, Expr, ExprId, Function, Name, ParameterKind, Reference, Span};

/// The names that a callee takes.
#[derive(Default)]
struct Signature<'p> {
    names: Vec<(Name, &'p File, Span)>,
    /// It takes any other keyword too.
    has_rest: bool,
    is_open: bool,
}

impl<'p> Signature<'p> {
    fn add(&mut self, file: &'p File, function: &Function) {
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
        value.arms().iter().for_each(|arm| self.read_signature(&mut signature, arm));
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
        let is_retired = value.arms().iter().any(is_standard) && (self.is_retired(name) || self.may_be_retired(name));
        // A library that makes the constructor from the fields may take them by other names.
        let is_alias =
            signature.is_open && signature.names.iter().any(|(_, home, _)| home.words.quoted.contains(&name));
        if is_real && certainty == Certainty::Unknowable
            || takes_anything
            || is_for_another_version
            || is_retired
            || is_alias
            || !self.workload.admits(file, reference)
        {
            return None;
        }

        let mut candidates = Candidates::new(self, reference);
        // The grammar cannot read Python 2's parameter `async=False`.
        for &(taken, home, span) in signature.names.iter().filter(|(name, ..)| crate::syntax::is_identifier(name)) {
            if candidates.offer(taken.as_str(), Feature::OwnMember).is_some() {
                candidates.declare(candidates.symbols.len() - 1, home, span);
            }
        }
        if !is_real && certainty != Certainty::Absent {
            candidates.offer_remote(
                |counts| {
                    counts.as_parameter + counts.argument_uses > 0
                        || file.language == Language::Rust && counts.as_member > 0
                },
                |popularity| popularity.is_standard_argument || popularity.as_argument > 0,
            );
            candidates.offer_respelled();
        }
        let given = self.given.get_or_init(|| given_arguments(file)).get(&callee).map_or(&[][..], Vec::as_slice);
        if certainty == Certainty::Unknowable {
            candidates.drop_variants(|_| false);
        }
        for symbol in &mut candidates.symbols {
            symbol.features.flag(Feature::AlreadyGiven, given.iter().any(|it| *it == symbol.name));
        }
        let features = &mut candidates.features;
        features.flag(Feature::OnRestKeywords, signature.has_rest);
        features.flag(Feature::OnForeign, value.arms().contains(&Ty::Foreign));
        features.flag(Feature::OnStandardType, value.arms().iter().any(is_standard));
        features.flag(Feature::TypedDeclared, is_declared);
        features.flag(Feature::TypedStandard, popularity.is_standard_argument);
        features.count(Feature::TypedPopular, popularity.as_argument.max(popularity.as_member));
        self.unresolved(candidates, Role::Argument, certainty)
    }

    fn read_signature(&self, signature: &mut Signature<'p>, callee: &Ty<'p>) {
        match (callee, self.file.language) {
            (Ty::Class(class, _), Language::Rust) => add_fields(signature, *class),
            (Ty::Alias(_, body), Language::Rust) => self.read_signature(signature, body),
            (Ty::Function(callee), Language::Python) => signature.add(callee.file, callee.function()),
            (Ty::Class(..), Language::Python) => self.read_constructor(signature, callee),
            _ => signature.is_open = true,
        }
    }

    fn read_constructor(&self, signature: &mut Signature<'p>, class: &Ty<'p>) {
        let lookup = self.resolver.member_lookup(class, Access::Path);
        signature.is_open |= lookup.open;
        let mut takes_fields = lookup.open;
        for table in lookup.tables() {
            let crate::syntax::ScopeKind::Class(id) = table.file[table.scope].kind else { continue };
            let owner = ClassRef(table.file, id);
            takes_fields |= owner.class().kind == ClassKind::Record;
            if table.file.origin == Origin::Library && matches!(owner.class().name.as_str(), "type" | "object") {
                continue;
            }
            if takes_fields {
                add_fields(signature, owner);
            }
            let constructors =
                ["__init__", "__new__"].into_iter().flat_map(|name| table.find(Name::from(name), Access::Path));
            let (mut is_defined, had_rest) = (false, std::mem::take(&mut signature.has_rest));
            for site in constructors {
                is_defined = true;
                match site.0[site.binding().value] {
                    Expr::Function(function) => signature.add(site.0, &site.0[function]),
                    _ => signature.is_open = true,
                }
            }
            // A constructor with `**kwargs` usually hands them to its base.
            let passes_on = signature.has_rest;
            signature.has_rest |= had_rest;
            if is_defined && !passes_on && !takes_fields {
                return;
            }
        }
    }
}

fn add_fields<'p>(signature: &mut Signature<'p>, class: ClassRef<'p>) {
    let ClassRef(file, _) = class;
    let members = file.bindings_in(class.class().scope).iter().map(|&id| &file[id]);
    let fields = members.filter(|it| matches!(it.kind, BindingKind::Field | BindingKind::Variable));
    signature.names.extend(fields.map(|field| (field.name, file, field.span)));
    signature.is_open |= file.has_syntax_errors || file[class.class().scope].open;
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
