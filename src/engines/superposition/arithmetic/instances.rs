//! Instances of premises, which make a substitution a step of its own.

use std::sync::Arc;

use crate::engines::superposition::active::Site;
use crate::engines::superposition::algebra::Comparison;
use crate::engines::superposition::closures::{Birth, ClosureId, Draft, Status};
use crate::engines::superposition::inference::Premises;
use crate::engines::superposition::state::State;
use crate::logic::{Literal, Term};

pub(in crate::engines::superposition) const INSTANTIATION: &str = "instantiation";

/// Stores an instance of `closure` to be a parent in a proof. It never takes part in the search.
pub(super) fn record(state: &mut State, closure: ClosureId, literals: &[Literal]) -> ClosureId {
    if state.literals(closure) == literals {
        return closure;
    }
    let instance = state.add(Draft { rule: INSTANTIATION, birth: Birth::Simplified, literals, parents: &[closure] });
    state.store[instance].status = Status::Dropped;
    instance
}

/// The literals of `closure`, with `value` for `variable`.
pub(super) fn substituted(state: &mut State, closure: ClosureId, variable: Term, value: Term) -> Vec<Literal> {
    let image = &mut |it| if it == variable { value } else { it };
    let instance = |it: &Literal| {
        let [left, right] = it.sides().map(|side| state.terms.substitute(side, image));
        Literal::equation(it.is_positive(), left, right)
    };
    state.store.literals(closure).iter().map(instance).collect()
}

/// A literal of an active closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Premise {
    pub closure: ClosureId,
    pub literal: u32,
}

impl Premise {
    /// The eligible arithmetic literals of `closure`.
    pub fn all_of(state: &mut State, closure: ClosureId) -> Vec<(Self, Arc<Comparison>)> {
        let premises: Vec<_> =
            state.store.eligible(closure).iter().map(|it| Self { closure, literal: it.literal }).collect();
        let read = |premise: Self| {
            let literal = premise.literal(state);
            Some((premise, state.algebra.comparison(&mut state.terms, literal)?))
        };
        premises.into_iter().filter_map(read).collect()
    }

    pub fn literal(self, state: &State) -> Literal {
        state.literals(self.closure)[self.literal as usize]
    }

    /// Whether its closure is a ground unit.
    pub fn is_fact(self, state: &State) -> bool {
        state.literals(self.closure).len() == 1 && state.store[self.closure].variables == 0
    }

    /// The literal's instance under the unifier, unless it has stopped being maximal.
    pub fn instance(self, offset: u32, premises: &mut Premises<'_>) -> Option<Arc<Comparison>> {
        let site = Site { closure: self.closure, literal: self.literal, side: 0, oriented: true };
        let instance = premises.literal_instance(self.literal(premises.state), offset);
        premises.stays_eligible(site, offset).then_some(())?;
        premises.state.algebra.comparison(&mut premises.state.terms, instance)
    }

    /// Adds the instances of the other literals to the conclusion, and returns the instance of the whole closure.
    pub fn contribute(self, offset: u32, premises: &mut Premises<'_>) -> ClosureId {
        let mut literals = premises.state.literals(self.closure).to_vec();
        for (literal, index) in literals.iter_mut().zip(0..) {
            *literal = premises.literal_instance(*literal, offset);
            if index != self.literal {
                premises.conclusions.push(*literal);
            }
        }
        record(premises.state, self.closure, &literals)
    }
}
