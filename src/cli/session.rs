//! What the commands that read a problem share: their arguments, their limits and their statistics.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use super::checks::Objection;
use super::output::{self, Printer};
use super::strategy::StrategyArgs;
use super::trace::TraceFile;
use super::{statistics, supervisor};
use crate::reasoner::{self, Engine, Error, Limits, Options, Plugins, Problem, Report, Status, Task};
use crate::run::{Budget, Statistics, is_stream};
use crate::syntax::{Diagnostic, Document};

const MOST_WARNINGS: usize = 10;

// clap would take a doc comment on these groups for the description of each command that has them.
#[derive(Clone, Debug, clap::Args)]
pub(super) struct InputArgs {
    /// A TPTP problem, with or without dl(...), or an OWL ontology in any common syntax; - for standard input
    #[arg(value_name = "FILE")]
    pub file: PathBuf,
    /// Answer as if what is not supported, such as a rule with an unknown built-in, were not in the input
    #[arg(long, help_heading = "Input")]
    ignore_unsupported: bool,
    /// Go on without the imports that cannot be found
    #[arg(long, help_heading = "Input")]
    ignore_missing_imports: bool,
    /// Look for imports in this XML catalog first; may be given several times
    #[arg(long = "catalog", value_name = "CATALOG", help_heading = "Input")]
    catalogs: Vec<PathBuf>,
    /// Print no warnings
    #[arg(short, long)]
    quiet: bool,
    /// Stop after this much wall time, parsing included
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    time_limit: Option<Duration>,
    /// Stop when the process has this much memory
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u64).range(1..), help_heading = "Limits")]
    memory_limit: Option<u64>,
    /// Stop after this much counted work, at the same point on any machine; 100000000 is about a second
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..), help_heading = "Limits")]
    work_limit: Option<u64>,
    /// Stop superposition after this many given closures
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..), help_heading = "Limits")]
    given_limit: Option<u64>,
}

#[derive(Clone, Debug, Default, clap::Args)]
pub(super) struct ConjectureArgs {
    /// Take every axiom of this file as a conjecture
    #[arg(long, value_name = "FILE2", help_heading = "Input")]
    conjecture: Option<PathBuf>,
    /// Take this as a conjecture: 'Minor SubClassOf Human', 'SubClassOf(:Minor :Human)' or 'Minor => Human'
    #[arg(long, value_name = "STATEMENT", help_heading = "Input")]
    entails: Option<String>,
}

#[derive(Clone, Debug, Default, clap::Args)]
pub(super) struct ReasonerArgs {
    /// An engine that is named here never hands over to another. `saturation` is contexts or superposition
    #[arg(long, value_enum, default_value_t, help_heading = "Strategy")]
    engine: EngineChoice,
    /// How many threads to use [default: 1, and all cores for classify, realize and query]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = "Strategy")]
    threads: Option<u16>,
    /// Shuffle the input and all ties; 0 shuffles nothing
    #[arg(long, value_name = "N", default_value_t, help_heading = "Strategy")]
    seed: u64,
    #[command(flatten)]
    strategy: StrategyArgs,
    /// Print counters, the time of each phase and the peak memory
    #[arg(long, help_heading = "Statistics")]
    stats: bool,
    /// Write the same, with the strategy, as JSON
    #[arg(long, value_name = "FILE", help_heading = "Statistics")]
    stats_json: Option<PathBuf>,
    /// Write each closure's birth, selection and deletion to this file, as JSON Lines
    #[arg(long, value_name = "FILE", help_heading = "Statistics")]
    trace: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
pub(super) enum EngineChoice {
    #[default]
    Auto,
    Superposition,
    Contexts,
    Tableau,
    El,
    Saturation,
}

impl EngineChoice {
    pub fn engine(self) -> Option<Engine> {
        match self {
            Self::Auto => None,
            Self::Saturation => Some(Engine::Saturation),
            Self::Superposition => Some(Engine::Superposition),
            Self::Contexts => Some(Engine::Contexts),
            Self::Tableau => Some(Engine::Tableau),
            Self::El => Some(Engine::El),
        }
    }
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a positive number of seconds")
}

/// What a command found. It is printed once the limits have ceased to apply.
pub(super) struct Outcome {
    pub status: Status,
    pub engine: Option<Engine>,
    pub print: Printer<'static>,
}

impl Outcome {
    pub fn text(status: Status, text: String) -> Self {
        Self { status, engine: None, print: Box::new(move |out| out.write_all(text.as_bytes())) }
    }
}

/// One command on one problem.
pub(super) struct Session {
    pub command: &'static str,
    pub input: InputArgs,
    pub conjectures: ConjectureArgs,
    pub reasoner: ReasonerArgs,
    /// Where the result goes, if not to standard output.
    pub output: Option<PathBuf>,
    /// The status, if it has been printed before the work was over.
    pub announced: Arc<OnceLock<Status>>,
    pub objection: Objection,
}

impl Session {
    pub fn new(command: &'static str, input: InputArgs) -> Self {
        output::silence_warnings(input.quiet);
        let (conjectures, reasoner, output, announced, objection) = Default::default();
        Self { command, input, conjectures, reasoner, output, announced, objection }
    }

