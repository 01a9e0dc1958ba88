//! Certificates in the TSTP format.

use std::fmt::Write;

use super::lines::{Certificate, Source};
use super::notation::{Notation, separated};
use super::spelling::{quoted, word};
use super::tptp::role_word;
use crate::syntax::Sources;

/// The first line of a refutation, with the version of the format.
pub(crate) const HEADER: &str = "% basiq refutation, format 1";

impl Certificate {
    pub(super) fn notation(&self) -> Notation<'_> {
        let witnesses = self.lines.iter().flat_map(|line| match &line.source {
            Source::Skolemisation(_, witnesses) => &witnesses[..],
            _ => &[],
        });
        Notation::new(&self.terms, self.lines.iter().map(|line| &line.body), witnesses.map(|witness| witness.1))
    }

    pub fn tstp(&self, sources: &Sources) -> String {
        let notation = self.notation();
        let mut out = format!("{HEADER}\n{}", notation.declarations());
        for (index, line) in self.lines.iter().enumerate() {
            let role = match line.source {
                Source::Input { role, .. } => role_word(role),
                Source::Negation(_) => "negated_conjecture",
                Source::Definition(_) => "definition",
                Source::Skolemisation(..) | Source::Consequence(..) => "plain",
            };
            notation.open_unit(&mut out, &format!("s{}", index + 1), role, &line.body);
            let _ = writeln!(out, ", {}).", self.annotations(&line.source, &notation, sources));
        }
        out
    }

    fn annotations(&self, source: &Source, notation: &Notation<'_>, sources: &Sources) -> String {
        let details = match source {
            Source::Input { name, span, position, .. } => {
                let name = if name.is_empty() { "unknown".into() } else { word(name) };
                let position = position.map(|position| format!(", [position({})]", position + 1)).unwrap_or_default();
                return format!("file({}, {name}){position}", quoted(sources.name(*span), '\''));
            }
            &Source::Definition(symbol) => {
                return format!("introduced(definition, [new_symbols(definition, [{}])], [])", notation.name(symbol));
            }
            Source::Negation(_) => "status(cth)".to_owned(),
            Source::Consequence(..) => "status(thm)".to_owned(),
            Source::Skolemisation(_, witnesses) => {
                let symbols = witnesses.iter().filter_map(|witness| self.terms.symbol(witness.1));
                let names: Vec<_> = symbols.map(|symbol| notation.name(symbol)).collect();
                let mut details = format!("status(esa), new_symbols(skolem, [{}])", names.join(", "));
                for &(variable, term) in witnesses {
                    details.push_str(", skolemize(");
                    separated(&mut details, &[variable, term], ", ", |out, &term| notation.term(out, term));
                    details.push(')');
                }
                details
            }
        };
        let parents: Vec<_> = source.parents().iter().map(|parent| format!("s{}", parent + 1)).collect();
        format!("inference({}, [{details}], [{}])", word(source.rule()), parents.join(", "))
    }
}
