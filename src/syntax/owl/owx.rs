//! Reads OWL/XML (Motik, Parsia and Patel-Schneider, 2012), whose elements are the keywords of functional syntax.

use std::borrow::Cow;

use super::number::cardinality;
use super::remarks::Remarks;
use super::xml::{Attribute, Cursor, Item, Prolog, Tag};
use crate::ontology::{Blanks, Header, Iri, Keyword, Literal, Node, Ontology, kind_of, vocabulary as known};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri;

/// The names of elements in the drafts of OWL 2, which the OWL API still takes.
const OLD_NAMES: [(&str, &str); 7] = [
    ("Imports", "Import"),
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
    let (attributes, header, blanks, stack) = Default::default();
    let mut reader =
        Reader { ontology, xml: Cursor::new(text, prolog, file, budget), remarks, attributes, header, blanks, stack };
    reader.document().map(|()| reader.header)
}

struct Reader<'a> {
    ontology: &'a mut Ontology,
    xml: Cursor<'a>,
    remarks: &'a mut Remarks,
    /// Of the last element that was entered.
    attributes: Vec<Attribute<'a>>,
    header: Header,
    blanks: Blanks,
    /// The arguments of the elements that are open.
    stack: Vec<Node>,
}

impl<'a> Reader<'a> {
    /// Takes the attributes of an element, and gives its name and its base, which is `outer` unless it has its own.
    fn enter<'b>(&mut self, tag: Tag<'a>, outer: &'b str) -> Result<(&'a str, Cow<'b, str>)> {
        self.xml.attributes(tag, &mut self.attributes)?;
        let base =
            self.attribute("xml:base").map_or(outer.into(), |base| iri::resolve(outer, &base).into_owned().into());
        let name = tag.name.rsplit(':').next().unwrap_or_default();
        let Some(&(_, modern)) = OLD_NAMES.iter().find(|row| row.0 == name) else { return Ok((name, base)) };
        self.remarks.depart(tag.span, "an element has the name that it had in a draft of OWL 2");
        Ok((modern, base))
    }

    fn attribute(&self, name: &str) -> Option<Cow<'a, str>> {
        self.attributes.iter().find(|attribute| attribute.0 == name).map(|attribute| attribute.1.clone())
    }

    fn required(&self, name: &str) -> Result<Cow<'a, str>> {
        self.attribute(name).ok_or_else(|| Fault::syntax(self.xml.span, format!("the attribute `{name}` is missing")))
    }

    /// The text up to the end of the open element.
    fn content(&mut self) -> Result<String> {
        let (mut content, mut open) = (String::new(), 1_usize);
        while open > 0 {
            match self.xml.advance()? {
                Item::Start(_) => open += 1,
                Item::End => open -= 1,
                Item::Text(text) => content.push_str(&text),
            }
        }
        Ok(content)
    }

    /// The OWL API cuts the base off an IRI when it writes, wherever that leaves it, and puts it back when it reads.
    fn iri(&mut self, text: &str, base: &str) -> Iri {
        let text = text.trim();
        if iri::is_absolute(text) || !iri::is_absolute(base) {
            return self.ontology.forest.intern(text);
        }
        let joined = [base, text].concat();
        if if text.starts_with('#') { base.contains('#') } else { iri::resolve(base, text) != joined } {
            self.remarks
                .depart(self.xml.span, "a relative IRI is appended to the base, where XML would resolve it to another");
        }
        self.ontology.forest.intern(&joined)
    }

    fn abbreviated_iri(&mut self, text: &str) -> Result<Iri> {
        Ok(self.ontology.forest.intern(iri::expand(&mut self.header.prefixes, text.trim(), self.xml.span)?))
    }

    fn document(&mut self) -> Result<()> {
        let root = self.xml.child()?.ok_or_else(|| Fault::syntax(self.xml.span, "expected `<Ontology>`"))?;
        let (_, base) = self.enter(root, "")?;
        let base = if base.is_empty() { self.attribute("ontologyIRI").unwrap_or_default() } else { base };
        for name in ["ontologyIRI", "versionIRI"].map(|name| self.attribute(name)).into_iter().flatten() {
            let name = self.iri(&name, &base);
            self.header.name(name);
        }
        while let Some(tag) = self.xml.child()? {
            match self.enter(tag, &base)? {
                ("Prefix", base) => {
                    let (name, namespace) = (self.required("name")?, self.required("IRI")?);
                    self.header.prefixes.define(&name, &iri::resolve(&base, &namespace));
                    self.content()?;
                }
                ("Import", base) => {
                    let import = self.content().map(|text| self.iri(&text, &base))?;
                    self.header.imports.push((import, tag.span));
                }
                (name, base) => {
                    self.element(name, &base)?;
                    let span = Span { end: self.xml.span.end, ..tag.span };
                    self.stack.drain(..).for_each(|axiom| self.ontology.add(axiom, span));
                }
            }
        }
        match self.xml.child()? {
            Some(tag) => Err(Fault::syntax(tag.span, "an element follows the end of the ontology")),
            None => Ok(()),
        }
    }

    /// Pushes what the element that was just entered stands for: two nodes for a facet, and none for an annotation that
    /// is not kept.
    fn element(&mut self, name: &str, base: &str) -> Result<()> {
        let node = match name {
            "Annotation" if !self.ontology.keeps_annotations() => return self.content().map(drop),
            "Variable" => self.entity(base).map(|name| self.ontology.forest.apply(Keyword::Variable, &[name]))?,
            "IRI" => Node::Iri(self.content().map(|text| self.iri(&text, base))?),
            "AbbreviatedIRI" => Node::Iri(self.content().and_then(|text| self.abbreviated_iri(&text))?),
            "Literal" => self.literal(base)?,
            "AnonymousIndividual" => {
                let label = self.required("nodeID")?;
                self.content().map(|_| self.blanks.node(&label, &mut self.ontology.forest))?
            }
            "FacetRestriction" => {
                let facet = self.required("facet").map(|facet| self.iri(&facet, base))?;
                self.stack.push(Node::Iri(facet));
                return self.children(Keyword::DatatypeRestriction, base);
            }
            _ => match Keyword::named(name) {
                Some(keyword) if kind_of(keyword).is_some() => self.entity(base)?,
                Some(keyword) => self.application(keyword, base)?,
                None => return Err(Fault::syntax(self.xml.span, format!("`{name}` is not an element of OWL/XML"))),
            },
        };
        self.stack.push(node);
        Ok(())
    }

    fn application(&mut self, keyword: Keyword, base: &str) -> Result<Node> {
        let first = self.stack.len();
        if let Some(number) = self.attribute("cardinality") {
            self.stack.push(cardinality(&number, self.xml.span)?);
        }
        if keyword == Keyword::BuiltInAtom {
            let name = self.name(base)?;
            self.stack.push(name);
        }
        self.children(keyword, base)?;
        let node = self.ontology.annotated(keyword, &self.stack[first..]);
        self.stack.truncate(first);
        Ok(node)
    }

    /// Only in a declaration and in a key does the kind of an entity say something that its position does not.
    fn children(&mut self, parent: Keyword, outer: &str) -> Result<()> {
        let (first, mut data) = (self.stack.len(), Vec::new());
        while let Some(tag) = self.xml.child()? {
            let (before, (name, base)) = (self.stack.len(), self.enter(tag, outer)?);
            self.element(name, &base)?;
            if parent == Keyword::HasKey && name == "DataProperty" {
                data.extend(self.stack.drain(before..));
            } else if parent == Keyword::Declaration
                && let Some(kind) = Keyword::named(name).and_then(kind_of)
            {
                self.stack[before] = self.ontology.forest.apply(kind.keyword(), &self.stack[before..]);
            }
        }
        let class = first + self.ontology.leading_annotations(&self.stack[first..]);
        if parent == Keyword::HasKey && self.stack.len() > class {
            let objects = self.stack.split_off(class + 1);
            self.stack.extend([objects, data].map(|keys| self.ontology.forest.apply(Keyword::Group, &keys)));
        }
        Ok(())
    }

    fn name(&mut self, base: &str) -> Result<Node> {
        Ok(Node::Iri(match self.attribute("abbreviatedIRI") {
            Some(abbreviated) => self.abbreviated_iri(&abbreviated)?,
            None => self.attribute("URI").map_or_else(|| self.required("IRI"), Ok).map(|text| self.iri(&text, base))?,
        }))
    }

    fn entity(&mut self, base: &str) -> Result<Node> {
        let name = self.name(base)?;
        match self.xml.child()? {
            Some(tag) => Err(Fault::syntax(tag.span, "the element of an entity has no elements inside it")),
            None => Ok(name),
        }
    }

    fn literal(&mut self, base: &str) -> Result<Node> {
        let language = self.attribute("xml:lang").unwrap_or_default();
        let datatype =
            self.attribute("datatypeIRI").or(self.attribute("datatypeURI")).map(|text| self.iri(&text, base));
        // Here the text of a plain literal has no `@` at its end.
        let is_typed =
            |datatype: &Iri| language.is_empty() && ![known::PLAIN_LITERAL, known::LANG_STRING].contains(datatype);
        let (datatype, text) = (datatype.filter(is_typed).unwrap_or(known::STRING), self.content()?);
        Ok(self.ontology.forest.add_literal(Literal { text: &text, language: &language, datatype }))
    }
}
