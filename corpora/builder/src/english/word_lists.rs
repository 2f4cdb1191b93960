//! The words that dictionaries vouch for: SCOWL's, and cspell's software terms.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fs;

use anyhow::Result;
use meant::correct::{Marks, Standing};

use super::texts::read_text;
use crate::manifest::Manifest;

pub type Lexicon = BTreeMap<String, Marks>;

/// Whether a word could be checked at all.
pub fn is_plain_word(word: &str) -> bool {
    let is_inner = |byte: u8| byte.is_ascii_lowercase() || byte == b'\'';
    word.len() <= 24 && word.starts_with(char::is_alphabetic) && !word.ends_with('\'') && word.bytes().all(is_inner)
}

pub fn load(manifest: &Manifest) -> Result<Lexicon> {
    let mut lexicon = scowl(manifest)?;
    for source in manifest.sources().iter().filter(|source| source.name.starts_with("@cspell/dict-")) {
        for entry in fs::read_dir(source.unpacked()?.join("dict"))? {
            let path = entry?.path();
            if path.to_string_lossy().contains(".txt") {
                for word in read_text(&path)?.to_lowercase().lines().filter(|word| is_plain_word(word)) {
                    raise(&mut lexicon, word, Standing::Term);
                }
            }
        }
    }
    Ok(lexicon)
}

/// The names and abbreviations in SCOWL's lists of any size, and the words of its unabridged size, 80.
pub fn unabridged(manifest: &Manifest) -> Result<(HashSet<String>, HashSet<String>)> {
    let (mut names, mut words) = (HashSet::new(), HashSet::new());
    for entry in fs::read_dir(manifest.data("scowl")?.unpacked()?.join("usr/share/dict/scowl"))? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let list = match name.split_once('-').and_then(|(_, rest)| rest.split_once('.')) {
            Some(("upper" | "proper-names" | "abbreviations", _)) => &mut names,
            Some(("words", "80")) => &mut words,
            _ => continue,
        };
        list.extend(read_text(&path)?.to_lowercase().lines().map(String::from));
    }
    Ok((names, words))
}

fn raise<'a>(lexicon: &'a mut Lexicon, word: &str, standing: Standing) -> &'a mut Marks {
    let marks = lexicon.entry(word.to_owned()).or_default();
    marks.standing = marks.standing.max(standing);
    marks
}

/// Its files are named as `british_z-words.50`: by spelling, sort, and the size of dictionary that has them.
fn scowl(manifest: &Manifest) -> Result<Lexicon> {
    let mut lexicon = Lexicon::new();
    let mut everywhere = BTreeSet::new();
    for entry in fs::read_dir(manifest.data("scowl")?.unpacked()?.join("usr/share/dict/scowl"))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let Some(((spelling, sort), size)) = name.split_once('.').and_then(|(a, b)| a.split_once('-').zip(Some(b)))
        else {
            continue;
        };
        let is_variant = matches!(spelling, "variant_1" | "british_variant_1" | "variant_2");
        let standing = match (size.parse::<u8>()?, sort) {
            _ if !is_variant && !matches!(spelling, "english" | "american" | "british" | "british_z") => continue,
            (..=60, "upper" | "proper-names" | "abbreviations") => Standing::Name,
            (..=60, _) if spelling == "variant_2" => Standing::Rare,
            (..=60, _) if is_variant => Standing::Uncommon,
            (..=35, _) => Standing::Common,
            (..=50, _) => Standing::Ordinary,
            (..=60, _) => Standing::Uncommon,
            (..=70, "words") => Standing::Rare,
            _ => continue,
        };
        let list = read_text(&entry.path())?.to_lowercase();
        // A possessive counts as its owner, unless the text has it often.
        for word in list.lines().filter(|word| is_plain_word(word) && (sort == "contractions" || !word.ends_with("'s")))
        {
            let marks = raise(&mut lexicon, word, standing);
            marks.is_american |= spelling == "american";
            marks.is_british |= matches!(spelling, "british" | "british_z");
            if spelling == "english" && standing >= Standing::Uncommon {
                everywhere.insert(word.to_owned());
            }
        }
    }
    for (_, marks) in lexicon.iter_mut().filter(|(word, _)| everywhere.contains(*word)) {
        (marks.is_american, marks.is_british) = (false, false);
    }
    Ok(lexicon)
}
