//! Which findings are asked about together, in what order, and what an answer makes of each.

use std::path::PathBuf;

use rustc_hash::FxHashSet;

use crate::check::{Finding, Kind};
use crate::containers::escaped;
use crate::syntax::Span;
use crate::workspace::{CheckedFile, FileFormat, Review};

/// What the findings of one question have in common.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Topic {
    /// One word may be a slip for different names in different scopes.
    Code {
        text: String,
        best_fix: String,
    },
    Declaration {
        project: PathBuf,
        sort: &'static str,
        name: String,
        part: String,
        offset: usize,
    },
    Word(String),
    /// A real word, whose context alone makes it wrong. It is known by how many findings follow it in its file, which
    /// neither an edit nor an answer to an earlier question changes.
    Choice {
        file: usize,
        later: usize,
    },
}

/// Findings that get one answer, each as the position of its file and its own position there.
pub struct Question {
    pub places: Vec<(usize, usize)>,
    pub is_rename: bool,
    pub number: usize,
    /// How many questions there are, with those that have been asked.
    pub total: usize,
    topic: Topic,
}

/// Lasts through several checks of the same files.
#[derive(Default)]
pub struct Questions {
    files: Vec<usize>,
    /// What has been asked about since the last check, and what was left as it is before that.
    asked: FxHashSet<Topic>,
    settled: Vec<Topic>,
    count: usize,
    checks: usize,
}

impl Questions {
    /// Starts on the findings of a check.
    pub fn start(&mut self, review: &Review) {
        self.settled.drain(..).for_each(|topic| _ = self.asked.remove(&topic));
        (self.files, self.checks) = (review.editable_files(), self.checks + 1);
    }

    /// The next question about the findings as they are now.
    pub fn next(&mut self, review: &Review) -> Option<Question> {
        let places = |&file: &usize| (0..review.report.files[file].findings.len()).map(move |at| (file, at));
        // A later check cannot tell which choices of word were skipped.
        let is_open =
            |topic: &Topic| !self.asked.contains(topic) && (self.checks == 1 || !matches!(topic, Topic::Choice { .. }));
        let all = self.files.iter().flat_map(places).map(|place| (Topic::of(review, place), place));
        let open: Vec<(Topic, (usize, usize))> = all.filter(|(topic, _)| is_open(topic)).collect();
        let topic = open.iter().min_by_key(|(topic, place)| (topic.stage(), *place))?.0.clone();
        let places = open.iter().filter(|it| it.0 == topic).map(|it| it.1).collect();
        let total = self.count + FxHashSet::from_iter(open.iter().map(|it| &it.0)).len();
        self.asked.insert(topic.clone());
        self.count += 1;
        Some(Question {
            places,
            is_rename: matches!(topic, Topic::Declaration { .. }),
            number: self.count,
            total,
            topic,
        })
    }

    /// Says that a question's findings were fixed. Any like them in a later check are new.
    pub fn settle(&mut self, question: Question) {
        self.settled.push(question.topic);
    }
}

impl Topic {
    fn of(review: &Review, (at, index): (usize, usize)) -> Topic {
        let (file, finding) = (&review.report.files[at], &review.report.files[at].findings[index]);
        match finding.kind {
            Kind::Spelling if finding.rename.is_some() => {
                let name = finding.whole_name(&file.text);
                let offset = finding.span.start as usize - (name.as_ptr() as usize - file.text.as_ptr() as usize);
                let project = review.project_of(at).to_owned();
                Topic::Declaration {
                    project,
                    sort: sort(file),
                    name: name.to_owned(),
                    part: finding.text.clone(),
                    offset,
                }
            }
            Kind::Spelling => Topic::Word(finding.text.to_lowercase()),
            Kind::WordChoice => {
                let later = file.findings[index + 1..].iter().filter(|it| it.kind == Kind::WordChoice).count();
                Topic::Choice { file: at, later }
            }
            _ => Topic::Code { text: finding.text.clone(), best_fix: finding.fixes[0].text.clone() },
        }
    }

    /// Questions are asked in this order.
    fn stage(&self) -> u8 {
        match self {
            Topic::Code { .. } => 0,
            Topic::Declaration { .. } => 1,
            Topic::Word(_) => 2,
            Topic::Choice { .. } => 3,
        }
    }
}

/// Files of one sort share their names.
fn sort(file: &CheckedFile) -> &'static str {
    match file.format {
        FileFormat::Code(language) => language.family().id(),
        FileFormat::Notebook => "notebook",
        _ => "markup",
    }
}

/// A fix as the user reads it. A notebook's are as its JSON has them.
pub fn readable(file: &CheckedFile, text: &str) -> String {
    let unescaped = || serde_json::from_str(&format!("\"{text}\"")).ok();
    (file.format == FileFormat::Notebook).then(unescaped).flatten().unwrap_or_else(|| text.to_owned())
}

/// The edits, in order, that give `findings` of one file the `answer` that was chosen for the text `asked`.
pub fn edits(file: &CheckedFile, findings: &[&Finding], asked: &str, answer: &str) -> Vec<(Span, String)> {
    let mut edits = Vec::new();
    for finding in findings {
        let new = if finding.text == asked { answer.to_owned() } else { in_case_of(&finding.text, asked, answer) };
        let new = if file.format == FileFormat::Notebook { escaped(&new) } else { new };
        edits.push((finding.span, new.clone()));
        // A fixed import takes its uses along.
        let Some(rename) = &finding.rename else { continue };
        edits.extend(rename.uses.iter().map(|&span| match rename.shorthands.contains(&span) {
            true => (span, format!("{}: {new}", finding.text)),
            false => (span, new.clone()),
        }));
    }
    edits.sort_by_key(|&(span, _)| span);
    edits.dedup_by(|later, earlier| later.0.start < earlier.0.end);
    edits
}

/// `answer`, which replaces `asked`, with the capitals that it needs to replace `text`.
fn in_case_of(text: &str, asked: &str, answer: &str) -> String {
    let is_shouted = |word: &str| !word.contains(char::is_lowercase);
    let has_capital = |word: &str| word.starts_with(char::is_uppercase);
    if is_shouted(text) {
        return answer.to_uppercase();
    }
    let answer = if is_shouted(asked) { answer.to_lowercase() } else { answer.to_owned() };
    let (first, rest) = answer.split_at(answer.chars().next().map_or(0, char::len_utf8));
    match (has_capital(text), has_capital(asked)) {
        (true, _) => first.to_uppercase() + rest,
        (false, true) => first.to_lowercase() + rest,
        (false, false) => answer,
    }
}
