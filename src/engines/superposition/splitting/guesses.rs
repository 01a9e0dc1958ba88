//! Guesses that make a knowledge base easier to saturate.
//!
//! Superposition draws the consequences of every combination of Skolem successors, though a model may need few of
//! them. So the search first assumes that no element needs a successor, and that two successors along one role are
//! the same. Saturating under such guesses still shows a model. A guess that leads to a contradiction is dropped for
//! good, and with all of them dropped the search is the plain one.

use crate::engines::superposition::guidance::Survey;
use crate::hash::{Map, Set};
use crate::logic::{Literal, Sort};

pub(in crate::engines::superposition) fn guesses(survey: &Survey<'_>) -> Vec<Literal> {
    let terms = survey.terms();
    let (mut guesses, mut first_successors) = (Vec::new(), Map::default());
    for clause in survey.clauses {
        let &[guard, role] = &clause.literals[..] else { continue };
        let ends = terms.arguments(role.left());
        let Some(end) = ends.iter().position(|&end| terms.depth(end) == 1).filter(|_| !role.is_equation()) else {
            continue;
        };
        guesses.push(guard);
        if ends.len() == 2 && terms.sort(ends[end]) == Sort::INDIVIDUAL && survey.has_equations() {
            let first = *first_successors.entry((role.predicate(terms), end)).or_insert(ends[end]);
            guesses.extend((first != ends[end]).then(|| Literal::equation(true, ends[end], first)));
        }
    }
    let mut seen = Set::default();
    guesses.retain(|&guess| seen.insert(guess));
    guesses
}
