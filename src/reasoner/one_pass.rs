//! The incremental interface for the engines that find a whole table in one pass.
//!
//! That table is what they keep. For any other question they start afresh.

use super::{Engine, Task};
use crate::engines::{Bounds, OpenEngine, Probe, Request, Rows, el, superposition};
use crate::kb::Subsumptions;
use crate::run::{Statistics, Verdict};

/// The EL engine, or superposition.
pub(super) struct OnePass<'a> {
    pub task: Task<'a, 'a>,
    pub engine: Engine,
    pub statistics: Statistics,
}

impl OpenEngine for OnePass<'_> {
    fn table(&mut self, rows: Rows, request: &Request<'_>) -> Option<Result<Subsumptions, Verdict>> {
        let own = superposition::Request { budget: request.budget, ..self.task.request() };
        Some(match (self.engine, rows) {
            (Engine::El, _) => el::table(request, rows, &mut self.statistics),
            (_, Rows::Classes) => superposition::classify(request.kb, &own, &mut self.statistics),
            (_, Rows::Individuals) => superposition::realize(request.kb, &own, &mut self.statistics),
        })
    }

    fn probe(&mut self, _: &Probe<'_>, _: &Request<'_>) -> Result<Option<Bounds>, Verdict> {
        Err(Verdict::Inappropriate("a probe that is not a row of the table".to_owned()))
    }

    fn report(&self, statistics: &mut Statistics) {
        statistics.absorb(self.statistics.clone());
    }
}
