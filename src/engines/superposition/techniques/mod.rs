//! Techniques from the recent literature, one in each file.
//!
//! They use nothing but the public API for plug-ins, so any of these files can be copied into another crate and changed
//! there. A test compiles them in that way. `docs/techniques.md` says which are complete under marks, and what each saves.

mod blocked_clauses;
mod connectedness;
mod extensionality;
mod global_subsumption;
mod goal_transformation;
mod ground_joinability;
mod ordered_rewriting;
mod partial_redundancy;
mod predicate_elimination;
mod subsumption_demodulation;

use super::plugin;

/// In the order in which they are tried.
pub(super) fn built_in() -> Vec<plugin::Technique> {
    vec![
        subsumption_demodulation::technique(),
        ground_joinability::technique(),
        global_subsumption::technique(),
        // Partial redundancy counts on the conclusions that it lets pass, so it has the last word among the vetoes.
        connectedness::technique(),
        partial_redundancy::technique(),
        blocked_clauses::technique(),
        predicate_elimination::technique(),
        goal_transformation::technique(),
        extensionality::technique(),
    ]
}
