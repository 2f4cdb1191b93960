//! Python's packages, with a guess at `sys.path`.

mod packages;
mod search_path;
mod system;
mod unseen;
