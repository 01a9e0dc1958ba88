//! The closures that simplify others and are simplified by them, with their indexes.

use super::{ClosureTrie, DiscriminationTree, Facts, LiteralIndex, RewriteRule, RewriteRules, is_fact};
use crate::engines::superposition::closures::{ClosureId, Store};
use crate::logic::{Literal, Term, TermOrdering, Terms};

/// An index that takes in new members only when it is asked, so one that no criterion uses costs nothing.
#[derive(Debug, Default)]
struct Lazy<I> {
    index: I,
    seen: usize,
}

impl<I> Lazy<I> {
    #[inline]
    fn updated(&mut self, members: &[ClosureId], store: &Store, mut insert: impl FnMut(&mut I, ClosureId)) -> &mut I {
        members[self.seen..].iter().filter(|&&new| store.is_alive(new)).for_each(|&new| insert(&mut self.index, new));
        self.seen = members.len();
        &mut self.index
    }
}

/// Every index may still list closures that have died.
#[derive(Debug, Default)]
pub(in crate::engines::superposition) struct Simplifiers {
    members: Vec<ClosureId>,
    dead: usize,
    closures: Lazy<ClosureTrie>,
    literals: Lazy<LiteralIndex>,
    subterms: Lazy<DiscriminationTree<ClosureId>>,
    rules: Lazy<RewriteRules>,
    /// Present if ground atoms are kept out of the indexes above.
    facts: Option<Box<FactIndexes>>,
}

#[derive(Debug, Default)]
struct FactIndexes {
    members: Vec<ClosureId>,
    dead: usize,
    table: Facts,
    subterms: Lazy<DiscriminationTree<ClosureId>>,
}

impl Simplifiers {
    pub fn keep_facts_apart(&mut self) {
        self.facts = Some(Box::default());
    }

    pub fn insert(&mut self, closure: ClosureId, terms: &Terms, store: &Store) {
        let literals = store.literals(closure);
        self.facts.iter_mut().for_each(|facts| facts.table.insert(terms, closure, literals));
        match &mut self.facts {
            Some(facts) if is_fact(terms, literals) => facts.members.push(closure),
            _ => self.members.push(closure),
        }
    }

    /// Notes that a member has died, and starts afresh when a third of them have.
    pub fn bury(&mut self, closure: ClosureId, terms: &Terms, store: &Store) {
        let is_purged = |members: &mut Vec<ClosureId>, dead: &mut usize| {
            *dead += 1;
            let is_due = 3 * *dead > members.len() + 256;
            if is_due {
                members.retain(|&member| store.is_alive(member));
                *dead = 0;
            }
            is_due
        };
        if let Some(facts) = self.facts.as_mut().filter(|_| is_fact(terms, store.literals(closure))) {
            if is_purged(&mut facts.members, &mut facts.dead) {
                facts.subterms = Lazy::default();
            }
        } else if is_purged(&mut self.members, &mut self.dead) {
            self.rules.index.clear();
            self.rules.seen = 0;
            (self.closures, self.literals, self.subterms) = Default::default();
        }
    }

    /// A closure that `accept` takes, with an instance that is a sub-multiset of `query`. With `flipping`, one literal
    /// of the instance has the other sign, and its place in `query` is given too. Marks play no part.
    pub fn generalisation(
        &mut self,
        (terms, store): (&Terms, &Store),
        query: &[Literal],
        flipping: bool,
        work: &mut u64,
        accept: &mut dyn FnMut(ClosureId) -> bool,
    ) -> Option<(ClosureId, Option<usize>)> {
        if let Some(facts) = &self.facts {
            let atoms = query.iter().enumerate().filter(|(_, it)| it.is_positive() != flipping && !it.is_equation());
            let found = atoms
                .filter_map(|(at, &it)| Some((facts.table.of(it, store)?, flipping.then_some(at))))
                .find(|it| accept(it.0));
            if found.is_some() || is_fact(terms, query) && !facts.table.may_be_simplified(terms, query[0]) {
                return found;
            }
        }
        self.closures(terms, store).find(terms, query, flipping, work, accept)
    }

