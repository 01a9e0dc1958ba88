//! The literals and the closures that need no Skolem function.

use std::sync::Arc;

use super::glossary::Glossary;
use super::normal_form::{Edge, Key, Unary};
use crate::concrete::Predicate;
use crate::logic::{Literal, Sort, Symbol, Term};

pub(super) fn pairs(terms: &[Term]) -> impl Iterator<Item = (Term, Term)> {
    terms.iter().enumerate().flat_map(|(index, &later)| terms[..index].iter().map(move |&earlier| (later, earlier)))
}

/// Writes literals about the element [`X`].
pub(super) struct Writer<'a> {
    pub glossary: &'a mut Glossary,
}

pub(super) const X: Term = Term::variable(0, Sort::INDIVIDUAL);

impl Writer<'_> {
    pub fn atom(&mut self, predicate: Symbol, arguments: &[Term]) -> Literal {
        Literal::atom(true, self.glossary.terms.apply(predicate, arguments))
    }

    pub fn unary(&mut self, unary: Unary, term: Term) -> Literal {
        Literal::atom(unary.positive, self.glossary.terms.apply(unary.predicate, &[term]))
    }

    pub fn edge(&mut self, edge: Edge, to: Term) -> Literal {
        self.between(edge, X, to)
    }

    pub fn between(&mut self, edge: Edge, from: Term, to: Term) -> Literal {
        self.atom(edge.predicate, &if edge.inverse { [to, from] } else { [from, to] })
    }

    pub fn neighbour(&self, number: u32, role: Symbol) -> Term {
        Term::variable(number, self.glossary.range(role))
    }

    /// Between concrete terms this is a predicate of the domain, which knows how many values there are.
    pub fn equal(&mut self, positive: bool, one: Term, other: Term) -> Literal {
        let sorts = [one, other].map(|term| self.glossary.terms.sort(term));
        if sorts[0] == Sort::INDIVIDUAL {
            return Literal::equation(positive, one, other);
        }
        let equal = Predicate::Equal(0, 1);
        let test = self.glossary.test(&Arc::new(if positive { equal } else { equal.negated() }), sorts.to_vec());
        self.atom(test, &[one, other])
    }

    /// Of any `number + 1` neighbours, one is in `filler` or two are equal.
    pub fn all_but(&mut self, number: u32, edge: Edge, filler: Option<Unary>) -> Vec<Literal> {
        let neighbours: Vec<_> = (1..=number + 1).map(|number| self.neighbour(number, edge.predicate)).collect();
        let mut closure: Vec<_> = neighbours.iter().map(|&y| !self.edge(edge, y)).collect();
        closure.extend(neighbours.iter().filter_map(|&y| Some(self.unary(filler?, y))));
        closure.extend(pairs(&neighbours).map(|(one, other)| self.equal(true, one, other)));
        closure
    }

    pub fn key(&mut self, key: &Key) -> Vec<Literal> {
        let (twins, mut numbers) = ([X, Term::variable(1, Sort::INDIVIDUAL)], 2..);
        let (mut closure, mut named) = (Vec::new(), twins.to_vec());
        for &edge in &key.roles {
            let mut ends = [(); 2].map(|()| self.neighbour(numbers.next().unwrap_or_default(), edge.predicate));
            if self.glossary.range(edge.predicate) == Sort::INDIVIDUAL {
                ends[1] = ends[0];
                named.push(ends[0]);
            } else {
                closure.push(self.equal(false, ends[0], ends[1]));
            }
            closure.extend([0, 1].map(|at| !self.between(edge, twins[at], ends[at])));
        }
        closure.extend(named.into_iter().map(|it| !self.atom(key.named, &[it])));
        closure.extend(twins.into_iter().filter_map(|twin| Some(self.unary(key.exempt?, twin))));
        closure.push(Literal::equation(true, twins[0], twins[1]));
        closure
    }

    pub fn disjoint(&mut self, one: Edge, other: Edge) -> Vec<Literal> {
        let (y, z) = (self.neighbour(1, one.predicate), self.neighbour(2, other.predicate));
        if self.glossary.terms.sort(y) == Sort::INDIVIDUAL {
            return vec![!self.edge(one, y), !self.edge(other, y)];
        }
        vec![!self.edge(one, y), !self.edge(other, z), self.equal(false, y, z)]
    }
}
