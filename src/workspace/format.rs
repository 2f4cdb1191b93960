//! Decides what a file holds. Both front ends ask here, and nowhere else.

use std::path::Path;

use super::data_files::{is_data_document, is_data_file};
use super::declared::{Declared, interpreter};
use super::git_settings::comment_char;
use super::guess::guess;
use super::sample::sample_file;
use crate::Language;
use crate::containers::Container;
use crate::prose::{Genre, Notation, TextFormat};

const COMMIT_MESSAGES: &[&str] = &["COMMIT_EDITMSG", "MERGE_MSG", "TAG_EDITMSG"];
/// Files that are prose even with no extension.
const PROSE_NAMES: &[&str] =
    &["readme", "changelog", "changes", "history", "news", "contributing", "hacking", "todo", "faq"];
/// A larger file in no known language is data.
const MAX_UNKNOWN_BYTES: u64 = 256 << 10;

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileFormat {
    Code(Language),
    Text(TextFormat),
    /// Any other text, which no grammar parses, but for the scripts of a page or component.
    Other(&'static Notation),
    /// A Jupyter notebook, as it is stored.
    Notebook,
    /// A notebook as an editor holds it.
    Cells,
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
    /// The name leaves it at `fallback`, unless the text declares otherwise.
    Declaration { fallback: Option<FileFormat> },
    /// The name says nothing.
    Guess { fallback: Option<FileFormat> },
}

impl BufferFormat {
    /// `language_id` is empty where there is no editor, or the editor has none to give.
    pub fn new(language_id: &str, path: &Path) -> BufferFormat {
        let (by_id, by_name) = (FileFormat::from_id(language_id).map(|it| it.at(path)), FileFormat::from_path(path));
        let (decider, current) = if !names_no_language(language_id) {
            // A lock file is YAML to an editor, and a template is HTML.
            let format = match (by_id, by_name) {
                (Some(FileFormat::Other(_)), None) if has_known_name(path) => None,
                (Some(FileFormat::Other(notation)), None) => FileFormat::other(path, notation),
                (Some(FileFormat::Other(_)), Some(FileFormat::Other(_))) => by_name,
                _ => by_id.or(by_name).or_else(|| FileFormat::unknown(path)),
            };
            (Decider::Name, format)
        } else if by_name.is_some() || Declared::by_extension(path).is_some() || notation(path).is_some() {
            (Decider::Name, by_name)
        } else if path.extension().is_some() || is_data_document(path, TextFormat::Plain) {
            let fallback = FileFormat::unknown(path);
            (Decider::Declaration { fallback }, fallback)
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
            self.current = match (FileFormat::declared_in(text.as_ref()), self.decider) {
                (Some(declared), _) => Some(declared),
                (None, Decider::Guess { fallback }) => guess(text.as_ref(), self.current, fallback),
                (None, Decider::Declaration { fallback }) => fallback,
                (None, Decider::Name) => self.current,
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
        let script = || FileFormat::declared_in(&sample_file(path).ok()?);
        let format = FileFormat::from_path(path).or_else(|| path.extension().is_none().then(script)?);
        let size = || path.metadata().map_or(0, |metadata| metadata.len());
        match format {
            Some(FileFormat::Other(notation)) => FileFormat::other(path, notation).filter(|_| size() > 0),
            None => FileFormat::unknown(path).filter(|_| (1..=MAX_UNKNOWN_BYTES).contains(&size())),
            parsed => parsed,
        }
    }

    /// The format that a modeline or a shebang names.
    fn declared_in(text: &str) -> Option<FileFormat> {
        let by_program = || interpreter(text).and_then(Notation::from_interpreter);
        let known = Declared::in_text(text)?.language.and_then(FileFormat::from_id);
        known.or_else(|| Some(FileFormat::Other(by_program().unwrap_or(Notation::unknown()))))
    }

    /// The format that a file's name stands for, or `None` if it stands for data or for nothing.
    pub fn from_path(path: &Path) -> Option<FileFormat> {
        let document = || text_format(path).filter(|&format| !is_data_document(path, format)).map(FileFormat::Text);
        let other = || FileFormat::other(path, notation(path)?);
        let is_checked_notebook = || is_notebook(path) && !is_data_document(path, TextFormat::Markdown);
        let notebook = || is_checked_notebook().then_some(FileFormat::Notebook);
        Language::from_path(path).map(FileFormat::Code).or_else(document).or_else(notebook).or_else(other)
    }

    fn other(path: &Path, notation: &'static Notation) -> Option<FileFormat> {
        (!is_data_file(path, notation)).then_some(FileFormat::Other(notation))
    }

    /// The format of a file whose name stands for nothing, unless it is data.
    pub fn unknown(path: &Path) -> Option<FileFormat> {
        FileFormat::other(path, Notation::unknown()).filter(|_| !has_known_name(path))
    }

    /// The format that a language id stands for, in VS Code or Neovim.
    pub fn from_id(id: &str) -> Option<FileFormat> {
        match id {
            "markdown" => Some(FileFormat::Text(TextFormat::Markdown)),
            "plaintext" | "text" | "restructuredtext" | "rst" => Some(FileFormat::Text(TextFormat::Plain)),
            "jupyter" | "ipynb" => Some(FileFormat::Notebook),
            "git-commit" | "gitcommit" => Some(FileFormat::Text(TextFormat::CommitMessage(None))),
            _ => Language::from_id(id).map(FileFormat::Code).or_else(|| Notation::from_id(id).map(FileFormat::Other)),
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
        let parsed = Language::ALL.iter().map(|language| language.id()).chain([
            "markdown",
            "plaintext",
            "git-commit",
            "jupyter",
        ]);
        let others = Notation::all().iter().map(|notation| notation.id.as_str());
        parsed.chain(others.filter(|id| Language::from_id(id).is_none()))
    }

    pub fn language(self) -> Option<Language> {
        match self {
            FileFormat::Code(language) => Some(language),
            FileFormat::Text(_) | FileFormat::Other(_) | FileFormat::Notebook | FileFormat::Cells => None,
        }
    }

    /// Whether it is text for people to read, rather than a program or settings.
    pub fn is_document(self) -> bool {
        match self {
            FileFormat::Text(format) => !matches!(format, TextFormat::CommitMessage(_)),
            FileFormat::Other(notation) => notation.genre == Genre::Document,
            FileFormat::Code(_) | FileFormat::Notebook | FileFormat::Cells => false,
        }
    }

    /// Set if it holds a program among other things.
    pub fn container(self) -> Option<Container> {
        match self {
            FileFormat::Other(notation) => notation.scripts.map(|scripts| Container::Markup(notation, scripts)),
            FileFormat::Notebook => Some(Container::Notebook),
            FileFormat::Cells => Some(Container::Cells),
            FileFormat::Code(_) | FileFormat::Text(_) => None,
        }
    }

    /// Whether a project holds the names or words of such a file.
    pub fn is_indexed(self) -> bool {
        !matches!(self, FileFormat::Other(notation) if !notation.is_indexed() && notation.scripts.is_none())
    }
}

pub fn is_notebook(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("ipynb"))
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

fn notation(path: &Path) -> Option<&'static Notation> {
    Notation::from_file_name(path.file_name()?.to_str()?)
}

fn has_known_name(path: &Path) -> bool {
    text_format(path).is_some() || notation(path).is_some()
}

fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| name.eq_ignore_ascii_case(known))
}
