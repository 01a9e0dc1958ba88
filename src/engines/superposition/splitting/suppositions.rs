//! Components that the SAT solver has to keep true, for as long as a question lasts.

use super::Splitter;
use crate::engines::superposition::closures::Assumption;
use crate::logic::{Literal, Term, Terms};

impl Splitter {
    pub fn suppositions(&self) -> &[Assumption] {
        &self.suppositions
    }

    /// Assumes a ground literal, whatever the model says.
    pub fn suppose(&mut self, literal: Literal) {
        let component = self.component([literal].into(), true, None, false);
        self.suppositions.push(component);
        if !self.components[component as usize].assumed {
            self.assume(component);
        }
    }

    /// Withdraws all suppositions but the first `kept`.
    pub fn withdraw(&mut self, kept: usize) {
        for component in self.suppositions.split_off(kept) {
            self.release(component);
        }
    }

    /// Withdraws all suppositions, and retracts all that is assumed of `witness`. The splits about it stay, as they
    /// hold of any element, and so does what the SAT solver has learnt from them.
    pub fn forget(&mut self, witness: Term, terms: &Terms) {
        self.withdraw(0);
        let mut standing = std::mem::take(&mut self.standing);
        standing.retain(|&index| {
            let literals = &self.components[index as usize].literals;
            if literals.iter().flat_map(|literal| literal.sides()).any(|side| terms.contains(side, witness)) {
                self.release(index);
            }
            self.components[index as usize].assumed
        });
        self.standing = standing;
    }

    fn release(&mut self, component: Assumption) {
        self.retract(component);
        self.model[self.components[component as usize].name.var().idx() as usize] = None;
    }
}
