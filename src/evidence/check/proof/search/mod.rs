//! Searches for the instances of a step's parents that contradict its denial.
//!
//! Only [`trial`] is trusted: it applies the substitutions that the searches propose.

mod connections;
mod counterexamples;
mod rewriting;
mod trial;

pub(super) use trial::Trial;

use super::error::Result;
use connections::Shape;

/// Enough for nearly all steps, and then for the rest.
const EFFORTS: [usize; 2] = [20_000, 1_000_000];

/// Whether any search finds the contradiction. The cheap ones, which know the common rules, go first.
pub(super) fn refute(trial: &mut Trial<'_>) -> Result<bool> {
    let premises = connections::premises(trial);
    let connect =
        |trial: &mut Trial<'_>, shapes: &[Shape], effort| connections::search(trial, &premises, shapes, effort);
    if connect(trial, &Shape::ONE_INFERENCE, EFFORTS[0] / 10)? {
        return Ok(true);
    }
    for effort in EFFORTS {
        if rewriting::search(trial, effort)? || counterexamples::search(trial, 5 * effort)? {
            return Ok(true);
        }
        if connect(trial, &Shape::ONE_INFERENCE, effort)? || connect(trial, &Shape::SEVERAL, effort / 4)? {
            return Ok(true);
        }
    }
    Ok(false)
}
