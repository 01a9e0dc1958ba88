//! The techniques that are switched on in one search, with their counters and clocks.

use std::time::{Duration, Instant};

use super::{Criterion, Fate, Finding, Make, Technique};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::guidance::Survey;
use crate::engines::superposition::hooks::{Change, Changes, InferenceStep, Pass, Rule, Ruling};
use crate::engines::superposition::state::State;
use crate::run::{Statistics, Strategy};

/// Reading the clock costs as much as a cheap criterion, so after the first calls only one in [`SAMPLING`] is timed.
const TIMED_IN_FULL: u64 = 1024;
const SAMPLING: u32 = 17;

/// What a technique has done.
#[derive(Default)]
struct Record {
    calls: u64,
    deleted: u64,
    simplified: u64,
    vetoed: u64,
    time: Duration,
}

struct Running<T: ?Sized> {
    technique: Technique,
    /// Its name, if it is not one of ours.
    guest: Option<&'static str>,
    record: Record,
    body: Box<T>,
}

impl<T: ?Sized> Running<T> {
    fn new(technique: &Technique, guests: &[&'static str], body: Box<T>) -> Self {
        let guest = guests.iter().copied().find(|&name| name == technique.switch.name);
        Self { technique: technique.clone(), guest, record: Record::default(), body }
    }

    #[inline]
    fn timed<R>(&mut self, state: &mut State, call: impl FnOnce(&mut T, &mut State) -> R) -> R {
        self.record.calls += 1;
        let calls = self.record.calls;
        let start = (calls <= TIMED_IN_FULL || calls.is_multiple_of(SAMPLING.into())).then(Instant::now);
        state.hooks.running = self.guest;
        let result = call(&mut self.body, state);
        state.hooks.running = None;
        if let Some(start) = start {
            self.record.time += start.elapsed() * if calls <= TIMED_IN_FULL { 1 } else { SAMPLING };
        }
        result
    }

    /// Counts a finding, unless the technique has had its share or the closure would be its own reason.
    fn accept(&mut self, closure: ClosureId, fate: &Fate, reasons: &[ClosureId], state: &mut State) -> bool {
        let Record { deleted, simplified, vetoed, .. } = &mut self.record;
        if *deleted + *simplified + *vetoed >= self.technique.most_findings || reasons.contains(&closure) {
            return false;
        }
        *match fate {
            Fate::Replaced(_) => simplified,
            Fate::Vetoed => vetoed,
            Fate::Redundant | Fate::Unneeded => deleted,
        } += 1;
        if !self.technique.complete {
            state.lose_completeness(format!("`{}` may have deleted needed closures", self.technique.switch.name));
        }
        true
    }

    /// The changes that a rule or a pass makes, with its name.
    fn changes(
        &mut self,
        state: &mut State,
        call: impl FnOnce(&mut T, &mut Changes<'_>),
    ) -> (&'static str, Vec<Change>) {
        let name = self.technique.switch.name;
        let mut log = self.timed(state, |body, state| {
            let mut changes = Changes::new(name, state);
            call(body, &mut changes);
            changes.into_log()
        });
        log.retain(|change| match change {
            Change::Derived(_) => true,
            Change::Deleted(it, reasons) => state.is_alive(*it) && self.accept(*it, &Fate::Redundant, reasons, state),
        });
        (name, log)
    }

    fn report(&self, statistics: &mut Statistics) {
        let (name, record) = (self.technique.switch.name, &self.record);
        let vetoed = (record.vetoed > 0).then_some(("vetoed", record.vetoed));
        for (fate, count) in [("deleted", record.deleted), ("simplified", record.simplified)].into_iter().chain(vetoed)
        {
            statistics.count(fate, count);
            statistics.count(format!("{fate}.{name}"), count);
        }
        statistics.spend(format!("criterion.{name}"), record.time);
    }
}

#[derive(Default)]
pub(in crate::engines::superposition) struct Criteria {
    criteria: Vec<Running<dyn Criterion>>,
    /// The places of the criteria that may still veto.
    vetoes: Vec<usize>,
    rules: Vec<Running<dyn Rule>>,
    passes: Vec<Running<dyn Pass>>,
    guests: Vec<&'static str>,
}

impl Criteria {
    /// Starts those of `techniques` that `strategy` has on. `guests` names the ones that are not ours.
    pub fn new(techniques: &[Technique], guests: &[&'static str], survey: &Survey<'_>, strategy: &Strategy) -> Self {
        let mut all = Self::default();
        for it in techniques.iter().filter(|technique| strategy.is_on(&technique.switch)) {
            match &it.make {
                Make::Criterion(make) => all.criteria.push(Running::new(it, guests, make(survey, strategy))),
                Make::Rule(make) => all.rules.push(Running::new(it, guests, make(survey, strategy))),
                Make::Pass(make) => all.passes.push(Running::new(it, guests, make(survey, strategy))),
            }
            all.guests.extend(guests.iter().find(|&&name| name == it.switch.name));
        }
        Self { vetoes: (0..all.criteria.len()).collect(), ..all }
    }

    /// Starts the criteria and the rules anew, with nothing remembered but their counters.
    pub fn restart(&mut self, survey: &Survey<'_>, strategy: &Strategy) {
        for running in &mut self.criteria {
            if let Make::Criterion(make) = &running.technique.make {
                running.body = make(survey, strategy);
            }
        }
        for running in &mut self.rules {
            if let Make::Rule(make) = &running.technique.make {
                running.body = make(survey, strategy);
            }
        }
    }

    pub fn len(&self) -> usize {
        self.criteria.len()
    }

    pub fn name(&self, index: usize) -> &'static str {
        self.criteria[index].technique.switch.name
    }

    /// The techniques at work that are not ours.
    pub fn guests(&self) -> &[&'static str] {
        &self.guests
    }

    pub fn has_vetoes(&self) -> bool {
        !self.vetoes.is_empty()
    }

    /// The first veto against `inference`, with the name of its criterion.
    pub fn veto(&mut self, inference: &InferenceStep<'_>, state: &mut State) -> Option<(&'static str, Finding)> {
        let mut found = None;
        self.vetoes.retain(|&index| {
            let running = &mut self.criteria[index];
            match found.is_none().then(|| running.timed(state, |criterion, state| criterion.veto(inference, state))) {
                Some(Ruling::AllowAll) => return false,
                Some(Ruling::Veto(reasons)) if running.accept(inference.conclusion, &Fate::Vetoed, &reasons, state) => {
                    found =
                        Some((running.technique.switch.name, Finding { fate: Fate::Vetoed, reasons: reasons.into() }));
                }
                _ => {}
            }
            true
        });
        found
    }

    /// The first finding against `closure`, with the name of its criterion.
    pub fn forward(
        &mut self,
        closure: ClosureId,
        costly_too: bool,
        state: &mut State,
    ) -> Option<(&'static str, Finding)> {
        self.criteria.iter_mut().filter(|running| costly_too || !running.technique.costly).find_map(|running| {
            let finding = running.timed(state, |criterion, state| criterion.forward(closure, state))?;
            let is_accepted = running.accept(closure, &finding.fate, &finding.reasons, state);
            is_accepted.then_some((running.technique.switch.name, finding))
        })
    }

    /// What the criterion with this index finds against other closures, one finding for each.
    pub fn backward(&mut self, index: usize, closure: ClosureId, state: &mut State) -> Vec<(ClosureId, Finding)> {
        let running = &mut self.criteria[index];
        let mut findings = running.timed(state, |criterion, state| criterion.backward(closure, state));
        findings.sort_by_key(|&(victim, _)| victim);
        findings.dedup_by_key(|&mut (victim, _)| victim);
        findings.retain(|&(victim, Finding { ref fate, ref reasons })| {
            victim != closure && state.is_alive(victim) && running.accept(victim, fate, reasons, state)
        });
        findings
    }

    pub fn kept(&mut self, closure: ClosureId, state: &mut State) {
        for running in &mut self.criteria {
            state.hooks.running = running.guest;
            running.body.kept(closure, state);
        }
        state.hooks.running = None;
    }

    /// For a search that is put questions later. A pass need keep only whether the initial closures have a model.
    pub fn forgo_passes(&mut self) {
        self.passes.clear();
    }

    pub fn has_passes(&self) -> bool {
        !self.passes.is_empty()
    }

    /// What the pass with this index changes, if there is such a pass.
    pub fn pass(
        &mut self,
        index: usize,
        closures: &[ClosureId],
        state: &mut State,
    ) -> Option<(&'static str, Vec<Change>)> {
        Some(self.passes.get_mut(index)?.changes(state, |pass, changes| pass.run(closures, changes)))
    }

    /// What the rule with this index changes, if there is such a rule.
    pub fn rule(&mut self, index: usize, given: ClosureId, state: &mut State) -> Option<(&'static str, Vec<Change>)> {
        Some(self.rules.get_mut(index)?.changes(state, |rule, changes| rule.generate(given, changes)))
    }

    pub fn report(&self, statistics: &mut Statistics) {
        self.criteria.iter().for_each(|running| running.report(statistics));
        self.rules.iter().for_each(|running| running.report(statistics));
        self.passes.iter().for_each(|running| running.report(statistics));
    }
}
