//! Declarations, formulas and terms.

use std::sync::Arc;

use super::super::error::{Result, rejected, require};
use super::concrete::{self, Tests};
use crate::concrete::{Domains, Relation, Value};
use crate::hash::{TextMap, TextSet};
use crate::logic::arithmetic;
use crate::logic::{Formula, Meaning, Sort, Symbol, Term, Terms};
use crate::syntax::tptp::ast::{Binding, Expr, Node, Operator, Quantifier, Word};

/// What tells symbols apart, as in the input: the name, the number of arguments, and whether it is a predicate.
type Key = (String, usize, bool);

/// The names that a refutation has used or declared.
pub(super) struct Vocabulary<'a> {
    domains: &'a Domains,
    types: TextMap<Key, (Vec<Sort>, Sort)>,
    /// Each is declared at its first use.
    symbols: TextMap<Key, Symbol>,
    /// By their spelling and the sort of their arguments.
    interpreted: TextMap<(String, Sort), Symbol>,
    values: TextMap<(Value, Sort), Symbol>,
    variables: TextSet<String>,
    /// The sorts of the variables of each name that are in scope, innermost last.
    scope: TextMap<String, Vec<Sort>>,
    free: Vec<Term>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(domains: &'a Domains) -> Self {
        let (types, symbols, interpreted, values, variables, scope, free) = Default::default();
        Self { domains, types, symbols, interpreted, values, variables, scope, free }
    }

    pub fn declare(&mut self, terms: &mut Terms, body: &Expr<'_>) -> Result<()> {
        let Node::Binary(Operator::Colon, sides) = &body.node else { return Err(rejected("expected a declaration")) };
        let Node::Name(name) = &sides[0].node else { return Err(rejected("expected a declaration")) };
        let shape: (Vec<_>, _) = match &sides[1].node {
            Node::Name(kind) if kind.raw == "$tType" => {
                let sort =
                    Some(name.text()).filter(|it| !it.starts_with('$')).and_then(|it| terms.signature.intern_sort(&it));
                return require(sort.is_some(), "this type cannot be declared");
            }
            Node::Binary(Operator::Arrow, sides) => {
                let factors = if let Node::Product(factors) = &sides[0].node { factors } else { &sides[..1] };
                (factors.iter().map(|it| self.sort(terms, it)).collect::<Result<_>>()?, self.sort(terms, &sides[1])?)
            }
            _ => (Vec::new(), self.sort(terms, &sides[1])?),
        };
        self.types.insert((name.text().into_owned(), shape.0.len(), shape.1 == Sort::BOOL), shape);
        Ok(())
    }

    fn sort(&self, terms: &mut Terms, expr: &Expr<'_>) -> Result<Sort> {
        let Node::Name(word) = &expr.node else { return Err(rejected("expected a type")) };
        let sort = match word.raw.strip_prefix('$') {
            Some(name) if self.domains.with_sort(name).is_some() => terms.signature.intern_sort(word.raw),
            _ => terms.signature.find_sort(&word.text()),
        };
        sort.ok_or_else(|| rejected(format!("the type {:?} is not declared", word.raw)))
    }

    /// Takes in `! [X...] : (d(X...) <=> test)`, which makes `d` a predicate of the concrete domain.
    pub fn define_test(&mut self, terms: &mut Terms, body: &Expr<'_>) -> Result<()> {
        let matrix = if let Node::Quantified(parts) = &body.node { &parts.2 } else { body };
        let malformed = || rejected("expected the definition of a test");
        let Node::Binary(Operator::Iff, sides) = &matrix.node else { return Err(malformed()) };
        let (head, variables) = sides[0].as_application().ok_or_else(malformed)?;
        let key = (head.text().into_owned(), variables.len(), true);
        let (sorts, _) = self.types.get(&key).ok_or_else(|| rejected("the test has another type, or none"))?;
        require(!self.symbols.contains_key(&key), "the test is not new")?;
        let test = Tests::new(self.domains, &terms.signature, variables, sorts)?.predicate(&sides[1])?;
        let symbol = terms.signature.declare(&key.0, sorts, Sort::BOOL, Meaning::Concrete(Arc::new(test)));
        self.symbols.insert(key, symbol);
        Ok(())
    }

    pub fn closed_formula(&mut self, terms: &mut Terms, expr: &Expr<'_>) -> Result<Formula> {
        self.free.clear();
        let formula = self.formula(terms, expr)?;
        self.free.sort_unstable();
        self.free.dedup();
        Ok(Formula::for_all(self.free.clone(), formula))
    }

    /// An existential variable and its Skolem term. Their variables have the sorts that the function's type gives.
    pub fn witness(&mut self, terms: &mut Terms, variable: &Expr<'_>, term: &Expr<'_>) -> Result<(Term, Term)> {
        let (head, arguments) = term.as_application().ok_or_else(|| rejected("expected a Skolem term"))?;
        let symbol = self.symbol(terms, head, arguments.len(), false)?;
        let mut variable_of = |expr: &Expr<'_>, sort| match &expr.node {
            Node::Name(word) if word.is_variable() => self.variable(word, sort),
            _ => Err(rejected("expected a variable in `skolemize`")),
        };
        let arguments =
            arguments.iter().zip(terms.signature.arguments(symbol)).map(|(it, &sort)| variable_of(it, sort));
        let arguments = arguments.collect::<Result<Vec<_>>>()?;
        Ok((variable_of(variable, terms.signature.result(symbol))?, terms.apply(symbol, &arguments)))
    }

    fn formula(&mut self, terms: &mut Terms, expr: &Expr<'_>) -> Result<Formula> {
        let mut all = |parts: &[Expr<'_>]| parts.iter().map(|it| self.formula(terms, it)).collect::<Result<Vec<_>>>();
        Ok(match &expr.node {
            Node::Name(word) if word.raw == "$true" => Formula::And(Vec::new()),
            Node::Name(word) if word.raw == "$false" => Formula::Or(Vec::new()),
            Node::Not(inner) => Formula::Not(Box::new(self.formula(terms, inner)?)),
            Node::And(parts) => Formula::And(all(parts)?),
            Node::Or(parts) => Formula::Or(all(parts)?),
            Node::Binary(operator @ (Operator::Implies | Operator::Iff), sides) => {
                let sides = Box::new([self.formula(terms, &sides[0])?, self.formula(terms, &sides[1])?]);
                if *operator == Operator::Iff { Formula::Iff(sides) } else { Formula::Implies(sides) }
            }
            Node::Binary(Operator::Compare(relation), sides) => {
                let (left, right) = (self.term(terms, &sides[0])?, self.term(terms, &sides[1])?);
                require(terms.sort(left) == terms.sort(right), "the sides of an equation have different types")?;
                let equation = Formula::Equal(left, right);
                if *relation == Relation::Equal { equation } else { Formula::Not(Box::new(equation)) }
            }
            Node::Quantified(parts) => self.quantified(terms, parts.0, &parts.1, &parts.2)?,
            _ => Formula::Atom(self.application(terms, expr, true)?),
        })
    }

    fn quantified(
        &mut self,
        terms: &mut Terms,
        kind: Quantifier<'_>,
        bindings: &[Binding<'_>],
        body: &Expr<'_>,
    ) -> Result<Formula> {
        let mut variables = Vec::new();
        for Binding { variable, range } in bindings {
            let sort = range.as_ref().map_or(Ok(Sort::INDIVIDUAL), |range| self.sort(terms, range))?;
            variables.push(self.variable(variable, sort)?);
            self.scope.entry(variable.raw.to_owned()).or_default().push(sort);
        }
        let body = self.formula(terms, body)?;
        for binding in bindings {
            self.scope[binding.variable.raw].pop();
        }
        Ok(if matches!(kind, Quantifier::All) {
            Formula::for_all(variables, body)
        } else {
            Formula::exists(variables, body)
        })
    }

    fn variable(&mut self, name: &Word<'_>, sort: Sort) -> Result<Term> {
        let number =
            self.variables.get_index_of(name.raw).unwrap_or_else(|| self.variables.insert_full(name.raw.into()).0);
        require(number < Term::VARIABLE_LIMIT as usize, "there are too many names of variables")?;
        require(sort != Sort::BOOL, "a variable has the type `$o`")?;
        Ok(Term::variable(number as u32, sort))
    }

    fn term(&mut self, terms: &mut Terms, expr: &Expr<'_>) -> Result<Term> {
        let symbol = match (&expr.node, concrete::value(self.domains, expr)?) {
            (_, Some((value, sort))) => {
                let sort = terms.signature.intern_sort(&sort).ok_or_else(|| rejected("there are too many types"))?;
                let declare =
                    |(value, _): &(Value, _)| terms.signature.declare("", &[], sort, Meaning::Value(value.clone()));
                *self.values.entry((value, sort)).or_insert_with_key(declare)
            }
            (Node::Text(word), _) => {
                let declare = || terms.signature.declare(&word.text(), &[], Sort::INDIVIDUAL, Meaning::DistinctObject);
                *self.interpreted.entry((word.text().into_owned(), Sort::INDIVIDUAL)).or_insert_with(declare)
            }
            (Node::Name(word), _) if word.is_variable() => {
                let bound = self.scope.get(word.raw).and_then(|sorts| sorts.last().copied());
                let variable = self.variable(word, bound.unwrap_or(Sort::INDIVIDUAL))?;
                self.free.extend(bound.is_none().then_some(variable));
                return Ok(variable);
            }
            _ => return self.application(terms, expr, false),
        };
        Ok(terms.apply(symbol, &[]))
    }

    fn application(&mut self, terms: &mut Terms, expr: &Expr<'_>, is_atom: bool) -> Result<Term> {
        let application = expr.as_application().filter(|(head, _)| !head.is_variable());
        let (head, arguments) = application.ok_or_else(|| rejected("expected an atom or a term"))?;
        let arguments = arguments.iter().map(|argument| self.term(terms, argument)).collect::<Result<Vec<_>>>()?;
        let symbol = match (arithmetic::named(head.raw), arguments.first().map(|&first| terms.sort(first))) {
            (Some(operation), Some(sort)) if arithmetic::is_numeric(sort) => {
                let (arity, result) = arithmetic::shape(operation, sort);
                let declare =
                    || terms.signature.declare(head.raw, &vec![sort; arity], result, Meaning::Arithmetic(operation));
                *self.interpreted.entry((head.raw.to_owned(), sort)).or_insert_with(declare)
            }
            _ => self.symbol(terms, head, arguments.len(), is_atom)?,
        };
        let fits = terms.signature.arguments(symbol).iter().copied().eq(arguments.iter().map(|&it| terms.sort(it)));
        if !fits || is_atom != (terms.signature.result(symbol) == Sort::BOOL) {
            return Err(rejected(format!("{:?} is used against its type", head.raw)));
        }
        Ok(terms.apply(symbol, &arguments))
    }

    fn symbol(&mut self, terms: &mut Terms, head: &Word<'_>, arity: usize, is_predicate: bool) -> Result<Symbol> {
        let key = (head.text().into_owned(), arity, is_predicate);
        let symbol = self.symbols.get(&key).copied().unwrap_or_else(|| {
            let untyped = (vec![Sort::INDIVIDUAL; arity], if is_predicate { Sort::BOOL } else { Sort::INDIVIDUAL });
            let (arguments, result) = self.types.get(&key).unwrap_or(&untyped);
            let symbol = terms.signature.declare(&key.0, arguments, *result, Meaning::Input);
            self.symbols.insert(key, symbol);
            symbol
        });
        if head.is_defined() {
            return Err(rejected(format!("{:?} is not known with {arity} arguments", head.raw)));
        }
        Ok(symbol)
    }
}
