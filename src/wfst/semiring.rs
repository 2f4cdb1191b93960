use std::fmt::{self, Debug};
use std::str::FromStr;

/// A weight. Weights multiply along a path and add across alternative paths.
///
/// Both operations must be associative and `plus` commutative; `times` distributes over `plus`, and `ZERO`
/// annihilates it. Composition also needs `times` to commute.
pub trait Semiring: Copy + PartialEq + Debug {
    /// The identity of `plus`: the weight of what is impossible.
    const ZERO: Self;
    /// The identity of `times`: the weight of what is free.
    const ONE: Self;

    /// The weight of taking either path.
    fn plus(self, other: Self) -> Self;
    /// The weight of taking one path and then the other.
    fn times(self, other: Self) -> Self;
}

/// A weight by which paths can be ranked.
pub trait Cost: Semiring {
    /// Lower is better. The cost of a product is the sum of the costs, and that of `ZERO` is infinite.
    fn cost(self) -> f32;
}

/// A cost, where the cheapest of several paths stands for them all.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct TropicalWeight(pub f32);

impl Semiring for TropicalWeight {
    const ZERO: Self = Self(f32::INFINITY);
    const ONE: Self = Self(0.0);

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Cost for TropicalWeight {
    #[inline]
    fn cost(self) -> f32 {
        self.0
    }
}

/// The negative natural logarithm of a probability, where the probabilities of several paths add up.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct LogWeight(pub f32);

impl Semiring for LogWeight {
    const ZERO: Self = Self(f32::INFINITY);
    const ONE: Self = Self(0.0);

    #[inline]
    fn plus(self, other: Self) -> Self {
        let (low, high) = (self.0.min(other.0), self.0.max(other.0));
        if high == f32::INFINITY { Self(low) } else { Self(low - (low - high).exp().ln_1p()) }
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Cost for LogWeight {
    #[inline]
    fn cost(self) -> f32 {
        self.0
    }
}

/// A probability, where those of several paths add up.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct ProbabilityWeight(pub f32);

impl Semiring for ProbabilityWeight {
    const ZERO: Self = Self(0.0);
    const ONE: Self = Self(1.0);

    fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    fn times(self, other: Self) -> Self {
        Self(self.0 * other.0)
    }
}

impl Cost for ProbabilityWeight {
    fn cost(self) -> f32 {
        0.0 - self.0.ln()
    }
}

/// Whether a path exists at all: the weight of an unweighted machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BooleanWeight(pub bool);

impl Semiring for BooleanWeight {
    const ZERO: Self = Self(false);
    const ONE: Self = Self(true);

    fn plus(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    fn times(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Cost for BooleanWeight {
    fn cost(self) -> f32 {
        if self.0 { 0.0 } else { f32::INFINITY }
    }
}

/// A weight from which a factor can be taken out, as determinization and pushing need.
pub trait Divisible: Cost {
    /// The weight that gives `self` when multiplied by `divisor`. There is none if `divisor` is `ZERO`.
    fn divide(self, divisor: Self) -> Option<Self>;
}

/// Implements division, and the text form that OpenFst uses.
macro_rules! weight {
    ($weight:ident, |$a:ident, $b:ident| $quotient:expr, |$value:ident| $shown:expr, |$text:ident| $parsed:expr) => {
        impl Divisible for $weight {
            fn divide(self, divisor: Self) -> Option<Self> {
                let ($a, $b) = (self.0, divisor.0);
                (divisor != Self::ZERO).then(|| Self($quotient))
            }
        }

        impl fmt::Display for $weight {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let $value = self.0;
                if self.cost() == f32::INFINITY && $shown != 0.0 {
                    f.write_str("Infinity")
                } else {
                    write!(f, "{}", $shown)
                }
            }
        }

        impl FromStr for $weight {
            type Err = InvalidWeight;

            fn from_str(text: &str) -> Result<Self, InvalidWeight> {
                let $text: f32 = text.parse().map_err(|_| InvalidWeight)?;
                let weight = $parsed.map(Self).ok_or(InvalidWeight)?;
                if weight.cost() > f32::NEG_INFINITY { Ok(weight) } else { Err(InvalidWeight) }
            }
        }
    };
}

weight!(TropicalWeight, |a, b| a - b, |cost| cost, |cost| Some(cost));
weight!(LogWeight, |a, b| a - b, |cost| cost, |cost| Some(cost));
weight!(ProbabilityWeight, |a, b| a / b, |share| share, |share| Some(share));
weight!(BooleanWeight, |a, b| a & b, |holds| f32::from(holds), |bit| (bit == 0.0 || bit == 1.0).then_some(bit == 1.0));

/// A text is not a weight of the semiring that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("not a weight of this semiring")]
#[non_exhaustive]
pub struct InvalidWeight;

/// Costs that round to the same step count as equal, since sums of floats seldom come out exactly alike.
pub(super) fn quantised(weight: impl Cost) -> i64 {
    const STEPS_PER_NAT: f64 = 4096.0;
    (f64::from(weight.cost()) * STEPS_PER_NAT).round() as i64
}
