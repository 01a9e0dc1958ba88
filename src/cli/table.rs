//! The answers to a query as a table for people, with labels for names.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::output::{counted, one_line};
use crate::ontology::namespaces::standard_name;
use crate::reasoner::Problem;
use crate::reasoner::query::{Answers, Term};

/// A longer cell pushes the rest of its row aside, and not the rest of its column.
const WIDEST: usize = 60;

pub(super) fn write(answers: &Answers, problem: &Problem, out: &mut dyn Write) -> io::Result<()> {
    if let Some(truth) = answers.truth() {
        return writeln!(out, "{}", if truth { "Yes: it follows." } else { "No: it does not follow." });
    }
    let heading: Vec<_> = ["#"].into_iter().chain(answers.variables()).map(str::to_owned).collect();
    let numbered = |(row, number): (Vec<Option<Term<'_>>>, usize)| {
        [number.to_string()]
            .into_iter()
            .chain(row.into_iter().map(|it| it.map(|it| cell(it, problem)).unwrap_or_default()))
            .collect()
    };
    let rows: Vec<Vec<String>> = [heading].into_iter().chain(answers.rows().zip(1..).map(numbered)).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0).min(WIDEST);
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    for row in rows.iter().filter(|_| rows.len() > 1) {
        let padded =
            row.iter().zip(&widths).map(|(cell, width)| cell.clone() + &" ".repeat(width.saturating_sub(cell.width())));
        writeln!(out, "{}", padded.collect::<Vec<_>>().join("  ").trim_end())?;
    }
    writeln!(out, "{}.", counted(rows.len() - 1, "answer", "answers"))
}

/// One row, as ` (x = Tom, y = Kim)`; nothing for a row without cells.
pub(super) fn summary(answers: &Answers, row: usize, problem: &Problem) -> String {
    let cells = answers.variables().zip(answers.rows().nth(row).unwrap_or_default());
    let cells: Vec<_> =
        cells.filter_map(|(variable, term)| Some(format!("{variable} = {}", cell(term?, problem)))).collect();
    if cells.is_empty() { String::new() } else { format!(" ({})", cells.join(", ")) }
}

pub(super) fn cell(term: Term<'_>, problem: &Problem) -> String {
    let text = match term {
        Term::Name(name) => standard_name(name)
            .map_or_else(|| problem.label(name).to_owned(), |(prefix, local)| format!("{prefix}:{local}")),
        Term::Blank(label) => format!("_:{label}"),
        Term::Literal { text, language: Some(language), .. } => format!("\"{text}\"@{language}"),
        Term::Literal { text, datatype, .. } if standard_name(datatype) == Some(("xsd", "string")) => {
            format!("\"{text}\"")
        }
        Term::Literal { text, .. } => text.to_owned(),
    };
    one_line(&text).into_owned()
}
