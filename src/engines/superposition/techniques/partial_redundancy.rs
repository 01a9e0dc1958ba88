//! Partial redundancy (Hajdu, Kovács and Voronkov 2025), for superposition by unit equations.
//!
//! When `l = r` is superposed into a closure `D` with the unifier `σ`, the conclusion is `Dσ` rewritten. So those
//! instances of `Dσ` in which `l` is greater than `r` are redundant from then on, although `D` as a whole is not. That is
//! attached to `D` as a constraint, and a later inference that needs only such instances of `D` is vetoed.
//!
//! It is not complete under marks, where the conclusion stands for fewer instances than `Dσ`. So it does nothing there.

use std::cmp::Ordering::Greater;

use super::plugin::{ClosureId, Criterion, InferenceStep, Kind, Ruling, Setting, State, Substitution, Technique, Term};

const MOST_CONSTRAINTS: Setting = Setting::new(
    "redundancy-constraints",
    Kind::Number(1, u32::MAX as u64),
    "32",
    "How many constraints partial redundancy keeps for one closure",
);

pub(super) fn technique() -> Technique {
    let help = "Veto inferences from instances of a closure that an earlier superposition has made redundant";
    Technique::criterion("partial-redundancy", help, |_, strategy| PartialRedundancy {
        most_constraints: strategy.number(&MOST_CONSTRAINTS) as usize,
    })
    .setting(MOST_CONSTRAINTS)
    .off_by_default()
}

/// The instances of a closure that are redundant.
#[derive(Clone)]
struct Constraint {
    /// They give the closure's variables values that are instances of these,
    values: Vec<Term>,
    /// and make the first of these greater than the second.
    rewrite: [Term; 2],
    equation: ClosureId,
}

struct PartialRedundancy {
    most_constraints: usize,
}

impl Criterion for PartialRedundancy {
    fn veto(&mut self, inference: &InferenceStep<'_>, state: &mut State) -> Ruling {
        if state.uses_marks() {
            return Ruling::AllowAll;
        }
        if let Some(equation) = (0..inference.premises().len()).find_map(|premise| covering(inference, premise, state))
        {
            return Ruling::Veto(vec![equation]);
        }
        self.constrain(inference, state);
        Ruling::Allow
    }
}

impl PartialRedundancy {
    fn constrain(&self, inference: &InferenceStep<'_>, state: &mut State) -> Option<()> {
        let (&[into, from], &[main, equation], "superposition") =
            (inference.positions(), inference.premises(), inference.rule())
        else {
            return None;
        };
        let known = state.attached::<Vec<Constraint>>(main).map_or(0, Vec::len);
        if state.literals(equation).len() > 1 || known >= self.most_constraints {
            return None;
        }
        let (values, rewrite) = (values(inference, 0, state)?, inference.sides(from, state)?);
        // At the top of a positive equation, the unit need not be the smaller of the two closures.
        let is_smaller =
            !state.literals(main)[into.literal].is_positive() || inference.sides(into, state)?[0] != rewrite[0];
        let bound = state.terms().variables(values.iter().copied());
        if is_smaller && state.terms().variables(rewrite).iter().all(|variable| bound.contains(variable)) {
            if known == 0 {
                state.attach(main, Vec::<Constraint>::new());
            }
            state.attached_mut::<Vec<Constraint>>(main)?.push(Constraint { values, rewrite, equation });
            state.rely_on(inference.conclusion());
            state.count("partial-redundancy.constraints", 1);
        }
        Some(())
    }
}

/// What the unifier makes of the variables of a premise.
fn values(inference: &InferenceStep<'_>, premise: usize, state: &mut State) -> Option<Vec<Term>> {
    let sides = state.literals(inference.premises()[premise]).iter().flat_map(|literal| literal.sides());
    state.terms().variables(sides).into_iter().map(|variable| inference.instance(premise, variable, state)).collect()
}

/// The equation of a constraint that covers all the instances of a premise that the inference uses.
fn covering(inference: &InferenceStep<'_>, premise: usize, state: &mut State) -> Option<ClosureId> {
    let closure = inference.premises()[premise];
    let count = state.attached::<Vec<Constraint>>(closure)?.len();
    let (used, mut matcher) = (values(inference, premise, state)?, Substitution::default());
    state.charge(3 * count as u64);
    (0..count).find_map(|index| {
        let constraint = &state.attached::<Vec<Constraint>>(closure)?[index];
        matcher.undo(0);
        let mut pairs = constraint.values.iter().zip(&used);
        if !state.is_alive(constraint.equation)
            || !pairs.all(|(&general, &it)| matcher.extend(state.terms(), general, it))
        {
            return None;
        }
        let (equation, rewrite) = (constraint.equation, constraint.rewrite);
        let [left, right] = rewrite.map(|side| matcher.apply(state.terms_mut(), side));
        (state.compare(left, right) == Some(Greater)).then_some(equation)
    })
}
