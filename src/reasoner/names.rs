//! What a user means by a name or a class expression.

use super::{Error, Problem};
use crate::kb::{ConceptId, ConceptName};
use crate::ontology::Kind;
use crate::run::{Budget, with_deep_stack};

impl Problem {
    /// The full name of the entity that `word` means: by that name, by a prefix of the input, or by its label or the
    /// last part of its IRI if no other has it.
    pub(crate) fn full_name(&self, word: &str, kinds: &[Kind]) -> Result<String, Error> {
        let dictionary = self.input.dictionary();
        dictionary.find(word, kinds).map_err(|miss| Error::input(dictionary.complaint(word, kinds, &miss)))
    }

    pub(crate) fn class(&self, word: &str) -> Result<ConceptName, Error> {
        let name = self.full_name(word, &[Kind::Class])?;
        self.kb()
            .vocabulary
            .concepts
            .find(&name)
            .ok_or_else(|| Error::input(format!("`{word}` is built in: name a class of the input")))
    }

    /// Reads a class expression in Manchester, functional or `dl` syntax. A name that is new gets a warning.
    pub(crate) fn class_expression(&mut self, text: &str) -> Result<ConceptId, Error> {
        let known = self.name_counts();
        let concept = with_deep_stack(|| {
            let (input, options) = self.reading();
            input.read_class(text, options, &Budget::unlimited())
        })??;
        self.warn_of_new_names(known);
        Ok(concept)
    }
}
