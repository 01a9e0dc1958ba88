//! Finds the definitions among the input, and an order in which none depends on itself.

use super::formulas::{Id, Node};
use super::record::ClauseSet;
use crate::hash::{Map, Set};
use crate::logic::{Meaning, Symbol, Term, Terms};

/// A formula `! [X...] : (p(X...) <=> body)`.
#[derive(Clone, Debug)]
pub(super) struct Definition {
    pub predicate: Symbol,
    pub line: u32,
    pub head: Id,
    pub body: Id,
    /// The predicates of the body.
    uses: Vec<Symbol>,
}

impl Definition {
    /// `formula` as a definition, with its line still to be set.
    pub fn of(set: &ClauseSet, formula: Id) -> Option<Self> {
        let formulas = &set.record.formulas;
        let matrix = match formulas.node(formula) {
            &Node::ForAll(_, matrix) if formula.is_positive() => matrix,
            _ => formula,
        };
        let &Node::Iff(left, right) = formulas.node(matrix) else { return None };
        [(left, right), (right, left)].into_iter().find_map(|(head, body)| {
            let &Node::Atom(atom) = formulas.node(head) else { return None };
            let predicate = atom.predicate(&set.terms).and(defined_symbol(&set.terms, atom.left()))?;
            let mut uses = Vec::new();
            formulas.for_each_atom(body, &mut |atom| uses.extend(atom.predicate(&set.terms)));
            let body = body.signed(matrix.is_positive());
            (formulas.free(head) == formulas.free(matrix)).then_some(Self { predicate, line: 0, head, body, uses })
        })
    }
}

/// Whether models may interpret `symbol` as they like.
pub(super) fn is_uninterpreted(terms: &Terms, symbol: Symbol) -> bool {
    matches!(terms.signature.meaning(symbol), Meaning::Input | Meaning::Skolem | Meaning::Definition)
}

/// The symbol of `head`, if it is uninterpreted and its arguments are different variables.
pub(super) fn defined_symbol(terms: &Terms, head: Term) -> Option<Symbol> {
    let mut seen = Set::default();
    let is_pattern = terms.arguments(head).iter().all(|argument| argument.is_variable() && seen.insert(argument));
    terms.symbol(head).filter(|&symbol| is_pattern && is_uninterpreted(terms, symbol))
}

/// At most one definition for each predicate, each after those that it uses.
pub(super) fn acyclic(definitions: Vec<Definition>) -> Vec<Definition> {
    let graph: Vec<_> = definitions.iter().map(|definition| (definition.predicate, &definition.uses[..])).collect();
    dependency_order(&graph).into_iter().map(|index| definitions[index].clone()).collect()
}

/// Indexes into a list of defined symbols with those that they use, such that each comes after all that it uses.
///
/// Leaves out second definitions of a symbol, and enough others to break every cycle.
pub(super) fn dependency_order(graph: &[(Symbol, &[Symbol])]) -> Vec<usize> {
    let mut unvisited: Map<Symbol, usize> = graph.iter().enumerate().rev().map(|(at, node)| (node.0, at)).collect();
    let (mut order, mut on_path) = (Vec::new(), Set::default());
    for &(root, _) in graph {
        let mut path = Vec::from_iter(unvisited.remove(&root).map(|index| (index, 0)));
        while let Some((index, next)) = path.pop() {
            let (symbol, uses) = graph[index];
            on_path.insert(symbol);
            match uses.get(next) {
                Some(used) if !on_path.contains(used) => {
                    path.push((index, next + 1));
                    path.extend(unvisited.remove(used).map(|index| (index, 0)));
                }
                closes_cycle => {
                    on_path.remove(&symbol);
                    order.extend(closes_cycle.is_none().then_some(index));
                }
            }
        }
    }
    order
}
