//! Comparisons as constraints for the domains' solver.

use super::algebra::operation;
use super::comparison::Comparison;
use super::laws::{Case, law};
use super::sum::Sum;
use crate::concrete::{
    self, Argument, Domains, Linear, Outcome, Predicate, Rational, Relation, Solver, Tag, Value, Variable,
};
use crate::hash::Map;
use crate::logic::{Literal, Sort, Term, Terms};
use crate::run::Stop;
use crate::saturation::state::State;
use crate::syntax::tptp::arithmetic::is_numeric;

/// The tag of what holds by the meaning of an unknown such as `$to_int(t)`.
const LAW: Tag = Tag::MAX;

pub(super) struct System {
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

    pub fn assert(&mut self, comparison: &Comparison, tag: Tag, state: &mut State) {
        self.assert_any(&[vec![(comparison.sum.clone(), comparison.relation)]], tag, state);
    }

    /// Asserts `comparison` unless that gives a conflict, which it returns. Its unknowns must have been declared.
    pub fn assert_if_possible(
        &mut self,
        comparison: &Comparison,
        tag: Tag,
        state: &mut State,
    ) -> Result<Option<Vec<Tag>>, Stop> {
        self.solver.push();
        self.assert(comparison, tag, state);
        let conflict = self.conflict(state)?;
        if conflict.is_some() {
            self.solver.pop_to(self.solver.level() - 1);
            self.conflict(state)?;
        }
        Ok(conflict)
    }

    fn assert_any(&mut self, cases: &[Case], tag: Tag, state: &mut State) {
        cases.iter().flatten().for_each(|(sum, _)| self.declare(sum, state));
        let mut arguments = Vec::new();
        let mut test = |(sum, relation): &(Sum, Relation)| {
            let terms = (arguments.len()..).zip(sum.summands.iter().map(|summand| summand.1.clone())).collect();
            arguments.extend(sum.unknowns().map(|unknown| Argument::Variable(self.variables[&unknown])));
            Predicate::Linear(Linear { terms, relation: *relation, constant: -&sum.constant })
        };
        let test =
            Predicate::Or(cases.iter().map(|case| Predicate::And(case.iter().map(&mut test).collect())).collect());
        state.work += 100 + 50 * arguments.len() as u64;
        self.solver.assert(&test, true, &arguments, tag);
    }

    /// Gives each unknown of `sum` a variable.
    pub fn declare(&mut self, sum: &Sum, state: &mut State) {
        for unknown in sum.unknowns() {
            if !self.variables.contains_key(&unknown) {
                let sort =
                    if state.terms.sort(unknown) == Sort::INT { concrete::Sort::Int } else { concrete::Sort::Rat };
                self.variables.insert(unknown, self.solver.variable(&sort));
                if let Some(cases) = law(unknown, unknown, state) {
                    self.assert_any(&cases, LAW, state);
                }
            }
        }
    }

    /// The tags of a minimal set of assertions without a solution, if there is one.
    pub fn conflict(&mut self, state: &mut State) -> Result<Option<Vec<Tag>>, Stop> {
        state.constraints.calls += 1;
        state.work += 100 + 20 * self.variables.len() as u64;
        let Outcome::Conflict(tags) = self.solver.check(&state.budget)? else { return Ok(None) };
        state.work += 200 * tags.len().pow(2) as u64;
        let minimal = self.solver.minimize(&tags, &state.budget)?;
        Ok(Some(minimal.into_iter().filter(|&tag| tag != LAW).collect()))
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

pub(in crate::saturation) fn is_comparison(terms: &Terms, literal: Literal) -> bool {
    if literal.is_equation() {
        is_numeric(terms.sort(literal.left()))
    } else {
        operation(terms, literal.left()).is_some()
    }
}

/// Whether the comparisons among `literals` have a common solution; `None` if the solver cannot tell.
pub(in crate::saturation) fn have_solution(literals: &[Literal], state: &mut State) -> Option<bool> {
    let mut system = System::new(&Domains::default());
    for &literal in literals {
        if let Some(comparison) = state.algebra.comparison(&mut state.terms, literal) {
            system.assert(&comparison, 0, state);
        }
    }
    state.constraints.calls += 1;
    system.solver.check(&state.budget).ok()?.has_solution()
}
