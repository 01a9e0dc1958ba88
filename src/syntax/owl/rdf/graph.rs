//! The triples of one document, by subject.

use std::cell::Cell;

use crate::hash::Map;
use crate::ontology::vocabulary as known;
use crate::ontology::{Iri, Node, Prefixes};
use crate::run::Span;

pub(super) struct Triple {
    pub subject: Node,
    pub predicate: Iri,
    pub object: Node,
    pub span: Span,
    /// Whether the mapping has accounted for it.
    pub used: Cell<bool>,
}

pub(in crate::syntax::owl) struct Graph {
    /// In the order of the document.
    pub(super) triples: Vec<Triple>,
    /// The predicate and the number of each triple, sorted by subject and then by predicate.
    index: Vec<(Iri, u32)>,
    /// Where the row of each subject starts in the index, by its slot.
    starts: Vec<u32>,
    /// By the span of a triple, the nodes that carry the annotations of its axiom, each with a span of its own.
    pub(super) annotators: Map<Span, Vec<(Node, Span)>>,
    pub(super) prefixes: Prefixes,
    /// The node that stands for the ontology itself.
    pub(super) ontology: Option<Node>,
}

/// IRIs and blank nodes are numbered densely, and take turns. A literal is never a subject.
fn slot(node: Node) -> Option<usize> {
    match node {
        Node::Iri(iri) => Some(2 * iri.index()),
        Node::Blank(number) => Some(2 * number as usize + 1),
        _ => None,
    }
}

impl Graph {
    pub(super) fn new(triples: Vec<Triple>) -> Self {
        let slots = || triples.iter().map(|triple| slot(triple.subject).unwrap_or_default());
        // A counting sort, which leaves each entry of `starts` at the start of its row.
        let mut starts = vec![0_u32; slots().max().unwrap_or(0) + 2];
        slots().for_each(|slot| starts[slot] += 1);
        (1..starts.len()).for_each(|slot| starts[slot] += starts[slot - 1]);
        let mut index = vec![(known::TYPE, 0); triples.len()];
        for (number, slot) in slots().enumerate() {
            starts[slot] -= 1;
            index[starts[slot] as usize] = (triples[number].predicate, number as u32);
        }
        starts.windows(2).for_each(|row| index[row[0] as usize..row[1] as usize].sort_unstable());
        Self { triples, index, starts, annotators: Map::default(), prefixes: Prefixes::default(), ontology: None }
    }

    fn row(&self, subject: Node) -> &[(Iri, u32)] {
        let bounds = slot(subject).and_then(|slot| self.starts.get(slot..slot + 2));
        bounds.map_or(&[], |bounds| &self.index[bounds[0] as usize..bounds[1] as usize])
    }

    pub(super) fn about(&self, subject: Node) -> impl Iterator<Item = &Triple> {
        self.row(subject).iter().map(|entry| &self.triples[entry.1 as usize])
    }

    pub(super) fn said(&self, subject: Node, predicate: Iri) -> impl Iterator<Item = &Triple> {
        let row = self.row(subject);
        let rest = row[row.partition_point(|entry| entry.0 < predicate)..].iter();
        rest.take_while(move |entry| entry.0 == predicate).map(|entry| &self.triples[entry.1 as usize])
    }

    pub(super) fn object(&self, subject: Node, predicate: Iri) -> Option<Node> {
        self.said(subject, predicate).next().map(|triple| triple.object)
    }

    /// The first such object. Its triple and any repeats of it are marked as used.
    pub(super) fn take(&self, subject: Node, predicate: Iri) -> Option<Node> {
        let object = self.object(subject, predicate)?;
        self.said(subject, predicate).filter(|triple| triple.object == object).for_each(|triple| triple.used.set(true));
        Some(object)
    }

    /// The items of a list, unless it is broken or circular.
    pub(super) fn list(&self, mut cell: Node) -> Option<Vec<Node>> {
        // Brent's test for a cycle: the mark jumps ahead each time that the length has doubled.
        let (mut items, mut mark) = (Vec::new(), cell);
        while cell != Node::Iri(known::NIL) {
            items.push(self.take(cell, known::FIRST)?);
            cell = self.take(cell, known::REST).filter(|&next| next != mark)?;
            if items.len().is_power_of_two() {
                mark = cell;
            }
        }
        Some(items)
    }

    /// Marks as used all that is said of `node`, and of the lists below it.
    pub(super) fn discard(&self, node: Node) {
        let mut open = vec![node];
        while let Some(subject) = open.pop() {
            let fresh = self.about(subject).filter(|triple| !triple.used.replace(true));
            open.extend(
                fresh.map(|triple| triple.object).filter(|&object| self.object(object, known::FIRST).is_some()),
            );
        }
    }
}
