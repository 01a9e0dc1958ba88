//! `basiq clausify`

use std::process::ExitCode;

use super::session::{ConjectureArgs, InputArgs, Outcome, Session};
use super::strategy::StrategyArgs;
use crate::engines::superposition::closure_type;
use crate::evidence::certificate::write_clauses;
use crate::logic::{Clause, Meaning, Signature, Symbol};
use crate::reasoner::{ClauseSet, Error, Options, Plugins, Status};
use crate::syntax::write::dl;

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq clausify problem.p --strategy paper   Print the closures, with their marks and types
  basiq clausify problem.p --format tptp      Print clauses for another prover";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    conjectures: ConjectureArgs,
    /// How to print the closures
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Which case to print, where the conjecture can fail in several ways
    #[arg(long, value_name = "N", default_value_t = 1)]
    case: usize,
    #[command(flatten)]
    strategy: StrategyArgs,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum Format {
    /// With marked terms in brackets and, for description logic, the paper's type of each closure
    #[default]
    Closures,
    /// Plain TPTP clauses that another prover reads
    Tptp,
}

pub(super) fn run(args: Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let session = Session { conjectures: args.conjectures, ..Session::new("clausify", args.input) };
    let options = Options { strategy: args.strategy.strategy(plugins)?, ..session.options(plugins)? };
    session.run(options, move |task, statistics| {
        let set = task.clausify(args.case, statistics)?;
        let mut text = match set.cases {
            0 | 1 => String::new(),
            cases => format!("% Case {} of {cases}. The conjecture follows if each is unsatisfiable.\n", args.case),
        };
        if !set.complete {
            text += "% These clauses say less than the input: a model of them proves nothing.\n";
        }
        text += &match args.format {
            Format::Closures => closures(&set, !task.problem.is_first_order()),
            Format::Tptp => write_clauses(&set.terms, &set.clauses),
        };
        Ok(Outcome::text(Status::Satisfiable, text))
    })
}

fn closures(ClauseSet { terms, clauses, .. }: &ClauseSet, typed: bool) -> String {
    let line = |clause: &Clause| {
        let kind = typed.then(|| closure_type(terms, &clause.literals, false)).flatten();
        let notes = [kind.map(|kind| format!("type {kind}")), clause.goal.then(|| "goal".to_owned())];
        let notes = notes.into_iter().flatten().collect::<Vec<_>>().join(", ");
        format!("{}{}{notes}\n", terms.show(&clause.literals), if notes.is_empty() { "" } else { "  % " })
    };
    let legend = terms.signature.symbols().filter_map(|symbol| legend(&terms.signature, symbol));
    legend.chain(clauses.iter().map(line)).collect()
}

/// What a predicate of the concrete domain tests.
fn legend(signature: &Signature, symbol: Symbol) -> Option<String> {
    let Meaning::Concrete(test) = signature.meaning(symbol) else { return None };
    let variables: Vec<_> = (0..signature.arguments(symbol).len()).map(|at| dl::variable(at).to_string()).collect();
    Some(format!("% {}({}) means {}\n", signature.name(symbol), variables.join(", "), dl::test(test)))
}
