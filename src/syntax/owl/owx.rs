//! Reads OWL/XML, whose elements are the keywords of functional syntax.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};

use super::remarks::Remarks;
use super::xml::Prolog;
use crate::ontology::vocabulary::{self as known, Iri};
use crate::ontology::{Blanks, Header, Keyword, Literal, Node, Ontology, Prefixes, kind_of};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri;
use crate::syntax::limits;
use crate::syntax::owl::number::cardinality;

/// The names of elements in the drafts of OWL 2, which the OWL API still takes.
const OLD_NAMES: [(&str, &str); 6] = [
    ("OWLClass", "Class"),
    ("Individual", "NamedIndividual"),
    ("Constant", "Literal"),
    ("ObjectExistsSelf", "ObjectHasSelf"),
    ("SubObjectPropertyChain", "ObjectPropertyChain"),
    ("SameIndividuals", "SameIndividual"),
];

pub(super) fn read(
    ontology: &mut Ontology,
    text: &str,
    prolog: &Prolog,
    file: u32,
    remarks: &mut Remarks,
    budget: &Budget,
) -> Result<Header> {
    let mut xml = quick_xml::Reader::from_str(&text[prolog.end..]);
    xml.config_mut().expand_empty_elements = true;
    let (prefixes, blanks, span) = (Prefixes::default(), Blanks::default(), Span { file, start: 0, end: 0 });
    let mut reader = Reader {
        ontology,
        xml,
        prolog,
        budget,
        span,
        bases: Vec::new(),
        depth: 0,
        departures: Vec::new(),
        prefixes,
        blanks,
        stack: Vec::new(),
    };
    let header = reader.document()?;
    for (span, how) in reader.departures {
        remarks.depart(span, how);
    }
    Ok(Header { prefixes: reader.prefixes, ..header })
}

struct Reader<'a> {
    ontology: &'a mut Ontology,
    xml: quick_xml::Reader<&'a [u8]>,
    prolog: &'a Prolog,
    budget: &'a Budget,
    /// Of the last event.
    span: Span,
    /// The `xml:base` of the open elements that have one, each with its depth.
    bases: Vec<(usize, String)>,
    depth: usize,
    /// Each way in which the document leaves the standard, where it first does.
    departures: Vec<(Span, &'static str)>,
    prefixes: Prefixes,
    blanks: Blanks,
    /// The arguments of the elements that are open.
    stack: Vec<Node>,
}

/// All events are slices of a `str`, cut at ASCII marks.
fn utf8(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap_or_default()
}

