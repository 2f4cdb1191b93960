use super::Rewrites;
use crate::wfst::Label;

/// Where in the typed sequence a slip happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Site {
    /// The label typed just before the slip, or `None` at the start.
    pub previous: Option<Label>,
    /// Nothing was typed after the slip.
    pub last: bool,
}

impl Site {
    /// The site after `previous`.
    pub const fn new(previous: Option<Label>, last: bool) -> Self {
        Self { previous, last }
    }

    /// Nothing was typed before the slip.
    pub const fn first(self) -> bool {
        self.previous.is_none()
    }
}

/// The price of each slip, named for what the typist did.
///
/// A cost is never negative, and [`f32::INFINITY`] rules the slip out. Typing the right label is free.
pub trait EditCosts {
    /// `meant` was left out. If it equals `site.previous`, a double label was typed once.
    fn dropped(&self, meant: Label, site: Site) -> f32;

    /// `typed` is one too many. If it equals `site.previous`, a label was doubled.
    fn added(&self, typed: Label, site: Site) -> f32;

    /// `typed` stands where `meant` should. They differ.
    fn replaced(&self, typed: Label, meant: Label, site: Site) -> f32;

    /// `first` was typed before `second`, but meant after it. They differ.
    fn swapped(&self, first: Label, second: Label, site: Site) -> f32;

    /// The slips of several labels at once, if there are any. With them, [`Site::last`] is never set.
    fn rewrites(&self) -> Option<&Rewrites> {
        None
    }
}

/// Every slip costs 1, which gives the Damerau-Levenshtein distance in which no label is edited twice.
#[derive(Clone, Copy, Debug, Default)]
pub struct UniformCosts;

impl EditCosts for UniformCosts {
    fn dropped(&self, _: Label, _: Site) -> f32 {
        1.0
    }

    fn added(&self, _: Label, _: Site) -> f32 {
        1.0
    }

    fn replaced(&self, _: Label, _: Label, _: Site) -> f32 {
        1.0
    }

    fn swapped(&self, _: Label, _: Label, _: Site) -> f32 {
        1.0
    }
}
