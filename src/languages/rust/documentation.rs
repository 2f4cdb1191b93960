//! The links in doc comments, and the comments that a build reads.

use super::RustRules;
use crate::check::{Documentation, Mention, code_spans, mentions_any};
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

    fn add_mentions<'t>(&self, line: &'t str, found: &mut Vec<Mention<'t>>) {
        // A link may say what sort of item it means, as in `struct@Name`.
        let mention = |text: &'t str, is_link| Mention { text: text.rsplit('@').next().unwrap_or(text), is_link };
        for (before, text, after) in code_spans(line) {
            match after.strip_prefix(']').filter(|_| before.ends_with('[')) {
                Some(rest) if rest.starts_with(':') => {}
                Some(rest) if !rest.starts_with(['(', '[']) => found.push(mention(text, true)),
                _ => found.push(Mention { text, is_link: false }),
            }
        }
        found.extend(bare_targets(line).map(|target| mention(target, true)));
    }
}

/// The targets that have no backticks: `[Name]`, `[text](path::Name)` and `[label]: path::Name`.
fn bare_targets(line: &str) -> impl Iterator<Item = &str> {
    let targets = line.split('[').skip(1).filter_map(|rest| {
        let (label, after) = rest.split_once(']')?;
        match after.split_at_checked(1) {
            Some(("(", rest)) => Some(rest.split_once(')')?.0),
            Some((":", rest)) => Some(rest.trim()),
            _ => Some(label),
        }
    });
    // Anything else in brackets may be an index, an anchor or a file.
    targets.filter(|it| !it.contains(['.', '#']) && (it.contains("::") || it.starts_with(char::is_uppercase)))
}
