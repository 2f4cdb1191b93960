//! The misspellings that the crate typos-dict lists.

use std::collections::BTreeMap;
use std::fs;

use anyhow::{Result, ensure};
use regex::Regex;

use crate::manifest::Manifest;

/// Each misspelling, with its corrections.
pub type Typos = BTreeMap<String, Vec<String>>;

pub fn known_typos(manifest: &Manifest) -> Result<Typos> {
    let path = manifest.data("typos-dict")?.unpacked()?.join("src/word_codegen.rs");
    let typos = parse(&fs::read_to_string(&path)?)?;
    ensure!(!typos.is_empty(), "found no misspellings in {}", path.display());
    Ok(typos)
}

fn parse(source: &str) -> Result<Typos> {
    let entry = Regex::new(r#"InsensitiveStr::Ascii\(\s*"([a-z]+)",?\s*\),\s*&\[([^\]]*)\]"#)?;
    let quoted = |list: &str| list.split('"').skip(1).step_by(2).map(str::to_owned).collect();
    Ok(entry.captures_iter(source).map(|entry| (entry[1].to_owned(), quoted(&entry[2]))).collect())
}

/// The misspellings of each word. Those with several corrections are left out.
pub fn by_word(typos: &Typos) -> BTreeMap<String, Vec<String>> {
    let mut misspellings = BTreeMap::<String, Vec<String>>::new();
    for (typed, corrections) in typos {
        if let [meant] = &corrections[..]
            && meant.bytes().all(|byte| byte.is_ascii_lowercase())
        {
            misspellings.entry(meant.clone()).or_default().push(typed.clone());
        }
    }
    misspellings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_are_read_across_lines() {
        let source = "(InsensitiveStr::Ascii(\"abou\"), &[\"about\", \"abound\"]),\n\
            (\n InsensitiveStr::Ascii(\"wrod\"),\n &[\"word\"],\n)";
        let typos = parse(source).unwrap();
        assert_eq!(typos["abou"], ["about", "abound"]);
        assert_eq!(by_word(&typos), BTreeMap::from([("word".into(), vec!["wrod".into()])]));
    }
}
