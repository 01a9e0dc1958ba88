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
//! - With model guidance, [`candidate`] narrows that down to the closures that are false in the candidate model.
//!
//! Nothing is lost. What is put off has a concept in its body that no closure produces at the element in question, so
//! it is true in the candidate model and is no counterexample to it.
//!
//! For example, take `A => ? [r] : B`, `C => ! [r] : D` and `A(a)`. The closure `~A(x) | r(x, f(x))` wakes, since `A`
//! is a head at `a`. But `C` is a head nowhere, so `~A(x) | ~C(x) | D(f(x))` is not derived until it becomes one at `a`.

mod bits;
mod candidate;
mod concepts;
mod join;
mod meetings;
mod predecessors;
mod roles;
mod types;
mod values;

use candidate::Candidate;
use concepts::Concepts;
use meetings::{Meetings, Place, entry};
use predecessors::Predecessors;
use roles::Roles;
use smallvec::SmallVec;

use super::active::Site;
use super::closures::{ClosureId, Status};
use super::guidance::Survey;
use super::index::is_fact;
use super::inference::{Inference, Premises};
use super::settings::{MODEL_GUIDANCE, SELECTION};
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
    /// Present for as long as the candidate model guides the search.
    candidate: Option<Candidate>,
    /// How many more disjunctions about successors it takes for guidance to begin, if it is yet to.
    patience: Option<usize>,
    has_nominals: bool,
    /// By body.
    dormant: Vec<Vec<ClosureId>>,
    /// Closures that were dormant, for the loop to put in its queues.
    pub woken: Vec<ClosureId>,
    /// An individual that is [forgotten](Direction::forget_witness) now and then, with the closures that are about it.
    witness: Option<(Term, Vec<ClosureId>)>,
    put_off: u64,
}

