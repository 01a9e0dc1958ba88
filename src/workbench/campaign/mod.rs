//! Campaigns: problems × configurations, each run in its own process, with the results kept as they come.
//!
//! A campaign is a folder. Its plan is in `campaign.json`, and its results are in all the `*.jsonl` files beside
//! that. What is left to do is the one less the other, so resuming and merging need no further state.

mod cluster;
mod configuration;
mod job;
mod plan;
mod process;
mod transcript;

use std::ffi::OsString;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

pub(crate) use configuration::{Allowance, Configuration, Prover};
use job::Job;
pub(crate) use plan::{Plan, Question, Shard, problems_at};

use super::journal::{self, Journal};
use super::record::CampaignName;
use super::versioned::Versioned;
use super::{BenchError, Record, workers};
use crate::hash::TextSet;
use crate::run::{Budget, write_whole};

const PLAN_FILE: &str = "campaign.json";

pub(crate) struct Campaign {
    folder: PathBuf,
    pub plan: Plan,
}

impl Campaign {
    /// A campaign with nothing to run yet. Nothing is written before [`Campaign::save`].
    pub fn new(folder: &Path, directory: PathBuf, allowance: Allowance, question: Question) -> Self {
        let name = folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let campaign = CampaignName { name, tag: format!("{:08x}", fastrand::u32(..)) };
        let (configurations, problems) = (Vec::new(), Vec::new());
        let plan = Plan { campaign, directory, allowance, configurations, problems, repeat: 1, question };
        Self { folder: folder.to_owned(), plan }
    }

    /// The campaign in `folder`, if there is one.
    pub fn open(folder: &Path) -> Result<Option<Self>, BenchError> {
        let path = folder.join(PLAN_FILE);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            read => read.map_err(BenchError::at(&path))?,
        };
        let plan = Plan::from_json(&bytes).map_err(|cause| BenchError::damaged(&path, cause))?;
        Ok(Some(Self { folder: folder.to_owned(), plan }))
    }

    pub fn save(&self) -> Result<(), BenchError> {
        let text = self.plan.to_json().map_err(|cause| BenchError::damaged(&self.plan.directory, cause))?;
        fs::create_dir_all(&self.folder).map_err(BenchError::at(&self.folder))?;
        self.write(PLAN_FILE, &(text + "\n"))
    }

    /// Writes the files with which GNU parallel and Slurm run `program` on the campaign in so many shards.
    pub fn write_scripts(&self, program: &[OsString], shards: usize) -> Result<(), BenchError> {
        let folder = self.folder.canonicalize().map_err(BenchError::at(&self.folder))?;
        let scripts = cluster::scripts(&self.plan, &folder, program, shards)?;
        scripts.iter().try_for_each(|(name, content)| self.write(name, content))
    }

    fn write(&self, name: &str, content: &str) -> Result<(), BenchError> {
        let path = self.folder.join(name);
        write_whole(&path, content.as_bytes()).map_err(BenchError::at(&path))
    }

    /// The results so far of the problems in `shard`.
    pub fn results(&self, shard: Shard) -> Result<Vec<Record>, BenchError> {
        let problems: TextSet<&str> = self.plan.problems_of(shard).collect();
        let mut records = journal::read_folder(&self.folder)?;
        records.retain(|record| record.campaign == self.plan.campaign && problems.contains(record.problem.as_str()));
        Ok(records)
    }

    /// The runs of `shard` that have no result yet.
    pub fn pending(&self, shard: Shard) -> Result<Vec<Job<'_>>, BenchError> {
        let (plan, results) = (&self.plan, self.results(shard)?);
        let done: TextSet<_> =
            results.iter().map(|record| (record.problem.as_str(), record.position, record.repetition)).collect();
        // Seed by seed, so that a campaign that is cut short has covered all its problems.
        let places = (0..plan.repeat).flat_map(|repetition| plan.problems_of(shard).map(move |it| (it, repetition)));
        let jobs = places.flat_map(|(problem, repetition)| {
            (0..plan.configurations.len()).map(move |position| Job { plan, problem, position, repetition })
        });
        Ok(jobs.filter(|job| !done.contains(&(job.problem, job.position, job.repetition))).collect())
    }

    /// Runs `jobs` of `shard`, `at_once` at a time, until the budget ends. It counts the results saved.
    pub fn run(
        &self,
        shard: Shard,
        jobs: &[Job],
        program: &[OsString],
        at_once: usize,
        budget: &Budget,
    ) -> Result<(), BenchError> {
        let journal = Mutex::new(Journal::open(self.folder.join(shard.file_name()))?);
        workers::share(jobs.len(), at_once, budget, |index, budget| {
            if let Some(record) = jobs[index].run(program, budget)? {
                journal.lock().expect("no worker panics").add(&record)?;
                budget.advance(1);
            }
            Ok(())
        })
    }
}
