//! JavaScript's answers to the workspace.

use std::path::{Path, PathBuf};

use super::linked_packages::LinkedPackages;
use super::manifest;
use super::path_options::CompilerSettings;
use crate::languages::javascript::JavaScriptRules;
use crate::resolve::{Manifest, PathOptions};
use crate::workspace::{PackageFinder, Packages, Reader};

impl Packages for JavaScriptRules {
    fn parse_manifest(&self, text: &str, folder: &Path) -> Result<Manifest, String> {
        Ok(manifest::read(&serde_json::from_str(text).map_err(|error| error.to_string())?, folder))
    }

    fn finder(&self) -> Box<dyn PackageFinder> {
        Box::new(Finder::default())
    }

    fn is_tool_output(&self, folder: &Path) -> bool {
        folder.ends_with("node_modules") || folder.ends_with("dist") && folder.with_file_name("package.json").exists()
    }

    fn declaration_endings(&self) -> &'static [&'static str] {
        crate::languages::javascript::modules::DECLARATION_ENDINGS
    }
}

#[derive(Default)]
struct Finder {
    linked: LinkedPackages,
    settings: CompilerSettings,
}

impl PackageFinder for Finder {
    fn find_package(&self, reader: &Reader, _: &Path, folder: &Path, name: &str) -> Option<PathBuf> {
        self.linked.find(reader, folder, name)
    }

    fn path_options(&self, reader: &Reader, folder: &Path) -> &[PathOptions] {
        self.settings.path_options(reader, folder)
    }
}
