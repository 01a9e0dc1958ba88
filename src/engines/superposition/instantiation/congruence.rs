//! Builds a model of some ground literals, or finds lemmas that they break.
//!
//! The domain's solver gives numbers to the numeric terms, and the equations put the other terms in classes. Where two
//! applications then have equal arguments and different values, the law of congruence is added for those two. This is
//! model-based theory combination (de Moura and Bjørner 2008).

use std::collections::VecDeque;

use indexmap::IndexSet;

use super::cycles::strict_cycle;
use super::model::{Model, Row, element, truth};
use crate::concrete::Outcome;
use crate::engines::superposition::algebra::{Calculator, System, is_uninterpreted, operation};
use crate::engines::superposition::arithmetic::CONCRETE_RESOLUTION;
use crate::hash::{BuildHasher, Map, Set};
use crate::logic::arithmetic::is_numeric;
use crate::logic::{Arithmetic, Literal, Sort, Term, Terms};
use crate::run::Stop;

/// A clause that holds in every model.
pub(super) struct Lemma {
    pub rule: &'static str,
    pub literals: Vec<Literal>,
}

/// Terms, each after its arguments.
pub(super) type Universe = IndexSet<Term, BuildHasher>;

pub(super) fn collect(terms: &Terms, term: Term, universe: &mut Universe) {
    if term != Term::TRUE && !universe.contains(&term) {
        terms.arguments(term).iter().for_each(|&argument| collect(terms, argument, universe));
        universe.insert(term);
    }
}

/// There are no lemmas if the domain's solver cannot tell.
pub(super) fn model(
    literals: Vec<Literal>,
    system: &mut System,
    search: &mut Calculator<'_>,
) -> Result<Result<Model, Vec<Lemma>>, Stop> {
    let mut universe = Universe::default();
    literals.iter().flat_map(|literal| literal.sides()).for_each(|side| collect(search.terms, side, &mut universe));
    *search.work += 100 * universe.len() as u64;
    let classes = Classes::new(search.terms, &universe, &literals);
    let lemmas: Vec<_> = literals.iter().filter_map(|&literal| classes.refute(literal)).collect();
    if !lemmas.is_empty() {
        return Ok(Err(lemmas));
    }
    let read = |(place, &literal)| Some((place, search.algebra.comparison(search.terms, literal)?));
    let comparisons: Vec<_> = literals.iter().enumerate().filter_map(read).collect();
    let conflict = |places: Vec<usize>| {
        vec![Lemma { rule: CONCRETE_RESOLUTION, literals: places.into_iter().map(|at| !literals[at]).collect() }]
    };
    if let Some(cycle) = strict_cycle(&comparisons) {
        return Ok(Err(conflict(cycle)));
    }
    system.clear();
    comparisons.iter().for_each(|(place, comparison)| system.assert(comparison, *place as u32, search));
    let numeric: Vec<_> = universe.iter().copied().filter(|&term| is_numeric(search.terms.sort(term))).collect();
    let sums: Map<_, _> = numeric.iter().map(|&term| (term, search.algebra.sum(search.terms, term))).collect();
    numeric.iter().for_each(|term| system.declare(&sums[term], search));
    match system.solve(search)? {
        Outcome::Satisfiable => {}
        Outcome::Unknown(_) => return Ok(Err(Vec::new())),
        Outcome::Conflict(tags) => return Ok(Err(conflict(tags.into_iter().map(|tag| tag as usize).collect()))),
    }
    let denied: Set<_> =
        literals.iter().filter(|it| !it.is_positive() && !it.is_equation()).map(|it| it.left()).collect();
    let (mut model, mut lemmas) = (Model::new(literals), Vec::new());
    for &term in &universe {
        let value = match (search.terms.sort(term), sums.get(&term)) {
            (_, Some(sum)) => system.value(sum),
            (Sort::BOOL, _) => truth(!denied.contains(&term)),
            (sort, _) => {
                let root = classes.root(term);
                model.elements.entry(sort).or_default().extend((root == term).then_some(term));
                element(root)
            }
        };
        let is_open = is_uninterpreted(search.terms, term)
            || operation(search.terms, term) == Some(Arithmetic::IsRat)
            || search.is_nonlinear(term);
        if let Some(symbol) = search.terms.symbol(term).filter(|_| is_open) {
            let arguments =
                search.terms.arguments(term).iter().map(|argument| model.solution[argument].clone()).collect();
            let twin = model.insert(symbol, Row { term, arguments, value: value.clone() });
            lemmas.extend(
                (twin.value != value).then(|| congruence(search.terms, [term, twin.term], denied.contains(&term))),
            );
        }
        model.solution.insert(term, value);
    }
    Ok(if lemmas.is_empty() { Ok(model) } else { Err(lemmas) })
}

/// Of two atoms, `first_holds` is the value that the second gives the first.
pub(super) fn congruence(terms: &Terms, [one, other]: [Term; 2], first_holds: bool) -> Lemma {
    let pairs = terms.arguments(one).iter().zip(terms.arguments(other)).filter(|(left, right)| left != right);
    let mut literals: Vec<_> = pairs.map(|(&left, &right)| Literal::equation(false, left, right)).collect();
    match terms.sort(one) {
        Sort::BOOL => literals.extend([Literal::atom(first_holds, one), Literal::atom(!first_holds, other)]),
        _ => literals.push(Literal::equation(true, one, other)),
    }
    Lemma { rule: "congruence", literals }
}

/// For each term that an equation has, the path to the first term of its class.
struct Classes(Map<Term, Link>);

#[derive(Clone, Copy)]
struct Link {
    root: Term,
    parent: Term,
    depth: u32,
}

impl Classes {
    fn new(terms: &Terms, universe: &Universe, literals: &[Literal]) -> Self {
        let (mut equal, mut links) = (Map::<Term, Vec<Term>>::default(), Map::default());
        for literal in
            literals.iter().filter(|it| it.is_positive() && it.is_equation() && !is_numeric(terms.sort(it.left())))
        {
            equal.entry(literal.left()).or_default().push(literal.right());
            equal.entry(literal.right()).or_default().push(literal.left());
        }
        // The smallest term stands for its class in instances.
        let mut roots: Vec<_> = universe.iter().copied().filter(|term| equal.contains_key(term)).collect();
        roots.sort_by_key(|&term| terms.size(term));
        for root in roots {
            let mut open = VecDeque::from([(root, Link { root, parent: root, depth: 0 })]);
            while let Some((term, link)) = open.pop_front() {
                if let Some(neighbours) = equal.remove(&term) {
                    links.insert(term, link);
                    open.extend(
                        neighbours.into_iter().map(|next| (next, Link { root, parent: term, depth: link.depth + 1 })),
                    );
                }
            }
        }
        Self(links)
    }

    fn root(&self, term: Term) -> Term {
        self.0.get(&term).map_or(term, |link| link.root)
    }

    /// The chain of equations that contradicts `literal`, if it is a disequation within a class.
    fn refute(&self, literal: Literal) -> Option<Lemma> {
        let (mut ends, mut literals) = (literal.sides(), vec![!literal]);
        (!literal.is_positive() && self.root(ends[0]) == self.root(ends[1])).then_some(())?;
        while ends[0] != ends[1] {
            ends.sort_by_key(|end| self.0[end].depth);
            let parent = self.0[&ends[1]].parent;
            literals.push(Literal::equation(false, std::mem::replace(&mut ends[1], parent), parent));
        }
        Some(Lemma { rule: "transitivity", literals })
    }
}
