//! Subsumption demodulation (Gleiss, Kovács and Rath 2020): rewriting by a conditional equation.
//!
//! A closure `l = r | C` rewrites `lσ` to `rσ` in any closure that contains `Cσ`. Where `Cσ` is true that closure holds
//! anyway, and elsewhere the equation does. As in rewriting by units, `lσ` has to be greater than `rσ`, and the
//! instance of the equation smaller than the rest of the closure.
//!
//! It is complete under marks: only closures without marks rewrite, and a marked term is left alone.

use std::cmp::Ordering::{Greater, Less};

use super::plugin::{ClosureId, Criterion, Finding, Literal, State, Substitution, Technique, Term, TermIndex};

pub(super) fn technique() -> Technique {
    let help = "Rewrite by a conditional equation in closures that have its conditions";
    Technique::new("subsumption-demodulation", help, SubsumptionDemodulation::default).costly().off_by_default()
}

/// Matching literals is NP-complete, so it gives up after so many attempts.
const MOST_ATTEMPTS: u64 = 200;

/// An equation of a closure, read from its left side to its right.
#[derive(Clone, Copy, PartialEq)]
struct Demodulator {
    closure: ClosureId,
    place: usize,
    equation: Literal,
}

#[derive(Default)]
struct SubsumptionDemodulation {
    by_left_side: TermIndex<Demodulator>,
    is_in_use: bool,
}

impl Criterion for SubsumptionDemodulation {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        if !self.is_in_use || state.literals(closure).len() < 2 {
            return None;
        }
        let (terms, mut redexes) = (state.terms(), Vec::new());
        for side in state.literals(closure).iter().flat_map(|literal| literal.sides()) {
            terms.for_each_subterm(side, &mut |part| redexes.extend((!part.is_variable()).then_some(part)));
        }
        redexes.sort_unstable();
        redexes.dedup();
        redexes.into_iter().find_map(|redex| {
            let candidates = self.by_left_side.generalisations(redex, state);
            candidates.into_iter().find_map(|(_, demodulator)| demodulate(demodulator, redex, closure, state))
        })
    }

    fn backward(&mut self, closure: ClosureId, state: &mut State) -> Vec<(ClosureId, Finding)> {
        let mut findings = Vec::new();
        for demodulator in demodulators(closure, state) {
            for (redex, victim) in state.find_instances(demodulator.equation.left()) {
                findings.extend(demodulate(demodulator, redex, victim, state).map(|finding| (victim, finding)));
            }
            self.by_left_side.insert(state.terms(), demodulator.equation.left(), demodulator);
            self.is_in_use = true;
        }
        findings
    }
}

fn demodulators(closure: ClosureId, state: &mut State) -> Vec<Demodulator> {
    let literals = state.literals(closure).to_vec();
    if literals.len() < 2 || literals.iter().any(|literal| literal.has_marks()) {
        return Vec::new();
    }
    let equations = literals.into_iter().enumerate().filter(|(_, it)| it.is_positive() && it.is_equation());
    equations
        .flat_map(|(place, it)| [it, it.flipped()].map(|equation| Demodulator { closure, place, equation }))
        .filter(|it| {
            !it.equation.left().is_variable() && state.compare(it.equation.left(), it.equation.right()) != Some(Less)
        })
        .collect()
}

fn demodulate(by: Demodulator, redex: Term, victim: ClosureId, state: &mut State) -> Option<Finding> {
    state.charge(2);
    if by.closure == victim
        || !state.is_alive(by.closure)
        || state.literals(by.closure).len() > state.literals(victim).len()
    {
        return None;
    }
    let (mut conditions, mut rest) = (state.literals(by.closure).to_vec(), state.literals(victim).to_vec());
    conditions.remove(by.place);
    let (mut matcher, mut attempts) = (Substitution::matching(state.terms(), by.equation.left(), redex)?, 0);
    let is_matched = take_images(&conditions, &mut rest, &mut matcher, &mut attempts, state);
    state.charge(10 + 2 * attempts);
    let is_bound = |&variable: &Term| matcher.image(variable).is_some();
    if !is_matched || !state.terms().variables([by.equation.right()]).iter().all(is_bound) {
        return None;
    }
    let result = matcher.apply(state.terms_mut(), by.equation.right());
    let instance = Literal::equation(true, redex, result);
    let holds_redex = |literal: &Literal| literal.sides().iter().any(|&side| state.terms().contains(side, redex));
    let is_applicable = rest.iter().any(holds_redex)
        && !state.marked_terms(state.literals(victim)).contains(&redex)
        && state.compare(redex, result) == Some(Greater)
        && rest.iter().any(|&literal| state.compare_literals(literal, instance) == Some(Greater));
    is_applicable.then(|| {
        // The conditions stay as they are, for the equation says nothing where they are true.
        let mut literals = state.literals(victim).to_vec();
        let marked = state.marked_terms(&literals);
        literals.retain(|literal| !rest.contains(literal));
        literals.extend(state.replace(&rest, redex, result));
        state.mark(&mut literals, &marked);
        Finding::replaced(literals, [by.closure])
    })
}

/// Extends `matcher` so that it takes the conditions to different literals of `rest`, and removes those.
fn take_images(
    conditions: &[Literal],
    rest: &mut Vec<Literal>,
    matcher: &mut Substitution,
    attempts: &mut u64,
    state: &State,
) -> bool {
    let Some((condition, later)) = conditions.split_first() else { return true };
    let (terms, checkpoint) = (state.terms(), matcher.checkpoint());
    for place in 0..rest.len() {
        if rest[place].is_positive() != condition.is_positive() || *attempts >= MOST_ATTEMPTS {
            continue;
        }
        *attempts += 1;
        let literal = rest.remove(place);
        for image in [literal, literal.flipped()].into_iter().take(1 + usize::from(literal.is_equation())) {
            if matcher.extend(terms, condition.left(), image.left())
                && matcher.extend(terms, condition.right(), image.right())
                && take_images(later, rest, matcher, attempts, state)
            {
                return true;
            }
            matcher.undo(checkpoint);
        }
        rest.insert(place, literal);
    }
    false
}
