//! All the settings that bear on one file.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::settings::Level;
use super::{Section, Settings};
use crate::check::{Finding, Kind, Options};
use crate::syntax::Name;

/// Lists add up, and of other values the last one counts.
#[derive(Debug, Default)]
pub struct Rules<'a> {
    layers: Vec<&'a Settings>,
    /// What other spell checkers were told about the file.
    sections: Vec<&'a Section>,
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

    /// Adds what other spell checkers were told in `folder`.
    pub fn add_other_tools(&mut self, sections: &'a [Section], folder: &Path, file: &Path) {
        self.sections.extend(sections.iter().filter(|section| section.is_for(folder, file)));
    }

    fn last<T>(&self, value: impl Fn(&Settings) -> Option<T>) -> Option<T> {
        self.layers.iter().rev().find_map(|&settings| value(settings))
    }

    fn level(&self, kind: Kind) -> Option<Level> {
        self.last(|settings| settings.kinds.get(&kind).copied())
    }

    /// What the check itself has to know.
    pub fn options(&self) -> Options {
        Options {
            dialect: self.last(|settings| settings.dialect).and_then(|spelling| spelling.dialect()),
            globals: self.layers.iter().flat_map(|settings| &settings.globals).map(Name::from).collect(),
            kinds_off: Kind::ALL.into_iter().filter(|&kind| self.level(kind) == Some(Level::Off)).collect(),
        }
    }

    /// Drops the findings in `text` that are not wanted, and sets the severity of the others.
    pub fn apply(&self, findings: &mut Vec<Finding>, text: &str) {
        self.apply_other_tools(findings, text);
        let least = self.last(|settings| settings.min_confidence).map_or(0.0, |least| least.0);
        findings.retain_mut(|finding| {
            let level = self.level(finding.kind);
            if let Some(Level::At(severity)) = level {
                finding.severity = severity;
            }
            level != Some(Level::Off) && finding.fixes[0].confidence >= least && !self.lists(finding, text)
        });
    }

    fn apply_other_tools(&self, findings: &mut Vec<Finding>, text: &str) {
        let switches = self.sections.iter().flat_map(|section| &section.switches);
        let switches: FxHashMap<&String, bool> = switches.map(|(name, is_on)| (name, *is_on)).collect();
        let is_enabled = |it: &&&Section| it.dictionary.as_ref().is_none_or(|name| switches.get(name) == Some(&true));
        for section in self.sections.iter().filter(is_enabled) {
            let is_accepted =
                |it: &Finding| section.is_excluded || section.words.accept(it.word(), it.whole_name(text));
            findings.retain(|finding| !(finding.kind.is_prose() && is_accepted(finding)));
        }
    }

    fn lists(&self, finding: &Finding, text: &str) -> bool {
        let is_prose = finding.kind.is_prose();
        let names = [finding.word(), finding.whole_name(text)];
        // In code, a listed `userId` must not hide the slip `userID`.
        let is_named =
            |word: &String| names.iter().any(|name| name == word || is_prose && name.eq_ignore_ascii_case(word));
        self.layers.iter().any(|it| it.words.iter().any(is_named))
    }
}
