//! Finds the unifiers of a few inferences, by a connection tableau with lazy paramodulation.
//!
//! Each literal of one parent has to be shown false: it is a literal of the conclusion, or the complement of a literal
//! in a new copy of a parent, whose other literals are false in turn. Terms may meet by way of a parent's equation.

use super::super::error::Result;
use super::super::ground::is_interpreted;
use super::trial::{Instance, Trial, variables};
use crate::hash::Map;
use crate::logic::{Literal, Term};

/// How deep a tableau may be, and how many equations it may use.
#[derive(Clone, Copy)]
pub(super) struct Shape(pub u32, pub u32);

impl Shape {
    pub const ONE_INFERENCE: [Self; 3] = [Self(0, 0), Self(1, 0), Self(0, 1)];
    pub const SEVERAL: [Self; 8] =
        [Self(2, 0), Self(1, 1), Self(0, 2), Self(3, 0), Self(1, 2), Self(0, 3), Self(0, 4), Self(0, 6)];
}

/// A clause, with instances of the parents that it follows from.
#[derive(Clone)]
pub(super) struct Premise {
    pub literals: Vec<Literal>,
    pub instances: Vec<Instance>,
}

/// The parents. Literals that can close in the fewest ways are last, which is where goals are taken from.
pub(super) fn premises(trial: &Trial<'_>) -> Vec<Premise> {
    let terms = &*trial.terms;
    let mut alike = Map::<_, usize>::default();
    trial.conclusion.iter().for_each(|it| *alike.entry((it.predicate(terms), it.is_positive())).or_default() += 1);
    let premise = |(parent, literals): (usize, &Vec<Literal>)| {
        let images = variables(terms, literals).into_iter().map(|variable| (variable, variable)).collect();
        let mut literals = literals.clone();
        literals
            .sort_by_key(|it| (std::cmp::Reverse(alike.get(&(it.predicate(terms), it.is_positive()))), it.size(terms)));
        Premise { literals, instances: vec![Instance { parent, images }] }
    };
    trial.parents.iter().enumerate().map(premise).collect()
}

/// Tries each shape with `effort` steps.
pub(super) fn search(trial: &mut Trial<'_>, premises: &[Premise], shapes: &[Shape], effort: usize) -> Result<bool> {
    let has_equations = premises.iter().flat_map(|it| &it.literals).chain(trial.conclusion).any(|it| it.is_equation());
    let has_domain = premises.iter().flat_map(|it| &it.literals).any(|&it| is_interpreted(trial.terms, it));
    // Leaving a literal to the domain always succeeds at first, so it would use up the fuel of the plain inferences.
    for asks_domain in [false, true].into_iter().filter(|&asks| !asks || has_domain) {
        for &Shape(depth, equations) in shapes.iter().filter(|shape| shape.1 == 0 || has_equations) {
            let (bindings, trail, copies, goals, used) = Default::default();
            let mut tableau =
                Tableau { trial, premises, bindings, trail, copies, goals, used, equations, asks_domain, fuel: 0 };
            for start in 0..premises.len().min(MOST_STARTS) {
                tableau.fuel = effort;
                if tableau.attempt(|it| it.open(start, None, depth) > 0)? {
                    return Ok(true);
                }
            }
        }
    }
    Ok(false)
}

/// A step with more parents has its main premise among the first, or is no single inference.
const MOST_STARTS: usize = 12;
/// The search recurses once for each goal that it closes.
const MOST_BINDINGS: usize = 5_000;
/// What a call of the ground solver costs.
const VERIFICATION: usize = 500;

/// A term in a copy of a premise. Copy 0 is the conclusion, whose variables cannot be bound.
type Bound = (Term, usize);

#[derive(Clone, Copy)]
enum Goal {
    /// With how many more copies may lie below it, and the literal that its copy was connected to.
    False(Literal, usize, u32, Option<(Literal, usize)>),
    Meet(Bound, Bound),
}

struct Tableau<'a, 'b> {
    trial: &'a mut Trial<'b>,
    premises: &'a [Premise],
    bindings: Map<Bound, Bound>,
    trail: Vec<Bound>,
    /// The premise of each copy from 1 on.
    copies: Vec<usize>,
    goals: Vec<Goal>,
    /// The equations applied so far, which cost nothing to apply again.
    used: Vec<[Bound; 2]>,
    equations: u32,
    /// Whether a literal may be left for the concrete domain to find false.
    asks_domain: bool,
    fuel: usize,
}

