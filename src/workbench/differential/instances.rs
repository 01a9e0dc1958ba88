//! Whether a ground clause follows from ground instances of some closures: the core of the definition of redundancy.
//!
//! The instances are found by matching against the terms of the clause, and against what equations make of those. The
//! search is bounded, so it may end without an answer.

use std::cmp::Ordering::{Greater, Less};

use crate::engines::superposition::plugin::{CongruenceClosure, Literal, State, Substitution, Term, Terms};
use crate::hash::Set;

const MOST_TERMS: usize = 120;
const MOST_INSTANCES: usize = 150;
const MOST_BRANCHES: u32 = 200;
/// Of the ways to match one closure in one round.
const MOST_MATCHES: usize = 400;

/// A ground instance of the premise with this place.
pub(super) type Instance = (usize, Vec<Literal>);

pub(super) enum Entailment {
    /// By these instances.
    Follows(Vec<Instance>),
    /// No instance is left to try.
    Fails,
    Unknown,
}

/// Tests `clause` against `given`, and against those instances of `premises` that `counts`.
pub(super) fn entailment(
    clause: &[Literal],
    premises: &[Vec<Literal>],
    mut given: Vec<Instance>,
    mut counts: impl FnMut(&Instance, &mut State) -> bool,
    state: &mut State,
) -> Entailment {
    let (mut pool, mut seen, mut found) = (Vec::new(), Set::default(), Vec::<Instance>::new());
    clause.iter().flat_map(|literal| literal.sides()).for_each(|side| add_subterms(side, &mut pool, state.terms()));
    loop {
        let before = (found.len(), pool.len());
        given.retain(|instance| seen.insert(instance.clone()) && counts(instance, state));
        found.append(&mut given);
        match follows(clause, &found, state.terms()) {
            Some(true) => return Entailment::Follows(without_needless(clause, found, state.terms())),
            Some(false) if found.len() <= MOST_INSTANCES && !state.should_stop() => {}
            _ => return Entailment::Unknown,
        }
        found.iter().flat_map(|instance| &instance.1).for_each(|&literal| extend_pool(literal, &mut pool, state));
        for (place, premise) in premises.iter().enumerate() {
            let (mut matches, sides): (_, Vec<_>) = (Vec::new(), premise.iter().flat_map(|it| it.sides()).collect());
            if pool.len() > MOST_TERMS
                || !instantiate(&sides, premise, &pool, &mut Substitution::default(), &mut matches, state)
            {
                return Entailment::Unknown;
            }
            given.extend(matches.into_iter().map(|instance| (place, instance)).filter(|it| !seen.contains(it)));
        }
        if given.is_empty() && before == (found.len(), pool.len()) {
            return Entailment::Fails;
        }
    }
}

fn add_subterms(term: Term, pool: &mut Vec<Term>, terms: &Terms) {
    terms.for_each_subterm(term, &mut |part| pool.extend((!pool.contains(&part)).then_some(part)));
}

/// Adds the terms of a literal, and if it is an equation, what it rewrites the others to.
fn extend_pool(literal: Literal, pool: &mut Vec<Term>, state: &mut State) {
    literal.sides().into_iter().for_each(|side| add_subterms(side, pool, state.terms()));
    if literal.is_positive() && literal.is_equation() && pool.len() <= MOST_TERMS {
        let is_ascending = state.compare(literal.left(), literal.right()) == Some(Less);
        let [old, new] = if is_ascending { literal.flipped() } else { literal }.sides();
        for term in pool.clone() {
            let rewritten = state.replace(&[Literal::atom(true, term)], old, new)[0].left();
            add_subterms(rewritten, pool, state.terms());
        }
    }
}