impl<'a> Reader<'a> {
    fn event(&mut self) -> Result<Event<'a>> {
        self.budget.check()?;
        self.span.start = self.position();
        let event = self.xml.read_event();
        self.span.end = self.position();
        let event = event.map_err(|error| Fault::syntax(self.span, format!("bad XML: {error}")))?;
        if let Event::Start(element) = &event {
            // An element's base outlasts its end, as its content is resolved only then.
            self.depth += 1;
            self.bases.retain(|base| base.0 < self.depth);
            if memchr::memmem::find(element.attributes_raw(), b"xml:base").is_some() {
                let base =
                    self.attribute(element, "xml:base")?.map(|base| iri::resolve(self.base(), &base).into_owned());
                self.bases.extend(base.map(|base| (self.depth, base)));
            }
        } else if let Event::End(_) = event {
            self.depth = self.depth.saturating_sub(1);
        }
        Ok(event)
    }

    fn base(&self) -> &str {
        self.bases.last().map_or("", |base| &base.1)
    }

    fn depart(&mut self, how: &'static str) {
        if self.departures.iter().all(|known| known.1 != how) {
            self.departures.push((self.span, how));
        }
    }

    fn position(&self) -> u32 {
        self.prolog.end as u32 + self.xml.buffer_position() as u32
    }

    /// The next child of the open element, or `None` at its end.
    fn child(&mut self) -> Result<Option<BytesStart<'a>>> {
        loop {
            match self.event()? {
                Event::Start(element) => return Ok(Some(element)),
                Event::End(_) => return Ok(None),
                Event::Eof => return Err(Fault::syntax(self.span, "the file ends inside an XML element")),
                Event::Text(text) if !utf8(&text).trim().is_empty() => {
                    return Err(Fault::syntax(self.span, "expected an XML element, found text"));
                }
                _ => {}
            }
        }
    }

    /// The text up to the end of the open element.
    fn content(&mut self) -> Result<String> {
        let (mut content, mut open) = (String::new(), 1_usize);
        while open > 0 {
            match self.event()? {
                Event::Start(_) => open += 1,
                Event::End(_) => open -= 1,
                Event::Text(text) => content.push_str(&self.prolog.unescape(utf8(&text), self.span)?),
                Event::CData(text) => content.push_str(utf8(&text)),
                Event::Eof => return Err(Fault::syntax(self.span, "the file ends inside an XML element")),
                _ => {}
            }
        }
        Ok(content)
    }

    fn attribute<'e>(&self, element: &'e BytesStart<'_>, name: &str) -> Result<Option<Cow<'e, str>>> {
        match element.try_get_attribute(name) {
            Ok(Some(attribute)) => match attribute.value {
                Cow::Borrowed(value) => self.prolog.unescape(utf8(value), self.span).map(Some),
                Cow::Owned(value) => Ok(Some(self.prolog.unescape(utf8(&value), self.span)?.into_owned().into())),
            },
            Ok(None) => Ok(None),
            Err(error) => Err(Fault::syntax(self.span, format!("bad XML: {error}"))),
        }
    }

    fn required<'e>(&self, element: &'e BytesStart<'_>, name: &str) -> Result<Cow<'e, str>> {
        self.attribute(element, name)?
            .ok_or_else(|| Fault::syntax(self.span, format!("the attribute `{name}` is missing")))
    }

    /// The OWL API cuts the base off an IRI when it writes, wherever that leaves it, and puts it back when it reads.
    fn iri(&mut self, text: &str) -> Iri {
        let (base, text) = (self.base(), text.trim());
        if iri::is_absolute(text) || !iri::is_absolute(base) {
            return self.ontology.forest.intern(text);
        }
        let (joined, is_fragment) = ([base, text].concat(), text.starts_with('#'));
        if !is_fragment && iri::resolve(base, text) != joined || is_fragment && base.contains('#') {
            self.depart("a relative IRI is appended to the base, where XML would resolve it to another IRI");
        }
        self.ontology.forest.intern(&joined)
    }

    fn abbreviated_iri(&mut self, text: &str) -> Result<Iri> {
        Ok(self.ontology.forest.intern(iri::expand(&mut self.prefixes, text.trim(), self.span)?))
    }

    fn document(&mut self) -> Result<Header> {
        let root = self.child()?.ok_or_else(|| Fault::syntax(self.span, "expected `<Ontology>`"))?;
        let mut header = Header::default();
        if self.bases.is_empty() {
            self.bases.extend(self.attribute(&root, "ontologyIRI")?.map(|base| (1, base.into_owned())));
        }
        for name in ["ontologyIRI", "versionIRI"] {
            self.attribute(&root, name)?.into_iter().for_each(|iri| header.name(self.iri(&iri)));
        }
        while let Some(element) = self.child()? {
            let start = self.span;
            match element.local_name().as_ref() {
                b"Prefix" => {
                    let (name, namespace) = (self.required(&element, "name")?, self.required(&element, "IRI")?);
                    self.prefixes
                        .define(&name, &iri::resolve(self.bases.last().map_or("", |base| &base.1), &namespace));
                    self.content()?;
                }
                b"Import" | b"Imports" => header.imports.push((self.content().map(|iri| self.iri(&iri))?, start)),
                _ => {
                    self.element(&element, 0)?;
                    let span = Span { end: self.span.end, ..start };
                    self.stack.drain(..).for_each(|axiom| self.ontology.add(axiom, span));
                }
            }
        }
        loop {
            match self.event()? {
                Event::Eof => return Ok(header),
                Event::Start(_) => return Err(Fault::syntax(self.span, "an element follows the end of the ontology")),
                _ => {}
            }
        }
    }

    fn name_of<'e>(&mut self, element: &'e BytesStart<'_>) -> &'e str {
        let name = utf8(element.local_name().into_inner());
        let Some(&(_, modern)) = OLD_NAMES.iter().find(|row| row.0 == name) else { return name };
        self.depart("an element has the name that it had in a draft of OWL 2");
        modern
    }

    /// Pushes what the element stands for: nothing for an annotation, two nodes for a facet.
    fn element(&mut self, element: &BytesStart<'_>, depth: usize) -> Result<()> {
        limits::nesting(depth, self.span)?;
        let node = match self.name_of(element) {
            "Annotation" if !self.ontology.keeps_annotations() => return self.content().map(drop),
            "Variable" => self.entity(element).map(|name| self.ontology.forest.apply(Keyword::Variable, &[name]))?,
            "IRI" => Node::Iri(self.content().map(|text| self.iri(&text))?),
            "AbbreviatedIRI" => Node::Iri(self.content().and_then(|text| self.abbreviated_iri(&text))?),
            "Literal" => self.literal(element)?,
            "AnonymousIndividual" => {
                let label = self.required(element, "nodeID")?;
                self.content().map(|_| self.blanks.node(&label, &mut self.ontology.forest))?
            }
            "FacetRestriction" => {
                let facet = self.required(element, "facet").map(|facet| self.iri(&facet))?;
                self.stack.push(Node::Iri(facet));
                return self.children(depth);
            }
            name => match Keyword::named(name) {
                Some(keyword) if kind_of(keyword).is_some() => self.entity(element)?,
                Some(keyword) => self.application(keyword, element, depth)?,
                None => return Err(Fault::syntax(self.span, format!("`{name}` is not an element of OWL/XML"))),
            },
        };
        self.stack.push(node);
        Ok(())
    }

    fn children(&mut self, depth: usize) -> Result<()> {
        while let Some(child) = self.child()? {
            self.element(&child, depth + 1)?;
        }
        Ok(())
    }

    fn application(&mut self, keyword: Keyword, element: &BytesStart<'_>, depth: usize) -> Result<Node> {
        let base = self.stack.len();
        if let Some(number) = self.attribute(element, "cardinality")? {
            self.stack.push(cardinality(&number, self.span)?);
        }
        if keyword == Keyword::BuiltInAtom {
            let name = self.name(element)?;
            self.stack.push(name);
        }
        // Only here does the kind of an entity say something that its position does not.
        if let Keyword::Declaration | Keyword::HasKey = keyword {
            self.entities_by_kind(keyword, depth)?;
        } else {
            self.children(depth)?;
        }
        let node = self.ontology.annotated(keyword, &self.stack[base..]);
        self.stack.truncate(base);
        Ok(node)
    }

    fn entities_by_kind(&mut self, parent: Keyword, depth: usize) -> Result<()> {
        let (base, mut data) = (self.stack.len(), Vec::new());
        while let Some(child) = self.child()? {
            let before = self.stack.len();
            self.element(&child, depth + 1)?;
            match (parent, Keyword::named(self.name_of(&child))) {
                (Keyword::HasKey, Some(Keyword::DataProperty)) => data.extend(self.stack.drain(before..)),
                (Keyword::Declaration, Some(kind)) if kind != Keyword::Annotation && self.stack.len() > before => {
                    self.stack[before] = self.ontology.forest.apply(kind, &self.stack[before..]);
                }
                _ => {}
            }
        }
        let class = base + self.ontology.leading_annotations(&self.stack[base..]);
        if parent == Keyword::HasKey && self.stack.len() > class {
            let objects = self.stack.split_off(class + 1);
            self.stack.extend([objects, data].map(|keys| self.ontology.forest.apply(Keyword::Group, &keys)));
        }
        Ok(())
    }

    fn name(&mut self, element: &BytesStart<'_>) -> Result<Node> {
        Ok(Node::Iri(match self.attribute(element, "abbreviatedIRI")? {
            Some(abbreviated) => self.abbreviated_iri(&abbreviated)?,
            None => self
                .required(element, "IRI")
                .or_else(|fault| self.attribute(element, "URI")?.ok_or(fault))
                .map(|text| self.iri(&text))?,
        }))
    }

    fn entity(&mut self, element: &BytesStart<'_>) -> Result<Node> {
        let name = self.name(element)?;
        match self.child()? {
            Some(_) => Err(Fault::syntax(self.span, "the element of an entity has no elements inside it")),
            None => Ok(name),
        }
    }

    fn literal(&mut self, element: &BytesStart<'_>) -> Result<Node> {
        let language = self.attribute(element, "xml:lang")?.unwrap_or_default();
        let datatype = self
            .attribute(element, "datatypeIRI")?
            .or(self.attribute(element, "datatypeURI")?)
            .map(|datatype| self.iri(&datatype));
        // Here the text of a plain literal has no `@` at its end.
        let datatype = datatype
            .filter(|it| language.is_empty() && ![known::PLAIN_LITERAL, known::LANG_STRING].contains(it))
            .unwrap_or(known::STRING);
        let text = self.content()?;
        Ok(self.ontology.forest.add_literal(Literal { text: &text, language: &language, datatype }))
    }
}
