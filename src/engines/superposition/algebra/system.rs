//! Comparisons as constraints for the domains' solver.

use super::comparison::Comparison;
use super::laws::{Case, law};
use super::reading::Algebra;
use super::sum::Sum;
use crate::concrete::{
    self, Argument, Domains, Linear, Outcome, Predicate, Rational, Relation, Solver, Tag, Value, Variable,
};
use crate::hash::Map;
use crate::logic::{Literal, Sort, Term, Terms};
use crate::run::{Budget, Stop};

/// The tag of what holds by the meaning of an unknown such as `$to_int(t)`.
const LAW: Tag = Tag::MAX;

/// Making a conflict minimal takes quadratic time, and a long one is seldom much too long.
const LONGEST_MINIMISED: usize = 64;

/// What a system borrows from the search that it serves.
pub(in crate::engines::superposition) struct Calculator<'a> {
    pub terms: &'a mut Terms,
    pub algebra: &'a mut Algebra,
    pub budget: &'a Budget,
    pub work: &'a mut u64,
    /// How often the solver was asked.
    pub calls: &'a mut u64,
}

pub(in crate::engines::superposition) struct System {
    solver: Solver,
    variables: Map<Term, Variable>,
}

impl System {
    pub fn new(domains: &Domains) -> Self {
        Self { solver: Solver::new(domains), variables: Map::default() }
    }

    pub fn clear(&mut self) {
        self.solver.clear();
        self.variables.clear();
    }

    pub fn assert(&mut self, comparison: &Comparison, tag: Tag, search: &mut Calculator<'_>) {
        self.assert_any(&[vec![(comparison.sum.clone(), comparison.relation)]], tag, search);
    }

    /// Asserts `comparison` unless that gives a conflict, which it returns. Its unknowns must have been declared.
    pub fn assert_if_possible(
        &mut self,
        comparison: &Comparison,
        tag: Tag,
        search: &mut Calculator<'_>,
    ) -> Result<Option<Vec<Tag>>, Stop> {
        self.solver.push();
        self.assert(comparison, tag, search);
        let conflict = self.conflict(search)?;
        if conflict.is_some() {
            self.solver.pop_to(self.solver.level() - 1);
            self.conflict(search)?;
        }
        Ok(conflict)
    }

    pub fn assert_any(&mut self, cases: &[Case], tag: Tag, search: &mut Calculator<'_>) {
        cases.iter().flatten().for_each(|(sum, _)| self.declare(sum, search));
        let mut arguments = Vec::new();
        let mut test = |(sum, relation): &(Sum, Relation)| {
            let terms = (arguments.len()..).zip(sum.summands.iter().map(|summand| summand.1.clone())).collect();
            arguments.extend(sum.unknowns().map(|unknown| Argument::Variable(self.variables[&unknown])));
            Predicate::Linear(Linear { terms, relation: *relation, constant: -&sum.constant })
        };
        let test =
            Predicate::Or(cases.iter().map(|case| Predicate::And(case.iter().map(&mut test).collect())).collect());
        *search.work += 100 + 50 * arguments.len() as u64;
        self.solver.assert(&test, true, &arguments, tag);
    }

    /// Gives each unknown of `sum` a variable.
    pub fn declare(&mut self, sum: &Sum, search: &mut Calculator<'_>) {
        for unknown in sum.unknowns() {
            if !self.variables.contains_key(&unknown) {
                let sort =
                    if search.terms.sort(unknown) == Sort::INT { concrete::Sort::Int } else { concrete::Sort::Rat };
                self.variables.insert(unknown, self.solver.variable(&sort));
                if let Some(cases) = law(unknown, unknown, search.terms, search.algebra) {
                    self.assert_any(&cases, LAW, search);
                }
            }
        }
    }

    /// The tags of a minimal set of assertions without a solution, if there is one.
    pub fn conflict(&mut self, search: &mut Calculator<'_>) -> Result<Option<Vec<Tag>>, Stop> {
        Ok(if let Outcome::Conflict(tags) = self.solve(search)? { Some(tags) } else { None })
    }

    /// A conflict is minimal, unless it is long.
    pub fn solve(&mut self, search: &mut Calculator<'_>) -> Result<Outcome, Stop> {
        *search.calls += 1;
        *search.work += 100 + 20 * self.variables.len() as u64;
        let outcome = self.solver.check(search.budget)?;
        let Outcome::Conflict(tags) = outcome else { return Ok(outcome) };
        let is_short = tags.len() <= LONGEST_MINIMISED;
        *search.work += 200 * (tags.len() * tags.len().min(LONGEST_MINIMISED)) as u64;
        let minimal = if is_short { self.solver.minimize(&tags, search.budget)? } else { tags };
        Ok(Outcome::Conflict(minimal.into_iter().filter(|&tag| tag != LAW).collect()))
    }

    /// The value of `sum` in the solution just found. An unknown that no assertion has is zero.
    pub fn value(&self, sum: &Sum) -> Rational {
        sum.summands.iter().fold(sum.constant.clone(), |total, (unknown, coefficient)| {
            match self.variables.get(unknown).map(|&variable| self.solver.value(variable)) {
                Some(Value::Number(number)) => total + number * coefficient,
                _ => total,
            }
        })
    }
}

impl Calculator<'_> {
    /// Whether `term` is an operation of which the solver knows nothing, such as a product of unknowns.
    pub fn is_nonlinear(&mut self, term: Term) -> bool {
        super::operation(self.terms, term).is_some()
            && self.terms.sort(term) != Sort::BOOL
            && self.algebra.sum(self.terms, term) == term.into()
            && law(term, term, self.terms, self.algebra).is_none()
    }

    /// Whether the comparisons among `literals` have a common solution; `None` if the solver cannot tell.
    pub fn has_solution(&mut self, literals: &[Literal]) -> Option<bool> {
        let mut system = System::new(&Domains::default());
        for &literal in literals {
            if let Some(comparison) = self.algebra.comparison(self.terms, literal) {
                system.assert(&comparison, 0, self);
            }
        }
        *self.calls += 1;
        system.solver.check(self.budget).ok()?.has_solution()
    }
}
