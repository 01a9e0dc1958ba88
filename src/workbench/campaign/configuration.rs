//! The ways in which a campaign runs each problem.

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
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Prover {
    /// This program's `prove`, with these options.
    #[serde(rename = "options")]
    Own(Vec<String>),
    /// A command line with the placeholders `{problem}`, `{seconds}` and `{megabytes}`.
    #[serde(rename = "command")]
    Other(Vec<String>),
}

/// What each run may use.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Allowance {
    pub seconds: f64,
    pub megabytes: u64,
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
        Ok(Self { name: name.to_owned(), prover, ablation: None })
    }

    /// This configuration with more options, if it is our own.
    pub fn with_options(mut self, more: &[&str]) -> Self {
        if let Prover::Own(options) = &mut self.prover {
            options.extend(more.iter().map(|&word| word.to_owned()));
        }
        self
    }

    /// This configuration with one redundancy criterion left out.
    pub fn without(&self, criterion: &str) -> Self {
        let name = format!("{} without {criterion}", self.name);
        let ablation = Some(Ablation { baseline: self.name.clone(), criterion: criterion.to_owned() });
        Self { name, ablation, ..self.clone().with_options(&["--disable", criterion]) }
    }

    /// The command for one run. `program` is this program, which will write its `statistics` to that file.
    pub(super) fn command(
        &self,
        program: &Path,
        problem: &str,
        allowance: Allowance,
        statistics: &Path,
    ) -> Vec<String> {
        let problem = if problem.starts_with('-') { format!("./{problem}") } else { problem.to_owned() };
        let megabytes = allowance.megabytes.to_string();
        match &self.prover {
            Prover::Own(options) => {
                let (program, statistics) = (program.to_string_lossy(), statistics.to_string_lossy());
                let seconds = allowance.seconds.to_string();
                let limits = ["--time-limit", &seconds, "--memory-limit", &megabytes, "--stats-json", &statistics];
                let options = options.iter().map(String::as_str);
                [&program, "prove", &problem].into_iter().chain(options).chain(limits).map(str::to_owned).collect()
            }
            Prover::Other(command) => {
                let seconds = allowance.seconds.ceil().to_string();
                // The problem goes in last, so that a placeholder in its name stays as it is.
                let fill = |word: &String| {
                    word.replace("{seconds}", &seconds)
                        .replace("{megabytes}", &megabytes)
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
        let allowance = Allowance { seconds: 1.5, megabytes: 64 };
        configuration.command(Path::new("basiq"), problem, allowance, Path::new("s.json"))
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
        assert_eq!(ablated.ablation, Some(Ablation { baseline: "paper".into(), criterion: "tautology".into() }));
    }

    #[test]
    fn malformed_configurations_are_refused() {
        for text in ["nobody", "e=", "=eprover", "e=eprover 'oops", "eprover --cpu-limit=3"] {
            assert!(Configuration::other(text).is_err(), "{text}");
        }
        assert_eq!(Configuration::own("--engine=tableau").unwrap().name, "--engine=tableau");
    }
}
