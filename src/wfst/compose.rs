use super::{Arc, EPSILON, Label, Semiring, Wfst};

/// The machine that feeds what `left` writes to `right`. Nothing is computed until its arcs are asked for.
///
/// Each pair of paths that agree gives exactly one path, whatever epsilons they have, so sums over paths stay right.
///
/// ```
/// use meant::wfst::{Arc, Search, Sequence, TropicalWeight, VectorWfst, compose, k_best};
///
/// let mut rewrite = VectorWfst::new();
/// rewrite.add_arc(0, Arc::new(1, 7, TropicalWeight(0.5), 0));
/// rewrite.set_final(0, TropicalWeight(0.0));
///
/// let paths = k_best(compose(Sequence::new(&[1, 1]), &rewrite), Search::new(1));
/// assert_eq!(paths[0].outputs(), [7, 7]);
/// assert_eq!(paths[0].weight, TropicalWeight(1.0));
/// ```
pub fn compose<L: Wfst, R: Wfst<Weight = L::Weight>>(left: L, right: R) -> Compose<L, R> {
    Compose { left, right, filter: EpsilonFilter::Sequencing }
}

/// Decides in which orders two composed machines may make their moves on epsilon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EpsilonFilter {
    /// In every order. One pair of paths may give many, so sums over paths are right only if `plus` is idempotent.
    None,
    /// The left machine makes all its moves before the right one makes any. This is the default.
    Sequencing,
    /// They move together for as long as both can, which gives shorter paths.
    Matching,
}

/// Which machine has moved alone since the two last shared a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Moved {
    Neither,
    Left,
    Right,
}

/// The machine that [`compose`] returns.
#[derive(Clone, Copy, Debug)]
pub struct Compose<L, R> {
    left: L,
    right: R,
    filter: EpsilonFilter,
}

/// A state of a [`Compose`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ComposeState<L, R> {
    /// The state of the left machine.
    pub left: L,
    /// The state of the right machine.
    pub right: R,
    moved: Moved,
}

impl<L: Wfst, R> Compose<L, R> {
    /// Uses another epsilon filter.
    #[must_use]
    pub fn with_filter(self, filter: EpsilonFilter) -> Self {
        Self { filter, ..self }
    }

    fn left_can_move_alone(&self, state: L::State) -> bool {
        let mut found = false;
        self.left.for_each_match(state, None, Some(EPSILON), |_| found = true);
        found
    }
}

impl<L: Wfst, R: Wfst<Weight = L::Weight>> Wfst for Compose<L, R> {
    type Weight = L::Weight;
    type State = ComposeState<L::State, R::State>;

    fn start(&self) -> Option<Self::State> {
        Some(ComposeState { left: self.left.start()?, right: self.right.start()?, moved: Moved::Neither })
    }

    #[inline]
    fn final_weight(&self, state: Self::State) -> L::Weight {
        let left = self.left.final_weight(state.left);
        if left == L::Weight::ZERO { left } else { left.times(self.right.final_weight(state.right)) }
    }

    #[inline]
    fn for_each_arc(&self, state: Self::State, visit: impl FnMut(Arc<L::Weight, Self::State>)) {
        self.for_each_match(state, None, None, visit);
    }

    #[inline]
    fn for_each_match(
        &self,
        state: Self::State,
        input: Option<Label>,
        output: Option<Label>,
        mut visit: impl FnMut(Arc<L::Weight, Self::State>),
    ) {
        let is_matching = self.filter == EpsilonFilter::Matching;
        if state.moved != Moved::Right && output.is_none_or(|label| label == EPSILON) {
            let moved = if is_matching { Moved::Left } else { Moved::Neither };
            self.left.for_each_match(state.left, input, Some(EPSILON), |arc| {
                visit(Arc::new(
                    arc.input,
                    EPSILON,
                    arc.weight,
                    ComposeState { left: arc.next, right: state.right, moved },
                ));
            });
        }
        if state.moved != Moved::Left && input.is_none_or(|label| label == EPSILON) {
            self.right.for_each_match(state.right, Some(EPSILON), output, |arc| {
                // Where there is nothing to hold back, the mark would only split one state in two.
                let holds_left = state.moved == Moved::Right
                    || self.filter != EpsilonFilter::None && self.left_can_move_alone(state.left);
                let moved = if holds_left { Moved::Right } else { Moved::Neither };
                visit(Arc::new(
                    EPSILON,
                    arc.output,
                    arc.weight,
                    ComposeState { left: state.left, right: arc.next, moved },
                ));
            });
        }
        let is_shared = |label: Label| label != EPSILON || is_matching && state.moved == Moved::Neither;
        let mut together = |left: Arc<L::Weight, L::State>, right: Arc<L::Weight, R::State>| {
            let next = ComposeState { left: left.next, right: right.next, moved: Moved::Neither };
            visit(Arc::new(left.input, right.output, left.weight.times(right.weight), next));
        };
        if self.left.writes_many(state.left) {
            self.right.for_each_match(state.right, None, output, |right| {
                if is_shared(right.input) {
                    self.left.for_each_match(state.left, input, Some(right.input), |left| together(left, right));
                }
            });
        } else {
            self.left.for_each_match(state.left, input, None, |left| {
                if is_shared(left.output) {
                    self.right.for_each_match(state.right, Some(left.output), output, |right| together(left, right));
                }
            });
        }
    }

    #[inline]
    fn writes_many(&self, state: Self::State) -> bool {
        self.right.writes_many(state.right)
    }
}
