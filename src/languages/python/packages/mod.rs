//! Python's manifests, and where its packages are installed.

mod encoding;
mod environment;
mod manifest;
mod rules;
