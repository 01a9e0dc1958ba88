//! The concrete part of the graph: unknown values, the constraints on them, and a solution of those.

use indexmap::{IndexMap, IndexSet};
use smallvec::SmallVec;

use super::atom::{Lit, NodeId, Term};
use super::supplies::Supplies;
use crate::concrete::Value;
use crate::hash::{BuildHasher, Map, TextSet};
use crate::kb::DataRole;

pub(super) type Terms = SmallVec<[Term; 2]>;

#[derive(Debug)]
pub(super) struct Unknown {
    pub owner: NodeId,
    pub role: DataRole,
    /// The constant that it has in the solution.
    pub value: Option<u32>,
    /// How often it has been relocated on this branch.
    pub moves: u32,
    /// The true literals that constrain it.
    pub constraints: SmallVec<[Lit; 2]>,
}

/// What an unknown stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Skolem {
    /// The one value of a feature at a node.
    Feature(NodeId, DataRole),
    /// The n-th value that a restriction at a node demands.
    Witness(Lit, u64),
}

#[derive(Clone, Copy, Debug)]
enum Change {
    Constrained(u32),
    Assigned(u32, Option<u32>),
    Moved(u32),
    Joined(u32),
    Left(u32, NodeId),
}

#[derive(Debug, Default)]
pub(super) struct Values {
    constants: TextSet<Value>,
    unknowns: Vec<Unknown>,
    skolems: Map<Skolem, u32>,
    /// Each a predicate and its arguments, with the literal that says that it holds.
    constraints: IndexMap<(u32, Terms), Lit, BuildHasher>,
    /// A key, and values for its paths.
    rows: IndexSet<(u32, SmallVec<[u32; 2]>), BuildHasher>,
    /// By row, the nodes that have had it on this branch.
    holders: Vec<SmallVec<[NodeId; 2]>>,
    log: Vec<Change>,
    pub supplies: Supplies,
}

impl Values {
    pub fn constant(&mut self, value: &Value) -> u32 {
        self.constants.get_index_of(value).unwrap_or_else(|| self.constants.insert_full(value.clone()).0) as u32
    }

    /// Whether the value has never occurred.
    pub fn is_new(&self, value: &Value) -> bool {
        !self.constants.contains(value)
    }

    pub fn constant_count(&self) -> usize {
        self.constants.len()
    }

    pub fn unknown(&self, unknown: u32) -> &Unknown {
        &self.unknowns[unknown as usize]
    }

    pub fn skolem(&mut self, skolem: Skolem, owner: NodeId, role: DataRole) -> Term {
        Term::Unknown(*self.skolems.entry(skolem).or_insert_with(|| {
            self.unknowns.push(Unknown { owner, role, value: None, moves: 0, constraints: SmallVec::new() });
            self.unknowns.len() as u32 - 1
        }))
    }

    /// The constant that the term has in the solution.
    pub fn solution(&self, term: Term) -> Option<u32> {
        match term {
            Term::Constant(constant) => Some(constant),
            Term::Unknown(unknown) => self.unknown(unknown).value,
        }
    }

    pub fn value(&self, constant: u32) -> &Value {
        &self.constants[constant as usize]
    }

    pub fn constraint(&self, number: u32) -> (u32, &[Term]) {
        let ((predicate, terms), _) =
            self.constraints.get_index(number as usize).expect("constraints are never removed");
        (*predicate, terms)
    }

    /// The literal for a constraint. If there is none, `make` gives one for its number.
    pub fn lit_or_insert(&mut self, predicate: u32, terms: Terms, make: impl FnOnce(u32) -> Lit) -> Lit {
        let number = self.constraints.len() as u32;
        *self.constraints.entry((predicate, terms)).or_insert_with(|| make(number))
    }

    pub fn constrain(&mut self, unknown: u32, lit: Lit) {
        self.unknowns[unknown as usize].constraints.push(lit);
        self.log.push(Change::Constrained(unknown));
    }

    pub fn assign(&mut self, unknown: u32, constant: u32) {
        self.log.push(Change::Assigned(unknown, self.unknowns[unknown as usize].value.replace(constant)));
    }

    pub fn count_move(&mut self, unknown: u32) {
        self.unknowns[unknown as usize].moves += 1;
        self.log.push(Change::Moved(unknown));
    }

    /// Whether no node has had these values for the key on this branch.
    pub fn is_free(&self, key: u32, values: SmallVec<[u32; 2]>) -> bool {
        self.rows.get_index_of(&(key, values)).is_none_or(|row| self.holders[row].is_empty())
    }

    /// The number of a row of values for a key.
    pub fn row(&mut self, key: u32, values: SmallVec<[u32; 2]>) -> u32 {
        let row = self.rows.insert_full((key, values)).0;
        self.holders.resize_with(self.rows.len(), SmallVec::new);
        row as u32
    }

    pub fn last_holder(&self, row: u32) -> Option<NodeId> {
        self.holders[row as usize].last().copied()
    }

    pub fn add_holder(&mut self, row: u32, node: NodeId) {
        self.holders[row as usize].push(node);
        self.log.push(Change::Joined(row));
    }

    pub fn drop_last_holder(&mut self, row: u32) {
        self.log.extend(self.holders[row as usize].pop().map(|node| Change::Left(row, node)));
    }

    pub fn mark(&self) -> usize {
        self.log.len()
    }

    /// Makes all changes so far final.
    pub fn commit(&mut self) {
        self.log.clear();
    }

    pub fn undo_to(&mut self, mark: usize) {
        for change in self.log.drain(mark..).rev() {
            match change {
                Change::Constrained(unknown) => _ = self.unknowns[unknown as usize].constraints.pop(),
                Change::Assigned(unknown, old) => self.unknowns[unknown as usize].value = old,
                Change::Moved(unknown) => self.unknowns[unknown as usize].moves -= 1,
                Change::Left(row, node) => self.holders[row as usize].push(node),
                Change::Joined(row) => _ = self.holders[row as usize].pop(),
            }
        }
    }
}
