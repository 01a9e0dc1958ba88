//! Resolution on role literals, between restrictions and the edges that they meet.
//!
//! A *restriction* is a closure whose selected literals are roles around one variable, its centre. An *edge* is a
//! closure that can produce a role. The two are resolved only if the concepts that the restriction asks of its centre
//! meet at a place where the edge has an end.

use smallvec::SmallVec;

use super::meetings::{Body, Meetings, Place, entry};
use crate::engines::superposition::active::Site;
use crate::engines::superposition::closures::{ClosureId, is_equality};
use crate::engines::superposition::inference::{Premises, Side, resolve, symmetries};
use crate::engines::superposition::shape::body_of;
use crate::engines::superposition::state::State;
use crate::hash::{Map, Set};
use crate::logic::{Symbol, Term};
use crate::run::Stop;

/// A role, and the argument of it that the centre takes.
pub(super) type Key = (Symbol, u8);

struct Restriction {
    centre: Term,
    /// For each selected literal.
    keys: SmallVec<[Key; 2]>,
    /// For each, whether it can trade places with the one before it.
    symmetric: Box<[bool]>,
    /// Whether this is an at-most restriction: it holds as soon as any two of its neighbours are equal.
    counts: bool,
}

impl Restriction {
    fn new(closure: ClosureId, centre: Term, premises: &mut Premises<'_>) -> Result<Self, Stop> {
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
enum End {
    Plain(Site),
    /// `R(x, o)` as seen from the nominal `o`, for all `x` at once.
    Open(Site),
    /// The same for one individual `x`.
    Named(Site, Term),
    /// The same for the elements that have no name.
    Unnamed(Site),
}

impl End {
    fn site(self) -> Site {
        let (Self::Plain(site) | Self::Open(site) | Self::Named(site, _) | Self::Unnamed(site)) = self;
        site
    }
}

/// What an edge does at each place where its body meets.
#[derive(Clone, Copy)]
enum Follower {
    /// It has an end there.
    End(Site, Key),
    /// It leads from there to this nominal.
    ToNominal(Site, Key, Place),
}

#[derive(Default)]
struct Neighbourhood {
    /// The bodies of restrictions that have met here.
    guards: Vec<Body>,
    ends: Map<Key, SmallVec<[End; 1]>>,
}

#[derive(Default)]
pub(super) struct Roles {
    /// Whether bounds on the predecessors of a nominal are left to [`Roles::crowded`].
    names_predecessors: bool,
    restrictions: Map<ClosureId, Restriction>,
    by_guard_and_key: Map<(Body, Key), SmallVec<[ClosureId; 1]>>,
    /// By body, the keys of its restrictions.
    keys: Vec<SmallVec<[Key; 1]>>,
    /// The keys of all restrictions. The edges of any other key wait in `unwatched`.
    watched: Set<Key>,
    unwatched: Map<Key, Vec<Site>>,
    /// By body.
    followers: Vec<SmallVec<[Follower; 1]>>,
    /// By place.
    neighbourhoods: Vec<Neighbourhood>,
    /// The premises of the inferences that were drawn at a variable, which many places may call for.
    drawn: Set<(ClosureId, SmallVec<[Side; 2]>)>,
    /// The places that have had an [`End::Open`].
    nominals: Set<Place>,
    /// How many of the meetings' news have been taken note of.
    pub seen: usize,
    /// At-most restrictions, each with a nominal at which it bounds predecessors that have no name.
    pub crowded: Vec<(ClosureId, Place)>,
}

impl Roles {
    pub fn new(names_predecessors: bool) -> Self {
        Self { names_predecessors, ..Self::default() }
    }

    pub fn add_restriction(
        &mut self,
        closure: ClosureId,
        centre: Term,
        meetings: &mut Meetings,
        premises: &mut Premises<'_>,
    ) -> Result<(), Stop> {
        let restriction = Restriction::new(closure, centre, premises)?;
        let guard = meetings.body(&body_of(&premises.state.terms, premises.state.literals(closure), centre));
        let mut keys = restriction.keys.clone();
        keys.sort_unstable();
        keys.dedup();
        for &key in &keys {
            if self.watched.insert(key) {
                for edge in self.unwatched.remove(&key).unwrap_or_default() {
                    self.watch(edge, key, meetings, premises)?;
                }
            }
        }
        self.catch_up(meetings, premises)?;
        if entry(&mut self.keys, guard.index()).is_empty() {
            meetings
                .places(guard)
                .iter()
                .for_each(|place| entry(&mut self.neighbourhoods, place.index()).guards.push(guard));
        }
        self.restrictions.insert(closure, restriction);
        for key in keys {
            let restrictions = self.by_guard_and_key.entry((guard, key)).or_default();
            self.keys[guard.index()].extend(restrictions.is_empty().then_some(key));
            restrictions.push(closure);
        }
        meetings.places(guard).iter().try_for_each(|&place| self.join(closure, place, None, premises))
    }

    pub fn add_edge(&mut self, edge: Site, meetings: &mut Meetings, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let role = edge.literal(premises.state).predicate(&premises.state.terms).unwrap_or(Symbol::TRUE);
        for key in [(role, 0), (role, 1)] {
            if self.watched.contains(&key) {
                self.watch(edge, key, meetings, premises)?;
            } else {
                self.unwatched.entry(key).or_default().push(edge);
            }
        }
        Ok(())
    }

    /// Gives `edge` its ends for `key`.
    fn watch(
        &mut self,
        edge: Site,
        key: Key,
        meetings: &mut Meetings,
        premises: &mut Premises<'_>,
    ) -> Result<(), Stop> {
        if !premises.state.is_alive(edge.closure) {
            return Ok(());
        }
        let terms = &premises.state.terms;
        let ends = terms.arguments(edge.literal(premises.state).left());
        let (centre, other) = (ends[usize::from(key.1)], ends[usize::from(1 - key.1)]);
        let place = Place::of(terms, centre);
        let is_open = self.names_predecessors && other.is_variable() && terms.is_ground(centre);
        meetings.open(place);
        self.catch_up(meetings, premises)?;
        let (variable, follower) = if centre.is_variable() {
            (centre, Follower::End(edge, key))
        } else if is_open {
            self.add_end(End::Open(edge), key, place, premises)?;
            self.nominals.insert(place);
            (other, Follower::ToNominal(edge, key, place))
        } else {
            return self.add_end(End::Plain(edge), key, place, premises);
        };
        let body = meetings.body(&body_of(&premises.state.terms, premises.state.literals(edge.closure), variable));
        entry(&mut self.followers, body.index()).push(follower);
        meetings.places(body).iter().try_for_each(|&place| self.follow(follower, place, premises))
    }

    /// Takes note of the meetings that are new. They stay in the list for others to see.
    pub fn catch_up(&mut self, meetings: &mut Meetings, premises: &mut Premises<'_>) -> Result<(), Stop> {
        while let Some(&(body, place)) = meetings.news.get(self.seen) {
            self.seen += 1;
            if self.keys.get(body.index()).is_some_and(|keys| !keys.is_empty()) {
                self.guard_has_met(body, place, premises)?;
            }
            for at in 0..self.followers.get(body.index()).map_or(0, SmallVec::len) {
                self.follow(self.followers[body.index()][at], place, premises)?;
            }
        }
        Ok(())
    }

    fn guard_has_met(&mut self, guard: Body, place: Place, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let neighbourhood = entry(&mut self.neighbourhoods, place.index());
        neighbourhood.guards.push(guard);
        let (ends, keys) = (&neighbourhood.ends, &self.keys[guard.index()]);
        let common: SmallVec<[Key; 4]> = match ends.len() < keys.len() {
            true => ends.keys().copied().collect(),
            false => keys.iter().copied().filter(|key| ends.contains_key(key)).collect(),
        };
        for key in common {
            for closure in self.by_guard_and_key.get(&(guard, key)).cloned().unwrap_or_default() {
                if self.restrictions[&closure].keys[0] == key {
                    self.join(closure, place, None, premises)?;
                }
            }
        }
        Ok(())
    }

    fn follow(&mut self, follower: Follower, place: Place, premises: &mut Premises<'_>) -> Result<(), Stop> {
        match follower {
            Follower::End(edge, key) => self.add_end(End::Plain(edge), key, place, premises),
            Follower::ToNominal(edge, key, nominal) => {
                let terms = &mut premises.state.terms;
                let is_named = place != Place::ANYWHERE && !place.is_successor(terms);
                let end = if is_named { End::Named(edge, terms.apply(place.0, &[])) } else { End::Unnamed(edge) };
                self.add_end(end, key, nominal, premises)
            }
        }
    }

    fn add_end(&mut self, end: End, key: Key, place: Place, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let state = &mut *premises.state;
        if !state.is_alive(end.site().closure) {
            return Ok(());
        }
        let neighbourhood = entry(&mut self.neighbourhoods, place.index());
        let ends = neighbourhood.ends.entry(key).or_default();
        if ends.len().is_power_of_two() {
            ends.retain(|end| state.is_alive(end.site().closure));
        }
        ends.push(end);
        state.work += 4 + neighbourhood.guards.len() as u64;
        let restrictions = neighbourhood.guards.iter().filter_map(|&guard| self.by_guard_and_key.get(&(guard, key)));
        let restrictions: SmallVec<[ClosureId; 8]> = restrictions.flatten().copied().collect();
        restrictions.into_iter().try_for_each(|closure| self.join(closure, place, Some((end, key)), premises))
    }

    /// Resolves a restriction with each choice of the ends at `place`, or with those that have the `given` one.
    fn join(
        &mut self,
        closure: ClosureId,
        place: Place,
        given: Option<(End, Key)>,
        premises: &mut Premises<'_>,
    ) -> Result<(), Stop> {
        let (Some(neighbourhood), true) = (self.neighbourhoods.get(place.index()), premises.state.is_alive(closure))
        else {
            return Ok(());
        };
        let restriction = &self.restrictions[&closure];
        let ends_for = |key: &Key| match &given {
            Some((end, _)) if restriction.keys.len() == 1 => std::slice::from_ref(end),
            _ => neighbourhood.ends.get(key).map_or(&[][..], |ends| ends),
        };
        let is_unnamed = |end: &End| matches!(end, End::Unnamed(edge) if premises.state.is_alive(edge.closure));
        if restriction.counts
            && given.map_or_else(|| restriction.keys.iter().flat_map(ends_for).any(is_unnamed), |it| is_unnamed(&it.0))
        {
            self.crowded.push((closure, place));
        }
        let goals = premises.sites(closure);
        let choices: SmallVec<[&[End]; 4]> = restriction.keys.iter().map(ends_for).collect();
        let mut join = Join { restriction, goals: &goals, choices: &choices, given, drawn: &mut self.drawn };
        join.choose(&mut SmallVec::new(), 0, false, premises)
    }

    /// Forgets an individual whose closures have all gone.
    pub fn close(&mut self, place: Place, individual: Term) {
        let Neighbourhood { guards, ends } = entry(&mut self.neighbourhoods, place.index());
        guards.clear();
        ends.clear();
        for nominal in &self.nominals {
            let ends = self.neighbourhoods[nominal.index()].ends.values_mut();
            ends.for_each(|ends| ends.retain(|end| !matches!(*end, End::Named(_, it) if it == individual)));
        }
    }

    /// The centre of an at-most restriction, if it treats all its neighbours alike.
    pub fn counted_by(&self, closure: ClosureId) -> Option<Term> {
        let restriction = &self.restrictions[&closure];
        restriction.symmetric[1..].iter().all(|&is| is).then_some(restriction.centre)
    }

    /// Drops the nominals whose unnamed predecessors have gone. If they come back, so does the nominal.
    pub fn forget_uncrowded(&mut self, state: &State) {
        self.crowded.retain(|(closure, place)| {
            let ends = &self.neighbourhoods[place.index()].ends;
            let mut ends = self.restrictions[closure].keys.iter().filter_map(|key| ends.get(key)).flatten();
            ends.any(|end| matches!(end, End::Unnamed(edge) if state.is_alive(edge.closure)))
        });
    }
}

struct Join<'a> {
    restriction: &'a Restriction,
    goals: &'a [Site],
    choices: &'a [&'a [End]],
    given: Option<(End, Key)>,
    drawn: &'a mut Set<(ClosureId, SmallVec<[Side; 2]>)>,
}

impl Join<'_> {
    /// Extends `sides`, the last of which was the choice with the index `previous`.
    fn choose(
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
