//! Sort inference: the finest sorts under which the clauses are still well sorted.

use crate::hash::Map;
use crate::logic::{Clause, Meaning, Sort, Symbol, Term, Terms};

/// An inferred sort, numbered from zero.
pub(super) type Domain = usize;

#[derive(Clone, Copy)]
pub(super) struct Kind {
    /// The sort of the input that it is a part of.
    pub sort: Sort,
    /// Whether a variable of it is one side of a positive equation. If not, a model can be padded with copies.
    pub is_counted: bool,
    /// Whether any positive equation is of it. If not, a model need not give two terms one value.
    pub is_equated: bool,
}

pub(super) struct Sorts {
    pub kinds: Vec<Kind>,
    /// For each symbol that occurs: the domains of its arguments and then, for a function, of its values.
    pub of_symbols: Map<Symbol, Vec<Domain>>,
    /// For the variables of each clause.
    pub of_variables: Map<(usize, Term), Domain>,
}

/// `None` if the clauses have a symbol or a sort whose meaning is fixed.
pub(super) fn infer(terms: &Terms, clauses: &[Clause]) -> Option<Sorts> {
    let (places, symbols, variables) = Default::default();
    let mut inference = Inference { terms, places, symbols, variables };
    for (index, clause) in clauses.iter().enumerate() {
        for literal in &clause.literals {
            let left = inference.place(index, literal.left())?;
            if literal.is_equation() {
                let right = inference.place(index, literal.right())?;
                inference.unite(left, right);
                let root = inference.root(left);
                inference.places[root].1.is_equated |= literal.is_positive();
                inference.places[root].1.is_counted |=
                    literal.is_positive() && literal.sides().iter().any(|it| it.is_variable());
            }
        }
    }
    Some(inference.finish())
}

struct Inference<'a> {
    terms: &'a Terms,
    /// A union-find forest.
    places: Vec<(usize, Kind)>,
    /// The place of a symbol's first argument. The other arguments and the value follow it.
    symbols: Map<Symbol, usize>,
    variables: Map<(usize, Term), usize>,
}

impl Inference<'_> {
    fn new_place(&mut self, sort: Sort) -> Option<usize> {
        self.places.push((self.places.len(), Kind { sort, is_counted: false, is_equated: false }));
        self.terms.signature.concrete_sort(sort).is_none().then_some(self.places.len() - 1)
    }

    fn place(&mut self, clause: usize, term: Term) -> Option<usize> {
        let (terms, signature) = (self.terms, &self.terms.signature);
        let Some(symbol) = terms.symbol(term) else {
            let place = self.variables.get(&(clause, term)).copied().or_else(|| self.new_place(terms.sort(term)))?;
            self.variables.insert((clause, term), place);
            return Some(place);
        };
        if !self.symbols.contains_key(&symbol) {
            if matches!(signature.meaning(symbol), Meaning::Concrete(_) | Meaning::Arithmetic(_)) {
                return None;
            }
            self.symbols.insert(symbol, self.places.len());
            for &sort in signature.arguments(symbol).iter().chain([&signature.result(symbol)]) {
                self.new_place(sort)?;
            }
        }
        let first = self.symbols[&symbol];
        for (&argument, expected) in terms.arguments(term).iter().zip(first..) {
            let found = self.place(clause, argument)?;
            self.unite(expected, found);
        }
        Some(first + terms.arguments(term).len())
    }

    fn root(&mut self, mut place: usize) -> usize {
        while self.places[place].0 != place {
            self.places[place].0 = self.places[self.places[place].0].0;
            place = self.places[place].0;
        }
        place
    }

    fn unite(&mut self, one: usize, other: usize) {
        let (one, other) = (self.root(one), self.root(other));
        let (older, newer) = (one.min(other), one.max(other));
        self.places[newer].0 = older;
        self.places[older].1.is_equated |= self.places[newer].1.is_equated;
        self.places[older].1.is_counted |= self.places[newer].1.is_counted;
    }

    fn finish(mut self) -> Sorts {
        let (mut kinds, mut domains) = (Vec::new(), Vec::new());
        for place in 0..self.places.len() {
            let (root, kind) = (self.root(place), self.places[place].1);
            domains.push(if root == place { kinds.len() } else { domains[root] });
            kinds.extend((root == place && kind.sort != Sort::BOOL).then_some(kind));
        }
        let signature = &self.terms.signature;
        let width = |symbol| signature.arguments(symbol).len() + usize::from(signature.result(symbol) != Sort::BOOL);
        Sorts {
            kinds,
            of_symbols: self
                .symbols
                .iter()
                .map(|(&symbol, &first)| (symbol, domains[first..][..width(symbol)].to_vec()))
                .collect(),
            of_variables: self.variables.iter().map(|(&variable, &place)| (variable, domains[place])).collect(),
        }
    }
}
