//! The parsers' complaints, in a user's terms.

use crate::Language;
use crate::correct::{CodeContext, CompilerCorrector};
use crate::stored::SyntaxError;

/// A complaint about the byte at `offset` of `text`.
pub fn at_offset(text: &str, offset: usize, message: &str) -> SyntaxError {
    SyntaxError::new(1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count(), explained(message))
}

/// Turns serde's "unknown field `a`, expected one of `b`, `c`" into a "did you mean".
pub fn explained(message: &str) -> String {
    let sort = [("unknown field", "key"), ("unknown variant", "key or value")]
        .into_iter()
        .find(|it| message.starts_with(it.0));
    let mut quoted = message.split('`').skip(1).step_by(2);
    let (Some((_, sort)), Some(typed)) = (sort, quoted.next()) else { return message.trim().to_owned() };
    let known: Vec<&str> = quoted.collect();
    let suggestions =
        CompilerCorrector::new(Language::FOR_PLAIN_WORDS).suggest(typed, &CodeContext::new(known.iter().copied()));
    match suggestions.first() {
        Some(best) => format!("unknown {sort} `{typed}`. Did you mean `{}`?", best.text),
        None => format!("unknown {sort} `{typed}`; expected one of `{}`", known.join("`, `")),
    }
}
