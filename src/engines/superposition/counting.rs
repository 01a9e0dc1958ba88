//! The counting rule: number restrictions with their numbers in binary.
//!
//! Skolemising `>= n [R] : C` takes `n` functions, and refuting it is a pigeonhole problem. Instead, successors are
//! sorted into *cells*, by which at-least restrictions they serve and which at-most restrictions they escape (Ohlbach
//! and Koehler 1999). How many of each cell an element needs is a system of integer constraints, whose size does not
//! depend on the numbers. A cell gets a name `E`, which says that it has a successor, and one Skolem function.
//!
//! ```text
//! L1, ..., Lk name restrictions, and their constraints have no solution while the cells E1, ..., Em are empty
//! -----------------------------------------------------------------------------------------------------------
//!                              ~L1(x) | ... | ~Lk(x) | E1(x) | ... | Em(x)
//! ```
//!
//! All minimal conclusions are drawn before the search, and take the place of the restrictions. Where they hold, the
//! constraints have a solution, and copies of each cell's successor make a model. That needs successors that can be
//! copied and no other neighbours to count, so the rule leaves any other restriction to its Skolem functions.

use batsat::Lit;

use super::sat::Sat;
use crate::clausify::dl::{Body, Cell, Edge, NormalForm, Restriction, Rule, Sense, Source, Unary};
use crate::concrete::{Argument, Domains, Linear, Outcome, Predicate, Rational, Relation, Solver, Sort};
use crate::kb::{ConceptId, KnowledgeBase, Role, RoleHierarchy};
use crate::run::{Budget, Setting, Stop};

pub(super) const COUNTING: Setting = Setting::extra(
    "counting",
    "Decide number restrictions above 2 by integer constraints, where successors can be copied",
);

/// A family with more restrictions has too many cells.
const MOST_RESTRICTIONS: usize = 8;

/// Above this, Skolem functions seldom lead to a refutation in good time.
const LARGEST_PIGEONHOLE: u32 = 4;

/// A number restriction of the normal form.
#[derive(Clone, Copy)]
struct Count {
    rule: usize,
    is_bound: bool,
    number: u32,
    edge: Edge,
    filler: Option<Unary>,
    concept: ConceptId,
}

/// The edges of a normal form, and which imply which.
struct Edges<'a> {
    form: &'a NormalForm,
    hierarchy: RoleHierarchy,
}

impl Edges<'_> {
    fn implies(&self, sub: Edge, sup: Edge) -> bool {
        let role = |edge: Edge| match self.form.glossary.sense(edge.predicate) {
            Sense::Role(name) if edge.inverse => Some(Role::named(name).inverse()),
            Sense::Role(name) => Some(Role::named(name)),
            _ => None,
        };
        sub == sup || role(sub).zip(role(sup)).is_some_and(|(sub, sup)| self.hierarchy.is_subrole(sub, sup))
    }

    /// Whether `bound` counts the successors of `source`.
    fn counts(&self, bound: &Count, source: &Count) -> bool {
        bound.is_bound && !source.is_bound && self.implies(source.edge, bound.edge)
    }

    /// The restrictions that `first` is tied to by counting, unless they are too many.
    fn family(&self, first: Count, all: &[Count]) -> Option<Vec<Count>> {
        let mut family = vec![first];
        for next in 0..MOST_RESTRICTIONS {
            let Some(&member) = family.get(next) else { break };
            let is_tied = |other: &&Count| self.counts(other, &member) || self.counts(&member, other);
            let tied = all.iter().filter(is_tied).filter(|other| family.iter().all(|it| it.rule != other.rule));
            family.extend(tied.take(MOST_RESTRICTIONS).copied().collect::<Vec<_>>());
        }
        (family.len() <= MOST_RESTRICTIONS).then_some(family)
    }

    /// Whether the bounds of `family` count only its own successors, and none of those counts its predecessor.
    fn is_closed(&self, family: &[Count], all: &[Count]) -> bool {
        let is_bounded = |edge: Edge| family.iter().any(|it| it.is_bound && self.implies(edge, it.edge));
        let looks_back = |one: &Count, other: &Count| {
            one.is_bound && !other.is_bound && self.implies(other.edge.inverted(), one.edge)
        };
        let gives_neighbour = |rule: &Rule| match (&rule.body, rule.body.restriction()) {
            (&Body::Related { positive: true, predicate, .. }, _)
            | (_, Some(&Restriction::Loop { positive: true, predicate })) => {
                [false, true].into_iter().any(|inverse| is_bounded(Edge { predicate, inverse }))
            }
            _ => false,
        };
        !family.iter().any(|own| all.iter().any(|other| looks_back(own, other) || looks_back(other, own)))
            && !self.form.rules.iter().any(gives_neighbour)
    }
}

