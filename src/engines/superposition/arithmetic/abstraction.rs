//! Abstraction: `C[f(t)]` becomes `C[f(X)] | X != t`, so that unification leaves it to arithmetic whether terms are equal.

use crate::engines::superposition::algebra::{is_uninterpreted, number, operation};
use crate::hash::Map;
use crate::logic::arithmetic::is_numeric;
use crate::logic::{Literal, Term, Terms};
use crate::run::{Kind, Setting, Strategy};

pub(super) const ABSTRACTION: Setting = Setting::new(
    "abstraction",
    Kind::Choice(&["off", "open", "sums", "all"]),
    "open",
    "Which numeric arguments become variables: arithmetic with variables (open), any arithmetic (sums), or all but numerals",
)
.in_paper("all");

/// Each level takes what those before it take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Abstraction {
    Off,
    Open,
    Sums,
    All,
}

impl Abstraction {
    pub fn of(strategy: &Strategy) -> Self {
        match strategy.value(&ABSTRACTION) {
            "off" => Self::Off,
            "sums" => Self::Sums,
            "all" => Self::All,
            _ => Self::Open,
        }
    }

    /// Whether `term` may not be an argument of an uninterpreted symbol.
    pub fn takes(self, terms: &Terms, term: Term) -> bool {
        match operation(terms, term) {
            _ if term.is_variable() || !is_numeric(terms.sort(term)) || number(terms, term).is_some() => false,
            Some(_) => self >= if terms.is_ground(term) { Self::Sums } else { Self::Open },
            None => self == Self::All,
        }
    }

    /// `None` if there is nothing to take from `literals`.
    pub fn apply(self, terms: &mut Terms, literals: &[Literal]) -> Option<Vec<Literal>> {
        let next = terms.variable_bound_of(literals);
        let mut walk = Walk { level: self, terms, next, variables: Map::default(), constraints: Vec::new() };
        let abstracted = |literal: &Literal| {
            let [left, right] = literal.sides().map(|side| walk.term(side));
            Literal::equation(literal.is_positive(), left, right)
        };
        let abstracted: Vec<_> = literals.iter().map(abstracted).collect();
        (!walk.constraints.is_empty()).then(|| [abstracted, walk.constraints].concat())
    }
}

struct Walk<'a> {
    level: Abstraction,
    terms: &'a mut Terms,
    /// The first number that no variable has.
    next: u32,
    variables: Map<Term, Term>,
    constraints: Vec<Literal>,
}

impl Walk<'_> {
    fn term(&mut self, term: Term) -> Term {
        let Some(symbol) = self.terms.symbol(term) else { return term };
        let mut arguments = smallvec::SmallVec::<[Term; 4]>::from_slice(self.terms.arguments(term));
        for argument in &mut arguments {
            *argument = self.term(*argument);
            if is_uninterpreted(self.terms, term) && self.level.takes(self.terms, *argument) {
                *argument = self.variable_for(*argument);
            }
        }
        if arguments[..] == *self.terms.arguments(term) { term } else { self.terms.apply(symbol, &arguments) }
    }

    fn variable_for(&mut self, term: Term) -> Term {
        *self.variables.entry(term).or_insert_with(|| {
            let variable = Term::variable(self.next, self.terms.sort(term));
            self.next += 1;
            self.constraints.push(Literal::equation(false, variable, term));
            variable
        })
    }
}
