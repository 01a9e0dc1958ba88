//! The classes of an individual.
//!
//! Its type in one model shows which are possible, and the context of what is known of it which are certain. Each of
//! the rest is denied, and the model is repaired or refuted.

use super::prover::Prover;
use crate::kb::{ConceptName, Individual};
use crate::run::Verdict;

/// `prover` must have found a model before.
pub(super) fn classes(prover: &mut Prover, individual: Individual) -> Result<Vec<ConceptName>, Verdict> {
    let Prover { compiled, saturation, repair } = prover;
    let who = repair.ground.assertions.find(individual.0);
    // The last denial may have left the model in pieces.
    repair.run(saturation, None)?;
    let known = saturation.satisfy(&mut repair.certain(who))?.map_err(|_| Verdict::Unsatisfiable)?;
    let (mut certain, present) = (compiled.classes(&known.implied), repair.type_of(who));
    let possible = present.implied.iter().chain(&present.chosen).copied();
    let mut open: Vec<_> = possible.filter(|&atom| compiled.class(atom).is_some() && !known.implies(atom)).collect();
    while let Some(class) = open.pop() {
        if repair.run(saturation, Some((who, class.fails())))?.is_some() {
            certain.extend(compiled.class(class));
        } else {
            let found = repair.type_of(who);
            open.retain(|class| found.satisfies(class.holds()));
        }
    }
    Ok(certain)
}
