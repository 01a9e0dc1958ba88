//! Resolution on concept literals, with side premises that are looked up by their place.

use smallvec::SmallVec;

use super::meetings::{Body, Meetings, Place, Slot, entry};
use crate::engines::superposition::active::Site;
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::inference::{Premises, Side, resolve};
use crate::engines::superposition::state::State;
use crate::logic::Symbol;
use crate::run::Stop;

type Sites = SmallVec<[Site; 1]>;

#[derive(Default)]
pub(super) struct Concepts {
    /// By slot, the positive literals.
    facts: Vec<Sites>,
    /// By slot, the negative literals on a term other than a variable.
    goals: Vec<Sites>,
    /// By body, the closures in which just that body is eligible, on a variable.
    rules: Vec<SmallVec<[ClosureId; 2]>>,
}

/// The concept of a unary literal, and the place of its argument.
fn concept_and_place(site: Site, state: &State) -> (Symbol, Place) {
    let (terms, atom) = (&state.terms, site.literal(state).left());
    (terms.symbol(atom).unwrap_or(Symbol::TRUE), Place::of(terms, terms.arguments(atom)[0]))
}

/// Whether the inferences at `place` are left to the candidate model.
fn is_guided(place: Place, premises: &Premises<'_>) -> bool {
    premises.active.is_guided && (place == Place::ANYWHERE || place.is_successor(&premises.state.terms))
}

/// Dead entries go whenever the list has doubled.
fn append(sites: &mut Sites, site: Site, state: &State) {
    if sites.len().is_power_of_two() {
        sites.retain(|it| state.is_alive(it.closure));
    }
    sites.push(site);
}

impl Concepts {
    /// The rules with this body.
    pub fn rules(&self, body: Body) -> &[ClosureId] {
        self.rules.get(body.index()).map_or(&[], |rules| rules)
    }

    pub fn goals(&self, slot: Slot) -> &[Site] {
        self.goals.get(slot.index()).map_or(&[], |goals| goals)
    }

    /// Draws all the inferences that were left to the candidate model.
    pub fn make_up_for_guidance(&self, meetings: &Meetings, premises: &mut Premises<'_>) -> Result<(), Stop> {
        for &goal in self.goals.iter().flatten() {
            let (concept, place) = concept_and_place(goal, premises.state);
            if premises.state.is_alive(goal.closure) && place.is_successor(&premises.state.terms) {
                self.answer(goal, (concept, place), meetings, premises)?;
            }
        }
        for body in meetings.bodies() {
            for (&rule, &place) in
                self.rules(body).iter().flat_map(|rule| meetings.places(body).iter().map(move |it| (rule, it)))
            {
                if premises.state.is_alive(rule) {
                    self.fire(rule, place, None, meetings, premises)?;
                }
            }
        }
        Ok(())
    }

    /// Takes in a fact whose inferences have been drawn.
    pub fn index_fact(&mut self, fact: Site, meetings: &mut Meetings, state: &State) -> (Symbol, Place, Slot) {
        let (concept, place) = concept_and_place(fact, state);
        let slot = meetings.add_head(concept, place);
        append(entry(&mut self.facts, slot.index()), fact, state);
        (concept, place, slot)
    }

    pub fn add_fact(&mut self, fact: Site, meetings: &mut Meetings, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let (concept, place, slot) = self.index_fact(fact, meetings, premises.state);
        if place != Place::ANYWHERE {
            return self.as_side_premise(fact, (concept, place, slot), meetings, premises);
        }
        meetings.places(Body::EMPTY).iter().try_for_each(|&place| match meetings.find(concept, place) {
            Some(slot) => self.as_side_premise(fact, (concept, place, slot), meetings, premises),
            None => Ok(()),
        })
    }

    pub fn add_goal(&mut self, goal: Site, meetings: &mut Meetings, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let (concept, place) = concept_and_place(goal, premises.state);
        append(entry(&mut self.goals, meetings.slot(concept, place).index()), goal, premises.state);
        if is_guided(place, premises) { Ok(()) } else { self.answer(goal, (concept, place), meetings, premises) }
    }

