//! Reads a package's manifest, and helps each language to pick it apart.

use std::path::Path;

use serde_json::Value;

use super::error::FileError;
use super::read::read_text;
use crate::Language;
use crate::resolve::Manifest;

/// The language whose manifest has this path's name.
pub fn manifest_language(path: &Path) -> Option<Language> {
    let name = path.file_name()?;
    Language::ALL.iter().copied().find(|language| name == language.semantics().manifest_name())
}

pub fn read_manifest(path: &Path, language: Language) -> Result<Manifest, FileError> {
    parse(&read_text(path, None)?, path.parent().unwrap_or(path), language).map_err(FileError::Manifest)
}

pub fn from_toml(text: &str) -> Result<Value, String> {
    toml::from_str(text).map_err(|error| {
        let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
        format!("{} at line {}", error.message(), 1 + before.matches('\n').count())
    })
}

pub fn parse(text: &str, folder: &Path, language: Language) -> Result<Manifest, String> {
    let mut manifest = language.packages().parse_manifest(text, folder)?;
    manifest.dependencies.sort_unstable();
    manifest.dependencies.dedup();
    Ok(manifest)
}

pub fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

pub fn pairs(table: &Value) -> impl Iterator<Item = (&str, &Value)> {
    table.as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), value))
}

pub fn keys(table: &Value) -> impl Iterator<Item = &str> {
    pairs(table).map(|(key, _)| key)
}

pub fn values(table: &Value) -> impl Iterator<Item = &Value> {
    pairs(table).map(|(_, value)| value)
}
