//! Level 1: the token, composed with an edit transducer and the lexicon of candidates. One transducer edits letters,
//! and a second whole words.

use super::context::Symbol;
use super::features::{Feature, Features};
use super::parts::{parts, squashed};
use super::shortlist::Shortlist;
use crate::lexicon::{EditCosts, Limits, Prefilter, Site, Trie, TypingCosts, labels, nearest};
use crate::wfst::Label;

const MAX_LETTER_EDITS: u32 = 4;
/// In nats, like the learned costs of letters. They only order the shortlist; the ranker learns each sort's real price.
const ALIAS_COST: f32 = 4.0;
const STYLE_COST: f32 = 5.0;

/// A symbol that the token is a plausible slip for.
pub struct Slip {
    pub symbol: usize,
    pub cost: f32,
    pub features: Features,
}

struct PartCosts;

impl EditCosts for PartCosts {
    fn dropped(&self, _: Label, _: Site) -> f32 {
        8.0
    }

    fn added(&self, _: Label, _: Site) -> f32 {
        10.0
    }

    fn replaced(&self, _: Label, _: Label, _: Site) -> f32 {
        14.0
    }

    fn swapped(&self, _: Label, _: Label, _: Site) -> f32 {
        7.0
    }
}

/// The cheapest way to the token from each symbol that has one.
pub fn slips(token: &str, symbols: &[Symbol], shortlist: &Shortlist) -> Vec<Slip> {
    let match_kinds: Vec<_> = symbols.iter().map(|symbol| shortlist.match_kind(symbol.name)).collect();
    let mut best: Vec<Option<(f32, Feature)>> = vec![None; symbols.len()];
    let mut offer = |at: usize, cost: f32, route: Feature| {
        if best[at].is_none_or(|(known, _)| cost < known) {
            best[at] = Some((cost, route));
        }
    };

    let plain = Prefilter::new(token);
    let distances: Vec<Option<u32>> = (symbols.iter().zip(&match_kinds))
        .map(|(symbol, match_kind)| plain.distance(symbol.name, MAX_LETTER_EDITS).filter(|_| match_kind.by_letters))
        .collect();
    let spelled = (0..symbols.len()).filter(|&at| distances[at].is_some()).map(|at| (at, labels(symbols[at].name)));
    let most_edits = distances.iter().flatten().max().map_or(0, |&edits| edits as u8);
    for (at, cost, edits) in matches(&labels(token), TypingCosts::shipped(), spelled, most_edits) {
        offer(
            at,
            cost,
            [Feature::Qualified, Feature::OneEdit, Feature::TwoEdits]
                .get(usize::from(edits))
                .copied()
                .unwrap_or(Feature::ManyEdits),
        );
    }

    let mut words = Vec::new();
    let typed = part_labels(token, &mut words);
    let is_worded = |&at: &usize| match_kinds[at].by_parts || match_kinds[at].by_letters && distances[at].is_none();
    let worded = (0..symbols.len()).filter(is_worded).map(|at| (at, part_labels(symbols[at].name, &mut words)));
    for (at, cost, edits) in matches(&typed, &PartCosts, worded, 2) {
        let is_restyled = edits == 0 || style(token) != style(symbols[at].name);
        offer(at, cost + if is_restyled { STYLE_COST } else { 0.0 }, Feature::ByParts);
    }

    (0..symbols.len())
        .filter(|&at| match_kinds[at].by_alias || symbols[at].is_alias)
        .for_each(|at| offer(at, ALIAS_COST, Feature::ByAlias));

    let slip = |(symbol, found): (usize, Option<(f32, Feature)>)| {
        let (cost, route) = found.filter(|_| symbols[symbol].replacement() != token)?;
        let mut features = describe(token, symbols[symbol].name);
        features.set(route);
        features.set_if(Feature::ByAlias, match_kinds[symbol].by_alias || symbols[symbol].is_alias);
        features.set_if(Feature::Qualified, !symbols[symbol].qualifier.is_empty());
        features.set_value(Feature::EditCost, cost / 8.0);
        Some(Slip { symbol, cost, features })
    };
    best.into_iter().enumerate().filter_map(slip).collect()
}

