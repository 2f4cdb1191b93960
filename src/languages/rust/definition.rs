//! What the registry holds for Rust.

use crate::Language;
use crate::correct::{Feature, Profile};
use crate::languages::definition::Definition;

pub static DEFINITION: Definition = Definition {
    ids: &["rust"],
    extensions: &["rs"],
    family: Language::Rust,
    profile: &Profile {
        aliases: include_str!("aliases.txt"),
        token_model: include_bytes!("../../../corpora/models/rust-tokens.bin"),
        feature: Feature::InRust,
        guess_feature: Feature::GuessInRust,
        declares_types: true,
    },
    #[cfg(feature = "app")]
    lowering: &super::syntax::LOWERING,
    #[cfg(feature = "app")]
    semantics: &RustRules,
    #[cfg(feature = "app")]
    documentation: &RustRules,
    #[cfg(feature = "app")]
    packages: &RustRules,
};

/// Implements the traits of each floor.
#[cfg(feature = "app")]
pub struct RustRules;

#[cfg(feature = "app")]
impl crate::resolve::Semantics for RustRules {
    fn library(&self) -> &'static [u8] {
        include_bytes!("../../../corpora/models/rust-library.bin")
    }

    fn vocabulary(&self) -> &'static [u8] {
        include_bytes!("../../../corpora/models/rust-names.bin")
    }
}
