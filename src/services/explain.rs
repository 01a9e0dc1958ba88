//! Justifications: minimal sets of the user's axioms from which something follows (Kalyanpur, Parsia, Horridge and
//! Sirin 2007).
//!
//! The engines are black boxes here, so any of them will do. They see only small extracts of a locality module.

use std::ops::Range;

use super::justification::{self, Effort};
use crate::hash::{Map, Set};
use crate::kb::{Axiom, KnowledgeBase, Modules, Path, Statement};
use crate::run::{Budget, Stop};

/// The work that a limited test gets, besides a multiple of what the last one that passed has taken.
const PATIENCE: u64 = 3_000_000;
const PATIENCE_PER_AXIOM: u64 = 5_000;
const PATIENCE_FACTOR: u64 = 3;

/// Works on *axioms*, each known by the index of the first of the statements that one piece of the input became.
pub(crate) struct Explainer<'a> {
    budget: &'a Budget,
    kb: &'a KnowledgeBase,
    modules: Modules<'a>,
    /// The axiom that declares a role functional.
    features: Map<&'a Axiom, usize>,
}

impl<'a> Explainer<'a> {
    pub fn new(kb: &'a KnowledgeBase, budget: &'a Budget) -> Self {
        let declares = |(axiom, _): &(&Axiom, _)| matches!(axiom, Axiom::Functional(_) | Axiom::FunctionalData(_));
        Self { budget, kb, modules: Modules::new(kb), features: kb.axioms().zip(0..).filter(declares).collect() }
    }

    /// The statements that came from the same piece of the input as the one at `index`.
    fn siblings(&self, index: usize) -> Range<usize> {
        let (statements, &Statement { span, origin, .. }) = (&self.kb.statements, &self.kb.statements[index]);
        let shares_span =
            |statement: &&Statement| (statement.span, statement.origin) == (span, origin) && span.start < span.end;
        let before = statements[..index].iter().rev().take_while(shares_span).count();
        index - before..index + 1 + statements[index + 1..].iter().take_while(shares_span).count()
    }

    fn statements(&self, axioms: &[usize]) -> impl Iterator<Item = &'a Statement> {
        axioms.iter().flat_map(|&axiom| &self.kb.statements[self.siblings(axiom)])
    }

    /// The axioms, and those that make features of the roles in their paths: without these they would be ill-formed.
    fn well_formed(&self, axioms: &[usize], goal: &[Statement]) -> Vec<usize> {
        let used = || self.statements(axioms).chain(goal).map(|statement| &statement.axiom);
        let tuples = self.kb.concepts.within(used().flat_map(Axiom::concepts)).filter_map(|concept| concept.tuples());
        let long_paths = tuples.flat_map(|tuples| tuples.paths.iter()).filter(|path| !path.features.is_empty());
        let declarations = |path: &Path| {
            let features = path.features.iter().map(|&role| Axiom::Functional(role));
            features.chain([Axiom::FunctionalData(path.last)]).collect::<Vec<_>>()
        };
        let needed = used().flat_map(Axiom::paths).chain(long_paths).flat_map(declarations);
        let mut all: Vec<_> = needed.filter_map(|axiom| self.features.get(&axiom).copied()).collect();
        all.extend_from_slice(axioms);
        all.sort_unstable();
        all.dedup();
        all
    }

    /// A knowledge base with only these axioms, and the goal as its conjectures.
    pub fn extract(&self, axioms: &[usize], goal: &[Statement]) -> KnowledgeBase {
        let statements: Vec<_> = self.statements(&self.well_formed(axioms, goal)).collect();
        self.kb.extract(statements, goal)
    }

    /// Up to `most` justifications of the goal, and the failure of `entails` that may have kept them from being all
    /// or minimal. `entails` tells whether the conjectures of an extract follow from its statements.
    pub fn justify<E: From<Stop>>(
        &self,
        goal: &[Statement],
        most: usize,
        mut entails: impl FnMut(KnowledgeBase, &Budget) -> Result<bool, E>,
    ) -> Result<(Vec<Vec<usize>>, Option<E>), E> {
        let (mut found, mut doubt, mut seen) = (Vec::new(), None, Set::default());
        let module = self.modules.module(goal.iter().map(|statement| &statement.axiom));
        let candidates: Vec<_> =
            module.into_iter().map(|i| self.siblings(i).start).filter(|&i| seen.insert(i)).collect();
        let mut last_passed = 0;
        let mut passes = |axioms: &[usize], effort| {
            let patience = PATIENCE + PATIENCE_PER_AXIOM * axioms.len() as u64 + PATIENCE_FACTOR * last_passed;
            let budget = self.budget.child_with_work(if effort == Effort::Full { u64::MAX } else { patience });
            match entails(self.extract(axioms, goal), &budget) {
                Ok(follows) => {
                    last_passed = budget.work().filter(|_| follows).unwrap_or(last_passed);
                    Ok(Some(follows))
                }
                Err(_) if self.budget.stopped().is_none() && budget.stopped() == Some(Stop::Work) => Ok(None),
                // Keeping an axiom too many is safe.
                Err(error) => {
                    doubt = Some(error);
                    Ok(self.budget.check().map(|()| Some(false))?)
                }
            }
        };
        let ending = justification::enumerate(&candidates, most, self.budget, &mut passes, &mut found);
        let (mut seen, found) = (Set::default(), found.iter().map(|axioms| self.well_formed(axioms, goal)));
        let found: Vec<_> = found.filter(|axioms| seen.insert(axioms.clone())).collect();
        match ending.err().or(doubt) {
            Some(error) if found.is_empty() => Err(error),
            doubt => Ok((found, doubt)),
        }
    }
}
