//! The Omega test (Pugh 1991): variable elimination that decides linear constraints over the integers, bounded or not.
//!
//! Rational variables are eliminated first, by the method of Fourier and Motzkin.

use std::collections::BTreeMap;

use super::number::{Number, primitive_scale};
use super::simplex::Reason;
use super::tableau::{Column, Sum, add_multiple, take_term};
use crate::hash::Map;
use crate::run::{Budget, Stop};

#[derive(Debug)]
pub(super) enum Failure {
    Conflict(Vec<Reason>),
    /// The effort allowed was not enough.
    Exhausted,
    Stopped(Stop),
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// A variable that is missing is zero.
type Solution = Map<Column, Number>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sign {
    Zero,
    NotNegative,
    Positive,
}

/// Says what sign `sum + constant` has.
#[derive(Clone, Debug)]
pub(super) struct Constraint {
    pub sum: Sum,
    pub constant: Number,
    pub kind: Sign,
    /// The bounds that it follows from.
    pub reasons: Vec<Reason>,
}

impl Constraint {
    pub fn divided(mut self, divisor: &Number) -> Self {
        self.sum.iter_mut().for_each(|term| term.1 = &term.1 / divisor);
        Self { constant: &self.constant / divisor, ..self }
    }

    /// `self + factor · other`, where the factor is positive unless `other` is an equation.
    fn plus(self, factor: &Number, other: &Self) -> Self {
        Self {
            sum: add_multiple(self.sum, factor, &other.sum, |_, _| ()),
            constant: &self.constant + &(factor * &other.constant),
            kind: self.kind.max(other.kind),
            reasons: union(self.reasons, &other.reasons),
        }
    }

    fn evaluate(&self, solution: &Solution) -> Number {
        let products = self.sum.iter().filter_map(|(column, coefficient)| Some(coefficient * solution.get(column)?));
        products.fold(self.constant.clone(), |total, product| &total + &product)
    }

    /// Whether the constant alone has the sign.
    fn constant_fits(&self) -> bool {
        match self.kind {
            Sign::Zero => self.constant.is_zero(),
            Sign::NotNegative => !self.constant.is_negative(),
            Sign::Positive => self.constant > Number::ZERO,
        }
    }
}

fn union(mut reasons: Vec<Reason>, more: &[Reason]) -> Vec<Reason> {
    reasons.extend(more);
    reasons.sort_unstable();
    reasons.dedup();
    reasons
}

/// An inequality on the variable to be eliminated, without that variable, and the size of its coefficient.
type Limit = (Number, Constraint);

pub(super) struct Omega<'a> {
    pub is_integer: &'a dyn Fn(Column) -> bool,
    /// How many more constraints may be handled.
    pub effort: usize,
    pub budget: &'a Budget,
}

