//! The workbench: campaigns, their comparison, and hunts for wrong answers on random problems.

pub(crate) mod campaign;
pub(crate) mod compare;
mod error;
mod journal;
pub(crate) mod random;
mod record;
#[cfg(test)]
mod tests;
mod versioned;
mod workers;

pub(crate) use error::BenchError;
pub(crate) use journal::line;
pub(crate) use record::Record;
