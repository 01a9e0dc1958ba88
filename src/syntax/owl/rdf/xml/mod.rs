//! Parses RDF/XML (Gandon and Schreiber, 2014), in which elements for nodes and for properties take turns.
//!
//! Published ontologies break the grammar in ways that the OWL API lets pass, such as `rdf:ID="12-year-truce"`. Those
//! are read as it reads them, with one warning for each kind. A strict parser refuses them, and gives no places.

mod element;
mod markup;
mod scope;

use std::borrow::Cow;

use element::Element;
use markup::Markup;
use scope::Scope;

use super::graph::Graph;
use super::triples::Triples;
use crate::hash::TextMap;
use crate::ontology::vocabulary as known;
use crate::ontology::{Forest, Iri, Node};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri::{RDF, is_absolute};
use crate::syntax::owl::remarks::Remarks;
use crate::syntax::owl::xml::{Attribute, Cursor, Item, Prolog, Tag, is_layout};

pub(in crate::syntax::owl) fn read(
    forest: &mut Forest,
    (text, prolog): (&str, &Prolog),
    base: &str,
    file: u32,
    remarks: &mut Remarks,
    budget: &Budget,
) -> Result<Graph> {
    let (cursor, scope, triples) = (Cursor::new(text, prolog, file, budget), Scope::new(base), Triples::new(forest));
    let (attributes, tolerated, displaced) = Default::default();
    let mut reader = Reader { cursor, scope, triples, attributes, tolerated, displaced };
    reader.document()?;
    for (message, (span, count)) in reader.tolerated {
        remarks.warn(span, if count == 1 { message.into() } else { format!("{message} ({count} times)") });
    }
    for span in reader.displaced {
        remarks.leave_out(span, "a property element holds one node, so only the last one in it is its value");
    }
    reader.triples.finish(remarks, budget)
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    scope: Scope<'a>,
    triples: Triples<'a>,
    /// Kept for its memory.
    attributes: Vec<Attribute<'a>>,
    /// Each departure from the standard, with its first place and its count.
    tolerated: TextMap<Cow<'static, str>, (Span, usize)>,
    /// The nodes that another follows inside one property element.
    displaced: Vec<Span>,
}

impl<'a> Reader<'a> {
    fn tolerate(&mut self, span: Span, message: impl Into<Cow<'static, str>>) {
        self.tolerated.entry(message.into()).or_insert((span, 0)).1 += 1;
    }

    fn document(&mut self) -> Result<()> {
        let root = self.cursor.child()?.ok_or_else(|| Fault::syntax(self.cursor.span, "expected `<rdf:RDF>`"))?;
        let root = self.element(root)?;
        if root.name == known::RDF_ROOT {
            while let Some(tag) = self.cursor.child()? {
                self.node(tag, |_, _| {})?;
            }
        } else if is_absolute(self.triples.forest.text(root.name))
            && !self.triples.forest.text(root.name).ends_with("RDF")
        {
            self.describe(root, |_, _| {})?;
        } else {
            let message =
                format!("this XML is not an ontology: expected `<Ontology>`, or `<RDF>` in the namespace {RDF}");
            return Err(Fault::syntax(root.span, message));
        }
        match self.cursor.child()? {
            Some(tag) => Err(Fault::syntax(tag.span, "an element follows the end of the ontology")),
            None => Ok(()),
        }
    }

    /// Reads a node element. `link` gets its node before anything is said of that, so triples keep their order.
    fn node(&mut self, tag: Tag<'a>, link: impl FnOnce(&mut Self, Node)) -> Result<()> {
        let element = self.element(tag)?;
        self.describe(element, link)
    }

    fn describe(&mut self, element: Element<'a>, link: impl FnOnce(&mut Self, Node)) -> Result<()> {
        let subject = match (element.node, element.id) {
            (Some(_), Some(_)) => {
                return Err(Fault::syntax(
                    element.span,
                    "a node has only one of `rdf:ID`, `rdf:about` and `rdf:nodeID`",
                ));
            }
            (Some((_, known::RESOURCE)), _) => {
                self.tolerate(element.span, "a node is named by `rdf:about`, so its `rdf:resource` is passed over");
                self.triples.fresh()
            }
            (Some((node, _)), None) | (None, Some(node)) => node,
            (None, None) => self.triples.fresh(),
        };
        link(self, subject);
        if element.name != known::DESCRIPTION {
            self.triples.add(subject, known::TYPE, Node::Iri(element.name), element.span);
        }
        self.property_attributes(subject, &element);
        self.properties(subject)?;
        self.scope.leave(element.mark);
        Ok(())
    }

    fn property_attributes(&mut self, subject: Node, element: &Element<'a>) {
        for &(predicate, ref value) in &element.properties {
            let object = match predicate {
                known::TYPE => self.resource(value, element.span),
                _ => self.triples.literal(value, self.scope.language(), None),
            };
            self.triples.add(subject, predicate, object, element.span);
        }
    }

    /// Reads the property elements up to the end of the open element.
    fn properties(&mut self, subject: Node) -> Result<()> {
        let mut items = 0;
        while let Some(tag) = self.cursor.child()? {
            let mut element = self.element(tag)?;
            if element.name == known::LI {
                items += 1;
                element.name = self.triples.forest.intern(&format!("{RDF}_{items}"));
            }
            let link = self.triples.all.len();
            self.property(subject, &mut element)?;
            self.reify(link, &element);
            self.scope.leave(element.mark);
        }
        Ok(())
    }

