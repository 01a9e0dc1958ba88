//! The methods of [`State`] that exist for plug-ins: a closure's history, its marks, the ordering, and bookkeeping.

use std::any::Any;
use std::cmp::Ordering;

use crate::engines::superposition::closures::{ClosureId, Status, irreducible_terms, mark};
use crate::engines::superposition::inference::replace;
use crate::engines::superposition::state::State;
use crate::logic::{Literal, Symbol, Term};

/// A unit equation, applied at the top of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rewrite {
    /// The closure that is the equation.
    pub equation: ClosureId,
    /// Its side that the term is an instance of.
    pub pattern: Term,
    /// The same instance of its other side.
    pub result: Term,
    /// Whether `pattern` is the greater side in every instance. If not, the result may be greater than the term.
    pub is_oriented: bool,
}

/// A closure's history.
impl State {
    /// The rule or criterion that made the closure, or `input`.
    pub fn rule(&self, closure: ClosureId) -> &'static str {
        self.store[closure].rule
    }

    /// Its premises, the main one first. Of a simplified closure, the one that it replaces and then the reasons.
    pub fn parents(&self, closure: ClosureId) -> &[ClosureId] {
        self.store.parents(closure)
    }

    /// Whether it has been the given closure, and has not been deleted since.
    pub fn is_active(&self, closure: ClosureId) -> bool {
        self.store[closure].status == Status::Active
    }

    /// The places of the literals that inferences use: the selected ones, or else the maximal ones. There are none until
    /// the closure is active.
    pub fn eligible_literals(&self, closure: ClosureId) -> Vec<usize> {
        self.store.eligible(closure).iter().map(|eligible| eligible.literal as usize).collect()
    }

    /// The places of the selected literals. There are none until the closure is active.
    pub fn selected_literals(&self, closure: ClosureId) -> Vec<usize> {
        if self.store[closure].selected { self.eligible_literals(closure) } else { Vec::new() }
    }

    /// The decisions of splitting that the closure rests on, as ascending numbers.
    pub fn assumptions(&self, closure: ClosureId) -> &[u32] {
        self.store.assumptions(closure)
    }

    /// Keeps the closure from being dropped as an orphan. Call it when a later veto will count on this closure.
    pub fn rely_on(&mut self, closure: ClosureId) {
        self.store[closure].cited = true;
    }
}

/// Marks, rewriting and the ordering.
impl State {
    /// Whether the search marks terms, and so is basic superposition.
    pub fn uses_marks(&self) -> bool {
        self.is_basic()
    }

    /// The marked terms of `literals`: those that no equation rewrites in the instances that count. A whole side of a
    /// positive equation is not among them, as smaller equations may still rewrite it.
    pub fn marked_terms(&self, literals: &[Literal]) -> Vec<Term> {
        irreducible_terms(&self.terms, literals).into_vec()
    }

    /// Marks every occurrence of the `marked` terms, if the search uses marks. More marks mean fewer instances.
    pub fn mark(&self, literals: &mut [Literal], marked: &[Term]) {
        if self.is_basic() {
            mark(&self.terms, literals, marked);
        }
    }

    /// `literals` with `new` for every occurrence of `old`. Every other term that was marked stays marked, also in `new`.
    pub fn replace(&mut self, literals: &[Literal], old: Term, new: Term) -> Vec<Literal> {
        let (marked, equation) = (irreducible_terms(&self.terms, literals), Literal::equation(true, old, new));
        let rewrite = |literal: &Literal| {
            self.work += u64::from(literal.size(&self.terms));
            let sides = [0, 1].map(|at| replace(&mut self.terms, (literal.sides()[at], literal.marks()[at]), equation));
            literal.with_sides(sides.map(|side| side.0)).with_marks(sides.map(|side| side.1))
        };
        let mut rewritten: Vec<_> = literals.iter().map(rewrite).collect();
        mark(&self.terms, &mut rewritten, &marked);
        rewritten
    }

    /// The ways in which unit equations apply at the top of `term`, other than from a side that is always the smaller.
    pub fn find_rewrites(&mut self, term: Term) -> Vec<Rewrite> {
        let Self { terms, store, simplifiers, ordering, matcher, work, .. } = self;
        let mut rules = Vec::new();
        *work += 2 + simplifiers.rules(terms, store, ordering.as_mut()).matching(terms, term, 0, &mut rules);
        let mut rewrites = Vec::new();
        for rule in rules {
            if store.is_alive(rule.closure) && matcher.matches(terms, rule.left, term) {
                *work += 3 * u64::from(terms.size(rule.right));
                let result = matcher.instance(terms, rule.right);
                rewrites.push(Rewrite {
                    equation: rule.closure,
                    pattern: rule.left,
                    result,
                    is_oriented: rule.oriented,
                });
            }
        }
        rewrites
    }

    /// Whether `left` is greater than `right` in every instance that puts the variables of `ascending` in that strict
    /// order. It may miss that it is. For variables that are to be equal, substitute one for the other first.
    pub fn is_greater_given(&mut self, left: Term, right: Term, ascending: &[Term]) -> bool {
        self.work += 4;
        self.ordering.is_greater_given(&self.terms, left, right, ascending)
    }

    /// Compares symbols in the precedence of the run's ordering, if that has one.
    pub fn compare_symbols(&self, left: Symbol, right: Symbol) -> Option<Ordering> {
        self.ordering.compare_symbols(left, right)
    }

    /// The weight of a term in the run's ordering, if that has weights. A variable weighs 1.
    pub fn weight(&mut self, term: Term) -> Option<u64> {
        self.ordering.term_weight(&self.terms, term)
    }
}

/// A plug-in's own data, counters and work.
impl State {
    /// Attaches a value to a closure, in the place of any other of its type. Use a type of your own.
    ///
    /// It stays with this closure: a simplified one finds it through its first [parent](State::parents).
    pub fn attach<T: Any + Send>(&mut self, closure: ClosureId, value: T) {
        self.hooks.attach(closure, value);
    }

    /// The value of this type that is attached to the closure.
    pub fn attached<T: Any>(&self, closure: ClosureId) -> Option<&T> {
        self.hooks.attached(closure)
    }

    /// Likewise, to change it.
    pub fn attached_mut<T: Any>(&mut self, closure: ClosureId) -> Option<&mut T> {
        self.hooks.attached_mut(closure)
    }

    /// Adds to a counter of the statistics. A name such as `mine.attempts` is listed under `mine`.
    pub fn count(&mut self, name: &'static str, amount: u64) {
        self.hooks.count(name, amount);
    }

    /// Adds to the work of the search, which `--work-limit` bounds and a schedule shares out. A unit is about one visit
    /// to a subterm. Retrievals and rewriting through this state charge for themselves.
    pub fn charge(&mut self, work: u64) {
        self.work = self.work.saturating_add(work);
    }

    /// Whether a limit has been reached. A long computation should ask, and return if so.
    pub fn should_stop(&self) -> bool {
        self.budget.check().is_err()
    }
}