impl Omega<'_> {
    fn spend(&mut self, effort: usize) -> Result<(), Failure> {
        self.budget.check()?;
        self.effort = self.effort.checked_sub(effort).ok_or(Failure::Exhausted)?;
        Ok(())
    }

    pub fn solve(&mut self, constraints: Vec<Constraint>) -> Result<Solution, Failure> {
        self.spend(1 + constraints.len())?;
        let mut constraints = self.simplified(constraints)?;
        let equations = constraints.iter().enumerate().filter(|(_, constraint)| constraint.kind == Sign::Zero);
        let terms = equations.flat_map(|(at, equation)| equation.sum.iter().map(move |term| (at, term)));
        if let Some((at, term)) = terms.min_by_key(|(_, term)| ((self.is_integer)(term.0), term.1.abs())) {
            let (column, coefficient) = term.clone();
            if (self.is_integer)(column) && coefficient.abs() != Number::ONE {
                return self.reduce(column, constraints[at].clone().divided(&-&coefficient), constraints);
            }
            let mut definition = constraints.swap_remove(at).divided(&-&coefficient);
            take_term(&mut definition.sum, column);
            return self.substitute(column, &definition, constraints);
        }
        match self.cheapest(&constraints) {
            Some(column) => self.project(column, constraints),
            None => Ok(Solution::default()),
        }
    }

    /// The constraint with coprime integer coefficients, and rounded if its variables are integers.
    fn normalized(&self, constraint: Constraint) -> Result<Constraint, Failure> {
        let scale = primitive_scale(constraint.sum.iter().map(|term| &term.1));
        let mut normal = constraint.divided(&scale);
        if normal.sum.iter().all(|term| (self.is_integer)(term.0)) {
            match normal.kind {
                Sign::Zero if !normal.constant.is_integer() => return Err(Failure::Conflict(normal.reasons)),
                Sign::Zero | Sign::NotNegative => normal.constant = normal.constant.floor(),
                Sign::Positive => {
                    (normal.constant, normal.kind) = (&normal.constant.ceil() - &Number::ONE, Sign::NotNegative)
                }
            }
        }
        Ok(normal)
    }

    /// Keeps the tightest inequality on each sum, and turns two that meet into an equation.
    fn simplified(&self, constraints: Vec<Constraint>) -> Result<Vec<Constraint>, Failure> {
        let (mut result, mut tightest) = (Vec::new(), BTreeMap::<Sum, Constraint>::new());
        for constraint in constraints {
            if constraint.sum.is_empty() {
                if constraint.constant_fits() {
                    continue;
                }
                return Err(Failure::Conflict(constraint.reasons));
            }
            let new = self.normalized(constraint)?;
            if new.kind == Sign::Zero {
                result.push(new);
            } else if tightest.get(&new.sum).is_none_or(|old| (&new.constant, old.kind) < (&old.constant, new.kind)) {
                tightest.insert(new.sum.clone(), new);
            }
        }
        while let Some((sum, one)) = tightest.pop_first() {
            let opposite: Sum = sum.into_iter().map(|(column, coefficient)| (column, -&coefficient)).collect();
            let other = tightest.remove(&opposite);
            match other.as_ref().map(|other| one.clone().plus(&Number::ONE, other)) {
                Some(gap) if !gap.constant_fits() => return Err(Failure::Conflict(gap.reasons)),
                Some(gap) if gap.constant.is_zero() => {
                    result.push(Constraint { kind: Sign::Zero, reasons: gap.reasons, ..one })
                }
                _ => result.extend(other.into_iter().chain([one])),
            }
        }
        Ok(result)
    }

    /// Solves the constraints with the column replaced by `definition`, which may mention a new column of that name.
    fn substitute(
        &mut self,
        column: Column,
        definition: &Constraint,
        constraints: Vec<Constraint>,
    ) -> Result<Solution, Failure> {
        let replaced = constraints.into_iter().map(|mut constraint| match take_term(&mut constraint.sum, column) {
            Some(coefficient) => constraint.plus(&coefficient, definition),
            None => constraint,
        });
        let mut solution = self.solve(replaced.collect())?;
        solution.insert(column, definition.evaluate(&solution));
        Ok(solution)
    }

    /// A step of Euclid's algorithm: a change of variable after which the equation, in which the column has the
    /// coefficient -1 and others have fractions, has a smaller least coefficient.
    fn reduce(
        &mut self,
        column: Column,
        equation: Constraint,
        constraints: Vec<Constraint>,
    ) -> Result<Solution, Failure> {
        let rounded = equation.sum.iter().map(|(other, coefficient)| (*other, coefficient.floor()));
        let sum = rounded.filter(|term| !term.1.is_zero()).collect();
        let change = Constraint { sum, constant: Number::ZERO, kind: Sign::Zero, reasons: Vec::new() };
        self.substitute(column, &change, constraints)
    }

    /// The column to eliminate: rational if there is one, exactly if possible, and with few new constraints.
    fn cheapest(&self, constraints: &[Constraint]) -> Option<Column> {
        let mut sides = BTreeMap::<Column, [(usize, Option<Number>); 2]>::new();
        for (column, coefficient) in constraints.iter().flat_map(|constraint| &constraint.sum) {
            let (count, largest) = &mut sides.entry(*column).or_default()[usize::from(coefficient.is_negative())];
            (*count, *largest) = (*count + 1, largest.take().max(Some(coefficient.abs())));
        }
        let costs = sides.into_iter().map(|(column, [lower, upper])| {
            let integer = (self.is_integer)(column);
            let inexactness = lower.1.min(upper.1).filter(|size| integer && *size > Number::ONE);
            (integer, inexactness, lower.0 * upper.0, column)
        });
        costs.min().map(|cost| cost.3)
    }

    /// Eliminates a column from inequalities.
    fn project(&mut self, column: Column, constraints: Vec<Constraint>) -> Result<Solution, Failure> {
        let (mut lowers, mut uppers, mut rest) = (Vec::new(), Vec::new(), Vec::new());
        for mut constraint in constraints.iter().cloned() {
            match take_term(&mut constraint.sum, column) {
                Some(coefficient) if coefficient.is_negative() => uppers.push((-&coefficient, constraint)),
                Some(coefficient) => lowers.push((coefficient, constraint)),
                None => rest.push(constraint),
            }
        }
        self.spend(lowers.len() * uppers.len())?;
        let integer = (self.is_integer)(column);
        let mut solution = self.solve(shadow(&lowers, &uppers, &rest, false))?;
        let mut value = between(&lowers, &uppers, &solution, integer);
        if value.is_none() {
            solution = match self.solve(shadow(&lowers, &uppers, &rest, true)) {
                Err(Failure::Conflict(reasons)) => {
                    let reasons = lowers.iter().chain(&uppers).fold(reasons, |all, limit| union(all, &limit.1.reasons));
                    return self.splinters(column, &constraints, reasons);
                }
                dark => dark?,
            };
            value = between(&lowers, &uppers, &solution, integer);
        }
        solution.insert(column, value.expect("there is an integer above each point of the dark shadow"));
        Ok(solution)
    }

    /// Splintering: a solution outside the dark shadow lies within a small distance of a lower bound, and of an upper one.
    /// For the bounds of one side, this tries each such distance as an equation.
    fn splinters(
        &mut self,
        column: Column,
        constraints: &[Constraint],
        mut reasons: Vec<Reason>,
    ) -> Result<Solution, Failure> {
        let terms =
            constraints.iter().filter_map(|bound| Some((&bound.sum.iter().find(|term| term.0 == column)?.1, bound)));
        let (uppers, lowers): (Vec<_>, Vec<_>) = terms.partition(|term| term.0.is_negative());
        let largest =
            |side: &[(&Number, &Constraint)]| side.iter().map(|term| term.0.abs()).max().unwrap_or(Number::ONE);
        let (near, far) = if largest(&lowers) <= largest(&uppers) { (lowers, uppers) } else { (uppers, lowers) };
        for (coefficient, bound) in near {
            let farthest = &(&coefficient.abs() - &Number::ONE) - &(&coefficient.abs() / &largest(&far));
            let mut distance = Number::ZERO;
            while distance <= farthest {
                let plane = Constraint { constant: &bound.constant - &distance, kind: Sign::Zero, ..bound.clone() };
                match self.solve(constraints.iter().cloned().chain([plane]).collect()) {
                    Err(Failure::Conflict(more)) => reasons = union(reasons, &more),
                    settled => return settled,
                }
                distance = &distance + &Number::ONE;
            }
        }
        Err(Failure::Conflict(reasons))
    }
}

