//! From the arguments of `basiq bench` to the configurations of a campaign: named ones, grids and ablations.

use std::path::{Path, PathBuf};

use clap::{ArgMatches, FromArgMatches};

use crate::cli::strategy::StrategyArgs;
use crate::cli::{classify, prove};
use crate::reasoner::{Error, Plugins};
use crate::run::Strategy;
use crate::workbench::campaign::{Configuration, Prover, Question};

/// The options under which the redundancy criteria act: the superposition loop, and nothing in its place.
const SUPERPOSITION: [&str; 4] = ["--engine", "saturation", "--contexts", "off"];
/// What `--ablate` stands for without a value.
const ALL: &str = "all";
/// The options that a configuration must leave to the campaign.
const RESERVED: [&str; 5] = ["time_limit", "memory_limit", "work_limit", "given_limit", "stats_json"];
const LARGEST_GRID: usize = 10_000;

// clap would take a doc comment here for the description of the command.
#[derive(Debug, clap::Args)]
#[group(id = "configurations")]
pub(super) struct ConfigurationArgs {
    /// Run basiq with these options
    #[arg(long, value_name = "NAME=OPTIONS", allow_hyphen_values = true, help_heading = "Configurations")]
    config: Vec<String>,
    /// Run eprover, spass or vampire, or a command with {problem}, {seconds}, {megabytes} and {seed} in it
    #[arg(long, value_name = "NAME[=COMMAND]", help_heading = "Configurations")]
    prover: Vec<String>,
    /// Run each --config with every combination of these values: 'loop=otter,lazy ordering=kbo,lpo'
    #[arg(long, value_name = "SETTING=VALUE,... ...", help_heading = "Configurations")]
    grid: Vec<String>,
    /// Run each --config by superposition, with and without each of these criteria [default: all that are on]
    #[arg(long, value_name = "NAME,...", num_args = 0..=1, default_missing_value = ALL, help_heading = "Configurations")]
    ablate: Vec<String>,
}

impl ConfigurationArgs {
    /// In `--ablate problems`, the word after the flag is not its value.
    pub fn stray_problems(&self, plugins: &Plugins) -> Vec<PathBuf> {
        self.ablate.iter().filter(|word| is_problem(word, plugins)).map(PathBuf::from).collect()
    }

    pub fn configurations(
        &self,
        is_new: bool,
        question: Question,
        plugins: &Plugins,
    ) -> Result<Vec<Configuration>, Error> {
        let is_varied = !self.ablate.is_empty() || !self.grid.is_empty();
        let needs_one = self.config.is_empty() && (is_varied || is_new && self.prover.is_empty());
        let unnamed = needs_one.then_some(if self.ablate.is_empty() { "default" } else { "full" });
        let (mut all, points) = (Vec::new(), self.points()?);
        for text in self.config.iter().map(String::as_str).chain(unnamed) {
            for point in &points {
                let own = Configuration::own(text)?.at(point, unnamed.is_none());
                let (own, strategy, matches) = checked(own, question, plugins)?;
                all.extend(if self.ablate.is_empty() {
                    vec![own]
                } else {
                    self.ablations(own, &strategy, &matches, plugins)?
                });
            }
        }
        for text in &self.prover {
            all.push(Configuration::other(text)?);
        }
        Ok(all)
    }

    /// Every combination of the grid's values. An empty grid has one.
    fn points(&self) -> Result<Vec<Vec<(&str, &str)>>, Error> {
        let mut points = vec![Vec::new()];
        for axis in self.grid.iter().flat_map(|text| text.split_whitespace()) {
            let Some((name, values)) = axis.split_once('=').filter(|(_, values)| !values.split(',').any(str::is_empty))
            else {
                return Err(Error::input(format!(
                    "--grid takes words such as `loop=otter,lazy`, and `{axis}` is none"
                )));
            };
            if points[0].iter().any(|&(known, _)| known == name)
                || points.len() * values.split(',').count() > LARGEST_GRID
            {
                return Err(Error::input(format!(
                    "a grid names each setting once, and has at most {LARGEST_GRID} points"
                )));
            }
            let extended = points
                .iter()
                .flat_map(|point| values.split(',').map(move |value| [&point[..], &[(name, value)]].concat()));
            points = extended.collect();
        }
        Ok(points)
    }

    fn ablations(
        &self,
        own: Configuration,
        strategy: &Strategy,
        matches: &ArgMatches,
        plugins: &Plugins,
    ) -> Result<Vec<Configuration>, Error> {
        let engine = matches.get_raw("engine").into_iter().flatten().next();
        if engine.is_some_and(|engine| ["auto", "saturation", "superposition"].iter().all(|&name| engine != name))
            || strategy.chosen().any(|choice| choice == ("contexts", "on"))
        {
            return Err(Error::input(format!("`{}` avoids superposition, so no criterion would act in it", own.name)));
        }
        let (baseline, values, criteria) =
            (own.with_options(&SUPERPOSITION), plugins.values(strategy), plugins.criteria());
        let mut all = vec![baseline.clone()];
        for name in self.ablate.iter().flat_map(|word| if is_problem(word, plugins) { ALL } else { word }.split(',')) {
            match name {
                ALL => all.extend(criteria.iter().filter(|&&it| values[it] == "on").map(|it| baseline.without(it))),
                _ if !criteria.contains(&name) => {
                    return Err(Error::input(format!(
                        "there is no criterion `{name}`; there are {}",
                        criteria.join(", ")
                    )));
                }
                _ if values[name] == "on" => all.push(baseline.without(name)),
                _ => all.push(baseline.with(name)),
            }
        }
        Ok(all)
    }
}

fn is_problem(word: &str, plugins: &Plugins) -> bool {
    word != ALL && !plugins.criteria().contains(&word) && Path::new(word).exists()
}

/// Reads the options as each run will, so that a slip is found before the first run and not by every run.
fn checked(
    mut own: Configuration,
    question: Question,
    plugins: &Plugins,
) -> Result<(Configuration, Strategy, ArgMatches), Error> {
    let refuse = |cause: &str| Error::input(format!("in the configuration `{}`: {cause}", own.name));
    let complain =
        |error: clap::Error| refuse(error.to_string().lines().next().unwrap_or_default().trim_start_matches("error: "));
    let matches = parse::<prove::Args>(&own).map_err(complain)?;
    let strategy = StrategyArgs::from_arg_matches(&matches).map_err(complain)?;
    let strategy = strategy.strategy(plugins).map_err(|error| refuse(&error.to_string()))?;
    if RESERVED.into_iter().any(|id| matches.contains_id(id)) {
        return Err(refuse("the limits and --stats-json are the campaign's to set"));
    }
    own.only_proves = match (question, parse::<classify::Args>(&own)) {
        (Question::Prove, _) | (_, Ok(_)) => false,
        (Question::Auto, Err(_)) => true,
        (Question::Classify | Question::Realize, Err(error)) => return Err(complain(error)),
    };
    own.first_seed = matches.get_one("seed").copied().unwrap_or_default();
    Ok((own, strategy, matches))
}

fn parse<A: clap::Args>(configuration: &Configuration) -> Result<ArgMatches, clap::Error> {
    let (Prover::Own(options) | Prover::Other(options)) = &configuration.prover;
    let grammar = A::augment_args(clap::Command::new("basiq").args_override_self(true).disable_help_flag(true));
    grammar.try_get_matches_from(["basiq", "FILE"].into_iter().chain(options.iter().map(String::as_str)))
}
