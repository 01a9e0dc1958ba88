//! The tableau engine: it tries to build a model, as a graph whose nodes are labelled with the concepts that they are in.
//!
//! Rules add what the labels demand, and a disjunction is a choice. A node with a concept and its complement is a
//! *clash*, which takes a choice back. A graph without a clash to which no rule applies stands for a model.
//!
//! Take `A => ? [r] : A & (B | C)`, `B => $false` and `A(a)`. The node of `a` gets `A`, and with it `? [r] : A` and
//! `B | C`. Choosing `B` clashes, so it gets `C`. Then it gets a successor `x` with `A`, and `x` a successor `y`. As `y`
//! starts with the label that `x` did, `x` *blocks* it, no rule is left, and the axioms have a model.
//!
//! The rules are those for SROIQ (Horrocks, Kutz and Sattler 2006), for keys (Lutz, Areces, Horrocks and Sattler 2005),
//! for functional dependencies (Lutz and Miličić 2004) and for counted tuples of values (Pan and Horrocks 2002).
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
mod witnesses;

pub(crate) use decide::decide;
pub(crate) use open::open;
pub(crate) use settings::SETTINGS;
