//! A criterion that vetoes inferences, with the whole command line around it.

use std::process::ExitCode;

use basiq::Plugins;
use basiq::plugin::{ClosureId, Criterion, InferenceStep, Ruling, State, Technique, Term};

/// Prime superposition (Kapur, Musser and Narendran 1988): no term needs rewriting at its top while one of its
/// arguments can still be rewritten.
struct Prime;

impl Criterion for Prime {
    fn veto(&mut self, inference: &InferenceStep<'_>, state: &mut State) -> Ruling {
        // The second position is the side of the equation that is applied.
        let (&[_, equation], "superposition") = (inference.positions(), inference.rule()) else { return Ruling::Allow };
        let Some([redex, _]) = inference.sides(equation, state) else { return Ruling::Allow };
        state.count("prime.tests", 1);
        rewriter_below(redex, state).map_or(Ruling::Allow, |unit| Ruling::Veto(vec![unit]))
    }
}

/// A unit equation that rewrites a proper subterm of `term`, in every instance.
fn rewriter_below(term: Term, state: &mut State) -> Option<ClosureId> {
    state.terms().arguments(term).to_vec().into_iter().find_map(|argument| {
        let mut steps = state.find_rewrites(argument).into_iter();
        let step = steps.find(|step| step.is_oriented && !state.literals(step.equation)[0].has_marks());
        step.map(|step| step.equation).or_else(|| rewriter_below(argument, state))
    })
}

fn main() -> ExitCode {
    let prime = Technique::new("prime", "Veto superpositions whose redex has a reducible argument", || Prime);
    basiq::cli::main(&Plugins::default().technique(prime))
}
