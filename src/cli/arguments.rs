//! The commands.

use clap::{Parser, Subcommand};

use super::check::CheckArguments;
use super::correct::CorrectArguments;
use super::detect::DetectArguments;
use super::train::TrainArguments;

/// Finds typos in code and puts the right fix first.
#[derive(Debug, Parser)]
#[command(name = "meant", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Check files and folders
    #[command(after_help = "Exit status: 0 nothing found, 1 findings, 2 a failure.")]
    Check(CheckArguments),
    /// Run the language server on standard input and output
    Lsp {
        /// Accepted because editors pass it; there is no other transport
        #[arg(long)]
        stdio: bool,
    },
    /// Name the programming or spoken language of files
    Detect(DetectArguments),
    /// Correct lines of prose
    Correct(CorrectArguments),
    /// Make a word or character model from your own text
    Train(TrainArguments),
    /// Print the scopes, bindings, references and types of one source file, in no stable format
    #[command(hide = true)]
    Facts { file: std::path::PathBuf },
    /// Print the completions for a shell
    Completions {
        #[arg(value_enum)]
        shell: clap_complete::Shell,
    },
}
