//! The `word-choice` step: fits the judge on the `tuning` packages, and sets how cautious it is from the verdicts on
//! its alarms there.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Write;
use std::fs;

use anyhow::Result;
use meant::correct::{ChoiceFeature, ChoiceModel, Confusion, Confusions, ContextModel, Gate, Judge, Sort};
use rayon::prelude::*;

use super::cases::{Case, Collector, Origin, Sample};
use super::confusions::{Pair, estimate};
use super::corpus::Corpus;
use super::regression::fit;
use super::verdicts::{Verdicts, key};
use crate::fetch::cache_dir;
use crate::manifest::{Manifest, Role, corpora_dir};
use crate::package::write_model;

const GATE: Gate = Gate { min_surprise: -6.0, min_trigram_odds: -5.0, min_context_odds: -4.0 };
/// The share of the alarms that must have the verdict that they are right.
const MIN_PRECISION: f32 = 0.97;
/// Alarms with lower log odds are not listed for a verdict.
const MIN_LISTED_ODDS: f32 = -1.5;

/// The likeliest alternative at one place of the packages' own text.
struct Alarm<'a> {
    case: &'a Case,
    odds: f32,
    verdict: Option<bool>,
}

pub fn run(manifest: &Manifest) -> Result<()> {
    let file = fs::read(corpora_dir().join("models/word-context.bin"))?;
    let context = ContextModel::from_bytes(&file)?;
    let pairs = estimate(manifest, &Corpus::load(manifest)?)?;
    let judge = Judge { confusions: table(&pairs, &context, &HashMap::new()), gate: GATE, weights: Vec::new() };
    let model = ChoiceModel { context, judge };
    let sample = collect(manifest, &Collector::new(&model, &pairs))?;
    write_model("word-choice.bin", &calibrated(&sample, &pairs, &model.context)?.to_bytes()?)
}

fn collect(manifest: &Manifest, collector: &Collector) -> Result<Sample> {
    let of_language = |&language| manifest.code(Role::Tuning, language).into_iter().map(move |it| (it, language));
    let sources: Vec<_> = crate::manifest::FAMILIES.iter().flat_map(of_language).collect();
    let of_package = |(seed, &(source, language))| collector.collect(source, language, seed as u64);
    let mut all = Sample::default();
    for sample in sources.par_iter().enumerate().map(of_package).collect::<Result<Vec<_>>>()? {
        all.lines += sample.lines;
        all.planted += sample.planted;
        all.cases.extend(sample.cases);
    }
    Ok(all)
}

fn calibrated(sample: &Sample, pairs: &[Pair], context: &ContextModel) -> Result<Judge> {
    let verdicts = Verdicts::load()?;
    let verdicts: Vec<Option<bool>> = sample.cases.iter().map(|case| verdicts.on(case)).collect();
    eprintln!("fitting on {} cases from {} lines", sample.cases.len(), sample.lines);
    let fit = fit(&sample.cases, &verdicts);
    let mut judge = Judge { confusions: table(pairs, context, &fit.biases), gate: GATE, weights: fit.weights };
    let bias = |case: &Case| fit.biases.get(&(&*case.typed, &*case.suspect.meant)).copied().unwrap_or(0.0);
    let odds: Vec<f32> = sample.cases.iter().map(|case| judge.log_odds(&case.suspect) + bias(case)).collect();

    let own = sample.cases.iter().zip(&odds).zip(verdicts).filter(|((case, _), _)| case.origin == Origin::Own);
    let mut alarms: Vec<Alarm> = own.map(|((case, &odds), verdict)| Alarm { case, odds, verdict }).collect();
    alarms.sort_by(|a, b| b.odds.total_cmp(&a.odds));
    let mut places = HashSet::new();
    alarms.retain(|alarm| alarm.odds > MIN_LISTED_ODDS && places.insert(&alarm.case.excerpt));
    let caution = caution(&alarms);
    judge.weights.iter_mut().for_each(|weights| weights[ChoiceFeature::Always as usize] -= caution);
    report(sample, &odds, &alarms, caution);
    list(&alarms)?;
    Ok(judge)
}

/// A pair whose words the context model lacks is left out.
fn table(pairs: &[Pair], context: &ContextModel, biases: &HashMap<(&str, &str), f32>) -> Confusions {
    let mut by_typed = vec![Vec::new(); context.words().len()];
    for pair in pairs {
        let Some((typed, meant)) = context.id(&pair.typed).zip(context.id(&pair.meant)) else { continue };
        let bias = biases.get(&(&*pair.typed, &*pair.meant)).copied().unwrap_or(0.0);
        by_typed[usize::from(typed)].push(Confusion::new(meant, pair.sort, -pair.rate.ln(), bias));
    }
    by_typed.iter_mut().for_each(|it| it.sort_by(|a, b| a.cost().total_cmp(&b.cost())));
    Confusions::from((by_typed.iter().map(|it| it.len() as u32).collect(), by_typed.concat()))
}

/// The lowest log odds above which the alarms are precise enough. An alarm without a verdict
/// counts as false.
fn caution(alarms: &[Alarm]) -> f32 {
    let (mut right, mut caution) = (0, alarms.first().map_or(0.0, |first| first.odds));
    for (count, alarm) in (1..).zip(alarms) {
        right += usize::from(alarm.verdict == Some(true));
        if right as f32 >= MIN_PRECISION * count as f32 {
            caution = alarm.odds;
        }
    }
    caution
}

fn report(sample: &Sample, odds: &[f32], alarms: &[Alarm], caution: f32) {
    let mut by_sort = BTreeMap::<Sort, Vec<Option<bool>>>::new();
    for alarm in alarms.iter().filter(|alarm| alarm.odds >= caution) {
        by_sort.entry(alarm.case.suspect.sort).or_default().push(alarm.verdict);
    }
    for (sort, verdicts) in by_sort {
        let [right, wrong, open] =
            [Some(true), Some(false), None].map(|it| verdicts.iter().filter(|v| **v == it).count());
        eprintln!("{sort:?}: {right} right, {wrong} false, {open} without a verdict");
    }
    let found = sample.cases.iter().zip(odds).filter(|&(_, &odds)| odds >= caution);
    let fixed: f32 = found.map(|(case, _)| if let Origin::Fix(weight) = case.origin { weight } else { 0.0 }).sum();
    eprintln!("caution {caution:.2}; fixes {:.1}% of the planted mistakes", 100.0 * fixed / sample.planted);
}

fn list(alarms: &[Alarm]) -> Result<()> {
    let mut rows = String::new();
    for Alarm { case, odds, verdict } in alarms {
        let verdict = verdict.map_or("?".into(), |it| it.to_string());
        writeln!(
            rows,
            "{}\t{}\t{}\t{verdict}\t{odds:.1}\t{}",
            key(case),
            case.typed,
            case.suspect.meant,
            case.excerpt
        )?;
    }
    Ok(fs::write(cache_dir()?.join("word-choice-alarms.tsv"), rows)?)
}
