//! `basiq convert`

use std::path::PathBuf;
use std::process::ExitCode;

use super::output;
use super::session::{ConjectureArgs, InputArgs, Outcome, Session};
use crate::evidence::certificate::write_theory;
use crate::reasoner::{Error, Plugins, Status};
use crate::syntax::{Syntax, write};

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq convert pets.owl -o pets.ttl          Write an ontology in the syntax that the extension names
  basiq convert pets.owl                      Read an ontology as dl(...) statements
  basiq convert problem.p --to fof -o fof.p   Hand a problem to a first-order prover";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The language to write [default: the syntax of OWL that the output's extension names, or else dl]
    #[arg(long, value_enum, visible_alias = "format")]
    to: Option<Language>,
    /// Write the result to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the axioms of the imports too, and no import
    #[arg(long)]
    merge_imports: bool,
    #[command(flatten)]
    conjectures: ConjectureArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Language {
    /// dl(...) statements, which can say all that OWL can
    Dl,
    /// TPTP formulas, by the standard translation; typed (tff) where there are concrete values
    #[value(aliases = ["tptp", "tff"])]
    Fof,
    /// Functional syntax, with the imports merged in and conjectures as comments
    #[value(alias = "ofn")]
    Owl,
    /// Functional syntax (.ofn)
    Functional,
    /// Manchester syntax (.omn)
    #[value(alias = "omn")]
    Manchester,
    /// OWL/XML (.owx)
    #[value(aliases = ["owx", "owlxml"])]
    OwlXml,
    /// RDF/XML (.owl, .rdf)
    #[value(aliases = ["rdf", "rdfxml"])]
    RdfXml,
    /// Turtle (.ttl)
    #[value(alias = "ttl")]
    Turtle,
}

impl Language {
    pub fn syntax(self) -> Option<Syntax> {
        match self {
            Self::Dl | Self::Fof => None,
            Self::Owl | Self::Functional => Some(Syntax::Functional),
            Self::Manchester => Some(Syntax::Manchester),
            Self::OwlXml => Some(Syntax::OwlXml),
            Self::RdfXml => Some(Syntax::RdfXml),
            Self::Turtle => Some(Syntax::Turtle),
        }
    }
}

pub(super) fn run(args: Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let syntax = args.to.map_or_else(|| args.output.as_deref().and_then(Syntax::of_path), Language::syntax);
    let session = Session { conjectures: args.conjectures, output: args.output, ..Session::new("convert", args.input) };
    let options = session.options(plugins)?;
    session.run(options, move |task, _| {
        let (problem, input, is_whole) = (task.problem, &task.problem.input, args.to == Some(Language::Owl));
        let vouch = || problem.vouch(true).and(problem.vouch(false));
        let text = match syntax {
            Some(_) if is_whole && problem.has_conjecture() => {
                vouch().and_then(|()| Ok(write::to_functional(input, task.budget)?))?
            }
            Some(syntax) => problem.written(syntax, is_whole || args.merge_imports, task.budget)?,
            None if args.to == Some(Language::Fof) => {
                write_theory(&vouch().and_then(|()| Ok(write::to_theory(&problem.without_ignored_rules().input)?))?)
            }
            None => vouch().and_then(|()| Ok(write::to_dl(&problem.without_ignored_rules().input, task.budget)?))?,
        };
        if syntax.is_some() && problem.has_conjecture() {
            let fate = if is_whole { "written as comments" } else { "left out" };
            output::complain("warning", format_args!("OWL has no conjectures, so they are {fate}"));
        }
        Ok(Outcome::text(Status::Satisfiable, text))
    })
}
