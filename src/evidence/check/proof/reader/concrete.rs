//! Values and tests of the concrete domains, as `certificate::spelling` writes them.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::super::error::{ProofError, Result, rejected, require};
use crate::concrete::{CustomValue, Domains, Linear, Predicate, Rational, Relation, Restriction, Value, check_pattern};
use crate::evidence::certificate::unescaped;
use crate::hash::TextSet;
use crate::logic::{Signature, Sort, arithmetic};
use crate::syntax::tptp::ast::{Expr, Node, Operator};
use crate::syntax::tptp::number;

fn malformed() -> ProofError {
    rejected("a value or a test is malformed")
}

fn text(expr: &Expr<'_>) -> Result<String> {
    if let Node::Text(word) = &expr.node { unescaped(&word.text()).ok_or_else(malformed) } else { Err(malformed()) }
}

/// The value of `expr` with the name of its sort, if it is one.
pub(super) fn value(domains: &Domains, expr: &Expr<'_>) -> Result<Option<(Value, String)>> {
    if let Some((number, digits)) = number::signed(expr)? {
        let decimal = if digits.contains(['.', 'e', 'E']) { "$real" } else { "$int" };
        return Ok(Some((Value::Number(number), if digits.contains('/') { "$rat" } else { decimal }.to_owned())));
    }
    let Some((head, arguments)) = expr.as_application().filter(|(head, _)| head.is_defined()) else { return Ok(None) };
    let value = match (&head.raw[1..], arguments, domains.with_sort(&head.raw[1..])) {
        ("string", [word], _) => Value::String(text(word)?.into()),
        ("literal", [word, kind], _) => match text(kind)?.strip_prefix('@') {
            Some(language) => Value::tagged(&text(word)?, language),
            None => Value::from_literal(&text(word)?, &text(kind)?).map_err(|error| rejected(error.to_string()))?,
        },
        (sort, [word @ Expr { node: Node::Text(_), .. }], Some(domain)) => {
            let text = domain.value(&text(word)?).ok_or_else(malformed)?;
            Value::Custom(Arc::new(CustomValue { sort: sort.into(), text }))
        }
        _ => return Ok(None),
    };
    Ok(Some((value, head.raw.to_owned())))
}

/// Reads the body of one test.
pub(super) struct Tests<'a> {
    domains: &'a Domains,
    signature: &'a Signature,
    variables: TextSet<&'a str>,
    sorts: &'a [Sort],
}

/// Coefficients by position, and the constant under `None`.
type Sum = BTreeMap<Option<usize>, Rational>;

