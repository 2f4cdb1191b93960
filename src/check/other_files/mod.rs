//! Findings for the files that no grammar parses.

mod analysis;
mod english;
mod ignoring;
mod opaque;
mod ownership;
mod well_known;
mod word_lists;

pub use analysis::check_other_file;
pub use ignoring::ignore_comment_in;