    /// Fills `found` with the closures that `query` may subsume, or with `flipping` shorten. Returns the steps taken.
    pub fn specialisations(
        &mut self,
        (terms, store): (&Terms, &Store),
        query: &[Literal],
        flipping: bool,
        found: &mut Vec<ClosureId>,
    ) -> u64 {
        found.clear();
        let is_idle = self.facts.as_ref().is_some_and(|it| is_fact(terms, query) && !it.table.may_simplify(query[0]));
        let steps = if is_idle { 0 } else { self.literals(terms, store).candidates(terms, query, flipping, found) };
        match (&self.facts, query) {
            (Some(facts), &[unit]) if unit.is_positive() != flipping && !unit.is_equation() => match unit
                .is_ground(terms)
            {
                true => found.extend(facts.table.of(unit, store)),
                false if flipping => {}
                false => found.extend(
                    facts.members.iter().filter(|&&it| store.literals(it)[0].predicate(terms) == unit.predicate(terms)),
                ),
            },
            _ => {}
        }
        steps
    }

    fn closures(&mut self, terms: &Terms, store: &Store) -> &mut ClosureTrie {
        self.closures.updated(&self.members, store, |trie, new| trie.insert(terms, new, store.literals(new)))
    }

    fn literals(&mut self, terms: &Terms, store: &Store) -> &mut LiteralIndex {
        self.literals.updated(&self.members, store, |index, new| index.insert(terms, new, store.literals(new)))
    }

    /// All subterms other than atoms and variables.
    pub fn subterms(
        &mut self,
        terms: &Terms,
        store: &Store,
    ) -> impl Iterator<Item = &mut DiscriminationTree<ClosureId>> {
        let insert = |tree: &mut DiscriminationTree<ClosureId>, new: ClosureId| {
            for literal in store.literals(new) {
                let sides = literal.sides();
                for &top in if literal.is_equation() { &sides } else { terms.arguments(literal.left()) } {
                    terms.for_each_subterm(top, &mut |part| {
                        if !part.is_variable() {
                            tree.insert(terms, part, new);
                        }
                    });
                }
            }
        };
        let of_facts = self.facts.as_mut().map(|facts| facts.subterms.updated(&facts.members, store, insert));
        [self.subterms.updated(&self.members, store, insert)].into_iter().chain(of_facts)
    }

    pub fn rules(&mut self, terms: &Terms, store: &Store, order: &mut dyn TermOrdering) -> &mut RewriteRules {
        self.rules.updated(&self.members, store, |rules, new| {
            rewrite_rules(terms, store, order, new).into_iter().flatten().for_each(|rule| rules.insert(terms, rule));
        })
    }
}

/// The directions in which `closure` can rewrite, if it is a unit equation.
pub(in crate::engines::superposition) fn rewrite_rules(
    terms: &Terms,
    store: &Store,
    order: &mut dyn TermOrdering,
    closure: ClosureId,
) -> [Option<RewriteRule>; 2] {
    let &[equation] = store.literals(closure) else { return [None; 2] };
    if !equation.is_equation() || !equation.is_positive() {
        return [None; 2];
    }
    [equation, equation.flipped()].map(|equation| {
        let [left, right] = equation.sides();
        let order = order.compare(terms, left, right);
        let usable = order.is_none_or(|order| order.is_gt()) && !left.is_variable() && binds(terms, left, right);
        usable.then_some(RewriteRule { closure, left, right, oriented: order.is_some() })
    })
}

/// Whether each variable of `right` occurs in `left`.
fn binds(terms: &Terms, left: Term, right: Term) -> bool {
    let mut bound = true;
    terms.for_each_subterm(right, &mut |part| bound &= !part.is_variable() || terms.contains(left, part));
    bound
}
