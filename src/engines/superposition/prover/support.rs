//! The set of support (Wos, Robinson and Carson 1965): no inference is drawn between two axioms.
//!
//! The axioms become active before the first closure is given, and so only ever meet what descends from the conjecture.
//! With an ordering or with equality that is incomplete.

use super::{Ending, Prover};
use crate::engines::superposition::closures::Status;
use crate::engines::superposition::eligibility;
use crate::engines::superposition::settings::SET_OF_SUPPORT;
use crate::run::Strategy;

/// Which literals of an axiom are eligible.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Support {
    Ordered,
    Unordered,
}

impl Support {
    pub fn of(strategy: &Strategy) -> Option<Self> {
        match strategy.value(&SET_OF_SUPPORT) {
            "ordered" => Some(Self::Ordered),
            "unordered" => Some(Self::Unordered),
            _ => None,
        }
    }
}

impl Prover<'_> {
    pub(super) fn activate_axioms(&mut self, support: Support) -> Result<(), Ending> {
        self.state.lose_completeness("no inferences were drawn between axioms");
        for axiom in self.state.store.ids() {
            self.state.budget.check()?;
            if self.state.store[axiom].status == Status::Passive
                && !self.state.is_goal(axiom)
                && let Some(axiom) = self.prepare(axiom)?
            {
                if support == Support::Unordered {
                    eligibility::choose_all(axiom, &mut self.state);
                }
                self.activate(axiom);
            }
        }
        self.absorb_conclusions()
    }
}
