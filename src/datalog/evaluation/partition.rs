//! Equality, as a union-find structure in which each element points straight at its representative.
//!
//! Only rows of representatives count. When an element ceases to be one, its rows are derived again with the new one
//! (Motik, Nenov, Piro and Horrocks, 2015), so n equal names cost n steps, and not the n² of the equality axioms.

use crate::datalog::program::Constant;
use crate::hash::Map;

/// It holds nothing for an element that is alone in its class.
#[derive(Clone, Default)]
pub(in crate::datalog) struct Partition {
    representatives: Map<Constant, Constant>,
    classes: Map<Constant, Vec<Constant>>,
}

impl Partition {
    #[inline]
    pub fn find(&self, element: Constant) -> Constant {
        if self.representatives.is_empty() { element } else { *self.representatives.get(&element).unwrap_or(&element) }
    }

    pub fn class<'a>(&'a self, representative: &'a Constant) -> &'a [Constant] {
        self.classes.get(representative).map_or(std::slice::from_ref(representative), Vec::as_slice)
    }

    /// The representative that stays and the one that goes, unless the two were equal already.
    pub fn merge(&mut self, one: Constant, other: Constant) -> Option<(Constant, Constant)> {
        let mut pair = [one, other].map(|element| self.find(element));
        pair.sort_by_key(|it| (std::cmp::Reverse(self.class(it).len()), *it));
        let [kept, gone] = Some(pair).filter(|[kept, gone]| kept != gone)?;
        let moved = self.classes.remove(&gone).unwrap_or_else(|| vec![gone]);
        self.representatives.extend(moved.iter().map(|&element| (element, kept)));
        self.classes.entry(kept).or_insert_with(|| vec![kept]).extend(moved);
        Some((kept, gone))
    }
}
