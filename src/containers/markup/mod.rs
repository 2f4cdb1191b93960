//! The scripts of HTML pages, and of Vue and Svelte components.

mod components;
mod page;
mod reader;
mod server_tags;
mod tags;
mod templates;

pub use reader::Markup;
pub use templates::mentions_in_template;
