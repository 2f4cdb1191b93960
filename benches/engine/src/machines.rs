//! Composition and k-best paths beside rustfst, on the same random machines.

use anyhow::{Result, ensure};
use fastrand::Rng;
use meant::wfst::{Arc, Search, Semiring, TropicalWeight, VectorWfst, compose, connect, k_best, to_text};
use rustfst::algorithms::{self as theirs, ShortestPathConfig};
use rustfst::fst_impls::VectorFst;
use rustfst::fst_traits::{ExpandedFst, SerializableFst};

use crate::measure::median;

type Ours = VectorWfst<TropicalWeight>;
type Theirs = VectorFst<rustfst::semirings::TropicalWeight>;

const LABELS: u32 = 50;
const K: usize = 10;

/// A lattice of 100 places with 8 labels at each, and a transducer of 200 states with an arc for every label.
fn machines() -> (Ours, Ours) {
    let (mut rng, mut lattice, mut model) = (Rng::with_seed(1), Ours::new(), Ours::new());
    for place in 0..100 {
        for label in rng.choose_multiple(1..=LABELS, 8) {
            lattice.add_arc(place, Arc::new(label, label, TropicalWeight(rng.f32() * 5.0), place + 1));
        }
    }
    lattice.set_final(100, TropicalWeight::ONE);
    lattice.sort_arcs();
    for state in 0..200 {
        model.set_final(state, TropicalWeight::ONE);
        for label in 1..=LABELS {
            model.add_arc(state, Arc::new(label, rng.u32(..=LABELS), TropicalWeight(rng.f32() * 5.0), rng.u32(..200)));
        }
    }
    (lattice, model)
}

fn export(machine: &Ours) -> Result<Theirs> {
    Theirs::from_text_string(&to_text(machine, None))
}

pub fn time() -> Result<()> {
    let (lattice, model) = machines();
    let (mut their_lattice, mut their_model) = (export(&lattice)?, export(&model)?);
    theirs::tr_sort(&mut their_lattice, theirs::tr_compares::OLabelCompare {});
    theirs::tr_sort(&mut their_model, theirs::tr_compares::ILabelCompare {});
    // rustfst connects what it composes.
    let ours = || Ours::from_machine(compose(&lattice, &model), usize::MAX).map(|composed| connect(&composed));
    let their = || theirs::compose::compose::<_, Theirs, Theirs, Theirs, _, _>(&their_lattice, &their_model);
    let (composed, their_composed) = (ours()?, their()?);
    ensure!(composed.state_count() == their_composed.num_states(), "the compositions differ");
    let their_best = |machine: &Theirs, k| {
        theirs::shortest_path_with_config::<_, _, Theirs>(machine, ShortestPathConfig::default().with_nshortest(k))
    };

    println!("compose, {} states: {:.2} ms, rustfst {:.2} ms", composed.state_count(), median(ours), median(their));
    for k in [1, K] {
        let (ours, their) = (median(|| k_best(&composed, Search::new(k))), median(|| their_best(&their_composed, k)));
        println!("{k} best of that: {ours:.2} ms, rustfst {their:.2} ms");
    }
    let lazy = median(|| k_best(compose(&lattice, &model), Search::new(K)));
    println!("{K} best of the lazy composition: {lazy:.2} ms");
    Ok(())
}
