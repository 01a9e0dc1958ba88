//! The criteria that are switched on in one search, with their counters and clocks.

use std::time::{Duration, Instant};

use super::{Criterion, Fate, Finding, Redundancy};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;
use crate::run::{Statistics, Strategy};

/// Reading the clock costs as much as a cheap criterion, so after the first calls only one in [`SAMPLING`] is timed.
const TIMED_IN_FULL: u64 = 1024;
const SAMPLING: u32 = 17;

struct Running {
    registration: Redundancy,
    criterion: Box<dyn Criterion>,
    calls: u64,
    deleted: u64,
    simplified: u64,
    time: Duration,
}

impl Running {
    #[inline]
    fn timed<T>(&mut self, call: impl FnOnce(&mut dyn Criterion) -> T) -> T {
        self.calls += 1;
        let weight = if self.calls <= TIMED_IN_FULL { 1 } else { SAMPLING };
        let start = (self.calls <= TIMED_IN_FULL || self.calls.is_multiple_of(SAMPLING.into())).then(Instant::now);
        let result = call(self.criterion.as_mut());
        if let Some(start) = start {
            self.time += start.elapsed() * weight;
        }
        result
    }

    /// Counts a finding, unless the criterion has had its share or the closure would be its own reason.
    fn accept(&mut self, closure: ClosureId, finding: &Finding, state: &mut State) -> bool {
        if self.deleted + self.simplified >= self.registration.most_findings || finding.reasons.contains(&closure) {
            return false;
        }
        *if matches!(finding.fate, Fate::Replaced(_)) { &mut self.simplified } else { &mut self.deleted } += 1;
        if !self.registration.complete {
            state.lose_completeness(format!("`{}` may have deleted needed closures", self.registration.switch.name));
        }
        true
    }
}

pub(in crate::engines::superposition) struct Criteria(Vec<Running>);

impl Criteria {
    pub fn new(registrations: &[Redundancy], strategy: &Strategy) -> Self {
        let start = |registration: &Redundancy| Running {
            criterion: (registration.make)(),
            registration: registration.clone(),
            calls: 0,
            deleted: 0,
            simplified: 0,
            time: Duration::ZERO,
        };
        Self(registrations.iter().filter(|registration| strategy.is_on(&registration.switch)).map(start).collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn name(&self, index: usize) -> &'static str {
        self.0[index].registration.switch.name
    }

    /// The first finding against `closure`, with the name of its criterion.
    pub fn forward(
        &mut self,
        closure: ClosureId,
        costly_too: bool,
        state: &mut State,
    ) -> Option<(&'static str, Finding)> {
        self.0.iter_mut().filter(|running| costly_too || !running.registration.costly).find_map(|running| {
            let finding = running.timed(|criterion| criterion.forward(closure, state))?;
            running.accept(closure, &finding, state).then_some((running.registration.switch.name, finding))
        })
    }

    /// What the criterion with this index finds against other closures, one finding for each.
    pub fn backward(&mut self, index: usize, closure: ClosureId, state: &mut State) -> Vec<(ClosureId, Finding)> {
        let running = &mut self.0[index];
        let mut findings = running.timed(|criterion| criterion.backward(closure, state));
        findings.sort_by_key(|&(victim, _)| victim);
        findings.dedup_by_key(|&mut (victim, _)| victim);
        findings.retain(|(victim, finding)| {
            *victim != closure && state.is_alive(*victim) && running.accept(*victim, finding, state)
        });
        findings
    }

    pub fn kept(&mut self, closure: ClosureId, state: &State) {
        self.0.iter_mut().for_each(|running| running.criterion.kept(closure, state));
    }

    pub fn report(&self, statistics: &mut Statistics) {
        for running in &self.0 {
            let name = running.registration.switch.name;
            statistics.count("deleted", running.deleted);
            statistics.count("simplified", running.simplified);
            statistics.count(format!("deleted.{name}"), running.deleted);
            statistics.count(format!("simplified.{name}"), running.simplified);
            statistics.spend(format!("criterion.{name}"), running.time);
        }
    }
}
