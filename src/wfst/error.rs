/// Why a machine could not be rewritten.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WfstError {
    /// The result would have too many states. Some weighted machines with cycles have no deterministic form at all.
    #[error("the machine needs more than {limit} states")]
    StateLimit {
        /// The limit that was given.
        limit: usize,
    },
    /// The weights round some cycle have no finite sum, as with a negative cost or a probability of 1.
    #[error("the weights round a cycle do not converge")]
    Divergent,
    /// The algorithm needs a deterministic machine.
    #[error("the machine is not deterministic: determinize it first")]
    NotDeterministic,
}