impl<'a> Tests<'a> {
    pub fn new(domains: &'a Domains, signature: &'a Signature, head: &[Expr<'a>], sorts: &'a [Sort]) -> Result<Self> {
        let name = |expr: &Expr<'a>| if let Node::Name(word) = &expr.node { Some(word.raw) } else { None };
        let variables: TextSet<_> = head.iter().filter_map(name).collect();
        let is_concrete = |&sort: &Sort| signature.concrete_sort(sort).is_some();
        require(
            variables.len() == sorts.len() && sorts.iter().all(is_concrete),
            "a test takes different concrete variables",
        )?;
        Ok(Self { domains, signature, variables, sorts })
    }

    pub fn predicate(&self, expr: &Expr<'_>) -> Result<Predicate> {
        let all = |parts: &[Expr<'_>]| parts.iter().map(|part| self.predicate(part)).collect::<Result<Vec<_>>>();
        match &expr.node {
            Node::And(parts) => all(parts).map(Predicate::And),
            Node::Or(parts) => all(parts).map(Predicate::Or),
            Node::Not(inner) => Ok(Predicate::Not(Box::new(self.predicate(inner)?))),
            Node::Binary(Operator::Compare(Relation::Equal), sides) => self.equation(sides),
            Node::Binary(Operator::Compare(relation), sides) => self.comparison(*relation, &sides[..]),
            _ => {
                expr.as_application().ok_or_else(malformed).and_then(|(head, arguments)| self.atom(head.raw, arguments))
            }
        }
    }

    /// The position of the variable `expr`, if its sort `fits`.
    fn position(&self, expr: &Expr<'_>, fits: impl Fn(Sort) -> bool) -> Result<usize> {
        let Node::Name(word) = &expr.node else { return Err(malformed()) };
        self.variables.get_index_of(word.raw).filter(|&position| fits(self.sorts[position])).ok_or_else(malformed)
    }

    fn equation(&self, sides: &[Expr<'_>; 2]) -> Result<Predicate> {
        let Ok(left) = self.position(&sides[0], |_| true) else { return self.comparison(Relation::Equal, sides) };
        let sort = self.sorts[left];
        match (self.position(&sides[1], |other| other == sort), value(self.domains, &sides[1])?) {
            (Ok(right), _) => Ok(Predicate::Equal(left, right)),
            (_, Some((value, name))) if name == self.signature.sort_name(sort) => Ok(Predicate::Is(left, value)),
            _ => Err(malformed()),
        }
    }

    fn atom(&self, name: &str, arguments: &[Expr<'_>]) -> Result<Predicate> {
        let string = |expr| self.position(expr, |sort| sort == Sort::STRING);
        Ok(match (name, arguments) {
            ("$true", []) => Predicate::TRUE,
            ("$false", []) => Predicate::FALSE,
            ("$less", _) => self.comparison(Relation::Less, arguments)?,
            ("$lesseq", _) => self.comparison(Relation::AtMost, arguments)?,
            ("$greatereq", _) => self.comparison(Relation::AtLeast, arguments)?,
            ("$greater", _) => self.comparison(Relation::Greater, arguments)?,
            ("$prefix", [at, word]) => Predicate::Prefix(string(at)?, text(word)?.into()),
            ("$suffix", [at, word]) => Predicate::Suffix(string(at)?, text(word)?.into()),
            ("$matches", [at, pattern]) => {
                check_pattern(&text(pattern)?).map_err(rejected)?;
                Predicate::Matches(string(at)?, text(pattern)?.into())
            }
            ("$equal_after", [left, one, right, other]) => Predicate::Append {
                left: (string(left)?, text(one)?.into()),
                right: (string(right)?, text(other)?.into()),
            },
            ("$datatype", [at, datatype, facets @ ..]) => {
                let restriction = self.restriction(&text(datatype)?, facets)?;
                Predicate::Datatype(self.position(at, |sort| sort <= Sort::LITERAL)?, Arc::new(restriction))
            }
            _ => {
                let name = name.strip_prefix('$').ok_or_else(malformed)?;
                let domain = self.domains.with_predicate(name).filter(|it| it.arity(name) == Some(arguments.len()));
                let own = domain.ok_or_else(malformed)?.sort();
                let position =
                    |it| self.position(it, |sort| self.signature.sort_name(sort).strip_prefix('$') == Some(own));
                Predicate::Custom(name.into(), arguments.iter().map(position).collect::<Result<_>>()?)
            }
        })
    }

    fn restriction(&self, datatype: &str, facets: &[Expr<'_>]) -> Result<Restriction> {
        let facet = |pair: &[Expr<'_>]| match pair {
            [name, bound] => Ok((text(name)?, value(self.domains, bound)?.ok_or_else(malformed)?.0)),
            _ => Err(malformed()),
        };
        let facets = facets.chunks(2).map(facet).collect::<Result<Vec<_>>>()?;
        let facets = facets.iter().map(|(name, bound)| (name.as_str(), bound.clone())).collect();
        Restriction::new(datatype, facets).map_err(|error| rejected(error.to_string()))
    }

    fn comparison(&self, relation: Relation, sides: &[Expr<'_>]) -> Result<Predicate> {
        let [left, right] = sides else { return Err(malformed()) };
        let mut sum = Sum::new();
        self.add(&mut sum, left, Rational::ONE)?;
        self.add(&mut sum, right, Rational::NEG_ONE)?;
        let constant = -sum.remove(&None).unwrap_or_default();
        let terms = sum.into_iter().filter_map(|(at, factor)| Some((at?, factor))).filter(|term| !term.1.is_zero());
        Ok(Predicate::Linear(Linear { terms: terms.collect(), relation, constant }))
    }

    fn add(&self, sum: &mut Sum, expr: &Expr<'_>, factor: Rational) -> Result<()> {
        match (number::signed(expr)?, expr.as_application().map(|(head, arguments)| (head.raw, arguments))) {
            (Some((number, _)), _) => *sum.entry(None).or_default() += factor * number,
            (_, Some(("$sum", [left, right]))) => {
                self.add(sum, left, factor.clone())?;
                self.add(sum, right, factor)?;
            }
            (_, Some(("$product", [left, right]))) => {
                let mut scalar = Sum::new();
                self.add(&mut scalar, left, factor)?;
                require(scalar.keys().eq([&None]), "a test is not linear")?;
                self.add(sum, right, scalar.remove(&None).unwrap_or_default())?;
            }
            (_, Some(("$to_rat" | "$to_real", [inner]))) => self.add(sum, inner, factor)?,
            _ => *sum.entry(Some(self.position(expr, arithmetic::is_numeric)?)).or_default() += factor,
        }
        Ok(())
    }
}
