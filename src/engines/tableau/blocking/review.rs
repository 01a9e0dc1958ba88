//! Opening nodes, and the review of which are blocked.

use smallvec::SmallVec;

use crate::engines::tableau::agenda::Task;
use crate::engines::tableau::atom::NodeId;
use crate::engines::tableau::memory::BlockerSummary;
use crate::engines::tableau::node::{Blocker, State, scatter};
use crate::engines::tableau::program::{Blocking, Shape};
use crate::engines::tableau::state::{Flow, Search};
use crate::hash::{Map, Set};
use crate::run::Stop;

/// The complete open nodes that a review has passed.
#[derive(Default)]
struct Candidates {
    /// By the hashes of the first label, of the present one and of the origin.
    by_label: Map<u64, SmallVec<[NodeId; 2]>>,
    by_pair: Map<u64, NodeId>,
    summaries: Map<NodeId, BlockerSummary>,
    passed: Set<NodeId>,
}

impl Search<'_> {
    /// The paths that assertions speak of have to be in the model as they are.
    fn is_blockable(&self, node: NodeId) -> bool {
        let node = &self.graph[node];
        matches!(self.blockers.condition, Blocking::Copy | Blocking::LoopBack)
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
                self.blockers.add_opened(hash, node);
            }
        }
        self.graph.set_state(node, State::Open);
        self.schedule_label(node)
    }

    /// Whether some node began with the same label, or has the same origin and all of the label.
    fn has_lookalike(&self, id: NodeId) -> bool {
        let node = &self.graph[id];
        let opened = |hash| self.blockers.opened(hash);
        let covers = |&other: &NodeId| node.label.iter().all(|fact| self.holds(other, fact.concept).is_some());
        !opened(node.first_hash).is_empty()
            || self.cached(id).next().is_some()
            || opened(node.origin_hash()).iter().take(self.setup.techniques.blocker_candidates).any(covers)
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
        if !matches!(self.blockers.condition, Blocking::Copy | Blocking::LoopBack) {
            return Ok(false);
        }
        self.counters.blocking_reviews += 1;
        let (now, start) = (self.graph.tick(), self.undisturbed_nodes());
        let alive = self.graph.tree()[start..].iter().copied().filter(|&node| self.graph[node].is_alive());
        let (open, closed): (Vec<NodeId>, Vec<NodeId>) = alive.partition(|&node| self.graph.is_open(node));
        let (mut candidates, mut opened, mut opened_pairs) = (Candidates::default(), Vec::new(), Set::default());
        // An open node may only be blocked by an earlier one, or two could block each other. A node that is not open
        // has nothing open below it, so it comes last and may take any blocker.
        for node in open.into_iter().chain(closed) {
            self.setup.budget.check()?;
            let (old, mut new) = (self.graph[node].state, self.reviewed(node, now, &mut candidates));
            // Of several waiting nodes that are pairwise equal, only one is opened. It may block the others next time.
            if (old, new) == (State::Waiting, State::Open) && !opened_pairs.insert(self.pair_hash(node)) {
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
        if !self.graph.is_open(parent) && !node.is_shared {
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
            && let Some(summary) = self.cached(id).find(|summary| self.can_replace(summary, id))
        {
            return State::Blocked(Blocker::Cached { is_tied: summary.tie.is_some() }, now);
        }
        self.find_blocker(id, candidates).map_or(State::Open, |blocker| State::Blocked(Blocker::Node(blocker), now))
    }

    /// Blocking a node that is open already saves no work. It is needed only for termination, so for such a node we try
    /// just the blocker that pairwise blocking would find.
    fn find_blocker(&self, id: NodeId, candidates: &mut Candidates) -> Option<NodeId> {
        let (node, Candidates { by_label, by_pair, summaries, .. }) = (&self.graph[id], candidates);
        let mut hashes: SmallVec<[u64; 3]> = [node.label_hash, node.first_hash, node.origin_hash()].into();
        hashes.dedup();
        if node.state == State::Open {
            hashes.truncate(usize::from(self.blockers.condition == Blocking::LoopBack));
        }
        let alike = hashes.iter().filter_map(|hash| by_label.get(hash)).flatten();
        let mut all = by_pair.get(&self.pair_hash(id)).into_iter().chain(alike).copied().peekable();
        all.peek()?;
        let taken = self.taken(id);
        all.find(|&blocker| {
            taken.binary_search(&blocker).is_err()
                && self.can_replace(summaries.entry(blocker).or_insert_with(|| self.summary(blocker)), id)
        })
    }

    fn nominate(&self, id: NodeId, candidates: &mut Candidates) {
        let node = &self.graph[id];
        candidates.passed.insert(id);
        candidates.by_pair.entry(self.pair_hash(id)).or_insert(id);
        for hash in [node.first_hash, node.label_hash, node.origin_hash()] {
            let alike = candidates.by_label.entry(hash).or_default();
            if alike.last() != Some(&id)
                && (alike.len() < self.setup.techniques.blocker_candidates
                    || self.blockers.condition == Blocking::LoopBack)
            {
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
