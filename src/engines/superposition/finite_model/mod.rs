//! A search for finite models of clauses, after MACE and Paradox (Claessen and Sörensson).
//!
//! [`sorts`] finds which arguments never meet. [`flatten`] takes the nesting out of the clauses and [`split`] cuts them
//! into pieces with few variables. [`encoding`] instantiates those over domains of given sizes for the SAT solver, and
//! [`finder`] lets the domains grow. What it finds is [evaluated](evaluation) against the clauses as they were.

mod encoding;
mod evaluation;
mod finder;
mod flatten;
mod sorts;
mod split;
mod symmetry;

pub(super) use finder::{FINITE_MODELS, ModelSearch};
