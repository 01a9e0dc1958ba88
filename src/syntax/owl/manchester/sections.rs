//! The sections of a frame. Each entry of a section is one axiom.

use super::cursor::Cursor;
use super::words::{CHARACTERISTICS, SECTIONS};
use crate::ontology::Keyword::{self, *};
use crate::ontology::{Kind, Node};
use crate::run::Span;
use crate::syntax::error::Result;

pub(super) type Entry = (Keyword, Vec<Node>);

impl Cursor<'_> {
    /// An expression of the kind.
    pub fn entity(&mut self, kind: Kind) -> Result<Node> {
        match kind {
            Kind::Class => self.description(),
            Kind::Datatype => self.data_range(),
            Kind::Individual => self.individual(),
            Kind::ObjectProperty => self.property(),
            Kind::DataProperty | Kind::AnnotationProperty => self.name(&[kind]),
        }
    }

    /// Those of an `Annotations:` section, if one comes next.
    pub fn annotations(&mut self) -> Result<Vec<Node>> {
        Ok(self.annotation_list()?.into_iter().map(|(annotation, _)| annotation).collect())
    }

    pub fn annotation_list(&mut self) -> Result<Vec<(Node, Span)>> {
        let (mut all, mut more) = (Vec::new(), self.eat("Annotations:")?);
        while more {
            let (inner, start) = (self.nested(Self::annotations)?, self.span());
            let property = self.name(&[Kind::AnnotationProperty])?;
            let value = if self.is_at_literal() { self.literal() } else { self.resource(&Kind::ALL) }?;
            let annotation = self.ontology.annotation(property, value);
            self.ontology.annotate(annotation, &inner);
            all.push((annotation, self.since(start)));
            more = self.eat(",")?;
        }
        Ok(all)
    }

    pub fn section(&mut self, kind: Kind, subject: Node) -> Result<()> {
        if self.is("Annotations:") {
            for (annotation, span) in self.annotation_list()? {
                let Some((_, &[property, value])) = self.ontology.forest.open(annotation) else { continue };
                let inner = self.ontology.annotations(annotation).to_vec();
                let axiom = self.ontology.state(AnnotationAssertion, &[property, subject, value], span);
                self.ontology.annotate(axiom, &inner);
            }
            return Ok(());
        }
        if ["Individuals:", "SuperPropertyOf:"].iter().any(|section| self.is(section)) {
            self.depart("the sections `Individuals:` and `SuperPropertyOf:`");
        }
        let (heading, section) = (self.at.clone(), self.advance()?);
        loop {
            let (annotations, start) = (self.annotations()?, self.span());
            let entry = section.strip_suffix(':').map(|word| self.entry(kind, word, subject)).transpose()?;
            let Some((keyword, arguments)) = entry.flatten() else {
                self.at = heading;
                return Err(self.unexpected("a section that this frame can have"));
            };
            self.state(keyword, &arguments, &annotations, start);
            if !self.eat(",")? {
                return Ok(());
            }
        }
    }

    /// `None` if the frame has no section that is called `word`, in any case.
    pub fn entry(&mut self, kind: Kind, word: &str, subject: Node) -> Result<Option<Entry>> {
        let is_called = |section: &str| section.trim_end_matches(':').eq_ignore_ascii_case(word);
        if let Some(&(.., keyword)) = SECTIONS.iter().find(|row| row.0 == kind && is_called(row.1)) {
            let other = match keyword.kind_at(1) {
                Some(kind) => self.entity(kind)?,
                None => self.name(&Kind::ALL)?,
            };
            return Ok(Some((keyword, vec![subject, other])));
        }
        Ok(Some(match (kind, &*word.to_ascii_lowercase()) {
            (Kind::Class, "superclassof") => (SubClassOf, vec![self.description()?, subject]),
            (Kind::Class, "individuals") => (ClassAssertion, vec![subject, self.individual()?]),
            (Kind::Class, "disjointunionof") => {
                (DisjointUnion, [vec![subject], self.separated(",", Self::description)?].concat())
            }
            (Kind::Class, "haskey") => self.key(subject)?,
            (Kind::ObjectProperty, "superpropertyof") => (SubObjectPropertyOf, vec![self.property()?, subject]),
            (Kind::ObjectProperty, "subpropertychain") => {
                let links = self.separated("o", Self::property)?;
                (SubObjectPropertyOf, vec![self.apply(ObjectPropertyChain, &links), subject])
            }
            (Kind::ObjectProperty, "characteristics") => {
                let row = CHARACTERISTICS.iter().find(|row| row.0.eq_ignore_ascii_case(self.text()));
                let &(_, keyword) = row.ok_or_else(|| self.unexpected("a characteristic, such as `Transitive`"))?;
                self.advance().map(|_| (keyword, vec![subject]))?
            }
            (Kind::DataProperty, "characteristics") => {
                self.expect("Functional").map(|()| (FunctionalDataProperty, vec![subject]))?
            }
            (Kind::Individual, "types" | "type") => (ClassAssertion, vec![self.description()?, subject]),
            (Kind::Individual, "facts") => self.eat("not").and_then(|is_negative| self.fact(subject, is_negative))?,
            _ => return Ok(None),
        }))
    }

    fn key(&mut self, class: Node) -> Result<Entry> {
        let mut keys = vec![self.property()?];
        while self.eat(",")? || self.is_at_name() {
            keys.push(self.property()?);
        }
        let (data, objects): (Vec<_>, Vec<_>) = keys.iter().partition(|&&key| self.is_a(key, Kind::DataProperty));
        Ok((HasKey, vec![class, self.apply(Group, &objects), self.apply(Group, &data)]))
    }

    /// A property and its value.
    pub fn fact(&mut self, subject: Node, is_negative: bool) -> Result<Entry> {
        let property = self.property()?;
        let value = self.value_of(property)?;
        let keyword = match (is_negative, matches!(value, Node::Literal(_))) {
            (false, false) => ObjectPropertyAssertion,
            (false, true) => DataPropertyAssertion,
            (true, false) => NegativeObjectPropertyAssertion,
            (true, true) => NegativeDataPropertyAssertion,
        };
        Ok((keyword, vec![property, subject, value]))
    }
}
