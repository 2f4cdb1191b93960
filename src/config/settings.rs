//! The keys of a configuration, as they are written.

use std::collections::BTreeMap;
use std::path::Path;

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use serde::de::{self, IntoDeserializer};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use super::error::explained;
use crate::check::{Kind, Severity};
use crate::correct::Dialect;

/// One file's settings, or one override's. What it leaves unset comes from the settings below it.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case", expecting = "a table of settings")]
pub struct Settings {
    pub words: Vec<String>,
    pub globals: Vec<String>,
    pub exclude: Patterns,
    pub dialect: Option<Spelling>,
    pub min_confidence: Option<Probability>,
    pub kinds: BTreeMap<Kind, Level>,
    pub overrides: Vec<Override>,
}

/// Settings for some paths.
#[derive(Clone, Debug, Deserialize)]
#[serde(from = "WrittenOverride")]
pub struct Override {
    pub paths: Patterns,
    pub settings: Settings,
}

/// Spelled out, since serde cannot refuse the unknown keys of a flattened struct.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case", expecting = "a table with `paths`")]
struct WrittenOverride {
    paths: Patterns,
    #[serde(default)]
    words: Vec<String>,
    #[serde(default)]
    globals: Vec<String>,
    dialect: Option<Spelling>,
    min_confidence: Option<Probability>,
    #[serde(default)]
    kinds: BTreeMap<Kind, Level>,
}

impl From<WrittenOverride> for Override {
    fn from(WrittenOverride { paths, words, globals, dialect, min_confidence, kinds }: WrittenOverride) -> Override {
        Override { paths, settings: Settings { words, globals, dialect, min_confidence, kinds, ..Settings::default() } }
    }
}

impl Settings {
    /// An editor sends its own settings along, `null` for what is not set, and keys in camel case.
    pub fn from_editor(sent: &Value) -> Result<Settings, String> {
        let known = known_entries(sent.get("meant").unwrap_or(sent)).map(|(key, value)| (key, value.clone()));
        serde_json::from_value(known.collect()).map_err(|error| explained(&error.to_string()))
    }

    /// Whether an editor's table sets any of the keys.
    pub fn are_in(sent: &Value) -> bool {
        known_entries(sent).next().is_some()
    }
}

fn known_entries(sent: &Value) -> impl Iterator<Item = (&'static str, &Value)> {
    const KEYS: [&str; 7] = ["words", "globals", "exclude", "dialect", "min-confidence", "kinds", "overrides"];
    let value = |key: &str| sent.get(key).or(sent.get(key.replace("-c", "C"))).filter(|value| !value.is_null());
    KEYS.into_iter().filter_map(move |key| Some((key, value(key)?)))
}

/// Patterns as in `.gitignore`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(try_from = "Vec<String>")]
pub struct Patterns(Option<Gitignore>);

impl TryFrom<Vec<String>> for Patterns {
    type Error = ignore::Error;

    fn try_from(patterns: Vec<String>) -> Result<Patterns, ignore::Error> {
        let mut builder = GitignoreBuilder::new("");
        for pattern in &patterns {
            add_pattern(&mut builder, pattern)?;
        }
        Ok(Patterns(Some(builder.build()?)))
    }
}

fn add_pattern(builder: &mut GitignoreBuilder, pattern: &str) -> Result<(), ignore::Error> {
    let anchored = pattern.strip_prefix("./").map(|rest| format!("/{rest}"));
    builder.add_line(None, anchored.as_deref().unwrap_or(pattern)).map(drop)
}

impl Patterns {
    /// The patterns that can be read. What is wrong with each of the others goes to `bad`.
    pub fn lenient<'a>(patterns: impl IntoIterator<Item = &'a str>, bad: &mut Vec<String>) -> Patterns {
        let mut builder = GitignoreBuilder::new("");
        bad.extend(patterns.into_iter().filter_map(|it| Some(add_pattern(&mut builder, it).err()?.to_string())));
        Patterns(builder.build().map_err(|error| bad.push(error.to_string())).ok())
    }

    /// Whether they match a file or a folder above it. The path is relative to the configuration's folder.
    pub fn matches(&self, file: &Path) -> bool {
        let patterns = self.0.as_ref().filter(|_| !file.has_root());
        patterns.is_some_and(|patterns| patterns.matched_path_or_any_parents(file, false).is_ignore())
    }
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Spelling {
    Any,
    #[serde(alias = "us", alias = "en-US")]
    American,
    #[serde(alias = "uk", alias = "en-GB")]
    British,
}

impl Spelling {
    pub fn dialect(self) -> Option<Dialect> {
        match self {
            Spelling::Any => None,
            Spelling::American => Some(Dialect::American),
            Spelling::British => Some(Dialect::British),
        }
    }
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "f32")]
pub struct Probability(pub f32);

impl TryFrom<f32> for Probability {
    type Error = String;

    fn try_from(value: f32) -> Result<Probability, String> {
        (0.0..=1.0).contains(&value).then_some(Probability(value)).ok_or(format!("{value} is not a number from 0 to 1"))
    }
}

/// Whether a kind is reported, and how loudly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Off,
    /// At the kind's usual severity.
    On,
    At(Severity),
}

impl<'de> Deserialize<'de> for Level {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Level, D::Error> {
        #[derive(Deserialize)]
        #[serde(rename_all = "lowercase")]
        enum Name {
            Off,
            On,
            Hint,
            #[serde(alias = "info")]
            Information,
            Warning,
            Error,
        }
        Ok(match Value::deserialize(deserializer)? {
            Value::Bool(false) => Level::Off,
            Value::Bool(true) => Level::On,
            Value::String(name) => match Name::deserialize(name.into_deserializer())? {
                Name::Off => Level::Off,
                Name::On => Level::On,
                Name::Hint => Level::At(Severity::Hint),
                Name::Information => Level::At(Severity::Information),
                Name::Warning => Level::At(Severity::Warning),
                Name::Error => Level::At(Severity::Error),
            },
            _ => return Err(de::Error::custom("expected a severity, `\"off\"`, `true` or `false`")),
        })
    }
}
