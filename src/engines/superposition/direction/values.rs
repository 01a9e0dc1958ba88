//! Concrete domain resolution under model guidance: the domain is asked only about the tests that a type forces.

use std::cmp::Ordering::Greater;

use smallvec::SmallVec;

use super::X;
use super::bits::Bits;
use super::meetings::Place;
use super::types::Conditions;
use crate::concrete::Outcome;
use crate::engines::superposition::active::Site;
use crate::engines::superposition::closures::Birth;
use crate::engines::superposition::constraints::predicate_of;
use crate::engines::superposition::inference::{CONCRETE_RESOLUTION, Premises, instance, owner};
use crate::engines::superposition::state::State;
use crate::hash::{Map, Set};
use crate::logic::{Literal, Sort, Term, Terms};
use crate::run::Stop;

/// A closure that can force a test on the values of `x`.
struct Test {
    site: Site,
    literal: Literal,
    /// Its other tests.
    below: SmallVec<[Literal; 2]>,
    conditions: Conditions,
}

#[derive(Default)]
pub(super) struct Values {
    /// By ascending literal.
    tests: Vec<Test>,
    /// By individual, the unit closures about its values.
    facts: Map<Place, Vec<Site>>,
    solvable: Set<Vec<Literal>>,
    drawn: Set<(Vec<Site>, Option<Term>)>,
}

/// The individual whose values a concrete literal is about.
pub(super) fn individual_of(terms: &Terms, literal: Literal) -> Option<Term> {
    predicate_of(terms, literal)?;
    owner(terms, literal)
        .filter(|&it| terms.sort(it) == Sort::INDIVIDUAL && terms.is_ground(it) && terms.depth(it) == 0)
}

impl Values {
    /// Takes in an eligible concrete literal. Returns false if it is about the values of several elements.
    pub fn add(&mut self, site: Site, state: &mut State) -> bool {
        let literal = site.literal(state);
        if literal.is_ground(&state.terms) {
            let individual = individual_of(&state.terms, literal);
            individual.iter().for_each(|&it| self.facts.entry(Place::of(&state.terms, it)).or_default().push(site));
            return individual.is_some() && state.literals(site.closure).len() == 1;
        }
        let mut test = Test { site, literal, below: SmallVec::new(), conditions: Conditions::default() };
        for &other in state.literals(site.closure).iter().filter(|&&other| other != literal) {
            if predicate_of(&state.terms, other).is_some() && other.is_positive() {
                test.below.push(other);
            } else if !test.conditions.add(&state.terms, other) {
                return false;
            }
        }
        self.tests.retain(|test| state.is_alive(test.site.closure));
        let at = self.tests.partition_point(|it| state.compare(it.literal.left(), literal.left()) != Some(Greater));
        self.tests.insert(at, test);
        literal.is_positive() && state.store.eligible(site.closure).len() == 1
    }

    /// The tests that are true of an element of this type, each with the closure that produces it.
    fn forced(
        &self,
        own: &[Site],
        individual: Option<Term>,
        concepts: &Bits,
        state: &mut State,
    ) -> (Vec<Literal>, Vec<Site>) {
        let (mut forced, mut sites): (Vec<_>, Vec<_>) =
            own.iter().map(|&it| (it.literal(state).unmarked(), it)).unzip();
        state.work += self.tests.len() as u64;
        for Test { site, literal, below, conditions } in &self.tests {
            if !conditions.are_false_in(concepts) || !state.is_alive(site.closure) {
                continue;
            }
            let mut instance =
                |it: &Literal| Literal::atom(true, state.terms.substitute(it.left(), &mut |x| individual.unwrap_or(x)));
            let test = instance(literal);
            if !forced.contains(&test) && !below.iter().any(|other| forced.contains(&instance(other))) {
                forced.push(test);
                sites.push(*site);
            }
        }
        (forced, sites)
    }

    /// Draws a conclusion if the element at `place` can have no values. Returns whether that was new.
    pub fn check(&mut self, place: Place, concepts: &Bits, premises: &mut Premises<'_>) -> Result<bool, Stop> {
        let state = &mut *premises.state;
        self.facts.get_mut(&place).into_iter().for_each(|own| own.retain(|site| state.is_alive(site.closure)));
        let own = self.facts.get(&place).map_or(&[][..], |own| own);
        let individual = (!own.is_empty()).then(|| state.terms.apply(place.0, &[]));
        let (forced, sites) = self.forced(own, individual, concepts, state);
        if forced.is_empty() || self.solvable.contains(&forced) {
            return Ok(false);
        }
        state.work += 100 * forced.len() as u64;
        match state.constraints.solve(&state.terms, &forced)? {
            Outcome::Satisfiable => {}
            Outcome::Unknown(reason) => state.lose_completeness(reason),
            Outcome::Conflict(conflict) => {
                let sites: Vec<_> =
                    state.constraints.minimise(&conflict)?.iter().map(|&at| sites[at as usize]).collect();
                let individual =
                    individual.filter(|_| sites.iter().any(|site| state.store[site.closure].variables == 0));
                let is_new = self.drawn.insert((sites.clone(), individual));
                if is_new {
                    conclude(&sites, individual.unwrap_or(X), premises);
                }
                return Ok(is_new);
            }
        }
        self.solvable.insert(forced);
        Ok(false)
    }
}

fn conclude(sites: &[Site], element: Term, premises: &mut Premises<'_>) {
    for site in sites {
        let mut rest = premises.state.literals(site.closure).to_vec();
        rest.swap_remove(site.literal as usize);
        instance(premises.state, &rest, element).into_iter().for_each(|literal| premises.conclusions.push(literal));
    }
    premises.conclusions.finish(CONCRETE_RESOLUTION, Birth::Derived, sites.iter().map(|site| site.closure));
}
