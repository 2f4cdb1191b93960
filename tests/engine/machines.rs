//! Random machines, and their paths by brute force.

use fastrand::Rng;
use meant::wfst::{Arc, EPSILON, Label, Semiring, TropicalWeight, VectorWfst, Wfst};

/// Input, output and cost. Costs are whole numbers, so that sums are exact.
pub type Reading = (Vec<Label>, Vec<Label>, u32);

pub fn random_acyclic(rng: &mut Rng) -> VectorWfst<TropicalWeight> {
    let mut machine = VectorWfst::new();
    let states = rng.u32(2..6);
    for _ in 0..rng.usize(3..12) {
        let from = rng.u32(..states - 1);
        let arc = Arc::new(rng.u32(..3), rng.u32(..3), TropicalWeight(rng.u8(..6).into()), rng.u32(from + 1..states));
        machine.add_arc(from, arc);
    }
    for state in [states - 1, rng.u32(..states)] {
        machine.set_final(state, TropicalWeight(rng.u8(..3).into()));
    }
    machine
}

/// Every path that costs at most `ceiling`, sorted.
pub fn readings<M: Wfst<Weight = TropicalWeight>>(machine: M, ceiling: u32) -> Vec<Reading> {
    let mut found = Vec::new();
    let mut open: Vec<(M::State, Reading)> =
        machine.start().map(|start| (start, Reading::default())).into_iter().collect();
    while let Some((state, (input, output, cost))) = open.pop() {
        let stop = machine.final_weight(state);
        if stop != TropicalWeight::ZERO && cost + stop.0 as u32 <= ceiling {
            found.push((input.clone(), output.clone(), cost + stop.0 as u32));
        }
        machine.for_each_arc(state, |arc| {
            let and =
                |labels: &[Label], label| labels.iter().copied().chain((label != EPSILON).then_some(label)).collect();
            if cost + arc.weight.0 as u32 <= ceiling {
                open.push((arc.next, (and(&input, arc.input), and(&output, arc.output), cost + arc.weight.0 as u32)));
            }
        });
    }
    found.sort();
    found
}

pub fn all(machine: impl Wfst<Weight = TropicalWeight>) -> Vec<Reading> {
    readings(machine, u32::MAX)
}
