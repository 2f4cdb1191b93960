//! The training text, as the model's symbols. Each package's is cached in `english/`: delete that folder after a
//! change to how prose is read.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use flate2::read::GzDecoder;
use meant::Language;
use meant::correct::{Sentence, Source as Place, parts};
use meant::internals::{TextFormat, sentences, sentences_of_document};
use rayon::prelude::*;
use walkdir::WalkDir;

use super::markup::Markup::{self, *};
use crate::fetch::cache_dir;
use crate::manifest::{Manifest, Role, Source};
use crate::package::Package;

/// A package of documents: its name, a part of the wanted files' paths, how they end, and their markup.
type Documents = (&'static str, &'static str, &'static str, Markup);

const DOCUMENTS: &[Documents] = &[
    ("apache2-doc", "/manual/en/", ".html", Html),
    ("botocore", "/data/", "service-2.json.gz", Json("documentation")),
    ("cmake-doc", "/_sources/", ".txt", Plain),
    ("erlang-doc", "/", ".html", Html),
    ("ghc-doc", "/users_guide/", ".html", Html),
    ("golang-1.19-src", "/src/", ".go", Comments),
    ("google-api-python-client", "/documents/", ".json", Json("description")),
    ("libboost1.81-doc", "/doc/html/", ".html", Html),
    ("llvm-14-doc", "/_sources/", ".txt", Plain),
    ("nodejs-doc", "/api/", ".md.gz", Markdown),
    ("postgresql-doc-15", "/html/", ".html", Html),
    ("python-django-doc", "/html/", ".html", Html),
    ("python-sqlalchemy-doc", "/html/", ".html", Html),
    ("python3.11-doc", "/_sources/", ".txt", Plain),
    ("rust-web-src", "/", ".md", Markdown),
    ("rust-web-src", "/", ".rs", Comments),
    ("sotu", "/speeches/19", ".txt", Plain),
    ("sotu", "/speeches/20", ".txt", Plain),
    ("sqlite3-doc", "/", ".html", Html),
    ("wordnet-base", "/wordnet/data.", "", Glosses),
];
/// Folders of other people's code, among it copies and a fork of packages on the scoreboard.
const COPIED: &[&str] = &["vendor", "node_modules", "rustc_thread_pool", "rustc-perf", "testdata"];
const MIN_SENTENCE_LENGTH: usize = 3;

/// What one package gives.
pub struct Text {
    pub package: String,
    /// One a line, each once, with a blank between symbols.
    pub sentences: String,
    /// The words in its identifiers, with a blank between them.
    pub name_parts: String,
}

/// The documents, and the comments of the `model` packages.
pub fn load(manifest: &Manifest) -> Result<Vec<Text>> {
    let has_text = |source: &&Source| source.role == Role::Model || DOCUMENTS.iter().any(|it| it.0 == source.name);
    let sources: Vec<&Source> = manifest.sources().iter().filter(has_text).collect();
    for (name, ..) in DOCUMENTS {
        ensure!(sources.iter().any(|source| source.name == *name), "the manifest has no package `{name}`");
    }
    sources.par_iter().map(|source| cached(source).with_context(|| format!("cannot read {}", source.name))).collect()
}

fn cached(source: &Source) -> Result<Text> {
    let folder = cache_dir()?.join("english");
    let path = folder.join(format!("{}.txt", source.sha256));
    if !path.exists() {
        fs::create_dir_all(&folder)?;
        let unfinished = path.with_extension("part");
        fs::write(&unfinished, extract(source)?)?;
        fs::rename(unfinished, &path)?;
    }
    let file = fs::read_to_string(path)?;
    let (name_parts, sentences) = file.split_once('\n').context("its cached text is empty")?;
    Ok(Text { package: source.name.clone(), sentences: sentences.into(), name_parts: name_parts.into() })
}

/// A line of name parts, and then the sentences.
fn extract(source: &Source) -> Result<String> {
    let (mut name_parts, mut lines) = (BTreeSet::new(), Vec::new());
    let root = source.unpacked()?;
    if let Some(language) = Language::from_id(&source.language) {
        for file in Package::load(source, language)?.files {
            lines.extend(symbols(&sentences(&file.facts, &file.text)));
            name_parts.extend(file.facts.words.counts.keys().flat_map(|name| parts(name)).map(str::to_lowercase));
        }
        let readme = fs::read_to_string(root.join("README.md")).unwrap_or_default();
        lines.extend(symbols(&sentences_of_document(TextFormat::Markdown, &readme)));
    }
    for &(_, middle, ending, markup) in DOCUMENTS.iter().filter(|it| it.0 == source.name) {
        let walk = WalkDir::new(&root).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| !COPIED.iter().any(|name| entry.file_name() == *name)) {
            let entry = entry?;
            let path = format!("/{}", entry.path().strip_prefix(&root)?.display());
            if entry.file_type().is_file() && path.contains(middle) && path.ends_with(ending) {
                let (format, text) = markup.reduce(read_text(entry.path())?)?;
                lines.extend(symbols(&sentences_of_document(format, &text)));
            }
        }
    }
    let mut seen = HashSet::new();
    let distinct: Vec<&str> = lines.iter().map(String::as_str).filter(|line| seen.insert(*line)).collect();
    Ok(format!("{}\n{}", Vec::from_iter(name_parts).join(" "), distinct.join("\n")))
}

fn symbols(sentences: &[Sentence]) -> Vec<String> {
    let wanted = sentences.iter().filter(|it| it.source != Place::Name && it.tokens.len() >= MIN_SENTENCE_LENGTH);
    wanted.map(|it| it.tokens.iter().map(|token| token.symbol()).collect::<Vec<_>>().join(" ")).collect()
}

/// A file's text, unzipped if its name says so.
pub fn read_text(path: &Path) -> Result<String> {
    let mut bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    if path.extension().is_some_and(|extension| extension == "gz") {
        GzDecoder::new(&std::mem::take(&mut bytes)[..]).read_to_end(&mut bytes)?;
    }
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
