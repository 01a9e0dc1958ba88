//! The counters of the loop itself.

use std::time::Instant;

use crate::engines::superposition::closures::Status;
use crate::run::{Sample, Statistics};

#[derive(Clone, Copy, Debug)]
struct RuleCounts {
    rule: &'static str,
    generated: u64,
    kept: u64,
}

pub(super) struct Tally {
    start: Instant,
    pub given: u64,
    /// There are few rules, and their names are constants, so they are found by address.
    rules: Vec<RuleCounts>,
    /// Kept closures by the paper's type, from 1.
    types: [u64; 14],
    active: u64,
    pub passive: u64,
    pub out_of_reach: u64,
    pub collections: u64,
    growth: Vec<Sample>,
}

impl Tally {
    pub fn new() -> Self {
        Self {
            start: Instant::now(),
            given: 0,
            rules: Vec::new(),
            types: [0; 14],
            active: 0,
            passive: 0,
            out_of_reach: 0,
            collections: 0,
            growth: Vec::new(),
        }
    }

    fn of(&mut self, rule: &'static str) -> &mut RuleCounts {
        let known = self.rules.iter().position(|counts| std::ptr::eq(counts.rule, rule));
        let index = known.unwrap_or_else(|| {
            self.rules.push(RuleCounts { rule, generated: 0, kept: 0 });
            self.rules.len() - 1
        });
        &mut self.rules[index]
    }

    pub fn generated(&mut self, rule: &'static str) {
        self.of(rule).generated += 1;
    }

    /// Counts a conclusion of `rule` that was kept, perhaps after being simplified.
    pub fn kept(&mut self, rule: &'static str, closure_type: Option<u8>) {
        self.of(rule).kept += 1;
        self.types[usize::from(closure_type.unwrap_or(0))] += 1;
    }

    pub fn moved(&mut self, from: Status, to: Status) {
        self.active = self.active + u64::from(to == Status::Active) - u64::from(from == Status::Active);
        self.passive = self.passive + u64::from(to == Status::Passive) - u64::from(from == Status::Passive);
    }

    /// Counts a given closure. Samples lie 5% apart, so that a run of any length has a few hundred.
    pub fn selected(&mut self) {
        self.given += 1;
        if self.growth.last().is_none_or(|last| self.given > last.given + last.given / 20 + 4) {
            self.growth.push(self.sample());
        }
    }

    fn sample(&self) -> Sample {
        let (seconds, generated) = (self.start.elapsed().as_secs_f64(), self.rules.iter().map(|it| it.generated).sum());
        Sample { seconds, given: self.given, generated, active: self.active, passive: self.passive }
    }

    pub fn report(&self, statistics: &mut Statistics) {
        statistics.count("given", self.given);
        statistics.count("active", self.active);
        statistics.count("passive", self.passive);
        for (name, count) in [("out-of-reach", self.out_of_reach), ("collections", self.collections)] {
            if count > 0 {
                statistics.count(name, count);
            }
        }
        for &RuleCounts { rule, generated, kept } in &self.rules {
            statistics.count("generated", generated);
            statistics.count("kept", kept);
            statistics.count(format!("generated.{rule}"), generated);
            statistics.count(format!("kept.{rule}"), kept);
        }
        for (number, &kept) in self.types.iter().enumerate().skip(1).filter(|(_, kept)| **kept > 0) {
            statistics.count(format!("type.{number:02}"), kept);
        }
        statistics.growth = self.growth.iter().copied().chain([self.sample()]).collect();
    }
}
