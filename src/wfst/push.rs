use super::distance::distances_to_final;
use super::{Arc, Divisible, VectorWfst, Wfst, WfstError, connect};

/// An equivalent, [connected](connect) machine with its weights as early on each path as they can be, so that a search
/// sees at once what a branch will cost. What leaves any state but the start sums to [`ONE`](super::Semiring::ONE).
///
/// ```
/// use meant::wfst::{TropicalWeight, VectorWfst, push_weights};
///
/// let machine = VectorWfst::builder().arc(0, 1, 'a', 'a', TropicalWeight(1.0)).final_state(1, TropicalWeight(2.0));
/// assert_eq!(push_weights(&machine.build())?.arcs(0)[0].weight, TropicalWeight(3.0));
/// # Ok::<(), meant::wfst::WfstError>(())
/// ```
pub fn push_weights<W: Divisible>(machine: &VectorWfst<W>) -> Result<VectorWfst<W>, WfstError> {
    let (pushed, total) = normalised(machine)?;
    Ok(with_initial_weight(pushed, total))
}

/// The machine in which what leaves every state sums to one, and the weight that this takes from each path.
pub(super) fn normalised<W: Divisible>(machine: &VectorWfst<W>) -> Result<(VectorWfst<W>, W), WfstError> {
    let machine = connect(machine);
    let Some(start) = machine.start() else { return Ok((machine, W::ZERO)) };
    let ahead = distances_to_final(&machine)?;
    let mut pushed = VectorWfst::new();
    pushed.set_start(start);
    for state in machine.states() {
        let share = |weight: W| weight.divide(ahead[state as usize]).unwrap_or(W::ZERO);
        pushed.set_final(state, share(machine.final_weight(state)));
        for arc in machine.arcs(state) {
            pushed.add_arc(state, Arc { weight: share(arc.weight.times(ahead[arc.next as usize])), ..*arc });
        }
    }
    Ok((pushed, ahead[start as usize]))
}

/// Multiplies every path by `weight`. If paths return to the start, they now begin at a copy of it: a refund on the
/// way back would be a negative cost.
pub(super) fn with_initial_weight<W: Divisible>(machine: VectorWfst<W>, weight: W) -> VectorWfst<W> {
    let Some(start) = machine.start().filter(|_| weight != W::ONE) else { return machine };
    let mut result = machine.clone();
    let first = result.add_state();
    result.set_start(first);
    result.set_final(first, weight.times(machine.final_weight(start)));
    for arc in machine.arcs(start) {
        result.add_arc(first, Arc { weight: weight.times(arc.weight), ..*arc });
    }
    VectorWfst::reachable(&result)
}