/// Adds the ground instances of `premise` in which some of `sides` are in the pool. Returns whether that is all of them.
fn instantiate(
    sides: &[Term],
    premise: &[Literal],
    pool: &[Term],
    matcher: &mut Substitution,
    found: &mut Vec<Vec<Literal>>,
    state: &mut State,
) -> bool {
    let is_open = |side: &Term| state.terms().variables([*side]).iter().any(|&it| matcher.image(it).is_none());
    let Some(at) = sides.iter().position(is_open) else {
        let instance: Vec<_> = premise.iter().map(|&literal| matcher.apply_to(state.terms_mut(), literal)).collect();
        found.extend(instance.iter().all(|literal| literal.is_ground(state.terms())).then_some(instance));
        return found.len() < MOST_MATCHES;
    };
    let checkpoint = matcher.checkpoint();
    // A variable matches everything, so it waits for the other sides to bind it.
    let must_wait = sides[at].is_variable() && sides[at + 1..].iter().any(|it| !it.is_variable() && is_open(it));
    for &term in pool.iter().filter(|_| !must_wait) {
        if matcher.extend(state.terms(), sides[at], term)
            && !instantiate(&sides[at + 1..], premise, pool, matcher, found, state)
        {
            return false;
        }
        matcher.undo(checkpoint);
    }
    let rest = [&sides[at + 1..], if must_wait { &sides[at..=at] } else { &[] }].concat();
    instantiate(&rest, premise, pool, matcher, found, state)
}

fn without_needless(clause: &[Literal], mut instances: Vec<Instance>, terms: &Terms) -> Vec<Instance> {
    for place in (0..instances.len()).rev() {
        let instance = instances.remove(place);
        if follows(clause, &instances, terms) != Some(true) {
            instances.insert(place, instance);
        }
    }
    instances
}

fn follows(clause: &[Literal], instances: &[Instance], terms: &Terms) -> Option<bool> {
    let mut assumed = CongruenceClosure::default();
    clause.iter().for_each(|&literal| assumed.assume(terms, !literal));
    has_model(assumed, instances, &mut { MOST_BRANCHES }, terms).map(|has_model| !has_model)
}

/// The Davis-Putnam-Logemann-Loveland procedure, over congruence closure.
fn has_model(
    mut assumed: CongruenceClosure,
    instances: &[Instance],
    branches: &mut u32,
    terms: &Terms,
) -> Option<bool> {
    *branches = branches.checked_sub(1)?;
    loop {
        if !assumed.is_consistent(terms) {
            return Some(false);
        }
        let mut open_literals = |(_, clause): &Instance| {
            let values: Vec<_> = clause.iter().map(|&literal| (literal, assumed.value(terms, literal))).collect();
            let open = values.iter().filter(|it| it.1.is_none()).map(|it| it.0);
            values.iter().all(|it| it.1 != Some(true)).then(|| open.collect::<Vec<_>>())
        };
        let open: Vec<_> = instances.iter().filter_map(&mut open_literals).collect();
        match open.iter().min_by_key(|literals| literals.len()).map(Vec::as_slice) {
            None => return Some(true),
            Some([]) => return Some(false),
            Some([_]) => open.iter().filter(|it| it.len() == 1).for_each(|unit| assumed.assume(terms, unit[0])),
            Some(&[first, ..]) => {
                let mut branch = assumed.clone();
                branch.assume(terms, first);
                if has_model(branch, instances, branches, terms)? {
                    return Some(true);
                }
                assumed.assume(terms, !first);
            }
        }
    }
}

/// Whether one ground clause is greater than another, both as a set of literals and as a multiset. An instance can make
/// two literals the same, and rewriting one of them then gives a smaller multiset but a greater set.
pub(super) fn is_greater(one: &[Literal], other: &[Literal], state: &mut State) -> bool {
    [1, usize::MAX].into_iter().all(|most| {
        let count = |clause: &[Literal], it: Literal| {
            clause.iter().filter(|own| own.same_atom(it) && own.is_positive() == it.is_positive()).take(most).count()
        };
        let surplus = |of: &[Literal], over| of.iter().copied().filter(|&it| count(of, it) > count(over, it)).collect();
        let [own, others]: [Vec<_>; 2] = [surplus(one, other), surplus(other, one)];
        own.iter().any(|&top| others.iter().all(|&it| state.compare_literals(top, it) == Some(Greater)))
    })
}

#[test]
fn rewriting_one_of_two_equal_literals_gives_no_greater_clause() {
    let mut state = crate::engines::superposition::Bench::new(crate::engines::superposition::Marking::Off).state;
    let [small, large] = ["p(a)", "p(f(a))"].map(|text| state.terms_mut().read(text)[0]);
    assert!(!is_greater(&[small, large], &[large, large], &mut state));
    assert!(is_greater(&[small, large], &[large], &mut state));
}
