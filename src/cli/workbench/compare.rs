//! `basiq compare`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::files::{terminal_width, write_all};
use crate::cli::output;
use crate::reasoner::Error;
use crate::workbench::compare::{self, Comparison};

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq compare run --html run.html
  basiq compare before.json after.json
  basiq compare run --svg figures --latex tables --csv runs.csv

Exit code: 1 if two statuses contradict each other, 2 for bad input or usage, else 0.";

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct Args {
    /// Campaigns, their .jsonl files, or files or folders of --stats-json output
    #[arg(value_name = "RESULTS", required = true)]
    results: Vec<PathBuf>,
    /// Show every counter, however many configurations there are
    #[arg(long)]
    counters: bool,
    /// Write one page with all tables and plots
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Write each plot into this folder
    #[arg(long, value_name = "FOLDER")]
    svg: Option<PathBuf>,
    /// Write each table into this folder
    #[arg(long, value_name = "FOLDER")]
    latex: Option<PathBuf>,
    /// Write every run with all its counters; - for standard output
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
}

pub(super) fn run(args: &Args) -> Result<ExitCode, Error> {
    let comparison = Comparison::new(compare::load(&args.results)?);
    if let Some(file) = &args.html {
        output::deliver(Some(file), |out| out.write_all(compare::html(&comparison).as_bytes()))?;
    }
    if let Some(file) = &args.csv {
        output::deliver(Some(file), |out| compare::csv(&comparison, out))?;
    }
    if let Some(folder) = &args.svg {
        write_all(folder, compare::svg(&comparison))?;
    }
    if let Some(folder) = &args.latex {
        write_all(folder, compare::latex(&comparison))?;
    }
    if [&args.html, &args.csv].into_iter().flatten().all(|file| file != Path::new("-")) {
        show(&comparison, args.counters)?;
    }
    Ok(ExitCode::from(u8::from(comparison.has_contradiction())))
}

pub(super) fn show(comparison: &Comparison, all_counters: bool) -> Result<(), Error> {
    output::print(|out| out.write_all(compare::terminal(comparison, all_counters, terminal_width()).as_bytes()))
}
