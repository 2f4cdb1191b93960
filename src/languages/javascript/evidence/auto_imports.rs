//! Names that a build tool imports for every file that uses them.

use crate::resolve::ReferenceChecker;
use crate::syntax::Name;

/// The packages that do so.
const IMPORTERS: [&str; 8] =
    ["nuxt", "nuxt3", "@nuxt/kit", "nitro", "nitropack", "unplugin-auto-import", "unimport", "wxt"];

impl ReferenceChecker<'_, '_> {
    /// They take names from the project's own folders and from any package, as an unread glob would.
    pub(super) fn may_be_auto_imported(&self, name: Name) -> bool {
        self.declared_packages().any(|package| IMPORTERS.contains(&package))
            && (self.reads_as_words(&name) || self.counts(name).is_declared())
    }
}
