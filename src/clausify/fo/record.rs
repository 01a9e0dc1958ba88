//! The steps of a clausification, and the clauses that it has at one moment.

use super::formulas::{Formulas, Id};
use crate::logic::{Formula, Literal, Symbol, Term, Terms};

/// Why a line holds. Parents are earlier lines.
#[derive(Clone, Debug)]
pub(crate) enum Reason {
    /// It is the formula of the theory that has the same index.
    Input,
    /// It denies that all these conjectures hold.
    Negation(Box<[u32]>),
    /// It defines this new predicate.
    Definition(Symbol),
    /// The parent, with these terms for its existential variables, from left to right.
    Skolemisation(u32, Box<[(Term, Term)]>),
    Consequence(&'static str, smallvec::SmallVec<[u32; 2]>),
}

#[derive(Clone, Debug)]
pub(super) enum Content {
    /// The theory's own formulas, or their negation.
    Given,
    /// With its free variables universal.
    Formula(Id),
    Equivalence(Id, Id),
    Clause(Box<[Literal]>),
}

/// Numbered lines, of which the first are the formulas of the theory.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    pub(super) formulas: Formulas,
    lines: Vec<(Content, Reason)>,
}

impl Record {
    pub(super) fn add(&mut self, content: Content, reason: Reason) -> u32 {
        self.lines.push((content, reason));
        self.lines.len() as u32 - 1
    }

    pub fn reason(&self, line: u32) -> &Reason {
        &self.lines[line as usize].1
    }

    /// What the line says, if it is a clause.
    pub fn clause(&self, line: u32) -> Option<&[Literal]> {
        match &self.lines[line as usize].0 {
            Content::Clause(literals) => Some(literals),
            _ => None,
        }
    }

    /// What the line says, if it is a formula that the theory does not give.
    pub fn formula(&self, line: u32) -> Option<Formula> {
        let export = |id| self.formulas.export(id);
        let (open, matrix) = match self.lines[line as usize].0 {
            Content::Formula(id) => (id, export(id)),
            Content::Equivalence(name, body) => (name, Formula::iff(export(name), export(body))),
            Content::Given | Content::Clause(_) => return None,
        };
        Some(Formula::for_all(self.formulas.free(open).to_vec(), matrix))
    }
}

/// A clause of the current set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub line: u32,
    /// The formula of the theory that it stems from.
    pub source: u32,
    pub goal: bool,
    /// The predicate whose definition it is part of, with the line of that definition.
    pub defines: Option<(Symbol, u32)>,
}

pub(super) struct ClauseSet {
    pub terms: Terms,
    pub record: Record,
    pub members: Vec<Member>,
}

impl ClauseSet {
    pub fn literals(&self, member: &Member) -> &[Literal] {
        self.record.clause(member.line).unwrap_or_default()
    }

    /// Records the clause of `literals` less repeated and false ones, unless it is a tautology.
    pub fn derive(&mut self, literals: &[Literal], rule: &'static str, parents: &[u32]) -> Option<u32> {
        let key = |literal: &Literal| (literal.left().max(literal.right()), literal.left().min(literal.right()));
        let mut kept: Vec<_> = literals.iter().copied().enumerate().collect();
        kept.sort_by_key(|(_, literal)| (key(literal), literal.is_positive()));
        kept.dedup_by_key(|(_, literal)| (key(literal), literal.is_positive()));
        let is_valid = |literal: &Literal| literal.is_positive() && literal.left() == literal.right();
        if literals.iter().any(is_valid) || kept.windows(2).any(|pair| pair[0].1.same_atom(pair[1].1)) {
            return None;
        }
        kept.sort_unstable_by_key(|&(position, _)| position);
        let kept = kept.into_iter().map(|(_, literal)| literal).filter(|literal| literal.left() != literal.right());
        Some(self.record.add(Content::Clause(kept.collect()), Reason::Consequence(rule, parents.into())))
    }
}
