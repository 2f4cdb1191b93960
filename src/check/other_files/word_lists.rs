//! The settings of spell checkers, which hold misspellings on purpose.

use std::ops::Range;

const CHECKERS: [&str; 6] = ["codespell", "typos", "cspell", "meant", "ignore_words", "ignore-words"];

/// The sections of TOML and INI that are such settings, and in other settings the lines that name a checker, with
/// what is indented under them. In order.
pub fn word_lists(text: &str) -> Vec<Range<usize>> {
    let names_checker = |line: &str| {
        let key = line.split([':', '=']).next().unwrap_or(line).to_ascii_lowercase();
        let mut names = key.split(|c: char| !c.is_ascii_alphabetic() && c != '_' && c != '-');
        !key.trim().contains(' ') && names.any(|name| CHECKERS.iter().any(|it| name.starts_with(it)))
            || line.contains("codespell")
    };
    let (mut lists, mut start, mut is_in_section, mut outer) = (Vec::new(), 0, false, None);
    for line in text.split_inclusive('\n') {
        let indent = line.len() - line.trim_start().len();
        if line.starts_with('[') {
            is_in_section = names_checker(line);
        }
        outer = outer.filter(|&outer| indent > outer).or_else(|| names_checker(line).then_some(indent));
        lists.extend((is_in_section || outer.is_some()).then_some(start..start + line.len()));
        start += line.len();
    }
    lists
}
