//! The commands for experiments: measuring provers, and hunting for their mistakes.

mod bench;
mod compare;
mod progress;

use std::process::ExitCode;

use crate::reasoner::{Error, Plugins};

#[derive(Debug, clap::Subcommand)]
pub(super) enum Command {
    /// Run problems under several configurations or provers, and keep the results
    #[command(after_help = bench::EXAMPLES)]
    Bench(bench::Args),
    /// Compare campaigns or statistics files, in the terminal or as HTML, SVG, LaTeX or CSV
    #[command(after_help = compare::EXAMPLES)]
    Compare(compare::Args),
}

pub(super) fn run(command: Command, plugins: &Plugins) -> Result<ExitCode, Error> {
    match command {
        Command::Bench(args) => bench::run(&args, plugins),
        Command::Compare(args) => compare::run(&args),
    }
}
