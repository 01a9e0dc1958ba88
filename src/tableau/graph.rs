//! The completion graph. Every change is logged, so that backtracking undoes it without any copying.

use std::ops::Index;

use super::atom::{Fact, Lit, NodeId, Term};
use crate::hash::Map;
use crate::kb::{ConceptId, DataRole, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    /// Not part of the graph on this branch.
    Unborn,
    /// Nothing is chosen or generated here until it is known not to be blocked.
    Waiting,
    Open,
    /// By a node, or by one of an earlier model. The time is when that was checked.
    Blocked(Option<NodeId>, u32),
    /// Below a node that is not open, or put off until the next review.
    Dormant,
    Merged(NodeId, Lit),
    /// Below a node that was merged.
    Pruned,
}

/// Each edge is kept at both ends, with the inverse role at the far one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub role: Role,
    pub to: NodeId,
    pub lit: Lit,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct ValueEdge {
    pub role: DataRole,
    pub term: Term,
    pub lit: Lit,
}

/// Nodes that share a group are different: the witnesses of one at-least restriction, or individuals declared so.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tag {
    pub group: u32,
    pub lit: Lit,
}

/// Where a node stands in the forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    /// An individual, or a nominal introduced that many steps from one. Never blocked or pruned.
    Root(u32),
    /// The element of the concept under test.
    Probe,
    /// A witness for its parent, of a restriction with this filler.
    Below(NodeId, ConceptId),
}

#[derive(Debug)]
pub(super) struct Node {
    pub place: Place,
    /// Zero for a root.
    pub depth: u32,
    pub state: State,
    /// Whether a key has given it a predecessor besides its parent.
    pub is_shared: bool,
    /// How many nodes other than roots joined the graph before it.
    pub born: u32,
    /// The level at which it joined.
    pub born_at: u32,
    /// When it last gained anything.
    pub changed: u32,
    pub label: Vec<Fact>,
    pub label_hash: u64,
    /// The hash that the label had before anything was chosen here.
    pub first_hash: u64,
    /// The part of the label that constrains neighbours and values.
    pub restrictions: Vec<Fact>,
    /// Some may lead to nodes that have left the graph.
    pub edges: Vec<Edge>,
    pub values: Vec<ValueEdge>,
    pub tags: Vec<Tag>,
    /// The atoms made for this node so far, by even concept. They outlive backtracking.
    atoms: Map<ConceptId, Lit>,
}

impl Node {
    pub fn is_alive(&self) -> bool {
        !matches!(self.state, State::Unborn | State::Merged(..) | State::Pruned)
    }

    pub fn is_root(&self) -> bool {
        matches!(self.place, Place::Root(_))
    }

    /// Whether its at-most restrictions and its values matter. Those of a root do even before its turn.
    pub fn is_active(&self) -> bool {
        self.state == State::Open || self.state == State::Waiting && self.is_root()
    }

    pub fn parent(&self) -> Option<NodeId> {
        if let Place::Below(parent, _) = self.place { Some(parent) } else { None }
    }

    /// The same for all witnesses of one filler, which are the likeliest to block each other.
    pub fn origin_hash(&self) -> u64 {
        if let Place::Below(_, filler) = self.place { !scatter(filler.index() as u64) } else { 0 }
    }

    /// The literal for membership in `concept`, if there is one yet.
    #[inline]
    pub fn lit(&self, concept: ConceptId) -> Option<Lit> {
        let even = concept.min(!concept);
        let atom = if even == ConceptId::TOP { Some(Lit::TRUE) } else { self.atoms.get(&even).copied() };
        atom.map(|lit| lit.signed(concept == even))
    }
}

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
    log: Vec<(NodeId, Change)>,
    old_states: Vec<State>,
}

impl Index<NodeId> for Graph {
    type Output = Node;

    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl Graph {
    pub fn add_node(&mut self, place: Place) -> NodeId {
        let depth = match place {
            Place::Root(_) => 0,
            Place::Probe => 1,
            Place::Below(parent, _) => self[parent].depth + 1,
        };
        self.nodes.push(Node {
            place,
            depth,
            state: State::Unborn,
            is_shared: false,
            born: 0,
            born_at: 0,
            changed: 0,
            label: Vec::new(),
            label_hash: 0,
            first_hash: 0,
            restrictions: Vec::new(),
            edges: Vec::new(),
            values: Vec::new(),
            tags: Vec::new(),
            atoms: Map::default(),
        });
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub fn tree(&self) -> &[NodeId] {
        &self.tree
    }

    /// The literal for membership in `concept`. If there is none, `make` gives one for the even concept of the pair.
    #[inline]
    pub fn lit_or_insert(&mut self, id: NodeId, concept: ConceptId, make: impl FnOnce(ConceptId) -> Lit) -> Lit {
        let even = concept.min(!concept);
        let atoms = &mut self.nodes[id.index()].atoms;
        let atom = if even == ConceptId::TOP { Lit::TRUE } else { *atoms.entry(even).or_insert_with(|| make(even)) };
        atom.signed(concept == even)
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

    /// A time after all changes so far, and not after any to come.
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
        self.old_states.push(std::mem::replace(&mut self.nodes[id.index()].state, state));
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
        let node = self.change(id, Change::Fact);
        node.label.push(fact);
        node.label_hash ^= scatter(fact.concept.index() as u64);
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
                Change::Fact => {
                    node.label_hash ^= node.label.pop().map_or(0, |fact| scatter(fact.concept.index() as u64))
                }
                Change::Restriction => _ = node.restrictions.pop(),
                Change::Edge => _ = node.edges.pop(),
                Change::Value => _ = node.values.pop(),
                Change::Tag => _ = node.tags.pop(),
                Change::Shared => node.is_shared = false,
                Change::State => {
                    node.state = self.old_states.pop().unwrap_or(State::Unborn);
                    if node.state == State::Unborn && !node.is_root() {
                        self.tree.pop();
                    }
                }
            }
        }
    }
}

/// The finaliser of SplitMix64. The hash of a set is the exclusive or of these, so it follows changes at no cost.
pub(super) fn scatter(number: u64) -> u64 {
    let mut bits = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}
