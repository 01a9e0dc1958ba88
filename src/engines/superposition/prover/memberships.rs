//! What a saturated set says of an individual.
//!
//! An atom is true in the candidate model only if an active closure produces it. So the concepts of an individual are
//! among the eligible positive literals on it, on a variable, and on the individuals that it may be rewritten to.

use crate::engines::superposition::active::Site;
use crate::engines::superposition::closures::{Assumption, ClosureId};
use crate::engines::superposition::shape::subject;
use crate::engines::superposition::state::State;
use crate::hash::Map;
use crate::logic::{Sort, Symbol, Term, Terms};

const ANYONE: Term = Term::variable(0, Sort::INDIVIDUAL);

/// The concepts of an individual. Both lists are sorted, and they have nothing in common.
#[derive(Clone, Debug, Default)]
pub(in crate::engines::superposition) struct Concepts {
    pub certain: Vec<Symbol>,
    /// `None` if any concept may be true in the candidate model.
    pub possible: Option<Vec<Symbol>>,
}

/// The eligible positive concepts and equations, by the constant that they are about. Variables share one entry.
#[derive(Default)]
pub(super) struct Memberships(Map<Term, Vec<Site>>);

fn is_constant(terms: &Terms, term: Term) -> bool {
    !term.is_variable() && terms.depth(term) == 0
}

impl Memberships {
    pub fn insert(&mut self, closure: ClosureId, state: &State) {
        for site in Site::all_of(state, closure) {
            let literal = site.literal(state);
            let about = if literal.is_equation() { Some(literal.left()) } else { subject(&state.terms, literal) };
            if let Some(about) = about.filter(|&it| literal.is_positive() && state.terms.depth(it) == 0) {
                self.0.entry(if about.is_variable() { ANYONE } else { about }).or_default().push(site);
            }
        }
    }

    /// What is certain rests on no assumptions but the `given` ones.
    pub fn of(&mut self, individual: Term, given: impl Fn(Assumption) -> bool, state: &State) -> Concepts {
        let (mut certain, mut possible, mut is_bounded) = (Vec::new(), Vec::new(), true);
        let mut subjects = vec![(individual, true), (ANYONE, true)];
        for next in 0.. {
            let Some(&(subject, is_equal)) = subjects.get(next) else { break };
            let Some(sites) = self.0.get_mut(&subject) else { continue };
            sites.retain(|site| state.is_alive(site.closure));
            for site in sites {
                let (literal, assumptions) = (site.literal(state), state.store.assumptions(site.closure));
                let is_certain = is_equal
                    && state.literals(site.closure).len() == 1
                    && assumptions.iter().all(|&assumption| given(assumption));
                match literal.predicate(&state.terms) {
                    Some(concept) if is_certain => certain.push(concept),
                    Some(concept) => possible.push(concept),
                    None if subject == ANYONE || !is_constant(&state.terms, literal.right()) => is_bounded = false,
                    None if subjects.iter().any(|it| it.0 == literal.right()) => {}
                    None => subjects.push((literal.right(), is_certain)),
                }
            }
        }
        for concepts in [&mut certain, &mut possible] {
            concepts.sort_unstable();
            concepts.dedup();
        }
        possible.retain(|concept| certain.binary_search(concept).is_err());
        Concepts { certain, possible: is_bounded.then_some(possible) }
    }
}
