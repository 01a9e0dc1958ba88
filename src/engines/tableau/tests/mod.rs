//! The tableau against the evaluator, which shares no code with it, and against itself.

mod cases;
mod effort;
mod grammar;
mod random;

use crate::concrete::Domains;
use crate::kb::{Interpretation, KnowledgeBase, Subsumptions};
use crate::run::{Budget, Statistics, Strategy, Verdict};
use crate::syntax::read_text;

fn parse(statements: &[impl AsRef<str>]) -> KnowledgeBase {
    let line = |statement: &str| {
        let is_type = ["$int", "$rat", "$string", "$concept", "$role", "$individual"]
            .iter()
            .any(|sort| statement.ends_with(sort));
        format!("dl(s, {}, {statement}).\n", if is_type { "type" } else { "axiom" })
    };
    let text: String = statements.iter().map(|statement| line(statement.as_ref())).collect();
    read_text(&text).unwrap_or_else(|error| panic!("{error}")).kb
}

fn run(kb: &KnowledgeBase, strategy: &Strategy, want_model: bool) -> (Verdict, Option<Interpretation>, Statistics) {
    let mut statistics = Statistics::default();
    let (verdict, model) =
        super::decide(kb, &Domains::default(), strategy, &Budget::unlimited(), want_model, &mut statistics);
    (verdict, model, statistics)
}

/// The last statement makes the others, which have a model, contradictory. Returns the counters of the refutation.
#[track_caller]
fn last_one_breaks(statements: &[impl AsRef<str>]) -> Statistics {
    let (verdict, ..) = run(&parse(&statements[..statements.len() - 1]), &Strategy::default(), false);
    assert_eq!(verdict, Verdict::Satisfiable);
    let (verdict, _, statistics) = run(&parse(statements), &Strategy::default(), false);
    assert_eq!(verdict, Verdict::Unsatisfiable);
    statistics
}

/// Classification or realization.
type Question = fn(
    &KnowledgeBase,
    &Domains,
    &Strategy,
    &Budget,
    usize,
    Option<&Subsumptions>,
    &mut Statistics,
) -> Result<Subsumptions, Verdict>;

fn ask(question: Question, kb: &KnowledgeBase, threads: usize) -> (Subsumptions, Statistics) {
    let (mut statistics, strategy) = (Statistics::default(), Strategy::default());
    let table = question(kb, &Domains::default(), &strategy, &Budget::unlimited(), threads, None, &mut statistics);
    (table.unwrap(), statistics)
}
