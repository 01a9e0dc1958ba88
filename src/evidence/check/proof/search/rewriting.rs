//! Finds a long chain of rewrite steps from one parent, by the others, to the conclusion.
//!
//! The search is best first, and starts from the clauses that plain innermost rewriting passes through. It compares
//! terms by their *outlines*, in which all variables are alike, as the conclusion has renamed them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::super::error::Result;
use super::connections::{self, Premise, Shape};
use super::trial::{Instance, Trial, variables};
use crate::hash::{Map, Set, hash_of};
use crate::logic::{Literal, Term, Terms};

const LONGEST_INNERMOST: usize = 500;
/// How many symbols rewriting may add to the main premise.
const MOST_GROWTH: u32 = 20_000;
/// For matching a rewritten clause to the conclusion.
const LAST_STEPS: [Shape; 4] = [Shape(0, 0), Shape(1, 0), Shape(0, 1), Shape(0, 2)];

struct Rule {
    parent: usize,
    left: Term,
    right: Term,
}

/// A clause that the main premise rewrites to, with the state before it and the step between.
struct State {
    literals: Vec<Literal>,
    from: Option<(usize, Instance)>,
}

pub(super) fn search(trial: &mut Trial<'_>, effort: usize) -> Result<bool> {
    let rules = rules(trial);
    if rules.is_empty() {
        return Ok(false);
    }
    let premises = connections::premises(trial);
    let not_a_rule = (0..premises.len()).find(|&parent| rules.iter().all(|rule| rule.parent != parent));
    for main in [0].into_iter().chain(not_a_rule.filter(|&parent| parent > 0)) {
        let (outlines, goal, states, seen, queue) = Default::default();
        let largest = size(trial.terms, &premises[main].literals).saturating_add(MOST_GROWTH);
        let mut rewriter =
            Rewriter { trial, rules: &rules, outlines, goal, states, seen, queue, largest, fuel: effort };
        rewriter.goal = rewriter.outlines_of(rewriter.trial.conclusion);
        if rewriter.run(main, premises.clone())? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn size(terms: &Terms, literals: &[Literal]) -> u32 {
    literals.iter().fold(0, |size, literal| size.saturating_add(literal.size(terms)))
}

/// Both directions of each parent that is an equation, apart from ground literals of the conclusion.
fn rules(trial: &Trial<'_>) -> Vec<Rule> {
    let terms = &*trial.terms;
    let mut rules = Vec::new();
    for (parent, literals) in trial.parents.iter().enumerate() {
        let mut own = literals.iter().filter(|it| !it.is_ground(terms) || !trial.conclusion.contains(it));
        if let (Some(&equation), None) = (own.next(), own.next())
            && equation.is_equation()
            && equation.is_positive()
        {
            for [left, right] in [equation.sides(), equation.flipped().sides()] {
                let has_all =
                    variables(terms, &[Literal::atom(true, right)]).into_iter().all(|it| terms.contains(left, it));
                rules.extend((has_all && !left.is_variable()).then_some(Rule { parent, left, right }));
            }
        }
    }
    rules
}

struct Rewriter<'a, 'b> {
    trial: &'a mut Trial<'b>,
    rules: &'a [Rule],
    outlines: Map<Term, u64>,
    /// The outlines of the conclusion's subterms.
    goal: Set<u64>,
    states: Vec<State>,
    seen: Set<Vec<Literal>>,
    /// By distance from the conclusion, oldest first.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    /// The size above which a clause is not reached. The main premise always is.
    largest: u32,
    fuel: usize,
}

impl Rewriter<'_, '_> {
    fn run(&mut self, main: usize, mut premises: Vec<Premise>) -> Result<bool> {
        let start = premises.remove(main);
        self.reach(start.literals.clone(), None);
        for state in 0..LONGEST_INNERMOST {
            if !self.successors(state, main, true) {
                break;
            }
        }
        premises.insert(0, start.clone());
        let mut nearest = usize::MAX;
        while let Some(Reverse((distance, state))) = self.queue.pop().filter(|_| self.fuel > 0) {
            self.trial.budget.check()?;
            if distance == 0 || distance < nearest {
                nearest = distance;
                let steps =
                    std::iter::successors(self.states[state].from.as_ref(), |from| self.states[from.0].from.as_ref());
                let instances = start.instances.iter().chain(steps.map(|from| &from.1)).cloned().collect();
                premises[0] = Premise { literals: self.states[state].literals.clone(), instances };
                let effort =
                    200 + 20 * premises[0].literals.iter().map(|it| it.size(self.trial.terms) as usize).sum::<usize>();
                self.fuel = self.fuel.saturating_sub(effort / 10);
                if connections::search(self.trial, &premises, &LAST_STEPS, effort)? {
                    return Ok(true);
                }
            }
            self.successors(state, main, false);
        }
        Ok(false)
    }

    /// Reaches all successors of `state`, or only the first by a rule as it is written. Returns whether there was one.
    fn successors(&mut self, state: usize, main: usize, only_first: bool) -> bool {
        let (literals, before) = (self.states[state].literals.clone(), self.states.len());
        for redex in subterms(self.trial.terms, &literals) {
            for (index, rule) in self.rules.iter().enumerate() {
                let is_reversed = index > 0 && self.rules[index - 1].parent == rule.parent;
                let mut images = Vec::new();
                if only_first
                    && (is_reversed || rule.parent == main || self.outline(rule.left) == self.outline(rule.right))
                    || !matches(self.trial.terms, rule.left, redex, &mut images)
                {
                    continue;
                }
                let terms = &mut *self.trial.terms;
                let reduct = terms.substitute(rule.right, &mut |it| {
                    images.iter().find(|pair| pair.0 == it).map_or(it, |pair| pair.1)
                });
                let mut done = Map::from_iter([(redex, reduct)]);
                let rewritten =
                    literals.iter().map(|it| it.with_sides(it.sides().map(|side| replace(terms, side, &mut done))));
                let rewritten = rewritten.collect();
                self.reach(rewritten, Some((state, Instance { parent: rule.parent, images })));
                if only_first && self.states.len() > before {
                    return true;
                }
            }
        }
        self.states.len() > before
    }

    fn reach(&mut self, mut literals: Vec<Literal>, from: Option<(usize, Instance)>) {
        literals.retain(|literal| literal.is_positive() || literal.left() != literal.right());
        if size(self.trial.terms, &literals) <= self.largest && self.seen.insert(literals.clone()) {
            let outlines = self.outlines_of(&literals);
            self.fuel = self.fuel.saturating_sub(1 + outlines.len() / 4);
            self.queue.push(Reverse((outlines.symmetric_difference(&self.goal).count(), self.states.len())));
            self.states.push(State { literals, from });
        }
    }

    fn outlines_of(&mut self, literals: &[Literal]) -> Set<u64> {
        subterms(self.trial.terms, literals).into_iter().map(|term| self.outline(term)).collect()
    }

    fn outline(&mut self, term: Term) -> u64 {
        self.outlines.get(&term).copied().unwrap_or_else(|| {
            let arguments = self.trial.terms.arguments(term).to_vec();
            let parts: Vec<_> = arguments.into_iter().map(|argument| self.outline(argument)).collect();
            let outline = hash_of(&(self.trial.terms.symbol(term), parts));
            self.outlines.insert(term, outline);
            outline
        })
    }
}

/// The different subterms and atoms, innermost and leftmost first.
fn subterms(terms: &Terms, literals: &[Literal]) -> Vec<Term> {
    fn visit(terms: &Terms, term: Term, seen: &mut Set<Term>, found: &mut Vec<Term>) {
        if term != Term::TRUE && seen.insert(term) {
            terms.arguments(term).iter().for_each(|&argument| visit(terms, argument, seen, found));
            found.push(term);
        }
    }
    let (mut seen, mut found) = (Set::default(), Vec::new());
    literals.iter().flat_map(|literal| literal.sides()).for_each(|side| visit(terms, side, &mut seen, &mut found));
    found
}

fn matches(terms: &Terms, pattern: Term, term: Term, images: &mut Vec<(Term, Term)>) -> bool {
    if !pattern.is_variable() {
        let mut pairs = terms.arguments(pattern).iter().zip(terms.arguments(term));
        return terms.symbol(pattern) == terms.symbol(term)
            && pairs.all(|(&one, &other)| matches(terms, one, other, images));
    }
    let known = images.iter().find(|pair| pair.0 == pattern).map(|pair| pair.1);
    images.extend(known.is_none().then_some((pattern, term)));
    known.is_none_or(|image| image == term)
}

fn replace(terms: &mut Terms, term: Term, done: &mut Map<Term, Term>) -> Term {
    let (Some(symbol), None) = (terms.symbol(term), done.get(&term)) else { return *done.get(&term).unwrap_or(&term) };
    let mut arguments = terms.arguments(term).to_vec();
    arguments.iter_mut().for_each(|argument| *argument = replace(terms, *argument, done));
    let image = terms.apply(symbol, &arguments);
    done.insert(term, image);
    image
}
