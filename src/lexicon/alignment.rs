use super::{EditCosts, Levenshtein};
use crate::wfst::{EPSILON, Label, Search, Sequence, TropicalWeight, Wfst, compose, k_best};

/// What the typist did at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Typed the right label.
    Kept(Label),
    /// Left out this label.
    Dropped(Label),
    /// Typed this label too many.
    Added(Label),
    /// Typed the first label for the second.
    Replaced(Label, Label),
    /// Typed these two, and meant them the other way round.
    Swapped(Label, Label),
}

/// The cheapest slips between two sequences.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Alignment {
    /// The edit distance.
    pub cost: f32,
    /// From left to right. A [rewriting](super::Rewrites) shows as the steps that it is made of.
    pub steps: Vec<Step>,
}

/// The best path through `typed` ∘ [`Levenshtein`] ∘ `meant`, unless `costs` rule out every one.
///
/// ```
/// use meant::lexicon::{Step, UniformCosts, align, labels};
///
/// let alignment = align(&labels("teh"), &labels("the"), &UniformCosts).unwrap();
/// assert_eq!(alignment.cost, 1.0);
/// assert_eq!(alignment.steps, [Step::Kept('t'.into()), Step::Swapped('e'.into(), 'h'.into())]);
/// ```
pub fn align(typed: &[Label], meant: &[Label], costs: &(impl EditCosts + ?Sized)) -> Option<Alignment> {
    let slips = Levenshtein::new(costs, &[], u8::MAX);
    match costs.rewrites() {
        Some(rewrites) => best(rewrites.apply(typed), slips, meant),
        None => {
            best(Sequence::new(typed), slips.input_length(typed.iter().filter(|&&it| it != EPSILON).count()), meant)
        }
    }
}

fn best<C: EditCosts + ?Sized>(
    typed: impl Wfst<Weight = TropicalWeight>,
    slips: Levenshtein<C>,
    meant: &[Label],
) -> Option<Alignment> {
    let path = k_best(compose(compose(typed, slips), Sequence::new(meant)), Search::new(1)).pop()?;
    let (mut steps, mut swapped) = (Vec::new(), Vec::new());
    for arc in &path.arcs {
        if arc.next.left.right.is_swapping() {
            swapped.extend((arc.input != EPSILON).then_some(arc.input));
            continue;
        }
        let plain = match (arc.input, arc.output) {
            (EPSILON, EPSILON) => None,
            (EPSILON, meant) => Some(Step::Dropped(meant)),
            (typed, EPSILON) => Some(Step::Added(typed)),
            (typed, meant) if typed == meant => Some(Step::Kept(typed)),
            (typed, meant) => Some(Step::Replaced(typed, meant)),
        };
        steps.extend(if let [first, .., second] = swapped[..] { Some(Step::Swapped(first, second)) } else { plain });
        swapped.clear();
    }
    Some(Alignment { cost: path.weight.0, steps })
}
