//! Files that hold a program among other things: pages, components and notebooks.
//!
//! A reader blanks out all but the code, so that offsets stay the same, and notes what the rest of the file does to its
//! names. The floors below see an ordinary source file and an ordinary document.

mod container;
mod markup;
mod mentions;
mod notebook;
mod program;
mod surroundings;
mod view;

pub use container::{Container, ContainerError};
pub use mentions::Contained;
pub use notebook::{Notebook, cell_header, escaped};
