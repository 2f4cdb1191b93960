//! What a language finds in its documentation, and the pieces of markup that languages share.

use crate::syntax::{Parameter, Span};

/// The parameters that one comment or docstring describes, beside those that its function has.
pub struct ParameterList<'f> {
    /// The name in each entry. A name may have several.
    pub entries: Vec<Span>,
    pub parameters: Vec<&'f Parameter>,
    /// Whether an entry may rightly describe something that is none of them, such as a further keyword.
    pub is_open: bool,
}

/// Text that is marked as code. It is checked if it is a name or a path.
#[derive(Clone, Copy)]
pub struct Mention<'t> {
    /// A slice of the file's text.
    pub text: &'t str,
    /// Whether a tool looks it up, so that it has to exist.
    pub is_link: bool,
}

/// Each stretch of a line between like runs of backticks, with what stands before and after them.
pub fn code_spans(line: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let open = at + line[at..].find('`')?;
        let start = line.len() - line[open..].trim_start_matches('`').len();
        let end = start + line[start..].find(&line[open..start])?;
        at = end + (start - open);
        Some((&line[..open], &line[start..end], &line[at..]))
    })
}

/// The name that `text` starts with, which may be empty, and the rest.
pub fn leading_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '$').unwrap_or(text.len()))
}

/// The place of `slice` in the `text` that it is a slice of.
pub fn span_in(text: &str, slice: &str) -> Span {
    let start = slice.as_ptr() as usize - text.as_ptr() as usize;
    Span::from(start..start + slice.len())
}