    /// The problem's name in SZS lines.
    pub fn name(&self) -> String {
        let stem = self.input.file.file_stem().filter(|&stem| stem != "-").unwrap_or("stdin".as_ref());
        output::one_line(&stem.to_string_lossy()).into_owned()
    }

    pub fn options(&self, plugins: &Plugins) -> Result<Options, Error> {
        let engine = self.reasoner.engine.engine();
        let strategy = self.reasoner.strategy.strategy(plugins)?.with_seed(self.reasoner.seed);
        // Counted work repeats only on one thread.
        let threads =
            self.reasoner.threads.map(usize::from).or(self.input.work_limit.or(self.input.given_limit).map(|_| 1));
        Ok(Options { plugins: plugins.clone(), engine, strategy, threads, ..Options::default() })
    }

    /// Loads the problem and does the work, both under the limits, and prints the outcome.
    pub fn run(
        self,
        options: Options,
        work: impl FnOnce(Task<'static, '_>, &mut Statistics) -> Result<Outcome, Error> + Send + 'static,
    ) -> Result<ExitCode, Error> {
        let Some(path) = self.reasoner.trace.clone() else { return self.supervise(options, work) };
        if let Some(engine @ (Engine::Tableau | Engine::El | Engine::Contexts)) = options.engine {
            return Err(Error::input(format!("--trace shows closures, and the {engine} engine has none")));
        }
        let file = Arc::new(Mutex::new(TraceFile::create(path)?));
        let (options, traced) = (Options { trace: Some(Arc::clone(&file) as _), ..options }, Arc::clone(&file));
        let exit = self.supervise(options, move |task, statistics| {
            traced.lock().unwrap_or_else(PoisonError::into_inner).budget = task.budget.clone();
            work(task, statistics)
        });
        file.lock().unwrap_or_else(PoisonError::into_inner).finish(exit != Ok(ExitCode::SUCCESS))?;
        exit
    }

    fn supervise(
        self,
        options: Options,
        work: impl FnOnce(Task<'static, '_>, &mut Statistics) -> Result<Outcome, Error> + Send + 'static,
    ) -> Result<ExitCode, Error> {
        self.output.iter().chain(&self.reasoner.stats_json).try_for_each(|file| output::reserve(file))?;
        let (start, input, conjectures, shared) =
            (Instant::now(), self.input.clone(), self.conjectures.clone(), options.clone());
        let memory = input.memory_limit.map(|mb| mb.saturating_mul(1 << 20));
        let limits = Limits { time: input.time_limit, memory, work: input.work_limit, given: input.given_limit };
        let command = self.command;
        let is_read = Arc::new(AtomicBool::new(false));
        let reading = Arc::clone(&is_read);
        let ended = supervisor::supervise(limits, start, move |budget| {
            let mut statistics = Statistics::default();
            let problem = statistics.phase("read", |_| load(command, &input, &conjectures, &shared.plugins, budget));
            reading.store(problem.is_ok(), Relaxed);
            // Freeing a large problem takes time, and the process is about to end.
            let problem = problem.map(|problem| &*Box::leak(Box::new(problem)));
            problem.iter().for_each(|problem| remark_on(&shared, problem));
            let outcome = problem.and_then(|problem| work(Task { problem, options: &shared, budget }, &mut statistics));
            statistics.counters.extend(budget.work().map(|work| ("metered-work".to_owned(), work)));
            (outcome, statistics)
        });
        let (outcome, statistics) = ended.unwrap_or_else(|stop| (Err(stop.into()), Statistics::default()));
        let delivered = outcome.and_then(|Outcome { status, engine, print }| {
            let is_withheld = self.command == "reason" && self.objection.text().is_some();
            if is_withheld { Ok(()) } else { output::deliver(self.output.as_deref(), print) }.map(|()| (status, engine))
        });
        let (status, engine) = match delivered {
            Ok(result) => result,
            Err(error) => (self.report_failure(&error)?, None),
        };
        if self.reasoner.stats || self.reasoner.stats_json.is_some() {
            let report = self.report(&options, status, engine, start, statistics);
            self.report_statistics(&report, is_read.load(Relaxed))?;
        }
        let Some(objection) = self.objection.text() else { return Ok(exit_code(status)) };
        output::complain("error", objection);
        Ok(ExitCode::from(3))
    }

