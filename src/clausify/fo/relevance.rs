//! Axiom selection by SInE (Hoder and Voronkov).
//!
//! A formula is *triggered* by those of its symbols that occur in the fewest formulas, give or take a tolerance. The
//! goal has level 0, and a formula that a symbol of level `n` triggers has level `n + 1`.

use super::record::ClauseSet;
use crate::hash::Map;
use crate::logic::{FormulaRole, Meaning, Symbol, Theory};
use crate::run::{Budget, Kind, Setting, Stop};

pub(super) const RELEVANCE_TOLERANCE: Setting = Setting::new(
    "relevance-tolerance",
    Kind::Number(100, 10_000),
    "150",
    "In axiom selection, how common a symbol may be and still select an axiom, in percent of its rarest",
);

/// The clauses of one formula of the input.
#[derive(Default)]
pub(super) struct Group {
    pub symbols: Vec<Symbol>,
    pub level: Option<u32>,
}

/// The level of each member of `set`. Without a goal, all have level 1.
pub(super) fn levels(theory: &Theory, set: &ClauseSet, tolerance: u64, budget: &Budget) -> Result<Vec<u32>, Stop> {
    if !set.members.iter().any(|member| member.goal) {
        return Ok(vec![1; set.members.len()]);
    }
    let (mut groups, numbers) = groups(theory, set);
    let triggers = triggers(set, &groups, tolerance);
    let mut reached = vec![false; triggers.len()];
    let mut queue: Vec<_> = (0..groups.len()).filter(|&group| groups[group].level.is_some()).collect();
    queue.sort_by_key(|&group| groups[group].level);
    let mut next = 0;
    while let Some(&group) = queue.get(next) {
        budget.check()?;
        next += 1;
        let level = groups[group].level.map(|level| level + 1);
        for symbol in std::mem::take(&mut groups[group].symbols) {
            if !std::mem::replace(&mut reached[symbol.index()], true) {
                for &triggered in &triggers[symbol.index()] {
                    if groups[triggered].level.is_none() {
                        groups[triggered].level = level;
                        queue.push(triggered);
                    }
                }
            }
        }
    }
    Ok(numbers.into_iter().map(|group| groups[group].level.unwrap_or(u32::MAX)).collect())
}

/// The groups, with the levels that are known from the start, and the group of each member.
pub(super) fn groups(theory: &Theory, set: &ClauseSet) -> (Vec<Group>, Vec<usize>) {
    let (mut groups, mut by_source, mut numbers) = (Vec::new(), Map::default(), Vec::new());
    for member in &set.members {
        let number = *by_source.entry((member.source, member.goal)).or_insert(groups.len());
        groups.resize_with(groups.len().max(number + 1), Group::default);
        numbers.push(number);
        let group = &mut groups[number];
        for side in set.literals(member).iter().flat_map(|literal| literal.sides()) {
            let proper = |part| set.terms.symbol(part).filter(|&symbol| symbol != Symbol::TRUE);
            set.terms.for_each_subterm(side, &mut |part| group.symbols.extend(proper(part)));
        }
        let is_assumed =
            theory.formulas.get(member.source as usize).is_some_and(|it| it.role == FormulaRole::Hypothesis);
        if member.goal || is_assumed || group.symbols.is_empty() {
            group.level = Some(u32::from(!member.goal));
        }
    }
    for group in &mut groups {
        group.symbols.sort_unstable();
        group.symbols.dedup();
    }
    (groups, numbers)
}

/// For each symbol, the groups that it triggers. New symbols are always rare, so they set no standard.
fn triggers(set: &ClauseSet, groups: &[Group], tolerance: u64) -> Vec<Vec<usize>> {
    let signature = &set.terms.signature;
    let mut commonness = vec![0u64; signature.symbols().len()];
    groups.iter().flat_map(|group| &group.symbols).for_each(|symbol| commonness[symbol.index()] += 1);
    let is_new = |symbol: Symbol| matches!(signature.meaning(symbol), Meaning::Skolem | Meaning::Definition);
    let mut triggers = vec![Vec::new(); commonness.len()];
    for (index, group) in groups.iter().enumerate() {
        let rarest = group.symbols.iter().filter(|&&it| !is_new(it)).map(|it| commonness[it.index()]).min();
        for &symbol in &group.symbols {
            if is_new(symbol) || rarest.is_none_or(|rarest| 100 * commonness[symbol.index()] <= tolerance * rarest) {
                triggers[symbol.index()].push(index);
            }
        }
    }
    triggers
}
