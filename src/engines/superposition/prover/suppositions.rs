//! Questions to a search that has saturated: it goes on under further ground literals, which are later withdrawn.
//!
//! A supposition is an assumption of splitting that the SAT solver may not flip. What does not rest on it stays.

use super::memberships::{Concepts, Memberships};
use super::{Ending, Prover};
use crate::engines::superposition::inference::Premises;
use crate::engines::superposition::splitting::Splitter;
use crate::logic::{Literal, Term};
use crate::run::Verdict;

impl Prover<'_> {
    /// Gets a new search ready for questions. `witness` is a constant that no closure has.
    pub fn expect_questions(&mut self, witness: Term) {
        self.criteria.forgo_passes();
        self.memberships = Some(Memberships::default());
        self.direction.iter_mut().for_each(|direction| direction.set_witness(witness));
        self.splitter();
    }

    fn splitter(&mut self) -> &mut Splitter {
        self.splitter.get_or_insert_with(|| Splitter::new("off", &self.state.budget))
    }

    /// Adds `literals` to the suppositions, and saturates. Returns whether there is a model.
    pub fn suppose(&mut self, literals: impl IntoIterator<Item = Literal>) -> Result<bool, Verdict> {
        literals.into_iter().for_each(|literal| self.splitter().suppose(literal));
        let ending = std::iter::repeat_with(|| self.run(u64::MAX)).find_map(|ending| ending);
        match self.verdict(ending.unwrap_or(Ending::Saturated)) {
            Verdict::Satisfiable => Ok(true),
            Verdict::Unsatisfiable => Ok(false),
            other => Err(other),
        }
    }

    /// Withdraws all suppositions but the first `kept`.
    pub fn withdraw(&mut self, kept: usize) {
        self.splitter().withdraw(kept);
    }

    /// Likewise, and retracts all else that was assumed of the witness.
    pub fn forget(&mut self, witness: Term, kept: usize) -> Result<(), Verdict> {
        let Self { splitter, state, .. } = self;
        splitter.iter_mut().for_each(|splitter| splitter.forget(witness, kept, &state.terms));
        self.revise_assumptions().map_err(|ending| self.verdict(ending))?;
        let Self { state, active, unifier, conclusions, direction: Some(direction), .. } = self else { return Ok(()) };
        Ok(direction.forget_witness(&mut Premises { state, active, unifier, conclusions })?)
    }

    /// The concepts of `individual` in the model that was last found. The first `given` suppositions count as facts.
    pub fn concepts_of(&mut self, individual: Term, given: usize) -> Concepts {
        let given = |assumption| self.splitter.as_ref().is_some_and(|it| it.is_supposed(assumption, given));
        self.memberships.as_mut().map(|it| it.of(individual, given, &self.state)).unwrap_or_default()
    }
}
