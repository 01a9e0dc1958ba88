//! OWL 2 in all its formats.
//!
//! Each format has a reader that gives axioms to an `Ontology` as trees, each with its place. One lowering (`expressions`,
//! `axioms`) turns the trees into statements of a knowledge base.

mod axioms;
mod closure;
mod data;
mod document;
mod expressions;
mod functional;
mod imports;
pub(super) mod manchester;
mod number;
mod obo;
mod owx;
mod rdf;
mod reader;
mod remarks;
mod rules;
mod show;
mod spaces;
mod unknowns;
mod xml;

pub(super) use reader::{Typed, read, read_class, read_our_own, read_typed};
pub(super) use remarks::Remarks;
