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
    Compose { left, right }
}

/// The machine that [`compose`] returns.
#[derive(Clone, Copy, Debug)]
pub struct Compose<L, R> {
    left: L,
    right: R,
}

/// A state of a [`Compose`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ComposeState<L, R> {
    /// The state of the left machine.
    pub left: L,
    /// The state of the right machine.
    pub right: R,
    /// The epsilon filter. Between two shared labels the left machine makes all its lone moves before the right one
    /// makes any, so that of all their interleavings just one survives.
    left_must_wait: bool,
}

impl<L: Wfst, R> Compose<L, R> {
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
        Some(ComposeState { left: self.left.start()?, right: self.right.start()?, left_must_wait: false })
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
        if !state.left_must_wait && output.is_none_or(|label| label == EPSILON) {
            self.left.for_each_match(state.left, input, Some(EPSILON), |arc| {
                visit(Arc::new(arc.input, EPSILON, arc.weight, ComposeState { left: arc.next, ..state }));
            });
        }
        if input.is_none_or(|label| label == EPSILON) {
            self.right.for_each_match(state.right, Some(EPSILON), output, |arc| {
                // Where there is nothing to hold back, the flag would only split one state in two.
                let left_must_wait = state.left_must_wait || self.left_can_move_alone(state.left);
                let next = ComposeState { left: state.left, right: arc.next, left_must_wait };
                visit(Arc::new(EPSILON, arc.output, arc.weight, next));
            });
        }
        let mut together = |left: Arc<L::Weight, L::State>, right: Arc<L::Weight, R::State>| {
            let next = ComposeState { left: left.next, right: right.next, left_must_wait: false };
            visit(Arc::new(left.input, right.output, left.weight.times(right.weight), next));
        };
        if self.left.writes_many(state.left) {
            self.right.for_each_match(state.right, None, output, |right| {
                if right.input != EPSILON {
                    self.left.for_each_match(state.left, input, Some(right.input), |left| together(left, right));
                }
            });
        } else {
            self.left.for_each_match(state.left, input, None, |left| {
                if left.output != EPSILON {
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
