//! Whole problems as TPTP, for other provers.

use super::lines::{Body, ambiguous};
use super::notation::{Notation, Style};
use super::spelling::{escaped, word};
use crate::logic::{Clause, FormulaRole, Marks, Terms, Theory};

pub(super) fn role_word(role: FormulaRole) -> &'static str {
    match role {
        FormulaRole::Axiom => "axiom",
        FormulaRole::Hypothesis => "hypothesis",
        FormulaRole::Conjecture => "conjecture",
        FormulaRole::NegatedConjecture => "negated_conjecture",
    }
}

/// `theory` in `fof`, or in `tff` if it has sorts.
pub(crate) fn write_theory(theory: &Theory) -> String {
    let ambiguous = ambiguous(theory.formulas.iter().map(|formula| &*formula.name));
    let units = theory.formulas.iter().enumerate().map(|(index, it)| {
        let name = if ambiguous[index] { format!("{}_{index}", it.name) } else { it.name.to_string() };
        (word(&name), it.role, Body::Formula(it.formula.clone()))
    });
    write(&theory.terms, &units.collect::<Vec<_>>())
}

/// `clauses` in `cnf`, or in `tff` if they have sorts.
pub(crate) fn write_clauses(terms: &Terms, clauses: &[Clause]) -> String {
    let units = clauses.iter().enumerate().map(|(index, clause)| {
        let role = if clause.goal { FormulaRole::NegatedConjecture } else { FormulaRole::Axiom };
        (format!("c{}", index + 1), role, Body::Clause(clause.literals.clone()))
    });
    write(terms, &units.collect::<Vec<_>>())
}

/// The closures that a search has left, as block number `block` of an output. A comment shows the marks of each.
pub(crate) fn write_closures(terms: &Terms, closures: &[Clause], block: usize) -> String {
    let bodies: Vec<_> = closures.iter().map(|closure| Body::Clause(closure.literals.clone())).collect();
    let notation = Notation::new(terms, bodies.iter(), std::iter::empty(), Style { block, ..PLAIN });
    let mut out = notation.declarations();
    for ((closure, body), number) in closures.iter().zip(&bodies).zip(1..) {
        notation.open_unit(&mut out, None, &notation.unit_name("c", number), "plain", body);
        out.push_str(").");
        if closure.literals.iter().any(|literal| literal.marks() != [Marks::NONE; 2]) {
            out.extend(["  % ", &escaped(&terms.show(&closure.literals).to_string())]);
        }
        out.push('\n');
    }
    out
}

const PLAIN: Style = Style { block: 0, is_plain_tptp: true, keeps_names: false };

fn write(terms: &Terms, units: &[(String, FormulaRole, Body)]) -> String {
    let notation = Notation::new(terms, units.iter().map(|unit| &unit.2), std::iter::empty(), PLAIN);
    let mut out = notation.declarations();
    for (name, role, body) in units {
        notation.open_unit(&mut out, None, name, role_word(*role), body);
        out.push_str(").\n");
    }
    out
}

pub(crate) fn write_term(terms: &Terms, term: crate::logic::Term) -> String {
    let mut out = String::new();
    Notation::new(terms, std::iter::empty(), [term].into_iter(), Style::default()).term(&mut out, term);
    out
}
