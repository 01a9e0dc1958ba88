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
//!
//! With `successor-names`, so is all that an at-most restriction says of successors: `f(t) = g(t)` becomes `Q(t)`, and
//! likewise a concept on `f(t)`. The choice of which successors to merge is then about `t` alone, where it can be split,
//! and what follows from each merge is derived once.

use smallvec::SmallVec;

use super::resolution::HYPERRESOLUTION;
use super::superposition::SUPERPOSITION;
use crate::engines::superposition::closures::{Birth, ClosureId, Conclusions, Draft, Status, Store};
use crate::engines::superposition::shape::{ends, subject};
use crate::engines::superposition::state::State;
use crate::hash::{Map, Set};
use crate::logic::{Literal, Marks, Meaning, Sort, Term, Terms};

const RULE: &str = "decomposition";
const X: Term = Term::variable(0, Sort::INDIVIDUAL);

pub(in crate::engines::superposition) struct Decomposition {
    names_successors: bool,
    /// By the atom, on the variable `x`.
    definitions: Map<Literal, ClosureId>,
    /// The literals, on `x`, whose half of the definition the search has.
    halves: Set<Literal>,
    pub applications: u64,
}

/// A literal to be named: the same literal on `x`, and the term `t` with its marks.
type Part = (Literal, Term, Marks);

impl Decomposition {
    pub fn new(names_successors: bool) -> Self {
        Self { names_successors, definitions: Map::default(), halves: Set::default(), applications: 0 }
    }

    /// Whether `closure` has been decomposed into `conclusions`.
    pub fn apply(&mut self, closure: ClosureId, state: &mut State, conclusions: &mut Conclusions) -> bool {
        let (is_basic, store) = (state.is_basic(), &state.store);
        let (literals, terms) = (store.literals(closure), &mut state.terms);
        let parts: SmallVec<[Option<Part>; 8]> = match store[closure].rule {
            SUPERPOSITION => literals.iter().map(|&literal| role_part(terms, literal)).collect(),
            HYPERRESOLUTION if self.names_successors && has_counted(closure, store, terms) => {
                literals.iter().map(|&literal| successor_part(terms, literal, literals, is_basic)).collect()
            }
            _ => return false,
        };
        if parts.iter().all(Option::is_none) {
            return false;
        }
        let (mut literals, mut parents) = (literals.to_vec(), vec![closure]);
        for (literal, (general, subject, marks)) in literals.iter_mut().zip(parts).filter_map(|it| Some((it.0, it.1?)))
        {
            let definition = self.define(general, state, conclusions);
            let name = state.terms.substitute(state.store.literals(definition)[0].left(), &mut |_| subject);
            *literal = Literal::atom(general.is_positive(), name).with_marks([marks.shifted(1), Marks::NONE]);
            parents.push(definition);
        }
        conclusions.add(Draft { rule: RULE, birth: Birth::Derived, literals: &literals, parents: &parents });
        self.applications += 1;
        true
    }

    /// Stores `Q(x) <=> A` for proofs to refer to, and hands the search the half that leads from the name to `literal`.
    fn define(&mut self, literal: Literal, state: &mut State, conclusions: &mut Conclusions) -> ClosureId {
        let literal = with_smaller_side_open(literal, state);
        let atom = if literal.is_positive() { literal } else { !literal };
        let definition = *self.definitions.entry(atom).or_insert_with(|| {
            let name = state.terms.signature.fresh("q", &[Sort::INDIVIDUAL], Sort::BOOL, Meaning::Definition);
            let literals = &[Literal::atom(false, state.terms.apply(name, &[X])), atom];
            let definition = state.add(Draft { rule: RULE, birth: Birth::Definition, literals, parents: &[] });
            state.store[definition].status = Status::Dropped;
            definition
        });
        if self.halves.insert(literal) {
            let literals = &[Literal::atom(!literal.is_positive(), state.literals(definition)[0].left()), literal];
            conclusions.add(Draft { rule: RULE, birth: Birth::Derived, literals, parents: &[definition] });
        }
        definition
    }
}

/// Without a mark on its smaller side, an equation merges its successor even if that side is merged in turn.
fn with_smaller_side_open(literal: Literal, state: &mut State) -> Literal {
    if !literal.is_equation() {
        return literal;
    }
    let (mut marks, order) = (literal.marks(), state.compare(literal.left(), literal.right()));
    let smaller = usize::from(order.is_some_and(|order| order.is_gt()));
    marks[smaller] = marks[smaller].without_top();
    literal.with_marks(marks)
}

/// Whether `closure` comes from an at-most restriction, and is neither a unit, which can rewrite, nor a tautology.
fn has_counted(closure: ClosureId, store: &Store, terms: &Terms) -> bool {
    let (literals, main) = (store.literals(closure), store.literals(store.parents(closure)[0]));
    literals.len() > 1
        && main.iter().any(|&literal| ends(terms, literal).is_some())
        && literals.iter().all(|literal| literal.left() != literal.right())
}

/// If `literal` is an equation or a concept on a successor that `closure` counts.
fn successor_part(terms: &mut Terms, literal: Literal, closure: &[Literal], is_basic: bool) -> Option<Part> {
    let argument = |term: Term| terms.arguments(term).first().copied();
    let subject = if let Some(successor) = subject(terms, literal) {
        let is_counted = closure.iter().any(|other| other.is_equation() && other.sides().contains(&successor));
        argument(successor).filter(|_| is_counted)?
    } else {
        let [mut deep, mut other] = Some(literal.sides()).filter(|_| literal.is_equation() && literal.is_positive())?;
        if terms.depth(deep) < terms.depth(other) {
            (deep, other) = (other, deep);
        }
        match argument(deep)? {
            inner if argument(inner) == Some(other) => other,
            inner if inner == other || argument(other) == Some(inner) => inner,
            inner if terms.is_ground(other) && terms.depth(other) == 0 && !terms.is_ground(inner) => inner,
            _ => return None,
        }
    };
    let all_of = |terms: &Terms, term| if is_basic { Marks::range(0, terms.size(term)) } else { Marks::NONE };
    let mut sides = literal.sides().map(|side| abstracted(terms, side, subject));
    sides.sort_unstable_by(|one, other| other.cmp(one));
    // The unifier brought the successors in, so they are marked. A nominal has to stay open to rewriting.
    let marks = sides.map(|side| match literal.is_equation() {
        _ if side.is_variable() || terms.is_ground(side) => Marks::NONE,
        true => all_of(terms, side),
        false => all_of(terms, side).without_top(),
    });
    let subject_marks = if subject.is_variable() { Marks::NONE } else { all_of(terms, subject) };
    Some((literal.with_sides(sides).with_marks(marks), subject, subject_marks))
}

/// `term`, whose symbols have at most one argument, with `x` in the place of `subject`.
fn abstracted(terms: &mut Terms, term: Term, subject: Term) -> Term {
    match (terms.symbol(term), terms.arguments(term)) {
        _ if term == subject => X,
        (Some(symbol), &[argument]) => {
            let argument = abstracted(terms, argument, subject);
            terms.apply(symbol, &[argument])
        }
        _ => term,
    }
}

/// If `literal` is a role that has to be decomposed.
fn role_part(terms: &mut Terms, literal: Literal) -> Option<Part> {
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
