//! `basiq audit`, `basiq crosscheck` and `basiq generate`

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::OnceLock;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser};

use super::files::{terminal_width, write_all};
use super::progress::with_progress;
use crate::cli::strategy::StrategyArgs;
use crate::cli::{output, session};
use crate::reasoner::{Error, Plugins};
use crate::run::Budget;
use crate::workbench::campaign::problems_at;
use crate::workbench::differential::{self, Outcome, ProblemFile, RunLimit, Sampling, TestCase};
use crate::workbench::random::{FAMILIES, Family};

pub(super) const AUDIT_EXAMPLES: &str = "\
Examples:
  basiq audit                                      Audit every criterion
  basiq audit condensation --problems 20000        Audit one, at length
  basiq audit condensation --from my-problems      Audit on files of your own, and on mutants of them
  basiq audit --family shiqd --strategy paper      Audit in other surroundings

Exit code: 1 if a fault was found or the audit was interrupted, 2 for bad usage, else 0.";

pub(super) const CROSSCHECK_EXAMPLES: &str = "\
Examples:
  basiq crosscheck --problems 100000 --jobs 2
  basiq crosscheck --family shiq,shiqd --strict --time-limit 5

Exit code: 1 if a fault was found or the run was interrupted, 2 for bad usage, else 0.";

/// The families that superposition decides, or is complete for.
const AUDITED_FAMILIES: [&str; 8] = ["shiq", "decomposition", "alcd", "shiqd", "cnf", "ac", "fof", "intervals"];

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Random problems")]
struct SamplingArgs {
    /// Only these kinds of problem
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = families())]
    family: Vec<String>,
    /// How many problems
    #[arg(long, value_name = "N", default_value_t = 2000)]
    problems: usize,
    /// The most random axioms in a problem
    #[arg(long, value_name = "N", default_value_t = 12, value_parser = clap::value_parser!(u16).range(1..=1000))]
    axioms: u16,
    /// Another seed gives other problems
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// The wall time of each run of the prover [default: 0.2, or 60 beside --work-limit]
    #[arg(long, value_name = "SECONDS", value_parser = session::seconds)]
    time_limit: Option<Duration>,
    /// The counted work of each run, with which one job finds the same on any machine
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    work_limit: Option<u64>,
    /// How many problems at a time
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: u16,
}

fn families() -> PossibleValuesParser {
    PossibleValuesParser::new(FAMILIES.iter().map(|family| PossibleValue::new(family.name).help(family.about)))
}

impl SamplingArgs {
    /// If no family is named, those that are `usual`.
    fn sampling(&self, usual: impl Fn(&str) -> bool) -> Sampling {
        let is_wanted = |family: &&Family| match self.family.is_empty() {
            true => usual(family.name),
            false => self.family.iter().any(|name| name == family.name),
        };
        let (families, &Self { seed, problems, .. }) = (FAMILIES.iter().filter(is_wanted).collect(), self);
        let time =
            self.time_limit.unwrap_or(Duration::from_millis(if self.work_limit.is_some() { 60_000 } else { 200 }));
        let limit = RunLimit { time, work: self.work_limit };
        Sampling { families, seed, problems, axioms: self.axioms.into(), limit, jobs: self.jobs.into() }
    }
}

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct AuditArgs {
    /// The criteria to audit [default: all]
    #[arg(value_name = "CRITERION", value_delimiter = ',')]
    criteria: Vec<String>,
    /// Audit on these problems or ontologies and on mutants of them, and on random problems only with --family
    #[arg(long, value_name = "PATH", num_args = 1..)]
    from: Vec<PathBuf>,
    /// Count it as a failure if the audit of some criterion is inconclusive
    #[arg(long)]
    strict: bool,
    /// Where the problems that show a fault go
    #[arg(long, value_name = "FOLDER", default_value = "faults")]
    out: PathBuf,
    #[command(flatten)]
    sampling: SamplingArgs,
    #[command(flatten)]
    strategy: StrategyArgs,
}

