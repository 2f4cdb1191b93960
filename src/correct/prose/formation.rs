//! How new words are made from old ones: `subkey`, `unclosable`, `pathname`.

use super::ProseModel;

const PREFIXES: &[&str] = &[
    "anti", "auto", "bi", "co", "de", "dis", "hyper", "inter", "intra", "macro", "meta", "micro", "mis", "mono",
    "multi", "non", "out", "over", "poly", "post", "pre", "pseudo", "re", "semi", "sub", "super", "un", "under",
];
const SUFFIXES: &[&str] = &[
    "s",
    "es",
    "ed",
    "ing",
    "er",
    "ers",
    "or",
    "ors",
    "ee",
    "able",
    "ables",
    "ability",
    "ness",
    "less",
    "ish",
    "ly",
    "y",
    "ful",
    "like",
    "wise",
    "ify",
    "ified",
    "ifier",
    "ifying",
    "ification",
    "ize",
    "ized",
    "izes",
    "izer",
    "izing",
    "ization",
    "ise",
    "ised",
    "isation",
];
const MIN_STEM_LENGTH: usize = 3;
/// The rarity, in nats, at which a word is no evidence of anything.
const RAREST: f32 = 18.0;

/// For each way of making a word, how common the word that it needs is: 0 if there is none.
#[derive(Clone, Copy, Debug)]
pub(super) struct Formation {
    pub compound: f32,
    pub prefixed: f32,
    pub suffixed: f32,
}

impl Formation {
    pub fn of(word: &str, model: &ProseModel) -> Formation {
        let known = |stem: &str| {
            let rarity = Some(stem).filter(|stem| stem.len() >= MIN_STEM_LENGTH).and_then(|stem| model.rarity(stem));
            rarity.map_or(0.0, |rarity| (RAREST - rarity).max(1.0))
        };
        let suffixed = |word: &str| stems(word).map(|stem| known(&stem)).fold(0.0, f32::max);
        let unprefixed = PREFIXES.iter().filter_map(|prefix| word.strip_prefix(prefix));
        let halves = word.char_indices().map(|(at, _)| word.split_at(at));
        Formation {
            compound: halves.map(|(left, right)| known(left).min(known(right))).fold(0.0, f32::max),
            prefixed: unprefixed.map(|rest| known(rest).max(suffixed(rest) / 2.0)).fold(0.0, f32::max),
            suffixed: suffixed(word),
        }
    }
}

/// What `word` would be made from, if it ends in a suffix.
pub(super) fn stems(word: &str) -> impl Iterator<Item = String> {
    let cut = SUFFIXES.iter().filter_map(move |suffix| Some((word.strip_suffix(suffix)?, suffix)));
    cut.filter(|(stem, _)| stem.len() >= MIN_STEM_LENGTH).flat_map(|(stem, suffix)| {
        let before_vowel = suffix.starts_with(['a', 'e', 'i', 'o', 'y']);
        let is_doubled = matches!(stem.as_bytes(), [.., a, b] if a == b && b.is_ascii());
        [
            // `useing` is no way to add `ing` to `use`.
            (!before_vowel || !stem.ends_with('e')).then(|| stem.to_owned()),
            before_vowel.then(|| format!("{stem}e")),
            (before_vowel && is_doubled).then(|| stem[..stem.len() - 1].to_owned()),
            stem.strip_suffix('i').map(|stem| format!("{stem}y")),
        ]
        .into_iter()
        .flatten()
    })
}
