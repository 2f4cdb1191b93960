//! The words that a project has already told typos, codespell or cspell to accept.

use std::path::Path;

use serde_json::Value;

/// The files in which they keep them, beside the manifests.
pub const OTHER_TOOLS_FILES: &[&str] = &[
    "typos.toml",
    "_typos.toml",
    ".typos.toml",
    ".codespellrc",
    "setup.cfg",
    "cspell.json",
    ".cspell.json",
    "cspell.jsonc",
    "cspell.config.json",
    "cspell.yaml",
    "cspell.yml",
    "cspell.config.yaml",
    "cspell.config.yml",
    ".vscode/cspell.json",
    ".vscode/settings.json",
];

/// What one such file holds.
#[derive(Debug, Default)]
pub struct WordLists {
    pub words: Vec<String>,
    /// Files of more words, relative to this one's folder.
    pub files: Vec<String>,
}

impl WordLists {
    pub fn parse(path: &Path, text: &str) -> Result<WordLists, String> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let mut lists = WordLists::default();
        if !["typos", "codespell", "cspell", "cSpell"].iter().any(|tool| name.contains(tool) || text.contains(tool)) {
            return Ok(lists);
        }
        let root: Value = match name.rsplit('.').next() {
            Some("toml") => toml::from_str(text).map_err(|error| error.message().to_owned())?,
            Some("json" | "jsonc") => {
                jsonc_parser::parse_to_serde_value(text, &Default::default()).map_err(|error| error.to_string())?
            }
            Some("yaml" | "yml") => serde_norway::from_str(text).map_err(|error| error.to_string())?,
            _ => {
                let mut ini = configparser::ini::Ini::new();
                ini.set_multiline(true);
                serde_json::json!(ini.read(text.to_owned())?)
            }
        };
        let typos =
            [&root["tool"], &root["package"]["metadata"], &root["workspace"]["metadata"]].map(|it| &it["typos"]);
        typos.into_iter().chain(name.contains("typos").then_some(&root)).for_each(|section| lists.add_typos(section));
        [&root["tool"], &root].into_iter().for_each(|it| lists.add_codespell(&it["codespell"]));
        lists.add_cspell(if name.contains("cspell") { &root } else { &root["cspell"] });
        ["cSpell.words", "cSpell.ignoreWords"].into_iter().for_each(|key| lists.words.extend(strings(&root[key])));
        Ok(lists)
    }

    /// A word that is "corrected" to itself is accepted.
    fn add_typos(&mut self, section: &Value) {
        let by_type = section["type"].as_object().into_iter().flat_map(|types| types.values());
        for settings in by_type.chain([&section["default"]]) {
            let pairs = ["extend-words", "extend-identifiers"]
                .into_iter()
                .filter_map(|key| settings[key].as_object())
                .flatten();
            self.words.extend(pairs.filter(|(typed, meant)| meant == typed).map(|(word, _)| word.clone()));
        }
    }

    fn add_codespell(&mut self, section: &Value) {
        self.words.extend(strings(&section["ignore-words-list"]));
        self.files.extend(strings(&section["ignore-words"]));
    }

    fn add_cspell(&mut self, section: &Value) {
        self.words.extend(strings(&section["words"]).chain(strings(&section["ignoreWords"])));
        let dictionaries = section["dictionaryDefinitions"].as_array().into_iter().flatten();
        let paths = dictionaries.filter_map(|dictionary| dictionary["path"].as_str());
        // Others are compiled, or have to be fetched.
        self.files.extend(paths.filter(|path| path.ends_with(".txt") && !path.contains("://")).map(str::to_owned));
    }
}

/// The words of a file with one on each line.
pub fn word_list(text: &str) -> impl Iterator<Item = String> {
    text.lines().filter_map(|line| line.split('#').next()?.split_whitespace().next()).map(str::to_owned)
}

/// The items of a list, or of a string with commas between them.
fn strings(value: &Value) -> impl Iterator<Item = String> {
    let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().filter_map(Value::as_str);
    items.flat_map(|item| item.split([',', '\n'])).map(|item| item.trim().to_owned()).filter(|item| !item.is_empty())
}
