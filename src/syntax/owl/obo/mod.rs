//! Reads OBO as the OWL API does, which is how Protégé and ROBOT see a file.
//!
//! That is the mapping of the OBO 1.4 specification (Mungall and others, 2012), but for a few points, which
//! `docs/owl.md` lists. `frames` and `value` take the text apart. `terms` and `relations` give the logical axioms,
//! and `header` and `annotations` the rest.

mod annotations;
mod frames;
mod header;
mod ids;
mod relations;
mod tags;
mod terms;
mod value;

use std::borrow::Cow;

use frames::{Document, Stanza, is_set};
use ids::Ids;
use value::{Clause, Value};

use super::remarks::Remarks;
use crate::hash::{Set, TextSet};
use crate::ontology::{Header, Iri, Keyword, Kind, Node, Ontology};
use crate::run::{Budget, Span};
use crate::syntax::error::Result;

pub(super) fn read(
    ontology: &mut Ontology,
    text: &str,
    file: u32,
    remarks: &mut Remarks,
    budget: &Budget,
) -> Result<Header> {
    let keeps = ontology.keeps_annotations();
    let is_wanted = |stanza, tag: &str| {
        keeps || stanza == Stanza::Typedef || matches!(tag, "name" | "alt_id") || !tags::only_annotates(stanza, tag)
    };
    let document = &Document::read(text, file, is_wanted, budget)?;
    let mut reader = Reader {
        ontology,
        remarks,
        ids: Ids::new(document),
        span: Span::default(),
        declared: Set::default(),
        warned: TextSet::default(),
        composite: Set::default(),
        metadata: Set::default(),
        class_level: Set::default(),
        view: None,
        namespace: document.setting("default-namespace"),
    };
    reader.survey_relations(document);
    let header = reader.header(document, budget)?;
    for ((stanza, id), clauses) in &document.frames {
        budget.check()?;
        reader.frame(*stanza, id, clauses)?;
    }
    Ok(header)
}

struct Reader<'a> {
    ontology: &'a mut Ontology,
    remarks: &'a mut Remarks,
    ids: Ids<'a>,
    /// Of the clause at hand.
    span: Span,
    /// The declarations that have been stated.
    declared: Set<(Iri, Kind)>,
    warned: TextSet<String>,
    /// The relations that are not simple, so that OWL 2 DL cannot count them.
    composite: Set<Iri>,
    /// The relations that only annotate.
    metadata: Set<Iri>,
    /// The relations whose value is the class itself, taken as an individual.
    class_level: Set<Iri>,
    /// The header's `logical-definition-view-relation`.
    view: Option<Node>,
    /// Of the frames that name none.
    namespace: Option<Cow<'a, str>>,
}

impl Reader<'_> {
    fn frame(&mut self, stanza: Stanza, id: &str, clauses: &[Clause<'_>]) -> Result<()> {
        self.span = clauses[0].span;
        let (this, kind) = match stanza {
            Stanza::Term => (self.iri(id), Kind::Class),
            Stanza::Instance => (self.iri(id), Kind::Individual),
            Stanza::Typedef if is_set(clauses, "is_metadata_tag") => (self.relation(id), Kind::AnnotationProperty),
            Stanza::Typedef => (self.relation(id), Kind::ObjectProperty),
        };
        self.declare(this, kind);
        self.implied_annotations(this, (stanza, id), clauses);
        for clause in clauses {
            self.span = clause.span;
            let is_logical = match stanza {
                Stanza::Term => self.term_clause(Node::Iri(this), clause)?,
                Stanza::Instance => self.instance_clause(Node::Iri(this), clause)?,
                Stanza::Typedef => self.relation_clause(Node::Iri(this), kind, clause)?,
            };
            if !is_logical {
                self.annotation_clause(this, (stanza, kind), clause);
            }
        }
        if stanza == Stanza::Term { self.definitions(Node::Iri(this), clauses) } else { Ok(()) }
    }

    fn iri(&mut self, id: &str) -> Iri {
        self.ids.iri(id, &mut self.ontology.forest)
    }

    fn relation(&mut self, id: &str) -> Iri {
        self.ids.relation(id, &mut self.ontology.forest)
    }

    /// A name needs no frame: its place in a clause tells its kind.
    fn entity(&mut self, id: &str, kind: Kind) -> Node {
        let iri = if kind == Kind::ObjectProperty { self.relation(id) } else { self.iri(id) };
        self.ontology.declare(iri, kind);
        Node::Iri(iri)
    }

    /// States a declaration, and says whether it is new.
    fn declare(&mut self, iri: Iri, kind: Kind) -> bool {
        self.ontology.declare(iri, kind);
        let is_new = self.ontology.keeps_annotations() && self.declared.insert((iri, kind));
        if is_new {
            self.ontology.state_declaration(iri, kind, self.span);
        }
        is_new
    }

    fn apply(&mut self, keyword: Keyword, arguments: &[Node]) -> Node {
        self.ontology.forest.apply(keyword, arguments)
    }

    /// States an axiom, which the qualifiers and the cross-references of `value` annotate.
    fn state(&mut self, keyword: Keyword, arguments: &[Node], value: &Value<'_>) -> Node {
        let axiom = self.ontology.state(keyword, arguments, self.span);
        self.qualify(axiom, value);
        axiom
    }

    /// Gives each warning once.
    fn warn(&mut self, message: impl Into<String>) {
        let message = message.into();
        if self.warned.insert(message.clone()) {
            self.remarks.warn(self.span, message);
        }
    }
}
