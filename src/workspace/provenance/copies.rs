//! Scripts and style sheets that were bundled, or copied from a library, and lie among a project's own.

use std::path::Path;

use super::folders::is_among_assets;
use super::generated::after_header;
use crate::workspace::read::read_text;

const ASSET_EXTENSIONS: &[&str] = &["js", "mjs", "cjs", "css"];
/// How far into a file a banner or a bundler's loader is looked for.
const HEAD_BYTES: usize = 3000;
const MIN_HASH_LENGTH: usize = 8;
/// How the loaders of webpack, Browserify, Parcel and esbuild begin a line.
const LOADERS: &[&str] = &[
    "/******/",
    "webpackJsonp(",
    "(window[\"webpackJsonp",
    "(window.webpackJsonp",
    "(self[\"webpackChunk",
    "(self.webpackChunk",
    "(function webpackUniversalModuleDefinition",
    "(function e(t,n,r){",
    "(function(){function r(e,n,t){",
    "parcelRequire = ",
    "var __defProp = Object.defineProperty;",
    "var __getOwnPropNames = Object.getOwnPropertyNames;",
];
/// Words for a licence, whose own version is not a library's.
const LICENCE_WORDS: &[&str] = &["license", "licence", "licensed", "licenced", "licenses", "mit", "bsd", "gpl", "gnu"];
/// A file that is named for one of these and a version is the project's own.
const STEPS: &[&str] = &["migrat", "upgrad", "updat", "patch", "release", "test", "schema", "api"];

/// Whether a bundler or a compiler wrote it.
pub fn is_bundle(path: &Path, text: &str) -> bool {
    let Some(stem) = asset_stem(path) else { return false };
    let mut parts = stem.split(['.', '-', '~']);
    let is_hashed = parts.next().is_some_and(|first| first.len() >= 2 * MIN_HASH_LENGTH && is_hexadecimal(first))
        || parts.any(|part| is_hexadecimal(part) || is_scrambled(part) && is_among_assets(path));
    // `webpack.bundle.js` is a build script.
    let is_named_so = [".bundle", "-bundle", ".chunk", ".pack", ".umd"].iter().any(|end| stem.ends_with(end))
        || ["vendor", "vendors", "chunk-vendors"].contains(&stem);
    let has_source_map = text.trim_end().lines().next_back().is_some_and(|last| {
        ["//# sourceMappingURL=", "/*# sourceMappingURL="].iter().any(|start| last.starts_with(start))
    });
    let has_loader = || head(text).lines().any(|line| LOADERS.iter().any(|it| line.trim_start().starts_with(it)));
    is_hashed || has_source_map || has_loader() || is_named_so && is_among_assets(path)
}

/// Whether it is a release of a library: it has a version in its name, or in a banner with a licence.
pub fn is_library_copy(path: &Path, text: &str) -> bool {
    let Some(stem) = asset_stem(path) else { return false };
    let head = head(text);
    let banner = head[..head.len() - after_header(head).len()].to_ascii_lowercase();
    let claims_rights = banner.trim_start().starts_with("/*!")
        || mentions_licence(&banner)
        || ["copyright", "(c)"].iter().any(|claim| banner.contains(claim));
    let has_minified_twin =
        || path.extension().is_some_and(|it| path.with_extension(format!("min.{}", it.display())).exists());
    let is_release = is_versioned(stem) || claims_rights && (banner.lines().any(has_version) || has_minified_twin());
    let is_plain_wherever = is_versioned(stem) && claims_rights;
    is_release && (is_plain_wherever || is_among_assets(path)) && !names_own_project(path, &banner)
}

/// Whether it is one of the files that build tools put into a project, or a library that comes as one file.
pub fn is_tools_script(path: &Path) -> bool {
    const NAMES: &str = "gradlew gradlew.bat mvnw mvnw.cmd MavenWrapperDownloader.java config.guess config.sub ltmain.sh \
        install-sh depcomp aclocal.m4 libtool.m4 Doxyfile Doxyfile.in sqlite3.c sqlite3.h catch.hpp \
        doctest.h uthash.h";
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    NAMES.split(' ').any(|known| known == name) || name.starts_with("ax_") && name.ends_with(".m4")
}

