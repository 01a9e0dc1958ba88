//! The names and literals of Manchester syntax.

use super::cursor::{Cursor, Token};
use crate::ontology::namespaces::XSD;
use crate::ontology::{Dictionary, Iri, Kind, Literal, Node, vocabulary as known};
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri;
use crate::syntax::text::unquote_owl;

pub(super) const PROPERTY: &[Kind] = &[Kind::ObjectProperty, Kind::DataProperty];

impl Cursor<'_> {
    fn dictionary(&self) -> Option<Dictionary<'_>> {
        self.typed.map(|vocabulary| Dictionary { ontology: Some(self.ontology), vocabulary })
    }

    /// Whether a bare word is the name of something.
    pub fn is_name_of_entity(&self, word: &str) -> bool {
        match self.dictionary() {
            _ if word.ends_with(':') => false,
            Some(dictionary) => dictionary.find(word, &Kind::ALL).is_ok(),
            None => {
                let iri =
                    self.prefixes.namespace("").and_then(|start| self.ontology.forest.find(&[start, word].concat()));
                iri.is_some_and(|iri| Kind::ALL.iter().any(|&kind| self.ontology.is_declared(iri, kind)))
            }
        }
    }

    pub fn is_a(&self, node: Node, kind: Kind) -> bool {
        let Node::Iri(iri) = node else { return false };
        self.ontology.is_declared(iri, kind)
            || self.dictionary().is_some_and(|it| it.has(self.ontology.forest.text(iri), kind))
    }

    /// Whether a property has literals for values, if its declarations tell.
    pub fn takes_data(&self, property: Node) -> Option<bool> {
        let is_object = self.is_a(property, Kind::ObjectProperty) || !matches!(property, Node::Iri(_));
        (is_object != self.is_a(property, Kind::DataProperty)).then_some(!is_object)
    }

    /// A name may be a number, as `1984` is.
    pub fn is_at_name(&self) -> bool {
        matches!(self.at.token, Token::FullIri | Token::Quoted | Token::Number)
            || self.at.token == Token::Word && !self.text().ends_with(':')
    }

    pub fn is_at_literal(&self) -> bool {
        matches!(self.at.token, Token::Text | Token::Number) || self.is("true") || self.is("false")
    }

    /// `kinds` are those that a label may stand for here.
    pub fn iri(&mut self, kinds: &[Kind]) -> Result<Iri> {
        let (text, span) = (self.text(), self.span());
        let iri = match (self.at.token, self.dictionary()) {
            _ if !self.is_at_name() => return Err(self.unexpected("a name")),
            (Token::FullIri, _) => self.ontology.forest.intern(&text[1..text.len() - 1]),
            (_, Some(dictionary)) => {
                let name = dictionary.find_or_coin(text, kinds).map_err(|cause| Fault::input(span, cause))?;
                self.ontology.forest.intern(&name)
            }
            (Token::Quoted, None) if !self.is_name_of_entity(text) => {
                return Err(Fault::syntax(
                    span,
                    "in a file, a label in single quotes does not stand for a name: write the name",
                ));
            }
            _ => self.ontology.forest.intern(iri::expand(&mut self.prefixes, text, span)?),
        };
        self.advance().map(|_| iri)
    }

    pub fn name(&mut self, kinds: &[Kind]) -> Result<Node> {
        self.iri(kinds).map(Node::Iri)
    }

    pub fn class_name(&mut self) -> Result<Node> {
        let built_in =
            [("Thing", known::THING), ("Nothing", known::NOTHING)].into_iter().find(|row| row.0 == self.text());
        let Some((_, class)) = built_in.filter(|row| !self.is_name_of_entity(row.0)) else {
            return self.name(&[Kind::Class]);
        };
        self.depart("`Thing` or `Nothing` without `owl:`");
        self.advance().map(|_| Node::Iri(class))
    }

    /// Protégé shows the built-in datatypes without their prefixes.
    pub fn datatype(&mut self) -> Result<Iri> {
        let (word, is_bare) = (self.text(), self.at.token == Token::Word && self.typed.is_some());
        let is_built_in = || crate::concrete::Restriction::new(&[XSD, word].concat(), Vec::new()).is_ok();
        match word {
            "integer" | "decimal" | "float" | "string" => self.advance().map(|name| self.xsd(name)),
            "Literal" if is_bare && !self.is_name_of_entity(word) => self.advance().map(|_| known::LITERAL),
            _ if is_bare && is_built_in() && !self.is_name_of_entity(word) => self.advance().map(|name| self.xsd(name)),
            _ => self.iri(&[Kind::Datatype]),
        }
    }

    pub fn xsd(&mut self, name: &str) -> Iri {
        self.ontology.forest.intern(&[XSD, name].concat())
    }

    pub fn individual(&mut self) -> Result<Node> {
        self.resource(&[Kind::Individual])
    }

    /// A name, or an anonymous individual.
    pub fn resource(&mut self, kinds: &[Kind]) -> Result<Node> {
        match self.text() {
            label if label.starts_with("_:") => {
                self.advance().map(|_| self.blanks.node(label, &mut self.ontology.forest))
            }
            _ => self.name(kinds),
        }
    }

    /// A literal or an individual, as a value of `property`.
    pub fn value_of(&mut self, property: Node) -> Result<Node> {
        let is_name = self.takes_data(property) == Some(false) && self.at.token != Token::Text;
        if self.is_at_literal() && !is_name { self.literal() } else { self.individual() }
    }

    pub fn literal(&mut self) -> Result<Node> {
        if !self.is_at_literal() {
            return Err(self.unexpected("a literal"));
        }
        let (token, text) = (self.at.token, self.advance()?);
        let (text, language, datatype) = match token {
            Token::Text if self.at.token == Token::Language => {
                (unquote_owl(text), &self.advance()?[1..], known::STRING)
            }
            Token::Text => (unquote_owl(text), "", if self.eat("^^")? { self.datatype()? } else { known::STRING }),
            Token::Word => (text.to_ascii_lowercase().into(), "", known::BOOLEAN),
            _ if text.ends_with(['f', 'F']) => {
                (text[..text.len() - 1].replace("Infinity", "INF").into(), "", self.xsd("float"))
            }
            _ if text.contains(['e', 'E']) => (text.into(), "", self.xsd("double")),
            _ => (text.into(), "", self.xsd(if text.contains('.') { "decimal" } else { "integer" })),
        };
        Ok(self.ontology.forest.add_literal(Literal { text: &text, language, datatype }))
    }

    /// The bound of a facet. To the OWL API, a bare one is of the datatype that is restricted.
    pub fn bound(&mut self, datatype: Iri) -> Result<Node> {
        let is_floating = ["float", "double"].iter().any(|name| self.xsd(name) == datatype);
        let is_bare = match self.at.token {
            Token::Number => is_floating && !self.text().ends_with(['f', 'F']),
            token => token == Token::Word && !self.is_at_literal(),
        };
        if !is_bare {
            return self.literal();
        }
        self.advance().map(|text| self.ontology.forest.add_literal(Literal { text, language: "", datatype }))
    }
}
