//! What the corpora builder, the benchmarks and the fuzzer need of the private floors. None of it is stable.

pub use crate::check::{Options, OwnWords, analyse, check, check_document, declared_names, safe_edits};
pub use crate::containers::Container;
pub use crate::lsp::next_message;
pub use crate::prose::*;
pub use crate::resolve::{
    Contribution, File, FileCounts, Library, Manifest, NameIndex, Origin, Outside, Popularity, Project, ProjectCounts,
    ReferenceChecker, Resolver, Role, Summary, UnresolvedReference, Vocabulary,
};
pub use crate::stored::{Format, pack, unpack};
pub use crate::syntax::*;
pub use crate::workspace::{Declared, PastRun, Snapshot, language_id, read_manifest, with_line_feeds};
