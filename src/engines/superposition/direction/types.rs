//! The types of the candidate model.
//!
//! The *type* of an element is the set of its concepts. That of `f(s)` follows from the type of `s` and the facts on
//! `f(x)`: going up the ordering, a fact produces its greatest literal if its others are false. The type of an
//! individual also has the individual's own symbol, for the literals `x = o`.

use smallvec::SmallVec;

use super::X;
use super::bits::Bits;
use super::meetings::{Place, entry};
use crate::engines::superposition::active::Site;
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::shape::subject;
use crate::engines::superposition::state::State;
use crate::logic::{Literal, Symbol, Term, Terms};

/// Literals about `x`, each as the symbol that a type has where its atom is true, and its sign.
#[derive(Default)]
pub(super) struct Conditions(SmallVec<[(Symbol, bool); 4]>);

impl Conditions {
    /// Returns false if `literal` is not about `x` alone.
    pub fn add(&mut self, terms: &Terms, literal: Literal) -> bool {
        let symbol = match literal.sides() {
            [X, other] | [other, X] => terms.symbol(other).filter(|_| terms.depth(other) == 0),
            _ => literal.predicate(terms).filter(|_| subject(terms, literal) == Some(X)),
        };
        self.0.extend(symbol.map(|symbol| (symbol, literal.is_positive())));
        symbol.is_some()
    }

    #[inline]
    pub fn are_false_in(&self, concepts: &Bits) -> bool {
        self.0.iter().all(|&(concept, positive)| concepts.contains(concept) != positive)
    }
}

/// A closure that can produce `head` at its place.
struct Fact {
    site: Site,
    head: Symbol,
    /// Its other concepts on the same element.
    below: SmallVec<[Symbol; 4]>,
    /// Its literals on the predecessor.
    above: Conditions,
}

#[derive(Default)]
struct PlaceFacts {
    /// By ascending head.
    facts: Vec<Fact>,
    /// The equations that make a successor here equal to a smaller element, so that it is none of the model.
    merges: Vec<(Site, Conditions)>,
    /// What these ask about the predecessor.
    interface: Bits,
}

#[derive(Default)]
pub(super) struct Types {
    /// By place.
    places: Vec<PlaceFacts>,
    /// By concept, the Skolem functions with a fact that asks it of the predecessor. `true` has those that ask nothing.
    successors: Vec<Vec<Place>>,
    /// By concept, the fact that produces it in the type that was last worked out.
    producers: Vec<Option<Site>>,
}

/// Why a closure has no part in the types.
enum Unfit {
    /// It is true wherever its successor is an element of the model.
    True,
    /// It speaks of more than an element and its predecessor.
    Irregular,
}

/// The other literals of the closure of `site`, which is about `own`: its concepts on `own`, and its literals on `x`.
fn rest(site: Site, own: Term, state: &State) -> Result<(SmallVec<[Symbol; 4]>, Conditions), Unfit> {
    let (terms, mut below, mut above) = (&state.terms, SmallVec::new(), Conditions::default());
    let is_successor = !own.is_variable() && !terms.is_ground(own);
    for (_, &literal) in (0..).zip(state.literals(site.closure)).filter(|&(index, _)| index != site.literal) {
        match literal.predicate(terms) {
            Some(concept) if subject(terms, literal) == Some(own) && literal.is_positive() => below.push(concept),
            None if is_successor && literal.sides().contains(&own) && literal.is_positive() => {
                always_counts(terms, literal, own).then_some(()).ok_or(Unfit::Irregular)?;
            }
            None if is_successor && literal.sides().contains(&own) => return Err(Unfit::True),
            _ if is_successor && above.add(terms, literal) => {}
            _ => return Err(Unfit::Irregular),
        }
    }
    Ok((below, above))
}

/// Whether an equation on `own` counts whatever its other side is equal to. A mark there makes it depend on that.
fn always_counts(terms: &Terms, equation: Literal, own: Term) -> bool {
    let other = usize::from(equation.left() == own);
    terms.depth(equation.sides()[other]) == 0 || !equation.marks()[other].has(0)
}

fn is_above(one: Symbol, other: Symbol, state: &State) -> bool {
    state.ordering.compare_symbols(one, other).is_some_and(|order| order.is_gt())
}

impl Types {
    /// Takes in an eligible positive concept. Returns false if types can no longer be worked out.
    pub fn add_fact(&mut self, site: Site, own: Term, state: &State) -> bool {
        let (terms, head) = (&state.terms, site.literal(state).predicate(&state.terms).unwrap_or(Symbol::TRUE));
        if terms.depth(own) > 0 && terms.arguments(own) != [X] || state.store.eligible(site.closure).len() > 1 {
            return false;
        }
        match rest(site, own, state) {
            Ok((below, above)) => self.insert(Place::of(terms, own), Fact { site, head, below, above }, state),
            Err(Unfit::True) => {}
            Err(Unfit::Irregular) => return false,
        }
        true
    }

