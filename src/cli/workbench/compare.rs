//! `basiq compare`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::files::{terminal_width, write_all};
use crate::cli::output;
use crate::reasoner::{Error, Plugins};
use crate::workbench::compare::{self, Comparison};

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq compare run --html run.html
  basiq compare run --measure generated,seconds --schedule best.toml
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
    /// Compare costs by these: seconds, cpu-seconds, megabytes or any counter [default: work, or else seconds]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    measure: Vec<String>,
    /// Write the greedy best schedule of the configurations, as a file for --strategy
    #[arg(long, value_name = "FILE")]
    schedule: Option<PathBuf>,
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

pub(super) fn run(args: &Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let comparison = Comparison::new(compare::load(&args.results)?).measuring(&args.measure)?;
    comparison.require_common_problems()?;
    if let Some(file) = &args.schedule {
        let text = compare::schedule_file(&comparison, plugins)?;
        output::deliver(Some(file), |out| out.write_all(text.as_bytes()))?;
    }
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
    if [&args.html, &args.csv, &args.schedule].into_iter().flatten().all(|file| file != Path::new("-")) {
        show(&comparison, args.counters)?;
    }
    Ok(ExitCode::from(u8::from(comparison.has_contradiction())))
}

pub(super) fn show(comparison: &Comparison, all_counters: bool) -> Result<(), Error> {
    comparison.caveats().iter().for_each(|caveat| output::complain("warning", output::one_line(caveat)));
    output::print(|out| out.write_all(compare::terminal(comparison, all_counters, terminal_width()).as_bytes()))
}
