//! A problem as an ontology in any of OWL's syntaxes.

use super::{Error, Problem};
use crate::run::{Budget, with_deep_stack};
use crate::syntax::Syntax;

impl Problem {
    /// From here on, keeps no annotations but labels. That is all that reasoning needs, and it saves time and memory.
    #[must_use]
    pub fn dropping_annotations(mut self, drop: bool) -> Self {
        self.input.drops_annotations = drop;
        self
    }

    /// The axioms as an ontology, in a stable order, with their annotations and prefixes. Imports stay imports, and
    /// conjectures are left out.
    ///
    /// ```
    /// use basiq::{Budget, Problem, Syntax};
    ///
    /// let problem = Problem::parse("Prefix: : <urn:pets#> Class: Pet Class: Cat SubClassOf: Pet")?;
    /// let turtle = problem.to_text(Syntax::Turtle, &Budget::unlimited())?;
    /// assert!(turtle.contains("rdfs:subClassOf :Pet"));
    /// # Ok::<(), basiq::Error>(())
    /// ```
    pub fn to_text(&self, syntax: Syntax, budget: &Budget) -> Result<String, Error> {
        with_deep_stack(|| self.written(syntax, false, budget))?
    }

    /// The same, but if `merges`, the axioms of the imports take their place.
    pub(crate) fn written(&self, syntax: Syntax, merges: bool, budget: &Budget) -> Result<String, Error> {
        self.vouch_for_text()?;
        Ok(self.input.write(&*self.input.as_ontology(budget)?, syntax, merges, budget)?)
    }

    /// An axiom that no engine can use is still written. What could not even be read as an axiom would be lost.
    pub(super) fn vouch_for_text(&self) -> Result<(), Error> {
        if self.input.ontology.as_ref().is_some_and(|ontology| ontology.is_partial) { self.vouch(true) } else { Ok(()) }
    }
}