    /// Takes in an eligible positive equation. Leaving one out only costs the walk through an element that is none.
    pub fn add_merge(&mut self, site: Site, state: &State) {
        let (terms, own) = (&state.terms, site.literal(state).left());
        let (place, &[inner]) = (Place::of(terms, own), terms.arguments(own)) else { return };
        let Ok((below, mut above)) = rest(site, own, state) else { return };
        if !always_counts(terms, site.literal(state), own) {
            return;
        }
        if terms.arguments(inner) == [X] {
            // The predecessor's type gets the function's symbol as a sign that this successor is merged.
            let sign = Conditions([(place.0, false)].into_iter().collect());
            let fact = Fact { site, head: place.0, below, above: std::mem::replace(&mut above, sign) };
            self.insert(Place::of(terms, inner), fact, state);
        } else if inner != X {
            return;
        }
        let PlaceFacts { merges, interface, .. } = entry(&mut self.places, place.index());
        above.0.iter().for_each(|&(concept, _)| interface.insert(concept));
        merges.retain(|merge| state.is_alive(merge.0.closure));
        merges.push((site, above));
    }

    /// Takes in a closure that denies a concept of a successor: what it asks about the predecessor matters from now on.
    pub fn add_goal(&mut self, closure: ClosureId, own: Term, state: &State) {
        let (place, mut above) = (Place::of(&state.terms, own), Conditions::default());
        let literals = if state.terms.arguments(own) == [X] { state.literals(closure) } else { &[] };
        literals.iter().for_each(|&literal| _ = above.add(&state.terms, literal));
        above.0.iter().for_each(|&(concept, _)| entry(&mut self.places, place.index()).interface.insert(concept));
        // A concept may come from the facts about all elements, so the successor needs no fact of its own.
        self.add_successor(place, &above);
    }

    fn add_successor(&mut self, place: Place, above: &Conditions) {
        let needed = above.0.iter().filter(|it| !it.1).map(|it| it.0).min().unwrap_or(Symbol::TRUE);
        let places = entry(&mut self.successors, needed.index());
        places.extend((!places.contains(&place)).then_some(place));
    }

    fn insert(&mut self, place: Place, fact: Fact, state: &State) {
        if place.is_successor(&state.terms) {
            self.add_successor(place, &fact.above);
        }
        let PlaceFacts { facts, interface, .. } = entry(&mut self.places, place.index());
        fact.above.0.iter().for_each(|&(concept, _)| interface.insert(concept));
        if facts.len().is_power_of_two() {
            facts.retain(|fact| state.is_alive(fact.site.closure));
        }
        let at = facts.partition_point(|other| !is_above(other.head, fact.head, state));
        facts.insert(at, fact);
    }

    /// Whether some fact is about all elements.
    pub fn has_general_facts(&self) -> bool {
        self.places.first().is_some_and(|anywhere| !anywhere.facts.is_empty())
    }

    /// The part of a predecessor's type that matters at `place`.
    pub fn view(&self, place: Place, predecessor: &Bits) -> Bits {
        self.places.get(place.index()).map(|it| predecessor.intersection(&it.interface)).unwrap_or_default()
    }

    /// The places at which an element of this type may have a successor with concepts of its own.
    pub fn successors(&self, concepts: &Bits) -> Vec<Place> {
        let asked = concepts.indexes().chain([Symbol::TRUE.index()]);
        let mut places: Vec<_> = asked.filter_map(|it| self.successors.get(it)).flatten().copied().collect();
        places.sort_unstable_by_key(|place| place.0);
        places.dedup();
        places
    }

    /// The fact that produces the concept with this index in the type that was last worked out, if that has it.
    pub fn producer(&self, concept: usize) -> Option<Site> {
        *self.producers.get(concept)?
    }

    /// The type at `place`, or `None` if the successor there is merged.
    pub fn at(&mut self, place: Place, predecessor: &Bits, state: &mut State) -> Option<Bits> {
        entry(&mut self.places, place.index());
        let PlaceFacts { facts, merges, .. } = &self.places[place.index()];
        let general = if place == Place::ANYWHERE { &[][..] } else { &self.places[Place::ANYWHERE.index()].facts };
        state.work += 20 + (facts.len() + merges.len() + general.len()) as u64 / 2;
        if merges.iter().any(|(site, above)| above.are_false_in(predecessor) && state.is_alive(site.closure)) {
            return None;
        }
        let (mut own, mut general, mut concepts) = (&facts[..], general, Bits::default());
        loop {
            let facts = match (own, general) {
                ([], []) => return Some(concepts),
                ([one, ..], [other, ..]) if is_above(one.head, other.head, state) => &mut general,
                ([], _) => &mut general,
                _ => &mut own,
            };
            let fact = &facts[0];
            *facts = &facts[1..];
            if !concepts.contains(fact.head)
                && fact.above.are_false_in(predecessor)
                && !fact.below.iter().any(|&concept| concepts.contains(concept))
                && state.is_alive(fact.site.closure)
            {
                concepts.insert(fact.head);
                *entry(&mut self.producers, fact.head.index()) = Some(fact.site);
            }
        }
    }
}
