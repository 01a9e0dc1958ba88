//! All the successors of one type.
//!
//! Each at-least restriction first gets successors of its own, unless those of an earlier one serve it too. Only the
//! bounds that this breaks, and the demands that they count, go to the counting rule.

use smallvec::smallvec;

use super::counting::{Bound, Counting, Demand, Placement};
use super::store::{ContextId, Store, Type};
use super::successor::{self, Conflict, Ids};
use super::terminology::{Id, Terminology};
use super::witnesses::Witnesses;
use crate::concrete::Solver;
use crate::run::{Stop, Verdict};

/// The neighbours that an element has before any successor: its predecessor and itself, or named individuals.
#[derive(Debug, Default)]
pub(super) struct Given {
    /// An at-least restriction is here once for each of them that serves it.
    pub serving: Ids,
    /// An at-most restriction is here once for each of them that it counts, and no more often than it allows.
    pub counted: Ids,
}

/// The contexts of the successors, or conflicts.
pub(super) type Successors = Result<Vec<ContextId>, Vec<Conflict>>;

/// Demands and bounds that are solved together.
#[derive(Default)]
struct Cluster {
    demands: Vec<Demand>,
    bounds: Vec<Bound>,
    placement: Placement,
}

pub(super) struct Neighbourhood<'a> {
    pub terminology: &'a Terminology,
    pub parent: &'a Type,
    pub given: &'a Given,
}

