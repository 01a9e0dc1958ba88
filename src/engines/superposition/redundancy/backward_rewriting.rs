//! Backward rewriting: a new unit equation rewrites the kept closures that hold an instance of its greater side.

use super::criterion::Reasons;
use super::rewriting::{Rewriter, Step, rewrite};
use super::{Criterion, Finding, Redundancy};
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::index::rewrite_rules;
use crate::engines::superposition::inference::replace;
use crate::engines::superposition::state::State;
use crate::logic::{Literal, Marks, Term};

pub(super) fn registration() -> Redundancy {
    Redundancy::new("backward-rewriting", "Rewrite kept closures by new unit equations", || BackwardRewriting)
        .standard()
}

struct BackwardRewriting;

impl Criterion for BackwardRewriting {
    fn backward(&mut self, closure: ClosureId, state: &mut State) -> Vec<(ClosureId, Finding)> {
        let mut findings = Vec::new();
        for rule in rewrite_rules(&state.terms, &state.store, state.ordering.as_mut(), closure).into_iter().flatten() {
            for holders in state.find_instances(rule.left).chunk_by(|one, other| one.0 == other.0) {
                let redex = holders[0].0;
                if let Some(step) = Step::of(rule, redex, state) {
                    let mut instance = Instance { redex, step };
                    findings
                        .extend(holders.iter().filter_map(|&(_, it)| Some((it, rewrite(&mut instance, it, state)?))));
                }
            }
        }
        findings
    }
}

/// One instance of the equation. Forward rewriting does the rest, when the result comes by as a new closure.
struct Instance {
    redex: Term,
    step: Step,
}

impl Rewriter for Instance {
    fn step(&mut self, term: Term, _: &mut State) -> Option<Step> {
        (term == self.redex).then_some(self.step)
    }

    fn normalise(&mut self, term: Term, reasons: &mut Reasons, state: &mut State) -> Term {
        let equation = Literal::equation(true, self.redex, self.step.result);
        let (result, _) = replace(&mut state.terms, (term, Marks::NONE), equation);
        reasons.extend((result != term).then_some(self.step.by));
        result
    }
}
