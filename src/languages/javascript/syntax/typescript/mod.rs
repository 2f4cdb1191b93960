//! What TypeScript adds to JavaScript's syntax. Its nodes occur in no other grammar, so one lowering serves both.

mod declarations;
mod expressions;
mod members;
mod namespaces;
mod types;

pub use declarations::{bind_type_parameters, heritage, is_typescript, lower, name_namespace};
pub use expressions::{give_type_arguments, note_narrowing};
pub use members::{INDEXED, bind_parameter_property, index_signature};
pub use namespaces::{export, import, share_members};
pub use types::annotation;