impl Neighbourhood<'_> {
    /// Counts in `countings` how often the counting rule was needed.
    pub fn successors(
        &self,
        store: &mut Store,
        witnesses: &mut Witnesses,
        solver: &mut Solver,
        countings: &mut u64,
    ) -> Result<Successors, Verdict> {
        let (all, mut conflicts) = self.demands();
        if !conflicts.is_empty() {
            return Ok(Err(conflicts));
        }
        let (mut placed, mut shared) = (Vec::with_capacity(all.len()), Vec::new());
        for demand in &all {
            if self.has_sibling(store, demand, &placed) {
                shared.push(demand);
            } else {
                placed.extend(self.serve(store, witnesses, demand, &mut conflicts)?.map(|context| (demand, context)));
            }
        }
        let place = |&(demand, context): &(&Demand, ContextId)| (context, demand.number);
        if conflicts.is_empty() {
            if self.broken_bound(store, placed.iter().map(place)).is_none() {
                return Ok(Ok(placed.iter().map(|&(_, context)| context).collect()));
            }
            // Counting replaces successors, so no demand may rely on another's.
            for demand in shared {
                placed.extend(self.serve(store, witnesses, demand, &mut conflicts)?.map(|context| (demand, context)));
            }
        }
        if !conflicts.is_empty() {
            return Ok(Err(conflicts));
        }

        let alone = |it: &(&Demand, _)| Cluster {
            demands: vec![it.0.clone()],
            bounds: Vec::new(),
            placement: smallvec![place(it)],
        };
        let mut clusters: Vec<_> = placed.iter().map(alone).collect();
        while let Some(bound) = self.broken_bound(store, clusters.iter().flat_map(|it| it.placement.iter().copied())) {
            *countings += 1;
            let mut joint = self.join(store, &mut clusters, bound);
            match (Counting { demands: &joint.demands, bounds: &joint.bounds }).solve(store, solver, self.parent)? {
                Ok(placement) => joint.placement = placement,
                Err(conflict) => return Ok(Err(vec![conflict])),
            }
            clusters.push(joint);
        }
        Ok(Ok(clusters.iter().flat_map(|cluster| &cluster.placement).map(|&(context, _)| context).collect()))
    }

    fn room(&self, at_most: Id) -> u32 {
        self.terminology.at_most[at_most].it.number - occurrences(&self.given.counted, at_most)
    }

    /// The bounds that count each witness of an at-least restriction, whatever else holds of it.
    fn sure_bounds(&self, at_least: Id) -> impl Iterator<Item = Id> {
        let Terminology { at_least: demands, at_most, roles, .. } = self.terminology;
        let demand = &demands[at_least];
        let above = if at_most.is_empty() { &[] } else { roles.supers(demand.role) };
        let bounds = at_most.on_any(&self.parent.active.at_most, above);
        bounds.filter(|(_, row)| row.it.filler.is_none() || row.it.filler == demand.it.filler).map(|(id, _)| id)
    }

    /// What the given neighbours leave to do. Restrictions under a bound with room for one become one demand.
    fn demands(&self) -> (Vec<Demand>, Vec<Conflict>) {
        let (mut demands, mut conflicts) =
            (Vec::<Demand>::with_capacity(self.parent.active.at_least.len()), Vec::new());
        for &id in &self.parent.active.demands {
            let number = self.terminology.at_least[id].it.number.saturating_sub(occurrences(&self.given.serving, id));
            if number == 0 {
                continue;
            }
            if let Some(bound) = self.sure_bounds(id).find(|&bound| self.room(bound) < number) {
                conflicts.push(Conflict { at_least: smallvec![id], at_most: smallvec![bound], ..Conflict::default() });
                continue;
            }
            let merged_by: Ids = self.sure_bounds(id).filter(|&bound| self.room(bound) == 1).collect();
            let mut demand = Demand { members: smallvec![id], merged_by: merged_by.clone(), number };
            if !merged_by.is_empty() {
                for other in
                    demands.extract_if(.., |other| other.merged_by.iter().any(|bound| merged_by.contains(bound)))
                {
                    demand.members.extend(other.members);
                    demand.merged_by.extend(other.merged_by);
                }
                demand.merged_by.sort_unstable();
                demand.merged_by.dedup();
            }
            demands.push(demand);
        }
        demands.iter_mut().filter(|demand| demand.members.len() == 1).for_each(|demand| demand.merged_by.clear());
        (demands, conflicts)
    }

    /// Whether the successors of one of the first demands, which are the most specific, also meet `demand`.
    fn has_sibling(&self, store: &Store, demand: &Demand, placed: &[(&Demand, ContextId)]) -> bool {
        let (Terminology { at_least, roles, techniques, .. }, [id]) = (self.terminology, &demand.members[..]) else {
            return false;
        };
        let wanted = &at_least[*id];
        placed.iter().take(techniques.siblings).any(|&(other, context)| {
            other.number >= demand.number
                && roles.is_subrole(at_least[other.members[0]].role, wanted.role)
                && store.candidate(context).as_ref().is_ok_and(|child| child.fills(wanted.it.filler))
        })
    }

    /// A context for `demand` alone.
    fn serve(
        &self,
        store: &mut Store,
        witnesses: &mut Witnesses,
        demand: &Demand,
        all: &mut Vec<Conflict>,
    ) -> Result<Option<ContextId>, Stop> {
        let alone = if let [id] = demand.members[..] { Some(id) } else { None };
        if let Some(context) = alone.and_then(|id| witnesses.find(store, self.parent, id)) {
            return Ok(Some(context));
        }
        let conflicts = match successor::find(store, self.parent, &demand.members, &[])? {
            Ok(context) => {
                let most = self.terminology.techniques.witnesses;
                alone.into_iter().for_each(|id| witnesses.remember(id, context, most));
                return Ok(Some(context));
            }
            Err(conflicts) => conflicts,
        };
        for mut conflict in conflicts {
            let first = conflict.at_least[0];
            if conflict.at_least.iter().any(|&id| id != first) {
                let is_shared = |bound| conflict.at_least.iter().all(|&id| self.sure_bounds(id).any(|it| it == bound));
                match demand.merged_by.iter().find(|&&bound| is_shared(bound)) {
                    Some(&bound) => conflict.at_most.push(bound),
                    None => (conflict.at_least, conflict.at_most) = (demand.members.clone(), demand.merged_by.clone()),
                }
            }
            all.push(conflict);
        }
        Ok(None)
    }

    /// The bounds that count the candidate of `context`.
    fn bounds_on<'a>(&'a self, store: &'a Store, context: ContextId) -> impl Iterator<Item = Id> {
        store.candidate(context).iter().flat_map(|child| {
            let bounds = self.terminology.at_most.on_any(&self.parent.active.at_most, &child.edges);
            bounds.filter(|(_, row)| child.fills(row.it.filler)).map(|(id, _)| id)
        })
    }

    fn broken_bound(&self, store: &Store, placement: impl Iterator<Item = (ContextId, u32)>) -> Option<Bound> {
        if self.terminology.at_most.is_empty() {
            return None;
        }
        let mut counts = Vec::new();
        for (context, number) in placement {
            counts.extend(self.bounds_on(store, context).map(|id| (id, u64::from(number))));
        }
        counts.sort_unstable();
        counts.chunk_by(|one, other| one.0 == other.0).find_map(|counts| {
            let bound = Bound { id: counts[0].0, room: self.room(counts[0].0) };
            (counts.iter().map(|(_, number)| number).sum::<u64>() > bound.room.into()).then_some(bound)
        })
    }

    /// Takes out the clusters that `bound` counts, and makes one of them.
    fn join(&self, store: &Store, clusters: &mut Vec<Cluster>, bound: Bound) -> Cluster {
        let is_counted = |&(context, _): &(ContextId, u32)| self.bounds_on(store, context).any(|id| id == bound.id);
        let mut joint = Cluster { bounds: vec![bound], ..Cluster::default() };
        for cluster in clusters.extract_if(.., |cluster| cluster.placement.iter().any(is_counted)) {
            joint.demands.extend(cluster.demands);
            joint.bounds.extend(cluster.bounds);
        }
        joint.bounds.sort_unstable_by_key(|bound| bound.id);
        joint.bounds.dedup_by_key(|bound| bound.id);
        joint
    }
}

fn occurrences(ids: &[Id], id: Id) -> u32 {
    ids.iter().filter(|&&other| other == id).count() as u32
}
