mod cases;
mod random;
mod tables;

use crate::kb::KnowledgeBase;
use crate::run::{Statistics, Strategy, Verdict};
use crate::services::tests::with_request;
use crate::syntax;

/// Reads statements that are separated by semicolons.
fn read(statements: &str) -> KnowledgeBase {
    let line = |statement: &str| {
        let role = if statement.contains(": $int") { "type" } else { "axiom" };
        format!("dl(s, {role}, {statement}).\n")
    };
    syntax::read_text(&statements.split(';').map(line).collect::<String>()).unwrap().kb
}

/// The verdict, whether it has a proof, and the counters.
fn run_with(kb: &KnowledgeBase, strategy: &Strategy, wants_proof: bool) -> (Verdict, bool, Statistics) {
    let mut statistics = Statistics::default();
    let (verdict, evidence) =
        with_request(kb, strategy, 1, |request| super::decide(request, wants_proof, &mut statistics));
    (verdict, evidence.is_some(), statistics)
}

fn run(kb: &KnowledgeBase, wants_proof: bool) -> (Verdict, bool, Statistics) {
    run_with(kb, &Strategy::default(), wants_proof)
}

fn has_model(kb: &KnowledgeBase) -> Option<bool> {
    match run(kb, false).0 {
        Verdict::Satisfiable => Some(true),
        Verdict::Unsatisfiable => Some(false),
        _ => None,
    }
}
