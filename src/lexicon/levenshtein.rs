use super::{EditCosts, Site};
use crate::wfst::{Arc, EPSILON, Label, Semiring, TropicalWeight, Wfst};

/// The transducer that reads what was typed and writes everything that may have been meant, at the cost of the slips.
///
/// Its alphabet is open: it has arcs for whatever labels it is asked about. The `alphabet` it is given serves only to
/// list arcs when a label is left unsaid.
#[derive(Debug)]
pub struct Levenshtein<'a, C: ?Sized> {
    costs: &'a C,
    alphabet: &'a [Label],
    max_edits: u8,
    input_length: Option<u32>,
}

/// A state of a [`Levenshtein`] transducer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LevenshteinState {
    /// Counted only if the input's length is known, which keeps the states finite.
    read: u32,
    previous: Label,
    /// The first label of a swap, read but not yet written.
    held: Label,
    phase: Phase,
    edits: u8,
}

/// A swap takes three arcs, `b:ε a:a ε:b`. With two, `b:a a:b`, the first would be tried for every `a`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Phase {
    Ready,
    Holding,
    Releasing,
}

impl LevenshteinState {
    /// How many slips lie on the way to this state.
    pub fn edits(self) -> u8 {
        self.edits
    }

    pub(super) fn is_swapping(self) -> bool {
        self.phase != Phase::Ready
    }
}

impl<'a, C: EditCosts + ?Sized> Levenshtein<'a, C> {
    /// The transducer that undoes up to `max_edits` slips. With [`u8::MAX`], slips are neither limited nor counted.
    pub fn new(costs: &'a C, alphabet: &'a [Label], max_edits: u8) -> Self {
        Self { costs, alphabet, max_edits, input_length: None }
    }

    /// Accepts only inputs of this length. Without it the end cannot be foreseen, and [`Site::last`] is never set.
    pub fn input_length(self, length: usize) -> Self {
        Self { input_length: Some(u32::try_from(length).unwrap_or(u32::MAX)), ..self }
    }

    #[inline]
    fn site(&self, previous: Label, read: u32) -> Site {
        Site::new((previous != EPSILON).then_some(previous), self.input_length == Some(read))
    }

    /// The real labels that one side of an arc may have.
    #[inline]
    fn choices<'b>(&'b self, wanted: &'b Option<Label>) -> &'b [Label] {
        match wanted {
            None => self.alphabet,
            Some(EPSILON) => &[],
            Some(label) => std::slice::from_ref(label),
        }
    }
}

impl<C: EditCosts + ?Sized> Wfst for Levenshtein<'_, C> {
    type Weight = TropicalWeight;
    type State = LevenshteinState;

    fn start(&self) -> Option<LevenshteinState> {
        Some(LevenshteinState { read: 0, previous: EPSILON, held: EPSILON, phase: Phase::Ready, edits: 0 })
    }

    #[inline]
    fn final_weight(&self, state: LevenshteinState) -> TropicalWeight {
        let done = state.phase == Phase::Ready && self.input_length.is_none_or(|length| length == state.read);
        if done { TropicalWeight::ONE } else { TropicalWeight::ZERO }
    }

    fn for_each_arc(&self, state: LevenshteinState, visit: impl FnMut(Arc<TropicalWeight, LevenshteinState>)) {
        self.for_each_match(state, None, None, visit);
    }

    #[inline]
    fn for_each_match(
        &self,
        state: LevenshteinState,
        input: Option<Label>,
        output: Option<Label>,
        mut visit: impl FnMut(Arc<TropicalWeight, LevenshteinState>),
    ) {
        let mut offer = |typed: Label, meant: Label, cost: f32, next: LevenshteinState| {
            if cost < f32::INFINITY {
                visit(Arc::new(typed, meant, TropicalWeight(cost), next));
            }
        };
        let may_read_nothing = input.is_none_or(|label| label == EPSILON);
        let may_write = |label: Label| output.is_none_or(|wanted| wanted == label);
        let may_slip = self.writes_many(state);

        if may_read_nothing && state.phase == Phase::Releasing && may_write(state.held) {
            offer(EPSILON, state.held, 0.0, LevenshteinState { held: EPSILON, phase: Phase::Ready, ..state });
        }
        if may_read_nothing && may_slip {
            let site = self.site(state.previous, state.read);
            let next = LevenshteinState { edits: state.edits + u8::from(self.max_edits < u8::MAX), ..state };
            for &meant in self.choices(&output) {
                offer(EPSILON, meant, self.costs.dropped(meant, site), next);
            }
        }
        if state.phase == Phase::Releasing || self.input_length == Some(state.read) {
            return;
        }
        let read = state.read + u32::from(self.input_length.is_some());
        let site = self.site(state.previous, read);
        for &typed in self.choices(&input) {
            let next = LevenshteinState { read, previous: typed, ..state };
            if may_write(typed) {
                if state.phase == Phase::Ready {
                    offer(typed, typed, 0.0, next);
                } else if typed != state.held {
                    let cost = self.costs.swapped(state.held, typed, site);
                    offer(typed, typed, cost, LevenshteinState { phase: Phase::Releasing, ..next });
                }
            }
            if may_slip {
                let next = LevenshteinState { edits: state.edits + u8::from(self.max_edits < u8::MAX), ..next };
                if may_write(EPSILON) {
                    offer(typed, EPSILON, self.costs.added(typed, site), next);
                    let holding =
                        LevenshteinState { previous: state.previous, held: typed, phase: Phase::Holding, ..next };
                    offer(typed, EPSILON, 0.0, holding);
                }
                for &meant in self.choices(&output).iter().filter(|&&meant| meant != typed) {
                    offer(typed, meant, self.costs.replaced(typed, meant, site), next);
                }
            }
        }
    }

    #[inline]
    fn writes_many(&self, state: LevenshteinState) -> bool {
        state.phase == Phase::Ready && state.edits < self.max_edits
    }
}
