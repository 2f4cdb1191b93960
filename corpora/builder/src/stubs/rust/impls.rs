//! Collects the impls of all pages, each once.

use std::collections::{BTreeMap, HashSet};
use std::fmt::{self, Display};

use anyhow::Result;

use super::aliases::Aliases;
use super::docs::{Docs, Item};
use super::html::{self, before_outer, split_outer};

/// The traits in `ops` that tell what methods a value has or what type comes out of it.
const KEPT_OPERATORS: [&str; 8] =
    ["Deref", "DerefMut", "Index", "IndexMut", "Try", "Drop", "RangeBounds", "IntoBounds"];

/// The parts of a page that list impls. The others repeat impls of other pages, or hold auto traits.
const SECTIONS: [&str; 4] = ["implementations", "trait-implementations", "implementors", "foreign-impls"];

struct Block {
    header: String,
    members: Vec<String>,
}

pub struct Impls {
    /// By type and trait, or by the whole header of an inherent impl.
    blocks: BTreeMap<(String, String), Block>,
    auto_traits: HashSet<String>,
}

impl Impls {
    pub fn new(docs: &Docs) -> Impls {
        let traits = docs.modules.values().flat_map(|module| &module.items).filter(|item| item.kind == "trait");
        let auto = traits.filter(|item| item.declaration().contains("auto trait"));
        Impls { blocks: BTreeMap::new(), auto_traits: auto.filter_map(|item| docs.path("", &item.page)).collect() }
    }

    pub fn add(&mut self, docs: &Docs, aliases: &mut Aliases, item: &Item) -> Result<()> {
        let mut current = None;
        for heading in html::headings(&item.html).filter(|heading| SECTIONS.contains(&heading.section)) {
            if heading.is_impl {
                current = self.open(docs, &item.page, heading.html);
                continue;
            }
            let Some(key) = &current else { continue };
            let is_inherent = key.1.is_empty();
            if !is_inherent && !heading.html.starts_with("type ") {
                continue;
            }
            let code = docs.code(&item.page, heading.html);
            let member = match is_inherent {
                true => aliases.annotate(docs, &item.page, heading.source, before_outer(&code, " = "))?,
                false => before_outer(&code, " where ").into(),
            };
            if let Some(block) = self.blocks.get_mut(key).filter(|block| !block.members.contains(&member)) {
                block.members.push(member);
            }
        }
        Ok(())
    }

    /// Starts a block, and returns its key unless its members are to be left out.
    fn open(&mut self, docs: &Docs, page: &str, html: &str) -> Option<(String, String)> {
        let mut names_unread_item = false;
        let header = html::code(html, |href| {
            let path = docs.path(page, href);
            names_unread_item |= path.is_none();
            path
        });
        let key = match trait_and_type(&header) {
            None => (header.clone(), String::new()),
            Some((name, target)) => {
                let is_operator = name.strip_prefix("crate::ops::").is_some_and(|name| !KEPT_OPERATORS.contains(&name));
                let key = (target.to_owned(), name.to_owned());
                // A name that is no path is a private trait's, or that of a negative impl.
                let is_useless = is_operator || self.auto_traits.contains(name) || !name.starts_with("crate::");
                if is_useless || names_unread_item || self.blocks.contains_key(&key) {
                    return None;
                }
                key
            }
        };
        self.blocks.entry(key.clone()).or_insert(Block { header, members: Vec::new() });
        Some(key)
    }
}

/// The trait, without its arguments, and the type of a trait impl's header.
fn trait_and_type(header: &str) -> Option<(&str, &str)> {
    let (_generics, rest) = split_outer(header.trim_start_matches("unsafe "), " ")?;
    let (name, target) = split_outer(before_outer(rest, " where "), " for ")?;
    Some((before_outer(name, "<"), target))
}

impl Display for Impls {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for Block { header, members } in self.blocks.values() {
            let body: String = members.iter().map(|member| format!("\n    {member};")).collect();
            writeln!(out, "{header} {{{body}{}}}", if body.is_empty() { "" } else { "\n" })?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_header_is_taken_apart() {
        assert_eq!(trait_and_type("impl<T, U> A<U> for &B<T> where T: for<'a> C"), Some(("A", "&B<T>")));
        assert_eq!(trait_and_type("impl<T> [T] where T: for<'a> C"), None);
    }
}
