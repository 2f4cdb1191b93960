//! One folder a language, with all that is its own. The shared floors reach it through [`Language`].

mod definition;
mod javascript;
mod python;
mod registry;
mod rust;

pub use registry::Language;
