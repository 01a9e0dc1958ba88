//! The tableau against the evaluator, which shares no code with it, and against itself.

mod cases;
mod effort;
mod grammar;
mod random;

use crate::engines::Rows;
use crate::kb::{Interpretation, KnowledgeBase, Subsumptions};
use crate::run::{Statistics, Strategy, Verdict};
use crate::services::tests::{table_by, with_request};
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
    let (verdict, model) = with_request(kb, strategy, 1, |request| super::decide(request, want_model, &mut statistics));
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

fn ask(rows: Rows, kb: &KnowledgeBase, threads: usize) -> (Subsumptions, Statistics) {
    let (table, statistics) = table_by(super::open, rows, kb, &Strategy::default(), threads);
    (table.unwrap(), statistics)
}
