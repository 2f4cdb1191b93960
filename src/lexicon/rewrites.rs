use super::labels;
use crate::wfst::{
    Arc, EPSILON, Label, Search, Semiring, Sequence, StateId, TropicalWeight, VectorWfst, Wfst, compose, determinize,
    k_best, minimize,
};

/// Rules that one sequence of characters may have been meant as another, such as `rn` as `m`, compiled into a minimal
/// transducer. They apply before the single slips, and do not count among those.
///
/// ```
/// use meant::lexicon::{CustomCosts, Rewrites, align, labels};
///
/// let costs = CustomCosts::new(1.0, 1.0, 1.0, 1.0).with_rewrites(Rewrites::new([("ss", "ß", 0.25)]));
/// assert_eq!(align(&labels("strasse"), &labels("straße"), &costs).unwrap().cost, 0.25);
/// ```
#[derive(Clone, Debug)]
pub struct Rewrites {
    rules: VectorWfst<TropicalWeight>,
}

impl Rewrites {
    /// Compiles rules of what was typed, what was meant, and a cost. A rule in which nothing was typed is left out, and
    /// a negative cost counts as 0.
    pub fn new<'r>(rules: impl IntoIterator<Item = (&'r str, &'r str, f32)>) -> Self {
        let mut paths = VectorWfst::builder().start(0).build();
        for (typed, meant, cost) in rules.into_iter().filter(|(typed, meant, _)| typed != meant) {
            let [mut typed, mut meant] = [typed, meant].map(labels);
            if typed.first().is_none_or(|&first| first == EPSILON) {
                continue;
            }
            let length = typed.len().max(meant.len());
            [&mut typed, &mut meant].into_iter().for_each(|side| side.resize(length, EPSILON));
            let end = typed.into_iter().zip(meant).fold(0, |from, (typed, meant)| {
                let to = paths.add_state();
                paths.add_arc(from, Arc::new(typed, meant, TropicalWeight::ONE, to));
                to
            });
            paths.set_final(end, TropicalWeight(cost.max(0.0)));
        }
        // Neither step can fail on a finite set of paths.
        Self { rules: determinize(&paths, usize::MAX).and_then(|it| minimize(&it)).unwrap_or_default() }
    }

    /// The machine that reads `typed`, and writes it with the rules applied anywhere or nowhere.
    pub(super) fn apply(&self, typed: &[Label]) -> VectorWfst<TropicalWeight> {
        let mut alphabet: Vec<Label> = typed.iter().copied().filter(|&label| label != EPSILON).collect();
        alphabet.sort_unstable();
        alphabet.dedup();
        VectorWfst::reachable(compose(Sequence::new(typed), Anywhere { rules: &self.rules, alphabet: &alphabet }))
    }

    /// The `k` cheapest things that the rules make of `typed`, which is the first of them.
    pub(crate) fn variants(&self, typed: &str, k: usize) -> Vec<String> {
        let paths = k_best(self.apply(&labels(typed)), Search::new(k).distinct_outputs());
        paths.iter().map(|path| path.outputs().into_iter().filter_map(char::from_u32).collect()).collect()
    }
}

/// Copies labels, and between any two may run through a rule. Its state is the rules', or `None` while it copies.
struct Anywhere<'a> {
    rules: &'a VectorWfst<TropicalWeight>,
    alphabet: &'a [Label],
}

impl Wfst for Anywhere<'_> {
    type Weight = TropicalWeight;
    type State = Option<StateId>;

    fn start(&self) -> Option<Self::State> {
        Some(None)
    }

    fn final_weight(&self, state: Self::State) -> TropicalWeight {
        if state.is_none() { TropicalWeight::ONE } else { TropicalWeight::ZERO }
    }

    fn for_each_arc(&self, state: Self::State, mut visit: impl FnMut(Arc<TropicalWeight, Self::State>)) {
        match state.map(|state| self.rules.final_weight(state)) {
            None => self.alphabet.iter().for_each(|&label| visit(Arc::new(label, label, TropicalWeight::ONE, None))),
            Some(rest) if rest != TropicalWeight::ZERO => visit(Arc::new(EPSILON, EPSILON, rest, None)),
            Some(_) => {}
        }
        for arc in state.or(self.rules.start()).into_iter().flat_map(|state| self.rules.arcs(state)) {
            visit(Arc::new(arc.input, arc.output, arc.weight, Some(arc.next)));
        }
    }
}
