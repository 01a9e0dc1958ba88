//! The knowledge base itself.

use super::{Axiom, Concept, Concepts, Individual, Statement, Vocabulary};

/// What is asserted, and what is asked.
///
/// Engines decide whether `statements` have a model. They never read `conjectures`: the reasoner negates those and
/// adds the result to `statements`.
#[derive(Clone, Debug, Default)]
pub(crate) struct KnowledgeBase {
    pub vocabulary: Vocabulary,
    pub concepts: Concepts,
    pub statements: Vec<Statement>,
    pub conjectures: Vec<Statement>,
}

impl KnowledgeBase {
    pub fn axioms(&self) -> impl Iterator<Item = &Axiom> {
        self.statements.iter().map(|statement| &statement.axiom)
    }

    /// The anonymous individuals of an axiom, with those in its nominals. In a conjecture they are variables.
    pub fn anonymous_in(&self, axiom: &Axiom) -> impl Iterator<Item = Individual> {
        let named = axiom.individuals().filter(|&name| self.vocabulary.individuals.is_auxiliary(name));
        named.chain(self.anonymous_nominals(axiom))
    }

    /// Only those in its nominals.
    pub fn anonymous_nominals(&self, axiom: &Axiom) -> impl Iterator<Item = Individual> {
        self.concepts.within(axiom.concepts()).filter_map(|concept| match *concept {
            Concept::Nominal(a) | Concept::NotNominal(a) if self.vocabulary.individuals.is_auxiliary(a) => Some(a),
            _ => None,
        })
    }
}
