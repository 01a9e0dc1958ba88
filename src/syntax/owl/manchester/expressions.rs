//! The class expressions and data ranges of Manchester syntax.

use super::cursor::{Cursor, Token};
use super::names::PROPERTY;
use super::words::{COMPARISONS, RESTRICTIONS};
use crate::ontology::Keyword::{self, *};
use crate::ontology::namespaces::RDF;
use crate::ontology::{Kind, Node};
use crate::syntax::error::Result;
use crate::syntax::owl::number::cardinality;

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

    fn joined(&mut self, keyword: Keyword, parts: &[Node]) -> Node {
        if let [only] = *parts { only } else { self.apply(keyword, parts) }
    }

    /// Whether the token after this one makes it the property of a restriction.
    pub fn is_restricted(&self) -> bool {
        let next = self.next_text();
        RESTRICTIONS.iter().map(|row| row.0).chain(["onlysome"]).any(|word| self.spells(next, word))
    }

    pub fn is_at_inverse(&self) -> bool {
        self.is("inverse") && !(self.is_name_of_entity(self.text()) && self.is_restricted())
    }

    fn primary(&mut self) -> Result<Node> {
        if self.eat("not")? {
            self.nested(Self::primary).map(|inner| self.apply(ObjectComplementOf, &[inner]))
        } else if self.eat("(")? {
            let inside = self.description();
            self.closed(inside, ")")
        } else if self.eat("{")? {
            let names = self.separated(",", Self::individual);
            self.closed(names, "}").map(|names| self.apply(ObjectOneOf, &names))
        } else if self.is_at_inverse() || self.is_restricted() {
            self.restriction()
        } else if self.is_at_name() {
            self.class_name()
        } else {
            Err(self.unexpected("a class expression"))
        }
    }

    pub fn property(&mut self) -> Result<Node> {
        if self.is_at_inverse() {
            self.advance()?;
            self.nested(Self::property).map(|inner| self.apply(ObjectInverseOf, &[inner]))
        } else if self.eat("(")? {
            let inside = self.nested(Self::property);
            self.closed(inside, ")")
        } else {
            self.name(PROPERTY)
        }
    }

    fn restriction(&mut self) -> Result<Node> {
        let property = self.property()?;
        if self.is("onlysome") {
            return self.only_some(property);
        }
        let row = RESTRICTIONS.iter().find(|row| self.is(row.0));
        let &(word, for_objects, for_data) =
            row.ok_or_else(|| self.unexpected("`some`, `only`, `value`, `min`, `max` or `exactly`"))?;
        self.expect(word)?;
        if word == "some" && self.is("Self") && !self.is_name_of_entity(self.text()) {
            self.depart("`some Self`");
            return self.advance().map(|_| self.apply(ObjectHasSelf, &[property]));
        }
        let counts = matches!(word, "min" | "max" | "exactly");
        let (span, mut arguments) = (self.span(), vec![property]);
        if counts {
            arguments.insert(0, cardinality(self.advance()?, span)?);
        }
        let data = self.takes_data(property).unwrap_or_else(|| self.is_at_data());
        let ends = || ["and", "or", "that"].iter().any(|word| self.is(word)) || self.is_at_verb();
        let has_filler = ["(", "{"].contains(&self.text()) || self.is_at_name() && !ends();
        match word {
            "value" => arguments.push(if data { self.literal() } else { self.individual() }?),
            _ if word == "Self" || counts && !has_filler => {}
            _ if data => arguments.push(self.nested(|cursor| cursor.data_operands(true))?),
            _ => arguments.push(self.nested(Self::primary)?),
        }
        Ok(self.apply(if data { for_data } else { for_objects }, &arguments))
    }

    /// `p onlysome [A, B]`: there are values in each of the classes, and no others.
    fn only_some(&mut self, property: Node) -> Result<Node> {
        self.depart("`onlysome`");
        self.advance()?;
        let classes = match self.eat("[")? {
            true => self.separated(",", Self::description).and_then(|classes| self.closed(Ok(classes), "]"))?,
            false => vec![self.description()?],
        };
        let mut parts: Vec<_> =
            classes.iter().map(|&class| self.apply(ObjectSomeValuesFrom, &[property, class])).collect();
        let any = self.joined(ObjectUnionOf, &classes);
        parts.push(self.apply(ObjectAllValuesFrom, &[property, any]));
        Ok(self.apply(ObjectIntersectionOf, &parts))
    }

    /// Whether a literal or a data range comes next.
    pub fn is_at_data(&mut self) -> bool {
        self.peek(|cursor| {
            while (["(", "{"].contains(&cursor.text()) || cursor.is("not")) && cursor.advance().is_ok() {}
            let is_name = cursor.at.token != Token::Text && cursor.is_name_of_entity(cursor.text());
            !cursor.is_restricted()
                && (cursor.is_at_literal() && !is_name
                    || cursor.datatype().is_ok_and(|iri| cursor.ontology.is_datatype(iri)))
        })
    }

    pub fn data_range(&mut self) -> Result<Node> {
        self.data_operands(false)
    }

    /// Data ranges with `and` and `or` between them. As the filler of a restriction, they end where a class follows.
    /// Here the OWL API lets `or` bind more tightly than `and`, against the standard.
    fn data_operands(&mut self, is_filler: bool) -> Result<Node> {
        let (mut unions, mut parts, mut has_or) = (Vec::new(), vec![self.nested(Self::data_primary)?], false);
        while (self.is("and") || self.is("or"))
            && (!is_filler || self.peek(|it| it.advance().is_ok() && it.is_at_data()))
        {
            if self.is("and") {
                unions.push(self.joined(DataUnionOf, &std::mem::take(&mut parts)));
            } else {
                has_or = true;
            }
            if has_or && !unions.is_empty() {
                self.depart("`or` binds more tightly than `and` in this data range; brackets would settle it");
            } else if is_filler {
                self.depart("a data range with `and` or `or` and no brackets around it");
            }
            self.advance()?;
            parts.push(self.nested(Self::data_primary)?);
        }
        unions.push(self.joined(DataUnionOf, &parts));
        Ok(self.joined(DataIntersectionOf, &unions))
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
        let datatype = self.datatype()?;
        let mut arguments = vec![Node::Iri(datatype)];
        while self.eat(if arguments.len() == 1 { "[" } else { "," })? {
            arguments.extend([self.facet()?, self.bound(datatype)?]);
        }
        if arguments.len() == 1 {
            Ok(arguments[0])
        } else {
            self.expect("]").map(|()| self.apply(DatatypeRestriction, &arguments))
        }
    }

    fn facet(&mut self) -> Result<Node> {
        let iri = match (self.text(), COMPARISONS.iter().find(|row| row.0 == self.text())) {
            (_, Some(&(_, name))) => self.xsd(name),
            ("langRange", _) => self.ontology.forest.intern(&[RDF, "langRange"].concat()),
            (name, _) if self.at.token == Token::Word && !name.contains(':') => self.xsd(name),
            _ => return self.name(&Kind::ALL),
        };
        self.advance().map(|_| Node::Iri(iri))
    }
}
