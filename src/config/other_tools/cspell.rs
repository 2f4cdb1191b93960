//! The settings of cspell, and of its extension for VS Code.

use std::path::{Component, Path, PathBuf};

use serde_json::Value;

use super::files::{Files, patterns_of_type};
use super::{OtherTools, Section, comma_separated, items, strings};

pub const EDITOR_SETTINGS: &str = ".vscode/settings.json";
/// The folders whose files configure the folder above them.
const SETTINGS_FOLDERS: [&str; 2] = [".vscode", ".config"];
const ROOT_VARIABLES: [&str; 4] = ["${workspaceFolder}", "${workspaceRoot}", "${root}", "${cwd}"];
/// The others are programs.
const DATA_EXTENSIONS: [&str; 5] = ["json", "jsonc", "yaml", "yml", "toml"];

pub fn file_names() -> impl Iterator<Item = String> {
    let plain = DATA_EXTENSIONS.into_iter().filter(|&it| it != "toml").map(|it| format!("cspell.{it}"));
    let names = plain.chain(DATA_EXTENSIONS.map(|it| format!("cspell.config.{it}"))).chain(["cSpell.json".to_owned()]);
    let anywhere = names.flat_map(|name| ["", ".", ".config/", ".config/."].map(|prefix| format!("{prefix}{name}")));
    anywhere.chain(["cspell.json", "cSpell.json", ".cspell.json"].map(|name| format!(".vscode/{name}")))
}

/// `folder` holds the file.
pub fn read(settings: &Value, folder: &Path, tools: &mut OtherTools) {
    let is_nested = SETTINGS_FOLDERS.iter().any(|name| folder.ends_with(name));
    let project = folder.parent().filter(|_| is_nested).unwrap_or(folder);
    Reader { folder, project, glob_root: project.to_owned(), tools }.read_file(settings);
}

/// The extension's keys are cspell's own after `cSpell.`, and its paths start from the workspace.
pub fn read_editor_settings(settings: &Value, folder: &Path, tools: &mut OtherTools) {
    let pairs = settings.as_object().into_iter().flatten();
    let own = pairs.filter_map(|(key, value)| Some((key.strip_prefix("cSpell.")?, value.clone())));
    read(&own.collect(), folder.parent().unwrap_or(folder), tools);
}

struct Reader<'a> {
    folder: &'a Path,
    project: &'a Path,
    glob_root: PathBuf,
    tools: &'a mut OtherTools,
}