fn asset_stem(path: &Path) -> Option<&str> {
    let extension = path.extension()?;
    ASSET_EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)).then(|| path.file_stem()?.to_str())?
}

fn head(text: &str) -> &str {
    (0..=HEAD_BYTES).rev().find_map(|end| text.get(..end)).unwrap_or(text)
}

fn is_hexadecimal(part: &str) -> bool {
    part.len() >= MIN_HASH_LENGTH
        && part.bytes().all(|byte| byte.is_ascii_hexdigit())
        && part.contains(|c: char| c.is_ascii_digit())
        && part.contains(|c: char| c.is_ascii_alphabetic())
}

/// A hash in base 64 or 32, as Rollup and esbuild make them, changes between sorts of character more often than words.
fn is_scrambled(part: &str) -> bool {
    let sort = |byte: &u8| (byte.is_ascii_uppercase(), byte.is_ascii_lowercase());
    let runs = || part.as_bytes().chunk_by(|a, b| sort(a) == sort(b));
    let has_syllable = runs().any(|run| run.len() >= 3 && run[0].is_ascii_lowercase());
    part.len() == MIN_HASH_LENGTH && runs().count() >= 4 && !has_syllable && part.contains(char::is_uppercase)
}

/// As `jquery-1.11.3` and `d3.v3` are.
fn is_versioned(stem: &str) -> bool {
    let is_major = |part: &str| part.strip_prefix('v').is_some_and(|number| number.parse::<u8>().is_ok());
    let is_own_step = STEPS.iter().any(|step| stem.to_ascii_lowercase().contains(step)) && !stem.starts_with("jquery");
    let has_number = versions(stem).next().is_some() || stem.split('.').skip(1).any(is_major);
    stem.starts_with(char::is_alphabetic) && has_number && !is_own_step
}

fn has_version(line: &str) -> bool {
    // Licences have versions of two numbers.
    versions(line).any(|numbers| numbers >= 3 || !mentions_licence(line) && !line.contains("://"))
}

/// How many numbers each version in `text` has. A date is none.
fn versions(text: &str) -> impl Iterator<Item = usize> {
    let runs = text.split(|c: char| !c.is_ascii_digit() && c != '.').map(|run| run.trim_matches('.'));
    let runs = runs.filter(|run| run.split('.').all(|number| (1..=3).contains(&number.len())));
    runs.map(|run| run.split('.').count()).filter(|&numbers| numbers >= 2)
}

fn mentions_licence(text: &str) -> bool {
    text.split(|c: char| !c.is_ascii_alphabetic()).any(|word| LICENCE_WORDS.contains(&word))
}

/// A library's own sources have its banner too. Its name is that of its repository, or of its outermost package.
fn names_own_project(path: &Path, banner: &str) -> bool {
    let repository = path.ancestors().find(|folder| folder.join(".git").exists());
    let folders = path.ancestors().skip(1).take_while(|folder| repository.is_none_or(|it| folder.starts_with(it)));
    let package_name = |folder: &Path| {
        let manifest: serde_json::Value = read_text(&folder.join("package.json"), None).ok()?.parse().ok()?;
        Some(manifest["name"].as_str()?.rsplit('/').next()?.to_owned())
    };
    let repository_name = repository.and_then(Path::file_name).map(|name| name.to_string_lossy().into_owned());
    let words = |text: &str| {
        let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty() && *word != "js");
        words.map(str::to_lowercase).collect::<Vec<_>>()
    };
    // The title comes before the terms, which have many words that a project could be named for.
    let title = banner.lines().map(words).find(|words| !words.is_empty()).unwrap_or_default();
    let mut names = folders.filter_map(package_name).last().into_iter().chain(repository_name).map(|it| words(&it));
    names.any(|name| !name.is_empty() && title.windows(name.len()).any(|window| window == name))
}
