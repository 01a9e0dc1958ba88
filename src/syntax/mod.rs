//! Reading and writing: TPTP with the `dl(...)` language, and OWL.
//!
//! Reading recurses as deep as the input nests, so call it through `run::with_deep_stack`.

mod decode;
mod error;
mod input;
mod iri;
pub(crate) mod limits;
mod model;
mod source;
pub(crate) mod tptp;
pub(crate) mod write;

pub(crate) use error::Fault;
pub use error::{Diagnostic, InputError, InputErrorKind, Place};
use input::Purpose;
pub(crate) use input::{Input, Options};
pub(crate) use model::{MalformedModel, model_dot, model_text, read_model};
pub use source::Document;
pub(crate) use source::Sources;

use crate::kb;
use crate::run::Budget;

/// Reads a document, whose format is recognised by its content.
pub(crate) fn read(document: Document<'_>, options: Options<'_>, budget: &Budget) -> Result<Input, InputError> {
    let mut input = Input::default();
    input.read_axioms(document, options, budget)?;
    Ok(input)
}

/// Reads a text with the built-in domains.
#[cfg(test)]
pub(crate) fn read_text(text: &str) -> Result<Input, InputError> {
    let options = Options { domains: &Default::default(), ignore_missing_imports: false };
    read(Document::Text { name: "text", text }, options, &Budget::unlimited())
}

impl Input {
    /// Adds a document. After an error, a part of it may have been added.
    pub fn read_axioms(&mut self, from: Document<'_>, options: Options<'_>, budget: &Budget) -> Result<(), InputError> {
        self.add(from, Purpose::Axioms, options, budget).map_err(|fault| self.sources.explain(fault))
    }

    /// Adds every axiom of a document as a conjecture. It may rely on the declarations read so far.
    pub fn read_conjectures(
        &mut self,
        from: Document<'_>,
        options: Options<'_>,
        budget: &Budget,
    ) -> Result<(), InputError> {
        self.add(from, Purpose::Conjectures, options, budget).map_err(|fault| self.sources.explain(fault))
    }

    /// Names the axioms at fault if the role chains are not regular. Only EL++ is decidable with such chains.
    pub fn check_regular_chains(&self) -> Result<(), InputError> {
        kb::check_regular_chains(&self.kb).map_err(|breach| self.sources.explain(breach.into()))
    }

    fn add(
        &mut self,
        from: Document<'_>,
        purpose: Purpose,
        options: Options<'_>,
        budget: &Budget,
    ) -> Result<(), Fault> {
        let file = self.sources.load(from, budget)?;
        tptp::read(self, file, purpose, options, budget)?;
        Ok(kb::check_simple_roles(&self.kb)?)
    }
}
