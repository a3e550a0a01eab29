//! All of the command that does not own the process. The Python package compiles this file too,
//! and both crates import its modules at their root.

pub mod args;
pub mod circle;
pub mod commands;
pub mod endless;
pub mod equivalence;
pub mod exit;
pub mod filters;
pub mod morphic;
pub mod notes;
pub mod output;
pub mod pace;
pub mod progress;
pub mod records;
pub mod selection;
pub mod source;
pub mod values;

use clap::{CommandFactory, Parser};

/// Returns the exit status. The first of `arguments` names the program.
pub fn run(arguments: &[std::ffi::OsString]) -> u8 {
    let cli = commands::Cli::try_parse_from(arguments)
        .unwrap_or_else(|error| circle::explain(error).exit());
    values::check(commands::Cli::command(), arguments).unwrap_or_else(|error| error.exit());
    let result = cli.run();
    progress::clear();
    match result {
        Ok(status) => status,
        Err(error) if error.is::<output::ClosedPipe>() => 0,
        Err(error) => {
            progress::say("error", format_args!("{error:#}"));
            exit::FAILURE
        }
    }
}
