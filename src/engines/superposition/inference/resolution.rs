//! Ordered resolution, on all selected literals at once.
//!
//! ```text
//! C1 | A1  ...  Cn | An    D | ~B1 | ... | ~Bn
//! --------------------------------------------    σ unifies each Ai with Bi;  each Aiσ is maximal, and nothing in its
//!            (C1 | ... | Cn | D)σ                 side premise is selected;  the ~Bi are the selected literals of the
//!                                                 main premise, or n = 1 and ~B1σ is maximal
//! ```
//!
//! An at-most closure does not change when two of its neighbours trade places. Their side premises are then taken in
//! one order only, which saves a factor of `n!`.

use smallvec::SmallVec;

use super::{Inference, Premises};
use crate::engines::superposition::active::{Indexes, Site};
use crate::engines::superposition::closures::{Birth, ClosureId, oriented};
use crate::engines::superposition::index::{DiscriminationTree, Slot};
use crate::engines::superposition::state::State;
use crate::hash::{Map, Set};
use crate::logic::{Literal, Term};
use crate::run::Stop;

pub(super) const HYPERRESOLUTION: &str = "hyperresolution";

#[derive(Default)]
pub(super) struct Resolution {
    /// For a closure with several selected literals: whether each can trade places with the one before it.
    symmetries: Map<ClosureId, Box<[bool]>>,
    /// The candidates of all the retrievals under way.
    slots: Vec<Slot>,
}

/// An inference under construction. The variables of its main premise are at `offset`.
struct Join<'a> {
    goals: &'a [Site],
    offset: u32,
    symmetric: &'a [bool],
    /// For each goal its side premise, and the offset of that.
    sides: SmallVec<[Option<(Site, u32)>; 4]>,
    /// The given closure is no side premise for the goals before this one. That way each inference is drawn once.
    first_with_given: usize,
    given: ClosureId,
}

impl Inference for Resolution {
    fn generate(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let sites = premises.sites(given);
        let is_general = premises.active.is_general(given, premises.state);
        let is_join = premises.state.store[given].selected && sites.len() > 1;
        if is_general && is_join && !sites[0].literal(premises.state).is_equation() {
            self.symmetries.insert(given, symmetries(&sites, premises.state)?);
            return self.as_main_premise(&sites, premises);
        }
        for site in sites {
            match site.literal(premises.state) {
                literal if literal.is_equation() || !premises.active.may_want(&premises.state.terms, literal) => {}
                literal if literal.is_positive() => self.as_side_premise(site, premises)?,
                _ if is_general => self.as_main_premise(&[site], premises)?,
                _ => {}
            }
        }
        Ok(())
    }
}

impl Resolution {
    fn as_main_premise(&mut self, goals: &[Site], premises: &mut Premises<'_>) -> Result<(), Stop> {
        let given = goals[0].closure;
        let symmetric = self.symmetries.get(&given).map_or(&[][..], |it| it);
        let sides = goals.iter().map(|_| None).collect();
        let mut join = Join { goals, offset: 0, symmetric, sides, first_with_given: goals.len(), given };
        let next_offset = premises.place(given, 0);
        join.fill(0, next_offset, &mut self.slots, premises)
    }

    fn as_side_premise(&mut self, side: Site, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let (atom, offset) = (side.literal(premises.state).left(), premises.place(side.closure, 0));
        self.slots.clear();
        premises.state.work += premises.active.indexes.negative.unifiable(&premises.state.terms, atom, &mut self.slots);
        for index in 0..self.slots.len() {
            let slot = self.slots[index];
            premises.unifying((atom, 0), (premises.active.indexes.negative.term(slot), offset), |premises| {
                (0..premises.active.indexes.negative.entries(slot).len()).try_for_each(|index| {
                    let goal = premises.active.indexes.negative.entries(slot)[index];
                    if premises.state.is_alive(goal.closure) {
                        self.join(side, (goal, offset), premises)
                    } else {
                        Ok(())
                    }
                })
            })?;
        }
        Ok(())
    }

    /// Finds side premises for the other selected literals of a closure, one of which is unified with `side`.
    fn join(&mut self, side: Site, (goal, offset): (Site, u32), premises: &mut Premises<'_>) -> Result<(), Stop> {
        let symmetric = self.symmetries.get(&goal.closure).map_or(&[][..], |it| it);
        let goals = if symmetric.is_empty() { SmallVec::from_slice(&[goal]) } else { premises.sites(goal.closure) };
        let sides = goals.iter().map(|&it| (it == goal).then_some((side, 0))).collect();
        let first_with_given = goals.iter().take_while(|&&it| it != goal).count();
        let mut join = Join { goals: &goals, offset, symmetric, sides, first_with_given, given: side.closure };
        let next_offset = premises.place(goal.closure, offset);
        join.fill(0, next_offset, &mut self.slots, premises)
    }
}

