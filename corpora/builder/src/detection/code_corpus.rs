//! Samples of each programming language, and of what is none of them, from the pinned packages.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use fastrand::Rng;
use meant::Language;
use meant::classify::SAMPLE_BYTES;
use meant::internals::Declared;
use rayon::prelude::*;
use walkdir::WalkDir;

use super::{extracts, logs};
use crate::fetch::{is_copied, is_written};
use crate::manifest::{Manifest, Role, Source};

pub const PROSE: &str = "prose";
pub const LOG: &str = "log";
/// Code and data in languages that have no model.
pub const OTHER: &str = "other";

/// Data packages that were pinned for another use, and the classes that they add to.
const BORROWED: &[(&str, &[&str])] = &[
    ("golang-1.19-src", &["go", "c", "shellscript", OTHER]),
    ("libboost1.81-doc", &["cpp", "html"]),
    ("postgresql-doc-15", &["sql", "html"]),
    ("python3.11-doc", &[PROSE, "html", "python"]),
    ("rust-web-src", &["yaml", "shellscript", "toml", "json", "typescript", LOG, OTHER]),
    ("sotu", &[PROSE]),
];
const OTHER_EXTENSIONS: &str = "asm awk bat clj cmake cr csv d dart diff el elm erl ex exs f90 fs graphql hrl jl lisp \
    m mk ml mm nim nix pas patch pl pm po proto ps1 r s scala tcl tex tf tsv v vim wit zig";

const SAMPLES_A_CLASS: f32 = 3000.0;
const FILES_A_PROJECT: usize = 60;
const MAX_FILE_BYTES: u64 = 400_000;
/// A project's share of a class grows with the square root of its text, up to this much text.
const AMPLE_BYTES: usize = 150_000;
/// One project in so many is held out of each class.
const HELD_OUT: usize = 5;
/// The lengths of samples in lines, equally likely. Zero stands for a whole file.
const LENGTHS: [usize; 10] = [0, 0, 2, 4, 6, 10, 10, 10, 10, 25];

pub struct Sample {
    pub class: &'static str,
    pub project: usize,
    pub text: String,
    pub is_whole: bool,
    pub is_held_out: bool,
}

type Texts = BTreeMap<&'static str, Vec<String>>;

pub fn samples(manifest: &Manifest) -> Result<Vec<Sample>> {
    let borrowed = |source: &Source| BORROWED.iter().find(|it| it.0 == source.name).map(|it| it.1);
    let is_used = |source: &&Source| match source.role {
        Role::Model | Role::Tuning => true,
        Role::Data => source.language == "detection" || borrowed(source).is_some(),
        Role::Audit => false,
    };
    let sources: Vec<&Source> = manifest.sources().iter().filter(is_used).collect();
    let roots: Vec<PathBuf> = sources.iter().map(|source| source.unpacked()).collect::<Result<_>>()?;
    let mut projects: Vec<Texts> = sources.par_iter().zip(&roots).map(|(it, root)| texts(root, borrowed(it))).collect();
    let prose: Vec<&str> = projects.iter().filter_map(|it| it.get(PROSE)).flatten().map(String::as_str).collect();
    let logs = logs::made_up(&prose);
    projects.extend(logs.into_iter().map(|logs| Texts::from([(LOG, logs)])));

    let mut classes: BTreeMap<&str, Vec<(usize, &[String])>> = BTreeMap::new();
    for (project, texts) in projects.iter().enumerate() {
        texts.iter().for_each(|(class, texts)| classes.entry(class).or_default().push((project, texts)));
    }
    Ok(classes.into_iter().flat_map(|(class, projects)| draw(class, projects)).collect())
}

fn draw(class: &'static str, mut projects: Vec<(usize, &[String])>) -> Vec<Sample> {
    let bytes = |texts: &[String]| texts.iter().map(|text| text.len().min(SAMPLE_BYTES)).sum::<usize>();
    let share = |texts: &[String]| (bytes(texts).min(AMPLE_BYTES) as f32).sqrt();
    projects.sort_by_key(|&(_, texts)| std::cmp::Reverse(bytes(texts)));
    let total: f32 = projects.iter().map(|&(_, texts)| share(texts)).sum();
    let substantial = projects.iter().filter(|&&(_, texts)| bytes(texts) >= SAMPLE_BYTES).count();
    eprintln!("{class}: {} projects, {substantial} with {SAMPLE_BYTES} bytes or more", projects.len());
    let mut rng = Rng::with_seed(0);
    let mut samples = Vec::new();
    for (rank, &(project, texts)) in projects.iter().enumerate() {
        // A small project is not read over and over.
        let count = ((SAMPLES_A_CLASS * share(texts) / total).ceil() as usize).min(bytes(texts).div_ceil(150));
        for _ in 0..count {
            let length = LENGTHS[rng.usize(..LENGTHS.len())];
            let text = restyle(class, cut(&texts[rng.usize(..texts.len())], length, &mut rng), &mut rng);
            if class != "markdown" || extracts::has_markup(&text) {
                samples.push(Sample { class, project, text, is_whole: length == 0, is_held_out: rank % HELD_OUT == 2 });
            }
        }
    }
    samples
}

