//! Learns `models/typing-costs.bin` from the misspellings in the crate typos-dict.
//!
//! Each misspelling is aligned with its correction. A slip's probability is how often it was made over how often it
//! could have been, smoothed towards that of slips like it. The list leans to spelling mistakes and has only lower-case
//! non-words, so the result is mixed with a plain model of fingers, and slips that it cannot show are given costs.

use std::collections::{BTreeMap, HashMap};
use std::fs;

use anyhow::{Result, ensure};
use meant::lexicon::{EditCosts, Levenshtein, Limits, Site, Trie, TypingCosts, UniformCosts, labels, nearest};
use meant::wfst::{EPSILON, Label, Search, Sequence, compose, k_best};

use crate::manifest::{Manifest, corpora_dir};
use crate::typos::{by_word, known_typos};

/// Pairs further apart are other words more than slips.
const MAX_EDITS: u8 = 2;
/// Each round aligns by the costs of the one before.
const ROUNDS: usize = 2;
/// How many slips it takes to outweigh what is expected of their like.
const SMOOTHING: f64 = 3.0;

// Assumed, for want of data.
const FINGER_SHARE: f64 = 0.25;
const WRONG_CASE: f64 = 0.02;
const STRAY_UNDERSCORE: f64 = 0.01;
const WRONG_PLURAL: f64 = 0.04;

/// The misspellings of each word.
type Misspellings = BTreeMap<String, Vec<String>>;

pub fn run(manifest: &Manifest) -> Result<()> {
    let all = by_word(&known_typos(manifest)?);
    let (held_out, training): (Misspellings, Misspellings) =
        all.clone().into_iter().partition(|(word, _)| is_held_out(word));
    ensure!(!held_out.is_empty() && !training.is_empty(), "found too few misspellings");
    let costs = learn(&training);
    fs::write(corpora_dir().join("models/typing-costs.bin"), costs.to_bytes())?;

    let pairs = |set: &Misspellings| set.values().map(Vec::len).sum::<usize>();
    eprintln!("learned from {} misspellings; {} held out; {} words", pairs(&training), pairs(&held_out), all.len());
    let words: Vec<&str> = all.keys().map(String::as_str).collect();
    eprintln!("right word first, uniform costs: {:.1}%", 100.0 * top_1(&held_out, &words, &UniformCosts));
    eprintln!("right word first, learned costs: {:.1}%", 100.0 * top_1(&held_out, &words, &costs));
    Ok(())
}

/// A tenth of the words, chosen by their beginnings so that a word's inflections go with it.
fn is_held_out(word: &str) -> bool {
    word.bytes().take(5).fold(0, |hash, byte| (hash * 131 + u32::from(byte)) % 1009) % 10 == 0
}

fn learn(training: &Misspellings) -> TypingCosts {
    let mut chances: HashMap<Slip, f64> = HashMap::new();
    for (meant, typed) in training {
        for_each_possible_slip(&labels(meant), |slip| *chances.entry(slip).or_default() += typed.len() as f64);
    }
    let mut costs = TypingCosts::tabulate(&Model::default());
    for _ in 0..ROUNDS {
        let mut model = Model::default();
        chances.iter().for_each(|(&slip, &count)| model.add(slip, |tally| tally.chances += count));
        for (meant, typed) in training.iter().flat_map(|(meant, typed)| typed.iter().map(move |typed| (meant, typed))) {
            align(typed, meant, &costs).into_iter().for_each(|slip| model.add(slip, |tally| tally.made += 1.0));
        }
        costs = TypingCosts::tabulate(&model);
    }
    costs
}

/// The share of misspellings whose cheapest word is the right one. A tie is shared out evenly.
fn top_1(misspellings: &Misspellings, words: &[&str], costs: &impl EditCosts) -> f64 {
    let mut lexicon = Trie::new();
    for (id, word) in (0..).zip(words) {
        lexicon.insert(&labels(word), id);
    }
    let (mut right, mut total) = (0.0, 0.0);
    for (meant, typed) in misspellings.iter().flat_map(|(meant, typed)| typed.iter().map(move |typed| (meant, typed))) {
        let search = |limits| nearest(&labels(typed), costs, &lexicon, limits);
        if let Some(best) = search(Limits::new(MAX_EDITS).k(1)).first() {
            let tied = search(Limits::new(MAX_EDITS).max_cost(best.cost));
            right += tied.iter().filter(|found| words[found.id as usize] == meant).count() as f64 / tied.len() as f64;
        }
        total += 1.0;
    }
    right / total
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Dropped,
    Added,
    Replaced,
    Swapped,
}

