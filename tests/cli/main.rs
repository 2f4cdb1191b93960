//! The commands, through the real binary.

#[path = "../support/mod.rs"]
mod support;

mod arguments;
// Elsewhere files have no stamps that the cache trusts.
#[cfg(unix)]
mod cache;
mod commit_messages;
mod configuration;
mod containers;
mod correct;
mod dependencies;
mod detect;
mod directives;
mod doc_names;
mod documents;
mod encodings;
mod faults;
mod fix;
mod formats;
mod inference;
#[cfg(unix)]
mod interactive;
mod modules;
mod other_files;
mod other_tools;
mod output;
mod patches;
mod projects;
mod prose_fixes;
mod provenance;
#[cfg(unix)]
mod pty;
mod run;
mod running_programs;
mod safe_fixes;
#[cfg(unix)]
mod since;
