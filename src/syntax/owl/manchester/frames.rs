//! The frames of Manchester syntax. Each entry of a section is one axiom.

use super::cursor::{Cursor, Token};
use crate::ontology::Keyword::{self, *};
use crate::ontology::vocabulary as known;
use crate::ontology::{Header, Kind, Node, Ontology};
use crate::run::Budget;
use crate::syntax::error::Result;

fn frame_kind(word: &str) -> Option<Kind> {
    match word {
        "Class:" => Some(Kind::Class),
        "Datatype:" => Some(Kind::Datatype),
        "ObjectProperty:" => Some(Kind::ObjectProperty),
        "DataProperty:" => Some(Kind::DataProperty),
        "AnnotationProperty:" => Some(Kind::AnnotationProperty),
        "Individual:" => Some(Kind::Individual),
        _ => None,
    }
}

/// The axioms that stand outside frames, with the keyword of each for objects and for data.
const UNFRAMED: [(&str, Keyword, Keyword); 6] = [
    ("EquivalentClasses:", EquivalentClasses, EquivalentClasses),
    ("DisjointClasses:", DisjointClasses, DisjointClasses),
    ("EquivalentProperties:", EquivalentObjectProperties, EquivalentDataProperties),
    ("DisjointProperties:", DisjointObjectProperties, DisjointDataProperties),
    ("SameIndividual:", SameIndividual, SameIndividual),
    ("DifferentIndividuals:", DifferentIndividuals, DifferentIndividuals),
];

/// The first pass: the header, and what the frames declare.
pub(in crate::syntax::owl) fn declare(
    ontology: &mut Ontology,
    text: &str,
    file: u32,
    budget: &Budget,
) -> Result<Header> {
    let mut cursor = Cursor::new(ontology, text, file, budget)?;
    let header = cursor.header()?;
    while cursor.at.token != Token::End {
        if let Some(kind) = frame_kind(cursor.advance()?)
            && cursor.is_at_name()
            && !cursor.text().starts_with("_:")
            && !["not", "inverse"].contains(&cursor.text())
            && (cursor.next_text().ends_with(':') || cursor.next_text().is_empty())
        {
            let iri = cursor.iri()?;
            cursor.ontology.declare(iri, kind);
        }
    }
    Ok(Header { prefixes: cursor.prefixes, ..header })
}

/// The second pass: the axioms.
pub(in crate::syntax::owl) fn read(ontology: &mut Ontology, text: &str, file: u32, budget: &Budget) -> Result<()> {
    let mut cursor = Cursor::new(ontology, text, file, budget)?;
    cursor.header()?;
    while cursor.at.token != Token::End {
        cursor.frame()?;
    }
    Ok(())
}

type Read<'a> = fn(&mut Cursor<'a>) -> Result<Node>;

impl<'a> Cursor<'a> {
    fn header(&mut self) -> Result<Header> {
        while self.eat("Prefix:")? {
            let prefix = self.text().strip_suffix(':').ok_or_else(|| self.unexpected("a prefix, such as `ex:`"))?;
            let namespace = self.advance().and_then(|_| self.iri())?;
            self.prefixes.define(prefix, self.ontology.forest.text(namespace));
        }
        let mut header = Header::default();
        if self.eat("Ontology:")? {
            while self.is_at_name() {
                header.name(self.iri()?);
            }
        } else if let Some(earlier) = self.ontology.prefixes() {
            self.prefixes.inherit(earlier);
        }
        loop {
            let start = self.span();
            if self.eat("Import:")? {
                header.imports.push((self.iri()?, self.since(start)));
            } else if self.text() == "Annotations:" {
                self.annotations()?;
            } else {
                return Ok(header);
            }
        }
    }

    /// Passes over an `Annotations:` section, if one comes next, and gives its labels.
    fn annotations(&mut self) -> Result<Vec<Node>> {
        let (mut labels, mut more) = (Vec::new(), self.eat("Annotations:")?);
        while more {
            self.nested(Self::annotations)?;
            let (property, value) = (self.iri()?, self.value()?);
            labels.extend((property == known::LABEL).then_some(value));
            more = self.eat(",")?;
        }
        Ok(labels)
    }

    fn is_at_frame(&self) -> bool {
        let word = self.text();
        self.at.token == Token::End
            || frame_kind(word).is_some()
            || word == "Rule:"
            || UNFRAMED.iter().any(|row| row.0 == word)
    }

    fn frame(&mut self) -> Result<()> {
        if !self.is_at_frame() {
            return Err(self.unexpected("a frame, such as `Class:`"));
        }
        let (start, word) = (self.span(), self.advance()?);
        self.annotations()?;
        if let Some(kind) = frame_kind(word) {
            let subject = Self::reader_of(kind)(self)?;
            while !self.is_at_frame() {
                self.section(kind, subject)?;
            }
        } else if let Some(&(_, for_objects, for_data)) = UNFRAMED.iter().find(|row| row.0 == word) {
            let kind = match for_objects {
                EquivalentClasses | DisjointClasses => Kind::Class,
                SameIndividual | DifferentIndividuals => Kind::Individual,
                _ => Kind::ObjectProperty,
            };
            let members = self.separated(",", Self::reader_of(kind))?;
            let keyword =
                if members.iter().any(|&member| self.is_data_property(member)) { for_data } else { for_objects };
            self.ontology.state(keyword, &members, self.since(start));
        } else {
            while !self.is_at_frame() {
                self.advance()?;
            }
            self.ontology.state(DLSafeRule, &[], self.since(start));
        }
        Ok(())
    }