    fn answer(
        &self,
        goal: Site,
        (concept, place): (Symbol, Place),
        meetings: &Meetings,
        premises: &mut Premises<'_>,
    ) -> Result<(), Stop> {
        let facts = self.facts_at(concept, place, true, meetings, premises.state);
        facts.into_iter().try_for_each(|fact| resolve(&[goal], &[Side::from(fact)], premises))
    }

    pub fn add_rule(
        &mut self,
        (rule, body): (ClosureId, Body),
        meetings: &Meetings,
        premises: &mut Premises<'_>,
    ) -> Result<(), Stop> {
        entry(&mut self.rules, body.index()).push(rule);
        for &place in meetings.places(body) {
            if !is_guided(place, premises) {
                self.fire(rule, place, None, meetings, premises)?;
            }
        }
        Ok(())
    }

    pub fn clear(&mut self, slot: Slot) {
        [&mut self.facts, &mut self.goals].into_iter().filter_map(|it| it.get_mut(slot.index())).for_each(Sites::clear);
    }

    fn as_side_premise(
        &self,
        fact: Site,
        (concept, place, slot): (Symbol, Place, Slot),
        meetings: &Meetings,
        premises: &mut Premises<'_>,
    ) -> Result<(), Stop> {
        if is_guided(place, premises) {
            return Ok(());
        }
        for &goal in self.goals(slot) {
            premises.state.work += 1;
            if premises.state.is_alive(goal.closure) {
                resolve(&[goal], &[Side::from(fact)], premises)?;
            }
        }
        if premises.active.is_guided && concept_and_place(fact, premises.state).1 == Place::ANYWHERE {
            return Ok(());
        }
        for &rule in meetings.met(concept, slot).flat_map(|body| self.rules(body)) {
            premises.state.work += 1;
            if premises.state.is_alive(rule) {
                self.fire(rule, place, Some((concept, fact)), meetings, premises)?;
            }
        }
        Ok(())
    }

    /// The facts that can produce `concept` at `place`. Those about a variable count if `general_too`.
    fn facts_at(&self, concept: Symbol, place: Place, general_too: bool, meetings: &Meetings, state: &State) -> Sites {
        let places = [Some(place), (general_too && place != Place::ANYWHERE).then_some(Place::ANYWHERE)];
        let slots = places.into_iter().flatten().filter_map(|place| meetings.find(concept, place));
        let facts = slots.filter_map(|slot| self.facts.get(slot.index())).flatten();
        facts.copied().filter(|fact| state.is_alive(fact.closure)).collect()
    }

    /// Resolves `rule` with each choice of facts at `place`, or with those that have the `given` one.
    fn fire(
        &self,
        rule: ClosureId,
        place: Place,
        given: Option<(Symbol, Site)>,
        meetings: &Meetings,
        premises: &mut Premises<'_>,
    ) -> Result<(), Stop> {
        let goals = premises.sites(rule);
        if let (Some((_, fact)), [_]) = (given, &goals[..]) {
            let is_due = concept_and_place(fact, premises.state).1 == place;
            return if is_due { resolve(&goals, &[Side::from(fact)], premises) } else { Ok(()) };
        }
        let choices_for = |&goal: &Site| match (concept_and_place(goal, premises.state).0, given) {
            (concept, Some((produced, fact))) if concept == produced => Sites::from_buf([fact]),
            (concept, _) => self.facts_at(concept, place, !premises.active.is_guided, meetings, premises.state),
        };
        let choices: SmallVec<[Sites; 4]> = goals.iter().map(choices_for).collect();
        choose(&goals, &choices, place, &mut SmallVec::new(), premises)
    }
}

fn choose(
    goals: &[Site],
    choices: &[Sites],
    place: Place,
    sides: &mut SmallVec<[Side; 4]>,
    premises: &mut Premises<'_>,
) -> Result<(), Stop> {
    let Some(facts) = choices.get(sides.len()) else {
        // Facts about a variable are at every place, and an inference among those alone is drawn just once.
        let is_due = sides.iter().any(|side| concept_and_place(side.site, premises.state).1 == place);
        return if is_due { resolve(goals, sides, premises) } else { Ok(()) };
    };
    for &fact in facts {
        sides.push(Side::from(fact));
        choose(goals, choices, place, sides, premises)?;
        sides.pop();
    }
    Ok(())
}
