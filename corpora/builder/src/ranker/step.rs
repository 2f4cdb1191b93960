//! Fits the ranker, and sets how cautious it is from packages that a fit has not seen.

use std::fmt::Write;
use std::process::Command;

use anyhow::{Result, ensure};
use meant::Language;
use meant::correct::{Feature, Network};
use rayon::prelude::*;

use super::cases::{self, Case, Source};
use crate::fetch::cache_dir;
use crate::manifest::{Manifest, Role, corpora_dir};
use crate::network::{Choice, Schedule, fit};
use crate::package::{Package, write_model};

const SCHEDULE: Schedule = Schedule { epochs: 16, batch: 128, weight_decay: 0.15 };
const FOLDS: usize = 4;
/// The guesses allowed in 100,000 lines of held-out packages. Many turn out to be those packages' real mistakes.
const ALARM_BUDGET: f32 = 2.5;
const GUESSES: [Feature; 3] = [Feature::GuessInPython, Feature::GuessInJavaScript, Feature::GuessInRust];
const ROLES: [Feature; 4] = [Feature::IsName, Feature::IsMember, Feature::IsImport, Feature::IsArgument];

struct Corpus {
    /// Each package's language and cases.
    packages: Vec<(Language, Vec<Case>)>,
    lines: Vec<usize>,
}

/// A case as judged by a ranker that was fitted without its package.
struct Prediction<'c> {
    case: &'c Case,
    /// The log odds that it is a typo.
    odds: f32,
    best: usize,
}

impl Prediction<'_> {
    fn is_guess(&self) -> bool {
        GUESSES.into_iter().any(|feature| self.case.reading.shared.has(feature))
    }

    fn is_reported(&self, caution: f32) -> bool {
        self.odds > if self.is_guess() { caution } else { 0.0 }
    }
}

/// The `ranker` step.
pub fn run(manifest: &Manifest) -> Result<()> {
    if embeds_old_models()? {
        return rebuild_and_run("ranker");
    }
    write_model("ranker.bin", &calibrated(&load(manifest)?, 3)?)
}

/// The `ablate` command: rankers for `MEANT_RANKER` that see the first level, the first two, and all three.
pub fn ablate() -> Result<()> {
    let corpus = load(&Manifest::load()?)?;
    for level in 1..=3 {
        let path = cache_dir()?.join(format!("ranker-level-{level}.bin"));
        std::fs::write(&path, calibrated(&corpus, level)?)?;
        println!("{}", path.display());
    }
    Ok(())
}

/// The features come from the tables that this program embeds, so it has to be built after them.
fn embeds_old_models() -> Result<bool> {
    let built = std::env::current_exe()?.metadata()?.modified()?;
    let models = std::fs::read_dir(corpora_dir().join("models"))?.flatten();
    Ok(models.filter_map(|model| model.metadata().ok()?.modified().ok()).any(|written| written > built))
}

fn rebuild_and_run(step: &str) -> Result<()> {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(["run", "-p", "meant-corpora"]).args((!cfg!(debug_assertions)).then_some("--release"));
    ensure!(cargo.args(["--", step]).current_dir(corpora_dir()).status()?.success(), "the rebuilt builder failed");
    Ok(())
}

fn load(manifest: &Manifest) -> Result<Corpus> {
    let mut corpus = Corpus { packages: Vec::new(), lines: vec![0; crate::manifest::FAMILIES.len()] };
    for &language in crate::manifest::FAMILIES {
        let collect = |(seed, source): (usize, &&crate::manifest::Source)| {
            let package = Package::load(source, language)?;
            Ok((package.lines(), cases::collect(&package, seed as u64)))
        };
        let sources = manifest.code(Role::Tuning, language);
        for (lines, cases) in sources.par_iter().enumerate().map(collect).collect::<Result<Vec<_>>>()? {
            corpus.lines[language as usize] += lines;
            corpus.packages.push((language, cases));
        }
    }
    eprintln!("{} cases", corpus.packages.iter().map(|(_, cases)| cases.len()).sum::<usize>());
    Ok(corpus)
}

