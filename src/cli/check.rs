//! `basiq check`

use std::path::PathBuf;
use std::process::ExitCode;

use super::output::one_line;
use super::session::{ConjectureArgs, InputArgs, Outcome, Session, document};
use crate::reasoner::{Error, Plugins, Status};
use crate::syntax::Sources;

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq problem.p --proof --model > evidence.txt
  basiq check problem.p evidence.txt

Exit code: 0 if the evidence holds, 1 if not, 2 for bad input or usage.";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The saved output of `prove --proof` or `prove --model`; - for standard input
    certificate: PathBuf,
    #[command(flatten)]
    conjectures: ConjectureArgs,
}

pub(super) fn run(args: Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let session = Session { conjectures: args.conjectures, ..Session::new("check", args.input) };
    let options = session.options(plugins)?;
    session.run(options, move |task, _| {
        let mut sources = Sources::default();
        let file = sources.load(document(&args.certificate), task.budget).map_err(|fault| sources.explain(fault))?;
        match task.verify(&sources[file].text) {
            Ok((status, summary)) => Ok(Outcome::text(status, format!("Verified: {status}; {summary}.\n"))),
            Err(fault) if fault.status() == Status::NotVerified => {
                let lines: Vec<_> = fault.to_string().lines().map(|line| one_line(line).into_owned()).collect();
                Ok(Outcome::text(fault.status(), format!("Not verified: {}\n", lines.join("\n"))))
            }
            Err(error) => Err(error),
        }
    })
}
