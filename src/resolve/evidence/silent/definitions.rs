//! Definitions that miss the special name, hook or inherited member that they were meant to be.

use super::orphans::as_reference;
use super::reach::Reach;
use super::search::Search;
use crate::correct::{Feature, Misspelling, Symbol};
use crate::resolve::evidence::members::MAX_PACKAGES;
use crate::resolve::evidence::similarity::{is_inflected, words};
use crate::resolve::{Access, BindingRef, Candidates, MemberLookup, Role, Ty, UnresolvedReference, Vocabulary};
use crate::syntax::{Binding, BindingKind, ClassKind, Expr, Function, Name, Namespace, ScopeId, ScopeKind};

/// So many classes may have a copy of one slip.
const MAX_DEFINITIONS: i32 = 2;

impl<'p> Search<'_, 'p> {
    pub fn definition(&self, binding: &'p Binding) -> Option<UnresolvedReference<'p>> {
        let (checker, file) = (&self.checker, self.checker.file);
        let is_defined =
            matches!(binding.kind, BindingKind::Function | BindingKind::Variable) && !binding.span.is_empty();
        if !is_defined || !checker.workload.has_room() {
            return None;
        }
        match file[binding.scope].kind {
            ScopeKind::Impl => self.trait_item(binding),
            ScopeKind::Class(class) if matches!(file[class].kind, ClassKind::Class | ClassKind::Record) => {
                let bases =
                    || file[class].bases.iter().map(|&base| checker.resolver.value(file, base)).collect::<Vec<_>>();
                self.misplaced_special(binding)
                    .or_else(|| self.is_never_used(binding).then(|| self.member(binding, &bases()))?)
            }
            _ if binding.scope == ScopeId::FILE && checker.resolver.semantics.is_special(&binding.name) => {
                self.is_never_used(binding).then(|| self.member(binding, &[]))?
            }
            _ => None,
        }
    }

    fn function(&self, BindingRef(file, id): BindingRef<'p>) -> Option<&'p Function> {
        if let Expr::Function(function) = file[file[id].value] { Some(&file[function]) } else { None }
    }

    fn own_function(&self, binding: &Binding) -> Option<&'p Function> {
        let file = self.checker.file;
        if let Expr::Function(function) = file[binding.value] { Some(&file[function]) } else { None }
    }

    fn defines(&self, scope: ScopeId, name: &str) -> bool {
        let file = self.checker.file;
        Name::from_existing(name).is_some_and(|name| file.named(scope, name, Namespace::REACHABLE).next().is_some())
    }

    /// Whether the project has the name in a few definitions only, and no decorator may register it under a name that was meant.
    fn is_never_used(&self, binding: &Binding) -> bool {
        let counts = self.checker.counts(binding.name);
        counts.member_uses + counts.quoted == 0
            && counts.occurrences <= (counts.as_member + counts.as_item).min(MAX_DEFINITIONS)
            && self
                .own_function(binding)
                .is_none_or(|function| !function.is_wrapped || self.checker.is_garbled(&binding.name))
    }

    fn lookups(&self, types: &[Ty<'p>]) -> Vec<MemberLookup<'p>> {
        types.iter().flat_map(Ty::arms).map(|arm| self.checker.resolver.member_lookup(arm, Access::Path)).collect()
    }

    fn member(&self, binding: &'p Binding, bases: &[Ty<'p>]) -> Option<UnresolvedReference<'p>> {
        let (checker, semantics) = (&self.checker, self.checker.resolver.semantics);
        let (name, lookups) = (binding.name, self.lookups(bases));
        let inherited =
            |name: Name| lookups.iter().flat_map(MemberLookup::scopes).flat_map(move |it| it.find(name, Access::Path));
        let popularity = checker.popularity(&name);
        let is_well_known = popularity.is_standard_member || popularity.as_member > MAX_PACKAGES;
        let has_unread_base = lookups.iter().any(|lookup| lookup.open);
        if inherited(name).next().is_some()
            || name == semantics.constructor_name()
            || is_well_known && (has_unread_base || semantics.is_special(&name))
        {
            return None;
        }

        let reference = as_reference(name, binding.span, binding.scope);
        let (mut candidates, own) = (Candidates::new(checker, &reference), self.own_function(binding));
        for lookup in &lookups {
            checker.add_members(&mut candidates, lookup, |it| self.function(it).is_some() == own.is_some());
        }
        self.add_special_names(&mut candidates, own.is_some());
        // Libraries do have hooks with well-known misspellings in their names.
        if has_unread_base && !words(&name).any(|word| Misspelling::of(&word).is_some()) {
            // The hooks of a base that was not read are what other classes define.
            checker.add_miscased(&mut candidates, |popularity| own.is_some() && popularity.as_member > MAX_PACKAGES);
            if checker.is_garbled(&name) {
                candidates.add_remote(|counts| counts.as_member > MAX_DEFINITIONS, |it| it.as_member > MAX_PACKAGES);
            }
        }
        candidates.retain(|symbol| !self.defines(binding.scope, symbol.name));
        // A field that gives its twin as a string steps around that name, as with `alias="json"`.
        let definition = self.text.get(binding.definition.range()).filter(|_| own.is_none()).unwrap_or_default();
        candidates.retain(|symbol| !definition.split(['"', '\'']).any(|piece| piece == symbol.name));
        // A module describes itself in any words that it likes, as with `__authors__`.
        if binding.scope == ScopeId::FILE && own.is_none() {
            candidates.retain(|symbol| !is_inflected(name.trim_matches('_'), symbol.name.trim_matches('_')));
        }
        let reach = |symbol: &Symbol| {
            let twin = Name::from(symbol.name);
            let arity = |function: &Function| function.parameters.len();
            let has_same_arity = inherited(twin).any(|it| self.function(it).map(arity) == own.map(arity));
            match self.use_in(binding, twin) {
                Some(Expr::Super(_)) => Reach::Any,
                // A method that calls its twin is a new one beside it.
                Some(_) => Reach::Odd,
                // A library's own special name is a word, as `__acl__` is, and mostly as long as its neighbour.
                None if semantics.is_special(&twin) && (name.len() != twin.len() || checker.is_garbled(&name)) => {
                    Reach::Near
                }
                None if symbol.features.has(Feature::Literal) || has_same_arity && own.is_some() => Reach::Variant,
                None if !symbol.is_remote => Reach::Odd,
                None => Reach::Garbled,
            }
        };
        checker.orphan(candidates, Role::Override, reach).filter(|_| self.mentions(&name) <= MAX_DEFINITIONS as u32)
    }

    fn add_special_names(&self, candidates: &mut Candidates<'_, 'p>, is_function: bool) {
        let (typed, semantics) = (candidates.typed.0, self.checker.resolver.semantics);
        // With no underscore at its end, `init` and `_len` are names of their own.
        let is_marked = typed.trim_start_matches('_').contains("__") || typed.starts_with('_') && typed.ends_with('_');
        let constructor = semantics.constructor_name();
        if is_function && (is_marked || !semantics.is_special(constructor)) {
            candidates.add_if_near(constructor, Feature::Literal);
        }
        if is_marked {
            let known = Vocabulary::of(self.checker.file.language).names(&candidates.shortlist);
            let special: Vec<_> =
                known.filter(|(name, it)| it.is_standard_member && semantics.is_special(name)).collect();
            // A project may have a protocol of its own.
            let own = self.checker.resolver.name_index().names(&candidates.shortlist);
            let mut own: Vec<_> = own
                .filter(|(name, it)| it.as_member >= MAX_DEFINITIONS && semantics.is_special(name))
                .map(|it| it.0)
                .collect();
            own.sort_unstable();
            own.iter().for_each(|name| _ = candidates.add_if_near(name.as_str(), Feature::InheritedMember));
            special.into_iter().for_each(|(name, _)| _ = candidates.add_if_near(name, Feature::Literal));
        }
    }

    /// What the definition takes the member `name` from, if it does.
    fn use_in(&self, binding: &Binding, name: Name) -> Option<&'p Expr> {
        let file = self.checker.file;
        self.checker.workload.spend(file.references.len() / 16);
        let mut uses = file.references.iter().filter(|it| it.name == name && binding.definition.covers(it.span));
        uses.find_map(|it| if let Expr::Member { of, .. } = file[it.expr] { Some(&file[of]) } else { None })
    }

    /// A special method that takes arguments which it is never given, near the constructor that the class lacks.
    fn misplaced_special(&self, binding: &'p Binding) -> Option<UnresolvedReference<'p>> {
        let (checker, semantics) = (&self.checker, self.checker.resolver.semantics);
        let takes_arguments = self.own_function(binding)?.parameters.iter().any(|it| !it.is_optional);
        if !semantics.is_special(&binding.name)
            || !takes_arguments
            || self.defines(binding.scope, semantics.constructor_name())
        {
            return None;
        }
        let data = semantics.standard_types().plain_data.iter().map(|&name| checker.resolver.builtin(Name::from(name)));
        let lookups = self.lookups(&data.collect::<Vec<_>>());
        let standard = lookups.iter().flat_map(MemberLookup::scopes).flat_map(|it| it.find(binding.name, Access::Path));
        standard.filter_map(|it| self.function(it)).map(|it| it.parameters.len()).max().filter(|&most| most == 0)?;
        let reference = as_reference(binding.name, binding.span, binding.scope);
        let mut candidates = Candidates::new(checker, &reference);
        candidates.add_if_near(semantics.constructor_name(), Feature::Literal);
        checker.orphan(candidates, Role::Override, |_| Reach::Any)
    }

    /// An item in the implementation of a trait has to be one of the trait's.
    fn trait_item(&self, binding: &'p Binding) -> Option<UnresolvedReference<'p>> {
        let (checker, file) = (&self.checker, self.checker.file);
        if checker.counts(binding.name).as_trait_item > 0 && checker.counts(binding.name).occurrences > MAX_DEFINITIONS
        {
            return None;
        }
        let implemented = file.impls.iter().find(|it| it.scope == binding.scope)?.implements?;
        let class = checker.resolver.value(file, implemented).arms().iter().find_map(Ty::class);
        let own = class.map(|class| (class.0, class.class().scope));
        let reference = as_reference(binding.name, binding.span, binding.scope);
        let mut candidates = Candidates::new(checker, &reference);
        match own {
            Some((home, scope)) if home.named(scope, binding.name, Namespace::REACHABLE).next().is_some() => {
                return None;
            }
            Some((home, scope)) => candidates
                .near(home, scope)
                .into_iter()
                .for_each(|it| _ = candidates.add_binding(it, "", Feature::OwnMember)),
            None if checker.is_garbled(&binding.name) => candidates.add_remote(
                |counts| counts.as_member > 0,
                |it| it.is_standard_trait_item || it.as_member > MAX_PACKAGES,
            ),
            None => return None,
        }
        candidates.retain(|symbol| !self.defines(binding.scope, symbol.name));
        // The standard tables lack unstable items, and a macro may add any.
        let is_whole = own.is_some_and(|(home, scope)| !home[scope].open && !file[binding.scope].open);
        let is_standard = own.is_some_and(|(home, _)| home.is_standard());
        let reach = match is_whole {
            true if is_standard && checker.popularity(&binding.name).as_member > MAX_PACKAGES => Reach::Variant,
            true => Reach::Any,
            false => Reach::Garbled,
        };
        checker.orphan(candidates, Role::Override, |_| reach)
    }
}
