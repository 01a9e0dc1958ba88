//! The clauses that say nothing logical, and the annotations that qualifiers and cross-references give to an axiom.

use super::frames::Stanza;
use super::ids::{OBO, is_url};
use super::value::Clause;
use super::{Reader, Value, relations, tags};
use crate::ontology::Keyword::AnnotationAssertion;
use crate::ontology::vocabulary as known;
use crate::ontology::{Iri, Kind, Literal, Node};
use crate::syntax::text::excerpt;

const SCOPES: [&str; 4] = ["EXACT", "NARROW", "BROAD", "RELATED"];

impl Reader<'_> {
    pub(super) fn annotation_clause(&mut self, this: Iri, (stanza, kind): (Stanza, Kind), clause: &Clause<'_>) {
        let tag = clause.tag;
        if !(tags::only_annotates(stanza, tag) || stanza == Stanza::Typedef && relations::is_logical(tag)) {
            self.warn(format!("`{}` is not a tag of this kind of frame, and is taken as an annotation", excerpt(tag)));
        }
        if tag == "alt_id" && matches!(kind, Kind::Class | Kind::ObjectProperty) {
            self.merged(this, kind, &clause.text().words[0]);
            if kind == Kind::ObjectProperty {
                return;
            }
        }
        if !self.ontology.keeps_annotations() && tag != "name" {
            return;
        }
        if self.structured(Node::Iri(this), clause).is_none() {
            let value = clause.text();
            let object = match &*value.words[0] {
                flag @ ("true" | "false") if tags::is_flag(stanza, tag) => self.literal(flag, known::BOOLEAN),
                subset if tag == "subset" => Node::Iri(self.relation(subset)),
                text => self.text(text),
            };
            self.assert(tag, Node::Iri(this), object, &value);
        }
    }

    /// States a clause whose value has several parts. One that is malformed changes no answer, and stays a plain text.
    fn structured(&mut self, this: Node, clause: &Clause<'_>) -> Option<()> {
        let stated = match clause.tag {
            "def" | "expand_assertion_to" | "expand_expression_to" => {
                clause.parts().filter(|value| value.words.len() == 1).map(|value| {
                    let text = self.text(&value.words[0]);
                    self.assert(clause.tag, this, text, &value);
                })
            }
            "synonym" | "exact_synonym" | "narrow_synonym" | "broad_synonym" | "related_synonym" => {
                self.synonym(this, clause)
            }
            "xref" => clause.xref().map(|value| {
                let id = self.text(&value.words[0]);
                let axiom = self.assert("xref", this, id, &value);
                if let Some(description) = value.words.get(1).map(|text| self.text(text)) {
                    self.annotate(axiom, Node::Iri(known::LABEL), description);
                }
            }),
            "property_value" => self.property_value(clause).map(|([property, object], value)| {
                self.state(AnnotationAssertion, &[property, this, object], &value);
            }),
            _ => return None,
        };
        if stated.is_none() {
            self.warn(format!("this `{}` is malformed, and is kept as a plain text", clause.tag));
        }
        stated
    }

    fn synonym(&mut self, this: Node, clause: &Clause<'_>) -> Option<()> {
        let value = clause.parts().filter(|value| (1..=3).contains(&value.words.len()))?;
        let in_tag = clause.tag.strip_suffix("_synonym").map(str::to_uppercase);
        let scope = in_tag.as_deref().or(value.words.get(1).map(|scope| &**scope)).unwrap_or("RELATED");
        let property = if SCOPES.contains(&scope) { self.property(scope) } else { Node::Iri(self.relation(scope)) };
        let text = self.text(&value.words[0]);
        let axiom = self.state(AnnotationAssertion, &[property, this, text], &value);
        if let Some(kind) = value.words.get(2) {
            let (property, kind) = (self.property("has_synonym_type"), self.relation(kind));
            self.annotate(axiom, property, Node::Iri(kind));
        }
        Some(())
    }

    /// The property and the value: an id, or a text and its datatype.
    pub(super) fn property_value<'c>(&mut self, clause: &Clause<'c>) -> Option<([Node; 2], Value<'c>)> {
        let value = clause.parts()?;
        let object = match &value.words[..] {
            [_, text] if text.contains(char::is_whitespace) => self.text(text),
            [_, id] => Node::Iri(self.relation(id)),
            [_, text, datatype] => {
                let datatype = self.iri(datatype);
                self.literal(text, datatype)
            }
            _ => return None,
        };
        Some(([Node::Iri(self.relation(&value.words[0])), object], value))
    }

    /// The id of a term that was merged into this one still names an entity, which is obsolete.
    fn merged(&mut self, this: Iri, kind: Kind, id: &str) {
        let old = self.iri(id);
        self.declare(old, kind);
        if self.ontology.keeps_annotations() {
            let [replaced_by, reason, terms_merged] = ["IAO_0100001", "IAO_0000231", "IAO_0000227"]
                .map(|name| Node::Iri(self.ontology.forest.intern(&[OBO, name].concat())));
            let deprecated = (Node::Iri(known::DEPRECATED), self.literal("true", known::BOOLEAN));
            for (property, object) in [deprecated, (replaced_by, Node::Iri(this)), (reason, terms_merged)] {
                self.ontology.state(AnnotationAssertion, &[property, Node::Iri(old), object], self.span);
            }
        }
    }

    /// What is said of a frame without a clause for it.
    pub(super) fn implied_annotations(&mut self, this: Iri, (stanza, id): (Stanza, &str), clauses: &[Clause<'_>]) {
        if !self.ontology.keeps_annotations() {
            return;
        }
        let shorthand = Some(id).filter(|id| stanza == Stanza::Typedef && self.ids.shorthands.contains_key(id));
        let namespace = self.namespace.clone().filter(|_| clauses.iter().all(|clause| clause.tag != "namespace"));
        for (tag, text) in [("shorthand", shorthand), ("namespace", namespace.as_deref())] {
            if let Some(text) = text.map(|text| self.text(text)) {
                self.assert(tag, Node::Iri(this), text, &Value::default());
            }
        }
    }

    pub(super) fn assert(&mut self, tag: &str, subject: Node, object: Node, value: &Value<'_>) -> Node {
        let property = self.property(tag);
        self.state(AnnotationAssertion, &[property, subject, object], value)
    }

    /// Annotates an axiom with the cross-references and the qualifiers of its clause.
    pub(super) fn qualify(&mut self, axiom: Node, value: &Value<'_>) {
        if !self.ontology.keeps_annotations() {
            return;
        }
        let qualifiers = value.qualifiers.iter().filter(|(name, _)| !tags::is_logical_qualifier(name));
        let pairs = value.xrefs.iter().map(|id| ("xref", id)).chain(qualifiers.map(|(name, text)| (&**name, text)));
        let annotations: Vec<_> = pairs
            .map(|(tag, text)| {
                let (property, text) = (self.property(tag), self.text(text));
                self.ontology.annotation(property, text)
            })
            .collect();
        self.ontology.annotate(axiom, &annotations);
    }

    pub(super) fn annotate(&mut self, axiom: Node, property: Node, object: Node) {
        let annotation = self.ontology.annotation(property, object);
        self.ontology.annotate(axiom, &[annotation]);
    }

    /// The annotation property for a tag or a qualifier. It is declared and labelled when it is first used.
    pub(super) fn property(&mut self, tag: &str) -> Node {
        let (text, label) = tags::property(tag);
        let is_id = is_url(tag) || tag.split_once(':').is_some_and(|(prefix, _)| self.ids.spaces.contains_key(prefix));
        let iri = if is_id { self.iri(tag) } else { self.ontology.forest.intern(&text) };
        if self.declare(iri, Kind::AnnotationProperty)
            && let Some(label) = label.map(|label| self.text(label))
        {
            self.ontology.state(AnnotationAssertion, &[Node::Iri(known::LABEL), Node::Iri(iri), label], self.span);
        }
        Node::Iri(iri)
    }

    pub(super) fn text(&mut self, text: &str) -> Node {
        self.literal(text, known::STRING)
    }

    fn literal(&mut self, text: &str, datatype: Iri) -> Node {
        self.ontology.forest.add_literal(Literal { text, language: "", datatype })
    }
}
