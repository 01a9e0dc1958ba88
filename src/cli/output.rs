//! Standard output, standard error and files.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::signals::Signals;
use crate::reasoner::{Error, Quote};
use crate::run::{WholeFile, is_stream, reserve_output};

/// Something to print. It is given a buffered stream.
pub(super) type Printer<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + Send + 'a>;

const BUFFER_BYTES: usize = 1 << 16;

/// Prints to standard output. A reader that has closed the pipe has all it wanted, so that is no error.
pub(super) fn print(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    let mut stream = BufWriter::with_capacity(BUFFER_BYTES, io::stdout().lock());
    match content(&mut stream).and_then(|()| stream.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::input(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints to the file, if there is one, and else to standard output. Every file that a command writes goes through here.
///
/// The file is written whole or not at all, and never over an input. A signal meanwhile is an error with its status.
pub(super) fn deliver(
    file: Option<&Path>,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let Some(path) = file.filter(|&path| path != Path::new("-")) else { return print(content) };
    let failure = |error| cannot_write(path, &error);
    // Opening a pipe or writing to it may block, and then only a signal that is not caught ends the process.
    let signals = (!is_stream(path)).then(Signals::defer);
    let mut file = WholeFile::create(path).map_err(failure)?;
    let Some(signals) = &signals else { return content(&mut file).and_then(|()| file.finish()).map_err(failure) };
    let written = content(&mut Interruptible { file: &mut file, signals });
    signals.check()?;
    written.and_then(|()| file.finish()).map_err(failure)
}

struct Interruptible<'a> {
    file: &'a mut WholeFile,
    signals: &'a Signals,
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.signals.check().map_err(io::Error::other)?;
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Fails now, and not after the work, if a file could not be made at `path`. Reading that file fails from here on.
pub(super) fn reserve(path: &Path) -> Result<(), Error> {
    if path == Path::new("-") { Ok(()) } else { reserve_output(path).map_err(|error| cannot_write(path, &error)) }
}

pub(super) fn cannot_write(path: &Path, error: &io::Error) -> Error {
    Error::input(format!("cannot write {}: {error}", path.display()))
}

static IS_QUIET: AtomicBool = AtomicBool::new(false);

pub(super) fn silence_warnings(is_quiet: bool) {
    IS_QUIET.store(is_quiet, Relaxed);
}

/// Prints a message on standard error under `heading`, such as `error` or `warning`.
pub(super) fn complain(heading: &str, message: impl Display) {
    if heading != "error" && IS_QUIET.load(Relaxed) {
        return;
    }
    let coloured = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let colour = if heading == "error" { 31 } else { 33 };
    let heading = if coloured { format!("\x1b[1;{colour}m{heading}\x1b[0m") } else { heading.to_owned() };
    let message = message.to_string();
    let lines: Vec<_> = message.trim_end().lines().map(one_line).collect();
    aside(format_args!("{heading}: {}\n", lines.join("\n")));
}

/// Prints on standard error. If that fails there is nowhere left to say so.
pub(super) fn aside(text: impl Display) {
    let _ = io::stderr().write_all(text.to_string().as_bytes());
}

/// The text with its control characters escaped, so that it cannot end a line or a cell, or steer a terminal.
pub(super) fn one_line(text: &str) -> std::borrow::Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    text.chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// An axiom after its place. One that takes several lines keeps them, and starts on a line of its own.
pub(super) fn quotation(quote: &Quote, indent: &str) -> String {
    let place =
        quote.place.as_ref().map(|place| format!("{}:{}: ", one_line(&place.file), place.line)).unwrap_or_default();
    let lines: Vec<_> = quote.text.lines().map(|line| one_line(&line.replace('\t', "    ")).into_owned()).collect();
    match &lines[..] {
        [only] => format!("{indent}{place}{only}\n"),
        _ => format!("{indent}{}\n{indent}  {}\n", place.trim_end(), lines.join(&format!("\n{indent}  "))),
    }
}

pub(super) fn counted(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

pub(super) fn json(out: &mut dyn Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}
