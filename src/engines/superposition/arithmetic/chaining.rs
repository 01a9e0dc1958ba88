//! Chaining: one step of Fourier-Motzkin elimination, on a maximal unknown.
//!
//! ```text
//! C | s < u    D | v < t
//! ----------------------    σ = mgu(u, v);  u and v are no variables, and are maximal in eligible literals
//!   (C | D | s < t)σ
//! ```
//!
//! A disequation counts as two inequalities, and an equation as one in either direction. Where concrete domain
//! resolution has to guess all premises of a conflict at once, chaining builds it up two at a time.

use std::cmp::Ordering;

use super::instances::Premise;
use crate::concrete::{Rational, Relation};
use crate::engines::superposition::algebra::Comparison;
use crate::engines::superposition::closures::{Birth, ClosureId};
use crate::engines::superposition::index::DiscriminationTree;
use crate::engines::superposition::inference::{Inference, Premises};
use crate::logic::{Term, Terms};
use crate::run::{Setting, Stop};

pub(super) const CHAINING: Setting =
    Setting::extra("chaining", "Combine two arithmetic literals so that a greatest term cancels");

pub(super) struct Chaining {
    /// By their maximal unknowns.
    index: DiscriminationTree<Premise>,
    /// Whether the solver does all that there is to do with ground facts.
    skips_facts: bool,
}

impl Chaining {
    pub fn new(skips_facts: bool) -> Self {
        Self { index: DiscriminationTree::default(), skips_facts }
    }

    fn chain_all(&mut self, own: Premise, unknown: Term, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let (offset, mut slots) = (premises.place(own.closure, 0), Vec::new());
        premises.state.work += self.index.unifiable(&premises.state.terms, unknown, &mut slots);
        for slot in slots {
            premises.unifying((unknown, 0), (self.index.term(slot), offset), |premises| {
                for &other in self.index.entries(slot) {
                    let state = &*premises.state;
                    if state.is_alive(other.closure)
                        && !(self.skips_facts && own.is_fact(state) && other.is_fact(state))
                    {
                        premises.place(other.closure, offset);
                        chain([(own, 0), (other, offset)], unknown, premises);
                    }
                }
                Ok(())
            })?;
        }
        Ok(())
    }
}

impl Inference for Chaining {
    fn generate(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        for (premise, comparison) in Premise::all_of(premises.state, given) {
            let mut unknowns = premises.state.maximal_unknowns(&comparison.sum);
            unknowns.retain(|unknown| !unknown.is_variable());
            merge(premise, &unknowns, premises)?;
            // Superposition sees to the sides of an equation.
            let sides = premise.literal(premises.state).sides();
            unknowns.retain(|unknown| comparison.relation != Relation::Equal || !sides.contains(unknown));
            for unknown in unknowns {
                self.index.insert(&premises.state.terms, unknown, premise);
                self.chain_all(premise, unknown, premises)?;
            }
        }
        Ok(())
    }
}

/// Unifies two unknowns of one literal, as a ground instance may have them as one.
fn merge(premise: Premise, unknowns: &[Term], premises: &mut Premises<'_>) -> Result<(), Stop> {
    premises.place(premise.closure, 0);
    for (index, &one) in unknowns.iter().enumerate() {
        for &other in &unknowns[..index] {
            premises.unifying((one, 0), (other, 0), |premises| {
                premises.unifier.begin_instance();
                premises.inherit(premise.closure, 0, &[]);
                premises.conclusions.finish("term-factoring", Birth::Inferred, [premise.closure]);
                Ok(())
            })?;
        }
    }
    Ok(())
}

/// `unknown` is that of the first premise.
fn chain(pair: [(Premise, u32); 2], unknown: Term, premises: &mut Premises<'_>) -> Option<()> {
    premises.state.work += 100;
    premises.unifier.begin_instance();
    let comparisons = [pair[0].0.instance(pair[0].1, premises)?, pair[1].0.instance(pair[1].1, premises)?];
    let unknown = premises.term_instance((unknown, 0));
    let state = &mut *premises.state;
    let unknown = state.algebra.normal_form(&mut state.terms, unknown);
    comparisons.iter().all(|it| state.maximal_unknowns(&it.sum).contains(&unknown)).then_some(())?;
    let resolvent = cancel(&state.terms, &comparisons[0], &comparisons[1], unknown)?;
    resolvent.iter().all(|it| it.truth() != Some(true)).then_some(())?;
    for comparison in resolvent.iter().filter(|it| it.truth().is_none()) {
        premises.conclusions.push(state.algebra.literal(&mut state.terms, comparison));
    }
    let parents = pair.map(|(premise, offset)| premise.contribute(offset, premises));
    premises.conclusions.finish("chaining", Birth::Derived, parents);
    Some(())
}

/// Comparisons of which one follows from these two. The first is without `unknown`.
fn cancel(terms: &Terms, one: &Comparison, other: &Comparison, unknown: Term) -> Option<Vec<Comparison>> {
    let ratio = one.sum.coefficient(unknown)? / other.sum.coefficient(unknown)?;
    // The side on which `other` has to lie, for a positive multiple of it to cancel.
    let facing = |side: Ordering| if ratio > Rational::ZERO { side.reverse() } else { side };
    let relation = match (one.side(), other.side()) {
        _ if other.relation == Relation::Equal => one.relation,
        _ if one.relation == Relation::Equal => return cancel(terms, other, one, unknown),
        (None, None) => return None,
        (None, Some(_)) => return cancel(terms, other, one, unknown),
        (Some(side), None) => {
            let [near, far] =
                [facing(side), facing(side).reverse()].map(|it| Comparison::new(terms, other.sum.clone(), strict(it)));
            return Some([cancel(terms, one, &near, unknown)?, vec![far]].concat());
        }
        (Some(side), Some(others)) if others != facing(side) => return None,
        (Some(side), Some(others)) if other.relation == strict(others) => strict(side),
        (Some(_), Some(_)) => one.relation,
    };
    Some(vec![Comparison::new(terms, one.sum.clone().minus(other.sum.clone().times(&ratio)), relation)])
}

fn strict(side: Ordering) -> Relation {
    if side.is_lt() { Relation::Less } else { Relation::Greater }
}
