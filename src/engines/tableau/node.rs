//! A node of the completion graph.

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
    /// With the logical time at which the blocking condition was last checked.
    Blocked(Blocker, u32),
    /// Below a node that is not open, or put off until the next review.
    Dormant,
    Merged(NodeId, Lit),
    /// Below a node that was merged.
    Pruned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Blocker {
    Node(NodeId),
    /// A node of an earlier model, and whether it leads to a root.
    Cached {
        is_tied: bool,
    },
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
    pub fn new(place: Place, depth: u32) -> Self {
        Self {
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
        }
    }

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

    /// Takes a concept into the hashes, or out again.
    pub fn toggle(&mut self, id: NodeId, concept: ConceptId, roots_hash: &mut u64) {
        let hash = scatter(concept.index() as u64);
        self.label_hash ^= hash;
        if self.is_root() {
            *roots_hash ^= scatter(hash ^ u64::from(id.0));
        }
    }

    pub fn replace_state(&mut self, id: NodeId, state: State, roots_hash: &mut u64) -> State {
        let (was_alive, old) = (self.is_alive(), std::mem::replace(&mut self.state, state));
        if self.is_root() && self.is_alive() != was_alive {
            *roots_hash ^= scatter(id.0.into());
        }
        old
    }

    /// The literal for membership in `concept`, if there is one yet.
    #[inline]
    pub fn lit(&self, concept: ConceptId) -> Option<Lit> {
        let even = concept.min(!concept);
        let atom = if even == ConceptId::TOP { Some(Lit::TRUE) } else { self.atoms.get(&even).copied() };
        atom.map(|lit| lit.signed(concept == even))
    }

    #[inline]
    pub fn lit_or_insert(&mut self, concept: ConceptId, make: impl FnOnce(ConceptId) -> Lit) -> Lit {
        let even = concept.min(!concept);
        let atom =
            if even == ConceptId::TOP { Lit::TRUE } else { *self.atoms.entry(even).or_insert_with(|| make(even)) };
        atom.signed(concept == even)
    }
}

/// The finaliser of SplitMix64. The hash of a set is the exclusive or of these, so it follows changes at no cost.
pub(super) fn scatter(number: u64) -> u64 {
    let mut bits = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}
