//! Makes each closure *pure* before it is kept.
//!
//! A pure closure has no arithmetic where unification would stumble over it, and each of its variables is *shielded*: it
//! lies under an uninterpreted symbol, where unification can reach it.

use std::sync::Arc;

use super::abstraction::Abstraction;
use super::elimination::{Elimination, eliminate, reduce};
use super::instances::{record, substituted};
use crate::concrete::{Domains, Relation};
use crate::engines::superposition::algebra::{Comparison, Sum, System, is_uninterpreted, law};
use crate::engines::superposition::closures::{Birth, ClosureId, Conclusions, Draft};
use crate::engines::superposition::state::State;
use crate::hash::{Map, Set};
use crate::logic::{Literal, Sort, Term, Terms};
use crate::run::{Stop, Strategy};

const ELIMINATION: &str = "elimination";

pub(in crate::engines::superposition) struct Purification {
    abstraction: Abstraction,
    system: System,
}

impl Purification {
    pub fn new(strategy: &Strategy, domains: &Domains) -> Self {
        Self { abstraction: Abstraction::of(strategy), system: System::new(domains) }
    }

    /// If `closure` is not pure, adds what replaces it to `conclusions`, and names the rule.
    pub fn apply(
        &mut self,
        closure: ClosureId,
        state: &mut State,
        conclusions: &mut Conclusions,
    ) -> Result<Option<&'static str>, Stop> {
        let read = |&literal: &Literal| state.algebra.comparison(&mut state.terms, literal);
        let comparisons = state.store.literals(closure).iter().map(read).collect();
        let mut step = Step { closure, comparisons, state, conclusions };
        if step.state.store[closure].variables > 0
            && (step.solve_for_variable(self.abstraction)
                || step.decide(&mut self.system)?
                || step.eliminate()
                || step.spell_out())
        {
            return Ok(Some(ELIMINATION));
        }
        let abstracted = self.abstraction.apply(&mut state.terms, state.store.literals(closure));
        Ok(abstracted.map(|literals| {
            conclusions.add(Draft {
                rule: "abstraction",
                birth: Birth::Simplified,
                literals: &literals,
                parents: &[closure],
            });
            "abstraction"
        }))
    }
}

/// Its methods return whether they have replaced the closure.
struct Step<'a> {
    closure: ClosureId,
    /// For each literal.
    comparisons: Vec<Option<Arc<Comparison>>>,
    state: &'a mut State,
    conclusions: &'a mut Conclusions,
}

