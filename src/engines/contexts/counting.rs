//! The counting rule, by integer constraints.
//!
//! A *profile* says which demands a neighbour serves and which bounds it avoids. We start from the one profile that
//! does it all, ask for how many neighbours of each profile there should be, and look for their contexts. A profile
//! that has none is split into those that escape the conflict. When the constraints have no solution, the conflicts
//! and the restrictions resolve to a lemma. The size of the numbers plays no part.
//!
//! The profiles can be exponentially many, and a solution uses few. So at first only those in use are split further.

use smallvec::SmallVec;

use super::store::{ContextId, Store, Type};
use super::successor::{self, Conflict, Ids};
use super::terminology::{Id, Terminology};
use crate::concrete::{Argument, Linear, Outcome, Predicate, Relation, Solver, Sort, Tag, Value};
use crate::run::{Budget, Verdict};

/// Up to this many profiles, all are kept.
const FEW_PROFILES: usize = 24;

/// At-least restrictions that the same `number` successors have to serve.
#[derive(Clone, Debug)]
pub(super) struct Demand {
    pub members: Ids,
    /// The at-most restrictions that force the members together.
    pub glue: Ids,
    pub number: u32,
}

/// An at-most restriction, and for how many successors it has room.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    pub id: Id,
    pub room: u32,
}

/// Contexts, each with how many successors it stands for.
pub(super) type Placement = SmallVec<[(ContextId, u32); 1]>;

/// Sorted positions in the list of all demands, followed by all bounds.
type Profile = Vec<usize>;

pub(super) struct Counting<'a> {
    pub demands: &'a [Demand],
    pub bounds: &'a [Bound],
}

