//! The propositional problem that says: the flat clauses have a model with domains of these sizes.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, Var, lbool};

use super::flatten::{FlatClause, Problem};
use super::sorts::Domain;
use super::symmetry;
use crate::run::{Budget, Stop};

/// The most memory that one encoding may take, in bytes, roughly. It never takes more than an eighth of a limit.
const LARGEST: f64 = 6e8;
/// Costs in the schedule's units of work.
const PER_LITERAL: u64 = 4;
const PER_VARIABLE: u64 = 12;
const PER_PROPAGATION: u64 = 8;

/// Stops the solver with the budget, or after some conflicts.
struct Allowance {
    budget: Budget,
    conflicts: u64,
}

impl Callbacks for Allowance {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.conflicts = self.conflicts.saturating_sub(u64::from(kind == ClauseKind::Learnt));
    }

    fn stop(&self) -> bool {
        self.conflicts == 0 || self.budget.check().is_err()
    }
}

pub(super) enum Answer {
    Model,
    /// At least one of these domains has to grow.
    TooSmall(Vec<Domain>),
    NotYet,
}

/// The SAT variable `d` says that domain `d` has no further elements. Then come the rows of each relation.
pub(super) struct Encoding {
    pub sizes: Vec<usize>,
    solver: Solver<Allowance>,
    offsets: Vec<usize>,
    /// The next clause to instantiate, and the values of its variables in the next instance.
    next: usize,
    assignment: Vec<usize>,
    clause: Vec<Lit>,
    /// Done so far.
    pub work: u64,
}

fn literal(variable: usize, positive: bool) -> Lit {
    Lit::new(Var::unsafe_from_idx(variable as u32), positive)
}

impl Encoding {
    /// About how many bytes the encoding would take.
    pub fn cost(problem: &Problem, sizes: &[usize]) -> f64 {
        let tuples = |domains: &[Domain]| domains.iter().map(|&domain| sizes[domain] as f64).product::<f64>();
        let rows = problem.relations.iter().map(|relation| {
            let values = relation.columns.last().filter(|_| relation.is_function).map_or(0, |&domain| sizes[domain]);
            tuples(&relation.columns) * (120 + 20 * values) as f64
        });
        // The k-th of some twins, among n elements, makes the sorted tuples (n + k - 1) / k times as many.
        let instances = |clause: &FlatClause| {
            let factor = |(variable, &domain): (usize, &Domain)| {
                let rank = std::iter::successors(Some(variable), |&it| clause.twins[it]).count();
                (sizes[domain] + rank - 1) as f64 / rank as f64
            };
            clause.domains.iter().enumerate().map(factor).product::<f64>()
        };
        rows.chain(problem.clauses.iter().map(|it| instances(it) * (32 + 6 * it.literals.len()) as f64)).sum()
    }

    /// `None` if it would be too large. `candidates` are those of [`symmetry::candidates`].
    pub fn new(
        problem: &Problem,
        candidates: &[Vec<usize>],
        sizes: Vec<usize>,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        if Self::cost(problem, &sizes) > budget.outlook().bytes.map_or(LARGEST, |bytes| LARGEST.min(bytes as f64 / 8.0))
        {
            return Ok(None);
        }
        let mut offsets = vec![sizes.len()];
        for relation in &problem.relations {
            offsets.push(offsets[offsets.len() - 1] + relation.columns.iter().map(|&it| sizes[it]).product::<usize>());
        }
        let mut solver = Solver::new(SolverOpts::default(), Allowance { budget: budget.clone(), conflicts: 0 });
        let variables = offsets[offsets.len() - 1];
        (0..variables).for_each(|_| _ = solver.new_var_default());
        let work = PER_VARIABLE * variables as u64;
        let mut encoding = Self { sizes, solver, offsets, next: 0, assignment: Vec::new(), clause: Vec::new(), work };
        candidates.iter().enumerate().for_each(|(domain, functions)| encoding.order(problem, functions, domain));
        for (index, relation) in problem.relations.iter().enumerate().filter(|(_, relation)| relation.is_function) {
            encoding.function(index, relation.columns[relation.columns.len() - 1], budget)?;
        }
        Ok(Some(encoding))
    }

    fn add(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(literals);
        self.work += PER_LITERAL * (self.clause.len() as u64 + 2);
        self.solver.add_clause_reuse(&mut self.clause);
    }

    /// Each cell of the function has one value.
    fn function(&mut self, relation: usize, range: Domain, budget: &Budget) -> Result<(), Stop> {
        let size = self.sizes[range];
        for cell in (self.offsets[relation]..self.offsets[relation + 1]).step_by(size) {
            budget.check()?;
            self.add((cell..cell + size).map(|value| literal(value, true)).chain([literal(range, false)]));
            for (one, other) in (cell..cell + size).flat_map(|one| (cell..one).map(move |other| (one, other))) {
                self.add([literal(one, false), literal(other, false)]);
            }
        }
        Ok(())
    }

