//! What the server and `meant check` read. For a text, the first byte chooses the format.

use std::path::PathBuf;
use std::sync::Arc;

use meant::Language;
use meant::internals::{
    Options, Project, TextFormat, analyse, check, check_document, next_message, safe_edits, with_line_feeds,
};

pub fn framing(mut bytes: &[u8]) {
    while let Some(message) = next_message(&mut bytes).expect("a slice can be read") {
        let again = next_message(&mut &message[..]).expect("a slice can be read");
        assert!(again.is_some(), "a message that is passed on is whole");
    }
}

pub fn prose(bytes: &[u8]) {
    let Some((choice, text)) = split(bytes) else { return };
    let format = [TextFormat::Markdown, TextFormat::Plain, TextFormat::CommitMessage(None)][choice];
    for finding in check_document(&Project::new(PathBuf::from("/")), format, &text, &Options::default()) {
        assert_eq!(text[finding.span.range()], finding.text);
    }
}

pub fn source(bytes: &[u8]) {
    let Some((choice, text)) = split(bytes) else { return };
    let (language, path) =
        [(Language::Python, "/a.py"), (Language::JavaScript, "/a.js"), (Language::Rust, "/main.rs")][choice];
    let Ok(facts) = analyse(language, &text, None) else { return };
    let mut project = Project::new(PathBuf::from("/"));
    project.insert(PathBuf::from(path), Arc::new(facts));
    project.set_complete(true);
    let findings = check(&project, path.as_ref(), &text, &Options::default());
    for finding in &findings {
        assert_eq!(text[finding.span.range()], finding.text);
        assert!((0.0..=1.0).contains(&finding.fixes[0].confidence));
    }
    assert!(safe_edits(&findings).is_sorted_by(|earlier, later| earlier.0.end <= later.0.start));
}

fn split(bytes: &[u8]) -> Option<(usize, String)> {
    let (first, rest) = bytes.split_first()?;
    Some((usize::from(first % 3), with_line_feeds(String::from_utf8_lossy(rest).into_owned())))
}
