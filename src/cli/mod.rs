//! The command line: arguments, terminals and exit statuses.

mod arguments;
mod check;
mod detect;
mod json;
mod lines;
mod run;
mod terminal;
mod text;

pub use run::run_command_line;
