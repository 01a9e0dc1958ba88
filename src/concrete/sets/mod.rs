//! Decides conjunctions of tests on single variables, equations `x = y ++ word`, and disequalities.
//!
//! The equations make classes of variables, each with one free root. The tests leave each root a set of values. A
//! disequality takes at most one value from a root, so a few more candidates than it has disequalities are as good
//! as the whole set, and what remains is to colour a graph from lists.

mod candidates;
mod cells;
mod colouring;
mod spans;

use indexmap::IndexSet;

pub(super) use self::candidates::candidates;
pub(super) use self::cells::Test;
use self::colouring::{Graph, Occurrence};
use super::fact::{Fact, FactId, Operand, Variable};
use super::halt::Halt;
use super::{Domains, Predicate, Sort, Value};
use crate::hash::{BuildHasher, Map, Set};
use crate::run::Budget;

pub(super) enum Answer {
    Values(Vec<(Variable, Value)>),
    Conflict(Vec<FactId>),
}

/// Whether the fact is of a kind that [`solve`] decides.
pub(super) fn accepts(fact: &Fact) -> bool {
    match fact {
        Fact::Test(..) | Fact::Distinct(_) => true,
        _ => fact.as_equation().is_some() || matches!(fact.variables()[..], [only] if fact.as_test(only).is_some()),
    }
}

pub(super) fn solve(
    facts: &[(FactId, &Fact)],
    sorts: &[Sort],
    domains: &Domains,
    budget: &Budget,
) -> Result<Answer, Halt> {
    let Some(classes) = Classes::new(facts) else {
        let equations = facts.iter().filter(|fact| fact.1.as_equation().is_some());
        return Ok(Answer::Conflict(equations.map(|fact| fact.0).collect()));
    };
    let tests: Vec<(Variable, Predicate)> = facts.iter().filter_map(|fact| test_of(fact.1)).collect();
    let mut problem = Problem::new(&classes, &tests, sorts);
    let groups =
        facts.iter().filter_map(|fact| if let Fact::Distinct(operands) = fact.1 { Some(operands) } else { None });
    groups.for_each(|operands| problem.add_group(operands));
    let lists = problem.lists(domains, budget)?;
    Ok(match problem.graph(&lists).colour(budget)? {
        Ok(choices) => Answer::Values(
            classes
                .places
                .iter()
                .map(|(&variable, (root, suffix))| {
                    (variable, lists[problem.kind_of[*root]][choices[*root]].followed_by(suffix))
                })
                .collect(),
        ),
        Err(roots) => {
            let roots: Set<usize> = roots.into_iter().collect();
            let is_involved =
                |fact: &Fact| fact.variables().iter().any(|variable| roots.contains(&classes.places[variable].0));
            Answer::Conflict(facts.iter().filter(|fact| is_involved(fact.1)).map(|fact| fact.0).collect())
        }
    })
}

fn test_of(fact: &Fact) -> Option<(Variable, Predicate)> {
    let variable = *fact.variables().first()?;
    Some((variable, fact.as_test(variable)?))
}

/// The solved form of the equations.
struct Classes {
    /// For each variable, the number of its root, and the word that follows the root in it.
    places: Map<Variable, (usize, String)>,
    roots: usize,
}

impl Classes {
    /// `None` if the equations have no solution.
    fn new(facts: &[(FactId, &Fact)]) -> Option<Self> {
        let mut parents = Map::default();
        for (left, right, word) in facts.iter().filter_map(|fact| fact.1.as_equation()) {
            let (one, (other, suffix)) = (root_of(&mut parents, left), root_of(&mut parents, right));
            let other = (other, suffix + word);
            let (long, short) = if one.1.len() <= other.1.len() { (one, other) } else { (other, one) };
            let between = short.1.strip_suffix(&long.1)?;
            if long.0 != short.0 {
                parents.insert(long.0, (short.0, between.to_owned()));
            } else if !between.is_empty() {
                return None;
            }
        }
        let (mut roots, mut places) = (IndexSet::<_, BuildHasher>::default(), Map::default());
        for variable in facts.iter().flat_map(|fact| fact.1.variables()) {
            let (root, suffix) = root_of(&mut parents, variable);
            places.insert(variable, (roots.insert_full(root).0, suffix));
        }
        Some(Self { places, roots: roots.len() })
    }
}

