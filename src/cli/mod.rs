//! The command line: arguments, terminals and exit statuses.

mod arguments;
mod check;
mod correct;
mod detect;
mod fixing;
mod formats;
mod interactive;
mod run;
mod summary;
mod terminal;
mod train;

pub use run::run_command_line;
