//! The classes above a class.
//!
//! One type shows which classes are possible, and which of them follow by unit resolution. With Horn axioms that is all
//! of them. The rest are denied, which either refutes a context or gives a type that rules out more. Without nominals,
//! the individuals of a consistent knowledge base have no bearing on this.

use super::prover::Prover;
use super::resolver::{Atom, Inference, Lit};
use super::store::Candidate;
use crate::clausify::dl::Unary;
use crate::kb::ConceptName;
use crate::run::Verdict;

/// The classes that include `class`, or all elements. `None` if it is empty.
pub(super) fn subsumers(prover: &mut Prover, class: Option<ConceptName>) -> Result<Option<Vec<ConceptName>>, Verdict> {
    let compiled = prover.compiled;
    let unary = class.map(|class| Unary { predicate: compiled.form.glossary.name(class), positive: true });
    let member = unary.map(|unary| compiled.terminology.unary(unary));
    let Ok(first) = deny(prover, member, &[])? else { return Ok(None) };
    let mut certain = compiled.classes(&first.implied);
    let mut open: Vec<_> = first.chosen.iter().copied().filter(|&atom| compiled.class(atom).is_some()).collect();
    while !open.is_empty() {
        let Err(refutation) = deny(prover, member, &open)? else { break };
        let suspect = open.iter().position(|it| refutation.core.contains(&it.fails())).unwrap_or(0);
        let suspect = open.swap_remove(suspect);
        match deny(prover, member, &[suspect])? {
            Ok(found) => open.retain(|class| found.satisfies(class.holds())),
            Err(refutation) => {
                // The classes below get this by unit resolution.
                let lemma = refutation.core.iter().map(|&literal| !literal).collect();
                prover.saturation.store.learn(lemma, Inference::Instantiation, refutation.premise.as_slice());
                certain.extend(compiled.class(suspect));
            }
        }
    }
    Ok(Some(certain))
}

fn deny(prover: &mut Prover, member: Option<Lit>, denied: &[Atom]) -> Result<Candidate, Verdict> {
    prover.saturation.satisfy(&mut denied.iter().map(|atom| atom.fails()).chain(member).collect())
}
