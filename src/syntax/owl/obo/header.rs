//! The clauses before the first frame.

use super::frames::Document;
use super::ids::OBO;
use super::tags::OBO_IN_OWL;
use super::value::{Clause, unescaped};
use super::{Reader, Value};
use crate::ontology::Keyword::{Annotation, SubAnnotationPropertyOf};
use crate::ontology::vocabulary as known;
use crate::ontology::{Header, Kind, Node};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::owl::functional;

impl Reader<'_> {
    pub(super) fn header(&mut self, document: &Document<'_>, budget: &Budget) -> Result<Header> {
        let mut header = self.identity(document);
        for clause in &document.header {
            budget.check()?;
            self.span = clause.span;
            let text = &clause.text().words[0];
            match clause.tag {
                "import" => header.imports.push((self.ontology.forest.intern(text), clause.span)),
                "owl-axioms" => self.embedded(clause, &mut header, budget)?,
                "logical-definition-view-relation" => self.view = Some(self.entity(text, Kind::ObjectProperty)),
                "ontology" if text.contains(':') && document.frames.keys().any(|(_, id)| self.is_local(id)) => {
                    self.warn(format!("as in the OWL API, an id without a prefix goes under <{OBO}{text}#>"));
                }
                tag if tag.starts_with("treat-xrefs-as") => {
                    self.warn(format!("`{tag}` is taken as an annotation, as in the OWL API, and adds no axioms"));
                }
                _ => {}
            }
            if self.ontology.keeps_annotations() && self.header_annotation(clause).is_none() {
                self.warn(format!("this `{}` is malformed, and is not kept", clause.tag));
            }
        }
        Ok(header)
    }

    fn is_local(&self, id: &str) -> bool {
        !id.contains(':') && !self.ids.shorthands.contains_key(id)
    }

    /// The names and the prefixes of the ontology.
    fn identity(&mut self, document: &Document<'_>) -> Header {
        let (mut header, forest) = (Header::default(), &mut self.ontology.forest);
        if let Some(id) = document.setting("ontology") {
            let version = document.setting("data-version").map(|version| format!("{OBO}{id}/{version}/{id}"));
            let stems = [Some(format!("{OBO}{id}")), version];
            let mut names = stems.clone().map(|stem| Some(stem? + ".owl"));
            names[0] = if id.contains(':') { Some(id.into_owned()) } else { names[0].take() };
            names.iter().flatten().for_each(|name| header.name(forest.intern(name)));
            // Other OBO files import this one by the address of the file.
            header.names.extend(stems.into_iter().flatten().map(|stem| forest.intern(&(stem + ".obo"))));
        } else {
            // All such files get this IRI, so no import can mean one by it.
            header.iri = Some(forest.intern(&format!("{OBO}TEMP")));
        }
        header.prefixes.define("obo", OBO);
        header.prefixes.define("oboInOwl", OBO_IN_OWL);
        self.ids.spaces.iter().for_each(|(prefix, namespace)| header.prefixes.define(prefix, namespace));
        header
    }

    /// Reads the functional syntax in an `owl-axioms` clause.
    fn embedded(&mut self, clause: &Clause<'_>, header: &mut Header, budget: &Budget) -> Result<()> {
        let (axioms, notes, span) = (self.ontology.axioms.len(), self.ontology.notes.len(), clause.span);
        let inner = functional::read(self.ontology, &unescaped(clause.rest), span.file, budget)
            .map_err(|fault| Fault::new(fault.kind, span, fault.message()))?;
        // Spans tell axioms apart, so these end at different places.
        let stated = self.ontology.axioms[axioms..].iter_mut().chain(&mut self.ontology.notes[notes..]);
        stated.zip(span.start + 1..).for_each(|(axiom, end)| axiom.1 = Span { end, ..span });
        header.imports.extend(inner.imports.into_iter().map(|(iri, _)| (iri, span)));
        header.prefixes.inherit(&inner.prefixes);
        Ok(())
    }

    fn header_annotation(&mut self, clause: &Clause<'_>) -> Option<()> {
        let (annotation, value) = match clause.tag {
            "ontology" | "data-version" | "import" | "idspace" | "owl-axioms" => return Some(()),
            "subsetdef" | "synonymtypedef" => return self.type_definition(clause),
            "property_value" => self.property_value(clause)?,
            tag => {
                let value = clause.text();
                let property = if tag == "remark" { Node::Iri(known::COMMENT) } else { self.property(tag) };
                ([property, self.text(&value.words[0])], value)
            }
        };
        self.state(Annotation, &annotation, &value);
        Some(())
    }

    /// A subset or a type of synonyms becomes an annotation property.
    fn type_definition(&mut self, clause: &Clause<'_>) -> Option<()> {
        let (value, plain) = (clause.parts()?, Value::default());
        let [id, description, scope @ ..] = &value.words[..] else { return None };
        let (this, parent) = (Node::Iri(self.relation(id)), self.property(clause.tag));
        self.state(SubAnnotationPropertyOf, &[this, parent], &value);
        let description = self.text(description);
        self.assert(if clause.tag == "subsetdef" { "comment" } else { "name" }, this, description, &plain);
        if let Some(scope) = scope.first().map(|scope| self.property(scope)) {
            self.assert("scope", this, scope, &plain);
        }
        Some(())
    }
}
