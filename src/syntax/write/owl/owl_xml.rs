//! Writes OWL/XML, whose elements are the keywords of functional syntax.

use super::markup::Markup;
use super::names::{Names, plain};
use super::{Writer, Written, malformed};
use crate::ontology::Keyword::{self, *};
use crate::ontology::namespaces::OWL;
use crate::ontology::{Draft, Iri, Item, Kind, Literal, Node, kind_of, vocabulary as known};

pub(super) struct OwlXml<'a> {
    draft: &'a Draft<'a>,
    names: &'a Names<'a>,
    xml: Markup,
}

impl<'a> OwlXml<'a> {
    pub fn new(draft: &'a Draft<'a>, names: &'a Names<'a>) -> Self {
        Self { draft, names, xml: Markup::new() }
    }

    /// `kind` is what the node names, if it is an IRI.
    fn node(&mut self, node: Node, kind: Option<Kind>) -> Written {
        let forest = &self.draft.ontology.forest;
        match (node, forest.open(node), forest.literal(node)) {
            (Node::Iri(iri), ..) => self.name(iri, kind),
            (Node::Blank(number), ..) => {
                self.xml.empty("AnonymousIndividual", &[("nodeID", &format!("genid{number}"))])
            }
            (_, Some((Group, members)), _) => members.iter().try_for_each(|&member| self.node(member, kind)),
            (_, Some((keyword, arguments)), _) => self.application(node, keyword, arguments),
            (.., Some(literal)) => self.literal(plain(literal)),
            _ => malformed(),
        }
    }

    fn name(&mut self, iri: Iri, kind: Option<Kind>) -> Written {
        let abbreviated = self.names.abbreviated(iri).map(|(prefix, local)| format!("{prefix}:{local}"));
        match (kind.map(|kind| kind.keyword().name()), abbreviated) {
            (Some(element), Some(name)) => self.xml.empty(element, &[("abbreviatedIRI", &name)]),
            (Some(element), None) => self.xml.empty(element, &[("IRI", self.names.absolute(iri)?)]),
            (None, Some(name)) => self.xml.text("AbbreviatedIRI", &[], &name),
            (None, None) => self.xml.text("IRI", &[], self.names.absolute(iri)?),
        }
    }

    fn literal(&mut self, literal: Literal<'_>) -> Written {
        let attribute = match literal.language {
            "" if literal.datatype == known::STRING => None,
            "" => Some(("datatypeIRI", self.names.absolute(literal.datatype)?)),
            language => Some(("xml:lang", language)),
        };
        self.xml.text("Literal", attribute.as_slice(), literal.text)
    }

    fn application(&mut self, node: Node, keyword: Keyword, arguments: &[Node]) -> Written {
        // A first argument of these kinds is an attribute.
        let attribute = match (keyword, arguments) {
            (_, &[Node::Iri(iri)]) if kind_of(keyword).is_some() => return self.name(iri, kind_of(keyword)),
            (Variable, &[Node::Iri(iri)]) => return self.xml.empty("Variable", &[("IRI", self.names.absolute(iri)?)]),
            (BuiltInAtom, &[Node::Iri(iri), ..]) => Some(("IRI", self.names.absolute(iri)?.to_owned())),
            (_, [Node::Number(number), ..]) => Some(("cardinality", number.to_string())),
            _ => None,
        };
        self.xml.open(keyword.name(), attribute.as_ref().map(|(name, value)| (*name, &**value)).as_slice())?;
        self.draft.ontology.annotations(node).iter().try_for_each(|&annotation| self.node(annotation, None))?;
        if let (DatatypeRestriction, &[datatype, ref facets @ ..]) = (keyword, arguments) {
            self.node(datatype, Some(Kind::Datatype))?;
            facets.chunks(2).try_for_each(|facet| self.facet(facet))?;
        } else {
            for (index, &argument) in arguments.iter().enumerate().skip(attribute.iter().len()) {
                self.node(argument, keyword.kind_at(index))?;
            }
        }
        self.xml.close(keyword.name());
        Ok(())
    }

    fn facet(&mut self, pair: &[Node]) -> Written {
        let &[Node::Iri(facet), bound] = pair else { return malformed() };
        self.xml.open("FacetRestriction", &[("facet", self.names.absolute(facet)?)])?;
        self.node(bound, None).map(|()| self.xml.close("FacetRestriction"))
    }
}

impl Writer for OwlXml<'_> {
    fn begin(&mut self) -> Written {
        for &(prefix, namespace) in &self.names.prefixes {
            self.xml.empty("Prefix", &[("name", prefix), ("IRI", namespace)])?;
        }
        for &(import, _) in &self.draft.header.imports {
            self.xml.text("Import", &[], self.names.absolute(import)?)?;
        }
        self.draft.annotations.iter().try_for_each(|&annotation| self.node(annotation, None))
    }

    fn axiom(&mut self, item: &Item) -> Written {
        self.node(item.axiom, None)
    }

    fn end(self: Box<Self>) -> Written<String> {
        let (header, mut attributes) = (&self.draft.header, vec![("xmlns", OWL)]);
        for (attribute, name) in
            [("xml:base", header.iri), ("ontologyIRI", header.iri), ("versionIRI", header.iri.and(header.version))]
        {
            attributes.extend(name.map(|iri| self.names.absolute(iri)).transpose()?.map(|text| (attribute, text)));
        }
        self.xml.document("Ontology", &attributes)
    }
}
