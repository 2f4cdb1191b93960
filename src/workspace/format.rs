//! Decides what a file holds. Both front ends ask here, and nowhere else.

use std::path::Path;

use super::declared::Declared;
use super::git_settings::comment_char;
use super::guess::guess;
use super::root::has_marker;
use super::sample::sample_file;
use crate::Language;
use crate::prose::TextFormat;

const COMMIT_MESSAGES: &[&str] = &["COMMIT_EDITMSG", "MERGE_MSG", "TAG_EDITMSG"];
/// Files that are prose even with no extension.
const PROSE_NAMES: &[&str] =
    &["readme", "changelog", "changes", "history", "news", "contributing", "hacking", "todo", "faq"];
/// Words in the name of a legal text, which is not the user's to change, or of a list of people.
const FOREIGN_WORDS: &[&str] =
    &["license", "licenses", "licence", "licences", "copying", "notice", "notices", "authors", "contributors"];
/// Words in the name of a text file that a program reads or writes.
const DATA_WORDS: &[&str] = &[
    "requirements",
    "constraints",
    "cmakelists",
    "cmakecache",
    "robots",
    "words",
    "wordlist",
    "stopwords",
    "dictionary",
    "log",
    "output",
    "expected",
];
/// Folders whose documents are the input or output of programs.
const DATA_FOLDERS: &[&str] =
    &["testdata", "test_data", "test-data", "fixtures", "__fixtures__", "snapshots", "__snapshots__", "licenses"];
/// Folders in which that holds for plain text, though a Markdown file there is still for people.
const PLAIN_DATA_FOLDERS: &[&str] = &["test", "tests", "__tests__", "data", "logs", "requirements"];

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileFormat {
    Code(Language),
    Text(TextFormat),
}

/// The format of a text that may change, such as an editor's buffer.
///
/// A language id comes first, then the file's name, then a modeline or shebang, and a guess last.
#[derive(Clone, Copy, Debug)]
pub struct BufferFormat {
    decider: Decider,
    current: Option<FileFormat>,
}

#[derive(Clone, Copy, Debug)]
enum Decider {
    /// The id or the name has settled it.
    Name,
    /// The name is that of something unchecked, unless the text declares otherwise.
    Declaration,
    /// The name says nothing.
    Guess { fallback: Option<FileFormat> },
}

impl BufferFormat {
    /// `language_id` is empty where there is no editor, or the editor has none to give.
    pub fn new(language_id: &str, path: &Path) -> BufferFormat {
        let (by_id, by_name) = (FileFormat::from_id(language_id).map(|it| it.at(path)), FileFormat::from_path(path));
        let (decider, current) = if !names_no_language(language_id) {
            (Decider::Name, by_id.or(by_name))
        } else if by_name.is_some() || Declared::by_extension(path).is_some() {
            (Decider::Name, by_name)
        } else if path.extension().is_some() || is_data(path, TextFormat::Plain) {
            (Decider::Declaration, None)
        } else {
            (Decider::Guess { fallback: by_id }, by_id)
        };
        BufferFormat { decider, current }
    }

    /// The format now, or `None` if the text is not checked. `text` is called only if the answer depends on it, and
    /// may leave out the middle of a long text.
    pub fn revise<T: AsRef<str>>(&mut self, text: impl FnOnce() -> T) -> Option<FileFormat> {
        if !matches!(self.decider, Decider::Name) {
            let text = text();
            self.current = match (Declared::in_text(text.as_ref()), self.decider) {
                (Some(declared), _) => FileFormat::declared(declared),
                (None, Decider::Guess { fallback }) => guess(text.as_ref(), self.current, fallback),
                (None, _) => None,
            };
        }
        self.current
    }
}

/// Editors call whatever they do not know plain text, or nothing at all.
pub fn names_no_language(language_id: &str) -> bool {
    ["", "plaintext", "text"].contains(&language_id)
}

impl FileFormat {
    /// The format of a file that a walk came across. Nobody asked for that very file, so nothing is guessed.
    pub fn of_listed_file(path: &Path) -> Option<FileFormat> {
        let script = || FileFormat::declared(Declared::in_text(&sample_file(path).ok()?)?);
        FileFormat::from_path(path).or_else(|| path.extension().is_none().then(script)?)
    }

    fn declared(declared: Declared) -> Option<FileFormat> {
        FileFormat::from_id(declared.language?)
    }

    /// The format that a file's name stands for, or `None` if it is not checked.
    pub fn from_path(path: &Path) -> Option<FileFormat> {
        let document = || text_format(path).filter(|&format| !is_data(path, format)).map(FileFormat::Text);
        Language::from_path(path).map(FileFormat::Code).or_else(document)
    }

    /// The format that a language id stands for, in VS Code or Neovim.
    pub fn from_id(id: &str) -> Option<FileFormat> {
        match id {
            "markdown" => Some(FileFormat::Text(TextFormat::Markdown)),
            "plaintext" | "text" | "restructuredtext" | "rst" => Some(FileFormat::Text(TextFormat::Plain)),
            "git-commit" | "gitcommit" => Some(FileFormat::Text(TextFormat::CommitMessage(None))),
            _ => Language::from_id(id).map(FileFormat::Code),
        }
    }

    /// The same, with the settings that hold for a file at `path`.
    pub fn at(self, path: &Path) -> FileFormat {
        match self {
            FileFormat::Text(TextFormat::CommitMessage(_)) => {
                FileFormat::Text(TextFormat::CommitMessage(comment_char(path)))
            }
            other => other,
        }
    }

    /// One language id for each format.
    pub fn ids() -> impl Iterator<Item = &'static str> {
        Language::ALL.iter().map(|language| language.id()).chain(["markdown", "plaintext", "git-commit"])
    }

    pub fn language(self) -> Option<Language> {
        match self {
            FileFormat::Code(language) => Some(language),
            FileFormat::Text(_) => None,
        }
    }
}

fn text_format(path: &Path) -> Option<TextFormat> {
    let name = path.file_name()?.to_str()?;
    match path.extension().and_then(|it| it.to_str()).map(str::to_ascii_lowercase).as_deref() {
        Some("md" | "markdown") => Some(TextFormat::Markdown),
        Some("txt" | "rst") => Some(TextFormat::Plain),
        None if COMMIT_MESSAGES.contains(&name) => Some(TextFormat::CommitMessage(comment_char(path))),
        None if is_among(name, PROSE_NAMES) => Some(TextFormat::Plain),
        _ => None,
    }
}

/// Whether a document's name or place shows that it is not the project's own prose.
fn is_data(path: &Path, format: TextFormat) -> bool {
    let is_plain = format == TextFormat::Plain && path.extension().is_none_or(|it| !it.eq_ignore_ascii_case("rst"));
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let marks_data = |word| is_among(word, FOREIGN_WORDS) || is_plain && is_among(word, DATA_WORDS);
    let holds_data = |folder: &Path| {
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        is_among(&name, DATA_FOLDERS) || is_plain && (is_among(&name, PLAIN_DATA_FOLDERS) || name.ends_with("-info"))
    };
    // The folders above the project say nothing about it.
    let is_in_project = |folder: &Path| {
        let mut below = path.ancestors().skip(1).take_while(|inner| inner.starts_with(folder));
        !below.any(has_marker) && folder.ancestors().any(has_marker)
    };
    stem.split(|c: char| !c.is_ascii_alphabetic()).any(marks_data)
        || path.ancestors().skip(1).find(|folder| holds_data(folder)).is_some_and(is_in_project)
}

fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| name.eq_ignore_ascii_case(known))
}
