//! Shared formulas, whose constructors simplify and miniscope.
//!
//! Negation flips one bit, so conjunction, equivalence and the universal quantifier are all that is stored.

use std::ops::Not;

use smallvec::SmallVec;

use crate::hash::BuildHasher;
use crate::logic::{Formula, Literal, Term, Terms};

/// A formula in a [`Formulas`] bank, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Id(u32);

impl Id {
    pub const TRUE: Self = Self(0);

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// This formula if `positive`, and else its negation.
    pub fn signed(self, positive: bool) -> Self {
        Self(self.0 ^ u32::from(!positive))
    }

    pub fn unsigned(self) -> Self {
        Self(self.0 & !1)
    }
}

impl Not for Id {
    type Output = Self;

    fn not(self) -> Self {
        self.signed(false)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// Always positive.
    Atom(Literal),
    And(Box<[Id]>),
    Iff(Id, Id),
    ForAll(Box<[Term]>, Id),
}

pub(super) type Variables = SmallVec<[Term; 4]>;

/// Flattening copies the inner conjunction, which would make a deep nest of them cost quadratic time.
const LONGEST_FLATTENED: usize = 64;
/// Likewise for moving the variables of one quantifier inwards one by one.
const LONGEST_MINISCOPED: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Formulas {
    /// Each node with its free variables, sorted.
    nodes: indexmap::IndexMap<Node, Variables, BuildHasher>,
}

impl Default for Formulas {
    fn default() -> Self {
        Self { nodes: [(Node::And(Box::default()), Variables::new())].into_iter().collect() }
    }
}

impl Formulas {
    fn entry(&self, id: Id) -> (&Node, &Variables) {
        self.nodes.get_index(id.0 as usize / 2).expect("ids come from this bank")
    }

    /// The top of `id`, whatever its sign.
    pub fn node(&self, id: Id) -> &Node {
        self.entry(id).0
    }

    pub fn free(&self, id: Id) -> &[Term] {
        self.entry(id).1
    }

    fn has(&self, id: Id, variable: Term) -> bool {
        self.free(id).binary_search(&variable).is_ok()
    }

    fn intern(&mut self, node: Node, mut free: Variables) -> Id {
        free.sort_unstable();
        free.dedup();
        Id(2 * self.nodes.insert_full(node, free).0 as u32)
    }

    fn free_in_any(&self, parts: &[Id]) -> Variables {
        parts.iter().flat_map(|&part| self.free(part)).copied().collect()
    }

    pub fn literal(&mut self, terms: &Terms, literal: Literal) -> Id {
        let [left, right] = literal.sides();
        if left == right {
            return Id::TRUE.signed(literal.is_positive());
        }
        let mut free = Variables::new();
        for side in [left, right].into_iter().filter(|&side| !terms.is_ground(side)) {
            terms.for_each_subterm(side, &mut |part| free.extend(part.is_variable().then_some(part)));
        }
        let atom = Literal::equation(true, left.max(right), left.min(right));
        self.intern(Node::Atom(atom), free).signed(literal.is_positive())
    }

