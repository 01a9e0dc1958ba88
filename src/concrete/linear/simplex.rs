//! The incremental simplex of Dutertre and de Moura (2006).
//!
//! Each linear form has one slack column, so every constraint is a bound on a column. Backtracking drops bounds and
//! keeps the values, which makes the next check start near a solution.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use smallvec::SmallVec;

use super::number::{Delta, Number};
use super::tableau::{Column, Tableau};
use crate::concrete::Relation;
use crate::hash::Map;
use crate::run::{Budget, Stop};

/// The caller's name for a bound.
pub(in crate::concrete) type Reason = u32;

pub(super) type Form = Arc<[(Column, Number)]>;

/// How many repairs per column one check makes greedily, before it takes up Bland's rule, which cannot cycle.
const GREEDY_REPAIRS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Lower,
    Upper,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Lower, Self::Upper];

    fn flipped_if(self, flip: bool) -> Self {
        Self::BOTH[self as usize ^ usize::from(flip)]
    }

    /// Whether `value` lies on the wrong side of `bound`.
    fn excludes(self, bound: &Delta, value: &Delta) -> bool {
        if self == Self::Lower { value < bound } else { value > bound }
    }
}

#[derive(Debug)]
pub(super) struct Bound {
    column: Column,
    side: Side,
    pub value: Delta,
    pub reason: Reason,
    /// The bound that this column had on this side before, which backtracking restores.
    before: Chain,
}

#[derive(Clone, Copy, Debug, Default)]
struct Chain {
    newest: Option<u32>,
    tightest: Option<u32>,
}

#[derive(Debug, Default)]
pub(super) struct Info {
    bounds: [Chain; 2],
    pub integer: bool,
    /// What a slack stands for.
    pub form: Option<Form>,
    /// The slacks in whose forms a variable occurs.
    pub slacks: SmallVec<[u32; 4]>,
    /// The caller's name for a variable.
    name: u32,
    in_moved: bool,
    in_unchecked: bool,
}

/// A state to go back to.
#[derive(Clone, Copy, Debug)]
pub(in crate::concrete) struct Mark {
    columns: usize,
    bounds: usize,
}

#[derive(Debug, Default)]
pub(in crate::concrete) struct Simplex {
    pub(super) tableau: Tableau,
    pub(super) columns: Vec<Info>,
    bounds: Vec<Bound>,
    slacks: Map<Form, Column>,
    /// Columns whose bounds may cross, or that are not basic and may be out of bounds.
    tightened: Vec<Column>,
    /// Basic columns that may be out of bounds.
    unchecked: BinaryHeap<Reverse<Column>>,
    /// Variables whose values changed.
    moved: Vec<Column>,
    /// Integer variables whose values may not be integers.
    pub(super) fractional: Vec<Column>,
}

impl Simplex {
    pub fn clear(&mut self) {
        self.tableau.clear();
        self.columns.clear();
        self.bounds.clear();
        self.slacks.clear();
        self.tightened.clear();
        self.unchecked.clear();
        self.moved.clear();
        self.fractional.clear();
    }

    pub fn variable(&mut self, name: u32, integer: bool) -> Column {
        self.columns.push(Info { integer, name, ..Info::default() });
        self.tableau.push(&[])
    }

    pub fn value(&self, column: Column) -> &Delta {
        self.tableau.value(column)
    }

    /// The name of a variable whose value has changed since it was last given here.
    pub fn next_moved(&mut self) -> Option<u32> {
        let info = &mut self.columns[self.moved.pop()?];
        info.in_moved = false;
        Some(info.name)
    }

    /// Asserts `form RELATION constant`, for any relation but `Unequal`. The form is by ascending column, with
    /// coprime integer coefficients of which the first is positive.
    pub fn assert(&mut self, form: &[(Column, Number)], relation: Relation, constant: &Number, reason: Reason) {
        let column = if let [(only, _)] = form { *only } else { self.slack(form) };
        let mut bound = |side, steps| {
            self.bound(column, side, Delta { real: constant.clone(), infinitesimal: Number::Small(steps) }, reason);
        };
        match relation {
            Relation::Less => bound(Side::Upper, -1),
            Relation::AtMost => bound(Side::Upper, 0),
            Relation::AtLeast => bound(Side::Lower, 0),
            Relation::Greater => bound(Side::Lower, 1),
            Relation::Equal => Side::BOTH.into_iter().for_each(|side| bound(side, 0)),
            Relation::Unequal => unreachable!("a disequality is split before it comes here"),
        }
    }

