//! What a campaign is to run, and its division into shards.

use std::fmt;
use std::path::{Component, Path, PathBuf};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Allowance, Configuration, Prover};
use crate::hash::TextSet;
use crate::workbench::record::CampaignName;
use crate::workbench::versioned::Versioned;
use crate::workbench::{BenchError, journal};

/// Problems × configurations, under one allowance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Plan {
    pub campaign: CampaignName,
    /// Where the runs start, and so what relative paths mean.
    pub directory: PathBuf,
    pub allowance: Allowance,
    pub configurations: Vec<Configuration>,
    pub problems: Vec<String>,
    /// How often each configuration runs on each problem, each time with the next seed.
    #[serde(default = "once")]
    pub repeat: u64,
    #[serde(default)]
    pub question: Question,
}

fn once() -> u64 {
    1
}

/// What a campaign asks about each problem.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Question {
    /// Classify the OWL files, and prove the rest
    Auto,
    /// Decide the conjecture, or consistency
    #[default]
    Prove,
    /// Find all subsumptions between named classes
    Classify,
    /// Find all classes of each named individual
    Realize,
}

impl Versioned for Plan {
    const FORMAT: &'static str = "basiq-campaign";
    const VERSION: u64 = 1;
}

/// The extensions by which problems are found in a folder, before any `.gz`. All but two are of ontologies.
const EXTENSIONS: [&str; 11] = ["p", "tptp", "owl", "ofn", "owx", "omn", "rdf", "ttl", "nt", "obo", "jsonld"];

/// The place of the file's extension among ours.
fn kind_of(file: &Path) -> Option<usize> {
    let name = file.file_name()?.to_string_lossy().to_lowercase();
    let (_, extension) = name.trim_end_matches(".gz").rsplit_once('.')?;
    EXTENSIONS.iter().position(|&known| known == extension)
}

impl Plan {
    /// Adds the files named, and the problems in the folders named. `here` is where relative paths start.
    pub fn add_problems(&mut self, paths: &[PathBuf], here: &Path) -> Result<(), BenchError> {
        let mut problems: TextSet<String> = self.problems.drain(..).collect();
        for path in paths {
            for file in problems_at(path)? {
                let file = if here == self.directory { file } else { here.join(file) };
                let file: PathBuf = file.components().filter(|part| *part != Component::CurDir).collect();
                let name = file.to_str().ok_or_else(|| BenchError::damaged(&file, "the name is not UTF-8"))?;
                problems.insert(name.to_owned());
            }
        }
        self.problems.extend(problems);
        Ok(())
    }

    /// Adds a configuration. One name can mean only one thing, or old and new results would mix.
    pub fn add_configuration(&mut self, new: Configuration) -> Result<(), BenchError> {
        match self.configurations.iter().find(|old| old.name == new.name) {
            None => self.configurations.push(new),
            // Plans of the first release have no seeds, which are among the options anyway.
            Some(old) if (&old.prover, &old.ablation) == (&new.prover, &new.ablation) => {}
            Some(old) => {
                let name = &old.name;
                return Err(BenchError::Usage(format!("the campaign has a different configuration called `{name}`")));
            }
        }
        Ok(())
    }

    /// The command of this program that `configuration` runs on `problem`.
    pub(super) fn verb(&self, configuration: &Configuration, problem: &str) -> &'static str {
        match self.question {
            _ if configuration.only_proves || matches!(configuration.prover, Prover::Other(_)) => "prove",
            Question::Auto if kind_of(Path::new(problem)) >= Some(2) => "classify",
            Question::Auto | Question::Prove => "prove",
            Question::Classify => "classify",
            Question::Realize => "realize",
        }
    }

    /// The problems of a shard. All runs on one problem are in one shard, so they compare on one machine.
    pub fn problems_of(&self, shard: Shard) -> impl Iterator<Item = &str> {
        self.problems.iter().skip(shard.number - 1).step_by(shard.of).map(String::as_str)
    }
}

/// The file itself, or the problems in a folder.
pub(crate) fn problems_at(path: &Path) -> Result<Vec<PathBuf>, BenchError> {
    if !path.metadata().map_err(BenchError::at(path))?.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    find_problems(path, &mut files)?;
    if files.is_empty() {
        return Err(BenchError::damaged(path, format!("no file here ends in .{}", EXTENSIONS.join(", ."))));
    }
    Ok(files)
}

fn find_problems(folder: &Path, found: &mut Vec<PathBuf>) -> Result<(), BenchError> {
    for path in journal::entries(folder)? {
        if !path.is_dir() {
            found.extend(kind_of(&path).map(|_| path));
        } else if !path.is_symlink() {
            find_problems(&path, found)?;
        }
    }
    Ok(())
}

/// Part `number` of a campaign in `of` parts, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shard {
    number: usize,
    of: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { number: 1, of: 1 };

    pub(super) fn all(of: usize) -> impl Iterator<Item = Self> {
        (1..=of).map(move |number| Self { number, of })
    }

    /// Each shard has its own file, since appending from several machines is not safe on network file systems.
    pub(super) fn file_name(self) -> String {
        match self {
            Self::WHOLE => "results.jsonl".into(),
            Self { number, of } => format!("results-{number}-of-{of}.jsonl"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}/{}", self.number, self.of)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parts = text.split_once('/').and_then(|(number, of)| number.parse().ok().zip(of.parse().ok()));
        let shard = parts.map(|(number, of)| Self { number, of });
        shard.filter(|shard| (1..=shard.of).contains(&shard.number)).ok_or("expected K/N with K from 1 to N, as in 3/8")
    }
}
