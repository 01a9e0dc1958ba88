//! Unit conflict, as in Otter: a new unit that unifies with the complement of a kept one becomes the empty closure.
//!
//! The inference rules would find that too, but only once the new unit is given, and the last step of a proof is often
//! heavy. Marks play no part, since the empty closure makes every other redundant.

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::{ClosureId, Status};
use crate::engines::superposition::index::{DiscriminationTree, Slot};
use crate::engines::superposition::state::State;
use crate::logic::{Term, Unifier};

pub(super) fn registration() -> Redundancy {
    let help = "Refute a new unit at once if it unifies with the complement of a kept one";
    Redundancy::new("unit-conflict", help, UnitConflict::default).off_by_default()
}

#[derive(Default)]
struct UnitConflict {
    /// The negative units and the positive ones, under each side, with the other side.
    units: [DiscriminationTree<(ClosureId, Term)>; 2],
    slots: Vec<Slot>,
    unifier: Unifier,
}

impl Criterion for UnitConflict {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let (&[unit], Status::New) = (state.literals(closure), state.store[closure].status) else { return None };
        let (State { terms, store, work, .. }, Self { units, slots, unifier }) = (state, self);
        let ([mut left, mut right], offset) = (unit.sides(), store[closure].variables);
        unifier.undo(0);
        unifier.reserve(offset);
        if unit.is_equation() && !unit.is_positive() && unifier.unify(terms, (left, 0), (right, 0)) {
            return Some(Finding::replaced(Vec::new(), []));
        }
        if terms.size(right) > terms.size(left) {
            (left, right) = (right, left);
        }
        let units = &mut units[usize::from(!unit.is_positive())];
        slots.clear();
        *work += units.unifiable(terms, left, slots);
        for &slot in &*slots {
            for &(partner, other) in units.entries(slot).iter().filter(|entry| store.is_alive(entry.0)) {
                *work += 4;
                unifier.undo(0);
                unifier.reserve(offset + store[partner].variables);
                if unifier.unify(terms, (left, 0), (units.term(slot), offset))
                    && unifier.unify(terms, (right, 0), (other, offset))
                {
                    return Some(Finding::replaced(Vec::new(), [partner]));
                }
            }
        }
        None
    }

    fn backward(&mut self, closure: ClosureId, state: &mut State) -> Vec<(ClosureId, Finding)> {
        if let &[unit] = state.literals(closure) {
            let units = &mut self.units[usize::from(unit.is_positive())];
            units.insert(&state.terms, unit.left(), (closure, unit.right()));
            if unit.is_equation() {
                units.insert(&state.terms, unit.right(), (closure, unit.left()));
            }
        }
        Vec::new()
    }
}
