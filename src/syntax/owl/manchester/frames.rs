//! A document in Manchester syntax: its header, its frames, and the axioms that stand outside them.

use super::cursor::{Cursor, Token};
use super::words::{FRAMES, OTHER_HEADINGS, UNFRAMED};
use crate::ontology::Keyword::{self, *};
use crate::ontology::{Header, Kind, Node, Ontology};
use crate::run::{Budget, Span};
use crate::syntax::error::Result;
use crate::syntax::iri;
use crate::syntax::owl::remarks::Remarks;

/// The first pass: the header, and what the frames declare.
pub(in crate::syntax::owl) fn declare(
    ontology: &mut Ontology,
    text: &str,
    file: u32,
    budget: &Budget,
) -> Result<Header> {
    Cursor::new(ontology, text, file, budget)?.declarations()
}

/// The second pass: the axioms.
pub(in crate::syntax::owl) fn read(
    ontology: &mut Ontology,
    text: &str,
    file: u32,
    remarks: &mut Remarks,
    budget: &Budget,
) -> Result<()> {
    let mut cursor = Cursor::new(ontology, text, file, budget)?;
    cursor.frames()?;
    for (span, how) in cursor.departures {
        remarks.depart(span, how);
    }
    Ok(())
}

impl Cursor<'_> {
    pub fn declarations(&mut self) -> Result<Header> {
        let mut header = Header::default();
        self.start(&mut header)?;
        while self.at.token != Token::End {
            if self.header_part(&mut header)? {
                continue;
            }
            let (kind, is_partition) = (self.frame_kind(), self.is("ValuePartition:"));
            self.advance()?;
            if is_partition {
                self.declare(Kind::ObjectProperty)?;
                self.declare(Kind::Class)?;
            } else if let Some(kind) = kind {
                self.annotations()?;
                if self.is_at_lone_name() {
                    self.declare(kind)?;
                }
            }
        }
        Ok(Header { prefixes: self.prefixes.clone(), ..header })
    }

    fn declare(&mut self, kind: Kind) -> Result<()> {
        let iri = match self.at.token {
            // To the OWL API the quotes are a part of the name.
            Token::Quoted if self.typed.is_none() => {
                let (span, text) = (self.span(), self.advance()?);
                self.ontology.forest.intern(iri::expand(&mut self.prefixes, text, span)?)
            }
            _ => self.iri(&[kind])?,
        };
        self.ontology.declare(iri, kind);
        Ok(())
    }

    /// Whether the subject of this frame is a name, and no expression.
    fn is_at_lone_name(&self) -> bool {
        self.is_at_name()
            && !self.text().starts_with("_:")
            && (self.next_text().ends_with(':') || self.next_text().is_empty())
    }

    pub fn frames(&mut self) -> Result<()> {
        let mut header = Header::default();
        self.start(&mut header)?;
        while self.at.token != Token::End {
            if self.is("Annotations:") {
                self.annotation_list()?.into_iter().for_each(|(annotation, span)| self.ontology.add(annotation, span));
            } else if !self.header_part(&mut header)? {
                self.frame()?;
            }
        }
        Ok(())
    }

    /// Frames that are not an ontology of their own may use the prefixes of the first one.
    fn start(&mut self, header: &mut Header) -> Result<()> {
        while self.is("Prefix:") {
            self.header_part(header)?;
        }
        if let Some(earlier) = self.ontology.prefixes().filter(|_| !self.is("Ontology:")) {
            self.prefixes.inherit(earlier);
        }
        Ok(())
    }

    /// Reads a prefix, an import or the names of the ontology, if one comes next. The OWL API takes them anywhere.
    fn header_part(&mut self, header: &mut Header) -> Result<bool> {
        let start = self.span();
        if self.eat("Prefix:")? {
            let prefix = self.text().strip_suffix(':').ok_or_else(|| self.unexpected("a prefix, such as `ex:`"))?;
            let namespace = self.advance().and_then(|_| self.eat("=")).and_then(|_| self.iri(&[]))?;
            self.prefixes.define(prefix, self.ontology.forest.text(namespace));
        } else if self.eat("Import:")? {
            header.imports.push((self.iri(&[])?, self.since(start)));
        } else if self.eat("Ontology:")? {
            while self.is_at_name() {
                header.name(self.iri(&[])?);
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn frame_kind(&self) -> Option<Kind> {
        FRAMES.iter().find(|row| self.is(row.0)).map(|row| row.1)
    }

    pub fn is_at_frame(&self) -> bool {
        let mut headings = FRAMES.iter().map(|row| row.0).chain(UNFRAMED.iter().map(|row| row.0)).chain(OTHER_HEADINGS);
        self.at.token == Token::End || headings.any(|heading| self.is(heading))
    }

    fn frame(&mut self) -> Result<()> {
        let start = self.span();
        if let Some(kind) = self.frame_kind() {
            self.entity_frame(kind)
        } else if let Some(&(_, for_objects, for_data)) = UNFRAMED.iter().find(|row| self.is(row.0)) {
            self.unframed(for_objects, for_data)
        } else if self.eat("Rule:")? {
            let (annotations, sides) = (self.annotations()?, self.rule()?);
            self.state(DLSafeRule, &sides, &annotations, start);
            Ok(())
        } else if self.is("ValuePartition:") {
            self.value_partition()
        } else {
            Err(self.unexpected("a frame, such as `Class:`"))
        }
    }

    /// Adds the axiom that runs from `start` to here.
    pub fn state(&mut self, keyword: Keyword, arguments: &[Node], annotations: &[Node], start: Span) {
        let axiom = self.ontology.state(keyword, arguments, self.since(start));
        self.ontology.annotate(axiom, annotations);
    }

    fn entity_frame(&mut self, kind: Kind) -> Result<()> {
        let (start, mut annotations) = (self.span(), Vec::new());
        self.advance()?;
        while self.is("Annotations:") {
            annotations.extend(self.annotations()?);
        }
        if self.at.token == Token::Quoted {
            self.depart("a name in single quotes, which become a part of its IRI");
        }
        let subject = self.entity(kind)?;
        if let Node::Iri(iri) = subject {
            let declaration = self.ontology.state_declaration(iri, kind, self.since(start));
            self.ontology.annotate(declaration, &annotations);
        }
        while !self.is_at_frame() {
            self.section(kind, subject)?;
        }
        Ok(())
    }

    fn unframed(&mut self, for_objects: Keyword, for_data: Keyword) -> Result<()> {
        let start = self.span();
        // Our writer marks so an inclusion `C SubClassOf D` that it has had to write as `C, C and D`.
        let is_inclusion =
            self.advance()? == "EquivalentClasses:" && self.text() == "SubClassOf" && self.advance().is_ok();
        let (annotations, kind) = (self.annotations()?, for_objects.kind_at(0).unwrap_or(Kind::Class));
        let members = self.separated(",", |cursor| cursor.entity(kind))?;
        let is_data = members.iter().any(|&member| self.takes_data(member) == Some(true));
        match (&members[..], members.last().and_then(|&last| self.ontology.forest.open(last))) {
            (&[sub, _], Some((ObjectIntersectionOf, &[same, sup])))
                if is_inclusion && self.ontology.forest.is_same(sub, same) =>
            {
                self.state(SubClassOf, &[sub, sup], &annotations, start);
            }
            _ => self.state(if is_data { for_data } else { for_objects }, &members, &annotations, start),
        }
        Ok(())
    }

    /// `ValuePartition: p C [A, B]`: the one value of `p` is in `C`, under which the listed classes are disjoint.
    fn value_partition(&mut self) -> Result<()> {
        self.depart("`ValuePartition:`");
        let start = self.span();
        let property = self.advance().and_then(|_| self.property())?;
        self.state(FunctionalObjectProperty, &[property], &[], start);
        let class = self.class_name()?;
        self.state(ObjectPropertyRange, &[property, class], &[], start);
        self.partition(class)
    }

    fn partition(&mut self, whole: Node) -> Result<()> {
        let start = self.span();
        self.expect("[")?;
        let parts = self.separated(",", |cursor| {
            let (start, part) = (cursor.span(), cursor.class_name()?);
            cursor.state(SubClassOf, &[part, whole], &[], start);
            if cursor.is("[") { cursor.nested(|cursor| cursor.partition(part)).map(|()| part) } else { Ok(part) }
        })?;
        self.expect("]").map(|()| self.state(DisjointClasses, &parts, &[], start))
    }
}
