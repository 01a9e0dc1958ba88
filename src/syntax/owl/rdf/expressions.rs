//! Gathers class expressions, data ranges and inverse properties from their blank nodes.

use super::mapping::Mapper;
use super::properties::kind_for;
use crate::ontology::Keyword::{self, *};
use crate::ontology::vocabulary::*;
use crate::ontology::{Forest, Kind, Node};
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri::XSD;
use crate::syntax::owl::number::cardinality;

/// The restrictions, by the predicate that marks each, for an object property and for a data property.
const RESTRICTIONS: [(Iri, Keyword, Keyword); 9] = [
    (SOME_VALUES_FROM, ObjectSomeValuesFrom, DataSomeValuesFrom),
    (ALL_VALUES_FROM, ObjectAllValuesFrom, DataAllValuesFrom),
    (HAS_VALUE, ObjectHasValue, DataHasValue),
    (MIN_CARDINALITY, ObjectMinCardinality, DataMinCardinality),
    (MAX_CARDINALITY, ObjectMaxCardinality, DataMaxCardinality),
    (CARDINALITY, ObjectExactCardinality, DataExactCardinality),
    (MIN_QUALIFIED, ObjectMinCardinality, DataMinCardinality),
    (MAX_QUALIFIED, ObjectMaxCardinality, DataMaxCardinality),
    (QUALIFIED, ObjectExactCardinality, DataExactCardinality),
];

/// Whether `predicate` makes its subject a class expression or a data range.
pub(super) fn is_constructor(predicate: Iri) -> bool {
    matches!(
        predicate,
        INTERSECTION_OF | UNION_OF | COMPLEMENT_OF | ONE_OF | ON_PROPERTY | ON_DATATYPE | DATATYPE_COMPLEMENT_OF
    )
}

/// Whether `predicate` gives a part of an expression, or a facet.
pub(super) fn is_structural(forest: &Forest, predicate: Iri) -> bool {
    (INTERSECTION_OF..=QUALIFIED).contains(&predicate)
        || matches!(predicate, INVERSE_OF | LANG_RANGE)
        || forest.text(predicate).starts_with(XSD)
}

