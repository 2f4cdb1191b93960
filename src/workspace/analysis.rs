//! Calls into the floors below, so that a panic costs one file and no more.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

use super::entry::Entry;
use super::error::FileError;
use super::format::FileFormat;
use super::read::{MAX_FILE_BYTES, MAX_NOTEBOOK_BYTES};
use crate::check::{self, Finding, Options};
use crate::config::Rules;
use crate::resolve::{Project, Summary};
use crate::stats;
use crate::syntax::{ParseCache, STACK_BYTES, distinct_words};

/// One thread for each core, with the stack that analysis needs.
pub fn thread_pool() -> Result<ThreadPool, ThreadPoolBuildError> {
    pool_builder().build()
}

/// The same, for indexing while someone types. Only Linux lets single threads give way to others.
pub fn background_pool() -> Result<ThreadPool, ThreadPoolBuildError> {
    let give_way = |_| {
        #[cfg(target_os = "linux")]
        let _ = rustix::process::nice(10);
    };
    pool_builder().start_handler(give_way).build()
}

fn pool_builder() -> ThreadPoolBuilder {
    ThreadPoolBuilder::new().stack_size(STACK_BYTES).thread_name(|index| format!("meant-{index}"))
}

/// Turns each lone CR into LF, since the grammars end lines only there. No byte offset changes.
pub fn with_line_feeds(text: String) -> String {
    let lone: Vec<usize> = text.match_indices('\r').map(|(at, _)| at).filter(|&at| is_lone(&text, at)).collect();
    if lone.is_empty() {
        return text;
    }
    let mut fed = String::with_capacity(text.len());
    for at in lone {
        fed.push_str(&text[fed.len()..at]);
        fed.push('\n');
    }
    fed.push_str(&text[fed.len()..]);
    fed
}

fn is_lone(text: &str, carriage_return: usize) -> bool {
    text.as_bytes().get(carriage_return + 1) != Some(&b'\n')
}

/// What a project is to hold for a text.
pub fn analyse(format: FileFormat, text: &str, cache: Option<&mut ParseCache>) -> Result<Entry, FileError> {
    let limit = if format == FileFormat::Notebook { MAX_NOTEBOOK_BYTES } else { MAX_FILE_BYTES };
    if text.len() > limit {
        return Err(FileError::TooLarge(limit));
    }
    format.is_indexed().then(|| stats::count(&stats::ANALYSED));
    if let Some(container) = format.container() {
        return Ok(Entry::Source(Arc::new(contained(|| container.analyse(text, cache))??)));
    }
    Ok(match format {
        FileFormat::Code(language) => Entry::Source(Arc::new(contained(|| check::analyse(language, text, cache))??)),
        _ if !format.is_indexed() => Entry::Opaque,
        _ => Entry::Summary(Summary::of_document(distinct_words([text]))),
    })
}

/// The findings that `rules` want.
pub fn check(
    project: &Project,
    path: &Path,
    format: FileFormat,
    text: &str,
    rules: &Rules,
) -> Result<Vec<Finding>, FileError> {
    sift(find(project, path, format, text, &rules.options())?, text, rules)
}

/// Those of the findings in `text` that `rules` want.
pub fn sift(mut findings: Vec<Finding>, text: &str, rules: &Rules) -> Result<Vec<Finding>, FileError> {
    contained(|| rules.apply(&mut findings, text)).map(|()| findings)
}

/// All the findings. They depend on nothing but the arguments and the project's disk, so the cache may keep them.
pub fn find(
    project: &Project,
    path: &Path,
    format: FileFormat,
    text: &str,
    options: &Options,
) -> Result<Vec<Finding>, FileError> {
    stats::count(&stats::CHECKED);
    contained(|| {
        // No input is known to cause a panic, so the tests of containment ask a debug build for one.
        #[cfg(debug_assertions)]
        assert!(std::env::var_os("MEANT_PANIC_IN").is_none_or(|name| !path.ends_with(name)), "a panic was asked for");
        if let Some(container) = format.container() {
            return container.check(project, path, text, options);
        }
        match format {
            FileFormat::Code(_) => check::check(project, path, text, options),
            _ if !options.wants_prose() => Vec::new(),
            FileFormat::Text(format) => check::check_document(project, format, text, options),
            FileFormat::Other(notation) => check::check_other_file(project, notation, text, options),
            FileFormat::Notebook | FileFormat::Cells => unreachable!("they are containers"),
        }
    })
}

/// Runs `work`, and turns its panic into an error.
pub fn contained<T>(work: impl FnOnce() -> T) -> Result<T, FileError> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let message = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        FileError::Panic(message.unwrap_or("a panic").to_owned())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_that_keeps_its_message() {
        let error = contained(|| panic!("index {} is out of range", 7)).unwrap_err();
        assert!(error.to_string().ends_with("index 7 is out of range"));
        assert!(!error.is_out_of_scope());
    }

    #[test]
    fn only_lone_carriage_returns_are_replaced() {
        assert_eq!(with_line_feeds("é\rb\r\nc\r\r".to_owned()), "é\nb\r\nc\n\n");
    }
}