/// Replaces the families of restrictions that have a number above 2, where it can.
///
/// With `relaxing` it also replaces those with large numbers that are not closed, and returns whether it has. The
/// rules then still follow from the knowledge base, but may have a model where it has none.
pub(super) fn apply(kb: &KnowledgeBase, form: &mut NormalForm, relaxing: bool, budget: &Budget) -> Result<bool, Stop> {
    let count = |(rule, it): (usize, &Rule)| match *it.body.restriction()? {
        Restriction::AtLeast { number, edge, filler, concept } => {
            Some(Count { rule, is_bound: false, number, edge, filler, concept })
        }
        Restriction::AtMost { number, edge, filler, concept } => {
            Some(Count { rule, is_bound: true, number, edge, filler, concept })
        }
        _ => None,
    };
    let all: Vec<_> = form.rules.iter().enumerate().filter_map(count).collect();
    if all.iter().all(|it| it.number <= 2) {
        return Ok(false);
    }
    let (can_copy, mut is_relaxed) = (!form.has_nominals && !form.is_global && form.is_typed, false);
    let (edges, mut done, mut replacements) =
        (Edges { form, hierarchy: RoleHierarchy::new(kb) }, Vec::new(), Vec::new());
    for &first in all.iter().filter(|it| it.number > 2) {
        budget.check()?;
        let Some(family) = edges.family(first, &all).filter(|_| !done.contains(&first.rule)) else { continue };
        done.extend(family.iter().map(|it| it.rule));
        let is_exact = can_copy && edges.is_closed(&family, &all);
        if is_exact || relaxing && family.iter().any(|it| it.number > LARGEST_PIGEONHOLE) {
            let system = System::new(family, &edges);
            if let Some(conflicts) = system.conflicts(budget)? {
                replacements.push((system, conflicts));
                is_relaxed |= !is_exact;
            }
        }
    }
    let mut replaced: Vec<_> = replacements.iter().flat_map(|it| &it.0.family).map(|it| it.rule).collect();
    replacements.iter().for_each(|(system, conflicts)| system.add_rules(conflicts, form));
    replaced.sort_unstable();
    let mut index = 0..;
    form.rules.retain(|_| index.next().is_some_and(|index| replaced.binary_search(&index).is_err()));
    Ok(is_relaxed)
}

/// A set of the restrictions of a family, by their places.
type Members = u32;

fn has(members: Members, place: usize) -> bool {
    members >> place & 1 == 1
}

/// The integer constraints of one family. Its *items* are the restrictions, and then the emptiness of each cell.
struct System {
    family: Vec<Count>,
    /// For each cell, the restrictions that it serves or escapes, and the bounds that count it.
    cells: Vec<(Members, Members)>,
}

impl System {
    fn new(family: Vec<Count>, edges: &Edges<'_>) -> Self {
        let those = |fits: &dyn Fn(usize) -> bool| (0..family.len()).filter(|&at| fits(at)).map(|at| 1 << at).sum();
        let (bounds, qualified): (Members, Members) =
            (those(&|at| family[at].is_bound), those(&|at| family[at].filler.is_some()));
        let cell = |members: Members| {
            let is_reached = |bound: usize| {
                (0..family.len()).any(|at| has(members, at) && edges.counts(&family[bound], &family[at]))
            };
            let reached = those(&is_reached);
            (members & !bounds != 0 && members & bounds & !(reached & qualified) == 0)
                .then_some((members, reached & !members))
        };
        Self { cells: (1..1 << family.len()).filter_map(cell).collect(), family }
    }

    /// Whether a successor of the cell `better` is one of the cell `worse` too, and no more bounds count it.
    fn stands_in(&self, better: usize, worse: usize) -> bool {
        let (one, other) = (self.cells[better], self.cells[worse]);
        better != worse && other.0 & !one.0 == 0 && one.1 & !other.1 == 0
    }

