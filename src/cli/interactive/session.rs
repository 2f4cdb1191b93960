//! Asks each question, and carries out its answer.

use std::io::{self, Write};

use console::Key;
use rayon::ThreadPool;

use super::keyboard::{Keyboard, Stop};
use super::questions::{Question, Questions, edits, readable};
use crate::check::{Finding, Kind};
use crate::cli::formats::text;
use crate::cli::summary::counted;
use crate::cli::terminal::{self, visible};
use crate::workspace::{CheckedFile, Problem, ProjectRename, Report, Request, Review, Warning, check_inputs};

/// Of a question's findings, so many are shown in full, and so many more by their lines alone.
const MAX_SHOWN: usize = 2;
const MAX_LISTED: usize = 12;
/// How much of a listed line is shown on each side of the finding.
const CONTEXT_CHARS: usize = 36;
const MAX_FILES_NAMED: usize = 8;
/// Each has a digit.
const MAX_FIXES: usize = 9;

/// Leaves in `report` what remains, and gives the number of findings that were fixed.
pub fn review(report: &mut Report, request: &Request, pool: &ThreadPool) -> Result<usize, String> {
    let keyboard = Keyboard::open().map_err(|error| format!("signals cannot be handled: {error}"))?;
    let (mut questions, mut fixed) = (Questions::default(), 0);
    loop {
        let review = Review::new(report, request, pool);
        let mut session = Session { review, keyboard: &keyboard, has_failed: false };
        let outcome = session.ask_all(&mut questions);
        fixed += session.review.fixed;
        if outcome.is_err() {
            // Ends the prompt's line, if there still is a terminal.
            let _ = say("");
        }
        if outcome.is_err() || session.review.fixed == 0 {
            return Ok(fixed);
        }
        // One finding can hide another, and what was typed may be a typo too.
        let _ = say("Checking again.\n");
        let earlier = std::mem::replace(report, pool.install(|| check_inputs(request, &|_| {})));
        report.problems.extend(earlier.problems.into_iter().filter(|problem| problem.is_failure));
        report.problems.sort_unstable();
        report.problems.dedup();
    }
}

struct Session<'a> {
    review: Review<'a>,
    keyboard: &'a Keyboard,
    /// Whether an edit for the present question could not be made.
    has_failed: bool,
}

/// Writes a line, any part of which may come from a file.
fn say(line: &str) -> io::Result<()> {
    writeln!(io::stdout(), "{}", visible(line))
}

