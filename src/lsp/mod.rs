//! The language server. No other module knows the protocol.
//!
//! Handlers run on one task and only record edits; `worker` works on snapshots on its own thread; `documents`
//! decides which of its results still hold and what the client is shown.

mod actions;
mod capabilities;
mod diagnostics;
mod document;
mod documents;
mod editor_process;
mod framing;
mod handlers;
mod leniency;
mod notebooks;
mod outbox;
mod positions;
mod renames;
mod serve;
mod settings;
mod uris;
mod worker;

#[cfg(feature = "internals")]
pub use framing::next_message;
pub use serve::serve;
