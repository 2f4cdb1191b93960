//! Whether a word takes `a` or `an`.

use crate::correct::prose::evidence::Line;

/// Whether the token at `at` takes `an`, where its spelling tells.
pub fn takes_an(line: &Line, at: usize) -> Option<bool> {
    word_takes_an(&line.spoken(at)?)
}

fn word_takes_an(word: &str) -> Option<bool> {
    let starts = |beginnings: &[&str]| beginnings.iter().any(|beginning| word.starts_with(beginning));
    // `an fd`, `an mpsc`: a word without an early vowel may be read letter by letter.
    let is_spelled_out = starts(&["f", "h", "l", "m", "n", "r", "s", "x"])
        && !word.chars().take(4).any(|letter| "aeiouy".contains(letter));
    match () {
        () if word.len() < 3 || is_spelled_out || starts(&["uni", "herb", "histor", "x"]) => None,
        () if starts(&["hour", "honest", "honor", "honour", "heir", "un", "up", "um", "ul", "ug", "ut"]) => {
            Some(!starts(&["unary", "unan", "uti", "utf"]))
        }
        () if starts(&["one", "once", "eu", "us"]) => Some(false),
        () if starts(&["u"]) => None,
        () => Some(starts(&["a", "e", "i", "o"])),
    }
}
