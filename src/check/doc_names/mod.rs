//! Names from the code in comments and docstrings: documented parameters, links, and names in backticks.

mod findings;
mod markup;
mod mentions;
mod parameters;

pub use findings::check;
pub use markup::{Mention, ParameterList, code_spans, leading_name, span_in};
