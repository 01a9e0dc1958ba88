//! The strategy on the command line: a flag for each setting, and TOML files of them.

use std::path::Path;
use std::sync::OnceLock;

use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::reasoner::{Error, Plugins};
use crate::run::{Kind, Setting, Strategy};

const HEADING: &str = "Strategy";
/// Sets the ids of the settings' flags apart from those of all other arguments.
const SETTING: &str = "setting:";

/// Building the arguments of all commands takes longer than deciding a small problem. So clap builds just those of the
/// command that runs, in a function that can capture nothing.
static OFFERED: OnceLock<Vec<Setting>> = OnceLock::new();

/// `--strategy`, `--enable` and `--disable`. A command that has these gets the flags of all settings too.
#[derive(Clone, Debug, Default)]
pub(super) struct StrategyArgs {
    base: Option<String>,
    /// Names and values, in the order of the command line.
    choices: Vec<(String, String)>,
}

impl StrategyArgs {
    /// The strategy asked for, checked against the table of settings.
    pub fn strategy(&self, plugins: &Plugins) -> Result<Strategy, Error> {
        let base = read_strategy(self.base.as_deref().unwrap_or("default"), plugins)?;
        let strategy = self.choices.iter().fold(base, |strategy, (name, value)| strategy.with(name, value));
        plugins.validate(&strategy)?;
        Ok(strategy)
    }
}

/// The strategy that `--strategy` takes `name` for: `default`, `paper`, or the path of a TOML file.
pub fn read_strategy(name: &str, plugins: &Plugins) -> Result<Strategy, Error> {
    preset(name).map_or_else(|| read(Path::new(name), plugins), Ok)
}

fn preset(name: &str) -> Option<Strategy> {
    match name {
        "default" => Some(Strategy::default()),
        "paper" => Some(Strategy::paper()),
        _ => None,
    }
}

fn read(path: &Path, plugins: &Plugins) -> Result<Strategy, Error> {
    let text = crate::run::open_input(path).and_then(std::io::read_to_string).map_err(|error| {
        Error::input(format!("the strategy `{}` is not `default`, `paper` or a readable file: {error}", path.display()))
    })?;
    let strategy = parse(&text).and_then(|strategy| plugins.validate(&strategy).map(|()| strategy));
    strategy.map_err(|error| Error::input(format!("{}: {error}", path.display())))
}

fn parse(text: &str) -> Result<Strategy, Error> {
    let text = text.trim_start_matches('\u{feff}');
    let mut table: toml::Table = text.parse().map_err(|error: toml::de::Error| Error::input(error.to_string()))?;
    let base = table.remove("strategy").map_or(Some(Strategy::default()), |base| base.as_str().and_then(preset));
    let base = base.ok_or_else(|| Error::input("`strategy` must be \"default\" or \"paper\""))?;
    let searches = match table.remove("search") {
        Some(toml::Value::Array(searches)) => searches,
        other => other.into_iter().collect(),
    };
    searches.into_iter().try_fold(with_settings(base, table)?, |strategy, search| {
        let toml::Value::Table(mut search) = search else {
            return Err(Error::input("write each search as `[[search]]`"));
        };
        let share = search.remove("share").map_or(Some(1), |share| u32::try_from(share.as_integer()?).ok());
        let share = share.filter(|share| (1..=1_000_000).contains(share));
        let share = share.ok_or_else(|| Error::input("`share` must be a whole number from 1 to 1000000"))?;
        Ok(strategy.with_search(share, with_settings(Strategy::default(), search)?))
    })
}

fn with_settings(base: Strategy, table: toml::Table) -> Result<Strategy, Error> {
    table.into_iter().try_fold(base, |strategy, (name, value)| match value {
        toml::Value::Boolean(on) => Ok(strategy.with(&name, if on { "on" } else { "off" })),
        toml::Value::Integer(number) => Ok(strategy.with(&name, &number.to_string())),
        toml::Value::String(word) => Ok(strategy.with(&name, &word)),
        _ => Err(Error::input(format!("`{name}` must be a Boolean, a whole number or a string"))),
    })
}

/// Gives each command that takes a strategy a flag for each of these settings.
pub(super) fn offer(plugins: &Plugins) {
    OFFERED.get_or_init(|| plugins.settings());
}

/// There are dozens, so `basiq options` lists them and `--help` does not.
fn flag(setting: &Setting) -> Arg {
    let flag = Arg::new(format!("{SETTING}{}", setting.name)).long(setting.name).help(setting.help).hide(true);
    flag.value_name(if matches!(setting.kind, Kind::Number(..)) { "N" } else { "VALUE" })
}

impl clap::Args for StrategyArgs {
    fn augment_args(command: Command) -> Command {
        let switch =
            |name| Arg::new(name).long(name).value_name("NAME,...").value_delimiter(',').action(ArgAction::Append);
        let base = Arg::new("base-strategy").long("strategy").value_name("default|paper|FILE");
        let arguments = [
            base.help("The values of all settings. `basiq options` lists them; each is also a flag, --NAME VALUE"),
            switch("enable").help("Switch these redundancy criteria or techniques on"),
            switch("disable").help("Switch these redundancy criteria or techniques off"),
        ];
        // A command's own flag, such as `audit --axioms`, keeps its meaning. A file can still choose that setting.
        let is_free = |setting: &&Setting| command.get_arguments().all(|own| own.get_long() != Some(setting.name));
        let flags: Vec<_> = OFFERED.get().into_iter().flatten().filter(is_free).map(flag).collect();
        command.args(arguments.map(|argument| argument.help_heading(HEADING))).args(flags)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for StrategyArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut choices = Vec::new();
        for id in matches.ids().map(clap::Id::as_str) {
            let choice = |word: &str| match id {
                "enable" => (word.to_owned(), "on".to_owned()),
                "disable" => (word.to_owned(), "off".to_owned()),
                _ => (id[SETTING.len()..].to_owned(), word.to_owned()),
            };
            if matches!(id, "enable" | "disable") || id.starts_with(SETTING) {
                let words = matches.get_many::<String>(id).into_iter().flatten().map(|word| choice(word));
                choices.extend(matches.indices_of(id).into_iter().flatten().zip(words));
            }
        }
        choices.sort_unstable();
        let choices = choices.into_iter().map(|(_, choice)| choice).collect();
        Ok(Self { base: matches.get_one("base-strategy").cloned(), choices })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|updated| *self = updated)
    }
}
