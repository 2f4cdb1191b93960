//! Bare names that are not in scope.

use super::candidates::Candidates;
use super::checker::{Certainty, FEW_USES};
use super::likeness::words;
use super::{ReferenceChecker, Role, UnresolvedReference};
use crate::Language;
use crate::correct::{Feature, Shortlist, Symbol};
use crate::resolve::Resolver;
use crate::resolve::infer::{Access, Reach, Ty};
use crate::syntax::{Binding, BindingKind, Expr, Name, Namespace, Reference, ScopeId, ScopeKind, Usage, keywords};

/// Names that exist with no declaration, beside those in the standard library's tables.
fn implicit_names(language: Language) -> &'static str {
    match language {
        Language::Python => {
            "__name__ __file__ __doc__ __package__ __spec__ __loader__ __path__ __builtins__ __debug__ __cached__ \
             __annotations__ __module__ __qualname__ __class__ __dict__"
        }
        Language::JavaScript => "arguments",
        Language::Rust => "",
    }
}

/// Names that only some Pythons have: version 2, a notebook, a type checker, gettext. They are never suggested.
const HOST_NAMES: &str = "_ apply basestring buffer cmp coerce execfile file intern long raw_input reduce reload unichr \
    unicode xrange StandardError WindowsError display get_ipython In Out __IPYTHON__ reveal_type reveal_locals";

/// Words of the language that stand where a name could.
fn literals(language: Language) -> &'static [&'static str] {
    match language {
        Language::Python => &["None", "True", "False"],
        Language::JavaScript => &["null", "true", "false", "super"],
        Language::Rust => &["true", "false"],
    }
}

