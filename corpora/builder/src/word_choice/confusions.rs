//! How often each real word is typed for another, from the mistakes that were counted in git histories.
//!
//! Most pairs were seen once or never. So each count gives up a little, as in absolute discounting, and what the pairs
//! of one pattern give up is shared among all the pairs of words that have that pattern.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fs;

use anyhow::{Context, Result};
use meant::correct::{Sort, Standing};

use super::corpus::Corpus;
use crate::english::word_lists::{self, Lexicon};
use crate::manifest::{Manifest, corpora_dir};

const DISCOUNT: f32 = 0.75;
/// About how many mistakes a text of the corpus's size has, for each one that the histories show.
const MISTAKES_PER_FIX: f32 = 7.0;
/// A word that is twice as common is mistyped less than twice as often.
const FREQUENCY_POWER: f32 = 0.8;
const MAX_RATE: f32 = 0.1;
/// Only so many of the commonest words are suggested, besides those that are listed here.
const MEANT_WORDS: usize = 5_000;
const SMALL_WORDS: usize = 90;
/// If a smaller share of a word's uses are the mistake, no evidence is enough to find them.
const MIN_SHARE: f32 = 1e-4;
const MAX_PAIRS: usize = 14_000;

/// Facts of English that no pattern of letters gives. Any word of a set may stand for any other.
const SETS: &[(Sort, &str)] = &[
    (Sort::Article, "a/an"),
    (
        Sort::Homophone,
        "its/it's then/than their/there/they're to/too your/you're affect/effect affects/effects affected/effected \
        lose/loose loses/looses losing/loosing whether/weather/wether whose/who's which/witch cant/can't wont/won't \
        lets/let's where/were of/off accept/except accepts/excepts know/no write/right hear/here piece/peace \
        past/passed principal/principle break/brake whole/hole weak/week wait/weight site/sight/cite two/too by/buy \
        through/threw would/wood knew/new allowed/aloud role/roll advice/advise ensure/insure precede/proceed \
        preceding/proceeding breath/breathe quiet/quite later/latter",
    ),
    (
        Sort::Agreement,
        "was/were is/are has/have does/do doesn't/don't wasn't/weren't isn't/aren't hasn't/haven't this/these that/those",
    ),
    (
        Sort::Inflection,
        "send/sent build/built give/given know/known show/shown showed/shown choose/chose/chosen write/written \
        take/taken break/broken hide/hidden throw/thrown be/been run/ran mean/meant spend/spent bind/bound hold/held \
        make/made find/found keep/kept see/seen",
    ),
    (Sort::SmallWord, "that/than the/they is/it now/not you/your an/and"),
    (Sort::Slip, "form/from though/through"),
];

/// A real word, and another that it is typed for.
pub struct Pair {
    pub typed: String,
    pub meant: String,
    pub sort: Sort,
    /// The share of the places where `meant` belongs that have `typed`.
    pub rate: f32,
}

/// How a word comes to be typed for another. The pairs of one pattern share a rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Pattern {
    Listed(Sort),
    MissingS,
    ExtraS,
    MissingEnding,
    OtherEnding,
    LetterDropped,
    LetterAdded,
    LettersSwapped,
    LetterReplaced,
    /// Only the histories show it.
    Other,
}

/// The pairs that are worth looking for, likeliest first.
pub fn estimate(manifest: &Manifest, corpus: &Corpus) -> Result<Vec<Pair>> {
    let (fixes, lexicon) = (read_fixes()?, word_lists::load(manifest)?);
    let small: HashSet<&str> = corpus.commonest(SMALL_WORDS).into_iter().collect();
    let patterns = patterns(corpus, &lexicon, &fixes, &small);
    let exposure = |meant: &str| corpus.count(meant).powf(FREQUENCY_POWER);
    let mut pools = BTreeMap::<Pattern, (f32, f32)>::new();
    for (words, pattern) in &patterns {
        let (given_up, exposed) = pools.entry(*pattern).or_default();
        *given_up += if fixes.contains_key(words) { DISCOUNT } else { 0.0 };
        *exposed += exposure(&words.1);
    }
    let mut pairs = Vec::new();
    for (words, pattern) in patterns {
        let (given_up, exposed) = pools[&pattern];
        let kept = fixes.get(&words).map_or(0.0, |count| count - DISCOUNT);
        let mistakes = MISTAKES_PER_FIX * (kept + given_up.max(DISCOUNT) * exposure(&words.1) / exposed);
        let (typed, meant) = words;
        let is_listed = matches!(pattern, Pattern::Listed(_));
        if is_listed || mistakes >= MIN_SHARE * corpus.count(&typed) {
            let sort = sort_of(pattern, small.contains(&*typed) && small.contains(&*meant));
            let rate = (mistakes / corpus.count(&meant)).min(MAX_RATE);
            pairs.push((is_listed, mistakes, Pair { typed, meant, sort, rate }));
        }
    }
    pairs.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
    Ok(pairs.into_iter().take(MAX_PAIRS).map(|(.., pair)| pair).collect())
}

/// By the typed word and the word that was meant.
type ByWords<T> = BTreeMap<(String, String), T>;

fn read_fixes() -> Result<ByWords<f32>> {
    let path = corpora_dir().join("confusions/counts.tsv");
    let table = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    let row = |line: &str| {
        let [typed, meant, count] = line.split('\t').collect::<Vec<_>>()[..] else { return None };
        Some(((typed.to_owned(), meant.to_owned()), count.parse().ok()?))
    };
    table.lines().skip(1).map(|line| row(line).with_context(|| format!("counts.tsv has a bad row: {line}"))).collect()
}

