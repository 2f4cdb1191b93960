//! What the registry holds for JavaScript.

use crate::Language;
use crate::correct::{Feature, Profile};
use crate::languages::definition::Definition;

static PROFILE: Profile = Profile {
    aliases: include_str!("aliases.txt"),
    token_model: include_bytes!("../../../corpora/models/javascript-tokens.bin"),
    feature: Feature::InJavaScript,
    guess_feature: Feature::GuessInJavaScript,
    declares_types: false,
};

pub static DEFINITION: Definition = Definition {
    ids: &["javascript", "javascriptreact", "javascript.jsx"],
    extensions: &["js", "mjs", "cjs", "jsx"],
    family: Language::JavaScript,
    profile: &PROFILE,
    #[cfg(feature = "app")]
    lowering: &super::syntax::LOWERING,
    #[cfg(feature = "app")]
    semantics: &JavaScriptRules,
    #[cfg(feature = "app")]
    documentation: &JavaScriptRules,
    #[cfg(feature = "app")]
    packages: &JavaScriptRules,
};

pub static TYPESCRIPT: Definition = Definition {
    ids: &["typescript"],
    extensions: &["ts", "mts", "cts"],
    profile: &Profile { declares_types: true, ..PROFILE },
    #[cfg(feature = "app")]
    lowering: &super::syntax::TYPESCRIPT,
    ..DEFINITION
};

pub static TSX: Definition = Definition {
    ids: &["typescriptreact", "typescript.tsx"],
    extensions: &["tsx"],
    #[cfg(feature = "app")]
    lowering: &super::syntax::TSX,
    ..TYPESCRIPT
};

/// Implements the traits of each floor.
#[cfg(feature = "app")]
pub struct JavaScriptRules;

#[cfg(feature = "app")]
impl crate::resolve::Semantics for JavaScriptRules {
    fn library(&self) -> &'static [u8] {
        include_bytes!("../../../corpora/models/javascript-library.bin")
    }

    fn vocabulary(&self) -> &'static [u8] {
        include_bytes!("../../../corpora/models/javascript-names.bin")
    }
}
