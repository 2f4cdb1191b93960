//! What can be said of an unknown word wherever it stands: the words near it, and how much it looks like a word.

use super::features::WordFeatures;
use super::formation::Formation;
use super::{CorrectionConfig, Misspelling, ProseModel, Standing, WordFeature};
use crate::lexicon::{EditCosts, Limits, Trie, labels, nearest};
use crate::wfst::Label;

/// So many words reach the weighted transducer, and so many leave it.
const SHORTLISTED: usize = 24;
const KEPT: usize = 10;
const MAX_VARIANTS: usize = 256;
/// About what a slip costs, in nats.
const TYPICAL_SLIP: f32 = 6.0;
/// A word that is no rarer than this, and one slip away, makes an unknown word look like English.
const COMMON: f32 = 11.0;

/// One or two words that may have been meant.
#[derive(Clone, Debug)]
pub(super) struct Spelling {
    pub text: String,
    pub labels: Vec<Label>,
    /// The cost of the slips.
    pub cost: f32,
    pub features: WordFeatures,
}

#[derive(Debug)]
pub(super) struct Spellings {
    pub near: Vec<Spelling>,
    /// Its fixes are among `near`.
    pub listed: Option<Misspelling>,
    pub is_near_common_word: bool,
    pub features: WordFeatures,
}

impl Spellings {
    pub fn of(typed: &str, model: &ProseModel, costs: &dyn EditCosts, config: &CorrectionConfig) -> Spellings {
        let length = typed.chars().count();
        let max_edits = config.max_distance.min(u8::try_from((length + 1) / 3).unwrap_or(u8::MAX));
        let rarity = |label| model.words.cost(&[], label);
        // A rewriting is as likely as one slip, however many letters it changes.
        let variants = costs.rewrites().map_or(Vec::new(), |rewrites| rewrites.variants(typed, MAX_VARIANTS));
        let rewritten = variants.iter().filter_map(|variant| model.index().within(variant, 0).next());
        let mut shortlist: Vec<(f32, Label, &str, u32)> = (model.index().within(typed, max_edits.into()))
            .chain(rewritten.map(|(label, word, _)| (label, word, 1)))
            .filter(|&(label, word, _)| word != typed && !model.marks(label).is_foreign_to(config.dialect))
            .map(|(label, word, edits)| (rarity(label) + TYPICAL_SLIP * edits as f32, label, word, edits))
            .collect();
        shortlist.sort_by(|a, b| a.0.total_cmp(&b.0));
        shortlist.truncate(SHORTLISTED);
        let mut lexicon = Trie::new();
        for (id, &(_, _, word, _)) in (0..).zip(&shortlist) {
            lexicon.insert(&labels(word), id);
        }
        let mut matches = nearest(&labels(typed), costs, &lexicon, Limits::new(max_edits));
        let total = |id: u32, cost: f32| cost + rarity(shortlist[id as usize].1);
        matches.sort_by(|a, b| total(a.id, a.cost).total_cmp(&total(b.id, b.cost)));

        let letter_costs: Vec<f32> = model.letter_costs(typed).collect();
        let letter_cost: f32 = letter_costs.iter().sum();
        let mut near = Vec::new();
        for found in matches.iter().take(KEPT) {
            let (_, label, word, edits) = shortlist[found.id as usize];
            let mut features = differences(typed, word);
            features.cost(WordFeature::EditCost, found.cost);
            features.flag(WordFeature::TwoEdits, edits > 1);
            features.cost(WordFeature::LetterGain, letter_cost - model.letter_costs(word).sum::<f32>());
            near.push(Spelling { text: word.to_owned(), labels: vec![label], cost: found.cost, features });
        }
        // What people are known to write counts as one slip, however many letters it changes.
        let listed = model.misspelling(typed).filter(|_| max_edits > 0);
        let listed_fixes = listed.iter().flat_map(|it| &it.fixes).map(|fix| (fix.clone(), model.label(fix)));
        let listed_fixes = listed_fixes.filter(|&(_, label)| !model.marks(label).is_foreign_to(config.dialect));
        for (text, label) in unstuttered(typed, model).filter(|_| max_edits > 1).chain(listed_fixes) {
            let is_one_edit = |it: &(f32, Label, &str, u32)| it.2 == text && it.3 == 1;
            if shortlist.iter().any(is_one_edit) && near.iter().any(|other| other.text == text) {
                continue;
            }
            let mut features = differences(typed, &text);
            features.cost(WordFeature::EditCost, TYPICAL_SLIP);
            features.cost(WordFeature::LetterGain, letter_cost - model.letter_costs(&text).sum::<f32>());
            near.retain(|other| other.text != text);
            near.push(Spelling { text, labels: vec![label], cost: TYPICAL_SLIP, features });
        }
        near.extend(splits(typed, model).filter(|_| max_edits > 0));

        let mut features = appearance(typed, model);
        features.cost(WordFeature::LetterCost, letter_cost / 2.0);
        features.weigh(WordFeature::MeanLetterCost, letter_cost / letter_costs.len() as f32 / 2.0);
        features.cost(WordFeature::WorstLetterCost, letter_costs.iter().copied().fold(0.0, f32::max));
        let is_near_common_word = shortlist.iter().any(|&(_, label, _, edits)| edits == 1 && rarity(label) < COMMON);
        Spellings { near, listed, is_near_common_word, features }
    }
}

