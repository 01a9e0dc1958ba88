//! A second opinion on tests that are not about numbers: where equations pin their operands down, they are evaluated.

use super::facts::{Goal, Operand};
use crate::concrete::{Domains, Predicate, Value};
use crate::hash::Map;

/// Whether one of the `atoms` is false of the values that the equations among them give.
pub(super) fn contradict(atoms: &[Goal<'_>], domains: &Domains) -> bool {
    let values = pin(atoms);
    atoms.iter().any(|&(test, holds, operands)| {
        let known: Option<Vec<_>> = operands.iter().map(|operand| value_of(operand, &values)).collect();
        known.is_some_and(|known| domains.holds(test, &known) != holds)
    })
}

fn pin<'a>(atoms: &[Goal<'a>]) -> Map<usize, &'a Value> {
    let mut values = Map::default();
    loop {
        let before = values.len();
        for &(test, _, operands) in atoms.iter().filter(|atom| atom.1) {
            let (sides, value) = match test {
                Predicate::Is(at, value) => ([*at, *at], Some(value)),
                &Predicate::Equal(one, other) => {
                    ([one, other], value_of(&operands[one], &values).or(value_of(&operands[other], &values)))
                }
                _ => continue,
            };
            for side in sides {
                if let (&Operand::Unknown(unknown), Some(value)) = (&operands[side], value) {
                    values.entry(unknown).or_insert(value);
                }
            }
        }
        if values.len() == before {
            return values;
        }
    }
}

fn value_of<'a>(operand: &'a Operand, values: &Map<usize, &'a Value>) -> Option<&'a Value> {
    match operand {
        Operand::Known(value) => Some(value),
        Operand::Unknown(unknown) => values.get(unknown).copied(),
    }
}
