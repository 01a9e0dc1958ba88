//! `basiq reason`

use std::path::PathBuf;
use std::process::ExitCode;

use super::checks::{FailArgs, Flaw};
use super::convert::Language;
use super::session::{InputArgs, Outcome, ReasonerArgs, Session};
use crate::reasoner::{Error, Plugins, Release, Rows, Status};
use crate::syntax::Syntax;

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq reason pets-edit.ofn -o pets.owl                        Release an ontology with its inferred hierarchy
  basiq reason pets.owl --only-inferred                         See what the reasoner adds
  basiq reason pets.owl --fail-on equivalence -o /dev/null      Only check it

Exit code: 0 if the result was written, 3 if the ontology has a flaw, 1 if that was not decided, 2 for bad input or usage.";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Write the result to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The syntax to write [default: the one that the output's extension names, or else functional]
    #[arg(long, value_name = "SYNTAX", visible_alias = "format", value_parser = syntaxes())]
    to: Option<Syntax>,
    /// The kinds of axiom to add
    #[arg(long, value_name = "KIND,...", value_enum, value_delimiter = ',', default_value = "subclasses,equivalences")]
    infer: Vec<Inference>,
    /// Add all inclusions and memberships, and not only the direct ones
    #[arg(long, conflicts_with = "remove_redundant")]
    include_indirect: bool,
    /// Mark each added axiom with oboInOwl:is_inferred
    #[arg(long, alias = "annotate-inferred-axioms")]
    annotate_inferred: bool,
    /// Take out the stated inclusions between names that are not direct, unless they have annotations
    #[arg(long)]
    remove_redundant: bool,
    /// Write only the added axioms
    #[arg(long)]
    only_inferred: bool,
    /// Write the axioms of the imports too, and no import
    #[arg(long)]
    merge_imports: bool,
    #[command(flatten)]
    checks: FailArgs,
    #[command(flatten)]
    reasoner: ReasonerArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Inference {
    /// Inclusions between named classes
    Subclasses,
    /// Equivalences between named classes
    Equivalences,
    /// The classes of named individuals
    Types,
    /// Inclusions and equivalences between named properties
    Properties,
}

/// The languages of `convert` that are OWL.
fn syntaxes() -> impl clap::builder::TypedValueParser<Value = Syntax> {
    use clap::ValueEnum;
    use clap::builder::{PossibleValuesParser, TypedValueParser};
    let languages = Language::value_variants().iter().filter(|language| language.syntax().is_some());
    let names = languages.filter_map(ValueEnum::to_possible_value).map(|name| name.help(None));
    PossibleValuesParser::new(names).try_map(|name| Language::from_str(&name, false)?.syntax().ok_or(name))
}

pub(super) fn run(args: Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let named = args.output.as_deref().filter(|file| file.extension().is_some()).map(|file| {
        let advice = "end it in .owl, .ttl, .owx, .ofn or .omn, or pass --to";
        Syntax::of_path(file)
            .ok_or_else(|| Error::input(format!("{} names no syntax that basiq writes: {advice}", file.display())))
    });
    let release = Release {
        subclasses: args.infer.contains(&Inference::Subclasses),
        equivalences: args.infer.contains(&Inference::Equivalences),
        types: args.infer.contains(&Inference::Types),
        indirect: args.include_indirect,
        marks: args.annotate_inferred,
        prunes: args.remove_redundant,
        only_inferred: args.only_inferred,
        merges: args.merge_imports,
        syntax: args.to.map(Ok).or(named).unwrap_or(Ok(Syntax::Functional))?,
    };
    let widest =
        args.checks.without_conjecture()?.filter(|&flaw| flaw != Flaw::Inconsistency).unwrap_or(Flaw::Unsatisfiable);
    let session = Session { reasoner: args.reasoner, output: args.output, ..Session::new("reason", args.input) };
    let (options, objection) = (session.options(plugins)?, session.objection.clone());
    session.run(options, move |task, statistics| {
        let rows: &[_] = if release.types { &[Rows::Classes, Rows::Individuals] } else { &[Rows::Classes] };
        let hierarchy = task.hierarchy(rows, statistics)?;
        let status = if hierarchy.is_consistent() { Status::Satisfiable } else { Status::Unsatisfiable };
        let mut text = String::new();
        if !objection.check(task, &hierarchy, widest, statistics)? {
            task.problem.vouch(true)?;
            let properties =
                args.infer.contains(&Inference::Properties).then(|| task.properties(true, statistics)).transpose()?;
            text = statistics.phase("write", |_| {
                release.text(&hierarchy, properties.as_ref().map_or(&[], |all| all), task.budget)
            })?;
        }
        Ok(Outcome { engine: Some(hierarchy.decided_by()), ..Outcome::text(status, text) })
    })
}
