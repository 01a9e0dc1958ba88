//! Elimination of transitivity and of regular role chains.
//!
//! Only universal restrictions can see the pairs that these axioms add. So each `! [R] : C` on a role that is not
//! simple is unfolded into restrictions on direct neighbours that walk every path implying R, and the axioms go.

use super::Glossary;
use crate::kb::{Axiom, ConceptId, KnowledgeBase, Role, RoleHierarchy};

pub(super) struct Chains {
    hierarchy: RoleHierarchy,
    /// By the role that they imply, the inverted ones too.
    chains: Vec<Vec<Box<[Role]>>>,
}

/// What takes the place of one universal restriction.
#[derive(Default)]
pub(super) struct Unfolding {
    /// Concepts that each direct neighbour is in.
    pub at_neighbours: Vec<ConceptId>,
    /// Further inclusions, from the restriction or from an alias.
    pub inclusions: Vec<(ConceptId, ConceptId)>,
}

impl Chains {
    pub fn new(kb: &KnowledgeBase) -> Self {
        let mut chains = vec![Vec::new(); 2 * kb.vocabulary.roles.len()];
        for axiom in kb.axioms() {
            if let Axiom::Chain(roles, implied) = axiom {
                chains[implied.index()].push(roles.clone());
                chains[implied.inverse().index()].push(roles.iter().rev().map(|role| role.inverse()).collect());
            }
        }
        Self { hierarchy: RoleHierarchy::new(kb), chains }
    }

    pub fn is_simple(&self, role: Role) -> bool {
        self.hierarchy.is_simple(role)
    }

    /// Whether unfolding ends: no role is needed to unfold itself, other than at one end of its own chain.
    pub fn are_regular(&self) -> bool {
        let mut open: Vec<_> = (0..self.chains.len()).filter(|&role| !self.chains[role].is_empty()).collect();
        loop {
            let is_open =
                |role: &Role| self.hierarchy.subs(*role).iter().any(|sub| open.binary_search(&sub.index()).is_ok());
            let needs_open = |&implied: &usize| {
                let is_equal = |role: &Role| {
                    let implied = Role::from_index(implied);
                    self.hierarchy.is_subrole(*role, implied) && self.hierarchy.is_subrole(implied, *role)
                };
                self.chains[implied].iter().any(|chain| match &chain[..] {
                    [first, last] if is_equal(first) && is_equal(last) => false,
                    [end, rest @ ..] | [rest @ .., end] if is_equal(end) => rest.iter().any(is_open),
                    whole => whole.iter().any(is_open),
                })
            };
            let left: Vec<_> = open.iter().copied().filter(needs_open).collect();
            if left.len() == open.len() {
                return open.is_empty();
            }
            open = left;
        }
    }

    /// Unfolds `! [role] : filler`. Regularity makes the restrictions in the result simpler, so unfolding ends.
    ///
    /// `positive` is the sign of the restriction's name. An alias takes the same, which keeps Horn axioms Horn.
    pub fn unfold(&self, glossary: &mut Glossary, role: Role, filler: ConceptId, positive: bool) -> Unfolding {
        let start = glossary.concepts.for_all(role, filler);
        let (equals, below): (Vec<Role>, Vec<Role>) =
            self.hierarchy.subs(role).iter().partition(|&&sub| self.hierarchy.is_subrole(role, sub));
        let transitive = equals.iter().any(|&equal| self.hierarchy.is_transitive(equal));
        let mut unfolding = Unfolding::default();

        if self.hierarchy.subs(role).iter().all(|sub| self.chains[sub.index()].is_empty()) {
            unfolding.at_neighbours.push(filler);
            if transitive {
                unfolding.at_neighbours.push(start);
            } else {
                let subs = below.iter().filter(|&&sub| self.hierarchy.is_transitive(sub));
                unfolding.inclusions.extend(subs.map(|&sub| (start, glossary.concepts.for_all(sub, filler))));
            }
            return unfolding;
        }

        // `end` holds wherever a path from `start` has implied the role.
        let reached = glossary.concepts.exists(role.inverse(), start);
        let end = if positive { glossary.alias(reached) } else { !glossary.alias(!reached) };
        let mut along = |roles: &[Role], last| roles.iter().rfold(last, |c, &r| glossary.concepts.for_all(r, c));
        unfolding.at_neighbours.push(end);
        unfolding.inclusions.push((end, filler));
        if transitive {
            unfolding.inclusions.push((end, start));
        }
        for &sub in &below {
            if self.hierarchy.is_transitive(sub) || !self.chains[sub.index()].is_empty() {
                unfolding.inclusions.push((start, along(&[sub], end)));
            }
        }
        for chain in equals.iter().flat_map(|equal| &self.chains[equal.index()]) {
            unfolding.inclusions.push(match &chain[..] {
                [first, last] if equals.contains(first) && equals.contains(last) => (end, start),
                [first, rest @ ..] if equals.contains(first) => (end, along(rest, end)),
                [rest @ .., last] if equals.contains(last) => (start, along(rest, start)),
                whole => (start, along(whole, end)),
            });
        }
        unfolding
    }
}
