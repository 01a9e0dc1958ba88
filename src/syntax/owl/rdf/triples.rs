//! Collects the triples that a parser finds, each with a place of its own.

use std::cell::Cell;

use oxrdf::Term;

use super::graph::{Graph, Triple};
use super::{legacy, reification};
use crate::ontology::vocabulary as known;
use crate::ontology::{Blanks, Forest, Iri, Literal, Node, Prefixes};
use crate::run::{Budget, Span};
use crate::syntax::error::Result;
use crate::syntax::owl::remarks::Remarks;

pub(super) struct Triples<'a> {
    pub forest: &'a mut Forest,
    pub all: Vec<Triple>,
    pub prefixes: Prefixes,
    blanks: Blanks,
}

impl<'a> Triples<'a> {
    pub fn new(forest: &'a mut Forest) -> Self {
        Self { forest, all: Vec::new(), prefixes: Prefixes::default(), blanks: Blanks::default() }
    }

    pub fn add(&mut self, subject: Node, predicate: Iri, object: Node, mut span: Span) {
        // Spans tell axioms apart, so the triples of one line or tag end at different places.
        if let Some(last) = self.all.last().filter(|last| last.span.start == span.start) {
            span.end = last.span.end + 1;
        }
        self.all.push(Triple { subject, predicate, object, span, used: Cell::new(false) });
    }

    /// Adds what one of Oxigraph's parsers has found. Named graphs are merged, as the OWL API merges them.
    pub fn add_quad(&mut self, quad: oxrdf::Quad, span: Span) {
        let predicate = self.forest.intern(quad.predicate.as_str());
        let [subject, object] = [quad.subject.into(), quad.object].map(|term| match term {
            Term::NamedNode(iri) => Node::Iri(self.forest.intern(iri.as_str())),
            Term::BlankNode(blank) => self.blank(blank.as_str()),
            Term::Literal(literal) => {
                let datatype = self.forest.intern(literal.datatype().as_str());
                self.literal(literal.value(), literal.language().unwrap_or(""), Some(datatype))
            }
        });
        self.add(subject, predicate, object, span);
    }

    /// The parsers give them in an order that changes from run to run.
    pub fn define_prefixes<'p>(&mut self, prefixes: impl Iterator<Item = (&'p str, &'p str)>) {
        let mut prefixes: Vec<_> = prefixes.collect();
        prefixes.sort_unstable();
        prefixes.into_iter().for_each(|(prefix, namespace)| self.prefixes.define(prefix, namespace));
    }

    pub fn blank(&mut self, label: &str) -> Node {
        self.blanks.node(label, self.forest)
    }

    pub fn fresh(&mut self) -> Node {
        self.forest.blank()
    }

    /// A datatype overrides the language, unless it is one of those for texts with a language.
    pub fn literal(&mut self, text: &str, language: &str, datatype: Option<Iri>) -> Node {
        let (language, datatype) = match datatype {
            None | Some(known::LANG_STRING | known::PLAIN_LITERAL) if !language.is_empty() => (language, known::STRING),
            _ => ("", datatype.unwrap_or(known::STRING)),
        };
        self.forest.add_literal(Literal { text, language, datatype })
    }

    pub fn finish(mut self, remarks: &mut Remarks, budget: &Budget) -> Result<Graph> {
        legacy::modernise(&mut self.all, self.forest, remarks);
        let mut graph = reification::link(Graph::new(self.all), self.forest, remarks, budget)?;
        graph.prefixes = self.prefixes;
        Ok(graph)
    }
}
