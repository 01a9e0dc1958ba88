//! Whole problems as TPTP, for other provers.

use super::lines::{Body, ambiguous};
use super::notation::Notation;
use super::spelling::word;
use crate::logic::{Clause, FormulaRole, Terms, Theory};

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

fn write(terms: &Terms, units: &[(String, FormulaRole, Body)]) -> String {
    let notation = Notation::new(terms, units.iter().map(|unit| &unit.2), std::iter::empty());
    let mut out = notation.declarations();
    for (name, role, body) in units {
        notation.open_unit(&mut out, name, role_word(*role), body);
        out.push_str(").\n");
    }
    out
}
