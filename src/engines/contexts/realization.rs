//! The classes of an individual.
//!
//! The models found so far show which are possible, and the context of what is known of it which are certain. Each of
//! the rest is denied, and the model is repaired or refuted.

use super::abox::Who;
use super::prover::Prover;
use super::resolver::Lit;
use crate::kb::{ConceptName, Individual};
use crate::run::Verdict;

/// `prover` must have found a model before.
pub(super) fn classes(prover: &mut Prover, individual: Individual) -> Result<Vec<ConceptName>, Verdict> {
    if prover.possible.is_empty() {
        prover.possible.resize(prover.compiled.kb.vocabulary.individuals.len(), None);
        narrow(prover);
    }
    let who = prover.repair.ground.assertions.find(individual.0);
    let known = prover.saturation.satisfy(&mut prover.repair.certain(who))?.map_err(|_| Verdict::Unsatisfiable)?;
    let mut certain = prover.compiled.classes(&known.implied);
    let mut open = prover.possible[who as usize].clone().expect("the first model has typed every individual");
    open.retain(|&class| !known.implies(class));
    while let Some(class) = open.pop() {
        if is_refuted(prover, (who, class.fails()))? {
            certain.extend(prover.compiled.class(class));
        } else {
            let found = prover.repair.type_of(who);
            open.retain(|class| found.satisfies(class.holds()));
        }
    }
    Ok(certain)
}

fn is_refuted(prover: &mut Prover, assumption: (Who, Lit)) -> Result<bool, Verdict> {
    let is_refuted = prover.repair.run(&mut prover.saturation, Some(assumption))?.is_some();
    if !is_refuted {
        narrow(prover);
    }
    Ok(is_refuted)
}

/// Keeps as possible only what the model that has just been found allows.
fn narrow(Prover { compiled, repair, possible, .. }: &mut Prover) {
    for who in repair.retyped() {
        let found = repair.type_of(who);
        match &mut possible[who as usize] {
            Some(classes) => classes.retain(|class| found.satisfies(class.holds())),
            first => *first = Some(found.atoms().filter(|&atom| compiled.class(atom).is_some()).collect()),
        }
    }
}
