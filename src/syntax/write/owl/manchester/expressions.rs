//! Class expressions, data ranges and the atoms of rules.

use std::fmt::Write;

use crate::ontology::Keyword::{self, *};
use crate::ontology::namespaces::{RDF, XSD};
use crate::ontology::{Iri, Kind, Literal, Node, Ontology, local_name, vocabulary as known};
use crate::syntax::owl::manchester::{COMPARISONS, RESTRICTIONS, VARIABLES};
use crate::syntax::write::owl::names::{self, Spelling};
use crate::syntax::write::owl::{Written, cannot, malformed};

pub(super) struct Text<'a> {
    pub ontology: &'a Ontology,
    pub spell: Spelling<'a>,
    pub out: &'a mut String,
    /// Whether a variable goes by the last part of its IRI, whatever the rest is.
    pub is_brief: bool,
}

impl Text<'_> {
    pub fn push(&mut self, text: &str) {
        self.out.push_str(text);
    }

    /// `kind` is what the node names, if it is an IRI.
    pub fn expression(&mut self, node: Node, kind: Option<Kind>) -> Written {
        let forest = &self.ontology.forest;
        match (node, forest.open(node), forest.literal(node)) {
            (Node::Iri(iri), ..) => (self.spell)(self.out, iri, kind),
            (Node::Blank(number), ..) => names::blank(self.out, number),
            (Node::Number(number), ..) => _ = write!(self.out, "{number}"),
            (_, Some((keyword, arguments)), _) => return self.application(keyword, arguments, kind),
            (.., literal) => literal.into_iter().for_each(|literal| self.literal(literal)),
        }
        Ok(())
    }

    pub fn separated(&mut self, nodes: &[Node], separator: &str, kind: Option<Kind>) -> Written {
        for (index, &node) in nodes.iter().enumerate() {
            self.push(if index == 0 { "" } else { separator });
            if [" and ", " or "].contains(&separator) {
                self.operand(node, kind)
            } else {
                self.expression(node, kind)
            }?;
        }
        Ok(())
    }

    /// In brackets unless it is closed in itself, so that no reader has to know a precedence.
    pub fn operand(&mut self, node: Node, kind: Option<Kind>) -> Written {
        let is_open = |keyword| !matches!(keyword, ObjectOneOf | DataOneOf | DatatypeRestriction | ObjectInverseOf);
        match node {
            Node::Apply { keyword, .. } if is_open(keyword) => self.between("(", &[node], kind, ")"),
            _ => self.expression(node, kind),
        }
    }

    fn between(&mut self, open: &str, nodes: &[Node], kind: Option<Kind>, close: &str) -> Written {
        self.push(open);
        self.separated(nodes, ", ", kind).map(|()| self.push(close))
    }

    fn application(&mut self, keyword: Keyword, arguments: &[Node], outer: Option<Kind>) -> Written {
        let kind = keyword.kind_at(0);
        let constant = match (keyword, arguments) {
            (ObjectIntersectionOf, []) => "owl:Thing",
            (ObjectUnionOf | ObjectOneOf, []) => "owl:Nothing",
            (DataIntersectionOf, []) => "rdfs:Literal",
            (DataUnionOf | DataOneOf, []) => "not rdfs:Literal",
            (ObjectIntersectionOf | DataIntersectionOf, _) => return self.separated(arguments, " and ", kind),
            (ObjectUnionOf | DataUnionOf, _) => return self.separated(arguments, " or ", kind),
            (ObjectOneOf | DataOneOf, _) => return self.between("{", arguments, kind, "}"),
            (ObjectInverseOf, [_]) => return self.between("inverse (", arguments, kind, ")"),
            (ObjectPropertyChain, _) => return self.separated(arguments, " o ", kind),
            (Group | Body | Head, _) => return self.separated(arguments, ", ", outer),
            (ObjectComplementOf | DataComplementOf, &[inner]) => {
                self.push("not ");
                return self.operand(inner, kind);
            }
            (DatatypeRestriction, &[Node::Iri(datatype), ref facets @ ..]) => return self.restricted(datatype, facets),
            _ => return self.restriction(keyword, arguments),
        };
        self.push(constant);
        Ok(())
    }

    fn restriction(&mut self, keyword: Keyword, arguments: &[Node]) -> Written {
        let Some(&(word, ..)) = RESTRICTIONS.iter().find(|row| row.1 == keyword || row.2 == keyword) else {
            return self.atom(keyword, arguments);
        };
        let (number, property, filler) = match *arguments {
            [number @ Node::Number(_), property, ref filler @ ..] => (Some(number), property, filler),
            [property, ref filler @ ..] => (None, property, filler),
            [] => return malformed(),
        };
        if filler.len() > 1 {
            return cannot("a data range for several properties at once");
        }
        let at = number.iter().len();
        self.expression(property, keyword.kind_at(at))?;
        self.out.extend([" ", word]);
        for &part in number.iter().chain(filler) {
            self.push(" ");
            self.operand(part, keyword.kind_at(at + 1))?;
        }
        Ok(())
    }

    fn atom(&mut self, keyword: Keyword, arguments: &[Node]) -> Written {
        let terms = match (keyword, arguments) {
            (Variable, &[Node::Iri(iri)]) => {
                self.variable(iri);
                return Ok(());
            }
            (SameIndividualAtom | DifferentIndividualsAtom, _) => {
                self.push(if keyword == SameIndividualAtom { "SameAs" } else { "DifferentFrom" });
                arguments
            }
            // The OWL API takes only a name for the property of an atom.
            (ObjectPropertyAtom, &[property, one, other]) if self.ontology.uninverted(property).1 => {
                return self.atom(keyword, &[self.ontology.uninverted(property).0, other, one]);
            }
            (
                ClassAtom | DataRangeAtom | ObjectPropertyAtom | DataPropertyAtom | BuiltInAtom,
                [predicate, terms @ ..],
            ) => {
                self.operand(*predicate, keyword.kind_at(0))?;
                terms
            }
            _ => return malformed(),
        };
        self.between("(", terms, Some(Kind::Individual), ")")
    }

    fn variable(&mut self, iri: Iri) {
        let text = self.ontology.forest.text(iri);
        let is_word = |name: &&str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        self.push("?");
        match self.is_brief.then(|| local_name(text)).or(text.strip_prefix(VARIABLES)).filter(is_word) {
            Some(name) => self.push(name),
            None => names::bracketed(self.out, text),
        }
    }

    fn restricted(&mut self, datatype: Iri, facets: &[Node]) -> Written {
        let forest = &self.ontology.forest;
        (self.spell)(self.out, datatype, Some(Kind::Datatype));
        for (index, pair) in facets.chunks(2).enumerate() {
            let &[Node::Iri(facet), bound] = pair else { return malformed() };
            let Some(bound) = forest.literal(bound) else { return malformed() };
            self.push(if index == 0 { "[" } else { ", " });
            let text = forest.text(facet);
            match text.strip_prefix(XSD).or(text.strip_prefix(RDF).filter(|&name| name == "langRange")) {
                Some(name) if name.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
                    self.push(COMPARISONS.iter().find(|row| row.1 == name).map_or(name, |row| row.0));
                }
                _ => names::bracketed(self.out, text),
            }
            self.push(" ");
            // To the OWL API, a bare bound is of the datatype that is restricted.
            if bound.datatype == datatype { self.literal(bound) } else { names::literal(self.out, bound, self.spell) }
        }
        self.push(if facets.is_empty() { "" } else { "]" });
        Ok(())
    }

    /// Bare where every reader gets the same text and datatype back.
    fn literal(&mut self, literal: Literal<'_>) {
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let is_bare = match self.ontology.forest.text(literal.datatype).strip_prefix(XSD) {
            _ if literal.datatype == known::BOOLEAN => ["true", "false"].contains(&literal.text),
            Some("integer") => literal.text.parse::<i32>().is_ok_and(|number| number.to_string() == literal.text),
            Some("decimal") => {
                literal.text.split_once('.').is_some_and(|(whole, part)| is_digits(whole) && is_digits(part))
            }
            _ => false,
        };
        if is_bare { self.push(literal.text) } else { names::literal(self.out, literal, self.spell) }
    }
}
