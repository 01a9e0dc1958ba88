//! `basiq convert`

use std::path::PathBuf;
use std::process::ExitCode;

use super::output;
use super::session::{ConjectureArgs, InputArgs, Outcome, Session};
use crate::evidence::certificate::write_theory;
use crate::reasoner::{Error, Plugins, Status};
use crate::syntax::write;

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq convert pets.owl                      Read an ontology as dl(...) statements
  basiq convert problem.p --to fof -o fof.p   Hand a problem to a first-order prover";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The language to write
    #[arg(long, value_enum, visible_alias = "format", default_value_t)]
    to: Language,
    /// Write the result to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    conjectures: ConjectureArgs,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Language {
    /// dl(...) statements, which can say all that OWL can
    #[default]
    Dl,
    /// OWL 2, in functional syntax
    #[value(alias = "ofn")]
    Owl,
    /// TPTP formulas, by the standard translation; typed (tff) where there are concrete values
    #[value(aliases = ["tptp", "tff"])]
    Fof,
}

pub(super) fn run(args: Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let session = Session { conjectures: args.conjectures, output: args.output, ..Session::new("convert", args.input) };
    let options = session.options(plugins)?;
    session.run(options, move |task, _| {
        let (problem, input) = (task.problem, &task.problem.input);
        problem.vouch(true).and(problem.vouch(false))?;
        let text = match args.to {
            Language::Dl => write::to_dl(input, task.budget)?,
            Language::Owl => write::to_functional(input, task.budget)?,
            Language::Fof => write_theory(&write::to_theory(input)?),
        };
        if args.to == Language::Owl && problem.has_conjecture() {
            output::complain("warning", "OWL has no conjectures, so they are written as comments");
        }
        Ok(Outcome::text(Status::Satisfiable, text))
    })
}
