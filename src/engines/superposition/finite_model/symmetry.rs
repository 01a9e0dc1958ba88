//! Symmetry breaking: the elements of a domain are numbered in the order in which a fixed list of terms meets them,
//! and variables that a clause treats alike take their values in one order only.

use super::flatten::{Flat, Problem};
use super::sorts::Domain;

/// So many cells for each element of the domain are put in order; later ones are seldom the first to meet an element.
const CELLS_PER_ELEMENT: usize = 4;

/// The value of a function at some arguments.
pub(super) struct Cell {
    pub relation: usize,
    pub arguments: Vec<usize>,
    /// The elements below this may have been met as arguments, here or earlier.
    pub met: usize,
}

/// The constants of `domain`, and then its operations by their largest argument.
///
/// Any model can be renumbered so that a cell has a value above `met` only if an earlier cell has the one before it.
pub(super) fn cells(problem: &Problem, candidates: &[usize], domain: Domain, size: usize) -> Vec<Cell> {
    let arity = |relation: usize| problem.relations[relation].columns.len() - 1;
    let is_own = |&&relation: &&usize| problem.relations[relation].columns.iter().all(|&column| column == domain);
    let (constants, operations): (Vec<usize>, Vec<usize>) =
        candidates.iter().filter(is_own).partition(|&&it| arity(it) == 0);
    let constants = constants.into_iter().map(|relation| Cell { relation, arguments: Vec::new(), met: 0 });
    let applications =
        (0..size).flat_map(|largest| {
            let cell = move |relation: usize, other: usize, first: bool| {
                let mut arguments = vec![if first { other } else { largest }; arity(relation)];
                arguments[0] = if first { largest } else { other };
                Cell { relation, arguments, met: largest + 1 }
            };
            let diagonal = operations.iter().map(move |&relation| cell(relation, largest, true));
            let wide = operations.iter().filter(move |&&relation| arity(relation) > 1);
            diagonal.chain(wide.flat_map(move |&it| {
                (0..largest).flat_map(move |other| [cell(it, other, true), cell(it, other, false)])
            }))
        });
    constants.chain(applications).take(CELLS_PER_ELEMENT * size + 16).collect()
}

/// By domain: the functions into it, the most used first.
pub(super) fn candidates(problem: &Problem, domains: usize) -> Vec<Vec<usize>> {
    let mut uses = vec![0usize; problem.relations.len()];
    problem
        .clauses
        .iter()
        .flat_map(|clause| &clause.literals)
        .filter_map(|it| it.relation)
        .for_each(|it| uses[it] += 1);
    let mut functions: Vec<_> = (0..uses.len()).filter(|&relation| problem.relations[relation].is_function).collect();
    functions
        .sort_by_key(|&relation| (problem.relations[relation].symbol.is_none(), std::cmp::Reverse(uses[relation])));
    let mut candidates = vec![Vec::new(); domains];
    for function in functions {
        problem.relations[function].columns.last().into_iter().for_each(|&domain| candidates[domain].push(function));
    }
    candidates
}

/// A clause with more variables has too many instances for any domain of two elements or more.
const MOST_VARIABLES: usize = 32;

/// For each variable, the first later one such that swapping the two gives the same clause.
pub(super) fn twins(literals: &[Flat], domains: &[Domain]) -> Vec<Option<usize>> {
    let swapped = |one: usize, other: usize| {
        let mut image = literals.to_vec();
        for flat in &mut image {
            flat.variables.iter_mut().filter(|it| [one, other].contains(it)).for_each(|it| *it = one + other - *it);
            if flat.relation.is_none() {
                flat.variables.sort_unstable();
            }
        }
        image.sort_unstable();
        image
    };
    // It is the clauses that count neighbours that have many variables alike, and those have equations.
    if domains.len() > MOST_VARIABLES || literals.iter().all(|flat| flat.relation.is_some()) {
        return vec![None; domains.len()];
    }
    let clause = swapped(0, 0);
    let are_twins = |one: usize, other: usize| domains[one] == domains[other] && swapped(one, other) == clause;
    (0..domains.len()).map(|one| (one + 1..domains.len()).find(|&other| are_twins(one, other))).collect()
}
