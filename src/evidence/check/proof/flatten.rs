//! The plainest translation of formulas to clauses, for steps in which a formula has to be instantiated.

use super::circuit::{Circuit, Gate, Wire};
use crate::hash::{Map, Set};
use crate::logic::{Literal, Meaning, Sort, Term, Terms};

/// Clauses that have a model if the closed formulas of `wires` have one.
pub(super) fn flatten(terms: &mut Terms, circuit: &Circuit, wires: &[Wire]) -> Vec<Vec<Literal>> {
    let (clauses, names, asked, undefined, witnesses) = Default::default();
    let mut flattener = Flattener { terms, circuit, clauses, names, asked, undefined, witnesses };
    wires.iter().for_each(|&wire| flattener.add(Vec::new(), wire));
    while let Some((name, wire)) = flattener.undefined.pop() {
        flattener.add(vec![!name], wire);
    }
    flattener.clauses
}

struct Flattener<'a> {
    terms: &'a mut Terms,
    circuit: &'a Circuit,
    clauses: Vec<Vec<Literal>>,
    /// By gate.
    names: Map<u32, Term>,
    asked: Set<Wire>,
    undefined: Vec<(Literal, Wire)>,
    /// The Skolem terms of the existential variables in scope.
    witnesses: Map<Term, Term>,
}

impl Flattener<'_> {
    /// Adds clauses for `guard | wire`.
    fn add(&mut self, mut guard: Vec<Literal>, wire: Wire) {
        let circuit = self.circuit;
        match (circuit.gate(wire), wire.negated) {
            (Gate::Atom(_), _) => {
                guard.push(self.literal(wire));
                self.clauses.push(guard);
            }
            (Gate::Any(inputs), true) => inputs.iter().for_each(|&input| self.add(guard.clone(), !input)),
            (Gate::Any(inputs), false) => {
                let kept = inputs.iter().copied().rfind(|&input| !matches!(circuit.gate(input), Gate::Atom(_)));
                guard.extend(inputs.iter().filter(|&&input| Some(input) != kept).map(|&input| self.literal(input)));
                match kept {
                    Some(input) => self.add(guard, input),
                    None => self.clauses.push(guard),
                }
            }
            (&Gate::Differ(one, other), agree) => {
                for sides in [[one, other.negated_if(agree)], [!one, other.negated_if(!agree)]] {
                    let clause = guard.iter().copied().chain(sides.map(|side| self.literal(side))).collect();
                    self.clauses.push(clause);
                }
            }
            // A variable that is in use already only makes these clauses instances of what they could be.
            (&Gate::Exists(_, body), true) => self.add(guard, !body),
            (Gate::Exists(variables, body), false) => {
                let outer = self.witnesses.clone();
                self.choose(wire, variables);
                self.add(guard, *body);
                self.witnesses = outer;
            }
        }
    }

    fn choose(&mut self, existential: Wire, variables: &[Term]) {
        let mut arguments = Vec::new();
        for free in self.circuit.free(existential) {
            arguments
                .extend(self.witnesses.get(free).map_or(std::slice::from_ref(free), |&it| self.terms.arguments(it)));
        }
        arguments.sort_unstable();
        arguments.dedup();
        for &variable in variables {
            let witness = new_term(self.terms, &arguments, self.terms.sort(variable));
            self.witnesses.insert(variable, witness);
        }
    }

    /// The atom of `wire` or a name for it, with Skolem terms for its existential variables.
    fn literal(&mut self, wire: Wire) -> Literal {
        let atom = match self.circuit.gate(wire) {
            &Gate::Atom(atom) => atom,
            _ => {
                let new = || new_term(self.terms, self.circuit.free(wire), Sort::BOOL);
                Literal::atom(true, *self.names.entry(wire.gate).or_insert_with(new))
            }
        };
        let literal = if wire.negated { !atom } else { atom };
        if self.names.contains_key(&wire.gate) && self.asked.insert(wire) {
            self.undefined.push((literal, wire));
        }
        let image = &mut |variable| *self.witnesses.get(&variable).unwrap_or(&variable);
        literal.with_sides(literal.sides().map(|side| self.terms.substitute(side, image)))
    }
}

/// A new symbol, applied to `arguments`.
fn new_term(terms: &mut Terms, arguments: &[Term], result: Sort) -> Term {
    let sorts: Vec<_> = arguments.iter().map(|&argument| terms.sort(argument)).collect();
    let symbol = terms.signature.declare("new", &sorts, result, Meaning::Skolem);
    terms.apply(symbol, arguments)
}
