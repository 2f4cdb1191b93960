//! The ways in which a receiver may have a member that none of its scopes lists.

use super::ReferenceChecker;
use super::members::MissingMember;
use crate::resolve::infer::{Access, MemberScope, Ty};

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