impl Tableau<'_, '_> {
    /// Makes a choice, and closes all goals. Failing that, leaves everything as it was.
    fn attempt(&mut self, choose: impl FnOnce(&mut Self) -> bool) -> Result<bool> {
        let before = (self.trail.len(), self.copies.len(), self.goals.len(), self.used.len(), self.equations);
        if self.spend(1) && self.trail.len() + self.copies.len() < MOST_BINDINGS && choose(self) && self.close()? {
            return Ok(true);
        }
        self.undo(before.0);
        self.copies.truncate(before.1);
        self.goals.truncate(before.2);
        self.used.truncate(before.3);
        self.equations = before.4;
        Ok(false)
    }

    fn spend(&mut self, amount: usize) -> bool {
        self.fuel = self.fuel.saturating_sub(amount);
        self.fuel > 0
    }

    fn undo(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|variable| _ = self.bindings.remove(&variable));
    }

    /// A new copy of `premise`, whose literals are goals, except one that is connected to some literal.
    fn open(&mut self, premise: usize, connection: Option<(usize, Option<(Literal, usize)>)>, depth: u32) -> usize {
        self.copies.push(premise);
        let (copy, (skipped, above)) = (self.copies.len(), connection.unwrap_or((usize::MAX, None)));
        let others = self.premises[premise].literals.iter().enumerate().filter(|&(index, _)| index != skipped);
        self.goals.extend(others.map(|(_, &literal)| Goal::False(literal, copy, depth, above)));
        copy
    }

    fn close(&mut self) -> Result<bool> {
        self.trial.budget.check()?;
        let Some(goal) = self.goals.pop() else { return self.verify() };
        let closed = match goal {
            Goal::False(literal, copy, depth, above) => self.falsify(literal, copy, depth, above)?,
            Goal::Meet(one, other) => self.meet(self.resolve(one), self.resolve(other))?,
        };
        self.goals.push(goal);
        Ok(closed)
    }

    fn falsify(&mut self, literal: Literal, copy: usize, depth: u32, above: Option<(Literal, usize)>) -> Result<bool> {
        let (conclusion, premises) = (self.trial.conclusion, self.premises);
        let known = conclusion.iter().map(|&it| (it, 0)).chain(above.map(|(it, copy)| (!it, copy)));
        let known: Vec<_> =
            known.flat_map(|(it, copy)| self.pairings(literal, it).map(move |sides| (sides, copy))).collect();
        let sides = literal.sides().map(|side| (side, copy));
        if known.iter().any(|&(other, at)| (0..2).all(|side| self.is_same(sides[side], (other[side], at)))) {
            return self.close();
        }
        for (other, at) in known {
            if self.attempt(|it| it.join(sides, other.map(|side| (side, at))))? {
                return Ok(true);
            }
        }
        if literal.is_equation() && !literal.is_positive() && self.attempt(|it| it.join([sides[0]], [sides[1]]))? {
            return Ok(true);
        }
        for (premise, clause) in premises.iter().enumerate().filter(|_| depth > 0) {
            for (index, &other) in clause.literals.iter().enumerate() {
                for other in self.pairings(literal, !other) {
                    let connect = |it: &mut Self| {
                        let new = it.open(premise, Some((index, Some((literal, copy)))), depth - 1);
                        it.join(sides, other.map(|side| (side, new)))
                    };
                    if self.attempt(connect)? {
                        return Ok(true);
                    }
                }
            }
        }
        Ok(self.asks_domain && is_interpreted(self.trial.terms, literal) && self.attempt(|_| true)?)
    }

    /// The sides of `other`, in each order in which they could be those of `literal`.
    fn pairings(&self, literal: Literal, other: Literal) -> impl Iterator<Item = [Term; 2]> + use<> {
        let terms = &*self.trial.terms;
        let kind = |it: Literal| (it.is_positive(), it.predicate(terms), terms.sort(it.left()));
        let count = if kind(literal) == kind(other) { 1 + usize::from(literal.is_equation()) } else { 0 };
        [other.sides(), other.flipped().sides()].into_iter().take(count)
    }

    fn join<const N: usize>(&mut self, these: [Bound; N], those: [Bound; N]) -> bool {
        if self.equations == 0 && self.used.is_empty() {
            return these.into_iter().zip(those).all(|(one, other)| self.unify(one, other));
        }
        self.goals.extend(these.into_iter().zip(those).rev().map(|(one, other)| Goal::Meet(one, other)));
        true
    }

    fn join_arguments(&mut self, one: Bound, other: Bound) -> bool {
        let terms = &*self.trial.terms;
        let pairs = terms.arguments(one.0).iter().zip(terms.arguments(other.0)).rev();
        self.goals.extend(pairs.map(|(&left, &right)| Goal::Meet((left, one.1), (right, other.1))));
        terms.symbol(one.0).is_some() && terms.symbol(one.0) == terms.symbol(other.0)
    }

    fn meet(&mut self, one: Bound, other: Bound) -> Result<bool> {
        if self.is_same(one, other) {
            return self.close();
        }
        let is_open = is_free(one) || is_free(other);
        if self.attempt(|it| if is_open { it.unify(one, other) } else { it.join_arguments(one, other) })? {
            return Ok(true);
        }
        if is_free(one) {
            return Ok(false);
        }
        for [left, right] in self.used.clone() {
            if self.attempt(|it| it.unify(one, left) && it.unify(right, other))? {
                return Ok(true);
            }
        }
        Ok(self.equations > 0 && self.paramodulate(one, other)?)
    }

    /// Rewrites `one` at its top by an equation of a premise, or by one that the conclusion denies.
    fn paramodulate(&mut self, one: Bound, other: Bound) -> Result<bool> {
        let assumed = self.trial.conclusion.iter().map(|&literal| (None, !literal));
        let premises = self.premises.iter().enumerate();
        let given = premises
            .flat_map(|(at, it)| it.literals.iter().enumerate().map(move |(index, &it)| (Some((at, index)), it)));
        for (place, equation) in given.chain(assumed).filter(|(_, it)| it.is_equation() && it.is_positive()) {
            for [left, right] in [equation.sides(), equation.flipped().sides()] {
                let terms = &*self.trial.terms;
                if !left.is_variable() && terms.symbol(left) != terms.symbol(one.0) {
                    continue;
                }
                let apply = |it: &mut Self| {
                    let copy = place.map_or(0, |(premise, index)| it.open(premise, Some((index, None)), 0));
                    it.equations -= 1;
                    it.used.push([(left, copy), (right, copy)]);
                    it.goals.push(Goal::Meet((right, copy), other));
                    if left.is_variable() { it.unify(one, (left, copy)) } else { it.join_arguments(one, (left, copy)) }
                };
                if self.attempt(apply)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn resolve(&self, mut term: Bound) -> Bound {
        while let Some(&image) = self.bindings.get(&term).filter(|_| is_free(term)) {
            term = image;
        }
        term
    }

    fn is_same(&mut self, one: Bound, other: Bound) -> bool {
        let before = self.trail.len();
        let same = self.unify(one, other) && self.trail.len() == before;
        self.undo(before);
        same
    }

    fn unify(&mut self, one: Bound, other: Bound) -> bool {
        let (one, other) = (self.resolve(one), self.resolve(other));
        let terms = &*self.trial.terms;
        if one == other || one.0 == other.0 && terms.is_ground(one.0) {
            return true;
        }
        if is_free(one) || is_free(other) {
            let (variable, image) = if is_free(one) { (one, other) } else { (other, one) };
            let fits = terms.sort(one.0) == terms.sort(other.0) && !self.occurs(variable, image);
            if fits {
                self.bindings.insert(variable, image);
                self.trail.push(variable);
            }
            return fits;
        }
        let argument = |it: &Self, (term, copy): Bound, index: usize| (it.trial.terms.arguments(term)[index], copy);
        let mut indexes = 0..terms.arguments(one.0).len();
        terms.symbol(one.0).is_some()
            && terms.symbol(one.0) == terms.symbol(other.0)
            && self.spend(1)
            && indexes.all(|index| self.unify(argument(self, one, index), argument(self, other, index)))
    }

    fn occurs(&self, variable: Bound, term: Bound) -> bool {
        let (term, terms) = (self.resolve(term), &*self.trial.terms);
        term == variable
            || term.1 > 0
                && !terms.is_ground(term.0)
                && terms.arguments(term.0).iter().any(|&it| self.occurs(variable, (it, term.1)))
    }

    /// The instance of `term`. Variables that are still free all become one constant of their sort.
    fn instance(&mut self, term: Bound) -> Term {
        let (term, copy) = self.resolve(term);
        match self.trial.terms.symbol(term) {
            _ if copy == 0 || self.trial.terms.is_ground(term) => term,
            None => Term::variable(0, self.trial.terms.sort(term)),
            Some(symbol) => {
                let mut arguments = self.trial.terms.arguments(term).to_vec();
                arguments.iter_mut().for_each(|argument| *argument = self.instance((*argument, copy)));
                self.trial.terms.apply(symbol, &arguments)
            }
        }
    }

    fn verify(&mut self) -> Result<bool> {
        let mut instances = Vec::new();
        for (premise, copy) in self.copies.clone().into_iter().zip(1..) {
            for mut instance in self.premises[premise].instances.iter().cloned() {
                instance.images.iter_mut().for_each(|(_, image)| *image = self.instance((*image, copy)));
                instances.push(instance);
            }
        }
        self.spend(VERIFICATION + self.trial.size());
        Ok(self.trial.add(&instances)?.is_none())
    }
}

fn is_free((term, copy): Bound) -> bool {
    term.is_variable() && copy > 0
}
