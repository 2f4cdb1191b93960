//! The words that a name is made of.

/// Splits a name at separators, at changes of case and around numbers: `parseHTTPHeader_2` has `parse`, `HTTP`,
/// `Header` and `2`.
pub fn parts(name: &str) -> impl Iterator<Item = &str> {
    let mut rest = name;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| !c.is_alphanumeric());
        let mut chars = rest.char_indices();
        let (_, mut previous) = chars.next()?;
        // A plural acronym, as in `URLs`, is one word.
        let goes_on_as_word = |tail: &str| tail.starts_with(char::is_lowercase) && !is_plural_ending(tail);
        let is_boundary = |&(at, c): &(usize, char)| {
            let previous = std::mem::replace(&mut previous, c);
            !(c.is_ascii_lowercase() && previous.is_ascii_alphabetic())
                && (!c.is_alphanumeric()
                    || c.is_numeric() != previous.is_numeric()
                    || c.is_uppercase() && (!previous.is_uppercase() || goes_on_as_word(&rest[at + c.len_utf8()..])))
        };
        let end = chars.find(is_boundary).map_or(rest.len(), |(at, _)| at);
        let (part, after) = rest.split_at(end);
        rest = after;
        Some(part)
    })
}

fn is_plural_ending(tail: &str) -> bool {
    tail.strip_prefix('s').is_some_and(|after| !after.starts_with(char::is_lowercase))
}

/// A name's letters and digits in lower case, which is all that `userName` and `user_name` share.
pub fn squashed(name: &str) -> String {
    if name.is_ascii() {
        return name
            .bytes()
            .filter(u8::is_ascii_alphanumeric)
            .map(|byte| char::from(byte.to_ascii_lowercase()))
            .collect();
    }
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_split_into_their_words() {
        for (name, expected) in [
            ("parseHTTPHeader_2", "parse HTTP Header 2"),
            ("__init__", "init"),
            ("MAX_RETRY", "MAX RETRY"),
            ("allURLsFound", "all URLs Found"),
            ("left-pad", "left pad"),
            ("größeDerÜbung", "größe Der Übung"),
            ("_", ""),
        ] {
            assert_eq!(parts(name).collect::<Vec<_>>().join(" "), expected);
        }
    }
}
