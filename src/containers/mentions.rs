//! What a rename has to know of a container.

use std::ops::Range;

use super::container::{Container, ContainerError};
use super::markup::{Markup, mentions_in_template};
use super::notebook::{Notebook, Views};
use crate::prose::Scripts;
use crate::resolve::Outside;
use crate::syntax::Span;

/// The program of a file, with the way back to that file's own text.
pub struct Contained {
    /// The text that the facts are made from.
    pub code: String,
    around: Around,
}

enum Around {
    Markup(Scripts, Vec<Range<usize>>),
    Notebook(Notebook),
}

impl Container {
    pub fn program(self, text: &str) -> Result<Contained, ContainerError> {
        if let Container::Markup(notation, scripts) = self {
            let program = Markup::read(notation, scripts, text).program;
            return Ok(Contained { code: program.text, around: Around::Markup(scripts, program.regions) });
        }
        let notebook = self.notebook(text)?;
        let code = Views::of(&notebook).program.text;
        Ok(Contained { code, around: Around::Notebook(notebook) })
    }
}

impl Contained {
    /// Where the container's `text` has `name`, other than in its code.
    pub fn mentions(&self, text: &str, name: &str) -> Vec<Outside> {
        match &self.around {
            Around::Markup(scripts, regions) => mentions_in_template(*scripts, text, regions, name),
            Around::Notebook(notebook) => {
                let all = notebook.occurrences_in_code(name).into_iter();
                all.filter(|span| self.code.get(span.range()) != Some(name)).map(|_| Outside::Other).collect()
            }
        }
    }

    pub fn span_in_code(&self, span: Span) -> Span {
        if let Around::Notebook(notebook) = &self.around { notebook.decoded(span) } else { span }
    }

    pub fn span_in_file(&self, span: Span) -> Span {
        if let Around::Notebook(notebook) = &self.around { notebook.stored(span) } else { span }
    }
}
