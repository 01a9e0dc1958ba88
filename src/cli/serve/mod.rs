//! `basiq serve`: a workspace in a process of its own, so that neither a crash nor a lack of memory ends its user.
//!
//! `docs/formats.md` has the protocol. This file keeps the limits and the order of the lines, and `requests` answers.

mod lines;
mod requests;

use std::io::{self, BufRead, Write};
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use self::requests::Server;
use super::session::EngineChoice;
use crate::reasoner::{Error, Limits, Options, Plugins, Problem, Reasoner};
use crate::run::{Budget, Stop, failed_allocations};

pub(super) const EXAMPLES: &str = "\
Example:
  printf 'add\\tSubClassOf(<urn:a> <urn:b>)\\nclasses\\n' | basiq serve";

/// It rises when a request or a line changes its meaning, and not when there is a new one.
const PROTOCOL: &str = "1";
/// The time between two lines of progress. Writing them also finds out if nobody listens any more.
const HEARTBEAT: Duration = Duration::from_millis(100);

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// Answer as if what is not supported, such as a rule with an unknown built-in, were not in the input
    #[arg(long)]
    ignore_unsupported: bool,
    /// Fail the request, and end, when the process has this much memory
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u64).range(1..))]
    memory_limit: Option<u64>,
    /// An engine that is named here never hands over to another
    #[arg(long, value_enum, default_value_t)]
    engine: EngineChoice,
    /// How many threads to use [default: all cores for hierarchies]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

type Request = (Result<Vec<String>, String>, Budget);

pub(super) fn run(args: &Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let (engine, threads) = (args.engine.engine(), args.threads.map(usize::from));
    let reasoner = Reasoner::with_options(Options { plugins: plugins.clone(), engine, threads, ..Options::default() });
    let mut server = Server::new(reasoner, Problem::new(plugins).ignoring_unsupported(args.ignore_unsupported))?;
    let limits = Limits { memory: args.memory_limit.map(|mb| mb.saturating_mul(1 << 20)), ..Limits::default() };
    send_line("basiq", [PROTOCOL, env!("CARGO_PKG_VERSION")]);
    for (fields, budget) in requests(limits)? {
        let work = || server.answer(&fields.map_err(Error::input)?, &budget);
        match watched(limits, &budget, work) {
            Ok(answer) => send(&(answer + "ok\n")),
            Err(error) => send_error(&error),
        }
    }
    // Freeing a large workspace takes time, and the process is about to end.
    std::mem::forget(server);
    Ok(ExitCode::SUCCESS)
}

/// Reads ahead on another thread, so that `stop` reaches the request before it.
fn requests(limits: Limits) -> Result<Receiver<Request>, Error> {
    let (sender, requests) = mpsc::channel();
    let read = move || {
        let mut last = Budget::unlimited();
        for fields in io::stdin().lock().split(b'\n').map_while(Result::ok).map(|line| lines::read(&line)) {
            if fields.as_ref().is_ok_and(|fields| fields == &["stop"]) {
                last.stop(Stop::Cancelled);
            } else {
                last = limits.budget();
                let _ = sender.send((fields, last.clone()));
            }
        }
    };
    std::thread::Builder::new().spawn(read).map_err(|_| Stop::Memory)?;
    Ok(requests)
}

/// Reports progress while `work` runs. Memory that was used is not sure to come back, so a lack of it ends the process.
fn watched<T: Send>(
    limits: Limits,
    budget: &Budget,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    std::thread::scope(|scope| {
        let ((sender, result), mut last_sign) = (mpsc::channel(), Instant::now());
        let worker = std::thread::Builder::new().spawn_scoped(scope, move || drop(sender.send(work())));
        worker.map_err(|_| Stop::Memory)?;
        loop {
            match result.recv_timeout(Limits::TICK) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Disconnected) => panic!("the worker has panicked"),
                Err(RecvTimeoutError::Timeout) => {}
            }
            if failed_allocations() > 0 || limits.reached(last_sign).is_some() {
                send_error(&Stop::Memory.into());
                std::process::exit(1);
            }
            if last_sign.elapsed() >= HEARTBEAT {
                send_line("progress", budget.progress().into_iter().flat_map(<[_; 2]>::from).map(|it| it.to_string()));
                last_sign = Instant::now();
            }
        }
    })
}

fn send_error(error: &Error) {
    send_line("error", [error.status().to_string(), error.to_string()]);
}

fn send_line(kind: &str, fields: impl IntoIterator<Item = impl AsRef<str>>) {
    let mut line = String::new();
    lines::write(&mut line, kind, fields);
    send(&line);
}

/// Ends the process if its user is gone, even in the middle of a request.
fn send(lines: &str) {
    let mut out = io::stdout().lock();
    if out.write_all(lines.as_bytes()).and_then(|()| out.flush()).is_err() {
        std::process::exit(1);
    }
}
