//! Shared concepts in negation normal form.
//!
//! A concept is stored next to its complement, so negation flips one bit and equal concepts have equal ids.

use std::ops::{Index, Not};
use std::sync::Arc;

use hashbrown::HashTable;

use super::{ConceptName, DataRole, Individual, Role};
use crate::concrete::Predicate;
use crate::hash::{Set, hash_of};

/// A concept in a [`Concepts`] table. The parts of a concept have smaller ids than it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ConceptId(u32);

impl ConceptId {
    pub const TOP: Self = Self(0);
    pub const BOTTOM: Self = Self(1);

    /// Dense, below [`Concepts::len`].
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn from_index(index: usize) -> Self {
        Self(index as u32)
    }
}

impl Not for ConceptId {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Abstract features followed by a concrete role: `employer.founded`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Path {
    pub features: Box<[Role]>,
    pub last: DataRole,
}

impl From<DataRole> for Path {
    fn from(last: DataRole) -> Self {
        Self { features: Box::default(), last }
    }
}

/// The body of a concrete restriction: one value along each path, and a test on that tuple.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tuples {
    pub paths: Arc<[Path]>,
    pub test: Arc<Predicate>,
}

impl Tuples {
    pub fn new(paths: impl IntoIterator<Item = Path>, test: Predicate) -> Self {
        Self { paths: paths.into_iter().collect(), test: Arc::new(test) }
    }

    /// The tuples along the same paths that fail the test.
    pub fn negated(&self) -> Self {
        Self { paths: Arc::clone(&self.paths), test: Arc::new(Predicate::clone(&self.test).negated()) }
    }
}

/// The top of a concept.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Concept {
    Top,
    Bottom,
    Name(ConceptName),
    NotName(ConceptName),
    Nominal(Individual),
    NotNominal(Individual),
    /// Two or more parts, sorted, none of them a conjunction unless it is long.
    And(Box<[ConceptId]>),
    Or(Box<[ConceptId]>),
    Exists(Role, ConceptId),
    ForAll(Role, ConceptId),
    /// The number is at least 2.
    AtLeast(u32, Role, ConceptId),
    /// The number is at least 1.
    AtMost(u32, Role, ConceptId),
    HasSelf(Role),
    NoSelf(Role),
    ExistsData(Tuples),
    ForAllData(Tuples),
    /// Counts distinct tuples; the number is at least 2.
    AtLeastData(u32, Tuples),
    /// The number is at least 1.
    AtMostData(u32, Tuples),
}

impl Concept {
    /// The concepts directly inside this one.
    pub fn parts(&self) -> &[ConceptId] {
        match self {
            Self::And(parts) | Self::Or(parts) => parts,
            Self::Exists(_, part) | Self::ForAll(_, part) | Self::AtLeast(_, _, part) | Self::AtMost(_, _, part) => {
                std::slice::from_ref(part)
            }
            _ => &[],
        }
    }

    /// The role, if this is an abstract restriction.
    pub fn role(&self) -> Option<Role> {
        match *self {
            Self::Exists(role, _) | Self::ForAll(role, _) | Self::HasSelf(role) | Self::NoSelf(role) => Some(role),
            Self::AtLeast(_, role, _) | Self::AtMost(_, role, _) => Some(role),
            _ => None,
        }
    }

    /// Whether this is a constant, a name or a nominal, or the complement of one.
    pub fn is_atomic(&self) -> bool {
        matches!(
            self,
            Self::Top | Self::Bottom | Self::Name(_) | Self::NotName(_) | Self::Nominal(_) | Self::NotNominal(_)
        )
    }

    /// The body, if this is a concrete restriction.
    pub fn tuples(&self) -> Option<&Tuples> {
        match self {
            Self::ExistsData(tuples) | Self::ForAllData(tuples) => Some(tuples),
            Self::AtLeastData(_, tuples) | Self::AtMostData(_, tuples) => Some(tuples),
            _ => None,
        }
    }
}

/// Flattening copies the inner conjunction, which would make a deep nest of them cost quadratic time.
const LONGEST_FLATTENED: usize = 64;

/// The table of concepts. Its constructors simplify, so ask it what a concept became.
#[derive(Clone, Debug)]
pub(crate) struct Concepts {
    nodes: Vec<Concept>,
    table: HashTable<ConceptId>,
}

impl Default for Concepts {
    fn default() -> Self {
        Self { nodes: vec![Concept::Top, Concept::Bottom], table: HashTable::new() }
    }
}

impl Index<ConceptId> for Concepts {
    type Output = Concept;

    fn index(&self, id: ConceptId) -> &Concept {
        &self.nodes[id.index()]
    }
}

impl Concepts {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The concepts `roots` and all their parts, each once.
    pub fn within(&self, roots: impl IntoIterator<Item = ConceptId>) -> impl Iterator<Item = &Concept> {
        let mut seen = Set::default();
        let mut pending: Vec<_> = roots.into_iter().filter(|&root| seen.insert(root)).collect();
        std::iter::from_fn(move || {
            let concept = &self[pending.pop()?];
            pending.extend(concept.parts().iter().filter(|&&part| seen.insert(part)));
            Some(concept)
        })
    }

