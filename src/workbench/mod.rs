//! The workbench: campaigns, their comparison, and hunts for wrong answers on random problems.

pub(crate) mod campaign;
pub(crate) mod compare;
mod error;
pub(crate) mod hunt;
mod journal;
pub(crate) mod random;
mod record;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod versioned;
mod workers;

pub(crate) use error::BenchError;
pub(crate) use journal::line;
pub(crate) use record::Record;
pub(crate) use table::Table;
