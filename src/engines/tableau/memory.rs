//! What is true of the knowledge base whichever nodes there are, and so outlasts any branch and any test.

use smallvec::SmallVec;

use super::atom::NodeId;
use crate::hash::{Map, Set, hash_of};
use crate::kb::{ConceptId, Role};

/// All that the blocking condition needs to know of a blocker. It outlasts the node, so it can be cached.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct BlockerSummary {
    /// Sorted.
    pub label: Box<[ConceptId]>,
    pub needs: Box<[Need]>,
    /// The roots that it has edges to, other than its parent.
    pub roots: Box<[NodeId]>,
    /// A cached node that leads to a root relies on what held of the roots. It can block only while they have this hash.
    pub tie: Option<u64>,
}

impl BlockerSummary {
    pub fn fits(&self, roots_hash: u64) -> bool {
        self.tie.is_none_or(|tie| tie == roots_hash)
    }
}

/// What a blocker asks of a node that is to take its parent's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Need {
    /// If the role leads there, it has the concept.
    Has(Role, ConceptId),
    /// If the role leads there, it lacks the concept.
    Lacks(Role, ConceptId),
    /// The role leads there, and it has the concept.
    Witness(Role, ConceptId),
}

/// The at-least restrictions that a successor witnesses, and the at-most restrictions that count it, as sets of bits.
pub(super) type SuccessorKind = (u32, u32);

/// How many successors there are of each kind.
pub(super) type Cardinalities = Vec<(SuccessorKind, u32)>;

#[derive(Debug, Default)]
pub(super) struct Memory {
    /// Sets of concepts that no element is in all of.
    lemmas: Vec<Box<[ConceptId]>>,
    known_lemmas: Set<u64>,
    /// By concept, the lemmas to look at when it enters a label.
    lemmas_by_concept: Vec<Vec<u32>>,
    /// Nodes of complete graphs, by the hash of their first label.
    summaries: Map<u64, SmallVec<[BlockerSummary; 1]>>,
    /// Successors that meet these restrictions together, or none if counting refutes them.
    pub cardinalities: Map<Vec<ConceptId>, Option<Cardinalities>>,
    /// For each concept and its complement, how often they were lately part of a clash.
    activities: Vec<f32>,
    bump: f32,
}

impl Memory {
    /// Whether the lemma is new. It is looked at when one of `watched` enters a label.
    pub fn add_lemma(
        &mut self,
        mut concepts: Vec<ConceptId>,
        watched: &[ConceptId],
        lemmas_per_concept: usize,
    ) -> bool {
        concepts.sort_unstable();
        if !self.known_lemmas.insert(hash_of(&concepts)) {
            return false;
        }
        for concept in watched {
            if concept.index() >= self.lemmas_by_concept.len() {
                self.lemmas_by_concept.resize_with(concept.index() + 1, Vec::new);
            }
            let list = &mut self.lemmas_by_concept[concept.index()];
            if list.len() == lemmas_per_concept {
                list.remove(0);
            }
            list.push(self.lemmas.len() as u32);
        }
        self.lemmas.push(concepts.into());
        true
    }

    /// The n-th lemma that watches `concept`.
    #[inline]
    pub fn lemma(&self, concept: ConceptId, n: usize) -> Option<&[ConceptId]> {
        Some(&self.lemmas[*self.lemmas_by_concept.get(concept.index())?.get(n)? as usize])
    }

    pub fn summaries(&self, first_hash: u64) -> &[BlockerSummary] {
        self.summaries.get(&first_hash).map_or(&[], |summaries| summaries)
    }

    /// Whether a summary can be added, in the place of one that is tied to other roots if need be.
    pub fn has_room(&self, first_hash: u64, roots_hash: u64, cached_blockers: usize) -> bool {
        self.summaries(first_hash).iter().filter(|summary| summary.fits(roots_hash)).count() < cached_blockers
    }

    /// Whether it is new.
    pub fn add_summary(
        &mut self,
        first_hash: u64,
        roots_hash: u64,
        summary: BlockerSummary,
        cached_blockers: usize,
    ) -> bool {
        let summaries = self.summaries.entry(first_hash).or_default();
        if summaries.contains(&summary) {
            return false;
        }
        if summaries.len() >= cached_blockers
            && let Some(stale) = summaries.iter().position(|summary| !summary.fits(roots_hash))
        {
            summaries.remove(stale);
        }
        summaries.push(summary);
        true
    }

    pub fn activity(&self, concept: ConceptId) -> f32 {
        self.activities.get(concept.index() / 2).copied().unwrap_or(0.0)
    }

    /// Raises the activity of the concepts in a clash. Later clashes weigh more, as in VSIDS (Moskewicz et al. 2001).
    pub fn raise_activities(&mut self, concepts: impl Iterator<Item = ConceptId>) {
        self.bump = self.bump.max(1.0) * 1.05;
        if self.bump > 1e30 {
            self.activities.iter_mut().for_each(|activity| *activity /= self.bump);
            self.bump = 1.0;
        }
        for pair in concepts.map(|concept| concept.index() / 2) {
            if pair >= self.activities.len() {
                self.activities.resize(pair + 1, 0.0);
            }
            self.activities[pair] += self.bump;
        }
    }
}
