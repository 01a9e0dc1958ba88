//! What rules and criteria work on: the terms, the ordering, the closures and their indexes.

use std::cmp::Ordering;

use super::algebra::{Algebra, Calculator, Sum, is_comparison};
use super::closures::{ClosureId, Draft, Marking, Store};
use super::constraints::Constraints;
use super::hook_state::HookState;
use super::index::Simplifiers;
use crate::concrete::Domains;
use crate::logic::{Literal, Matcher, Term, TermOrdering, Terms, compare_literals};
use crate::run::{Budget, scramble};

/// A saturation in progress, as a [`Criterion`](super::Criterion) sees it.
///
/// The retrievals range over the closures that simplify: the active ones, and in the Otter loop the passive ones too.
pub struct State {
    pub(super) terms: Terms,
    pub(super) ordering: Box<dyn TermOrdering>,
    pub(super) store: Store,
    pub(super) simplifiers: Simplifiers,
    pub(super) matcher: Matcher,
    pub(super) constraints: Constraints,
    /// Whether the problem is first-order and has numbers. Only then is the algebra set up.
    pub(super) has_arithmetic: bool,
    pub(super) algebra: Algebra,
    pub(super) budget: Budget,
    pub(super) marking: Marking,
    /// A repeatable measure of time, by which the searches of a schedule take turns.
    pub(super) work: u64,
    /// The work at which a hyperresolution under way is cut short.
    pub(super) last_join: u64,
    /// Why saturating would no longer show that there is a model.
    pub(super) incomplete: Option<String>,
    /// Shuffles ties, unless it is 0.
    pub(super) seed: u64,
    pub(super) hooks: HookState,
}

impl State {
    pub(super) fn new(
        terms: Terms,
        ordering: Box<dyn TermOrdering>,
        marking: Marking,
        domains: &Domains,
        budget: &Budget,
    ) -> Self {
        Self {
            terms,
            ordering,
            store: Store::default(),
            simplifiers: Simplifiers::default(),
            matcher: Matcher::default(),
            constraints: Constraints::new(domains, budget),
            has_arithmetic: false,
            algebra: Algebra::default(),
            budget: budget.clone(),
            marking,
            work: 0,
            last_join: u64::MAX,
            incomplete: None,
            seed: 0,
            hooks: HookState::default(),
        }
    }

    pub(super) fn add(&mut self, draft: Draft<'_>) -> ClosureId {
        let closure = self.store.add(draft, self.terms.variable_bound_of(draft.literals));
        self.hooks.forget(closure);
        closure
    }

    /// What breaks ties in the passive queues, for the closure that came after `older` others. A seed makes it at most
    /// about twice as late, so only finitely many closures overtake it and the search stays fair.
    pub(super) fn shuffled_age(&self, older: u32) -> u32 {
        older.saturating_add((scramble(self.seed, older.into()) % (u64::from(older) + 16)) as u32)
    }

    pub(super) fn is_basic(&self) -> bool {
        self.marking != Marking::Off
    }

    pub(super) fn lose_completeness(&mut self, reason: impl Into<String>) {
        self.incomplete.get_or_insert_with(|| reason.into());
    }

