//! What the registry holds for Python.

use crate::Language;
use crate::correct::{Feature, Profile};
use crate::languages::definition::Definition;

pub static DEFINITION: Definition = Definition {
    ids: &["python"],
    extensions: &["py", "pyi", "pyw"],
    family: Language::Python,
    profile: &Profile {
        aliases: include_str!("aliases.txt"),
        token_model: include_bytes!("../../../corpora/models/python-tokens.bin"),
        feature: Feature::InPython,
        guess_feature: Feature::GuessInPython,
        declares_types: false,
    },
    #[cfg(feature = "app")]
    lowering: &super::syntax::LOWERING,
    #[cfg(feature = "app")]
    semantics: &PythonRules,
    #[cfg(feature = "app")]
    documentation: &PythonRules,
    #[cfg(feature = "app")]
    packages: &PythonRules,
};

/// Implements the traits of each floor.
#[cfg(feature = "app")]
pub struct PythonRules;

#[cfg(feature = "app")]
impl crate::resolve::Semantics for PythonRules {
    fn library(&self) -> &'static [u8] {
        include_bytes!("../../../corpora/models/python-library.bin")
    }

    fn vocabulary(&self) -> &'static [u8] {
        include_bytes!("../../../corpora/models/python-names.bin")
    }
}
