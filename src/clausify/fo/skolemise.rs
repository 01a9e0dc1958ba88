//! Negation normal form and inner Skolemisation, in one pass.
//!
//! A Skolem function takes only the universal variables that its existential formula depends on. Universal variables
//! keep their numbers: copies of one quantifier are always in different conjuncts, so they never meet in a clause.

use super::formulas::{Id, Node, Variables};
use super::record::ClauseSet;
use crate::hash::Map;
use crate::logic::{Meaning, Term};

/// The matrix of `formula`, made of literals, conjunctions and disjunctions, and the term for each existential variable.
pub(super) fn skolemise(set: &mut ClauseSet, formula: Id) -> (Id, Vec<(Term, Term)>) {
    let mut skolemiser = Skolemiser { set, in_scope: Map::default(), witnesses: Vec::new() };
    (skolemiser.matrix(formula), skolemiser.witnesses)
}

struct Skolemiser<'a> {
    set: &'a mut ClauseSet,
    in_scope: Map<Term, Term>,
    witnesses: Vec<(Term, Term)>,
}

impl Skolemiser<'_> {
    fn matrix(&mut self, id: Id) -> Id {
        let positive = id.is_positive();
        match self.set.record.formulas.node(id).clone() {
            Node::Atom(_) if self.in_scope.is_empty() => id,
            Node::Atom(atom) => {
                let image = &mut |variable| *self.in_scope.get(&variable).unwrap_or(&variable);
                let atom = atom.with_sides(atom.sides().map(|side| self.set.terms.substitute(side, image)));
                self.set.record.formulas.literal(&self.set.terms, atom).signed(positive)
            }
            Node::And(parts) => {
                let parts: Vec<_> =
                    parts.iter().map(|part| self.matrix(part.signed(positive)).signed(positive)).collect();
                self.set.record.formulas.and(parts).signed(positive)
            }
            Node::Iff(left, right) => {
                let right = right.signed(positive);
                let halves = [[!left, right], [left, !right]].map(|half| {
                    let half = half.map(|side| self.matrix(side));
                    self.set.record.formulas.or(half)
                });
                self.set.record.formulas.and(halves)
            }
            Node::ForAll(_, body) if positive => self.matrix(body),
            Node::ForAll(variables, body) => {
                self.choose_witnesses(id, &variables);
                let matrix = self.matrix(!body);
                for variable in &variables {
                    self.in_scope.remove(variable);
                }
                matrix
            }
        }
    }

    fn choose_witnesses(&mut self, existential: Id, variables: &[Term]) {
        let terms = &mut self.set.terms;
        let mut arguments = Variables::new();
        for free in self.set.record.formulas.free(existential) {
            let universals = self.in_scope.get(free).map_or(std::slice::from_ref(free), |&term| terms.arguments(term));
            arguments.extend_from_slice(universals);
        }
        arguments.sort_unstable();
        arguments.dedup();
        let sorts: Vec<_> = arguments.iter().map(|&argument| terms.sort(argument)).collect();
        for &variable in variables {
            let sort = terms.sort(variable);
            let symbol = terms.signature.fresh("sk", &sorts, sort, Meaning::Skolem);
            let witness = terms.apply(symbol, &arguments);
            self.in_scope.insert(variable, witness);
            self.witnesses.push((variable, witness));
        }
    }
}
