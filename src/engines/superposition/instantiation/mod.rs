//! Model-based instantiation for problems with arithmetic (Ge and de Moura 2009), and quantifier elimination.
//!
//! Saturation proves nothing with arithmetic present, and cannot invent the number at which an axiom is needed. So
//! beside it, the [`solver`] looks for a [`model`] of the ground clauses. The other clauses are searched for
//! [`counterexamples`] in that model, and their instances at those join the ground ones. The search ends when the ground
//! clauses have no model, or when a model satisfies every clause. [`products`] refines what the solver takes for linear.
//!
//! A [`projection`] turns the numbers of a counterexample into terms. It also serves [`quantifiers`], which decides
//! linear arithmetic.

mod congruence;
mod counterexamples;
mod cycles;
mod model;
mod pattern;
mod products;
mod projection;
mod quantifiers;
mod search;
mod solver;

pub(super) use quantifiers::{QUANTIFIER_ELIMINATION, decide_linear, is_linear};
pub(super) use search::{INSTANTIATION, InstanceSearch};
