//! The trie that all the indexes are made of, and terms as the sequences that it stores.

use smallvec::SmallVec;

use crate::hash::Map;
use crate::logic::{Symbol, Term, Terms};

/// The label of an edge: the number of a variable, or from [`FIRST_SYMBOL`] on, a symbol.
pub(super) type Key = u32;

pub(super) const FIRST_SYMBOL: Key = Term::VARIABLE_LIMIT;

pub(super) fn symbol_key(symbol: Symbol) -> Key {
    FIRST_SYMBOL + symbol.index() as Key
}

pub(super) type NodeId = u32;

pub(super) const ROOT: NodeId = 0;

/// Up to this many edges are searched in a row; more are found by hashing.
pub(super) const NARROW: usize = 8;

#[derive(Debug, Default)]
pub(super) struct Node<T> {
    /// The variables come first.
    edges: SmallVec<[(Key, NodeId); 2]>,
    variables: u32,
    pub data: T,
}

impl<T> Node<T> {
    #[inline]
    pub fn variable_edges(&self) -> &[(Key, NodeId)] {
        &self.edges[..self.variables as usize]
    }

    #[inline]
    pub fn edges(&self) -> &[(Key, NodeId)] {
        &self.edges
    }
}

/// Nothing is ever removed: an index is rebuilt when enough of its closures have died.
#[derive(Debug)]
pub(super) struct Trie<T> {
    nodes: Vec<Node<T>>,
    wide: Map<(NodeId, Key), NodeId>,
}

impl<T: Default> Default for Trie<T> {
    fn default() -> Self {
        Self { nodes: vec![Node::default()], wide: Map::default() }
    }
}

impl<T: Default> Trie<T> {
    #[inline]
    pub fn child(&self, parent: NodeId, key: Key) -> Option<NodeId> {
        match self[parent].edges() {
            edges if edges.len() <= NARROW => edges.iter().find(|edge| edge.0 == key).map(|edge| edge.1),
            _ => self.wide.get(&(parent, key)).copied(),
        }
    }

    /// The child along `key`, which is made if need be.
    pub fn descend(&mut self, parent: NodeId, key: Key) -> NodeId {
        if let Some(child) = self.child(parent, key) {
            return child;
        }
        let child = self.nodes.len() as NodeId;
        self.nodes.push(Node::default());
        let node = &mut self.nodes[parent as usize];
        node.edges.push((key, child));
        if node.edges.len() == NARROW + 1 {
            self.wide.extend(node.edges.iter().map(|&(key, child)| ((parent, key), child)));
        } else if node.edges.len() > NARROW {
            self.wide.insert((parent, key), child);
        }
        if key < FIRST_SYMBOL {
            let last = node.edges.len() - 1;
            node.edges.swap(node.variables as usize, last);
            node.variables += 1;
        }
        child
    }

    /// Follows the symbols of `term` in preorder, and visits each node on the way. Variables go by their place in
    /// `variables`, which lists them in order of appearance, so that variants share a path.
    pub fn spell(
        &mut self,
        terms: &Terms,
        from: NodeId,
        term: Term,
        variables: &mut Vec<Term>,
        visit: &mut impl FnMut(&mut T),
    ) -> NodeId {
        let key = terms.symbol(term).map(symbol_key).unwrap_or_else(|| {
            let known = variables.iter().position(|&variable| variable == term);
            known.unwrap_or_else(|| {
                variables.push(term);
                variables.len() - 1
            }) as Key
        });
        let node = self.descend(from, key);
        visit(&mut self[node].data);
        terms.arguments(term).iter().fold(node, |node, &part| self.spell(terms, node, part, variables, visit))
    }
}

impl<T> std::ops::Index<NodeId> for Trie<T> {
    type Output = Node<T>;

    #[inline]
    fn index(&self, node: NodeId) -> &Node<T> {
        &self.nodes[node as usize]
    }
}

impl<T> std::ops::IndexMut<NodeId> for Trie<T> {
    #[inline]
    fn index_mut(&mut self, node: NodeId) -> &mut Node<T> {
        &mut self.nodes[node as usize]
    }
}

/// One position of a query.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub term: Term,
    /// The key of the top symbol, or [`Cell::VARIABLE`].
    pub key: Key,
    /// The index of the first cell after this subterm.
    pub next: u32,
}

impl Cell {
    /// No edge has this key.
    pub const VARIABLE: Key = Key::MAX;
}

/// Appends the positions of `term`, in preorder.
pub(super) fn flatten(terms: &Terms, term: Term, cells: &mut Vec<Cell>) {
    let key = terms.symbol(term).map_or(Cell::VARIABLE, symbol_key);
    cells.push(Cell { term, key, next: cells.len() as u32 + terms.size(term) });
    terms.arguments(term).iter().for_each(|&argument| flatten(terms, argument, cells));
}
