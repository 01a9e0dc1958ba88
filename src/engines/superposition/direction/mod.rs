//! Goal direction: inferences are drawn only for concepts that meet.
//!
//! Plain ordered resolution combines every existential restriction with every universal one, and every concept with
//! every other, although few of them ever hold of one element. Consequence-based reasoners avoid that by deriving
//! facts about one kind of element at a time (Kazakov 2009; Bate, Motik, Cuenca Grau, Tena Cucala, Simančík and
//! Horrocks 2018). Here the same effect is had inside the one set of closures, with the rules of the paper unchanged:
//!
//! - [`meetings`] records which concepts the active closures can produce at each individual and Skolem function.
//! - A closure stays *dormant*, and is never given, until the concepts that it denies of its variable meet somewhere.
//! - A restriction on a role is resolved with an edge only where the two meet.
//!
//! Nothing is lost. What is put off has a concept in its body that no closure produces at the element in question, so
//! it is true in the candidate model and is no counterexample to it.
//!
//! For example, take `A => ? [r] : B`, `C => ! [r] : D` and `A(a)`. The closure `~A(x) | r(x, f(x))` wakes, since `A`
//! is a head at `a`. But `C` is a head nowhere, so `~A(x) | ~C(x) | D(f(x))` is not derived until it becomes one at `a`.

mod concepts;
mod meetings;
mod predecessors;
mod roles;

use concepts::Concepts;
use meetings::{Meetings, Place, entry};
use predecessors::Predecessors;
use roles::Roles;

use super::closures::ClosureId;
use super::inference::{Inference, Premises};
use super::shape::{Shape, body_of, ends, subject};
use super::state::State;
use crate::logic::{Sort, Term};
use crate::run::{Statistics, Stop, Strategy};

/// The variable of a closure that has just one.
const X: Term = Term::variable(0, Sort::INDIVIDUAL);

pub(super) struct Direction {
    meetings: Meetings,
    concepts: Concepts,
    roles: Roles,
    predecessors: Predecessors,
    /// By body.
    dormant: Vec<Vec<ClosureId>>,
    /// Closures that were dormant, for the loop to put in its queues.
    pub woken: Vec<ClosureId>,
    /// An individual that is [forgotten](Direction::forget_witness) now and then, with the closures that are about it.
    witness: Option<(Term, Vec<ClosureId>)>,
    put_off: u64,
}

impl Direction {
    /// With `names_predecessors`, the closures have nominals and keep to the types.
    pub fn new(names_predecessors: bool, strategy: &Strategy) -> Self {
        Self {
            meetings: Meetings::new(),
            concepts: Concepts::default(),
            roles: Roles::new(names_predecessors),
            predecessors: Predecessors::new(strategy),
            dormant: Vec::new(),
            woken: Vec::new(),
            witness: None,
            put_off: 0,
        }
    }

    /// Whether `closure` is to be given in its turn. If not, it shows up in [`Direction::woken`] once it is.
    pub fn admits(&mut self, closure: ClosureId, state: &State) -> bool {
        if state.store[closure].variables != 1 {
            return true;
        }
        let body = self.meetings.body(&body_of(&state.terms, state.literals(closure), X));
        let has_met = !self.meetings.places(body).is_empty();
        if !has_met {
            entry(&mut self.dormant, body.index()).push(closure);
            self.put_off += 1;
        }
        has_met
    }

    pub fn set_witness(&mut self, witness: Term) {
        self.witness = Some((witness, Vec::new()));
    }

    /// Forgets what has met at the witness, other than by closures that are still alive.
    pub fn forget_witness(&mut self, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let Some((witness, residents)) = &mut self.witness else { return Ok(()) };
        let (place, residents) = (Place::of(&premises.state.terms, *witness), std::mem::take(residents));
        self.roles.close(place, *witness);
        self.meetings.close(place, |slot| self.concepts.clear(slot));
        residents
            .into_iter()
            .try_for_each(|it| if premises.state.is_alive(it) { self.generate(it, premises) } else { Ok(()) })
    }

    pub fn report(&self, statistics: &mut Statistics) {
        statistics.count("direction.put-off", self.put_off);
        statistics.count("direction.dormant", self.dormant.iter().map(|closures| closures.len() as u64).sum());
        self.predecessors.report(statistics);
    }
}

impl Inference for Direction {
    fn generate(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let Self { meetings, concepts, roles, .. } = self;
        let shape = Shape::of(given, premises.state);
        let mut is_resident = false;
        for site in premises.sites(given) {
            let (terms, literal) = (&premises.state.terms, site.literal(premises.state));
            let (subject, ends) = (subject(terms, literal), ends(terms, literal));
            is_resident |= self.witness.as_ref().is_some_and(|it| terms.arguments(literal.left()).contains(&it.0));
            match (literal.is_positive(), subject, ends) {
                (true, Some(_), _) => concepts.add_fact(site, meetings, premises)?,
                (true, _, Some(_)) => roles.add_edge(site, meetings, premises)?,
                (false, Some(_), _) if shape == Shape::Goals => concepts.add_goal(site, meetings, premises)?,
                _ => {}
            }
        }
        match shape {
            Shape::Rule(variable) => {
                let goals = premises.sites(given).iter().map(|site| site.literal(premises.state)).collect::<Vec<_>>();
                let body = meetings.body(&body_of(&premises.state.terms, &goals, variable));
                concepts.add_rule((given, body), meetings, premises)?;
            }
            Shape::Restriction(centre) => roles.add_restriction(given, centre, meetings, premises)?,
            Shape::Goals | Shape::Other => {}
        }
        roles.catch_up(meetings, premises)?;
        roles.seen = 0;
        for (body, _) in meetings.news.drain(..) {
            if let Some(closures) = self.dormant.get_mut(body.index()).filter(|closures| !closures.is_empty()) {
                self.woken.extend(std::mem::take(closures));
            }
        }
        if let Some((_, residents)) = self.witness.as_mut().filter(|_| is_resident) {
            residents.push(given);
        }
        Ok(())
    }

    fn catch_up(&mut self, premises: &mut Premises<'_>) -> Result<(), Stop> {
        self.predecessors.name(&mut self.roles, false, premises);
        Ok(())
    }

    fn finish(&mut self, premises: &mut Premises<'_>) -> Result<(), Stop> {
        self.predecessors.name(&mut self.roles, true, premises);
        Ok(())
    }
}
