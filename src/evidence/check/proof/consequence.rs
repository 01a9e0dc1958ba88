//! Decides, within bounds, whether a line follows from its parents.
//!
//! The line is denied, with its variables as constants. Searches then propose substitutions for the parents, until the
//! instances contradict the denial. A search can be wrong in any way it likes: only [`Ground`] has to be right.

use std::cell::OnceCell;

use super::circuit::{Circuit, Wire};
use super::error::Result;
use super::flatten::flatten;
use super::ground::{Ground, follows_by_counting};
use super::search::{self, Trial};
use crate::concrete::Domains;
use crate::hash::Map;
use crate::logic::{Formula, Literal, Term, Terms};
use crate::run::Budget;

/// A line that has been checked.
pub(super) struct Premise {
    pub formula: Formula,
    clause: Option<Vec<Literal>>,
    is_definition: bool,
    /// The formula, and the same without the universal quantifiers at its top.
    wires: OnceCell<[Wire; 2]>,
}

impl Premise {
    pub fn new(formula: Formula, is_definition: bool) -> Self {
        Self { clause: formula.as_clause(), formula, is_definition, wires: OnceCell::new() }
    }
}

pub(super) struct Judge<'a> {
    pub circuit: Circuit,
    /// How many steps have relied on the prover's concrete-domain solver.
    pub trusted: usize,
    domains: &'a Domains,
    budget: &'a Budget,
}

impl<'a> Judge<'a> {
    pub fn new(domains: &'a Domains, budget: &'a Budget) -> Self {
        Self { circuit: Circuit::new(), trusted: 0, domains, budget }
    }

    /// Whether the closed `formula` could be shown to follow from `parents`.
    pub fn follows(&mut self, terms: &mut Terms, parents: &[&Premise], formula: &Formula) -> Result<bool> {
        let conclusion = formula.as_clause();
        if let Some(clause) = conclusion.as_deref().filter(|_| parents.iter().any(|parent| parent.is_definition)) {
            let parents: Vec<_> = parents.iter().map(|parent| &parent.formula).collect();
            if let Some(is_confirmed) = follows_by_counting(terms, &parents, clause, (self.domains, self.budget))? {
                self.trusted += usize::from(!is_confirmed);
                return Ok(true);
            }
        }
        if self.follows_as_written(terms, parents, formula, conclusion.as_deref())? {
            return Ok(true);
        }
        let formulas = parents.iter().filter(|parent| parent.clause.is_none());
        let mut wires: Vec<_> = formulas.map(|parent| self.wires(terms, parent)[0]).collect();
        if conclusion.is_none() {
            wires.insert(0, !self.circuit.formula(terms, formula, &Map::default()));
        }
        let mut clauses: Vec<_> = parents.iter().filter_map(|parent| parent.clause.clone()).collect();
        clauses.extend(flatten(terms, &self.circuit, &wires));
        let mut trial =
            Trial::new(terms, &clauses, conclusion.as_deref().unwrap_or_default(), self.domains, self.budget);
        let follows = search::refute(&mut trial)?;
        self.trusted += usize::from(trial.trusts_solver());
        Ok(follows)
    }

    /// Whether the matrix of `formula` follows from `matrix`, with the same variables.
    pub fn implies_matrix(&mut self, terms: &mut Terms, matrix: Wire, formula: &Formula) -> Result<bool> {
        let denial = !self.circuit.formula(terms, formula.matrix(), &Map::default());
        self.contradict(terms, Ground::new(self.domains, self.budget), &[matrix, denial])
    }

    /// Tries each parent with its variables as they are, and quantified subformulas as if they were atoms.
    fn follows_as_written(
        &mut self,
        terms: &mut Terms,
        parents: &[&Premise],
        formula: &Formula,
        clause: Option<&[Literal]>,
    ) -> Result<bool> {
        let (mut ground, mut wires) = (Ground::new(self.domains, self.budget), Vec::new());
        let mut defined: Map<Term, Wire> = Map::default();
        let only_clauses = clause.is_some() && parents.iter().all(|parent| parent.clause.is_some());
        for parent in parents {
            match &parent.clause {
                Some(literals) if only_clauses => ground.add(terms, literals.iter().copied()),
                _ => wires.extend(self.wires(terms, parent)),
            }
            if let (Formula::Iff(sides), true) = (parent.formula.matrix(), parent.is_definition)
                && let [Formula::Atom(head), body] = &**sides
            {
                defined.insert(*head, self.circuit.formula(terms, body, &defined));
            }
        }
        match clause {
            Some(literals) if only_clauses => literals.iter().for_each(|&literal| ground.add(terms, [!literal])),
            _ => {
                for defined in [&defined, &Map::default()].into_iter().take(if defined.is_empty() { 1 } else { 2 }) {
                    wires.extend([formula, formula.matrix()].map(|form| !self.circuit.formula(terms, form, defined)));
                }
            }
        }
        self.contradict(terms, ground, &wires)
    }

    fn wires(&mut self, terms: &Terms, premise: &Premise) -> [Wire; 2] {
        let forms = [&premise.formula, premise.formula.matrix()];
        *premise.wires.get_or_init(|| forms.map(|form| self.circuit.formula(terms, form, &Map::default())))
    }

    fn contradict(&mut self, terms: &mut Terms, mut ground: Ground<'_>, wires: &[Wire]) -> Result<bool> {
        if self.circuit.clash(wires) {
            return Ok(true);
        }
        ground.assert(terms, &self.circuit, wires);
        let is_refuted = ground.model(terms)?.is_none();
        self.trusted += usize::from(is_refuted && ground.trusts_solver());
        Ok(is_refuted)
    }
}
