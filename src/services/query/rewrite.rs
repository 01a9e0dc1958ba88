//! Has each basic graph pattern of a query answered, and puts a pattern that finds those answers in its place.

use oxrdf::{NamedNode, Variable};
use spargebra::algebra::{
    AggregateExpression, Expression, GraphPattern, OrderExpression, PropertyPathExpression as Path,
};
use spargebra::term::{NamedNodePattern, TermPattern, TriplePattern};

use super::dataset::{Edges, Vertex};
use super::{Lexicon, Pattern, Refusal, Solutions, TermId};
use crate::hash::TextMap;
use crate::ontology::namespaces::{OWL, RDF};

/// What answers basic graph patterns.
pub(crate) trait Solver {
    type Error;

    fn lexicon(&mut self) -> &mut Lexicon;

    /// The solutions, for all variables of the pattern.
    fn solve(&mut self, pattern: &Pattern) -> Result<Solutions, Self::Error>;

    fn refused(&self, refusal: Refusal) -> Self::Error;
}

#[derive(Default)]
pub(super) struct Answered {
    pub edges: TextMap<TermId, Edges>,
    /// Each pattern with its solutions, after the variable that stands for a row of those.
    pub patterns: Vec<(Variable, Pattern, Solutions)>,
}

pub(super) struct Rewriter<'a, S> {
    solver: &'a mut S,
    answered: Answered,
    /// Whether the variables for rows stay in the results.
    shows_rows: bool,
    /// A path may share a blank node with a basic graph pattern.
    has_paths: bool,
}

/// The name of the edges that lead from each entity to itself, so that a path of no steps finds it.
const EXISTS: &str = "x-basiq:exists";

impl<'a, S: Solver> Rewriter<'a, S> {
    pub fn rewrite(pattern: &mut GraphPattern, solver: &'a mut S, shows_rows: bool) -> Result<Answered, S::Error> {
        let has_paths =
            walk(pattern, &mut |part| if let GraphPattern::Path { .. } = part { Err(()) } else { Ok(()) }).is_err();
        let mut rewriter = Self { solver, answered: Answered::default(), shows_rows, has_paths };
        walk(pattern, &mut |part| match part {
            GraphPattern::Bgp { patterns } if !patterns.is_empty() => rewriter.basic(patterns).map(|new| *part = new),
            GraphPattern::Path { subject, path, object } => {
                for end in [subject, object] {
                    if let TermPattern::BlankNode(_) = end {
                        *end = Variable::new_unchecked(end.to_string()).into();
                    }
                }
                rewriter.path(path)
            }
            _ => Ok(()),
        })?;
        Ok(rewriter.answered)
    }

    fn solve(&mut self, triples: &[TriplePattern]) -> Result<(Pattern, Solutions), S::Error> {
        let pattern = Pattern::read(triples, self.solver.lexicon());
        self.solver.solve(&pattern).map(|solutions| (pattern, solutions))
    }

    fn basic(&mut self, triples: &[TriplePattern]) -> Result<GraphPattern, S::Error> {
        let (pattern, solutions) = self.solve(triples)?;
        // No query can spell these names.
        let number = self.answered.patterns.len();
        let rows = Variable::new_unchecked(format!("row {number}"));
        let (mut patterns, mut variables) = (Vec::new(), Vec::from_iter(self.shows_rows.then(|| rows.clone())));
        let mut add_column = |variable: &Variable, cells: &mut dyn Iterator<Item = Vertex>| {
            let name = NamedNode::new_unchecked(format!("column {number} {variable}"));
            let pairs = cells.zip(0..).map(|(cell, row)| [Vertex::Row(row), cell]).collect();
            self.answered.edges.insert(self.solver.lexicon().intern(name.clone().into()), Edges::new(pairs, false));
            patterns.push(TriplePattern {
                subject: rows.clone().into(),
                predicate: name.into(),
                object: variable.clone().into(),
            });
        };
        let named =
            pattern.variables.iter().enumerate().filter(|(_, it)| self.has_paths || !it.as_str().starts_with("_:"));
        let before = variables.len();
        for (variable, mut column) in
            named.filter_map(|(index, it)| Some((it, solutions.column(index)?.map(Vertex::Term))))
        {
            add_column(variable, &mut column);
            variables.push(variable.clone());
        }
        if variables.len() == before {
            add_column(&rows, &mut (0..solutions.len() as u32).map(Vertex::Row));
        }
        self.answered.patterns.push((rows, pattern, if self.shows_rows { solutions } else { Solutions::default() }));
        Ok(GraphPattern::Project { inner: Box::new(GraphPattern::Bgp { patterns }), variables })
    }

