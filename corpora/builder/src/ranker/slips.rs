//! The mistakes that people make in names, in about the mix that public version history shows.

use fastrand::Rng;
use meant::correct::parts;

use crate::edit_costs::are_neighbours;

type Slip = fn(&str, &mut Rng) -> Option<String>;

const SLIPS: &[(Slip, u32)] = &[
    (one_letter, 52),
    (|name, rng| one_letter(&one_letter(name, rng).filter(|_| name.len() > 5)?, rng), 7),
    (other_case, 6),
    (|name, _| Some(name.strip_suffix('s').map_or_else(|| format!("{name}s"), str::to_owned)), 7),
    (other_underscore, 6),
    (other_style, 3),
    (without_a_part, 14),
    (with_another_part, 3),
    (parts_swapped, 1),
];

/// `name` with one mistake in it, unless the one drawn does not apply.
pub fn misspell(name: &str, rng: &mut Rng) -> Option<String> {
    if !name.is_ascii() || name.len() < 3 {
        return None;
    }
    let mut drawn = rng.u32(..SLIPS.iter().map(|&(_, weight)| weight).sum::<u32>());
    let (slip, _) = SLIPS.iter().find(|&&(_, weight)| drawn.checked_sub(weight).map(|rest| drawn = rest).is_none())?;
    slip(name, rng).filter(|typo| typo != name && typo.len() > 1)
}

pub fn one_letter(name: &str, rng: &mut Rng) -> Option<String> {
    let mut letters: Vec<char> = name.chars().collect();
    // First letters are seldom wrong.
    let at = if rng.u8(..20) == 0 { 0 } else { rng.choice(1..letters.len())? };
    let letter = letters[at].to_ascii_lowercase();
    let stray = match rng.u8(..10) {
        0..=4 => rng.choice(('a'..='z').filter(|&key| are_neighbours(key, letter)).collect::<Vec<_>>())?,
        5..=7 => rng.choice(*b"aeiou")?.into(),
        _ => rng.choice(*b"etaoinsrlhdcmup")?.into(),
    };
    let stray = if name.contains(char::is_lowercase) || rng.bool() { stray } else { stray.to_ascii_uppercase() };
    match rng.u8(..100) {
        0..=39 => _ = letters.remove(at),
        40..=48 => letters.insert(at + 1, letter),
        49..=65 => letters.insert(at + 1, stray),
        66..=82 => letters.swap(at, at.checked_sub(1)?),
        _ => letters[at] = stray,
    }
    Some(letters.into_iter().collect())
}

/// The offsets at which each word of `name` starts and ends.
fn words(name: &str) -> Vec<(usize, usize)> {
    let start = |part: &str| part.as_ptr() as usize - name.as_ptr() as usize;
    parts(name).map(|part| (start(part), start(part) + part.len())).collect()
}

fn other_case(name: &str, rng: &mut Rng) -> Option<String> {
    let capitals: Vec<usize> = name.match_indices(char::is_uppercase).map(|(at, _)| at).collect();
    let at = rng.choice(capitals).unwrap_or(0);
    let letter = &name[at..=at];
    let flipped = if letter == letter.to_lowercase() { letter.to_uppercase() } else { letter.to_lowercase() };
    Some(format!("{}{flipped}{}", &name[..at], &name[at + 1..]))
}

fn other_underscore(name: &str, rng: &mut Rng) -> Option<String> {
    let underscores: Vec<usize> = name.match_indices('_').map(|(at, _)| at).collect();
    Some(match rng.choice(underscores).filter(|_| rng.u8(..5) > 0) {
        Some(at) => format!("{}{}", &name[..at], &name[at + 1..]),
        None => format!("_{name}"),
    })
}

fn other_style(name: &str, _: &mut Rng) -> Option<String> {
    let words: Vec<String> = parts(name).map(str::to_lowercase).collect();
    let capitalised = |word: &String| word[..1].to_uppercase() + &word[1..];
    let (first, rest) = words.split_first().filter(|(_, rest)| !rest.is_empty())?;
    Some(if name.contains('_') {
        first.clone() + &rest.iter().map(capitalised).collect::<String>()
    } else {
        words.join("_")
    })
}

fn without_a_part(name: &str, rng: &mut Rng) -> Option<String> {
    let words = words(name);
    if words.len() < 2 || words.len() == 2 && rng.u8(..8) > 0 {
        return None;
    }
    Some(match rng.usize(..words.len()) {
        0 if rng.bool() => format!("{}{}", &name[..words[0].0], &name[words[1].0..]),
        0 => return None,
        at => format!("{}{}", &name[..words[at - 1].1], &name[words[at].1..]),
    })
}

fn with_another_part(name: &str, rng: &mut Rng) -> Option<String> {
    const FILLERS: &[&str] = &["get", "list", "name", "value", "data", "id", "count", "all", "new", "error", "info"];
    let (words, filler) = (words(name), rng.choice(FILLERS)?);
    let &(start, end) = rng.choice(words.get(1..)?)?;
    let word = &name[start..end];
    let styled = match (word.starts_with(char::is_uppercase), word.contains(char::is_lowercase)) {
        (true, true) => filler[..1].to_uppercase() + &filler[1..],
        (true, false) => filler.to_uppercase(),
        _ => (*filler).to_owned(),
    };
    let kept = if rng.bool() { format!("{word}{}", if name.contains('_') { "_" } else { "" }) } else { String::new() };
    Some(format!("{}{kept}{styled}{}", &name[..start], &name[end..]))
}

fn parts_swapped(name: &str, rng: &mut Rng) -> Option<String> {
    let mut words: Vec<&str> = name.split('_').collect();
    let at = rng.choice(1..words.len())?;
    words.swap(at - 1, at);
    Some(words.join("_"))
}
