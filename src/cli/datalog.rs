//! `basiq datalog`

use std::path::PathBuf;
use std::process::ExitCode;

use super::output;
use super::session::{InputArgs, Outcome, Session};
use crate::reasoner::{Error, Plugins, Status};

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq datalog pets.owl -o pets.lp                   Reduce an ontology to a program,
  clingo pets.lp --enum-mode=cautious --quiet=1       whose cautious consequences are the assertions that follow";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Write the program to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let session = Session { output: args.output, ..Session::new("datalog", args.input) };
    let options = session.options(plugins)?;
    session.run(options, |task, statistics| {
        task.problem.vouch(true)?;
        let reduction = task.reduce(statistics)?;
        let Some(construct) = reduction.gap else { return Ok(Outcome::text(Status::Satisfiable, reduction.program)) };
        let doubt = format!("all that this program derives follows, but more may: the input has {construct}");
        output::complain("warning", &doubt);
        Ok(Outcome::text(Status::GaveUp, format!("% Warning: {doubt}.\n{}", reduction.program)))
    })
}
