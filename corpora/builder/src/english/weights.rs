//! The `english-weights` step: fits the network that decides on a typo, and sets how cautious it is from packages
//! that the fit has not seen.

use std::fmt::Write;
use std::fs;

use anyhow::Result;
use meant::Language;
use meant::correct::{CorrectionConfig, HierarchicalCorrector, Inputs, Network, ProseModel, WordFeature};
use meant::lexicon::TypingCosts;
use rayon::prelude::*;

use super::cases::{Case, Collector, Origin};
use crate::fetch::cache_dir;
use crate::manifest::{Manifest, Role, corpora_dir};
use crate::network::{Schedule, fit};
use crate::package::{Package, write_model};
use crate::typos::{by_word, known_typos};

const SCHEDULE: Schedule = Schedule { epochs: 6, batch: 256, weight_decay: 0.05 };
/// One package in so many is held out.
const HELD_OUT: usize = 4;
/// How often real mistakes are taken out of the clean text, and the network fitted again.
const CLEANINGS: usize = 1;
/// Prose that a fit gives these log odds is nearly always a mistake.
const SURE_MISTAKE: f32 = 3.0;
/// The alarms allowed in 100,000 held-out lines, besides listed misspellings. Many are real mistakes too.
const ALARM_BUDGETS: [(WordFeature, f32); 6] = [
    (WordFeature::UnknownInProse, 10.0),
    (WordFeature::UnknownInString, 1.25),
    (WordFeature::UnknownInName, 1.5),
    (WordFeature::LongUnknownInName, 1.25),
    (WordFeature::UnknownCapitalised, 0.1),
    (WordFeature::WordInName, 0.25),
];

/// A held-out case, with its log odds of being a mistake and its likeliest alternative.
struct Verdict<'c> {
    case: &'c Case,
    odds: f32,
    best: usize,
}

pub fn run(manifest: &Manifest) -> Result<()> {
    let packages = collect(manifest)?;
    let (held_out, fitted): (Vec<_>, Vec<_>) = packages.iter().enumerate().partition(|(at, _)| at % HELD_OUT == 0);
    let mut cases: Vec<&Case> = fitted.iter().flat_map(|(_, (_, cases))| cases).collect();
    let lines: usize = held_out.iter().map(|(_, (lines, _))| lines).sum();
    eprintln!("fitting on {} cases; {lines} lines are held out", cases.len());
    let fit = |cases: &[&Case]| {
        fit(&cases.iter().map(|case| &case.choice).collect::<Vec<_>>(), WordFeature::names().len(), SCHEDULE)
    };
    let mut network = fit(&cases);
    for _ in 0..CLEANINGS {
        cases = without_real_mistakes(&cases, &network);
        network = fit(&cases);
    }

    let mut verdicts: Vec<Verdict> =
        held_out.iter().flat_map(|(_, (_, cases))| cases).map(|case| judge(&network, case)).collect();
    verdicts.sort_by(|a, b| b.odds.total_cmp(&a.odds));
    let mut alarms = String::new();
    for (sort, budget) in ALARM_BUDGETS {
        let has_sort = move |it: &&Verdict| has(&it.case.choice.shared, sort);
        let of = |origin| verdicts.iter().filter(has_sort).filter(move |it| it.case.origin == origin);
        let allowed = |budget: f32| (budget * lines as f32 / 1e5) as usize;
        let caution = |budget: f32| of(Origin::Clean).nth(allowed(budget)).map_or(0.0, |it| it.odds.max(0.0));
        network.rows[sort as usize][Network::HIDDEN] -= caution(budget);
        for budget in [0.5, 0.75, 1.0, 1.5, 2.0, 3.0].map(|share| share * budget) {
            let caution = caution(budget);
            let fixed = |origin| {
                let right = of(origin).filter(|it| it.odds > caution && it.case.choice.answer == Some(it.best));
                format!("{} of {}", right.count(), of(origin).count())
            };
            let (planted, real) = (fixed(Origin::Planted), fixed(Origin::RealTypo));
            eprintln!("{sort:?}, {budget} alarms: caution {caution:.4}; fixes {planted} planted, {real} real");
        }
        for Verdict { case, odds, best } in of(Origin::Clean).take(allowed(3.0 * budget)) {
            writeln!(alarms, "{sort:?} {odds:.1} {} -> {} | {}", case.typed, case.texts[*best], case.sentence)?;
        }
    }
    fs::write(cache_dir()?.join("english-alarms.txt"), alarms)?;
    write_model("english-weights.bin", &network.to_bytes(&WordFeature::names())?)
}

/// Leaves out the clean prose that is most likely wrong, though no list says so. It would teach the network that slips
/// are right.
fn without_real_mistakes<'c>(cases: &[&'c Case], network: &Network) -> Vec<&'c Case> {
    let is_wrong = |case: &Case| {
        let is_prose = [WordFeature::UnknownInProse, WordFeature::UnknownInString]
            .iter()
            .any(|&sort| has(&case.choice.shared, sort));
        case.origin == Origin::Clean && is_prose && judge(network, case).odds > SURE_MISTAKE
    };
    cases.iter().copied().filter(|case| !is_wrong(case)).collect()
}

fn has(inputs: &Inputs, feature: WordFeature) -> bool {
    inputs.iter().any(|&(input, _)| input == feature as u16)
}

/// The lines and cases of each `tuning` package.
fn collect(manifest: &Manifest) -> Result<Vec<(usize, Vec<Case>)>> {
    let read = |part: &str| fs::read(corpora_dir().join(format!("models/english-{part}.bin")));
    let model = ProseModel::from_files(read("words")?, read("letters")?, &read("marks")?)?;
    let corrector = HierarchicalCorrector::new(&model, TypingCosts::shipped(), CorrectionConfig::careful());
    let typos = known_typos(manifest)?;
    let is_word = |word: &str| model.rarity(word).is_some();
    let collector = Collector { corrector: &corrector, is_word: &is_word, misspellings: &by_word(&typos) };
    let of_language =
        |&language: &Language| manifest.code(Role::Tuning, language).into_iter().map(move |it| (it, language));
    let sources: Vec<_> = crate::manifest::FAMILIES.iter().flat_map(of_language).collect();
    let cases = |(seed, &(source, language))| Ok(collector.collect(&Package::load(source, language)?, seed as u64));
    sources.par_iter().enumerate().map(cases).collect()
}

fn judge<'c>(network: &Network, case: &'c Case) -> Verdict<'c> {
    let odds: Vec<f32> = case.choice.judge(network).iter().map(|(sums, _)| network.log_odds(sums)).collect();
    let best = (0..odds.len()).max_by(|&a, &b| odds[a].total_cmp(&odds[b])).unwrap_or(0);
    Verdict { case, odds: odds.iter().map(|odds| odds.exp()).sum::<f32>().ln(), best }
}
