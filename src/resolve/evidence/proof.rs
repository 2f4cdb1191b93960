//! Whether a reference is certainly a mistake, so that a fix cannot change a correct program.

use super::UnresolvedReference;
use super::similarity::{is_restyled, words};
use crate::Language;
use crate::correct::{Feature, Features};
use crate::syntax::Reference;

/// Whether a program that reaches the reference stops, if the name is not there.
pub fn would_fail(language: Language, reference: &Reference, features: &Features) -> bool {
    let is_tolerated = language.semantics().tolerates_missing(reference, features);
    !is_tolerated && !reference.guarded && !reference.is_caught
}

impl UnresolvedReference<'_> {
    /// Whether the code cannot run as it is, and the text is a garbled form of a candidate. A name of its own may
    /// still have to be imported or written.
    pub fn is_proved_slip_for(&self, candidate: usize) -> bool {
        let (symbol, features) = (&self.context.symbols[candidate], &self.context.features);
        let is_local_restyled = || {
            let is_at_hand =
                [Feature::Local, Feature::Enclosing, Feature::Standard].iter().any(|&it| symbol.features.has(it));
            (is_at_hand || features.has(Feature::OnStandardType))
                && self.text.chars().next() == symbol.name.chars().next()
                && words(symbol.name).count() > 1
                && is_restyled(self.text, symbol.name)
        };
        let is_known_elsewhere = [
            Feature::TypedImportable,
            Feature::TypedImportedInProject,
            Feature::TypedImportedByPackages,
            Feature::TypedStandardExport,
            Feature::TypedModule,
            Feature::TypedQuoted,
        ];
        self.is_absent
            && self.would_fail
            && !features.has(Feature::InDamagedFile)
            && !is_known_elsewhere.iter().any(|&feature| features.has(feature))
            && !symbol.is_remote
            && (symbol.features.has(Feature::Misspelled) || is_local_restyled())
    }
}
