//! The class expressions and data ranges of Manchester syntax.

use super::cursor::{Cursor, Token};
use crate::ontology::Keyword::{self, *};
use crate::ontology::{Kind, Node};
use crate::syntax::error::Result;
use crate::syntax::iri::RDF;
use crate::syntax::limits;
use crate::syntax::owl::number::cardinality;

/// Each word that follows a property, with what it makes of an object property and of a data property.
const RESTRICTIONS: [(&str, Keyword, Keyword); 7] = [
    ("some", ObjectSomeValuesFrom, DataSomeValuesFrom),
    ("only", ObjectAllValuesFrom, DataAllValuesFrom),
    ("value", ObjectHasValue, DataHasValue),
    ("Self", ObjectHasSelf, ObjectHasSelf),
    ("min", ObjectMinCardinality, DataMinCardinality),
    ("max", ObjectMaxCardinality, DataMaxCardinality),
    ("exactly", ObjectExactCardinality, DataExactCardinality),
];

impl Cursor<'_> {
    pub fn description(&mut self) -> Result<Node> {
        let conjunction = |cursor: &mut Self| {
            let mut parts = vec![cursor.nested(Self::primary)?];
            while cursor.eat("and")? || cursor.eat("that")? {
                parts.push(cursor.nested(Self::primary)?);
            }
            Ok(cursor.joined(ObjectIntersectionOf, &parts))
        };
        self.separated("or", conjunction).map(|parts| self.joined(ObjectUnionOf, &parts))
    }

    pub fn data_range(&mut self) -> Result<Node> {
        let conjunction = |cursor: &mut Self| {
            let parts = cursor.separated("and", |cursor| cursor.nested(Self::data_primary))?;
            Ok(cursor.joined(DataIntersectionOf, &parts))
        };
        self.separated("or", conjunction).map(|parts| self.joined(DataUnionOf, &parts))
    }

    fn joined(&mut self, keyword: Keyword, parts: &[Node]) -> Node {
        if let [only] = *parts { only } else { self.apply(keyword, parts) }
    }

    pub fn nested<T>(&mut self, read: fn(&mut Self) -> Result<T>) -> Result<T> {
        limits::nesting(self.depth, self.span())?;
        self.depth += 1;
        let node = read(self);
        self.depth -= 1;
        node
    }

    fn closed<T>(&mut self, inside: Result<T>, bracket: &str) -> Result<T> {
        inside.and_then(|inside| self.expect(bracket).map(|()| inside))
    }

    fn primary(&mut self) -> Result<Node> {
        let follows_property = |word| RESTRICTIONS.iter().any(|row| row.0 == word);
        if self.eat("not")? {
            self.nested(Self::primary).map(|inner| self.apply(ObjectComplementOf, &[inner]))
        } else if self.eat("(")? {
            let inside = self.description();
            self.closed(inside, ")")
        } else if self.eat("{")? {
            let names = self.separated(",", Self::individual);
            self.closed(names, "}").map(|names| self.apply(ObjectOneOf, &names))
        } else if self.text() == "inverse" || follows_property(self.next_text()) {
            self.restriction()
        } else if self.is_at_name() {
            self.name()
        } else {
            Err(self.unexpected("a class expression"))
        }
    }

    pub fn property(&mut self) -> Result<Node> {
        if self.eat("inverse")? {
            self.nested(Self::property).map(|inner| self.apply(ObjectInverseOf, &[inner]))
        } else if self.eat("(")? {
            let inside = self.nested(Self::property);
            self.closed(inside, ")")
        } else {
            self.name()
        }
    }

    pub fn is_data_property(&self, property: Node) -> bool {
        matches!(property, Node::Iri(iri) if self.ontology.is_declared(iri, Kind::DataProperty))
    }

    fn restriction(&mut self) -> Result<Node> {
        let property = self.property()?;
        let row = RESTRICTIONS.iter().find(|row| row.0 == self.text());
        let &(word, for_objects, for_data) =
            row.ok_or_else(|| self.unexpected("`some`, `only`, `value`, `min`, `max` or `exactly`"))?;
        self.advance()?;
        let counts = matches!(word, "min" | "max" | "exactly");
        let (span, mut arguments) = (self.span(), vec![property]);
        if counts {
            arguments.insert(0, cardinality(self.advance()?, span)?);
        }
        let is_object = matches!(property, Node::Iri(iri) if self.ontology.is_declared(iri, Kind::ObjectProperty));
        let data = if is_object == self.is_data_property(property) { self.is_at_data() } else { !is_object };
        let has_filler =
            ["(", "{"].contains(&self.text()) || self.is_at_name() && !["and", "or", "that"].contains(&self.text());
        match word {
            "value" => arguments.push(if data { self.literal() } else { self.individual() }?),
            _ if word == "Self" || counts && !has_filler => {}
            _ => arguments.push(self.nested(if data { Self::data_primary } else { Self::primary })?),
        }
        Ok(self.apply(if data { for_data } else { for_objects }, &arguments))
    }

    /// Whether a literal or a data range comes next.
    fn is_at_data(&mut self) -> bool {
        let start = self.at.clone();
        while ["(", "{", "not"].contains(&self.text()) && self.advance().is_ok() {}
        let found = self.is_at_literal() || self.datatype().is_ok_and(|iri| self.ontology.is_datatype(iri));
        self.at = start;
        found
    }

    fn data_primary(&mut self) -> Result<Node> {
        if self.eat("not")? {
            return self.nested(Self::data_primary).map(|inner| self.apply(DataComplementOf, &[inner]));
        } else if self.eat("(")? {
            let inside = self.data_range();
            return self.closed(inside, ")");
        } else if self.eat("{")? {
            let values = self.separated(",", Self::literal);
            return self.closed(values, "}").map(|values| self.apply(DataOneOf, &values));
        }
        let mut arguments = vec![Node::Iri(self.datatype()?)];
        while self.eat(if arguments.len() == 1 { "[" } else { "," })? {
            arguments.extend([self.facet()?, self.literal()?]);
        }
        if arguments.len() == 1 {
            Ok(arguments[0])
        } else {
            self.expect("]").map(|()| self.apply(DatatypeRestriction, &arguments))
        }
    }

    fn facet(&mut self) -> Result<Node> {
        let iri = match self.text() {
            "<=" => self.xsd("maxInclusive"),
            "<" => self.xsd("maxExclusive"),
            ">=" => self.xsd("minInclusive"),
            ">" => self.xsd("minExclusive"),
            "langRange" => self.ontology.forest.intern(&[RDF, "langRange"].concat()),
            name if self.at.token == Token::Word && !name.contains(':') => self.xsd(name),
            _ => return self.name(),
        };
        self.advance().map(|_| Node::Iri(iri))
    }
}
