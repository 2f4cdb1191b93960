//! Which programming or spoken language a text is in.
//!
//! ```
//! use meant::classify::LanguageClassifier;
//!
//! let code = LanguageClassifier::programming();
//! assert_eq!(code.classify("def area(self):\n    return self.width * self.height\n").language, Some("python"));
//! assert_eq!(code.classify("We will meet again next week, and bring the figures.").language, None);
//!
//! let spoken = LanguageClassifier::spoken();
//! assert_eq!(spoken.classify("Wir treffen uns nächste Woche wieder.").language, Some("de"));
//! ```
//!
//! Each language is one model of [`characters`], which is trained on that language alone:
//!
//! ```
//! use meant::classify::{LanguageClassifier, characters};
//! use meant::ngram::{Pruning, Trainer};
//!
//! let mut classifier = LanguageClassifier::new();
//! for (name, text) in [("dna", "gattaca cattag gatc tacgat acgt"), ("morse", "... --- ... .- -.-. -- . -.")] {
//!     let mut trainer = Trainer::new(3)?;
//!     trainer.add_sentence(characters(text));
//!     classifier.add(name, trainer.train(&Pruning::new())?);
//! }
//! assert_eq!(classifier.classify("tacgat cattaca gatt").language, Some("dna"));
//! assert_eq!(classifier.classify("Who is there, by the window?").language, None);
//! # Ok::<(), meant::ngram::TrainError>(())
//! ```

mod bundle;
mod calibration;
mod characters;
mod classifier;
mod panel;
mod race;
mod token_features;
mod token_weights;

pub use characters::characters;
pub use classifier::{Candidate, Detection, LanguageClassifier};
pub use panel::SAMPLE_BYTES;

/// What the corpora builder needs. None of it is stable.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    pub use super::bundle::{Bundle, Class, Profile};
    pub use super::calibration::{Calibration, Evidence, Scale};
    pub use super::characters::Reading;
    pub use super::panel::Panel;
    pub use super::token_features::{feature_value, token_features};
    pub use super::token_weights::TokenWeights;
}
