//! SPARQL queries on a workspace.

use super::Workspace;
use super::worker::State;
use crate::reasoner::query::{Answers, Query};
use crate::reasoner::{Error, Explanation, Task};
use crate::run::Budget;
use crate::syntax::Document;

impl Workspace {
    /// Answers a SPARQL 1.1 `SELECT`, `ASK` or `CONSTRUCT` query, under the OWL 2 Direct Semantics entailment regime.
    ///
    /// The query may use the prefixes of the ontology, and writes a `dl` name as `<kim>`. It fails if the axioms
    /// contradict each other, or if it cannot be answered in full.
    pub fn query(&self, sparql: &str, budget: &Budget) -> Result<Answers, Error> {
        let text = sparql.to_owned();
        self.worker.run(budget, move |State { problem, options, inquiry, statistics, .. }, budget| {
            let query = Query::read(Document::Text { name: "query", text: &text }, problem, budget)?;
            inquiry.answer(Task { problem, options, budget }, &query, statistics)
        })
    }

    /// Up to `most` minimal sets of axioms from which one answer to a query follows: the one in this row, from 0.
    pub fn explain_answer(&self, sparql: &str, row: usize, most: usize, budget: &Budget) -> Result<Explanation, Error> {
        let text = sparql.to_owned();
        self.worker.run(budget, move |State { problem, options, inquiry, statistics, .. }, budget| {
            let query = Query::read(Document::Text { name: "query", text: &text }, problem, budget)?;
            let task = Task { problem, options, budget };
            let answers = inquiry.answer(task, &query, statistics)?;
            inquiry.explain(task, &query, (&answers, row), most.max(1), statistics)
        })
    }
}
