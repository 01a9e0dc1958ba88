//! What a caller asks of the engine, and what it gets back.

use super::registry::Registry;
use super::trace::TraceSink;
use crate::concrete::Domains;
use crate::logic::{Clause, Proof, Structure, Terms};
use crate::run::{Budget, Statistics, Strategy, Verdict};

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub registry: &'a Registry,
    pub domains: &'a Domains,
    pub strategy: &'a Strategy,
    pub budget: &'a Budget,
    pub threads: usize,
    /// Whether a refutation should come with its proof.
    pub proof: bool,
    /// Whether a first-order theory that is satisfiable should come with a finite model.
    pub model: bool,
    /// Whether the closures that are left at the end are wanted.
    pub final_set: bool,
    pub trace: Option<&'a TraceSink>,
}

/// The closures that are left when a search ends.
pub(crate) struct FinalSet {
    pub terms: Terms,
    pub closures: Vec<Clause>,
}

/// What the searches found.
pub(super) struct Found {
    pub verdict: Verdict,
    /// With the bank that its terms are in.
    pub proof: Option<(Proof, Terms)>,
    pub model: Option<Structure>,
    pub final_set: Option<FinalSet>,
    pub statistics: Statistics,
}

impl From<Verdict> for Found {
    fn from(verdict: Verdict) -> Self {
        Self { verdict, proof: None, model: None, final_set: None, statistics: Statistics::default() }
    }
}
