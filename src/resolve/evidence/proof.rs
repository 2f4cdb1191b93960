//! Whether a reference is certainly a mistake, so that a fix cannot change a correct program.

use super::Doubt;
use super::likeness::{is_restyled, words};
use crate::Language;
use crate::correct::{Cue, Cues};
use crate::syntax::{Reference, Usage};

/// Whether a program that reaches the reference stops, if the name is not there.
pub fn would_fail(language: Language, reference: &Reference, cues: &Cues) -> bool {
    let is_tolerated = language == Language::JavaScript
        && match reference.usage {
            Usage::Test | Usage::Write => true,
            Usage::Call(_) | Usage::Receiver(_) => false,
            // A missing property reads as `undefined`. Only of a standard type is it known that nobody counts on that.
            _ => cues.has(Cue::IsMember) && !cues.has(Cue::OnStandardType),
        };
    !is_tolerated && !reference.guarded && !reference.is_caught
}

impl Doubt<'_> {
    /// Whether the code cannot run as it is, and the text is a garbled form of a candidate. A name of its own may
    /// still have to be imported or written.
    pub fn is_proved_slip_for(&self, candidate: usize) -> bool {
        let (symbol, cues) = (&self.context.symbols[candidate], &self.context.cues);
        let is_local_restyled = || {
            let is_at_hand = [Cue::Local, Cue::Enclosing, Cue::Standard].iter().any(|&it| symbol.cues.has(it));
            (is_at_hand || cues.has(Cue::OnStandardType))
                && self.text.chars().next() == symbol.name.chars().next()
                && words(symbol.name).count() > 1
                && is_restyled(self.text, symbol.name)
        };
        let is_known_elsewhere = [
            Cue::TypedImportable,
            Cue::TypedImportedInProject,
            Cue::TypedImportedByPackages,
            Cue::TypedStandardExport,
            Cue::TypedModule,
            Cue::TypedQuoted,
        ];
        self.is_absent
            && self.would_fail
            && !cues.has(Cue::InDamagedFile)
            && !is_known_elsewhere.iter().any(|&cue| cues.has(cue))
            && !symbol.is_remote
            && (symbol.cues.has(Cue::Misspelled) || is_local_restyled())
    }
}