/// How the two keys of a slip are related.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Relation {
    Same,
    Vowels,
    Neighbours,
    Unrelated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Slip {
    kind: Kind,
    /// The key before one that is dropped or added (NUL at the start), or else the wrong key typed.
    other: char,
    /// The key dropped or added, or else the one that was due.
    key: char,
    first: bool,
    last: bool,
}

impl Slip {
    fn new(kind: Kind, other: Label, key: Label, site: Site) -> Self {
        let [other, key] = [other, key].map(|label| char::from_u32(label).unwrap_or_default());
        Self { kind, other, key, first: site.first(), last: site.last }
    }

    fn relation(self) -> Relation {
        if self.other == self.key {
            Relation::Same
        } else if "aeiou".contains(self.other) && "aeiou".contains(self.key) {
            Relation::Vowels
        } else if are_neighbours(self.other, self.key) {
            Relation::Neighbours
        } else {
            Relation::Unrelated
        }
    }

    /// Its probability if fingers slip once in a word of eight keys, anywhere, whatever the spelling.
    fn by_fingers(self) -> f64 {
        let (neighbours, letters) = (6.0, 26.0);
        let share = match self.kind {
            Kind::Dropped if self.other == self.key => 0.5,
            Kind::Dropped => 0.3,
            Kind::Swapped => 0.2,
            Kind::Added if self.other == self.key => 0.1,
            Kind::Added if are_neighbours(self.other, self.key) => 0.1 / neighbours,
            Kind::Replaced if are_neighbours(self.other, self.key) => 0.2 / neighbours,
            Kind::Added | Kind::Replaced => 0.05 / letters,
        };
        share / 8.0
    }
}

/// Whether two keys of a QWERTY keyboard touch, at a corner too.
pub fn are_neighbours(a: char, b: char) -> bool {
    const ROWS: [&str; 4] = ["1234567890_", "qwertyuiop", "asdfghjkl", "zxcvbnm"];
    let place = |key| ROWS.iter().enumerate().find_map(|(row, keys)| Some((row, keys.find(key)?)));
    a != b && place(a).zip(place(b)).is_some_and(|(a, b)| a.0.abs_diff(b.0) <= 1 && a.1.abs_diff(b.1) <= 1)
}

fn for_each_possible_slip(meant: &[Label], mut visit: impl FnMut(Slip)) {
    let letters = Label::from('a')..=Label::from('z');
    for at in 0..=meant.len() {
        let previous = meant[..at].last().copied();
        let site = |length: usize| Site::new(previous, at + length == meant.len());
        letters.clone().for_each(|typed| visit(Slip::new(Kind::Added, previous.unwrap_or(EPSILON), typed, site(0))));
        let Some(&key) = meant.get(at) else { break };
        visit(Slip::new(Kind::Dropped, previous.unwrap_or(EPSILON), key, site(1)));
        for typed in letters.clone().filter(|&typed| typed != key) {
            visit(Slip::new(Kind::Replaced, typed, key, site(1)));
        }
        if let Some(&next) = meant.get(at + 1).filter(|&&next| next != key) {
            visit(Slip::new(Kind::Swapped, next, key, site(2)));
        }
    }
}

/// The cheapest slips that turn `meant` into `typed`; none if it takes too many.
fn align(typed: &str, meant: &str, costs: &impl EditCosts) -> Vec<Slip> {
    let (typed, meant) = (labels(typed), labels(meant));
    let slips = Levenshtein::new(costs, &meant, MAX_EDITS).input_length(typed.len());
    let paths = k_best(compose(compose(Sequence::new(&typed), slips), Sequence::new(&meant)), Search::new(1));
    let mut arcs = paths.first().map_or(&[][..], |path| &path.arcs);
    let (mut found, mut read) = (Vec::new(), 0);
    while let [arc, rest @ ..] = arcs {
        let previous = typed[..read].last().copied();
        // A swap is three arcs that count as one edit.
        let swap = rest.get(1).filter(|third| {
            third.input == EPSILON
                && third.next.left.right.edits() == arc.next.left.right.edits()
                && arc.output == EPSILON
        });
        let (kind, other, key) = match (arc.input, arc.output) {
            (first, _) if swap.is_some() => (Kind::Swapped, first, rest[0].input),
            (EPSILON, meant) => (Kind::Dropped, previous.unwrap_or(EPSILON), meant),
            (typed, EPSILON) => (Kind::Added, previous.unwrap_or(EPSILON), typed),
            (typed, meant) => (Kind::Replaced, typed, meant),
        };
        let end = swap.unwrap_or(arc);
        read = end.next.left.left as usize;
        if arc.input != arc.output {
            found.push(Slip::new(kind, other, key, Site::new(previous, read == typed.len())));
        }
        arcs = if swap.is_some() { &rest[2..] } else { rest };
    }
    found
}

