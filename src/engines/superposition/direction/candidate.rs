//! Model guidance: at successors, only the inferences that the candidate model calls for are drawn.
//!
//! A rule with several concepts in its body can be resolved with every choice of their facts, and a concept may have
//! thousands. The completeness proof of Bachmair and Ganzinger needs far less: only a closure that is false in the
//! candidate model, with the facts that produce its selected literals there. So whenever the loop has nothing left to
//! do, that model is walked, from the individuals down through their successors, and those inferences are drawn.
//!
//! An element is known by its Skolem function and its predecessor's [type](super::types), so the walk is finite. One
//! that draws nothing shows that the set is saturated.

use smallvec::SmallVec;

use super::X;
use super::bits::Bits;
use super::concepts::Concepts;
use super::meetings::{Meetings, Place};
use super::types::{Conditions, Types};
use super::values::{Values, individual_of};
use crate::engines::superposition::active::Site;
use crate::engines::superposition::closures::{ClosureId, is_positive_equation};
use crate::engines::superposition::constraints::predicate_of;
use crate::engines::superposition::inference::{Premises, Side, resolve};
use crate::engines::superposition::shape::subject;
use crate::engines::superposition::state::State;
use crate::hash::Set;
use crate::logic::{Literal, Symbol, Term};
use crate::run::Stop;

/// After this much work the walk pauses, so that the other searches of a schedule get their turns.
const WORK_AT_ONCE: u64 = 50_000;

/// Where the main premises are found.
type Indexes<'a> = (&'a Meetings, &'a Concepts);

/// An element on the path that is being walked.
struct Element {
    place: Place,
    /// What matters of its predecessor's type.
    view: Bits,
    concepts: Bits,
    /// Those that are yet to be walked.
    successors: Vec<Place>,
}

#[derive(Default)]
pub(super) struct Candidate {
    types: Types,
    values: Values,
    has_nominals: bool,
    individuals: Set<Place>,
    /// The individuals from which the walk has yet to start.
    roots: Vec<Place>,
    waiting: Set<Place>,
    path: Vec<Element>,
    seen: Set<(Place, Bits)>,
    /// Whether the closures have changed since the walk last paused.
    is_stale: bool,
    /// Whether a closure about successors has changed since [`Candidate::seen`] was emptied.
    is_spoilt: bool,
    drawn: Set<(ClosureId, SmallVec<[Side; 4]>)>,
    pub elements: u64,
}

impl Candidate {
    pub fn new(has_nominals: bool) -> Self {
        Self { has_nominals, is_spoilt: true, ..Self::default() }
    }

    /// Takes in a closure that has become active. Returns false if the model can no longer be worked out.
    pub fn add(&mut self, closure: ClosureId, state: &mut State) -> bool {
        self.note_change(closure, state);
        let sites: SmallVec<[Site; 2]> = Site::all_of(state, closure).collect();
        sites.into_iter().all(|site| match (site.literal(state), subject(&state.terms, site.literal(state))) {
            (literal, Some(own)) if literal.is_positive() => self.types.add_fact(site, own, state),
            (literal, _) if is_positive_equation(literal) && site.oriented => {
                self.types.add_merge(site, state);
                true
            }
            (literal, _) if predicate_of(&state.terms, literal).is_some() => self.values.add(site, state),
            (_, Some(own)) if state.store.eligible(closure).len() > 1 => own.is_variable(),
            (_, Some(own)) if state.terms.depth(own) > 0 => {
                self.types.add_goal(closure, own, state);
                true
            }
            _ => true,
        })
    }

    /// Notes that a closure has become active, or has stopped being so.
    pub fn note_change(&mut self, closure: ClosureId, state: &State) {
        let (terms, literals) = (&state.terms, state.literals(closure));
        let is_deep = |literal: &Literal| subject(terms, *literal).is_some_and(|it| terms.depth(it) > 0);
        self.is_stale = true;
        self.is_spoilt |= state.store[closure].variables > 0 || literals.iter().any(is_deep);
        if let &[fact] = literals
            && let Some(place) = subject(terms, fact)
                .or_else(|| individual_of(terms, fact))
                .map(|it| Place::of(terms, it))
                .filter(|it| !it.is_successor(terms))
        {
            self.individuals.insert(place);
            self.wait_for(place);
        }
    }

    fn wait_for(&mut self, root: Place) {
        if self.waiting.insert(root) {
            self.roots.push(root);
        }
    }

    /// Whether the model has yet to be walked to its end.
    pub fn is_unfinished(&self) -> bool {
        self.is_spoilt || !self.path.is_empty() || !self.roots.is_empty()
    }

    /// Walks on until it has drawn inferences, has done enough for now, or has seen a model.
    pub fn walk(&mut self, indexes: Indexes<'_>, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let pause = premises.state.work + WORK_AT_ONCE;
        if std::mem::take(&mut self.is_stale) {
            self.back_up(indexes, premises)?;
        }
        while premises.conclusions.is_empty() && premises.state.work < pause {
            premises.state.budget.check()?;
            let next = match self.path.last_mut() {
                Some(element) => element.successors.pop(),
                None => self.roots.pop().inspect(|root| _ = self.waiting.remove(root)),
            };
            match next {
                Some(place) => self.enter(place, indexes, premises)?,
                None if self.path.pop().is_some() => {}
                None if std::mem::take(&mut self.is_spoilt) => {
                    self.seen.clear();
                    let roots: Vec<_> = [Place::ANYWHERE].iter().chain(&self.individuals).copied().collect();
                    roots.into_iter().for_each(|root| self.wait_for(root));
                }
                None => break,
            }
        }
        if !premises.conclusions.is_empty() {
            (self.is_stale, self.is_spoilt) = (true, true);
        }
        Ok(())
    }

