//! The atoms about nodes, and those that abbreviate a conjunction. Each is made when it is first needed, and only once.

use super::{Clash, Trail};
use crate::engines::tableau::atom::{Atom, Lit, NodeId};
use crate::kb::ConceptId;

impl Trail {
    /// The node and the concept of a literal about membership.
    #[inline]
    pub fn membership(&self, lit: Lit) -> Option<(NodeId, ConceptId)> {
        let Atom::Member(node, even) = self.atom(lit) else { return None };
        Some((node, if lit.is_positive() { even } else { !even }))
    }

    /// The literal that says that two nodes are one.
    pub fn same(&mut self, one: NodeId, other: NodeId) -> Lit {
        let pair = (one.min(other), one.max(other));
        self.identities.get(&pair).copied().unwrap_or_else(|| {
            let lit = self.add_atom(Atom::Same(pair.0, pair.1));
            *self.identities.entry(pair).or_insert(lit)
        })
    }

    /// Whether the two have been found to differ, other than by their groups.
    pub fn are_known_apart(&self, one: NodeId, other: NodeId) -> bool {
        self.identities.get(&(one.min(other), one.max(other))).is_some_and(|&lit| self.is_false(lit))
    }

    /// One true literal that stands for several.
    pub fn all(&mut self, lits: &[Lit]) -> Result<Lit, Clash> {
        lits.iter().try_fold(Lit::TRUE, |all, &lit| self.both(all, lit))
    }

    pub fn both(&mut self, one: Lit, other: Lit) -> Result<Lit, Clash> {
        if one == Lit::TRUE || one == other {
            return Ok(other);
        }
        if self.level() == 0 {
            return Ok(Lit::GIVEN);
        }
        let both = self.conjunctions.get(&(one, other)).copied().unwrap_or_else(|| {
            let lit = self.add_atom(Atom::Auxiliary);
            *self.conjunctions.entry((one, other)).or_insert(lit)
        });
        self.imply(both, &[one, other]).map(|()| both)
    }
}
