use super::distance::distances_from;
use super::{Arc, Cost, EPSILON, VectorWfst, Wfst, WfstError, connect};

/// An equivalent, [connected](connect) machine with no arc that both reads and writes nothing.
///
/// ```
/// use meant::wfst::{EPSILON, TropicalWeight, VectorWfst, remove_epsilons};
///
/// let one = TropicalWeight(1.0);
/// let machine = VectorWfst::builder().arc(0, 1, EPSILON, EPSILON, one).arc(1, 2, 'a', 'a', one).final_state(2, one);
/// assert_eq!(remove_epsilons(&machine.build())?.arcs(0)[0].weight, TropicalWeight(2.0));
/// # Ok::<(), meant::wfst::WfstError>(())
/// ```
pub fn remove_epsilons<W: Cost>(machine: &VectorWfst<W>) -> Result<VectorWfst<W>, WfstError> {
    let machine = connect(machine);
    if !machine.states().any(|state| machine.arcs(state).iter().any(is_epsilon)) {
        return Ok(machine);
    }
    let mut result = VectorWfst::new();
    machine.start().into_iter().for_each(|start| result.set_start(start));
    let silent_steps =
        |state| machine.arcs(state).iter().filter(|arc| is_epsilon(arc)).map(|arc| (arc.next, arc.weight));
    for state in machine.states() {
        let (mut stop, mut arcs) = (W::ZERO, Vec::new());
        for (reached, distance) in distances_from([(state, W::ONE)], silent_steps)? {
            stop = stop.plus(distance.times(machine.final_weight(reached)));
            let real = machine.arcs(reached).iter().filter(|arc| !is_epsilon(arc));
            arcs.extend(real.map(|arc| Arc { weight: distance.times(arc.weight), ..*arc }));
        }
        result.set_final(state, stop);
        merged(arcs).into_iter().for_each(|arc| result.add_arc(state, arc));
    }
    Ok(connect(&result))
}

pub(super) fn is_epsilon<W, S>(arc: &Arc<W, S>) -> bool {
    arc.input == EPSILON && arc.output == EPSILON
}

/// The arcs in order of labels and target, with those that differ only in weight summed.
pub(super) fn merged<W: Cost>(mut arcs: Vec<Arc<W, u32>>) -> Vec<Arc<W, u32>> {
    let key = |arc: &Arc<W, u32>| (arc.input, arc.output, arc.next);
    arcs.sort_by_key(key);
    arcs.dedup_by(|later, kept| {
        let is_twin = key(later) == key(kept);
        if is_twin {
            kept.weight = kept.weight.plus(later.weight);
        }
        is_twin
    });
    arcs
}
