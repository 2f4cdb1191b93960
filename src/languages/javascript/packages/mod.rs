//! JavaScript's manifests, and where its packages are installed.

mod linked_packages;
mod manifest;
mod path_options;
mod rules;
