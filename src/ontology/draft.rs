//! One document, put together for writing.
//!
//! Its axioms are sorted by what they are about and then by their text, so that the order of the input plays no part
//! and two releases of an ontology differ only where their axioms do.

use std::cmp::Ordering;

use super::namespaces::standard_name;
use super::{Header, Iri, Keyword, Kind, Node, Ontology};
use crate::hash::{Map, Set};
use crate::run::Span;

pub(crate) struct Draft<'a> {
    pub ontology: &'a Ontology,
    pub header: Header,
    /// Those of the ontology itself.
    pub annotations: Vec<Node>,
    /// Each once.
    pub axioms: Vec<Item>,
    /// The entities that the axioms use, in order, each with whether this document declares it.
    pub entities: Vec<(Kind, Iri, bool)>,
    /// By IRI, its place in the alphabet.
    ranks: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(crate) struct Item {
    pub axiom: Node,
    pub span: Span,
    /// What the axiom is about, and as what, if that is known.
    pub subject: Option<Node>,
    pub kind: Option<Kind>,
}

impl<'a> Draft<'a> {
    /// The documents that were given as premises, under the header of the first. Unless `merges`, what they import
    /// stays an import.
    pub fn new(ontology: &'a Ontology, merges: bool) -> Self {
        let is_given = |file: u32| ontology.premises.iter().any(|files| files.start == file);
        let is_written =
            |file| if merges { ontology.premises.iter().any(|it| it.contains(&file)) } else { is_given(file) };
        let mut headers = ontology.headers.iter().filter(|(file, _)| is_written(*file));
        let (first, mut header) = headers.next().cloned().unwrap_or_default();
        for (_, other) in headers {
            header.prefixes.inherit(&other.prefixes);
            header.imports.extend(&other.imports);
        }
        let mut seen = Set::default();
        header.imports.retain(|&(iri, _)| !merges && seen.insert(iri));
        let ranks = ranks(ontology);
        let mut draft =
            Self { ontology, header, annotations: Vec::new(), axioms: Vec::new(), entities: Vec::new(), ranks };
        for &(axiom, span) in ontology.notes.iter().chain(&ontology.axioms).filter(|(_, span)| is_written(span.file)) {
            if let Node::Apply { keyword: Keyword::Annotation, .. } = axiom {
                draft.annotations.extend((span.file == first).then_some(axiom));
            } else {
                let (subject, kind) = ontology.subject(axiom).unzip();
                draft.axioms.push(Item { axiom, span, subject, kind: kind.flatten() });
            }
        }
        draft.find_entities();
        draft.sort();
        draft
    }

    /// Whether a reader can tell the kind of an entity without a declaration that we add.
    pub fn is_known(&self, iri: Iri, kind: Kind) -> bool {
        self.ontology.is_declared(iri, kind) || standard_name(self.ontology.forest.text(iri)).is_some()
    }

    fn find_entities(&mut self) {
        let mut declared = Map::<(Kind, Iri), bool>::default();
        for node in self.axioms.iter().map(|item| item.axiom).chain(self.annotations.iter().copied()) {
            self.ontology.all_entities(node, &mut |iri, kind| _ = declared.entry((kind, iri)).or_default());
            if let Some((Keyword::Declaration, &[entity])) = self.ontology.forest.open(node) {
                declared.extend(self.ontology.declared(entity).map(|(iri, kind)| ((kind, iri), true)));
            }
        }
        for item in self.axioms.iter_mut().filter(|item| item.kind.is_none()) {
            let Some(Node::Iri(iri)) = item.subject else { continue };
            let is_used = |&kind: &Kind| declared.contains_key(&(kind, iri));
            let is_declared = |&kind: &Kind| self.ontology.is_declared(iri, kind);
            item.kind = Kind::ALL.into_iter().find(is_used).or_else(|| Kind::ALL.into_iter().find(is_declared));
        }
        self.entities = declared.into_iter().map(|((kind, iri), is_declared)| (kind, iri, is_declared)).collect();
        self.entities.sort_unstable_by_key(|&(kind, iri, _)| (section(Some(kind)), self.ranks[iri.index()]));
    }

    fn sort(&mut self) {
        let (mut axioms, mut annotations) = (std::mem::take(&mut self.axioms), std::mem::take(&mut self.annotations));
        let place = |item: &Item| match item.subject {
            Some(Node::Iri(iri)) => (0, section(item.kind), self.ranks[iri.index()]),
            Some(Node::Blank(number)) => (1, 0, number),
            Some(_) => (2, section(item.kind), 0),
            None => (3, 0, 0),
        };
        axioms.sort_by(|one, other| {
            place(one).cmp(&place(other)).then_with(|| self.compare_annotated(one.axiom, other.axiom))
        });
        axioms.dedup_by(|one, other| self.compare_annotated(one.axiom, other.axiom).is_eq());
        annotations.sort_by(|&one, &other| self.compare_annotated(one, other));
        (self.axioms, self.annotations) = (axioms, annotations);
    }

    fn compare_annotated(&self, one: Node, other: Node) -> Ordering {
        let annotations = |node| self.ontology.annotations(node);
        self.compare(one, other)
            .then_with(|| lexicographic(annotations(one), annotations(other), |a, b| self.compare_annotated(a, b)))
    }

    /// An order on trees by their text, in which declarations come first and annotations next.
    fn compare(&self, one: Node, other: Node) -> Ordering {
        let forest = &self.ontology.forest;
        let top = |node| match node {
            Node::Iri(iri) => (0, self.ranks[iri.index()]),
            Node::Blank(number) => (1, number),
            Node::Number(number) => (2, number),
            Node::Literal(_) => (3, 0),
            Node::Apply { keyword: Keyword::Declaration, .. } => (4, 0),
            Node::Apply { keyword: Keyword::AnnotationAssertion, .. } => (5, 0),
            Node::Apply { keyword, .. } => (6, keyword as u32),
        };
        let literal = |node| forest.literal(node).map(|it| (it.text, it.language, self.ranks[it.datatype.index()]));
        let arguments = |node| forest.open(node).map_or(&[][..], |(_, arguments)| arguments);
        (top(one).cmp(&top(other)))
            .then_with(|| literal(one).cmp(&literal(other)))
            .then_with(|| lexicographic(arguments(one), arguments(other), |a, b| self.compare(a, b)))
    }
}

fn lexicographic(one: &[Node], other: &[Node], compare: impl Fn(Node, Node) -> Ordering) -> Ordering {
    let mut orders = one.iter().zip(other).map(|(&a, &b)| compare(a, b));
    orders.find(|order| order.is_ne()).unwrap_or(one.len().cmp(&other.len()))
}

/// Properties come before classes, and those before individuals, as editors have them.
fn section(kind: Option<Kind>) -> u8 {
    match kind {
        Some(Kind::AnnotationProperty) => 0,
        Some(Kind::Datatype) => 1,
        Some(Kind::ObjectProperty) => 2,
        Some(Kind::DataProperty) => 3,
        Some(Kind::Class) => 4,
        Some(Kind::Individual) => 5,
        None => 6,
    }
}

fn ranks(ontology: &Ontology) -> Vec<u32> {
    let mut iris: Vec<_> = (0..ontology.forest.iri_count() as u32).map(Iri).collect();
    iris.sort_unstable_by_key(|&iri| ontology.forest.text(iri));
    let mut ranks = vec![0; iris.len()];
    iris.iter().zip(0..).for_each(|(iri, rank)| ranks[iri.index()] = rank);
    ranks
}
