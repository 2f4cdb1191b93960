//! Missing modules in Rust.

use crate::languages::rust::RustRules;
use crate::resolve::*;

impl ImportEvidence for RustRules {
    fn module_role(&self) -> ModuleRole {
        ModuleRole::Path
    }
}
