//! What reading produces.

use super::error::Diagnostic;
use super::source::Sources;
use crate::hash::TextMap;
use crate::kb::KnowledgeBase;
use crate::logic::Theory;
use crate::ontology::Ontology;

/// A problem or an ontology, with all that it includes or imports.
#[derive(Clone, Debug, Default)]
pub(crate) struct Input {
    pub sources: Sources,
    /// The `dl` statements and OWL axioms.
    pub kb: KnowledgeBase,
    /// The `cnf`, `fof` and `tff` formulas. Other modules get them with the statements, from [`Input::theory`].
    pub(super) theory: Theory,
    /// The types of their symbols, which later documents may rely on.
    pub(super) declarations: super::tptp::Declarations,
    /// Slips that change no answer.
    pub warnings: Vec<Diagnostic>,
    /// Axioms that were left out. With any of these, a model of the rest proves nothing.
    pub unsupported: Vec<Diagnostic>,
    /// Conjectures that were left out. With any of these, a proof of the rest proves nothing.
    pub unsupported_conjectures: Vec<Diagnostic>,
    /// The imports that the user has allowed to be missing.
    pub missing_imports: Vec<Diagnostic>,
    /// The `rdfs:label` of each IRI that has one.
    pub labels: TextMap<Box<str>, Box<str>>,
    /// The declarations that later documents may rely on, and the axioms as they were stated.
    pub ontology: Option<Box<Ontology>>,
    /// Whether to drop what reasoning has no use for: all annotations but labels.
    pub drops_annotations: bool,
    /// Whether formulas with the role `interpretation` are read as axioms. In a problem they are refused.
    pub(super) is_interpretation: bool,
}

impl Input {
    pub fn of_an_interpretation() -> Self {
        Self { is_interpretation: true, ..Self::default() }
    }
}
