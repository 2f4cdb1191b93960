//! Results beside those of rustfst. Machines pass between the two in OpenFst's text format.

use fastrand::Rng;
use meant::wfst::{
    Arc, Search, TropicalWeight, VectorWfst, Wfst, compose, determinize, from_text, k_best, minimize, to_text,
};
use rustfst::algorithms::{self as theirs, ShortestPathConfig};
use rustfst::fst_impls::VectorFst;
use rustfst::fst_traits::{ExpandedFst, SerializableFst};

use crate::machines::{all, random_acyclic};

type Ours = VectorWfst<TropicalWeight>;
type Theirs = VectorFst<rustfst::semirings::TropicalWeight>;

fn export(machine: &Ours) -> Theirs {
    Theirs::from_text_string(&to_text(machine, None)).unwrap()
}

fn import(machine: &Theirs) -> Ours {
    if machine.num_states() == 0 { Ours::new() } else { from_text(&machine.text().unwrap(), None).unwrap() }
}

/// A machine that has a path. rustfst's determinization refuses most transducers, so it can be made an acceptor.
fn random(rng: &mut Rng, is_acceptor: bool) -> Ours {
    let shape = std::iter::repeat_with(|| random_acyclic(rng)).find(|it| !all(it).is_empty()).unwrap();
    let mut machine = Ours::new();
    for state in shape.states() {
        machine.set_final(state, shape.final_weight(state));
        for &arc in shape.arcs(state) {
            machine.add_arc(state, if is_acceptor { Arc { output: arc.input, ..arc } } else { arc });
        }
    }
    machine
}

#[test]
fn composition_agrees() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..200 {
        let [left, mut right] = [(); 2].map(|()| random(&mut rng, false));
        right.sort_arcs();
        let mut sorted = export(&right);
        theirs::tr_sort(&mut sorted, theirs::tr_compares::ILabelCompare {});
        let mut first = export(&left);
        theirs::tr_sort(&mut first, theirs::tr_compares::OLabelCompare {});
        let composed: Theirs = theirs::compose::compose::<_, Theirs, Theirs, _, _, _>(first, sorted).unwrap();
        assert_eq!(all(compose(&left, &right)), all(import(&composed)));
    }
}

#[test]
fn k_best_agrees() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..200 {
        let (mut machine, k) = (random(&mut rng, false), rng.usize(1..6));
        machine.add_arc(1, Arc::new(1, 1, TropicalWeight(3.0), 0));
        let config = ShortestPathConfig::default().with_nshortest(k);
        let best: Theirs = theirs::shortest_path_with_config(&export(&machine), config).unwrap();
        let mut expected: Vec<u32> = all(import(&best)).iter().map(|reading| reading.2).collect();
        expected.sort_unstable();
        let costs: Vec<u32> = k_best(&machine, Search::new(k)).iter().map(|path| path.weight.0 as u32).collect();
        assert_eq!(costs, expected);
    }
}

#[test]
fn determinization_and_minimization_agree() {
    let mut rng = Rng::with_seed(10);
    for _ in 0..200 {
        let machine = random(&mut rng, true);
        let mut plain = export(&machine);
        theirs::rm_epsilon::rm_epsilon(&mut plain).unwrap();
        let mut expected: Theirs = theirs::determinize::determinize(&plain).unwrap();
        let deterministic = determinize(&machine, 1000).unwrap();
        assert_eq!(all(&deterministic), all(import(&expected)));

        theirs::minimize(&mut expected).unwrap();
        let minimal = minimize(&deterministic).unwrap();
        assert_eq!(all(&minimal), all(import(&expected)));
        assert!(minimal.state_count() <= expected.num_states());
    }
}
