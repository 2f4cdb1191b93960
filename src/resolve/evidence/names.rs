//! Bare names that are not in scope.

use super::candidates::Candidates;
use super::checker::{Certainty, FEW_USES};
use super::similarity::words;
use super::{ReferenceChecker, Role, UnresolvedReference};
use crate::correct::{Feature, Shortlist, Symbol};
use crate::resolve::infer::NameUse;
use crate::resolve::infer::{Access, Reach, Ty, Visible};
use crate::syntax::{Binding, BindingKind, Expr, Name, Namespace, Reference, ScopeId, ScopeKind, Usage, keywords};

impl<'p> ReferenceChecker<'_, 'p> {
    pub(super) fn is_unbound(&self, reference: &Reference) -> bool {
        let (file, resolver) = (self.file, self.resolver);
        let Expr::Name { name, scope, namespace, at } = file[reference.expr] else { return false };
        if !resolver.lookup(file, name, scope, namespace, at).is_empty() {
            return false;
        }
        let exists = resolver.semantics.implicit_names().split(' ').any(|word| name == word)
|| resolver.globals.contains(&name)
|| file.words.probed.contains(&name)
|| file.words.doubtful.contains(&name)
// Error recovery may have put the declaration in the wrong scope.
|| file.has_syntax_errors && self.is_bound_anywhere(name, namespace)
|| self.counts(name).as_global > 0
|| resolver.semantics.exists_undeclared(self, NameUse { file, name, scope, namespace, at });
        !exists
    }

    pub fn is_bound_anywhere(&self, name: Name, namespace: Namespace) -> bool {
        let gather = || {
            let mut bound = rustc_hash::FxHashMap::<Name, Namespace>::default();
            for binding in &self.file.bindings {
                bound.entry(binding.name).and_modify(|it| *it = *it | binding.namespace).or_insert(binding.namespace);
            }
            bound
        };
        self.bound.get_or_init(gather).get(&name).is_some_and(|bound| bound.overlaps(namespace))
    }

    pub(super) fn name(&self, reference: &'p Reference) -> Option<UnresolvedReference<'p>> {
        let (file, resolver, semantics) = (self.file, self.resolver, self.resolver.semantics);
        let Expr::Name { name, scope, namespace, at } = file[reference.expr] else { return None };
        if semantics.may_be_created(self, name) || !self.workload.should_judge(file, reference) {
            return None;
        }
        let is_host_global = semantics.is_host_global(name, namespace);
        let certainty = self.certainty_of_name(reference, namespace, is_host_global);
        let rests_on_other_files = certainty != Certainty::Absent
            || file.is_script()
            || semantics.may_be_declared_elsewhere(reference, namespace);
        if rests_on_other_files && !resolver.project.is_complete() {
            return None;
        }
        let is_under_glob = certainty != Certainty::Absent
            && (resolver.has_unread_glob(file, scope) || semantics.may_be_included(resolver, file));
        if is_under_glob && self.may_be_globbed(reference) {
            return None;
        }

        let name_use = NameUse { file, name, scope, namespace, at };
        let mut candidates = self.name_candidates(reference, name_use, is_host_global, is_under_glob);
        if candidates.symbols.is_empty() {
            return None;
        }
        self.weigh_missing_import(&mut candidates);

        let (features, popularity) = (&mut candidates.features, self.popularity(&name));
        features.set_if(Feature::TypedStandard, is_host_global || popularity.is_free);
        features.count(Feature::TypedPopular, popularity.as_member);
        features.set_if(Feature::UnderUnreadGlob, is_under_glob);
        features.set_if(Feature::InScript, file.is_script());
        features.count(Feature::OtherUnbound, self.often_unbound - usize::from(self.unbound[&name] > FEW_USES));
        self.unresolved(candidates, if reference.imports { Role::Import } else { Role::Name }, certainty)
    }

    pub(super) fn certainty_of_name(
        &self,
        reference: &Reference,
        namespace: Namespace,
        is_host_global: bool,
    ) -> Certainty {
        let is_open = || {
            is_host_global
                || self.file.is_script()
                || self.resolver.semantics.may_come_from_a_dependency(self, reference, namespace)
                || self.resolver.scope_is_open(self.file, reference.scope)
        };
        if namespace != Namespace::LABEL && is_open() { Certainty::PartlyKnown } else { Certainty::Absent }
    }

    /// Whether a module that was not read is a likelier source of the name than a slip.
    fn may_be_globbed(&self, reference: &Reference) -> bool {
        (self.reads_as_words(&reference.name) || self.counts(reference.name).is_declared())
            && !self.is_near_the_receiver(reference)
    }

    fn name_candidates(
        &self,
        reference: &'p Reference,
        name: NameUse<'p>,
        is_host_global: bool,
        is_under_glob: bool,
    ) -> Candidates<'_, 'p> {
        let mut candidates = Candidates::new(self, reference);
        self.resolver.visit_scopes(name.file, name.scope, |visible| {
            // Some host has the name, so only the file's own names can be likelier.
            if is_host_global && !matches!(visible.reach, Reach::Lexical(_)) {
                return Some(());
            }
            add_visible(&mut candidates, visible, name);
            None
        });
        if !is_host_global {
            self.add_undeclared(&mut candidates, name.namespace);
        }
        if reference.usage == Usage::Write {
            candidates.retain(|symbol| !symbol.features.has(Feature::Literal));
        }
        if name.namespace.overlaps(Namespace::VALUE) && !reference.imports {
            self.add_receiver_members(&mut candidates, name);
        }
        if reference.imports || is_under_glob {
            candidates.add_unbound();
        }
        candidates.retain(|symbol| !is_longer_than_standard(name.name, symbol));
        candidates
    }

    /// Whether it is `sel.size` in a method that has `self`. No glob is likelier to supply that than a slip.
    fn is_near_the_receiver(&self, reference: &Reference) -> bool {
        let shortlist = Shortlist::new(self.file.language, &reference.name);
        let is_near = |receiver: &Binding| receiver.name.len() > 3 && shortlist.is_within(&receiver.name, 1);
        self.unbound[&reference.name] == 1
            && !self.counts(reference.name).is_declared()
            && self.receiver_at(reference.scope).is_some_and(is_near)
    }

    /// The `self` or `this` that a scope sees.
    pub(super) fn receiver_at(&self, scope: ScopeId) -> Option<&'p Binding> {
        let file = self.file;
        let functions = file.ancestors(scope).filter(|&scope| file[scope].kind != ScopeKind::Module);
        let mut bindings = functions.flat_map(|scope| file.bindings_in(scope)).map(|&id| &file[id]);
        bindings.find(|binding| {
            self.workload.spend(1);
            binding.kind == BindingKind::Receiver
        })
    }

    /// Names that no scope lists.
    fn add_undeclared(&self, candidates: &mut Candidates<'_, 'p>, namespace: Namespace) {
        let (language, resolver) = (self.file.language, self.resolver);
        if namespace.overlaps(Namespace::VALUE) {
            let dotted =
                candidates.shortlist.aliases().iter().copied().filter(|word| word.contains('.')).collect::<Vec<_>>();
            let words = resolver
                .semantics
                .literals()
                .iter()
                .copied()
                .chain(resolver.semantics.implicit_names().split_whitespace());
            words.chain(dotted).for_each(|word| _ = candidates.add_if_near(word, Feature::Literal));
        }
        resolver.globals.iter().for_each(|name| _ = candidates.add_if_near(name.as_str(), Feature::TopLevel));
        if namespace != Namespace::LABEL && !candidates.reference.imports {
            for name in keywords(language).filter(|name| candidates.shortlist.matches(name)).collect::<Vec<_>>() {
                candidates.add(Symbol { name, is_keyword: true, ..Symbol::default() }, Feature::Literal);
            }
        }
        resolver.semantics.add_unlisted(candidates, namespace);
    }

    /// Members of the enclosing class, which need `self.`, `this.` or `Self::` before them.
    fn add_receiver_members(&self, candidates: &mut Candidates<'_, 'p>, name: NameUse<'p>) {
        let (file, resolver) = (self.file, self.resolver);
        let receiver = self.receiver_at(name.scope);
        let of_receiver = || receiver.map_or(Ty::Unknown, |binding| resolver.value(file, binding.value));
        let owner = resolver.semantics.enclosing_type(self, name).unwrap_or_else(of_receiver);
        let called = matches!(candidates.reference.usage, Usage::Call(_));
        for lookup in owner.arms().iter().map(|arm| resolver.member_lookup(arm, Access::Path)) {
            for members in lookup.scopes().filter(|members| !members.file.is_standard()) {
                let near = candidates.near(members.file, members.scope).into_iter();
                for declaration in
                    near.filter(|it| it.is_reached(Access::Dot { called }) || it.is_reached(Access::Path))
                {
                    let qualifier = match (resolver.semantics.static_qualifier(declaration), receiver) {
                        (Some(qualifier), _) => qualifier.to_owned(),
                        (None, Some(receiver)) => format!("{}.", receiver.name),
                        (None, None) => continue,
                    };
                    candidates.add_binding(declaration, &qualifier, Feature::OwnMember);
                }
            }
        }
    }
}

