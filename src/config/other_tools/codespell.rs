//! The settings of codespell.

use std::path::Path;

use serde_json::Value;

use super::files::Files;
use super::{OtherTools, Section, comma_separated};

pub fn read(settings: &Value, folder: &Path, tools: &mut OtherTools) {
    if !settings.is_object() {
        return;
    }
    let word_files = comma_separated(&settings["ignore-words"]).map(|file| folder.join(file)).collect();
    let mut section = Section { word_files, ..Section::default() };
    comma_separated(&settings["ignore-words-list"]).for_each(|word| section.words.add(word));
    let skipped = Files::wildcards(comma_separated(&settings["skip"]), &mut tools.bad_patterns);
    tools.sections.extend([section, Section::excluding(vec![skipped])]);
}
