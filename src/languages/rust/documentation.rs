//! The doc comments that a build reads.

use super::RustRules;
use crate::check::{Documentation, mentions_any};
use crate::resolve::{File, Project};
use crate::syntax::Passage;

/// Derives that turn doc comments into help, messages or a schema.
const DOC_DERIVES: [&str; 9] =
    ["Parser", "Args", "Subcommand", "ValueEnum", "StructOpt", "FromArgs", "JsonSchema", "ToSchema", "displaydoc"];

impl Documentation for RustRules {
    fn is_read_by_code(&self, _: &Project, file: &File, text: &str, passage: &Passage) -> bool {
        let is_doc = ["///", "/**"].iter().any(|mark| text[passage.span.range()].starts_with(mark));
        is_doc && mentions_any(file, &DOC_DERIVES)
    }
}
