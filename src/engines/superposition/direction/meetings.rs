//! Which concepts meet, and where.
//!
//! A *place* stands for all the terms with one top symbol: an individual, or the successors `f(x)` along one Skolem
//! function. A concept is a *head* at a place once an active closure can produce it there. A *body* is a set of
//! concepts, and it *meets* at a place if they all are heads there. A body that meets nowhere is false of every element
//! of the candidate model.
//!
//! A body watches one concept that a place still lacks, as a clause of a SAT solver watches a literal. So a concept that
//! many bodies mention costs nothing at the places where their rarer concepts are missing.

use smallvec::SmallVec;

use crate::hash::Map;
use crate::logic::{Symbol, Term, Terms};

/// The top symbol of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Place(pub Symbol);

impl Place {
    /// The place of variables. What is a head here is one at every place.
    pub const ANYWHERE: Self = Self(Symbol::TRUE);

    pub fn of(terms: &Terms, term: Term) -> Self {
        terms.symbol(term).map_or(Self::ANYWHERE, Self)
    }

    /// Whether this is a Skolem function, and neither an individual nor the place of variables.
    pub fn is_successor(self, terms: &Terms) -> bool {
        !terms.signature.arguments(self.0).is_empty()
    }

    pub fn index(self) -> usize {
        self.0.index()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Body(u32);

impl Body {
    /// It meets at every place.
    pub const EMPTY: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One concept at one place. Slots are numbered densely, so that others can keep tables by them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slot(u32);

impl Slot {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
struct SlotData {
    is_head: bool,
    /// Of those with several concepts: before it is a head, the bodies that wait for it; after, those that have met.
    bodies: SmallVec<[Body; 4]>,
}

#[derive(Default)]
struct PlaceData {
    is_open: bool,
    slots: Map<Symbol, Slot>,
}

#[derive(Default)]
struct ConceptData {
    /// The body that has just this concept.
    alone: Option<Body>,
    /// The longer bodies that look at a place once this concept is a head there.
    triggers: Vec<Body>,
    /// How many longer bodies have it.
    mentions: u32,
}

struct BodyData {
    concepts: SmallVec<[Symbol; 2]>,
    places: Vec<Place>,
}

pub(super) struct Meetings {
    slots: Vec<SlotData>,
    spare_slots: Vec<Slot>,
    places: Vec<PlaceData>,
    concepts: Vec<ConceptData>,
    bodies: Vec<BodyData>,
    by_concepts: Map<SmallVec<[Symbol; 2]>, Body>,
    /// The heads at [`Place::ANYWHERE`].
    universal: Vec<Symbol>,
    /// The meetings that the caller has not yet taken note of.
    pub news: Vec<(Body, Place)>,
}

/// The entry of a table that grows on demand.
pub(super) fn entry<T: Default>(table: &mut Vec<T>, index: usize) -> &mut T {
    if table.len() <= index {
        table.resize_with(index + 1, T::default);
    }
    &mut table[index]
}

impl Meetings {
    pub fn new() -> Self {
        let mut meetings = Self {
            slots: Vec::new(),
            spare_slots: Vec::new(),
            places: Vec::new(),
            concepts: Vec::new(),
            bodies: vec![BodyData { concepts: SmallVec::new(), places: Vec::new() }],
            by_concepts: Map::default(),
            universal: Vec::new(),
            news: Vec::new(),
        };
        meetings.open(Place::ANYWHERE);
        meetings
    }

    /// The places at which `body` has met.
    pub fn places(&self, body: Body) -> &[Place] {
        &self.bodies[body.index()].places
    }

    pub fn concepts(&self, body: Body) -> &[Symbol] {
        &self.bodies[body.index()].concepts
    }

    pub fn bodies(&self) -> impl Iterator<Item = Body> + use<> {
        (0..self.bodies.len() as u32).map(Body)
    }

    /// The bodies with `concept` that have met at the place of its `slot`.
    pub fn met(&self, concept: Symbol, slot: Slot) -> impl Iterator<Item = Body> {
        let alone = self.concepts.get(concept.index()).and_then(|it| it.alone);
        alone.into_iter().chain(self.slots[slot.index()].bodies.iter().copied())
    }

    pub fn find(&self, concept: Symbol, place: Place) -> Option<Slot> {
        self.places.get(place.index())?.slots.get(&concept).copied()
    }

    pub fn slot(&mut self, concept: Symbol, place: Place) -> Slot {
        self.open(place);
        *self.places[place.index()].slots.entry(concept).or_insert_with(|| {
            self.spare_slots.pop().unwrap_or_else(|| {
                self.slots.push(SlotData::default());
                Slot(self.slots.len() as u32 - 1)
            })
        })
    }

    /// Notes that there may be elements at `place`.
    pub fn open(&mut self, place: Place) {
        if !std::mem::replace(&mut entry(&mut self.places, place.index()).is_open, true) {
            self.meet(Body::EMPTY, place);
            (0..self.universal.len()).for_each(|index| _ = self.add_head_at(self.universal[index], place));
        }
    }

    /// The body with these concepts, which are sorted. Where it has met already is no news.
    pub fn body(&mut self, concepts: &[Symbol]) -> Body {
        match *concepts {
            [] => Body::EMPTY,
            [concept] => self.alone(concept),
            _ => self.by_concepts.get(concepts).copied().unwrap_or_else(|| self.add_body(concepts)),
        }
    }

    fn alone(&mut self, concept: Symbol) -> Body {
        *entry(&mut self.concepts, concept.index()).alone.get_or_insert_with(|| {
            self.bodies.push(BodyData { concepts: SmallVec::from_slice(&[concept]), places: Vec::new() });
            Body(self.bodies.len() as u32 - 1)
        })
    }

    fn add_body(&mut self, concepts: &[Symbol]) -> Body {
        let singles: SmallVec<[Body; 4]> = concepts.iter().map(|&concept| self.alone(concept)).collect();
        let rarity = |&at: &usize| (self.places(singles[at]).len(), self.concepts[concepts[at].index()].mentions);
        let rarest = (0..concepts.len()).min_by_key(rarity).unwrap_or_default();
        let (body, news) = (Body(self.bodies.len() as u32), self.news.len());
        self.bodies.push(BodyData { concepts: concepts.into(), places: Vec::new() });
        self.by_concepts.insert(concepts.into(), body);
        concepts.iter().for_each(|concept| self.concepts[concept.index()].mentions += 1);
        self.concepts[concepts[rarest].index()].triggers.push(body);
        (0..self.places(singles[rarest]).len()).for_each(|at| self.advance(body, self.places(singles[rarest])[at]));
        self.news.truncate(news);
        body
    }

    pub fn add_head(&mut self, concept: Symbol, place: Place) -> Slot {
        if place == Place::ANYWHERE && !self.is_head(concept, place) {
            self.universal.push(concept);
            (0..self.places(Body::EMPTY).len())
                .for_each(|at| _ = self.add_head_at(concept, self.places(Body::EMPTY)[at]));
        }
        self.add_head_at(concept, place)
    }

    fn add_head_at(&mut self, concept: Symbol, place: Place) -> Slot {
        let slot = self.slot(concept, place);
        if !std::mem::replace(&mut self.slots[slot.index()].is_head, true) {
            let alone = self.alone(concept);
            self.meet(alone, place);
            for body in std::mem::take(&mut self.slots[slot.index()].bodies) {
                self.advance(body, place);
            }
            for at in 0..self.concepts[concept.index()].triggers.len() {
                self.advance(self.concepts[concept.index()].triggers[at], place);
            }
        }
        slot
    }

    fn is_head(&self, concept: Symbol, place: Place) -> bool {
        self.find(concept, place).is_some_and(|slot| self.slots[slot.index()].is_head)
    }

    /// Lets `body` wait at `place` for a concept that is missing, or meet there.
    fn advance(&mut self, body: Body, place: Place) {
        let concepts = &self.bodies[body.index()].concepts;
        if let Some(&missing) = concepts.iter().find(|&&concept| !self.is_head(concept, place)) {
            let slot = self.slot(missing, place);
            return self.slots[slot.index()].bodies.push(body);
        }
        for concept in concepts {
            self.slots[self.places[place.index()].slots[concept].index()].bodies.push(body);
        }
        self.meet(body, place);
    }

    fn meet(&mut self, body: Body, place: Place) {
        self.bodies[body.index()].places.push(place);
        self.news.push((body, place));
    }

    /// Forgets a place whose closures have all gone, so that its symbol can start afresh.
    pub fn close(&mut self, place: Place, mut freed: impl FnMut(Slot)) {
        let PlaceData { is_open, slots } = entry(&mut self.places, place.index());
        let mut leave = |body: Body| {
            let places = &mut self.bodies[body.index()].places;
            places.iter().rposition(|&it| it == place).map(|at| places.swap_remove(at));
        };
        if std::mem::take(is_open) {
            leave(Body::EMPTY);
        }
        let mut met = Vec::new();
        for (concept, slot) in slots.drain() {
            let SlotData { is_head, bodies } = std::mem::take(&mut self.slots[slot.index()]);
            if is_head {
                met.extend(self.concepts[concept.index()].alone.into_iter().chain(bodies));
            }
            self.spare_slots.push(slot);
            freed(slot);
        }
        met.sort_unstable_by_key(|body| body.0);
        met.dedup();
        met.into_iter().for_each(leave);
    }
}
