//! Which fixes of a misspelling may be made without a look. Any other is reported, and its text is left.

mod anchors;
mod docstrings;
mod mentions;
mod place;
mod proof;

pub use docstrings::{Documentation, mentions_any};
pub use mentions::is_spoken_of;
pub use proof::{may_rewrite_name, withhold_unproven};
