use super::epsilons::{is_epsilon, merged};
use super::numbering::Numbering;
use super::semiring::quantised;
use super::{Arc, Divisible, Semiring, StateId, VectorWfst, Wfst, WfstError, remove_epsilons};

/// An equivalent machine in which each sequence of labels has one path, with the sum of the weights that it had.
///
/// An arc's input and output count together as one label, so any transducer can be determinized, but one input may
/// still have several outputs. Epsilons are removed first. The result can be exponentially larger, or for some cycles
/// infinite, so it may have no more than `max_states`.
///
/// ```
/// use meant::wfst::{TropicalWeight, VectorWfst, determinize, is_deterministic};
///
/// let free = TropicalWeight(0.0);
/// let machine = VectorWfst::builder()
///     .arc(0, 1, 'a', 'a', TropicalWeight(1.0))
///     .arc(0, 2, 'a', 'a', TropicalWeight(3.0))
///     .final_state(1, free)
///     .final_state(2, free)
///     .build();
/// assert!(!is_deterministic(&machine) && is_deterministic(&determinize(&machine, 100)?));
/// # Ok::<(), meant::wfst::WfstError>(())
/// ```
pub fn determinize<W: Divisible>(machine: &VectorWfst<W>, max_states: usize) -> Result<VectorWfst<W>, WfstError> {
    let machine = remove_epsilons(machine)?;
    let mut result = VectorWfst::new();
    // A new state is a set of old ones, each with the weight that is still owed on the way to it.
    let (mut subsets, mut numbering) = (Vec::new(), Numbering::default());
    let mut number = |subset: Vec<(StateId, W)>, subsets: &mut Vec<Vec<(StateId, W)>>| {
        let number = numbering.number(subset.iter().map(|&(state, owed)| (state, quantised(owed))).collect::<Vec<_>>());
        if number as usize == subsets.len() {
            subsets.push(subset);
        }
        if subsets.len() > max_states { Err(WfstError::StateLimit { limit: max_states }) } else { Ok(number) }
    };
    if let Some(start) = machine.start() {
        number(vec![(start, W::ONE)], &mut subsets)?;
    }
    let mut from = 0;
    while let Some(subset) = subsets.get_mut(from as usize).map(std::mem::take) {
        result.set_final(from, sum(subset.iter().map(|&(state, owed)| owed.times(machine.final_weight(state)))));
        let onward = |&(state, owed): &(StateId, W)| {
            machine.arcs(state).iter().map(move |arc| Arc { weight: owed.times(arc.weight), ..*arc })
        };
        for alike in merged(subset.iter().flat_map(onward).collect()).chunk_by(same_labels) {
            let weight = sum(alike.iter().map(|arc| arc.weight));
            let next = alike.iter().filter_map(|arc| Some((arc.next, arc.weight.divide(weight)?))).collect();
            result.add_arc(from, Arc { weight, next: number(next, &mut subsets)?, ..alike[0] });
        }
        from += 1;
    }
    Ok(result)
}

/// Whether no arc is an epsilon, and no state has two arcs with the same input and output.
pub fn is_deterministic<W: Semiring>(machine: &VectorWfst<W>) -> bool {
    nondeterminism(machine) <= 1 && !machine.states().any(|state| machine.arcs(state).iter().any(is_epsilon))
}

/// The most arcs with the same input and output that leave one state: 0 if there are no arcs.
pub fn nondeterminism<W: Semiring>(machine: &VectorWfst<W>) -> usize {
    let at = |state| {
        let mut arcs = machine.arcs(state).to_vec();
        arcs.sort_unstable_by_key(|arc| (arc.input, arc.output));
        arcs.chunk_by(same_labels).map(<[_]>::len).max()
    };
    machine.states().filter_map(at).max().unwrap_or(0)
}

fn same_labels<W>(a: &Arc<W, StateId>, b: &Arc<W, StateId>) -> bool {
    (a.input, a.output) == (b.input, b.output)
}

fn sum<W: Semiring>(weights: impl Iterator<Item = W>) -> W {
    weights.fold(W::ZERO, W::plus)
}
