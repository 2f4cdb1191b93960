//! What a project has already told typos, codespell or cspell: the words to accept, and the files to leave alone.

mod codespell;
mod cspell;
mod files;
mod typos;
mod words;

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use serde_json::Value;

use self::files::Files;
pub use self::words::Words;

/// The files in which they keep their settings, beside the manifests.
pub static OTHER_TOOLS_FILES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let names = ["typos.toml", "_typos.toml", ".typos.toml", ".codespellrc", "setup.cfg", cspell::EDITOR_SETTINGS];
    names.into_iter().map(str::to_owned).chain(cspell::file_names()).collect()
});

/// What one such file holds.
#[derive(Debug, Default)]
pub struct OtherTools {
    pub sections: Vec<Section>,
    /// More of cspell's files.
    pub imports: Vec<PathBuf>,
    /// The patterns that could not be read, each with the cause.
    pub bad_patterns: Vec<String>,
}

/// Settings for the prose of some files.
#[derive(Debug, Default)]
pub struct Section {
    /// It is for the files that are among all of these.
    files: Vec<Files>,
    pub is_excluded: bool,
    pub words: Words,
    /// Files of more words.
    pub word_files: Vec<PathBuf>,
    /// If it has this name, its words count only where some section enables it.
    pub dictionary: Option<String>,
    /// The dictionaries that it enables or disables.
    pub switches: Vec<(String, bool)>,
}

impl Section {
    fn excluding(files: Vec<Files>) -> Section {
        Section { files, is_excluded: true, ..Section::default() }
    }

    /// `folder` is the one that its file configures.
    pub fn is_for(&self, folder: &Path, file: &Path) -> bool {
        self.files.iter().all(|files| files.contain(folder, file))
    }
}

impl OtherTools {
    /// Reads a manifest, or one of the [`OTHER_TOOLS_FILES`].
    pub fn parse(path: &Path, text: &str) -> Result<OtherTools, String> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().replace("cSpell", "cspell");
        let mut tools = OtherTools::default();
        if !["typos", "codespell", "cspell", "cSpell"].iter().any(|tool| name.contains(tool) || text.contains(tool)) {
            return Ok(tools);
        }
        let (root, folder) = (parse_value(path, text)?, path.parent().unwrap_or(path));
        let in_manifest = [&root["tool"], &root["package"]["metadata"], &root["workspace"]["metadata"]];
        for settings in in_manifest.map(|it| &it["typos"]).into_iter().chain(name.contains("typos").then_some(&root)) {
            typos::read(settings, &mut tools);
        }
        for settings in [&root["tool"]["codespell"], &root["codespell"]] {
            codespell::read(settings, folder, &mut tools);
        }
        if path.ends_with(cspell::EDITOR_SETTINGS) {
            cspell::read_editor_settings(&root, folder, &mut tools);
        } else {
            cspell::read(if name.contains("cspell") { &root } else { &root["cspell"] }, folder, &mut tools);
        }
        Ok(tools)
    }

    /// Reads one of the [`imports`](Self::imports), which may have any name.
    pub fn parse_import(path: &Path, text: &str) -> Result<OtherTools, String> {
        let (root, mut tools) = (parse_value(path, text)?, OtherTools::default());
        let settings = if path.ends_with("package.json") { &root["cspell"] } else { &root };
        cspell::read(settings, path.parent().unwrap_or(path), &mut tools);
        Ok(tools)
    }
}

fn parse_value(path: &Path, text: &str) -> Result<Value, String> {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("toml") => toml::from_str(text).map_err(|error| error.message().to_owned()),
        Some("json" | "jsonc") => {
            jsonc_parser::parse_to_serde_value(text, &Default::default()).map_err(|error| error.to_string())
        }
        Some("yaml" | "yml") => serde_norway::from_str(text).map_err(|error| error.to_string()),
        _ => {
            let mut ini = configparser::ini::Ini::new();
            ini.set_multiline(true);
            Ok(serde_json::json!(ini.read(text.to_owned())?))
        }
    }
}

/// The items of a list, or a value that stands for a list of one.
fn items(value: &Value) -> &[Value] {
    match value {
        Value::Array(items) => items,
        Value::Null => &[],
        _ => std::slice::from_ref(value),
    }
}

fn strings(value: &Value) -> impl Iterator<Item = &str> {
    items(value).iter().filter_map(Value::as_str)
}

/// The same, where a string may hold several items with commas between them.
fn comma_separated(value: &Value) -> impl Iterator<Item = &str> {
    strings(value).flat_map(|item| item.split([',', '\n'])).map(str::trim).filter(|item| !item.is_empty())
}
