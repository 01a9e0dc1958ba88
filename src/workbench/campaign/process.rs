//! One prover process, held to its allowance and measured.

use std::fs::File;
use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use wait4::Wait4;

use super::Allowance;
use crate::run::{Budget, Stop};

/// How a process ended, and what it used.
pub(super) struct Ending {
    pub exit: ExitStatus,
    /// Why we ended it, if we did.
    pub stopped: Option<Stop>,
    pub seconds: f64,
    pub cpu_seconds: f64,
    pub megabytes: f64,
}

/// The time between two looks at a running process.
const TICK: Duration = Duration::from_millis(25);
/// The seconds that a process gets to stop by itself and print its statistics, before and again after we ask it to.
const GRACE: f64 = 1.0;

/// Runs `command` in `directory`, with its standard output and error going to the two files.
pub(super) fn run(
    command: &[String],
    directory: &Path,
    [output, errors]: [File; 2],
    allowance: Allowance,
    budget: &Budget,
) -> io::Result<Ending> {
    let (program, arguments) = command.split_first().ok_or(io::ErrorKind::InvalidInput)?;
    let mut command = Command::new(program);
    command.args(arguments).current_dir(directory).stdin(Stdio::null()).stdout(output).stderr(errors);
    let start = Instant::now();
    let mut child = system::spawn_group(&mut command)?;
    let id = child.id();
    system::limit_orphan(id, allowance.seconds + 2.0 * GRACE);
    std::thread::scope(|scope| {
        let (running, ended) = mpsc::channel();
        let watchdog = scope.spawn(move || watch(id, start, allowance, budget, &ended));
        let used = child.wait4();
        let seconds = start.elapsed().as_secs_f64();
        drop(running);
        let stopped = watchdog.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        // A portfolio may leave workers behind, which would slow the runs that follow.
        system::end_group(id, true);
        let wait4::ResUse { status: exit, rusage } = used?;
        let cpu_seconds = (rusage.utime + rusage.stime).as_secs_f64();
        Ok(Ending { exit, stopped, seconds, cpu_seconds, megabytes: rusage.maxrss as f64 / f64::from(1 << 20) })
    })
}

/// Asks the process to stop when it has used its allowance, and kills it if it does not.
fn watch(id: u32, start: Instant, allowance: Allowance, budget: &Budget, ended: &Receiver<()>) -> Option<Stop> {
    let runs_after = |wait| ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
    while runs_after(TICK) {
        let reason = if budget.check().is_err() {
            Stop::Cancelled
        } else if start.elapsed().as_secs_f64() > allowance.seconds + GRACE {
            Stop::Time
        } else if resident_kilobytes(id) / 1024 > allowance.megabytes.saturating_add(allowance.megabytes / 5) {
            Stop::Memory
        } else {
            continue;
        };
        system::end_group(id, false);
        if runs_after(Duration::from_secs_f64(GRACE)) {
            system::end_group(id, true);
        }
        return Some(reason);
    }
    None
}

/// The memory of a process and its descendants. Zero where there is no `/proc`.
fn resident_kilobytes(id: u32) -> u64 {
    let read = |file: &str| std::fs::read_to_string(format!("/proc/{id}/{file}")).unwrap_or_default();
    let status = read("status");
    let own = status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.trim_end_matches("kB").trim().parse().ok());
    let children = read(&format!("task/{id}/children"));
    own.unwrap_or(0) + children.split_whitespace().flat_map(str::parse).map(resident_kilobytes).sum::<u64>()
}

#[cfg(unix)]
mod system {
    use std::os::unix::process::CommandExt;
    use std::process::{Child, Command};

    use rustix::process::{self, Pid, Signal};

    /// Starts the command as the leader of a new process group.
    pub fn spawn_group(command: &mut Command) -> std::io::Result<Child> {
        command.process_group(0).spawn()
    }

    pub fn end_group(leader: u32, by_force: bool) {
        if let Some(leader) = Pid::from_raw(leader as i32) {
            // It fails when the group is gone already.
            let _ = process::kill_process_group(leader, if by_force { Signal::Kill } else { Signal::Term });
        }
    }

    /// Lets the kernel end a process that outlives us, once it has had all cores for `seconds`.
    pub fn limit_orphan(id: u32, seconds: f64) {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let limit = Some((seconds * cores as f64).ceil() as u64);
        #[cfg(target_os = "linux")]
        let _ = process::prlimit(
            Pid::from_raw(id as i32),
            process::Resource::Cpu,
            process::Rlimit { current: limit, maximum: limit },
        );
        #[cfg(not(target_os = "linux"))]
        let _ = (id, limit);
    }
}

#[cfg(not(unix))]
mod system {
    use std::process::{Child, Command};

    pub fn spawn_group(_: &mut Command) -> std::io::Result<Child> {
        Err(std::io::Error::new(std::io::ErrorKind::Unsupported, "campaigns need a Unix system"))
    }

    pub fn end_group(_: u32, _: bool) {}

    pub fn limit_orphan(_: u32, _: f64) {}
}
