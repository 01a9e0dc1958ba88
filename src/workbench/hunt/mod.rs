//! Hunts for wrong answers on random problems: audits of redundancy criteria, and crosschecks of the engines.

mod alarm;
mod audit;
mod blame;
mod contender;
mod crosscheck;
mod examination;
mod ground;

pub(crate) use audit::audit;
pub(crate) use contender::report_panics;
pub(crate) use crosscheck::crosscheck;
pub(crate) use ground::{Catch, Ground, Haul, generate};
