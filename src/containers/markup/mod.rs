//! The scripts of HTML pages, and of Vue and Svelte components.

mod components;
mod page;
mod reader;
mod server_tags;
mod tags;

pub use reader::Markup;
