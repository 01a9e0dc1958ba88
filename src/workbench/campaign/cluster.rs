//! Hands the shards of a campaign to a scheduler: the job list for GNU parallel, the array script for Slurm.

use std::ffi::OsString;
use std::path::Path;

use super::{PLAN_FILE, Plan, Shard};
use crate::workbench::BenchError;

/// The name and the content of each file. `folder` and `program` are absolute.
pub(super) fn scripts(
    plan: &Plan,
    folder: &Path,
    program: &[OsString],
    shards: usize,
) -> Result<[(&'static str, String); 3], BenchError> {
    let words = program.iter().map(|word| quoted(Path::new(word))).collect::<Result<Vec<_>, _>>()?;
    let (folder, program) = (quoted(folder)?, words.join(" "));
    let run = format!("{program} bench --out {folder} --jobs 1");
    let jobs = Shard::all(shards).map(|shard| format!("{run} --shard {shard} --print\n")).collect();
    Ok([("jobs.txt", jobs), ("parallel.sh", parallel(&folder)), ("slurm.sh", slurm(plan, &run, shards))])
}

/// Results come back on standard output, so the machines need not share a file system.
fn parallel(folder: &str) -> String {
    format!(
        r#"#!/bin/sh
# Runs the shards of this campaign with GNU parallel. Run it again to go on after an interruption.
# Arguments go to parallel, for example: --jobs 4 --sshlogin one,two
# Each machine needs the program and the problems at the paths that they have here.
set -eu
campaign={folder}
for argument; do
    case $argument in
    -S* | --sshlogin* | --slf*) set -- --basefile "$campaign/{PLAN_FILE}" "$@" && break ;;
    esac
done
exec parallel "$@" <"$campaign/jobs.txt" >"$campaign/results-parallel-$(date +%s)-$$.jsonl"
"#
    )
}

/// No name of the user's goes into an `#SBATCH` line, which has its own rules for quotes and `%`.
fn slurm(plan: &Plan, run: &str, shards: usize) -> String {
    let runs = plan.problems.len().div_ceil(shards) * plan.configurations.len() * plan.repeat as usize;
    let minutes = (runs as f64 * (plan.allowance.seconds + 3.0) / 60.0).ceil() + 1.0;
    let megabytes = plan.allowance.megabytes.saturating_add(plan.allowance.megabytes / 4).saturating_add(64);
    format!(
        r#"#!/bin/sh
# Runs the shards of this campaign as a Slurm array: sbatch slurm.sh
# Submit it again to go on after an interruption. The nodes need this folder, the program and the problems.
#SBATCH --job-name=basiq-bench
#SBATCH --array=1-{shards}
#SBATCH --cpus-per-task=1
#SBATCH --mem={megabytes}M
#SBATCH --time={minutes}
exec {run} --shard "$SLURM_ARRAY_TASK_ID/{shards}"
"#
    )
}

/// One shell word, on one line.
fn quoted(path: &Path) -> Result<String, BenchError> {
    let text = path.to_str().filter(|text| !text.contains(char::is_control));
    let word = text.and_then(|text| shlex::try_quote(text).ok()).map(String::from);
    word.ok_or_else(|| BenchError::damaged(path, "a job script cannot hold a path with control characters"))
}
