//! Flat clauses: each function is a relation, and all arguments are variables.
//!
//! `C[f(t)]` becomes `f(t) != X | C[X]`. A clause costs one instance for each assignment, so variables are saved
//! wherever possible: equal subterms share one, the sides of a disequation share one, and ground terms get names.

use smallvec::SmallVec;

use super::sorts::{Domain, Sorts};
use crate::hash::Map;
use crate::logic::{Clause, Literal, Sort, Symbol, Term, Terms};

/// A predicate, or the graph of a function, whose last column is the value.
#[derive(Clone)]
pub(super) struct Relation {
    pub columns: Vec<Domain>,
    pub is_function: bool,
    /// `None` for those that flattening and splitting make up.
    pub symbol: Option<Symbol>,
}

/// Variables are numbered within their clause.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Flat {
    /// `None` for a positive equation between two variables.
    pub relation: Option<usize>,
    pub positive: bool,
    pub variables: SmallVec<[usize; 4]>,
}

pub(super) struct FlatClause {
    pub literals: Vec<Flat>,
    pub domains: Vec<Domain>,
    /// For each variable, the next one that it can change places with. Empty until the clause is split.
    pub twins: Vec<Option<usize>>,
}

#[derive(Default)]
pub(super) struct Problem {
    pub relations: Vec<Relation>,
    pub clauses: Vec<FlatClause>,
}

pub(super) fn flatten(terms: &Terms, clauses: &[Clause], sorts: &Sorts) -> Problem {
    let (problem, relations, names) = Default::default();
    let mut shared = Shared { terms, sorts, problem, relations, names };
    for (index, clause) in clauses.iter().enumerate() {
        let mut flattener = Flattener::new(&mut shared, index);
        clause.literals.iter().for_each(|&literal| flattener.literal(literal));
        flattener.finish();
    }
    shared.problem
}

struct Shared<'a> {
    terms: &'a Terms,
    sorts: &'a Sorts,
    problem: Problem,
    relations: Map<Symbol, usize>,
    /// New constants for ground terms.
    names: Map<Term, usize>,
}

impl Shared<'_> {
    fn relation(&mut self, symbol: Symbol) -> usize {
        *self.relations.entry(symbol).or_insert_with(|| {
            let (columns, is_function) =
                (self.sorts.of_symbols[&symbol].clone(), self.terms.signature.result(symbol) != Sort::BOOL);
            self.problem.relations.push(Relation { columns, is_function, symbol: Some(symbol) });
            self.problem.relations.len() - 1
        })
    }

    /// A constant that equals the ground `term`, whose values are in `domain`.
    fn name(&mut self, term: Term, domain: Domain) -> usize {
        if let Some(&name) = self.names.get(&term) {
            return name;
        }
        let name = self.problem.relations.len();
        self.problem.relations.push(Relation { columns: vec![domain], is_function: true, symbol: None });
        self.names.insert(term, name);
        let mut definition = Flattener::new(self, usize::MAX);
        let value = definition.new_variable(domain);
        definition.application(term, Some(value), true);
        definition.literals.push(Flat { relation: Some(name), positive: false, variables: [value][..].into() });
        definition.finish();
        name
    }
}

struct Flattener<'a, 'b> {
    shared: &'a mut Shared<'b>,
    clause: usize,
    literals: Vec<Flat>,
    variables: Map<Term, usize>,
    /// For each variable: its domain, and an older variable that it has been identified with, or itself.
    columns: Vec<(Domain, usize)>,
}

impl<'a, 'b> Flattener<'a, 'b> {
    fn new(shared: &'a mut Shared<'b>, clause: usize) -> Self {
        Self { shared, clause, literals: Vec::new(), variables: Map::default(), columns: Vec::new() }
    }

    fn new_variable(&mut self, domain: Domain) -> usize {
        self.columns.push((domain, self.columns.len()));
        self.columns.len() - 1
    }

    fn literal(&mut self, literal: Literal) {
        if !literal.is_equation() {
            return self.application(literal.left(), None, literal.is_positive());
        }
        let mut sides = literal.sides();
        sides.sort_by_key(|&side| {
            (!side.is_variable() && !self.variables.contains_key(&side), self.shared.terms.size(side))
        });
        let value = self.variable(sides[0]);
        if !literal.is_positive() {
            let other = self.variable(sides[1]);
            let (one, other) = (self.root(value), self.root(other));
            self.columns[one.max(other)].1 = one.min(other);
        } else if sides[1].is_variable() {
            let variables = [value, self.variable(sides[1])][..].into();
            self.literals.push(Flat { relation: None, positive: true, variables });
        } else {
            self.application(sides[1], Some(value), true);
        }
    }

    fn application(&mut self, term: Term, value: Option<usize>, positive: bool) {
        let terms = self.shared.terms;
        let relation = terms.symbol(term).map(|symbol| self.shared.relation(symbol));
        let variables = terms.arguments(term).iter().map(|&argument| self.variable(argument)).chain(value).collect();
        self.literals.push(Flat { relation, positive, variables });
    }

    /// The variable that stands for `term`.
    fn variable(&mut self, term: Term) -> usize {
        if let Some(&variable) = self.variables.get(&term) {
            return variable;
        }
        let (terms, sorts) = (self.shared.terms, self.shared.sorts);
        let domain = match terms.symbol(term) {
            Some(symbol) => sorts.of_symbols[&symbol][terms.arguments(term).len()],
            None => sorts.of_variables[&(self.clause, term)],
        };
        let variable = self.new_variable(domain);
        self.variables.insert(term, variable);
        if terms.is_ground(term) && terms.depth(term) > 0 {
            let relation = Some(self.shared.name(term, domain));
            self.literals.push(Flat { relation, positive: false, variables: [variable][..].into() });
        } else if !term.is_variable() {
            self.application(term, Some(variable), false);
        }
        variable
    }

    fn root(&self, mut variable: usize) -> usize {
        while self.columns[variable].1 != variable {
            variable = self.columns[variable].1;
        }
        variable
    }

    fn finish(mut self) {
        let mut literals = std::mem::take(&mut self.literals);
        literals
            .iter_mut()
            .flat_map(|literal| &mut literal.variables)
            .for_each(|variable| *variable = self.root(*variable));
        let domains = self.columns.iter().map(|column| column.0).collect();
        self.shared.problem.clauses.push(FlatClause { literals, domains, twins: Vec::new() });
    }
}
