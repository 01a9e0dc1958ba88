//! The IRIs that the readers know, each with a fixed number.

use super::namespaces::{OWL, RDF, RDFS, SWRL, XSD};

/// An interned IRI.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Iri(pub u32);

impl Iri {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Whether it is one of the constants here.
    pub fn is_known(self) -> bool {
        self.index() < KNOWN.len()
    }
}

macro_rules! vocabulary {
    ($($namespace:ident { $($name:ident = $local:literal),* $(,)? })*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Number { $($($name,)*)* }

        // Some are here only so that they count as known.
        $($(#[allow(dead_code)] pub(crate) const $name: Iri = Iri(Number::$name as u32);)*)*

        /// Namespace and local name, in the order of their numbers.
        pub(crate) const KNOWN: &[(&str, &str)] = &[$($(($namespace, $local),)*)*];
    };
}

vocabulary! {
    RDF {
        TYPE = "type", FIRST = "first", REST = "rest", NIL = "nil", LIST = "List", PROPERTY = "Property",
        PLAIN_LITERAL = "PlainLiteral", XML_LITERAL = "XMLLiteral", LANG_STRING = "langString",
        LANG_RANGE = "langRange", BAG = "Bag", SEQ = "Seq", ALT = "Alt", STATEMENT = "Statement", SUBJECT = "subject",
        PREDICATE = "predicate", OBJECT = "object",

        // The syntax of RDF/XML.
        RDF_ROOT = "RDF", DESCRIPTION = "Description", LI = "li", ABOUT = "about", ID = "ID", NODE_ID = "nodeID",
        RESOURCE = "resource", RDF_DATATYPE = "datatype", PARSE_TYPE = "parseType", BAG_ID = "bagID",
        ABOUT_EACH = "aboutEach", ABOUT_EACH_PREFIX = "aboutEachPrefix",
    }
    RDFS {
        RDFS_CLASS = "Class", DATATYPE = "Datatype", LITERAL = "Literal", SUB_CLASS_OF = "subClassOf",
        SUB_PROPERTY_OF = "subPropertyOf", DOMAIN = "domain", RANGE = "range", LABEL = "label", COMMENT = "comment",
        SEE_ALSO = "seeAlso", IS_DEFINED_BY = "isDefinedBy", RDFS_RESOURCE = "Resource", CONTAINER = "Container",
        MEMBERSHIP_PROPERTY = "ContainerMembershipProperty",
    }
    XSD { ANY_TYPE = "anyType", STRING = "string", BOOLEAN = "boolean", NON_NEGATIVE_INTEGER = "nonNegativeInteger" }
    SWRL {
        SWRL_IMP = "Imp", SWRL_BODY = "body", SWRL_HEAD = "head", SWRL_VARIABLE = "Variable",
        SWRL_ATOM_LIST = "AtomList", SWRL_CLASS_ATOM = "ClassAtom", SWRL_DATA_RANGE_ATOM = "DataRangeAtom",
        SWRL_INDIVIDUAL_PROPERTY_ATOM = "IndividualPropertyAtom",
        SWRL_DATAVALUED_PROPERTY_ATOM = "DatavaluedPropertyAtom", SWRL_BUILTIN_ATOM = "BuiltinAtom",
        SWRL_SAME_INDIVIDUAL_ATOM = "SameIndividualAtom", SWRL_DIFFERENT_INDIVIDUALS_ATOM = "DifferentIndividualsAtom",
        SWRL_CLASS_PREDICATE = "classPredicate", SWRL_PROPERTY_PREDICATE = "propertyPredicate",
        SWRL_DATA_RANGE = "dataRange", SWRL_BUILTIN = "builtin", SWRL_ARGUMENT1 = "argument1",
        SWRL_ARGUMENT2 = "argument2", SWRL_ARGUMENTS = "arguments",
    }
    OWL {
        THING = "Thing", NOTHING = "Nothing", REAL = "real", RATIONAL = "rational",
        TOP_OBJECT_PROPERTY = "topObjectProperty", BOTTOM_OBJECT_PROPERTY = "bottomObjectProperty",
        TOP_DATA_PROPERTY = "topDataProperty", BOTTOM_DATA_PROPERTY = "bottomDataProperty",

        ONTOLOGY = "Ontology", IMPORTS = "imports", VERSION_IRI = "versionIRI", VERSION_INFO = "versionInfo",
        PRIOR_VERSION = "priorVersion", BACKWARD_COMPATIBLE_WITH = "backwardCompatibleWith",
        INCOMPATIBLE_WITH = "incompatibleWith", DEPRECATED = "deprecated",
        AXIOM = "Axiom", ANNOTATION = "Annotation", ANNOTATED_SOURCE = "annotatedSource",
        ANNOTATED_PROPERTY = "annotatedProperty", ANNOTATED_TARGET = "annotatedTarget",

        // Not OWL, but old editors wrote it for `rdfs:Datatype`.
        OWL_DATATYPE = "Datatype",
        // From the drafts of OWL 2.
        SELF_RESTRICTION = "SelfRestriction", DRAFT_CHAIN = "propertyChain",
        CLASS = "Class", RESTRICTION = "Restriction", DATA_RANGE = "DataRange", NAMED_INDIVIDUAL = "NamedIndividual",
        OBJECT_PROPERTY = "ObjectProperty", DATATYPE_PROPERTY = "DatatypeProperty",
        ANNOTATION_PROPERTY = "AnnotationProperty", ONTOLOGY_PROPERTY = "OntologyProperty",
        DEPRECATED_CLASS = "DeprecatedClass", DEPRECATED_PROPERTY = "DeprecatedProperty",
        FUNCTIONAL = "FunctionalProperty", INVERSE_FUNCTIONAL = "InverseFunctionalProperty",
        TRANSITIVE = "TransitiveProperty", SYMMETRIC = "SymmetricProperty", ASYMMETRIC = "AsymmetricProperty",
        REFLEXIVE = "ReflexiveProperty", IRREFLEXIVE = "IrreflexiveProperty",

        INTERSECTION_OF = "intersectionOf", UNION_OF = "unionOf", COMPLEMENT_OF = "complementOf", ONE_OF = "oneOf",
        DATATYPE_COMPLEMENT_OF = "datatypeComplementOf", ON_DATATYPE = "onDatatype",
        WITH_RESTRICTIONS = "withRestrictions", ON_PROPERTY = "onProperty", ON_CLASS = "onClass",
        ON_DATA_RANGE = "onDataRange", SOME_VALUES_FROM = "someValuesFrom", ALL_VALUES_FROM = "allValuesFrom",
        HAS_VALUE = "hasValue", HAS_SELF = "hasSelf", MIN_CARDINALITY = "minCardinality",
        MAX_CARDINALITY = "maxCardinality", CARDINALITY = "cardinality", MIN_QUALIFIED = "minQualifiedCardinality",
        MAX_QUALIFIED = "maxQualifiedCardinality", QUALIFIED = "qualifiedCardinality",

        EQUIVALENT_CLASS = "equivalentClass", DISJOINT_WITH = "disjointWith", DISJOINT_UNION_OF = "disjointUnionOf",
        HAS_KEY = "hasKey", EQUIVALENT_PROPERTY = "equivalentProperty", PROPERTY_DISJOINT_WITH = "propertyDisjointWith",
        INVERSE_OF = "inverseOf", PROPERTY_CHAIN = "propertyChainAxiom", SAME_AS = "sameAs",
        DIFFERENT_FROM = "differentFrom", ALL_DIFFERENT = "AllDifferent", ALL_DISJOINT_CLASSES = "AllDisjointClasses",
        ALL_DISJOINT_PROPERTIES = "AllDisjointProperties", MEMBERS = "members", DISTINCT_MEMBERS = "distinctMembers",
        NEGATIVE_ASSERTION = "NegativePropertyAssertion", SOURCE_INDIVIDUAL = "sourceIndividual",
        ASSERTION_PROPERTY = "assertionProperty", TARGET_INDIVIDUAL = "targetIndividual", TARGET_VALUE = "targetValue",
    }
}