/// The sets of slips that are counted together.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Group {
    Kind(Kind),
    Place(Kind, bool, bool),
    Relation(Kind, Relation),
    Key(Kind, Relation, char),
    Pair(Kind, char, char),
}

impl Group {
    fn all_of(slip: Slip) -> [Group; 5] {
        let (Slip { kind, other, key, first, last }, relation) = (slip, slip.relation());
        let (by_key, by_pair) = (Group::Key(kind, relation, key), Group::Pair(kind, other, key));
        [Group::Kind(kind), Group::Place(kind, first, last), Group::Relation(kind, relation), by_key, by_pair]
    }
}

#[derive(Clone, Copy, Default)]
struct Tally {
    made: f64,
    chances: f64,
}

/// With nothing counted, this is the model of fingers alone.
#[derive(Default)]
struct Model(HashMap<Group, Tally>);

impl Model {
    fn add(&mut self, slip: Slip, change: impl Fn(&mut Tally)) {
        Group::all_of(slip).into_iter().for_each(|group| change(self.0.entry(group).or_default()));
    }

    fn rate(&self, group: Group, expected: f64) -> f64 {
        let Tally { made, chances } = self.0.get(&group).copied().unwrap_or_default();
        (made + SMOOTHING) / (chances + SMOOTHING / expected)
    }

    fn cost(&self, slip: Slip) -> f32 {
        let [kind, place, relation, key, pair] = Group::all_of(slip);
        let anywhere =
            [relation, key, pair].into_iter().fold(slip.by_fingers(), |expected, group| self.rate(group, expected));
        let overall = self.rate(kind, slip.by_fingers());
        // A key dropped or added at the start follows NUL, so its pair already tells the place.
        let learned = if slip.other == '\0' { anywhere } else { anywhere * self.rate(place, overall) / overall };
        let assumed = match (slip.kind, slip.key) {
            (Kind::Replaced, key) if slip.other.eq_ignore_ascii_case(&key) => WRONG_CASE,
            (Kind::Dropped | Kind::Added, '_') => STRAY_UNDERSCORE,
            (Kind::Dropped | Kind::Added, 's') if slip.last => WRONG_PLURAL,
            _ => 0.0,
        };
        -((1.0 - FINGER_SHARE) * learned + FINGER_SHARE * slip.by_fingers() + assumed).min(0.5).ln() as f32
    }
}

impl EditCosts for Model {
    fn dropped(&self, meant: Label, site: Site) -> f32 {
        self.cost(Slip::new(Kind::Dropped, site.previous.unwrap_or(EPSILON), meant, site))
    }

    fn added(&self, typed: Label, site: Site) -> f32 {
        self.cost(Slip::new(Kind::Added, site.previous.unwrap_or(EPSILON), typed, site))
    }

    fn replaced(&self, typed: Label, meant: Label, site: Site) -> f32 {
        self.cost(Slip::new(Kind::Replaced, typed, meant, site))
    }

    fn swapped(&self, first: Label, second: Label, site: Site) -> f32 {
        self.cost(Slip::new(Kind::Swapped, first, second, site))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alignment_names_each_slip_and_its_place() {
        let costs = Model::default();
        let slips = |typed, meant| -> Vec<_> {
            align(typed, meant, &costs)
                .iter()
                .map(|slip| (slip.kind, slip.other, slip.key, slip.first, slip.last))
                .collect()
        };
        assert_eq!(slips("adress", "address"), [(Kind::Dropped, 'd', 'd', false, false)]);
        assert_eq!(slips("untill", "until"), [(Kind::Added, 'l', 'l', false, true)]);
        assert_eq!(
            slips("kenght", "length"),
            [(Kind::Replaced, 'k', 'l', true, false), (Kind::Swapped, 'h', 't', false, true)]
        );
        assert_eq!(slips("abc", "uvwxyz"), []);
    }

    #[test]
    fn a_slip_that_is_seen_gets_cheaper_than_its_like() {
        let training = ["cat", "cot", "cut", "can", "cup"].map(|word| (word.to_owned(), vec![word.replace('c', "k")]));
        let (costs, site) = (learn(&training.into()), Site::new(None, false));
        assert!(costs.replaced('k'.into(), 'c'.into(), site) < costs.replaced('m'.into(), 'c'.into(), site));
    }
}
