//! One start tag of RDF/XML, with its names expanded and its attributes sorted by what they do.

use std::borrow::Cow;

use super::Reader;
use crate::ontology::vocabulary as known;
use crate::ontology::{Iri, Node};
use crate::run::Span;
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri::is_absolute;
use crate::syntax::owl::xml::Tag;
use crate::syntax::text::excerpt;

pub(super) struct Element<'a> {
    pub name: Iri,
    pub span: Span,
    /// From `rdf:about`, `rdf:resource` or `rdf:nodeID`, with the attribute that gave it.
    pub node: Option<(Node, Iri)>,
    /// From `rdf:ID`.
    pub id: Option<Node>,
    pub datatype: Option<Iri>,
    pub parse_type: Option<Cow<'a, str>>,
    /// The attributes that state triples.
    pub properties: Vec<(Iri, Cow<'a, str>)>,
    /// For leaving its scope.
    pub mark: usize,
}

impl<'a> Reader<'a> {
    /// Enters the scope of an element.
    pub(super) fn element(&mut self, tag: Tag<'a>) -> Result<Element<'a>> {
        let (mut attributes, span) = (std::mem::take(&mut self.attributes), tag.span);
        self.cursor.attributes(tag, &mut attributes)?;
        let mark = self.scope.enter(&mut attributes, &mut self.triples.prefixes);
        let name = self.scope.name(tag.name, self.triples.forest, span)?;
        if !tag.name.contains(':') && !is_absolute(self.triples.forest.text(name)) {
            self.tolerate(span, "an element is in no namespace, so its name is taken as the whole IRI");
        }
        let (node, id, datatype, parse_type, properties) = Default::default();
        let mut element = Element { name, span, node, id, datatype, parse_type, properties, mark };
        for (name, value) in attributes.drain(..) {
            if let Some(name) = self.attribute_name(name, span)? {
                self.attribute(&mut element, name, value)?;
            }
        }
        self.attributes = attributes;
        Ok(element)
    }

    fn attribute_name(&mut self, name: &'a str, span: Span) -> Result<Option<Iri>> {
        let iri = match name {
            _ if name.contains(':') => return self.scope.name(name, self.triples.forest, span).map(Some),
            "about" => known::ABOUT,
            "ID" => known::ID,
            "resource" => known::RESOURCE,
            "parseType" => known::PARSE_TYPE,
            "type" => known::TYPE,
            _ => {
                self.tolerate(span, format!("the attribute `{}` has no prefix, and is passed over", excerpt(name)));
                return Ok(None);
            }
        };
        self.tolerate(span, format!("the attribute `{name}` has no prefix, and is taken as `rdf:{name}`"));
        Ok(Some(iri))
    }

    fn attribute(&mut self, element: &mut Element<'a>, name: Iri, value: Cow<'a, str>) -> Result<()> {
        let span = element.span;
        if matches!(name, known::ID | known::NODE_ID) && !is_xml_name(&value) {
            let attribute = if name == known::ID { "rdf:ID" } else { "rdf:nodeID" };
            self.tolerate(
                span,
                format!("an `{attribute}` is not an XML name, as RDF/XML requires; it is read as it stands"),
            );
        }
        match name {
            known::ABOUT | known::RESOURCE | known::NODE_ID if element.node.is_some() => {
                return Err(Fault::syntax(
                    span,
                    "an element has only one of `rdf:about`, `rdf:resource` and `rdf:nodeID`",
                ));
            }
            known::ABOUT | known::RESOURCE => element.node = Some((self.resource(&value, span), name)),
            known::NODE_ID => element.node = Some((self.triples.blank(&value), name)),
            known::ID => element.id = Some(Node::Iri(self.iri(&["#", &value].concat(), span))),
            known::RDF_DATATYPE => element.datatype = Some(self.iri(&value, span)),
            known::PARSE_TYPE => element.parse_type = Some(value),
            known::BAG_ID => self.tolerate(span, "`rdf:bagID` is no longer a part of RDF, and is passed over"),
            known::ABOUT_EACH | known::ABOUT_EACH_PREFIX => {
                return Err(Fault::syntax(span, "`rdf:aboutEach` is no longer a part of RDF"));
            }
            _ => element.properties.push((name, value)),
        }
        Ok(())
    }

    pub(super) fn resource(&mut self, reference: &str, span: Span) -> Node {
        if reference.starts_with("_:") {
            self.tolerate(span, "a reference starts with `_:`, and is taken as a blank node");
            return self.triples.blank(reference);
        }
        Node::Iri(self.iri(reference, span))
    }

    fn iri(&mut self, reference: &str, span: Span) -> Iri {
        if memchr::memchr(b' ', reference.as_bytes()).is_some() {
            self.tolerate(span, "an IRI has a space, which is taken as `%20`");
            return self.iri(&reference.replace(' ', "%20"), span);
        }
        self.triples.forest.intern(&self.scope.resolve(reference))
    }
}

/// Lenient outside ASCII.
fn is_xml_name(name: &str) -> bool {
    let may_start = |byte: u8| byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii();
    name.bytes().next().is_some_and(may_start)
        && name.bytes().all(|byte| may_start(byte) || byte.is_ascii_digit() || b".-".contains(&byte))
}
