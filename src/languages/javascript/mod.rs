//! JavaScript, with JSX.

pub mod linked_packages;
pub mod modules;
pub mod path_options;
pub mod syntax;
