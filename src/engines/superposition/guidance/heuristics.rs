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
    /// As `GoalSymbols`, but a positive literal counts double and the largest once more: they make most work.
    Refined,
    /// As `Relevance`, but a subterm of the conjecture counts as a variable, and a generalisation of one counts half.
    GoalPatterns,
    /// As `Size`, with more for each distinct variable and each assumption of splitting.
    Variables,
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
    /// Those without variables.
    Ground,
    /// Those with one literal.
    Units,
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
pub(crate) const GOAL_PATTERNS: Recipe = &[
    (3, Measure::GoalPatterns, Favour::Goals),
    (3, Measure::GoalPatterns, Favour::All),
    (2, Measure::GoalPatterns, Favour::Ground),
    (1, Measure::Generation, Favour::All),
];
pub(crate) const GOAL_UNITS: Recipe = &[
    (3, Measure::GoalPatterns, Favour::Goals),
    (2, Measure::Relevance, Favour::Ground),
    (2, Measure::GoalPatterns, Favour::Units),
    (1, Measure::Length, Favour::Goals),
    (1, Measure::Generation, Favour::All),
];
pub(crate) const GOAL_RULES: Recipe = &[
    (6, Measure::GoalPatterns, Favour::All),
    (3, Measure::Lopsided, Favour::All),
    (1, Measure::Generation, Favour::All),
];
pub(crate) const GROUND: Recipe = &[
    (3, Measure::GoalTerms, Favour::Goals),
    (2, Measure::Variables, Favour::Ground),
    (2, Measure::Size, Favour::Units),
    (1, Measure::Generation, Favour::All),
];
pub(crate) const REFINED: Recipe = &[
    (4, Measure::Refined, Favour::All),
    (2, Measure::Variables, Favour::Goals),
    (1, Measure::Generation, Favour::Goals),
    (1, Measure::Age, Favour::All),
];

/// The depth of `P(f(g(a)))`. No closure type of description logic has a deeper atom.
const DEEPEST_TYPED: u16 = 3;

/// A term is compared with no more subterms of the conjecture than this.
const MOST_PATTERNS: usize = 12;

pub(crate) struct Mixture {
    recipe: Recipe,
    size: Weights,
    groundness: Weights,
    goal_symbols: Weights,
    relevance: Weights,
    goal_terms: Set<Term>,
    /// By symbol: its weight, and some subterms of the conjecture that it heads.
    patterns: Vec<(u64, Vec<Term>)>,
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
        let weight = |symbol| 4 + 2 * u64::from(survey.level(symbol).min(4));
        let mut patterns: Vec<_> = symbols().map(|symbol| (weight(symbol), Vec::new())).collect();
        for (term, symbol) in goal_terms.iter().filter_map(|&term| Some((term, terms.symbol(term)?))) {
            let headed = &mut patterns[symbol.index()].1;
            headed.extend((headed.len() < MOST_PATTERNS).then_some(term));
        }
        Self {
            recipe,
            patterns,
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

    fn beyond_patterns(&self, terms: &Terms, term: Term) -> u64 {
        let known = terms.symbol(term).filter(|_| !self.goal_terms.contains(&term));
        let Some((weight, headed)) = known.and_then(|symbol| self.patterns.get(symbol.index())) else { return 4 };
        let total = weight + terms.arguments(term).iter().map(|&it| self.beyond_patterns(terms, it)).sum::<u64>();
        if headed.iter().any(|&goal| generalises(terms, term, goal)) { 2 + total / 2 } else { total }
    }
}

/// Takes all variables for different ones.
fn generalises(terms: &Terms, pattern: Term, term: Term) -> bool {
    let mut pairs = terms.arguments(pattern).iter().zip(terms.arguments(term));
    pattern.is_variable()
        || terms.symbol(pattern) == terms.symbol(term) && pairs.all(|(&one, &other)| generalises(terms, one, other))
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
            Measure::GoalPatterns => sides().map(|side| self.beyond_patterns(terms, side)).sum(),
            Measure::Relevance => weigh(&mut self.relevance),
            Measure::Lopsided => literals.iter().map(|&literal| lopsided(terms, literal, &mut self.seen)).sum(),
            Measure::Refined => {
                let (total, largest) = literals.iter().fold((0, 0), |(total, largest), literal| {
                    let weight: u64 = literal.sides().map(|side| self.goal_symbols.of(terms, side)).iter().sum();
                    (total + (weight << u8::from(literal.is_positive())), weight.max(largest))
                });
                total + largest
            }
            Measure::Variables => {
                let assumptions = state.store.assumptions(closure).len() as u64;
                weigh(&mut self.size) + 8 * u64::from(state.store[closure].variables) + 2 * assumptions
            }
        };
        let favoured = match favour {
            Favour::All => true,
            Favour::Goals => state.is_goal(closure),
            Favour::Facts => literals.iter().any(|literal| literal.is_positive()),
            Favour::Horn => literals.iter().filter(|literal| literal.is_positive()).count() <= 1,
            Favour::Unconditional => state.store.assumptions(closure).is_empty(),
            Favour::Ground => state.store[closure].variables == 0,
            Favour::Units => literals.len() == 1,
        };
        u64::from(!favoured) << 63 | rank
    }
}
