use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use meant::lexicon::{
    CustomCosts, EditCosts, Levenshtein, Lexicon, Limits, Match, MinimalAutomaton, Prefilter, Signature, Site, Step,
    Trie, TypingCosts, UniformCosts, WordIndex, align, labels, nearest,
};
use meant::wfst::{Label, Search, Sequence, compose, k_best};

/// Whole-number costs that depend on every argument, so that a wrong site or order shows.
struct Arbitrary;

impl Arbitrary {
    fn cost(slip: u64, a: Label, b: Label, site: Site) -> f32 {
        let parts = [a, b, site.previous.unwrap_or(0), site.last.into()];
        match Rng::with_seed(parts.iter().fold(slip, |seed, &part| seed * 1009 + u64::from(part))).u8(..9) {
            8 => f32::INFINITY,
            cost => cost.into(),
        }
    }
}

impl EditCosts for Arbitrary {
    fn dropped(&self, meant: Label, site: Site) -> f32 {
        Self::cost(1, meant, 0, site)
    }

    fn added(&self, typed: Label, site: Site) -> f32 {
        Self::cost(2, typed, 0, site)
    }

    fn replaced(&self, typed: Label, meant: Label, site: Site) -> f32 {
        Self::cost(3, typed, meant, site)
    }

    fn swapped(&self, first: Label, second: Label, site: Site) -> f32 {
        Self::cost(4, first, second, site)
    }
}

/// The textbook table, with a layer for each number of edits allowed.
fn textbook(typed: &[Label], meant: &[Label], costs: &impl EditCosts, max_edits: usize) -> f32 {
    let site = |from: usize, to: usize| Site::new(typed[..from].last().copied(), to == typed.len());
    let mut table = vec![vec![f32::INFINITY; meant.len() + 1]; typed.len() + 1];
    for _ in 0..=max_edits {
        let fewer = table.clone();
        for (i, j) in (0..=typed.len()).flat_map(|i| (0..=meant.len()).map(move |j| (i, j))) {
            let mut best = if i + j == 0 { 0.0 } else { f32::INFINITY };
            if j > 0 {
                best = best.min(fewer[i][j - 1] + costs.dropped(meant[j - 1], site(i, i)));
            }
            if i > 0 {
                best = best.min(fewer[i - 1][j] + costs.added(typed[i - 1], site(i - 1, i)));
            }
            if i > 0 && j > 0 && typed[i - 1] == meant[j - 1] {
                best = best.min(table[i - 1][j - 1]);
            } else if i > 0 && j > 0 {
                best = best.min(fewer[i - 1][j - 1] + costs.replaced(typed[i - 1], meant[j - 1], site(i - 1, i)));
                if i > 1 && j > 1 && typed[i - 1] == meant[j - 2] && typed[i - 2] == meant[j - 1] {
                    best = best.min(fewer[i - 2][j - 2] + costs.swapped(typed[i - 2], typed[i - 1], site(i - 2, i)));
                }
            }
            table[i][j] = best;
        }
    }
    table[typed.len()][meant.len()]
}

fn random_labels(rng: &mut Rng) -> Vec<Label> {
    (0..rng.usize(..6)).map(|_| rng.u32(1..4)).collect()
}

fn only_match(typed: &str, meant: &str, costs: &impl EditCosts, max_edits: u8) -> Option<Match> {
    let mut lexicon = Trie::new();
    lexicon.insert(&labels(meant), 0);
    nearest(&labels(typed), costs, &lexicon, Limits::new(max_edits)).pop()
}

#[test]
fn a_trie_holds_what_a_map_does() {
    let mut rng = Rng::with_seed(1);
    let (mut trie, mut map) = (Trie::new(), BTreeMap::new());
    for id in 0..3000 {
        let word: Vec<Label> = (0..rng.usize(..4)).map(|_| rng.u32(1..40)).collect();
        assert_eq!(trie.id(&word), map.get(&word).copied());
        assert_eq!(trie.insert(&word, id), map.insert(word, id));
    }
    assert_eq!(trie.len(), map.len());
    assert!(map.iter().all(|(word, &id)| trie.id(word) == Some(id)));
    assert!(trie.alphabet().iter().copied().eq(1..40));
}

