//! The vocabularies that came before OWL 2: DAML+OIL, and the drafts called OWL 1.1. The OWL API reads them, and taken
//! as they stand they would look like plain facts.

use super::graph::Triple;
use crate::hash::Map;
use crate::ontology::vocabulary::{self as known, KNOWN};
use crate::ontology::{Forest, Iri, Literal, Node};
use crate::syntax::iri::{OWL, SWRL, XSD};
use crate::syntax::owl::remarks::Remarks;

const NAMESPACES: [&str; 3] =
    ["http://www.daml.org/2001/03/daml+oil#", "http://www.w3.org/2006/12/owl11#", "http://www.w3.org/2006/12/owl2#"];

const FACETS: &str = "length minLength maxLength pattern minInclusive minExclusive maxInclusive maxExclusive";

/// The terms that have another name today.
fn renamed(old: &str) -> Option<Iri> {
    Some(match old {
        "toClass" => known::ALL_VALUES_FROM,
        "hasClass" => known::SOME_VALUES_FROM,
        "hasClassQ" | "valuesFrom" | "cardinalityType" => known::ON_CLASS,
        "cardinalityQ" => known::QUALIFIED,
        "minCardinalityQ" => known::MIN_QUALIFIED,
        "maxCardinalityQ" => known::MAX_QUALIFIED,
        "sameClassAs" => known::EQUIVALENT_CLASS,
        "samePropertyAs" | "equivalentObjectProperty" | "equivalentDataProperty" => known::EQUIVALENT_PROPERTY,
        "sameIndividualAs" => known::SAME_AS,
        "differentIndividualFrom" => known::DIFFERENT_FROM,
        "UniqueProperty" | "FunctionalObjectProperty" | "FunctionalDataProperty" => known::FUNCTIONAL,
        "UnambiguousProperty" => known::INVERSE_FUNCTIONAL,
        "AntisymmetricProperty" => known::ASYMMETRIC,
        "subObjectPropertyOf" | "subDataPropertyOf" => known::SUB_PROPERTY_OF,
        "objectPropertyDomain" | "dataPropertyDomain" => known::DOMAIN,
        "objectPropertyRange" | "dataPropertyRange" => known::RANGE,
        "disjointObjectProperties" | "disjointDataProperties" => known::PROPERTY_DISJOINT_WITH,
        "ObjectRestriction" | "DataRestriction" => known::RESTRICTION,
        "dataComplementOf" => known::DATATYPE_COMPLEMENT_OF,
        "NegativeObjectPropertyAssertion" | "NegativeDataPropertyAssertion" => known::NEGATIVE_ASSERTION,
        "subject" => known::ANNOTATED_SOURCE,
        "predicate" => known::ANNOTATED_PROPERTY,
        "object" => known::ANNOTATED_TARGET,
        _ => return None,
    })
}

/// An old term that has no successor goes to OWL's namespace, where it is reported as unknown.
fn successor(iri: Iri, forest: &mut Forest) -> Iri {
    let text = forest.text(iri);
    if let Some(draft) = text.strip_prefix(OWL) {
        return renamed(draft).unwrap_or(iri);
    }
    let Some(old) = NAMESPACES.iter().find_map(|namespace| text.strip_prefix(namespace)) else { return iri };
    let namesake = || KNOWN.iter().rposition(|&(namespace, local)| local == old && namespace != SWRL);
    let unknown = [if FACETS.split(' ').any(|facet| facet == old) { XSD } else { OWL }, old].concat();
    renamed(old).or_else(|| namesake().map(|number| Iri(number as u32))).unwrap_or_else(|| forest.intern(&unknown))
}

pub(super) fn modernise(triples: &mut [Triple], forest: &mut Forest, remarks: &mut Remarks) {
    let (mut successors, mut first) = (Map::default(), None);
    for triple in triples {
        // Looking at every object would slow down all the files that have no such term.
        let object = match &mut triple.object {
            Node::Iri(object) if triple.predicate == known::TYPE || first.is_some() => Some(object),
            _ => None,
        };
        for term in [&mut triple.predicate].into_iter().chain(object).filter(|term| !term.is_known()) {
            let old = *term;
            *term = *successors.entry(old).or_insert_with(|| successor(old, forest));
            first = first.or((*term != old).then_some((old, triple.span)));
        }
        if (triple.predicate, triple.object) == (known::TYPE, Node::Iri(known::SELF_RESTRICTION)) {
            let flag = forest.add_literal(Literal { text: "true", language: "", datatype: known::BOOLEAN });
            (triple.predicate, triple.object) = (known::HAS_SELF, flag);
            first = first.or(Some((known::SELF_RESTRICTION, triple.span)));
        }
    }
    if let Some((old, span)) = first {
        let old = forest.text(old);
        remarks.warn(span, format!("<{old}> is from before OWL 2; such terms are taken as their successors"));
    }
}
