//! Plain data about one file. It has the same shape for every language, and outlives the tree.

mod declarations;
mod expressions;
mod file;
mod ids;
mod loading;
mod loose_names;
mod packing;
mod word_hash;

pub use declarations::*;
pub use expressions::*;
pub use file::*;
pub use ids::*;
pub use loading::*;
pub use loose_names::*;
pub use packing::Part;
pub use word_hash::WordHash;
