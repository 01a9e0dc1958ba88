//! Evaluates clauses in a structure, with no use of how the structure was found.

use std::collections::BTreeSet;

use crate::hash::Map;
use crate::logic::{Clause, Literal, Structure, Term, Terms};
use crate::run::{Budget, Stop};

pub(super) fn satisfies(
    terms: &Terms,
    structure: &Structure,
    clauses: &[Clause],
    budget: &Budget,
) -> Result<bool, Stop> {
    for clause in clauses {
        let mut search = Search::new(terms, structure, &clause.literals, budget);
        if search.reasons(0)?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A search for an assignment that makes a clause false.
struct Search<'a> {
    terms: &'a Terms,
    structure: &'a Structure,
    variables: Vec<Term>,
    positions: Map<Term, usize>,
    /// At `n`, the literals that the first `n` variables settle, each with its variables.
    settled: Vec<Vec<(Literal, BTreeSet<usize>)>>,
    values: Vec<usize>,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    fn new(terms: &'a Terms, structure: &'a Structure, clause: &[Literal], budget: &'a Budget) -> Self {
        let (mut variables, mut positions, mut settled) = (Vec::new(), Map::default(), vec![Vec::new()]);
        // Relations are mostly sparse, so negative literals rule out the most.
        let (negative, positive): (Vec<Literal>, Vec<Literal>) =
            clause.iter().partition(|literal| !literal.is_positive());
        for literal in negative.into_iter().chain(positive) {
            let mut own = BTreeSet::new();
            for side in literal.sides() {
                terms.for_each_subterm(side, &mut |part| {
                    if part.is_variable() {
                        own.insert(*positions.entry(part).or_insert(variables.len()));
                        variables.resize(positions.len(), part);
                    }
                });
            }
            settled.resize(variables.len() + 1, Vec::new());
            settled[own.last().map_or(0, |last| last + 1)].push((literal, own));
        }
        Self { terms, structure, values: vec![0; variables.len()], variables, positions, settled, budget }
    }

    /// Some of the first `depth` variables whose values alone make the clause true; `None` if it can be false.
    fn reasons(&mut self, depth: usize) -> Result<Option<BTreeSet<usize>>, Stop> {
        self.budget.check()?;
        let value = |term| self.structure.value(self.terms, term, &|variable| self.values[self.positions[&variable]]);
        let is_true = |literal: Literal| (value(literal.left()) == value(literal.right())) == literal.is_positive();
        if let Some((_, variables)) = self.settled[depth].iter().find(|(literal, _)| is_true(*literal)) {
            return Ok(Some(variables.clone()));
        }
        let Some(&variable) = self.variables.get(depth) else { return Ok(None) };
        let mut all = BTreeSet::new();
        for element in 0..self.structure.size(self.terms.sort(variable)) {
            self.values[depth] = element;
            let Some(mut reasons) = self.reasons(depth + 1)? else { return Ok(None) };
            if !reasons.remove(&depth) {
                return Ok(Some(reasons));
            }
            all.append(&mut reasons);
        }
        Ok(Some(all))
    }
}
