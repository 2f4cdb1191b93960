//! Decides whether a reference is found, absent or unknowable, and gathers what the corrector needs to judge it.

mod arguments;
mod candidates;
mod checker;
mod extension;
mod fit;
mod implied;
mod imports;
mod members;
mod modules;
mod names;
mod proof;
mod respelling;
mod rules;
mod siblings;
mod silent;
mod similarity;
mod sorts;
mod unseen_members;
mod workload;

pub use arguments::Signature;
pub use candidates::Candidates;
pub use checker::{Certainty, ReferenceChecker, Role, UnresolvedReference};
pub use implied::ImpliedName;
pub use members::{MAX_COPIES, MissingMember};
pub use rules::{ImportEvidence, MemberEvidence, ModuleRole, NameEvidence, UnlistedName};
pub use similarity::{is_misspelling, is_restyled};
