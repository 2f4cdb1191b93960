//! What the server and `meant check` read. For a text, the first byte chooses the format.

use std::path::PathBuf;
use std::sync::Arc;

use meant::Language;
use meant::internals::{
    Container, Contribution, Notation, Options, Outside, PastRun, Project, ProjectCounts, Snapshot, Summary,
    TextFormat, analyse, check, check_document, next_message, pack, safe_edits, unpack, with_line_feeds,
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

/// Packs a source file, spoils the bytes where the first four say, and reads them as each thing that the cache holds.
pub fn cache(bytes: &[u8]) {
    read_as_cached(bytes);
    let Some((&[first, second, flipped, length], rest)) = bytes.split_first_chunk() else { return };
    let Some((choice, text)) = split(rest) else { return };
    let Ok(facts) = analyse(Language::ALL[choice], &text, None) else { return };
    let summary = Summary::of_source(&facts);
    let again = summary.facts().expect("what was packed can be unpacked");
    assert_eq!(
        (&again.exprs, &again.tokens.texts, &again.tokens.starts),
        (&facts.exprs, &facts.tokens.texts, &facts.tokens.starts)
    );
    let mut counts = ProjectCounts::default();
    counts.replace("/a".as_ref(), &Contribution::default(), &summary.contribution().expect("it has counts"));
    for mut packed in [summary.storage.read().expect("it is in memory").into_owned(), pack(&counts)] {
        let at = usize::from(u16::from_le_bytes([first, second])) % packed.len();
        packed.iter_mut().skip(at).take(length.into()).for_each(|byte| *byte ^= flipped);
        read_as_cached(&packed);
    }
}

/// With and without a sound checksum around them.
fn read_as_cached(bytes: &[u8]) {
    let summary = Summary { language: None, storage: Arc::new(bytes.to_vec()) };
    let _ = (summary.contribution(), summary.facts(), summary.token_texts(), summary.without_body());
    let _ = (unpack::<ProjectCounts>(bytes), unpack::<PastRun>(bytes), PastRun::read(bytes));
    for file in [bytes.to_vec(), Snapshot::start(bytes, bytes)] {
        let Some(snapshot) = Snapshot::read(file.len() as u64, std::io::Cursor::new(file)) else { continue };
        let _ = snapshot.counts();
        snapshot.records().filter_map(|(_, record)| record.entry.summary()).for_each(|summary| _ = summary.facts());
    }
}

pub fn markup(bytes: &[u8]) {
    let Some((choice, text)) = split(bytes) else { return };
    let notation = Notation::from_id(["html", "vue", "svelte"][choice]).expect("the table has it");
    contained(Container::Markup(notation, notation.scripts.expect("it has scripts")), &text);
}

/// The text is a stored notebook, or a cell of one.
pub fn notebook(bytes: &[u8]) {
    let Some((choice, text)) = split(bytes) else { return };
    match choice {
        0 => contained(Container::Notebook, &text),
        1 => contained(Container::Cells, &format!("\0 python\n{text}")),
        _ => contained(Container::Cells, &format!("\0 markdown\n{text}")),
    }
}

fn contained(container: Container, text: &str) {
    let Ok(facts) = container.analyse(text, None) else { return };
    let mut project = Project::new(PathBuf::from("/"));
    project.insert(PathBuf::from("/a"), Arc::new(facts));
    project.set_complete(true);
    for finding in container.check(&project, "/a".as_ref(), text, &Options::default()) {
        assert_eq!(text[finding.span.range()], finding.text);
    }
    // A rename reads the templates too.
    let program = container.program(text).expect("it was analysed");
    for name in text.split(|c: char| !c.is_alphanumeric()).filter(|name| !name.is_empty()).take(8) {
        for mention in program.mentions(text, name) {
            if let Outside::Name(span) | Outside::OwnMember(span) | Outside::Member(span) = mention {
                assert_eq!(&text[span.range()], name);
            }
        }
    }
}

fn split(bytes: &[u8]) -> Option<(usize, String)> {
    let (first, rest) = bytes.split_first()?;
    Some((usize::from(first % 3), with_line_feeds(String::from_utf8_lossy(rest).into_owned())))
}
