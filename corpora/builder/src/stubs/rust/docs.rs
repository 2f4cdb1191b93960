//! Finds the pages of `std`, `core` and `alloc`, and merges the three into one tree of modules.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::html;

/// The documentation is not a package, so its version is pinned here.
const VERSION: &str = "1.95.0";

/// Modules that hold tens of thousands of names, or different ones on each platform.
const UNREAD: [&str; 3] = ["arch", "simd", "intrinsics"];

pub struct Item {
    /// rustdoc's word: `struct`, `fn`, `constant`...
    pub kind: String,
    pub name: String,
    /// The page's path in the documentation.
    pub page: String,
    pub html: String,
}

impl Item {
    /// The HTML of the declaration at the top of the page.
    pub fn declaration(&self) -> &str {
        html::between(&self.html, "<pre class=\"rust item-decl\">", "</pre>").unwrap_or_default()
    }
}

#[derive(Default)]
pub struct Module {
    pub items: Vec<Item>,
    pub children: Vec<String>,
    /// The path of the index page in each crate that has the module.
    pub indexes: Vec<String>,
    pub is_partial: bool,
}

pub struct Docs {
    root: PathBuf,
    /// By path, such as `crate::io`.
    pub modules: BTreeMap<String, Module>,
    /// The one path of each page's item. A type that is exported twice has two pages.
    paths: HashMap<String, String>,
}

impl Docs {
    pub fn of_toolchain() -> Result<Docs> {
        let sysroot = Command::new("rustc").args(["--print", "sysroot"]).output().context("cannot run `rustc`")?;
        let root = Path::new(String::from_utf8(sysroot.stdout)?.trim()).join("share/doc/rust/html");
        ensure!(
            root.join(format!("std/sidebar-items{VERSION}.js")).is_file(),
            "{} is not the documentation of Rust {VERSION}: use that toolchain, with its `rust-docs` component",
            root.display()
        );
        let mut docs = Docs { root, modules: BTreeMap::new(), paths: HashMap::new() };
        let mut definitions = HashMap::new();
        for name in ["std", "core", "alloc"] {
            // Breadth first, so that a type is declared at its shortest path.
            let mut queue = VecDeque::from([(name.to_owned(), "crate".to_owned())]);
            while let Some((folder, path)) = queue.pop_front() {
                let children = docs.read_module(&folder, &path, &mut definitions)?;
                queue.extend(children.iter().map(|child| (format!("{folder}/{child}"), format!("{path}::{child}"))));
            }
        }
        Ok(docs)
    }

    /// Adds one crate's view of a module, and returns its submodules.
    fn read_module(
        &mut self,
        folder: &str,
        path: &str,
        definitions: &mut HashMap<String, String>,
    ) -> Result<Vec<String>> {
        let mut module = self.modules.remove(path).unwrap_or_default();
        let is_unread = UNREAD.contains(&path.trim_start_matches("crate::"));
        // Only some platforms are documented.
        module.is_partial = is_unread || path == "crate::os";
        self.paths.insert(format!("{folder}/index.html"), path.into());
        let mut listing = BTreeMap::new();
        if !is_unread {
            listing = self.listing(folder)?;
            module.indexes.push(format!("{folder}/index.html"));
        }
        let children = listing.remove("mod").unwrap_or_default();
        listing.remove("keyword");
        for (kind, names) in listing {
            for name in names {
                let page = format!("{folder}/{kind}.{name}.html");
                let mut own_path = format!("{path}::{name}");
                if let Some(twin) = module.items.iter().find(|item| item.kind == kind && item.name == name) {
                    self.paths.insert(page, self.paths[&twin.page].clone());
                    continue;
                }
                let html = self.read(&page)?;
                if let ("struct" | "enum" | "union" | "trait", Some(source)) = (&*kind, html::source_link(&html)) {
                    let definition = format!("{name} {}", source.trim_start_matches("../"));
                    own_path = definitions.entry(definition).or_insert(own_path).clone();
                }
                self.paths.insert(page.clone(), own_path);
                module.items.push(Item { kind: kind.clone(), name, page, html });
            }
        }
        module.children.extend(children.iter().cloned());
        module.children.sort();
        module.children.dedup();
        self.modules.insert(path.into(), module);
        Ok(children)
    }

    /// A module's names, by kind.
    fn listing(&self, folder: &str) -> Result<BTreeMap<String, Vec<String>>> {
        let script = self.read(&format!("{folder}/sidebar-items{VERSION}.js"))?;
        let json = html::between(&script, "= ", ";").unwrap_or_default();
        serde_json::from_str(json).with_context(|| format!("cannot read the list of items in {folder}"))
    }

    pub fn read(&self, page: &str) -> Result<String> {
        let path = self.root.join(page);
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
    }

    /// The names of the pages beside this one.
    pub fn siblings(&self, page: &str) -> Result<Vec<String>> {
        let entries = fs::read_dir(self.root.join(page).with_file_name(""))?;
        let mut names: Vec<String> =
            entries.flatten().map(|entry| entry.file_name().to_string_lossy().into()).collect();
        names.sort();
        Ok(names)
    }

    /// The path of the item that a link on `page` leads to.
    pub fn path(&self, page: &str, href: &str) -> Option<String> {
        let target = follow(page, href);
        self.paths.get(&target).cloned().or_else(|| {
            let redirection = self.read(&target).ok()?;
            self.paths.get(&follow(&target, html::between(&redirection, "0;URL=", "\"")?)).cloned()
        })
    }

    /// A declaration on `page`, as one line of Rust.
    pub fn code(&self, page: &str, html: &str) -> String {
        html::code(html, |href| self.path(page, href))
    }
}

/// The page that a relative link leads to.
pub fn follow(page: &str, href: &str) -> String {
    let mut parts: Vec<&str> = page.split('/').collect();
    parts.pop();
    for part in href.split_once('#').map_or(href, |(file, _)| file).split('/') {
        match part {
            ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}
