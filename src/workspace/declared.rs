//! The language that a file states for itself: by its extension, a modeline or a shebang.

use std::path::Path;

use crate::Language;

/// A language's id in VS Code, its extensions, and what interpreters and other editors call it.
/// `.h` is left out, since it is as often C++ as C, and [`Language`] has the extensions of its own three.
const NAMES: &[(&str, &str, &str)] = &[
    ("c", "c", ""),
    ("cpp", "cpp cc cxx hpp hh hxx", "c++"),
    ("csharp", "cs", "cs"),
    ("css", "css", ""),
    ("go", "go", ""),
    ("haskell", "hs", "runhaskell runghc stack cabal"),
    ("html", "html htm", "mhtml"),
    ("java", "java", ""),
    ("javascript", "", "js node nodejs zx javascriptreact javascript.jsx"),
    ("json", "json", ""),
    ("kotlin", "kt kts", ""),
    ("lua", "lua", "luajit"),
    ("markdown", "md markdown", "gfm"),
    ("php", "php", ""),
    ("python", "", "pypy uv pipx"),
    ("ruby", "rb", ""),
    ("rust", "", "cargo rust-script"),
    ("shellscript", "sh bash zsh", "sh bash zsh dash ash ksh shell-script"),
    ("sql", "sql", ""),
    ("swift", "swift", ""),
    ("toml", "toml", "conf-toml"),
    ("typescript", "ts mts cts tsx", "deno ts-node tsx"),
    ("xml", "xml", "nxml"),
    ("yaml", "yaml yml", ""),
];

/// How many lines at each end of a file Vim searches for a modeline.
const MODELINES: usize = 5;

/// What a file says that it is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declared {
    /// The id in VS Code, or `None` for a language that is not among [`NAMES`].
    pub language: Option<&'static str>,
    /// What says so: `extension`, `modeline` or `shebang`.
    pub by: &'static str,
}

impl Declared {
    pub fn by_extension(path: &Path) -> Option<Declared> {
        let extension = &path.extension()?.to_str()?.to_ascii_lowercase();
        let listed = || NAMES.iter().find(|(_, extensions, _)| lists(extensions, extension)).map(|names| names.0);
        let language = Language::from_path(path).map(Language::id).or_else(listed)?;
        Some(Declared { language: Some(language), by: "extension" })
    }

    /// A modeline comes first, since it is how a script says that its shebang only starts another interpreter.
    pub fn in_text(text: &str) -> Option<Declared> {
        let declared = |by| move |name| Declared { language: language_id(name), by };
        modeline(text).map(declared("modeline")).or_else(|| interpreter(text).map(declared("shebang")))
    }
}

/// The id in VS Code for what an editor or a shebang calls a language, with or without a version.
pub fn language_id(name: &str) -> Option<&'static str> {
    let name = name.to_ascii_lowercase();
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    NAMES.iter().find(|(id, _, aliases)| *id == name || lists(aliases, name)).map(|names| names.0)
}

fn lists(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|known| known == name)
}

pub fn interpreter(text: &str) -> Option<&str> {
    // `#![` begins an attribute in Rust.
    let line = text.strip_prefix("#!")?.lines().next().filter(|line| !line.trim_start().starts_with('['))?;
    let words = line.split_whitespace().filter(|word| !word.starts_with('-') && !word.contains('='));
    words.filter_map(|word| word.rsplit('/').next()).find(|&program| program != "env")
}

fn modeline(text: &str) -> Option<&str> {
    let ends = || text.lines().take(MODELINES).chain(text.lines().rev().take(MODELINES));
    let name = text.lines().take(2).find_map(emacs_mode).or_else(|| ends().find_map(vim_filetype))?;
    // These say only that the editor is to do nothing special.
    (!["", "text", "fundamental"].contains(&name)).then_some(name)
}

fn emacs_mode(line: &str) -> Option<&str> {
    let (settings, _) = line.split_once("-*-")?.1.split_once("-*-")?;
    let mut pairs = settings.split(';').filter_map(|setting| setting.split_once(':'));
    let mode = pairs.find(|(key, _)| key.trim().eq_ignore_ascii_case("mode")).map(|(_, mode)| mode);
    mode.or((!settings.contains(':')).then_some(settings)).map(str::trim)
}

fn vim_filetype(line: &str) -> Option<&str> {
    let is_marker = |word: &&str| ["vim:", "vi:", "ex:"].iter().any(|marker| word.starts_with(marker));
    let options = line.split_whitespace().skip_while(|word| !is_marker(word)).flat_map(|word| word.split(':'));
    let mut pairs = options.filter_map(|option| option.split_once('='));
    pairs.find(|(key, _)| ["ft", "filetype", "syntax"].contains(key))?.1.split('.').next()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shebangs_and_modelines_are_read() {
        let long = format!("{}// vim: set ts=4 ft=rust :\n", "a\n".repeat(20));
        for (text, language) in [
            ("#!/usr/bin/python3.12 -u\r\n", Some("python")),
            ("#! /usr/bin/env -S NODE_ENV=test node --harmony\n", Some("javascript")),
            ("#!/usr/bin/env -S uv run --script\n", Some("python")),
            ("#!/usr/bin/perl -w\n", None),
            ("#!/bin/sh\n# -*- coding: utf-8; mode: Python -*-\n", Some("python")),
            ("/* -*- C++ -*- */\n", Some("cpp")),
            ("# vim:ft=sh\n", Some("shellscript")),
            (&long, Some("rust")),
        ] {
            assert_eq!(Declared::in_text(text).map(|declared| declared.language), Some(language), "{text}");
        }
        for text in ["", "#!", "#![no_std]\n", "# -*- coding: utf-8 -*-\n", "# vim: ts=4\n", "index: ft=3\n"] {
            assert_eq!(Declared::in_text(text), None, "{text}");
        }
    }

    #[test]
    fn the_names_are_those_of_the_classifier() {
        let classifier = crate::classify::LanguageClassifier::programming();
        assert!(classifier.languages().eq(NAMES.iter().map(|names| names.0)));
    }
}
