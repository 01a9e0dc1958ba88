//! The concrete clash rule: the constraints on the unknown values must have a solution.
//!
//! The graph keeps one. A new constraint that it meets costs nothing more, and one that it does not sends the
//! constraints near it to the solver, and then all that are connected. A conflict of those becomes the clash.

use smallvec::SmallVec;

use crate::concrete::{Argument, Outcome, Predicate, Value, Variable};
use crate::engines::tableau::agenda::Task;
use crate::engines::tableau::atom::{Atom, Lit, Term};
use crate::engines::tableau::program::Test;
use crate::engines::tableau::state::{Flow, Halt, Search};
use crate::engines::tableau::values::{Terms, Unknown};
use crate::hash::{Map, Set};
use crate::run::{Stop, Verdict};

/// Some unknowns, and the constraints on them. Other unknowns in those keep their values.
struct Cluster {
    unknowns: Vec<u32>,
    constraints: Vec<Lit>,
    /// Whether there are no such others, so that a conflict is a clash.
    is_whole: bool,
}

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
        if test.predicate == Test::EQUAL.predicate {
            (constants[0] == constants[1]) == test.holds
        } else if test.predicate == Test::DISTINCT.predicate {
            constants.sort_unstable();
            constants.windows(2).all(|pair| pair[0] != pair[1]) == test.holds
        } else {
            let values: SmallVec<[&Value; 4]> = constants.iter().map(|&constant| self.values.value(constant)).collect();
            self.admits(test, &values)
        }
    }

    /// For any test but [`Test::DISTINCT`].
    pub(super) fn admits(&self, test: Test, values: &[&Value]) -> bool {
        self.setup.domains.holds(&self.program.predicates[test.predicate as usize], values) == test.holds
    }

    fn constraint(&self, lit: Lit) -> (Test, &[Term]) {
        let Atom::Holds(number) = self.trail.atom(lit) else { return (Test::TRUE, &[]) };
        let (predicate, terms) = self.values.constraint(number);
        (Test { predicate, holds: lit.is_positive() }, terms)
    }

    pub(super) fn constrain(&mut self, number: u32, lit: Lit) {
        let (predicate, terms) = self.values.constraint(number);
        // No rule asserts the negation of `DISTINCT`, so there is no constraint to add for it.
        if predicate != Test::DISTINCT.predicate || lit.is_positive() {
            let unknowns: SmallVec<[u32; 4]> = unknowns(terms).collect();
            unknowns.iter().for_each(|&unknown| self.values.constrain(unknown, lit));
            // Any of them will do, and one value can be tied to very many others.
            let freest = unknowns.into_iter().min_by_key(|&unknown| self.values.unknown(unknown).constraints.len());
            freest.into_iter().for_each(|unknown| self.agenda.push(Task::Solve(unknown)));
        }
    }

    /// The tests on the unknown alone, with their literals.
    pub(super) fn own_tests(&self, unknown: u32) -> SmallVec<[(Test, Lit); 2]> {
        let constraints = self.values.unknown(unknown).constraints.iter().map(|&lit| (self.constraint(lit), lit));
        constraints.filter(|((_, terms), _)| terms.len() == 1).map(|((test, _), lit)| (test, lit)).collect()
    }

    /// Up to `wanted` constants that pass those tests.
    pub(super) fn examples(&mut self, unknown: u32, wanted: usize) -> Result<Vec<u32>, Stop> {
        let constraints = self.own_tests(unknown).into_iter().map(|(_, lit)| lit).collect();
        let variables = self.load_solver(&Cluster { unknowns: vec![unknown], constraints, is_whole: false });
        if self.solver.check(self.setup.budget)? != Outcome::Satisfiable {
            return Ok(Vec::new());
        }
        let examples = self.solver.examples(variables[&unknown], wanted, self.setup.budget)?;
        Ok(examples.iter().map(|value| self.values.constant(value)).collect())
    }

    fn is_solved(&self, unknown: u32) -> bool {
        let unknown = self.values.unknown(unknown);
        let is_met = |(test, terms)| self.passes_now(test, terms);
        unknown.value.is_some() && unknown.constraints.iter().rev().all(|&lit| is_met(self.constraint(lit)))
    }

    pub(in crate::engines::tableau) fn solve(&mut self, unknown: u32) -> Result<Flow, Halt> {
        if self.is_solved(unknown) {
            return Ok(Flow::Done);
        }
        let mut cluster = self.cluster(&[unknown], self.setup.techniques.nearby_constraints);
        let mut outcome = self.solve_cluster(&cluster, &[])?;
        if outcome != Outcome::Satisfiable && !cluster.is_whole {
            cluster = self.cluster(&[unknown], usize::MAX);
            outcome = self.solve_cluster(&cluster, &[])?;
        }
        match outcome {
            Outcome::Satisfiable => Ok(Flow::Done),
            Outcome::Conflict(tags) => {
                let lits: Vec<Lit> = tags.into_iter().map(|tag| cluster.constraints[tag as usize]).collect();
                Err(self.trail.refute(&lits).into())
            }
            Outcome::Unknown(reason) => Err(Verdict::GaveUp(reason).into()),
        }
    }

    /// Changes to a solution in which these unknowns have these constants, if one is near.
    pub(super) fn try_assigning(&mut self, pins: &[(u32, u32)]) -> Result<bool, Stop> {
        let mark = self.values.mark();
        pins.iter().for_each(|&(unknown, constant)| self.values.assign(unknown, constant));
        let is_solution = pins.iter().all(|&(unknown, _)| self.is_solved(unknown));
        self.values.undo_to(mark);
        if is_solution {
            pins.iter().for_each(|&(unknown, constant)| self.assign(unknown, constant));
            return Ok(true);
        }
        let pinned: SmallVec<[u32; 2]> = pins.iter().map(|pin| pin.0).collect();
        let cluster = self.cluster(&pinned, self.setup.techniques.nearby_constraints);
        Ok(cluster.unknowns.len() > pinned.len() && self.solve_cluster(&cluster, pins)? == Outcome::Satisfiable)
    }

    /// Adopts the solution, if there is one.
    fn solve_cluster(&mut self, cluster: &Cluster, pins: &[(u32, u32)]) -> Result<Outcome, Stop> {
        let variables = self.load_solver(cluster);
        for (unknown, constant) in pins {
            let pair = [Argument::Variable(variables[unknown]), Argument::Value(self.values.value(*constant))];
            self.solver.assert(&Predicate::Equal(0, 1), true, &pair, 0);
        }
        self.counters.solver_calls += 1;
        self.counters.solved_constraints += cluster.constraints.len() as u64;
        let outcome = self.solver.check(self.setup.budget)?;
        for unknown in cluster.unknowns.iter().filter(|_| outcome == Outcome::Satisfiable) {
            let constant = self.values.constant(&self.solver.value(variables[unknown]));
            self.assign(*unknown, constant);
        }
        Ok(outcome)
    }

    fn assign(&mut self, unknown: u32, constant: u32) {
        if self.values.unknown(unknown).value != Some(constant) {
            self.values.assign(unknown, constant);
            if self.program.compares_values {
                self.revisit_paths_through(self.graph.find(self.values.unknown(unknown).owner, drop));
            }
        }
    }

    /// Grows from `start` along constraints, as far as `most` of those allow. An unknown that lacks a value always joins.
    fn cluster(&self, start: &[u32], most: usize) -> Cluster {
        let (mut seen, mut seen_constraints) = (Set::default(), Set::default());
        let first = start.iter().copied().filter(|&unknown| seen.insert(unknown)).collect();
        let (mut cluster, mut next) = (Cluster { unknowns: first, constraints: Vec::new(), is_whole: true }, 0);
        while let Some(&unknown) = cluster.unknowns.get(next) {
            for &lit in self.values.unknown(unknown).constraints.iter().filter(|&&lit| seen_constraints.insert(lit)) {
                cluster.constraints.push(lit);
                for other in unknowns(self.constraint(lit).1).filter(|&other| seen.insert(other)) {
                    let Unknown { value, constraints, .. } = self.values.unknown(other);
                    match value.is_none()
                        || cluster.constraints.len() + cluster.unknowns.len() + constraints.len() <= most
                    {
                        true => cluster.unknowns.push(other),
                        false => cluster.is_whole = false,
                    }
                }
            }
            next += 1;
        }
        cluster
    }

    fn load_solver(&mut self, cluster: &Cluster) -> Map<u32, Variable> {
        let Self { solver, values, trail, program, .. } = self;
        solver.clear();
        let sort = |unknown| &program.data_role(values.unknown(unknown).role).sort;
        let variables: Map<u32, Variable> =
            cluster.unknowns.iter().map(|&unknown| (unknown, solver.variable(sort(unknown)))).collect();
        for (tag, &lit) in (0..).zip(&cluster.constraints) {
            let Atom::Holds(number) = trail.atom(lit) else { continue };
            let (predicate, terms) = values.constraint(number);
            let argument = |&term: &Term| match term {
                Term::Unknown(unknown) if variables.contains_key(&unknown) => Argument::Variable(variables[&unknown]),
                _ => Argument::Value(values.value(values.solution(term).expect("what has no value is in the cluster"))),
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
