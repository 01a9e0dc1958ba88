//! `basiq bench`

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::{Args as _, FromArgMatches};

use super::compare;
use super::progress::with_progress;
use crate::cli::strategy::StrategyArgs;
use crate::cli::{output, prove, session};
use crate::reasoner::{Error, Plugins};
use crate::run::Strategy;
use crate::workbench::campaign::{Allowance, Campaign, Configuration, Prover, Shard};
use crate::workbench::compare::Comparison;
use crate::workbench::{self, BenchError};

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq bench problems --out run --config default --config 'paper=--strategy paper'
  basiq bench problems --out peers --config default --prover eprover --prover spass
  basiq bench problems --out ablation --ablate
  basiq bench --out run                        Go on after an interruption
  basiq bench problems --out big --shards 8    Write scripts for GNU parallel and Slurm

Exit code: 1 after an interruption or if two statuses contradict each other, 2 for bad input or usage, else 0.";

const DEFAULT_ALLOWANCE: Allowance = Allowance { seconds: 10.0, megabytes: 4096 };

/// The options under which the redundancy criteria act: the superposition loop, and nothing in its place.
const SUPERPOSITION: [&str; 4] = ["--engine", "saturation", "--contexts", "off"];

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct Args {
    /// Problem files, or folders to search for them
    #[arg(value_name = "PROBLEM")]
    problems: Vec<PathBuf>,
    /// The folder of the campaign. If it holds one already, what is missing is run
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    /// Run `basiq prove` with these options
    #[arg(long, value_name = "NAME=OPTIONS", allow_hyphen_values = true, help_heading = "Configurations")]
    config: Vec<String>,
    /// Run eprover, spass or vampire, or a command with {problem}, {seconds} and {megabytes} in it
    #[arg(long, value_name = "NAME[=COMMAND]", help_heading = "Configurations")]
    prover: Vec<String>,
    /// Run each --config by superposition, and again with each redundancy criterion left out
    #[arg(long, help_heading = "Configurations")]
    ablate: bool,
    /// The wall time of each run [default: 10]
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
    #[arg(conflicts_with_all = ["shards", "problems", "config", "prover", "ablate"])]
    shard: Option<Shard>,
    /// Print the results as JSON Lines, in place of the summary
    #[arg(long, conflicts_with = "shards", help_heading = "Several machines")]
    print: bool,
}

pub(super) fn run(args: &Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let campaign = plan(args, plugins)?;
    let program = std::env::current_exe().map_err(BenchError::at(Path::new("this program")))?;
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
    let standing = before.as_ref().map_or(DEFAULT_ALLOWANCE, |plan| plan.allowance);
    let seconds = args.time_limit.map_or(standing.seconds, |time| time.as_secs_f64());
    let allowance = Allowance { seconds, megabytes: args.memory_limit.unwrap_or(standing.megabytes) };
    if before.is_some() && allowance != standing {
        let Allowance { seconds, megabytes } = standing;
        let cause =
            format!("this campaign has limits of {seconds} s and {megabytes} MB; other limits need another folder");
        return Err(BenchError::damaged(&args.out, cause).into());
    }

    let mut campaign = old.unwrap_or_else(|| Campaign::new(&args.out, here.clone(), allowance));
    campaign.plan.add_problems(&args.problems, &here)?;
    if campaign.plan.problems.is_empty() {
        return Err(BenchError::damaged(&args.out, "there is no campaign here; name problems to start one").into());
    }
    for configuration in configurations(args, before.is_none(), plugins)? {
        campaign.plan.add_configuration(configuration)?;
    }
    if before.as_ref() != Some(&campaign.plan) {
        campaign.save()?;
    }
    Ok(campaign)
}

fn configurations(args: &Args, is_new: bool, plugins: &Plugins) -> Result<Vec<Configuration>, Error> {
    let unnamed = match args.ablate {
        true => args.config.is_empty().then_some("full"),
        false => (is_new && args.config.is_empty() && args.prover.is_empty()).then_some("default"),
    };
    let mut all = Vec::new();
    for text in args.config.iter().map(String::as_str).chain(unnamed) {
        let own = Configuration::own(text)?;
        let (strategy, matches) = parse(&own, plugins)?;
        if !args.ablate {
            all.push(own);
            continue;
        }
        let engine = matches.get_raw("engine").into_iter().flatten().next();
        if engine.is_some_and(|engine| engine != "auto" && engine != "saturation")
            || strategy.chosen().any(|choice| choice == ("contexts", "on"))
        {
            return Err(Error::input(format!("`{}` avoids superposition, so no criterion would act in it", own.name)));
        }
        let (baseline, values) = (own.with_options(&SUPERPOSITION), plugins.values(&strategy));
        all.push(baseline.clone());
        all.extend(
            plugins.criteria().into_iter().filter(|&name| values[name] == "on").map(|name| baseline.without(name)),
        );
    }
    for text in &args.prover {
        all.push(Configuration::other(text)?);
    }
    Ok(all)
}

/// Reads the options as `prove` will, so that a slip is found before the first run and not by every run.
fn parse(configuration: &Configuration, plugins: &Plugins) -> Result<(Strategy, clap::ArgMatches), Error> {
    let (Prover::Own(options) | Prover::Other(options)) = &configuration.prover;
    let refuse = |cause: &str| Error::input(format!("in the configuration `{}`: {cause}", configuration.name));
    let grammar =
        prove::Args::augment_args(clap::Command::new("prove").args_override_self(true).disable_help_flag(true));
    let words = ["prove", "FILE"].into_iter().chain(options.iter().map(String::as_str));
    let parsed = grammar.try_get_matches_from(words);
    let parsed = parsed.and_then(|matches| Ok((StrategyArgs::from_arg_matches(&matches)?, matches)));
    let (strategy, matches) = parsed
        .map_err(|error| refuse(error.to_string().lines().next().unwrap_or_default().trim_start_matches("error: ")))?;
    if ["time_limit", "memory_limit", "stats_json"].into_iter().any(|id| matches.contains_id(id)) {
        return Err(refuse("the limits and --stats-json are the campaign's to set"));
    }
    Ok((strategy.strategy(plugins).map_err(|error| refuse(&error.to_string()))?, matches))
}
