//! Writes triples as RDF/XML, with each expression in its place, as editors do.

use super::markup::Markup;
use super::names::{Names, plain};
use super::triples::{Notation, Pairs, Term};
use super::{Written, cannot, malformed};
use crate::hash::TextMap;
use crate::ontology::namespaces::{OWL, RDFS, SWRL};
use crate::ontology::{Draft, Forest, Iri, Node, vocabulary as known};

pub(super) struct RdfXml<'a> {
    forest: &'a Forest,
    names: &'a Names<'a>,
    /// The prefix of each namespace. A property is an element, so it gets one if it has none.
    prefixes: TextMap<&'a str, String>,
    xml: Markup,
}

impl<'a> RdfXml<'a> {
    pub fn new(draft: &'a Draft<'a>, names: &'a Names<'a>) -> Self {
        let prefixes = names.prefixes.iter().map(|&(prefix, namespace)| (namespace, prefix.to_owned())).collect();
        Self { forest: &draft.ontology.forest, names, prefixes, xml: Markup::new() }
    }

    fn element_name(&mut self, iri: Iri) -> Written<String> {
        let text = self.names.absolute(iri)?;
        let is_first =
            |character: char| character.is_alphabetic() && !matches!(character, 'ª' | 'µ' | 'º') || character == '_';
        let is_later = |character: char| is_first(character) || character.is_ascii_digit() || "-.".contains(character);
        let local = text[text.trim_end_matches(is_later).len()..].trim_start_matches(|first| !is_first(first));
        if local.is_empty() {
            return cannot(format!("<{text}> as a property, as it does not end in a name"));
        }
        let (count, taken) = (self.prefixes.len(), &self.names.prefixes);
        let prefix = self.prefixes.entry(&text[..text.len() - local.len()]).or_insert_with(|| {
            let mut prefix = format!("ns{count}");
            while taken.iter().any(|row| row.0 == prefix) {
                prefix.push('_');
            }
            prefix
        });
        Ok(if prefix.is_empty() { local.to_owned() } else { format!("{prefix}:{local}") })
    }

    /// The attribute that refers to a node. It has the name `for_iri` if the node is an IRI.
    fn reference(&self, term: &Term, for_iri: &'static str) -> Written<Option<(&'static str, String)>> {
        Ok(match *term {
            Term::Leaf(Node::Iri(iri)) => Some((for_iri, self.names.absolute(iri)?.to_owned())),
            Term::Leaf(Node::Blank(number)) => Some(("rdf:nodeID", format!("genid{number}"))),
            Term::Shared(number) => Some(("rdf:nodeID", format!("b{number}"))),
            _ => None,
        })
    }

    /// A first type that is built in becomes the name of the element.
    fn node(&mut self, subject: Option<&Term>, pairs: &[(Iri, Term)]) -> Written {
        let is_built_in = |iri| [OWL, RDFS, SWRL].iter().any(|namespace| self.forest.text(iri).starts_with(namespace));
        let (name, pairs) = match *pairs {
            [(known::TYPE, Term::Leaf(Node::Iri(class))), ref rest @ ..] if is_built_in(class) => {
                (self.element_name(class)?, rest)
            }
            _ => ("rdf:Description".to_owned(), pairs),
        };
        let reference = subject.map(|subject| self.reference(subject, "rdf:about")).transpose()?.flatten();
        let reference = reference.as_ref().map(|(attribute, value)| (*attribute, &**value));
        if pairs.is_empty() {
            return self.xml.empty(&name, reference.as_slice());
        }
        self.xml.open(&name, reference.as_slice())?;
        for (predicate, object) in pairs {
            let predicate = self.element_name(*predicate)?;
            self.property(&predicate, object)?;
        }
        self.xml.close(&name);
        Ok(())
    }

    fn property(&mut self, name: &str, object: &Term) -> Written {
        if let Some((attribute, value)) = self.reference(object, "rdf:resource")? {
            return self.xml.empty(name, &[(attribute, &value)]);
        }
        let forest = self.forest;
        let typed = |datatype| [("rdf:datatype", forest.text(datatype))];
        match *object {
            Term::Number(number) => self.xml.text(name, &typed(known::NON_NEGATIVE_INTEGER), &number.to_string()),
            Term::True => self.xml.text(name, &typed(known::BOOLEAN), "true"),
            Term::Leaf(node) => match forest.literal(node).map(plain) {
                Some(it) if !it.language.is_empty() => self.xml.text(name, &[("xml:lang", it.language)], it.text),
                Some(it) if it.datatype == known::STRING => self.xml.text(name, &[], it.text),
                Some(it) => self.xml.text(name, &[("rdf:datatype", self.names.absolute(it.datatype)?)], it.text),
                None => malformed(),
            },
            Term::Nested(ref pairs) => {
                self.xml.open(name, &[])?;
                self.node(None, pairs).map(|()| self.xml.close(name))
            }
            Term::List(ref items) => self.list(name, items),
            Term::Shared(_) => malformed(),
        }
    }

    fn list(&mut self, name: &str, items: &[Term]) -> Written {
        if items.is_empty() || items.iter().any(|item| matches!(item, Term::Leaf(Node::Literal(_)))) {
            return self.cells(name, items);
        }
        self.xml.open(name, &[("rdf:parseType", "Collection")])?;
        for item in items {
            match item {
                Term::Nested(pairs) => self.node(None, pairs)?,
                _ => self.node(Some(item), &[])?,
            }
        }
        self.xml.close(name);
        Ok(())
    }

    /// A collection cannot hold literals, so such a list is written cell by cell.
    fn cells(&mut self, name: &str, items: &[Term]) -> Written {
        let link = |index| if index == 0 { name } else { "rdf:rest" };
        for (index, item) in items.iter().enumerate() {
            self.xml.open(link(index), &[])?;
            self.xml.open("rdf:Description", &[])?;
            self.property("rdf:first", item)?;
        }
        self.xml.empty(link(items.len()), &[("rdf:resource", self.forest.text(known::NIL))])?;
        for index in (0..items.len()).rev() {
            self.xml.close("rdf:Description");
            self.xml.close(link(index));
        }
        Ok(())
    }
}

impl Notation for RdfXml<'_> {
    fn describe(&mut self, subject: Option<&Term>, pairs: &Pairs) -> Written {
        self.xml.out.push('\n');
        self.node(subject, pairs)
    }

    fn end(self) -> Written<String> {
        let added = self.prefixes.iter().map(|(&namespace, prefix)| (&**prefix, namespace));
        let mut all: Vec<_> = self.names.prefixes.iter().copied().chain(added).collect();
        all.sort_unstable();
        all.dedup();
        let names: Vec<_> =
            all.iter().map(|row| if row.0.is_empty() { "xmlns".into() } else { format!("xmlns:{}", row.0) }).collect();
        self.xml.document("rdf:RDF", &names.iter().zip(&all).map(|(name, row)| (&**name, row.1)).collect::<Vec<_>>())
    }
}
