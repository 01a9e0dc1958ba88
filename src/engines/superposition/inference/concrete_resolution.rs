//! Concrete domain resolution, on the closures of SHIQ(D).
//!
//! ```text
//! C1 | d1  ...  Cn | dn
//! ---------------------    each di is maximal;  σ is a most general partitioning unifier;
//!  (C1 | ... | Cn)σ        the diσ form a minimal constraint without a solution
//! ```
//!
//! The concrete terms of a closure are all values of one element, so σ sends every variable to one, or to one
//! individual. Premises are grouped by that element, and then by the terms that connect them. Which of a group's
//! constraints are needed is left to [`Group`].

use std::collections::{BTreeMap, BTreeSet};

use super::constraint_search::{Group, Premise};
use super::{Inference, Premises};
use crate::engines::superposition::closures::{Birth, ClosureId};
use crate::engines::superposition::constraints::{predicate_of, value_of};
use crate::engines::superposition::state::State;
use crate::hash::{Map, Set};
use crate::logic::{Literal, Sort, Symbol, Term, Terms};
use crate::run::Stop;

pub(in crate::engines::superposition) const CONCRETE_RESOLUTION: &str = "concrete-resolution";

/// The one variable of the closures that are not ground.
const X: Term = Term::variable(0, Sort::INDIVIDUAL);

/// After this many conclusions about all elements, the other rules get to simplify them.
const FIRST_BATCH: usize = 64;

#[derive(Default)]
struct Premised {
    /// Each closure with the place of its concrete literal.
    closures: Vec<(ClosureId, usize)>,
    changed: bool,
}

#[derive(Default)]
pub(super) struct ConcreteResolution {
    general: Premised,
    /// By the individual whose values they speak of, or by the atom if it has only constants.
    ground: BTreeMap<Term, Premised>,
    /// Ground closures that compare the values of two individuals, as keys do.
    links: Premised,
    /// Closures on `x` alone, which say what elements there can be.
    types: Vec<ClosureId>,
    batches_cut_short: u32,
}

impl Inference for ConcreteResolution {
    fn generate(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let state = &mut *premises.state;
        let literals = state.store.literals(given);
        if literals.iter().all(|literal| !literal.is_equation() && state.terms.arguments(literal.left()) == [X]) {
            self.types.push(given);
        }
        let mut ill_typed = false;
        for index in state.store.eligible(given).iter().map(|eligible| eligible.literal as usize) {
            if predicate_of(&state.terms, literals[index]).is_some() {
                let group = match owner(&state.terms, literals[index]) {
                    Some(X) if state.store[given].variables == 1 => &mut self.general,
                    Some(owner) if state.store[given].variables == 0 => self.ground.entry(owner).or_default(),
                    None if state.store[given].variables == 0 => &mut self.links,
                    _ => {
                        ill_typed = true;
                        continue;
                    }
                };
                group.closures.push((given, index));
                group.changed = true;
            }
        }
        if ill_typed {
            state.lose_completeness("under this ordering and selection, concrete literals left the closure types");
        }
        Ok(())
    }

    fn catch_up(&mut self, premises: &mut Premises<'_>) -> Result<(), Stop> {
        if premises.active.is_guided {
            self.general.changed = true;
            return Ok(());
        }
        let general_changed = self.general.refresh(premises.state) | self.refresh_types(premises.state);
        let is_changed =
            |group: &Premised| group.changed || group.closures.iter().any(|it| !premises.state.is_alive(it.0));
        if !general_changed && !self.ground.values().chain([&self.links]).any(is_changed) {
            return Ok(());
        }
        let general = self.general.instances(premises.state, X);
        let types = self.types_over(&general, premises.state);
        if general_changed {
            let batch = FIRST_BATCH << self.batches_cut_short.min(32);
            for component in components(&premises.state.terms, general) {
                self.general.changed |= !resolve(component, &types, batch, premises)?;
            }
            self.batches_cut_short += u32::from(self.general.changed);
        }
        for (&owner, group) in &mut self.ground {
            if group.refresh(premises.state) || general_changed {
                premises.state.budget.check()?;
                let mut all = group.instances(premises.state, owner);
                let own = all.len();
                if premises.state.terms.sort(owner) == Sort::INDIVIDUAL && own > 0 {
                    all.extend(self.general.instances(premises.state, owner));
                }
                let types: Vec<_> = types.iter().map(|closure| instance(premises.state, closure, owner)).collect();
                for component in components(&premises.state.terms, all) {
                    // The other components are instances of those that were searched for all elements.
                    if premises.state.store[component[0].closure].variables == 0 {
                        resolve(component, &types, usize::MAX, premises)?;
                    }
                }
            }
        }
        self.resolve_links(&types, premises)
    }
}

impl ConcreteResolution {
    /// Searches the groups of all the individuals that links tie together, as one.
    fn resolve_links(&mut self, types: &[Vec<Literal>], premises: &mut Premises<'_>) -> Result<(), Stop> {
        let state = &mut *premises.state;
        self.links.refresh(state);
        let mut all = self.links.instances(state, X);
        let unknowns = all.iter().flat_map(|link| unknowns(&state.terms, link.concrete));
        let owners: BTreeSet<Term> = unknowns.flat_map(|term| state.terms.arguments(term)).copied().collect();
        let mut instances = Vec::new();
        for owner in owners {
            all.extend(
                self.ground.get(&owner).into_iter().chain([&self.general]).flat_map(|it| it.instances(state, owner)),
            );
            instances.extend(types.iter().map(|closure| instance(state, closure, owner)));
        }
        let components = components(&state.terms, all);
        components.into_iter().try_for_each(|component| resolve(component, &instances, usize::MAX, premises).map(drop))
    }

