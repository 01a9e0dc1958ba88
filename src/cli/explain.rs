//! `basiq explain`

use std::path::PathBuf;
use std::process::ExitCode;

use super::checks::{Flaw, Flaws};
use super::findings::{Finding, Findings, Format};
use super::session::{ConjectureArgs, InputArgs, Outcome, ReasonerArgs, Session};
use crate::ontology::Kind;
use crate::reasoner::{Error, Plugins, Question, Rows, Status, Task};
use crate::run::Statistics;

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq explain pets.owl                             Find what is broken, and the axioms at fault
  basiq explain pets.owl --class Cat --all=3         Give up to three reasons why a class is empty
  basiq explain pets.owl --subclass Cat Pet          Explain a subsumption
  basiq explain pets.owl --entails 'tom Type Pet'    Explain any axiom
  basiq explain problem.p --format markdown          Explain the conjecture, for an issue";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    subject: Subject,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Write the result to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    conjectures: ConjectureArgs,
    #[command(flatten)]
    reasoner: ReasonerArgs,
}

#[derive(Debug, clap::Args)]
struct Subject {
    /// Explain why this class is unsatisfiable; give its name, its label, a prefixed name or the last part of its IRI
    #[arg(long, value_name = "CLASS", conflicts_with_all = ["subclass", "property", "conjecture", "entails"])]
    class: Option<String>,
    /// Explain why this property is unsatisfiable
    #[arg(long, value_name = "PROPERTY", conflicts_with_all = ["subclass", "conjecture", "entails"])]
    property: Option<String>,
    /// Explain why the first class is included in the second
    #[arg(long, num_args = 2, value_names = ["SUB", "SUPER"], conflicts_with_all = ["conjecture", "entails"])]
    subclass: Vec<String>,
    /// Give all explanations, or with --all=N up to N, and not just one
    #[arg(long, value_name = "N", require_equals = true, value_parser = clap::value_parser!(u32).range(1..))]
    all: Option<Option<u32>>,
}

pub(super) fn run(args: Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let Args { conjectures, reasoner, output, .. } = args;
    let session = Session { conjectures, reasoner, output, ..Session::new("explain", args.input) };
    let options = session.options(plugins)?;
    session.run(options, move |task, statistics| {
        let (status, findings) = explain(task, &args.subject, statistics)?;
        Ok(Outcome::text(status, findings.render(task.problem, args.format)))
    })
}

fn explain(task: Task<'_, '_>, subject: &Subject, statistics: &mut Statistics) -> Result<(Status, Findings), Error> {
    let most = subject.all.map_or(1, |most| most.map_or(usize::MAX, |most| most as usize));
    let emptiness = |name: &str| [format!("{name} is unsatisfiable"), format!("{name} is satisfiable")];
    let (question, kind, names, [holds, fails]) = match (&subject.class, &subject.property, &subject.subclass[..]) {
        (Some(class), ..) => (Question::Unsatisfiable(class), "unsatisfiable-class", vec![class], emptiness(class)),
        (_, Some(name), _) => {
            (Question::UnsatisfiableProperty(name), "unsatisfiable-property", vec![name], emptiness(name))
        }
        (.., [sub, sup]) => (
            Question::Subsumption(sub, sup),
            "subsumption",
            vec![sub, sup],
            ["is", "is not"].map(|is| format!("{sub} {is} a subclass of {sup}")),
        ),
        _ if task.problem.has_conjecture() => (
            Question::Conjectures,
            "entailment",
            Vec::new(),
            ["follows", "does not follow"].map(|verb| format!("The conjecture {verb}")),
        ),
        _ => return whatever_is_broken(task, most, statistics),
    };
    let explanation = task.explain(question, most, statistics)?;
    if explanation.justifications.is_empty() {
        return Ok((
            Status::CounterSatisfiable,
            Findings { summary: format!("{fails}, so there is nothing to explain."), all: Vec::new() },
        ));
    }
    let kinds: &[_] =
        if subject.property.is_some() { &[Kind::ObjectProperty, Kind::DataProperty] } else { &[Kind::Class] };
    let entities = names.iter().map(|name| task.problem.full_name(name, kinds)).collect::<Result<_, _>>()?;
    let mut finding = Finding { entities, ..Finding::new(kind, &[], holds, explanation) };
    if let Question::Unsatisfiable(class) = question {
        finding.causes =
            task.diagnose(&[class], 1, statistics).into_iter().flatten().flat_map(|defect| defect.causes).collect();
    }
    Ok((Status::Theorem, Findings { summary: String::new(), all: vec![finding] }))
}

fn whatever_is_broken(
    task: Task<'_, '_>,
    most: usize,
    statistics: &mut Statistics,
) -> Result<(Status, Findings), Error> {
    let hierarchy = task.hierarchy(&[Rows::Classes], statistics)?;
    let flaws = Flaws::find(task, &hierarchy, Flaw::Unsatisfiable, statistics)?;
    if flaws.summary().is_none() {
        task.problem.vouch(true)?;
        let summary = "The axioms are consistent, and every class is satisfiable.".into();
        return Ok((Status::Satisfiable, Findings { summary, all: Vec::new() }));
    }
    let status = if hierarchy.is_consistent() { Status::Satisfiable } else { Status::Unsatisfiable };
    Ok((status, flaws.explain(task, most, statistics)?))
}
