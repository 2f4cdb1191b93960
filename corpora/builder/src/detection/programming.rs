//! The `programming-languages` step.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail};
use meant::classify::internals::{Bundle, Calibration, Class, Panel, Profile, Reading};
use rayon::prelude::*;

use super::calibrate::{self, accuracies, summary};
use super::code_corpus::{LOG, OTHER, PROSE, Sample, samples};
use super::token_weights::Examples;
use super::trigrams;
use crate::manifest::{Manifest, corpora_dir};
use crate::package::write_model;

const FILE: &str = "programming-languages.bin";
const TRIGRAM_BYTES: usize = 8000;
/// Trigram counts settle long before all the samples are read.
const TRIGRAM_TEXT_BYTES: usize = 600_000;

/// Trains without the held-out projects to calibrate and measure, and then with them.
pub fn run(manifest: &Manifest) -> Result<()> {
    let samples = samples(manifest)?;
    let names = Vec::from_iter(samples.iter().map(|sample| sample.class).collect::<BTreeSet<_>>());
    let (held_out, rest): (Vec<&Sample>, _) = samples.iter().partition(|sample| sample.is_held_out);
    let mut bundle =
        Bundle { reading: Reading::Everything, calibration: Calibration::GENERIC, profiles: profiles(&names, &rest)? };
    bundle.calibration = calibrate_and_report(&Panel::new(&bundle)?, &names, &held_out);
    bundle.profiles = profiles(&names, &Vec::from_iter(&samples))?;
    write_model(FILE, &bundle.to_bytes()?)
}

/// The `add-language` command: trains one language, and leaves the others' models and the calibration as they are.
pub fn add_language(arguments: &[String]) -> Result<()> {
    let [name] = arguments else { bail!("usage: meant-corpora add-language ID") };
    let samples = samples(&Manifest::load()?)?;
    let sample = samples.iter().find(|sample| sample.class == name);
    let name = sample.with_context(|| format!("no pinned package has files of `{name}`"))?.class;
    let file = std::fs::read(corpora_dir().join("models").join(FILE))?;
    let mut bundle = Bundle::read(&file)?;
    bundle.profiles.retain(|profile| profile.name != name);
    bundle.profiles.extend(profiles(&[name], &Vec::from_iter(&samples))?);
    bundle.profiles.sort_by_key(|profile| profile.name);
    write_model(FILE, &bundle.to_bytes()?)
}

fn profiles(names: &[&'static str], samples: &[&Sample]) -> Result<Vec<Profile<'static>>> {
    let examples = Examples::new(samples);
    let profile = |&name: &&'static str| {
        let snippets = samples.iter().filter(|sample| sample.class == name && !sample.is_whole);
        let every = snippets.clone().map(|sample| sample.text.len()).sum::<usize>() / TRIGRAM_TEXT_BYTES + 1;
        let texts = snippets.step_by(every).map(|sample| &*sample.text);
        let class = match name {
            PROSE => Class::Prose,
            LOG | OTHER => Class::Other,
            _ => Class::Language,
        };
        let trigrams = trigrams::train(texts, Reading::Everything, TRIGRAM_BYTES)?;
        Ok(Profile { name, class, trigrams, tokens: Some(examples.fit(name)) })
    };
    names.par_iter().map(profile).collect()
}

/// Also prints what trigrams achieve alone, and what token features add.
fn calibrate_and_report(panel: &Panel, names: &[&str], held_out: &[&Sample]) -> Calibration {
    let cases = |panel: &Panel, is_whole: bool| {
        let labelled = held_out.iter().filter(|sample| sample.is_whole == is_whole);
        let texts = labelled.filter_map(|sample| Some((names.binary_search(&sample.class).ok()?, &*sample.text)));
        calibrate::cases(panel, &Vec::from_iter(texts))
    };
    let mut without_tokens = panel.clone();
    without_tokens.members.iter_mut().for_each(|member| member.tokens = None);
    let [alone, together] = [&without_tokens, panel].map(|panel| [true, false].map(|is_whole| cases(panel, is_whole)));
    let trigrams = calibrate::fit(&alone.concat()).trigrams;
    let calibration = Calibration { trigrams, ..calibrate::fit(&together.concat()) };
    println!("{calibration:?}");
    for (evidence, cases) in [("trigrams", &alone), ("with tokens", &together)] {
        for (size, cases) in ["whole files", "snippets"].iter().zip(cases) {
            println!("{evidence}, {size}: {}", summary(names, &accuracies(cases, &calibration, names.len())));
        }
    }
    calibration
}
