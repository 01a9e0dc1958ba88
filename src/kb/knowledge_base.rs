//! The knowledge base itself.

use super::{Axiom, Concepts, Statement, Vocabulary};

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
}
