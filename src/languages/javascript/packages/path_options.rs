//! `jsconfig.json` and `tsconfig.json` to [`PathOptions`].

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::resolve::{Mapping, PathOptions};
use crate::workspace::OncePerPath;
use crate::workspace::Reader;
use crate::workspace::manifest::{items, pairs};
use crate::workspace::normalise;

const NAMES: &[&str] = &["jsconfig.json", "tsconfig.json"];
/// Stands for the folder of the file that the chain of `extends` starts from.
const OWN_FOLDER: &str = "${configDir}";
/// Ends a chain of `extends` that a link makes endless.
const MAX_EXTENDED_FILES: usize = 32;

/// The options that hold in each folder.
#[derive(Default)]
pub struct CompilerSettings(OncePerPath<Vec<PathOptions>>);

impl CompilerSettings {
    /// Those of the nearest folder that has any. Which of its files and their `references` covers a source file is
    /// not worked out, so all count.
    pub fn path_options(&self, reader: &Reader, folder: &Path) -> &[PathOptions] {
        let mut found = folder.ancestors().map(|folder| self.0.get(folder, || options_in(reader, folder)));
        found.find(|options| !options.is_empty()).map_or(&[], Vec::as_slice)
    }
}

fn options_in(reader: &Reader, folder: &Path) -> Vec<PathOptions> {
    let own: Vec<Settings> = NAMES.iter().filter_map(|name| Settings::read(reader, &folder.join(name))).collect();
    let references = own.iter().flat_map(|it| items(&it.json["references"])).filter_map(|it| it["path"].as_str());
    let referred: Vec<Settings> = references.filter_map(|path| Settings::find(reader, &folder.join(path))).collect();
    // A reference to another folder is to another project.
    let all = own.into_iter().chain(referred.into_iter().filter(|it| it.folder == folder));
    all.filter_map(|settings| path_options(&settings.with_bases(reader), folder)).collect()
}

/// `chain` has the files that override others first.
fn path_options(chain: &[Settings], own_folder: &Path) -> Option<PathOptions> {
    let option = |key: &str| chain.iter().find_map(|it| Some((&it.folder, it.json["compilerOptions"].get(key)?)));
    let expanded = |value: &Value| Some(value.as_str()?.replace(OWN_FOLDER, own_folder.to_str()?));
    let locate = |folder: &Path, value: &Value| Some(normalise(&folder.join(expanded(value)?)));

    let mut options = PathOptions::default();
    if let Some((folder, paths)) = option("paths") {
        options.paths_base.clone_from(folder);
        for (key, targets) in pairs(paths) {
            let targets = items(targets).filter_map(expanded);
            options.paths.extend(targets.map(|target| Mapping { key: key.to_owned(), target }));
        }
    }
    if let Some(base) = option("baseUrl").and_then(|(folder, value)| locate(folder, value)) {
        options.paths_base.clone_from(&base);
        options.base_url = Some(base);
    }
    if let Some((folder, roots)) = option("rootDirs") {
        options.root_folders = items(roots).filter_map(|root| locate(folder, root)).collect();
    }
    (options != PathOptions::default()).then_some(options)
}

/// One file of settings.
struct Settings {
    path: PathBuf,
    folder: PathBuf,
    json: Value,
}

impl Settings {
    fn read(reader: &Reader, path: &Path) -> Option<Settings> {
        let text = reader.text(path)?;
        let json = jsonc_parser::parse_to_serde_value(text.trim_start_matches('\u{feff}'), &Default::default()).ok()?;
        Some(Settings { path: path.to_owned(), folder: normalise(path.parent()?), json })
    }

    /// The file that `path` names, with or without its ending, or by its folder.
    fn find(reader: &Reader, path: &Path) -> Option<Settings> {
        let mut with_ending = path.as_os_str().to_owned();
        with_ending.push(".json");
        let places = [path.to_owned(), with_ending.into(), path.join("tsconfig.json")];
        places.iter().find_map(|place| Settings::read(reader, &normalise(place)))
    }

    fn with_bases(self, reader: &Reader) -> Vec<Settings> {
        let (mut chain, mut waiting) = (Vec::<Settings>::new(), vec![self]);
        while let Some(settings) = waiting.pop().filter(|_| chain.len() < MAX_EXTENDED_FILES) {
            if chain.iter().any(|earlier| earlier.path == settings.path) {
                continue;
            }
            let extends = &settings.json["extends"];
            let names = items(extends).chain([extends]).filter_map(Value::as_str);
            waiting.extend(names.filter_map(|name| settings.base(reader, name)));
            chain.push(settings);
        }
        chain
    }

    fn base(&self, reader: &Reader, name: &str) -> Option<Settings> {
        if name.starts_with('.') {
            return Settings::find(reader, &self.folder.join(name));
        }
        self.folder.ancestors().find_map(|folder| Settings::find(reader, &folder.join("node_modules").join(name)))
    }
}