impl Reader<'_> {
    fn read_file(mut self, settings: &Value) {
        if !settings.is_object() {
            return;
        }
        if let Some(root) = settings["globRoot"].as_str() {
            self.glob_root = self.path(root);
        }
        for import in strings(&settings["import"]) {
            let is_data =
                Path::new(import).extension().is_some_and(|it| DATA_EXTENSIONS.iter().any(|data| it == *data));
            if is_data && !import.contains("://") {
                self.tools.imports.push(self.path(import));
                // Without a dot in front, it may also be a package's file.
                let in_package = (!import.starts_with('.')).then(|| self.project.join("node_modules").join(import));
                self.tools.imports.extend(in_package);
            }
        }
        self.read_scope(settings, &[]);
        let ignored = self.files(&settings["ignorePaths"]);
        self.tools.sections.push(Section::excluding(vec![ignored]));
        for settings in items(&settings["overrides"]) {
            let files = [self.files(&settings["filename"])];
            self.read_scope(settings, &files);
        }
    }

    /// The settings for `files`, and those in them for single languages.
    fn read_scope(&mut self, settings: &Value, files: &[Files]) {
        self.add_sections(settings, files);
        for settings in items(&settings["languageSettings"]).iter().filter(|it| is_for_english(it)) {
            let files = [files, &[self.files_of_languages(&settings["languageId"])]].concat();
            self.add_sections(settings, &files);
        }
    }

    fn add_sections(&mut self, settings: &Value, files: &[Files]) {
        let mut section = self.section(settings, files);
        // A project that switches all of cspell off says nothing about its prose.
        section.is_excluded = !files.is_empty() && settings["enabled"] == false;
        for written in strings(&settings["dictionaries"]) {
            let name = written.trim_start_matches('!');
            section.switches.push((name.to_owned(), (written.len() - name.len()).is_multiple_of(2)));
        }
        for definition in items(&settings["dictionaryDefinitions"]) {
            self.define(definition["name"].as_str().unwrap_or_default(), definition, files);
        }
        for (name, definition) in settings["customDictionaries"].as_object().into_iter().flatten() {
            let name = definition["name"].as_str().unwrap_or(name);
            self.define(name, definition, files);
            section.switches.push((name.to_owned(), definition != false));
        }
        self.tools.sections.push(section);
    }

    fn define(&mut self, name: &str, definition: &Value, files: &[Files]) {
        // Others are compiled, or have to be fetched.
        let is_list =
            |path: &&str| !path.contains("://") && ![".gz", ".trie", ".btrie"].iter().any(|it| path.ends_with(it));
        let word_files = strings(&definition["path"]).filter(is_list).map(|path| self.path(path)).collect();
        let section = Section { dictionary: Some(name.to_owned()), word_files, ..self.section(definition, files) };
        self.tools.sections.push(section);
    }

    fn section(&self, settings: &Value, files: &[Files]) -> Section {
        let mut section = Section { files: files.to_vec(), ..Section::default() };
        let words = ["words", "ignoreWords", "userWords"].into_iter().flat_map(|key| strings(&settings[key]));
        words.for_each(|word| section.words.add(word));
        section
    }

    fn files(&mut self, patterns: &Value) -> Files {
        let patterns: Vec<&str> = items(patterns).iter().filter_map(|it| it.as_str().or(it["glob"].as_str())).collect();
        Files::rooted(&self.glob_root, &patterns, &mut self.tools.bad_patterns)
    }

    /// `*` is every language, and `!` leaves one out.
    fn files_of_languages(&mut self, ids: &Value) -> Files {
        let (left_out, named): (Vec<&str>, Vec<&str>) = comma_separated(ids).partition(|id| id.starts_with('!'));
        let named = if named.is_empty() { vec!["*"] } else { named };
        let left_out = left_out.iter().flat_map(|id| patterns_of_language(&id[1..])).map(|it| format!("!{it}"));
        let patterns: Vec<String> =
            named.into_iter().flat_map(patterns_of_language).map(str::to_owned).chain(left_out).collect();
        Files::patterns(patterns.iter().map(String::as_str), &mut self.tools.bad_patterns)
    }

    fn path(&self, written: &str) -> PathBuf {
        let in_project = ROOT_VARIABLES.iter().find_map(|variable| written.strip_prefix(variable));
        let (start, rest) = in_project.map_or((self.folder, written), |it| (self.project, it.trim_start_matches('/')));
        Path::new(rest).components().fold(start.to_owned(), |mut path, component| {
            match component {
                Component::CurDir => {}
                Component::ParentDir => _ = path.pop(),
                _ => path.push(component),
            }
            path
        })
    }
}

fn is_for_english(settings: &Value) -> bool {
    let mut locales = comma_separated(&settings["locale"]).peekable();
    locales.peek().is_none() || locales.any(|locale| locale == "*" || locale.starts_with("en"))
}

/// The patterns for one of VS Code's language ids.
fn patterns_of_language(id: &str) -> Vec<&'static str> {
    let file_type = match id {
        "*" => return vec!["*"],
        "git-commit" | "commit-msg" => return vec!["COMMIT_EDITMSG"],
        "javascript" => return vec!["*.js", "*.cjs", "*.mjs"],
        "javascriptreact" => return vec!["*.jsx"],
        "typescript" => return vec!["*.ts", "*.cts", "*.mts"],
        "typescriptreact" => return vec!["*.tsx"],
        "plaintext" | "text" => "txt",
        "restructuredtext" => "rst",
        "shellscript" => "sh",
        "latex" => "tex",
        "dockerfile" => "docker",
        "makefile" => "make",
        _ => id,
    };
    patterns_of_type(file_type).collect()
}
