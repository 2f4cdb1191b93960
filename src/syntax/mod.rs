//! Source text to [`FileFacts`].

/// A range of bytes in a file's text; the end is exclusive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

/// What is known of one file once its tree is gone.
#[derive(Debug, Default)]
pub struct FileFacts {}

/// Keeps a buffer's last text and tree, so that its next version is parsed incrementally.
#[derive(Default)]
pub struct ParseCache {}

/// A file that is past one of the analysis limits.
#[derive(Debug, thiserror::Error)]
pub enum LimitError {
    #[error("it is nested too deeply")]
    Nesting,
}

/// The stack that a thread needs to analyse and check any file within the limits.
pub const STACK_BYTES: usize = 64 << 20;
