//! The concrete clash rule: the constraints on the unknown values must have a solution.
//!
//! The graph keeps one. A new constraint that it meets costs nothing more, and one that it does not sends just the
//! connected constraints to the solver, whose conflict becomes the clash.

use smallvec::SmallVec;

use crate::concrete::{Argument, Outcome, Value, Variable};
use crate::hash::{Map, Set};
use crate::run::Verdict;
use crate::tableau::agenda::Task;
use crate::tableau::atom::{Atom, Lit, Term};
use crate::tableau::program::Test;
use crate::tableau::state::{Flow, Halt, Search};
use crate::tableau::values::Terms;

impl Search<'_> {
    /// The literal that says that the terms pass the test.
    pub(super) fn passes(&mut self, test: Test, mut terms: Terms) -> Lit {
        if test.predicate == Test::EQUAL.predicate {
            terms.sort_unstable();
            if terms[0] == terms[1] {
                return Lit::TRUE.signed(test.holds);
            }
        }
        if test.predicate == Test::TRUE.predicate || terms.iter().all(|term| matches!(term, Term::Constant(_))) {
            return Lit::TRUE.signed(self.passes_now(test, &terms));
        }
        self.values
            .lit_or_insert(test.predicate, terms, |number| self.trail.add_atom(Atom::Holds(number)))
            .signed(test.holds)
    }

    /// Whether the terms pass the test in the solution. Those that have no value yet do not.
    pub(super) fn passes_now(&self, test: Test, terms: &[Term]) -> bool {
        if test.predicate == Test::TRUE.predicate {
            return test.holds;
        }
        let solution = terms.iter().map(|&term| self.values.solution(term));
        let Some(mut constants) = solution.collect::<Option<SmallVec<[u32; 4]>>>() else { return false };
        let holds = if test.predicate == Test::EQUAL.predicate {
            constants[0] == constants[1]
        } else if test.predicate == Test::DISTINCT.predicate {
            constants.sort_unstable();
            constants.windows(2).all(|pair| pair[0] != pair[1])
        } else {
            let values: SmallVec<[&Value; 4]> = constants.iter().map(|&constant| self.values.value(constant)).collect();
            self.setup.domains.holds(&self.program.predicates[test.predicate as usize], &values)
        };
        holds == test.holds
    }

    fn constraint(&self, lit: Lit) -> (Test, &[Term]) {
        let Atom::Holds(number) = self.trail.atom(lit) else { return (Test::TRUE, &[]) };
        let (predicate, terms) = self.values.constraint(number);
        (Test { predicate, holds: lit.is_positive() }, terms)
    }

    pub(super) fn constrain(&mut self, number: u32, lit: Lit) {
        let (predicate, terms) = self.values.constraint(number);
        // No rule demands that some of a list be equal.
        if predicate != Test::DISTINCT.predicate || lit.is_positive() {
            let unknowns: SmallVec<[u32; 4]> = unknowns(terms).collect();
            unknowns.iter().for_each(|&unknown| self.values.constrain(unknown, lit));
            self.agenda.push(Task::Solve(unknowns[0]));
        }
    }

    /// Whether the solution would still be one if the unknown had this value, which no other term has.
    pub(super) fn could_take(&self, unknown: u32, value: &Value) -> bool {
        let value_of = |&term: &Term| match term == Term::Unknown(unknown) {
            true => Some(value),
            false => self.values.solution(term).map(|constant| self.values.value(constant)),
        };
        self.values.unknown(unknown).constraints.iter().map(|&lit| self.constraint(lit)).all(|(test, terms)| {
            let Some(predicate) = self.program.predicates.get(test.predicate as usize) else { return true };
            let values: Option<Vec<&Value>> = terms.iter().map(value_of).collect();
            values.is_some_and(|values| self.setup.domains.holds(predicate, &values) == test.holds)
        })
    }

    fn is_solved(&self, unknown: u32) -> bool {
        let unknown = self.values.unknown(unknown);
        let is_met = |(test, terms)| self.passes_now(test, terms);
        unknown.value.is_some() && unknown.constraints.iter().rev().all(|&lit| is_met(self.constraint(lit)))
    }

    pub(in crate::tableau) fn solve(&mut self, unknown: u32) -> Result<Flow, Halt> {
        if self.is_solved(unknown) {
            return Ok(Flow::Done);
        }
        let (unknowns, constraints) = self.component(unknown);
        let variables = self.load_solver(&unknowns, &constraints);
        self.counters.solver_calls += 1;
        self.counters.solved_constraints += constraints.len() as u64;
        match self.solver.check(self.setup.budget)? {
            Outcome::Satisfiable => {
                unknowns.iter().for_each(|unknown| self.assign(*unknown, &self.solver.value(variables[unknown])));
                Ok(Flow::Done)
            }
            Outcome::Conflict(tags) => {
                let lits: Vec<Lit> = tags.into_iter().map(|tag| constraints[tag as usize]).collect();
                Err(self.trail.refute(&lits).into())
            }
            Outcome::Unknown(reason) => Err(Verdict::GaveUp(reason).into()),
        }
    }

    pub(super) fn assign(&mut self, unknown: u32, value: &Value) {
        let constant = self.values.constant(value);
        if self.values.unknown(unknown).value != Some(constant) {
            self.values.assign(unknown, constant);
            if self.program.compares_values {
                self.revisit_paths_through(self.graph.find(self.values.unknown(unknown).owner, drop));
            }
        }
    }

    /// The unknowns that constraints connect with `start`, and those constraints.
    fn component(&self, start: u32) -> (Vec<u32>, Vec<Lit>) {
        let (mut found, mut constraints) = (vec![start], Vec::new());
        let (mut seen, mut seen_constraints) = (Set::from_iter([start]), Set::default());
        let mut next = 0;
        while let Some(&unknown) = found.get(next) {
            for &lit in self.values.unknown(unknown).constraints.iter().filter(|&&lit| seen_constraints.insert(lit)) {
                constraints.push(lit);
                found.extend(unknowns(self.constraint(lit).1).filter(|&other| seen.insert(other)));
            }
            next += 1;
        }
        (found, constraints)
    }

    fn load_solver(&mut self, unknowns: &[u32], constraints: &[Lit]) -> Map<u32, Variable> {
        let Self { solver, values, trail, program, .. } = self;
        solver.clear();
        let sort = |unknown| &program.data_role(values.unknown(unknown).role).sort;
        let variables: Map<u32, Variable> =
            unknowns.iter().map(|&unknown| (unknown, solver.variable(sort(unknown)))).collect();
        for (tag, &lit) in (0..).zip(constraints) {
            let Atom::Holds(number) = trail.atom(lit) else { continue };
            let (predicate, terms) = values.constraint(number);
            let argument = |term: &Term| match *term {
                Term::Constant(constant) => Argument::Value(values.value(constant)),
                Term::Unknown(unknown) => Argument::Variable(variables[&unknown]),
            };
            let arguments: SmallVec<[Argument; 4]> = terms.iter().map(argument).collect();
            match program.predicates.get(predicate as usize) {
                Some(predicate) => solver.assert(predicate, lit.is_positive(), &arguments, tag),
                None => solver.assert_distinct(&arguments, tag),
            }
        }
        variables
    }
}

fn unknowns(terms: &[Term]) -> impl Iterator<Item = u32> {
    terms.iter().filter_map(|&term| if let Term::Unknown(unknown) = term { Some(unknown) } else { None })
}
