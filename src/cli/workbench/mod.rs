//! The commands for experiments: measuring provers, looking for their mistakes, and looking into their runs.

mod bench;
mod compare;
mod configurations;
mod differential;
mod files;
mod inspect;
mod progress;

use std::ffi::OsString;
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
    /// Explain a trace: where a closure came from, why it was kept or deleted, and where two runs diverge
    #[command(after_help = inspect::EXAMPLES)]
    Inspect(inspect::Args),
    /// Look for random problems whose answer a redundancy criterion changes
    #[command(after_help = differential::AUDIT_EXAMPLES)]
    Audit(differential::AuditArgs),
    /// Look for random problems on which engines or strategies disagree, or whose proof or model fails its check
    #[command(after_help = differential::CROSSCHECK_EXAMPLES)]
    Crosscheck(differential::CrosscheckArgs),
    /// Write random problems near the edge of satisfiability
    #[command(after_help = "Example:\n  basiq generate --family shiq,shiqd --problems 100 --out random")]
    Generate(differential::GenerateArgs),
}

pub(super) fn run(command: Command, program: Option<&[OsString]>, plugins: &Plugins) -> Result<ExitCode, Error> {
    match command {
        Command::Bench(args) => bench::run(&args, program, plugins),
        Command::Compare(args) => compare::run(&args, plugins),
        Command::Inspect(args) => inspect::run(&args),
        Command::Audit(args) => differential::audit(&args, plugins),
        Command::Crosscheck(args) => differential::crosscheck(&args, plugins),
        Command::Generate(args) => differential::generate(&args),
    }
}
