use super::{Arc, Semiring, StateId, VectorWfst, Wfst};

/// The machine without the states and arcs that lie on no path. The other states keep their order.
///
/// ```
/// use meant::wfst::{BooleanWeight, VectorWfst, connect};
///
/// let yes = BooleanWeight(true);
/// let machine = VectorWfst::builder().arc(0, 1, 'a', 'a', yes).arc(0, 2, 'b', 'b', yes).final_state(2, yes).build();
/// assert_eq!(connect(&machine).state_count(), 2);
/// ```
pub fn connect<W: Semiring>(machine: &VectorWfst<W>) -> VectorWfst<W> {
    let count = machine.state_count();
    let live = |state: StateId| machine.arcs(state).iter().filter(|arc| arc.weight != W::ZERO);
    let reached = flood(count, machine.start(), |state| live(state).map(|arc| arc.next));
    let incoming = machine.incoming();
    let finals = machine.states().filter(|&state| reached[state as usize] && machine.final_weight(state) != W::ZERO);
    let useful = flood(count, finals, |state| {
        let sources =
            incoming[state as usize].iter().filter(|(from, weight)| reached[*from as usize] && *weight != W::ZERO);
        sources.map(|&(from, _)| from)
    });
    let numbers: Vec<StateId> =
        useful.iter().scan(0, |next, &is_useful| Some(std::mem::replace(next, *next + u32::from(is_useful)))).collect();

    let mut connected = VectorWfst::new();
    for state in machine.states().filter(|&state| useful[state as usize]) {
        let from = numbers[state as usize];
        connected.set_final(from, machine.final_weight(state));
        if machine.start() == Some(state) {
            connected.set_start(from);
        }
        for arc in live(state).filter(|arc| useful[arc.next as usize]) {
            connected.add_arc(from, Arc { next: numbers[arc.next as usize], ..*arc });
        }
    }
    connected
}

fn flood<Next: Iterator<Item = StateId>>(
    count: usize,
    seeds: impl IntoIterator<Item = StateId>,
    next: impl Fn(StateId) -> Next,
) -> Vec<bool> {
    let (mut seen, mut open) = (vec![false; count], Vec::from_iter(seeds));
    while let Some(state) = open.pop() {
        if !std::mem::replace(&mut seen[state as usize], true) {
            open.extend(next(state));
        }
    }
    seen
}