impl Counting<'_> {
    /// Successors for `parent` that meet the demands within the bounds.
    pub fn solve(
        &self,
        store: &mut Store,
        solver: &mut Solver,
        parent: &Type,
    ) -> Result<Result<Placement, Conflict>, Verdict> {
        let everything = vec![(0..self.demands.len() + self.bounds.len()).collect::<Profile>()];
        let mut impossible = self.unavoidable(store, parent)?;
        let mut profiles = self.split_by_all(everything.clone(), &impossible, &store.budget)?;
        let (mut may_drop, mut has_dropped) = (true, false);
        loop {
            let numbers = match self.distribute(&profiles, solver, &store.budget)? {
                Ok(numbers) => numbers,
                Err(_) if has_dropped => {
                    profiles = self.split_by_all(everything.clone(), &impossible, &store.budget)?;
                    (may_drop, has_dropped) = (false, false);
                    continue;
                }
                Err(core) => return Ok(Err(self.conflict(&core, impossible))),
            };
            let (mut placement, known) = (Placement::new(), impossible.len());
            for (profile, &number) in profiles.iter().zip(&numbers).filter(|&(_, &number)| number > 0) {
                let (served, avoided) = profile.split_at(profile.partition_point(|&it| it < self.demands.len()));
                let serves: Ids = served.iter().flat_map(|&it| self.demands[it].members.iter().copied()).collect();
                let avoids: Ids = avoided.iter().map(|&it| self.bounds[it - self.demands.len()].id).collect();
                match successor::find(store, parent, &serves, &avoids)? {
                    Ok(context) => placement.push((context, number)),
                    Err(conflicts) => impossible.extend(conflicts.into_iter().map(|it| (self.profile(&it), it))),
                }
            }
            if impossible.len() == known {
                return Ok(Ok(placement));
            }
            if may_drop && profiles.len() > FEW_PROFILES {
                profiles =
                    profiles.into_iter().zip(numbers).filter(|&(_, number)| number > 0).map(|(it, _)| it).collect();
                has_dropped = true;
            }
            profiles = self.split_by_all(profiles, &impossible[known..], &store.budget)?;
        }
    }

    /// The conflicts of one demand with one bound. There tend to be many, and the constraints would find them one by one.
    fn unavoidable(&self, store: &mut Store, parent: &Type) -> Result<Vec<(Profile, Conflict)>, Verdict> {
        let (Terminology { at_least, at_most, roles, .. }, mut impossible) = (store.terminology, Vec::new());
        for (demand, bound) in self.demands.iter().flat_map(|demand| self.bounds.iter().map(move |it| (demand, it.id)))
        {
            if demand.members.iter().any(|&id| roles.is_subrole(at_least[id].role, at_most[bound].role)) {
                let conflicts = successor::find(store, parent, &demand.members, &[bound])?.err().unwrap_or_default();
                impossible.extend(conflicts.into_iter().map(|it| (self.profile(&it), it)));
            }
        }
        Ok(impossible)
    }

    fn split_by_all(
        &self,
        profiles: Vec<Profile>,
        impossible: &[(Profile, Conflict)],
        budget: &Budget,
    ) -> Result<Vec<Profile>, Verdict> {
        impossible.iter().try_fold(profiles, |profiles, (part, _)| self.split(profiles, part, budget))
    }

    /// The demands and bounds that `conflict` mentions.
    fn profile(&self, conflict: &Conflict) -> Profile {
        let served = self.demands.iter().map(|demand| demand.members.iter().any(|id| conflict.at_least.contains(id)));
        let avoided = self.bounds.iter().map(|bound| conflict.at_most.contains(&bound.id));
        served.chain(avoided).enumerate().filter(|&(_, is_in)| is_in).map(|(position, _)| position).collect()
    }

    /// The largest parts of `profiles` that do not contain `impossible` and still serve a demand.
    fn split(&self, profiles: Vec<Profile>, impossible: &Profile, budget: &Budget) -> Result<Vec<Profile>, Verdict> {
        let (broken, mut kept): (Vec<_>, Vec<_>) = profiles.into_iter().partition(|it| is_subset(impossible, it));
        let whole = kept.len();
        for (profile, dropped) in broken.iter().flat_map(|profile| impossible.iter().map(move |it| (profile, it))) {
            budget.check()?;
            let part: Profile = profile.iter().copied().filter(|it| it != dropped).collect();
            let serves = part.first().is_some_and(|&first| first < self.demands.len());
            if serves && !kept[..whole].iter().any(|other| is_subset(&part, other)) {
                kept.push(part);
            }
        }
        Ok(kept)
    }

    /// How many successors get each profile, or else demands and bounds that rule out every distribution.
    fn distribute(
        &self,
        profiles: &[Profile],
        solver: &mut Solver,
        budget: &Budget,
    ) -> Result<Result<Vec<u32>, Profile>, Verdict> {
        solver.clear();
        let variables: Vec<_> = profiles.iter().map(|_| solver.variable(&Sort::Int)).collect();
        let mut constrain = |counted: &mut dyn Iterator<Item = usize>, relation, number: u32, tag: usize| {
            let arguments: Vec<_> = counted.map(|index| Argument::Variable(variables[index])).collect();
            let terms = (0..arguments.len()).map(|position| (position, 1.into())).collect();
            let sum = Predicate::Linear(Linear { terms, relation, constant: number.into() });
            solver.assert(&sum, true, &arguments, tag as Tag);
        };
        let size = self.demands.len() + self.bounds.len();
        let most = self.demands.iter().map(|demand| demand.number).max().unwrap_or(0);
        for index in 0..profiles.len() {
            constrain(&mut std::iter::once(index), Relation::AtLeast, 0, size);
            constrain(&mut std::iter::once(index), Relation::AtMost, most, size);
        }
        let with = |position: usize, is_in: bool| {
            (0..profiles.len()).filter(move |&index| profiles[index].binary_search(&position).is_ok() == is_in)
        };
        for (position, demand) in self.demands.iter().enumerate() {
            constrain(&mut with(position, true), Relation::AtLeast, demand.number, position);
        }
        for (position, bound) in (self.demands.len()..).zip(self.bounds) {
            constrain(&mut with(position, false), Relation::AtMost, bound.room, position);
        }
        match solver.check(budget)? {
            Outcome::Satisfiable => Ok(Ok(variables.iter().map(|&variable| whole(solver.value(variable))).collect())),
            Outcome::Conflict(tags) => Ok(Err(tags.iter().map(|&tag| tag as usize).filter(|&it| it < size).collect())),
            Outcome::Unknown(reason) => Err(Verdict::GaveUp(reason)),
        }
    }

    /// A conflict that mentions anything outside `core` cannot have kept it from a solution.
    fn conflict(&self, core: &Profile, impossible: Vec<(Profile, Conflict)>) -> Conflict {
        let mut all = Conflict::default();
        for (_, conflict) in impossible.into_iter().filter(|(profile, _)| is_subset(profile, core)) {
            all.literals.extend(conflict.literals);
            all.premises.extend(conflict.premises);
            all.spares_self |= conflict.spares_self;
        }
        for &position in core {
            match self.demands.get(position) {
                Some(demand) => {
                    all.at_least.extend_from_slice(&demand.members);
                    all.at_most.extend_from_slice(&demand.glue);
                }
                None => all.at_most.push(self.bounds[position - self.demands.len()].id),
            }
        }
        all
    }
}

fn is_subset(part: &Profile, whole: &Profile) -> bool {
    let mut whole = whole.iter();
    part.iter().all(|wanted| whole.find(|&it| it >= wanted) == Some(wanted))
}

fn whole(value: Value) -> u32 {
    match value {
        Value::Number(number) => u32::try_from(number.numerator()).ok(),
        _ => None,
    }
    .expect("the constraints bound each number")
}