    pub fn and(&mut self, parts: impl IntoIterator<Item = Id>) -> Id {
        let mut flat = Vec::new();
        for part in parts {
            match self.node(part) {
                _ if part == !Id::TRUE => return part,
                Node::And(inner) if part.is_positive() && inner.len() <= LONGEST_FLATTENED => flat.extend(&**inner),
                _ => flat.push(part),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        match flat[..] {
            [only] => only,
            _ if flat.windows(2).any(|pair| pair[0] == !pair[1]) => !Id::TRUE,
            _ => self.intern(Node::And(flat.as_slice().into()), self.free_in_any(&flat)),
        }
    }

    pub fn or(&mut self, parts: impl IntoIterator<Item = Id>) -> Id {
        !self.and(parts.into_iter().map(Not::not))
    }

    pub fn iff(&mut self, left: Id, right: Id) -> Id {
        let positive = left.is_positive() == right.is_positive();
        let (left, right) = (left.min(right).unsigned(), left.max(right).unsigned());
        match left {
            _ if left == right => Id::TRUE,
            Id::TRUE => right,
            _ => self.intern(Node::Iff(left, right), self.free_in_any(&[left, right])),
        }
        .signed(positive)
    }

    /// `! [variables] : body`, with each quantifier as far in as it goes.
    pub fn for_all(&mut self, variables: &[Term], body: Id) -> Id {
        let variables: Variables = variables.iter().copied().filter(|&variable| self.has(body, variable)).collect();
        match (self.node(body), &variables[..]) {
            (_, []) => body,
            (Node::And(parts), _) if body.is_positive() => {
                let parts: Vec<_> = parts.clone().iter().map(|&part| self.for_all(&variables, part)).collect();
                self.and(parts)
            }
            (Node::And(parts), &[variable]) => {
                let (inside, mut outside): (Vec<_>, Vec<_>) = parts.iter().partition(|&&part| self.has(part, variable));
                let scope = !self.and(inside.iter().copied());
                let moves_on = inside.len() == 1;
                outside.push(!if moves_on { self.for_all(&variables, scope) } else { self.bind(&variables, scope) });
                !self.and(outside)
            }
            (Node::And(_), _) if variables.len() <= LONGEST_MINISCOPED => {
                variables.iter().rfold(body, |body, &variable| self.for_all(&[variable], body))
            }
            _ => self.bind(&variables, body),
        }
    }

    /// `! [variables] : body`, with the quantifier where it is.
    pub fn bind(&mut self, variables: &[Term], body: Id) -> Id {
        let mut sorted = Variables::from_slice(variables);
        sorted.sort_unstable();
        let free = self.free(body).iter().copied().filter(|variable| sorted.binary_search(variable).is_err()).collect();
        let node = match self.node(body) {
            Node::ForAll(inner, scope) if body.is_positive() => {
                Node::ForAll([variables, inner].concat().into(), *scope)
            }
            _ => Node::ForAll(variables.into(), body),
        };
        self.intern(node, free)
    }

    pub fn import(&mut self, terms: &Terms, formula: &Formula) -> Id {
        let mut import = |part: &Formula| self.import(terms, part);
        match formula {
            &Formula::Atom(atom) => self.literal(terms, Literal::atom(true, atom)),
            &Formula::Equal(left, right) => self.literal(terms, Literal::equation(true, left, right)),
            Formula::Not(inner) => !import(inner),
            Formula::And(parts) | Formula::Or(parts) => {
                let parts: Vec<_> = parts.iter().map(import).collect();
                if matches!(formula, Formula::And(_)) { self.and(parts) } else { self.or(parts) }
            }
            Formula::Implies(sides) | Formula::Iff(sides) => {
                let [left, right] = sides.each_ref().map(import);
                if matches!(formula, Formula::Iff(_)) { self.iff(left, right) } else { self.or([!left, right]) }
            }
            Formula::ForAll(variables, body) | Formula::Exists(variables, body) => {
                let universal = matches!(formula, Formula::ForAll(..));
                let body = import(body).signed(universal);
                self.for_all(variables, body).signed(universal)
            }
        }
    }

    /// `id` as a tree, with its negations on atoms.
    pub fn export(&self, id: Id) -> Formula {
        let positive = id.is_positive();
        match self.node(id) {
            &Node::Atom(atom) => Formula::from(if positive { atom } else { !atom }),
            Node::And(parts) => {
                let parts = parts.iter().map(|part| self.export(part.signed(positive))).collect();
                if positive { Formula::And(parts) } else { Formula::Or(parts) }
            }
            &Node::Iff(left, right) => Formula::iff(self.export(left), self.export(right.signed(positive))),
            Node::ForAll(variables, body) if positive => Formula::for_all(variables.to_vec(), self.export(*body)),
            Node::ForAll(variables, body) => Formula::exists(variables.to_vec(), self.export(!*body)),
        }
    }

    /// Calls `visit` on each atom of `id`.
    pub fn for_each_atom(&self, id: Id, visit: &mut impl FnMut(Literal)) {
        match self.node(id) {
            &Node::Atom(atom) => visit(atom),
            Node::And(parts) => parts.iter().for_each(|&part| self.for_each_atom(part, visit)),
            &Node::Iff(left, right) => [left, right].into_iter().for_each(|side| self.for_each_atom(side, visit)),
            &Node::ForAll(_, body) => self.for_each_atom(body, visit),
        }
    }
}
