//! The axiom that a triple states.

use super::expressions::is_constructor;
use super::graph::Triple;
use super::mapping::Mapper;
use super::properties::kind_for;
use crate::ontology::Keyword::{self, *};
use crate::ontology::vocabulary::*;
use crate::ontology::{Kind, Node};
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri::SWRL;

/// Each of these says whether it has accounted for the triple.
impl Mapper<'_> {
    pub fn axiom(&mut self, triple: &Triple) -> Result<bool> {
        let (subject, object) = (triple.subject, triple.object);
        match triple.predicate {
            TYPE => self.typing(subject, object),
            SUB_CLASS_OF => self.binary(SubClassOf, triple, Self::class),
            EQUIVALENT_CLASS if self.is_data_range(subject) || self.is_data_range(object) => {
                self.binary(DatatypeDefinition, triple, Self::data_range)
            }
            EQUIVALENT_CLASS => self.binary(EquivalentClasses, triple, Self::class),
            DISJOINT_WITH => self.binary(DisjointClasses, triple, Self::class),
            DISJOINT_UNION_OF => {
                let classes = [vec![self.class(subject)?], self.list(object, Self::class)?].concat();
                self.state(DisjointUnion, &classes)
            }
            HAS_KEY => self.key(subject, object),
            // The drafts of OWL 2 wrote a chain as the subproperty.
            SUB_PROPERTY_OF if self.graph.object(subject, FIRST).is_some() => self.chain(subject, object),
            SUB_PROPERTY_OF => match self.graph.take(subject, DRAFT_CHAIN) {
                Some(links) => self.chain(links, object),
                None => self.about_properties([SubObjectPropertyOf, SubDataPropertyOf], &[subject, object]),
            },
            EQUIVALENT_PROPERTY => {
                self.about_properties([EquivalentObjectProperties, EquivalentDataProperties], &[subject, object])
            }
            PROPERTY_DISJOINT_WITH => {
                self.about_properties([DisjointObjectProperties, DisjointDataProperties], &[subject, object])
            }
            // The first such triple about a blank node only says which inverse that is.
            INVERSE_OF if matches!(subject, Node::Iri(_)) || self.graph.object(subject, INVERSE_OF) != Some(object) => {
                self.binary(InverseObjectProperties, triple, Self::object_property)
            }
            PROPERTY_CHAIN => self.chain(object, subject),
            DOMAIN | RANGE => self.domain_or_range(triple),
            SAME_AS => self.binary(SameIndividual, triple, Self::individual),
            DIFFERENT_FROM => self.binary(DifferentIndividuals, triple, Self::individual),
            predicate if is_constructor(predicate) && matches!(subject, Node::Iri(_)) => {
                let data = self.is_data_range(subject);
                let construct = if data { Self::constructed_range } else { Self::constructed_class };
                let sides = [subject, construct(self, subject, predicate, object)?];
                self.state(if data { DatatypeDefinition } else { EquivalentClasses }, &sides)
            }
            _ => self.assertion(triple),
        }
    }

    fn binary(&mut self, keyword: Keyword, triple: &Triple, side: fn(&mut Self, Node) -> Result<Node>) -> Result<bool> {
        let sides = [side(self, triple.subject)?, side(self, triple.object)?];
        self.state(keyword, &sides)
    }

    fn chain(&mut self, list: Node, sup: Node) -> Result<bool> {
        let links = self.list(list, Self::object_property)?;
        let arguments = [self.apply(ObjectPropertyChain, &links), self.object_property(sup)?];
        self.state(SubObjectPropertyOf, &arguments)
    }

    fn typing(&mut self, subject: Node, class: Node) -> Result<bool> {
        if self.declaration(subject, class)? {
            return Ok(true);
        }
        let characteristic = match class {
            Node::Iri(FUNCTIONAL) => return self.functional(subject),
            Node::Iri(SWRL_IMP) => return self.rule(subject),
            Node::Iri(INVERSE_FUNCTIONAL) => InverseFunctionalObjectProperty,
            Node::Iri(TRANSITIVE) => TransitiveObjectProperty,
            Node::Iri(SYMMETRIC) => SymmetricObjectProperty,
            Node::Iri(ASYMMETRIC) => AsymmetricObjectProperty,
            Node::Iri(REFLEXIVE) => ReflexiveObjectProperty,
            Node::Iri(IRREFLEXIVE) => IrreflexiveObjectProperty,
            Node::Iri(kind @ (ALL_DIFFERENT | ALL_DISJOINT_CLASSES | ALL_DISJOINT_PROPERTIES)) => {
                return self.members(subject, kind);
            }
            Node::Iri(NEGATIVE_ASSERTION) => return self.negative_assertion(subject),
            _ => return self.class(class).and_then(|class| self.state(ClassAssertion, &[class, subject])),
        };
        self.object_property(subject).and_then(|property| self.state(characteristic, &[property]))
    }

    fn functional(&mut self, property: Node) -> Result<bool> {
        self.about_properties([FunctionalObjectProperty, FunctionalDataProperty], &[property])?;
        if self.is(property, Kind::ObjectProperty) && self.is(property, Kind::DataProperty) {
            // Spans tell axioms apart.
            self.span.start += 1;
            self.state(FunctionalDataProperty, &[property])?;
        }
        Ok(true)
    }

    fn members(&mut self, node: Node, kind: Iri) -> Result<bool> {
        let list = self.graph.take(node, MEMBERS).or_else(|| self.graph.take(node, DISTINCT_MEMBERS));
        let Some(list) = list else { return Ok(false) };
        let members = self.list(list, if kind == ALL_DISJOINT_CLASSES { Self::class } else { Self::individual })?;
        match kind {
            // This says nothing, and no other syntax allows it.
            _ if members.len() < 2 => Ok(true),
            ALL_DIFFERENT => self.state(DifferentIndividuals, &members),
            ALL_DISJOINT_CLASSES => self.state(DisjointClasses, &members),
            _ => self.about_properties([DisjointObjectProperties, DisjointDataProperties], &members),
        }
    }

    fn negative_assertion(&mut self, node: Node) -> Result<bool> {
        let parts = [SOURCE_INDIVIDUAL, ASSERTION_PROPERTY, TARGET_INDIVIDUAL, TARGET_VALUE];
        let (keyword, arguments) = match parts.map(|part| self.graph.take(node, part)) {
            [Some(source), Some(property), Some(target), None] => (
                NegativeObjectPropertyAssertion,
                [self.object_property(property)?, self.individual(source)?, self.individual(target)?],
            ),
            [Some(source), Some(property), None, Some(value)] => (
                NegativeDataPropertyAssertion,
                [self.data_property(property)?, self.individual(source)?, self.literal(value)?],
            ),
            _ => return Ok(false),
        };
        self.state(keyword, &arguments)
    }

    fn key(&mut self, class: Node, list: Node) -> Result<bool> {
        let keys = self.list(list, Self::individual)?;
        let (data, objects): (Vec<_>, Vec<_>) = keys.into_iter().partition(|&key| self.is(key, Kind::DataProperty));
        let objects = objects.into_iter().map(|key| self.object_property(key)).collect::<Result<Vec<_>>>()?;
        let arguments = [self.class(class)?, self.apply(Group, &objects), self.apply(Group, &data)];
        self.state(HasKey, &arguments)
    }

    /// An axiom about object properties, or about data properties.
    fn about_properties(&mut self, [for_objects, for_data]: [Keyword; 2], properties: &[Node]) -> Result<bool> {
        let all = |kind| properties.iter().all(|&property| self.is(property, kind) || self.is_unknown(property));
        if all(Kind::ObjectProperty) {
            let properties =
                properties.iter().map(|&property| self.object_property(property)).collect::<Result<Vec<_>>>()?;
            self.state(for_objects, &properties)
        } else if all(Kind::DataProperty) {
            self.state(for_data, properties)
        } else if let (SubObjectPropertyOf, &[Node::Iri(_), sup]) = (for_objects, properties)
            && self.only_annotates(sup)
        {
            self.note(SubAnnotationPropertyOf, properties)
        } else if properties.iter().all(|&property| self.only_annotates(property)) {
            self.lose("this about an annotation property")
        } else {
            Err(Fault::unsupported("this axiom mixes object, data or annotation properties"))
        }
    }

    fn only_annotates(&self, property: Node) -> bool {
        self.is(property, Kind::AnnotationProperty)
            && !self.is(property, Kind::ObjectProperty)
            && !self.is(property, Kind::DataProperty)
    }

    fn domain_or_range(&mut self, &Triple { subject, predicate, object, .. }: &Triple) -> Result<bool> {
        if self.only_annotates(subject) {
            let keyword = if predicate == DOMAIN { AnnotationPropertyDomain } else { AnnotationPropertyRange };
            return match object {
                Node::Iri(_) => self.note(keyword, &[subject, object]),
                _ => self.lose("an expression as the domain or the range of an annotation property"),
            };
        }
        let data = self.is(subject, Kind::DataProperty)
            && (!self.is(subject, Kind::ObjectProperty) || self.is_data_range(object));
        let (keyword, arguments) = match (predicate, data) {
            (DOMAIN, true) => (DataPropertyDomain, [subject, self.class(object)?]),
            (DOMAIN, false) => (ObjectPropertyDomain, [self.object_property(subject)?, self.class(object)?]),
            (_, true) => (DataPropertyRange, [subject, self.data_range(object)?]),
            (_, false) => (ObjectPropertyRange, [self.object_property(subject)?, self.class(object)?]),
        };
        self.state(keyword, &arguments)
    }

    fn assertion(&mut self, &Triple { subject, predicate, object, .. }: &Triple) -> Result<bool> {
        let (property, kind) = (Node::Iri(predicate), kind_for(object));
        if (SWRL_IMP..=SWRL_ARGUMENTS).contains(&predicate) {
            return Ok(false);
        }
        let unknown = self.is_unknown(property);
        if self.is(property, kind) || unknown && self.is_individual(subject) {
            let keyword = if kind == Kind::DataProperty { DataPropertyAssertion } else { ObjectPropertyAssertion };
            return self.state(keyword, &[property, subject, object]);
        }
        if unknown {
            self.annotating.entry(predicate).or_insert(self.span);
        }
        if unknown || self.is(property, Kind::AnnotationProperty) {
            return self.annotation_assertion(subject, property, object);
        }
        if self.is_reserved(predicate) {
            return Ok(false);
        }
        Err(self.misused(property, if kind == Kind::DataProperty { "a data property" } else { "an object property" }))
    }

    /// Whether an undeclared property of `subject` is a fact, rather than an annotation.
    fn is_individual(&self, subject: Node) -> bool {
        let kinds = [Kind::Class, Kind::Datatype, Kind::ObjectProperty, Kind::DataProperty, Kind::AnnotationProperty];
        let mut types = self.graph.said(subject, TYPE);
        let is_built_in = |class| match class {
            Node::Iri(THING | NAMED_INDIVIDUAL) => false,
            Node::Iri(iri) => self.is_reserved(iri) || self.ontology.forest.text(iri).starts_with(SWRL),
            _ => false,
        };
        match subject {
            Node::Iri(iri) if self.ontology.is_declared(iri, Kind::Individual) => true,
            Node::Iri(iri) if !self.is_unknown(subject) && !self.is_reserved(iri) => false,
            Node::Iri(iri) if kinds.iter().any(|&kind| self.ontology.is_declared(iri, kind)) => false,
            _ => !types.any(|triple| is_built_in(triple.object)),
        }
    }
}
