//! Members and imported names that the receiver or module is not known to have.

use super::candidates::Candidates;
use super::inquiry::Certainty;
use super::{Doubt, Inquiry, Role};
use crate::Language;
use crate::correct::Cue;
use crate::resolve::Popularity;
use crate::resolve::index::{Origin, Tally};
use crate::resolve::infer::{Access, Surface, Table, Ty};
use crate::syntax::{Binding, BindingKind, ClassKind, Expr, ExprId, Name, Reference, Scope};

/// What every JavaScript object or function has.
const UNIVERSAL: &str = "constructor prototype __proto__ hasOwnProperty isPrototypeOf propertyIsEnumerable toString \
    toLocaleString valueOf call apply bind default __esModule";
/// People copy their typos, but a name that the project uses more often than this is meant.
pub const MOST_COPIES: i32 = 4;
/// A name that more training packages than this use is real, whatever lies near it.
pub const MOST_PACKAGES: u8 = 2;

impl<'p> Inquiry<'_, 'p> {
    pub(super) fn member(&self, reference: &'p Reference, of: ExprId) -> Option<Doubt<'p>> {
        let (file, resolver, name) = (self.file, self.resolver, reference.name);
        let access = match file[reference.expr] {
            Expr::Member { called, .. } => Access::Dot { called },
            _ => Access::Path,
        };
        let receiver = resolver.value(file, of);
        let surfaces: Vec<Surface> = receiver.arms().iter().map(|arm| resolver.surface(arm, access)).collect();
        let is_found = surfaces.iter().flat_map(Surface::tables).any(|table| table.find(name, access).next().is_some())
            || receiver.arms().iter().any(|arm| resolver.implicit_member(arm, name).is_some());
        if is_found {
            return None;
        }
        let is_listed = surfaces.iter().any(|it| it.tables().next().is_some())
            || receiver.arms().iter().any(|it| matches!(it, Ty::Folder(_)));
        let may_be_extended = access == Access::Dot { called: true } && self.imports_unread_trait();
        let certainty = match (is_listed, surfaces.iter().any(|surface| surface.open) || may_be_extended) {
            (false, _) => Certainty::Unknowable,
            (true, true) => Certainty::PartlyKnown,
            (true, false) => Certainty::Absent,
        };
        let (tally, popularity) = (self.tally(name), self.popularity(&name));
        // A Rust type or variant of this name says nothing for a field or method.
        let is_miscased =
            file.language == Language::Rust && access != Access::Path && name.starts_with(char::is_uppercase);
        let is_real = tally.quoted + tally.in_macros > 0
            || tally.member_uses > MOST_COPIES
            || !is_miscased
                && (tally.is_declared() || popularity.is_standard_member || popularity.as_member > MOST_PACKAGES);
        let is_mixin = receiver.arms().iter().any(|arm| arm.class().is_some_and(|class| class.is_mixin()));
        let is_dynamic = is_mixin || file.language == Language::Python && self.is_dynamic(reference, &surfaces);
        if is_dynamic && reference.guarded && reference.imports && self.reads_as_words(&name) {
            return None;
        }
        // Against a name that exists elsewhere, only knowledge of the receiver counts.
        let is_refutable = certainty == Certainty::Absent || is_listed && tally.member_uses <= MOST_COPIES;
        let may_be_misbound = reference.imports && !self.unbound.is_empty();
        if is_real && !is_refutable && !may_be_misbound
            || self.may_exist_unseen(reference, &receiver, &surfaces, (tally, popularity))
        {
            return None;
        }

        let mut candidates = Candidates::new(self, reference);
        for (arm, surface) in receiver.arms().iter().zip(&surfaces) {
            for (position, table) in surface.tables().enumerate() {
                let source = if position == 0 { Cue::OwnMember } else { Cue::InheritedMember };
                table
                    .sites()
                    .filter(|site| site.is_reached(access))
                    .for_each(|site| _ = candidates.offer_site(site, "", source));
                table.file[table.scope]
                    .generated
                    .iter()
                    .for_each(|word| _ = candidates.offer(word.as_str(), Cue::Generated));
            }
            let modules = resolver.package_folder(arm).into_iter().flat_map(|folder| resolver.modules_in(folder));
            modules.for_each(|module| _ = candidates.offer(module, Cue::OwnMember));
        }
        // The tables may be older than the user's language, where `cpu_count` has gained a `process_cpu_count`.
        if is_listed && surfaces.iter().filter_map(|it| it.tables().next()).all(|it| it.file.origin == Origin::Library)
        {
            candidates.drop_distant();
        }
        if certainty != Certainty::Absent && is_real {
            candidates.drop_aliases();
        }
        if reference.imports {
            candidates.offer_unbound();
        }
        let is_closed_module =
            certainty == Certainty::Absent && receiver.arms().iter().all(|it| matches!(it, Ty::Module(..)));
        if !is_real && !is_closed_module {
            candidates.offer_remote(
                |tally| tally.is_declared() || tally.member_uses > 0,
                |popularity| popularity.is_standard_member || popularity.as_member > 0,
            );
        }
        if !is_real && certainty != Certainty::Absent {
            candidates.offer_respelled();
        }
        if certainty == Certainty::Unknowable {
            candidates.drop_public_twin();
        }
        if is_dynamic && (is_real || self.reads_as_words(&name)) {
            candidates.drop_other_words();
        }
        if candidates.symbols.is_empty() {
            return None;
        }
        self.describe_receiver(&mut candidates, of, &receiver);
        self.describe_siblings(&mut candidates, of);
        let cues = &mut candidates.cues;
        cues.flag(Cue::OnDynamic, is_dynamic);
        cues.flag(Cue::TypedDeclared, tally.is_declared());
        cues.flag(Cue::TypedStandard, popularity.is_standard_member);
        cues.count(Cue::TypedPopular, popularity.as_member);
        let mut doubt =
            self.doubt(candidates, if reference.imports { Role::Import } else { Role::Member }, certainty)?;
        // A dependency's stubs often leave out what it adds as it runs.
        let is_of_a_dependency =
            surfaces.iter().flat_map(Surface::tables).any(|it| it.file.origin == Origin::Dependency);
        doubt.is_absent &= !(is_of_a_dependency && file.language == Language::Python && self.reads_as_words(&name));
        Some(doubt)
    }

    /// Whether Python code says itself that the member may come from nowhere: it is tried, or the receiver makes
    /// members up as it runs.
    fn is_dynamic(&self, reference: &Reference, surfaces: &[Surface<'p>]) -> bool {
        let makes_members = |table: &Table<'p>| {
            let (file, scope) = (table.file, table.scope);
            file.origin != Origin::Library
                && (file[scope].open
                    || file[scope].globs.contains(&ExprId::UNKNOWN)
                    || self.resolver.module_is_open(file, scope))
        };
        reference.guarded || surfaces.iter().flat_map(Surface::tables).any(makes_members)
    }

    /// Whether a Rust file imports what may be an unread trait, which can add methods to any type. A trait is
    /// seldom named again after its import.
    fn imports_unread_trait(&self) -> bool {
        let (file, resolver) = (self.file, self.resolver);
        let is_unread_trait = |binding: &Binding| {
            let is_silent = binding.name == "_"
                || binding.name.starts_with(char::is_uppercase) && self.count_in_file(binding.name) == 1;
            binding.kind == BindingKind::Import
                && is_silent
                && resolver.value(file, binding.value).arms().iter().any(|arm| {
                    arm.class()
                        .is_none_or(|it| it.0.origin == Origin::Dependency && it.class().kind == ClassKind::Trait)
                })
        };
        let is_unread = |scope: &Scope| {
            scope.globs.iter().any(|&glob| match resolver.value(file, glob) {
                Ty::Module(source, _) => source.origin == Origin::Dependency,
                other => other.is_opaque(),
            })
        };
        *self.unread_trait.get_or_init(|| {
            file.language == Language::Rust
                && (file.bindings.iter().any(is_unread_trait) || file.scopes.iter().any(is_unread))
        })
    }

    /// Whether the member may be there although no table of the receiver has it.
    fn may_exist_unseen(
        &self,
        reference: &Reference,
        receiver: &Ty<'p>,
        surfaces: &[Surface<'p>],
        known: (Tally, Popularity),
    ) -> bool {
        let (name, (tally, popularity)) = (reference.name, known);
        let is_module = receiver.arms().iter().all(|arm| matches!(arm, Ty::Module(..)));
        let is_generated = |open_scope: &Table| {
            let scope = &open_scope.file[open_scope.scope];
            scope.generated.contains(&name) || scope.open && tally.in_macros > 0
        };
        let is_in_a_subclass = |arm: &Ty<'p>| {
            let tables = arm.class().map_or(Vec::new(), |class| self.resolver.tables_of_subclasses(class));
            tables.iter().any(|table| table.find(name, Access::Path).next().is_some())
        };
        self.file.words.doubtful.contains(&name)
            || match self.file.language {
                Language::Rust => {
                    let is_field = matches!(self.file[reference.expr], Expr::Member { called: false, .. });
                    // Which types implement a trait is followed only as far as plain `impl` blocks show it.
                    let may_be_trait_item = tally.as_trait_item > 0 || popularity.is_standard_trait_item;
                    !is_module && (!is_field && may_be_trait_item || tally.in_macros > 0 && !tally.is_declared())
                        || surfaces.iter().flat_map(Surface::tables).any(is_generated)
                }
                language => {
                    let is_special = match language {
                        Language::Python => {
                            // The stubs leave out private names.
                            let is_stubbed = |table: &Table| {
                                table.file.origin == Origin::Library
                                    && !table.file.path.ends_with("builtins.pyi")
                                    && !table.file.path.ends_with("typing.pyi")
                            };
                            let is_private = name.starts_with('_') && !name.ends_with("__");
                            name.starts_with("__") && popularity.is_standard_member
                                || is_mangled(name)
                                || is_private
                                    && self.reads_as_words(&name)
                                    && surfaces.iter().flat_map(Surface::tables).any(is_stubbed)
                        }
                        _ => UNIVERSAL.split(' ').any(|word| name == word),
                    };
                    is_special
                        || tally.assigned > 0 && (!is_module || surfaces.iter().any(|it| it.open) || !reference.imports)
                        || !reference.imports && self.file.words.quoted.contains(&name)
                        || (tally.as_member > 0 || popularity.is_standard_member)
                            && receiver.arms().iter().any(is_in_a_subclass)
                }
            }
    }

    fn describe_receiver(&self, candidates: &mut Candidates<'_, 'p>, of: ExprId, receiver: &Ty<'p>) {
        let cues = &mut candidates.cues;
        if let Expr::Name { name, scope, namespace, at } = self.file[of] {
            let sites = self.resolver.lookup(self.file, name, scope, namespace, at);
            cues.flag(
                Cue::OnSelf,
                name == "Self" || sites.iter().any(|site| site.binding().kind == BindingKind::Receiver),
            );
        }
        cues.flag(Cue::OnUnion, receiver.arms().len() > 1);
        for arm in receiver.arms() {
            match arm {
                Ty::Module(file, _) => {
                    cues.set(Cue::OnModule);
                    cues.flag(Cue::OnStandardType, file.origin == Origin::Library);
                }
                Ty::Class(class, _) | Ty::Instance(class, _) => {
                    let is_object = class.class().kind == ClassKind::Object;
                    cues.flag(Cue::OnObject, is_object);
                    cues.flag(Cue::OnClass, !is_object && matches!(arm, Ty::Class(..)));
                    cues.flag(Cue::OnStandardType, class.0.origin == Origin::Library);
                }
                Ty::Foreign => cues.set(Cue::OnForeign),
                _ => {}
            }
        }
    }
}

/// `_Class__name`, as Python renames a private member.
fn is_mangled(name: Name) -> bool {
    name.strip_prefix('_').is_some_and(|rest| rest.starts_with(char::is_uppercase) && rest.contains("__"))
}
