//! Rewriting under an assumed order of the variables: what ground joinability and connectedness share.
//!
//! Commutativity cannot rewrite `x + y`, as it depends on the instance which side is smaller. Given `x > y` it can.

use super::plugin::{ClosureId, Rewrite, State, Term};

/// A normalisation that takes more steps than this is left unfinished, which only keeps a closure that could have gone.
const MOST_STEPS: usize = 200;

pub(super) struct OrderedRewriting<'a> {
    pub state: &'a mut State,
    /// The variables, from the smallest to the greatest.
    pub ascending: Vec<Term>,
    /// The equations used so far, once for each step.
    pub used: Vec<ClosureId>,
}

impl OrderedRewriting<'_> {
    /// Rewrites `term`, arguments first, by the steps that `allows`. It is shown the whole term before and after the step.
    pub fn normalise(&mut self, mut term: Term, mut allows: impl FnMut(&mut State, [Term; 2], Option<Rewrite>) -> bool) -> Term {
        for _ in 0..MOST_STEPS {
            let Some((result, equation)) = self.step(term, &mut Vec::new(), term, &mut allows) else { break };
            self.used.push(equation);
            term = result;
        }
        term
    }

    /// One step in `part`, which lies at `path` in `whole`. `allows` also gets the step if that is at the top.
    fn step(
        &mut self,
        part: Term,
        path: &mut Vec<usize>,
        whole: Term,
        allows: &mut impl FnMut(&mut State, [Term; 2], Option<Rewrite>) -> bool,
    ) -> Option<(Term, ClosureId)> {
        self.state.terms().symbol(part)?;
        for place in 0..self.state.terms().arguments(part).len() {
            path.push(place);
            let inner = self.step(self.state.terms().arguments(part)[place], path, whole, allows);
            path.pop();
            if inner.is_some() {
                return inner;
            }
        }
        self.state.find_rewrites(part).into_iter().find_map(|step| {
            // A marked equation stands for only some of its instances.
            let is_usable = !self.state.literals(step.equation)[0].has_marks()
                && (step.is_oriented || self.state.is_greater_given(part, step.result, &self.ascending));
            let result = is_usable.then(|| self.with_subterm(whole, path, step.result))?;
            allows(self.state, [whole, result], path.is_empty().then_some(step)).then_some((result, step.equation))
        })
    }

    fn with_subterm(&mut self, term: Term, path: &[usize], new: Term) -> Term {
        let (Some((&place, below)), Some(symbol)) = (path.split_first(), self.state.terms().symbol(term)) else { return new };
        let mut arguments = self.state.terms().arguments(term).to_vec();
        arguments[place] = self.with_subterm(arguments[place], below, new);
        self.state.terms_mut().apply(symbol, &arguments)
    }

    /// The equations used, each once.
    pub fn reasons(mut self) -> Vec<ClosureId> {
        self.used.sort_unstable();
        self.used.dedup();
        self.used
    }
}
