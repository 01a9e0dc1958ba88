//! What is wrong with an input, and where.

use std::fmt;

use crate::kb::Breach;
use crate::run::{Span, Stop};

/// The kinds of failure to read, named as in the SZS ontology.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InputErrorKind {
    /// The text is not in the language.
    SyntaxError,
    /// A sort is wrong, or a declaration missing.
    TypeError,
    /// A file cannot be read, a limit is passed, or a restriction of the logic is broken.
    InputError,
    /// The input is in a logic that we do not take, such as `thf`.
    Inappropriate,
    /// The budget ran out while reading.
    Stopped(Stop),
}

/// A place in a file, with the text around it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The path as it was given, or the name of a text.
    pub file: String,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// The line, or as much of it as fits a terminal.
    pub(super) excerpt: String,
    /// The characters of the excerpt that are meant.
    pub(super) underlined: std::ops::Range<usize>,
}

/// Shows `file:line:column`.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// A remark on the input. It is shown with its line underlined.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What is the matter, in one line.
    pub message: String,
    /// Absent where the remark is about a whole file.
    pub place: Option<Place>,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message: String = self.message.chars().map(printable).collect();
        let Some(place) = &self.place else { return f.write_str(&message) };
        let (number, marks) = (place.line.to_string(), "^".repeat(place.underlined.len().max(1)));
        writeln!(f, "{place}: {message}\n {number} | {}", place.excerpt)?;
        write!(f, " {} | {}{marks}", " ".repeat(number.len()), " ".repeat(place.underlined.start))
    }
}

/// Keeps a file's control characters from reaching a terminal.
pub(super) fn printable(character: char) -> char {
    match character {
        '\t' | '\n' | '\r' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// Why an input could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct InputError {
    pub(super) kind: InputErrorKind,
    /// The cause, then the other places that have a part in it.
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl InputError {
    /// The kind of failure, which gives the SZS status.
    pub fn kind(&self) -> InputErrorKind {
        self.kind
    }

    /// The mistake itself.
    pub fn cause(&self) -> &Diagnostic {
        &self.diagnostics[0]
    }

    /// The cause, in one line.
    #[cfg(test)]
    pub fn message(&self) -> &str {
        &self.diagnostics[0].message
    }

    /// Where the cause is.
    #[cfg(test)]
    pub fn place(&self) -> Option<&Place> {
        self.diagnostics[0].place.as_ref()
    }

    /// Other places that have a part in the mistake.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.diagnostics[1..]
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.diagnostics[0])?;
        self.notes().iter().try_for_each(|note| write!(f, "\n{note}"))
    }
}

impl std::error::Error for InputError {}

/// An error whose places are still spans. `Sources::explain` makes an [`InputError`] of it.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub kind: InputErrorKind,
    pub remarks: Vec<(Option<Span>, String)>,
}

pub(crate) type Result<T, E = Fault> = std::result::Result<T, E>;

impl Fault {
    #[cold]
    pub fn new(kind: InputErrorKind, span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self { kind, remarks: vec![(span.into(), message.into())] }
    }

    pub fn syntax(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self::new(InputErrorKind::SyntaxError, span, message)
    }

    pub fn typing(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self::new(InputErrorKind::TypeError, span, message)
    }

    pub fn input(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self::new(InputErrorKind::InputError, span, message)
    }

    pub fn inappropriate(span: Span, construct: impl fmt::Display) -> Self {
        Self::new(InputErrorKind::Inappropriate, span, format!("{construct} is not supported"))
    }

    /// For an OWL axiom that is reported and left out.
    pub(super) fn unsupported(cause: impl fmt::Display) -> Self {
        Self::new(InputErrorKind::Inappropriate, None, cause.to_string())
    }

    pub fn message(&self) -> &str {
        &self.remarks[0].1
    }

    /// Gives the fault a place if it has none.
    pub fn or_at(mut self, span: Span) -> Self {
        self.remarks[0].0.get_or_insert(span);
        self
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Self::new(InputErrorKind::Stopped(stop), None, format!("{stop} while reading the input"))
    }
}

impl From<Breach> for Fault {
    fn from(breach: Breach) -> Self {
        let remarks = breach.remarks.into_iter().map(|(span, remark)| (Some(span), remark)).collect();
        Self { kind: InputErrorKind::InputError, remarks }
    }
}
