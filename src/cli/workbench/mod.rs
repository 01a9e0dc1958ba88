//! The commands for experiments: measuring provers, and hunting for their mistakes.

mod bench;
mod compare;
mod configurations;
mod files;
mod hunt;
mod progress;

use std::process::ExitCode;

use crate::reasoner::{Error, Plugins};

#[derive(Debug, clap::Subcommand)]
#[command(defer = true)]
pub(super) enum Command {
    /// Run problems under several configurations or provers, and keep the results
    #[command(after_help = bench::EXAMPLES)]
    Bench(bench::Args),
    /// Compare campaigns or statistics files, in the terminal or as HTML, SVG, LaTeX or CSV
    #[command(after_help = compare::EXAMPLES)]
    Compare(compare::Args),
    /// Look for random problems whose answer a redundancy criterion changes
    #[command(after_help = hunt::AUDIT_EXAMPLES)]
    Audit(hunt::AuditArgs),
    /// Look for random problems on which engines or strategies disagree, or whose proof or model fails its check
    #[command(after_help = hunt::CROSSCHECK_EXAMPLES)]
    Crosscheck(hunt::CrosscheckArgs),
    /// Write random problems near the edge of satisfiability
    #[command(after_help = "Example:\n  basiq generate --family shiq,shiqd --problems 100 --out random")]
    Generate(hunt::GenerateArgs),
}

pub(super) fn run(command: Command, plugins: &Plugins) -> Result<ExitCode, Error> {
    match command {
        Command::Bench(args) => bench::run(&args, plugins),
        Command::Compare(args) => compare::run(&args, plugins),
        Command::Audit(args) => hunt::audit(&args, plugins),
        Command::Crosscheck(args) => hunt::crosscheck(&args, plugins),
        Command::Generate(args) => hunt::generate(&args),
    }
}
