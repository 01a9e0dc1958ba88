//! Minimal subsets with a monotone property, found by testing the property alone.
//!
//! One subset comes from QuickXplain (Junker, 2004), and the others from Reiter's hitting-set tree (1987).

use std::collections::VecDeque;

use crate::hash::Set;
use crate::run::{Budget, Stop};

/// A test that holds of every superset of a set of which it holds.
pub(super) type Test<'a, E> = dyn FnMut(&[usize]) -> Result<bool, E> + 'a;

/// A minimal subset of `candidates` that passes, if they do. Early candidates are preferred, and cheaper to find.
pub(super) fn minimal<E>(candidates: &[usize], passes: &mut Test<'_, E>) -> Result<Option<Vec<usize>>, E> {
    let mut length = 0;
    while !passes(&candidates[..length])? {
        if length == candidates.len() {
            return Ok(None);
        }
        length = candidates.len().min(4 * length.max(4));
    }
    let mut needed = if length == 0 { Vec::new() } else { shrink(&mut Vec::new(), &candidates[..length], passes)? };
    needed.sort_unstable();
    Ok(Some(needed))
}

/// A minimal part of `candidates` that passes together with `kept`, given that all of it does and none of it does not.
fn shrink<E>(kept: &mut Vec<usize>, candidates: &[usize], passes: &mut Test<'_, E>) -> Result<Vec<usize>, E> {
    if candidates.len() == 1 {
        return Ok(candidates.to_vec());
    }
    let (early, late) = candidates.split_at(candidates.len() / 2);
    let mut needed_of = |candidates, beside: &[usize]| -> Result<_, E> {
        kept.extend_from_slice(beside);
        let needed = if !beside.is_empty() && passes(kept)? { Vec::new() } else { shrink(kept, candidates, passes)? };
        kept.truncate(kept.len() - beside.len());
        Ok(needed)
    };
    let mut needed = needed_of(late, early)?;
    needed.extend(needed_of(early, &needed)?);
    Ok(needed)
}

/// Adds further minimal subsets to `found`, until it has `most` or all of them. What it has added stays on an error.
pub(super) fn enumerate<E: From<Stop>>(
    candidates: &[usize],
    most: usize,
    budget: &Budget,
    passes: &mut Test<'_, E>,
    found: &mut Vec<Vec<usize>>,
) -> Result<(), E> {
    let (mut queue, mut seen) = (VecDeque::from([Vec::new()]), Set::default());
    let mut repairs: Vec<Vec<usize>> = Vec::new();
    while let Some(removed) = queue.pop_front().filter(|_| found.len() < most) {
        budget.check()?;
        if repairs.iter().any(|repair| repair.iter().all(|item| removed.contains(item))) {
            continue;
        }
        let known = found.iter().position(|subset| subset.iter().all(|item| !removed.contains(item)));
        if known.is_none() {
            let rest: Vec<_> = candidates.iter().copied().filter(|item| !removed.contains(item)).collect();
            let Some(subset) = minimal(&rest, passes)? else {
                repairs.push(removed);
                continue;
            };
            found.push(subset);
        }
        for &item in &found[known.unwrap_or(found.len() - 1)] {
            let mut next = [&removed[..], &[item]].concat();
            next.sort_unstable();
            if seen.insert(next.clone()) {
                queue.push_back(next);
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_exactly_the_minimal_subsets() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let planted: Vec<u32> = (0..random.usize(0..5)).map(|_| random.u32(..) & random.u32(..) & 0x3ff).collect();
            let bits = |subset: &[usize]| subset.iter().fold(0, |bits, item| bits | 1 << item);
            let mut passes = |subset: &[usize]| Ok::<_, Stop>(planted.iter().any(|set| set & !bits(subset) == 0));
            let mut found = Vec::new();
            enumerate(&Vec::from_iter(0..10), usize::MAX, &Budget::unlimited(), &mut passes, &mut found).unwrap();

            let is_minimal = |&set: &u32| planted.iter().all(|&other| other == set || other & !set != 0);
            let expected: Set<u32> = planted.iter().copied().filter(is_minimal).collect();
            assert_eq!(found.len(), expected.len());
            assert_eq!(found.iter().map(|subset| bits(subset)).collect::<Set<u32>>(), expected);
        }
    }
}