    fn report_failure(&self, error: &Error) -> Result<Status, Error> {
        let status = error.status();
        if !status.is_cut_short() {
            output::complain("error", error);
        }
        if let Some(&announced) = self.announced.get() {
            self.comment(&format!(
                "% Note: there is no evidence to show: {}.\n",
                output::one_line(&error.to_string())
            ))?;
            return Ok(if status.is_bad_input() { status } else { announced });
        }
        if self.command == "prove" || !status.is_bad_input() {
            self.comment(&status_lines(status, &self.name()))?;
        }
        Ok(status)
    }

    /// What `prove` prints is TPTP, which can hold comments. The output of other commands cannot.
    fn comment(&self, lines: &str) -> Result<(), Error> {
        if self.command == "prove" {
            return output::print(|out| out.write_all(lines.as_bytes()));
        }
        output::aside(lines);
        Ok(())
    }

    fn report(
        &self,
        options: &Options,
        status: Status,
        engine: Option<Engine>,
        start: Instant,
        statistics: Statistics,
    ) -> Report {
        let classifies = matches!(self.command, "classify" | "realize" | "query" | "reason");
        Report {
            version: Report::VERSION,
            basiq: env!("CARGO_PKG_VERSION").to_owned(),
            problem: self.name(),
            command: self.command.to_owned(),
            status,
            engine: engine.map(|engine| options.chosen_as(engine)),
            decided_by: engine,
            threads: if classifies { options.threads_to_classify() } else { options.threads_to_prove() },
            strategy: options.plugins.values(&options.strategy),
            seed: options.strategy.seed(),
            wall_seconds: start.elapsed().as_secs_f64(),
            cpu_seconds: reasoner::cpu_seconds(),
            peak_memory_bytes: reasoner::peak_bytes(),
            statistics,
        }
    }

    fn report_statistics(&self, report: &Report, is_read: bool) -> Result<(), Error> {
        if self.reasoner.stats {
            self.comment(&statistics::table(report))?;
        }
        let Some(file) = &self.reasoner.stats_json else { return Ok(()) };
        // Where reading has stopped half way, an old file may be an include or an import that it did not get to.
        if !is_read && !is_stream(file) && file.metadata().is_ok_and(|old| old.len() > 0) {
            return Ok(());
        }
        output::deliver(Some(file), |out| output::json(out, report))
    }
}

fn load(
    command: &str,
    input: &InputArgs,
    conjectures: &ConjectureArgs,
    plugins: &Plugins,
    budget: &Budget,
) -> Result<Problem, Error> {
    let mut problem = Problem::new(plugins)
        .dropping_annotations(!["convert", "info", "reason", "query"].contains(&command))
        .ignoring_missing_imports(input.ignore_missing_imports)
        .with_catalogs(&input.catalogs)
        .ignoring_unsupported(input.ignore_unsupported)
        .with_axioms(document(&input.file), budget)?;
    let of_axioms = (problem.warnings().len(), problem.unsupported().count());
    if let Some(file) = &conjectures.conjecture {
        problem = problem.with_conjectures(document(file), budget)?;
    }
    let of_files = problem.warnings().len();
    if let Some(statement) = &conjectures.entails {
        problem = problem.with_question(statement)?;
    }
    // What concerns the question comes last, and is not cut off with the rest.
    let warnings = problem.warnings();
    warn("warning", warnings[..of_axioms.0].iter());
    warn("unsupported", problem.unsupported().take(of_axioms.1));
    warn("warning", warnings[of_axioms.0..of_files].iter());
    warn("unsupported", problem.unsupported().skip(of_axioms.1));
    warnings[of_files..].iter().for_each(|warning| output::complain("warning", warning));
    Ok(problem)
}

fn remark_on(options: &Options, problem: &Problem) {
    options.idle_settings(problem).iter().for_each(|remark| output::complain("warning", remark));
    options.remark_on_choice(problem).iter().for_each(|remark| output::complain("note", remark));
}

fn warn<'a>(heading: &str, mut diagnostics: impl Iterator<Item = &'a Diagnostic>) {
    diagnostics.by_ref().take(MOST_WARNINGS).for_each(|diagnostic| output::complain(heading, diagnostic));
    if let more @ 1.. = diagnostics.count() {
        output::complain(heading, format_args!("{more} more; `basiq info` lists them all"));
    }
}

pub(super) fn document(path: &Path) -> Document<'_> {
    if path == Path::new("-") { Document::StandardInput } else { Document::File(path) }
}

/// The SZS line, and its meaning in plain words.
pub(super) fn status_lines(status: Status, name: &str) -> String {
    format!("% SZS status {status} for {name}\n% {}\n", status.meaning())
}

pub(super) fn exit_code(status: Status) -> ExitCode {
    ExitCode::from(if status.is_bad_input() { 2 } else { u8::from(!status.is_decided()) })
}
