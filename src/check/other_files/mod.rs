//! Findings for the files that no grammar parses, and for the names in any file's messages.

mod analysis;
mod english;
mod ignoring;
mod messages;
mod opaque;
mod ownership;
mod well_known;
mod word_lists;

pub use analysis::check_other_file;
pub use ignoring::ignore_comment_in;
pub use messages::check_names_in_messages;
