//! Opening nodes, and the review of which are blocked.

use smallvec::SmallVec;

use crate::engines::tableau::agenda::Task;
use crate::engines::tableau::atom::NodeId;
use crate::engines::tableau::memory::Profile;
use crate::engines::tableau::node::{Blocker, State, scatter};
use crate::engines::tableau::program::{Blocking, Shape};
use crate::engines::tableau::state::{Flow, Search};
use crate::hash::{Map, Set};
use crate::run::Stop;

/// With copying, this many nodes with one label are candidates. One that is pairwise equal always is.
const MOST_CANDIDATES: usize = 16;

/// The complete open nodes that a review has passed.
#[derive(Default)]
struct Candidates {
    /// By the hashes of the first label, of the present one and of the origin.
    by_label: Map<u64, SmallVec<[NodeId; 2]>>,
    by_pair: Map<u64, NodeId>,
    profiles: Map<NodeId, Profile>,
    passed: Set<NodeId>,
}

impl Search<'_> {
    /// The paths that assertions speak of have to be in the model as they are.
    fn is_blockable(&self, node: NodeId) -> bool {
        let node = &self.graph[node];
        matches!(self.blocking, Blocking::Copy | Blocking::LoopBack)
            && node.parent().is_some()
            && node.depth > self.program.longest_path
    }

    pub(in crate::engines::tableau) fn visit(&mut self, node: NodeId) -> Flow {
        if self.graph[node].state != State::Waiting {
            return Flow::Done;
        }
        if !self.graph[node].is_root() {
            self.graph.fix_first_hash(node);
            if self.is_blockable(node) && self.has_lookalike(node) {
                return Flow::Done;
            }
            for hash in [self.graph[node].first_hash, self.graph[node].origin_hash()] {
                self.opened.entry(hash).or_default().push(node);
                self.openings.push(hash);
            }
        }
        self.graph.set_state(node, State::Open);
        self.schedule_label(node)
    }

    /// Whether some node began with the same label, or has the same origin and all of the label.
    fn has_lookalike(&self, id: NodeId) -> bool {
        let node = &self.graph[id];
        let opened = |hash| self.opened.get(&hash).map_or(&[][..], |nodes| nodes);
        let covers = |&other: &NodeId| node.label.iter().all(|fact| self.holds(other, fact.concept).is_some());
        !opened(node.first_hash).is_empty()
            || self.cached(id).next().is_some()
            || opened(node.origin_hash()).iter().take(MOST_CANDIDATES).any(covers)
    }

    /// Calls for the rules that were held back while the node was not open.
    pub(in crate::engines::tableau) fn schedule_label(&mut self, id: NodeId) -> Flow {
        let (node, mut counts, mut has_data) = (&self.graph[id], false, !self.graph[id].values.is_empty());
        for &fact in &node.label {
            match self.program[fact.concept].shape {
                Shape::Or(ref disjuncts) if !self.is_satisfied(id, fact, disjuncts) => {
                    self.agenda.push(Task::Choose(id, fact))
                }
                Shape::AtLeast(..) => self.agenda.push(Task::Generate(id, fact)),
                Shape::AtMost(..) => counts = true,
                Shape::Data(_) => has_data = true,
                _ => {}
            }
        }
        if !node.is_root() {
            counts.then(|| self.agenda.push(Task::Count(id)));
            (has_data || self.program.longest_path > 0).then(|| self.revisit_values(id));
        }
        Flow::Done
    }

    /// Settles anew which nodes are blocked. Returns whether that opened any.
    pub(in crate::engines::tableau) fn review_blocking(&mut self) -> Result<bool, Stop> {
        if !matches!(self.blocking, Blocking::Copy | Blocking::LoopBack) {
            return Ok(false);
        }
        self.counters.blocking_reviews += 1;
        let (now, start) = (self.graph.tick(), self.undisturbed_nodes());
        let alive = self.graph.tree()[start..].iter().copied().filter(|&node| self.graph[node].is_alive());
        let (open, closed): (Vec<NodeId>, Vec<NodeId>) = alive.partition(|&node| self.is_open(node));
        let (mut candidates, mut opened, mut pioneers) = (Candidates::default(), Vec::new(), Set::default());
        // An open node may only be blocked by an earlier one. Any other has nothing open below it, and can take any.
        for node in open.into_iter().chain(closed) {
            self.setup.budget.check()?;
            let (old, mut new) = (self.graph[node].state, self.reviewed(node, now, &mut candidates));
            // Of new twins, one goes ahead. It may block the others in the next review.
            if (old, new) == (State::Waiting, State::Open) && !pioneers.insert(self.pair_hash(node)) {
                new = State::Dormant;
            }
            match (old, new) {
                (State::Open, State::Open) => self.nominate(node, &mut candidates),
                (_, State::Open) => opened.push(node),
                (State::Blocked(..), _) => {}
                (_, State::Blocked(Blocker::Node(_), _)) => self.counters.blocked_nodes += 1,
                (_, State::Blocked(Blocker::Cached { .. }, _)) => self.counters.cache_hits += 1,
                _ => {}
            }
            if old != new {
                self.graph.set_state(node, new);
            }
        }
        for &node in opened.iter().rev() {
            // Until its values have been compared again, it cannot stand for the other holders of its rows.
            if self.program.compares_values {
                self.agenda.push(Task::Compare(node));
            }
            self.agenda.push(Task::Open(node));
        }
        Ok(!opened.is_empty())
    }

    fn reviewed(&self, id: NodeId, now: u32, candidates: &mut Candidates) -> State {
        let node = &self.graph[id];
        let Some(parent) = node.parent() else { return State::Open };
        if !self.is_open(parent) && !node.is_shared {
            return State::Dormant;
        }
        if !self.is_blockable(id) {
            return State::Open;
        }
        let is_unchanged = |node: NodeId, then| self.graph[node].changed < then;
        let still_blocks = |blocker, then| match blocker {
            Blocker::Node(blocker) => candidates.passed.contains(&blocker) && is_unchanged(blocker, then),
            Blocker::Cached { is_tied } => !is_tied,
        };
        if let State::Blocked(blocker, then) = node.state
            && !node.is_shared
            && still_blocks(blocker, then)
            && is_unchanged(id, then)
            && is_unchanged(parent, then)
        {
            return node.state;
        }
        if node.state != State::Open
            && let Some(profile) = self.cached(id).find(|profile| self.can_replace(profile, id))
        {
            return State::Blocked(Blocker::Cached { is_tied: profile.tie.is_some() }, now);
        }
        self.find_blocker(id, candidates).map_or(State::Open, |blocker| State::Blocked(Blocker::Node(blocker), now))
    }

    /// Blocking an open node saves no work. It is only needed for the search to end, and for that a twin is enough.
    fn find_blocker(&self, id: NodeId, candidates: &mut Candidates) -> Option<NodeId> {
        let (node, Candidates { by_label, by_pair, profiles, .. }) = (&self.graph[id], candidates);
        let mut hashes: SmallVec<[u64; 3]> = [node.label_hash, node.first_hash, node.origin_hash()].into();
        hashes.dedup();
        if node.state == State::Open {
            hashes.truncate(usize::from(self.blocking == Blocking::LoopBack));
        }
        let alike = hashes.iter().filter_map(|hash| by_label.get(hash)).flatten();
        let mut all = by_pair.get(&self.pair_hash(id)).into_iter().chain(alike).copied().peekable();
        all.peek()?;
        let taken = self.taken(id);
        all.find(|&blocker| {
            taken.binary_search(&blocker).is_err()
                && self.can_replace(profiles.entry(blocker).or_insert_with(|| self.profile(blocker)), id)
        })
    }

    fn nominate(&self, id: NodeId, candidates: &mut Candidates) {
        let node = &self.graph[id];
        candidates.passed.insert(id);
        candidates.by_pair.entry(self.pair_hash(id)).or_insert(id);
        for hash in [node.first_hash, node.label_hash, node.origin_hash()] {
            let alike = candidates.by_label.entry(hash).or_default();
            if alike.last() != Some(&id) && (alike.len() < MOST_CANDIDATES || self.blocking == Blocking::LoopBack) {
                alike.push(id);
            }
        }
    }

    /// The hash of what pairwise blocking compares: the labels of a node and its parent, and the roles between them.
    fn pair_hash(&self, id: NodeId) -> u64 {
        let node = &self.graph[id];
        let Some(parent) = node.parent() else { return node.label_hash };
        let roles = node.edges.iter().filter(|edge| edge.to == parent).map(|edge| scatter(!(edge.role.index() as u64)));
        roles.fold(node.label_hash ^ scatter(self.graph[parent].label_hash), u64::wrapping_add)
    }
}
