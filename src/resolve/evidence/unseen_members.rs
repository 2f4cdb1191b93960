//! The ways in which a receiver may have a member that none of its scopes lists.

use rustc_hash::FxHashSet;

use super::ReferenceChecker;
use super::candidates::Candidates;
use super::members::MissingMember;
use crate::resolve::infer::{Access, BindingRef, MemberScope, Ty};
use crate::syntax::{BindingKind, Expr, ExprId, Namespace};

/// So many members that start with a capital, and that the project does not declare, show a library's style.
const MIN_CAPITALISED_MEMBERS: usize = 3;

impl<'p> ReferenceChecker<'_, 'p> {
    /// Whether something speaks for this very name.
    pub(super) fn may_exist_unseen(&self, member: &MissingMember<'p>) -> bool {
        let (name, semantics, is_standard) =
            (member.reference.name, self.resolver.semantics, self.is_on_standard_type(member));
        self.file.words.doubtful.contains(&name)
            || (is_standard || !member.is_listed) && semantics.is_retired(self, name)
            || is_standard && semantics.may_be_retired(self, name)
            || semantics.may_exist_unseen(self, member)
    }

    /// Whether a variable owes its types to tests such as `isinstance`, which say nothing of the branch where they fail.
    pub(super) fn is_known_only_by_hints(&self, expr: ExprId) -> bool {
        let Expr::Name { name, scope, namespace, at } = self.file[expr] else { return false };
        let is_unknown = |declaration: &BindingRef<'p>| {
            let value = self.resolver.value(declaration.0, declaration.binding().value);
            value.arms().iter().all(|arm| matches!(arm, Ty::Unknown | Ty::Foreign))
        };
        let is_hinted = self.file.ancestors(scope).any(|it| self.file.named(it, name, Namespace::HINT).count() > 0);
        is_hinted && self.resolver.lookup(self.file, name, scope, namespace, at).iter().all(is_unknown)
    }

    /// Whether a string may give a class this member, as a table's columns do.
    pub(super) fn may_be_mapped(&self, member: &MissingMember<'p>) -> bool {
        member.counts.quoted > 0 && !member.reference.imports && !self.file.language.profile().declares_types
    }

    /// Excludes `height` for `Height` in a file that uses a library whose members start with capitals, as wxPython's do.
    pub(super) fn allow_for_capitalised_members(&self, candidates: &mut Candidates<'_, 'p>) {
        let typed = candidates.typed.0;
        let is_uncapitalised = |name: &str| name.eq_ignore_ascii_case(typed) && name.get(1..) == typed.get(1..);
        if !is_capitalised(typed) || !candidates.symbols.iter().any(|it| is_uncapitalised(it.name)) {
            return;
        }
        // A module's classes have capitals in any style.
        let is_object = |of: ExprId| match self.file[of] {
            Expr::Name { name, scope, namespace, at } if !name.starts_with(char::is_uppercase) => {
                let bindings = self.resolver.lookup(self.file, name, scope, namespace, at);
                !bindings.is_empty() && bindings.iter().all(|it| it.binding().kind != BindingKind::Import)
            }
            _ => false,
        };
        self.workload.spend(self.file.references.len() / 16);
        let others = self.file.references.iter().filter(|it| {
            it.name != typed
                && is_capitalised(&it.name)
                && !self.counts(it.name).is_declared()
                && matches!(self.file[it.expr], Expr::Member { of, .. } if is_object(of))
        });
        if others.map(|it| it.name).collect::<FxHashSet<_>>().len() >= MIN_CAPITALISED_MEMBERS {
            candidates.retain(|it| !is_uncapitalised(it.name));
        }
    }

    /// Whether the receiver has standard members, beyond those that every class has.
    pub fn is_on_standard_type(&self, member: &MissingMember<'p>) -> bool {
        let roots = self.resolver.semantics.standard_types().roots;
        member
            .scopes()
            .any(|it| it.file.is_standard() && it.class().is_none_or(|class| !roots.contains(&class.name.as_str())))
    }

    /// Whether the project assigns it on anything, the file names it in a string, or a subclass has it.
    pub fn is_added_elsewhere(&self, member: &MissingMember<'p>) -> bool {
        let (name, imports, counts) = (member.reference.name, member.reference.imports, member.counts);
        let is_in_a_subclass = |arm: &Ty<'p>| {
            let scopes = arm.class().map_or(Vec::new(), |class| self.resolver.subclass_scopes(class));
            scopes.iter().any(|members| members.find(name, Access::Path).next().is_some())
        };
        // A lone write of a name that is no word is as likely the same slip.
        (counts.assigned > 1 || counts.assigned == 1 && self.reads_as_words(&name))
            && (!member.is_on_module() || member.is_open() || !imports)
            || !imports && self.file.words.quoted.contains(&name)
            || (counts.as_member > 0 || member.popularity.is_standard_member)
                && member.receiver.arms().iter().any(is_in_a_subclass)
    }
}

/// Whether a class that has bases is open, as it is when one of them cannot be read.
pub fn may_have_unread_base(member: &MissingMember) -> bool {
    member.is_open() && member.scopes().filter_map(MemberScope::class).any(|class| !class.bases.is_empty())
}

/// Whether a standard pointer or guard passes its members on to a type that cannot be read, as `Arc<Semaphore>` does.
pub fn wraps_an_unread_type(member: &MissingMember) -> bool {
    member.is_open()
        && member.scopes().all(|it| it.file.is_standard())
        && matches!(&member.receiver, Ty::Instance(_, arguments) if arguments.first() == Some(&Ty::Foreign))
}

fn is_capitalised(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}
