//! SPARQL 1.1 under the OWL 2 Direct Semantics entailment regime (Glimm and Ogbuji, 2013).
//!
//! A regime changes only what a basic graph pattern matches. So `sparql` parses a query, has each such pattern answered,
//! and leaves filters, joins, aggregates and the rest to Oxigraph's evaluator, which finds the answers in a `dataset`.
//! `pattern` and `expression` read a pattern as OWL axioms with variables. The reasoner decides those.

mod dataset;
mod expression;
mod mistakes;
mod pattern;
mod rewrite;
mod solutions;
mod sparql;

pub(crate) use expression::{Domain, Meaning, Miss, Scratch};
pub(crate) use pattern::{Node, Pattern, Reading, Triple};
pub(crate) use rewrite::Solver;
pub(crate) use solutions::{Lexicon, Solutions, TermId};
pub(crate) use sparql::{Form, Results, Sparql};

/// Why a query cannot be answered.
#[derive(Debug)]
pub(crate) enum Refusal {
    /// With the bytes at which the mistake is.
    Syntax(std::ops::Range<usize>, String),
    /// The query is well formed, but asks for something that we do not do. With a word of it that shows where.
    Unsupported(&'static str, String),
    Stopped(crate::run::Stop),
}
