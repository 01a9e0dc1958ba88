//! `basiq info`

use std::process::ExitCode;

use super::output::{counted, quotation};
use super::session::{ConjectureArgs, InputArgs, Outcome, Session};
use crate::kb::{Logic, Origin};
use crate::logic::{Meaning, Theory};
use crate::reasoner::{Error, LogicReport, Plugins, Problem, Status};

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq info pets.owl
  basiq info pets.owl --conjecture goal.owl";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    conjectures: ConjectureArgs,
}

pub(super) fn run(args: Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let session = Session { conjectures: args.conjectures, ..Session::new("info", args.input) };
    let options = session.options(plugins)?;
    session.run(options, |task, _| {
        let problem = task.problem;
        let mut text = if problem.is_first_order() {
            first_order(&*problem.theory()?)
        } else {
            ontology(problem, &task.logic_report()?)
        };
        text.extend(problem.unsupported().map(|remark| format!("\nunsupported: {remark}\n")));
        text.extend(problem.warnings().iter().map(|remark| format!("\nwarning: {remark}\n")));
        Ok(Outcome::text(Status::Satisfiable, text))
    })
}

fn summary(logic: &str, complexity: &str, engine: &str, size: &[String]) -> String {
    format!("Logic:      {logic}\nComplexity: {complexity}\nEngine:     {engine}\nSize:       {}\n", size.join(", "))
}

fn first_order(theory: &Theory) -> String {
    let signature = &theory.terms.signature;
    let size = [counted(theory.formulas.len(), "formula", "formulas")];
    if signature.symbols().any(|symbol| matches!(signature.meaning(symbol), Meaning::Arithmetic(_) | Meaning::Value(_)))
    {
        summary(
            "first-order, with arithmetic",
            "undecidable; the search for a refutation is incomplete",
            "superposition",
            &size,
        )
    } else {
        summary("first-order", "undecidable; every contradiction is found in the end", "superposition", &size)
    }
}

fn ontology(problem: &Problem, report: &LogicReport) -> String {
    let (kb, names) = (problem.kb(), &problem.kb().vocabulary);
    let size = [
        counted(kb.statements.iter().filter(|it| it.origin != Origin::BuiltIn).count(), "statement", "statements"),
        counted(kb.conjectures.len(), "conjecture", "conjectures"),
        counted(problem.classes().count(), "class", "classes"),
        counted(names.roles.visible().count(), "abstract role", "abstract roles"),
        counted(names.data_roles.visible().count(), "concrete role", "concrete roles"),
        counted(problem.individuals().count(), "individual", "individuals"),
    ];
    let engines = report.engines.iter().map(ToString::to_string).collect::<Vec<_>>().join(", then ");
    let mut text = match report.logic {
        Some(logic) => summary(logic.name(), logic.complexity(), &engines, &size),
        None => {
            let complexity =
                "undecidable or open; the search ends in a contradiction, a checked finite model or a limit";
            summary("a mix of constructs that no decidable logic here has", complexity, &engines, &size)
        }
    };
    let simpler = Logic::ALL.into_iter().take_while(|&logic| Some(logic) != report.logic);
    for (index, logic) in simpler.enumerate() {
        let lacks = report.constructs.iter().filter(|(construct, _)| !logic.allows(*construct));
        let lacks = lacks.map(|(construct, _)| construct.words()).collect::<Vec<_>>().join("; ");
        text += &format!("{}Not in {}, which lacks: {lacks}\n", if index == 0 { "\n" } else { "" }, logic.name());
    }
    if !report.constructs.is_empty() {
        text += "\nThe first statement with each construct:\n";
    }
    for (construct, quote) in &report.constructs {
        text += &format!("  {}\n{}", construct.words(), quotation(quote, "    "));
    }
    text
}
