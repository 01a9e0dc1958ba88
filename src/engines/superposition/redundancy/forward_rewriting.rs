//! Forward rewriting: a new closure is put in normal form by the kept unit equations.
//!
//! Terms are shared, so each remembers the step that rewrote it, or the date up to which no rule did.

use smallvec::SmallVec;

use super::criterion::Reasons;
use super::rewriting::{Rewriter, Step, rewrite};
use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::{ClosureId, LARGEST_CLOSURE};
use crate::engines::superposition::index::{Date, RewriteRule, RewriteRules};
use crate::engines::superposition::state::State;
use crate::logic::Term;

pub(super) fn registration() -> Redundancy {
    Redundancy::new("forward-rewriting", "Rewrite new closures by kept unit equations", ForwardRewriting::default)
        .standard()
}

#[derive(Clone, Copy)]
enum Memo {
    /// No rule up to this date rewrites the term or a subterm.
    Normal(Date),
    Rewritten(Term, ClosureId),
}

#[derive(Default)]
struct ForwardRewriting {
    memos: Vec<Memo>,
    today: Date,
    rules: Vec<RewriteRule>,
}

fn rules(state: &mut State) -> &mut RewriteRules {
    state.simplifiers.rules(&state.terms, &state.store, state.ordering.as_mut())
}

impl Criterion for ForwardRewriting {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        self.today = rules(state).today();
        if self.today == 0 { None } else { rewrite(self, closure, state) }
    }
}

impl ForwardRewriting {
    fn memo(&mut self, term: Term, state: &State) -> &mut Memo {
        if self.memos.len() <= term.index() {
            self.memos.resize(state.terms.count(), Memo::Normal(0));
        }
        &mut self.memos[term.index()]
    }

    fn step_since(&mut self, term: Term, since: Date, state: &mut State) -> Option<Step> {
        self.rules.clear();
        let index = state.simplifiers.rules(&state.terms, &state.store, state.ordering.as_mut());
        state.work += 2 + index.matching(&state.terms, term, since, &mut self.rules);
        // An oriented rule needs no comparison, and cannot fail.
        self.rules.sort_by_key(|rule| !rule.oriented);
        self.rules.iter().find_map(|&rule| state.is_alive(rule.closure).then(|| Step::of(rule, term, state))?)
    }

    fn normalise_arguments(&mut self, term: Term, reasons: &mut Reasons, state: &mut State) -> Term {
        let mut arguments = SmallVec::<[Term; 4]>::new();
        for index in 0..state.terms.arguments(term).len() {
            arguments.push(self.normalise(state.terms.arguments(term)[index], reasons, state));
        }
        match state.terms.symbol(term) {
            Some(symbol) if !arguments.iter().eq(state.terms.arguments(term)) => state.terms.apply(symbol, &arguments),
            _ => term,
        }
    }
}

impl Rewriter for ForwardRewriting {
    fn step(&mut self, term: Term, state: &mut State) -> Option<Step> {
        let since = if let Memo::Normal(date) = *self.memo(term, state) { date } else { 0 };
        if since == self.today { None } else { self.step_since(term, since, state) }
    }

    fn normalise(&mut self, mut term: Term, reasons: &mut Reasons, state: &mut State) -> Term {
        while !term.is_variable() {
            state.work += 1;
            let memo = *self.memo(term, state);
            let since = match memo {
                Memo::Normal(date) if date == self.today => break,
                Memo::Normal(date) => date,
                Memo::Rewritten(result, by) if state.is_alive(by) => {
                    reasons.extend((reasons.last() != Some(&by)).then_some(by));
                    term = result;
                    continue;
                }
                Memo::Rewritten(..) => 0,
            };
            // Rules such as distributivity can make a normal form exponentially large.
            if state.terms.size(term) > LARGEST_CLOSURE || state.budget.check().is_err() {
                break;
            }
            let inner = self.normalise_arguments(term, reasons, state);
            if inner == term {
                let step = self.step_since(term, since, state);
                let memo = step.map_or(Memo::Normal(self.today), |step| Memo::Rewritten(step.result, step.by));
                *self.memo(term, state) = memo;
            }
            term = inner;
        }
        term
    }
}
