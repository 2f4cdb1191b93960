use std::collections::BTreeMap;

use fastrand::Rng;
use meant::lattice::{Grammar, Lattice, LatticeError, Parser, Term};

const HEADS: [&str; 3] = ["S", "A", "B"];
const WORDS: [&str; 3] = ["a", "b", "c"];

type Rules = Vec<(usize, Vec<Term<'static>>, u32)>;

/// Rules that are often empty, left-recursive or cyclic.
fn random_rules(rng: &mut Rng) -> Rules {
    let heads: Vec<usize> = (0..HEADS.len()).chain((0..5).map(|_| rng.usize(..HEADS.len()))).collect();
    let rule = |head| {
        let length = rng.usize(..4);
        let term = |_| if rng.bool() { Term::Word(WORDS[rng.usize(..3)]) } else { Term::Rule(HEADS[rng.usize(..3)]) };
        (head, (0..length).map(term).collect(), rng.u32(..3))
    };
    heads.into_iter().map(rule).collect()
}

fn grammar(rules: &Rules) -> Grammar {
    let builder =
        rules.iter().fold(Grammar::builder(), |it, (head, body, cost)| it.rule(HEADS[*head], body, *cost as f32));
    builder.build().unwrap()
}

fn random_lattice(rng: &mut Rng) -> Lattice {
    let last = rng.u32(1..5);
    let edges: Vec<u32> = (0..last).chain((0..6).map(|_| rng.u32(..last))).collect();
    let edge = |builder: meant::lattice::LatticeBuilder, from: u32| {
        let to = (from + 1 + u32::from(rng.u8(..4) == 0)).min(last);
        builder.edge(from, to, ["a", "b", "c", ""][rng.usize(..4)], rng.u8(..4).into())
    };
    edges.into_iter().fold(Lattice::builder(), edge).build().unwrap()
}

/// The cost of the cheapest parse of one string, by improving a table of all spans until it stands still.
fn cheapest(rules: &Rules, words: &[&str]) -> Option<u32> {
    let mut table = BTreeMap::<(&str, usize, usize), u32>::new();
    loop {
        let before = table.clone();
        for ((head, body, cost), from) in rules.iter().flat_map(|rule| (0..=words.len()).map(move |from| (rule, from)))
        {
            let mut ends = vec![(from, *cost)];
            for term in body {
                let step = |&(at, cost): &(usize, u32)| -> Vec<_> {
                    match *term {
                        Term::Word(word) => Vec::from_iter((words.get(at) == Some(&word)).then_some((at + 1, cost))),
                        Term::Rule(name) => (at..=words.len())
                            .filter_map(|to| Some((to, cost + before.get(&(name, at, to))?)))
                            .collect(),
                    }
                };
                ends = ends.iter().flat_map(step).collect();
            }
            for (to, cost) in ends {
                table.entry((HEADS[*head], from, to)).and_modify(|best| *best = cost.min(*best)).or_insert(cost);
            }
        }
        if table == before {
            return table.get(&("S", 0, words.len())).copied();
        }
    }
}

#[test]
fn the_parser_accepts_exactly_the_paths_that_parse_one_by_one() {
    let (mut rng, mut accepted) = (Rng::with_seed(12), 0);
    for _ in 0..400 {
        let (rules, lattice) = (random_rules(&mut rng), random_lattice(&mut rng));
        let grammar = grammar(&rules);
        let mut expected = BTreeMap::new();
        for path in lattice.distinct(1000).unwrap().paths() {
            let parse = cheapest(&rules, &path.words);
            assert_eq!(grammar.accepts(&path.words), parse.is_some());
            expected.extend(parse.map(|cost| (path.words.join(" "), cost + path.cost as u32)));
        }
        let forest = Parser::new(&grammar).parse(&lattice);
        let sentences = forest.k_best_sentences(1000);
        let found: BTreeMap<_, _> = sentences.iter().map(|it| (it.words().join(" "), it.cost() as u32)).collect();
        assert_eq!((&found, sentences.len()), (&expected, expected.len()));

        let mut costs: Vec<u32> = expected.values().copied().collect();
        costs.sort_unstable();
        costs.truncate(3);
        assert_eq!(forest.k_best_sentences(3).iter().map(|it| it.cost() as u32).collect::<Vec<_>>(), costs);
        assert_eq!(forest.best().map(|it| it.cost() as u32), costs.first().copied());
        let parse_costs = |k| forest.k_best(k).iter().take(4).map(|it| it.cost()).collect::<Vec<_>>();
        assert_eq!(parse_costs(4), parse_costs(30));

        let filtered = forest.filtered();
        let kept: Vec<String> = filtered.paths().map(|path| path.words.join(" ")).collect();
        assert!(expected.keys().all(|sentence| kept.contains(sentence)) && kept.is_empty() == expected.is_empty());
        accepted += expected.len();
    }
    assert!(accepted > 300, "only {accepted} paths were accepted");
}

#[test]
fn counting_listing_and_viterbi_agree() {
    let mut rng = Rng::with_seed(13);
    for _ in 0..200 {
        let lattice = random_lattice(&mut rng);
        let paths: Vec<_> = lattice.paths().collect();
        assert_eq!(paths.len() as u64, lattice.path_count());
        assert!(paths.is_sorted_by(|a, b| a.cost <= b.cost));
        let best = lattice.viterbi();
        assert_eq!(best.as_ref().map(|it| it.cost), paths.first().map(|it| it.cost));
        assert!(best.is_none_or(|best| paths.contains(&best)));

        let mut cheapest = BTreeMap::new();
        paths.iter().for_each(|path| _ = cheapest.entry(path.words.clone()).or_insert(path.cost));
        let distinct = lattice.distinct(1000).unwrap();
        assert_eq!(distinct.path_count(), cheapest.len() as u64);
        assert_eq!(distinct.paths().map(|path| (path.words, path.cost)).collect::<BTreeMap<_, _>>(), cheapest);
    }
}

fn choices(positions: &[&[&str]]) -> Lattice {
    let choice =
        |builder: meant::lattice::LatticeBuilder, words: &&[&str]| builder.choice(words.iter().map(|&it| (it, 0.0)));
    positions.iter().fold(Lattice::builder(), choice).build().unwrap()
}

#[test]
fn nine_of_twenty_seven_readings_are_sentences() {
    let rules =
        "S -> NP V\nNP -> 'the' N\nN -> 'cat' | 'tea' | 'ten' | 'car' | 'can'\nV -> 'sit' [1] | 'sat' | 'set' [1]";
    let grammar = Grammar::from_text(rules).unwrap();
    let lattice = choices(&[&["the", "tea", "ten"], &["cat", "can", "car"], &["sit", "sat", "set"]]);
    let forest = Parser::new(&grammar).parse(&lattice);
    let statistics = forest.statistics();
    assert_eq!((statistics.paths, statistics.kept_paths, statistics.edges, statistics.kept_edges), (27, 9, 9, 7));
    assert_eq!((forest.all(9).map(|it| it.len()), forest.all(8)), (Some(9), None));

    let parses = forest.k_best(3);
    let best = parses.iter().find(|parse| parse.words()[1] == "cat").unwrap().tree();
    assert_eq!(best.to_string(), "(S (NP the (N cat)) (V sat))");
    assert_eq!(best.children().map(|it| it.to_string()).collect::<Vec<_>>(), ["(NP the (N cat))", "(V sat)"]);
}

#[test]
fn an_ambiguous_sum_has_a_catalan_number_of_parses_and_one_sentence() {
    let grammar = Grammar::from_text("E -> E E | 'x'").unwrap();
    let lattice = choices(&[&["x"][..]; 6]);
    let forest = Parser::new(&grammar).parse(&lattice);
    let trees: std::collections::BTreeSet<_> =
        forest.all(100).unwrap().iter().map(|it| it.tree().to_string()).collect();
    assert_eq!((trees.len(), forest.k_best_sentences(100).len()), (42, 1));
}

#[test]
fn a_beam_drops_the_dear_readings() {
    let grammar = Grammar::from_text("S -> 'a' 'x' | 'b' 'x'").unwrap();
    let lattice = Lattice::builder().choice([("a", 0.0), ("b", 5.0)]).choice([("x", 0.0)]).build().unwrap();
    let count = |beam| Parser::new(&grammar).beam(beam).parse(&lattice).k_best(5).len();
    assert_eq!((count(4.0), count(5.0)), (1, 2));
}

#[test]
fn a_huge_lattice_saturates_its_count_and_a_deep_parse_needs_no_stack() {
    let lattice = choices(&vec![&["a", "b"][..]; 20_000]);
    assert_eq!((lattice.path_count(), lattice.paths().take(2).count()), (u64::MAX, 2));
    let grammar = Grammar::from_text("S -> S 'a' | ε").unwrap();
    let tree = Parser::new(&grammar).parse(&lattice).best().unwrap().tree().to_string();
    assert!(tree.starts_with("(S (S ") && tree.ends_with(" a) a)"));
}

#[test]
fn a_backward_edge_or_a_negative_cost_is_refused() {
    assert_eq!(Lattice::builder().edge(2, 1, "a", 0.0).build().unwrap_err(), LatticeError::Edge { from: 2, to: 1 });
    assert_eq!(Lattice::builder().choice([("a", -1.0)]).build().unwrap_err(), LatticeError::Cost(-1.0));
}
