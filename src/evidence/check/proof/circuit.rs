//! Formulas as shared gates, so that two formulas which differ only by simple laws are one wire.
//!
//! The laws are those of `true` and `false`, double negation and de Morgan's, associativity, commutativity and
//! idempotence, and the three that move a quantifier inwards. Moving is skipped where it would cost quadratic time.

use std::collections::BTreeSet;
use std::ops::Not;

use crate::hash::Map;
use crate::logic::{Formula, Literal, Term, Terms};

/// The output of a gate, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Wire {
    pub gate: u32,
    pub negated: bool,
}

impl Wire {
    const FALSE: Self = Self { gate: 0, negated: false };

    pub fn negated_if(self, negate: bool) -> Self {
        Self { negated: self.negated != negate, ..self }
    }
}

impl Not for Wire {
    type Output = Self;

    fn not(self) -> Self {
        self.negated_if(true)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Gate {
    Atom(Literal),
    Any(Vec<Wire>),
    Differ(Wire, Wire),
    Exists(Vec<Term>, Wire),
}

const WIDEST_MERGED: usize = 64;
const MOST_VARIABLES_MOVED: usize = 32;

pub(super) struct Circuit {
    /// With their free variables, sorted.
    gates: Vec<(Gate, Vec<Term>)>,
    numbers: Map<Gate, u32>,
}

impl Circuit {
    pub fn new() -> Self {
        let mut circuit = Self { gates: Vec::new(), numbers: Map::default() };
        circuit.wire(Gate::Any(Vec::new()), &[], BTreeSet::new());
        circuit
    }

    pub fn gate(&self, wire: Wire) -> &Gate {
        &self.gates[wire.gate as usize].0
    }

    pub fn free(&self, wire: Wire) -> &[Term] {
        &self.gates[wire.gate as usize].1
    }

    fn wire(&mut self, gate: Gate, inputs: &[Wire], mut free: BTreeSet<Term>) -> Wire {
        let number = self.numbers.get(&gate).copied().unwrap_or_else(|| {
            free.extend(inputs.iter().flat_map(|&input| self.free(input)));
            if let Gate::Exists(variables, _) = &gate {
                variables.iter().for_each(|variable| _ = free.remove(variable));
            }
            self.numbers.insert(gate.clone(), self.gates.len() as u32);
            self.gates.push((gate, free.into_iter().collect()));
            self.gates.len() as u32 - 1
        });
        Wire { gate: number, negated: false }
    }

    pub fn literal(&mut self, terms: &Terms, literal: Literal) -> Wire {
        let mut sides = literal.sides();
        sides.sort_unstable();
        let mut free = BTreeSet::new();
        for side in sides {
            terms.for_each_subterm(side, &mut |part| free.extend(part.is_variable().then_some(part)));
        }
        let atom = Gate::Atom(Literal::equation(true, sides[1], sides[0]));
        if sides[0] == sides[1] { !Wire::FALSE } else { self.wire(atom, &[], free) }.negated_if(!literal.is_positive())
    }

    pub fn any(&mut self, inputs: impl IntoIterator<Item = Wire>) -> Wire {
        let mut merged = BTreeSet::new();
        for input in inputs {
            match self.gate(input) {
                Gate::Any(inner) if !input.negated && inner.len() <= WIDEST_MERGED => merged.extend(inner),
                _ => _ = merged.insert(input),
            }
        }
        if merged.iter().any(|&input: &Wire| input == !Wire::FALSE || merged.contains(&!input)) {
            return !Wire::FALSE;
        }
        let inputs = Vec::from_iter(merged);
        if let [only] = inputs[..] { only } else { self.wire(Gate::Any(inputs.clone()), &inputs, BTreeSet::new()) }
    }

    pub fn all(&mut self, inputs: impl IntoIterator<Item = Wire>) -> Wire {
        !self.any(inputs.into_iter().map(Wire::not))
    }

    fn differ(&mut self, one: Wire, other: Wire) -> Wire {
        let [low, high] =
            [one.gate.min(other.gate), one.gate.max(other.gate)].map(|gate| Wire { gate, negated: false });
        let plain = match low {
            _ if low == high => Wire::FALSE,
            Wire::FALSE => high,
            _ => self.wire(Gate::Differ(low, high), &[low, high], BTreeSet::new()),
        };
        plain.negated_if(one.negated != other.negated)
    }

    fn exists(&mut self, variables: &[Term], body: Wire) -> Wire {
        let occurs = |variable: &Term, wire| self.free(wire).binary_search(variable).is_ok();
        let variables: Vec<_> = variables.iter().copied().filter(|variable| occurs(variable, body)).collect();
        let inputs = match self.gate(body) {
            _ if variables.is_empty() => return body,
            Gate::Any(inputs) if !body.negated || variables.len() <= MOST_VARIABLES_MOVED => inputs.clone(),
            _ => return self.exists_here(variables, body),
        };
        if !body.negated {
            let cases: Vec<_> = inputs.into_iter().map(|case| self.exists(&variables, case)).collect();
            return self.any(cases);
        }
        if let [outer @ .., innermost] = &variables[..]
            && !outer.is_empty()
        {
            let inner = self.exists(&[*innermost], body);
            return outer.iter().rev().fold(inner, |inner, &variable| self.exists(&[variable], inner));
        }
        let (with, mut without): (Vec<_>, Vec<_>) =
            inputs.into_iter().map(Wire::not).partition(|&it| occurs(&variables[0], it));
        let scope = self.all(with.iter().copied());
        without.push(if with.len() == 1 { self.exists(&variables, scope) } else { self.exists_here(variables, scope) });
        self.all(without)
    }

    fn exists_here(&mut self, mut variables: Vec<Term>, mut body: Wire) -> Wire {
        if let (Gate::Exists(more, inner), false) = (self.gate(body), body.negated) {
            variables.extend(more);
            body = *inner;
        }
        self.wire(Gate::Exists(variables, body), &[body], BTreeSet::new())
    }

    /// Whether one of the last two `wires` denies an earlier one, or a conjunct of one. That saves reading a long conjunction.
    pub fn clash(&self, wires: &[Wire]) -> bool {
        let Some((others, last)) = wires.split_last_chunk::<2>() else { return false };
        others.iter().any(|&other| {
            let conjuncts =
                if let (Gate::Any(inputs), true) = (self.gate(other), other.negated) { &inputs[..] } else { &[] };
            last.iter().any(|denial| *denial == !other || conjuncts.binary_search(denial).is_ok())
        })
    }

    /// The wire of `formula`, in which each of the atoms in `defined` is replaced by an equivalent wire.
    pub fn formula(&mut self, terms: &Terms, formula: &Formula, defined: &Map<Term, Wire>) -> Wire {
        let parts: Vec<_> = formula.parts().iter().map(|part| self.formula(terms, part, defined)).collect();
        match *formula {
            Formula::Atom(atom) => {
                defined.get(&atom).copied().unwrap_or_else(|| self.literal(terms, Literal::atom(true, atom)))
            }
            Formula::Equal(left, right) => self.literal(terms, Literal::equation(true, left, right)),
            Formula::Not(_) => !parts[0],
            Formula::And(_) => self.all(parts),
            Formula::Or(_) => self.any(parts),
            Formula::Implies(_) => self.any([!parts[0], parts[1]]),
            Formula::Iff(_) => !self.differ(parts[0], parts[1]),
            Formula::ForAll(ref variables, _) => !self.exists(variables, !parts[0]),
            Formula::Exists(ref variables, _) => self.exists(variables, parts[0]),
        }
    }
}
