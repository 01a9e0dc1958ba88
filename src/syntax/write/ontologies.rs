//! The axioms of an input as an OWL ontology: as the user wrote them, where that was in OWL.

use std::borrow::Cow;

use super::documents::functional_part;
use super::owl::{self, Syntax};
use crate::ontology::{Draft, Ontology};
use crate::run::Budget;
use crate::syntax::error::{InputError, Result};
use crate::syntax::input::Input;

impl Input {
    /// The ontology, with the `dl` statements translated into it.
    pub fn as_ontology(&self, budget: &Budget) -> Result<Cow<'_, Ontology>, InputError> {
        let is_dl = |span| self.ontology.as_ref().is_none_or(|ontology| !ontology.is_premise(span));
        if let Some(ontology) = self.ontology.as_deref().filter(|ontology| !ontology.premises.is_empty())
            && !self.has_formulas()
            && !self.kb.statements.iter().any(|it| it.origin == crate::kb::Origin::Input && is_dl(it.span))
        {
            return Ok(Cow::Borrowed(ontology));
        }
        let text = functional_part(self, &is_dl, budget)?;
        let mut ontology = self.ontology.as_deref().cloned().unwrap_or_else(|| Ontology::new(true));
        crate::syntax::owl::read_our_own(&mut ontology, &text, budget).map_err(|fault| self.sources.explain(fault))?;
        Ok(Cow::Owned(ontology))
    }

    /// Writes `ontology`, which is this input's. If `merges`, the axioms of its imports take their place.
    pub fn write(
        &self,
        ontology: &Ontology,
        syntax: Syntax,
        merges: bool,
        budget: &Budget,
    ) -> Result<String, InputError> {
        owl::write(&Draft::new(ontology, merges), syntax, budget).map_err(|fault| self.sources.explain(fault))
    }
}
