//! Counters and timings, as data. Printing them is the command line's job.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

const PLUG_IN_FAULTS: &str = "plug-in-faults";

/// What a run did. Names are dotted paths, such as `generated.resolution` or `deleted.tautology`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Statistics {
    /// With one thread, the same in every run that ends by itself.
    pub counters: BTreeMap<String, u64>,
    /// Wall time by phase (`phase.*`) and by redundancy criterion (`criterion.*`).
    pub seconds: BTreeMap<String, f64>,
    /// The growth of the search over time.
    pub growth: Vec<Sample>,
    /// The values that superposition gave to the settings that were left open, in the search that answered.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub auto: BTreeMap<String, String>,
}

/// The size of a saturation at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Sample {
    /// Since the search began.
    pub seconds: f64,
    /// Closures selected so far.
    pub given: u64,
    /// Conclusions drawn so far.
    pub generated: u64,
    /// Closures in the active set.
    pub active: u64,
    /// Closures that wait to be selected.
    pub passive: u64,
}

impl Statistics {
    /// The counter called `name`; zero if nothing was counted.
    pub fn counter(&self, name: &str) -> u64 {
        self.counters.get(name).copied().unwrap_or(0)
    }

    pub(crate) fn count_plug_in_fault(&mut self) {
        self.count(PLUG_IN_FAULTS, 1);
    }

    /// Whether a plug-in has panicked, or broken its contract.
    pub(crate) fn has_plug_in_fault(&self) -> bool {
        self.counter(PLUG_IN_FAULTS) > 0
    }

    /// Too slow for an inner loop: count in a plain field there, and add it here at the end.
    pub(crate) fn count(&mut self, name: impl Into<String>, amount: u64) {
        *self.counters.entry(name.into()).or_default() += amount;
    }

    pub(crate) fn spend(&mut self, name: impl Into<String>, time: Duration) {
        *self.seconds.entry(name.into()).or_default() += time.as_secs_f64();
    }

    /// Runs `work`, and books its time under `phase.NAME`.
    pub(crate) fn phase<T>(&mut self, name: &str, work: impl FnOnce(&mut Self) -> T) -> T {
        let start = Instant::now();
        let result = work(self);
        self.spend(format!("phase.{name}"), start.elapsed());
        result
    }

    /// Adds the figures of a later run to these.
    pub(crate) fn absorb(&mut self, later: Self) {
        later.counters.into_iter().for_each(|(name, amount)| self.count(name, amount));
        later.seconds.into_iter().for_each(|(name, seconds)| *self.seconds.entry(name).or_default() += seconds);
        if self.auto.is_empty() {
            self.auto = later.auto;
        }
        if !later.growth.is_empty() {
            self.growth = later.growth;
        }
    }
}
