//! Python's standard library: typeshed's stubs.

use std::fs;

use anyhow::Result;
use walkdir::WalkDir;

use super::Stub;
use crate::manifest::Manifest;

pub fn generate(manifest: &Manifest) -> Result<Vec<Stub>> {
    let root = manifest.data("typeshed-client")?.unpacked()?.join("typeshed_client/typeshed");
    let mut stubs = Vec::new();
    for entry in WalkDir::new(&root).sort_by_file_name() {
        let path = entry?.into_path();
        if path.extension().is_some_and(|extension| extension == "pyi") {
            let module = path.strip_prefix(&root)?.to_string_lossy().replace('\\', "/");
            stubs.push(Stub { module, text: fs::read_to_string(path)? });
        }
    }
    Ok(stubs)
}
