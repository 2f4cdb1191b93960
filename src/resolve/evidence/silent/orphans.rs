//! What makes a name an orphan, and the twins that it may be a slip for.

use super::reach::Reach;
use crate::correct::{Feature, Misspelling, Symbol};
use crate::resolve::evidence::similarity::words;
use crate::resolve::{
    BindingRef, Candidates, Certainty, MemberLookup, Popularity, ReferenceChecker, Role, UnresolvedReference,
    Vocabulary,
};
use crate::syntax::{ExprId, Name, Reference, ScopeId, Sort, Span, Usage};

/// Stands for a name that is not looked up, so that it can be judged as those that are.
pub fn as_reference(name: Name, span: Span, scope: ScopeId) -> Reference {
    let (expr, usage, sort) = (ExprId::UNKNOWN, Usage::Read, Sort::Any);
    Reference { name, span, expr, scope, usage, imports: false, guarded: false, is_caught: false, slot: None, sort }
}

impl<'p> ReferenceChecker<'_, 'p> {
    /// Whether a word of `name` is no word of English, of other packages or of this project.
    pub(super) fn is_garbled(&self, name: &str) -> bool {
        let is_odd = |word: String| {
            word.len() > 2 && !self.reads_as_words(&word) && self.resolver.project.files_with_word(&word) == 0
                || Misspelling::of(&word).is_some_and(|it| it.is_sure())
        };
        words(name).any(is_odd)
    }

    /// Adds the well-known names that the name is but for the case of a letter inside it, as `innerHTML` is `innerHtml`.
    pub(super) fn add_miscased(&self, candidates: &mut Candidates<'_, 'p>, is_known: impl Fn(Popularity) -> bool) {
        let typed = candidates.typed.0;
        if self.popularity(typed).as_member > 0 {
            return;
        }
        let known = Vocabulary::of(self.file.language).restyled(&candidates.shortlist);
        let initial = |name: &str| name.chars().find(|c| c.is_alphanumeric());
        let is_miscased = |name: &str| name.eq_ignore_ascii_case(typed) && initial(name) == initial(typed);
        let twins: Vec<_> = known.filter(|&(name, popularity)| is_known(popularity) && is_miscased(name)).collect();
        twins.into_iter().for_each(|(name, _)| _ = candidates.add_if_near(name, Feature::Literal));
    }

    /// Adds the members in `lookup` that are near and `wanted`.
    pub(super) fn add_members(
        &self,
        candidates: &mut Candidates<'_, 'p>,
        lookup: &MemberLookup<'p>,
        wanted: impl Fn(BindingRef<'p>) -> bool,
    ) {
        for (position, members) in lookup.scopes().enumerate() {
            let source = if position == 0 { Feature::OwnMember } else { Feature::InheritedMember };
            for declaration in candidates.near(members.file, members.scope).into_iter().filter(|&it| wanted(it)) {
                let symbol = Symbol { name: declaration.binding().name.as_str(), ..Symbol::default() };
                if let Some(at) = candidates.add(symbol, source) {
                    candidates.set_declaration(at, declaration.0, declaration.binding().span);
                }
            }
        }
    }

    /// Keeps the twins that are within the reach of each, and completes the evidence.
    pub(super) fn orphan(
        &self,
        mut candidates: Candidates<'_, 'p>,
        role: Role,
        reach: impl Fn(&Symbol) -> Reach,
    ) -> Option<UnresolvedReference<'p>> {
        let typed = candidates.typed.0;
        candidates.retain_by(|twin, shortlist| self.is_within_reach(typed, twin, shortlist, reach(twin)));
        // In a long word that is no word, one edit is as telling as a tie between the two.
        let is_plain_slip = |twin: &Symbol| candidates.shortlist.is_within(twin.name, 1);
        let is_tied = candidates.symbols.iter().any(|symbol| !symbol.is_remote || is_plain_slip(symbol));
        candidates.features.set_if(Feature::OnSelf, is_tied);
        let mut orphan =
            self.unresolved(candidates, role, if is_tied { Certainty::Absent } else { Certainty::PartlyKnown })?;
        // The one string that holds it is itself.
        orphan.context.features.0.retain(|(feature, _)| *feature != Feature::TypedQuoted);
        // A program runs with such a typo, and so a fix changes what it does.
        (orphan.is_absent, orphan.would_fail) = (false, false);
        Some(orphan)
    }
}
