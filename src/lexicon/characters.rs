use crate::wfst::Label;

/// One label for each character of `text`: its code point. NUL, which would read as epsilon, gets the first number
/// past Unicode.
pub fn labels(text: &str) -> Vec<Label> {
    text.chars().map(|c| if c == '\0' { Label::from(char::MAX) + 1 } else { Label::from(c) }).collect()
}

/// The lower-case form of `c`, or its first character where that has several.
#[inline]
pub(super) fn lower_case(c: char) -> char {
    if c.is_ascii() { c.to_ascii_lowercase() } else { c.to_lowercase().next().unwrap_or(c) }
}