impl Session<'_> {
    fn finding(&self, (file, at): (usize, usize)) -> (&CheckedFile, &Finding) {
        let file = &self.review.report.files[file];
        (file, &file.findings[at])
    }

    fn ask_all(&mut self, questions: &mut Questions) -> Result<(), Stop> {
        questions.start(&self.review);
        while let Some(question) = questions.next(&self.review) {
            let fixed = self.review.fixed;
            self.ask(&question)?;
            if !std::mem::take(&mut self.has_failed) && self.review.fixed > fixed {
                questions.settle(question);
            }
        }
        Ok(())
    }

    fn ask(&mut self, question: &Question) -> Result<(), Stop> {
        self.show(question)?;
        let (file, finding) = self.finding(question.places[0]);
        let fixes: Vec<String> = finding.fixes.iter().take(MAX_FIXES).map(|fix| readable(file, &fix.text)).collect();
        let (typo, word) = (readable(file, &finding.text), readable(file, finding.word()));
        // A real word in the wrong place is not to be accepted everywhere, and a broken keyword nowhere.
        let may_add = !matches!(finding.kind, Kind::WordChoice | Kind::Keyword);
        let Some(renames) = self.plan(question, &fixes) else { return Ok(()) };
        for (at, fix) in fixes.iter().enumerate() {
            match renames.get(at) {
                Some(rename) => say(&format!("  {}  {}", at + 1, self.describe(rename)))?,
                None if fix.is_empty() => say(&format!("  {}  delete it", at + 1))?,
                None => say(&format!("  {}  `{fix}`", at + 1))?,
            }
        }
        let digits = if fixes.len() > 1 { format!("1-{}", fixes.len()) } else { "1".to_owned() };
        let add = if may_add { ", [a]dd the word" } else { "" };
        let keys: String = ('1'..).take(fixes.len()).chain("tsq".chars()).chain(may_add.then_some('a')).collect();
        loop {
            let is_settled =
                match self.choose(&format!("[{digits}] fix, [t]ype another, [s]kip{add}, [q]uit: "), &keys)? {
                    'q' => return Err(Stop),
                    's' => true,
                    'a' => self.add_word(question, &word)?,
                    't' => match self.keyboard.line(&visible(&format!("Replace `{typo}` with: ")))? {
                        Some(typed) if typed != typo => self.take(question, typed, None)?,
                        _ => false,
                    },
                    digit => {
                        let at = digit as usize - '1' as usize;
                        self.take(question, fixes[at].clone(), renames.get(at))?
                    }
                };
            if is_settled {
                return Ok(say("")?);
            }
        }
    }

    fn show(&self, Question { places, number, total, .. }: &Question) -> io::Result<()> {
        let times = if places.len() > 1 { format!(", in {} places", places.len()) } else { String::new() };
        say(&format!("Question {number} of {total}{times}"))?;
        let (shown, others) = places.split_at(places.len().min(MAX_SHOWN));
        for &place in shown {
            let (file, finding) = self.finding(place);
            text::write_findings(&mut anstream::stdout(), file, std::slice::from_ref(finding))?;
        }
        let (lines, others) = others.split_at(others.len().min(MAX_LISTED));
        for &place in lines {
            let (file, finding) = self.finding(place);
            say(&in_one_line(file, finding))?;
        }
        if !others.is_empty() {
            let files = others.chunk_by(|a, b| a.0 == b.0).map(|it| self.finding(it[0]).0.path.display().to_string());
            say(&format!("And {} more in {}.", others.len(), listed(files.collect())))?;
        }
        Ok(())
    }

    fn describe(&self, rename: &ProjectRename) -> String {
        format!("`{}` in {}", rename.new_name, rename.summary([]))
    }

    /// Waits for one of `keys`.
    fn choose(&self, prompt: &str, keys: &str) -> Result<char, Stop> {
        write!(io::stdout(), "{prompt}").and_then(|()| io::stdout().flush())?;
        loop {
            if let Key::Char(key) = self.keyboard.key()?
                && keys.contains(key.to_ascii_lowercase())
            {
                say(key.encode_utf8(&mut [0; 4]))?;
                return Ok(key.to_ascii_lowercase());
            }
        }
    }

    /// One rename for each replacement, or none if the question is not about a declaration. `None` after a failure.
    fn plan(&mut self, question: &Question, replacements: &[String]) -> Option<Vec<ProjectRename>> {
        if !question.is_rename {
            return Some(Vec::new());
        }
        let findings: Vec<_> = question.places.iter().map(|&place| (place.0, self.finding(place).1.span)).collect();
        self.review.plan(&findings, replacements).map_err(|problem| self.fail(vec![problem])).ok()
    }

    /// Makes the fix, unless the user thinks better of it. `offered` is its rename, if the user has seen that.
    fn take(&mut self, question: &Question, answer: String, offered: Option<&ProjectRename>) -> Result<bool, Stop> {
        if !question.is_rename {
            self.replace(question, &answer);
            return Ok(true);
        }
        // The files may have changed while the question was open, so only a new plan has all the uses.
        let Some(rename) = self.plan(question, &[answer]).and_then(|mut it| it.pop()) else { return Ok(true) };
        if rename.warnings.contains(&Warning::Invalid) {
            say(&format!("`{}` is not a valid name.", rename.new_name))?;
            return Ok(false);
        }
        let is_as_offered = offered.is_some_and(|it| it.summary([]) == rename.summary([]));
        if !is_as_offered || rename.warnings.iter().any(|it| it.is_grave()) {
            let prompt = visible(&format!("Change to {}? [y/n] ", self.describe(&rename)));
            if self.choose(&prompt, "yn")? == 'n' {
                return Ok(false);
            }
        }
        match self.review.save(&rename.files) {
            Ok(()) => {
                let files = rename.files.iter().map(|it| self.review.shown(&it.path).display().to_string());
                say(&format!("Saved {}.", listed(files.collect())))?;
            }
            Err(problems) => self.fail(problems),
        }
        Ok(true)
    }

    fn replace(&mut self, Question { places, .. }: &Question, answer: &str) {
        let asked = self.finding(places[0]).1.text.clone();
        for in_file in places.chunk_by(|a, b| a.0 == b.0) {
            let findings: Vec<&Finding> = in_file.iter().map(|&place| self.finding(place).1).collect();
            let edits = edits(self.finding(in_file[0]).0, &findings, &asked, answer);
            if let Err(problems) = self.review.edit(in_file[0].0, edits) {
                self.fail(problems);
            }
        }
    }

    /// Adds it to the list of each project that has it, and says whether that worked.
    fn add_word(&mut self, question: &Question, word: &str) -> Result<bool, Stop> {
        let mut files: Vec<usize> = question.places.iter().map(|place| place.0).collect();
        files.sort_by_key(|&file| self.review.project_of(file));
        files.dedup_by_key(|file| self.review.project_of(*file).to_owned());
        for (done, file) in files.into_iter().enumerate() {
            match self.review.add_word(file, word) {
                Ok(list) => say(&format!("Added `{word}` to {}.", list.display()))?,
                Err(cause) => {
                    terminal::error(&cause);
                    // Once findings have been dropped, the question's places are no longer theirs.
                    return Ok(done > 0);
                }
            }
        }
        Ok(true)
    }

    /// Tells the user now, and again at the end.
    fn fail(&mut self, problems: Vec<Problem>) {
        self.has_failed = true;
        for problem in problems {
            terminal::problem(&problem);
            if !self.review.report.problems.contains(&problem) {
                self.review.report.problems.push(problem);
            }
        }
    }
}

fn in_one_line(file: &CheckedFile, finding: &Finding) -> String {
    let (before, after) = (&file.text[..finding.span.start as usize], &file.text[finding.span.end as usize..]);
    let start = before.char_indices().rev().take(CONTEXT_CHARS).take_while(|it| it.1 != '\n').last();
    let end: String = after.chars().take(CONTEXT_CHARS).take_while(|c| !matches!(c, '\r' | '\n')).collect();
    let (line, start) = (before.matches('\n').count() + 1, start.map_or("", |(at, _)| before[at..].trim_start()));
    format!("{}:{line}: {start}{}{end}", file.path.display(), finding.text)
}

fn listed(mut files: Vec<String>) -> String {
    let others = files.len().saturating_sub(MAX_FILES_NAMED);
    files.truncate(MAX_FILES_NAMED);
    files.extend((others > 0).then(|| format!("and {}", counted(others, "other file"))));
    files.join(", ")
}
