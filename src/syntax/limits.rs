//! The bounds on what is analysed.

/// The deepest syntax tree that is analysed. Lowering recurses once a level.
pub const MAX_NESTING: usize = 4_000;

/// The stack that a thread needs to analyse and check any file within the limits.
pub const STACK_BYTES: usize = 64 << 20;

/// A file that is past one of the analysis limits.
#[derive(Debug, thiserror::Error)]
pub enum LimitError {
    #[error("it is nested more than {MAX_NESTING} levels deep")]
    Nesting,
    #[error("it is too large to parse")]
    Size,
}
