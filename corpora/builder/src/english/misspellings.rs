//! The `english-misspellings` step: sorts the misspellings that typos-dict lists by how much context each needs.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::iter::repeat;

use anyhow::Result;
use meant::Language;
use meant::correct::{Certainty, Misspelling, Standing, parts};
use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;

use super::word_lists::{self, Lexicon, is_plain_word};
use crate::detection::translated_lines;
use crate::manifest::{Manifest, Role, Source};
use crate::package::write_model;
use crate::typos::{Typos, known_typos};

/// Shorter words are symbols.
const MIN_LENGTH: usize = 3;
/// Shorter words are abbreviations as often as slips.
const MIN_SURE_LENGTH: usize = 5;
/// A shorter word that an unabridged dictionary has may be meant, and a longer one hardly.
const MIN_SURE_OBSCURE_LENGTH: usize = 7;
/// A package that has a word so often has made a habit of it.
const MIN_HABITUAL_USES: u32 = 4;

pub fn run(manifest: &Manifest) -> Result<()> {
    let (mut typos, lexicon) = (known_typos(manifest)?, word_lists::load(manifest)?);
    typos.extend(bare_contractions(&lexicon));
    let (habits, (names, obscure)) = (count_habits(manifest, &typos)?, word_lists::unabridged(manifest)?);
    let foreign = foreign_words(manifest)?;
    let mut entries = BTreeMap::new();
    for (word, mut fixes) in typos {
        fixes.retain(|fix| is_plain_word(fix));
        let standing = lexicon.get(&word).map_or(Standing::NoWord, |marks| marks.standing);
        // Names have no room for an apostrophe, so what packages do with `dont` says nothing of prose.
        let is_contraction = fixes.iter().any(|fix| fix.replace('\'', "") == word);
        let is_jargon = !is_contraction && habits.get(&word).is_some_and(|it| it.is_jargon(&word));
        let is_accepted = standing >= Standing::Uncommon || is_jargon;
        if is_accepted || fixes.is_empty() || !(MIN_LENGTH..=Misspelling::MAX_LENGTH).contains(&word.len()) {
            continue;
        }
        let may_be_meant = word.len() < MIN_SURE_LENGTH
            || standing != Standing::NoWord
            || names.contains(&word)
            || word.len() < MIN_SURE_OBSCURE_LENGTH && obscure.contains(&word)
            || looks_coined(&word, &fixes, &lexicon);
        let certainty = match () {
            () if may_be_meant && !(is_contraction && word.ends_with("nt")) => Certainty::InSentence,
            () if foreign.contains(&word) => Certainty::InEnglish,
            () => Certainty::Anywhere,
        };
        entries.insert(word, Misspelling { certainty, fixes });
    }
    for certainty in [Certainty::InSentence, Certainty::InEnglish, Certainty::Anywhere] {
        eprintln!("{certainty:?}: {}", entries.values().filter(|it| it.certainty == certainty).count());
    }
    write_model("english-misspellings.bin", &Misspelling::to_bytes(&entries))
}

/// `dont` and its like, which typos-dict lacks.
fn bare_contractions(lexicon: &Lexicon) -> impl Iterator<Item = (String, Vec<String>)> {
    let is_contraction = |word: &str| ["n't", "'re", "'ve", "'ll", "'s"].iter().any(|ending| word.ends_with(ending));
    let common =
        lexicon.iter().filter(move |(word, marks)| marks.standing >= Standing::Ordinary && is_contraction(word));
    common.map(|(word, _)| (word.replace('\'', ""), vec![word.clone()])).filter(|(bare, _)| bare.len() > MIN_LENGTH)
}

/// Whether a programmer might make it from a word on purpose: as a stem, with a letter at one end, as a short form
/// without vowels, or with `able`.
fn looks_coined(word: &str, fixes: &[String], lexicon: &Lexicon) -> bool {
    let is_word = |stem: &str| lexicon.get(stem).is_some_and(|marks| marks.standing >= Standing::Uncommon);
    let is_tagged =
        |fix: &str| word[1..] == *fix || word[..word.len() - 1] == *fix && !fix.ends_with(&word[fix.len()..]);
    let is_cut = |fix: &str| fix.starts_with(word) || fix.ends_with(word);
    let has_no_vowel = !word[1..].contains(['a', 'e', 'i', 'o', 'u', 'y']);
    let stem = word.strip_suffix("able").map(|stem| stem.strip_prefix("un").unwrap_or(stem));
    let stem = stem.filter(|stem| stem.len() > MIN_LENGTH);
    has_no_vowel
        || fixes.iter().any(|fix| is_tagged(fix) || is_cut(fix))
        || stem.is_some_and(|stem| is_word(stem) || is_word(&format!("{stem}e")))
}

/// How many packages have a word at all, and how many have made a habit of it.
#[derive(Default)]
struct Habit {
    users: u32,
    habitual_users: u32,
}

impl Habit {
    /// A slip turns up once here and once there. Those who use `arange` or `parms` do so throughout.
    fn is_jargon(&self, word: &str) -> bool {
        let needed = if word.len() < MIN_SURE_OBSCURE_LENGTH { 2 } else { 3 };
        self.habitual_users >= needed && 3 * self.habitual_users >= self.users
    }
}

fn count_habits(manifest: &Manifest, typos: &Typos) -> Result<HashMap<String, Habit>> {
    let listed: HashSet<&str> = typos.keys().map(String::as_str).collect();
    let count = |&(source, language): &(&Source, Language)| {
        let (files, mut pieces) = (source.files(language)?, HashMap::<&str, u32>::new());
        for piece in files.iter().flat_map(|file| file.text.split(|c: char| !c.is_ascii_alphabetic())) {
            if piece.len() >= MIN_LENGTH {
                *pieces.entry(piece).or_default() += 1;
            }
        }
        let mut uses = HashMap::<String, u32>::new();
        for (piece, count) in pieces {
            let words = parts(piece).map(str::to_lowercase).filter(|word| listed.contains(word.as_str()));
            words.for_each(|word| *uses.entry(word).or_default() += count);
        }
        Ok(uses)
    };
    let mut packages = Vec::new();
    for (role, &language) in
        [Role::Model, Role::Tuning].into_iter().flat_map(|role| repeat(role).zip(crate::manifest::FAMILIES))
    {
        packages.extend(manifest.code(role, language).into_iter().map(|source| (source, language)));
    }
    let counts: Vec<_> = packages.par_iter().map(count).collect::<Result<_>>()?;
    let mut habits = HashMap::<String, Habit>::new();
    for (word, uses) in counts.into_iter().flatten() {
        let habit = habits.entry(word).or_default();
        habit.users += 1;
        habit.habitual_users += u32::from(uses >= MIN_HABITUAL_USES);
    }
    Ok(habits)
}

/// The words of translated software, without their accents, as names have them.
fn foreign_words(manifest: &Manifest) -> Result<HashSet<String>> {
    let lines = translated_lines(manifest)?;
    let words: HashSet<&str> = lines.iter().flat_map(|line| line.split(|c: char| !c.is_alphabetic())).collect();
    Ok(words.into_iter().map(|word| word.nfd().filter(char::is_ascii).collect::<String>().to_lowercase()).collect())
}
