//! Extensionality resolution (Gupta, Kovács, Kragl and Voronkov 2014).
//!
//! ```text
//! X = Y | C    s != t | D
//! -----------------------    `C` has no equation and no further variable;  the second premise is ground
//!   C[s/X, t/Y] | D
//! ```
//!
//! To show that two sets are equal, one looks for an element of just one of them. Superposition seldom gets there, since
//! `X = Y` is the smallest literal of its closure. The rule only adds conclusions, so it is complete under marks.

use super::plugin::{Changes, ClosureId, Literal, Rule, State, Technique, Term};

/// Longer closures with `X = Y` are seldom about extensionality.
const LONGEST: usize = 6;

pub(super) fn technique() -> Technique {
    let help = "Resolve ground disequations with closures that say when two things are equal";
    Technique::rule("extensionality", help, |survey, _| Extensionality {
        applies: !survey.is_description_logic() && !survey.has_arithmetic(),
        ..Extensionality::default()
    })
    .off_by_default()
}

/// A closure, with the place of the equation or disequation to resolve on.
type Premise = (ClosureId, usize);

#[derive(Default)]
struct Extensionality {
    applies: bool,
    laws: Vec<Premise>,
    disequations: Vec<Premise>,
}

impl Rule for Extensionality {
    fn generate(&mut self, given: ClosureId, changes: &mut Changes<'_>) {
        if !self.applies {
            return;
        }
        if let Some(law) = law(given, changes.state) {
            self.disequations.iter().for_each(|&disequation| resolve(law, disequation, changes));
            self.laws.push(law);
        } else if let Some(disequation) = disequation(given, changes.state) {
            self.laws.iter().for_each(|&law| resolve(law, disequation, changes));
            self.disequations.push(disequation);
        }
    }
}

fn law(closure: ClosureId, state: &State) -> Option<Premise> {
    let literals = state.literals(closure);
    let place = literals.iter().position(|literal| literal.is_equation())?;
    let equation = literals[place];
    let is_law = state.generation(closure) == 0
        && literals.len() <= LONGEST
        && equation.is_positive()
        && equation.sides().iter().all(|side| side.is_variable())
        && !literals[place + 1..].iter().any(|literal| literal.is_equation())
        && state.terms().variables(literals.iter().map(|literal| literal.left()).chain([equation.right()])).len() == 2;
    is_law.then_some((closure, place))
}

fn disequation(closure: ClosureId, state: &State) -> Option<Premise> {
    let literals = state.literals(closure);
    literals.iter().all(|literal| literal.is_ground(state.terms())).then_some(())?;
    let is_disequation = |&place: &usize| literals[place].is_equation() && !literals[place].is_positive();
    state.eligible_literals(closure).into_iter().find(is_disequation).map(|place| (closure, place))
}

fn resolve(law: Premise, disequation: Premise, changes: &mut Changes<'_>) {
    let state = &mut *changes.state;
    let [variables, values] = [law, disequation].map(|(closure, place)| state.literals(closure)[place].sides());
    let is_well_sorted = state.terms().sort(variables[0]) == state.terms().sort(values[0]);
    if !is_well_sorted || !state.is_alive(law.0) || !state.is_alive(disequation.0) {
        return;
    }
    let rest = |(closure, place): Premise| {
        state.literals(closure).iter().enumerate().filter(move |it| it.0 != place).map(|it| it.1.unmarked())
    };
    let mut literals: Vec<Literal> = rest(law).chain(rest(disequation)).collect();
    let mut value = |variable: Term| values[usize::from(variable != variables[0])];
    for literal in &mut literals {
        let [left, right] = literal.sides().map(|side| state.terms_mut().substitute(side, &mut value));
        *literal = Literal::equation(literal.is_positive(), left, right);
    }
    changes.derive(&literals, &[disequation.0, law.0]);
}
