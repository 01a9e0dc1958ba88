//! Perfectly shared terms: equal terms have equal handles, and each is stored once.

use hashbrown::HashTable;

use super::{Signature, Sort, Symbol};
use crate::hash::hash_of;

/// A variable, or a handle to an application in a [`Terms`] bank.
///
/// A variable needs no storage: the handle holds its sort and its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

const VARIABLE: u32 = 1 << 31;
const NUMBER_BITS: u32 = 20;

impl Term {
    /// The right-hand side of every literal that is not an equation.
    pub const TRUE: Self = Self(0);

    /// Variables are numbered below this.
    pub(crate) const VARIABLE_LIMIT: u32 = 1 << NUMBER_BITS;

    /// The variable of `sort` with this number, which must be below 2^20.
    #[inline]
    pub const fn variable(number: u32, sort: Sort) -> Self {
        debug_assert!(number < Self::VARIABLE_LIMIT);
        Self(VARIABLE | (sort.0 as u32) << NUMBER_BITS | number)
    }

    /// Whether this is a variable, and no application.
    #[inline]
    pub fn is_variable(self) -> bool {
        self.0 & VARIABLE != 0
    }

    /// The number of this variable, if it is one.
    #[inline]
    pub fn as_variable(self) -> Option<u32> {
        self.is_variable().then_some(self.0 & (Self::VARIABLE_LIMIT - 1))
    }

    /// Dense among applications, and larger than the index of any subterm.
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug)]
struct Node {
    symbol: Symbol,
    first_argument: u32,
    arity: u32,
    size: u32,
    /// One bit for each variable, by its number modulo 32.
    variables: u32,
    variable_bound: u32,
    depth: u16,
    sort: Sort,
}

/// The bank of terms, with their signature.
#[derive(Clone, Debug)]
pub struct Terms {
    pub(crate) signature: Signature,
    nodes: Vec<Node>,
    arguments: Vec<Term>,
    table: HashTable<Term>,
}

impl Default for Terms {
    fn default() -> Self {
        let signature = Signature::default();
        let mut terms = Self { signature, nodes: Vec::new(), arguments: Vec::new(), table: HashTable::new() };
        terms.apply(Symbol::TRUE, &[]);
        terms
    }
}

impl Terms {
    /// The sorts and symbols that the terms are made of.
    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// The number of applications stored.
    pub(crate) fn count(&self) -> usize {
        self.nodes.len()
    }

    /// Frees all applications but the used ones and their subterms. Returns the new handles, which keep their order.
    pub(crate) fn compact(&mut self, mut is_used: Vec<bool>) -> Vec<Term> {
        for term in (0..self.nodes.len() as u32).rev().map(Term) {
            if is_used[term.index()] {
                self.arguments(term).iter().filter(|it| !it.is_variable()).for_each(|it| is_used[it.index()] = true);
            }
        }
        let (nodes, arguments) = (std::mem::take(&mut self.nodes), std::mem::take(&mut self.arguments));
        self.table = HashTable::new();
        let mut images = vec![Term::TRUE; nodes.len()];
        for (index, node) in nodes.iter().enumerate().filter(|&(index, _)| is_used[index]) {
            let own = arguments[node.first_argument as usize..][..node.arity as usize].iter();
            let own: smallvec::SmallVec<[Term; 8]> = own.map(|it| *images.get(it.index()).unwrap_or(it)).collect();
            images[index] = self.apply(node.symbol, &own);
        }
        images
    }

    /// The term `symbol(arguments)`.
    pub fn apply(&mut self, symbol: Symbol, arguments: &[Term]) -> Term {
        debug_assert_eq!(arguments.len(), self.signature.arguments(symbol).len());
        let hash = hash_of(&(symbol, arguments));
        if let Some(&term) = self.table.find(hash, |&term| self.is_application(term, symbol, arguments)) {
            return term;
        }
        let term = Term(self.nodes.len() as u32);
        assert!(!term.is_variable(), "more than 2^31 terms");
        self.nodes.push(Node {
            symbol,
            first_argument: self.arguments.len() as u32,
            arity: arguments.len() as u32,
            size: arguments.iter().fold(1, |size: u32, &argument| size.saturating_add(self.size(argument))),
            variables: arguments.iter().fold(0, |mask, &argument| mask | self.variable_mask(argument)),
            variable_bound: arguments.iter().map(|&argument| self.variable_bound(argument)).max().unwrap_or(0),
            depth: arguments.iter().map(|&argument| self.depth(argument).saturating_add(1)).max().unwrap_or(0),
            sort: self.signature.result(symbol),
        });
        self.arguments.extend_from_slice(arguments);
        let Self { nodes, arguments, table, .. } = self;
        table.insert_unique(hash, term, |term| {
            let node = &nodes[term.index()];
            hash_of(&(node.symbol, &arguments[node.first_argument as usize..][..node.arity as usize]))
        });
        term
    }