/// Now and then, a way of writing that people paste and packages seldom ship.
fn restyle(class: &str, text: String, rng: &mut Rng) -> String {
    let words = || text.split_whitespace();
    match (class, rng.usize(..8)) {
        ("sql", 0 | 1) => text.to_lowercase(),
        ("json", 0) | ("css", 0) => words().collect(),
        ("json", 1) => words().collect::<Vec<_>>().join(" "),
        (PROSE, 0) => words().take(rng.usize(3..10)).collect::<Vec<_>>().join(" ").to_lowercase(),
        (PROSE, 1) => words().take(rng.usize(3..100)).collect::<Vec<_>>().join(" "),
        _ => text,
    }
}

/// So many lines that are not blank, from anywhere in the text.
fn cut(text: &str, length: usize, rng: &mut Rng) -> String {
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    let start = if length == 0 { 0 } else { rng.usize(..=lines.len().saturating_sub(length)) };
    let chosen = lines[start..].iter().take(if length == 0 { usize::MAX } else { length });
    chosen.flat_map(|line| line.chars().chain(['\n'])).take(SAMPLE_BYTES).collect()
}

/// A package's texts by class: of all classes, or of those that are `wanted`.
fn texts(root: &Path, wanted: Option<&[&str]>) -> Texts {
    let mut kinds: BTreeMap<String, Vec<PathBuf>> = BTreeMap::new();
    let walk = WalkDir::new(root).sort_by_file_name().into_iter();
    for entry in walk.filter_entry(|it| !is_copied(&it.file_name().to_string_lossy(), None)).flatten() {
        if entry.metadata().is_ok_and(|it| it.is_file() && it.len() <= MAX_FILE_BYTES) {
            let extension = entry.path().extension().unwrap_or_default().to_string_lossy().to_lowercase();
            kinds.entry(extension).or_default().push(entry.into_path());
        }
    }
    let has_cpp = ["cpp", "cc", "hpp", "mm", "m"].iter().any(|extension| kinds.contains_key(*extension));
    let mut found = Texts::new();
    for (extension, mut paths) in kinds {
        Rng::with_seed(0).shuffle(&mut paths);
        let is_known = extension.is_empty() || class_by_name(&paths[0], &extension).is_some();
        let read = |path: &PathBuf| Some(classified(path.strip_prefix(root).ok()?, &extension, read(path)?, has_cpp));
        // A manual has examples on few of its pages.
        let limit = FILES_A_PROJECT * if extension == "html" { 10 } else { 3 };
        for (class, text) in paths.iter().filter(|_| is_known).take(limit).filter_map(read).flatten() {
            if wanted.is_none_or(|wanted| wanted.contains(&class)) && !text.trim().is_empty() {
                found.entry(class).or_default().push(text);
            }
        }
    }
    for texts in found.values_mut() {
        Rng::with_seed(0).shuffle(texts);
        let mut bytes = 0;
        texts.retain(|text| {
            bytes += text.len().min(SAMPLE_BYTES);
            bytes <= FILES_A_PROJECT * SAMPLE_BYTES / 2
        });
    }
    found
}

fn read(path: &Path) -> Option<String> {
    fs::read_to_string(path).ok().filter(|text| !text.contains(['\0', '\x1b']))
}

fn class_by_name(path: &Path, extension: &str) -> Option<&'static str> {
    match extension {
        "h" => Some("c"),
        "txt" | "rst" => Some(PROSE),
        "orig" if path.ends_with("Cargo.toml.orig") => Some("toml"),
        "log" | "stderr" | "stdout" => Some(LOG),
        _ if OTHER_EXTENSIONS.split(' ').any(|other| other == extension) => Some(OTHER),
        _ => Declared::by_extension(path)?.language,
    }
}

/// The texts in one file, each with its class.
fn classified(path: &Path, extension: &str, text: String, has_cpp: bool) -> Vec<(&'static str, String)> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let class = match class_by_name(path, extension) {
        _ if ["Makefile", "Dockerfile", "CMakeLists.txt"].contains(&&*name) => Some(OTHER),
        _ if extension.is_empty() => Declared::in_text(&text).map(|declared| declared.language.unwrap_or(OTHER)),
        _ if extension == "h" => extracts::header_class(&text, has_cpp),
        Some(PROSE) => {
            let typed = ("python", extracts::typed_at_prompts(&text));
            return [typed].into_iter().chain(extracts::is_prose(&text).then_some((PROSE, text))).collect();
        }
        Some("html") if extracts::wraps_other_text(&text) => return extracts::from_html(&text),
        class => class,
    };
    let Some(class) = class else { return Vec::new() };
    let script = ["javascript", "typescript"].contains(&class).then_some(Language::JavaScript);
    let is_built = path.iter().any(|part| is_copied(&part.to_string_lossy(), script));
    // Data and markup may well have long lines.
    if is_built || !(is_written(&text, script) || ["json", "xml", "html", "markdown"].contains(&class)) {
        return Vec::new();
    }
    let mut texts = if class == "markdown" { extracts::from_markdown(&text) } else { Vec::new() };
    texts.push((class, text));
    texts
}
