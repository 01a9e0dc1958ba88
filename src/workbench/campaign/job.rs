//! One run: a problem under a configuration, from its command to its record.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::time::Duration;

use super::configuration::Invocation;
use super::process::{self, Ending};
use super::transcript::Transcript;
use super::{Allowance, Plan};
use crate::run::{Budget, Stop};
use crate::workbench::record::has_model;
use crate::workbench::{BenchError, Record};

#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub(super) plan: &'a Plan,
    pub(super) problem: &'a str,
    /// Which of the plan's configurations.
    pub(super) position: usize,
    pub(super) repetition: u64,
}

/// How much of a file is searched for a header, or kept as a message.
const HEADER_BYTES: u64 = 16 << 10;
const MESSAGE_BYTES: u64 = 600;
/// A scheduler that ends a job signals each of its processes, and may reach the prover before us. That is no crash.
const SIGNAL_LAG: Duration = Duration::from_millis(100);

impl Job<'_> {
    /// `program` is this program. `None` if the run was interrupted, and so is still to do.
    pub(super) fn run(self, program: &[OsString], budget: &Budget) -> Result<Option<Record>, BenchError> {
        let Self { plan, problem, position, repetition } = self;
        let configuration = &plan.configurations[position];
        let scratch = tempfile::tempdir().map_err(BenchError::at(&std::env::temp_dir()))?;
        let [output, errors, statistics] =
            ["output", "errors", "statistics.json"].map(|name| scratch.path().join(name));
        let create = |path: &Path| File::create(path).map_err(BenchError::at(path));
        let expected = claimed_status(&plan.directory.join(problem))?;

        let verb = plan.verb(configuration, problem);
        let run = Invocation { verb, problem, repetition, statistics: &statistics };
        let command = configuration.command(program, run, plan.allowance);
        let ending =
            process::run(&command, &plan.directory, [create(&output)?, create(&errors)?], plan.allowance, budget);
        let ending = ending.map_err(BenchError::at(Path::new(command.first().map_or("", String::as_str))))?;
        let printed = BufReader::new(File::open(&output).map_err(BenchError::at(&output))?);
        let reported = fs::read(&statistics).ok().and_then(|bytes| Record::from_statistics_file(&bytes).ok());
        let (transcript, hierarchy) = match verb {
            "prove" => (Transcript::read(printed), None),
            _ => {
                let status = reported.as_ref().map(|reported| reported.status.clone());
                (
                    Transcript { status, ..Transcript::default() },
                    Some(digest(verb, printed).map_err(BenchError::at(&output))?),
                )
            }
        };
        let status = status(transcript.status.as_deref(), &ending, plan.allowance);
        if status == "Error" && ending.exit.code().is_none() {
            std::thread::sleep(SIGNAL_LAG);
        }
        if status == "User" || (budget.check().is_err() && has_model(status).is_none()) {
            return Ok(None);
        }

        let reported = reported.unwrap_or_else(|| Record { statistics: transcript.statistics, ..Record::default() });
        let mut record = Record {
            campaign: plan.campaign.clone(),
            problem: problem.to_owned(),
            configuration: configuration.name.clone(),
            position,
            repetition,
            seed: configuration.seed(repetition),
            hierarchy: hierarchy.filter(|_| has_model(status) == Some(true)),
            ablation: configuration.ablation.clone(),
            status: status.to_owned(),
            // A header speaks of the conjecture, which a classification does not look at.
            expected: expected.filter(|_| verb == "prove"),
            seconds: ending.seconds,
            cpu_seconds: Some(ending.cpu_seconds),
            megabytes: reported.megabytes.or(Some(ending.megabytes)),
            time_limit: Some(plan.allowance.seconds),
            memory_limit: Some(plan.allowance.megabytes),
            work_limit: plan.allowance.work,
            given_limit: plan.allowance.given,
            command,
            ..reported
        };
        record.message = record.has_failed().then(|| complaint(&errors, &ending));
        Ok(Some(record))
    }
}

/// Two runs that find the same hierarchy print the same lines in the same order, so this tells whether they agree.
fn digest(verb: &str, printed: impl BufRead) -> io::Result<String> {
    let (mut checksum, mut lines) = (flate2::Crc::new(), 0_u64);
    for line in printed.split(b'\n') {
        checksum.update(&line?);
        lines += 1;
    }
    Ok(format!("{verb}: {lines} lines, checksum {:08x}", checksum.sum()))
}

/// An answer counts only within the time limit, so that a prover gains nothing by ignoring it.
fn status<'a>(said: Option<&'a str>, ending: &Ending, allowance: Allowance) -> &'a str {
    match (said, ending.stopped) {
        (_, Some(Stop::Memory)) => "MemoryOut",
        _ if ending.seconds > allowance.seconds => "Timeout",
        (Some(status), _) => status,
        (None, _) => "Error",
    }
}

/// The `% Status : ...` line of a TPTP header. It only ever marks a result as contradicted.
fn claimed_status(problem: &Path) -> Result<Option<String>, BenchError> {
    let header = BufReader::new(File::open(problem).map_err(BenchError::at(problem))?.take(HEADER_BYTES));
    Ok(header.lines().map_while(Result::ok).find_map(|line| {
        let value = line.strip_prefix('%')?.trim_start().strip_prefix("Status")?.trim_start().strip_prefix(':')?;
        value.split_whitespace().next().filter(|status| has_model(status).is_some()).map(str::to_owned)
    }))
}

fn complaint(errors: &Path, ending: &Ending) -> String {
    let mut text = Vec::new();
    let _: io::Result<_> = File::open(errors).and_then(|file| file.take(MESSAGE_BYTES).read_to_end(&mut text));
    format!("{}. {}", ending.exit, String::from_utf8_lossy(&text).trim_start()).trim_end().to_owned()
}
