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
mod bounds;
mod decide;
mod deepening;
mod graph;
mod memory;
mod model;
mod node;
mod open;
mod program;
mod rules;
mod search;
mod settings;
mod state;
mod supplies;
#[cfg(test)]
mod tests;
mod trail;
mod values;

pub(crate) use decide::decide;
pub(crate) use open::open;
pub(crate) use settings::SETTINGS;