/// Each pair of words that has a pattern, with the first that it has.
fn patterns(corpus: &Corpus, lexicon: &Lexicon, fixes: &ByWords<f32>, small: &HashSet<&str>) -> ByWords<Pattern> {
    let is_word = |word: &str| lexicon.get(word).is_some_and(|marks| marks.standing >= Standing::Uncommon);
    // `labelled` for `labeled` is no mistake.
    let is_dialect = |word: &str| lexicon.get(word).is_some_and(|marks| marks.is_american || marks.is_british);
    let mut patterns = ByWords::new();
    for &(sort, sets) in SETS {
        for set in sets.split_whitespace() {
            let both = set.split('/').flat_map(|typed| set.split('/').map(move |meant| (typed, meant)));
            let distinct = both.filter(|(typed, meant)| typed != meant);
            patterns.extend(distinct.map(|(typed, meant)| ((typed.into(), meant.into()), Pattern::Listed(sort))));
        }
    }
    let meant_words: BTreeSet<&str> = corpus.commonest(MEANT_WORDS).into_iter().filter(|it| is_word(it)).collect();
    for &meant in meant_words.iter().filter(|word| word.len() > 1 && word.is_ascii()) {
        let mut add = |pattern, typed: String| {
            patterns.entry((typed, meant.to_owned())).or_insert(pattern);
        };
        if !small.contains(meant) || meant.len() > 2 {
            inflections(meant).filter(|(_, typed)| is_word(typed)).for_each(|(pattern, typed)| add(pattern, typed));
        }
        for (pattern, typed) in slips(meant).filter(|(_, typed)| typed != meant && typed.len() > 1) {
            // Spelling leaves every word of two letters alone, so `fo` is a word like any other here.
            let is_stub = typed.len() == 2 && small.contains(meant) && pattern != Pattern::LetterReplaced;
            if is_stub || is_word(&typed) && !(is_dialect(&typed) && is_dialect(meant)) {
                add(pattern, typed);
            }
        }
    }
    for ((typed, meant), &count) in fixes {
        let is_typed_a_word = is_word(typed) || typed.len() == 2;
        if count > 1.0 && is_typed_a_word && meant_words.contains(&**meant) && !is_dialect(typed) {
            patterns.entry((typed.clone(), meant.clone())).or_insert(Pattern::Other);
        }
    }
    patterns
}

fn sort_of(pattern: Pattern, are_both_small: bool) -> Sort {
    match pattern {
        Pattern::Listed(sort) => sort,
        _ if are_both_small => Sort::SmallWord,
        Pattern::MissingS => Sort::MissingS,
        Pattern::ExtraS => Sort::ExtraS,
        Pattern::MissingEnding | Pattern::OtherEnding => Sort::Inflection,
        _ => Sort::Slip,
    }
}

/// The other regular forms of a word, among strings that are no words.
fn inflections(meant: &str) -> impl Iterator<Item = (Pattern, String)> {
    /// The pattern, the ending that was meant, and the ending that was typed.
    const ENDINGS: &[(Pattern, &str, &str)] = &[
        (Pattern::MissingS, "s", ""),
        (Pattern::MissingS, "es", ""),
        (Pattern::MissingS, "ies", "y"),
        (Pattern::ExtraS, "", "s"),
        (Pattern::ExtraS, "", "es"),
        (Pattern::ExtraS, "y", "ies"),
        (Pattern::MissingEnding, "ed", ""),
        (Pattern::MissingEnding, "ed", "e"),
        (Pattern::MissingEnding, "ied", "y"),
        (Pattern::OtherEnding, "", "ed"),
        (Pattern::OtherEnding, "e", "ed"),
        (Pattern::OtherEnding, "y", "ied"),
        (Pattern::OtherEnding, "ed", "es"),
        (Pattern::OtherEnding, "es", "ed"),
        (Pattern::OtherEnding, "ing", ""),
        (Pattern::OtherEnding, "ing", "e"),
        (Pattern::OtherEnding, "ly", ""),
        (Pattern::OtherEnding, "ly", "le"),
    ];
    const MIN_STEM: usize = 2;
    ENDINGS.iter().filter_map(move |&(pattern, ending, typed)| {
        let stem = meant.strip_suffix(ending).filter(|stem| stem.len() >= MIN_STEM && !meant.contains('\''))?;
        (stem.len() + typed.len() > MIN_STEM).then(|| (pattern, format!("{stem}{typed}")))
    })
}

/// What one slip of the fingers makes of an ASCII word.
fn slips(meant: &str) -> impl Iterator<Item = (Pattern, String)> {
    (0..=meant.len()).flat_map(move |at| {
        let (head, tail) = meant.split_at(at);
        let dropped = tail.get(1..).map(|rest| (Pattern::LetterDropped, format!("{head}{rest}")));
        let swapped =
            tail.get(2..).map(|rest| (Pattern::LettersSwapped, format!("{head}{}{}{rest}", &tail[1..2], &tail[..1])));
        let added = ('a'..='z').map(move |letter| (Pattern::LetterAdded, format!("{head}{letter}{tail}")));
        let replaced = ('a'..='z')
            .filter_map(move |letter| Some((Pattern::LetterReplaced, format!("{head}{letter}{}", tail.get(1..)?))));
        dropped.into_iter().chain(swapped).chain(added).chain(replaced)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn endings_and_slips_are_told_apart() {
        assert!(inflections("copies").any(|it| it == (Pattern::MissingS, "copy".into())));
        assert!(inflections("used").any(|it| it == (Pattern::MissingEnding, "use".into())));
        assert!(slips("from").any(|it| it == (Pattern::LettersSwapped, "form".into())));
        assert!(slips("string").any(|it| it == (Pattern::LetterDropped, "sting".into())));
    }
}
