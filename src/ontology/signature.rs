//! What the names in a tree stand for. A tree holds bare IRIs, and the position of each tells its kind.

use super::Keyword::{self, *};
use super::{Iri, Kind, Node, Ontology};

impl Keyword {
    /// What an IRI names as argument number `index`. `None` where it is only an IRI, as a facet is.
    pub fn kind_at(self, index: usize) -> Option<Kind> {
        let (class, datatype, individual) = (Some(Kind::Class), Some(Kind::Datatype), Some(Kind::Individual));
        let (object, data) = (Some(Kind::ObjectProperty), Some(Kind::DataProperty));
        let annotation = Some(Kind::AnnotationProperty);
        // The last entry holds for all further arguments.
        let kinds: &[_] = match self {
            Class | ObjectIntersectionOf | ObjectUnionOf | ObjectComplementOf | SubClassOf | EquivalentClasses
            | DisjointClasses | DisjointUnion => &[class],
            Datatype | DataIntersectionOf | DataUnionOf | DataComplementOf | DatatypeDefinition => &[datatype],
            NamedIndividual
            | ObjectOneOf
            | SameIndividual
            | DifferentIndividuals
            | SameIndividualAtom
            | DifferentIndividualsAtom => &[individual],
            ObjectProperty
            | ObjectInverseOf
            | ObjectPropertyChain
            | ObjectHasSelf
            | SubObjectPropertyOf
            | EquivalentObjectProperties
            | DisjointObjectProperties
            | InverseObjectProperties
            | FunctionalObjectProperty
            | InverseFunctionalObjectProperty
            | ReflexiveObjectProperty
            | IrreflexiveObjectProperty
            | SymmetricObjectProperty
            | AsymmetricObjectProperty
            | TransitiveObjectProperty => &[object],
            DataProperty
            | SubDataPropertyOf
            | EquivalentDataProperties
            | DisjointDataProperties
            | FunctionalDataProperty => &[data],
            AnnotationProperty | SubAnnotationPropertyOf => &[annotation],
            ObjectSomeValuesFrom | ObjectAllValuesFrom | ObjectPropertyDomain | ObjectPropertyRange => &[object, class],
            ObjectHasValue | ObjectPropertyAssertion | NegativeObjectPropertyAssertion | ObjectPropertyAtom => {
                &[object, individual]
            }
            ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality => &[None, object, class],
            DataSomeValuesFrom | DataAllValuesFrom | DataHasValue | DataPropertyRange => &[data, datatype],
            DataMinCardinality | DataMaxCardinality | DataExactCardinality => &[None, data, datatype],
            DataPropertyDomain => &[data, class],
            DataPropertyAssertion | NegativeDataPropertyAssertion | DataPropertyAtom => &[data, individual, None],
            DatatypeRestriction | DataRangeAtom => &[datatype, None],
            HasKey => &[class, object, data],
            ClassAssertion | ClassAtom => &[class, individual],
            Annotation | AnnotationAssertion | AnnotationPropertyDomain | AnnotationPropertyRange => {
                &[annotation, None]
            }
            Group | Declaration | DataOneOf | Import | DLSafeRule | Body | Head | Variable | BuiltInAtom => &[None],
        };
        kinds[index.min(kinds.len() - 1)]
    }
}

impl Ontology {
    /// Visits each entity in a tree, without those of its annotations. The datatypes of literals count.
    pub fn entities(&self, node: Node, visit: &mut impl FnMut(Iri, Kind)) {
        self.entities_as(node, None, visit);
    }

    /// The same, with the annotations.
    pub fn all_entities(&self, node: Node, visit: &mut impl FnMut(Iri, Kind)) {
        self.entities(node, visit);
        self.annotations(node).iter().for_each(|&annotation| self.all_entities(annotation, visit));
    }

    fn entities_as(&self, node: Node, kind: Option<Kind>, visit: &mut impl FnMut(Iri, Kind)) {
        if let (Node::Iri(iri), Some(kind)) = (node, kind) {
            visit(iri, kind);
        } else if let Some(literal) = self.forest.literal(node) {
            visit(literal.datatype, Kind::Datatype);
        } else if let Some((keyword, arguments)) = self.forest.open(node) {
            for (index, &argument) in arguments.iter().enumerate() {
                self.entities_as(argument, if keyword == Group { kind } else { keyword.kind_at(index) }, visit);
            }
        }
    }

    /// The name in a property expression, and whether the expression is its inverse.
    pub fn uninverted(&self, mut property: Node) -> (Node, bool) {
        let mut is_inverse = false;
        while let Some((ObjectInverseOf, &[inner])) = self.forest.open(property) {
            (property, is_inverse) = (inner, !is_inverse);
        }
        (property, is_inverse)
    }

    /// What an axiom is about, with its kind if the axiom shows it. A rule is about nothing.
    pub fn subject(&self, axiom: Node) -> Option<(Node, Option<Kind>)> {
        let (keyword, arguments) = self.forest.open(axiom)?;
        let index = match (keyword, arguments) {
            (Declaration, &[entity]) => return self.subject(entity),
            (DLSafeRule, _) => return None,
            (SubObjectPropertyOf, [Node::Apply { keyword: ObjectPropertyChain, .. }, _]) => 1,
            (ClassAssertion | AnnotationAssertion | ObjectPropertyAssertion | DataPropertyAssertion, _) => 1,
            (NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion, _) => 1,
            _ => 0,
        };
        Some((*arguments.get(index)?, keyword.kind_at(index)))
    }
}
