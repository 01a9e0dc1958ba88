//! Axioms as trees in the shape of functional syntax. Every OWL format is read into these.

use std::ops::Range;

use super::Keyword;
use super::vocabulary::{Iri, KNOWN};
use crate::kb::Texts;

/// A tree in a [`Forest`]. The first three kinds are also the terms of RDF.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Iri(Iri),
    Blank(u32),
    Literal(u32),
    Number(u32),
    Apply { keyword: Keyword, first: u32, count: u32 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Literal<'a> {
    pub text: &'a str,
    /// Empty if there is none.
    pub language: &'a str,
    pub datatype: Iri,
}

#[derive(Clone, Debug)]
struct StoredLiteral {
    text: Range<usize>,
    /// The language follows the text.
    end: usize,
    datatype: Iri,
}

#[derive(Clone, Debug)]
pub(crate) struct Forest {
    iris: Texts,
    arguments: Vec<Node>,
    literals: Vec<StoredLiteral>,
    characters: String,
    blanks: u32,
}

impl Default for Forest {
    fn default() -> Self {
        let mut iris = Texts::default();
        KNOWN.iter().for_each(|&(namespace, local)| _ = iris.intern(&[namespace, local].concat()));
        Self { iris, arguments: Vec::new(), literals: Vec::new(), characters: String::new(), blanks: 0 }
    }
}

impl Forest {
    pub fn intern(&mut self, text: &str) -> Iri {
        Iri(self.iris.intern(text))
    }

    pub fn find(&self, text: &str) -> Option<Iri> {
        self.iris.find(text).map(Iri)
    }

    pub fn text(&self, iri: Iri) -> &str {
        self.iris.text(iri.0)
    }

    pub fn iri_count(&self) -> usize {
        self.iris.len()
    }

    /// A blank node that no other is.
    pub fn blank(&mut self) -> Node {
        self.blanks += 1;
        Node::Blank(self.blanks)
    }

    pub fn add_literal(&mut self, literal: Literal<'_>) -> Node {
        let start = self.characters.len();
        self.characters.extend([literal.text, literal.language]);
        let (text, end) = (start..start + literal.text.len(), self.characters.len());
        self.literals.push(StoredLiteral { text, end, datatype: literal.datatype });
        Node::Literal(self.literals.len() as u32 - 1)
    }

    pub fn literal(&self, node: Node) -> Option<Literal<'_>> {
        let Node::Literal(index) = node else { return None };
        let StoredLiteral { ref text, end, datatype } = self.literals[index as usize];
        Some(Literal { text: &self.characters[text.clone()], language: &self.characters[text.end..end], datatype })
    }

    pub fn apply(&mut self, keyword: Keyword, arguments: &[Node]) -> Node {
        let first = self.arguments.len() as u32;
        self.arguments.extend_from_slice(arguments);
        Node::Apply { keyword, first, count: arguments.len() as u32 }
    }

    /// The keyword and the arguments of an application.
    pub fn open(&self, node: Node) -> Option<(Keyword, &[Node])> {
        let Node::Apply { keyword, first, count } = node else { return None };
        Some((keyword, &self.arguments[first as usize..][..count as usize]))
    }

    /// Whether two trees are written alike.
    pub fn is_same(&self, one: Node, other: Node) -> bool {
        match (self.open(one), self.open(other)) {
            (Some((first, these)), Some((second, those))) => {
                first == second
                    && these.len() == those.len()
                    && these.iter().zip(those).all(|(&a, &b)| self.is_same(a, b))
            }
            _ => one == other || self.literal(one).is_some_and(|literal| self.literal(other) == Some(literal)),
        }
    }
}

/// The blank nodes of one document, by their labels.
#[derive(Default)]
pub(crate) struct Blanks {
    labels: Texts,
    nodes: Vec<u32>,
}

impl Blanks {
    pub fn node(&mut self, label: &str, forest: &mut Forest) -> Node {
        let number = self.labels.intern(label) as usize;
        if number == self.nodes.len() {
            forest.blanks += 1;
            self.nodes.push(forest.blanks);
        }
        Node::Blank(self.nodes[number])
    }
}