impl Mapper<'_> {
    pub fn list(&mut self, head: Node, item: fn(&mut Self, Node) -> Result<Node>) -> Result<Vec<Node>> {
        let mut items = self.graph.list(head).ok_or_else(|| self.misused(head, "a list"))?;
        self.spend(items.len())?;
        for node in &mut items {
            *node = item(self, *node)?;
        }
        Ok(items)
    }

    fn applied_to_list(
        &mut self,
        keyword: Keyword,
        head: Node,
        item: fn(&mut Self, Node) -> Result<Node>,
    ) -> Result<Node> {
        self.list(head, item).map(|items| self.apply(keyword, &items))
    }

    pub fn individual(&mut self, node: Node) -> Result<Node> {
        if let Node::Literal(_) = node { Err(self.misused(node, "an individual")) } else { Ok(node) }
    }

    pub fn literal(&mut self, node: Node) -> Result<Node> {
        if let Node::Literal(_) = node { Ok(node) } else { Err(self.misused(node, "a literal")) }
    }

    pub fn object_property(&mut self, node: Node) -> Result<Node> {
        match node {
            Node::Iri(_) if self.is(node, Kind::ObjectProperty) || self.is_unknown(node) => Ok(node),
            Node::Blank(_) => self.inside(node, |mapper, node| {
                let inverse = mapper.graph.take(node, INVERSE_OF).ok_or_else(|| mapper.misused(node, "a property"))?;
                mapper.object_property(inverse).map(|inverse| mapper.apply(ObjectInverseOf, &[inverse]))
            }),
            _ => Err(self.misused(node, "an object property")),
        }
    }

    pub fn data_property(&mut self, node: Node) -> Result<Node> {
        if self.is(node, Kind::DataProperty) || self.is_unknown(node) {
            Ok(node)
        } else {
            Err(self.misused(node, "a data property"))
        }
    }

    pub fn class(&mut self, node: Node) -> Result<Node> {
        match node {
            Node::Iri(iri) if self.ontology.is_declared(iri, Kind::Class) => Ok(node),
            Node::Iri(iri) if self.ontology.is_datatype(iri) => Err(self.misused(node, "a class")),
            Node::Iri(iri) if self.is_reserved(iri) && !iri.is_known() => {
                Err(Fault::unsupported(format!("`{}` is not a term of OWL or RDF", self.ontology.show(node))))
            }
            Node::Iri(_) => Ok(node),
            Node::Blank(_) => self.inside(node, Self::described_class),
            _ => Err(self.misused(node, "a class")),
        }
    }

    fn described_class(&mut self, node: Node) -> Result<Node> {
        let (constructor, object) = self.constructor(node, "a class")?;
        self.constructed_class(node, constructor, object)
    }

    /// The predicate that makes a blank node an expression, and its object.
    fn constructor(&self, node: Node, what: &str) -> Result<(Iri, Node)> {
        let triple = self.graph.about(node).find(|triple| is_constructor(triple.predicate));
        let triple = triple.ok_or_else(|| self.misused(node, what))?;
        self.graph.take(node, triple.predicate);
        Ok((triple.predicate, triple.object))
    }

    pub fn constructed_class(&mut self, node: Node, constructor: Iri, object: Node) -> Result<Node> {
        match constructor {
            INTERSECTION_OF => self.applied_to_list(ObjectIntersectionOf, object, Self::class),
            UNION_OF => self.applied_to_list(ObjectUnionOf, object, Self::class),
            ONE_OF => self.applied_to_list(ObjectOneOf, object, Self::individual),
            COMPLEMENT_OF => self.class(object).map(|inner| self.apply(ObjectComplementOf, &[inner])),
            ON_PROPERTY => self.restriction(node, object),
            _ => Err(self.misused(node, "a class")),
        }
    }

    fn restriction(&mut self, node: Node, property: Node) -> Result<Node> {
        let graph = self.graph;
        let is_true =
            |flag| self.ontology.forest.literal(flag).is_some_and(|flag| ["true", "1"].contains(&flag.text.trim()));
        if graph.take(node, HAS_SELF).is_some_and(is_true) {
            return self.object_property(property).map(|property| self.apply(ObjectHasSelf, &[property]));
        }
        let marked = RESTRICTIONS.iter().find_map(|&row| Some((row, graph.take(node, row.0)?)));
        let ((mark, for_objects, for_data), argument) = marked.ok_or_else(|| self.misused(node, "a restriction"))?;
        let (number, filler) = match mark {
            SOME_VALUES_FROM | ALL_VALUES_FROM | HAS_VALUE => (None, Some(argument)),
            _ => (Some(self.number(argument)?), graph.take(node, ON_CLASS).or_else(|| graph.take(node, ON_DATA_RANGE))),
        };
        let data = self.is(property, Kind::DataProperty)
            && (!self.is(property, Kind::ObjectProperty)
                || filler.is_some_and(|filler| self.is_data_range(filler) || kind_for(filler) == Kind::DataProperty));
        let gather = match (mark == HAS_VALUE, data) {
            (true, true) => Self::literal,
            (true, false) => Self::individual,
            (false, true) => Self::data_range,
            (false, false) => Self::class,
        };
        let property = if data { property } else { self.object_property(property)? };
        let arguments = [number, Some(property), filler.map(|filler| gather(self, filler)).transpose()?];
        Ok(self.apply(if data { for_data } else { for_objects }, &arguments.into_iter().flatten().collect::<Vec<_>>()))
    }

    fn number(&self, node: Node) -> Result<Node> {
        let literal = self.ontology.forest.literal(node).ok_or_else(|| self.misused(node, "a cardinality"))?;
        // OWL 1 allows any literal whose value is a whole number.
        let whole = literal.text.split_once('.').filter(|(_, fraction)| fraction.bytes().all(|digit| digit == b'0'));
        cardinality(whole.map_or(literal.text, |(whole, _)| whole), self.span)
    }

    pub fn data_range(&mut self, node: Node) -> Result<Node> {
        match node {
            Node::Iri(iri) if self.ontology.is_datatype(iri) || !self.ontology.is_declared(iri, Kind::Class) => {
                Ok(node)
            }
            Node::Blank(_) => self.inside(node, |mapper, node| {
                let (constructor, object) = mapper.constructor(node, "a data range")?;
                mapper.constructed_range(node, constructor, object)
            }),
            _ => Err(self.misused(node, "a data range")),
        }
    }

    pub fn constructed_range(&mut self, node: Node, constructor: Iri, object: Node) -> Result<Node> {
        match (constructor, object) {
            (INTERSECTION_OF, _) => self.applied_to_list(DataIntersectionOf, object, Self::data_range),
            (UNION_OF, _) => self.applied_to_list(DataUnionOf, object, Self::data_range),
            (ONE_OF, _) => self.applied_to_list(DataOneOf, object, Self::literal),
            (DATATYPE_COMPLEMENT_OF | COMPLEMENT_OF, _) => {
                self.data_range(object).map(|inner| self.apply(DataComplementOf, &[inner]))
            }
            (ON_DATATYPE, Node::Iri(_)) => {
                let facets = self.facets(node)?;
                Ok(self.apply(DatatypeRestriction, &[vec![object], facets].concat()))
            }
            _ => Err(self.misused(node, "a data range")),
        }
    }

    /// Each facet of a restricted datatype, followed by its value.
    fn facets(&mut self, node: Node) -> Result<Vec<Node>> {
        let graph = self.graph;
        let triples: Vec<_> = match graph.take(node, WITH_RESTRICTIONS) {
            Some(list) => self.list(list, Self::individual)?.into_iter().flat_map(|facet| graph.about(facet)).collect(),
            // The drafts of OWL 2 had no list.
            None => graph.about(node).filter(|it| self.ontology.forest.text(it.predicate).starts_with(XSD)).collect(),
        };
        let mut facets = Vec::new();
        for triple in triples.into_iter().filter(|triple| triple.predicate != TYPE) {
            triple.used.set(true);
            facets.extend([Node::Iri(triple.predicate), self.literal(triple.object)?]);
        }
        if facets.is_empty() { Err(self.misused(node, "a data range")) } else { Ok(facets) }
    }
}
