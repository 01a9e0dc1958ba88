//! The loop around the SAT solver.

use batsat::{BasicSolver, Lit, SolverInterface, lbool};
use indexmap::{IndexMap, IndexSet};

use super::super::circuit::{Circuit, Gate, Wire};
use super::super::error::Result;
use super::congruence::Model;
use super::domain;
use crate::concrete::Domains;
use crate::hash::{BuildHasher, Map};
use crate::logic::{Literal, Term, Terms};
use crate::run::Budget;

pub(crate) struct Ground<'a> {
    sat: BasicSolver,
    /// Positive, with the larger handle on the left.
    atoms: IndexMap<Literal, Lit, BuildHasher>,
    /// All terms and atoms, each after its arguments.
    universe: IndexSet<Term, BuildHasher>,
    trusts_solver: bool,
    domains: &'a Domains,
    budget: &'a Budget,
}

impl<'a> Ground<'a> {
    pub fn new(domains: &'a Domains, budget: &'a Budget) -> Self {
        let (mut sat, watched) = (BasicSolver::default(), budget.clone());
        sat.cb_mut().set_stop(move || watched.check().is_err());
        Self { sat, atoms: IndexMap::default(), universe: IndexSet::default(), trusts_solver: false, domains, budget }
    }

    /// Whether a conflict was used that only the prover's concrete-domain solver has found to be one.
    pub fn trusts_solver(&self) -> bool {
        self.trusts_solver
    }

    pub fn size(&self) -> usize {
        self.universe.len()
    }

    pub fn add(&mut self, terms: &Terms, clause: impl IntoIterator<Item = Literal>) {
        let mut clause = clause.into_iter().map(|literal| self.literal(terms, literal)).collect();
        self.sat.add_clause_reuse(&mut clause);
    }

    /// Makes `term` one of those that models speak of.
    pub fn mention(&mut self, terms: &Terms, term: Term) {
        if term != Term::TRUE && !self.universe.contains(&term) {
            terms.arguments(term).iter().for_each(|&argument| self.mention(terms, argument));
            self.universe.insert(term);
        }
    }

    fn literal(&mut self, terms: &Terms, literal: Literal) -> Lit {
        let [left, right] = literal.sides();
        let atom = Literal::equation(true, left.max(right), left.min(right));
        let known = self.atoms.get(&atom).copied().unwrap_or_else(|| {
            let new = Lit::new(self.sat.new_var_default(), true);
            if left == right {
                self.sat.add_clause_reuse(&mut vec![new]);
            }
            self.mention(terms, left);
            self.mention(terms, right);
            self.atoms.insert(atom, new);
            new
        });
        known ^ !literal.is_positive()
    }

    /// Adds formulas, with each quantified subformula as an atom of its own.
    pub fn assert(&mut self, terms: &Terms, circuit: &Circuit, wires: &[Wire]) {
        let mut outputs = Map::default();
        for &wire in wires {
            let output = self.output(terms, circuit, wire, &mut outputs);
            self.sat.add_clause_reuse(&mut vec![output]);
        }
    }

    fn output(&mut self, terms: &Terms, circuit: &Circuit, wire: Wire, outputs: &mut Map<u32, Lit>) -> Lit {
        if let Some(&output) = outputs.get(&wire.gate) {
            return output ^ wire.negated;
        }
        let output = match circuit.gate(wire) {
            &Gate::Atom(atom) => self.literal(terms, atom),
            _ => Lit::new(self.sat.new_var_default(), true),
        };
        let mut input = |&input: &Wire| self.output(terms, circuit, input, outputs);
        let clauses = match circuit.gate(wire) {
            Gate::Atom(_) | Gate::Exists(..) => Vec::new(),
            Gate::Any(inputs) => {
                let inputs: Vec<_> = inputs.iter().map(input).collect();
                inputs.iter().map(|&input| vec![output, !input]).chain([[&inputs[..], &[!output]].concat()]).collect()
            }
            Gate::Differ(one, other) => {
                let (one, other) = (input(one), input(other));
                let row = |a: bool, b: bool| vec![one ^ a, other ^ b, output ^ (a == b)];
                vec![row(false, false), row(false, true), row(true, false), row(true, true)]
            }
        };
        clauses.into_iter().for_each(|mut clause| _ = self.sat.add_clause_reuse(&mut clause));
        outputs.insert(wire.gate, output);
        output ^ wire.negated
    }

    /// `None` if the clauses are contradictory. Where the domain is only partly known, a model may be none in truth.
    pub fn model(&mut self, terms: &Terms) -> Result<Option<Model>> {
        loop {
            let answer = self.sat.solve_limited(&[]);
            self.budget.check()?;
            if answer == lbool::FALSE {
                return Ok(None);
            }
            let holds =
                |(&atom, &it): (&Literal, &Lit)| if self.sat.value_lit(it) == lbool::TRUE { atom } else { !atom };
            let literals: Vec<_> = self.atoms.iter().map(holds).collect();
            let (model, mut laws) = Model::new(terms, self.universe.iter().copied().collect(), &literals);
            if laws.is_empty()
                && let Some(conflict) = domain::conflict(terms, &model.universe, &literals, self.domains, self.budget)?
            {
                self.trusts_solver |= !conflict.is_confirmed;
                laws.push(conflict.literals.into_iter().map(|literal| !literal).collect());
            }
            let atoms = self.atoms.len();
            if laws.is_empty() {
                model.undecided_equations(terms).into_iter().for_each(|equation| _ = self.literal(terms, equation));
                if self.atoms.len() == atoms {
                    return Ok(Some(model));
                }
            }
            laws.into_iter().for_each(|law| self.add(terms, law));
        }
    }
}
