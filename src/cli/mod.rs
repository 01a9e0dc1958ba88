//! The command line: arguments and printing. A program with plug-ins of its own gets all of it from [`main`].

mod allocator;
mod check;
mod checks;
mod classify;
mod clausify;
mod convert;
mod datalog;
mod explain;
mod findings;
mod info;
mod listing;
mod manual;
mod options;
mod output;
mod properties;
mod prove;
mod query;
mod reason;
mod relations;
mod serve;
mod session;
mod signals;
mod statistics;
mod strategy;
mod supervisor;
mod table;
mod trace;
mod tree;
mod workbench;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

pub use allocator::Allocator;
use clap::{CommandFactory, FromArgMatches};
pub use strategy::read_strategy;

use crate::reasoner::{Error, Plugins, Rows};

const EXAMPLES: &str = "\
Examples:
  basiq problem.p                         Decide a problem; the same as `basiq prove problem.p`
  basiq problem.p --proof > proof.txt     Keep the refutation,
  basiq check problem.p proof.txt         and verify it
  basiq pets.owl --conjecture goal.owl    Does one ontology entail another?
  basiq classify pets.owl                 Print the class hierarchy
  basiq explain pets.owl                  Find what is broken, and the axioms at fault
  basiq reason pets.owl -o release.owl    Check an ontology, and write it with its inferences

Exit code: 0 if the question was decided, 1 if not, 2 for bad input or usage, 3 for what `reason` or --fail-on finds.";

/// A theorem prover for description logics with concrete domains, OWL 2 DL and first-order logic
#[derive(Debug, clap::Parser)]
#[command(name = "basiq", version, after_help = EXAMPLES, args_override_self = true, max_term_width = 120, defer = true)]
enum Command {
    /// Decide whether the conjecture follows, or whether the axioms are consistent
    #[command(after_help = prove::EXAMPLES)]
    Prove(prove::Args),
    /// Find all subsumptions between named classes
    #[command(after_help = classify::CLASSIFY_EXAMPLES)]
    Classify(classify::Args),
    /// Find all classes of each named individual
    #[command(after_help = classify::REALIZE_EXAMPLES)]
    Realize(classify::RealizeArgs),
    /// Answer SPARQL queries, or find the instances and the neighbours of a class expression
    #[command(after_help = query::EXAMPLES)]
    Query(query::Args),
    /// Check an ontology, and write it with what follows from it
    #[command(after_help = reason::EXAMPLES)]
    Reason(reason::Args),
    /// Find the axioms behind an inconsistency, an unsatisfiable class or an entailment
    #[command(after_help = explain::EXAMPLES)]
    Explain(explain::Args),
    /// Verify a proof or a model, with no code of the engines
    #[command(after_help = check::EXAMPLES)]
    Check(check::Args),
    /// Name the logic and the OWL profiles of a problem, and the statements that put it there
    #[command(after_help = info::EXAMPLES)]
    Info(info::Args),
    /// Write the input in any syntax of OWL, as dl statements or as TPTP formulas
    #[command(after_help = convert::EXAMPLES)]
    Convert(convert::Args),
    /// Print the closures that saturation starts from
    #[command(after_help = clausify::EXAMPLES)]
    Clausify(clausify::Args),
    /// Print a disjunctive datalog program with the same consequences for the individuals
    #[command(after_help = datalog::EXAMPLES)]
    Datalog(datalog::Args),
    /// Keep an ontology open, and answer requests from standard input: what the OWL API binding starts
    #[command(after_help = serve::EXAMPLES)]
    Serve(serve::Args),
    /// List the settings that a strategy can choose
    #[command(after_help = options::EXAMPLES)]
    Options(options::Args),
    #[command(flatten)]
    Workbench(workbench::Command),
    /// Print the completion script for a shell
    #[command(after_help = "Example:\n  basiq completions bash > ~/.local/share/bash-completion/completions/basiq")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, in roff
    #[command(after_help = manual::EXAMPLES)]
    Man(manual::Args),
}

/// Runs the command that the process was started with, and gives the exit code. Call it once, from `main`.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     basiq::cli::main(&basiq::Plugins::default())
/// }
/// ```
pub fn main(plugins: &Plugins) -> ExitCode {
    start(None, std::env::args_os().skip(1).collect(), plugins)
}

/// Like [`main`], in a process that is not the program itself, such as an interpreter. Call it once, and then exit.
///
/// `program` are the words that start the same again, for the runs of a campaign, and `arguments` come after them.
pub fn main_as(program: &[OsString], arguments: Vec<OsString>, plugins: &Plugins) -> ExitCode {
    start(Some(program), arguments, plugins)
}

fn start(program: Option<&[OsString]>, arguments: Vec<OsString>, plugins: &Plugins) -> ExitCode {
    crate::run::protect_inputs();
    let name = program.map_or_else(|| std::env::args_os().next(), |_| None).unwrap_or_else(|| "basiq".into());
    run(command([vec![name], arguments].concat(), plugins), program, plugins).unwrap_or_else(|error| {
        output::complain("error", &error);
        session::exit_code(error.status())
    })
}

/// Reads the arguments. For help or bad usage, it prints and ends the process.
fn command(arguments: Vec<OsString>, plugins: &Plugins) -> Command {
    let _small_pages = allocator::SmallPages::begin();
    let grammar = grammar(plugins);
    let arguments = with_default_command(arguments, &grammar);
    let parsed = grammar.try_get_matches_from(arguments).and_then(|matches| Command::from_arg_matches(&matches));
    parsed.unwrap_or_else(|error| error.exit())
}

fn run(command: Command, program: Option<&[OsString]>, plugins: &Plugins) -> Result<ExitCode, Error> {
    match command {
        Command::Prove(args) => prove::run(args, plugins),
        Command::Classify(args) => classify::run(args, Rows::Classes, Default::default(), plugins),
        Command::Realize(args) => classify::run(args.common, Rows::Individuals, args.wanted, plugins),
        Command::Query(args) => query::run(args, plugins),
        Command::Reason(args) => reason::run(args, plugins),
        Command::Explain(args) => explain::run(args, plugins),
        Command::Check(args) => check::run(args, plugins),
        Command::Info(args) => info::run(args, plugins),
        Command::Convert(args) => convert::run(args, plugins),
        Command::Clausify(args) => clausify::run(args, plugins),
        Command::Datalog(args) => datalog::run(args, plugins),
        Command::Serve(args) => serve::run(&args, plugins),
        Command::Options(args) => options::run(args, plugins),
        Command::Workbench(command) => workbench::run(command, program, plugins),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut grammar(plugins), "basiq", &mut script);
            output::print(|out| out.write_all(&script)).map(|()| ExitCode::SUCCESS)
        }
        Command::Man(args) => manual::run(&args, grammar(plugins)),
    }
}

fn grammar(plugins: &Plugins) -> clap::Command {
    strategy::offer(plugins);
    Command::command()
}

/// Reads `basiq FILE` as `basiq prove FILE`. A word that looks like no file is left to be a mistyped command.
fn with_default_command(mut arguments: Vec<OsString>, grammar: &clap::Command) -> Vec<OsString> {
    let Some(first) = arguments.get(1) else { return arguments };
    let word = first.to_string_lossy();
    let is_command =
        grammar.find_subcommand(first).is_some() || ["help", "-h", "--help", "-V", "--version"].contains(&&*word);
    if !is_command && (word.starts_with('-') || word.contains(['.', '/']) || Path::new(first).exists()) {
        arguments.insert(1, "prove".into());
    }
    arguments
}
