//! Writes `corpora/NOTICES.md`: the licence and copyright lines of every source that the models are built from.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use anyhow::Result;
use regex::Regex;
use walkdir::WalkDir;

use crate::manifest::{Manifest, Registry, Role, Source, corpora_dir};

const INTRODUCTION: &str = "# Notices

The models and tables in `corpora/models/` hold counts, names and signatures drawn from the packages below.
`cargo run -p meant-corpora -- notices` writes this file.

Two sources are not packages, or come inside another. Both are used under Apache-2.0, whose text is below:

- The Rust standard library's documentation. Copyright (c) The Rust Project Contributors.
- typeshed, as shipped in typeshed-client. Copyright (c) the typeshed contributors.

`src/languages/python/modules/retired.txt` lists names that CPython 2.7 had and 3.13 lacks. CPython is Copyright (c) the
Python Software Foundation, under PSF-2.0.
";

static COPYRIGHT: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^[\s#*>-]*(?:(?:Copyright|COPYRIGHT)\b:?\s*(?:\([cC]\)|©|\d|[A-Z][a-z])|©|\([cC]\) \d)")
        .expect("a valid pattern")
});

/// The `notices` step.
pub fn run(manifest: &Manifest) -> Result<()> {
    let mut page = format!("{INTRODUCTION}\n## Sources\n\n");
    let mut texts = Texts::default();
    for source in manifest.sources().iter().filter(|source| source.role != Role::Audit) {
        let mut numbers = Vec::new();
        let mut holders = Vec::new();
        for file in licence_files(source)? {
            let (copyrights, terms) = split(&file);
            holders.extend(copyrights);
            numbers.extend(texts.number(terms));
        }
        numbers.sort_unstable();
        numbers.dedup();
        holders.sort_unstable();
        holders.dedup();
        let links: String = numbers.iter().map(|number| format!(" [{number}](#text-{number})")).collect();
        writeln!(
            page,
            "- **{}** {} ({}): {}{links}",
            source.name,
            source.version,
            source.registry.id(),
            source.licence
        )?;
        for holder in holders {
            writeln!(page, "  - {}", holder.replace('<', "\\<"))?;
        }
    }
    page.push_str("\n## Licence texts\n");
    for ((_, terms), number) in texts.0.iter().zip(1..) {
        writeln!(page, "\n### Text {number}\n\n````text\n{terms}\n````")?;
    }
    Ok(fs::write(corpora_dir().join("NOTICES.md"), page)?)
}

/// The texts of a package's own licence and notice files.
fn licence_files(source: &Source) -> Result<Vec<String>> {
    let root = source.unpacked()?;
    let is_own = |path: &Path| {
        let folder = path.parent().unwrap_or(path);
        match source.registry {
            Registry::Npm | Registry::Crate => folder == root,
            Registry::Pypi => folder.ends_with("licenses") || folder.extension().is_some_and(|end| end == "dist-info"),
            Registry::Deb => folder == root.join("usr/share/doc").join(&source.name),
        }
    };
    let depth = match source.registry {
        Registry::Npm | Registry::Crate => 1,
        Registry::Pypi => 3,
        Registry::Deb => 5,
    };
    let mut texts = Vec::new();
    for entry in WalkDir::new(&root).max_depth(depth).sort_by_file_name() {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        let is_licence = ["licen", "copying", "copyright", "notice"].iter().any(|mark| name.contains(mark));
        if is_licence && !name.contains("third") && entry.file_type().is_file() && is_own(entry.path()) {
            texts.push(without_file_lists(without_bundled(&String::from_utf8_lossy(&fs::read(entry.path())?))));
        }
    }
    Ok(texts)
}

/// A long licence file of a wheel goes on to the native libraries and fonts in it, which nothing here reads.
fn without_bundled(file: &str) -> &str {
    let starts = ["\n----\n", "\nName: "].into_iter().filter_map(|mark| file.find(mark));
    starts.min().filter(|_| file.len() > 20_000).map_or(file, |start| &file[..start])
}

/// A long Debian copyright file lists the holders file by file. Its first list is for the package as a whole.
fn without_file_lists(file: &str) -> String {
    if !file.starts_with("Format:") || file.len() < 30_000 {
        return file.into();
    }
    let starting = |field: &'static str| file.split("\n\n").filter(move |part| part.trim_start().starts_with(field));
    starting("Files:").take(1).chain(starting("License:")).collect::<Vec<_>>().join("\n\n")
}

/// Parts a licence file into its copyright lines and its terms.
fn split(file: &str) -> (Vec<String>, String) {
    // What follows the end of the Apache licence is advice on applying it, but may name the holder.
    let end = file.find("END OF TERMS AND CONDITIONS").filter(|end| file.len() - end < 1500).unwrap_or(file.len());
    let copyrights = file.lines().filter(|line| COPYRIGHT.is_match(line));
    let copyrights = copyrights.map(|line| line.trim_start_matches([' ', '\t', '#', '*', '>', '-']).trim().to_owned());
    let terms: Vec<&str> = file[..end].lines().filter(|line| !COPYRIGHT.is_match(line)).map(str::trim_end).collect();
    (copyrights.collect(), terms.join("\n").trim_matches('\n').replace("\n\n\n", "\n\n"))
}

/// Distinct licence texts, each with the key that it is compared by.
#[derive(Default)]
struct Texts(Vec<(String, String)>);

impl Texts {
    /// The number of a text, counted from 1. Texts that differ only in title, layout or punctuation are one.
    fn number(&mut self, terms: String) -> Option<usize> {
        let is_title =
            |line: &&str| line.len() < 40 && (line.trim().is_empty() || line.to_lowercase().contains("licen"));
        let letters = terms.lines().skip_while(is_title).flat_map(str::chars).filter(|c| c.is_alphabetic());
        let key = letters.collect::<String>().to_lowercase().replace("https", "http").replace("allrightsreserved", "");
        if key.is_empty() {
            return None;
        }
        let index = self.0.iter().position(|(known, _)| *known == key).unwrap_or_else(|| {
            self.0.push((key, terms));
            self.0.len() - 1
        });
        Some(index + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_same_terms_are_kept_once() {
        let (holders, first) =
            split("MIT License\n\nCopyright (c) 2020 A\n\nUse it freely; keep the\ncopyright notice.");
        let (_, second) = split("Copyright 2021 B\nUse it freely, keep the copyright notice.");
        assert_eq!(holders, ["Copyright (c) 2020 A"]);
        let mut texts = Texts::default();
        assert_eq!(
            [first, second, "Other terms.".into()].map(|terms| texts.number(terms)),
            [Some(1), Some(1), Some(2)]
        );
    }
}