impl Join<'_> {
    /// Tries every side premise for the goals from `position` on.
    fn fill(
        &mut self,
        position: usize,
        offset: u32,
        slots: &mut Vec<Slot>,
        premises: &mut Premises<'_>,
    ) -> Result<(), Stop> {
        let Some(position) = (position..self.goals.len()).find(|&position| self.sides[position].is_none()) else {
            self.conclude(premises);
            return Ok(());
        };
        if self.goals.len() > 1 && premises.state.work > premises.state.last_join {
            premises.state.lose_completeness("a hyperresolution with too many choices was cut short");
            return Ok(());
        }
        let goal = (self.goals[position].literal(premises.state).left(), self.offset);
        premises.unifier.begin_instance();
        let query = premises.term_instance(goal);
        let terms = &premises.state.terms;
        let mirrored =
            matches!(terms.arguments(query), [first, second] if first.is_variable() && !second.is_variable());
        let first = slots.len();
        premises.state.work += facts(&mut premises.active.indexes, mirrored).unifiable(terms, query, slots);
        for index in first..slots.len() {
            let slot = slots[index];
            let atom = facts(&mut premises.active.indexes, mirrored).term(slot);
            premises.unifying(goal, (atom, offset), |premises| {
                for index in 0..facts(&mut premises.active.indexes, mirrored).entries(slot).len() {
                    let side = facts(&mut premises.active.indexes, mirrored).entries(slot)[index];
                    if premises.state.is_alive(side.closure) && self.admits(position, side) {
                        self.sides[position] = Some((side, offset));
                        let next_offset = premises.place(side.closure, offset);
                        self.fill(position + 1, next_offset, slots, premises)?;
                    }
                }
                Ok(())
            })?;
        }
        self.sides[position] = None;
        slots.truncate(first);
        Ok(())
    }

    /// Takes these side premises for the goals that have none yet.
    fn take(&mut self, sides: &[Side], offset: u32, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let Some((&Side { site, instance }, rest)) = sides.split_first() else {
            self.conclude(premises);
            return Ok(());
        };
        let [goal, fact] = [self.goals[self.sides.len()], site].map(|site| site.literal(premises.state).left());
        let next_offset = premises.place(site.closure, offset);
        self.sides.push(Some((site, offset)));
        premises.unifying((goal, 0), (fact, offset), |premises| match instance {
            Some(individual) => {
                let variable = Term::variable(0, premises.state.terms.sort(individual));
                premises
                    .unifying((variable, offset), (individual, 0), |premises| self.take(rest, next_offset, premises))
            }
            None => self.take(rest, next_offset, premises),
        })
    }

    fn admits(&self, position: usize, side: Site) -> bool {
        let partner =
            |later: usize, at: usize| self.symmetric.get(later).filter(|&&is| is).and_then(|_| self.sides[at]);
        (side.closure != self.given || position >= self.first_with_given)
            && partner(position, position.saturating_sub(1)).is_none_or(|(before, _)| before <= side)
            && partner(position + 1, position + 1).is_none_or(|(after, _)| side <= after)
    }

    fn conclude(&self, premises: &mut Premises<'_>) {
        let (main, sides) = (self.goals[0], || self.sides.iter().flatten().copied());
        premises.unifier.begin_instance();
        if premises.stays_eligible(main, self.offset) && sides().all(|(side, at)| premises.stays_eligible(side, at)) {
            let resolved: SmallVec<[u32; 4]> = self.goals.iter().map(|goal| goal.literal).collect();
            premises.inherit(main.closure, self.offset, &resolved);
            sides().for_each(|(side, offset)| premises.inherit(side.closure, offset, &[side.literal]));
            let rule = if self.goals.len() == 1 { "resolution" } else { HYPERRESOLUTION };
            let parents = [main.closure].into_iter().chain(sides().map(|(side, _)| side.closure));
            premises.note(self.goals, self.offset, sides());
            premises.conclusions.finish(rule, Birth::Inferred, parents);
        }
    }
}

/// A side premise that goal direction has found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::engines::superposition) struct Side {
    pub site: Site,
    /// The individual that its one variable is to stand for.
    pub instance: Option<Term>,
}

impl From<Site> for Side {
    fn from(site: Site) -> Self {
        Self { site, instance: None }
    }
}

/// Resolves the `goals` of one closure with these side premises, if they unify.
pub(in crate::engines::superposition) fn resolve(
    goals: &[Site],
    sides: &[Side],
    premises: &mut Premises<'_>,
) -> Result<(), Stop> {
    let given = goals[0].closure;
    let mut join = Join { goals, offset: 0, symmetric: &[], sides: SmallVec::new(), first_with_given: 0, given };
    let next_offset = premises.place(given, 0);
    join.take(sides, next_offset, premises)
}

fn facts(indexes: &mut Indexes, mirrored: bool) -> &mut DiscriminationTree<Site> {
    indexes.mirrored.as_mut().filter(|_| mirrored).unwrap_or(&mut indexes.positive)
}

/// For each goal, whether swapping two variables swaps it with the goal before it and changes nothing else.
pub(in crate::engines::superposition) fn symmetries(goals: &[Site], state: &mut State) -> Result<Box<[bool]>, Stop> {
    let literals = state.literals(goals[0].closure).to_vec();
    let closure: Set<Literal> = literals.iter().copied().collect();
    let goals: Vec<_> = goals.iter().map(|goal| goal.literal(state)).collect();
    let mut symmetric = vec![false];
    for pair in goals.windows(2) {
        state.budget.check()?;
        let terms = &mut state.terms;
        let mut arguments = terms.arguments(pair[0].left()).iter().zip(terms.arguments(pair[1].left()));
        let swapped = arguments.find(|(one, other)| one != other).map(|(&one, &other)| (one, other));
        let swapped = swapped
            .filter(|&(one, other)| one.is_variable() && other.is_variable() && terms.sort(one) == terms.sort(other));
        symmetric.push(swapped.is_some_and(|(one, other)| {
            let mut swap = |it: Term| {
                if it == one {
                    other
                } else if it == other {
                    one
                } else {
                    it
                }
            };
            let mut image = |literal: Literal| {
                let swapped = literal.with_sides(literal.sides().map(|side| terms.substitute(side, &mut swap)));
                oriented(terms, swapped)
            };
            image(pair[0]) == pair[1]
                && goals.iter().all(|&goal| pair.contains(&goal) || image(goal) == goal)
                && literals.iter().all(|&literal| closure.contains(&image(literal)))
        }));
    }
    Ok(symmetric.into())
}
