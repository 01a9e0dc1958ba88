//! Results arranged by problem and configuration.

use std::collections::{BTreeMap, BTreeSet};

use crate::hash::{TextMap, TextSet};
use crate::workbench::Record;
use crate::workbench::record::{CampaignName, has_model};

pub(crate) struct Comparison {
    /// The first is the one that the others are plotted against.
    pub(super) configurations: Vec<Column>,
    /// Sorted by name.
    pub(super) problems: Vec<Row>,
}

pub(super) struct Column {
    pub label: String,
    /// For an ablation, the column of its baseline and the criterion left out.
    pub ablation: Option<(usize, String)>,
}

pub(super) struct Row {
    /// The path, less the folders that all problems share.
    pub name: String,
    /// One for each configuration.
    pub runs: Vec<Option<Record>>,
}

impl Comparison {
    /// Campaigns keep the order in which they first appear. Apart from that, the order of `records` does not matter.
    pub fn new(mut records: Vec<Record>) -> Self {
        let campaigns: TextSet<_> = records.iter().map(|record| record.campaign.clone()).collect();
        records.sort_by_cached_key(|record| (campaigns.get_index_of(&record.campaign), record.position));
        let key = |record: &Record| (record.campaign.clone(), record.configuration.clone());
        let columns: TextMap<_, _> = records.iter().map(|record| (key(record), record.ablation.clone())).collect();

        let mut rows = BTreeMap::<String, Vec<Option<Record>>>::new();
        for record in records {
            let column = columns.get_index_of(&key(&record)).expect("each record has a column");
            let run = &mut rows.entry(record.problem.clone()).or_insert_with(|| vec![None; columns.len()])[column];
            if run.as_ref().is_none_or(|old| rank(&record) < rank(old)) {
                *run = Some(record);
            }
        }

        let configurations = columns.iter().map(|((campaign, name), ablation)| Column {
            label: label(campaign, name, columns.keys()),
            ablation: ablation.clone().and_then(|ablation| {
                Some((columns.get_index_of(&(campaign.clone(), ablation.baseline))?, ablation.criterion))
            }),
        });
        let configurations = without_common_baseline(configurations.collect());
        let shared = shared_folders(&rows);
        let problems = rows.into_iter().map(|(path, runs)| Row { name: path[shared..].to_owned(), runs }).collect();
        Self { configurations, problems }
    }

    pub fn has_contradiction(&self) -> bool {
        self.problems.iter().any(Row::is_contradictory)
    }

    pub(super) fn runs(&self, column: usize) -> impl Iterator<Item = &Record> {
        self.problems.iter().filter_map(move |row| row.runs[column].as_ref())
    }

    /// The runs of each configuration on the problems that all solved, which is where sums are fair.
    pub(super) fn common_runs(&self) -> Vec<Vec<&Record>> {
        let common: Vec<_> = self.problems.iter().filter(|row| row.solvers() == row.runs.len()).collect();
        (0..self.configurations.len()).map(|column| common.iter().flat_map(|row| &row.runs[column]).collect()).collect()
    }

    /// What each redundancy criterion cost and saved: by ablation if there is one, else as its counters tell.
    pub(super) fn criteria(&self) -> Vec<Effect<'_>> {
        let columns = self.configurations.iter().enumerate();
        let ablated = columns.filter_map(|(without, column)| {
            column.ablation.as_ref().map(|(with, criterion)| self.effect(criterion, *with, Some(without)))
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
        let (clock, counters) =
            (format!("criterion.{criterion}"), ["deleted", "simplified"].map(|act| format!("{act}.{criterion}")));
        let ratio = |name| {
            let sum = |run: &Record| run.total(name).unwrap_or(0) as f64;
            let (base, ablated) =
                pairs.iter().fold((0.0, 0.0), |sums, pair| (sums.0 + sum(pair.0), sums.1 + sum(pair.1)));
            (base > 0.0).then(|| ablated / base)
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
    /// The closures that it deleted or simplified.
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
    /// The configuration that lacks it.
    pub column: usize,
    /// Closures without the criterion, over closures with it.
    pub given: Option<f64>,
    pub generated: Option<f64>,
    pub extra_seconds: f64,
    /// Problems solved only with it, and only without it.
    pub lost: usize,
    pub gained: usize,
}

impl Row {
    pub fn solved(&self, column: usize) -> Option<&Record> {
        self.runs[column].as_ref().filter(|run| run.is_solved())
    }

    /// Whether the configuration tried and did not solve the problem.
    fn unsolved(&self, column: usize) -> bool {
        self.runs[column].as_ref().is_some_and(|run| !run.is_solved())
    }

    pub fn solvers(&self) -> usize {
        self.runs.iter().flatten().filter(|run| run.is_solved()).count()
    }

    pub fn expected(&self) -> Option<&str> {
        self.runs.iter().flatten().find_map(|run| run.expected.as_deref())
    }

    /// Whether one status says that there is a model, and another, or the header, that there is none.
    pub fn is_contradictory(&self) -> bool {
        let statuses = self.runs.iter().flatten().map(|run| run.status.as_str()).chain(self.expected());
        statuses.filter_map(has_model).collect::<BTreeSet<_>>().len() > 1
    }
}

/// Of two results for one run, the lower is kept. Any fixed order would make merging independent of order.
fn rank(record: &Record) -> (bool, u64, &str) {
    (!record.is_solved(), record.seconds.to_bits(), &record.status)
}

/// The shortest name that tells a configuration from all the others.
fn label<'a>(campaign: &CampaignName, name: &str, all: impl Iterator<Item = &'a (CampaignName, String)>) -> String {
    let namesakes: Vec<_> = all.filter(|(other, same)| same == name && other != campaign).collect();
    match namesakes.iter().any(|(other, _)| other.name == campaign.name) {
        _ if namesakes.is_empty() => name.to_owned(),
        false => format!("{}: {name}", campaign.name),
        true => format!("{} ({}): {name}", campaign.name, campaign.tag),
    }
}

/// Where all ablations have one baseline, their labels need not repeat its name.
fn without_common_baseline(mut columns: Vec<Column>) -> Vec<Column> {
    let baselines: BTreeSet<_> = columns.iter().filter_map(|column| Some(column.ablation.as_ref()?.0)).collect();
    for Column { label, ablation } in columns.iter_mut().filter(|_| baselines.len() == 1) {
        if let Some(short) = ablation.as_ref().map(|(_, criterion)| format!("without {criterion}"))
            && label.ends_with(&short)
        {
            *label = short;
        }
    }
    columns
}

/// The length of the folders that start every path. The paths are sorted, so the first and the last decide.
fn shared_folders<T>(rows: &BTreeMap<String, T>) -> usize {
    let Some((first, last)) = rows.keys().next().zip(rows.keys().next_back()) else { return 0 };
    let same = first.bytes().zip(last.bytes()).take_while(|(one, other)| one == other).count();
    first.as_bytes()[..same].iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1)
}
