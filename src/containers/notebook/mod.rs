//! Jupyter notebooks: the code cells are one Python program, and the Markdown cells one document.

mod cells;
mod json;
mod kernel_names;
mod magics;
mod markdown;
mod source_map;
mod stored;
mod views;

pub use cells::{Notebook, cell_header};
pub use json::escaped;
pub use stored::NotebookError;
pub use views::Views;