    /// Gives each of these constants an element of its own.
    pub fn separate(&mut self, constants: &[usize]) {
        for (value, &constant) in constants.iter().enumerate() {
            self.add([literal(self.offsets[constant] + value, true)]);
        }
    }

    fn order(&mut self, problem: &Problem, functions: &[usize], domain: Domain) {
        let (size, mut earlier, mut reach) = (self.sizes[domain], Vec::new(), 0);
        for cell in symmetry::cells(problem, functions, domain, size) {
            let first =
                self.offsets[cell.relation] + cell.arguments.iter().fold(0, |row, argument| (row + argument) * size);
            reach = reach.max(cell.met) + 1;
            if reach <= size {
                self.add((first..first + reach).map(|value| literal(value, true)));
            }
            for value in cell.met + 1..size {
                self.add(
                    earlier
                        .iter()
                        .map(|&it: &usize| literal(it + value - 1, true))
                        .chain([literal(first + value, false)]),
                );
            }
            earlier.push(first);
        }
    }

    /// Goes on until there is an answer, or [`Encoding::work`] has reached `limit`.
    pub fn advance(&mut self, problem: &Problem, limit: u64, budget: &Budget) -> Result<Answer, Stop> {
        while let Some(clause) = problem.clauses.get(self.next).filter(|_| self.solver.is_ok()) {
            budget.check()?;
            if self.work >= limit {
                return Ok(Answer::NotYet);
            }
            self.instantiate(problem, clause);
        }
        let closed: Vec<_> = (0..self.sizes.len()).map(|domain| literal(domain, true)).collect();
        while self.work < limit {
            let (propagations, conflicts) = (self.solver.num_propagations(), self.solver.num_conflicts());
            // A propagation visits the clauses that watch its literal.
            let per_propagation =
                PER_PROPAGATION + self.solver.num_clauses() / u64::from(self.solver.num_vars() + 1) / 2;
            let per_conflict = per_propagation * (propagations / (conflicts + 1) + 1);
            self.solver.cb_mut().conflicts = ((limit - self.work) / per_conflict).clamp(100, 100 + conflicts);
            let answer = self.solver.solve_limited(&closed);
            budget.check()?;
            self.work += per_propagation * (self.solver.num_propagations() - propagations + 1);
            if answer == lbool::TRUE {
                return Ok(Answer::Model);
            } else if answer == lbool::FALSE {
                let is_needed = |&domain: &Domain| self.solver.unsat_core_contains_var(closed[domain].var());
                return Ok(Answer::TooSmall((0..closed.len()).filter(is_needed).collect()));
            }
        }
        Ok(Answer::NotYet)
    }

    /// Adds the next instance of `clause`.
    fn instantiate(&mut self, problem: &Problem, clause: &FlatClause) {
        self.assignment.resize(clause.domains.len(), 0);
        self.work += PER_LITERAL * (clause.literals.len() as u64 + 2);
        self.clause.clear();
        let mut is_true = false;
        for flat in &clause.literals {
            let values = flat.variables.iter().map(|&variable| self.assignment[variable]);
            match flat.relation {
                Some(relation) => {
                    let columns = problem.relations[relation].columns.iter().zip(values);
                    let row = columns.fold(0, |row, (&domain, value)| row * self.sizes[domain] + value);
                    self.clause.push(literal(self.offsets[relation] + row, flat.positive));
                }
                None => is_true |= self.assignment[flat.variables[0]] == self.assignment[flat.variables[1]],
            }
        }
        if !is_true {
            self.solver.add_clause_reuse(&mut self.clause);
        }
        self.step(clause);
    }

    /// Goes to the next assignment in which no variable is below its twin, or else to the next clause.
    fn step(&mut self, clause: &FlatClause) {
        let can_grow = |&variable: &usize| self.assignment[variable] + 1 < self.sizes[clause.domains[variable]];
        let Some(grown) = (0..clause.domains.len()).find(can_grow) else {
            self.assignment.clear();
            self.next += 1;
            return;
        };
        self.assignment[grown] += 1;
        for variable in (0..grown).rev() {
            self.assignment[variable] = clause.twins[variable].map_or(0, |twin| self.assignment[twin]);
        }
    }

    /// In the model just found, whether each row of `relation` holds.
    pub fn rows(&self, relation: usize) -> Vec<bool> {
        (self.offsets[relation]..self.offsets[relation + 1])
            .map(|row| self.solver.value_lit(literal(row, true)) == lbool::TRUE)
            .collect()
    }
}
