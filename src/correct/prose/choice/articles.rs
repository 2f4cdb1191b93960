//! Whether a word takes `a` or `an`.

use crate::correct::prose::evidence::Line;

/// Whether the token at `at` takes `an`, where its spelling tells.
pub fn takes_an(line: &Line, at: usize) -> Option<bool> {
    line.spoken(at).and_then(|word| word_takes_an(&word)).or_else(|| initial_takes_an(line.tokens.get(at)?.text))
}

/// Whether the token at `at` is one name that is marked as code. A path may be read from its last name.
pub fn is_a_marked_name(line: &Line, at: usize) -> bool {
    line.tokens.get(at).is_some_and(|token| {
        let name = as_shown(token.text).split('`').next().unwrap_or_default();
        token.text.contains('`') && name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_')
    })
}

/// These letters begin with the same sound whether they are read as a word or one by one: `an API`, `a PDF`.
fn initial_takes_an(text: &str) -> Option<bool> {
    let text = as_shown(text);
    let starts = |beginning: &str| text.get(..beginning.len()).is_some_and(|it| it.eq_ignore_ascii_case(beginning));
    // `a i32` is a matter of taste and `an b` is mathematics.
    let mut letters = text.chars().take(2).filter(char::is_ascii_alphabetic);
    match letters.next().zip(letters.next())?.0.to_ascii_lowercase() {
        _ if ["one", "once", "eu"].into_iter().any(starts) => None,
        'a' | 'e' | 'i' | 'o' => Some(true),
        'b' | 'c' | 'd' | 'g' | 'j' | 'k' | 'p' | 'q' | 't' | 'v' | 'w' | 'y' | 'z' => Some(false),
        _ => None,
    }
}

/// Code without its markup. Sphinx shows only the last name of ``:class:`~a.B` ``.
fn as_shown(text: &str) -> &str {
    let without_role = text.strip_prefix(':').and_then(|role| role.split_once(":`")).map_or(text, |(_, code)| code);
    let code = without_role.trim_start_matches(['[', '`']);
    code.strip_prefix('~').map_or(code, |path| path.rsplit('.').next().unwrap_or(path))
}

fn word_takes_an(word: &str) -> Option<bool> {
    let starts = |beginnings: &[&str]| beginnings.iter().any(|beginning| word.starts_with(beginning));
    // `an fd`, `an sdist`: a word that cannot be spoken as it begins is read from the name of its first letter.
    let is_speakable = word.chars().nth(1).is_some_and(|second| "aeiouy".contains(second))
        || starts(&["fl", "fr", "rh", "sc", "sh", "sk", "sl", "sm", "sn", "sp", "squ", "st", "sw"]);
    let has_early_vowel = word.chars().take(4).any(|letter| "aeiouy".contains(letter));
    let is_spelled_out = starts(&["f", "h", "l", "m", "n", "r", "s", "x"]) && !(is_speakable && has_early_vowel);
    match () {
        () if starts(&["uniq", "unit", "unif", "unio", "univ", "unic", "unix"]) => Some(false),
        () if starts(&["unin", "unim", "unide"]) => Some(true),
        () if word.len() < 3 || is_spelled_out || starts(&["uni", "herb", "histor", "x"]) => None,
        () if starts(&["hour", "honest", "honor", "honour", "heir", "un", "up", "um", "ul", "ug", "ut"]) => {
            Some(!starts(&["unary", "unan", "uti", "utf"]))
        }
        () if starts(&["one", "once", "eu", "us"]) => Some(false),
        () if starts(&["u"]) => None,
        () => Some(starts(&["a", "e", "i", "o"])),
    }
}
