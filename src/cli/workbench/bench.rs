//! `basiq bench`

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use super::compare;
use super::configurations::ConfigurationArgs;
use super::progress::with_progress;
use crate::cli::{output, session};
use crate::reasoner::{Error, Plugins};
use crate::workbench::campaign::{Allowance, Campaign, Question, Shard};
use crate::workbench::compare::Comparison;
use crate::workbench::{self, BenchError};

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq bench problems --out run --config default --config 'paper=--strategy paper'
  basiq bench problems --out peers --config default --prover eprover --prover spass
  basiq bench problems --out ablation --ablate condensation --repeat 5 --work-limit 100000000
  basiq bench problems --out grid --grid 'loop=otter,lazy ordering=kbo,lpo'
  basiq bench ontologies --out classes --ablate
  basiq bench --out run                        Go on after an interruption
  basiq bench problems --out big --shards 8    Write scripts for GNU parallel and Slurm

Exit code: 1 after an interruption or if two statuses contradict each other, 2 for bad input or usage, else 0.";

const DEFAULT_SECONDS: f64 = 10.0;
/// Beside a counted limit the clock is only a backstop, which must not decide a run on a busy machine.
const BACKSTOP_SECONDS: f64 = 300.0;
const DEFAULT_MEGABYTES: u64 = 4096;

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct Args {
    /// Problem files, or folders to search for them
    #[arg(value_name = "PROBLEM")]
    problems: Vec<PathBuf>,
    /// The folder of the campaign. If it holds one already, what is missing is run
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    /// What to ask about each problem [default: auto]
    #[arg(long, value_enum)]
    task: Option<Question>,
    #[command(flatten)]
    configurations: ConfigurationArgs,
    /// Run everything N times, with the seeds 0 to N-1 [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=10_000), help_heading = "Configurations")]
    repeat: Option<u64>,
    /// The counted work of each run, which gives the same results on any machine; 100000000 is about a second
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..), help_heading = "Limits")]
    work_limit: Option<u64>,
    /// The given closures of each run
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..), help_heading = "Limits")]
    given_limit: Option<u64>,
    /// The wall time of each run [default: 10, or 300 beside a counted limit]
    #[arg(long, value_name = "SECONDS", value_parser = session::seconds, help_heading = "Limits")]
    time_limit: Option<Duration>,
    /// The memory of each run [default: 4096]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u64).range(1..), help_heading = "Limits")]
    memory_limit: Option<u64>,
    /// How many runs at a time
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..), help_heading = "Limits")]
    jobs: u16,
    /// Run nothing, and write the scripts that run the campaign in N shards
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), help_heading = "Several machines")]
    shards: Option<u32>,
    /// Run only this shard of a campaign that has been planned
    #[arg(long, value_name = "K/N", help_heading = "Several machines")]
    #[arg(conflicts_with_all = ["shards", "problems", "configurations", "repeat"])]
    shard: Option<Shard>,
    /// Print the results as JSON Lines, in place of the summary
    #[arg(long, conflicts_with = "shards", help_heading = "Several machines")]
    print: bool,
}

pub(super) fn run(args: &Args, program: Option<&[OsString]>, plugins: &Plugins) -> Result<ExitCode, Error> {
    let campaign = plan(args, plugins)?;
    let program = match program {
        Some(words) => words.to_vec(),
        None => vec![std::env::current_exe().map_err(BenchError::at(Path::new("this program")))?.into()],
    };
    if let Some(shards) = args.shards {
        let shards = campaign.plan.problems.len().min(shards as usize);
        campaign.write_scripts(&program, shards)?;
        let [parallel, slurm] = ["parallel.sh", "slurm.sh"].map(|script| shell_word(&args.out.join(script)));
        let advice = format!("Planned {shards} shards. Run them with one of:\n  sh {parallel}\n  sbatch {slurm}\n");
        return output::print(|out| out.write_all(advice.as_bytes())).map(|()| ExitCode::SUCCESS);
    }

    let shard = args.shard.unwrap_or(Shard::WHOLE);
    let jobs = campaign.pending(shard)?;
    with_progress(jobs.len(), "runs", |budget| campaign.run(shard, &jobs, &program, args.jobs.into(), budget))?;
    report(args, &campaign, shard)
}

fn report(args: &Args, campaign: &Campaign, shard: Shard) -> Result<ExitCode, Error> {
    let (results, left) = (campaign.results(shard)?, campaign.pending(shard)?.len());
    let mut contradicted = false;
    if args.print {
        output::print(|out| results.iter().try_for_each(|record| out.write_all(workbench::line(record).as_bytes())))?;
    } else {
        let comparison = Comparison::new(results);
        contradicted = comparison.has_contradiction();
        compare::show(&comparison, false)?;
    }
    if left > 0 {
        output::aside(format_args!("Interrupted, with {left} runs left. The same command goes on with them.\n"));
    }
    Ok(ExitCode::from(u8::from(left > 0 || contradicted)))
}

fn shell_word(path: &Path) -> String {
    let text = output::one_line(&path.to_string_lossy()).into_owned();
    shlex::try_quote(&text).map_or_else(|_| text.clone(), String::from)
}

/// The campaign in the folder, or a new one, with what the arguments add to it.
fn plan(args: &Args, plugins: &Plugins) -> Result<Campaign, Error> {
    let here = std::env::current_dir().map_err(BenchError::at(Path::new(".")))?;
    let old = Campaign::open(&args.out)?;
    let before = old.as_ref().map(|campaign| campaign.plan.clone());
    let is_counted = args.work_limit.or(args.given_limit).is_some();
    let seconds = if is_counted { BACKSTOP_SECONDS } else { DEFAULT_SECONDS };
    let usual = Allowance { seconds, megabytes: DEFAULT_MEGABYTES, work: None, given: None };
    let standing = before.as_ref().map_or(usual, |plan| plan.allowance);
    let allowance = Allowance {
        seconds: args.time_limit.map_or(standing.seconds, |time| time.as_secs_f64()),
        megabytes: args.memory_limit.unwrap_or(standing.megabytes),
        work: args.work_limit.or(standing.work),
        given: args.given_limit.or(standing.given),
    };
    if before.is_some() && allowance != standing {
        let cause = format!("this campaign has limits of {standing}; other limits need another folder");
        return Err(BenchError::damaged(&args.out, cause).into());
    }

    let question = args.task.or(before.as_ref().map(|plan| plan.question)).unwrap_or(Question::Auto);
    let mut campaign = old.unwrap_or_else(|| Campaign::new(&args.out, here.clone(), allowance, question));
    if campaign.plan.question != question {
        return Err(
            BenchError::damaged(&args.out, "this campaign has another --task, which needs another folder").into()
        );
    }
    campaign.plan.repeat = campaign.plan.repeat.max(args.repeat.unwrap_or(1));
    campaign
        .plan
        .add_problems(&[args.configurations.stray_problems(plugins), args.problems.clone()].concat(), &here)?;
    if campaign.plan.problems.is_empty() {
        return Err(BenchError::damaged(&args.out, "there is no campaign here; name problems to start one").into());
    }
    for configuration in args.configurations.configurations(before.is_none(), question, plugins)? {
        campaign.plan.add_configuration(configuration)?;
    }
    if before.as_ref() != Some(&campaign.plan) {
        campaign.save()?;
    }
    Ok(campaign)
}
