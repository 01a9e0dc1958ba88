//! Given-clause heuristics: the order in which passive closures get their turn.

use super::survey::Survey;
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::state::State;
use crate::hash::Set;
use crate::logic::{Literal, Term, Terms, Weights};

/// Ranks each closure in several queues, which take turns to supply the given closure.
///
/// The search is only fair if some queue has finitely many closures below each rank, as one by age does.
pub trait Heuristic {
    /// For each queue, how many turns it has in a round.
    fn turns(&self) -> Vec<u32>;

    /// The closure's rank in the queue with this index. The lowest goes first, and among equals the oldest.
    fn rank(&mut self, queue: usize, closure: ClosureId, state: &State) -> u64;
}

/// What a queue sorts by.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Measure {
    Age,
    /// Breadth first: by generation, then by size.
    Generation,
    /// The number of literals, then the size. So that short closures cannot starve the others for ever, terms deeper
    /// than any closure type allows count as further literals, and so does every thousandth generation.
    Length,
    /// Symbols count double, as a closure with variables says more.
    Size,
    /// Variables count double, as a closure with fewer of them has fewer partners.
    Groundness,
    /// As `Size`, but the symbols of the conjecture are cheap.
    GoalSymbols,
    /// As `Size`, but a subterm of the conjecture counts as one variable.
    GoalTerms,
    /// A symbol weighs more the further axiom selection finds it from the conjecture.
    Relevance,
    /// The smaller side of an equation is cheap, and so is a subterm that repeats: such equations make good rules.
    Lopsided,
}

/// Which closures a queue puts before all others.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Favour {
    All,
    /// Those that descend from the conjecture.
    Goals,
    /// Those with a positive literal.
    Facts,
    /// Those with at most one positive literal.
    Horn,
    /// Those that rest on no decision of splitting, and so are never retracted.
    Unconditional,
}

/// A heuristic as data: for each queue its turns, its measure and its favourites.
pub(crate) type Recipe = &'static [(u32, Measure, Favour)];

pub(crate) const SHORT: Recipe = &[(1, Measure::Length, Favour::All)];
pub(crate) const SIZE: Recipe = &[(6, Measure::Size, Favour::All), (1, Measure::Age, Favour::All)];
pub(crate) const BREADTH: Recipe = &[(1, Measure::Groundness, Favour::All), (1, Measure::Generation, Favour::All)];
pub(crate) const GOAL_SYMBOLS: Recipe = &[
    (4, Measure::GoalSymbols, Favour::All),
    (1, Measure::GoalSymbols, Favour::Goals),
    (1, Measure::GoalSymbols, Favour::Facts),
    (3, Measure::Size, Favour::Goals),
    (1, Measure::Age, Favour::All),
];
pub(crate) const GOAL_TERMS: Recipe =
    &[(8, Measure::GoalTerms, Favour::All), (2, Measure::Size, Favour::All), (1, Measure::Generation, Favour::All)];
pub(crate) const GOAL_FIRST: Recipe = &[
    (6, Measure::GoalSymbols, Favour::Goals),
    (2, Measure::Generation, Favour::Goals),
    (1, Measure::Generation, Favour::All),
];

pub(crate) const RELEVANT: Recipe = &[
    (4, Measure::Relevance, Favour::All),
    (2, Measure::Relevance, Favour::Goals),
    (1, Measure::Relevance, Favour::Unconditional),
    (1, Measure::Generation, Favour::Goals),
    (1, Measure::Age, Favour::All),
];
pub(crate) const HORN: Recipe = &[
    (3, Measure::GoalTerms, Favour::Horn),
    (2, Measure::Groundness, Favour::Goals),
    (2, Measure::Size, Favour::Unconditional),
    (1, Measure::Length, Favour::Goals),
    (1, Measure::Generation, Favour::All),
];
pub(crate) const RULES: Recipe = &[
    (12, Measure::Lopsided, Favour::All),
    (3, Measure::GoalTerms, Favour::All),
    (1, Measure::Generation, Favour::All),
];

/// The depth of `P(f(g(a)))`. No closure type of description logic has a deeper atom.
const DEEPEST_TYPED: u16 = 3;

