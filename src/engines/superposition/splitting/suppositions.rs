//! Components that the SAT solver has to keep true, for as long as a question lasts.

use super::Splitter;
use crate::engines::superposition::closures::Assumption;
use crate::logic::{Literal, Term, Terms};

impl Splitter {
    /// Whether `component` is among the first `count` suppositions.
    pub fn is_supposed(&self, component: Assumption, count: usize) -> bool {
        self.components[component as usize].supposed.is_some_and(|place| place < count)
    }

    /// Assumes a ground literal, whatever the model says.
    pub fn suppose(&mut self, literal: Literal) {
        let component = self.component([literal].into(), true, None, false);
        self.components[component as usize].supposed.get_or_insert(self.suppositions.len());
        self.suppositions.push(component);
        if !self.components[component as usize].assumed {
            self.assume(component);
        }
    }

    /// Withdraws all suppositions but the first `kept`.
    pub fn withdraw(&mut self, kept: usize) {
        for component in self.suppositions.split_off(kept) {
            if !self.is_supposed(component, kept) {
                self.components[component as usize].supposed = None;
                self.release(component);
            }
        }
    }

    /// Likewise, and retracts all else that is assumed of `witness`. The splits about it stay, as they
    /// hold of any element, and so does what the SAT solver has learnt from them.
    pub fn forget(&mut self, witness: Term, kept: usize, terms: &Terms) {
        self.withdraw(kept);
        let mut standing = std::mem::take(&mut self.standing);
        standing.retain(|&index| {
            let literals = &self.components[index as usize].literals;
            if !self.is_supposed(index, kept)
                && literals.iter().flat_map(|literal| literal.sides()).any(|side| terms.contains(side, witness))
            {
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
