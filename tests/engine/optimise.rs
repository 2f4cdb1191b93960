//! The algorithms that rewrite a machine, against sums over its listed paths.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use meant::wfst::{
    Arc, BooleanWeight, Cost, Divisible, EPSILON, Label, LogWeight, ProbabilityWeight, Semiring, StateId,
    TropicalWeight, VectorWfst, Wfst, WfstError, connect, determinize, is_deterministic, minimize, nondeterminism,
    push_weights, remove_epsilons, total_weight,
};

use crate::machines::{random_acyclic, readings};

type Language<W> = BTreeMap<Vec<(Label, Label)>, W>;

/// The weight of each sequence of label pairs that leads from `state` to a stop, in a machine without cycles.
fn language<W: Semiring>(machine: &VectorWfst<W>, state: Option<StateId>) -> Language<W> {
    let mut language = Language::new();
    let mut open = Vec::from_iter(state.map(|state| (state, Vec::new(), W::ONE)));
    while let Some((state, labels, weight)) = open.pop() {
        let sum = language.entry(labels.clone()).or_insert(W::ZERO);
        *sum = sum.plus(weight.times(machine.final_weight(state)));
        for arc in machine.arcs(state) {
            let pair = Some((arc.input, arc.output)).filter(|&pair| pair != (EPSILON, EPSILON));
            open.push((arc.next, labels.iter().copied().chain(pair).collect(), weight.times(arc.weight)));
        }
    }
    language.retain(|_, weight| *weight != W::ZERO);
    language
}

fn is_near<W: Cost>(a: W, b: W) -> bool {
    a == b || (a.cost() - b.cost()).abs() < 2e-3
}

#[track_caller]
fn assert_equivalent<W: Cost>(a: &VectorWfst<W>, b: &VectorWfst<W>) {
    let (a, b) = (language(a, a.start()), language(b, b.start()));
    assert!(a.keys().eq(b.keys()) && a.values().zip(b.values()).all(|(&a, &b)| is_near(a, b)), "{a:?}\n{b:?}");
}

/// A machine with few label pairs, so that many paths share them.
fn random_ambiguous<W: Semiring>(rng: &mut Rng, weight: fn(f32) -> W) -> VectorWfst<W> {
    let (shape, mut machine) = (random_acyclic(rng), VectorWfst::new());
    for state in shape.states() {
        let stop = shape.final_weight(state);
        machine.set_final(state, if stop == TropicalWeight::ZERO { W::ZERO } else { weight(stop.0) });
        for arc in shape.arcs(state) {
            machine.add_arc(state, Arc::new(arc.input, arc.input * (arc.output % 2), weight(arc.weight.0), arc.next));
        }
    }
    machine
}

fn assert_algorithms<W: Divisible>(weight: fn(f32) -> W) {
    let (mut rng, mut shrunk) = (Rng::with_seed(6), 0);
    for _ in 0..400 {
        let machine = random_ambiguous(&mut rng, weight);
        let total = language(&machine, machine.start()).into_values().fold(W::ZERO, W::plus);
        assert!(is_near(total_weight(&machine).unwrap(), total));

        let connected = connect(&machine);
        assert_equivalent(&machine, &connected);
        assert!(connected.states().all(|state| !language(&connected, Some(state)).is_empty()));

        let plain = remove_epsilons(&machine).unwrap();
        assert_equivalent(&machine, &plain);
        assert!(plain.states().flat_map(|state| plain.arcs(state)).all(|arc| (arc.input, arc.output) != (0, 0)));

        let pushed = push_weights(&machine).unwrap();
        assert_equivalent(&machine, &pushed);
        for state in pushed.states().filter(|&state| Some(state) != pushed.start()) {
            assert!(is_near(language(&pushed, Some(state)).into_values().fold(W::ZERO, W::plus), W::ONE));
        }

        let deterministic = determinize(&machine, 1000).unwrap();
        assert_equivalent(&machine, &deterministic);
        assert!(is_deterministic(&deterministic));

        let minimal = minimize(&deterministic).unwrap();
        assert_equivalent(&machine, &minimal);
        let future = |state| -> Vec<_> {
            language(&minimal, Some(state))
                .into_iter()
                .map(|(labels, it)| (labels, (it.cost() * 1e4).round() as i64))
                .collect()
        };
        assert_eq!(minimal.states().map(future).collect::<BTreeSet<_>>().len(), minimal.state_count());
        shrunk += usize::from(minimal.state_count() < deterministic.state_count());
    }
    assert!(shrunk > 10, "only {shrunk} machines could be made smaller");
}

