//! Equational subsumption: a unit `s = t` makes `u[sσ] = u[tσ]` true, and `u[sσ] != u[tσ]` false.
//!
//! This is how an equation that cannot be oriented, such as commutativity, simplifies.

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;
use crate::logic::{Literal, Term, Terms};

pub(super) fn registration() -> Redundancy {
    let help = "Decide an equation whose sides differ only by an instance of a unit equation";
    Redundancy::new("equational-subsumption", help, || EquationalSubsumption)
}

struct EquationalSubsumption;

impl Criterion for EquationalSubsumption {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        (0..state.literals(closure).len()).find_map(|index| {
            let literal = state.literals(closure)[index];
            let mut sides = literal.sides();
            let unit = loop {
                sides = sole_difference(&state.terms, sides)?;
                // The query has no marks, so neither has what is found.
                if let Some(unit) = state.find_subsumer(&[Literal::equation(true, sides[0], sides[1])]) {
                    break unit;
                }
            };
            let literals = state.literals(closure);
            Some(if literal.is_positive() {
                Finding::redundant([unit])
            } else {
                Finding::without(literals, index, [unit])
            })
        })
    }
}

/// The arguments in which two terms differ, if they are otherwise the same.
fn sole_difference(terms: &Terms, [left, right]: [Term; 2]) -> Option<[Term; 2]> {
    terms.symbol(left).filter(|&symbol| terms.symbol(right) == Some(symbol))?;
    let mut differences = terms.arguments(left).iter().zip(terms.arguments(right)).filter(|(one, other)| one != other);
    differences.next().filter(|_| differences.next().is_none()).map(|(&one, &other)| [one, other])
}
