//! Finds the instances of a clause that are false in a model.
//!
//! Each application in the clause, innermost first, is matched with a row of its table or put outside the table. That
//! binds variables, or constrains them. When all have a value, what is left is linear, and the domain's solver settles it.
//! An instance within the tables brings no new terms, so the caller limits how many applications may lie outside.

use super::model::{Assignment, Model, Row, Value, element};
use super::pattern::Pattern;
use super::projection::project;
use crate::concrete::{Outcome, Relation};
use crate::engines::superposition::algebra::{Calculator, Case, Sum, System};
use crate::hash::Map;
use crate::logic::arithmetic::is_numeric;
use crate::logic::{Literal, Sort, Symbol, Term};
use crate::run::Stop;

/// How many assignments of small numbers are tried where a product has misled the solver.
const GUESSES: usize = 200;

pub(super) struct Limits {
    pub outside: usize,
    pub instances: usize,
    pub steps: u64,
}

pub(super) struct Findings {
    pub instances: Vec<Vec<Literal>>,
    /// Whether there is no other false instance, within the limit on applications outside.
    pub is_certain: bool,
    pub has_steps_left: bool,
}

pub(super) fn find(
    pattern: &Pattern,
    model: &Model,
    limits: Limits,
    system: &mut System,
    search: &mut Calculator<'_>,
) -> Result<Findings, Stop> {
    let (values, assigned, matches, conditions, found) = Default::default();
    let mut matcher = Matcher {
        pattern,
        model,
        limits,
        system,
        search,
        values,
        assigned,
        matches,
        conditions,
        found,
        is_certain: true,
    };
    matcher.run(0)?;
    Ok(Findings { instances: matcher.found, is_certain: matcher.is_certain, has_steps_left: matcher.limits.steps > 0 })
}

struct Matcher<'m, 's> {
    pattern: &'m Pattern,
    model: &'m Model,
    limits: Limits,
    system: &'m mut System,
    search: &'m mut Calculator<'s>,
    values: Assignment,
    assigned: Vec<Term>,
    /// Terms of the clause, with the ground terms that they are to equal.
    matches: Vec<(Term, Term)>,
    /// Of each, one case has to hold.
    conditions: Vec<Vec<Case>>,
    found: Vec<Vec<Literal>>,
    is_certain: bool,
}

impl Matcher<'_, '_> {
    fn value(&self, term: Term) -> Option<Value> {
        self.model.value(self.search.terms, term, &self.values)
    }

    fn assign(&mut self, term: Term, value: Value) {
        self.values.insert(term, value);
        self.assigned.push(term);
    }

    /// Makes a choice, and takes it back.
    fn attempt(&mut self, choose: impl FnOnce(&mut Self) -> Result<(), Stop>) -> Result<(), Stop> {
        if self.limits.steps == 0 || self.found.len() >= self.limits.instances {
            self.is_certain = false;
            return Ok(());
        }
        self.limits.steps -= 1;
        *self.search.work += 15;
        let before = (self.assigned.len(), self.matches.len(), self.conditions.len(), self.limits.outside);
        choose(self)?;
        self.assigned.drain(before.0..).for_each(|term| _ = self.values.remove(&term));
        self.matches.truncate(before.1);
        self.conditions.truncate(before.2);
        self.limits.outside = before.3;
        Ok(())
    }

    fn run(&mut self, step: usize) -> Result<(), Stop> {
        self.search.budget.check()?;
        *self.search.work += 30 * self.pattern.literals.len() as u64;
        let (model, terms) = (self.model, &*self.search.terms);
        if self.pattern.literals.iter().any(|&literal| model.holds(terms, literal, &self.values) == Some(true)) {
            return Ok(());
        }
        let Some(&term) = self.pattern.steps.get(step) else { return self.finish() };
        let Some(symbol) = terms.symbol(term) else { return self.for_each_element(term, &|it| it.run(step + 1)) };
        let rows = match model.arguments(terms, term, &self.values) {
            Some(arguments) => model.row(symbol, &arguments).map_or(&[][..], std::slice::from_ref),
            None => model.rows(symbol),
        };
        for row in rows {
            self.attempt(|it| if it.meet(term, row) { it.run(step + 1) } else { Ok(()) })?;
        }
        if self.limits.outside > 0 { self.leave_table(term, symbol, step) } else { Ok(()) }
    }

    fn for_each_element(&mut self, variable: Term, then: &dyn Fn(&mut Self) -> Result<(), Stop>) -> Result<(), Stop> {
        if self.values.contains_key(&variable) {
            return then(self);
        }
        self.model.elements[&self.search.terms.sort(variable)].iter().try_for_each(|&term| {
            self.attempt(|it| {
                it.assign(variable, element(term));
                it.matches.push((variable, term));
                then(it)
            })
        })
    }

    /// Whether `term` can have the arguments of `row`.
    fn meet(&mut self, term: Term, row: &Row) -> bool {
        for (index, wanted) in row.arguments.iter().enumerate() {
            let [argument, ground] = [term, row.term].map(|it| self.search.terms.arguments(it)[index]);
            match self.value(argument) {
                Some(value) if value == *wanted => continue,
                Some(_) => return false,
                None if argument.is_variable() => self.assign(argument, wanted.clone()),
                None => {
                    let difference = self.difference(argument, wanted);
                    let open: Vec<_> = difference.unknowns().filter(|&unknown| self.value(unknown).is_none()).collect();
                    let root = |&variable: &Term| {
                        self.model.total(self.search.terms, &difference.root(variable)?, &self.values)
                    };
                    match open.first().filter(|it| it.is_variable()).and_then(root) {
                        Some(root) if !root.is_int() && self.search.terms.sort(open[0]) == Sort::INT => return false,
                        Some(root) => self.assign(open[0], root),
                        None => self.conditions.push(vec![vec![(difference, Relation::Equal)]]),
                    }
                }
            }
            self.matches.push((argument, ground));
        }
        self.assign(term, row.value.clone());
        true
    }

