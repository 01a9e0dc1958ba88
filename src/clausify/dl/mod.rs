//! From a knowledge base to closures, in two steps.
//!
//! [`normalise`] names subconcepts and compiles transitivity, chains and universal roles away, which leaves flat
//! [`Rule`]s with their numbers still in binary. [`closures`] turns each rule into closures of the paper's types.

mod chains;
mod glossary;
mod layers;
mod literals;
mod normal_form;
mod normalise;
mod skolemise;
mod structural;
mod support;
mod weakening;

pub(crate) use glossary::{Glossary, Sense, ValueId};
pub(crate) use layers::LAYERS;
pub(crate) use normal_form::{Body, Cell, Edge, NormalForm, Restriction, Rule, Source, Unary};
pub(crate) use normalise::{guard_positive_rules, normalise, normalise_unproved, normalise_with_nominals};
pub(crate) use skolemise::{Closures, SHARED_SUCCESSORS, closures, closures_of};
pub(crate) use weakening::weaken;
