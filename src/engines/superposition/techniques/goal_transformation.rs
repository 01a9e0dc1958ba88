//! The goal transformation of Twee (Smallbone 2021): every subterm of the conjecture gets a constant as its name.
//!
//! `f(a, g(b)) != c` becomes `e != c`, with `g(b) = d` and `f(a, d) = e`. The axioms then overlap with these definitions,
//! and whatever speaks of the conjecture's terms is rewritten to something light, which the search prefers. So completion,
//! which otherwise ignores the conjecture, works towards it.
//!
//! It is complete under marks, as it only adds definitions, and plain rewriting does the rest. Knowledge bases and
//! arithmetic are left alone, since their terms have to keep their shapes.

use std::collections::BTreeMap;

use super::plugin::{Changes, ClosureId, Kind, Literal, Pass, Setting, Sort, Technique, Term};

const MOST_NAMES: Setting = Setting::new(
    "goal-names",
    Kind::Number(1, u32::MAX as u64),
    "100",
    "How many subterms of the conjecture the goal transformation names",
);

pub(super) fn technique() -> Technique {
    let help = "Name the ground subterms of the conjecture, so that equational reasoning works towards it";
    Technique::pass("goal-transformation", help, |survey, strategy| {
        let applies = survey.has_equations() && !survey.is_description_logic() && !survey.has_arithmetic();
        GoalTransformation {
            room: if applies { strategy.number(&MOST_NAMES) } else { 0 },
            ..GoalTransformation::default()
        }
    })
    .setting(MOST_NAMES)
    .off_by_default()
}

#[derive(Default)]
struct GoalTransformation {
    room: u64,
    /// The sorts that have positive equations. In any other, a definition would rewrite nothing but the goal.
    equated: Vec<Sort>,
    names: BTreeMap<Term, Term>,
}

impl Pass for GoalTransformation {
    fn run(&mut self, closures: &[ClosureId], changes: &mut Changes<'_>) {
        let state = &*changes.state;
        let literals = closures.iter().flat_map(|&closure| state.literals(closure));
        let equations = literals.filter(|literal| literal.is_positive() && literal.is_equation());
        self.equated = equations.map(|equation| state.terms().sort(equation.left())).collect();
        self.equated.sort_unstable();
        self.equated.dedup();
        let goals = closures.iter().filter(|&&closure| state.is_goal(closure));
        let sides: Vec<_> = goals.flat_map(|&goal| state.literals(goal)).flat_map(|literal| literal.sides()).collect();
        sides.into_iter().for_each(|side| _ = self.flatten(side, changes));
    }
}

impl GoalTransformation {
    /// The name of `term`, or else `term` with names for its subterms.
    fn flatten(&mut self, term: Term, changes: &mut Changes<'_>) -> Term {
        let mut arguments = changes.state.terms().arguments(term).to_vec();
        let Some(symbol) = changes.state.terms().symbol(term).filter(|_| !arguments.is_empty()) else { return term };
        if let Some(&name) = self.names.get(&term) {
            return name;
        }
        arguments.iter_mut().for_each(|argument| *argument = self.flatten(*argument, changes));
        let terms = changes.state.terms_mut();
        let flat = terms.apply(symbol, &arguments);
        if self.room == 0 || !terms.is_ground(flat) || !self.equated.contains(&terms.sort(flat)) {
            return flat;
        }
        self.room -= 1;
        let (name, definition) = changes.define_term(flat);
        changes.derive(&[Literal::equation(true, flat, name)], &[definition]);
        self.names.insert(term, name);
        name
    }
}
