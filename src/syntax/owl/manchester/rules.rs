//! SWRL rules as the OWL API and Protégé write them: `Person(?p), age(?p, ?a), swrlb:lessThan(?a, 18) -> Minor(?p)`.

use super::cursor::{Cursor, Token};
use super::words::VARIABLES;
use crate::concrete::BuiltIn;
use crate::ontology::Keyword::*;
use crate::ontology::namespaces::SWRLB;
use crate::ontology::{Kind, Node};
use crate::syntax::error::Result;

impl<'a> Cursor<'a> {
    /// The body and the head.
    pub fn rule(&mut self) -> Result<[Node; 2]> {
        let body = self.atoms()?;
        if self.text() != "-" || self.next_text() != ">" {
            return Err(self.unexpected("`,` or `->`"));
        }
        let head = self.advance().and_then(|_| self.advance()).and_then(|_| self.atoms())?;
        Ok([self.apply(Body, &body), self.apply(Head, &head)])
    }

    fn atoms(&mut self) -> Result<Vec<Node>> {
        let (mut atoms, mut more) = (Vec::new(), self.text() != "-" && !self.is_at_frame());
        while more {
            atoms.push(self.atom()?);
            more = self.eat(",")? || self.eat("^")?;
        }
        Ok(atoms)
    }

    fn atom(&mut self) -> Result<Node> {
        let word = self.text().trim_start_matches("owl:");
        let is_free = self.next_text() == "(" && !self.is_name_of_entity(self.text());
        let identities = [("SameAs", SameIndividualAtom), ("DifferentFrom", DifferentIndividualsAtom)];
        let (keyword, predicate) =
            if let Some(row) = identities.iter().find(|row| is_free && row.0.eq_ignore_ascii_case(word)) {
                (row.1, self.advance().map(|_| None)?)
            } else if let Some(name) = self.built_in().filter(|_| is_free) {
                self.advance()?;
                (BuiltInAtom, Some(Node::Iri(self.ontology.forest.intern(&[SWRLB, name].concat()))))
            } else if self.is_at_data() {
                (DataRangeAtom, Some(self.data_range()?))
            } else if self.is_at_inverse() {
                (ObjectPropertyAtom, Some(self.property()?))
            } else if self.is_at_name() && self.next_text() == "(" && !self.is("not") {
                return self.named_atom();
            } else {
                (ClassAtom, Some(self.description()?))
            };
        let terms = self.terms(matches!(keyword, BuiltInAtom | DataRangeAtom))?;
        Ok(self.apply(keyword, &predicate.into_iter().chain(terms).collect::<Vec<_>>()))
    }

    /// The OWL API writes `swrlb:` without declaring it. Those that we know need no prefix.
    fn built_in(&self) -> Option<&'a str> {
        let prefixed = self.text().strip_prefix("swrlb:").filter(|_| self.prefixes.namespace("swrlb").is_none());
        prefixed.or(Some(self.text()).filter(|&word| BuiltIn::named(&[SWRLB, word].concat()).is_some()))
    }

    /// A name with a prefix that is declared as nothing else is a built-in.
    fn named_atom(&mut self) -> Result<Node> {
        let is_prefixed = self.text().trim_start_matches(':').contains(':') && self.at.token != Token::Quoted;
        let name = self.name(&[Kind::Class, Kind::ObjectProperty, Kind::DataProperty])?;
        let (is_class, takes_data) = (self.is_a(name, Kind::Class), self.takes_data(name));
        let is_property = self.is_a(name, Kind::ObjectProperty) || takes_data.is_some();
        let terms = self.terms(takes_data.unwrap_or(!is_class))?;
        let keyword = match terms[..] {
            _ if is_prefixed && !is_class && !is_property => BuiltInAtom,
            [_] => ClassAtom,
            [_, Node::Literal(_)] => DataPropertyAtom,
            [_, _] if takes_data == Some(true) => DataPropertyAtom,
            [_, _] => ObjectPropertyAtom,
            _ => BuiltInAtom,
        };
        Ok(self.apply(keyword, &[&[name], &terms[..]].concat()))
    }

    /// A number is a literal if the atom `takes_data`, and else the name of an individual.
    fn terms(&mut self, takes_data: bool) -> Result<Vec<Node>> {
        self.expect("(")?;
        let terms = self.separated(",", |cursor| match cursor.text().strip_prefix('?') {
            Some(name) => cursor.variable(name),
            None if cursor.is_at_literal() && (takes_data || cursor.at.token == Token::Text) => cursor.literal(),
            None => cursor.individual(),
        });
        self.closed(terms, ")")
    }

    fn variable(&mut self, name: &str) -> Result<Node> {
        self.advance()?;
        let iri = match name {
            "" if self.at.token == Token::FullIri => self.iri(&[])?,
            "" => return Err(self.unexpected("the name of a variable")),
            _ => self.ontology.forest.intern(&[VARIABLES, name].concat()),
        };
        Ok(self.apply(Variable, &[Node::Iri(iri)]))
    }
}
