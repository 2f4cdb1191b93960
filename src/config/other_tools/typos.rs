//! The settings of typos.

use serde_json::Value;

use super::files::{Files, patterns_of_type};
use super::{OtherTools, Section, Words, strings};

pub fn read(settings: &Value, tools: &mut OtherTools) {
    if !settings.is_object() {
        return;
    }
    let excluded = Files::patterns(strings(&settings["files"]["extend-exclude"]), &mut tools.bad_patterns);
    tools.sections.push(Section::excluding(vec![excluded]));
    tools.sections.push(Section { words: words(&settings["default"]), ..Section::default() });
    for (name, settings) in settings["type"].as_object().into_iter().flatten() {
        let mut patterns: Vec<&str> = patterns_of_type(name).collect();
        patterns.extend(strings(&settings["extend-glob"]));
        tools.sections.push(Section {
            files: vec![Files::patterns(patterns, &mut tools.bad_patterns)],
            is_excluded: settings["check-file"] == false,
            words: words(settings),
            ..Section::default()
        });
    }
}

fn words(settings: &Value) -> Words {
    let mut words = Words::default();
    accepted(&settings["extend-words"]).for_each(|word| words.add(word));
    accepted(&settings["extend-identifiers"]).for_each(|identifier| words.add_identifier(identifier));
    words
}

/// What is "corrected" to itself.
fn accepted(corrections: &Value) -> impl Iterator<Item = &str> {
    corrections.as_object().into_iter().flatten().filter(|(typed, meant)| meant == typed).map(|(it, _)| it.as_str())
}
