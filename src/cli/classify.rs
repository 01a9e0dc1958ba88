//! `basiq classify` and `basiq realize`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::checks::FailArgs;
use super::listing::{Format, Listing};
use super::output::{self, counted, quotation};
use super::relations::{Relations, Wanted};
use super::session::{InputArgs, Outcome, ReasonerArgs, Session};
use crate::reasoner::{Error, Hierarchy, Plugins, Rows, Status, Task};
use crate::run::Statistics;

pub(super) const CLASSIFY_EXAMPLES: &str = "\
Examples:
  basiq classify pets.owl                                Print the hierarchy as a tree
  basiq classify pets.owl --format owl -o inferred.ofn   Keep it as an ontology
  basiq classify pets.owl --properties                   Print the hierarchies of the properties";

pub(super) const REALIZE_EXAMPLES: &str = "\
Examples:
  basiq realize pets.owl                Print each individual under its lowest classes
  basiq realize pets.owl --format tsv   Print every membership";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Write the result to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Use only what the EL engine can, and say what was skipped. All that is listed follows, but more may
    #[arg(long, conflicts_with_all = ["properties", "fail_on"])]
    approximate: bool,
    /// List the hierarchies of the object and data properties, and not that of the classes (for `classify`)
    #[arg(long)]
    properties: bool,
    #[command(flatten)]
    checks: FailArgs,
    #[command(flatten)]
    reasoner: ReasonerArgs,
}

#[derive(Debug, clap::Args)]
pub(super) struct RealizeArgs {
    #[command(flatten)]
    pub wanted: Wanted,
    #[command(flatten)]
    pub common: Args,
}

pub(super) fn run(args: Args, rows: Rows, wanted: Wanted, plugins: &Plugins) -> Result<ExitCode, Error> {
    let (command, needed): (_, &[_]) = match (rows, args.format) {
        (Rows::Classes, _) => ("classify", &[Rows::Classes]),
        (Rows::Individuals, Format::Tsv) => ("realize", &[Rows::Individuals]),
        (Rows::Individuals, _) => ("realize", &[Rows::Classes, Rows::Individuals]),
    };
    if args.properties && rows == Rows::Individuals {
        return Err(Error::input("--properties is an option of `basiq classify`"));
    }
    let widest = args.checks.without_conjecture()?;
    let session = Session { reasoner: args.reasoner, output: args.output, ..Session::new(command, args.input) };
    let options = session.options(plugins)?;
    session.output.iter().for_each(|file| mind_extension(file, args.format));
    let objection = session.objection.clone();
    session.run(options, move |task, statistics| {
        let needed = if widest.is_some() && needed == [Rows::Individuals] {
            &[Rows::Classes, Rows::Individuals]
        } else {
            needed
        };
        let hierarchy =
            if args.approximate { approximate(task, statistics) } else { task.hierarchy(needed, statistics) }?;
        widest.map(|widest| objection.check(task, &hierarchy, widest, statistics)).transpose()?;
        let properties = args.properties.then(|| task.properties(true, statistics)).transpose()?;
        let status = if !hierarchy.is_consistent() {
            output::complain(
                "warning",
                "the axioms contradict each other, so anything follows; `basiq explain` shows why",
            );
            Status::Unsatisfiable
        } else if let Err(doubt) = task.problem.vouch(true) {
            output::complain("warning", format_args!("all that is listed follows, but more may: {doubt}"));
            doubt.status()
        } else {
            Status::Satisfiable
        };
        let relations = Relations::find(task, wanted, statistics)?;
        let engine = Some(hierarchy.decided_by());
        Ok(Outcome {
            status,
            engine,
            print: Box::new(move |out| match properties {
                Some(all) => super::properties::write(hierarchy.problem, &all, args.format, out),
                None => Listing::new(&hierarchy, rows, relations.as_ref()).write(args.format, out),
            }),
        })
    })
}

/// Says what was skipped.
fn approximate<'a>(task: Task<'a, '_>, statistics: &mut Statistics) -> Result<Hierarchy<'a>, Error> {
    let (hierarchy, skipped) = task.approximate(statistics)?;
    for part in &skipped {
        let (axioms, first) = (counted(part.axioms, "axiom", "axioms"), quotation(&part.first, "  "));
        let construct = part.construct.words();
        output::complain("warning", format_args!("skipped {construct} in {axioms}, first in\n{}", first.trim_end()));
    }
    if !hierarchy.is_complete() {
        output::complain("warning", "the result is approximate: all that is listed follows, but more may");
    }
    Ok(hierarchy)
}

/// Warns if the name of the file promises another format than it gets.
fn mind_extension(file: &Path, format: Format) {
    let (promised, name) = match file.extension().map(|it| it.to_string_lossy().to_lowercase()).as_deref() {
        Some("owl" | "ofn" | "owx" | "omn" | "rdf" | "ttl" | "obo") => (Format::Owl, "owl"),
        Some("json") => (Format::Json, "json"),
        Some("tsv") => (Format::Tsv, "tsv"),
        _ => return,
    };
    if format != promised {
        let (file, format) = (file.display(), format!("{format:?}").to_lowercase());
        output::complain(
            "warning",
            format_args!("{file} is written as `--format {format}`; did you mean `--format {name}`?"),
        );
    }
}
