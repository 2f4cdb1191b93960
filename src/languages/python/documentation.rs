//! What Python does with its docstrings, and which of them a program reads as it runs.

use super::{PythonRules, docstrings};
use crate::Language;
use crate::check::{Documentation, Mention, ParameterList, mentions_any};
use crate::resolve::{File, Project};
use crate::syntax::{Name, Passage, PassageKind};

/// Names through which Python code gets at a docstring.
const DOCSTRING_READERS: [&str; 3] = ["__doc__", "getdoc", "render_doc"];
/// Names of libraries that read the docstrings of the file that uses them: as a grammar, as help or as a schema.
const DOCSTRING_LIBRARIES: [&str; 9] = ["docopt", "ply", "yacc", "lex", "Cmd", "fire", "argh", "help", "BaseModel"];
const INERT_DECORATORS: [&str; 8] =
    ["property", "setter", "staticmethod", "classmethod", "abstractmethod", "cached_property", "overload", "override"];
/// A longer signature is not searched for its decorators.
const MAX_HEADER_LINES: usize = 100;

impl Documentation for PythonRules {
    fn is_read_by_code(&self, project: &Project, file: &File, text: &str, passage: &Passage) -> bool {
        passage.kind == PassageKind::Docstring && is_read(project, file, text, passage)
    }

    fn parameter_lists<'f>(&self, file: &'f File, text: &str) -> Vec<ParameterList<'f>> {
        docstrings::parameter_lists(file, text)
    }

    fn add_mentions<'t>(&self, line: &'t str, found: &mut Vec<Mention<'t>>) {
        found.extend(docstrings::mentions(line));
    }
}

fn is_read(project: &Project, file: &File, text: &str, docstring: &Passage) -> bool {
    if mentions_any(file, &DOCSTRING_READERS) || mentions_any(file, &DOCSTRING_LIBRARIES) {
        return true;
    }
    let mut above = text[..docstring.span.start as usize].lines().rev().take(MAX_HEADER_LINES).map(str::trim);
    let owner = above.by_ref().find_map(declared_name).or_else(|| module_name(file));
    // A decorator's arguments may take several lines.
    let mut decorators = above.take_while(|line| !line.is_empty()).filter_map(|line| line.strip_prefix('@'));
    decorators.any(|it| !INERT_DECORATORS.contains(&it.rsplit('.').next().unwrap_or(it)))
        || owner.is_some_and(|owner| has_reader_elsewhere(project, owner))
}

fn declared_name(line: &str) -> Option<&str> {
    let rest = ["def ", "async def ", "class "].iter().find_map(|keyword| line.strip_prefix(keyword))?;
    rest.split(['(', ':', '[']).next().map(str::trim)
}

fn module_name(file: &File) -> Option<&str> {
    let stem = file.path.file_stem().filter(|stem| *stem != "__init__");
    stem.or(file.folder().file_name())?.to_str()
}

/// Whether some file both reads docstrings and names `owner`.
fn has_reader_elsewhere(project: &Project, owner: &str) -> bool {
    let readers = DOCSTRING_READERS.iter().filter_map(|name| Name::from_existing(name));
    let paths = readers.flat_map(|name| project.name_index(Language::Python).files_containing(name).iter());
    paths.filter_map(|path| project.own_file(path)).any(|reader| mentions_any(reader, &[owner]))
}
