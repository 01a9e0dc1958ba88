//! Lazy unfolding: a name with one acyclic definition, and no other axiom of its own, just abbreviates its body.
//!
//! That spares every node the choice between the name and the complement of the body. A body with an exact trigger
//! causes no such choice, and is better absorbed.

use super::builder::{Builder, Visibility};
use super::tables::Definition;
use crate::hash::{Map, Set};
use crate::kb::{Axiom, Concept, ConceptId, KnowledgeBase};

struct Candidates {
    /// The names that may still turn out lazy, with their bodies.
    bodies: Map<ConceptId, ConceptId>,
    visited: Set<ConceptId>,
    /// The names whose bodies are being visited.
    open: Set<ConceptId>,
}

impl Builder {
    pub fn choose_definitions(&mut self, kb: &KnowledgeBase) {
        let mut candidates = Candidates { bodies: self.candidates(kb), visited: Set::default(), open: Set::default() };
        for class in 0..self.program.classes.len() {
            self.visit(self.program.classes[class], &mut candidates);
        }
        self.counters.lazy_definitions = self.lazy.len() as u64;
    }

    /// The name that `concepts` define, and its body.
    pub fn as_definition(&self, concepts: &[ConceptId]) -> Option<(ConceptId, ConceptId)> {
        let is_name = |concept| matches!(self.concepts[concept], Concept::Name(_));
        match *concepts {
            [name, body] | [body, name] if is_name(name) && !is_name(body) => Some((name, body)),
            _ => None,
        }
    }

    fn candidates(&self, kb: &KnowledgeBase) -> Map<ConceptId, ConceptId> {
        let (mut bodies, mut constrained) = (Map::default(), Vec::new());
        for axiom in kb.axioms() {
            match axiom {
                Axiom::Equivalence(concepts) => match self.as_definition(concepts) {
                    Some((name, body)) => constrained.extend(bodies.insert(name, body).map(|_| name)),
                    None => constrained.extend_from_slice(concepts),
                },
                Axiom::Disjoint(concepts) => constrained.extend_from_slice(concepts),
                &Axiom::Inclusion(sub, _) => constrained.push(sub),
                _ => {}
            }
        }
        for name in constrained {
            bodies.remove(&name);
        }
        bodies
    }

    /// Settles the names in `concept` from the bottom up. The name at which a cycle closes stays primitive.
    fn visit(&mut self, concept: ConceptId, candidates: &mut Candidates) {
        let concept = concept.min(!concept);
        if candidates.open.contains(&concept) {
            candidates.bodies.remove(&concept);
        }
        let Concept::Name(class) = self.concepts[concept] else {
            if !candidates.visited.contains(&concept) {
                self.concepts[concept].parts().to_vec().into_iter().for_each(|part| self.visit(part, candidates));
                candidates.visited.insert(concept);
            }
            return;
        };
        let Some(&body) = candidates.bodies.get(&concept) else { return };
        candidates.open.insert(concept);
        self.visit(body, candidates);
        candidates.open.remove(&concept);
        if candidates.bodies.remove(&concept).is_some() && self.visibility(body) != Visibility::Exact {
            self.lazy.insert(concept, body);
            self.program.definitions.push(Definition { class, body, trigger: ConceptId::TOP });
        }
    }
}
