//! What is true of the knowledge base whichever nodes there are, and so outlasts any branch and any test.

use smallvec::SmallVec;

use super::atom::NodeId;
use crate::hash::{Map, Set, hash_of};
use crate::kb::{ConceptId, Role};

/// A concept keeps this many lemmas, the newest. Each is looked at whenever the concept enters a label.
const LEMMAS_PER_CONCEPT: usize = 64;

/// At most this many profiles are kept for one first label.
const MOST_PROFILES: usize = 8;

/// All that the test for blocking needs to know of a blocker.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Profile {
    /// Sorted.
    pub label: Box<[ConceptId]>,
    pub needs: Box<[Need]>,
    /// The roots that it has edges to, other than its parent.
    pub roots: Box<[NodeId]>,
    /// If it is cached and leads to a root: the hash that the roots had, and must have again.
    pub tie: Option<u64>,
}

impl Profile {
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

/// Sets of at-least and at-most restrictions, as bits: those that a successor counts for.
pub(super) type Kind = (u32, u32);

/// How many successors there are of each kind.
pub(super) type Census = Vec<(Kind, u32)>;

#[derive(Debug, Default)]
pub(super) struct Memory {
    /// Sets of concepts that no element is in all of.
    lemmas: Vec<Box<[ConceptId]>>,
    known_lemmas: Set<u64>,
    /// By concept, the lemmas to look at when it enters a label.
    lemmas_by_concept: Vec<Vec<u32>>,
    /// Nodes of complete graphs, by the hash of their first label.
    profiles: Map<u64, SmallVec<[Profile; 1]>>,
    /// Successors that meet these restrictions together, or none if counting refutes them.
    pub censuses: Map<Vec<ConceptId>, Option<Census>>,
    /// By pair of concepts, how often it was lately part of a clash.
    activities: Vec<f32>,
    bump: f32,
}

impl Memory {
    /// Whether the lemma is new. It is looked at when one of `watched` enters a label.
    pub fn add_lemma(&mut self, mut concepts: Vec<ConceptId>, watched: &[ConceptId]) -> bool {
        concepts.sort_unstable();
        if !self.known_lemmas.insert(hash_of(&concepts)) {
            return false;
        }
        for concept in watched {
            if concept.index() >= self.lemmas_by_concept.len() {
                self.lemmas_by_concept.resize_with(concept.index() + 1, Vec::new);
            }
            let list = &mut self.lemmas_by_concept[concept.index()];
            if list.len() == LEMMAS_PER_CONCEPT {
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

    pub fn profiles(&self, first_hash: u64) -> &[Profile] {
        self.profiles.get(&first_hash).map_or(&[], |profiles| profiles)
    }

    /// Whether a profile can be added, in the place of one that is tied to other roots if need be.
    pub fn has_room(&self, first_hash: u64, roots_hash: u64) -> bool {
        self.profiles(first_hash).iter().filter(|profile| profile.fits(roots_hash)).count() < MOST_PROFILES
    }

    /// Whether it is new.
    pub fn add_profile(&mut self, first_hash: u64, roots_hash: u64, profile: Profile) -> bool {
        let profiles = self.profiles.entry(first_hash).or_default();
        if profiles.contains(&profile) {
            return false;
        }
        if profiles.len() >= MOST_PROFILES
            && let Some(stale) = profiles.iter().position(|profile| !profile.fits(roots_hash))
        {
            profiles.remove(stale);
        }
        profiles.push(profile);
        true
    }

    pub fn activity(&self, concept: ConceptId) -> f32 {
        self.activities.get(concept.index() / 2).copied().unwrap_or(0.0)
    }

    /// Credits the concepts with one clash, which counts for more than all earlier ones.
    pub fn blame(&mut self, concepts: impl Iterator<Item = ConceptId>) {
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
