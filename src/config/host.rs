//! The files that settings can stand in.

use std::path::Path;

use serde::Deserialize;

use super::Settings;
use super::error::{at_offset, explained};
use crate::stored::SyntaxError;

/// A sort of file that may hold settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Host {
    Own,
    Pyproject,
    Cargo,
    PackageJson,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Section {
    meant: Option<Settings>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Metadata {
    metadata: Section,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Manifest {
    tool: Section,
    package: Metadata,
    workspace: Metadata,
}

impl Host {
    /// In one folder, a later one outranks an earlier.
    pub const ALL: [Host; 4] = [Host::PackageJson, Host::Cargo, Host::Pyproject, Host::Own];

    pub fn file_name(self) -> &'static str {
        match self {
            Host::Own => "meant.toml",
            Host::Pyproject => "pyproject.toml",
            Host::Cargo => "Cargo.toml",
            Host::PackageJson => "package.json",
        }
    }

    /// A file of any other name is read as `meant.toml` is.
    pub fn of(path: &Path) -> Host {
        Host::ALL.into_iter().find(|host| path.ends_with(host.file_name())).unwrap_or(Host::Own)
    }

    /// The settings in a file, if it has any.
    pub fn parse(self, text: &str) -> Result<Option<Settings>, SyntaxError> {
        let in_toml =
            |error: toml::de::Error| at_offset(text, error.span().map_or(0, |span| span.start), error.message());
        let in_json = |error: serde_json::Error| {
            let message = error.to_string();
            SyntaxError::new(error.line(), explained(message.split(" at line ").next().unwrap_or_default()))
        };
        match self {
            Host::Own => toml::from_str(text).map(Some).map_err(in_toml),
            // A manifest that is broken elsewhere is no broken configuration.
            _ if ![".meant", "\"meant\"", "meant.", "meant ="].iter().any(|mention| text.contains(mention)) => Ok(None),
            Host::PackageJson => serde_json::from_str(text).map(|package: Section| package.meant).map_err(in_json),
            Host::Pyproject | Host::Cargo => {
                let Manifest { tool, package, workspace } = toml::from_str(text).map_err(in_toml)?;
                Ok(tool.meant.or(package.metadata.meant).or(workspace.metadata.meant))
            }
        }
    }
}
