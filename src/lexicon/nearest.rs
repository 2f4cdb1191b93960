use super::{EditCosts, EntryId, Levenshtein, Lexicon};
use crate::wfst::{EPSILON, Label, Search, Sequence, compose, k_best};

/// How far [`nearest`] looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    max_edits: u8,
    max_cost: f32,
    k: usize,
}

impl Limits {
    /// Every entry within `max_edits` slips.
    pub const fn new(max_edits: u8) -> Self {
        Self { max_edits, max_cost: f32::INFINITY, k: usize::MAX }
    }

    /// Only entries that cost at most this.
    pub const fn max_cost(self, max_cost: f32) -> Self {
        Self { max_cost, ..self }
    }

    /// Only the `k` cheapest entries.
    pub const fn k(self, k: usize) -> Self {
        Self { k, ..self }
    }
}

/// An entry that may have been meant.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Match {
    /// The entry.
    pub id: EntryId,
    /// The cost of the cheapest slips that turn it into what was typed.
    pub cost: f32,
    /// How many slips those are.
    pub edits: u8,
}

/// The entries that `typed` may have been meant as, each once, cheapest first: the best paths through
/// `typed` ∘ [`Levenshtein`] ∘ `lexicon`. An entry spelled just as typed is among them, for free.
///
/// ```
/// use meant::lexicon::{Limits, Trie, TypingCosts, labels, nearest};
///
/// let names = ["item", "items", "times"];
/// let mut lexicon = Trie::new();
/// for (id, name) in (0..).zip(names) {
///     lexicon.insert(&labels(name), id);
/// }
/// let found = nearest(&labels("itmes"), TypingCosts::shipped(), &lexicon, Limits::new(2).k(1));
/// assert_eq!((names[found[0].id as usize], found[0].edits), ("items", 1));
/// ```
pub fn nearest(
    typed: &[Label],
    costs: &(impl EditCosts + ?Sized),
    lexicon: &impl Lexicon,
    limits: Limits,
) -> Vec<Match> {
    let length = typed.iter().filter(|&&label| label != EPSILON).count();
    let slips = Levenshtein::new(costs, lexicon.alphabet(), limits.max_edits).input_length(length);
    let cascade = compose(compose(Sequence::new(typed), slips), lexicon);
    k_best(cascade, Search::new(limits.k).max_cost(limits.max_cost).distinct_outputs())
        .iter()
        .filter_map(|path| {
            let edits = path.arcs.last().map_or(0, |arc| arc.next.left.right.edits());
            Some(Match { id: lexicon.id(&path.outputs())?, cost: path.weight.0, edits })
        })
        .collect()
}
