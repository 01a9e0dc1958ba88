//! Certificates in the TSTP format.
//!
//! A derivation verifier such as GDV reads all refutations of an output as one file, and compares their leaves with the
//! problem. So no two units of an output share a name, and a leaf repeats the name, language and role of its formula.

use std::fmt::Write;

use super::lines::{Certificate, Line, Source};
use super::notation::{Notation, Style, separated};
use super::spelling::{quoted, word};
use super::tptp::role_word;
use crate::hash::TextSet;
use crate::logic::FormulaRole;
use crate::run::{Budget, Span};
use crate::syntax::Sources;
use crate::syntax::tptp::Parser;
use crate::syntax::tptp::ast::{Language, Unit};

/// The first line of a refutation, with the version of the format.
pub(crate) const HEADER: &str = "% basiq refutation, format 1";

impl Certificate {
    pub(super) fn notation(&self, block: usize) -> Notation<'_> {
        let witnesses = self.lines.iter().flat_map(|line| match &line.source {
            Source::Skolemisation(_, witnesses) => &witnesses[..],
            _ => &[],
        });
        let style = Style { block, is_plain_tptp: false, keeps_names: self.is_of_formulas };
        Notation::new(&self.terms, self.lines.iter().map(|line| &line.body), witnesses.map(|witness| witness.1), style)
    }

    /// The refutation that comes after `block` others in the output.
    pub fn tstp(&self, sources: &Sources, block: usize) -> String {
        let notation = self.notation(block);
        let (mut out, names) = (format!("{HEADER}\n{}", notation.declarations()), self.step_names(&notation, block));
        for (line, name) in self.lines.iter().zip(&names) {
            let (language, role) = match line.source {
                Source::Input { role, span, .. } => as_written(sources, span, role).unwrap_or((None, role_word(role))),
                Source::Conjunction(_) => (None, "conjecture"),
                Source::Negation(_) => (None, "negated_conjecture"),
                Source::Definition(_) => (None, "definition"),
                Source::Skolemisation(..) | Source::Consequence(..) => (None, "plain"),
            };
            notation.open_unit(&mut out, language, name, role, &line.body);
            let _ = writeln!(out, ", {}).", self.annotations(line, &notation, &names, sources));
        }
        out
    }

    /// `s1`, `s2` and so on, but for the leaves of the first block. A closure that is in a trace is `c`
    /// with its number there. The letter is repeated until no leaf has such a name.
    fn step_names(&self, notation: &Notation<'_>, block: usize) -> Vec<String> {
        let mut taken = TextSet::default();
        let own_names: Vec<_> = (self.lines.iter())
            .map(|line| match &line.source {
                Source::Input { name, .. } if block == 0 && !Notation::may_use(name) => {
                    Some(&**name).filter(|name| !name.is_empty() && taken.insert(*name))
                }
                _ => None,
            })
            .collect();
        let is_numbered = |name: &str, stem: &str| name.strip_prefix(stem).is_some_and(|it| it.parse::<u64>().is_ok());
        let stem = |letter: &str| {
            let mut stems = (1..).map(|times| letter.repeat(times));
            stems.find(|stem| !taken.iter().any(|name| is_numbered(name, stem))).unwrap_or_default()
        };
        let (step, closure) = (stem("s"), stem("c"));
        let name = |((own, line), number): ((Option<&str>, &Line), usize)| match (own, line.traced) {
            (Some(own), _) => word(own),
            (None, Some(id)) => notation.unit_name(&closure, id),
            (None, None) => notation.unit_name(&step, number),
        };
        own_names.into_iter().zip(&self.lines).zip(1..).map(name).collect()
    }

    fn annotations(&self, line: &Line, notation: &Notation<'_>, names: &[String], sources: &Sources) -> String {
        let mut parents: Vec<_> = line.source.parents().iter().map(|&parent| names[parent].clone()).collect();
        let details = match &line.source {
            Source::Input { name, span, position, .. } => {
                let name = if name.is_empty() { "unknown".into() } else { word(name) };
                let position = position.map(|position| format!(", [position({})]", position + 1)).unwrap_or_default();
                return format!("file({}, {name}){position}", quoted(sources.name(*span), '\''));
            }
            &Source::Definition(symbol) => {
                return format!("introduced(definition, [new_symbols(definition, [{}])], [])", notation.name(symbol));
            }
            Source::Negation(_) => "status(cth)".to_owned(),
            Source::Conjunction(_) => "status(thm)".to_owned(),
            Source::Consequence(_, premises) => {
                let bodies = premises.iter().map(|&premise| &self.lines[premise].body);
                parents.extend(notation.definitions_of_tests(bodies.chain([&line.body])));
                "status(thm)".to_owned()
            }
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
        format!("inference({}, [{details}], [{}])", word(line.source.rule()), parents.join(", "))
    }
}

/// The language and the role of the first-order formula at `span`, unless it has been given another role since.
fn as_written(sources: &Sources, span: Span, role: FormulaRole) -> Option<(Option<Language>, &str)> {
    const AXIOM_ROLES: [&str; 5] = ["definition", "lemma", "theorem", "corollary", "plain"];
    let budget = Budget::unlimited();
    let Ok(Some(Unit::Annotated(unit))) = Parser::new(sources.text(span), 0, &budget).next_unit() else { return None };
    let word = match role {
        FormulaRole::Axiom => AXIOM_ROLES.into_iter().find(|&word| word == unit.role.raw),
        FormulaRole::Conjecture => (unit.role.raw == "question").then_some("question"),
        _ => None,
    };
    (unit.language != Language::Dl).then_some((Some(unit.language), word.unwrap_or(role_word(role))))
}
