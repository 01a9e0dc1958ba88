//! The reasoning services, each written once for all engines.

mod argument;
mod classify;
mod explain;
mod justification;
mod placed;
pub(crate) mod query;
mod realize;
mod sharing;

pub(crate) use argument::argument;
pub(crate) use classify::classify;
pub(crate) use explain::Explainer;
pub(crate) use placed::Placed;
pub(crate) use realize::realize;
#[cfg(test)]
pub(crate) mod tests;