pub(crate) struct Mixture {
    recipe: Recipe,
    size: Weights,
    groundness: Weights,
    goal_symbols: Weights,
    relevance: Weights,
    goal_terms: Set<Term>,
    /// The subterms met so far in the closure that is being weighed.
    seen: Set<Term>,
}

impl Mixture {
    pub fn new(recipe: Recipe, survey: &Survey<'_>) -> Self {
        let terms = survey.terms();
        let symbols = || terms.signature().symbols();
        let mut goal_terms = Set::default();
        for literal in survey.clauses.iter().filter(|clause| clause.goal).flat_map(|clause| &clause.literals) {
            literal
                .sides()
                .into_iter()
                .for_each(|side| terms.for_each_subterm(side, &mut |part| _ = goal_terms.insert(part)));
        }
        Self {
            recipe,
            size: Weights::new(1, symbols().map(|_| 2).collect()),
            groundness: Weights::new(3, symbols().map(|_| 2).collect()),
            goal_symbols: Weights::new(8, symbols().map(|it| if survey.is_in_goal(it) { 3 } else { 10 }).collect()),
            relevance: Weights::new(3, symbols().map(|it| 2 + 2 * survey.level(it).min(5)).collect()),
            goal_terms,
            seen: Set::default(),
        }
    }

    fn beyond_goal(&self, terms: &Terms, term: Term) -> u64 {
        if term.is_variable() || self.goal_terms.contains(&term) {
            return 2;
        }
        terms.arguments(term).iter().map(|&argument| self.beyond_goal(terms, argument)).sum::<u64>() + 3
    }
}

fn lopsided(terms: &Terms, literal: Literal, seen: &mut Set<Term>) -> u64 {
    let [left, right] = literal.sides().map(|side| {
        seen.clear();
        without_repeats(terms, side, seen)
    });
    3 * left.max(right) + left.min(right)
}

fn without_repeats(terms: &Terms, term: Term, seen: &mut Set<Term>) -> u64 {
    match terms.arguments(term) {
        [] => 6 + u64::from(!term.is_variable()),
        _ if !seen.insert(term) => 7 + 3 * u64::from(terms.size(term)),
        arguments => 7 + arguments.iter().map(|&argument| without_repeats(terms, argument, seen)).sum::<u64>(),
    }
}

impl Heuristic for Mixture {
    fn turns(&self) -> Vec<u32> {
        self.recipe.iter().map(|queue| queue.0).collect()
    }

    fn rank(&mut self, queue: usize, closure: ClosureId, state: &State) -> u64 {
        let (terms, literals, (_, measure, favour)) = (state.terms(), state.literals(closure), self.recipe[queue]);
        let sides = || literals.iter().flat_map(|literal| literal.sides()).filter(|&side| side != Term::TRUE);
        let weigh = |weights: &mut Weights| sides().map(|side| weights.of(terms, side)).sum::<u64>();
        let rank = match measure {
            Measure::Age => 0,
            Measure::Generation => u64::from(state.generation(closure)) << 32 | weigh(&mut self.size),
            Measure::Length => {
                let excess = sides().map(|side| terms.depth(side)).max().unwrap_or(0).saturating_sub(DEEPEST_TYPED);
                let length = literals.len() as u64 + u64::from(excess) + u64::from(state.generation(closure) / 1000);
                length << 32 | weigh(&mut self.size)
            }
            Measure::Size => weigh(&mut self.size),
            Measure::Groundness => weigh(&mut self.groundness),
            Measure::GoalSymbols => weigh(&mut self.goal_symbols),
            Measure::GoalTerms => sides().map(|side| self.beyond_goal(terms, side)).sum(),
            Measure::Relevance => weigh(&mut self.relevance),
            Measure::Lopsided => literals.iter().map(|&literal| lopsided(terms, literal, &mut self.seen)).sum(),
        };
        let favoured = match favour {
            Favour::All => true,
            Favour::Goals => state.is_goal(closure),
            Favour::Facts => literals.iter().any(|literal| literal.is_positive()),
            Favour::Horn => literals.iter().filter(|literal| literal.is_positive()).count() <= 1,
            Favour::Unconditional => state.store.assumptions(closure).is_empty(),
        };
        u64::from(!favoured) << 63 | rank
    }
}
