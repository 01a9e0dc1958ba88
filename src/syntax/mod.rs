//! Reading and writing: TPTP with the `dl(...)` language, and OWL.
//!
//! Reading recurses as deep as the input nests, so call it through `run::with_deep_stack`.

mod decode;
mod error;
mod format;
mod formulas;
mod input;
mod iri;
mod limits;
mod options;
mod owl;
mod source;
mod text;
pub(crate) mod tptp;
mod typed;
pub(crate) mod write;

#[cfg(test)]
mod tests;

pub use error::{Diagnostic, Place};
pub(crate) use error::{Fault, InputError, InputErrorKind};
use format::Format;
pub(crate) use input::Input;
pub(crate) use options::Options;
use options::Purpose;
pub use source::Document;
pub(crate) use source::Sources;
pub use write::owl::Syntax;

use crate::kb::{self, Axiom, ConceptId, Origin, Statement};
use crate::ontology::Ontology;
use crate::run::{Budget, Span};

/// Reads a document, whose format is recognised by its content.
#[cfg(test)]
pub(crate) fn read(document: Document<'_>, options: Options<'_>, budget: &Budget) -> Result<Input, InputError> {
    let mut input = Input::default();
    input.read_axioms(document, options, budget)?;
    Ok(input)
}

/// Reads a text with the built-in domains.
#[cfg(test)]
pub(crate) fn read_text(text: &str) -> Result<Input, InputError> {
    let options = Options { domains: &Default::default(), ignore_missing_imports: false, catalogs: &[] };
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

    /// The axiom at `span` as the user wrote it. Where the format scatters an axiom over the file or buries it in
    /// markup, it is given in functional syntax, with labels for names.
    pub fn quote(&self, span: Span) -> String {
        let is_verbatim = || {
            let text = self.sources[span.file].content();
            !text.is_empty() && matches!(Format::of(text), Format::Tptp | Format::Functional)
        };
        let restated = self
            .ontology
            .as_ref()
            .and_then(|ontology| Some(ontology.show(ontology.axiom_at(span)?)))
            .filter(|_| !is_verbatim());
        restated.unwrap_or_else(|| self.sources.text(span).to_owned())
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
        let source = &self.sources[file];
        let format = Format::of(&source.text);
        match format {
            _ if source.text.trim_start().is_empty() && !matches!(from, Document::Text { .. }) => {
                return Err(Fault::input(None, format!("{} is empty", source.name)));
            }
            Format::Other(cause) => return Err(Fault::input(None, format!("{} {cause}", source.name))),
            Format::Tptp => tptp::read(self, file, purpose, options, budget)?,
            _ => self.add_owl(purpose, |input, ontology| {
                owl::read(&mut input.sources, ontology, &mut input.kb, file, purpose, options, budget)
            })?,
        }
        self.close(file, purpose)?;
        // A warning may have brought the text back.
        if format != Format::Tptp {
            self.sources.release(file);
        }
        Ok(())
    }

    /// What follows the reading of any document.
    fn close(&mut self, file: u32, purpose: Purpose) -> Result<(), Fault> {
        if let Some(statement) = self.kb.statements.first().or(self.kb.conjectures.first())
            && self.declarations.is_polymorphic()
        {
            return Err(Fault::inappropriate(statement.span, "description logic beside polymorphic formulas"));
        }
        self.warnings.extend(self.sources.guesses(file));
        if purpose == Purpose::Conjectures && !self.has_conjectures() {
            // A document that says nothing is entailed, which is not the same as there being no question.
            let (axiom, span) = (Axiom::Inclusion(ConceptId::TOP, ConceptId::TOP), Span { file, start: 0, end: 0 });
            self.kb.conjectures.push(Statement { name: Box::default(), axiom, span, origin: Origin::Input });
        }
        // A question may bring the axioms of the top and bottom properties with it.
        let has_built_ins =
            self.kb.statements.last().is_some_and(|it| it.origin == Origin::BuiltIn && it.span.file == file);
        if purpose == Purpose::Conjectures && !has_built_ins && !kb::conjectures_need_simple_roles(&self.kb) {
            return Ok(());
        }
        Ok(kb::check_simple_roles(&self.kb)?)
    }

    fn add_owl(
        &mut self,
        purpose: Purpose,
        read: impl FnOnce(&mut Self, &mut Ontology) -> Result<owl::Remarks, Fault>,
    ) -> Result<(), Fault> {
        let mut ontology = self.ontology.take().unwrap_or_else(|| Box::new(Ontology::new(!self.drops_annotations)));
        let remarks = read(self, &mut ontology);
        if std::mem::take(&mut ontology.has_new_labels) {
            self.labels = ontology.labels().map(|(iri, label)| (iri.into(), label.into())).collect();
        }
        self.ontology = Some(ontology);
        let remarks = remarks?;
        self.warnings.extend(remarks.warnings.diagnostics(&self.sources));
        self.missing_imports.extend(remarks.missing_imports.diagnostics(&self.sources));
        let left_out =
            if purpose == Purpose::Axioms { &mut self.unsupported } else { &mut self.unsupported_conjectures };
        left_out.extend(remarks.left_out.diagnostics(&self.sources));
        Ok(())
    }
}
