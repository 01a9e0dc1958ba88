//! Writes triples as Turtle.

use std::fmt::Write;

use super::names::{self, Names, is_illegal, plain};
use super::triples::{Notation, Pairs, Term};
use super::{Written, indentation, malformed};
use crate::ontology::{Draft, Forest, Iri, Literal, Node, vocabulary as known};

pub(super) struct Turtle<'a> {
    forest: &'a Forest,
    names: &'a Names<'a>,
    out: String,
}

impl<'a> Turtle<'a> {
    pub fn new(draft: &'a Draft<'a>, names: &'a Names<'a>) -> Self {
        let out =
            names.prefixes.iter().map(|(prefix, namespace)| format!("@prefix {prefix}: <{namespace}> .\n")).collect();
        Self { forest: &draft.ontology.forest, names, out }
    }

    fn iri(&mut self, iri: Iri) -> Written {
        if let Some((prefix, local)) = self.names.abbreviated(iri) {
            self.out.extend([prefix, ":", local]);
            return Ok(());
        }
        self.out.push('<');
        for character in self.names.absolute(iri)?.chars() {
            if is_illegal(character) { self.escape(character) } else { self.out.push(character) }
        }
        self.out.push('>');
        Ok(())
    }

    fn escape(&mut self, character: char) {
        let _ = write!(self.out, "\\u{:04X}", u32::from(character));
    }

    fn literal(&mut self, literal: Literal<'_>) -> Written {
        // The OWL API takes `\n` for the letter, so a line end stands as it is, in a long string.
        let quotes = if literal.text.contains('\n') { "\"\"\"" } else { "\"" };
        self.out.push_str(quotes);
        for character in literal.text.chars() {
            match character {
                '"' | '\\' => self.out.extend(['\\', character]),
                _ if character.is_control() && character != '\n' => self.escape(character),
                _ => self.out.push(character),
            }
        }
        self.out.push_str(quotes);
        if !literal.language.is_empty() {
            self.out.extend(["@", literal.language]);
        } else if literal.datatype != known::STRING {
            self.out.push_str("^^");
            self.iri(literal.datatype)?;
        }
        Ok(())
    }

    fn term(&mut self, term: &Term, depth: usize) -> Written {
        match *term {
            Term::Leaf(Node::Iri(iri)) => self.iri(iri)?,
            Term::Leaf(Node::Blank(number)) => names::blank(&mut self.out, number),
            Term::Leaf(node) => {
                self.forest.literal(node).map_or_else(malformed, |literal| self.literal(plain(literal)))?
            }
            Term::Number(number) => _ = write!(self.out, "\"{number}\"^^xsd:nonNegativeInteger"),
            Term::True => self.out.push_str("true"),
            Term::Shared(number) => _ = write!(self.out, "_:b{number}"),
            Term::Nested(ref pairs) => {
                self.out.push('[');
                self.pairs(pairs, depth + 1)?;
                self.out.push_str(" ]");
            }
            Term::List(ref items) => {
                self.out.push('(');
                for item in items {
                    self.out.push(' ');
                    self.term(item, depth)?;
                }
                self.out.push_str(" )");
            }
        }
        Ok(())
    }

    /// Each on a line of its own.
    fn pairs(&mut self, pairs: &Pairs, depth: usize) -> Written {
        for (index, (predicate, object)) in pairs.iter().enumerate() {
            self.out.extend([if index == 0 { "\n" } else { " ;\n" }, indentation(depth)]);
            if *predicate == known::TYPE {
                self.out.push('a')
            } else {
                self.iri(*predicate)?
            }
            self.out.push(' ');
            self.term(object, depth)?;
        }
        Ok(())
    }
}

impl Notation for Turtle<'_> {
    fn describe(&mut self, subject: Option<&Term>, pairs: &Pairs) -> Written {
        self.out.push('\n');
        match subject {
            Some(subject) => self.term(subject, 0)?,
            None => self.out.push_str("[]"),
        }
        self.pairs(pairs, 1).map(|()| self.out.push_str(" .\n"))
    }

    fn end(self) -> Written<String> {
        Ok(self.out)
    }
}