    /// Leaves the elements at the end of the path that new closures have changed, and enters the first of them anew.
    fn back_up(&mut self, indexes: Indexes<'_>, premises: &mut Premises<'_>) -> Result<(), Stop> {
        self.is_spoilt |= !self.path.is_empty();
        let root_stands = self.path.is_empty() || self.stands(0, indexes, premises)?;
        while let Some(Element { place, view, .. }) = self.path.pop() {
            self.seen.remove(&(place, view));
            if self.path.is_empty() || root_stands && self.stands(self.path.len() - 1, indexes, premises)? {
                return self.enter(place, indexes, premises);
            }
        }
        Ok(())
    }

    /// Whether an element of the path still has its type, and calls for no inference.
    fn stands(&mut self, depth: usize, indexes: Indexes<'_>, premises: &mut Premises<'_>) -> Result<bool, Stop> {
        let place = self.path[depth].place;
        let predecessor = depth.checked_sub(1).map(|it| self.path[it].concepts.clone()).unwrap_or_default();
        match self.type_at(place, &predecessor, premises.state) {
            Some(concepts) if concepts == self.path[depth].concepts => {
                Ok(!self.mend(place, [&predecessor, &concepts], indexes, premises)?)
            }
            _ => Ok(false),
        }
    }

    fn type_at(&mut self, place: Place, predecessor: &Bits, state: &mut State) -> Option<Bits> {
        let mut concepts = self.types.at(place, predecessor, state)?;
        if self.has_nominals && place != Place::ANYWHERE && !place.is_successor(&state.terms) {
            concepts.insert(place.0);
        }
        Some(concepts)
    }

    fn enter(&mut self, place: Place, indexes: Indexes<'_>, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let view = self.path.last().map(|it| self.types.view(place, &it.concepts)).unwrap_or_default();
        premises.state.work += 10;
        if !self.path.is_empty() && !self.seen.insert((place, view.clone())) {
            return Ok(());
        }
        let Some(concepts) = self.type_at(place, &view, premises.state) else { return Ok(()) };
        self.elements += 1;
        self.mend(place, [&view, &concepts], indexes, premises)?;
        self.path.push(Element { place, view, successors: self.types.successors(&concepts), concepts });
        Ok(())
    }

    /// Resolves the closures that are false in the type that was last worked out. Returns whether that was new.
    fn mend(
        &mut self,
        place: Place,
        [predecessor, concepts]: [&Bits; 2],
        (meetings, index): Indexes<'_>,
        premises: &mut Premises<'_>,
    ) -> Result<bool, Stop> {
        let known = self.drawn.len();
        // The resolvents of an individual's own facts are always drawn, as splitting does the guiding there.
        let is_successor = place.is_successor(&premises.state.terms);
        let is_plain = !is_successor && !self.types.has_general_facts();
        let producers = concepts.indexes().filter(|_| !is_plain).filter_map(|it| self.types.producer(it));
        for producer in producers.collect::<Vec<_>>() {
            let Some(concept) = producer.literal(premises.state).predicate(&premises.state.terms) else { continue };
            let Some(slot) = meetings.find(concept, place) else { continue };
            let goals = index.goals(slot).iter().filter(|_| is_successor).map(|goal| goal.closure);
            let is_met = |body: &_| {
                meetings.concepts(*body)[0] == concept
                    && meetings.concepts(*body).iter().all(|&it| concepts.contains(it))
            };
            let mut looked_at = 0;
            let bodies = meetings.met(concept, slot).inspect(|_| looked_at += 1).filter(is_met);
            for closure in bodies.flat_map(|body| index.rules(body)).copied().chain(goals) {
                premises.state.work += 2;
                if premises.state.is_alive(closure) && !is_true(closure, [predecessor, concepts], premises.state) {
                    self.resolve(closure, premises)?;
                }
            }
            premises.state.work += looked_at / 2;
        }
        Ok(self.drawn.len() > known || self.values.check(place, concepts, premises)?)
    }

    /// Resolves the eligible concepts of `closure` with their producers.
    fn resolve(&mut self, closure: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let (goals, state) = (premises.sites(closure), &*premises.state);
        let producer = |goal: &Site| self.types.producer(goal.literal(state).predicate(&state.terms)?.index());
        let sides: SmallVec<[Side; 4]> = goals.iter().filter_map(producer).map(Side::from).collect();
        if self.drawn.insert((closure, sides.clone())) { resolve(&goals, &sides, premises) } else { Ok(()) }
    }
}

/// Whether a rule or a goal is known to be true of an element with these types: its predecessor's, and its own.
fn is_true(closure: ClosureId, [predecessor, concepts]: [&Bits; 2], state: &State) -> bool {
    let (terms, literals) = (&state.terms, state.literals(closure));
    let own: Option<Term> = subject(terms, literals[state.store.eligible(closure)[0].literal as usize]);
    let mut above = Conditions::default();
    let is_true_of_own = literals.iter().any(|&literal| match subject(terms, literal) == own {
        true => concepts.contains(literal.predicate(terms).unwrap_or(Symbol::TRUE)) == literal.is_positive(),
        false => {
            above.add(terms, literal);
            false
        }
    });
    is_true_of_own || own.is_some_and(|own| terms.arguments(own) == [X]) && !above.are_false_in(predecessor)
}
