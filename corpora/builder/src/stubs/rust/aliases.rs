//! Other names for an item: its `doc(alias)` and `rustc_confusables` attributes, which only the source shows.

use std::collections::HashMap;
use std::sync::LazyLock;

use anyhow::Result;
use regex::Regex;

use super::docs::{Docs, follow};
use super::html::{self, pattern};

static DECLARATION: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"\b(?:const (?:unsafe )?fn|fn|struct|enum|union|trait|type|const|macro|macro_rules!) (\w+)")
});

struct Declaration {
    line: usize,
    name: String,
    aliases: Vec<String>,
}

/// The declarations of each source page read so far.
#[derive(Default)]
pub struct Aliases(HashMap<String, Vec<Declaration>>);

impl Aliases {
    /// The declaration `code`, from `page`, with an attribute for each of its aliases.
    pub fn annotate(&mut self, docs: &Docs, page: &str, source_link: Option<&str>, code: &str) -> Result<String> {
        let (Some(link), Some(name)) = (source_link, DECLARATION.captures(code)) else { return Ok(code.into()) };
        let file = follow(page, link);
        let line: Option<usize> = link.split_once('#').and_then(|(_, lines)| lines.split('-').next()?.parse().ok());
        let mut aliases = self.find(docs, &file, |found| found.name == name[1] && Some(found.line) == line)?;
        if aliases.is_none() && file.starts_with("src/core/num/") {
            // The link of an integer's method leads to a macro call, and the macro is in a file nearby.
            for sibling in docs.siblings(&file)?.iter().filter(|sibling| sibling.contains("macros")) {
                aliases = aliases.or(self.find(docs, &follow(&file, sibling), |found| found.name == name[1])?);
            }
        }
        let attributes: String =
            aliases.iter().flatten().map(|alias| format!("#[doc(alias = \"{alias}\")] ")).collect();
        Ok(attributes + code)
    }

    fn find(&mut self, docs: &Docs, file: &str, is_it: impl Fn(&Declaration) -> bool) -> Result<Option<Vec<String>>> {
        if !self.0.contains_key(file) {
            let page = docs.read(file)?;
            let source = html::plain(html::between(&page, "<code>", "</code>").unwrap_or_default());
            self.0.insert(file.into(), declarations(&source));
        }
        Ok(self.0[file].iter().find(|found| is_it(found)).map(|found| found.aliases.clone()))
    }
}

/// Reads source whose lines each start with their number.
fn declarations(source: &str) -> Vec<Declaration> {
    static ALIAS: LazyLock<Regex> = LazyLock::new(|| pattern(r#""(\w+)""#));
    let mut found = Vec::new();
    let mut aliases = Vec::new();
    let mut attribute = String::new();
    for (text, line) in source.lines().zip(1..) {
        let text = text.trim_start_matches(|c: char| c.is_ascii_digit()).trim();
        if text.starts_with("#[") || !attribute.is_empty() {
            attribute.push_str(text);
            if attribute.matches('[').count() <= attribute.matches(']').count() {
                if attribute.contains("doc(alias") || attribute.contains("rustc_confusables") {
                    aliases.extend(ALIAS.captures_iter(&attribute).map(|alias| alias[1].to_owned()));
                }
                attribute.clear();
            }
        } else if !text.starts_with("//") {
            let mut aliases = std::mem::take(&mut aliases);
            aliases.sort();
            aliases.dedup();
            found.extend(DECLARATION.captures(text).map(|name| Declaration { line, name: name[1].into(), aliases }));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn aliases_belong_to_the_next_declaration_only() {
        let source = "1#[doc(alias = \"size\")]\n2/// fn not()\n3#[rustc_confusables(\n4\"length\", \"+\")]\n5pub const fn len() {}\n6fn b() {}";
        let found: Vec<_> = declarations(source).into_iter().map(|d| (d.line, d.name, d.aliases.join(" "))).collect();
        assert_eq!(found, [(5, "len".into(), "length size".into()), (6, "b".into(), String::new())]);
    }
}