impl Direction {
    /// Generated nominals and model guidance both count on closures that are `typed`.
    pub fn new(survey: &Survey<'_>, typed: bool, strategy: &Strategy) -> Self {
        // Types take each nominal for an element of its own, so those that are equal must have been rewritten.
        let keeps_nominals = strategy.chosen().any(|(name, value)| name.ends_with("ward-rewriting") && value == "off");
        let can_guide = typed && strategy.value(&SELECTION) == "bodies" && !(survey.has_nominals && keeps_nominals);
        let patience = match strategy.value(&MODEL_GUIDANCE) {
            "on" => Some(0),
            "disjunctive" => Some(100 + survey.clauses.len() / 4),
            _ => None,
        };
        Self {
            meetings: Meetings::new(),
            concepts: Concepts::default(),
            roles: Roles::new(typed && survey.has_nominals),
            predecessors: Predecessors::new(strategy),
            candidate: None,
            patience: patience.filter(|_| can_guide),
            has_nominals: survey.has_nominals,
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

    /// Notes that an active closure has died.
    pub fn bury(&mut self, closure: ClosureId, state: &State) {
        self.candidate.iter_mut().for_each(|candidate| candidate.note_change(closure, state));
    }

    pub fn set_witness(&mut self, witness: Term) {
        self.witness = Some((witness, Vec::new()));
    }

    /// Forgets what has met at the witness, other than by closures that are still alive.
    pub fn forget_witness(&mut self, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let Some((witness, residents)) = &mut self.witness else { return Ok(()) };
        let place = Place::of(&premises.state.terms, *witness);
        residents.retain(|&closure| premises.state.is_alive(closure));
        self.roles.close(place, *witness);
        self.meetings.close(place, |slot| self.concepts.clear(slot));
        for closure in residents.clone() {
            let state = &*premises.state;
            let fact = Site::all_of(state, closure).next().filter(|_| is_fact(&state.terms, state.literals(closure)));
            match fact {
                Some(fact) if subject(&state.terms, fact.literal(state)).is_some() => {
                    self.concepts.index_fact(fact, &mut self.meetings, state);
                }
                _ => self.index(closure, premises)?,
            }
        }
        self.take_news(premises)
    }

    /// Takes in an active closure, and draws its inferences.
    fn index(&mut self, closure: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let Self { meetings, concepts, roles, .. } = self;
        let shape = Shape::of(closure, premises.state);
        for site in premises.sites(closure) {
            let (terms, literal) = (&premises.state.terms, site.literal(premises.state));
            match (literal.is_positive(), subject(terms, literal), ends(terms, literal)) {
                (true, Some(_), _) => concepts.add_fact(site, meetings, premises)?,
                (true, _, Some(_)) => roles.add_edge(site, meetings, premises)?,
                (false, Some(_), _) if shape == Shape::Goals => concepts.add_goal(site, meetings, premises)?,
                _ => {}
            }
        }
        match shape {
            Shape::Rule(variable) => {
                let sites = Site::all_of(premises.state, closure);
                let goals: SmallVec<[_; 4]> = sites.map(|site| site.literal(premises.state)).collect();
                let body = meetings.body(&body_of(&premises.state.terms, &goals, variable));
                concepts.add_rule((closure, body), meetings, premises)
            }
            Shape::Restriction(centre) => roles.add_restriction(closure, centre, meetings, premises),
            Shape::Goals | Shape::Other => Ok(()),
        }
    }

    /// Lets restrictions and edges know what has met, and wakes the closures that waited for it.
    fn take_news(&mut self, premises: &mut Premises<'_>) -> Result<(), Stop> {
        self.roles.catch_up(&mut self.meetings, premises)?;
        self.roles.seen = 0;
        for (body, _) in self.meetings.news.drain(..) {
            if let Some(closures) = self.dormant.get_mut(body.index()).filter(|closures| !closures.is_empty()) {
                self.woken.extend(std::mem::take(closures));
            }
        }
        Ok(())
    }

    /// Tells the candidate model of `given`. Guidance begins here, and ends for good if the model cannot be worked out.
    fn guide(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let state = &mut *premises.state;
        if self.candidate.take_if(|candidate| !candidate.add(given, state)).is_some() {
            premises.active.is_guided = false;
            return self.concepts.make_up_for_guidance(&self.meetings, premises);
        }
        let Some(patience) = self.patience else { return Ok(()) };
        let heads = state.literals(given).iter().filter(|literal| literal.is_positive());
        let is_disjunction = heads.clone().count() > 1
            && heads.filter_map(|&it| subject(&state.terms, it)).any(|it| state.terms.depth(it) > 0);
        self.patience = patience.checked_sub(is_disjunction.into()).filter(|&left| left > 0);
        if self.patience.is_none() {
            let active: Vec<_> = state.store.ids().filter(|&it| state.store[it].status == Status::Active).collect();
            let mut candidate = Candidate::new(self.has_nominals);
            premises.active.is_guided = active.into_iter().all(|closure| candidate.add(closure, state));
            self.candidate = premises.active.is_guided.then_some(candidate);
        }
        Ok(())
    }

    pub fn report(&self, statistics: &mut Statistics) {
        statistics.count("direction.put-off", self.put_off);
        statistics.count("direction.dormant", self.dormant.iter().map(|closures| closures.len() as u64).sum());
        self.candidate.iter().for_each(|candidate| statistics.count("direction.elements", candidate.elements));
        self.predecessors.report(statistics);
    }
}

impl Inference for Direction {
    fn generate(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        if let Some((witness, residents)) = &mut self.witness {
            let state = &*premises.state;
            let is_about = |site: Site| state.terms.arguments(site.literal(state).left()).contains(witness);
            residents.extend(Site::all_of(state, given).any(is_about).then_some(given));
        }
        self.guide(given, premises)?;
        self.index(given, premises)?;
        self.take_news(premises)
    }

    fn catch_up(&mut self, premises: &mut Premises<'_>) -> Result<(), Stop> {
        self.predecessors.name(&mut self.roles, false, premises);
        Ok(())
    }

    fn finish(&mut self, premises: &mut Premises<'_>) -> Result<(), Stop> {
        if let Some(candidate) = &mut self.candidate {
            candidate.walk((&self.meetings, &self.concepts), premises)?;
        }
        if !self.is_pending() {
            self.predecessors.name(&mut self.roles, true, premises);
        }
        Ok(())
    }

    fn is_pending(&self) -> bool {
        self.candidate.as_ref().is_some_and(Candidate::is_unfinished)
    }
}
