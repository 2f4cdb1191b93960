//! The files that a run passes over by design.

use std::path::PathBuf;

use super::provenance::Provenance;

/// A file that was not checked, or not wholly, and need not have been.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Skipped {
    pub path: PathBuf,
    pub reason: SkipReason,
    /// Whether the user asked for this very file, and so is told of it by name.
    pub was_named: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SkipReason {
    ThirdParty,
    Built,
    Minified,
    Generated,
    /// Only its code was checked.
    GeneratedCode,
    List,
    Binary,
    Excluded,
    /// A licence, a lock file, an image: nothing in it is the project's prose or code.
    OtherSort,
}

impl SkipReason {
    pub fn of(provenance: Provenance, is_checked: bool) -> Option<SkipReason> {
        Some(match provenance {
            Provenance::Own => return None,
            Provenance::ThirdParty => SkipReason::ThirdParty,
            Provenance::Built => SkipReason::Built,
            Provenance::Minified => SkipReason::Minified,
            Provenance::Generated if is_checked => SkipReason::GeneratedCode,
            Provenance::Generated => SkipReason::Generated,
            Provenance::List => SkipReason::List,
        })
    }

    /// What follows a count of such files.
    pub fn label(self) -> &'static str {
        match self {
            SkipReason::ThirdParty => "third-party",
            SkipReason::Built => "built",
            SkipReason::Minified => "minified",
            SkipReason::Generated => "generated",
            SkipReason::GeneratedCode => "generated (prose only)",
            SkipReason::List => "data",
            SkipReason::Binary => "binary",
            SkipReason::Excluded => "excluded",
            SkipReason::OtherSort => "of other sorts",
        }
    }

    /// What follows the path of one.
    pub fn message(self) -> &'static str {
        match self {
            SkipReason::ThirdParty => "not checked: it is a third party's copy",
            SkipReason::Built => "not checked: it is a bundle, or the output of a build",
            SkipReason::Minified => "not checked: it is minified",
            SkipReason::Generated => "not checked: it is generated",
            SkipReason::GeneratedCode => "its prose is not checked: it is generated",
            SkipReason::List => "not checked: it is a list or other data, not prose",
            SkipReason::Binary => "not checked: it is binary",
            SkipReason::Excluded => "not checked: the configuration excludes it",
            SkipReason::OtherSort => "not checked: it is of a sort that is passed over; --language overrides that",
        }
    }
}
