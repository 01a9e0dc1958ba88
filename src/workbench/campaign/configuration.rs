//! The ways in which a campaign runs each problem.

use std::ffi::OsString;
use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::workbench::BenchError;
use crate::workbench::record::Ablation;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Configuration {
    pub name: String,
    #[serde(flatten)]
    pub prover: Prover,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ablation: Option<Ablation>,
    /// The seed of its first run on a problem. Repetitions count up from there.
    #[serde(default)]
    pub first_seed: u64,
    /// Whether it has options that only `prove` takes, and so runs that on ontologies too.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub only_proves: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Prover {
    /// This program, with these options.
    #[serde(rename = "options")]
    Own(Vec<String>),
    /// A command line with the placeholders `{problem}`, `{seconds}`, `{megabytes}` and `{seed}`.
    #[serde(rename = "command")]
    Other(Vec<String>),
}

/// What each run may use.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Allowance {
    pub seconds: f64,
    pub megabytes: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub work: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub given: Option<u64>,
}

impl fmt::Display for Allowance {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} s and {} MB", self.seconds, self.megabytes)?;
        self.work.iter().try_for_each(|work| write!(out, ", {work} of work"))?;
        self.given.iter().try_for_each(|given| write!(out, ", {given} given closures"))
    }
}

/// What differs between the runs of one configuration.
#[derive(Clone, Copy)]
pub(super) struct Invocation<'a> {
    /// `prove`, `classify` or `realize`.
    pub verb: &'a str,
    pub problem: &'a str,
    pub repetition: u64,
    /// Where this program writes its statistics.
    pub statistics: &'a Path,
}

/// The provers that can be asked for by name alone, with the options that make them print their counters.
const KNOWN_PROVERS: [(&str, &str); 3] = [
    ("eprover", "eprover --auto --silent --print-statistics --soft-cpu-limit={seconds} {problem}"),
    ("spass", "SPASS -TPTP -PGiven=0 -PProblem=0 -TimeLimit={seconds} {problem}"),
    ("vampire", "vampire --statistics full --proof off --time_limit {seconds} {problem}"),
];

impl Configuration {
    /// From `NAME=OPTIONS`, or from options alone, which are then their own name.
    pub fn own(text: &str) -> Result<Self, BenchError> {
        let (name, options) = match text.split_once('=') {
            _ if text.starts_with('-') => (text, text),
            Some(named) => named,
            None => (text, ""),
        };
        Self::new(name, Prover::Own(words(options)?))
    }

    /// From `NAME=COMMAND`, or from the name of a known prover.
    pub fn other(text: &str) -> Result<Self, BenchError> {
        let known = KNOWN_PROVERS.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        let named = text.split_once('=').filter(|(name, command)| !name.contains(" -") && !command.trim().is_empty());
        let Some((name, command)) = known.or(named) else {
            let names = KNOWN_PROVERS.map(|(name, _)| name).join(", ");
            return Err(BenchError::Usage(format!("`{text}` is neither NAME=COMMAND nor one of {names}")));
        };
        let mut command = words(command)?;
        if !command.iter().any(|word| word.contains("{problem}")) {
            command.push("{problem}".into());
        }
        Self::new(name, Prover::Other(command))
    }

    fn new(name: &str, prover: Prover) -> Result<Self, BenchError> {
        if name.is_empty() {
            return Err(BenchError::Usage("a configuration needs a name before its `=`".into()));
        }
        Ok(Self { name: name.to_owned(), prover, ablation: None, first_seed: 0, only_proves: false })
    }

    /// This configuration with more options, if it is our own.
    pub fn with_options(mut self, more: &[&str]) -> Self {
        if let Prover::Own(options) = &mut self.prover {
            options.extend(more.iter().map(|&word| word.to_owned()));
        }
        self
    }

    /// This configuration at a point of a grid, which goes into its name.
    pub fn at(self, point: &[(&str, &str)], keeps_name: bool) -> Self {
        let words = point.iter().map(|(setting, value)| format!("{setting}={value}"));
        let name = (keeps_name || point.is_empty()).then(|| self.name.clone()).into_iter().chain(words);
        let name = name.collect::<Vec<_>>().join(" ");
        point
            .iter()
            .fold(Self { name, ..self }, |own, (setting, value)| own.with_options(&[&format!("--{setting}"), value]))
    }

    /// This configuration with one redundancy criterion left out.
    pub fn without(&self, criterion: &str) -> Self {
        self.switching(criterion, false)
    }

