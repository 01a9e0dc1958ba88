//! The workbench: campaigns and their comparison, differential testing, and the inspection of traces.

pub(crate) mod campaign;
pub(crate) mod compare;
pub(crate) mod differential;
mod error;
pub(crate) mod inspect;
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
