//! The one reading of each file in a run, and the decision whether to check it.

use std::path::Path;

use super::analysis::with_line_feeds;
use super::cache::{Snapshots, Stamp};
use super::decode::{DecodeError, decode};
use super::entry::{Entry, Record};
use super::error::{FileError, Problem};
use super::format::FileFormat;
use super::provenance::{Coverage, Provenance};
use super::read::read_text;
use super::skipped::{SkipReason, Skipped};
use super::targets::{Origin, Target};

/// A file after its reading.
pub struct Loaded {
    pub record: Record,
    /// Kept if the file is to be checked.
    pub text: Option<String>,
    pub problem: Option<Problem>,
    pub skipped: Option<Skipped>,
    pub coverage: Coverage,
}

impl Loaded {
    fn unchecked(record: Record) -> Loaded {
        let coverage = Coverage { provenance: Provenance::Own, was_named: false };
        Loaded { record, text: None, problem: None, skipped: None, coverage }
    }

    fn failed(problem: Problem) -> Loaded {
        Loaded { problem: Some(problem), ..Loaded::unchecked(Record::OPAQUE) }
    }
}

/// `target` is `None` for a file that is read only for its names.
pub fn load(path: &Path, target: Option<&Target>, snapshots: &Snapshots) -> Loaded {
    match target {
        None => load_for_index(path, snapshots),
        Some(target) if Entry::is_manifest(path) && path.is_file() => {
            let (Loaded { record, problem, .. }, checked) =
                (load_for_index(path, snapshots), load_for_check(path, target, snapshots));
            Loaded { record, problem: checked.problem.or(problem), ..checked }
        }
        Some(target) => load_for_check(path, target, snapshots),
    }
}

fn load_for_index(path: &Path, snapshots: &Snapshots) -> Loaded {
    match Record::read(path, snapshots) {
        Ok(record) => Loaded::unchecked(record),
        Err(FileError::Decode(DecodeError::Binary) | FileError::Container(_)) => Loaded::unchecked(Record::OPAQUE),
        Err(error) => Loaded::failed(Problem::not_indexed(path, &error)),
    }
}

fn load_for_check(path: &Path, target: &Target, snapshots: &Snapshots) -> Loaded {
    load_target(path, target, snapshots).unwrap_or_else(|error| {
        let reason = match error {
            FileError::Decode(DecodeError::Binary) => Some(SkipReason::Binary),
            FileError::TooLarge(_) if matches!(target.format, FileFormat::Other(it) if !it.is_indexed()) => {
                Some(SkipReason::List)
            }
            _ => SkipReason::of(target.surroundings, false),
        };
        match reason {
            Some(reason) => Loaded { skipped: Some(skip(target, reason)), ..Loaded::unchecked(Record::OPAQUE) },
            None => {
                let is_failure = target.origin.is_named() || !error.is_out_of_scope();
                Loaded::failed(Problem::not_checked(&target.shown, &error, is_failure))
            }
        }
    })
}

fn load_target(path: &Path, target: &Target, snapshots: &Snapshots) -> Result<Loaded, FileError> {
    let &Target { format, origin, .. } = target;
    let is_as_indexed = target.bytes.is_none() && format.is_indexed() && FileFormat::from_path(path) == Some(format);
    let stamp = is_as_indexed.then(|| Stamp::settled(path)).flatten();
    let text = with_line_feeds(match &target.bytes {
        Some(bytes) => decode(bytes.to_vec(), format.language())?,
        None => read_text(path, format.language())?,
    });
    let provenance = match Provenance::of_file(path, format, &text) {
        Provenance::ThirdParty | Provenance::Built if origin == Origin::NamedCopy => Provenance::Own,
        of_file => of_file.within(target.surroundings),
    };
    let coverage = Coverage { provenance, was_named: origin.is_named() };
    let is_checked = coverage.is_checked(format);
    let record = match provenance {
        Provenance::List if is_checked => Record::of(path, format, &text, snapshots)?,
        Provenance::List => Record { stamp, ..Record::OPAQUE },
        _ => Record { stamp, ..Record::of(path, format, &text, snapshots)? },
    };
    let skipped = coverage.skip_reason(format).map(|reason| skip(target, reason));
    Ok(Loaded { record, text: is_checked.then_some(text), problem: None, skipped, coverage })
}

fn skip(target: &Target, reason: SkipReason) -> Skipped {
    Skipped { path: target.shown.clone(), reason, was_named: target.origin.is_named() }
}
