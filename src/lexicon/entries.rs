use crate::wfst::{Label, TropicalWeight, Wfst};

/// The number by which the owner of a lexicon knows an entry.
pub type EntryId = u32;

/// A set of label sequences, as a machine that reads and writes each of them unchanged.
pub trait Lexicon: Wfst<Weight = TropicalWeight> {
    /// The entry that is spelled `labels`.
    fn id(&self, labels: &[Label]) -> Option<EntryId>;

    /// Every label that some entry has, each once.
    fn alphabet(&self) -> &[Label];
}
