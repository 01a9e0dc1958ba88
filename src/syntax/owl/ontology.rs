//! What the OWL documents of an input say, before it is lowered to a knowledge base.

use super::tree::{Forest, Node};
use super::vocabulary::{self as known, Iri};
use crate::hash::{Map, Set};
use crate::run::Span;
use crate::syntax::iri::{Prefixes, XSD};
use crate::syntax::keyword::Keyword;

/// What an IRI can name. One IRI may name several things.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Class,
    Datatype,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
    Individual,
}

#[derive(Clone, Debug)]
pub(in crate::syntax) struct Ontology {
    pub(super) forest: Forest,
    /// The logical axioms of all documents, in order. No two have the same span.
    pub(super) axioms: Vec<(Node, Span)>,
    /// In order, each once.
    pub(super) declarations: Vec<(Iri, Kind)>,
    /// By IRI, a bit for each kind.
    kinds: Vec<u8>,
    pub(super) definitions: Map<Iri, Node>,
    pub(super) labels: Map<Iri, Node>,
    /// The ontology IRIs and version IRIs of the premises.
    pub(super) names: Set<Iri>,
    /// Those of the first document, which bare axioms may use.
    pub(super) prefixes: Option<Prefixes>,
}

/// What a document says besides its logical axioms.
#[derive(Default)]
pub(super) struct Header {
    pub names: Vec<Iri>,
    pub imports: Vec<(Iri, Span)>,
}

impl Default for Ontology {
    fn default() -> Self {
        use known::*;
        let mut ontology = Self {
            forest: Forest::default(),
            axioms: Vec::new(),
            declarations: Vec::new(),
            kinds: Vec::new(),
            definitions: Map::default(),
            labels: Map::default(),
            names: Set::default(),
            prefixes: None,
        };
        let versions = [VERSION_IRI, VERSION_INFO, PRIOR_VERSION, BACKWARD_COMPATIBLE_WITH, INCOMPATIBLE_WITH];
        let built_in: [(Kind, &[Iri]); 6] = [
            (Kind::Class, &[THING, NOTHING]),
            (Kind::Datatype, &[LITERAL, PLAIN_LITERAL, XML_LITERAL, LANG_STRING, REAL, RATIONAL]),
            (Kind::ObjectProperty, &[TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY]),
            (Kind::DataProperty, &[TOP_DATA_PROPERTY, BOTTOM_DATA_PROPERTY]),
            (Kind::AnnotationProperty, &[LABEL, COMMENT, SEE_ALSO, IS_DEFINED_BY, DEPRECATED]),
            (Kind::AnnotationProperty, &versions),
        ];
        built_in.iter().for_each(|&(kind, iris)| iris.iter().for_each(|&iri| ontology.declare(iri, kind)));
        ontology.declarations.clear();
        ontology
    }
}

impl Ontology {
    pub(super) fn declare(&mut self, iri: Iri, kind: Kind) {
        if !self.is_declared(iri, kind) {
            self.kinds.resize(self.forest.iri_count(), 0);
            self.kinds[iri.index()] |= 1 << kind as u8;
            self.declarations.push((iri, kind));
        }
    }

    pub(super) fn is_declared(&self, iri: Iri, kind: Kind) -> bool {
        self.kinds.get(iri.index()).is_some_and(|kinds| kinds & 1 << kind as u8 != 0)
    }

    pub(super) fn is_datatype(&self, iri: Iri) -> bool {
        self.is_declared(iri, Kind::Datatype) || self.forest.text(iri).starts_with(XSD)
    }

    /// Of several labels, the first in English or in no language is kept.
    pub(super) fn label(&mut self, iri: Iri, label: Node) {
        let foreign =
            |node| self.forest.literal(node).map(|it| !it.language.is_empty() && !it.language.starts_with("en"));
        match (self.labels.get(&iri).and_then(|&known| foreign(known)), foreign(label)) {
            (None, Some(_)) | (Some(true), Some(false)) => _ = self.labels.insert(iri, label),
            _ => {}
        }
    }

    /// Each IRI that has a label, with it.
    pub(in crate::syntax) fn labels(&self) -> impl Iterator<Item = (&str, &str)> {
        self.labels.iter().filter_map(|(&iri, &label)| Some((self.forest.text(iri), self.forest.literal(label)?.text)))
    }

    pub(super) fn state(&mut self, keyword: Keyword, arguments: &[Node], span: Span) {
        let axiom = self.forest.apply(keyword, arguments);
        self.add(axiom, span);
    }

    /// Takes in any axiom. One that is not well formed is kept, for lowering to reject.
    pub(super) fn add(&mut self, axiom: Node, span: Span) {
        match self.forest.open(axiom) {
            Some((Keyword::Declaration, &[entity])) => {
                if let Some((keyword, &[Node::Iri(iri)])) = self.forest.open(entity)
                    && let Some(kind) = kind_of(keyword)
                {
                    return self.declare(iri, kind);
                }
            }
            Some((Keyword::AnnotationAssertion, &[Node::Iri(known::LABEL), Node::Iri(iri), label])) => {
                return self.label(iri, label);
            }
            Some((Keyword::AnnotationAssertion, [_, _, _]))
            | Some((
                Keyword::SubAnnotationPropertyOf | Keyword::AnnotationPropertyDomain | Keyword::AnnotationPropertyRange,
                [_, _],
            )) => return,
            _ => {}
        }
        self.axioms.push((axiom, span));
    }
}

/// The kind of entity that a keyword such as `Class` introduces.
pub(super) fn kind_of(keyword: Keyword) -> Option<Kind> {
    match keyword {
        Keyword::Class => Some(Kind::Class),
        Keyword::Datatype => Some(Kind::Datatype),
        Keyword::ObjectProperty => Some(Kind::ObjectProperty),
        Keyword::DataProperty => Some(Kind::DataProperty),
        Keyword::AnnotationProperty => Some(Kind::AnnotationProperty),
        Keyword::NamedIndividual => Some(Kind::Individual),
        _ => None,
    }
}
