//! What the corpora builder, the benchmarks and the fuzzer need of the private floors. None of it is stable.

pub use crate::check::{Options, OwnWords, analyse, check, check_document, declared_names, safe_edits};
pub use crate::lsp::next_message;
pub use crate::prose::*;
pub use crate::resolve::{
    File, Library, Manifest, NameIndex, Origin, Popularity, Project, ReferenceChecker, Resolver, Role,
    UnresolvedReference, Vocabulary,
};
pub use crate::stored::Format;
pub use crate::syntax::*;
pub use crate::workspace::{Declared, language_id, read_manifest, with_line_feeds};
