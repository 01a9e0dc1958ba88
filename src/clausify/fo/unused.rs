//! Removal of pure predicates and of unused halves of definitions.
//!
//! Clauses with a literal of `p` can go if no clause has the opposite sign of `p`. Those of the definition of `p` can
//! go already if only the definition itself has the opposite sign: a model of the rest can take `p` as defined.

use super::definitions::{Definition, is_uninterpreted};
use super::record::{ClauseSet, Member};
use crate::hash::Set;
use crate::logic::Symbol;
use crate::run::{Budget, Setting, Stop};

pub(super) const UNUSED_PREDICATES: Setting = Setting::extra(
    "unused-predicates",
    "Remove pure predicates, unused halves of definitions, and substitution axioms",
);

/// The occurrences of one sign of one predicate.
#[derive(Clone, Default)]
struct Occurrences {
    /// Inside the predicate's definition, and outside it.
    members: [Vec<u32>; 2],
    /// How many of each are in clauses that are still there.
    live: [usize; 2],
}

/// Returns the number of clauses removed.
pub(super) fn remove(set: &mut ClauseSet, definitions: &[Definition], budget: &Budget) -> Result<u64, Stop> {
    let definitions: Set<_> = definitions.iter().map(|definition| (definition.predicate, definition.line)).collect();
    let mut table = vec![Occurrences::default(); 2 * set.terms.signature.symbols().len()];
    for (member, index) in set.members.iter().zip(0..) {
        for (key, place) in occurrences(set, member, &definitions) {
            table[key].members[place].push(index);
            table[key].live[place] += 1;
        }
    }
    let mut removed = vec![false; set.members.len()];
    let mut open: Vec<_> = (0..table.len()).collect();
    while let Some(key) = open.pop() {
        budget.check()?;
        let places = match table[key ^ 1].live {
            [0, 0] => 0..2,
            [_, 0] => 0..1,
            _ => continue,
        };
        let doomed: Vec<_> = places.flat_map(|place| std::mem::take(&mut table[key].members[place])).collect();
        for index in doomed.into_iter().filter(|&index| !std::mem::replace(&mut removed[index as usize], true)) {
            for (key, place) in occurrences(set, &set.members[index as usize], &definitions) {
                table[key].live[place] -= 1;
                open.extend((table[key].live[place] == 0).then_some(key ^ 1));
            }
        }
    }
    let mut is_removed = removed.iter();
    set.members.retain(|_| is_removed.next() == Some(&false));
    Ok((removed.len() - set.members.len()) as u64)
}

/// For each literal of an uninterpreted predicate: its index in the table, and 0 if `member` defines it or else 1.
fn occurrences(
    set: &ClauseSet,
    member: &Member,
    definitions: &Set<(Symbol, u32)>,
) -> impl Iterator<Item = (usize, usize)> {
    let defined = member.defines.filter(|definition| definitions.contains(definition)).map(|(symbol, _)| symbol);
    set.literals(member).iter().filter_map(move |literal| {
        let predicate = literal.predicate(&set.terms).filter(|&symbol| is_uninterpreted(&set.terms, symbol))?;
        Some((2 * predicate.index() + usize::from(literal.is_positive()), usize::from(defined != Some(predicate))))
    })
}
