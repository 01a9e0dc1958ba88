//! OWL from RDF graphs, by the W3C's mapping, with the forms of OWL 1 and with undeclared entities allowed.

mod axioms;
mod declarations;
mod expressions;
mod graph;
mod lines;
mod properties;
mod triples;

pub(super) use axioms::map;
pub(super) use declarations::declare;
pub(super) use graph::Graph;
pub(super) use triples::{read_turtle, read_xml};
