//! The triples of one document, by subject.

use std::cell::Cell;

use crate::hash::Map;
use crate::run::Span;
use crate::syntax::owl::tree::Node;
use crate::syntax::owl::vocabulary::{self as known, Iri};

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
    /// Sorted by predicate.
    by_subject: Map<Node, smallvec::SmallVec<[u32; 4]>>,
}

impl Graph {
    pub(super) fn new(triples: Vec<Triple>) -> Self {
        let mut graph = Self { triples, by_subject: Map::default() };
        for (index, triple) in graph.triples.iter().enumerate() {
            graph.by_subject.entry(triple.subject).or_default().push(index as u32);
        }
        for row in graph.by_subject.values_mut() {
            row.sort_by_key(|&index| graph.triples[index as usize].predicate);
        }
        graph
    }

    pub(super) fn about(&self, subject: Node) -> impl Iterator<Item = &Triple> {
        self.by_subject.get(&subject).into_iter().flatten().map(|&index| &self.triples[index as usize])
    }

    pub(super) fn said(&self, subject: Node, predicate: Iri) -> impl Iterator<Item = &Triple> {
        let row = self.by_subject.get(&subject).map_or(&[][..], |row| row);
        let start = row.partition_point(|&index| self.triples[index as usize].predicate < predicate);
        let rest = row[start..].iter().map(|&index| &self.triples[index as usize]);
        rest.take_while(move |triple| triple.predicate == predicate)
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
