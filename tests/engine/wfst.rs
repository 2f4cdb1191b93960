use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use meant::wfst::{
    Arc, BooleanWeight, CachePolicy, Cached, Cascade, Divisible, EPSILON, EpsilonFilter, LogWeight, ProbabilityWeight,
    Search, Semiring, Sequence, StateId, TropicalWeight, VectorWfst, Wfst, compose, k_best, paths,
};

use crate::machines::{Reading, all, random_acyclic, readings};

fn join(left: &[Reading], right: &[Reading]) -> Vec<Reading> {
    let pairs =
        left.iter().flat_map(|l| right.iter().filter(|r| l.1 == r.0).map(|r| (l.0.clone(), r.1.clone(), l.2 + r.2)));
    let mut joined: Vec<_> = pairs.collect();
    joined.sort();
    joined
}

/// Makes composition scan the other side at every second state.
struct Wide<'a>(&'a VectorWfst<TropicalWeight>);

impl Wfst for Wide<'_> {
    type Weight = TropicalWeight;
    type State = StateId;

    fn start(&self) -> Option<StateId> {
        self.0.start()
    }

    fn final_weight(&self, state: StateId) -> TropicalWeight {
        self.0.final_weight(state)
    }

    fn for_each_arc(&self, state: StateId, visit: impl FnMut(Arc<TropicalWeight, StateId>)) {
        self.0.for_each_arc(state, visit);
    }

    fn writes_many(&self, state: StateId) -> bool {
        state.is_multiple_of(2)
    }
}

fn assert_laws<W: Divisible>(weight: fn(f32) -> W) {
    let mut rng = Rng::with_seed(1);
    let same = |a: W, b: W| assert!(a == b || (a.cost() - b.cost()).abs() < 1e-4, "{a:?} and {b:?}");
    for _ in 0..500 {
        let [a, b, c] = [(); 3].map(|()| if rng.u8(..6) == 0 { W::ZERO } else { weight(rng.f32() * 20.0 - 5.0) });
        same(a.plus(b), b.plus(a));
        same(a.plus(b).plus(c), a.plus(b.plus(c)));
        same(a.times(b).times(c), a.times(b.times(c)));
        same(a.times(b.plus(c)), a.times(b).plus(a.times(c)));
        same(a.plus(W::ZERO), a);
        same(a.times(W::ONE), a);
        same(a.times(W::ZERO), W::ZERO);
        match a.times(b).divide(b) {
            Some(quotient) => same(quotient, a),
            None => assert_eq!(b, W::ZERO),
        }
    }
}

#[test]
fn weights_obey_the_semiring_laws() {
    assert_laws(TropicalWeight);
    assert_laws(LogWeight);
    assert_laws(|cost| ProbabilityWeight((-cost).exp()));
    assert_laws(|cost| BooleanWeight(cost > 0.0));
}

#[test]
fn log_weights_add_probabilities() {
    assert!((LogWeight(1.0).plus(LogWeight(3.0)).0 - 0.873).abs() < 1e-3);
    assert!((LogWeight(500.0).plus(LogWeight(500.0)).0 - (500.0 - 2_f32.ln())).abs() < 1e-3);
}

#[test]
fn a_deletion_then_an_insertion_compose_to_exactly_one_path() {
    let one_arc = |input, output| {
        let mut machine = VectorWfst::new();
        machine.add_arc(0, Arc::new(input, output, TropicalWeight(1.0), 1));
        machine.set_final(1, TropicalWeight::ONE);
        machine
    };
    assert_eq!(all(compose(one_arc(1, EPSILON), one_arc(EPSILON, 2))), [(vec![1], vec![2], 2)]);
    let with = |filter| k_best(compose(one_arc(1, EPSILON), one_arc(EPSILON, 2)).with_filter(filter), Search::all());
    assert_eq!(with(EpsilonFilter::None).len(), 2);
    assert_eq!(with(EpsilonFilter::Matching).iter().map(|path| path.arcs.len()).collect::<Vec<_>>(), [1]);
}

#[test]
fn composition_has_one_path_for_each_agreeing_pair_however_it_is_nested() {
    let mut rng = Rng::with_seed(2);
    let mut paths = 0;
    for _ in 0..400 {
        let [a, b, c] = [(); 3].map(|()| random_acyclic(&mut rng));
        let two = join(&all(&a), &all(&b));
        assert_eq!(all(compose(&a, &b)), two);
        assert_eq!(all(compose(Wide(&a), &b)), two);
        let three = join(&two, &all(&c));
        assert_eq!(all(compose(compose(&a, &b), &c)), three);
        assert_eq!(all(compose(&a, compose(&b, &c))), three);
        assert_eq!(all(compose(compose(&a, Wide(&b)), &c)), three);
        assert_eq!(all(compose(Wide(&a), compose(Wide(&b), &c))), three);
        assert_eq!(all(Cascade::new(&a).then(Wide(&b)).then(&c)), three);
        let matching = |left| compose(left, &b).with_filter(EpsilonFilter::Matching);
        assert_eq!(all(matching(&a)), two);
        assert_eq!(all(compose(Wide(&a), &b).with_filter(EpsilonFilter::Matching)), two);
        assert_eq!(all(compose(matching(&a), &c).with_filter(EpsilonFilter::Matching)), three);
        let unfiltered = all(compose(&a, &b).with_filter(EpsilonFilter::None));
        assert_eq!(BTreeSet::from_iter(&unfiltered), BTreeSet::from_iter(&two));
        paths += three.len();
    }
    assert!(paths > 1000, "only {paths} paths were compared");
}

