//! Decides clauses without variables, in the theories of equality and of the concrete domains.
//!
//! The SAT solver proposes truth values for the atoms. While those break a law of equality or contradict the domain,
//! the broken law is added as a clause. Variables are read as constants.

mod congruence;
mod counting;
mod domain;
mod evaluation;
mod facts;
mod fourier_motzkin;
mod pinned;
mod polynomials;
mod solver;

pub(super) use congruence::Model;
pub(super) use counting::follows_by_counting;
pub(super) use domain::is_interpreted;
pub(super) use solver::Ground;
