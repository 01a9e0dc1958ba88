//! The four engines, one folder each.

pub(crate) mod contexts;
pub(crate) mod el;
pub(crate) mod superposition;
pub(crate) mod tableau;

use crate::concrete::Domains;
use crate::run::{Budget, Strategy};

/// How an engine is to work on a question.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub domains: &'a Domains,
    pub strategy: &'a Strategy,
    pub budget: &'a Budget,
    pub threads: usize,
    /// Whether a refutation should come with its proof.
    pub proof: bool,
}
