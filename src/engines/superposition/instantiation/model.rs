//! An interpretation of all symbols: a finite table for each, and one value for all other arguments.

use smallvec::SmallVec;

use crate::concrete::Rational;
use crate::engines::superposition::algebra::{Sum, evaluate, number, operation};
use crate::hash::Map;
use crate::logic::{Formula, Literal, Sort, Symbol, Term, Terms};

/// A number is itself, and a truth value 0 or 1. An element of another sort is the index of a term that denotes it.
pub(super) type Value = Rational;
pub(super) type Arguments = SmallVec<[Value; 2]>;
/// Values for variables, and perhaps for terms that have them.
pub(super) type Assignment = Map<Term, Value>;

pub(super) struct Row {
    /// An application of the symbol that has these values.
    pub term: Term,
    pub arguments: Arguments,
    pub value: Value,
}

#[derive(Default)]
pub(super) struct Table {
    pub rows: Vec<Row>,
    places: Map<Arguments, usize>,
}

#[derive(Default)]
pub(super) struct Model {
    tables: Map<Symbol, Table>,
    /// For each sort that is not numeric, a term for each element.
    pub elements: Map<Sort, Vec<Term>>,
    /// What the solver has given the terms that it saw. For a product that may not be the product of its factors'.
    pub solution: Assignment,
    /// The literals that the solver has relied on.
    pub literals: Vec<Literal>,
    /// Picks among the rows whose values can serve for all other arguments.
    pub variant: usize,
}

pub(super) fn element(term: Term) -> Value {
    term.index().into()
}

pub(super) fn truth(holds: bool) -> Value {
    u8::from(holds).into()
}

impl Model {
    pub fn new(literals: Vec<Literal>) -> Self {
        Self { literals, ..Self::default() }
    }

    /// Adds a row, or returns the one that has its arguments already.
    pub fn insert(&mut self, symbol: Symbol, row: Row) -> &Row {
        let table = self.tables.entry(symbol).or_default();
        let place = *table.places.entry(row.arguments.clone()).or_insert(table.rows.len());
        table.rows.extend((place == table.rows.len()).then_some(row));
        &table.rows[place]
    }

    pub fn rows(&self, symbol: Symbol) -> &[Row] {
        self.tables.get(&symbol).map_or(&[], |table| &table.rows)
    }

    pub fn row(&self, symbol: Symbol, arguments: &Arguments) -> Option<&Row> {
        self.tables.get(&symbol).and_then(|table| Some(&table.rows[*table.places.get(arguments)?]))
    }

    /// The value of `symbol` outside its table. The newest row has most often been put there to correct this value.
    pub fn elsewhere(&self, terms: &Terms, symbol: Symbol) -> Value {
        let (rows, sort) = (self.rows(symbol), terms.signature.result(symbol));
        match (rows.last(), self.variant % 4) {
            (_, 0 | 2) if sort == Sort::BOOL => truth(false),
            (None, _) => self.elements.get(&sort).map_or(Value::ZERO, |elements| element(elements[0])),
            (Some(newest), 0 | 1) => newest.value.clone(),
            (Some(_), _) => rows[(self.variant / 4 + symbol.index()) % rows.len()].value.clone(),
        }
    }

    /// `None` if it depends on a variable without a value.
    pub fn value(&self, terms: &Terms, term: Term, assignment: &Assignment) -> Option<Value> {
        if let Some(known) = assignment.get(&term).or_else(|| number(terms, term)) {
            return Some(known.clone());
        }
        let (symbol, arguments) = (terms.symbol(term)?, self.arguments(terms, term, assignment)?);
        let looked_up =
            || self.row(symbol, &arguments).map_or_else(|| self.elsewhere(terms, symbol), |row| row.value.clone());
        Some(operation(terms, term).and_then(|it| evaluate(it, &arguments)).unwrap_or_else(looked_up))
    }

    pub fn arguments(&self, terms: &Terms, term: Term, assignment: &Assignment) -> Option<Arguments> {
        terms.arguments(term).iter().map(|&argument| self.value(terms, argument, assignment)).collect()
    }

    pub fn total(&self, terms: &Terms, sum: &Sum, assignment: &Assignment) -> Option<Value> {
        let add = |total, (unknown, factor): &(Term, Rational)| {
            Some(total + self.value(terms, *unknown, assignment)? * factor)
        };
        sum.summands.iter().try_fold(sum.constant.clone(), add)
    }

    pub fn holds(&self, terms: &Terms, literal: Literal, assignment: &Assignment) -> Option<bool> {
        let left = self.value(terms, literal.left(), assignment)?;
        let right = if literal.is_equation() { self.value(terms, literal.right(), assignment)? } else { truth(true) };
        Some((left == right) == literal.is_positive())
    }

    /// The truth value of a formula without quantifiers. Adds literals that hold, and that settle it, to `reasons`.
    pub fn explain(
        &self,
        terms: &Terms,
        formula: &Formula,
        assignment: &Assignment,
        reasons: &mut Vec<Literal>,
    ) -> Option<bool> {
        if let Some(literal) = formula.as_literal() {
            let holds = self.holds(terms, literal, assignment)?;
            reasons.push(if holds { literal } else { !literal });
            return Some(holds);
        }
        let (start, mut values) = (reasons.len(), SmallVec::<[bool; 2]>::new());
        for (index, part) in formula.parts().iter().enumerate() {
            let (own, holds) = (reasons.len(), self.explain(terms, part, assignment, reasons)?);
            let settled = match formula {
                Formula::And(_) if !holds => Some(false),
                Formula::Or(_) if holds => Some(true),
                Formula::Implies(_) if holds == (index == 1) => Some(true),
                _ => None,
            };
            if settled.is_some() {
                reasons.drain(start..own);
                return settled;
            }
            values.push(holds);
        }
        Some(match formula {
            Formula::Not(_) => !values[0],
            Formula::Iff(_) => values[0] == values[1],
            _ => matches!(formula, Formula::And(_)),
        })
    }
}