    /// Whether a type that rests on an assumption has gone. The cases that it ruled out are open again.
    fn refresh_types(&mut self, state: &State) -> bool {
        let lost = self.types.extract_if(.., |&mut closure| !state.is_alive(closure));
        lost.filter(|&closure| !state.store.assumptions(closure).is_empty()).count() > 0
    }

    /// The closures on `x` that have no other predicates than the premises have.
    fn types_over(&self, premises: &[Premise], state: &State) -> Vec<Vec<Literal>> {
        let predicate = |literal: &Literal| literal.predicate(&state.terms);
        let known: Set<Option<Symbol>> = premises.iter().flat_map(|premise| &premise.rest).map(predicate).collect();
        let closures = self.types.iter().map(|&closure| state.literals(closure));
        closures
            .filter(|literals| literals.iter().all(|it| known.contains(&predicate(it))))
            .map(<[_]>::to_vec)
            .collect()
    }
}

impl Premised {
    /// Whether the group has changed since it was last searched. A lost premise counts, as it may have hidden a case.
    fn refresh(&mut self, state: &State) -> bool {
        let before = self.closures.len();
        self.closures.retain(|&(closure, _)| state.is_alive(closure));
        std::mem::take(&mut self.changed) || self.closures.len() < before
    }

    fn instances(&self, state: &mut State, owner: Term) -> Vec<Premise> {
        let premise = |&(closure, index): &(ClosureId, usize)| {
            let literals = state.literals(closure).to_vec();
            let mut rest = instance(state, &literals, owner);
            Premise { closure, concrete: rest.swap_remove(index), rest }
        };
        self.closures.iter().map(premise).collect()
    }
}

/// `literals`, with `owner` for their variable.
pub(in crate::engines::superposition) fn instance(
    state: &mut State,
    literals: &[Literal],
    owner: Term,
) -> Vec<Literal> {
    let basic = state.is_basic();
    let instance = |literal: &Literal| {
        let sides = literal.sides().map(|side| state.terms.substitute(side, &mut |_| owner));
        let marks =
            [0, 1].map(|side| literal.marks()[side].instantiated(&state.terms, literal.sides()[side], sides[side]));
        if basic { literal.with_sides(sides).with_marks(marks) } else { literal.with_sides(sides) }
    };
    literals.iter().map(instance).collect()
}

fn unknowns(terms: &Terms, literal: Literal) -> impl Iterator<Item = Term> {
    terms.arguments(literal.left()).iter().copied().filter(|&argument| value_of(terms, argument).is_none())
}

/// The element of which the literal's terms are values; the atom itself if all are constants.
pub(in crate::engines::superposition) fn owner(terms: &Terms, literal: Literal) -> Option<Term> {
    let mut owners = unknowns(terms, literal).map(|term| terms.arguments(term).first().copied());
    let first = owners.next().unwrap_or(Some(literal.left()))?;
    owners.all(|owner| owner == Some(first)).then_some(first)
}

/// Splits premises into the sets that their concrete terms connect, keeping their order.
fn components(terms: &Terms, premises: Vec<Premise>) -> impl Iterator<Item = Vec<Premise>> + use<> {
    let mut leaders: Vec<usize> = (0..premises.len()).collect();
    let find = |leaders: &mut [usize], mut index: usize| {
        while leaders[index] != index {
            leaders[index] = leaders[leaders[index]];
            index = leaders[index];
        }
        index
    };
    let mut first_with = Map::default();
    for (index, premise) in premises.iter().enumerate() {
        for term in unknowns(terms, premise.concrete) {
            let (one, other) =
                (find(&mut leaders, index), find(&mut leaders, *first_with.entry(term).or_insert(index)));
            leaders[one.max(other)] = one.min(other);
        }
    }
    let mut components = BTreeMap::<usize, Vec<Premise>>::new();
    for (index, premise) in premises.into_iter().enumerate() {
        components.entry(find(&mut leaders, index)).or_default().push(premise);
    }
    components.into_values()
}

/// Draws up to `most` conclusions from connected premises. Returns whether those were all that are needed.
fn resolve(
    component: Vec<Premise>,
    types: &[Vec<Literal>],
    most: usize,
    premises: &mut Premises<'_>,
) -> Result<bool, Stop> {
    let Some(mut group) = Group::new(&component, types, premises.state)? else { return Ok(true) };
    for _ in 0..most {
        let Some(constraint) = group.next_constraint(premises.state)? else { return Ok(true) };
        constraint.iter().flat_map(|premise| &premise.rest).for_each(|&literal| premises.conclusions.push(literal));
        premises.conclusions.finish(CONCRETE_RESOLUTION, Birth::Derived, constraint.iter().map(|it| it.closure));
    }
    Ok(false)
}
