//! `basiq explain`

use std::process::ExitCode;

use super::output::{counted, one_line, quotation};
use super::session::{ConjectureArgs, InputArgs, Outcome, ReasonerArgs, Session};
use crate::reasoner::{Defect, Error, Explanation, Plugins, Problem, Question, Rows, Status, Task};
use crate::run::Statistics;

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq explain pets.owl                       Find what is broken, and the axioms at fault
  basiq explain pets.owl --class Cat --all=3   Give up to three reasons why a class is empty
  basiq explain pets.owl --subclass Cat Pet    Explain a subsumption
  basiq explain problem.p                      Explain the conjecture";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    conjectures: ConjectureArgs,
    #[command(flatten)]
    reasoner: ReasonerArgs,
}

#[derive(Debug, clap::Args)]
struct Subject {
    /// Explain why this class is unsatisfiable; give its name, its label or the last part of its IRI
    #[arg(long, value_name = "CLASS", conflicts_with_all = ["subclass", "conjecture", "entails"])]
    class: Option<String>,
    /// Explain why the first class is included in the second
    #[arg(long, num_args = 2, value_names = ["SUB", "SUPER"], conflicts_with_all = ["conjecture", "entails"])]
    subclass: Vec<String>,
    /// Give all explanations, or with --all=N up to N, and not just one
    #[arg(long, value_name = "N", require_equals = true, value_parser = clap::value_parser!(u32).range(1..))]
    all: Option<Option<u32>>,
}

pub(super) fn run(args: Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let session =
        Session { conjectures: args.conjectures, reasoner: args.reasoner, ..Session::new("explain", args.input) };
    let options = session.options(plugins)?;
    session.run(options, move |task, statistics| {
        let (status, text) = explain(task, &args.subject, statistics)?;
        Ok(Outcome::text(status, text))
    })
}

fn explain(task: Task<'_, '_>, subject: &Subject, statistics: &mut Statistics) -> Result<(Status, String), Error> {
    let most = subject.all.map_or(1, |most| most.map_or(usize::MAX, |most| most as usize));
    let (question, holds, fails) = match (&subject.class, &subject.subclass[..]) {
        (Some(class), _) => {
            (Question::Unsatisfiable(class), format!("{class} is unsatisfiable"), format!("{class} is satisfiable"))
        }
        (_, [sub, sup]) => {
            let claim = |is| format!("{sub} {is} a subclass of {sup}");
            (Question::Subsumption(sub, sup), claim("is"), claim("is not"))
        }
        _ if task.problem.has_conjecture() => {
            (Question::Conjectures, "The conjecture follows".into(), "The conjecture does not follow".into())
        }
        _ => return whatever_is_broken(task, most, statistics),
    };
    let explanation = task.explain(question, most, statistics)?;
    if explanation.justifications.is_empty() {
        return Ok((Status::CounterSatisfiable, format!("{}, so there is nothing to explain.\n", one_line(&fails))));
    }
    let mut text = reasons(&holds, &explanation);
    if let Question::Unsatisfiable(class) = question
        && let Ok([Defect { causes, .. }]) = task.diagnose(&[class], 1, statistics).as_deref()
        && !causes.is_empty()
    {
        let causes = labels(task.problem, causes);
        text += &format!("This is no root cause: fewer of these axioms already make {causes} unsatisfiable.\n");
    }
    Ok((Status::Theorem, text))
}

fn whatever_is_broken(task: Task<'_, '_>, most: usize, statistics: &mut Statistics) -> Result<(Status, String), Error> {
    let hierarchy = task.hierarchy(&[Rows::Classes], statistics)?;
    if !hierarchy.is_consistent() {
        let explanation = task.explain(Question::Inconsistency, most, statistics)?;
        return Ok((Status::Unsatisfiable, reasons("The axioms contradict each other", &explanation)));
    }
    let defects = task.diagnose(&hierarchy.unsatisfiable(), most, statistics)?;
    if defects.is_empty() {
        task.problem.vouch(true)?;
        return Ok((Status::Satisfiable, "The axioms are consistent, and every class is satisfiable.\n".into()));
    }
    Ok((Status::Satisfiable, diagnosis(task.problem, &defects)))
}

fn diagnosis(problem: &Problem, defects: &[Defect]) -> String {
    let (roots, derived): (Vec<_>, Vec<_>) = defects.iter().partition(|defect| defect.causes.is_empty());
    let classes = counted(defects.len(), "unsatisfiable class", "unsatisfiable classes");
    let mut text = format!("{classes}, {}.\n", counted(roots.len(), "root cause", "root causes"));
    for root in &roots {
        text += "\n";
        text += &reasons(&format!("{} is unsatisfiable", problem.label(&root.class)), &root.explanation);
    }
    if !derived.is_empty() {
        text += "\nUnsatisfiable because another class is:\n";
    }
    for defect in derived {
        let mut causes: Vec<_> = defect.causes.iter().collect();
        let is_root = |cause: &&String| roots.iter().any(|root| root.class == **cause);
        if causes.iter().any(is_root) {
            causes.retain(is_root);
        }
        text += &format!("  {}, because of {}\n", one_line(problem.label(&defect.class)), labels(problem, causes));
    }
    text
}

fn labels<'a>(problem: &Problem, classes: impl IntoIterator<Item = &'a String>) -> String {
    classes.into_iter().map(|class| one_line(problem.label(class))).collect::<Vec<_>>().join(", ")
}

pub(super) fn reasons(claim: &str, explanation: &Explanation) -> String {
    let mut text = String::new();
    for (index, axioms) in explanation.justifications.iter().enumerate() {
        let lead = if index == 0 { format!("{} because of", one_line(claim)) } else { "And also because of".into() };
        text += &match axioms.len() {
            0 => format!("{}, by logic alone.\n", one_line(claim)),
            number => format!("{lead} {}:\n", counted(number, "axiom", "axioms")),
        };
        text.extend(axioms.iter().map(|axiom| quotation(axiom, "  ")));
    }
    if let Some(doubt) = &explanation.doubt {
        text += &format!("There may be smaller explanations, or more: {}.\n", one_line(&doubt.to_string()));
    }
    text
}
