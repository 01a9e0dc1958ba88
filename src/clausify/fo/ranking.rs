//! Ranks the axioms by how much of each is about the goal, after the relevance filter of Meng and Paulson (2009).
//!
//! SInE follows definitions, and can only take or leave a whole level. This suits libraries of lemmas, and can stop at
//! any number. A formula scores the mean relevance of its symbols, in which rare symbols count most. The best formula
//! is taken next, and hands its score on to the symbols that had none.

use std::cmp::Reverse;

use priority_queue::PriorityQueue;

use super::record::ClauseSet;
use super::relevance::groups;
use crate::hash::BuildHasher;
use crate::logic::{Meaning, Symbol, Theory};
use crate::run::{Budget, Stop};

/// The relevance of the goal's symbols.
const FULL: u64 = 1 << 20;
/// How much of a formula's score its new symbols get.
const PERCENT_HANDED_ON: u64 = 70;

/// The rank of each member of `set`. Without a goal, all have rank 0.
pub(super) fn ranks(theory: &Theory, set: &ClauseSet, budget: &Budget) -> Result<Vec<u32>, Stop> {
    if !set.members.iter().any(|member| member.goal) {
        return Ok(vec![0; set.members.len()]);
    }
    let ((mut groups, numbers), signature) = (groups(theory, set), &set.terms.signature);
    let mut occurrences = vec![Vec::new(); signature.symbols().len()];
    for (index, group) in groups.iter_mut().enumerate() {
        group.symbols.retain(|&symbol| !matches!(signature.meaning(symbol), Meaning::Skolem | Meaning::Definition));
        group.symbols.iter().for_each(|symbol| occurrences[symbol.index()].push(index));
    }
    let weight = |symbol: &Symbol| u64::from((2 * groups.len() / occurrences[symbol.index()].len()).ilog2());
    let totals: Vec<u64> = groups.iter().map(|group| group.symbols.iter().map(weight).sum::<u64>().max(1)).collect();
    let (mut gained, mut ranks, mut taken) = (vec![0; groups.len()], vec![0; groups.len()], 0);
    let mut is_reached = vec![false; occurrences.len()];
    // The goal, and then the hypotheses, go before all that is scored.
    let start = |(index, level): (usize, Option<u32>)| {
        (index, (level.map_or(0, |level| 3 * FULL - u64::from(level)), Reverse(index)))
    };
    let mut queue: PriorityQueue<_, _, BuildHasher> =
        groups.iter().map(|group| group.level).enumerate().map(start).collect();
    while let Some((best, (score, _))) = queue.pop() {
        budget.check()?;
        taken += u32::from(score <= FULL);
        ranks[best] = taken;
        let relevance = if groups[best].level == Some(0) { FULL } else { score.min(FULL) * PERCENT_HANDED_ON / 100 };
        for symbol in
            groups[best].symbols.iter().filter(|symbol| !std::mem::replace(&mut is_reached[symbol.index()], true))
        {
            for &group in &occurrences[symbol.index()] {
                gained[group] += relevance * weight(symbol);
                queue.change_priority_by(&group, |priority| priority.0 = priority.0.max(gained[group] / totals[group]));
            }
        }
    }
    Ok(numbers.into_iter().map(|group| ranks[group]).collect())
}
