//! The generating rules, one in each file.

mod concrete_resolution;
mod constraint_search;
mod decomposition;
mod equality_factoring;
mod equality_resolution;
mod factoring;
mod premises;
mod resolution;
mod superposition;
#[cfg(test)]
mod tests;

pub(super) use concrete_resolution::{CONCRETE_RESOLUTION, instance, owner};
pub(super) use decomposition::Decomposition;
pub(super) use premises::{Inference, Premises};
pub(super) use resolution::{Side, resolve, symmetries};
pub(super) use superposition::replace;

use super::guidance::Survey;

/// The rules that can apply to the problem.
pub(super) fn rules_for(survey: &Survey<'_>) -> Vec<Box<dyn Inference>> {
    let mut rules: Vec<Box<dyn Inference>> = vec![
        Box::new(resolution::Resolution::default()),
        Box::new(factoring::Factoring),
        Box::new(equality_resolution::EqualityResolution),
    ];
    if survey.has_equations() {
        rules.push(Box::new(superposition::Superposition::default()));
        rules.push(Box::new(equality_factoring::EqualityFactoring));
    }
    if survey.concrete && survey.description_logic {
        rules.push(Box::new(concrete_resolution::ConcreteResolution::default()));
    }
    rules
}
