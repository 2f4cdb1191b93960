//! Members and imported names that the receiver or module is not known to have.

use super::candidates::Candidates;
use super::inquiry::Certainty;
use super::{Doubt, Inquiry, Role};
use crate::Language;
use crate::correct::Cue;
use crate::resolve::Popularity;
use crate::resolve::index::{Origin, Tally};
use crate::resolve::infer::{Access, Surface, Ty};
use crate::syntax::{BindingKind, ClassKind, Expr, ExprId, Name, Reference};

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
        let certainty = match (is_listed, surfaces.iter().any(|surface| surface.open)) {
            (false, _) => Certainty::Unknowable,
            (true, true) => Certainty::PartlyKnown,
            (true, false) => Certainty::Absent,
        };
        let (tally, popularity) = (self.tally(name), self.popularity(&name));
        let is_real = tally.is_declared()
            || tally.quoted + tally.in_macros > 0
            || tally.member_uses > MOST_COPIES
            || popularity.is_standard_member
            || popularity.as_member > MOST_PACKAGES;
        let may_be_misbound = reference.imports && !self.unbound.is_empty();
        if is_real && !is_listed && !may_be_misbound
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
        if candidates.symbols.is_empty() {
            return None;
        }
        self.describe_receiver(&mut candidates, of, &receiver);
        self.describe_siblings(&mut candidates, of);
        let cues = &mut candidates.cues;
        cues.flag(Cue::TypedDeclared, tally.is_declared());
        cues.flag(Cue::TypedStandard, popularity.is_standard_member);
        cues.count(Cue::TypedPopular, popularity.as_member);
        self.doubt(candidates, if reference.imports { Role::Import } else { Role::Member }, certainty)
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
        let is_generated = |open_scope: &crate::resolve::infer::Table| {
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
                        Language::Python => name.starts_with("__") && popularity.is_standard_member || is_mangled(name),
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
