//! The counting rule, for when the successors that at-least restrictions demand would break an at-most restriction.
//!
//! A *kind* of successor says which demands it serves and which bounds it stays out of. We start with the one kind that
//! does it all, ask integer constraints how many successors of each kind there should be, and look for a context for each
//! kind in use. A kind that has none is replaced by its largest parts that avoid the conflict. When the constraints have
//! no solution, the conflicts and the restrictions resolve to a lemma. The size of the numbers plays no part.
//!
//! The kinds can be exponentially many, and a solution uses few. So at first only those in use are split further.

use smallvec::SmallVec;

use super::store::{ContextId, Store, Type};
use super::successor::{self, Conflict, Ids};
use super::terminology::{Id, Terminology};
use crate::concrete::{Rational, Relation, Solver, Sort};
use crate::engines::common::{Distribution, distribute};
use crate::run::{Budget, Verdict};

/// At-least restrictions that the same `number` successors have to serve.
#[derive(Clone, Debug)]
pub(super) struct Demand {
    pub members: Ids,
    /// The at-most restrictions with room for one successor, which force the members to share it.
    pub merged_by: Ids,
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

/// The demands that a successor serves and the bounds that do not count it, as sorted positions in the list of all
/// demands followed by all bounds.
type SuccessorKind = Vec<usize>;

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
        let everything = vec![(0..self.demands.len() + self.bounds.len()).collect::<SuccessorKind>()];
        let mut impossible = self.unavoidable(store, parent)?;
        let mut kinds = self.split_by_all(everything.clone(), &impossible, &store.budget)?;
        let (mut may_drop, mut has_dropped) = (true, false);
        loop {
            let numbers = match self.distribute(&kinds, solver, &store.budget)? {
                Ok(numbers) => numbers,
                Err(_) if has_dropped => {
                    kinds = self.split_by_all(everything.clone(), &impossible, &store.budget)?;
                    (may_drop, has_dropped) = (false, false);
                    continue;
                }
                Err(core) => return Ok(Err(self.conflict(&core, impossible))),
            };
            let (mut placement, known) = (Placement::new(), impossible.len());
            for (kind, &number) in kinds.iter().zip(&numbers).filter(|&(_, &number)| number > 0) {
                let (served, avoided) = kind.split_at(kind.partition_point(|&it| it < self.demands.len()));
                let serves: Ids = served.iter().flat_map(|&it| self.demands[it].members.iter().copied()).collect();
                let avoids: Ids = avoided.iter().map(|&it| self.bounds[it - self.demands.len()].id).collect();
                match successor::find(store, parent, &serves, &avoids)? {
                    Ok(context) => placement.push((context, number)),
                    Err(conflicts) => impossible.extend(conflicts.into_iter().map(|it| (self.kind(&it), it))),
                }
            }
            if impossible.len() == known {
                return Ok(Ok(placement));
            }
            if may_drop && kinds.len() > store.terminology.techniques.successor_kinds {
                kinds = kinds.into_iter().zip(numbers).filter(|&(_, number)| number > 0).map(|(it, _)| it).collect();
                has_dropped = true;
            }
            kinds = self.split_by_all(kinds, &impossible[known..], &store.budget)?;
        }
    }

    /// The conflicts of one demand with one bound. There tend to be many, and the constraints would find them one by one.
    fn unavoidable(&self, store: &mut Store, parent: &Type) -> Result<Vec<(SuccessorKind, Conflict)>, Verdict> {
        let (Terminology { at_least, at_most, roles, .. }, mut impossible) = (store.terminology, Vec::new());
        for (demand, bound) in self.demands.iter().flat_map(|demand| self.bounds.iter().map(move |it| (demand, it.id)))
        {
            if demand.members.iter().any(|&id| roles.is_subrole(at_least[id].role, at_most[bound].role)) {
                let conflicts = successor::find(store, parent, &demand.members, &[bound])?.err().unwrap_or_default();
                impossible.extend(conflicts.into_iter().map(|it| (self.kind(&it), it)));
            }
        }
        Ok(impossible)
    }

    fn split_by_all(
        &self,
        kinds: Vec<SuccessorKind>,
        impossible: &[(SuccessorKind, Conflict)],
        budget: &Budget,
    ) -> Result<Vec<SuccessorKind>, Verdict> {
        impossible.iter().try_fold(kinds, |kinds, (part, _)| self.split(kinds, part, budget))
    }

    /// The demands and bounds that `conflict` mentions.
    fn kind(&self, conflict: &Conflict) -> SuccessorKind {
        let served = self.demands.iter().map(|demand| demand.members.iter().any(|id| conflict.at_least.contains(id)));
        let avoided = self.bounds.iter().map(|bound| conflict.at_most.contains(&bound.id));
        served.chain(avoided).enumerate().filter(|&(_, is_in)| is_in).map(|(position, _)| position).collect()
    }

    /// The largest parts of `kinds` that do not contain `impossible` and still serve a demand.
    fn split(
        &self,
        kinds: Vec<SuccessorKind>,
        impossible: &SuccessorKind,
        budget: &Budget,
    ) -> Result<Vec<SuccessorKind>, Verdict> {
        let (broken, mut kept): (Vec<_>, Vec<_>) = kinds.into_iter().partition(|it| is_subset(impossible, it));
        let whole = kept.len();
        for (kind, dropped) in broken.iter().flat_map(|kind| impossible.iter().map(move |it| (kind, it))) {
            budget.check()?;
            let part: SuccessorKind = kind.iter().copied().filter(|it| it != dropped).collect();
            let serves = part.first().is_some_and(|&first| first < self.demands.len());
            if serves && !kept[..whole].iter().any(|other| is_subset(&part, other)) {
                kept.push(part);
            }
        }
        Ok(kept)
    }

    /// How many successors get each kind, or else demands and bounds that rule out every distribution.
    fn distribute(
        &self,
        kinds: &[SuccessorKind],
        solver: &mut Solver,
        budget: &Budget,
    ) -> Result<Result<Vec<u32>, SuccessorKind>, Verdict> {
        let at_least = self.demands.iter().map(|demand| (Relation::AtLeast, demand.number));
        let restrictions: Vec<_> = at_least.chain(self.bounds.iter().map(|it| (Relation::AtMost, it.room))).collect();
        // A demand counts the kinds that list it, and a bound those that do not.
        let counts =
            |position, kind: usize| kinds[kind].binary_search(&position).is_ok() == (position < self.demands.len());
        let most = self.demands.iter().map(|demand| demand.number).max().unwrap_or(0);
        let whole = |size: &Rational| u32::try_from(size.numerator()).expect("the constraints bound each number");
        match distribute(solver, (kinds.len(), &Sort::Int, Some(most)), &restrictions, counts, budget)? {
            Distribution::Sizes(sizes) => Ok(Ok(sizes.iter().map(whole).collect())),
            Distribution::Conflict(core) => Ok(Err(core)),
            Distribution::Unknown(reason) => Err(Verdict::GaveUp(reason)),
        }
    }

    /// The reason why the restrictions in `core` cannot be met: those, and the conflicts that lie within them.
    fn conflict(&self, core: &SuccessorKind, impossible: Vec<(SuccessorKind, Conflict)>) -> Conflict {
        let mut all = Conflict::default();
        for (_, conflict) in impossible.into_iter().filter(|(kind, _)| is_subset(kind, core)) {
            all.literals.extend(conflict.literals);
            all.premises.extend(conflict.premises);
            all.spares_self |= conflict.spares_self;
        }
        for &position in core {
            match self.demands.get(position) {
                Some(demand) => {
                    all.at_least.extend_from_slice(&demand.members);
                    all.at_most.extend_from_slice(&demand.merged_by);
                }
                None => all.at_most.push(self.bounds[position - self.demands.len()].id),
            }
        }
        all
    }
}

fn is_subset(part: &SuccessorKind, whole: &SuccessorKind) -> bool {
    let mut whole = whole.iter();
    part.iter().all(|wanted| whole.find(|&it| it >= wanted) == Some(wanted))
}
