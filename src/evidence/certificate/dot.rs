//! Certificates as Graphviz graphs.

use std::fmt::Write;

use super::lines::{Certificate, Source};
use super::spelling::escaped;
use crate::logic::FormulaRole;

/// Longer formulas are cut, as Graphviz refuses very long strings and nobody reads them in a box.
const LONGEST_LABEL: usize = 600;
const LINE_LENGTH: usize = 60;

impl Certificate {
    /// One box for each line, numbered as in the TSTP text, with arrows from its parents.
    pub fn dot(&self) -> String {
        let notation = self.notation(0);
        let mut out = "digraph refutation {\n  node [shape=box, style=filled, fontname=monospace];\n".to_owned();
        for (line, number) in self.lines.iter().zip(1..) {
            let (title, colour) = match &line.source {
                Source::Input { role: FormulaRole::Axiom | FormulaRole::Hypothesis, name, .. } => {
                    (&**name, "lightblue")
                }
                Source::Input { name, .. } => (&**name, "orange"),
                Source::Definition(_) => (line.source.rule(), "lightgrey"),
                _ if number == self.lines.len() => (line.source.rule(), "salmon"),
                _ => (line.source.rule(), "white"),
            };
            let mut text = String::new();
            notation.body(&mut text, &line.body);
            let label = label(&format!("s{number}: {}", escaped(title))) + &label(&text);
            let _ = writeln!(out, "  s{number} [label=\"{label}\", fillcolor={colour}];");
            for parent in line.source.parents() {
                let _ = writeln!(out, "  s{} -> s{number};", parent + 1);
            }
        }
        out + "}\n"
    }
}

/// ASCII `text` as left-aligned lines inside a DOT string.
fn label(text: &str) -> String {
    let (mut out, mut column) = (String::new(), 0);
    for character in text.chars().take(LONGEST_LABEL) {
        column += 1;
        match character {
            ' ' if column > LINE_LENGTH => {
                out.push_str("\\l");
                column = 0;
            }
            '"' | '\\' => out.extend(['\\', character]),
            '&' => out.push_str("&amp;"),
            _ => out.push(character),
        }
    }
    out + if text.len() > LONGEST_LABEL { " ...\\l" } else { "\\l" }
}
