//! The choices of one edge for each role literal of a restriction.

use smallvec::SmallVec;

use crate::engines::superposition::active::Site;
use crate::engines::superposition::closures::{ClosureId, is_equality};
use crate::engines::superposition::inference::{Premises, Side, resolve, symmetries};
use crate::engines::superposition::state::State;
use crate::hash::Set;
use crate::logic::{Symbol, Term};
use crate::run::Stop;

/// A role, and the argument of it that the centre takes.
pub(super) type Key = (Symbol, u8);

pub(super) struct Restriction {
    pub centre: Term,
    /// For each selected literal.
    pub keys: SmallVec<[Key; 2]>,
    /// For each, whether it can trade places with the one before it.
    pub symmetric: Box<[bool]>,
    /// Whether this is an at-most restriction: it holds as soon as any two of its neighbours are equal.
    pub counts: bool,
}

impl Restriction {
    pub fn new(closure: ClosureId, centre: Term, premises: &mut Premises<'_>) -> Result<Self, Stop> {
        let (goals, state) = (premises.sites(closure), &mut *premises.state);
        let key = |&goal: &Site| {
            let role = goal.literal(state).predicate(&state.terms).unwrap_or(Symbol::TRUE);
            (role, u8::from(ends_of(goal, state)[0] != centre))
        };
        let keys: SmallVec<[Key; 2]> = goals.iter().map(key).collect();
        let equations = state.literals(closure).iter().filter(|&&it| is_equality(&state.terms, it)).count();
        let counts = equations > 0 && 2 * equations == keys.len() * (keys.len() - 1);
        // Literals with different keys trade places only along with the centre, and choose from different ends.
        let mut symmetric = symmetries(&goals, state)?;
        (1..keys.len()).for_each(|at| symmetric[at] &= keys[at] == keys[at - 1]);
        Ok(Self { centre, keys, symmetric, counts })
    }
}

/// An edge as seen from one of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Plain(Site),
    /// `R(x, o)` as seen from the nominal `o`, for all `x` at once.
    Open(Site),
    /// The same for one individual `x`.
    Named(Site, Term),
    /// The same for the elements that have no name.
    Unnamed(Site),
}

impl End {
    pub fn site(self) -> Site {
        let (Self::Plain(site) | Self::Open(site) | Self::Named(site, _) | Self::Unnamed(site)) = self;
        site
    }
}

pub(super) struct Join<'a> {
    pub restriction: &'a Restriction,
    pub goals: &'a [Site],
    pub choices: &'a [&'a [End]],
    pub given: Option<(End, Key)>,
    pub drawn: &'a mut Set<(ClosureId, SmallVec<[Side; 2]>)>,
}

impl Join<'_> {
    /// Extends `sides`, the last of which was the choice with the index `previous`.
    pub fn choose(
        &mut self,
        sides: &mut SmallVec<[Side; 2]>,
        previous: usize,
        has_given: bool,
        premises: &mut Premises<'_>,
    ) -> Result<(), Stop> {
        let position = sides.len();
        let Some(&ends) = self.choices.get(position) else { return self.conclude(sides, premises) };
        let (key, keys) = (self.restriction.keys[position], &self.restriction.keys);
        // The given end is the last of its list, so it is due at the last position that can take it.
        let must_be_given =
            self.given.is_some_and(|it| it.1 == key) && !has_given && !keys[position + 1..].contains(&key);
        let first = match self.restriction.symmetric[position] {
            _ if must_be_given => ends.len() - 1,
            true => previous,
            false => 0,
        };
        for (index, &end) in ends.iter().enumerate().skip(first) {
            premises.state.work += 2;
            let side = match (end, self.restriction.counts) {
                _ if !premises.state.is_alive(end.site().closure) => continue,
                (End::Plain(site), _) | (End::Open(site), false) => Side::from(site),
                (End::Named(site, individual), true) => Side { site, instance: Some(individual) },
                _ => continue,
            };
            // The same neighbour twice would make an equation of the restriction trivial.
            let atom = |side: &Side| (side.site.literal(premises.state).left(), side.instance);
            let repeats = || sides.iter().zip(keys).any(|(other, &at)| at == key && atom(other) == atom(&side));
            if self.restriction.counts && repeats() && !has_free_neighbour(side, key, premises.state) {
                continue;
            }
            sides.push(side);
            self.choose(sides, index, has_given || self.given == Some((end, key)), premises)?;
            sides.pop();
        }
        Ok(())
    }

    fn conclude(&mut self, sides: &SmallVec<[Side; 2]>, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let state = &*premises.state;
        let is_variable = |(side, key): (&Side, &Key)| ends_of(side.site, state)[usize::from(key.1)].is_variable();
        let is_general = sides.iter().zip(&self.restriction.keys).all(is_variable);
        if is_general && !self.drawn.insert((self.goals[0].closure, sides.clone())) {
            return Ok(());
        }
        resolve(self.goals, sides, premises)
    }
}

fn ends_of(edge: Site, state: &State) -> &[Term] {
    state.terms.arguments(edge.literal(state).left())
}

/// Whether two copies of the edge can lead from one centre to different neighbours.
fn has_free_neighbour(side: Side, key: Key, state: &State) -> bool {
    let masks = |at: u8| state.terms.variable_mask(ends_of(side.site, state)[usize::from(at)]);
    side.instance.is_none() && masks(1 - key.1) & !masks(key.1) != 0
}
