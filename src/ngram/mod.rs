//! N-gram language models: training, ARPA files, and a compact form that is read in place and is itself a
//! [transducer](crate::wfst::Wfst).
//!
//! ```
//! use meant::ngram::{Pruning, Trainer};
//!
//! let mut trainer = Trainer::new(3)?;
//! for sentence in ["more than it needs", "more than enough", "and then it ends"] {
//!     trainer.add_sentence(sentence.split(' '));
//! }
//! let model = trainer.train(&Pruning::new())?;
//! let [more, than, then] = ["more", "than", "then"].map(|word| model.label_or_unknown(word));
//! assert!(model.cost(&[more], than) < model.cost(&[more], then));
//! # Ok::<(), meant::ngram::TrainError>(())
//! ```

mod arpa;
mod bits;
mod counts;
mod kneser_ney;
mod level;
mod machine;
mod model;
mod pruning;
mod smoothing;
mod sorted_set;
mod trainer;
mod vocabulary;

pub use crate::stored::{FormatError, SyntaxError};
pub use machine::Fragment;
pub use model::{Context, MAX_ORDER, NgramModel};
pub use pruning::Pruning;
pub use smoothing::Smoothing;
pub use trainer::{TrainError, Trainer};
pub use vocabulary::{END, START, UNKNOWN};
