//! Lowers the tests of concrete restrictions to predicates, checking their sorts.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::ast::{Expr, Node, Operator, Word};
use super::number;
use super::value::{sort_name, value, vocabulary_iri};
use crate::concrete::{self, Domains, Linear, Predicate, Rational, Relation, Restriction, Sort, Value};
use crate::hash::TextMap;
use crate::run::Span;
use crate::syntax::error::{Fault, Result};

/// The variables of one concrete restriction, by position.
pub(super) struct Scope<'a> {
    domains: &'a Domains,
    variables: TextMap<Cow<'a, str>, Sort>,
}

/// One side of a comparison of strings.
enum Side {
    Word(Arc<str>),
    /// A variable followed by a word, which may be empty.
    Appended(usize, Arc<str>),
}

fn truth(holds: bool) -> Predicate {
    if holds { Predicate::TRUE } else { Predicate::FALSE }
}

impl<'a> Scope<'a> {
    pub fn new(domains: &'a Domains) -> Self {
        Self { domains, variables: TextMap::default() }
    }

    pub fn bind(&mut self, variable: Word<'a>, sort: Sort) -> Result<()> {
        match self.variables.insert(variable.text(), sort) {
            Some(_) => Err(Fault::syntax(variable.span, format!("`{}` is bound twice", variable.raw))),
            None => Ok(()),
        }
    }