    pub(super) fn calculator(&mut self) -> Calculator<'_> {
        let Self { terms, algebra, budget, work, constraints, .. } = self;
        Calculator { terms, algebra, budget, work, calls: &mut constraints.calls }
    }

    /// The unknowns of `sum` that no other is greater than.
    pub(super) fn maximal_unknowns(&mut self, sum: &Sum) -> Vec<Term> {
        self.work += sum.summands.len().pow(2) as u64;
        let mut is_maximal = |one| sum.unknowns().all(|other| self.compare(other, one) != Some(Ordering::Greater));
        sum.unknowns().filter(|&one| is_maximal(one)).collect()
    }

    /// The bank of terms.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// The bank of terms, for building new ones.
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.terms
    }

    /// The literals of a closure. No two are the same, and those with the same atom are next to each other.
    pub fn literals(&self, closure: ClosureId) -> &[Literal] {
        self.store.literals(closure)
    }

    /// Whether the closure descends from the negated conjecture.
    pub fn is_goal(&self, closure: ClosureId) -> bool {
        self.store[closure].goal
    }

    /// The length of the longest chain of inferences that leads to the closure.
    pub fn generation(&self, closure: ClosureId) -> u32 {
        self.store[closure].generation
    }

    /// Whether the closure has not been deleted. Only such a closure can make another redundant.
    pub fn is_alive(&self, closure: ClosureId) -> bool {
        self.store.is_alive(closure)
    }

    /// Compares terms in the run's ordering; `None` if that depends on the instance.
    pub fn compare(&mut self, left: Term, right: Term) -> Option<Ordering> {
        self.ordering.compare(&self.terms, left, right)
    }

    /// Compares literals in the run's ordering; `None` if that depends on the instance.
    pub fn compare_literals(&mut self, left: Literal, right: Literal) -> Option<Ordering> {
        compare_literals(self.ordering.as_mut(), &self.terms, left, right)
    }

    /// Whether an instance of `general` is a sub-multiset of `specific`, and `specific` has all its marks.
    pub fn subsumes(&mut self, general: &[Literal], specific: &[Literal]) -> bool {
        self.matcher.subsumes(&self.terms, general, specific)
    }

    /// A closure that [subsumes](State::subsumes) `literals`.
    pub fn find_subsumer(&mut self, literals: &[Literal]) -> Option<ClosureId> {
        let Self { terms, store, simplifiers, matcher, work, .. } = self;
        let mut accept =
            |general| store.is_alive(general) && has_its_marks(matcher, terms, store.literals(general), literals);
        simplifiers.generalisation((terms, store), literals, false, work, &mut accept).map(|(general, _)| general)
    }

    /// The closures that `literals` [subsumes](State::subsumes).
    pub fn find_subsumed(&mut self, literals: &[Literal]) -> Vec<ClosureId> {
        let Self { terms, store, simplifiers, matcher, work, .. } = self;
        let mut found = Vec::new();
        *work += simplifiers.specialisations((terms, store), literals, false, &mut found);
        *work += 8 * found.len() as u64;
        found.retain(|&specific| {
            store.is_alive(specific) && matcher.subsumes(terms, literals, store.literals(specific))
        });
        found
    }

    /// Each instance of `pattern` that is a subterm of a closure, together with that closure.
    pub fn find_instances(&mut self, pattern: Term) -> Vec<(Term, ClosureId)> {
        let Self { terms, store, simplifiers, matcher, work, .. } = self;
        let mut found = Vec::new();
        for tree in simplifiers.subterms(terms, store) {
            let mut slots = Vec::new();
            *work += tree.instances(terms, pattern, &mut slots) + 2 * slots.len() as u64;
            for slot in slots.into_iter().filter(|&slot| matcher.matches(terms, pattern, tree.term(slot))) {
                found.extend(
                    tree.entries(slot).iter().filter(|&&it| store.is_alive(it)).map(|&it| (tree.term(slot), it)),
                );
            }
        }
        found
    }

    /// Whether the literal's predicate belongs to a concrete domain, or to TPTP's arithmetic.
    pub fn is_concrete(&self, literal: Literal) -> bool {
        super::constraints::predicate_of(&self.terms, literal).is_some()
            || self.has_arithmetic && is_comparison(&self.terms, literal)
    }

    /// Whether the concrete ones among `literals` have a common solution; `None` if the solver cannot tell.
    ///
    /// Different terms count as independent unknowns.
    pub fn has_solution(&mut self, literals: &[Literal]) -> Option<bool> {
        if self.has_arithmetic {
            self.calculator().has_solution(literals)
        } else {
            self.constraints.have_solution(&self.terms, literals)
        }
    }
}

/// The trie has matched the two closures already, but it knows nothing of marks.
fn has_its_marks(matcher: &mut Matcher, terms: &Terms, general: &[Literal], specific: &[Literal]) -> bool {
    !general.iter().any(|literal| literal.has_marks()) || matcher.subsumes(terms, general, specific)
}
