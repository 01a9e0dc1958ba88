//! The axioms of all the documents of an input.

use std::ops::Range;

use super::namespaces::XSD;
use super::{Forest, Header, Iri, Keyword, Node, Prefixes, StandIns, vocabulary as known};
use crate::hash::{Map, Set};
use crate::run::Span;

/// What an IRI can name. One IRI may name several things.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Kind {
    Class,
    Datatype,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
    Individual,
}

impl Kind {
    pub const ALL: [Self; 6] = [
        Self::Class,
        Self::Datatype,
        Self::ObjectProperty,
        Self::DataProperty,
        Self::AnnotationProperty,
        Self::Individual,
    ];

    /// The keyword that declares such an entity.
    pub fn keyword(self) -> Keyword {
        match self {
            Self::Class => Keyword::Class,
            Self::Datatype => Keyword::Datatype,
            Self::ObjectProperty => Keyword::ObjectProperty,
            Self::DataProperty => Keyword::DataProperty,
            Self::AnnotationProperty => Keyword::AnnotationProperty,
            Self::Individual => Keyword::NamedIndividual,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Ontology {
    pub forest: Forest,
    /// The logical axioms and the rules of all documents, in order. No two have the same span.
    pub axioms: Vec<(Node, Span)>,
    /// The declarations, the annotation axioms, and the annotations of the ontologies themselves, if these are kept.
    pub notes: Vec<(Node, Span)>,
    /// What annotates an axiom or an annotation, as a `Group`. It lies apart, so that a tree is only its logic.
    annotations: Map<Node, Node>,
    keeps_annotations: bool,
    /// Of each document, with the number of its file.
    pub headers: Vec<(u32, Header)>,
    /// The files of each document that was given as axioms: its own, and then those of its imports.
    pub premises: Vec<Range<u32>>,
    /// Whether a premise has parts that could not be read as axioms.
    pub is_partial: bool,
    /// In order, each once.
    pub declarations: Vec<(Iri, Kind)>,
    /// By IRI, a bit for each kind.
    kinds: Vec<u8>,
    pub definitions: Map<Iri, Node>,
    pub stand_ins: StandIns,
    pub labels: Map<Iri, Node>,
    /// Set by each change to the labels, for whoever keeps a copy of them.
    pub has_new_labels: bool,
    /// The ontology IRIs and version IRIs of the premises.
    pub names: Set<Iri>,
}

impl Ontology {
    /// Reasoning has no use for annotations but labels, and they are most of a large ontology.
    pub fn new(keeps_annotations: bool) -> Self {
        use known::*;
        let mut ontology = Self { keeps_annotations, ..Self::default() };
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

    pub fn keeps_annotations(&self) -> bool {
        self.keeps_annotations
    }

    pub fn add_header(&mut self, file: u32, header: &Header) {
        self.headers.push((file, header.clone()));
    }

    pub fn is_premise(&self, span: Span) -> bool {
        self.premises.iter().any(|files| files.contains(&span.file))
    }

    /// Those of the first document, which bare axioms may use.
    pub fn prefixes(&self) -> Option<&Prefixes> {
        self.headers.first().map(|(_, header)| &header.prefixes)
    }

    /// Records a kind. For a declaration that a document has, see [`Self::state_declaration`].
    pub fn declare(&mut self, iri: Iri, kind: Kind) {
        if !self.is_declared(iri, kind) {
            self.kinds.resize(self.forest.iri_count(), 0);
            self.kinds[iri.index()] |= 1 << kind as u8;
            self.declarations.push((iri, kind));
        }
    }

    pub fn is_declared(&self, iri: Iri, kind: Kind) -> bool {
        self.kinds.get(iri.index()).is_some_and(|kinds| kinds & 1 << kind as u8 != 0)
    }

    pub fn is_datatype(&self, iri: Iri) -> bool {
        self.is_declared(iri, Kind::Datatype) || self.forest.text(iri).starts_with(XSD)
    }

    /// Of several labels, the first in English or in no language is kept.
    pub fn label(&mut self, iri: Iri, label: Node) {
        let foreign =
            |node| self.forest.literal(node).map(|it| !it.language.is_empty() && !it.language.starts_with("en"));
        match (self.labels.get(&iri).and_then(|&known| foreign(known)), foreign(label)) {
            (None, Some(_)) | (Some(true), Some(false)) => {
                self.labels.insert(iri, label);
                self.has_new_labels = true;
            }
            _ => {}
        }
    }

    /// Each IRI that has a label, with it.
    pub fn labels(&self) -> impl Iterator<Item = (&str, &str)> {
        self.labels.iter().filter_map(|(&iri, &label)| Some((self.forest.text(iri), self.forest.literal(label)?.text)))
    }

    /// Adds an axiom, or with `Annotation` one of the ontology itself, and gives it for [`Self::annotate`].
    pub fn state(&mut self, keyword: Keyword, arguments: &[Node], span: Span) -> Node {
        let axiom = self.forest.apply(keyword, arguments);
        self.add(axiom, span);
        axiom
    }

    pub fn state_declaration(&mut self, iri: Iri, kind: Kind, span: Span) -> Node {
        let entity = self.forest.apply(kind.keyword(), &[Node::Iri(iri)]);
        self.state(Keyword::Declaration, &[entity], span)
    }

    /// Takes in any axiom. One that is not well formed counts as logical, for lowering to reject.
    pub fn add(&mut self, axiom: Node, span: Span) {
        use Keyword::*;
        match self.forest.open(axiom) {
            Some((Declaration, &[entity])) => match self.declared(entity) {
                Some((iri, kind)) => self.declare(iri, kind),
                None => return self.axioms.push((axiom, span)),
            },
            Some((AnnotationAssertion, &[Node::Iri(known::LABEL), Node::Iri(iri), label])) => self.label(iri, label),
            Some((AnnotationAssertion, [_, _, _]))
            | Some((
                Annotation | SubAnnotationPropertyOf | AnnotationPropertyDomain | AnnotationPropertyRange,
                [_, _],
            )) => {}
            _ => return self.axioms.push((axiom, span)),
        }
        self.notes.extend(self.keeps_annotations.then_some((axiom, span)));
    }

    /// What a tree such as `Class(:A)` declares.
    pub fn declared(&self, entity: Node) -> Option<(Iri, Kind)> {
        let (keyword, &[Node::Iri(iri)]) = self.forest.open(entity)? else { return None };
        Some((iri, kind_of(keyword)?))
    }

    pub fn annotation(&mut self, property: Node, value: Node) -> Node {
        self.forest.apply(Keyword::Annotation, &[property, value])
    }

    /// Adds to the annotations of an axiom or of an annotation. They are a set, and are kept sorted.
    pub fn annotate(&mut self, target: Node, annotations: &[Node]) {
        if self.keeps_annotations && !annotations.is_empty() {
            let mut all = [self.annotations(target), annotations].concat();
            all.sort_by(|&one, &other| self.texts(one).cmp(self.texts(other)));
            self.annotations.insert(target, self.forest.apply(Keyword::Group, &all));
        }
    }

    /// Those of the IRIs and the literals among the arguments.
    fn texts(&self, node: Node) -> impl Iterator<Item = &str> {
        self.forest.open(node).into_iter().flat_map(|(_, parts)| parts).filter_map(|&part| match part {
            Node::Iri(iri) => Some(self.forest.text(iri)),
            _ => self.forest.literal(part).map(|literal| literal.text),
        })
    }

    pub fn annotations(&self, target: Node) -> &[Node] {
        self.annotations.get(&target).and_then(|&group| self.forest.open(group)).map_or(&[], |(_, all)| all)
    }

    /// An application whose first arguments may be its annotations, as in functional syntax and OWL/XML.
    pub fn annotated(&mut self, keyword: Keyword, arguments: &[Node]) -> Node {
        let (annotations, arguments) = arguments.split_at(self.leading_annotations(arguments));
        let node = self.forest.apply(keyword, arguments);
        if !arguments.is_empty() {
            self.annotate(node, annotations);
        }
        node
    }

    pub fn leading_annotations(&self, arguments: &[Node]) -> usize {
        arguments.iter().take_while(|node| matches!(node, Node::Apply { keyword: Keyword::Annotation, .. })).count()
    }
}

/// The kind of entity that a keyword such as `Class` introduces.
pub(crate) fn kind_of(keyword: Keyword) -> Option<Kind> {
    Kind::ALL.into_iter().find(|kind| kind.keyword() == keyword)
}
