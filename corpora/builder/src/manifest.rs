//! The pinned packages of `corpora/manifest.tsv`.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use meant::Language;

use crate::fetch::is_permissive;

/// The languages that have a standard library and a vocabulary of their own. TypeScript shares JavaScript's.
pub const FAMILIES: &[Language] = &[Language::Python, Language::JavaScript, Language::Rust];

const HEADER: &str = "role\tlanguage\tregistry\tname\tversion\tlicence\tfolders\tsha256";

/// The repository's `corpora/` folder.
pub fn corpora_dir() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("")
}

/// Where a package is published.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Registry {
    Pypi,
    Npm,
    Crate,
    Deb,
}

impl Registry {
    pub const ALL: [Registry; 4] = [Registry::Pypi, Registry::Npm, Registry::Crate, Registry::Deb];

    pub fn id(self) -> &'static str {
        match self {
            Registry::Pypi => "pypi",
            Registry::Npm => "npm",
            Registry::Crate => "crate",
            Registry::Deb => "deb",
        }
    }

    pub fn from_id(id: &str) -> Result<Registry> {
        let known = Registry::ALL.into_iter().find(|registry| registry.id() == id);
        known.with_context(|| format!("`{id}` is no registry: use pypi, npm, crate or deb"))
    }
}

/// What a package is used for. No package has two roles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Role {
    /// Word lists, declarations and the like, which a step asks for by name.
    Data,
    /// Code that weights and thresholds are fitted on.
    Tuning,
    /// Code that token n-grams and the vocabulary of API names are counted from.
    Model,
    /// Code that nothing is trained on, kept to be read for false alarms.
    Audit,
}

impl Role {
    pub const ALL: [Role; 4] = [Role::Data, Role::Tuning, Role::Model, Role::Audit];

    pub fn id(self) -> &'static str {
        match self {
            Role::Data => "data",
            Role::Tuning => "tuning",
            Role::Model => "model",
            Role::Audit => "audit",
        }
    }

    pub fn from_id(id: &str) -> Result<Role> {
        let known = Role::ALL.into_iter().find(|role| role.id() == id);
        known.with_context(|| format!("`{id}` is no role: use data, tuning, model or audit"))
    }
}

/// One pinned package. [`Source::unpacked`] and [`Source::files`] give its contents.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    pub role: Role,
    /// The id of a programming language, or any other word for data, such as `english`.
    pub language: String,
    pub registry: Registry,
    pub name: String,
    pub version: String,
    pub licence: String,
    /// The folders or files whose code is read; all of the package if there are none.
    pub folders: Vec<String>,
    /// The checksum of the archive, in hexadecimal.
    pub sha256: String,
}

impl Source {
    fn parse(row: &str) -> Result<Source> {
        let cells: Vec<&str> = row.split('\t').collect();
        let [role, language, registry, name, version, licence, folders, sha256] = cells[..] else {
            bail!("expected 8 columns, found {}", cells.len());
        };
        let source = Source {
            role: Role::from_id(role)?,
            language: language.into(),
            registry: Registry::from_id(registry)?,
            name: name.into(),
            version: version.into(),
            licence: licence.into(),
            folders: folders.split(',').filter(|folder| *folder != ".").map(String::from).collect(),
            sha256: sha256.into(),
        };
        source.validate()?;
        Ok(source)
    }

    pub fn validate(&self) -> Result<()> {
        let Source { role, language, name, version, licence, sha256, .. } = self;
        for word in [language, name, version] {
            ensure!(is_plain(word), "`{word}` cannot be a package's name, version or language");
        }
        ensure!(*role == Role::Data || Language::from_id(language).is_some(), "`{language}` is no checked language");
        ensure!(is_permissive(licence), "the licence of {name}, `{licence}`, is not known to be permissive");
        ensure!(sha256.len() == 64 && sha256.bytes().all(|b| b.is_ascii_hexdigit()), "`{sha256}` is no SHA-256 sum");
        Ok(())
    }

    fn row(&self) -> String {
        let Source { role, language, registry, name, version, licence, folders, sha256 } = self;
        let folders = if folders.is_empty() { ".".into() } else { folders.join(",") };
        [role.id(), language, registry.id(), name, version, licence, &folders, sha256].join("\t")
    }
}

/// Whether a word is safe both as a client's argument and in a path.
pub fn is_plain(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '@')
        && word.chars().all(|c| c.is_ascii_alphanumeric() || "@/._-+:~".contains(c))
        && !word.contains("..")
        && (word.starts_with('@') || !word.contains('/'))
}