fn add_visible<'p>(candidates: &mut Candidates<'_, 'p>, visible: Visible<'p>, NameUse { namespace, at, .. }: NameUse) {
    let source = match visible.reach {
        Reach::Lexical(_) if visible.scope == ScopeId::FILE => Feature::TopLevel,
        Reach::Lexical(0) => Feature::Local,
        Reach::Lexical(_) => Feature::Enclosing,
        Reach::Glob => Feature::Globbed,
        Reach::Standard => Feature::Standard,
    };
    let near = candidates.near(visible.file, visible.scope);
    for declaration in near.into_iter().filter(|&declaration| visible.shows(declaration, namespace, at)) {
        let is_local = visible.reach == Reach::Lexical(0) && declaration.binding().kind == BindingKind::Variable;
        if let Some(features) = candidates.add_binding(declaration, "", source) {
            features.set_if(Feature::BoundLater, is_local && declaration.binding().span.start > at);
        }
    }
    visible.file[visible.scope]
        .generated
        .iter()
        .for_each(|word| _ = candidates.add_if_near(word.as_str(), Feature::Generated));
}

/// `assert_data_eq` is some library's own, and no slip for `assert_eq`.
fn is_longer_than_standard(typed: Name, symbol: &Symbol) -> bool {
    symbol.features.has(Feature::Standard)
        && !symbol.features.has(Feature::Misspelled)
        && words(&typed).count() > words(symbol.name).count().max(2)
}
