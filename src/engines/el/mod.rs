//! Completion for EL++, after Baader, Brandt and Lutz: one pass in polynomial time gives all subsumptions.

mod builder;
mod completion;
mod context;
mod data;
mod keys;
mod loops;
mod normalize;
mod queries;
mod roles;
mod rules;

pub(crate) use normalize::omissions;
pub(crate) use queries::{decide, lower_bound, table};

#[cfg(test)]
mod tests;
