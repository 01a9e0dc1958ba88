//! A walk along the edge of satisfiability.
//!
//! Most random problems are satisfiable with room to spare, or contradictory in many ways, and a faulty prover gets
//! both kinds right. So we add random axioms while an oracle finds a model. When one tips the problem over, we cut it
//! down to a minimal contradiction, which has few proofs to lose, and then break that contradiction to walk on.

use fastrand::Rng;

use super::draft::{AXIOM, Draft};
use super::families::Family;

/// One walk. It depends on nothing but these numbers and the oracle's answers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Round {
    pub seed: u64,
    pub number: usize,
    /// The most axioms that a problem has, besides the family's header.
    pub axioms: usize,
}

/// A walk tries so many times the axioms that a problem can hold.
const TRIES: usize = 3;
/// A contradiction among fewer axioms is seldom more than a clash of two literals, and is seldom kept.
const SMALLEST_CORE: usize = 3;

impl Round {
    /// The problems met at the edge. `has_model` says `None` where it cannot tell.
    pub fn walk(self, family: &'static Family, mut has_model: impl FnMut(&Draft) -> Option<bool>) -> Vec<Draft> {
        let mut random = Rng::with_seed(Rng::with_seed(self.seed).u64(..) ^ self.number as u64).fork();
        let (mut current, mut met) = (Draft::new(family, &mut random), Vec::new());
        for _ in 0..TRIES * self.axioms {
            let mut next = current.clone();
            if next.axioms().len() == self.axioms {
                next.statements.remove(pick(next.axioms(), &mut random));
            }
            next.statements.push(next.grammar.derive(AXIOM, &mut random));
            match has_model(&next) {
                Some(true) => current = next,
                // What one oracle finds hard, another engine may not. But the walk would only get slower.
                None => return [met, vec![next]].concat(),
                Some(false) => {
                    let (core, needed) = core(&next, &mut has_model);
                    if needed.len() >= SMALLEST_CORE || random.u32(..8) == 0 {
                        let relaxed = next.without(needed[pick(0..needed.len(), &mut random)]);
                        if has_model(&relaxed) == Some(true) {
                            current = relaxed.clone();
                        }
                        met.extend([core, relaxed]);
                        met.extend((needed.len() < next.axioms().len()).then_some(next));
                    }
                }
            }
        }
        met.push(current);
        met
    }
}

/// Draws in 32 bits, so that a seed means the same on every machine.
pub(super) fn pick(range: std::ops::Range<usize>, random: &mut Rng) -> usize {
    random.u32(range.start as u32..range.end as u32) as usize
}

/// A minimal contradiction in `draft`, and the places of its axioms there. The last axiom is known to be needed.
fn core(draft: &Draft, has_model: &mut impl FnMut(&Draft) -> Option<bool>) -> (Draft, Vec<usize>) {
    let (mut core, mut needed) = (draft.clone(), vec![draft.len() - 1]);
    for axiom in draft.axioms().rev().skip(1) {
        let rest = core.without(axiom);
        if has_model(&rest) == Some(false) {
            core = rest;
        } else {
            needed.push(axiom);
        }
    }
    (core, needed)
}
