//! Concrete literals as constraints for the domains' solver. Each distinct term is one unknown.

use smallvec::SmallVec;

use crate::concrete::{Argument, Domains, Outcome, Predicate, Solver, Value, Variable};
use crate::hash::Map;
use crate::logic::{Literal, Meaning, Term, Terms};
use crate::run::{Budget, Stop};

/// The predicate of a concrete literal.
#[inline]
pub(super) fn predicate_of(terms: &Terms, literal: Literal) -> Option<&Predicate> {
    match terms.signature.meaning(literal.predicate(terms)?) {
        Meaning::Concrete(predicate) => Some(predicate),
        _ => None,
    }
}

/// The value that `term` denotes, if it is such a constant.
pub(super) fn value_of(terms: &Terms, term: Term) -> Option<&Value> {
    match terms.signature.meaning(terms.symbol(term)?) {
        Meaning::Value(value) => Some(value),
        _ => None,
    }
}

pub(super) struct Constraints {
    domains: Domains,
    budget: Budget,
    solver: Solver,
    unknowns: Map<Term, Variable>,
    /// How often the solver was asked.
    pub calls: u64,
}

impl Constraints {
    pub fn new(domains: &Domains, budget: &Budget) -> Self {
        let solver = Solver::new(domains);
        Self { domains: domains.clone(), budget: budget.clone(), solver, unknowns: Map::default(), calls: 0 }
    }

    /// Solves the conjunction of the concrete `literals`. A conflict lists places among them.
    pub fn solve(&mut self, terms: &Terms, literals: &[Literal]) -> Result<Outcome, Stop> {
        self.calls += 1;
        self.solver.clear();
        self.unknowns.clear();
        for (&literal, tag) in literals.iter().zip(0..) {
            if let Some(predicate) = predicate_of(terms, literal) {
                let arguments = terms.arguments(literal.left()).iter();
                let arguments: SmallVec<[_; 4]> = arguments.map(|&term| self.argument(terms, term)).collect();
                self.solver.assert(predicate, literal.is_positive(), &arguments, tag);
            }
        }
        self.solver.check(&self.budget)
    }

    fn argument<'a>(&mut self, terms: &'a Terms, term: Term) -> Argument<'a> {
        value_of(terms, term).map(Argument::Value).unwrap_or_else(|| {
            Argument::Variable(*self.unknowns.entry(term).or_insert_with(|| {
                let sort = terms.signature.concrete_sort(terms.sort(term));
                self.solver.variable(&sort.expect("a concrete predicate has arguments of concrete sorts"))
            }))
        })
    }

    pub fn have_solution(&mut self, terms: &Terms, literals: &[Literal]) -> Option<bool> {
        self.solve(terms, literals).ok()?.has_solution()
    }

    /// A minimal constraint within the conflict that [`Constraints::solve`] has just given.
    ///
    /// A long conflict is taken as it is. Shrinking takes a check for each literal, and seldom removes any.
    pub fn minimise(&self, conflict: &[u32]) -> Result<Vec<u32>, Stop> {
        const LONGEST: usize = 32;
        if conflict.len() > LONGEST { Ok(conflict.to_vec()) } else { self.solver.minimize(conflict, &self.budget) }
    }

    /// The solution that [`Constraints::solve`] has just found.
    pub fn solution(&self) -> Solution {
        Solution(self.unknowns.iter().map(|(&term, &variable)| (term, self.solver.value(variable))).collect())
    }

    /// Whether the concrete `literal` holds in `solution`, if that gives all its arguments a value.
    pub fn evaluate(&self, terms: &Terms, literal: Literal, solution: &Solution) -> Option<bool> {
        let values = terms.arguments(literal.left()).iter().map(|term| value_of(terms, *term).or(solution.0.get(term)));
        let values: SmallVec<[_; 4]> = values.collect::<Option<_>>()?;
        Some(self.domains.holds(predicate_of(terms, literal)?, &values) == literal.is_positive())
    }

    /// Whether the concrete `literal` is false, whatever values its arguments have.
    pub fn refutes(&mut self, terms: &Terms, literal: Literal) -> bool {
        self.evaluate(terms, literal, &Solution::default()).or_else(|| self.have_solution(terms, &[literal]))
            == Some(false)
    }
}

/// Values for terms.
#[derive(Clone, Debug, Default)]
pub(super) struct Solution(Map<Term, Value>);
