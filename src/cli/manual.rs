//! `basiq man`

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Command;
use clap_mangen::Man;

use super::output;
use crate::reasoner::Error;

pub(super) const EXAMPLES: &str = "\
Examples:
  basiq man prove | man -l -
  basiq man --out ~/.local/share/man/man1";

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// Print the page of this command
    command: Option<String>,
    /// Write all pages into this folder
    #[arg(long, value_name = "FOLDER", conflicts_with = "command")]
    out: Option<PathBuf>,
}

pub(super) fn run(args: &Args, grammar: Command) -> Result<ExitCode, Error> {
    let mut grammar = grammar.disable_help_subcommand(true);
    grammar.build();
    if let Some(folder) = &args.out {
        std::fs::create_dir_all(folder).map_err(|error| output::cannot_write(folder, &error))?;
        for command in std::iter::once(&grammar).chain(grammar.get_subcommands()) {
            let file = folder.join(Man::new(command.clone()).get_filename());
            output::deliver(Some(&file), |out| page(command, out))?;
        }
        return Ok(ExitCode::SUCCESS);
    }
    let missing = |name| Error::input(format!("there is no command `{name}`"));
    let command =
        args.command.as_ref().map_or(Ok(&grammar), |name| grammar.find_subcommand(name).ok_or(missing(name)))?;
    output::print(|out| page(command, out)).map(|()| ExitCode::SUCCESS)
}

fn page(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    let man = Man::new(command.clone()).source(concat!("basiq ", env!("CARGO_PKG_VERSION")));
    man.render_title(out)?;
    man.render_name_section(out)?;
    man.render_synopsis_section(out)?;
    man.render_options_section(out)?;
    if command.has_subcommands() {
        man.render_subcommands_section(out)?;
    }
    // The end of `--help`: examples, each with its purpose set apart by spaces, and perhaps the exit codes.
    let roff = |text: &str| text.trim().replace('-', r"\-").replace('\'', r"\(aq").replace('~', r"\(ti");
    writeln!(out, ".SH EXAMPLES")?;
    for line in command.get_after_help().map(ToString::to_string).unwrap_or_default().lines() {
        if let Some(example) = line.strip_prefix("  ") {
            let (example, purpose) = example.split_once("  ").unwrap_or((example, ""));
            writeln!(out, ".TP\n\\fB{}\\fR\n\\&{}", roff(example), roff(purpose))?;
        } else if let Some(codes) = line.strip_prefix("Exit code: ") {
            writeln!(out, ".SH \"EXIT STATUS\"\n{}", roff(codes))?;
        }
    }
    Ok(())
}
