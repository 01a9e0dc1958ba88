//! Rules for a concept that a probe brings after the knowledge base was compiled.
//!
//! Lemmas and cached nodes stay right as long as no old concept gains a consequence. So such a concept gets no new
//! trigger, and one that would change what an old edge or value means is declined.

use super::builder::Builder;
use super::tables::Blocking;
use crate::kb::{Concept, ConceptId, Concepts, Individual, Path};

impl Builder {
    pub fn knows(&self, individual: Individual) -> bool {
        individual.index() < self.extent.individuals
    }

    /// Our id for a concept of `from`, which has grown since we copied it, and whether that took new rules.
    pub fn admit(&mut self, from: &Concepts, concept: ConceptId) -> Option<(ConceptId, bool)> {
        if self.program.blocking != Blocking::Copy || !from.within([concept]).all(|part| self.takes(part)) {
            return None;
        }
        let concept = self.import(from, concept);
        let is_new = !self.entry(concept).is_used;
        self.require(concept);
        self.fill_tables();
        Some((concept, is_new))
    }

    fn takes(&self, concept: &Concept) -> bool {
        let is_known = |path: &Path| path.features.is_empty() && path.last.index() < self.extent.data_roles;
        match *concept {
            Concept::Name(class) | Concept::NotName(class) => class.index() < self.program.classes.len(),
            Concept::Nominal(individual) | Concept::NotNominal(individual) => self.knows(individual),
            Concept::HasSelf(_) | Concept::NoSelf(_) | Concept::AtLeastData(..) | Concept::AtMostData(..) => false,
            Concept::ExistsData(ref tuples) | Concept::ForAllData(ref tuples) => tuples.paths.iter().all(is_known),
            Concept::AtLeast(_, role, _) | Concept::AtMost(_, role, _) => {
                role.index() < self.program.roles.len() && self.program.hierarchy.is_simple(role)
            }
            _ => concept.role().is_none_or(|role| role.index() < self.program.roles.len()),
        }
    }

    fn import(&mut self, from: &Concepts, concept: ConceptId) -> ConceptId {
        if concept.index() < self.extent.concepts {
            return concept;
        }
        if let Some(&known) = self.imported.get(&concept) {
            return known;
        }
        let parts: Vec<ConceptId> = from[concept].parts().iter().map(|&part| self.import(from, part)).collect();
        let own = match from[concept] {
            Concept::Name(class) => self.concepts.name(class),
            Concept::Nominal(individual) => self.concepts.nominal(individual),
            Concept::And(_) => self.concepts.and(parts),
            Concept::Exists(role, _) => self.concepts.exists(role, parts[0]),
            Concept::AtLeast(number, role, _) => self.concepts.at_least(number, role, parts[0]),
            Concept::ExistsData(ref tuples) => self.concepts.exists_data(tuples.clone()),
            _ => !self.import(from, !concept),
        };
        *self.imported.entry(concept).or_insert(own)
    }
}
