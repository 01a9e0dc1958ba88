//! The disequations between distinct objects.

use super::Clausification;
use super::record::{ClauseSet, Member};
use crate::logic::{Clause, Literal, Meaning, Term};

/// All pairs of this many objects are more clauses than a search gets through.
const MOST_PAIRWISE: usize = 500;

impl Clausification {
    /// Adds all the disequations, as a model that is to be written needs them. No line of the record stands for these.
    pub fn separate_objects(&mut self) {
        let is_object = |&term: &Term| {
            self.terms.symbol(term).is_some_and(|it| *self.terms.signature.meaning(it) == Meaning::DistinctObject)
        };
        let objects: Vec<_> = self.terms.applications_from(0).filter(is_object).collect();
        self.complete &= objects.len() <= MOST_PAIRWISE;
        for (index, &one) in objects.iter().enumerate().filter(|_| self.complete) {
            let apart = |&other: &Term| Clause { literals: [Literal::equation(false, one, other)].into(), goal: false };
            self.clauses.extend(objects[..index].iter().map(apart));
        }
    }
}

/// Adds the disequations that matter. Returns false if they are too many, and only some were added.
pub(super) fn separate(set: &mut ClauseSet) -> bool {
    let terms = &set.terms;
    let is_object = |term: Term| {
        terms.symbol(term).is_some_and(|symbol| match terms.signature.meaning(symbol) {
            Meaning::Value(_) => terms.signature.concrete_sort(terms.sort(term)).is_none(),
            meaning => *meaning == Meaning::DistinctObject,
        })
    };
    let literals = || set.members.iter().flat_map(|member| set.literals(member));
    let equations = || literals().filter(|literal| literal.is_positive() && literal.is_equation());
    // Without a positive equation, some model keeps all terms apart.
    if equations().next().is_none() {
        return true;
    }
    // An object whose clauses are gone still takes up an element.
    let objects: Vec<_> = terms.applications_from(0).filter(|&term| is_object(term)).collect();
    let complete = objects.len() <= MOST_PAIRWISE;
    let mut pairs: Vec<[Term; 2]> = match complete {
        true => (0..objects.len()).flat_map(|i| (0..i).map(move |j| [i, j])).map(|at| at.map(|i| objects[i])).collect(),
        false => {
            equations().map(|literal| literal.sides()).filter(|sides| sides.iter().all(|&it| is_object(it))).collect()
        }
    };
    pairs.retain(|&[one, other]| terms.sort(one) == terms.sort(other));
    for [one, other] in pairs {
        let line = set.derive(&[Literal::equation(false, one, other)], "distinct_objects", &[]);
        set.members.extend(line.map(|line| Member { line, source: line, goal: false, defines: None }));
    }
    complete
}
