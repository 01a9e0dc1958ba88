//! The closures that simplify others and are simplified by them, with their indexes.

use super::{ClosureTrie, DiscriminationTree, LiteralIndex, RewriteRule, RewriteRules};
use crate::engines::superposition::closures::{ClosureId, Store};
use crate::logic::{Term, TermOrdering, Terms};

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
}

impl Simplifiers {
    pub fn insert(&mut self, closure: ClosureId) {
        self.members.push(closure);
    }

    /// Notes that a member has died, and starts afresh when a third of them have.
    pub fn bury(&mut self, store: &Store) {
        self.dead += 1;
        if 3 * self.dead > self.members.len() + 256 {
            self.members.retain(|&member| store.is_alive(member));
            self.rules.index.clear();
            (self.dead, self.rules.seen) = (0, 0);
            (self.closures, self.literals, self.subterms) = Default::default();
        }
    }

    pub fn closures(&mut self, terms: &Terms, store: &Store) -> &mut ClosureTrie {
        self.closures.updated(&self.members, store, |trie, new| trie.insert(terms, new, store.literals(new)))
    }

    pub fn literals(&mut self, terms: &Terms, store: &Store) -> &mut LiteralIndex {
        self.literals.updated(&self.members, store, |index, new| index.insert(terms, new, store.literals(new)))
    }

    /// All subterms other than atoms and variables.
    pub fn subterms(&mut self, terms: &Terms, store: &Store) -> &mut DiscriminationTree<ClosureId> {
        self.subterms.updated(&self.members, store, |tree, new| {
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
        })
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
