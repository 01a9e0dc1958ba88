//! Splitting of flat clauses, so that each piece has few variables.
//!
//! `C[X, Y] | D[Y, Z]` becomes `C[X, Y] | s(Y)` and `~s(Y) | D[Y, Z]`. The variable with the fewest neighbours goes first.

use std::collections::BTreeSet;

use super::flatten::{Flat, FlatClause, Problem, Relation};
use super::sorts::Domain;
use super::symmetry;
use crate::hash::Map;
use crate::run::{Budget, Stop};

/// Also renumbers the variables of each clause densely.
pub(super) fn split(problem: &mut Problem, budget: &Budget) -> Result<(), Stop> {
    for FlatClause { literals, domains, .. } in std::mem::take(&mut problem.clauses) {
        let mut graph = Graph::new(literals, domains.len());
        while let Some(piece) = graph.cut(&domains, &mut problem.relations) {
            budget.check()?;
            problem.clauses.push(renumbered(piece, &domains));
        }
        problem.clauses.push(renumbered(graph.literals.into_iter().flatten().collect(), &domains));
    }
    Ok(())
}

/// The literals that are left of a clause, and which of its variables share a literal.
struct Graph {
    literals: Vec<Option<Flat>>,
    occurrences: Vec<Vec<usize>>,
    /// Each variable is its own neighbour.
    neighbours: Vec<BTreeSet<usize>>,
    /// The variables that are left, by their numbers of neighbours.
    by_degree: BTreeSet<(usize, usize)>,
}

impl Graph {
    fn new(literals: Vec<Flat>, variables: usize) -> Self {
        let (occurrences, neighbours) = (vec![Vec::new(); variables], vec![BTreeSet::new(); variables]);
        let mut graph = Self { literals: Vec::new(), occurrences, neighbours, by_degree: BTreeSet::new() };
        literals.into_iter().for_each(|literal| graph.add(literal, &BTreeSet::new()));
        graph
    }

    /// Adds `literal`, whose variables lose the neighbours that are `gone`.
    fn add(&mut self, literal: Flat, gone: &BTreeSet<usize>) {
        for &variable in &literal.variables {
            let neighbours = &mut self.neighbours[variable];
            self.by_degree.remove(&(neighbours.len(), variable));
            gone.iter().for_each(|other| _ = neighbours.remove(other));
            neighbours.extend(&literal.variables);
            self.by_degree.insert((neighbours.len(), variable));
            self.occurrences[variable].push(self.literals.len());
        }
        self.literals.push(Some(literal));
    }

    /// Takes off a piece that has fewer variables than the clause, and leaves a literal in its place.
    fn cut(&mut self, domains: &[Domain], relations: &mut Vec<Relation>) -> Option<Vec<Flat>> {
        let &(_, variable) = self.by_degree.first().filter(|&&(degree, _)| degree < self.by_degree.len())?;
        let around = &self.neighbours[variable];
        let is_inner = |other: &usize| self.neighbours[*other].is_subset(around);
        let (inner, border): (BTreeSet<usize>, BTreeSet<usize>) = around.iter().copied().partition(is_inner);
        let mut piece = Vec::new();
        for &variable in &inner {
            self.by_degree.remove(&(self.neighbours[variable].len(), variable));
            piece.extend(self.occurrences[variable].iter().filter_map(|&at| self.literals[at].take()));
        }
        let link =
            Flat { relation: Some(relations.len()), positive: true, variables: border.iter().copied().collect() };
        relations.push(Relation {
            columns: border.iter().map(|&it| domains[it]).collect(),
            is_function: false,
            symbol: None,
        });
        self.add(Flat { positive: false, ..link.clone() }, &inner);
        piece.push(link);
        Some(piece)
    }
}

fn renumbered(mut literals: Vec<Flat>, old: &[Domain]) -> FlatClause {
    let (mut numbers, mut domains) = (Map::default(), Vec::new());
    for variable in literals.iter_mut().flat_map(|literal| &mut literal.variables) {
        *variable = *numbers.entry(*variable).or_insert_with(|| {
            domains.push(old[*variable]);
            domains.len() - 1
        });
    }
    FlatClause { twins: symmetry::twins(&literals, &domains), literals, domains }
}
