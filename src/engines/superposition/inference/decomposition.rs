//! Decomposition, applied to each conclusion of superposition before anything else.
//!
//! ```text
//!        D | R([t], [f(t)])
//! -----------------------------------    with one new predicate Q for each R and f,
//! D | Q([t])    ~Q(x) | R(x, [f(x)])     and likewise for R([f(t)], [t]) and for R([t], [t])
//! ```
//!
//! An edge to a nominal, `R(t, o)` or `R(o, t)` where `t` is no constant, is decomposed in the same way.
//!
//! Left alone, such a role literal would meet an at-most closure and breed ever deeper terms.

use super::superposition::SUPERPOSITION;
use crate::engines::superposition::closures::{Birth, ClosureId, Conclusions, Draft, Status};
use crate::engines::superposition::state::State;
use crate::hash::Map;
use crate::logic::{Literal, Marks, Meaning, Sort, Term, Terms};

const RULE: &str = "decomposition";
const X: Term = Term::variable(0, Sort::INDIVIDUAL);

#[derive(Default)]
pub(in crate::engines::superposition) struct Decomposition {
    /// By the role literal, on the variable `x`.
    definitions: Map<Literal, ClosureId>,
    pub applications: u64,
}

impl Decomposition {
    /// Whether `closure` has been decomposed into `conclusions`.
    pub fn apply(&mut self, closure: ClosureId, state: &mut State, conclusions: &mut Conclusions) -> bool {
        if state.store[closure].rule != SUPERPOSITION {
            return false;
        }
        let mut literals = state.store.literals(closure).iter().enumerate();
        let Some((index, (role, subject, marks))) =
            literals.find_map(|(at, &it)| Some((at, shape(&mut state.terms, it)?)))
        else {
            return false;
        };
        let definition = *self.definitions.entry(role).or_insert_with(|| define(role, state, conclusions));
        let name = state.literals(definition)[0].left();
        let named = Literal::atom(true, state.terms.substitute(name, &mut |_| subject));
        for (at, &literal) in state.literals(closure).iter().enumerate() {
            conclusions.push(if at == index { named.with_marks([marks.shifted(1), Marks::NONE]) } else { literal });
        }
        conclusions.finish(RULE, Birth::Derived, [closure, definition]);
        self.applications += 1;
        true
    }
}

/// If `literal` has to be decomposed: the same literal on `x`, and the term `t` with its marks.
fn shape(terms: &mut Terms, literal: Literal) -> Option<(Literal, Term, Marks)> {
    let role = literal.predicate(terms).filter(|_| literal.is_positive())?;
    let &[first, second] = terms.arguments(literal.left()) else { return None };
    if terms.sort(second) != Sort::INDIVIDUAL {
        return None;
    }
    let (positions, marks) = ([1, 1 + terms.size(first)], literal.marks()[0]);
    let marks_of = |terms: &Terms, place: usize| marks.within(positions[place], terms.size([first, second][place]));
    if first == second && !terms.is_ground(first) {
        return Some((Literal::atom(true, terms.apply(role, &[X, X])), first, marks_of(terms, 0)));
    }
    let pairs = [(second, first), (first, second)];
    let Some(outer) = pairs.iter().position(|&(inner, outer)| terms.arguments(outer) == [inner]) else {
        let is_constant = |term: Term| terms.is_ground(term) && terms.depth(term) == 0;
        let other = pairs.iter().position(|&(nominal, other)| is_constant(nominal) && !is_constant(other))?;
        let mut arguments = [first, second];
        let subject = std::mem::replace(&mut arguments[other], X);
        return Some((Literal::atom(true, terms.apply(role, &arguments)), subject, marks_of(terms, other)));
    };
    let mut arguments = [X; 2];
    arguments[outer] = terms.apply(terms.symbol([first, second][outer])?, &[X]);
    let kept = if marks.has(positions[outer]) { Marks::range(1 + outer as u32, 2) } else { Marks::NONE };
    let general = Literal::atom(true, terms.apply(role, &arguments)).with_marks([kept, Marks::NONE]);
    Some((general, [first, second][1 - outer], marks_of(terms, 1 - outer)))
}

/// Stores `~Q(x) | role` for proofs to refer to, and hands a copy to the search.
fn define(role: Literal, state: &mut State, conclusions: &mut Conclusions) -> ClosureId {
    let name = state.terms.signature.fresh("q", &[Sort::INDIVIDUAL], Sort::BOOL, Meaning::Definition);
    let literals = [Literal::atom(false, state.terms.apply(name, &[X])), role];
    let definition = state.add(Draft { rule: RULE, birth: Birth::Definition, literals: &literals, parents: &[] });
    state.store[definition].status = Status::Dropped;
    conclusions.add(Draft { rule: RULE, birth: Birth::Derived, literals: &literals, parents: &[definition] });
    definition
}
