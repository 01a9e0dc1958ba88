//! Resolution on role literals, between restrictions and the edges that they meet.
//!
//! A *restriction* is a closure whose selected literals are roles around one variable, its centre. An *edge* is a
//! closure that can produce a role. The two are resolved only if the concepts that the restriction asks of its centre
//! meet at a place where the edge has an end.

use smallvec::SmallVec;

use super::join::{End, Join, Key, Restriction};
use super::meetings::{Body, Meetings, Place, entry};
use crate::engines::superposition::active::Site;
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::inference::{Premises, Side};
use crate::engines::superposition::shape::body_of;
use crate::engines::superposition::state::State;
use crate::hash::{Map, Set};
use crate::logic::{Symbol, Term};
use crate::run::Stop;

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
        let is_open =
            self.names_predecessors && other.is_variable() && terms.is_ground(centre) && terms.depth(centre) == 0;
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
