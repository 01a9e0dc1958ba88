//! A redundancy criterion of one's own, with the whole command line around it.

use std::process::ExitCode;

use basiq::Plugins;
use basiq::plugin::{ClosureId, Criterion, Finding, Literal, Redundancy, State, Term, Terms};

/// Deletes `s != t | C` if putting `t` for `s` makes `C` a tautology, as in `a != b | ~p(a) | p(b)`.
struct Congruence;

impl Criterion for Congruence {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let literals = state.literals(closure).to_vec();
        let mut conditions = literals.iter().filter(|literal| literal.is_equation() && !literal.is_positive());
        let is_valid = conditions.any(|condition| {
            let mut assume = |side| replace(state.terms_mut(), side, condition.left(), condition.right());
            let rewritten = |it: &Literal| Literal::equation(it.is_positive(), assume(it.left()), assume(it.right()));
            is_tautology(&literals.iter().map(rewritten).collect::<Vec<_>>())
        });
        // The closure is true whatever the other closures say, so there are no reasons to list.
        is_valid.then(|| Finding::redundant([]))
    }
}

fn replace(terms: &mut Terms, term: Term, old: Term, new: Term) -> Term {
    match terms.symbol(term) {
        _ if term == old => new,
        None => term,
        Some(symbol) => {
            let mut arguments = terms.arguments(term).to_vec();
            arguments.iter_mut().for_each(|argument| *argument = replace(terms, *argument, old, new));
            terms.apply(symbol, &arguments)
        }
    }
}

fn is_tautology(literals: &[Literal]) -> bool {
    let is_denied = |fact: &Literal| literals.iter().any(|other| !other.is_positive() && other.same_atom(*fact));
    literals.iter().any(|literal| literal.is_positive() && (literal.left() == literal.right() || is_denied(literal)))
}

fn main() -> ExitCode {
    let congruence = Redundancy::new("congruence", "Delete closures that hold by congruence", || Congruence);
    basiq::cli::main(&Plugins::default().criterion(congruence))
}
