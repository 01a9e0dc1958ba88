//! The OWL 2 datatype map.

/// A data value of OWL that is neither a rational number nor a plain string.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal(());

/// A datatype, narrowed by facets.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Restriction(());
