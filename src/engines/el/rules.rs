//! The normal form: axioms as rules on nodes, indexed by the node that sets them off.

use super::data::DataRules;
use super::roles::{RoleId, Roles};
use crate::kb::{ConceptName, Individual};

/// A concept of the normal form: top, bottom, a name, an individual, or a name of our own for a complex concept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Node(pub u32);

impl Node {
    pub const TOP: Self = Self(0);
    pub const BOTTOM: Self = Self(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// How the names of a vocabulary are numbered as nodes: top and bottom, the concept names, then the individuals.
#[derive(Clone, Copy, Debug)]
pub(super) struct Numbering {
    pub names: u32,
    pub individuals: u32,
}

impl Numbering {
    pub fn name(self, name: ConceptName) -> Node {
        Node(2 + name.0)
    }

    pub fn individual(self, individual: Individual) -> Node {
        Node(2 + self.names + individual.0)
    }

    pub fn as_name(self, node: Node) -> Option<ConceptName> {
        node.0.checked_sub(2).filter(|&number| number < self.names).map(ConceptName)
    }

    pub fn is_individual(self, node: Node) -> bool {
        (2 + self.names..self.end()).contains(&node.0)
    }

    /// The first number that is free.
    pub fn end(self) -> u32 {
        2 + self.names + self.individuals
    }
}

/// What follows from one node alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effect {
    /// `node ⊑ other`.
    Implies(Node),
    /// `node ⊑ ∃role.filler`.
    Link(RoleId, Node),
    /// `node ⊑ ∃role.Self`.
    Loop(RoleId),
    /// If the node has an element, top gets this marker, which all elements see along a universal role.
    Announces(Node),
    /// The node is one of several disjoint ones, which all have this marker.
    Claims(Node),
    /// The node implies the concrete restriction with this number.
    Data(u32),
}

/// Sorted rows, one for each node, end to end.
#[derive(Debug)]
pub(super) struct ByNode<T> {
    starts: Vec<u32>,
    cells: Vec<T>,
}

impl<T: Copy + Ord> ByNode<T> {
    pub fn new(nodes: usize, mut entries: Vec<(Node, T)>) -> Self {
        entries.sort_unstable();
        entries.dedup();
        let mut starts = vec![0; nodes + 1];
        entries.iter().for_each(|entry| starts[entry.0.index() + 1] += 1);
        (0..nodes).for_each(|node| starts[node + 1] += starts[node]);
        Self { starts, cells: entries.iter().map(|entry| entry.1).collect() }
    }

    pub fn of(&self, node: Node) -> &[T] {
        &self.cells[self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize]
    }
}

#[derive(Debug)]
pub(super) struct Rules {
    pub nodes: usize,
    pub numbering: Numbering,
    pub effects: ByNode<Effect>,
    /// `node ⊓ other ⊑ result`, under both conjuncts.
    pub conjunctions: ByNode<(Node, Node)>,
    /// `∃role.node ⊑ result`.
    pub existentials: ByNode<(RoleId, Node)>,
    pub roles: Roles,
    pub data: DataRules<Node>,
    pub keys: Vec<Key>,
    /// The individuals that keys bind.
    pub named: Vec<Node>,
    pub has_announcements: bool,
    /// Whether anything but an individual itself can be included in it.
    pub has_nominals: bool,
    /// Completion is complete only if the first of each pair is included in the second: a chain's last role has to
    /// have the ranges of the role that the chain implies.
    pub provisos: Vec<(Node, Node)>,
}

/// One of OWL's keys, as `keys.rs` compiles it.
#[derive(Debug)]
pub(super) struct Key {
    pub class: Node,
    /// For each role, the first of its nodes and the first that is not.
    pub columns: Vec<(Node, Node)>,
}