#[test]
fn k_best_agrees_with_listing_every_path_even_round_cycles() {
    const CEILING: u32 = 12;
    let mut rng = Rng::with_seed(3);
    for _ in 0..500 {
        let mut machine = random_acyclic(&mut rng);
        machine.add_arc(rng.u32(..2), Arc::new(rng.u32(..3), rng.u32(..3), TropicalWeight(rng.u8(3..6).into()), 0));
        let (every, k) = (readings(&machine, CEILING), rng.usize(..8));
        let cheapest = |mut costs: Vec<u32>| {
            costs.sort_unstable();
            costs.truncate(k);
            costs
        };
        let search = |search: Search| -> Vec<Reading> {
            let paths = k_best(&machine, search.max_cost(CEILING as f32));
            let found: Vec<_> =
                paths.iter().map(|path| (path.inputs(), path.outputs(), path.weight.0 as u32)).collect();
            assert!(found.iter().all(|reading| every.contains(reading)));
            found
        };
        let costs = |found: &[Reading]| found.iter().map(|reading| reading.2).collect::<Vec<_>>();

        let mut expected = cheapest(costs(&every));
        assert_eq!(costs(&search(Search::new(k))), expected);

        let best = expected.first().copied().unwrap_or(0);
        expected.retain(|&cost| cost <= best + 2);
        assert_eq!(costs(&search(Search::new(k).beam(2.0))), expected);

        let mut by_output = BTreeMap::new();
        for (_, output, cost) in &every {
            by_output.entry(output).and_modify(|best: &mut u32| *best = (*best).min(*cost)).or_insert(*cost);
        }
        let distinct = search(Search::new(k).distinct_outputs());
        assert_eq!(costs(&distinct), cheapest(by_output.into_values().collect()));
        assert_eq!(distinct.iter().map(|reading| &reading.1).collect::<BTreeSet<_>>().len(), distinct.len());
    }
}

#[test]
fn k_best_passes_through_one_state_k_times() {
    let mut machine = VectorWfst::new();
    machine.add_arc(0, Arc::new(1, 1, LogWeight(1.0), 0));
    machine.set_final(0, LogWeight(0.5));
    let costs: Vec<_> = k_best(&machine, Search::new(3)).iter().map(|path| path.weight.0).collect();
    assert_eq!(costs, [0.5, 1.5, 2.5]);
}

#[test]
fn k_best_ends_where_there_is_no_path() {
    let mut machine = VectorWfst::new();
    assert!(k_best(compose(Sequence::new(&[1]), &machine), Search::new(3)).is_empty());
    machine.add_arc(0, Arc::new(EPSILON, EPSILON, TropicalWeight::ONE, 0));
    machine.add_arc(0, Arc::new(1, 1, TropicalWeight(f32::NAN), 1));
    machine.set_final(1, TropicalWeight::ONE);
    assert!(k_best(&machine, Search::new(3)).is_empty());
}

#[test]
fn a_cache_changes_no_path_and_keeps_to_its_policy() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..100 {
        let [a, b] = [(); 2].map(|()| random_acyclic(&mut rng));
        let states = VectorWfst::from_machine(compose(&a, &b), 1000).unwrap().state_count();
        for (policy, kept) in [(CachePolicy::All, states), (CachePolicy::Lru(2), states.min(2)), (CachePolicy::None, 0)]
        {
            let cached = Cached::new(compose(&a, &b), policy);
            assert_eq!(all(&cached), all(compose(&a, &b)));
            assert_eq!(cached.cached_states(), kept);
        }
    }
}

#[test]
fn sorted_arcs_are_searched_with_the_same_result() {
    let mut rng = Rng::with_seed(5);
    let mut wide = VectorWfst::builder().final_state(1, TropicalWeight::ONE).build();
    (0..60).for_each(|_| wide.add_arc(0, Arc::new(rng.u32(..4), rng.u32(..4), TropicalWeight(1.0), 1)));
    let mut sorted = wide.clone();
    sorted.sort_arcs();
    for _ in 0..50 {
        let left = random_acyclic(&mut rng);
        assert_eq!(all(compose(&left, &sorted)), join(&all(&left), &all(&wide)));
    }
}

#[test]
fn paths_are_found_only_as_they_are_asked_for() {
    let free = TropicalWeight::ONE;
    let endless = VectorWfst::builder().arc(0, 0, 'a', 'a', free).final_state(0, free).build();
    assert_eq!(paths(&endless, Search::all()).nth(1000).unwrap().arcs.len(), 1000);
}
