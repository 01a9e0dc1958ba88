//! Limits in counted work, which end a run at the same point on any machine and under any load.
//!
//! Superposition counts its own work, and charges it after each step. Every other part of the prover is measured by
//! how often it polls its budget. Polls also bound a single long step of superposition, until its charge replaces them.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// What a poll counts as. It makes a unit of work last about equally long in all engines.
const WORK_PER_POLL: u64 = 20;

#[derive(Debug)]
pub(super) struct Meter {
    work_limit: u64,
    given_limit: u64,
    charged: AtomicU64,
    /// Since the last charge.
    polls: AtomicU64,
    given: AtomicU64,
}

impl Meter {
    pub fn new(work_limit: u64, given_limit: u64) -> Self {
        let zero = AtomicU64::default;
        Self { work_limit, given_limit, charged: zero(), polls: zero(), given: zero() }
    }

    pub fn work(&self) -> u64 {
        self.charged.load(Relaxed).saturating_add(WORK_PER_POLL * self.polls.load(Relaxed))
    }

    /// Counts a poll. Returns whether the run may go on.
    pub fn poll(&self) -> bool {
        self.polls.fetch_add(1, Relaxed);
        self.work() <= self.work_limit
    }

    pub fn charge(&self, work: u64) {
        self.charged.fetch_add(work, Relaxed);
        self.polls.store(0, Relaxed);
    }

    /// Counts a given closure. Returns whether it is within the limit.
    pub fn select(&self) -> bool {
        self.given.fetch_add(1, Relaxed) < self.given_limit
    }
}
