//! Certificates for knowledge bases.
//!
//! A statement is given in the standard translation. A subconcept that has a predicate appears as that predicate, and
//! its definition is a line of its own, so the text stays linear in the input. Each closure then follows in one step
//! from a statement and a few definitions, Skolem axioms and role axioms.

mod closures;
mod conjecture;
mod counting;
mod names;
mod premises;
mod writer;
