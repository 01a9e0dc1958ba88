//! `basiq info`

use std::process::ExitCode;

use super::output::{counted, one_line, quotation};
use super::session::{ConjectureArgs, InputArgs, Outcome, Session};
use crate::hash::TextMap;
use crate::kb::{Logic, Origin};
use crate::logic::{Meaning, Theory};
use crate::ontology::OwlProfile;
use crate::reasoner::{Error, LogicReport, Plugins, Problem, Quote, Status};
use crate::run::Span;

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
    let profiles = profiles(problem);
    let is_owl_el = !problem.has_conjecture() && profiles.first().is_some_and(|(_, violations)| violations.is_empty());
    let mut text = match report.logic {
        Some(logic) if is_owl_el && logic != Logic::El => {
            summary(OwlProfile::El.name(), Logic::El.complexity(), &engines, &size)
        }
        Some(logic) => summary(logic.name(), logic.complexity(), &engines, &size),
        None => {
            let complexity =
                "undecidable or open; the search ends in a contradiction, a checked finite model or a limit";
            summary("a mix of constructs that no decidable logic here has", complexity, &engines, &size)
        }
    };
    text += &profile_report(problem, &profiles);
    let simpler = Logic::ALL.into_iter().take_while(|&logic| Some(logic) != report.logic && !is_owl_el);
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

/// The axioms outside a profile, each with the reason.
type Violations = Vec<(Span, String)>;

/// Empty unless the axioms are all in OWL.
fn profiles(problem: &Problem) -> Vec<(OwlProfile, Violations)> {
    let stated = || problem.kb().statements.iter().filter(|statement| statement.origin == Origin::Input);
    let ontology = problem
        .input
        .ontology
        .as_ref()
        .filter(|it| !it.premises.is_empty() && stated().all(|axiom| it.is_premise(axiom.span)));
    ontology
        .into_iter()
        .flat_map(|ontology| OwlProfile::ALL.map(|profile| (profile, ontology.violations(profile))))
        .collect()
}

fn profile_report(problem: &Problem, profiles: &[(OwlProfile, Violations)]) -> String {
    let Some(ontology) = problem.input.ontology.as_ref().filter(|_| !profiles.is_empty()) else { return String::new() };
    // Only EL can do without regular chains, but as a part of DL it asks for them too.
    if let Some(cause) = problem
        .input
        .check_regular_chains()
        .err()
        .map(|_| "its chains of properties are not regular")
        .or(ontology.is_partial.then_some("a part of it forms no axiom"))
    {
        return format!("Profiles:   none, as {cause}\n");
    }
    let inside: Vec<_> = profiles.iter().filter(|row| row.1.is_empty()).map(|row| row.0.name()).collect();
    let mut text = format!("Profiles:   {}", if inside.is_empty() { "none".into() } else { inside.join(", ") });
    if let (all @ [first, ..], [_, ..]) = (&ontology.undeclared()[..], &inside[..]) {
        let missing = counted(all.len(), "missing declaration", "missing declarations");
        text += &format!(", but for {missing}, such as that of <{}>", one_line(ontology.forest.text(*first)));
    }
    text += "\n";
    for (profile, violations) in profiles.iter().filter(|row| !row.1.is_empty()) {
        text += &format!("\nNot in {}, because of {}:\n", profile.name(), counted(violations.len(), "axiom", "axioms"));
        let mut reasons = TextMap::<&str, (usize, Span)>::default();
        violations.iter().for_each(|(span, reason)| reasons.entry(reason).or_insert((0, *span)).0 += 1);
        for (reason, (count, span)) in reasons {
            let quote = problem.quote_at(span);
            text += &format!(
                "  {}, in {count}\n{}",
                one_line(reason),
                quotation(&Quote { text: quote.sentence.clone(), ..quote }, "    ")
            );
        }
    }
    text
}
