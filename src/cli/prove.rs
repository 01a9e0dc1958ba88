//! `basiq prove`

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::{Arc, OnceLock, PoisonError};

use super::checks::FailArgs;
use super::output;
use super::session::{ConjectureArgs, InputArgs, Outcome, ReasonerArgs, Session, status_lines};
use crate::engines::superposition::FinalSet;
use crate::evidence::certificate::write_closures;
use crate::reasoner::{Answer, Engine, Error, Options, Plugins, Status, Wanted};

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq prove problem.p --time-limit 10                    Decide a problem within ten seconds
  basiq prove problem.p --proof --model                    Show why, either way
  basiq prove pets.owl --entails 'SubClassOf(:Cat :Pet)'   Ask an ontology a question
  basiq prove problem.p --strategy paper --stats           Count what the paper's calculus does

Exit code: 0 if the question was decided, 1 if not, 2 for bad input or usage.";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    conjectures: ConjectureArgs,
    /// Print a refutation in TSTP, which `basiq check` verifies
    #[arg(long, help_heading = "Evidence")]
    proof: bool,
    /// Print a finite model or counter-model, which `basiq check` verifies
    #[arg(long, help_heading = "Evidence")]
    model: bool,
    /// Draw the proof or the model in this Graphviz file
    #[arg(long, value_name = "FILE", help_heading = "Evidence")]
    dot: Option<PathBuf>,
    /// Print the closures that are left when saturation ends
    #[arg(long, help_heading = "Evidence")]
    saturation: bool,
    #[command(flatten)]
    checks: FailArgs,
    #[command(flatten)]
    reasoner: ReasonerArgs,
}

pub(super) fn run(args: Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let session =
        Session { conjectures: args.conjectures, reasoner: args.reasoner, ..Session::new("prove", args.input) };
    let either = args.dot.is_some() && !args.proof && !args.model;
    let wanted = Wanted { proof: args.proof || either, model: args.model || either, drawing: args.dot.is_some() };
    let (name, mut options) = (session.name(), Options { wanted, ..session.options(plugins)? });
    if let Some(engine @ (Engine::Tableau | Engine::El | Engine::Contexts)) = options.engine
        && args.saturation
    {
        return Err(Error::input(format!("--saturation shows closures, and the {engine} engine has none")));
    }
    args.dot.as_deref().map(output::reserve).transpose()?;
    options.final_sets = args.saturation.then(Arc::default);
    let announced = Arc::clone(&session.announced);
    options.announce = Some(announcer(Arc::clone(&announced), name.clone()));
    let objection = session.objection.clone();
    session.run(options, move |task, statistics| {
        let mut answer = task.prove();
        statistics.absorb(std::mem::take(&mut answer.statistics));
        if answer.status.is_bad_input() {
            return Err(Error::new(answer.status, answer.remark.unwrap_or_default()));
        }
        objection.check_answer(task, &args.checks, answer.status, statistics)?;
        let drawings: String = answer.evidence.iter().filter_map(|evidence| evidence.dot.as_deref()).collect();
        if let Some(file) = args.dot.filter(|_| !drawings.is_empty()) {
            output::deliver(Some(&file), |out| out.write_all(drawings.as_bytes()))?;
        }
        if either {
            answer.evidence.clear();
        }
        let mut text = announced.get().map_or_else(|| status_lines(answer.status, &name), |_| String::new());
        text += &details(&answer, &name);
        if let Some(sets) = &task.options.final_sets {
            text += &final_sets(&sets.lock().unwrap_or_else(PoisonError::into_inner), &name);
        }
        Ok(Outcome { engine: answer.decided_by, ..Outcome::text(answer.status, text) })
    })
}

fn final_sets(sets: &[FinalSet], name: &str) -> String {
    let block = |(number, set): (usize, &FinalSet)| {
        let lines = write_closures(&set.terms, &set.closures, number);
        format!("% SZS output start Saturation for {name}\n{lines}% SZS output end Saturation for {name}\n")
    };
    match sets {
        [] => "% Note: the superposition loop has not run, so it left no closures.\n".into(),
        _ => sets.iter().enumerate().map(block).collect(),
    }
}

/// Prints the status at once: a harness may kill the process while it is still looking for evidence.
fn announcer(announced: Arc<OnceLock<Status>>, name: String) -> Arc<dyn Fn(Status) + Send + Sync> {
    Arc::new(move |status| {
        let _ = announced.set(status);
        let _ = output::print(|out| out.write_all(status_lines(status, &name).as_bytes()));
    })
}

/// What follows the status.
fn details(answer: &Answer, name: &str) -> String {
    let mut text = String::new();
    if !answer.witnesses.is_empty() {
        let tuples: Vec<_> = answer.witnesses.iter().map(ToString::to_string).collect();
        text += &format!("% SZS answers Tuple [{}|_] for {name}\n", tuples.join(","));
    }
    if let Some(engine) = answer.decided_by {
        text += &format!("% Decided by the {engine} engine.\n");
    }
    let is_plain = answer.status.is_cut_short();
    if let Some(remark) = answer.remark.as_ref().filter(|_| !is_plain) {
        let heading = if answer.status.is_decided() { "Note" } else { "Reason" };
        text += &format!("% {heading}: {}.\n", output::one_line(remark));
    }
    text + &answer.certificate(name)
}
