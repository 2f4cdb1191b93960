//! The comments that switch findings off: our own, and those that a project has for other tools.
//!
//! Nothing here but `noqa` knows a language. The caller says where the comments are, and any punctuation may mark them.

mod comments;
mod documents;
mod insertion;
mod noqa;
mod phrases;
mod silences;

pub use documents::passages_of_document;
pub use insertion::ignore_comment;

use self::silences::Silences;
use super::Finding;
use crate::syntax::Passage;

/// Drops the findings that a directive switches off. `passages` are those of `text`, in order. A directive counts in a
/// comment, counts in a docstring for that docstring alone, and does not count in a string.
pub fn drop_ignored(findings: &mut Vec<Finding>, text: &str, passages: &[Passage]) {
    if findings.is_empty() {
        return;
    }
    let (lowered, mut silences) = (text.to_ascii_lowercase(), Silences::default());
    comments::read(&lowered, passages, &mut silences);
    noqa::read(&lowered, passages, &mut silences);
    silences.drop_from(findings, text);
}
