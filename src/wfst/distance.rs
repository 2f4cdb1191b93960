//! Sums over all paths, by Mohri's generic single-source algorithm.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Cost, StateId, VectorWfst, Wfst, WfstError, connect};

/// A sum that changes by fewer nats than this has converged.
const TOLERANCE: f32 = 1e-6;
/// A state may be relaxed this many times more than any machine without cycles needs.
const SPARE_ROUNDS: usize = 10_000;

/// The sum of the weights of all paths: the best cost in the tropical semiring, the total probability in others.
///
/// ```
/// use meant::wfst::{ProbabilityWeight, VectorWfst, total_weight};
///
/// let half = ProbabilityWeight(0.5);
/// let coin = VectorWfst::builder().arc(0, 0, 'h', 'h', half).final_state(0, half).build();
/// assert!((total_weight(&coin)?.0 - 1.0).abs() < 1e-4);
/// # Ok::<(), meant::wfst::WfstError>(())
/// ```
pub fn total_weight<W: Cost>(machine: &VectorWfst<W>) -> Result<W, WfstError> {
    let machine = connect(machine);
    let distances = distances_to_final(&machine)?;
    Ok(machine.start().map_or(W::ZERO, |start| distances[start as usize]))
}

/// For each state, the sum over the paths from it to a stop.
pub(super) fn distances_to_final<W: Cost>(machine: &VectorWfst<W>) -> Result<Vec<W>, WfstError> {
    let incoming = machine.incoming();
    let finals = machine.states().rev().map(|state| (state, machine.final_weight(state)));
    let mut distances = vec![W::ZERO; machine.state_count()];
    for (state, distance) in distances_from(finals, |state| incoming[state as usize].iter().copied())? {
        distances[state as usize] = distance;
    }
    Ok(distances)
}

struct Sum<W> {
    total: W,
    /// What has been added since the state's arcs were last followed.
    pending: W,
    is_queued: bool,
    rounds: usize,
}

/// The states that `steps` lead to from the weighted `sources`, in order, with the sum over the ways there.
pub(super) fn distances_from<W: Cost, Steps: Iterator<Item = (StateId, W)>>(
    sources: impl IntoIterator<Item = (StateId, W)>,
    steps: impl Fn(StateId) -> Steps,
) -> Result<Vec<(StateId, W)>, WfstError> {
    let (mut sums, mut queue) = (FxHashMap::<StateId, Sum<W>>::default(), VecDeque::new());
    let mut arrivals: Vec<(StateId, W)> = sources.into_iter().collect();
    loop {
        for (state, weight) in arrivals.drain(..).filter(|&(_, weight)| weight != W::ZERO) {
            let sum =
                sums.entry(state).or_insert(Sum { total: W::ZERO, pending: W::ZERO, is_queued: false, rounds: 0 });
            let total = sum.total.plus(weight);
            let gain = sum.total.cost() - total.cost();
            (sum.total, sum.pending) = (total, sum.pending.plus(weight));
            if gain > TOLERANCE && !std::mem::replace(&mut sum.is_queued, true) {
                queue.push_back(state);
            }
        }
        let most_rounds = sums.len() + SPARE_ROUNDS;
        let Some((state, sum)) = queue.pop_front().and_then(|state| Some((state, sums.get_mut(&state)?))) else {
            break;
        };
        (sum.is_queued, sum.rounds) = (false, sum.rounds + 1);
        if sum.rounds > most_rounds || sum.total.cost() == f32::NEG_INFINITY {
            return Err(WfstError::Divergent);
        }
        let pending = std::mem::replace(&mut sum.pending, W::ZERO);
        arrivals.extend(steps(state).map(|(next, weight)| (next, pending.times(weight))));
    }
    let mut distances: Vec<_> = sums.into_iter().map(|(state, sum)| (state, sum.total)).collect();
    distances.sort_unstable_by_key(|&(state, _)| state);
    Ok(distances)
}
