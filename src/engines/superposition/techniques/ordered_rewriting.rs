//! Rewriting under an assumed order of the variables: what ground joinability and connectedness share.
//!
//! Commutativity cannot rewrite `x + y`, as it depends on the instance which side is smaller. Given `x > y` it can.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::plugin::{ClosureId, Rewrite, State, Term};

/// A normalisation that takes more steps than this is left unfinished, which only keeps a closure that could have gone.
const MOST_STEPS: usize = 200;

/// Says whether a step may be taken. It gets the whole term before and after, and the step if that is at the top.
pub(super) type Guard<'a> = dyn FnMut(&mut State, [Term; 2], Option<Rewrite>) -> bool + 'a;

pub(super) struct OrderedRewriting<'a> {
    pub state: &'a mut State,
    /// The variables, from the smallest to the greatest.
    pub ascending: Vec<Term>,
    used: BTreeSet<ClosureId>,
    /// By term. The same few terms come up under every order, and only which steps go down differs.
    steps: BTreeMap<Term, Rc<[Rewrite]>>,
    /// The subterms in which this normalisation has found no step.
    normal: Vec<Term>,
}

impl<'a> OrderedRewriting<'a> {
    pub fn new(state: &'a mut State, ascending: Vec<Term>) -> Self {
        Self { state, ascending, used: BTreeSet::new(), steps: BTreeMap::new(), normal: Vec::new() }
    }

    /// Rewrites `term`, arguments first, by the steps that `guard` allows.
    pub fn normalise(&mut self, mut term: Term, guard: &mut Guard<'_>) -> Term {
        self.normal.clear();
        for _ in 0..MOST_STEPS {
            let Some(result) = self.step(term, &mut Vec::new(), term, guard) else { break };
            term = result;
        }
        term
    }

    /// `whole` after one step in `part`, which lies at `path` in it.
    fn step(&mut self, part: Term, path: &mut Vec<usize>, whole: Term, guard: &mut Guard<'_>) -> Option<Term> {
        if part.is_variable() || self.normal.contains(&part) {
            return None;
        }
        for place in 0..self.state.terms().arguments(part).len() {
            path.push(place);
            let inner = self.step(self.state.terms().arguments(part)[place], path, whole, guard);
            path.pop();
            if inner.is_some() {
                return inner;
            }
        }
        let steps = Rc::clone(self.steps.entry(part).or_insert_with(|| self.state.find_rewrites(part).into()));
        self.state.charge(2);
        for &step in steps.iter() {
            // A marked equation stands for only some of its instances.
            if !self.state.literals(step.equation)[0].has_marks()
                && (step.is_oriented || self.state.is_greater_given(part, step.result, &self.ascending))
                && let result = self.with_subterm(whole, path, step.result)
                && guard(self.state, [whole, result], path.is_empty().then_some(step))
            {
                self.used.insert(step.equation);
                return Some(result);
            }
        }
        self.normal.push(part);
        None
    }

    fn with_subterm(&mut self, term: Term, path: &[usize], new: Term) -> Term {
        let (Some((&place, below)), Some(symbol)) = (path.split_first(), self.state.terms().symbol(term)) else {
            return new;
        };
        let mut arguments = self.state.terms().arguments(term).to_vec();
        arguments[place] = self.with_subterm(arguments[place], below, new);
        self.state.terms_mut().apply(symbol, &arguments)
    }

    /// The equations that were used.
    pub fn reasons(self) -> Vec<ClosureId> {
        self.used.into_iter().collect()
    }
}
