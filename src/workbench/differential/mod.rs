//! Differential testing on random problems: audits of redundancy criteria, and crosschecks of the engines.

mod audit;
mod crosscheck;
mod definition;
mod examination;
mod instances;
mod ledger;
mod localisation;
mod runner;
mod sampling;
mod test_case;
mod watchdog;

pub(crate) use audit::audit;
pub(crate) use crosscheck::crosscheck;
pub(crate) use runner::{RunLimit, report_panics};
pub(crate) use sampling::{Outcome, ProblemFile, Sampling, generate};
pub(crate) use test_case::TestCase;