/// The words that `typed` is with a syllable written twice, as in `notatation`. That is one slip, not two or three.
fn unstuttered<'a>(typed: &'a str, model: &'a ProseModel) -> impl Iterator<Item = (String, Label)> + 'a {
    // In a shorter word, the repetition is more likely meant.
    const SHORTEST: usize = 6;
    let runs = (2..=3).flat_map(|length| (0..typed.len()).map(move |start| (start, start + length)));
    runs.filter_map(move |(start, end)| {
        let word = [typed.get(..end)?, typed[end..].strip_prefix(typed.get(start..end)?)?].concat();
        let label = model.words.label(&word).filter(|&label| model.marks(label).standing >= Standing::Uncommon)?;
        (word.len() >= SHORTEST).then_some((word, label))
    })
}

/// The ways in which `typed` is two words without the blank between them.
fn splits<'a>(typed: &'a str, model: &'a ProseModel) -> impl Iterator<Item = Spelling> + 'a {
    let label = |half: &str| {
        let label = model.words.label(half)?;
        let is_word = half.len() > 1 || matches!(half, "a" | "i");
        (is_word && model.marks(label).standing == Standing::Common).then_some(label)
    };
    typed.char_indices().skip(1).filter_map(move |(at, _)| {
        let (left, right) = typed.split_at(at);
        let labels = vec![label(left)?, label(right)?];
        // Two nouns run together are a compound, like `edgecase`.
        let has_small_word = labels.iter().any(|&label| model.is_small_word(label));
        let mut features = WordFeatures::default();
        features.flag(WordFeature::Split, true);
        has_small_word.then(|| Spelling { text: format!("{left} {right}"), labels, cost: TYPICAL_SLIP, features })
    })
}

fn appearance(typed: &str, model: &ProseModel) -> WordFeatures {
    let mut features = WordFeatures::default();
    let length = typed.chars().count();
    features.weigh(WordFeature::Length, length.min(16) as f32 / 8.0);
    features.flag(WordFeature::ThreeLetters, length <= 3);
    features.flag(WordFeature::FourLetters, length == 4);
    features.flag(WordFeature::FiveLetters, length == 5);
    features.flag(WordFeature::HasApostrophe, typed.contains('\''));
    features.flag(WordFeature::NoVowel, !typed.contains(is_vowel));
    let marks = model.marks(model.label(typed));
    features.flag(WordFeature::IsJargon, marks.standing == Standing::Jargon);
    features.flag(WordFeature::IsTerm, marks.standing == Standing::Term);
    features.flag(WordFeature::IsRare, marks.standing == Standing::Rare);
    features.flag(WordFeature::IsName, marks.standing == Standing::Name);
    features.count(WordFeature::TypedInProse, marks.in_prose);
    features.count(WordFeature::TypedInNames, marks.in_names);
    let formation = Formation::of(typed, model);
    features.cost(WordFeature::Compound, formation.compound);
    features.cost(WordFeature::Prefixed, formation.prefixed);
    features.cost(WordFeature::Suffixed, formation.suffixed);
    features
}

pub(super) fn is_vowel(letter: char) -> bool {
    matches!(letter, 'a' | 'e' | 'i' | 'o' | 'u' | 'y')
}

/// The sort of slip, which tells a typo from an abbreviation or a coinage.
fn differences(typed: &str, meant: &str) -> WordFeatures {
    let same_after = |reduce: fn(&mut Vec<char>)| {
        let [mut typed, mut meant] = [typed, meant].map(|word| word.chars().collect::<Vec<_>>());
        reduce(&mut typed);
        reduce(&mut meant);
        typed == meant
    };
    let shared = typed.bytes().zip(meant.bytes()).take_while(|(a, b)| a == b).count();
    let mut features = WordFeatures::default();
    features.flag(WordFeature::FirstLetterDiffers, shared == 0);
    features.flag(WordFeature::LetterBefore, typed.get(1..) == Some(meant));
    features.flag(WordFeature::EndingDiffers, typed.chars().last() != meant.chars().last());
    features.flag(WordFeature::Shorter, meant.len() < typed.len());
    features.flag(WordFeature::Longer, meant.len() > typed.len());
    features.flag(WordFeature::Truncated, shared == typed.len());
    features.flag(WordFeature::Extended, shared == meant.len());
    features.flag(WordFeature::PluralOnly, typed.strip_suffix('s') == Some(meant));
    features.flag(WordFeature::SameLetters, same_after(|letters| letters.sort_unstable()));
    features.flag(WordFeature::DoublingOnly, same_after(Vec::dedup));
    features.flag(WordFeature::VowelsOnly, same_after(|letters| letters.retain(|&letter| !is_vowel(letter))));
    features.flag(WordFeature::ApostropheOnly, same_after(|letters| letters.retain(|&letter| letter != '\'')));
    features
}