    /// The number of a concept that is not a complement, if the table has it.
    pub fn find(&self, concept: &Concept) -> Option<ConceptId> {
        self.table.find(hash_of(concept), |id| self[*id] == *concept).copied()
    }

    fn intern(&mut self, concept: Concept, complement: impl FnOnce(&Concept) -> Concept) -> ConceptId {
        let (nodes, hash) = (&mut self.nodes, hash_of(&concept));
        if let Some(&id) = self.table.find(hash, |id| nodes[id.index()] == concept) {
            return id;
        }
        let id = ConceptId(nodes.len() as u32);
        let complement = complement(&concept);
        nodes.extend([concept, complement]);
        self.table.insert_unique(hash, id, |id| hash_of(&nodes[id.index()]));
        id
    }

    pub fn name(&mut self, name: ConceptName) -> ConceptId {
        self.intern(Concept::Name(name), |_| Concept::NotName(name))
    }

    /// Makes an existential restriction a new name, in all the concepts that it is a part of.
    pub fn replace_by_name(&mut self, id: ConceptId, name: ConceptName) {
        if let Ok(entry) = self.table.find_entry(hash_of(&self[id]), |&other| other == id) {
            entry.remove();
        }
        let nodes = &mut self.nodes;
        (nodes[id.index()], nodes[(!id).index()]) = (Concept::Name(name), Concept::NotName(name));
        self.table.insert_unique(hash_of(&nodes[id.index()]), id, |id| hash_of(&nodes[id.index()]));
    }

    pub fn nominal(&mut self, individual: Individual) -> ConceptId {
        self.intern(Concept::Nominal(individual), |_| Concept::NotNominal(individual))
    }

    pub fn has_self(&mut self, role: Role) -> ConceptId {
        let role = Role::named(role.name());
        self.intern(Concept::HasSelf(role), |_| Concept::NoSelf(role))
    }

    pub fn and(&mut self, parts: impl IntoIterator<Item = ConceptId>) -> ConceptId {
        let mut flat = Vec::new();
        for part in parts {
            match &self[part] {
                Concept::Top => {}
                Concept::Bottom => return ConceptId::BOTTOM,
                Concept::And(inner) if inner.len() <= LONGEST_FLATTENED => flat.extend_from_slice(inner),
                _ => flat.push(part),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        match flat[..] {
            [] => ConceptId::TOP,
            [only] => only,
            _ if flat.windows(2).any(|pair| pair[0] == !pair[1]) => ConceptId::BOTTOM,
            _ => self.intern(Concept::And(flat.as_slice().into()), |_| Concept::Or(flat.iter().map(|&c| !c).collect())),
        }
    }

    pub fn or(&mut self, parts: impl IntoIterator<Item = ConceptId>) -> ConceptId {
        !self.and(parts.into_iter().map(Not::not))
    }

    pub fn implies(&mut self, premise: ConceptId, conclusion: ConceptId) -> ConceptId {
        self.or([!premise, conclusion])
    }

    pub fn exists(&mut self, role: Role, filler: ConceptId) -> ConceptId {
        self.at_least(1, role, filler)
    }

    pub fn for_all(&mut self, role: Role, filler: ConceptId) -> ConceptId {
        !self.exists(role, !filler)
    }

    pub fn at_least(&mut self, number: u32, role: Role, filler: ConceptId) -> ConceptId {
        match number {
            0 => ConceptId::TOP,
            _ if filler == ConceptId::BOTTOM => ConceptId::BOTTOM,
            1 => self.intern(Concept::Exists(role, filler), |_| Concept::ForAll(role, !filler)),
            _ => self.intern(Concept::AtLeast(number, role, filler), |_| Concept::AtMost(number - 1, role, filler)),
        }
    }

    /// `number` must be below `u32::MAX`.
    pub fn at_most(&mut self, number: u32, role: Role, filler: ConceptId) -> ConceptId {
        !self.at_least(number + 1, role, filler)
    }

    pub fn exists_data(&mut self, tuples: Tuples) -> ConceptId {
        self.at_least_data(1, tuples)
    }

    pub fn for_all_data(&mut self, tuples: &Tuples) -> ConceptId {
        !self.exists_data(tuples.negated())
    }

    pub fn at_least_data(&mut self, number: u32, tuples: Tuples) -> ConceptId {
        match number {
            0 => ConceptId::TOP,
            _ if *tuples.test == Predicate::FALSE => ConceptId::BOTTOM,
            1 => self.intern(Concept::ExistsData(tuples.clone()), |_| Concept::ForAllData(tuples.negated())),
            _ => self.intern(Concept::AtLeastData(number, tuples.clone()), |_| Concept::AtMostData(number - 1, tuples)),
        }
    }

    /// `number` must be below `u32::MAX`.
    pub fn at_most_data(&mut self, number: u32, tuples: Tuples) -> ConceptId {
        !self.at_least_data(number + 1, tuples)
    }
}
