//! A perfect discrimination tree of unit equations, for the rules whose left side matches a term.

use super::trie::{NodeId, ROOT, Trie, symbol_key};
use crate::engines::superposition::closures::ClosureId;
use crate::logic::{Term, Terms};

/// One direction of a unit equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engines::superposition) struct RewriteRule {
    pub closure: ClosureId,
    pub left: Term,
    pub right: Term,
    /// Whether `left` is the greater side in every instance.
    pub oriented: bool,
}

/// Counts the rules inserted. A term that was irreducible at some date need only be tried on newer rules.
pub(in crate::engines::superposition) type Date = u32;

#[derive(Debug, Default)]
struct Branch {
    newest: Date,
    rules: Vec<RewriteRule>,
}

#[derive(Debug, Default)]
pub(in crate::engines::superposition) struct RewriteRules {
    trie: Trie<Branch>,
    today: Date,
    bindings: Vec<Term>,
    unread: Vec<Term>,
}

impl RewriteRules {
    pub fn today(&self) -> Date {
        self.today
    }

    /// Forgets the rules, but not the date.
    pub fn clear(&mut self) {
        self.trie = Trie::default();
    }

    /// The rule's left side must not be a variable.
    pub fn insert(&mut self, terms: &Terms, rule: RewriteRule) {
        self.today += 1;
        let today = self.today;
        self.bindings.clear();
        let leaf = self.trie.spell(terms, ROOT, rule.left, &mut self.bindings, &mut |branch| branch.newest = today);
        self.trie[leaf].data.rules.push(rule);
    }

    /// Appends the rules that match `term`, among them all that are newer than `since`. Returns the steps taken.
    pub fn matching(&mut self, terms: &Terms, term: Term, since: Date, found: &mut Vec<RewriteRule>) -> u64 {
        self.bindings.clear();
        self.unread.clear();
        self.unread.push(term);
        let Self { trie, bindings, unread, .. } = self;
        let mut search = Search { trie, terms, since, bindings, unread, found, steps: 0 };
        search.walk(ROOT);
        search.steps
    }
}

struct Search<'a> {
    trie: &'a Trie<Branch>,
    terms: &'a Terms,
    since: Date,
    bindings: &'a mut Vec<Term>,
    /// The subterms of the query that are still to come, the next one last. Most searches fail near the top, so
    /// flattening the query would be wasted.
    unread: &'a mut Vec<Term>,
    found: &'a mut Vec<RewriteRule>,
    steps: u64,
}

impl Search<'_> {
    fn walk(&mut self, node: NodeId) {
        self.steps += 1;
        let (trie, since) = (self.trie, self.since);
        let Some(term) = self.unread.pop() else { return self.found.extend_from_slice(&trie[node].data.rules) };
        let is_new = |child: NodeId| trie[child].data.newest > since;
        for &(variable, child) in trie[node].variable_edges() {
            match self.bindings.get(variable as usize) {
                Some(&value) if value == term && is_new(child) => self.walk(child),
                None if is_new(child) => {
                    self.bindings.push(term);
                    self.walk(child);
                    self.bindings.pop();
                }
                _ => {}
            }
        }
        let child = self.terms.symbol(term).and_then(|symbol| trie.child(node, symbol_key(symbol)));
        if let Some(child) = child.filter(|&child| is_new(child)) {
            let height = self.unread.len();
            self.unread.extend(self.terms.arguments(term).iter().rev());
            self.walk(child);
            self.unread.truncate(height);
        }
        self.unread.push(term);
    }
}