    fn difference(&mut self, term: Term, value: &Value) -> Sum {
        *self.search.work += 100;
        self.search.algebra.sum(self.search.terms, term).minus(value.clone().into())
    }

    fn leave_table(&mut self, term: Term, symbol: Symbol, step: usize) -> Result<(), Stop> {
        let arguments = self.search.terms.arguments(term).to_vec();
        let values: Vec<_> = arguments.iter().map(|&argument| self.value(argument)).collect();
        if let Some(at) =
            (0..values.len()).find(|&at| values[at].is_none() && !is_numeric(self.search.terms.sort(arguments[at])))
        {
            return self.for_each_element(arguments[at], &|it| it.leave_table(term, symbol, step));
        }
        self.attempt(|it| {
            let is_near = |row: &&Row| {
                values.iter().zip(&row.arguments).all(|(own, other)| own.as_ref().is_none_or(|own| own == other))
            };
            for row in it.model.rows(symbol).iter().filter(is_near) {
                let open = (0..values.len()).filter(|&at| values[at].is_none());
                let cases: Vec<_> = open
                    .map(|at| vec![(it.difference(arguments[at], &row.arguments[at]), Relation::Unequal)])
                    .collect();
                if cases.is_empty() {
                    return Ok(());
                }
                it.conditions.push(cases);
            }
            it.limits.outside -= 1;
            it.assign(term, it.model.elsewhere(it.search.terms, symbol));
            it.run(step + 1)
        })
    }

    /// No literal is true so far, and only numeric variables may lack a value.
    fn finish(&mut self) -> Result<(), Stop> {
        let mut values: Assignment =
            self.values.iter().filter(|it| it.0.is_variable()).map(|(&it, value)| (it, value.clone())).collect();
        let open: Vec<_> = self.pattern.variables.iter().copied().filter(|it| !values.contains_key(it)).collect();
        if !open.is_empty() || !self.conditions.is_empty() {
            self.limits.steps = self.limits.steps.saturating_sub(50);
            match self.solve()? {
                Outcome::Satisfiable => values.extend(open.iter().map(|&it| (it, self.system.value(&it.into())))),
                Outcome::Conflict(_) => return Ok(()),
                Outcome::Unknown(_) => values.extend(open.iter().map(|&it| (it, Value::ZERO))),
            }
        }
        let mut random = fastrand::Rng::with_seed(self.model.variant as u64);
        for guess in 1..if open.is_empty() { 2 } else { GUESSES } {
            if self.is_false(&self.pattern.literals, &values) {
                let instance = self.instance(values);
                self.found.push(instance);
                return Ok(());
            }
            let range = (guess / 12) as i64 + 1;
            values.extend(open.iter().map(|&variable| (variable, random.i64(-range..=range).into())));
            *self.search.work += 100;
        }
        self.is_certain = false;
        Ok(())
    }

    fn is_false(&self, clause: &[Literal], values: &Assignment) -> bool {
        clause.iter().all(|&literal| self.model.holds(self.search.terms, literal, values) == Some(false))
    }

    fn solve(&mut self) -> Result<Outcome, Stop> {
        self.system.clear();
        for &unknown in &self.pattern.unknowns {
            if let Some(value) = self.value(unknown) {
                self.system.assert_any(
                    &[vec![(Sum::from(unknown).minus(value.into()), Relation::Equal)]],
                    0,
                    self.search,
                );
            }
        }
        for &literal in &self.pattern.literals {
            if let Some(comparison) = self.search.algebra.comparison(self.search.terms, !literal) {
                self.system.assert(&comparison, 0, self.search);
            }
        }
        self.conditions.iter().for_each(|cases| self.system.assert_any(cases, 0, self.search));
        self.system.solve(self.search)
    }

    /// An instance at terms with these values. It says more at terms of the problem than at numerals.
    fn instance(&mut self, values: Assignment) -> Vec<Literal> {
        let matched: Map<_, _> = self.matches.iter().copied().filter(|it| it.0.is_variable()).collect();
        let open: Vec<_> = self.pattern.variables.iter().copied().filter(|it| !matched.contains_key(it)).collect();
        let equations =
            self.matches.iter().filter(|it| !it.0.is_variable()).map(|it| Literal::equation(false, it.0, it.1));
        let mut facts = Vec::new();
        for literal in
            self.substituted(&equations.chain(self.pattern.literals.iter().copied()).collect::<Vec<_>>(), &matched)
        {
            facts.extend(
                self.search.algebra.comparison(self.search.terms, !literal).map(|it| (it.sum.clone(), it.relation)),
            );
        }
        let partial = self.substituted(&self.pattern.written, &matched);
        let projected = project(&open, facts, self.model, values.clone(), self.search)
            .map(|images| self.substituted(&partial, &images));
        projected.filter(|instance| self.is_false(instance, &Assignment::default())).unwrap_or_else(|| {
            let Calculator { terms, algebra, .. } = &mut *self.search;
            let numerals =
                open.iter().map(|&it| (it, algebra.term(terms, &values[&it].clone().into(), terms.sort(it)))).collect();
            self.substituted(&partial, &numerals)
        })
    }

    fn substituted(&mut self, clause: &[Literal], images: &Map<Term, Term>) -> Vec<Literal> {
        let mut side = |side| self.search.terms.substitute(side, &mut |it| *images.get(&it).unwrap_or(&it));
        clause.iter().map(|literal| literal.with_sides(literal.sides().map(&mut side))).collect()
    }
}