/// Composes `typed` with the transducer and a lexicon of `entries`, in which several may be spelled alike.
fn matches(
    typed: &[Label],
    costs: &impl EditCosts,
    entries: impl Iterator<Item = (usize, Vec<Label>)>,
    most_edits: u8,
) -> Vec<(usize, f32, u8)> {
    let mut lexicon = Trie::new();
    let mut same_spelling = Vec::new();
    for (at, spelling) in entries {
        same_spelling.push((at, lexicon.insert(&spelling, same_spelling.len() as u32)));
    }
    if lexicon.is_empty() {
        return Vec::new();
    }
    let mut found = Vec::new();
    for entry in nearest(typed, costs, &lexicon, Limits::new(most_edits)) {
        let chain = std::iter::successors(Some(entry.id), |&id| same_spelling[id as usize].1);
        found.extend(chain.map(|id| (same_spelling[id as usize].0, entry.cost, entry.edits)));
    }
    found
}

fn part_labels(name: &str, words: &mut Vec<String>) -> Vec<Label> {
    let label = |part: &str| {
        let word = part.to_lowercase();
        let at = words.iter().position(|known| *known == word).unwrap_or_else(|| {
            words.push(word);
            words.len() - 1
        });
        at as Label + 1
    };
    parts(name).map(label).collect()
}

/// Whether a name starts with a separator, starts in upper case, and has any lower case.
fn style(name: &str) -> (bool, bool, bool) {
    let letters = name.trim_start_matches(|c: char| !c.is_alphanumeric());
    (letters.len() < name.len(), letters.starts_with(char::is_uppercase), letters.contains(char::is_lowercase))
}

/// The sort of difference, since people make some slips far more often than they coin names that differ so.
fn describe(typed: &str, meant: &str) -> Features {
    let mut features = Features::default();
    if typed == meant {
        return features;
    }
    let (typed_letters, meant_letters) = (squashed(typed), squashed(meant));
    let without = |name: &str, unwanted: fn(char) -> bool| name.replace(unwanted, "");
    let is_separator = |c: char| !c.is_alphanumeric();
    let is_plural = |plural: &str, singular: &str| matches!(plural.strip_prefix(singular), Some("s" | "es"));
    let sorted = |letters: &str| {
        let mut letters: Vec<char> = letters.chars().collect();
        letters.sort_unstable();
        letters
    };
    let is_recased = typed.to_lowercase() == meant.to_lowercase();
    features.set_if(Feature::CaseOnly, is_recased);
    features.set_if(Feature::FirstCaseOnly, is_recased && typed.chars().skip(1).eq(meant.chars().skip(1)));
    features.set_if(Feature::SeparatorsOnly, !is_recased && typed_letters == meant_letters);
    features
        .set_if(Feature::PrefixOnly, typed.trim_start_matches(is_separator) == meant.trim_start_matches(is_separator));
    features.set_if(Feature::DigitsOnly, without(typed, char::is_numeric) == without(meant, char::is_numeric));
    features.set_if(Feature::FirstLetterDiffers, typed_letters.chars().next() != meant_letters.chars().next());
    features.set_if(Feature::PluralAdded, is_plural(typed, meant));
    features.set_if(Feature::PluralDropped, is_plural(meant, typed));
    features.set_if(Feature::Truncated, meant.starts_with(typed));
    features.set_if(Feature::Extended, typed.starts_with(meant));
    features.set_if(Feature::Shorter, typed_letters.len() < meant_letters.len());
    features.set_if(Feature::Longer, typed_letters.len() > meant_letters.len());
    features.set_if(
        Feature::SameLetters,
        typed_letters != meant_letters && sorted(&typed_letters) == sorted(&meant_letters),
    );

    let mut words = Vec::new();
    let (typed, meant) = (part_labels(typed, &mut words), part_labels(meant, &mut words));
    let (missing, extra) = (meant.iter().any(|it| !typed.contains(it)), typed.iter().any(|it| !meant.contains(it)));
    features.set_if(Feature::PartDropped, missing && !extra);
    features.set_if(Feature::LastPartDropped, missing && meant.starts_with(&typed));
    features.set_if(Feature::FirstPartDropped, missing && meant.ends_with(&typed));
    features.set_if(Feature::PartAdded, extra && !missing);
    features.set_if(Feature::PartReplaced, extra && missing && typed.len() == meant.len());
    features.set_if(Feature::PartsMoved, !extra && !missing && typed != meant);
    features
}
