//! What a reader is asked to do.

use std::path::PathBuf;

use crate::concrete::Domains;

/// How to read.
#[derive(Clone, Copy)]
pub(crate) struct Options<'a> {
    /// They say which custom sorts and predicates there are.
    pub domains: &'a Domains,
    /// Whether a missing import is a warning rather than an error.
    pub ignore_missing_imports: bool,
    /// The XML catalogs to try first for an import.
    pub catalogs: &'a [PathBuf],
}

/// What a document's axioms are read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    Axioms,
    Conjectures,
}
