//! Ground joinability (Martin and Nipkow 1990; for superposition, Duarte and Korovin 2022).
//!
//! An equation is redundant if its sides have a common normal form in each ground instance. Which equations can rewrite
//! an instance depends mostly on the order of the terms that its variables stand for, and there are finitely many such
//! orders, so each is tried. This removes the permutations that associativity and commutativity breed.
//!
//! It is complete under marks: it uses only equations without marks, and only instances that are smaller than the closure.

use super::ordered_rewriting::OrderedRewriting;
use super::plugin::{ClosureId, Criterion, Finding, Kind, Setting, State, Substitution, Technique, Term};

const MOST_VARIABLES: Setting = Setting::new(
    "joinability-variables",
    Kind::Number(2, 7),
    "4",
    "Test ground joinability on equations with at most so many variables; 4 have 75 orders, and 5 have 541",
);

pub(super) fn technique() -> Technique {
    let help = "Delete equations whose sides join under every order of their variables";
    Technique::criterion("ground-joinability", help, |_, strategy| GroundJoinability {
        most_variables: strategy.number(&MOST_VARIABLES) as usize,
        has_unorientable: false,
    })
    .setting(MOST_VARIABLES)
    .costly()
    .off_by_default()
}

struct GroundJoinability {
    most_variables: usize,
    /// Without such an equation, plain rewriting has done all that can be done.
    has_unorientable: bool,
}

impl Criterion for GroundJoinability {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let literals = if self.has_unorientable { state.literals(closure).to_vec() } else { Vec::new() };
        literals.into_iter().filter(|literal| literal.is_positive() && literal.is_equation()).find_map(|equation| {
            let variables = state.terms().variables(equation.sides());
            let mut test = Test { rewriting: OrderedRewriting::new(state, Vec::new()), sides: equation.sides() };
            let is_joinable =
                (2..=self.most_variables).contains(&variables.len()) && test.joins([equation.sides(); 2], &variables);
            is_joinable.then(|| Finding::redundant(test.rewriting.reasons()))
        })
    }

    fn backward(&mut self, closure: ClosureId, state: &mut State) -> Vec<(ClosureId, Finding)> {
        if let &[unit] = state.literals(closure) {
            self.has_unorientable |= unit.is_positive() && state.compare(unit.left(), unit.right()).is_none();
        }
        Vec::new()
    }
}

struct Test<'a> {
    rewriting: OrderedRewriting<'a>,
    /// As they are in the closure.
    sides: [Term; 2],
}

/// The two sides with some variables made equal, and what those have been rewritten to so far.
type Case = [[Term; 2]; 2];

impl Test<'_> {
    /// Whether the sides join wherever the `open` variables are put among those that are ordered already.
    ///
    /// A step that is possible now stays so when more variables are ordered, so it is taken once for all those orders.
    fn joins(&mut self, [sides, mut rewritten]: Case, open: &[Term]) -> bool {
        let ordered = self.rewriting.ascending.clone();
        if ordered.len() > 1 || open.is_empty() {
            rewritten = [0, 1].map(|which| self.normal_form(sides, which, rewritten[which]));
        }
        if rewritten[0] == rewritten[1] {
            return true;
        }
        let Some((&variable, open)) = open.split_first().filter(|_| !self.rewriting.state.should_stop()) else {
            return false;
        };
        let joins_if_different = (0..=ordered.len()).all(|place| {
            self.rewriting.ascending.insert(place, variable);
            let joins = self.joins([sides, rewritten], open);
            self.rewriting.ascending.remove(place);
            joins
        });
        joins_if_different
            && ordered.into_iter().all(|equal| {
                let terms = self.rewriting.state.terms_mut();
                // Variables of different sorts are never equal.
                let Some(merger) = Substitution::matching(terms, variable, equal) else { return true };
                let merged = [sides, rewritten].map(|pair| pair.map(|side| merger.apply(terms, side)));
                self.joins(merged, open)
            })
    }

    /// Only a first step at the top of a side can be by an equation that is not smaller than the one under test.
    fn normal_form(&mut self, sides: [Term; 2], which: usize, term: Term) -> Term {
        let (side, other, original) = (sides[which], sides[1 - which], self.sides[which]);
        let ascending = self.rewriting.ascending.clone();
        self.rewriting.normalise(term, &mut |state, [before, after], at_top| {
            let Some(step) = at_top.filter(|_| before == side) else { return true };
            if state.is_greater_given(other, side, &ascending) {
                return true;
            }
            // Without marks, plain rewriting orders closures as Duarte and Korovin do: the more general is the smaller.
            let is_more_general = match Substitution::matching(state.terms(), step.pattern, original) {
                _ if state.uses_marks() => false,
                Some(matcher) => !matcher.is_renaming(),
                None => return false,
            };
            is_more_general || state.is_greater_given(other, after, &ascending)
        })
    }
}
