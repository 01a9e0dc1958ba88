//! The record of one run, as `--stats-json` writes it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Engine, Status};
use crate::run::Statistics;

/// Fields may be added within a version; any other change needs a new one.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Report {
    pub version: u32,
    /// The version of the program.
    pub basiq: String,
    pub problem: String,
    pub command: String,
    pub status: Status,
    /// Who answered, by the name under which it was chosen: `saturation` covers superposition and contexts.
    pub engine: Option<Engine>,
    /// Which of the four engines answered.
    #[serde(default)]
    pub decided_by: Option<Engine>,
    pub threads: usize,
    /// The value of every setting.
    pub strategy: BTreeMap<String, String>,
    #[serde(default)]
    pub seed: u64,
    pub wall_seconds: f64,
    pub cpu_seconds: f64,
    pub peak_memory_bytes: u64,
    pub statistics: Statistics,
}

impl Report {
    pub const VERSION: u32 = 1;
}