    /// The first triple that this adds is the one of the element itself.
    fn property(&mut self, subject: Node, element: &mut Element<'a>) -> Result<()> {
        let (predicate, span) = (element.name, element.span);
        if element.node.take_if(|(_, attribute)| *attribute == known::ABOUT).is_some() {
            self.tolerate(span, "a property names its value by `rdf:resource`, so its `rdf:about` is passed over");
        }
        match (element.parse_type.as_deref(), element.node) {
            (Some(_), Some(_)) => {
                Err(Fault::syntax(span, "an element with `rdf:parseType` cannot also name its value"))
            }
            (Some("Collection" | "daml:collection"), _) => self.collection(subject, predicate, span),
            (Some("Resource"), _) => {
                let object = self.triples.fresh();
                self.triples.add(subject, predicate, object, span);
                self.properties(object)
            }
            (Some(other), _) => {
                if other != "Literal" {
                    self.tolerate(
                        span,
                        "an `rdf:parseType` is neither `Collection` nor `Resource`, so it is `Literal`",
                    );
                }
                self.markup(subject, element, "", None)
            }
            (None, Some((object, _))) => {
                self.triples.add(subject, predicate, object, span);
                self.property_attributes(object, element);
                match self.cursor.child()? {
                    Some(tag) => Err(Fault::syntax(tag.span, "an element that names its value has nothing inside it")),
                    None => Ok(()),
                }
            }
            (None, None) => self.content(subject, element),
        }
    }

    /// Reads a value that lies inside its property element: a node or a literal.
    fn content(&mut self, subject: Node, element: &Element<'a>) -> Result<()> {
        let (predicate, span, mut text) = (element.name, element.span, Cow::from(""));
        let inner = loop {
            match self.cursor.advance()? {
                Item::Text(more) => text += more,
                Item::Start(tag) => break Some(tag),
                Item::End => break None,
            }
        };
        if !element.properties.is_empty() {
            if inner.is_none() && element.datatype.is_none() && is_layout(&text) {
                let object = self.triples.fresh();
                self.triples.add(subject, predicate, object, span);
                self.property_attributes(object, element);
                return Ok(());
            }
            self.tolerate(span, "a property element has content, so the properties in its attributes are passed over");
        }
        match inner {
            None => {
                let object = self.triples.literal(&text, self.scope.language(), element.datatype);
                self.triples.add(subject, predicate, object, span);
                Ok(())
            }
            Some(_) if element.datatype == Some(known::XML_LITERAL) => {
                self.tolerate(span, "markup in a literal needs `rdf:parseType=\"Literal\"`, which is assumed");
                self.markup(subject, element, &text, inner)
            }
            Some(tag) if element.datatype.is_some() || !is_layout(&text) => {
                Err(Fault::syntax(tag.span, "markup in a literal needs `rdf:parseType=\"Literal\"`, or `&lt;` for `<`"))
            }
            Some(mut tag) => {
                let link = self.triples.all.len();
                self.node(tag, |reader, object| reader.triples.add(subject, predicate, object, span))?;
                while let Some(next) = self.cursor.child()? {
                    self.displaced.push(std::mem::replace(&mut tag, next).span);
                    self.node(next, |reader, object| reader.triples.all[link].object = object)?;
                }
                Ok(())
            }
        }
    }

    /// Reads an XML literal, of which a text and the tag after it may have been read already.
    fn markup(&mut self, subject: Node, element: &Element<'a>, text: &str, tag: Option<Tag<'a>>) -> Result<()> {
        let mut markup = Markup::new(&mut self.cursor, &mut self.scope);
        markup.text(text);
        tag.map_or(Ok(()), |tag| markup.element(tag))?;
        markup.content()?;
        let object = self.triples.literal(&markup.written, "", Some(known::XML_LITERAL));
        self.triples.add(subject, element.name, object, element.span);
        Ok(())
    }

    fn collection(&mut self, mut subject: Node, mut predicate: Iri, mut span: Span) -> Result<()> {
        while let Some(tag) = self.cursor.child()? {
            let cell = self.triples.fresh();
            self.triples.add(subject, predicate, cell, if predicate == known::REST { tag.span } else { span });
            self.node(tag, |reader, item| reader.triples.add(cell, known::FIRST, item, tag.span))?;
            (subject, predicate, span) = (cell, known::REST, self.cursor.span);
        }
        self.triples.add(subject, predicate, Node::Iri(known::NIL), span);
        Ok(())
    }

    /// An `rdf:ID` on a property element names its triple.
    fn reify(&mut self, link: usize, element: &Element<'a>) {
        let Some(statement) = element.id else { return };
        let triple = &self.triples.all[link];
        let parts = [
            (known::TYPE, Node::Iri(known::STATEMENT)),
            (known::SUBJECT, triple.subject),
            (known::PREDICATE, Node::Iri(triple.predicate)),
            (known::OBJECT, triple.object),
        ];
        parts.into_iter().for_each(|(part, object)| self.triples.add(statement, part, object, self.cursor.span));
    }
}
