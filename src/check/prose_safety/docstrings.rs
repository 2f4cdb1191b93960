//! Strings, and the documentation that a program reads as it runs or builds.

use crate::check::{Mention, ParameterList, code_spans};
use crate::resolve::{File, Project};
use crate::syntax::{Name, Passage, PassageKind};

/// What a language does with its comments and docstrings.
pub trait Documentation: Sync {
    /// Whether the program, or its build, may read the passage, so that a fix there could change what it does.
    fn is_read_by_code(&self, _project: &Project, _file: &File, _text: &str, _passage: &Passage) -> bool {
        false
    }

    /// The parameters that the file documents, function by function.
    fn parameter_lists<'f>(&self, _file: &'f File, _text: &str) -> Vec<ParameterList<'f>> {
        Vec::new()
    }

    /// Adds the links and the code in one line of a comment or docstring.
    fn add_mentions<'t>(&self, line: &'t str, found: &mut Vec<Mention<'t>>) {
        found.extend(code_spans(line).map(|(_, text, _)| Mention { text, is_link: false }));
    }
}

/// Whether the passage at `offset` is there only for people.
pub fn is_inert(project: &Project, file: &File, text: &str, offset: u32) -> bool {
    let Some(passage) = file.passages[..file.passages.partition_point(|it| it.span.start <= offset)].last() else {
        return false;
    };
    // A string is part of what the program does, and something may depend on its very letters.
    passage.kind != PassageKind::String && !file.language.documentation().is_read_by_code(project, file, text, passage)
}

/// Whether the file has one of `names`, in its code or in a string.
pub fn mentions_any(file: &File, names: &[&str]) -> bool {
    let mentions = |name: Name| file.words.counts.contains_key(&name) || file.words.quoted.contains(&name);
    names.iter().filter_map(|name| Name::from_existing(name)).any(mentions)
}
