//! Which names other Rust code can see.

use crate::languages::rust::RustRules;
use crate::resolve::*;
use crate::syntax::*;

impl Renaming for RustRules {
    fn is_unexported(&self, _: &File, _: &Binding) -> bool {
        true
    }

    fn values_know_their_names(&self) -> bool {
        false
    }

    fn globs_take_private_names(&self) -> bool {
        // A module's children see its private items.
        true
    }

    fn member_names_are_contracts(&self) -> bool {
        false
    }
}
