//! All the settings that bear on one file.

use std::path::Path;

use super::Settings;
use super::settings::Level;
use crate::check::{Finding, Options};
use crate::syntax::Name;

/// Lists add up, and of other values the last one counts.
#[derive(Debug, Default)]
pub struct Rules<'a> {
    layers: Vec<&'a Settings>,
    /// Whether the file is left unchecked.
    pub is_excluded: bool,
}

impl<'a> Rules<'a> {
    /// Lays `settings`, whose patterns start from `folder`, over the rules for `file`.
    pub fn add(&mut self, settings: &'a Settings, folder: &Path, file: &Path) {
        let file = file.strip_prefix(folder).unwrap_or(file);
        self.is_excluded |= settings.exclude.matches(file);
        self.layers.push(settings);
        self.layers.extend(settings.overrides.iter().filter(|it| it.paths.matches(file)).map(|it| &it.settings));
    }

    fn last<T>(&self, value: impl Fn(&Settings) -> Option<T>) -> Option<T> {
        self.layers.iter().rev().find_map(|&settings| value(settings))
    }

    /// What the check itself has to know.
    pub fn options(&self) -> Options {
        Options {
            dialect: self.last(|settings| settings.dialect).and_then(|spelling| spelling.dialect()),
            globals: self.layers.iter().flat_map(|settings| &settings.globals).map(Name::from).collect(),
        }
    }

    /// Drops the findings in `text` that are not wanted, and sets the severity of the others.
    pub fn apply(&self, findings: &mut Vec<Finding>, text: &str) {
        let least = self.last(|settings| settings.min_confidence).map_or(0.0, |least| least.0);
        findings.retain_mut(|finding| {
            let level = self.last(|settings| settings.kinds.get(&finding.kind).copied());
            if let Some(Level::At(severity)) = level {
                finding.severity = severity;
            }
            level != Some(Level::Off) && finding.fixes[0].confidence >= least && !self.lists(finding, text)
        });
    }

    fn lists(&self, finding: &Finding, text: &str) -> bool {
        let is_prose = finding.kind.is_prose();
        let names = [finding.word(), finding.whole_name(text)];
        // In code, a listed `userId` must not hide the slip `userID`.
        let is_named =
            |word: &String| names.iter().any(|name| name == word || is_prose && name.eq_ignore_ascii_case(word));
        self.layers.iter().any(|it| it.words.iter().any(is_named) || is_prose && it.prose_words.iter().any(is_named))
    }
}
