//! Node's resolution of specifiers, joined with that of the bundlers and of TypeScript.
//!
//! A resolver library such as `oxc_resolver` gives one file, for one set of conditions and extensions. Which tool will
//! load a file is not known here, so every reading is wanted, and "cannot be read" has to stay apart from "missing".

mod declarations;
mod files;
mod packages;
mod specifiers;
mod system;

pub use declarations::{DECLARATION_ENDINGS, is_declaration_file, types_package};
pub use specifiers::split_package;
