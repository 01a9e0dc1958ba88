//! The redundancy criteria, one in each file.

mod ac_joinability;
mod backward_rewriting;
mod backward_subsumption;
mod backward_subsumption_resolution;
mod bounds;
mod condensation;
mod criteria;
mod criterion;
mod duplicates;
mod equational_subsumption;
mod evaluation;
mod forward_rewriting;
mod forward_subsumption;
mod orphans;
mod refuted_literals;
mod rewriting;
mod subsumption_resolution;
mod tautology;
mod technique;
#[cfg(test)]
mod tests;
mod unit_conflict;
mod valid_literals;
mod variable_elimination;

pub(super) use criteria::Criteria;
pub(crate) use criterion::Fate;
pub use criterion::{Criterion, Finding};
pub(crate) use technique::Make;
pub use technique::{Redundancy, Technique};

/// Our own criteria, in the order in which they are tried: the cheap ones first.
pub(super) fn built_in() -> Vec<Redundancy> {
    vec![
        tautology::registration(),
        orphans::registration(),
        duplicates::registration(),
        evaluation::registration(),
        variable_elimination::registration(),
        refuted_literals::registration(),
        valid_literals::registration(),
        forward_rewriting::registration(),
        unit_conflict::registration(),
        bounds::registration(),
        ac_joinability::registration(),
        forward_subsumption::registration(),
        equational_subsumption::registration(),
        subsumption_resolution::registration(),
        condensation::registration(),
        backward_subsumption::registration(),
        backward_subsumption_resolution::registration(),
        backward_rewriting::registration(),
    ]
}
