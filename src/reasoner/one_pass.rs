//! The incremental interface for the engines that find a whole table in one pass, and start afresh for a probe.

use super::{Engine, Task};
use crate::engines::{Bounds, OpenEngine, Probe, Request, Rows, Subject, el, superposition};
use crate::kb::{Axiom, Individual, KnowledgeBase, Origin, Statement, Subsumptions};
use crate::run::{Span, Statistics, Verdict};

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

    fn probe(&mut self, probe: &Probe<'_>, request: &Request<'_>) -> Result<Option<Bounds>, Verdict> {
        let kb = &with_probe(request.kb, probe);
        let verdict = match self.engine {
            Engine::El => el::decide(&Request { kb, ..*request }, &mut self.statistics),
            _ => superposition::decide(kb, &self.task.request(), &mut self.statistics).verdict,
        };
        match verdict {
            Verdict::Satisfiable => Ok(Some(anything(request.kb))),
            Verdict::Unsatisfiable => Ok(None),
            undecided => Err(undecided),
        }
    }

    fn bounds(&mut self, _: Individual, request: &Request<'_>) -> Result<Bounds, Verdict> {
        Ok(anything(request.kb))
    }

    fn report(&self, statistics: &mut Statistics) {
        statistics.absorb(self.statistics.clone());
    }
}

/// A bare verdict tells nothing of the classes.
fn anything(kb: &KnowledgeBase) -> Bounds {
    Bounds { known: Vec::new(), possible: kb.vocabulary.concepts.visible().collect() }
}

/// The knowledge base that has a model just if the probe has one.
pub(super) fn with_probe(kb: &KnowledgeBase, probe: &Probe<'_>) -> KnowledgeBase {
    let mut kb = kb.clone();
    let who = match probe.subject {
        Subject::Someone => kb.vocabulary.individuals.fresh("witness"),
        Subject::Named(individual) => individual,
    };
    let [class, outside] = [probe.class, probe.outside].map(|class| class.map(|class| kb.concepts.name(class)));
    for concept in [Some(probe.concept), class, outside.map(|class| !class)].into_iter().flatten() {
        let (axiom, origin) = (Axiom::Member(who, concept), Origin::NegatedConjecture);
        kb.statements.push(Statement { name: "probe".into(), axiom, span: Span::default(), origin });
    }
    kb
}