impl<'p> ReferenceChecker<'_, 'p> {
    pub(super) fn is_unbound(&self, reference: &Reference) -> bool {
        let (file, resolver) = (self.file, self.resolver);
        let Expr::Name { name, scope, namespace, at } = file[reference.expr] else { return false };
        if !resolver.lookup(file, name, scope, namespace, at).is_empty() {
            return false;
        }
        let is_listed = |list: &str| list.split(' ').any(|word| name == word);
        let counts = self.counts(name);
        let exists = is_listed(implicit_names(file.language))
            || resolver.globals.contains(&name)
            || file.words.probed.contains(&name)
            || file.words.doubtful.contains(&name)
            // Error recovery may have put the declaration in the wrong scope.
            || file.has_syntax_errors && self.is_bound_anywhere(name, namespace)
            || counts.as_global > 0
            || match file.language {
                Language::Python => is_listed(HOST_NAMES) || resolver.submodule(&Resolver::top_level(file), &name).is_some(),
                Language::JavaScript => false,
                Language::Rust => {
                    namespace.overlaps(Namespace::MACRO) && counts.as_macro > 0
|| namespace == Namespace::MACRO && counts.in_macros > 0
                        || namespace.overlaps(Namespace::TYPE) && resolver.module(file, scope, name).is_some()
                        || namespace != Namespace::MACRO && self.may_be_generated(name, scope)
                }
            };
        !exists
    }

    pub(super) fn is_bound_anywhere(&self, name: Name, namespace: Namespace) -> bool {
        let gather = || {
            let mut bound = rustc_hash::FxHashMap::<Name, Namespace>::default();
            for binding in &self.file.bindings {
                bound.entry(binding.name).and_modify(|it| *it = *it | binding.namespace).or_insert(binding.namespace);
            }
            bound
        };
        self.bound.get_or_init(gather).get(&name).is_some_and(|bound| bound.overlaps(namespace))
    }

    /// Whether a macro that is invoked where `scope` can see may declare `name`.
    fn may_be_generated(&self, name: Name, scope: ScopeId) -> bool {
        let is_in_a_macro = self.counts(name).in_macros > 0;
        let declares = |visible: crate::resolve::infer::Visible| {
            let words = &visible.file[visible.scope].generated;
            let is_own = words.iter().any(|&word| self.counts(word).as_macro > 0);
            (words.contains(&name) || is_in_a_macro && is_own).then_some(())
        };
        self.resolver.visit_scopes(self.file, scope, declares).is_some()
    }

    pub(super) fn name(&self, reference: &'p Reference) -> Option<UnresolvedReference<'p>> {
        let (file, resolver) = (self.file, self.resolver);
        let Expr::Name { name, scope, namespace, at } = file[reference.expr] else { return None };
        // Assigning to an undeclared name creates it, outside strict mode.
        let is_created = match self.assigned_unbound.contains(&name) {
            true => self.unbound[&name] > 1 || self.is_used_as_a_global(name),
            false => self.counts(name).as_undeclared > 0,
        };
        // Tools inject such names, as `__coverage__` and `__DEV__`.
        let is_injected = name.starts_with("__") && name.ends_with("__") && self.reads_as_words(&name);
        if file.language == Language::JavaScript && (is_created || is_injected)
            || !self.workload.admits(file, reference)
        {
            return None;
        }
        let is_host_global = file.language == Language::JavaScript
            && resolver.all_environments().any(|it| it.named(ScopeId::FILE, name, namespace).next().is_some());
        let rests_on_others = match file.language {
            Language::Python => false,
            Language::JavaScript => !file.is_module,
            Language::Rust => namespace.overlaps(Namespace::MACRO) || self.may_be_a_crate(reference, namespace),
        };
        let certainty = self.certainty_of_name(reference, namespace, is_host_global);
        if !resolver.project.is_complete() && (rests_on_others || certainty != Certainty::Absent) {
            return None;
        }

        let is_under_glob =
            certainty != Certainty::Absent && (resolver.has_unread_glob(file, scope) || resolver.is_stray(file));
        let may_be_globbed = is_under_glob && (self.reads_as_words(&name) || self.counts(name).is_declared());
        if may_be_globbed && !self.is_near_the_receiver(reference) {
            return None;
        }

        let mut candidates = Candidates::new(self, reference);
        resolver.visit_scopes(file, scope, |visible| {
            if is_host_global && !matches!(visible.reach, Reach::Lexical(_)) {
                return Some(());
            }
            let source = match visible.reach {
                Reach::Lexical(_) if visible.scope == ScopeId::FILE => Feature::TopLevel,
                Reach::Lexical(0) => Feature::Local,
                Reach::Lexical(_) => Feature::Enclosing,
                Reach::Glob => Feature::Globbed,
                Reach::Standard => Feature::Standard,
            };
            let sites = candidates.near(visible.file, visible.scope);
            for site in sites.into_iter().filter(|&site| visible.shows(site, namespace, at)) {
                let binding = site.binding();
                let is_later = visible.reach == Reach::Lexical(0)
                    && binding.kind == BindingKind::Variable
                    && binding.span.start > at;
                candidates
                    .offer_site(site, "", source)
                    .into_iter()
                    .for_each(|features| features.flag(Feature::BoundLater, is_later));
            }
            visible.file[visible.scope]
                .generated
                .iter()
                .for_each(|word| _ = candidates.offer(word.as_str(), Feature::Generated));
            None
        });
        if !is_host_global {
            self.offer_undeclared(&mut candidates, namespace);
        }
        if reference.usage == Usage::Write {
            candidates.retain(|symbol| !symbol.features.has(Feature::Literal));
        }
        if namespace.overlaps(Namespace::VALUE) && !reference.imports {
            self.offer_receiver_members(&mut candidates, scope, at);
        }
        if reference.imports || is_under_glob {
            candidates.offer_unbound();
        }

        // `assert_data_eq` is some library's own, and no slip for `assert_eq`.
        let word_count = words(&name).count();
        candidates.retain(|symbol| {
            let features = &symbol.features;
            !features.has(Feature::Standard)
                || features.has(Feature::Misspelled)
                || words(symbol.name).count() >= word_count
                || word_count < 3
        });
        if candidates.symbols.is_empty() {
            return None;
        }
        self.weigh_missing_import(&mut candidates);

        let (features, popularity) = (&mut candidates.features, self.popularity(&name));
        features.flag(Feature::TypedStandard, is_host_global || popularity.is_free);
        features.count(Feature::TypedPopular, popularity.as_member);
        features.flag(Feature::UnderUnreadGlob, is_under_glob);
        features.flag(Feature::InScript, file.language == Language::JavaScript && !file.is_module);
        features.count(Feature::OtherUnbound, self.often_unbound - usize::from(self.unbound[&name] > FEW_USES));
        self.unresolved(candidates, if reference.imports { Role::Import } else { Role::Name }, certainty)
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
    fn receiver_at(&self, scope: ScopeId) -> Option<&'p Binding> {
        let file = self.file;
        let functions = file.ancestors(scope).filter(|&scope| file[scope].kind != ScopeKind::Module);
        let mut bindings = functions.flat_map(|scope| file.bindings_in(scope)).map(|&id| &file[id]);
        bindings.find(|binding| {
            self.workload.spend(1);
            binding.kind == BindingKind::Receiver
        })
    }

    /// Whether a name that the file assigns once, with no declaration, is a class for other files to use.
    fn is_used_as_a_global(&self, name: Name) -> bool {
        name.starts_with(char::is_uppercase) && self.resolver.name_index().files_containing(name).len() > 1
    }

    fn may_be_a_crate(&self, reference: &Reference, namespace: Namespace) -> bool {
        let starts_path =
            reference.imports || namespace == Namespace::TYPE && matches!(reference.usage, Usage::Receiver(_));
        starts_path && reference.name.starts_with(char::is_lowercase)
    }

    fn certainty_of_name(&self, reference: &Reference, namespace: Namespace, is_host_global: bool) -> Certainty {
        let (file, resolver) = (self.file, self.resolver);
        let is_open = match file.language {
            _ if namespace == Namespace::LABEL => return Certainty::Absent,
            Language::Python => false,
            Language::JavaScript => is_host_global || !file.is_module,
            // A dependency's library may be named differently from its package.
            Language::Rust => {
                namespace == Namespace::MACRO && resolver.name_index().macro_importers > 0
                    || self.may_be_a_crate(reference, namespace)
            }
        };
        if is_open || resolver.scope_is_open(file, reference.scope) {
            Certainty::PartlyKnown
        } else {
            Certainty::Absent
        }
    }

    /// Names that no scope lists.
    fn offer_undeclared(&self, candidates: &mut Candidates<'_, 'p>, namespace: Namespace) {
        let (language, resolver) = (self.file.language, self.resolver);
        if namespace.overlaps(Namespace::VALUE) {
            let dotted =
                candidates.shortlist.aliases().iter().copied().filter(|word| word.contains('.')).collect::<Vec<_>>();
            let words = literals(language).iter().copied().chain(implicit_names(language).split_whitespace());
            words.chain(dotted).for_each(|word| _ = candidates.offer(word, Feature::Literal));
        }
        resolver.globals.iter().for_each(|name| _ = candidates.offer(name.as_str(), Feature::TopLevel));
        if namespace != Namespace::LABEL && !candidates.reference.imports {
            for name in keywords(language).filter(|name| candidates.shortlist.admits(name)).collect::<Vec<_>>() {
                candidates.add(Symbol { name, is_keyword: true, ..Symbol::default() }, Feature::Literal);
            }
        }
        if language == Language::Rust && namespace.overlaps(Namespace::TYPE) {
            let manifest = resolver.package_of(self.file).map(|(_, manifest)| manifest);
            let crates = manifest.into_iter().flat_map(|it| it.dependencies.iter().chain(&it.name)).map(String::as_str);
            crates
                .chain(["std", "core", "alloc", "crate", "super"])
                .for_each(|name| _ = candidates.offer(name, Feature::Literal));
        }
        if language == Language::JavaScript || namespace == Namespace::MACRO {
            candidates.offer_remote(|counts| counts.as_global > 0 || counts.as_macro > 0, |_| false);
        }
    }

    /// Members of the enclosing class, which need `self.`, `this.` or `Self::` before them.
    fn offer_receiver_members(&self, candidates: &mut Candidates<'_, 'p>, scope: ScopeId, at: u32) {
        let (file, resolver) = (self.file, self.resolver);
        let receiver = self.receiver_at(scope);
        let owner = match file.language {
            Language::Rust => {
                resolver.value_of_sites(&resolver.lookup(file, Name::from("Self"), scope, Namespace::TYPE, at))
            }
            _ => receiver.map_or(Ty::Unknown, |binding| resolver.value(file, binding.value)),
        };
        let called = matches!(candidates.reference.usage, Usage::Call(_));
        for lookup in owner.arms().iter().map(|arm| resolver.member_lookup(arm, Access::Path)) {
            for table in lookup.tables().filter(|table| table.file.path.is_absolute()) {
                let near = candidates.near(table.file, table.scope).into_iter();
                for site in near.filter(|it| it.is_reached(Access::Dot { called }) || it.is_reached(Access::Path)) {
                    let needs_receiver = match site.0[site.binding().value] {
                        _ if file.language != Language::Rust => true,
                        Expr::Function(function) => site.0[function].takes_receiver,
                        _ => site.binding().kind == BindingKind::Field,
                    };
                    let qualifier = match receiver {
                        Some(receiver) if needs_receiver => format!("{}.", receiver.name),
                        None if needs_receiver => continue,
                        _ => "Self::".to_owned(),
                    };
                    candidates.offer_site(site, &qualifier, Feature::OwnMember);
                }
            }
        }
    }
}