/// Each lower limit set against each upper one. The dark shadow also leaves room for an integer between them.
fn shadow(lowers: &[Limit], uppers: &[Limit], rest: &[Constraint], dark: bool) -> Vec<Constraint> {
    let pairs = lowers.iter().flat_map(|lower| uppers.iter().map(move |upper| (lower, upper)));
    let combined = pairs.map(|((a, lower), (b, upper))| {
        let mut both = lower.clone().divided(&(&Number::ONE / b)).plus(a, upper);
        if dark {
            both.constant = &both.constant - &(&(a - &Number::ONE) * &(b - &Number::ONE));
        }
        both
    });
    combined.chain(rest.iter().cloned()).collect()
}

/// A value within the limits, which do not cross. There may be no integer.
fn between(lowers: &[Limit], uppers: &[Limit], solution: &Solution, integer: bool) -> Option<Number> {
    let room = |limits: &[Limit]| limits.iter().map(|(size, limit)| &limit.evaluate(solution) / size).min();
    match (room(lowers).map(|room| -&room), room(uppers)) {
        (Some(least), Some(most)) if integer => Some(least.ceil()).filter(|value| *value <= most),
        (Some(least), Some(most)) => Some(&(&least + &most) / &Number::Small(2)),
        (Some(least), None) => Some(&least.floor() + &Number::ONE),
        (None, most) => Some(most.map_or(Number::ZERO, |most| &most.ceil() - &Number::ONE)),
    }
}
