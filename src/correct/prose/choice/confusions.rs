//! Which real words are typed for which, and how often.

use serde::{Deserialize, Serialize};

use super::WordId;

/// How a typed word differs from the word that was meant. Each sort has its own weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Sort {
    /// `a` and `an`.
    Article,
    /// `then` and `than`, `its` and `it's`.
    Homophone,
    /// `is` and `are`, `this` and `these`.
    Agreement,
    /// `return` for `returns`.
    MissingS,
    /// `exists` for `exist`.
    ExtraS,
    /// `send` for `sent`, `use` for `used`.
    Inflection,
    /// One small word for another: `is` for `if`.
    SmallWord,
    /// A slip of the fingers that happens to make a word: `sting` for `string`.
    Slip,
    Doubled,
}

impl Sort {
    pub const COUNT: usize = Sort::Doubled as usize + 1;
}

/// A word that another may have been typed for.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Confusion {
    pub meant: WordId,
    pub sort: Sort,
    cost: u8,
    bias: i8,
}

impl Confusion {
    /// Costs and biases are stored in steps of so many nats.
    const STEP: f32 = 0.125;

    #[cfg(feature = "internals")]
    pub fn new(meant: WordId, sort: Sort, cost: f32, bias: f32) -> Confusion {
        Confusion { meant, sort, cost: (cost / Self::STEP).round() as u8, bias: (bias / Self::STEP).round() as i8 }
    }

    /// How seldom the word that is meant comes out as the typed one, in nats.
    pub fn cost(self) -> f32 {
        f32::from(self.cost) * Self::STEP
    }

    /// What this pair of words adds to the log odds.
    pub fn bias(self) -> f32 {
        f32::from(self.bias) * Self::STEP
    }
}

/// For each typed word its confusions, cheapest first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
pub struct Confusions {
    /// Where the confusions of each word end.
    ends: Vec<u32>,
    all: Vec<Confusion>,
}

/// How many confusions each word has, which compresses better than where they end; and all of them.
type Stored = (Vec<u32>, Vec<Confusion>);

impl Confusions {
    pub fn of(&self, typed: WordId) -> &[Confusion] {
        let end = |word: usize| self.ends.get(word).map_or(0, |&end| end as usize);
        self.all.get(usize::from(typed).checked_sub(1).map_or(0, end)..end(typed.into())).unwrap_or_default()
    }

    /// Whether it is a table for a vocabulary of so many words.
    pub(super) fn fits(&self, words: usize) -> bool {
        self.ends.len() == words && self.all.iter().all(|it| usize::from(it.meant) < words)
    }
}

impl From<Stored> for Confusions {
    fn from((counts, all): Stored) -> Confusions {
        let ends = counts.into_iter().scan(0u32, |end, count| {
            *end = end.saturating_add(count);
            Some(*end)
        });
        Confusions { ends: ends.collect(), all }
    }
}

impl From<Confusions> for Stored {
    fn from(Confusions { ends, all }: Confusions) -> Stored {
        (ends.iter().scan(0, |start, &end| Some(end - std::mem::replace(start, end))).collect(), all)
    }
}