    fn slack(&mut self, form: &[(Column, Number)]) -> Column {
        if let Some(&slack) = self.slacks.get(form) {
            return slack;
        }
        let (slack, shared) = (self.tableau.push(form), Form::from(form));
        form.iter().for_each(|term| self.columns[term.0].slacks.push(slack as u32));
        let integer = form.iter().all(|term| self.columns[term.0].integer);
        self.columns.push(Info { integer, form: Some(Arc::clone(&shared)), ..Info::default() });
        self.slacks.insert(shared, slack);
        slack
    }

    pub(super) fn bound(&mut self, column: Column, side: Side, mut value: Delta, reason: Reason) {
        if self.columns[column].integer && !value.is_integer() {
            value = if side == Side::Lower { value.ceil() } else { value.floor() }.into();
        }
        let tighter = self.tightest(column, side).is_none_or(|old| side.excludes(&value, &old.value));
        let (chain, new) = (&mut self.columns[column].bounds[side as usize], Some(self.bounds.len() as u32));
        self.bounds.push(Bound { column, side, value, reason, before: *chain });
        chain.newest = new;
        if tighter {
            chain.tightest = new;
            self.tightened.push(column);
        }
    }

    pub(super) fn tightest(&self, column: Column, side: Side) -> Option<&Bound> {
        self.columns[column].bounds[side as usize].tightest.map(|index| &self.bounds[index as usize])
    }

    /// The bound that the column would break if it had this value.
    fn broken(&self, column: Column, value: &Delta) -> Option<&Bound> {
        let mut bounds = Side::BOTH.into_iter().filter_map(|side| self.tightest(column, side));
        bounds.find(|bound| bound.side.excludes(&bound.value, value))
    }

    pub fn mark(&self) -> Mark {
        Mark { columns: self.columns.len(), bounds: self.bounds.len() }
    }

    pub fn undo(&mut self, mark: Mark) {
        for bound in self.bounds.drain(mark.bounds..).rev() {
            self.columns[bound.column].bounds[bound.side as usize] = bound.before;
        }
        if self.columns.len() == mark.columns {
            return;
        }
        while self.columns.len() > mark.columns {
            self.tightened.extend(self.tableau.pop());
            if let Some(form) = self.columns.pop().and_then(|info| info.form) {
                form.iter().for_each(|term| _ = self.columns[term.0].slacks.pop());
                self.slacks.remove(&form);
            }
        }
        self.unchecked.retain(|column| column.0 < mark.columns);
        for list in [&mut self.tightened, &mut self.moved, &mut self.fractional] {
            list.retain(|&column| column < mark.columns);
        }
    }

    /// Gives one column a value. The caller has to keep the equations true.
    pub(super) fn assign(&mut self, column: Column, value: Delta) {
        let info = &mut self.columns[column];
        if info.form.is_none() {
            if !std::mem::replace(&mut info.in_moved, true) {
                self.moved.push(column);
            }
            if info.integer && !value.is_integer() && self.tableau.value(column).is_integer() {
                self.fractional.push(column);
            }
        }
        self.tableau.set_value(column, value);
        self.recheck(column);
    }

    fn recheck(&mut self, column: Column) {
        if !self.columns[column].in_unchecked && self.broken(column, self.value(column)).is_some() {
            self.columns[column].in_unchecked = true;
            self.unchecked.push(Reverse(column));
        }
    }

    /// Adds `step` to a column that is not basic, and lets the basic ones follow.
    fn shift(&mut self, column: Column, step: &Delta) {
        let effects: SmallVec<[_; 4]> = self.tableau.effects(column, step).collect();
        effects.into_iter().for_each(|(user, value)| self.assign(user, value));
        self.assign(column, self.value(column).plus(&Number::ONE, step));
    }

