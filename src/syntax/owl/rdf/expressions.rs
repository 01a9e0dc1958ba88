//! Gathers class expressions, data ranges and inverse properties from their blank nodes.

use super::graph::Graph;
use super::properties::{Guesses, is_data_range, kind_for};
use crate::hash::{Set, TextMap};
use crate::ontology::Keyword::{self, *};
use crate::ontology::vocabulary::*;
use crate::ontology::{Kind, Node, Ontology};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri::standard_name;
use crate::syntax::limits;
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

/// Its methods fail as `Inappropriate` where the graph is outside OWL 2 DL.
pub(super) struct Mapper<'a> {
    pub ontology: &'a mut Ontology,
    pub graph: &'a Graph,
    guesses: &'a Guesses,
    pub budget: &'a Budget,
    /// Of the triple that is being mapped.
    pub span: Span,
    /// The undeclared properties that were taken for annotations, each with its first use.
    pub annotating: TextMap<Iri, Span>,
    /// The blank nodes that are being gathered.
    open: Set<Node>,
    /// A blank node is gathered once for each use, so a few shared ones can stand for a huge expression.
    gathered: usize,
}

impl<'a> Mapper<'a> {
    pub fn new(ontology: &'a mut Ontology, graph: &'a Graph, guesses: &'a Guesses, budget: &'a Budget) -> Self {
        let (span, annotating, open) = Default::default();
        Self { ontology, graph, guesses, budget, span, annotating, open, gathered: 0 }
    }

    pub fn apply(&mut self, keyword: Keyword, arguments: &[Node]) -> Node {
        self.ontology.forest.apply(keyword, arguments)
    }

    pub fn is(&self, property: Node, kind: Kind) -> bool {
        self.guesses.is(self.ontology, property, kind)
    }

    pub fn is_unknown(&self, property: Node) -> bool {
        matches!(property, Node::Iri(iri) if self.guesses.is_unknown(self.ontology, iri) && !self.is_reserved(iri))
    }

    pub fn is_reserved(&self, iri: Iri) -> bool {
        standard_name(self.ontology.forest.text(iri)).is_some()
    }

    pub fn is_data_range(&self, node: Node) -> bool {
        is_data_range(self.ontology, self.graph, node)
    }

    pub fn misused(&self, node: Node, what: &str) -> Fault {
        let node = match node {
            Node::Blank(_) => "a blank node".to_owned(),
            _ => format!("`{}`", self.ontology.show(node)),
        };
        Fault::unsupported(format!("{node} is used as {what}, which it is not in OWL 2 DL"))
    }

    pub fn list(&mut self, head: Node, item: fn(&mut Self, Node) -> Result<Node>) -> Result<Vec<Node>> {
        let mut items = self.graph.list(head).ok_or_else(|| self.misused(head, "a list"))?;
        self.spend(items.len())?;
        for node in &mut items {
            *node = item(self, *node)?;
        }
        Ok(items)
    }

    fn spend(&mut self, nodes: usize) -> Result<()> {
        self.gathered += nodes;
        if self.gathered > limits::SHARING * self.graph.triples.len().max(100_000) {
            let message =
                format!("shared blank nodes unfold to more than the limit of {} times the graph", limits::SHARING);
            return Err(Fault::input(self.span, message));
        }
        Ok(self.budget.check()?)
    }

    fn applied_to_list(
        &mut self,
        keyword: Keyword,
        head: Node,
        item: fn(&mut Self, Node) -> Result<Node>,
    ) -> Result<Node> {
        self.list(head, item).map(|items| self.apply(keyword, &items))
    }

    /// Runs `gather` on a blank node, which must not be a part of itself.
    fn inside(&mut self, node: Node, gather: fn(&mut Self, Node) -> Result<Node>) -> Result<Node> {
        limits::nesting(self.open.len(), self.span)?;
        self.spend(1)?;
        if !self.open.insert(node) {
            return Err(Fault::unsupported("a blank node is a part of its own definition"));
        }
        let gathered = gather(self, node);
        self.open.remove(&node);
        gathered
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
            Node::Iri(iri) if self.ontology.is_declared(iri, Kind::Class) || !self.ontology.is_datatype(iri) => {
                Ok(node)
            }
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
                let facets =
                    self.graph.take(node, WITH_RESTRICTIONS).ok_or_else(|| self.misused(node, "a data range"))?;
                let mut arguments = vec![object];
                for facet in self.list(facets, Self::individual)? {
                    for triple in self.graph.about(facet).filter(|triple| triple.predicate != TYPE) {
                        triple.used.set(true);
                        arguments.extend([Node::Iri(triple.predicate), self.literal(triple.object)?]);
                    }
                }
                Ok(self.apply(DatatypeRestriction, &arguments))
            }
            _ => Err(self.misused(node, "a data range")),
        }
    }
}
