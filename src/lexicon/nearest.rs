use super::{EditCosts, EntryId, Levenshtein, Lexicon};
use crate::wfst::{Arc, EPSILON, Label, Search, Semiring, Sequence, TropicalWeight, Wfst, compose, k_best};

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
    let slips = Levenshtein::new(costs, lexicon.alphabet(), limits.max_edits.min(u8::MAX - 1));
    let length = typed.iter().filter(|&&label| label != EPSILON).count();
    match costs.rewrites() {
        Some(rewrites) => search(rewrites.apply(typed), slips, lexicon, limits),
        None => search(Sequence::new(typed), slips.input_length(length), lexicon, limits),
    }
}

fn search<C: EditCosts + ?Sized>(
    typed: impl Wfst<Weight = TropicalWeight>,
    slips: Levenshtein<C>,
    lexicon: &impl Lexicon,
    limits: Limits,
) -> Vec<Match> {
    let cascade = WithoutDeadEnds(compose(compose(typed, slips), lexicon));
    k_best(cascade, Search::new(limits.k).max_cost(limits.max_cost).distinct_outputs())
        .iter()
        .filter_map(|path| {
            let edits = path.arcs.last().map_or(0, |arc| arc.next.left.right.edits());
            Some(Match { id: lexicon.id(&path.outputs())?, cost: path.weight.0, edits })
        })
        .collect()
}

/// Leaves out the arcs into states that are not final and have no arcs. Most last edits lead to one, and looking a step
/// ahead costs less than queueing them.
struct WithoutDeadEnds<M>(M);

impl<M: Wfst> Wfst for WithoutDeadEnds<M> {
    type Weight = M::Weight;
    type State = M::State;

    fn start(&self) -> Option<M::State> {
        self.0.start()
    }

    #[inline]
    fn final_weight(&self, state: M::State) -> M::Weight {
        self.0.final_weight(state)
    }

    #[inline]
    fn for_each_arc(&self, state: M::State, mut visit: impl FnMut(Arc<M::Weight, M::State>)) {
        self.0.for_each_arc(state, |arc| {
            let mut alive = self.0.final_weight(arc.next) != M::Weight::ZERO;
            self.0.for_each_arc(arc.next, |_| alive = true);
            if alive {
                visit(arc);
            }
        });
    }
}