/// The root `r` and the word `w` such that the variable is `r ++ w`. Shortens the path for the next time.
fn root_of(parents: &mut Map<Variable, (Variable, String)>, mut variable: Variable) -> (Variable, String) {
    let mut path = Vec::new();
    while let Some((parent, word)) = parents.remove(&variable) {
        path.push((variable, word));
        variable = parent;
    }
    let mut suffix = String::new();
    for (child, word) in path.into_iter().rev() {
        suffix += &word;
        parents.insert(child, (variable, suffix.clone()));
    }
    (variable, suffix)
}

/// Roots with the same sort and tests share their candidates.
type SortAndTests<'a> = (&'a Sort, Vec<Test<'a>>);

/// Operands that have to differ.
struct Group<'a> {
    /// Each a root and the word that follows it.
    members: Vec<(usize, String)>,
    values: Vec<&'a Value>,
}

struct Problem<'a> {
    classes: &'a Classes,
    kinds: IndexSet<SortAndTests<'a>, BuildHasher>,
    kind_of: Vec<usize>,
    groups: Vec<Group<'a>>,
    /// For each root, the most values that the disequalities can take from it.
    degrees: Vec<usize>,
}

impl<'a> Problem<'a> {
    fn new(classes: &'a Classes, tests: &'a [(Variable, Predicate)], sorts: &'a [Sort]) -> Self {
        let mut of_roots: Vec<SortAndTests> = vec![(&Sort::Literal, Vec::new()); classes.roots];
        for (variable, (root, _)) in &classes.places {
            // The order of the sorts puts the integers first and OWL's values last.
            of_roots[*root].0 = of_roots[*root].0.min(&sorts[variable.index()]);
        }
        for (variable, predicate) in tests {
            let (root, suffix) = &classes.places[variable];
            of_roots[*root].1.push(Test { predicate, suffix });
        }
        let mut kinds = IndexSet::default();
        let kind_of = of_roots.into_iter().map(|kind| kinds.insert_full(kind).0).collect();
        Self { classes, kinds, kind_of, groups: Vec::new(), degrees: vec![0; classes.roots] }
    }

    fn add_group(&mut self, operands: &'a [Operand]) {
        let mut group = Group { members: Vec::new(), values: Vec::new() };
        for operand in operands {
            match operand {
                Operand::Value(value) => group.values.push(value),
                Operand::Variable(variable, word) => {
                    let (root, suffix) = &self.classes.places[variable];
                    self.degrees[*root] += operands.len() - 1;
                    group.members.push((*root, [suffix, &**word].concat()));
                }
            }
        }
        self.groups.push(group);
    }

    /// The candidates of each kind.
    fn lists(&self, domains: &Domains, budget: &Budget) -> Result<Vec<Vec<Value>>, Halt> {
        let mut wanted = vec![0; self.kinds.len()];
        self.kind_of.iter().zip(&self.degrees).for_each(|(&kind, degree)| wanted[kind] = wanted[kind].max(degree + 1));
        self.kinds
            .iter()
            .zip(wanted)
            .map(|((sort, tests), wanted)| candidates(sort, tests, wanted, domains, budget))
            .collect()
    }

    fn graph(&self, lists: &[Vec<Value>]) -> Graph {
        let mut colours = IndexSet::<Value, BuildHasher>::default();
        let mut palettes = Map::default();
        let mut graph =
            Graph::new(self.kind_of.iter().zip(&self.degrees).map(|(&kind, &degree)| (lists[kind].len(), degree)));
        for group in &self.groups {
            let occurrences = group.members.iter().map(|(root, suffix)| {
                let kind = self.kind_of[*root];
                let palette = palettes.entry((kind, suffix)).or_insert_with(|| {
                    graph.add_palette(
                        lists[kind].iter().map(|value| colours.insert_full(value.followed_by(suffix)).0).collect(),
                    )
                });
                Occurrence { vertex: *root, palette: *palette }
            });
            let occurrences = occurrences.collect();
            graph.add_group(occurrences, group.values.iter().map(|&value| colours.insert_full(value.clone()).0));
        }
        graph
    }
}
