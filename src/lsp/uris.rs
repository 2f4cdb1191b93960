//! URIs to places in the workspace.

use std::path::{Path, PathBuf};

use tower_lsp_server::ls_types::Uri;

use crate::workspace::{Place, normalise};

/// The path of a `file:` URI. Every spelling of one URI gives the same path.
pub fn file_path(uri: &Uri) -> Option<PathBuf> {
    let path = uri.scheme().as_str().eq_ignore_ascii_case("file").then(|| uri.to_file_path())??;
    path.is_absolute().then(|| normalise(&path))
}

/// Any other scheme (`untitled:`, `git:`) names a text of its own, whatever its path looks like.
pub fn place(uri: &Uri) -> Place {
    let made_up = || Path::new("/<unsaved>").join(uri.as_str().replace('/', "%2F"));
    file_path(uri).map_or_else(|| Place::Unsaved(made_up()), Place::File)
}
