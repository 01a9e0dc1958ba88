//! The SAT solver, under the run's budget.

use batsat::{Callbacks, Lit, SolverInterface, SolverOpts, lbool};

use crate::run::{Budget, Stop};

struct WithinBudget(Budget);

impl Callbacks for WithinBudget {
    fn stop(&self) -> bool {
        self.0.check().is_err()
    }
}

pub(super) struct Sat {
    solver: batsat::Solver<WithinBudget>,
    clause: Vec<Lit>,
}

impl Sat {
    pub fn new(budget: &Budget) -> Self {
        Self { solver: batsat::Solver::new(SolverOpts::default(), WithinBudget(budget.clone())), clause: Vec::new() }
    }

    /// A new variable. It is tried with the `preferred` value, or else with the one that it last had.
    pub fn variable(&mut self, preferred: Option<bool>) -> Lit {
        Lit::new(self.solver.new_var(preferred.map_or(lbool::UNDEF, lbool::new), true), true)
    }

    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(clause);
        self.solver.add_clause_reuse(&mut self.clause);
    }

    /// Whether the clauses have a model in which the assumptions hold.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<bool, Stop> {
        let answer = self.solver.solve_limited(assumptions);
        if answer == lbool::UNDEF {
            return Err(self.solver.cb().0.check().err().unwrap_or(Stop::Cancelled));
        }
        Ok(answer == lbool::TRUE)
    }

    /// Whether `literal` is true in the model just found.
    pub fn holds(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    /// Whether the failure just found needs this assumption.
    pub fn needs(&self, assumption: Lit) -> bool {
        self.solver.unsat_core_contains_var(assumption.var())
    }

    /// The propagations so far, as a measure of work.
    pub fn work(&self) -> u64 {
        self.solver.num_propagations()
    }
}
