//! OWL from RDF graphs, by the W3C's mapping (Patel-Schneider and Motik, 2012), with the forms of OWL 1 and with
//! undeclared entities allowed.
//!
//! Each format is parsed into a `Graph`. `declare` takes the header and the declarations from it. Once those of all
//! imports are known, `map` finds the axioms, and reports each triple that is a part of none.

mod annotations;
mod axioms;
mod declarations;
mod expressions;
mod graph;
mod jsonld;
mod legacy;
mod lines;
mod mapping;
mod properties;
mod reification;
mod rules;
mod triples;
mod turtle;
mod xml;

pub(super) use declarations::declare;
pub(super) use graph::Graph;
pub(super) use jsonld::read as read_json;
pub(super) use mapping::map;
pub(super) use turtle::read as read_turtle;
pub(super) use xml::read as read_xml;