    pub fn test(&self, expr: &Expr<'_>) -> Result<Predicate> {
        let each = |parts: &[Expr<'_>]| parts.iter().map(|part| self.test(part)).collect::<Result<Vec<_>>>();
        match &expr.node {
            Node::Not(inner) => self.test(inner).map(Predicate::negated),
            Node::And(parts) => each(parts).map(Predicate::And),
            Node::Or(parts) => each(parts).map(Predicate::Or),
            Node::Binary(Operator::Compare(relation), sides) => self.comparison(*relation, sides, expr.span),
            Node::Binary(_, sides) => Ok(Predicate::Or(vec![self.test(&sides[0])?.negated(), self.test(&sides[1])?])),
            _ => self.named_test(expr),
        }
    }

    fn named_test(&self, expr: &Expr<'_>) -> Result<Predicate> {
        let Some((head, arguments)) = expr.as_application() else {
            return Err(Fault::syntax(expr.span, "expected a test"));
        };
        match (head.raw, arguments) {
            ("$true", []) => Ok(Predicate::TRUE),
            ("$false", []) => Ok(Predicate::FALSE),
            ("$prefix", [subject, word]) => Ok(Predicate::Prefix(self.string_variable(subject)?, text(word)?)),
            ("$suffix", [subject, word]) => Ok(Predicate::Suffix(self.string_variable(subject)?, text(word)?)),
            ("$matches", [subject, word]) => {
                let pattern = text(word)?;
                concrete::check_pattern(&pattern).map_err(|cause| Fault::syntax(word.span, cause))?;
                Ok(Predicate::Matches(self.string_variable(subject)?, pattern))
            }
            ("$datatype", [subject, datatype, facets @ ..]) if facets.len() % 2 == 0 => {
                self.datatype(subject, datatype, facets)
            }
            _ => self.custom_test(head, arguments),
        }
    }

    /// `$datatype(X, integer, minInclusive, 5, ...)`.
    fn datatype(&self, subject: &Expr<'_>, datatype: &Expr<'_>, facets: &[Expr<'_>]) -> Result<Predicate> {
        let iri = |expr: &Expr<'_>| match &expr.node {
            Node::Name(word) => Ok(vocabulary_iri(&word.text())),
            _ => Err(Fault::syntax(expr.span, "expected the name of a datatype or a facet")),
        };
        let position = self.variable_of(subject, &Sort::Literal)?;
        let facet = |pair: &[Expr<'_>]| Ok((iri(&pair[0])?, value(self.domains, &pair[1], &Sort::Literal)?));
        let facets = facets.chunks(2).map(facet).collect::<Result<Vec<_>>>()?;
        let facets = facets.iter().map(|(facet, value)| (facet.as_str(), value.clone())).collect();
        match Restriction::new(&iri(datatype)?, facets) {
            Ok(restriction) => Ok(Predicate::Datatype(position, Arc::new(restriction))),
            Err(cause) => Err(Fault::typing(datatype.span, cause.to_string())),
        }
    }

    fn custom_test(&self, head: &Word<'_>, arguments: &[Expr<'_>]) -> Result<Predicate> {
        let name = &head.raw[1..];
        let domain = self.domains.with_predicate(name).filter(|domain| domain.arity(name) == Some(arguments.len()));
        let Some(domain) = domain else {
            return Err(Fault::typing(head.span, format!("no test `${name}` takes {} arguments", arguments.len())));
        };
        let sort = Sort::Custom(domain.sort().into());
        let positions = arguments.iter().map(|argument| self.variable_of(argument, &sort));
        Ok(Predicate::Custom(name.into(), positions.collect::<Result<_>>()?))
    }

    fn variable(&self, expr: &Expr<'_>) -> Result<(usize, &Sort)> {
        let Node::Name(word) = &expr.node else { return Err(Fault::typing(expr.span, "expected a variable")) };
        let found = self.variables.get_full(&*word.text()).map(|(position, _, sort)| (position, sort));
        found.ok_or_else(|| Fault::typing(word.span, format!("`{}` is not a variable of this restriction", word.raw)))
    }

    fn variable_of(&self, expr: &Expr<'_>, sort: &Sort) -> Result<usize> {
        match self.variable(expr)? {
            (position, found) if found == sort => Ok(position),
            (_, found) => Err(mismatch(expr, &format!("a `{}`", sort_name(sort)), found)),
        }
    }

    fn string_variable(&self, expr: &Expr<'_>) -> Result<usize> {
        self.variable_of(expr, &Sort::String)
    }

    fn comparison(&self, relation: Relation, sides: &[Expr<'_>; 2], span: Span) -> Result<Predicate> {
        let sorts = sides.each_ref().map(|side| self.variable(side).ok().map(|(_, sort)| sort));
        let equal = match (sorts, &sides[0].node) {
            ([Some(Sort::Literal | Sort::Custom(_)), _], _) => self.identity(&sides[0], &sides[1])?,
            ([_, Some(Sort::Literal | Sort::Custom(_))], _) => self.identity(&sides[1], &sides[0])?,
            ([Some(Sort::String), _], _) | (_, Node::Text(_) | Node::Binary(Operator::Append, _)) => {
                equal_strings(self.side(&sides[0])?, self.side(&sides[1])?)
            }
            _ => return self.linear(relation, sides),
        };
        match relation {
            Relation::Equal => Ok(equal),
            Relation::Unequal => Ok(equal.negated()),
            _ => Err(Fault::typing(span, "only `$int` and `$rat` are ordered; other sorts have `=` and `!=`")),
        }
    }

    /// `variable = other`, in a sort that has no terms but variables and values.
    fn identity(&self, variable: &Expr<'_>, other: &Expr<'_>) -> Result<Predicate> {
        let (position, sort) = self.variable(variable)?;
        match other.node {
            Node::Name(_) => Ok(Predicate::Equal(position, self.variable_of(other, sort)?)),
            _ => Ok(Predicate::Is(position, value(self.domains, other, sort)?)),
        }
    }

    fn side(&self, expr: &Expr<'_>) -> Result<Side> {
        match &expr.node {
            Node::Name(_) => Ok(Side::Appended(self.string_variable(expr)?, "".into())),
            Node::Binary(Operator::Append, sides) => {
                Ok(Side::Appended(self.string_variable(&sides[0])?, text(&sides[1])?))
            }
            _ => text(expr).map(Side::Word),
        }
    }

    fn linear(&self, relation: Relation, [left, right]: &[Expr<'_>; 2]) -> Result<Predicate> {
        // The constant is filed under `None`.
        let mut sum = BTreeMap::new();
        self.add(left, Rational::ONE, &mut sum)?;
        self.add(right, Rational::NEG_ONE, &mut sum)?;
        let constant = -sum.remove(&None).unwrap_or_default();
        let nonzero = sum.into_iter().filter(|(_, coefficient)| !coefficient.is_zero());
        let terms: Vec<_> = nonzero.filter_map(|(position, coefficient)| Some((position?, coefficient))).collect();
        if !terms.is_empty() {
            return Ok(Predicate::Linear(Linear { terms, relation, constant }));
        }
        let order = Rational::ZERO.cmp(&constant);
        Ok(truth(match relation {
            Relation::Less => order.is_lt(),
            Relation::AtMost => order.is_le(),
            Relation::Equal => order.is_eq(),
            Relation::Unequal => order.is_ne(),
            Relation::AtLeast => order.is_ge(),
            Relation::Greater => order.is_gt(),
        }))
    }

    /// Adds `factor · expr` to `sum`.
    fn add(&self, expr: &Expr<'_>, factor: Rational, sum: &mut BTreeMap<Option<usize>, Rational>) -> Result<()> {
        match &expr.node {
            Node::Number(digits) => *sum.entry(None).or_default() += factor * number::unsigned(digits, expr.span)?,
            Node::Name(_) => match self.variable(expr)? {
                (position, Sort::Int | Sort::Rat) => *sum.entry(Some(position)).or_default() += factor,
                (_, sort) => return Err(mismatch(expr, "a number", sort)),
            },
            Node::Minus(inner) => self.add(inner, -factor, sum)?,
            Node::Sum(parts) => parts.iter().try_for_each(|part| self.add(part, factor.clone(), sum))?,
            Node::Binary(Operator::Times, sides) => {
                let coefficient = number::signed(&sides[0])?.map_or(Rational::ONE, |(number, _)| number);
                self.add(&sides[1], factor * coefficient, sum)?;
            }
            _ => return Err(mismatch(expr, "a number", &Sort::String)),
        }
        Ok(())
    }
}

fn mismatch(expr: &Expr<'_>, expected: &str, found: &Sort) -> Fault {
    Fault::typing(expr.span, format!("expected {expected}, but this has the sort `{}`", sort_name(found)))
}

fn text(expr: &Expr<'_>) -> Result<Arc<str>> {
    match &expr.node {
        Node::Text(word) => Ok(word.text().into()),
        _ => Err(Fault::typing(expr.span, "expected a string in double quotes")),
    }
}

fn equal_strings(left: Side, right: Side) -> Predicate {
    match (left, right) {
        (Side::Word(left), Side::Word(right)) => truth(left == right),
        (Side::Word(whole), Side::Appended(position, end)) | (Side::Appended(position, end), Side::Word(whole)) => {
            let start = whole.strip_suffix(&*end);
            start.map_or(Predicate::FALSE, |start| Predicate::Is(position, Value::String(start.into())))
        }
        (Side::Appended(left, first), Side::Appended(right, second)) if first == second => {
            Predicate::Equal(left, right)
        }
        (Side::Appended(left, first), Side::Appended(right, second)) => {
            Predicate::Append { left: (left, first), right: (right, second) }
        }
    }
}
