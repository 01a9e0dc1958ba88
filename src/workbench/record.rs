//! The result of one run: a line of a campaign's JSON Lines.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::versioned::{self, Versioned};
use crate::reasoner::Report;
use crate::run::Statistics;

/// A record needs no other, so files of records merge by concatenation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    pub campaign: CampaignName,
    pub problem: String,
    pub configuration: String,
    /// Where the configuration stands in its campaign, whatever order the results came in.
    pub position: usize,
    /// Which of the problem's runs under this configuration it is, from 0. Runs with the same number are paired.
    #[serde(default)]
    pub repetition: u64,
    #[serde(default)]
    pub seed: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ablation: Option<Ablation>,
    /// An SZS status, or `Error` if the prover gave none.
    pub status: String,
    /// Which of our engines answered.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub decided_by: Option<String>,
    /// Of a classification or a realization: the command, the number of lines of its result, and their checksum.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hierarchy: Option<String>,
    /// The status that the problem's header claims.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expected: Option<String>,
    /// The start of what a prover that failed wrote to standard error.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// Wall time.
    pub seconds: f64,
    pub cpu_seconds: Option<f64>,
    pub megabytes: Option<f64>,
    pub time_limit: Option<f64>,
    pub memory_limit: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub work_limit: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub given_limit: Option<u64>,
    pub command: Vec<String>,
    /// The value of every setting. Empty for other provers.
    pub strategy: BTreeMap<String, String>,
    pub statistics: Statistics,
}

impl Versioned for Record {
    const FORMAT: &'static str = "basiq-result";
    const VERSION: u64 = 1;
}

/// The name of a campaign's folder, and a random tag that tells it from others of that name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct CampaignName {
    pub name: String,
    pub tag: String,
}

/// Marks a configuration as another one, with one redundancy criterion switched.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Ablation {
    pub baseline: String,
    pub criterion: String,
    /// Whether it is the baseline that lacks the criterion.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub added: bool,
}

/// Whether an SZS status says that the axioms and the negated conjecture have a model. `None` if it says neither.
pub(super) fn has_model(status: &str) -> Option<bool> {
    match status {
        "Theorem" | "Unsatisfiable" | "ContradictoryAxioms" => Some(false),
        "Satisfiable" | "CounterSatisfiable" => Some(true),
        _ => None,
    }
}

impl Record {
    /// From what `--stats-json` wrote. The record belongs to no campaign or configuration yet.
    pub fn from_statistics_file(bytes: &[u8]) -> Result<Self, String> {
        let report: Report = versioned::parse(bytes, None, Report::VERSION.into())?;
        Ok(Self {
            problem: report.problem,
            status: report.status.to_string(),
            decided_by: report.decided_by.or(report.engine).map(|engine| engine.to_string()),
            seed: report.seed,
            seconds: report.wall_seconds,
            cpu_seconds: Some(report.cpu_seconds),
            megabytes: (report.peak_memory_bytes > 0).then(|| report.peak_memory_bytes as f64 / f64::from(1 << 20)),
            strategy: report.strategy,
            statistics: report.statistics,
            ..Self::default()
        })
    }

    pub fn is_solved(&self) -> bool {
        has_model(&self.status).is_some()
    }

    /// Whether the run ended in a crash, or in a complaint about its input.
    pub fn has_failed(&self) -> bool {
        self.status.ends_with("Error")
    }

    /// What the run took of `seconds`, `cpu-seconds`, `megabytes` or a counter. It is never zero, so it has a logarithm.
    pub fn cost(&self, measure: &str) -> Option<f64> {
        const FINEST_MEASUREMENT: f64 = 0.001;
        let measured = match measure {
            "seconds" => Some(self.seconds),
            "cpu-seconds" => self.cpu_seconds,
            "megabytes" => self.megabytes,
            counter => self.total(counter).map(|amount| amount.max(1) as f64),
        };
        measured.map(|amount| amount.max(FINEST_MEASUREMENT))
    }

    /// The counter `name`, or else the sum of the counters `name.*`. `None` if the prover reported neither.
    pub fn total(&self, name: &str) -> Option<u64> {
        let counters = &self.statistics.counters;
        let parts = counters.range(format!("{name}.")..format!("{name}/")).map(|(_, &amount)| amount);
        counters.get(name).copied().or_else(|| parts.reduce(u64::saturating_add))
    }
}
