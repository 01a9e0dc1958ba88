//! OWL 2 in its seven formats.
//!
//! Each format has a reader that gives axioms as trees (`tree`), each with its place. One lowering (`expressions`,
//! `axioms`) turns the trees into statements of a knowledge base.

mod axioms;
mod closure;
mod expressions;
mod functional;
mod imports;
mod manchester;
mod obo;
mod ontology;
mod owx;
mod rdf;
mod reader;
mod remarks;
mod show;
mod spaces;
mod tree;
mod vocabulary;
mod xml;

pub(super) use ontology::Ontology;
pub(super) use reader::read;
