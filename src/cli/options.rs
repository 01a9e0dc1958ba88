//! `basiq options`

use std::io::{self, Write};
use std::process::ExitCode;

use serde_json::json;

use super::output;
use super::strategy::StrategyArgs;
use crate::reasoner::{Error, Plugins};
use crate::run::{Kind, Setting, Strategy};

const JSON_VERSION: u32 = 1;

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq options --strategy paper                                   List the paper's settings
  basiq options --disable condensation --format toml > mine.toml   Start a file for --strategy";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// How to print the settings
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    strategy: StrategyArgs,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum Format {
    /// For people
    #[default]
    Text,
    /// For programs
    Json,
    /// A file for --strategy
    Toml,
}

pub(super) fn run(args: Args, plugins: &Plugins) -> Result<ExitCode, Error> {
    let strategy = &args.strategy.strategy(plugins)?;
    output::print(|out| match args.format {
        Format::Text => text(plugins, strategy, out),
        Format::Json => json(plugins, strategy, out),
        Format::Toml => toml(plugins, strategy, out),
    })?;
    Ok(ExitCode::SUCCESS)
}

fn text(plugins: &Plugins, strategy: &Strategy, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "Set one with --NAME VALUE or in a --strategy file; switches also with --enable and --disable.")?;
    for (section, settings) in plugins.sections() {
        writeln!(out, "\n{section}")?;
        for setting in &settings {
            let (name, value, range) = (setting.name, strategy.value(setting), plugins.range(setting));
            let paper =
                if setting.paper == value { String::new() } else { format!("; {} in the paper", setting.paper) };
            writeln!(out, "  --{name} {value}  ({range}{paper})\n      {}", setting.help)?;
        }
    }
    Ok(())
}

fn json(plugins: &Plugins, strategy: &Strategy, out: &mut dyn Write) -> io::Result<()> {
    let row = |setting: &Setting| {
        let Setting { name, help, default, paper, .. } = *setting;
        let mut row = json!({ "name": name, "help": help, "default": default, "paper": paper });
        row["value"] = strategy.value(setting).into();
        match setting.kind {
            Kind::Number(least, most) => row["range"] = json!([least, most]),
            _ => row["choices"] = json!(plugins.words(setting)),
        }
        row
    };
    let mut document = json!({ "version": JSON_VERSION });
    plugins.sections().iter().for_each(|(section, settings)| document[section] = settings.iter().map(row).collect());
    output::json(out, &document)
}

/// What was not chosen is written as a comment, since choosing a setting of the superposition loop makes it run.
fn toml(plugins: &Plugins, strategy: &Strategy, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "strategy = \"{}\"", if strategy.is_paper() { "paper" } else { "default" })?;
    for setting in &plugins.settings() {
        let value: toml::Value = match (setting.kind, strategy.value(setting)) {
            (Kind::Switch, _) => strategy.is_on(setting).into(),
            (Kind::Number(..), digits) => digits.parse::<i64>().map_or(digits.into(), Into::into),
            (_, word) => word.into(),
        };
        let lead = if strategy.chosen().any(|(name, _)| name == setting.name) { "" } else { "# " };
        writeln!(out, "\n# {} ({})\n{lead}{} = {value}", setting.help, plugins.range(setting), setting.name)?;
    }
    Ok(())
}
