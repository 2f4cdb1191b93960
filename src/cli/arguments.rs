//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::correct::CorrectArguments;
use super::detect::DetectArguments;
use super::train::TrainArguments;
use crate::workspace::FileFormat;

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
    /// Name the programming or spoken language of files
    Detect(DetectArguments),
    /// Run the language server on standard input and output
    Lsp {
        /// Accepted because editors pass it; there is no other transport
        #[arg(long)]
        stdio: bool,
    },
    /// Correct lines of prose
    Correct(CorrectArguments),
    /// Make a word or character model from your own text
    Train(TrainArguments),
}

#[derive(Debug, Args)]
pub struct CheckArguments {
    /// Files and folders to check, or `-` for standard input [default: .]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// How findings are printed
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// The language of standard input and of the files that are named: python, javascript, rust, markdown,
    /// plaintext or git-commit
    #[arg(long, value_parser = language)]
    pub language: Option<FileFormat>,
    /// The file that standard input stands for, which gives it a language and a project
    #[arg(long, value_name = "PATH")]
    pub stdin_filename: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Like a compiler, with the source line
    Text,
    /// One JSON object a line
    Json,
}

fn language(id: &str) -> Result<FileFormat, String> {
    FileFormat::from_id(id).ok_or_else(|| format!("the languages are {}", Vec::from_iter(FileFormat::ids()).join(", ")))
}
