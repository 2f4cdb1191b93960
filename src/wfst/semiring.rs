use std::fmt::Debug;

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
