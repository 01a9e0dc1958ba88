//! `basiq inspect`

use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::files::terminal_width;
use crate::cli::output;
use crate::reasoner::Error;
use crate::run::open_input;
use crate::workbench::BenchError;
use crate::workbench::inspect::{self, Trace};

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq prove problem.p --trace run.jsonl --proof      Write a trace; the proof then has its numbers
  basiq inspect run.jsonl                              What became of the closures, and the proof
  basiq inspect run.jsonl c42                          The life of one closure
  basiq inspect run.jsonl --against other.jsonl        Where two runs diverge
  basiq inspect run.jsonl --html run.html              All of that, as a page to explore";

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct Args {
    /// What --trace wrote; - for standard input
    #[arg(value_name = "TRACE")]
    trace: PathBuf,
    /// Tell where these closures came from, why they were kept or deleted, and what they led to
    #[arg(value_name = "CLOSURE", value_parser = closure_id)]
    closures: Vec<usize>,
    /// List the closures that contain this text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    find: Option<String>,
    /// Find where this other run of the problem first chooses another given closure
    #[arg(long, value_name = "TRACE2")]
    against: Option<PathBuf>,
    /// Which search of a schedule, from 1 [default: the one that decided, or the longest]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    search: Option<u32>,
    /// Read a trace that was cut short, up to its last whole line
    #[arg(long)]
    partial: bool,
    /// Write one page to step through the run in a browser
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

fn closure_id(text: &str) -> Result<usize, &'static str> {
    text.trim_start_matches('c').parse().map_err(|_| "expected the number of a closure, as in 42 or c42")
}

pub(super) fn run(args: &Args) -> Result<ExitCode, Error> {
    args.html.as_deref().map(output::reserve).transpose()?;
    let read = |path: &PathBuf| match path == Path::new("-") {
        true => Trace::read(Path::new("stdin"), std::io::stdin().lock(), args.partial),
        false => Trace::read(path, BufReader::new(open_input(path).map_err(BenchError::at(path))?), args.partial),
    };
    let traces = [&args.trace].into_iter().chain(&args.against).map(read).collect::<Result<Vec<_>, _>>()?;
    let (trace, count) = (&traces[0], traces[0].search_count());
    let place = args.search.map_or(trace.main_search(), |number| number as usize - 1);
    if place >= count {
        return Err(Error::input(format!("{} has only {}", trace.name, output::counted(count, "search", "searches"))));
    }
    let mut parts =
        args.closures.iter().map(|&id| inspect::closure(trace, place, id)).collect::<Result<Vec<_>, _>>()?;
    parts.extend(args.find.as_ref().map(|text| inspect::matches(trace, place, text)));
    parts.extend(traces.get(1).map(|other| inspect::divergence([trace, other], place)));
    match &args.html {
        Some(file) => output::deliver(Some(file), |out| out.write_all(inspect::html(&traces, place).as_bytes()))?,
        None if parts.is_empty() => parts.push(inspect::overview(trace, place, terminal_width())),
        None => {}
    }
    if args.html.as_deref() != Some(Path::new("-")) {
        output::print(|out| out.write_all(parts.join("\n").as_bytes()))?;
    }
    Ok(ExitCode::SUCCESS)
}