    #[inline]
    fn is_application(&self, term: Term, symbol: Symbol, arguments: &[Term]) -> bool {
        self.nodes[term.index()].symbol == symbol && self.arguments(term).iter().eq(arguments)
    }

    /// The top symbol; `None` for a variable.
    #[inline]
    pub fn symbol(&self, term: Term) -> Option<Symbol> {
        self.nodes.get(term.index()).map(|node| node.symbol)
    }

    /// The arguments; none for a variable.
    #[inline]
    pub fn arguments(&self, term: Term) -> &[Term] {
        self.nodes.get(term.index()).map_or(&[], |node| {
            let first = node.first_argument as usize;
            &self.arguments[first..first + node.arity as usize]
        })
    }

    /// The sort of a variable, or the result sort of the top symbol.
    #[inline]
    pub fn sort(&self, term: Term) -> Sort {
        self.nodes.get(term.index()).map_or(Sort(((term.0 & !VARIABLE) >> NUMBER_BITS) as u16), |node| node.sort)
    }

    /// The number of symbols and variables, counted as in a tree.
    #[inline]
    pub fn size(&self, term: Term) -> u32 {
        self.nodes.get(term.index()).map_or(1, |node| node.size)
    }

    /// Zero for variables and constants.
    #[inline]
    pub fn depth(&self, term: Term) -> u16 {
        self.nodes.get(term.index()).map_or(0, |node| node.depth)
    }

    /// Whether `term` has no variables.
    #[inline]
    pub fn is_ground(&self, term: Term) -> bool {
        self.variable_mask(term) == 0
    }

    /// One bit for each variable of `term`, by its number modulo 32.
    #[inline]
    pub(crate) fn variable_mask(&self, term: Term) -> u32 {
        self.nodes.get(term.index()).map_or(1 << (term.0 & 31), |node| node.variables)
    }

    /// One more than the largest number of a variable in `term`.
    #[inline]
    pub(crate) fn variable_bound(&self, term: Term) -> u32 {
        term.as_variable().map_or_else(|| self.nodes[term.index()].variable_bound, |number| number + 1)
    }

    /// The applications from index `first` on, each after its subterms.
    pub(crate) fn applications_from(&self, first: usize) -> impl Iterator<Item = Term> + use<> {
        (first as u32..self.nodes.len() as u32).map(Term)
    }

    /// Whether `part` is `term` or one of its subterms.
    pub fn contains(&self, term: Term, part: Term) -> bool {
        let possible = self.size(term) > self.size(part) && self.variable_mask(part) & !self.variable_mask(term) == 0;
        term == part || possible && self.arguments(term).iter().any(|&argument| self.contains(argument, part))
    }

    /// Calls `visit` on `term` and its subterms, in preorder.
    pub fn for_each_subterm(&self, term: Term, visit: &mut impl FnMut(Term)) {
        visit(term);
        self.arguments(term).iter().for_each(|&argument| self.for_each_subterm(argument, visit));
    }

    /// `term` with each variable replaced by its image.
    pub fn substitute(&mut self, term: Term, image: &mut impl FnMut(Term) -> Term) -> Term {
        let Some(symbol) = self.symbol(term) else { return image(term) };
        if self.is_ground(term) {
            return term;
        }
        let mut arguments = smallvec::SmallVec::<[Term; 8]>::from_slice(self.arguments(term));
        arguments.iter_mut().for_each(|argument| *argument = self.substitute(*argument, image));
        self.apply(symbol, &arguments)
    }
}
