//! The parts of a closure that share no variables.

use crate::logic::{Literal, Terms, Unifier};

/// The literals of `closure`, grouped so that no two groups share a variable; `None` if there is just one group.
///
/// Each group is written in a way that its variants are likely to share.
pub(super) fn components(terms: &mut Terms, unifier: &mut Unifier, closure: &[Literal]) -> Option<Vec<Vec<Literal>>> {
    let mut groups: Vec<(u32, Vec<Literal>)> = Vec::new();
    if is_connected(terms, closure) {
        return None;
    }
    for &literal in closure {
        // Variables whose numbers share a bit count as one, which at worst leaves two groups together.
        let mut merged = (literal.variable_mask(terms), vec![literal]);
        let variables = merged.0;
        for (others, literals) in groups.extract_if(.., |group| group.0 & variables != 0) {
            merged.0 |= others;
            merged.1.extend(literals);
        }
        groups.push(merged);
    }
    let normalise = |(_, mut literals): (u32, Vec<Literal>)| {
        literals.sort_by_key(|it| (it.is_positive(), terms.symbol(it.left()), it.size(terms)));
        unifier.normalise(terms, &mut literals);
        literals
    };
    Some(groups.into_iter().map(normalise).collect())
}

/// Most closures are, and this finds out without allocating.
fn is_connected(terms: &Terms, closure: &[Literal]) -> bool {
    let masks = || closure.iter().map(|literal| literal.variable_mask(terms));
    let mut reached = masks().next().unwrap_or(0);
    loop {
        let further = masks().filter(|mask| mask & reached != 0).fold(reached, |all, mask| all | mask);
        if further == reached {
            return closure.len() <= 1 || masks().all(|mask| mask & reached != 0);
        }
        reached = further;
    }
}
