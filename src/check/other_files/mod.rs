//! Findings for the files that no grammar parses, and for the names in any file's strings and sentences.

mod analysis;
mod english;
mod ignoring;
mod mentioned_names;
mod messages;
mod opaque;
mod ownership;
mod well_known;
mod word_lists;

pub use analysis::{check_other_file, drop_ignored_in};
pub use ignoring::ignore_comment_in;
pub use mentioned_names::check_names_in_prose;
pub use messages::check_names_in_strings;