#[test]
fn nearest_agrees_with_the_textbook() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..400 {
        let words = Vec::from_iter((0..20).map(|_| random_labels(&mut rng)).collect::<BTreeSet<_>>());
        let mut lexicon = Trie::new();
        (0..).zip(&words).for_each(|(id, word)| assert_eq!(lexicon.insert(word, id), None));
        let (typed, max_edits, k, max_cost) =
            (random_labels(&mut rng), rng.u8(..4), rng.usize(..12), rng.u8(..20).into());
        let cost = |word: &[Label], edits: u8| textbook(&typed, word, &Arbitrary, edits.into());

        let found = nearest(&typed, &Arbitrary, &lexicon, Limits::new(max_edits).max_cost(max_cost).k(k));
        let mut expected: Vec<f32> =
            words.iter().map(|word| cost(word, max_edits)).filter(|&cost| cost <= max_cost).collect();
        expected.sort_by(f32::total_cmp);
        expected.truncate(k);
        assert_eq!(found.iter().map(|found| found.cost).collect::<Vec<_>>(), expected);
        assert_eq!(found.iter().map(|found| found.id).collect::<BTreeSet<_>>().len(), found.len());
        for found in found {
            assert!(found.edits <= max_edits);
            assert_eq!(found.cost, cost(&words[found.id as usize], found.edits));
        }
    }
}

#[test]
fn the_transducer_works_alone_and_nested_either_way() {
    let typed = [1, 2];
    let slips = Levenshtein::new(&UniformCosts, &[1, 2], 1);
    let paths = k_best(compose(Sequence::new(&typed), &slips), Search::new(100).distinct_outputs());
    let written: BTreeSet<_> = paths.iter().map(|path| path.outputs()).collect();
    let expected: [&[Label]; 10] =
        [&[1], &[1, 1], &[1, 1, 2], &[1, 2], &[1, 2, 1], &[1, 2, 2], &[2], &[2, 1], &[2, 1, 2], &[2, 2]];
    assert_eq!(Vec::from_iter(written), expected);

    let swapped = k_best(compose(Sequence::new(&typed), compose(&slips, Sequence::new(&[2, 1]))), Search::new(9));
    assert_eq!(swapped.iter().map(|path| path.weight.0).collect::<Vec<_>>(), [1.0]);
}

#[test]
fn saturday_to_sunday() {
    let cost = |dropped, added, replaced| {
        only_match("saturday", "sunday", &CustomCosts::new(dropped, added, replaced, f32::INFINITY), 8).unwrap().cost
    };
    assert_eq!(cost(1.0, 1.0, 1.0), 3.0);
    assert_eq!(cost(0.5, 2.0, 1.0), 5.0);
    assert_eq!(cost(1.0, 1.0, 3.0), 4.0);
}

#[test]
fn edits_count_characters_and_respect_the_limit() {
    let edits = |typed, meant, limit| only_match(typed, meant, &UniformCosts, limit).map(|found| found.edits);
    assert_eq!(edits("naive", "naïve", 1), Some(1));
    assert_eq!(edits("本日", "日本", 1), Some(1));
    assert_eq!(edits("a\0", "a", 1), Some(1));
    assert_eq!((edits("was", "were", 2), edits("was", "were", 3)), (None, Some(3)));
    assert_eq!((edits("don't", "doesn't", 1), edits("don't", "doesn't", 2)), (None, Some(2)));
}

#[test]
fn the_prefilter_agrees_with_the_textbook_on_both_sides_of_a_machine_word() {
    let mut rng = Rng::with_seed(3);
    let alphabet = ['a', 'b', 'c', 'A', '_', '1', 'é', 'É', '日'];
    for round in 0..1500 {
        let length = if round % 10 == 0 { rng.usize(60..70) } else { rng.usize(..9) };
        let typed: Vec<char> = (0..length).map(|_| rng.choice(alphabet).unwrap()).collect();
        let mut other = typed.clone();
        for _ in 0..rng.usize(..5) {
            let at = rng.usize(..=other.len());
            match rng.u8(..4) {
                0 if at < other.len() => _ = other.remove(at),
                1 if at < other.len() => other[at] = rng.choice(alphabet).unwrap(),
                2 if at + 1 < other.len() => other.swap(at, at + 1),
                _ => other.insert(at, rng.choice(alphabet).unwrap()),
            }
        }
        let (typed, other, bound) = (String::from_iter(typed), String::from_iter(other), rng.u32(..5));
        let expected = |a: &str, b: &str| {
            Some(textbook(&labels(a), &labels(b), &UniformCosts, bound as usize) as u32).filter(|&edits| edits <= bound)
        };
        assert_eq!(Prefilter::new(&typed).distance(&other, bound), expected(&typed, &other), "{typed} {other}");
        let folded = expected(&typed.to_lowercase(), &other.to_lowercase());
        assert_eq!(Prefilter::ignoring_case(&typed).distance(&other, bound), folded);
        assert!(folded.is_none_or(|edits| Signature::of(&typed).min_edits(Signature::of(&other)) <= edits));
    }
    assert_eq!(Signature::of("count").min_edits(Signature::of("index")), 4);
}

