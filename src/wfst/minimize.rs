use super::numbering::Numbering;
use super::push::{normalised, with_initial_weight};
use super::semiring::quantised;
use super::{Arc, Divisible, StateId, VectorWfst, Wfst, WfstError, is_deterministic};

/// The equivalent [deterministic](is_deterministic) machine with the fewest states. Its weights are
/// [pushed](super::push_weights), which takes one more state if a path returns to the start.
///
/// ```
/// use meant::wfst::{BooleanWeight, VectorWfst, minimize};
///
/// let yes = BooleanWeight(true);
/// let machine = VectorWfst::builder().arc(0, 1, 'a', 'a', yes).arc(0, 2, 'b', 'b', yes);
/// assert_eq!(minimize(&machine.final_state(1, yes).final_state(2, yes).build())?.state_count(), 2);
/// # Ok::<(), meant::wfst::WfstError>(())
/// ```
pub fn minimize<W: Divisible>(machine: &VectorWfst<W>) -> Result<VectorWfst<W>, WfstError> {
    if !is_deterministic(machine) {
        return Err(WfstError::NotDeterministic);
    }
    // Once the weights are pushed, equivalent states have equal weights.
    let (mut machine, total) = normalised(machine)?;
    machine.sort_arcs();
    let classes = classes(&machine);
    let (mut result, mut is_written) = (VectorWfst::new(), vec![false; classes.len()]);
    machine.start().into_iter().for_each(|start| result.set_start(classes[start as usize]));
    for (state, &class) in machine.states().zip(&classes) {
        if !std::mem::replace(&mut is_written[class as usize], true) {
            result.set_final(class, machine.final_weight(state));
            machine
                .arcs(state)
                .iter()
                .for_each(|arc| result.add_arc(class, Arc { next: classes[arc.next as usize], ..*arc }));
        }
    }
    Ok(with_initial_weight(VectorWfst::reachable(&result), total))
}

/// A number for each state, the same for those with the same future.
fn classes<W: Divisible>(machine: &VectorWfst<W>) -> Vec<StateId> {
    let signature = |state: StateId, classes: &[StateId]| {
        let arcs = machine
            .arcs(state)
            .iter()
            .map(|arc| (arc.input, arc.output, quantised(arc.weight), classes[arc.next as usize]));
        (quantised(machine.final_weight(state)), arcs.collect::<Vec<_>>())
    };
    let mut classes = vec![0; machine.state_count()];
    // Where every arc leads to a later state, as in a trie or a lattice, one pass from the end settles them all.
    if machine.states().all(|state| machine.arcs(state).iter().all(|arc| arc.next > state)) {
        let mut numbering = Numbering::default();
        machine.states().rev().for_each(|state| classes[state as usize] = numbering.number(signature(state, &classes)));
        return classes;
    }
    // Moore's algorithm: split the classes until none splits.
    let mut count = 1;
    loop {
        let mut numbering = Numbering::default();
        classes = machine.states().map(|state| numbering.number(signature(state, &classes))).collect();
        if std::mem::replace(&mut count, numbering.states.len()) == count {
            return classes;
        }
    }
}
