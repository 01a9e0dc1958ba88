//! The clauses that saturation would start from.

use super::prove::cases;
use super::status::undecided;
use super::{Error, Task};
use crate::clausify::fo;
use crate::engines::superposition;
use crate::logic::{Clause, Terms};
use crate::run::Statistics;

pub(crate) struct ClauseSet {
    pub terms: Terms,
    pub clauses: Vec<Clause>,
    /// How many cases the negated conjectures have.
    pub cases: usize,
    /// Whether the input has a model if the clauses have one.
    pub complete: bool,
}

impl Task<'_, '_> {
    /// The clauses of the axioms and of one case, counted from 1, of the negated conjectures.
    pub fn clausify(self, case: usize, statistics: &mut Statistics) -> Result<ClauseSet, Error> {
        let mut kb = if self.problem.is_first_order() { Default::default() } else { self.problem.kb().clone() };
        let mut negations = cases(&mut kb)?;
        let (cases, complete) = (negations.len(), self.problem.vouch(true).is_ok());
        if !(1..=cases.max(1)).contains(&case) {
            return Err(Error::input(format!("there is no case {case}: the last is {}", cases.max(1))));
        }
        if self.problem.is_first_order() {
            let set = fo::clausify(&*self.problem.theory()?, &self.options.strategy, self.budget, statistics)?;
            return Ok(ClauseSet { terms: set.terms, clauses: set.clauses, cases, complete: complete && set.complete });
        }
        kb.statements.extend(negations.get_mut(case - 1).map(std::mem::take).unwrap_or_default());
        let (form, closures) = superposition::translate(&kb, &self.request()).map_err(undecided)?;
        Ok(ClauseSet { terms: form.glossary.terms, clauses: closures.clauses, cases, complete })
    }
}
