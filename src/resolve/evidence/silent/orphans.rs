//! What makes a name an orphan, and which twins it may be a slip for.

use crate::correct::{Feature, Misspelling, Shortlist, Symbol};
use crate::resolve::evidence::similarity::{is_inflected, is_restyled, words};
use crate::resolve::{
    BindingRef, Candidates, Certainty, MemberLookup, Popularity, ReferenceChecker, Role, UnresolvedReference,
    Vocabulary,
};
use crate::syntax::{ExprId, Name, Reference, ScopeId, Sort, Span, Usage};

/// A name with fewer letters has only one edit between it and its twin.
const MIN_LETTERS_FOR_TWO_EDITS: usize = 7;
/// A shorter name is a code or an abbreviation. One letter more is asked where nothing ties it to its twin.
const MIN_LETTERS: usize = 4;
const MIN_LETTERS_FOR_A_LONE_SLIP: usize = 5;

/// How far from a twin the name may be. The more that ties the two together, the further.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// It has a word that nobody would choose.
    Garbled,
    /// Or it is the twin in another style or number, or another word one edit away.
    Variant,
    /// Or it lacks a word of the twin.
    Shortened,
    /// Or it is any one edit away, or garbled and two, however short it is.
    Near,
    /// Anything that the corrector finds plausible.
    Any,
}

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
        let known = Vocabulary::of(self.file.language).names(&candidates.shortlist);
        let is_miscased = |name: &str| name.eq_ignore_ascii_case(typed) && name.get(..1) == typed.get(..1);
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

    /// Whether a garbled name is near enough to its twin. People tell names apart by their first letter, or by a few more
    /// at the end, and run words together on purpose.
    fn is_slip(&self, typed: &str, twin: &str, shortlist: &Shortlist) -> bool {
        let [own, other] = [typed, twin].map(|name| name.replace(['_', '-'], "").to_ascii_lowercase().into_bytes());
        let starts_alike = own.first() == other.first() || own.first() == other.get(1) && own.get(1) == other.first();
        let is_compound = || words(typed).any(|word| !self.reads_as_words(&word) && self.is_two_words(&word));
        let may_be_two_edits = own.len() >= MIN_LETTERS_FOR_TWO_EDITS && !own.starts_with(&other);
        starts_alike
            && own != other
            && (shortlist.is_within(twin, 1) || may_be_two_edits && shortlist.is_within(twin, 2) && !is_compound())
    }

    fn is_two_words(&self, word: &str) -> bool {
        let mut halves = (3..word.len().saturating_sub(2)).filter_map(|at| word.split_at_checked(at));
        halves.any(|(first, second)| self.reads_as_words(first) && self.reads_as_words(second))
    }

    /// Keeps the twins that are within the reach of each, and completes the evidence.
    pub(super) fn orphan(
        &self,
        mut candidates: Candidates<'_, 'p>,
        role: Role,
        reach: impl Fn(&Symbol) -> Reach,
    ) -> Option<UnresolvedReference<'p>> {
        let typed = candidates.typed.0;
        let (is_garbled, letters) = (self.is_garbled(typed), typed.bytes().filter(u8::is_ascii_alphabetic).count());
        let digits = |name: &str| name.bytes().filter(u8::is_ascii_digit).collect::<Vec<_>>();
        candidates.retain_by(|twin, shortlist| {
            let min_letters = if twin.is_remote { MIN_LETTERS_FOR_A_LONE_SLIP } else { MIN_LETTERS };
            let is_long_enough = letters >= min_letters || !twin.is_remote && is_shuffled(typed, twin.name);
            let is_slip = || is_garbled && is_long_enough && self.is_slip(typed, twin.name, shortlist);
            // Beside a garbled twin, it is the twin that is wrong.
            let is_variant = || is_variant(typed, twin.name, shortlist) && (is_garbled || !self.is_garbled(twin.name));
            digits(typed) == digits(twin.name)
                && match reach(twin) {
                    Reach::Garbled => is_slip(),
                    Reach::Variant => is_slip() || is_variant(),
                    Reach::Shortened => is_slip() || is_variant() || lacks_a_word(typed, twin.name),
                    Reach::Near => shortlist.is_within(twin.name, 1 + u32::from(is_garbled)),
                    Reach::Any => true,
                }
        });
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

fn is_variant(typed: &str, twin: &str, shortlist: &Shortlist) -> bool {
    let [own, other] = [typed, twin].map(|name| name.trim_matches('_'));
    let starts_alike = own.get(..1) == other.get(..1);
    own.len().max(other.len()) >= MIN_LETTERS
        && (is_restyled(own, other)
            || is_inflected(own, other)
            || starts_alike && other.len() > MIN_LETTERS && shortlist.is_within(twin, 1))
}

fn is_shuffled(typed: &str, twin: &str) -> bool {
    let [mut own, mut other] = [typed, twin].map(|name| name.as_bytes().to_vec());
    own.sort_unstable();
    other.sort_unstable();
    own == other
}

fn lacks_a_word(typed: &str, twin: &str) -> bool {
    let (own, other): (Vec<_>, Vec<_>) = (words(typed).collect(), words(twin).collect());
    own.len() > 1 && own.len() + 1 == other.len() && own.iter().all(|word| other.contains(word))
}
