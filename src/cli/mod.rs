//! The command line: arguments, terminals and exit statuses.

mod arguments;
mod check;
mod correct;
mod detect;
mod json;
mod lines;
mod run;
mod terminal;
mod text;
mod train;

pub use run::run_command_line;