#[test]
fn likelier_slips_cost_less() {
    let cost = |typed, meant| only_match(typed, meant, TypingCosts::shipped(), 1).unwrap().cost;
    for (why, meant, likelier, rarer) in [
        ("near key", "total", "totak", "totaq"),
        ("near digit", "width", "w8dth", "w2dth"),
        ("vowel", "separate", "seperate", "sepmrate"),
        ("case", "userName", "username", "userXame"),
        ("case beyond ASCII", "дом", "Дом", "том"),
        ("accent", "café", "cafe", "cafx"),
        ("doubled", "until", "untill", "untilb"),
        ("doubled beyond ASCII", "дом", "доом", "дожм"),
        ("doubled underscore", "a_b", "a__b", "a_qb"),
        ("undoubled", "address", "adress", "addess"),
        ("swap", "length", "lenght", "lengtq"),
        ("underscore", "max_size", "maxsize", "max_sizq"),
        ("first letter", "tests", "tess", "ests"),
    ] {
        let (low, high) = (cost(likelier, meant), cost(rarer, meant));
        assert!(0.5 < low && low < high && high < 15.0, "{why}: {low} against {high}");
    }
}

#[test]
fn a_word_index_finds_what_a_scan_does() {
    let mut rng = Rng::with_seed(4);
    let mut word = || -> String {
        (0..rng.usize(..8)).map(|_| rng.choice("abcdeA'é".chars().collect::<Vec<_>>()).unwrap()).collect()
    };
    let words: Vec<String> = (0..600).map(|_| word()).collect();
    let mut index = WordIndex::new();
    (0..).zip(&words).for_each(|(id, word)| index.insert(word, id));
    for max_edits in (0..4).cycle().take(100) {
        let typed = word();
        let prefilter = Prefilter::new(&typed);
        let near = (0..).zip(&words).filter_map(|(id, word)| Some((id, &**word, prefilter.distance(word, max_edits)?)));
        assert_eq!(index.within(&typed, max_edits).collect::<BTreeSet<_>>(), near.collect(), "{typed}");
    }
}

fn random_word(rng: &mut Rng) -> Vec<Label> {
    (0..rng.usize(..7)).map(|_| rng.u32(1..4)).collect()
}

#[test]
fn an_alignment_costs_the_textbook_distance_and_spells_both_sides() {
    let mut rng = Rng::with_seed(20);
    for _ in 0..300 {
        let (typed, meant) = (random_word(&mut rng), random_word(&mut rng));
        let alignment = align(&typed, &meant, &Arbitrary);
        assert_eq!(alignment.as_ref().map_or(f32::INFINITY, |it| it.cost), textbook(&typed, &meant, &Arbitrary, 12));
        let sides = |step: &Step| match *step {
            Step::Kept(label) => (vec![label], vec![label]),
            Step::Dropped(meant) => (vec![], vec![meant]),
            Step::Added(typed) => (vec![typed], vec![]),
            Step::Replaced(typed, meant) => (vec![typed], vec![meant]),
            Step::Swapped(first, second) => (vec![first, second], vec![second, first]),
        };
        if let Some(alignment) = alignment {
            let (left, right): (Vec<_>, Vec<_>) = alignment.steps.iter().map(sides).unzip();
            assert_eq!((left.concat(), right.concat()), (typed, meant));
        }
    }
}

#[test]
fn more_slips_than_a_byte_can_count_are_aligned() {
    assert_eq!(align(&[1; 300], &[2; 10], &UniformCosts).unwrap().cost, 300.0);
}

#[test]
fn sounds_and_shapes_are_one_cheap_slip_however_long() {
    let cost = |typed, meant, costs: &CustomCosts| align(&labels(typed), &labels(meant), costs).unwrap().cost;
    let (phonetic, ocr) = (CustomCosts::phonetic(), CustomCosts::ocr());
    assert_eq!(
        [cost("fone", "phone", &phonetic), cost("nite", "night", &phonetic), cost("fone", "bone", &phonetic)],
        [3.0, 3.0, 8.0]
    );
    assert_eq!(
        [cost("rnode1", "model", &ocr), cost("modem", "modern", &ocr), cost("fone", "phone", &ocr)],
        [6.0, 3.0, 16.0]
    );
    let found = only_match("fotograf", "photograph", &phonetic, 0).unwrap();
    assert_eq!((found.cost, found.edits), (6.0, 0));
}

#[test]
fn a_minimal_automaton_finds_what_its_trie_does() {
    let mut rng = Rng::with_seed(21);
    for size in 0..60 {
        let mut trie = Trie::new();
        (0..size).for_each(|id| _ = trie.insert(&random_word(&mut rng), id));
        let automaton = MinimalAutomaton::from(&trie);
        for _ in 0..10 {
            let typed = random_word(&mut rng);
            assert_eq!(automaton.id(&typed), trie.id(&typed));
            let costs = |found: Vec<Match>| found.iter().map(|it| (it.id, it.cost as u32)).collect::<BTreeMap<_, _>>();
            let limits = Limits::new(2);
            assert_eq!(
                costs(nearest(&typed, &Arbitrary, &automaton, limits)),
                costs(nearest(&typed, &Arbitrary, &trie, limits))
            );
        }
    }
}
