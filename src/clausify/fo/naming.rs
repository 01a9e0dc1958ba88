//! Names for the subformulas that would multiply into too many clauses.
//!
//! The clauses of each subformula are counted from the leaves up, for the polarities that it occurs in. Where a
//! product passes the threshold, its largest factors get names, with just the halves of their definitions that those
//! polarities need. A name is negated where that keeps Horn formulas Horn.

use super::formulas::{Id, Node};
use super::record::{ClauseSet, Content, Reason};
use crate::hash::Map;
use crate::logic::{Literal, Meaning, Sort};
use crate::run::{Kind, Setting};

pub(super) const NAMING: Setting = Setting::new(
    "naming",
    Kind::Number(1, 256),
    "12",
    "Name subformulas that would multiply into more clauses than this",
);

/// A sole conjunction among literals is multiplied out however long it is, while the clauses stay this short.
const WIDEST_DISTRIBUTED: u64 = 8;

/// What the clauses of a formula would be like.
#[derive(Clone, Copy)]
struct Cost {
    clauses: u64,
    width: u64,
    has_positive: bool,
}

impl Cost {
    const TRUE: Self = Self { clauses: 0, width: 0, has_positive: false };
    const FALSE: Self = Self { clauses: 1, ..Self::TRUE };

    fn and(self, other: Self) -> Self {
        let (clauses, width) = (self.clauses.saturating_add(other.clauses), self.width.max(other.width));
        Self { clauses, width, has_positive: self.has_positive || other.has_positive }
    }

    fn or(self, other: Self) -> Self {
        let (clauses, width) = (self.clauses.saturating_mul(other.clauses), self.width + other.width);
        Self { clauses, width, has_positive: self.has_positive || other.has_positive }
    }
}

/// A formula, with its cost and that of its negation.
#[derive(Clone, Copy)]
struct Part {
    id: Id,
    costs: [Cost; 2],
}

impl Part {
    fn literal(id: Id) -> Self {
        let cost = |has_positive| Cost { clauses: 1, width: 1, has_positive };
        Self { id, costs: [cost(id.is_positive()), cost(!id.is_positive())] }
    }

    fn signed(self, positive: bool) -> Self {
        Self { id: self.id.signed(positive), costs: swapped(self.costs, positive) }
    }
}

/// Whether a formula occurs positively, and whether negatively.
type Polarities = [bool; 2];

fn swapped<T>([one, other]: [T; 2], stay: bool) -> [T; 2] {
    if stay { [one, other] } else { [other, one] }
}

struct Name {
    literal: Id,
    line: u32,
    defined: Polarities,
}

pub(super) struct Namer {
    threshold: u64,
    names: Map<Id, Name>,
    /// The lines that define the names handed out since this was last emptied.
    pub used: Vec<u32>,
    /// Halves of definitions that still need their clauses, each with the line of the whole.
    pub halves: Vec<(Id, u32)>,
}

impl Namer {
    pub fn new(threshold: u64) -> Self {
        Self { threshold, names: Map::default(), used: Vec::new(), halves: Vec::new() }
    }

    /// `formula` with names for its costly parts.
    pub fn shorten(&mut self, set: &mut ClauseSet, formula: Id) -> Id {
        self.walk(set, formula, [true, false]).id
    }

    /// A literal that implies `formula`.
    pub fn replace(&mut self, set: &mut ClauseSet, formula: Id) -> Id {
        let part = self.walk(set, formula, [true, false]);
        self.name(set, part, [true, false]).id
    }

    fn walk(&mut self, set: &mut ClauseSet, id: Id, polarities: Polarities) -> Part {
        let polarities = swapped(polarities, id.is_positive());
        match set.record.formulas.node(id).clone() {
            Node::Atom(_) => Part::literal(id.unsigned()),
            Node::And(parts) => self.conjunction(set, &parts, polarities),
            Node::Iff(left, right) => self.equivalence(set, [left, right], polarities),
            Node::ForAll(variables, body) => {
                let body = self.walk(set, body, polarities);
                Part { id: set.record.formulas.bind(&variables, body.id), ..body }
            }
        }
        .signed(id.is_positive())
    }

