//! Deletion of equations that hold by associativity and commutativity.
//!
//! The two laws breed an equation for every permutation of a sum, and ordered rewriting with those on up to three
//! summands joins all the others. Whether those few are at hand is not checked, so the criterion counts as incomplete.

use smallvec::SmallVec;

use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::{ClosureId, is_positive_equation};
use crate::engines::superposition::state::State;
use crate::hash::{Map, hash_of};
use crate::logic::{Literal, Symbol, Term, Terms};

pub(super) fn registration() -> Redundancy {
    let help = "Delete equations that hold by associativity and commutativity";
    Redundancy::new("ac-joinability", help, AcJoinability::default).off_by_default().incomplete()
}

/// The size of a sum of three variables.
const LARGEST_LAW: u32 = 5;

#[derive(Default)]
struct AcJoinability {
    /// For each binary symbol, the closures that say that it is commutative, and that it is associative.
    laws: Map<Symbol, [Option<ClosureId>; 2]>,
}

impl AcJoinability {
    /// A hash that is the same for terms that the laws make equal.
    fn fingerprint(&self, terms: &Terms, term: Term) -> u64 {
        let Some(symbol) = terms.symbol(term) else { return hash_of(&term) };
        if self.laws.get(&symbol).is_some_and(|laws| laws.iter().all(Option::is_some)) {
            return hash_of(&(symbol, self.sum(terms, symbol, term)));
        }
        let parts: SmallVec<[u64; 4]> = terms.arguments(term).iter().map(|&it| self.fingerprint(terms, it)).collect();
        hash_of(&(symbol, parts))
    }

    fn sum(&self, terms: &Terms, plus: Symbol, term: Term) -> u64 {
        if terms.symbol(term) == Some(plus) {
            terms.arguments(term).iter().fold(0, |sum, &part| sum.wrapping_add(self.sum(terms, plus, part)))
        } else {
            // The hash is nearly linear, so sums of it would collide.
            let summand = self.fingerprint(terms, term);
            summand.wrapping_mul(summand | 1).rotate_left(29)
        }
    }
}

impl Criterion for AcJoinability {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let mut laws = self.laws.values().filter_map(|laws| Some([laws[0]?, laws[1]?])).flatten().peekable();
        laws.peek()?;
        let terms = &state.terms;
        let is_joinable = |literal: &Literal| {
            is_positive_equation(*literal)
                && terms.size(literal.left()) == terms.size(literal.right())
                && terms.size(literal.left()) > LARGEST_LAW
                && self.fingerprint(terms, literal.left()) == self.fingerprint(terms, literal.right())
        };
        state.literals(closure).iter().any(is_joinable).then(|| Finding::redundant(laws))
    }

    fn kept(&mut self, closure: ClosureId, state: &State) {
        let (terms, &[law]) = (&state.terms, state.literals(closure)) else { return };
        let Some(plus) = terms.symbol(law.left()).filter(|&it| terms.symbol(law.right()) == Some(it)) else { return };
        let [Some(left), Some(right)] = law.sides().map(|side| summands(terms, plus, side)) else { return };
        if law.is_positive() && state.store.assumptions(closure).is_empty() {
            match left[..] {
                [x, y] if right[..] == [y, x] => self.laws.entry(plus).or_default()[0] = Some(closure),
                [x, y, z] if left == right && x != y && y != z && x != z => {
                    self.laws.entry(plus).or_default()[1] = Some(closure)
                }
                _ => {}
            }
        }
    }
}

/// The variables of a small sum of variables, from left to right.
fn summands(terms: &Terms, plus: Symbol, sum: Term) -> Option<SmallVec<[Term; 4]>> {
    let (mut variables, mut is_pure) =
        (SmallVec::new(), terms.arguments(sum).len() == 2 && terms.size(sum) <= LARGEST_LAW);
    if is_pure {
        terms.for_each_subterm(sum, &mut |part| match terms.symbol(part) {
            None => variables.push(part),
            Some(symbol) => is_pure &= symbol == plus,
        });
    }
    is_pure.then_some(variables)
}
