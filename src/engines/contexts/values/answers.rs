//! Each question about values, asked once.

use std::rc::Rc;

use smallvec::SmallVec;

use super::problem::{Constraint, Problem};
use crate::clausify::dl::{Glossary, ValueId};
use crate::concrete::{Domains, Solver};
use crate::engines::contexts::store::Type;
use crate::engines::contexts::terminology::{Id, Terminology};
use crate::hash::Map;
use crate::kb::Role;
use crate::run::{Budget, Statistics, Verdict};

/// The restrictions of a type, and asserted values.
type Question = (SmallVec<[Id; 4]>, SmallVec<[Id; 4]>, SmallVec<[(Role, ValueId); 2]>);

pub(crate) struct Values<'a> {
    terminology: &'a Terminology,
    glossary: &'a Glossary,
    domains: &'a Domains,
    solver: Solver,
    answers: Map<Question, Option<Rc<Constraint>>>,
}

impl<'a> Values<'a> {
    pub fn new(terminology: &'a Terminology, glossary: &'a Glossary, domains: &'a Domains) -> Self {
        Self { terminology, glossary, domains, solver: Solver::new(domains), answers: Map::default() }
    }

    /// What keeps an element of this type from having values, the `asserted` ones among them.
    pub fn constraint(
        &mut self,
        of: &Type,
        asserted: &[(Role, ValueId)],
        budget: &Budget,
    ) -> Result<Option<Rc<Constraint>>, Verdict> {
        let (some, all) = (&of.active.some_values[..], &of.active.all_values[..]);
        if some.is_empty() && asserted.is_empty() {
            return Ok(None);
        }
        let question = (some.into(), all.into(), asserted.into());
        if let Some(answer) = self.answers.get(&question) {
            return Ok(answer.clone());
        }
        // The weakest restrictions are tried alone first, as a conflict among them makes the best lemma.
        let (strong, weak): (Vec<Id>, Vec<Id>) =
            some.iter().partition(|&&id| self.terminology.some_values[id].it.has_weaker);
        let mut answer = self.problem(budget).solve(&weak, &[], all, asserted)?;
        if answer.is_none() && !strong.is_empty() {
            answer = self.problem(budget).solve(&weak, &strong, all, asserted)?;
        }
        Ok(self.answers.entry(question).or_insert(answer.map(Rc::new)).clone())
    }

    fn problem<'b>(&'b mut self, budget: &'b Budget) -> Problem<'b> {
        Problem::new(self.terminology, self.glossary, self.domains, budget, &mut self.solver)
    }

    pub fn report(&self, statistics: &mut Statistics) {
        statistics.count("contexts.concrete.checks", self.answers.len() as u64);
        statistics.count("contexts.concrete.conflicts", self.answers.values().flatten().count() as u64);
    }
}
