//! Writes the tree of modules and their items, followed by all impls.

use std::collections::BTreeSet;
use std::fmt::Write;

use anyhow::{Context, Result, bail};

use super::aliases::Aliases;
use super::docs::{Docs, Item, Module};
use super::html::{self, before_outer};
use super::impls::Impls;
use crate::stubs::Stub;

/// Says that a module has names beside those listed.
const UNLISTED: &str = "unlisted!();";

pub fn generate() -> Result<Vec<Stub>> {
    let docs = Docs::of_toolchain()?;
    let mut writer = Writer { docs: &docs, aliases: Aliases::default(), impls: Impls::new(&docs), text: String::new() };
    writer.module("crate")?;
    Ok(vec![Stub { module: "std".into(), text: format!("{}{}", writer.text, writer.impls) }])
}

struct Writer<'a> {
    docs: &'a Docs,
    aliases: Aliases,
    impls: Impls,
    text: String,
}

impl Writer<'_> {
    fn module(&mut self, path: &str) -> Result<()> {
        let module = &self.docs.modules[path];
        let mut lines = self.reexports(path, module)?;
        if module.is_partial {
            lines.insert(UNLISTED.into());
        }
        for item in &module.items {
            // A derive that shares its trait's name needs no entry, and the prelude's attributes are no `name!` macros.
            let has_trait = || module.items.iter().any(|other| other.name == item.name && other.kind == "trait");
            if !matches!(&*item.kind, "derive" | "attr") || !(has_trait() || path.starts_with("crate::prelude")) {
                self.item(path, item).with_context(|| format!("in {}", item.page))?;
            }
        }
        for line in lines {
            writeln!(self.text, "{line}")?;
        }
        for child in &module.children {
            writeln!(self.text, "pub mod {child} {{")?;
            self.module(&format!("{path}::{child}"))?;
            writeln!(self.text, "}}")?;
        }
        Ok(())
    }

    fn item(&mut self, module: &str, item: &Item) -> Result<()> {
        let Item { kind, name, page, .. } = item;
        let path = self.docs.path("", page).context("the item has no path")?;
        if path != format!("{module}::{name}") {
            return Ok(writeln!(self.text, "pub use {path};")?);
        }
        if kind != "type" {
            self.impls.add(self.docs, &mut self.aliases, item)?;
        }
        let declared = self.docs.code(page, item.declaration());
        let code = match &**kind {
            "primitive" => return Ok(()),
            // The grammar has no `where` on a unit struct.
            "struct" if declared.ends_with(';') => {
                format!("{};", before_outer(&declared, " where ").trim_end_matches(';'))
            }
            "struct" | "enum" | "union" | "type" => declared,
            "fn" => declared + ";",
            "constant" | "static" => format!("{};", before_outer(&declared, " = ").trim_end_matches(';')),
            "macro" | "derive" | "attr" => {
                format!("#[macro_export] macro_rules! {} {{ () => {{}} }}", if name == "try" { "r#try" } else { name })
            }
            "traitalias" => format!("pub trait {name} {{}}"),
            "trait" => format!("{}{{\n{}}}", before_outer(&declared, "{"), self.trait_members(item)?),
            _ => bail!("`{kind}` is an unknown kind of item"),
        };
        let code = self.aliases.annotate(self.docs, page, html::source_link(&item.html), &code)?;
        Ok(writeln!(self.text, "{code}")?)
    }

    fn trait_members(&mut self, item: &Item) -> Result<String> {
        let mut members = String::new();
        for heading in html::headings(&item.html) {
            if heading.section.starts_with("required-") || heading.section.starts_with("provided-") {
                let code = self.docs.code(&item.page, heading.html);
                let code = self.aliases.annotate(self.docs, &item.page, heading.source, before_outer(&code, " = "))?;
                writeln!(members, "    {code};")?;
            }
        }
        Ok(members)
    }

    fn reexports(&self, path: &str, module: &Module) -> Result<BTreeSet<String>> {
        let mut lines = BTreeSet::new();
        for page in &module.indexes {
            let index = self.docs.read(page)?;
            let table = html::between(&index, "item-table reexports", "</dl>").unwrap_or_default();
            for row in table.split("<code>pub use ").skip(1).filter_map(|row| row.split(";</code>").next()) {
                let text = html::plain(row);
                let name = text.rsplit([':', ' ']).next().unwrap_or_default();
                let href = html::between(row, "href=\"", "\"").unwrap_or_default();
                let kind = href.rsplit('/').next().and_then(|file| file.split('.').next()).unwrap_or_default();
                // A `use` of the macro `vec` or the derive `Debug` would bring in the module or the trait as well.
                let is_macro = matches!(kind, "macro" | "derive" | "attr");
                if (is_macro && path.starts_with("crate::prelude")) || module.items.iter().any(|item| item.name == name)
                {
                    continue;
                }
                let variant = href.split_once("#variant.").map_or(String::new(), |(_, name)| format!("::{name}"));
                lines.insert(match self.docs.path(page, href) {
                    _ if kind == "primitive" => format!("pub use {name};"),
                    None => UNLISTED.into(),
                    Some(target) if target == path => continue,
                    Some(target) if name == "*" => format!("pub use {target}::*;"),
                    Some(target) if text.contains(" as ") => format!("pub use {target}{variant} as {name};"),
                    Some(target) => format!("pub use {target}{variant};"),
                });
            }
        }
        Ok(lines)
    }
}
