//! The W3C's namespaces.

pub(crate) const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub(crate) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(crate) const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub(crate) const SWRL: &str = "http://www.w3.org/2003/11/swrl#";
pub(crate) const SWRLB: &str = "http://www.w3.org/2003/11/swrlb#";

/// The prefixes that every OWL document may use without declaring them.
pub(crate) const STANDARD_PREFIXES: [(&str, &str); 4] = [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD)];

/// The standard prefix and the local name of an IRI in one of the W3C's namespaces.
pub(crate) fn standard_name(iri: &str) -> Option<(&'static str, &str)> {
    STANDARD_PREFIXES.iter().find_map(|&(prefix, namespace)| Some((prefix, iri.strip_prefix(namespace)?)))
}