    /// The minimal sets of items that have no solution, by the method of Liffiton, Previti, Malik and Marques-Silva
    /// (2016). `None` if finding them costs more than Skolem functions are likely to.
    fn conflicts(&self, budget: &Budget) -> Result<Option<Vec<Vec<usize>>>, Stop> {
        let (first, cells) = (self.family.len(), 0..self.cells.len());
        let largest = self.family.iter().map(|it| u64::from(it.number)).max().unwrap_or(0);
        let mut calls_left = (40 * largest.min(50).pow(2)).div_ceil(1 + cells.len() as u64 / 8);
        let mut sat = Sat::new(budget);
        let items: Vec<Lit> = (0..first + cells.len()).map(|_| sat.variable(Some(true))).collect();
        for (better, worse) in cells.clone().flat_map(|one| cells.clone().map(move |other| (one, other))) {
            if self.stands_in(better, worse) {
                sat.add([!items[first + worse], items[first + better]]);
            }
        }
        let mut conflicts = Vec::new();
        while sat.solve(&[])? {
            let mut chosen: Vec<bool> = items.iter().map(|&item| sat.holds(item)).collect();
            let Some(left) = calls_left.checked_sub(1) else { return Ok(None) };
            calls_left = left;
            if self.is_solvable(&chosen, budget)? {
                sat.add((0..items.len()).filter(|&at| !chosen[at]).map(|at| items[at]));
                continue;
            }
            let is_implied = |chosen: &[bool], item: usize| {
                item >= first && cells.clone().any(|worse| chosen[first + worse] && self.stands_in(item - first, worse))
            };
            // A cell comes after those that it stands in for, so one pass leaves a minimal set.
            for item in 0..items.len() {
                if chosen[item] && !is_implied(&chosen, item) {
                    calls_left = calls_left.saturating_sub(1);
                    chosen[item] = false;
                    chosen[item] = self.is_solvable(&chosen, budget)?;
                }
            }
            let conflict: Vec<_> = (0..items.len()).filter(|&at| chosen[at] && !is_implied(&chosen, at)).collect();
            sat.add(conflict.iter().map(|&at| !items[at]));
            conflicts.push(conflict);
        }
        Ok(Some(conflicts))
    }

    fn is_solvable(&self, chosen: &[bool], budget: &Budget) -> Result<bool, Stop> {
        let mut solver = Solver::new(&Domains::default());
        let cells = self.cells.iter().zip(&chosen[self.family.len()..]).filter(|(_, is_empty)| !**is_empty);
        let cells: Vec<_> = cells.map(|(&cell, _)| (cell, solver.variable(&Sort::Int))).collect();
        let mut require = |summands: Vec<Argument<'_>>, relation, number: u32| {
            let terms = (0..summands.len()).map(|at| (at, Rational::ONE)).collect();
            solver.assert(&Predicate::Linear(Linear { terms, relation, constant: number.into() }), true, &summands, 0);
        };
        cells.iter().for_each(|cell| require(vec![Argument::Variable(cell.1)], Relation::AtLeast, 0));
        for (at, count) in self.family.iter().enumerate().filter(|&(at, _)| chosen[at]) {
            let within = cells.iter().filter(|(cell, _)| has(if count.is_bound { cell.1 } else { cell.0 }, at));
            let relation = if count.is_bound { Relation::AtMost } else { Relation::AtLeast };
            require(within.map(|cell| Argument::Variable(cell.1)).collect(), relation, count.number);
        }
        Ok(!matches!(solver.check(budget)?, Outcome::Conflict(_)))
    }

    fn add_rules(&self, conflicts: &[Vec<usize>], form: &mut NormalForm) {
        let mut literals: Vec<Option<Unary>> = self.family.iter().map(|count| Some(!name(count, form))).collect();
        literals.resize(self.family.len() + self.cells.len(), None);
        for conflict in conflicts {
            let mut literal = |item: usize| *literals[item].get_or_insert_with(|| self.define(item, form));
            let disjuncts = conflict.iter().map(|&item| literal(item)).collect();
            form.rules.push(Rule::new(Body::Everywhere { disjuncts, restriction: None }, Source::Counting));
        }
    }

    /// A name for the cell of this item, with the rule that gives it a successor.
    fn define(&self, item: usize, form: &mut NormalForm) -> Unary {
        let members = self.cells[item - self.family.len()].0;
        let counts = || self.family.iter().enumerate().filter(move |&(at, _)| has(members, at)).map(|it| it.1);
        let predicate = form.glossary.define_cell(counts().map(|count| count.concept).collect());
        let edges = counts().filter(|count| !count.is_bound).map(|count| count.edge).collect();
        let fillers =
            counts().filter_map(|count| count.filler.map(|it| if count.is_bound { !it } else { it })).collect();
        let body = Body::Cell(Box::new(Cell { predicate, edges, fillers }));
        form.rules.push(Rule::new(body, Source::Definition));
        Unary { predicate, positive: true }
    }
}

/// The name of a restriction. An at-least restriction has one, and a bound gets one now.
fn name(count: &Count, form: &mut NormalForm) -> Unary {
    let Rule { body: Body::Everywhere { mut disjuncts, .. }, source, unfolded } = form.rules[count.rule].clone() else {
        unreachable!("only such a rule has a restriction")
    };
    if !count.is_bound {
        return !disjuncts[0];
    }
    let name = Unary { predicate: form.glossary.define(1, Sense::Defined(count.concept)), positive: true };
    disjuncts.push(name);
    // The statement has the bound under this name too, unless it says in its own words that a role is functional.
    let unfolded = unfolded.iter().copied().filter(|&it| it != count.concept || count.number == 1).collect();
    form.rules.push(Rule { body: Body::Everywhere { disjuncts, restriction: None }, source, unfolded });
    name
}
