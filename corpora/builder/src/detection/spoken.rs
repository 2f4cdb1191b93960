//! The `spoken-languages` step.

use std::collections::BTreeMap;

use anyhow::Result;
use meant::classify::internals::{Bundle, Calibration, Class, Panel, Profile, Reading};
use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;

use super::calibrate::{self, accuracies, summary};
use super::code_corpus::OTHER;
use super::spoken_corpus::{Texts, texts};
use super::trigrams;
use crate::manifest::Manifest;
use crate::package::write_model;

/// The Declaration is short, but the only text here that is not about software, so it is repeated up to this size.
const DECLARATION_BYTES: usize = 150_000;
const SOFTWARE_BYTES: usize = 700_000;
/// Comments are often typed without accents, so one line in so many is also learned that way.
const UNACCENTED: usize = 7;
/// The lengths of the held-out texts in bytes, in turn.
const LENGTHS: [usize; 5] = [16, 24, 40, 70, 150];
const HELD_OUT_A_LANGUAGE: usize = 150;

/// Trains without the Declaration to calibrate on it, and then with it.
pub fn run(manifest: &Manifest) -> Result<()> {
    let texts = texts(manifest)?;
    let mut bundle =
        Bundle { reading: Reading::Words, calibration: Calibration::GENERIC, profiles: profiles(&texts, false)? };
    let mut held_out = Vec::new();
    for (truth, (_, texts)) in texts.iter().enumerate().filter(|(_, (name, _))| **name != OTHER) {
        let lines = texts.declaration.iter().cycle().zip(LENGTHS.iter().cycle()).take(HELD_OUT_A_LANGUAGE);
        held_out.extend(lines.map(|(line, &length)| (truth, ending(line, length))));
    }
    let cases = calibrate::cases(&Panel::new(&bundle)?, &held_out);
    bundle.calibration = calibrate::fit(&cases);
    let names: Vec<&str> = texts.keys().copied().collect();
    println!("{:?}\n{}", bundle.calibration, summary(&names, &accuracies(&cases, &bundle.calibration, names.len())));
    bundle.profiles = profiles(&texts, true)?;
    write_model("spoken-languages.bin", &bundle.to_bytes()?)
}

fn profiles(texts: &BTreeMap<&'static str, Texts>, with_declaration: bool) -> Result<Vec<Profile<'static>>> {
    let profile = |(&name, texts): (&&'static str, &Texts)| {
        let bytes = |lines: &[String]| lines.iter().map(String::len).sum::<usize>().max(1);
        let repeats = if with_declaration { DECLARATION_BYTES.div_ceil(bytes(&texts.declaration)) } else { 0 };
        let declaration = texts.declaration.iter().step_by(bytes(&texts.declaration).div_ceil(2 * SOFTWARE_BYTES));
        let software = texts.software.iter().step_by(bytes(&texts.software).div_ceil(2 * SOFTWARE_BYTES));
        let lines = software.chain(std::iter::repeat_n(declaration, repeats).flatten());
        let unaccented: Vec<String> = lines.clone().step_by(UNACCENTED).map(|line| without_accents(line)).collect();
        let trigrams =
            trigrams::train(lines.chain(&unaccented).map(String::as_str), Reading::Words, model_bytes(name))?;
        Ok(Profile { name, class: if name == OTHER { Class::Other } else { Class::Language }, trigrams, tokens: None })
    };
    texts.par_iter().map(profile).collect()
}

fn without_accents(line: &str) -> String {
    line.nfd().filter(|c| !('\u{300}'..='\u{36f}').contains(c)).nfc().collect()
}

/// A language that has its script to itself needs little more than its alphabet.
fn model_bytes(language: &str) -> usize {
    match language {
        OTHER => 16_000,
        "ja" | "zh" => 24_000,
        "ko" => 12_000,
        "el" | "he" | "hi" | "th" => 7000,
        _ => 17_000,
    }
}

/// At most the last `bytes` of a line.
fn ending(line: &str, bytes: usize) -> &str {
    (line.len().saturating_sub(bytes)..).find_map(|start| line.get(start..)).unwrap_or(line)
}