    fn reader_of(kind: Kind) -> Read<'a> {
        match kind {
            Kind::Class => Self::description,
            Kind::Individual => Self::individual,
            Kind::ObjectProperty => Self::property,
            _ => Self::name,
        }
    }

    fn section(&mut self, kind: Kind, subject: Node) -> Result<()> {
        if self.text() == "Annotations:" {
            for label in self.annotations()? {
                self.ontology.state(AnnotationAssertion, &[Node::Iri(known::LABEL), subject, label], self.span());
            }
            return Ok(());
        }
        let (heading, section) = (self.at.clone(), self.advance()?);
        loop {
            self.annotations()?;
            let start = self.span();
            let Some((keyword, arguments)) = self.entry(kind, section, subject)? else {
                self.at = heading;
                return Err(self.unexpected("a section that this frame can have"));
            };
            self.ontology.state(keyword, &arguments, self.since(start));
            if !self.eat(",")? {
                return Ok(());
            }
        }
    }

    /// `None` if the frame has no such section.
    fn entry(&mut self, kind: Kind, section: &str, subject: Node) -> Result<Option<(Keyword, Vec<Node>)>> {
        let (keyword, read): (Keyword, Read<'a>) = match (kind, section) {
            (Kind::Class, "SubClassOf:") => (SubClassOf, Self::description),
            (Kind::Class, "EquivalentTo:") => (EquivalentClasses, Self::description),
            (Kind::Class, "DisjointWith:") => (DisjointClasses, Self::description),
            (Kind::Datatype, "EquivalentTo:") => (DatatypeDefinition, Self::data_range),
            (Kind::ObjectProperty, "Domain:") => (ObjectPropertyDomain, Self::description),
            (Kind::ObjectProperty, "Range:") => (ObjectPropertyRange, Self::description),
            (Kind::ObjectProperty, "SubPropertyOf:") => (SubObjectPropertyOf, Self::property),
            (Kind::ObjectProperty, "EquivalentTo:") => (EquivalentObjectProperties, Self::property),
            (Kind::ObjectProperty, "DisjointWith:") => (DisjointObjectProperties, Self::property),
            (Kind::ObjectProperty, "InverseOf:") => (InverseObjectProperties, Self::property),
            (Kind::DataProperty, "Domain:") => (DataPropertyDomain, Self::description),
            (Kind::DataProperty, "Range:") => (DataPropertyRange, Self::data_range),
            (Kind::DataProperty, "SubPropertyOf:") => (SubDataPropertyOf, Self::name),
            (Kind::DataProperty, "EquivalentTo:") => (EquivalentDataProperties, Self::name),
            (Kind::DataProperty, "DisjointWith:") => (DisjointDataProperties, Self::name),
            (Kind::AnnotationProperty, "Domain:" | "Range:" | "SubPropertyOf:") => {
                (SubAnnotationPropertyOf, Self::name)
            }
            (Kind::Individual, "SameAs:") => (SameIndividual, Self::individual),
            (Kind::Individual, "DifferentFrom:") => (DifferentIndividuals, Self::individual),
            _ => return self.irregular_entry(kind, section, subject),
        };
        Ok(Some((keyword, vec![subject, read(self)?])))
    }

    fn irregular_entry(&mut self, kind: Kind, section: &str, subject: Node) -> Result<Option<(Keyword, Vec<Node>)>> {
        Ok(Some(match (kind, section) {
            (Kind::Class, "SuperClassOf:") => (SubClassOf, vec![self.description()?, subject]),
            (Kind::Class, "DisjointUnionOf:") => {
                (DisjointUnion, [vec![subject], self.separated(",", Self::description)?].concat())
            }
            (Kind::Class, "HasKey:") => {
                let mut keys = vec![self.property()?];
                while self.eat(",")? || self.is_at_name() {
                    keys.push(self.property()?);
                }
                let (data, objects): (Vec<_>, Vec<_>) = keys.iter().partition(|&&key| self.is_data_property(key));
                (HasKey, vec![subject, self.apply(Group, &objects), self.apply(Group, &data)])
            }
            (Kind::ObjectProperty, "SubPropertyChain:") => {
                let links = self.separated("o", Self::property)?;
                (SubObjectPropertyOf, vec![self.apply(ObjectPropertyChain, &links), subject])
            }
            (Kind::ObjectProperty, "Characteristics:") => {
                let keyword = Keyword::named(&format!("{}ObjectProperty", self.text()))
                    .filter(|&keyword| keyword != ObjectProperty);
                let keyword = keyword.ok_or_else(|| self.unexpected("a characteristic, such as `Transitive`"))?;
                self.advance().map(|_| (keyword, vec![subject]))?
            }
            (Kind::DataProperty, "Characteristics:") => {
                self.expect("Functional").map(|()| (FunctionalDataProperty, vec![subject]))?
            }
            (Kind::Individual, "Types:") => (ClassAssertion, vec![self.description()?, subject]),
            (Kind::Individual, "Facts:") => {
                let (negative, property) = (self.eat("not")?, self.property()?);
                let keyword = match (negative, self.is_at_literal()) {
                    (false, false) => ObjectPropertyAssertion,
                    (false, true) => DataPropertyAssertion,
                    (true, false) => NegativeObjectPropertyAssertion,
                    (true, true) => NegativeDataPropertyAssertion,
                };
                (keyword, vec![property, subject, self.value()?])
            }
            _ => return Ok(None),
        }))
    }
}
