//! From a knowledge base to closures, in two steps.
//!
//! [`normalise`] names subconcepts and compiles transitivity and chains away, which leaves flat [`Rule`]s with their
//! numbers still in binary. [`Skolemiser`] turns each rule into closures of the paper's types.

mod chains;
mod glossary;
mod layers;
mod normal_form;
mod normalise;
mod skolemise;
mod structural;

pub(crate) use glossary::{Glossary, Sense};
pub(crate) use normal_form::{Body, Edge, NormalForm, Restriction, Rule, Source, Unary};
pub(crate) use normalise::normalise;
pub(crate) use skolemise::{Closures, closures};

pub(crate) use layers::LAYERS;
pub(crate) use skolemise::SHARED_SUCCESSORS;
