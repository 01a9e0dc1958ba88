//! Minimal subsets with a monotone property, found by testing the property alone.
//!
//! One subset comes from QuickXplain (Junker, 2004), and the others from Reiter's hitting-set tree (1987).

use std::collections::VecDeque;

use crate::hash::Set;
use crate::run::{Budget, Stop};

/// How long a test may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effort {
    Limited,
    Full,
}

/// A test that holds of every superset of a set of which it holds. With limited effort it may have no answer.
pub(super) type Test<'a, E> = dyn FnMut(&[usize], Effort) -> Result<Option<bool>, E> + 'a;

/// Adds a minimal subset of `candidates` that passes to `found`, and tells whether there is one. Early candidates are
/// preferred, and cheaper to find. After an error the subset may be there without being minimal.
///
/// A large set that fails can be far harder to test than any set that passes. So a first round takes no answer for a
/// failure, which can only keep too much, and just the few candidates that it leaves are tested in full.
fn minimal<E>(candidates: &[usize], passes: &mut Test<'_, E>, found: &mut Vec<Vec<usize>>) -> Result<bool, E> {
    let (mut length, mut is_rough) = (0, false);
    let mut surely_passes = |subset: &[usize]| -> Result<bool, E> {
        let answer = passes(subset, if subset.len() == candidates.len() { Effort::Full } else { Effort::Limited })?;
        is_rough |= answer.is_none();
        Ok(answer == Some(true))
    };
    while !surely_passes(&candidates[..length])? {
        if length == candidates.len() {
            return Ok(false);
        }
        length = candidates.len().min(4 * length.max(4));
    }
    let mut needed =
        if length == 0 { Vec::new() } else { shrink(&mut Vec::new(), &candidates[..length], &mut surely_passes)? };
    needed.sort_unstable();
    let (last, doubtful) = (found.len(), if is_rough { needed.len() } else { 0 });
    found.push(needed);
    for place in (0..doubtful).rev() {
        let rest = [&found[last][..place], &found[last][place + 1..]].concat();
        if passes(&rest, Effort::Full)? == Some(true) {
            found[last] = rest;
        }
    }
    Ok(true)
}

/// A minimal part of `candidates` that passes together with `kept`, given that all of it does and none of it does not.
fn shrink<E>(
    kept: &mut Vec<usize>,
    candidates: &[usize],
    passes: &mut impl FnMut(&[usize]) -> Result<bool, E>,
) -> Result<Vec<usize>, E> {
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
            if !minimal(&rest, passes, found)? {
                repairs.push(removed);
                continue;
            }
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
    fn finds_exactly_the_minimal_subsets_even_if_limited_tests_have_no_answer() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..200 {
            let planted: Vec<u32> = (0..random.usize(0..5)).map(|_| random.u32(..) & random.u32(..) & 0x3ff).collect();
            let bits = |subset: &[usize]| subset.iter().fold(0, |bits, item| bits | 1 << item);
            let mut passes = |subset: &[usize], effort| {
                let answers = effort == Effort::Full || random.u32(..4) >= round % 4;
                Ok::<_, Stop>(answers.then(|| planted.iter().any(|set| set & !bits(subset) == 0)))
            };
            let mut found = Vec::new();
            enumerate(&Vec::from_iter(0..10), usize::MAX, &Budget::unlimited(), &mut passes, &mut found).unwrap();

            let is_minimal = |&set: &u32| planted.iter().all(|&other| other == set || other & !set != 0);
            let expected: Set<u32> = planted.iter().copied().filter(is_minimal).collect();
            assert_eq!(found.len(), expected.len());
            assert_eq!(found.iter().map(|subset| bits(subset)).collect::<Set<u32>>(), expected);
        }
    }
}