/// Every pinned package.
#[derive(Debug)]
pub struct Manifest {
    sources: Vec<Source>,
    /// The families whose own tables are built.
    pub families: Vec<Language>,
}

impl Manifest {
    fn path() -> PathBuf {
        corpora_dir().join("manifest.tsv")
    }

    pub fn load() -> Result<Manifest> {
        let path = Manifest::path();
        let read = || Manifest::parse(&fs::read_to_string(&path)?);
        read().with_context(|| format!("cannot read {}", path.display()))
    }

    fn parse(text: &str) -> Result<Manifest> {
        let mut lines = text.lines();
        ensure!(lines.next() == Some(HEADER), "line 1: expected the columns `{HEADER}`");
        let mut sources = Vec::new();
        let mut seen = HashSet::new();
        for (row, number) in lines.zip(2..) {
            let source = Source::parse(row).with_context(|| format!("line {number}"))?;
            ensure!(
                seen.insert((source.registry, source.name.clone())),
                "line {number}: {} is pinned twice",
                source.name
            );
            sources.push(source);
        }
        Ok(Manifest { sources, families: FAMILIES.to_vec() })
    }

    pub fn save(&self) -> Result<()> {
        let rows: String = self.sources.iter().map(|source| source.row() + "\n").collect();
        fs::write(Manifest::path(), format!("{HEADER}\n{rows}")).context("cannot write the manifest")
    }

    /// Adds a package, in place of any earlier pin of it.
    pub fn insert(&mut self, source: Source) {
        self.sources.retain(|old| (old.registry, &old.name) != (source.registry, &source.name));
        self.sources.push(source);
        self.sources.sort_by(|a, b| (a.role, &a.language, &a.name).cmp(&(b.role, &b.language, &b.name)));
    }

    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// The data package of that name.
    pub fn data(&self, name: &str) -> Result<&Source> {
        let found = self.sources.iter().find(|source| source.role == Role::Data && source.name == name);
        found.with_context(|| format!("the manifest has no data package `{name}`"))
    }

    /// The packages of code in one role and language, ordered by name.
    pub fn code(&self, role: Role, language: Language) -> Vec<&Source> {
        self.sources.iter().filter(|source| source.role == role && source.language == language.id()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(role: &str, name: &str, licence: &str) -> String {
        format!("{role}\trust\tcrate\t{name}\t1.0.0\t{licence}\tsrc,tests\t{}", "a".repeat(64))
    }

    fn error(rows: &[String]) -> String {
        format!("{:#}", Manifest::parse(&format!("{HEADER}\n{}", rows.join("\n"))).unwrap_err())
    }

    #[test]
    fn a_row_is_written_as_it_was_read() {
        let row = row("model", "one", "MIT OR Apache-2.0");
        let source = Source::parse(&row).unwrap();
        assert_eq!(source.folders, ["src", "tests"]);
        assert_eq!(source.row(), row);
    }

    #[test]
    fn bad_rows_are_named() {
        assert!(error(&[row("model", "one", "GPL-3.0")]).contains("line 2: the licence of one"));
        assert!(error(&[row("model", "../one", "MIT")]).contains("`../one` cannot be"));
        assert!(
            error(&[row("model", "one", "MIT"), row("audit", "one", "MIT")]).contains("line 3: one is pinned twice")
        );
        assert!(error(&["model\trust".into()]).contains("found 2"));
    }

    #[test]
    fn nothing_from_the_scoreboard_is_pinned() {
        let scoreboard = fs::read_to_string(corpora_dir().join("../benches/scoreboard/packages.tsv")).unwrap();
        let stem =
            |name: &str| name.to_lowercase().trim_start_matches('@').split(['-', '_', '/']).next().unwrap().to_owned();
        let mut banned: HashSet<(&str, String)> = HashSet::new();
        for row in scoreboard.lines().skip(1) {
            let cells: Vec<&str> = row.split('\t').collect();
            banned.insert((cells[0], stem(cells[1])));
        }
        assert!(banned.contains(&("rust", "clap".into())));
        // These carry a copy or a fork of a package on the scoreboard.
        banned.extend(["pip", "quart"].map(|name| ("python", name.into())));
        for source in Manifest::load().unwrap().sources() {
            assert!(
                !banned.contains(&(&source.language, stem(&source.name))),
                "{} is kin to the scoreboard",
                source.name
            );
        }
    }
}
