//! What every generating rule does: unify, check the ordering, and instantiate the premises.

use std::cmp::Ordering::{Greater, Less};

use smallvec::SmallVec;

use crate::engines::superposition::active::{Active, Site};
use crate::engines::superposition::closures::{ClosureId, Conclusions, Overlap, Position};
use crate::engines::superposition::state::State;
use crate::logic::{Literal, Placed, Term, Unifier};
use crate::run::Stop;

/// A generating rule.
pub(in crate::engines::superposition) trait Inference {
    /// Draws the inferences between `given`, which has just become active, and all active closures.
    fn generate(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop>;

    /// Draws inferences that were put off. It is called now and then, and whenever no closure is passive.
    fn catch_up(&mut self, _premises: &mut Premises<'_>) -> Result<(), Stop> {
        Ok(())
    }

    /// Draws inferences that are only worth it when no other is left.
    fn finish(&mut self, _premises: &mut Premises<'_>) -> Result<(), Stop> {
        Ok(())
    }

    /// Whether [`Inference::catch_up`] has more to do, although it may just have concluded nothing.
    fn is_pending(&self) -> bool {
        false
    }
}

/// The active closures, a unifier to combine them with, and the place for the results.
pub(in crate::engines::superposition) struct Premises<'a> {
    pub state: &'a mut State,
    pub active: &'a mut Active,
    pub unifier: &'a mut Unifier,
    pub conclusions: &'a mut Conclusions,
}

impl Premises<'_> {
    pub fn sites(&self, closure: ClosureId) -> SmallVec<[Site; 4]> {
        Site::all_of(self.state, closure).collect()
    }

    /// Places the variables of `closure` from `offset` on, and returns the offset for the next premise.
    pub fn place(&mut self, closure: ClosureId, offset: u32) -> u32 {
        let next = offset + self.state.store[closure].variables;
        self.unifier.reserve(next);
        next
    }

    /// Runs `then` under the most general unifier of the two terms, if they have one.
    pub fn unifying(
        &mut self,
        left: Placed,
        right: Placed,
        then: impl FnOnce(&mut Self) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let terms = &self.state.terms;
        self.unifier.reserve((left.1 + terms.variable_bound(left.0)).max(right.1 + terms.variable_bound(right.0)));
        self.state.work += 4;
        let checkpoint = self.unifier.checkpoint();
        if !self.unifier.unify(terms, left, right) {
            return Ok(());
        }
        let result = self.state.budget.check().and_then(|()| then(self));
        self.unifier.undo(checkpoint);
        result
    }

    pub fn term_instance(&mut self, term: Placed) -> Term {
        self.unifier.instance(&mut self.state.terms, term)
    }

    pub fn literal_instance(&mut self, literal: Literal, offset: u32) -> Literal {
        let basic = self.state.is_basic();
        self.state.work += 2 * u64::from(literal.size(&self.state.terms));
        self.unifier.literal_instance(&mut self.state.terms, literal, offset, basic)
    }

    /// Whether the unifier leaves the site's side not the smaller one, and its literal selected or maximal.
    pub fn stays_eligible(&mut self, site: Site, offset: u32) -> bool {
        let store = &self.state.store;
        let record = &store[site.closure];
        let rivals = if record.selected || record.unordered { 1 } else { store.eligible(site.closure).len() };
        if site.oriented && rivals == 1 {
            return true;
        }
        let literal = self.literal_instance(site.literal(self.state), offset);
        if !site.oriented && self.state.compare(literal.left(), literal.right()) == Some(Less) {
            return false;
        }
        // A literal that was not maximal lies below one that was, so only those can have overtaken this one.
        rivals == 1
            || (0..rivals).all(|index| {
                let rival = self.state.store.eligible(site.closure)[index].literal;
                rival == site.literal || {
                    let rival = self.literal_instance(self.state.literals(site.closure)[rival as usize], offset);
                    self.state.compare_literals(rival, literal) != Some(Greater)
                }
            })
    }

    /// Tells vetoes and the trace where the premises overlap: at `main`, in the first, and at one site in each other.
    #[inline]
    pub fn note(&mut self, main: &[Site], offset: u32, others: impl IntoIterator<Item = (Site, u32)>) {
        if !self.state.hooks.wants_overlaps {
            return;
        }
        let premises: Vec<_> = [(main[0], offset)].into_iter().chain(others).collect();
        let slots = premises.iter().map(|&(site, offset)| self.place(site.closure, offset)).max().unwrap_or(0);
        let sites = main.iter().map(|&site| (0, site)).chain((1..premises.len()).map(|at| (at, premises[at].0)));
        let position =
            |(premise, site): (_, Site)| Position { premise, literal: site.literal as usize, side: site.side.into() };
        self.conclusions.note(Overlap {
            unifier: self.unifier.snapshot(slots),
            offsets: premises.iter().map(|premise| premise.1).collect(),
            positions: sites.map(position).collect(),
        });
    }

    /// Adds to the conclusion the instances of the literals of `closure`, other than those `left_out`.
    pub fn inherit(&mut self, closure: ClosureId, offset: u32, left_out: &[u32]) {
        for index in 0..self.state.literals(closure).len() {
            if !left_out.contains(&(index as u32)) {
                let instance = self.literal_instance(self.state.literals(closure)[index], offset);
                self.conclusions.push(instance);
            }
        }
    }
}