impl Step<'_> {
    fn instance(&mut self, variable: Term, value: &Sum) -> Vec<Literal> {
        let sort = self.state.terms.sort(variable);
        let value = self.state.algebra.term(&mut self.state.terms, value, sort);
        substituted(self.state, self.closure, variable, value)
    }

    fn conclude(&mut self, literals: &[Literal], parents: &[ClosureId]) {
        self.conclusions.add(Draft { rule: ELIMINATION, birth: Birth::Simplified, literals, parents });
    }

    fn instantiate(&mut self, variable: Term, value: &Sum) {
        let literals = self.instance(variable, value);
        self.conclude(&literals, &[self.closure]);
    }

    /// Puts `t` for `X` in `C | X != t`, unless abstraction would take it out again.
    fn solve_for_variable(&mut self, abstraction: Abstraction) -> bool {
        let (shielded, mut solved) = (self.shielded(), Vec::<(Term, Sum)>::new());
        for comparison in self.comparisons.clone().into_iter().flatten().filter(|it| it.relation == Relation::Unequal) {
            for variable in comparison.sum.unknowns().filter(|unknown| unknown.is_variable()) {
                let (terms, value) = (&mut self.state.terms, comparison.sum.root(variable).unwrap_or_default());
                let sort = terms.sort(variable);
                if value.sort(terms) > sort || value.unknowns().any(|it| terms.contains(it, variable)) {
                    continue;
                }
                let term = self.state.algebra.term(terms, &value, sort);
                let twin = solved.iter().find(|it| it.1 == value && it.0 != variable && terms.sort(it.0) == sort);
                if !shielded.contains(&variable) || !abstraction.takes(terms, term) {
                    self.instantiate(variable, &value);
                } else if let Some(&(twin, _)) = twin {
                    self.instantiate(variable, &twin.into());
                } else {
                    solved.push((variable, value));
                    continue;
                }
                return true;
            }
        }
        false
    }

    /// The variables under uninterpreted symbols.
    fn shielded(&self) -> Set<Term> {
        fn visit(terms: &Terms, term: Term, is_under: bool, found: &mut Set<Term>) {
            found.extend((is_under && term.is_variable()).then_some(term));
            let is_under = is_under || is_uninterpreted(terms, term);
            terms
                .arguments(term)
                .iter()
                .filter(|&&it| !terms.is_ground(it))
                .for_each(|&it| visit(terms, it, is_under, found));
        }
        let mut found = Set::default();
        for side in self.state.literals(self.closure).iter().flat_map(|literal| literal.sides()) {
            visit(&self.state.terms, side, false, &mut found);
        }
        found
    }

    /// Asks the solver about a closure of arithmetic alone. It is valid, or has an instance that is false.
    fn decide(&mut self, system: &mut System) -> Result<bool, Stop> {
        let (terms, mut variables, mut is_closed) = (&self.state.terms, Vec::new(), true);
        for side in self.state.literals(self.closure).iter().flat_map(|literal| literal.sides()) {
            terms.for_each_subterm(side, &mut |part| {
                is_closed &= !is_uninterpreted(terms, part);
                variables.extend(part.is_variable().then_some(part));
            });
        }
        if !is_closed || self.comparisons.contains(&None) {
            return Ok(false);
        }
        system.clear();
        for (comparison, tag) in self.comparisons.iter().flatten().zip(0..) {
            system.assert(&comparison.negated(&self.state.terms), tag, &mut self.state.calculator());
        }
        if system.conflict(&mut self.state.calculator())?.is_some() {
            return Ok(true);
        }
        // The solver knows nothing of `X * Y`, so its values may be no use, and the closure has to stay.
        let mut literals = self.state.literals(self.closure).to_vec();
        let State { algebra, terms, .. } = &mut *self.state;
        let value = |it: Term| (it, algebra.term(terms, &system.value(&it.into()).into(), terms.sort(it)));
        let values: Map<_, _> = variables.into_iter().map(value).collect();
        for literal in &mut literals {
            let [left, right] = literal.sides().map(|side| terms.substitute(side, &mut |it| values[&it]));
            *literal = Literal::equation(literal.is_positive(), left, right);
        }
        self.conclude(&literals, &[self.closure]);
        Ok(false)
    }

    fn eliminate(&mut self) -> bool {
        let (all, variables) = (self.comparisons.clone(), self.unshielded());
        for &variable in &variables {
            let has_it = |it: &Comparison| it.sum.coefficient(variable).is_some();
            let own: Vec<_> = all.iter().flatten().map(Arc::as_ref).filter(|it| has_it(it)).collect();
            match eliminate(variable, &own, self.state) {
                None => continue,
                Some(Elimination::Instances(points)) => points.iter().for_each(|it| self.instantiate(variable, it)),
                Some(Elimination::Unbounded(points)) => {
                    let mut parents = vec![self.closure];
                    for point in &points {
                        let literals = self.instance(variable, point);
                        parents.push(record(self.state, self.closure, &literals));
                    }
                    let literals = self.state.literals(self.closure).iter().zip(&all);
                    let rest: Vec<_> =
                        literals.filter(|it| !it.1.as_deref().is_some_and(has_it)).map(|it| *it.0).collect();
                    self.conclude(&rest, &parents);
                }
            }
            return true;
        }
        // With a second disequation, a step for the one could undo a step for the other.
        let is_open = |it: &Term| variables.contains(it) && self.state.terms.sort(*it) == Sort::INT;
        let disequations = all.iter().flatten().filter(|it| it.relation == Relation::Unequal);
        let open: Vec<_> = disequations.filter(|it| it.sum.unknowns().any(|it| is_open(&it))).collect();
        let [only] = open[..] else { return false };
        let pair = only.sum.unknowns().filter(is_open).collect::<Vec<_>>().first_chunk().copied();
        pair.and_then(|pair| reduce(&only.sum, pair))
            .map(|(variable, value)| self.instantiate(variable, &value))
            .is_some()
    }

    /// Brings a variable out of an unknown such as `$to_int(X)`, by putting a new one in its place, under its law.
    fn spell_out(&mut self) -> bool {
        let (shielded, all, literals) =
            (self.shielded(), self.comparisons.clone(), self.state.literals(self.closure).to_vec());
        let with_law = all.iter().flatten().flat_map(|it| it.sum.unknowns()).find_map(|unknown| {
            let (terms, mut is_open) = (&self.state.terms, false);
            terms.for_each_subterm(unknown, &mut |part| is_open |= part.is_variable() && !shielded.contains(&part));
            let variable = Term::variable(self.state.store[self.closure].variables, terms.sort(unknown));
            Some((
                unknown,
                variable,
                is_open.then(|| law(unknown, variable, &mut self.state.terms, &mut self.state.algebra))??,
            ))
        });
        let Some((unknown, variable, cases)) = with_law else { return false };
        for case in cases {
            let State { terms, algebra, .. } = &mut *self.state;
            let mut write = |sum, relation| {
                let comparison = Comparison::new(terms, sum, relation);
                algebra.literal(terms, &comparison)
            };
            let mut conclusion: Vec<_> =
                case.into_iter().map(|(sum, relation)| write(sum, relation.negated())).collect();
            conclusion.extend(literals.iter().zip(&all).map(|(&literal, comparison)| {
                let Some((it, factor)) = comparison.as_ref().and_then(|it| Some((it, it.sum.coefficient(unknown)?)))
                else {
                    return literal;
                };
                write(it.sum.clone().plus(Sum::from(variable).minus(unknown.into()).times(factor)), it.relation)
            }));
            self.conclude(&conclusion, &[self.closure]);
        }
        true
    }

    /// The variables that occur only as unknowns of comparisons.
    fn unshielded(&self) -> Vec<Term> {
        let (mut variables, mut others) = (Vec::new(), Vec::new());
        for (literal, comparison) in self.state.literals(self.closure).iter().zip(&self.comparisons) {
            match comparison {
                None => others.extend(literal.sides()),
                Some(comparison) => {
                    comparison
                        .sum
                        .unknowns()
                        .for_each(|it| if it.is_variable() { &mut variables } else { &mut others }.push(it));
                }
            }
        }
        variables.sort_unstable();
        variables.dedup();
        variables.retain(|&variable| !others.iter().any(|&other| self.state.terms.contains(other, variable)));
        variables
    }
}
