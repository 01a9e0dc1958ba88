//! The named individuals.
//!
//! Each individual takes its type from the context of what is asserted of it, so equal assertions share all the work.
//! First [`datalog`] draws the consequences that need no choice. Then [`Repair`] instantiates closures only where the
//! types of neighbours disagree, and resolves on those instances.

mod assertions;
mod datalog;
mod equality;
mod ground;
mod neighbours;
mod repair;
mod roles;

pub(super) use assertions::Assertions;
pub(super) use datalog::close;
pub(super) use ground::{Ground, GroundAtom};
pub(super) use repair::Repair;
