//! The tableau: one engine for SROIQ(D), keys, functional dependencies, paths and counted tuples.
//!
//! [`program`] compiles the axioms to rules. [`search`] applies the [`rules`] to the [`graph`], with every conclusion
//! and its reason on the [`trail`], and [`backjump`] learns from each clash. [`blocking`] keeps the graph finite where
//! the logic allows, and [`deepening`] searches fairly where it does not. See `docs/tableau.md`.

mod agenda;
mod assertions;
mod atom;
mod backjump;
mod blocking;
mod classify;
mod decide;
mod deepening;
mod graph;
mod memory;
mod model;
mod node;
mod program;
mod realize;
mod rules;
mod search;
mod session;
mod settings;
mod state;
mod supplies;
#[cfg(test)]
mod tests;
mod trail;
mod values;

pub(crate) use classify::classify;
pub(crate) use decide::decide;
pub(crate) use realize::realize;
pub(crate) use settings::SETTINGS;
