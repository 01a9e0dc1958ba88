//! Results arranged by problem and configuration.

use std::collections::{BTreeMap, BTreeSet};

use crate::hash::{TextMap, TextSet};
use crate::workbench::record::{Ablation, CampaignName, has_model};
use crate::workbench::table::Cell;
use crate::workbench::{BenchError, Record};

pub(crate) struct Comparison {
    /// The first is the one that the others are plotted against.
    pub(super) configurations: Vec<Column>,
    /// One for each problem and repetition, sorted by name.
    pub(super) problems: Vec<Row>,
    /// The most repetitions of any problem.
    pub(super) seeds: usize,
    /// The costs that the user wants compared.
    pub(super) measures: Vec<String>,
}

pub(super) struct Column {
    pub label: String,
    /// For an ablation, the column of its baseline and how it differs.
    pub ablation: Option<(usize, Ablation)>,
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

        let mut rows = BTreeMap::<(String, u64), Vec<Option<Record>>>::new();
        for record in records {
            let column = columns.get_index_of(&key(&record)).expect("each record has a column");
            let run = &mut rows
                .entry((record.problem.clone(), record.repetition))
                .or_insert_with(|| vec![None; columns.len()])[column];
            if run.as_ref().is_none_or(|old| rank(&record) < rank(old)) {
                *run = Some(record);
            }
        }

        let configurations = columns.iter().map(|((campaign, name), ablation)| Column {
            label: label(campaign, name, columns.keys()),
            ablation: ablation.clone().and_then(|ablation| {
                Some((columns.get_index_of(&(campaign.clone(), ablation.baseline.clone()))?, ablation))
            }),
        });
        let configurations = without_common_baseline(configurations.collect());
        let shared = shared_folders(&rows);
        let problems =
            rows.into_iter().map(|((path, _), runs)| Row { name: path[shared..].to_owned(), runs }).collect();
        let comparison = Self { configurations, problems, seeds: 1, measures: Vec::new() };
        Self { seeds: comparison.by_problem().map(<[Row]>::len).max().unwrap_or(1), ..comparison }
    }

    /// Compares these costs, in place of the usual one.
    pub fn measuring(self, measures: &[String]) -> Result<Self, BenchError> {
        let is_known = |name: &&String| self.problems.iter().flat_map(Row::records).any(|run| run.cost(name).is_some());
        match measures.iter().find(|name| !is_known(name)) {
            Some(name) => {
                Err(BenchError::Usage(format!("no run has a measure `{name}`; --counters lists the counters")))
            }
            None => Ok(Self { measures: measures.to_vec(), ..self }),
        }
    }

    /// Counted work, which has no noise, if all solutions of these configurations have it. Otherwise the time.
    pub(super) fn usual_measure(&self, columns: &[usize]) -> &'static str {
        let solutions = || columns.iter().flat_map(|&column| self.runs(column)).filter(|run| run.is_solved());
        // Each engine has its own unit of work.
        let is_one_engine = solutions().map(|run| &run.decided_by).collect::<BTreeSet<_>>().len() == 1;
        let is_counted = |name: &&str| is_one_engine && solutions().all(|run| run.total(name).is_some());
        ["work", "metered-work"].into_iter().find(is_counted).unwrap_or("seconds")
    }

    /// The rows of each problem: one for each seed.
    pub(super) fn by_problem(&self) -> impl Iterator<Item = &[Row]> {
        self.problems.chunk_by(|one, other| one.name == other.name)
    }

    /// What a configuration is compared with: the baseline of its ablation, or else the first.
    pub(super) fn baseline(&self, column: usize) -> Option<usize> {
        self.configurations[column].ablation.as_ref().map(|(baseline, _)| *baseline).or((column > 0).then_some(0))
    }

    /// A number of runs as a number of problems: the mean over the seeds.
    pub(super) fn per_seed(&self, runs: usize) -> Cell {
        match self.seeds {
            1 => Cell::count(runs),
            seeds => Cell::number(runs as f64 / seeds as f64, |mean| format!("{mean:.1}")),
        }
    }

    pub fn has_contradiction(&self) -> bool {
        self.by_problem().any(is_contradictory)
    }

    pub(super) fn runs(&self, column: usize) -> impl Iterator<Item = &Record> {
        self.problems.iter().filter_map(move |row| row.runs[column].as_ref())
    }

    /// The runs of each configuration on the problems that all solved, which is where sums are fair.
    pub(super) fn common_runs(&self) -> Vec<Vec<&Record>> {
        let common: Vec<_> = self.problems.iter().filter(|row| row.solvers() == row.runs.len()).collect();
        (0..self.configurations.len()).map(|column| common.iter().flat_map(|row| &row.runs[column]).collect()).collect()
    }
}

impl Row {
    pub fn solved(&self, column: usize) -> Option<&Record> {
        self.runs[column].as_ref().filter(|run| run.is_solved())
    }

    /// Whether the configuration tried and did not solve the problem.
    pub fn unsolved(&self, column: usize) -> bool {
        self.runs[column].as_ref().is_some_and(|run| !run.is_solved())
    }

    pub fn records(&self) -> impl DoubleEndedIterator<Item = &Record> {
        self.runs.iter().flatten()
    }

    pub fn solvers(&self) -> usize {
        self.runs.iter().flatten().filter(|run| run.is_solved()).count()
    }

    pub fn expected(&self) -> Option<&str> {
        self.runs.iter().flatten().find_map(|run| run.expected.as_deref())
    }
}

/// Whether one status for a problem says that there is a model, and another, or the header, that there is none.
pub(super) fn statuses_differ(seeds: &[Row]) -> bool {
    let statuses = seeds.iter().flat_map(|row| row.records().map(|run| run.status.as_str()).chain(row.expected()));
    statuses.filter_map(has_model).collect::<BTreeSet<_>>().len() > 1
}

/// Whether two runs that both classified a problem, or both realized it, have found different hierarchies.
pub(super) fn hierarchies_differ(seeds: &[Row]) -> bool {
    let found: BTreeSet<_> = seeds.iter().flat_map(Row::records).filter_map(|run| run.hierarchy.as_deref()).collect();
    found.iter().map(|digest| digest.split(':').next()).collect::<BTreeSet<_>>().len() < found.len()
}

pub(super) fn is_contradictory(seeds: &[Row]) -> bool {
    statuses_differ(seeds) || hierarchies_differ(seeds)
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
        if let Some(short) =
            ablation.as_ref().map(|(_, it)| format!("{} {}", if it.added { "with" } else { "without" }, it.criterion))
            && label.ends_with(&short)
        {
            *label = short;
        }
    }
    columns
}

/// The length of the folders that start every path. The paths are sorted, so the first and the last decide.
fn shared_folders<T>(rows: &BTreeMap<(String, u64), T>) -> usize {
    let Some(((first, _), (last, _))) = rows.keys().next().zip(rows.keys().next_back()) else { return 0 };
    let same = first.bytes().zip(last.bytes()).take_while(|(one, other)| one == other).count();
    first.as_bytes()[..same].iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1)
}
