//! The plug-in point for concrete domains, and the registry of them.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::words::Patterns;
use super::xsd::compare;
use super::{Linear, Predicate, Rational, Value};
use crate::run::{Budget, Stop};

/// A concrete domain of your own: one sort, which is not empty, and predicates on it.
///
/// A domain with the sort `interval` and the predicate `before` lets a problem say `span: $interval` and
/// `? [X: span, Y: next.span] : $before(X, Y)`. A value is a piece of text in a form that the domain chooses, and two
/// values are the same exactly when their texts are. Boolean structure, backtracking and the search for small
/// conflicts are done for you.
pub trait ConcreteDomain: Send + Sync {
    /// The name of the sort, without its `$`.
    fn sort(&self) -> &str;

    /// How many arguments the predicate takes, if it is one of this domain's. The name is without its `$`.
    fn arity(&self, predicate: &str) -> Option<usize>;

    /// The one text of the value that a user wrote as `text`, or `None` if that is no value.
    fn value(&self, text: &str) -> Option<String>;

    /// Whether the predicate holds of these values.
    fn holds(&self, predicate: &str, values: &[&str]) -> bool;

    /// A value for each variable such that all constraints are met, or `None` if there are no such values.
    ///
    /// `variables` has an entry for each variable, with its value if that is given. `None` is taken as proof, so the
    /// search has to be complete. A long search should poll `budget`.
    fn solve(
        &self,
        variables: &[Option<&str>],
        constraints: &[Constraint<'_>],
        budget: &Budget,
    ) -> Result<Option<Vec<String>>, Stop>;
}

/// A predicate of a [`ConcreteDomain`], or its negation, on some variables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Constraint<'a> {
    /// One of the domain's predicates, or [`Constraint::EQUAL`].
    pub predicate: &'a str,
    /// The numbers of the variables. One may occur several times.
    pub arguments: Vec<usize>,
    /// Whether the predicate has to hold, or to fail.
    pub holds: bool,
}

impl Constraint<'_> {
    /// Equality of two values, which every domain has to solve.
    pub const EQUAL: &'static str = "=";
}

/// The concrete domains of a run: the built-in ones, and those that were registered. Cheap to clone.
#[derive(Clone, Default)]
pub(crate) struct Domains {
    custom: Arc<Vec<Arc<dyn ConcreteDomain>>>,
    pub(super) patterns: Patterns,
}

impl Domains {
    /// Adds a domain. Where names clash, the one added last wins.
    pub fn register(&mut self, domain: Arc<dyn ConcreteDomain>) {
        Arc::make_mut(&mut self.custom).insert(0, domain);
    }

    /// The registered domain whose sort is `$name`.
    pub fn with_sort(&self, name: &str) -> Option<&dyn ConcreteDomain> {
        self.custom.iter().map(Arc::as_ref).find(|domain| domain.sort() == name)
    }

    /// The registered domain that has the predicate `$name`.
    pub fn with_predicate(&self, name: &str) -> Option<&dyn ConcreteDomain> {
        self.custom.iter().map(Arc::as_ref).find(|domain| domain.arity(name).is_some())
    }

    /// Whether the predicate holds of the values. This is the semantics; it uses no solver.
    ///
    /// An atom is false of values that are not of its sort.
    pub fn holds(&self, predicate: &Predicate, values: &[&Value]) -> bool {
        let text = |position: &usize| values[*position].as_str();
        match predicate {
            Predicate::And(parts) => parts.iter().all(|part| self.holds(part, values)),
            Predicate::Or(parts) => parts.iter().any(|part| self.holds(part, values)),
            Predicate::Not(inner) => !self.holds(inner, values),
            Predicate::Equal(left, right) => values[*left] == values[*right],
            Predicate::Is(position, value) => values[*position] == value,
            Predicate::Linear(linear) => order(linear, values).is_some_and(|order| linear.relation.admits(order)),
            Predicate::Append { left, right } => text(&left.0)
                .zip(text(&right.0))
                .is_some_and(|(x, y)| x.bytes().chain(left.1.bytes()).eq(y.bytes().chain(right.1.bytes()))),
            Predicate::Prefix(position, word) => text(position).is_some_and(|text| text.starts_with(&**word)),
            Predicate::Suffix(position, word) => text(position).is_some_and(|text| text.ends_with(&**word)),
            Predicate::Matches(position, pattern) => {
                text(position).is_some_and(|text| self.patterns.matches(pattern, text))
            }
            Predicate::Datatype(position, restriction) => restriction.contains(values[*position], &self.patterns),
            Predicate::Custom(name, positions) => self.custom_holds(name, positions.iter().map(|&at| values[at])),
        }
    }

    pub(super) fn custom_holds<'a>(&self, name: &str, values: impl Iterator<Item = &'a Value>) -> bool {
        let Some(domain) = self.with_predicate(name) else { return false };
        let texts = values.map(|value| match value {
            Value::Custom(custom) if *custom.sort == *domain.sort() => Some(custom.text.as_str()),
            _ => None,
        });
        texts.collect::<Option<Vec<_>>>().is_some_and(|texts| domain.holds(name, &texts))
    }
}

/// How the sum lies to the constant, if the values are numbers.
fn order(linear: &Linear, values: &[&Value]) -> Option<Ordering> {
    if let [(position, coefficient)] = &linear.terms[..] {
        let bound = if coefficient.is_one() { linear.constant.clone() } else { &linear.constant / coefficient };
        let order = compare(values[*position], &Value::Number(bound))?;
        return Some(if *coefficient < Rational::ZERO { order.reverse() } else { order });
    }
    let sum = linear.terms.iter().try_fold(Rational::ZERO, |sum, (position, coefficient)| match values[*position] {
        Value::Number(number) => Some(sum + coefficient * number),
        _ => None,
    });
    Some(sum?.cmp(&linear.constant))
}

impl fmt::Debug for Domains {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.custom.iter().map(|domain| domain.sort())).finish()
    }
}