/// The file of a ranker that sees only the features up to `level`.
fn calibrated(corpus: &Corpus, level: u8) -> Result<Vec<u8>> {
    let choices = |(_, cases): &(Language, Vec<Case>)| cases.iter().map(|case| case.choice(level)).collect();
    let choices: Vec<Vec<Choice>> = corpus.packages.iter().map(choices).collect();
    let without = |fold: usize| {
        let kept = choices.iter().enumerate().filter(|(at, _)| at % FOLDS != fold);
        let mut ranker = fit(&kept.flat_map(|(_, choices)| choices).collect::<Vec<_>>(), Feature::ALL.len(), SCHEDULE);
        ranker
            .rows
            .iter_mut()
            .zip(Feature::ALL)
            .filter(|(_, feature)| feature.2 > level)
            .for_each(|(row, _)| row.fill(0.0));
        ranker
    };
    let mut rankers: Vec<Network> = (0..=FOLDS).into_par_iter().map(without).collect();
    let mut ranker = rankers.remove(FOLDS);
    let mut mistakes = String::new();
    for (&language, feature) in crate::manifest::FAMILIES.iter().zip(GUESSES) {
        let own = corpus.packages.iter().enumerate().filter(|(_, (other, _))| *other == language);
        let predictions: Vec<Prediction> = own
            .flat_map(|(at, (_, cases))| cases.iter().map(move |case| (at, case)))
            .map(|(at, case)| judge(&rankers[at % FOLDS], case))
            .collect();
        let lines = corpus.lines[language as usize];
        let mut clean: Vec<f32> = predictions
            .iter()
            .filter(|it| it.case.source == Source::Clean && it.is_guess())
            .map(|it| it.odds)
            .collect();
        clean.sort_by(|a, b| b.total_cmp(a));
        let caution = clean.get((ALARM_BUDGET * lines as f32 / 1e5) as usize).map_or(0.0, |odds| odds.max(0.0));
        ranker.rows[feature as usize][Network::HIDDEN] -= caution;
        eprintln!("{} ({lines} lines, {} clean doubts): caution {caution:.2}", language.id(), clean.len());
        report(&predictions, caution, &mut mistakes)?;
    }
    std::fs::write(cache_dir()?.join("ranker-mistakes.txt"), mistakes)?;
    Ok(ranker.to_bytes(&Feature::names())?)
}

fn judge<'c>(ranker: &Network, case: &'c Case) -> Prediction<'c> {
    let probabilities: Vec<f32> = case.choice(u8::MAX).judge(ranker).into_iter().map(|(_, it)| it).collect();
    let total: f32 = probabilities.iter().sum();
    let best = (0..probabilities.len()).max_by(|&a, &b| probabilities[a].total_cmp(&probabilities[b])).unwrap_or(0);
    Prediction { case, odds: (total / (1.0 - total).max(1e-7)).ln(), best }
}

/// Prints the held-out figures of each role, and lists the false alarms and near misses in `mistakes`.
fn report(predictions: &[Prediction], caution: f32, mistakes: &mut String) -> Result<()> {
    let imports = || predictions.iter().filter(|it| it.case.source == Source::MissingImport);
    let reported = imports().filter(|it| it.is_reported(caution)).count();
    eprintln!("  {reported} of the {} deleted imports that have candidates are reported", imports().count());
    for role in ROLES {
        let of =
            |source| predictions.iter().filter(move |it| it.case.source == source && it.case.reading.shared.has(role));
        let typos = of(Source::Typo).count().max(1) as f32;
        let share = |test: &dyn Fn(&&Prediction) -> bool| 100.0 * of(Source::Typo).filter(test).count() as f32 / typos;
        eprintln!(
            "  {role:?}: of {typos} typos with candidates, {:.1}% have the fix among them, {:.1}% first, {:.1}% reported; {} alarms",
            share(&|it| it.case.answer.is_some()),
            share(&|it| it.case.answer == Some(it.best)),
            share(&|it| it.case.answer == Some(it.best) && it.is_reported(caution)),
            of(Source::Clean).filter(|it| it.is_reported(caution)).count(),
        );
        for Prediction { case, odds, best } in
            of(Source::Clean).filter(|it| it.odds > -1.0 || cases::is_absent(&it.case.reading))
        {
            let certainty = if cases::is_absent(&case.reading) { "absent" } else { "open" };
            writeln!(
                mistakes,
                "{odds:.1} {role:?} {certainty} {} -> {}",
                case.label, case.reading.candidates[*best].1
            )?;
        }
    }
    Ok(())
}
