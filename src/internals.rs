//! What the corpora builder needs of the private floors. None of it is stable.

pub use crate::check::{OwnWords, analyse, declared_names};
pub use crate::prose::*;
pub use crate::resolve::{
    Census, Doubt, File, Inquiry, Library, Manifest, Origin, Popularity, Project, Resolver, Role, Vocabulary,
};
pub use crate::syntax::*;
pub use crate::workspace::{Declared, language_id, read_manifest};
