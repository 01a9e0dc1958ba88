//! What each redundancy criterion costs and saves.

use std::collections::BTreeSet;

use super::comparison::Comparison;
use super::inference::mean;
use crate::workbench::record::Ablation;

impl Comparison {
    /// What each redundancy criterion cost and saved: by ablation if there is one, else as its counters tell.
    pub(super) fn criteria(&self) -> Vec<Effect<'_>> {
        let columns = self.configurations.iter().enumerate();
        let ablated = columns.filter_map(|(own, column)| {
            let (baseline, Ablation { criterion, added, .. }) = column.ablation.as_ref()?;
            let (with, without) = if *added { (own, *baseline) } else { (*baseline, own) };
            let effect = self.effect(criterion, with, Some(without));
            let absence = effect.absence.map(|absence| Absence { column: own, ..absence });
            Some(Effect { configuration: &self.configurations[*baseline].label, absence, ..effect })
        });
        let ablated: Vec<_> = ablated.collect();
        if !ablated.is_empty() {
            return ablated;
        }
        let timed = |column| {
            let clocks = self.runs(column).flat_map(|run| run.statistics.seconds.keys());
            let criteria: BTreeSet<_> = clocks.filter_map(|name| name.strip_prefix("criterion.")).collect();
            criteria.into_iter().map(move |criterion| self.effect(criterion, column, None))
        };
        (0..self.configurations.len()).flat_map(timed).collect()
    }

    fn effect<'a>(&'a self, criterion: &'a str, with: usize, without: Option<usize>) -> Effect<'a> {
        let other = without.unwrap_or(with);
        let pairs: Vec<_> = self.problems.iter().filter_map(|row| row.solved(with).zip(row.solved(other))).collect();
        let (clock, counters) = (
            format!("criterion.{criterion}"),
            ["deleted", "simplified", "vetoed"].map(|act| format!("{act}.{criterion}")),
        );
        let ratio = |name| {
            let mut logarithms = self.log_ratios([with, other], name);
            (!logarithms.is_empty()).then(|| mean(&mut logarithms).exp())
        };
        let only = |solver: usize, loser: usize| {
            self.problems.iter().filter(|row| row.solved(solver).is_some() && row.unsolved(loser)).count()
        };
        Effect {
            criterion,
            configuration: &self.configurations[with].label,
            seconds: pairs.iter().filter_map(|(run, _)| run.statistics.seconds.get(&clock)).sum(),
            acts: pairs
                .iter()
                .flat_map(|(run, _)| counters.iter().map(|name| run.statistics.counter(name) as f64))
                .sum(),
            absence: without.map(|without| Absence {
                column: without,
                given: ratio("given"),
                generated: ratio("generated"),
                extra_seconds: pairs.iter().map(|(base, ablated)| ablated.seconds - base.seconds).sum(),
                lost: only(with, without),
                gained: only(without, with),
            }),
        }
    }
}

/// One criterion under one configuration, summed over the problems solved both with it and without.
pub(super) struct Effect<'a> {
    criterion: &'a str,
    configuration: &'a str,
    /// The time spent in the criterion itself.
    pub seconds: f64,
    /// The closures that it deleted or simplified, and the inferences that it vetoed.
    pub acts: f64,
    pub absence: Option<Absence>,
}

impl Effect<'_> {
    /// The criterion, and its configuration unless `all` have the same.
    pub fn label(&self, all: &[Self]) -> String {
        match all.iter().all(|other| other.configuration == self.configuration) {
            true => self.criterion.to_owned(),
            false => format!("{}: {}", self.configuration, self.criterion),
        }
    }
}

/// What changed when a criterion was left out.
pub(super) struct Absence {
    /// The configuration that differs from its baseline by it.
    pub column: usize,
    /// Closures without the criterion, over closures with it: the geometric mean of that ratio.
    pub given: Option<f64>,
    pub generated: Option<f64>,
    pub extra_seconds: f64,
    /// Runs solved only with it, and only without it.
    pub lost: usize,
    pub gained: usize,
}