    /// Moves to a solution over the rationals, or returns the reasons of bounds that have none.
    pub(super) fn relaxed(&mut self, budget: &Budget) -> Result<Option<Vec<Reason>>, Stop> {
        while let Some(&column) = self.tightened.last() {
            if let (Some(lower), Some(upper)) = (self.tightest(column, Side::Lower), self.tightest(column, Side::Upper))
                && lower.value > upper.value
            {
                return Ok(Some(self.weakest([(lower, Number::ONE), (upper, Number::ONE)].into())));
            }
            self.tightened.pop();
            match self.broken(column, self.value(column)) {
                Some(_) if self.tableau.is_basic(column) => self.recheck(column),
                Some(bound) => self.shift(column, &bound.value.minus(self.value(column))),
                None => {}
            }
        }
        let mut greedy_repairs = GREEDY_REPAIRS * self.columns.len();
        while let Some(Reverse(column)) = self.unchecked.pop() {
            self.columns[column].in_unchecked = false;
            let Some(bound) = self.broken(column, self.value(column)) else { continue };
            let (side, gap) = (bound.side, bound.value.minus(self.value(column)));
            greedy_repairs = greedy_repairs.saturating_sub(1);
            let stop = budget.check();
            if stop.is_err() || !self.repair(column, side, &gap, greedy_repairs > 0) {
                self.recheck(column);
                return stop.map(|()| Some(self.explain(column, side)));
            }
        }
        Ok(None)
    }

    /// Moves a basic column by `gap`, to its bound on this side, unless every column of its row is stuck.
    fn repair(&mut self, basic: Column, side: Side, gap: &Delta, greedy: bool) -> bool {
        let mut movable = self.tableau.row(basic).iter().filter(|(column, coefficient)| {
            let stop = self.tightest(*column, side.flipped_if(!coefficient.is_negative()));
            stop.is_none_or(|bound| bound.value != *self.value(*column))
        });
        // Among equals, the newest column has the fewest old constraints to disturb.
        let chosen =
            if greedy { movable.rev().min_by_key(|term| self.tableau.user_count(term.0)) } else { movable.next() };
        let Some((entering, step)) = chosen.map(|(column, coefficient)| (*column, gap.over(coefficient))) else {
            return false;
        };
        // A move that breaks nothing needs no pivot, and so fills in no row.
        let harmless = greedy && self.is_harmless(entering, &step);
        self.shift(entering, &step);
        if !harmless {
            self.tableau.pivot(basic, entering);
        }
        true
    }

    fn is_harmless(&self, column: Column, step: &Delta) -> bool {
        let stays = |(user, value): (Column, Delta)| {
            self.broken(user, &value).is_none() || self.broken(user, self.value(user)).is_some()
        };
        stays((column, self.value(column).plus(&Number::ONE, step))) && self.tableau.effects(column, step).all(stays)
    }

    /// Why a basic column cannot reach its bound on this side.
    fn explain(&self, basic: Column, side: Side) -> Vec<Reason> {
        let row = self.tableau.row(basic).iter();
        let stops = row.map(|(column, factor)| (*column, side.flipped_if(!factor.is_negative()), factor.abs()));
        let all = stops.chain([(basic, side, Number::ONE)]);
        self.weakest(all.filter_map(|(column, side, weight)| Some((self.tightest(column, side)?, weight))).collect())
    }

    /// The reasons for a Farkas combination: bounds whose weighted sum is a contradiction. Each bound is replaced by the
    /// weakest one asserted on its column that keeps the contradiction,
    /// because a conflict of weak bounds rules out more of the caller's search.
    fn weakest(&self, bounds: Vec<(&Bound, Number)>) -> Vec<Reason> {
        let signed = |bound: &Bound, weight: &Number| if bound.side == Side::Lower { weight.clone() } else { -weight };
        let mut surplus =
            bounds.iter().fold(Delta::ZERO, |sum, (bound, weight)| sum.plus(&signed(bound, weight), &bound.value));
        let reasons = bounds.iter().map(|(bound, weight)| {
            let at = |index: Option<u32>| index.map(|index| &self.bounds[index as usize]);
            let newest = at(self.columns[bound.column].bounds[bound.side as usize].newest);
            let options = std::iter::successors(newest, |other| at(other.before.newest))
                .map(|other| (surplus.plus(&signed(bound, weight), &other.value.minus(&bound.value)), other.reason));
            let Some((left, reason)) = options.filter(|option| option.0 > Delta::ZERO).min() else {
                return bound.reason;
            };
            surplus = left;
            reason
        });
        reasons.collect()
    }
}
