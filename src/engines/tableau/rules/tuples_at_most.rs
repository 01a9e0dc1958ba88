//! The ≤-rule for tuples: of n + 1 tuples of a node in `≤ n [u1, …, uk].P`, one fails `P` or two are equal.
//!
//! Tuples are counted by their values in the solution. Making two values equal so changes every tuple that has them.

use std::cmp::Reverse;

use crate::engines::tableau::atom::{Lit, NodeId};
use crate::engines::tableau::node::ValueEdge;
use crate::engines::tableau::program::{DataRestriction, Shape};
use crate::engines::tableau::state::{Flow, Halt, Search};
use crate::engines::tableau::values::Terms;
use crate::hash::{Map, Set};
use crate::kb::rows;

impl Search<'_> {
    pub(super) fn limit_tuples(
        &mut self,
        node: NodeId,
        fact: Lit,
        restriction: &DataRestriction,
        n: u32,
    ) -> Result<Flow, Halt> {
        let mut columns = self.columns(node, &restriction.paths)?;
        columns.iter_mut().for_each(|column| largest_batch_first(column));
        let (mut passing, mut seen) = (Vec::new(), Set::default());
        for row in rows(&columns) {
            self.setup.budget.check()?;
            let solution: Vec<Option<u32>> = row.iter().map(|value| self.values.solution(value.term)).collect();
            if self.passes_now(restriction.test, &terms(&row)) && seen.insert(solution) {
                passing.push(row);
            }
            if passing.len() > n as usize {
                return self.drop_a_tuple(fact, restriction, &passing);
            }
        }
        Ok(Flow::Done)
    }

    fn drop_a_tuple(
        &mut self,
        fact: Lit,
        restriction: &DataRestriction,
        tuples: &[Vec<ValueEdge>],
    ) -> Result<Flow, Halt> {
        let because: Vec<Lit> = tuples.iter().flatten().map(|value| value.lit).chain([fact]).collect();
        let apart = match &tuples[0][..] {
            [first] if self.makes_different_values(first.lit) => {
                tuples.iter().take_while(|tuple| tuple[0].lit == first.lit).count()
            }
            _ => 0,
        };
        let failures = (0..tuples.len()).map(|one| (one, None));
        let equalities = (apart..tuples.len()).flat_map(|one| (0..one).map(move |other| (one, Some(other))));
        self.choose(&because, failures.chain(equalities), |this, (one, other)| match other {
            None => !this.passes(restriction.test, terms(&tuples[one])),
            Some(other) => this.passes(restriction.same_tuple, terms(&[&tuples[one][..], &tuples[other]].concat())),
        })
    }

    /// Whether the literal is a restriction on one role, whose witnesses then all differ.
    fn makes_different_values(&self, lit: Lit) -> bool {
        let shape = self.trail.membership(lit).map(|(_, concept)| &self.program[concept].shape);
        matches!(shape, Some(Shape::Data(restriction)) if restriction.paths.len() == 1)
    }
}

fn terms(row: &[ValueEdge]) -> Terms {
    row.iter().map(|value| value.term).collect()
}

/// The witnesses of one restriction share its literal.
fn largest_batch_first(column: &mut [ValueEdge]) {
    let mut sizes: Map<Lit, usize> = Map::default();
    column.iter().for_each(|value| *sizes.entry(value.lit).or_default() += 1);
    column.sort_by_key(|value| (Reverse(sizes[&value.lit]), value.lit));
}
