//! What is known of a word besides its company.

use super::Dialect;

/// The best list that a word is on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// It stands for punctuation, code or the like, or is not in the model.
    #[default]
    NoWord,
    /// On no list, but several packages use it.
    Jargon,
    /// On a list of software terms.
    Term,
    /// Only in large dictionaries.
    Rare,
    /// A proper name or an abbreviation.
    Name,
    Uncommon,
    Ordinary,
    Common,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    pub standing: Standing,
    /// Both are false for a word that has one spelling everywhere.
    pub is_american: bool,
    pub is_british: bool,
    /// How many of the training packages use it in prose, and in names. Counted up to 15.
    pub in_prose: u8,
    pub in_names: u8,
}

impl Marks {
    pub const MAX_PACKAGES: u8 = 15;

    pub(super) fn from_bytes([lists, packages]: [u8; 2]) -> Marks {
        use Standing::*;
        Marks {
            standing: [NoWord, Jargon, Term, Rare, Name, Uncommon, Ordinary, Common][usize::from(lists & 7)],
            is_american: lists & 8 != 0,
            is_british: lists & 16 != 0,
            in_prose: packages & 15,
            in_names: packages >> 4,
        }
    }

    pub(super) fn to_bytes(self) -> [u8; 2] {
        let lists = self.standing as u8 | u8::from(self.is_american) << 3 | u8::from(self.is_british) << 4;
        [lists, self.in_prose.min(Self::MAX_PACKAGES) | self.in_names.min(Self::MAX_PACKAGES) << 4]
    }

    /// Whether it is a word beyond doubt, so that only a confusion set can question it.
    pub fn is_settled(self) -> bool {
        self.standing >= Standing::Uncommon || self.in_prose >= Self::MAX_PACKAGES
    }

    /// Whether it may be offered as a correction.
    pub fn is_suggested(self) -> bool {
        self.standing >= Standing::Uncommon || self.in_prose >= if self.standing == Standing::Jargon { 4 } else { 2 }
    }

    /// Whether it is spelled as `dialect` never does.
    pub(super) fn is_foreign_to(self, dialect: Option<Dialect>) -> bool {
        match dialect {
            Some(Dialect::American) => self.is_british && !self.is_american,
            Some(Dialect::British) => self.is_american && !self.is_british,
            None => false,
        }
    }
}
