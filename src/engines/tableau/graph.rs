//! The completion graph. Every change is logged, so that backtracking undoes it without any copying.

use std::ops::Index;

use super::atom::{Fact, Lit, NodeId};
use super::node::{Edge, Node, Place, State, Tag, ValueEdge};
use crate::hash::Map;
use crate::kb::ConceptId;

#[derive(Clone, Copy, Debug)]
enum Change {
    Fact,
    Restriction,
    Edge,
    Value,
    Tag,
    Shared,
    State,
}

#[derive(Debug, Default)]
pub(super) struct Graph {
    nodes: Vec<Node>,
    /// The nodes other than roots that were born on this branch, oldest first.
    tree: Vec<NodeId>,
    clock: u32,
    /// Of the labels of the roots, and of which of them are in the graph.
    roots_hash: u64,
    log: Vec<(NodeId, Change)>,
    old_states: Vec<State>,
    /// The individuals are the first nodes. Without the assertions there are none, and nominals are just names.
    pub individuals: u32,
    /// The first of the nodes that witness a restriction, by its literal and a number. Backtracking leaves this.
    pub witnesses: Map<(Lit, u32), NodeId>,
    /// The members of each group of more than two different nodes.
    pub groups: Map<u32, Box<[NodeId]>>,
}

impl Index<NodeId> for Graph {
    type Output = Node;

    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl Graph {
    /// A graph with a root for each individual, and the probe. None of them is born yet.
    pub fn with_roots(count: u32) -> Self {
        // With some room to spare, a large ABox is not copied for the sake of its first successors.
        let mut nodes = Vec::with_capacity(count as usize / 4 * 5 + 16);
        nodes.resize_with(count as usize, || Node::new(Place::Root(0), 0));
        let mut graph = Self { nodes, individuals: count, ..Self::default() };
        graph.add_node(Place::Probe);
        graph
    }

    /// The node for the element that a question is about. It follows the individuals.
    pub fn probe(&self) -> NodeId {
        NodeId(self.individuals)
    }

    pub fn is_open(&self, node: NodeId) -> bool {
        self[node].state == State::Open
    }

    pub fn add_node(&mut self, place: Place) -> NodeId {
        let depth = match place {
            Place::Root(_) => 0,
            Place::Probe => 1,
            Place::Below(parent, _) => self[parent].depth + 1,
        };
        self.nodes.push(Node::new(place, depth));
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub fn roots_hash(&self) -> u64 {
        self.roots_hash
    }

    pub fn tree(&self) -> &[NodeId] {
        &self.tree
    }

    /// The literal for membership in `concept`. If there is none, `make` gives one for the even concept of the pair.
    #[inline]
    pub fn lit_or_insert(&mut self, id: NodeId, concept: ConceptId, make: impl FnOnce(ConceptId) -> Lit) -> Lit {
        self.nodes[id.index()].lit_or_insert(concept, make)
    }

    /// The edges to nodes that are in the graph.
    pub fn edges(&self, id: NodeId) -> impl DoubleEndedIterator<Item = Edge> {
        self[id].edges.iter().copied().filter(|edge| self[edge.to].is_alive())
    }

    /// The node that `id` has become, and the literals that say so.
    pub fn find(&self, mut id: NodeId, mut because: impl FnMut(Lit)) -> NodeId {
        while let State::Merged(into, lit) = self[id].state {
            because(lit);
            id = into;
        }
        id
    }

    /// Advances the logical clock. A node whose `changed` is below the result has not changed since this call.
    pub fn tick(&mut self) -> u32 {
        self.clock += 1;
        self.clock
    }

    /// Notes that what the node asks of a blocked one may have changed.
    pub fn touch(&mut self, id: NodeId) {
        self.nodes[id.index()].changed = self.clock;
    }

    fn change(&mut self, id: NodeId, change: Change) -> &mut Node {
        self.log.push((id, change));
        let node = &mut self.nodes[id.index()];
        node.changed = self.clock;
        node
    }

    pub fn set_state(&mut self, id: NodeId, state: State) {
        let old = self.nodes[id.index()].replace_state(id, state, &mut self.roots_hash);
        self.old_states.push(old);
        self.log.push((id, Change::State));
    }

    pub fn bring_in(&mut self, id: NodeId, level: usize) {
        self.set_state(id, State::Waiting);
        let node = &mut self.nodes[id.index()];
        (node.born, node.born_at, node.changed) = (self.tree.len() as u32, level as u32, self.clock);
        self.tree.extend((!node.is_root()).then_some(id));
    }

    pub fn fix_first_hash(&mut self, id: NodeId) {
        let node = &mut self.nodes[id.index()];
        node.first_hash = node.label_hash;
    }

    pub fn add_fact(&mut self, id: NodeId, fact: Fact) {
        self.change(id, Change::Fact).label.push(fact);
        self.nodes[id.index()].toggle(id, fact.concept, &mut self.roots_hash);
    }

    pub fn add_restriction(&mut self, id: NodeId, fact: Fact) {
        self.change(id, Change::Restriction).restrictions.push(fact);
    }

    pub fn add_edge(&mut self, id: NodeId, edge: Edge) {
        self.change(id, Change::Edge).edges.push(edge);
    }

    pub fn add_value(&mut self, id: NodeId, value: ValueEdge) {
        self.change(id, Change::Value).values.push(value);
    }

    pub fn add_tag(&mut self, id: NodeId, tag: Tag) {
        self.change(id, Change::Tag).tags.push(tag);
    }

    pub fn share(&mut self, id: NodeId) {
        if !self[id].is_shared {
            self.change(id, Change::Shared).is_shared = true;
        }
    }

    pub fn mark(&self) -> usize {
        self.log.len()
    }

    /// Whether, since `mark`, roots have gained no concept and the first `old` nodes of the tree nothing at all.
    pub fn has_only_grown(&self, mark: usize, old: usize) -> bool {
        self.log[mark..].iter().all(|&(id, change)| match self[id].is_root() {
            true => !matches!(change, Change::Fact | Change::State | Change::Tag),
            false => self[id].state == State::Unborn || self[id].born as usize >= old,
        })
    }

    /// Makes all changes so far final.
    pub fn commit(&mut self) {
        self.log.clear();
        self.old_states.clear();
    }

    pub fn undo_to(&mut self, mark: usize) {
        for (id, change) in self.log.drain(mark..).rev() {
            let node = &mut self.nodes[id.index()];
            match change {
                Change::Fact => _ = node.label.pop().map(|fact| node.toggle(id, fact.concept, &mut self.roots_hash)),
                Change::Restriction => _ = node.restrictions.pop(),
                Change::Edge => _ = node.edges.pop(),
                Change::Value => _ = node.values.pop(),
                Change::Tag => _ = node.tags.pop(),
                Change::Shared => node.is_shared = false,
                Change::State => {
                    node.replace_state(id, self.old_states.pop().unwrap_or(State::Unborn), &mut self.roots_hash);
                    if node.state == State::Unborn && !node.is_root() {
                        self.tree.pop();
                    }
                }
            }
        }
    }
}
