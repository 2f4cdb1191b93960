//! What a language's folder provides, and the way to it from each floor.

use super::Language;
use crate::correct::Profile;
#[cfg(feature = "app")]
use crate::{check::Documentation, resolve::Semantics, syntax::Lowering, workspace::Packages};

/// A language, floor by floor.
pub struct Definition {
    /// What editors call it. The first is its own id.
    pub ids: &'static [&'static str],
    pub extensions: &'static [&'static str],
    /// Languages that import each other are a family, with one index, standard library and vocabulary. This is the
    /// member that stands for it.
    pub family: Language,
    pub profile: &'static Profile,
    #[cfg(feature = "app")]
    pub lowering: &'static Lowering,
    #[cfg(feature = "app")]
    pub semantics: &'static dyn Semantics,
    #[cfg(feature = "app")]
    pub documentation: &'static dyn Documentation,
    #[cfg(feature = "app")]
    pub packages: &'static dyn Packages,
}

impl Language {
    /// The length of a table with a row for each language.
    pub(crate) const COUNT: usize = Language::ALL.len();

    pub(crate) fn family(self) -> Language {
        self.definition().family
    }

    pub(crate) fn profile(self) -> &'static Profile {
        self.definition().profile
    }
}

#[cfg(feature = "app")]
impl Language {
    pub(crate) fn lowering(self) -> &'static Lowering {
        self.definition().lowering
    }

    pub(crate) fn semantics(self) -> &'static dyn Semantics {
        self.definition().semantics
    }

    pub(crate) fn documentation(self) -> &'static dyn Documentation {
        self.definition().documentation
    }

    pub(crate) fn packages(self) -> &'static dyn Packages {
        self.definition().packages
    }
}