#[test]
fn every_rewriting_keeps_the_weight_of_every_sequence_in_every_semiring() {
    assert_algorithms(TropicalWeight);
    assert_algorithms(LogWeight);
    assert_algorithms(|cost| ProbabilityWeight((-cost).exp()));
    assert_algorithms(|_| BooleanWeight(true));
}

#[test]
fn machines_with_cycles_keep_their_best_costs() {
    let (mut rng, mut determinized) = (Rng::with_seed(7), 0);
    let best = |machine: &VectorWfst<TropicalWeight>| {
        let mut best = readings(machine, 12);
        best.dedup_by(|later, earlier| (&later.0, &later.1) == (&earlier.0, &earlier.1));
        best
    };
    for _ in 0..300 {
        let mut machine = random_ambiguous(&mut rng, TropicalWeight);
        let label = rng.u32(..3);
        machine.add_arc(rng.u32(..2), Arc::new(label, label, TropicalWeight(4.0), 0));
        assert_eq!(best(&remove_epsilons(&machine).unwrap()), best(&machine));
        assert_eq!(best(&push_weights(&machine).unwrap()), best(&machine));
        if let Ok(deterministic) = determinize(&machine, 50) {
            assert_eq!(best(&minimize(&deterministic).unwrap()), best(&machine));
            determinized += 1;
        }
    }
    assert!(determinized > 200);
}

#[test]
fn determinization_factors_out_the_sum_not_the_minimum() {
    let stop = LogWeight::ONE;
    let arcs = VectorWfst::builder().arc(0, 1, 'a', 'a', LogWeight(1.0)).arc(0, 2, 'a', 'a', LogWeight(3.0));
    let machine = arcs.final_state(1, stop).final_state(2, stop).build();
    assert_eq!(nondeterminism(&machine), 2);
    assert!(is_near(determinize(&machine, 10).unwrap().arcs(0)[0].weight, LogWeight(0.873)));
}

#[test]
fn determinization_keeps_different_outputs_apart() {
    let free = TropicalWeight::ONE;
    let machine =
        VectorWfst::builder().arc(0, 1, 'a', 'x', free).arc(0, 1, 'a', 'y', free).final_state(1, free).build();
    assert_eq!(determinize(&machine, 10).unwrap().arc_count(), 2);
}

#[test]
fn a_cycle_of_two_equal_states_is_minimized_to_one() {
    let yes = BooleanWeight(true);
    let arcs = VectorWfst::builder().arc(0, 1, 'a', 'a', yes).arc(1, 0, 'a', 'a', yes);
    assert_eq!(minimize(&arcs.final_state(0, yes).final_state(1, yes).build()).unwrap().state_count(), 1);
}

#[test]
fn what_cannot_be_done_gets_a_typed_error() {
    let cost = TropicalWeight;
    // The two loops drift apart by one with each `b`, so no two subsets are alike.
    let forks = VectorWfst::builder().arc(0, 1, 'a', 'a', cost(0.0)).arc(0, 2, 'a', 'a', cost(0.0));
    let loops = forks.arc(1, 1, 'b', 'b', cost(1.0)).arc(2, 2, 'b', 'b', cost(2.0));
    let drifting = loops.final_state(1, cost(0.0)).final_state(2, cost(0.0)).build();
    assert_eq!(determinize(&drifting, 100), Err(WfstError::StateLimit { limit: 100 }));
    assert_eq!(minimize(&drifting), Err(WfstError::NotDeterministic));

    let gaining = VectorWfst::builder().arc(0, 0, EPSILON, EPSILON, cost(-1.0)).final_state(0, cost(0.0)).build();
    assert_eq!(remove_epsilons(&gaining), Err(WfstError::Divergent));
    let certain = ProbabilityWeight::ONE;
    let looping = VectorWfst::builder().arc(0, 0, 'a', 'a', certain).final_state(0, certain).build();
    assert_eq!(push_weights(&looping), Err(WfstError::Divergent));
}
