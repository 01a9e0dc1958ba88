//! What a document says about itself.

use super::{Iri, Prefixes};
use crate::run::Span;

#[derive(Clone, Debug, Default)]
pub(crate) struct Header {
    pub iri: Option<Iri>,
    pub version: Option<Iri>,
    /// All that an import may call the document. An RDF graph can give it more than these two names.
    pub names: Vec<Iri>,
    pub imports: Vec<(Iri, Span)>,
    pub prefixes: Prefixes,
}

impl Header {
    /// Takes the first name for the ontology's IRI, and the second for that of its version.
    pub fn name(&mut self, name: Iri) {
        if self.iri.is_none() { &mut self.iri } else { &mut self.version }.get_or_insert(name);
        self.names.push(name);
    }
}