    /// The regime leaves paths to match the stated triples. Here they match the entailed ones.
    fn path(&mut self, path: &mut Path) -> Result<(), S::Error> {
        let variable = |name| Variable::new_unchecked(name);
        let triple = |predicate: NamedNodePattern, object: TermPattern| {
            [TriplePattern { subject: variable("s").into(), predicate, object }]
        };
        match path {
            Path::NamedNode(property) => {
                let (_, solutions) = self.solve(&triple(property.clone().into(), variable("o").into()))?;
                let name = self.solver.lexicon().intern(property.clone().into());
                self.answered.edges.insert(name, Edges::new(pairs(&solutions, 0, 1).collect(), true));
            }
            Path::NegatedPropertySet(excluded) => {
                excluded.push(NamedNode::new_unchecked(EXISTS));
                let (_, solutions) = self.solve(&triple(variable("p").into(), variable("o").into()))?;
                let mut by_name: TextMap<TermId, Vec<_>> = TextMap::default();
                let named = solutions.column(1).into_iter().flatten().zip(pairs(&solutions, 0, 2));
                named.for_each(|(name, pair)| by_name.entry(name).or_default().push(pair));
                self.answered.edges.extend(by_name.into_iter().map(|(name, pairs)| (name, Edges::new(pairs, true))));
            }
            Path::ZeroOrMore(inner) | Path::ZeroOrOne(inner) => {
                let mut all = Vec::new();
                for kind in ["Thing", "Class", "ObjectProperty", "DatatypeProperty"] {
                    let [is, kind] = [format!("{RDF}type"), format!("{OWL}{kind}")].map(NamedNode::new_unchecked);
                    all.extend(pairs(&self.solve(&triple(is.into(), kind.into()))?.1, 0, 0));
                }
                self.answered.edges.insert(self.solver.lexicon().name(EXISTS), Edges::new(all, true));
                self.path(inner)?;
            }
            Path::Reverse(inner) | Path::OneOrMore(inner) => self.path(inner)?,
            Path::Sequence(one, other) | Path::Alternative(one, other) => {
                self.path(one).and_then(|()| self.path(other))?
            }
        }
        Ok(())
    }
}

fn pairs(solutions: &Solutions, from: usize, to: usize) -> impl Iterator<Item = [Vertex; 2]> {
    let [from, to] = [from, to].map(|variable| solutions.column(variable).into_iter().flatten().map(Vertex::Term));
    from.zip(to).map(Into::into)
}

/// Refuses what would read anything but the ontology.
pub(super) fn check(pattern: &mut GraphPattern) -> Result<(), Refusal> {
    walk(pattern, &mut |part| match part {
        GraphPattern::Service { .. } => {
            Err(Refusal::Unsupported("SERVICE", "`SERVICE` is refused: basiq never uses the network".into()))
        }
        GraphPattern::Graph { .. } => {
            Err(Refusal::Unsupported("GRAPH", "`GRAPH` is not supported: an ontology has no named graphs".into()))
        }
        _ => Ok(()),
    })
}

/// Whether each solution keeps the rows of the basic graph patterns that it came from.
pub(super) fn is_traceable(pattern: &mut GraphPattern) -> bool {
    use GraphPattern::{Group, Path, Project};
    walk(pattern, &mut |part| if let Group { .. } | Path { .. } | Project { .. } = part { Err(()) } else { Ok(()) })
        .is_ok()
}

type Visitor<'a, E> = dyn FnMut(&mut GraphPattern) -> Result<(), E> + 'a;

/// Visits the parts of a pattern, also those under `EXISTS`, and then the pattern.
fn walk<E>(pattern: &mut GraphPattern, visit: &mut Visitor<'_, E>) -> Result<(), E> {
    use GraphPattern::*;
    let (parts, expressions): (Vec<&mut GraphPattern>, Vec<&mut Expression>) = match pattern {
        Bgp { .. } | Path { .. } | Values { .. } => Default::default(),
        Join { left, right } | Union { left, right } | Minus { left, right } => (vec![left, right], Vec::new()),
        LeftJoin { left, right, expression } => (vec![left, right], expression.iter_mut().collect()),
        Filter { inner, expr: expression } | Extend { inner, expression, .. } => (vec![inner], vec![expression]),
        OrderBy { inner, expression } => (
            vec![inner],
            expression.iter_mut().map(|(OrderExpression::Asc(it) | OrderExpression::Desc(it))| it).collect(),
        ),
        Group { inner, aggregates, .. } => {
            let arguments = aggregates.iter_mut().filter_map(|(_, aggregate)| match aggregate {
                AggregateExpression::FunctionCall { expr, .. } => Some(expr),
                AggregateExpression::CountSolutions { .. } => None,
            });
            (vec![inner], arguments.collect())
        }
        Graph { inner, .. } | Service { inner, .. } | Project { inner, .. } | Slice { inner, .. } => {
            (vec![inner], Vec::new())
        }
        Distinct { inner } | Reduced { inner } => (vec![inner], Vec::new()),
    };
    parts.into_iter().try_for_each(|part| walk(part, visit))?;
    expressions.into_iter().try_for_each(|expression| walk_expression(expression, visit))?;
    visit(pattern)
}

fn walk_expression<E>(expression: &mut Expression, visit: &mut Visitor<'_, E>) -> Result<(), E> {
    use Expression::*;
    let parts: Vec<&mut Expression> = match expression {
        NamedNode(_) | Literal(_) | Variable(_) | Bound(_) => Vec::new(),
        Exists(pattern) => return walk(pattern, visit),
        UnaryPlus(only) | UnaryMinus(only) | Not(only) => vec![only],
        Or(a, b) | And(a, b) | Equal(a, b) | SameTerm(a, b) | Add(a, b) | Subtract(a, b) | Multiply(a, b) => vec![a, b],
        Divide(a, b) | Greater(a, b) | GreaterOrEqual(a, b) | Less(a, b) | LessOrEqual(a, b) => vec![a, b],
        If(condition, then, otherwise) => vec![condition, then, otherwise],
        In(first, rest) => [&mut **first].into_iter().chain(rest).collect(),
        Coalesce(parts) | FunctionCall(_, parts) => parts.iter_mut().collect(),
    };
    parts.into_iter().try_for_each(|part| walk_expression(part, visit))
}