pub(super) fn audit(args: &AuditArgs, plugins: &Plugins) -> Result<ExitCode, Error> {
    let (strategy, mut criteria) = (args.strategy.strategy(plugins)?, plugins.criteria());
    if let Some(unknown) = args.criteria.iter().find(|name| !criteria.contains(&name.as_str())) {
        return Err(Error::input(format!("there is no criterion `{unknown}`; there are {}", criteria.join(", "))));
    }
    if strategy.chosen().any(|choice| choice == ("contexts", "on")) {
        return Err(Error::input("an audit runs superposition, since no criterion acts under `--contexts on`"));
    }
    criteria.retain(|&name| match args.criteria.is_empty() {
        true => !strategy.chosen().any(|choice| choice == (name, "off")),
        false => args.criteria.iter().any(|named| named == name),
    });
    let sampling = args.sampling.sampling(|name| args.from.is_empty() && AUDITED_FAMILIES.contains(&name));
    let files = args.from.iter().map(|path| problems_at(path)).collect::<Result<Vec<_>, _>>()?;
    let files = files.iter().flatten().map(|file| TestCase::read(file, plugins)).collect::<Result<Vec<_>, _>>()?;
    report(&sampling, &args.out, args.strict, |budget| {
        differential::audit(&sampling, &files, plugins, &strategy, &criteria, budget)
    })
}

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct CrosscheckArgs {
    /// Where the problems that show a fault go
    #[arg(long, value_name = "FOLDER", default_value = "faults")]
    out: PathBuf,
    /// Run only the default strategies, and count it as a fault if one times out or gives up
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    sampling: SamplingArgs,
}

pub(super) fn crosscheck(args: &CrosscheckArgs, plugins: &Plugins) -> Result<ExitCode, Error> {
    let sampling = args.sampling.sampling(|_| true);
    report(&sampling, &args.out, false, |budget| differential::crosscheck(&sampling, plugins, args.strict, budget))
}

fn report(
    sampling: &Sampling,
    folder: &Path,
    must_conclude: bool,
    test: impl FnOnce(&Budget) -> Outcome,
) -> Result<ExitCode, Error> {
    differential::report_panics();
    let (Outcome { counterexamples, summary, is_conclusive }, interrupted) =
        with_progress(sampling.problems, "problems", |budget| (test(budget), budget.check().is_err()));
    output::print(|out| {
        for ProblemFile { name, text } in &counterexamples {
            let file = folder.join(file_name(name));
            writeln!(out, "FAULT, shrunk to {}\n\n{text}", output::one_line(&file.to_string_lossy()))?;
        }
        out.write_all(summary.terminal(terminal_width()).as_bytes())
    })?;
    if !counterexamples.is_empty() {
        write_all(
            folder,
            counterexamples.iter().map(|counterexample| (file_name(&counterexample.name), counterexample.text.clone())),
        )?;
    }
    if interrupted {
        output::aside("Interrupted.\n");
    }
    Ok(ExitCode::from(u8::from(interrupted || !counterexamples.is_empty() || must_conclude && !is_conclusive)))
}

/// A criterion's name may be any text, and must not lead out of the folder.
fn file_name(stem: &str) -> String {
    stem.replace(|letter: char| !letter.is_alphanumeric() && letter != '_', "-") + ".p"
}

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct GenerateArgs {
    /// Where the problems go
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    #[command(flatten)]
    sampling: SamplingArgs,
}

pub(super) fn generate(args: &GenerateArgs) -> Result<ExitCode, Error> {
    let (sampling, failure) = (args.sampling.sampling(|_| true), OnceLock::new());
    let keep = |ProblemFile { name, text }| match write_all(&args.out, [(file_name(&name), text)]) {
        Ok(()) => ControlFlow::Continue(()),
        Err(error) => {
            failure.get_or_init(|| error);
            ControlFlow::Break(())
        }
    };
    let interrupted = with_progress(sampling.problems, "problems", |budget| {
        differential::generate(&sampling, budget, keep);
        budget.check().is_err()
    });
    failure.into_inner().map_or(Ok(ExitCode::from(u8::from(interrupted))), Err)
}
