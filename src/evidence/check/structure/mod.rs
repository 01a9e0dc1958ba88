//! The checker of first-order models: reads the tables, and evaluates the problem's formulas in them.

mod tables;

use tables::{Element, Entry, Tables};

use crate::hash::Map;
use crate::logic::{Formula, FormulaRole, Term, Terms, Theory};
use crate::run::{Budget, Stop};

/// Why a text was not accepted as a first-order model.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum StructureError {
    #[error("{0}")]
    Rejected(String),
    #[error(transparent)]
    Stopped(#[from] Stop),
}

fn rejected(cause: impl Into<String>) -> StructureError {
    StructureError::Rejected(cause.into())
}

/// Checks that the axioms are true in the model, and that the conjectures, if any, are not all true. Returns a summary.
pub(crate) fn check_structure(theory: &Theory, text: &str, budget: &Budget) -> Result<String, StructureError> {
    if theory.terms.signature.symbols().any(|symbol| theory.terms.signature.is_concrete(symbol)) {
        return Err(rejected("a model cannot be checked against numbers or strings"));
    }
    let tables = Tables::read(&theory.terms, text, budget)?;
    let mut evaluator = Evaluator { terms: &theory.terms, tables: &tables, values: Map::default(), budget };
    let mut conjectures = Vec::new();
    for annotated in &theory.formulas {
        match (annotated.role, evaluator.truth(&annotated.formula, true)?) {
            (_, None) => return Err(rejected(format!("the model does not settle {:?}", annotated.name))),
            (FormulaRole::Conjecture, Some(holds)) => conjectures.push(holds),
            (_, Some(true)) => {}
            (_, Some(false)) => return Err(rejected(format!("the axiom {:?} is false in the model", annotated.name))),
        }
    }
    let summary =
        format!("every axiom is true in the model of size {}", tables.domains.values().map(Vec::len).sum::<usize>());
    match conjectures.contains(&false) {
        true => Ok(summary + ", and the conjecture is false"),
        false if conjectures.is_empty() => Ok(summary),
        false => Err(rejected("the conjecture is true in the model, so it is no counter-model")),
    }
}

/// Evaluates in three truth values, so that a quantifier is skipped once the variables bound so far settle its body.
struct Evaluator<'a> {
    terms: &'a Terms,
    tables: &'a Tables,
    values: Map<Term, Element>,
    budget: &'a Budget,
}

impl Evaluator<'_> {
    fn entry(&self, term: Term) -> Option<Entry> {
        let Some(symbol) = self.terms.symbol(term) else { return self.values.get(&term).copied().map(Entry::Element) };
        let element = |&argument: &Term| if let Entry::Element(it) = self.entry(argument)? { Some(it) } else { None };
        let arguments = self.terms.arguments(term).iter().map(element).collect::<Option<_>>()?;
        self.tables.entries.get(&(symbol, arguments)).copied()
    }

    /// Only a `thorough` evaluation tries values for the bound variables.
    fn truth(&mut self, formula: &Formula, thorough: bool) -> Result<Option<bool>, Stop> {
        Ok(match formula {
            &Formula::Atom(atom) => self.entry(atom).map(|entry| entry == Entry::Truth(true)),
            &Formula::Equal(left, right) => self.entry(left).zip(self.entry(right)).map(|(left, right)| left == right),
            Formula::Not(part) => self.truth(part, thorough)?.map(|holds| !holds),
            Formula::And(parts) => settled_by(false, parts.iter().map(|part| self.truth(part, thorough)))?,
            Formula::Or(parts) => settled_by(true, parts.iter().map(|part| self.truth(part, thorough)))?,
            Formula::Implies(sides) => {
                let cases = sides.iter().zip([false, true]);
                settled_by(true, cases.map(|(side, sign)| Ok(self.truth(side, thorough)?.map(|holds| holds == sign))))?
            }
            Formula::Iff(sides) => self
                .truth(&sides[0], thorough)?
                .zip(self.truth(&sides[1], thorough)?)
                .map(|(left, right)| left == right),
            Formula::ForAll(_, body) | Formula::Exists(_, body) if !thorough => self.truth(body, false)?,
            Formula::ForAll(variables, body) => self.quantified(false, variables, body)?,
            Formula::Exists(variables, body) => self.quantified(true, variables, body)?,
        })
    }

    fn quantified(&mut self, some: bool, variables: &[Term], body: &Formula) -> Result<Option<bool>, Stop> {
        self.budget.check()?;
        let Some((&variable, rest)) = variables.split_first() else { return self.truth(body, true) };
        if let settled @ Some(_) = self.truth(body, false)? {
            return Ok(settled);
        }
        let Some(domain) = self.tables.domains.get(&self.terms.sort(variable)) else { return Ok(None) };
        let cases = domain.iter().map(|&element| {
            self.values.insert(variable, element);
            self.quantified(some, rest, body)
        });
        let truth = settled_by(some, cases);
        self.values.remove(&variable);
        truth
    }
}

/// The disjunction of the cases if `decisive` is true, and else their conjunction.
fn settled_by(decisive: bool, cases: impl Iterator<Item = Result<Option<bool>, Stop>>) -> Result<Option<bool>, Stop> {
    let mut otherwise = Some(!decisive);
    for case in cases {
        match case? {
            Some(holds) if holds == decisive => return Ok(Some(decisive)),
            Some(_) => {}
            None => otherwise = None,
        }
    }
    Ok(otherwise)
}