    fn conjunction(&mut self, set: &mut ClauseSet, parts: &[Id], polarities: Polarities) -> Part {
        let mut parts: Vec<_> = parts.iter().map(|&part| self.walk(set, part, polarities)).collect();
        if polarities[1] {
            parts.sort_by_key(|part| part.costs[1].clauses);
            let mut product = Cost::FALSE;
            let width: u64 = parts.iter().map(|part| part.costs[1].width).sum();
            for part in &mut parts {
                let is_sole = product.clauses == 1 && width <= WIDEST_DISTRIBUTED;
                if part.costs[1].clauses > 1 && product.or(part.costs[1]).clauses > self.threshold && !is_sole {
                    *part = self.name(set, *part, polarities);
                }
                product = product.or(part.costs[1]);
            }
        }
        let add = |[sum, product]: [Cost; 2], part: &Part| [sum.and(part.costs[0]), product.or(part.costs[1])];
        let costs = parts.iter().fold([Cost::TRUE, Cost::FALSE], add);
        Part { id: set.record.formulas.and(parts.iter().map(|part| part.id)), costs }
    }

    fn equivalence(&mut self, set: &mut ClauseSet, sides: [Id; 2], polarities: Polarities) -> Part {
        let costs = |[left, right]: [Part; 2]| {
            [0, 1].map(|sign| left.costs[1].or(right.costs[sign]).and(left.costs[0].or(right.costs[1 - sign])))
        };
        let mut sides = sides.map(|side| self.walk(set, side, [true; 2]));
        sides.sort_by_key(|side| side.costs[0].clauses.saturating_add(side.costs[1].clauses));
        for index in [1, 0] {
            let costs = costs(sides);
            if (0..2).any(|sign| polarities[sign] && costs[sign].clauses > self.threshold) {
                sides[index] = self.name(set, sides[index], [true; 2]);
            }
        }
        Part { id: set.record.formulas.iff(sides[0].id, sides[1].id), costs: costs(sides) }
    }

    fn name(&mut self, set: &mut ClauseSet, part: Part, polarities: Polarities) -> Part {
        if matches!(set.record.formulas.node(part.id), Node::Atom(_)) {
            return part;
        }
        let positive = part.id.is_positive();
        let (Part { id: body, costs }, polarities) = (part.signed(positive), swapped(polarities, positive));
        let name = self.names.entry(body).or_insert_with(|| {
            let plain = if polarities[0] { costs[0].has_positive } else { !costs[1].has_positive };
            define(set, body, plain)
        });
        self.used.push(name.line);
        for sign in (0..2).filter(|&sign| polarities[sign]) {
            if !std::mem::replace(&mut name.defined[sign], true) {
                let half = set.record.formulas.or([!name.literal.signed(sign == 0), body.signed(sign == 0)]);
                self.halves.push((half, name.line));
            }
        }
        Part::literal(name.literal.signed(positive))
    }
}

/// A new predicate for `body` if `plain`, and else for its negation.
fn define(set: &mut ClauseSet, body: Id, plain: bool) -> Name {
    let variables = set.record.formulas.free(body);
    let sorts: Vec<_> = variables.iter().map(|&variable| set.terms.sort(variable)).collect();
    let symbol = set.terms.signature.fresh("def", &sorts, Sort::BOOL, Meaning::Definition);
    let atom = Literal::atom(true, set.terms.apply(symbol, variables));
    let atom = set.record.formulas.literal(&set.terms, atom);
    let line = set.record.add(Content::Equivalence(atom, body.signed(plain)), Reason::Definition(symbol));
    Name { literal: atom.signed(plain), line, defined: [false; 2] }
}