    /// This configuration with a criterion that it lacks.
    pub fn with(&self, criterion: &str) -> Self {
        self.switching(criterion, true)
    }

    fn switching(&self, criterion: &str, added: bool) -> Self {
        let (word, flag) = if added { ("with", "--enable") } else { ("without", "--disable") };
        let ablation = Some(Ablation { baseline: self.name.clone(), criterion: criterion.to_owned(), added });
        Self {
            name: format!("{} {word} {criterion}", self.name),
            ablation,
            ..self.clone().with_options(&[flag, criterion])
        }
    }

    pub(super) fn seed(&self, repetition: u64) -> u64 {
        self.first_seed.wrapping_add(repetition)
    }

    /// The command for one run. `program` is this program.
    pub(super) fn command(&self, program: &[OsString], run: Invocation<'_>, allowance: Allowance) -> Vec<String> {
        let problem = if run.problem.starts_with('-') { format!("./{}", run.problem) } else { run.problem.to_owned() };
        let (megabytes, seed) = (allowance.megabytes.to_string(), self.seed(run.repetition));
        match &self.prover {
            Prover::Own(options) => {
                let mut words: Vec<_> = program.iter().map(|word| word.to_string_lossy().into_owned()).collect();
                words.extend([run.verb.to_owned(), problem]);
                // One thread, unless the options say otherwise, so that counters repeat and jobs do not compete.
                words.extend(
                    ["--format", "tsv", "--threads", "1"].map(String::from).into_iter().filter(|_| run.verb != "prove"),
                );
                words.extend_from_slice(options);
                let given = [
                    ("--seed", Some(seed).filter(|_| run.repetition > 0)),
                    ("--work-limit", allowance.work),
                    ("--given-limit", allowance.given),
                ];
                words.extend(
                    given.into_iter().filter_map(|(flag, value)| Some([flag.to_owned(), value?.to_string()])).flatten(),
                );
                let (seconds, statistics) = (allowance.seconds.to_string(), run.statistics.to_string_lossy());
                words.extend(
                    ["--time-limit", &seconds, "--memory-limit", &megabytes, "--stats-json", &statistics]
                        .map(String::from),
                );
                words
            }
            Prover::Other(command) => {
                let seconds = allowance.seconds.ceil().to_string();
                // The problem goes in last, so that a placeholder in its name stays as it is.
                let fill = |word: &String| {
                    word.replace("{seconds}", &seconds)
                        .replace("{megabytes}", &megabytes)
                        .replace("{seed}", &seed.to_string())
                        .replace("{problem}", &problem)
                };
                command.iter().map(fill).collect()
            }
        }
    }
}

/// Splits as a shell would, and expands nothing.
fn words(text: &str) -> Result<Vec<String>, BenchError> {
    shlex::split(text).ok_or_else(|| BenchError::Usage(format!("a quote is not closed in `{text}`")))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn command(configuration: &Configuration, problem: &str) -> Vec<String> {
        let allowance = Allowance { seconds: 1.5, megabytes: 64, work: None, given: None };
        configuration.command(
            &["basiq".into()],
            Invocation { verb: "prove", problem, repetition: 0, statistics: Path::new("s.json") },
            allowance,
        )
    }

    #[test]
    fn a_problem_name_stays_one_word_and_is_never_an_option() {
        let prover = Configuration::other("mine='my prover' -t{seconds} -m {megabytes}").unwrap();
        assert_eq!(command(&prover, "-a b; {seconds}.p"), ["my prover", "-t2", "-m", "64", "./-a b; {seconds}.p"]);
    }

    #[test]
    fn an_ablation_adds_one_switch_and_remembers_its_baseline() {
        let ablated = Configuration::own("paper=--strategy paper").unwrap().without("tautology");
        assert_eq!(
            command(&ablated, "p")[..7],
            ["basiq", "prove", "p", "--strategy", "paper", "--disable", "tautology"]
        );
        assert_eq!(
            ablated.ablation,
            Some(Ablation { baseline: "paper".into(), criterion: "tautology".into(), added: false })
        );
    }

    #[test]
    fn malformed_configurations_are_refused() {
        for text in ["nobody", "e=", "=eprover", "e=eprover 'oops", "eprover --cpu-limit=3"] {
            assert!(Configuration::other(text).is_err(), "{text}");
        }
        assert_eq!(Configuration::own("--engine=tableau").unwrap().name, "--engine=tableau");
    }
}
