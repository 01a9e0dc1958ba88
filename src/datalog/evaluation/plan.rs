//! The order in which to join the atoms of a body.
//!
//! It is chosen greedily, anew for each join, from the sizes that the tables then have: first what only checks, then
//! what an index finds, and a scan only when nothing else is left.

use std::ops::Range;

use super::table::Row;
use crate::datalog::program::{Body, Check, Condition, Term};

pub(super) enum Step {
    Atom {
        atom: usize,
        rows: Range<Row>,
        access: Access,
        /// One bit for each term that gets its value here. The others are compared.
        binds: u32,
    },
    Condition {
        condition: usize,
        /// By term.
        known: Vec<bool>,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Access {
    /// All terms are known.
    Lookup,
    Column(usize),
    Scan,
}

/// The steps to join `body`, each of whose atoms is confined to some rows. `first` is an atom to scan first.
pub(super) fn plan(body: &Body, rows: &[Range<Row>], mut first: Option<usize>) -> Vec<Step> {
    let (mut steps, mut bound) = (Vec::new(), vec![false; body.width()]);
    let mut atoms: Vec<usize> = (0..body.atoms.len()).collect();
    let mut conditions: Vec<usize> = (0..body.conditions.len()).collect();
    loop {
        let is_ready = |&condition: &usize| is_ready(&body.conditions[condition], body, &bound);
        if let Some(place) = conditions.iter().position(is_ready).filter(|_| first.is_none()) {
            let condition = conditions.remove(place);
            let known = body.conditions[condition].terms.iter().map(|&term| !bind(term, &mut bound)).collect();
            steps.push(Step::Condition { condition, known });
            continue;
        }
        let choices = atoms.iter().map(|&atom| (atom, access(&body.atoms[atom].terms, &bound)));
        let cost = |&(atom, access): &(usize, Access)| (access.clamp_column(), rows[atom].len());
        let Some((atom, access)) = first.take().map(|it| (it, Access::Scan)).or_else(|| choices.min_by_key(cost))
        else {
            return steps;
        };
        atoms.retain(|&other| other != atom);
        let terms = body.atoms[atom].terms.iter().enumerate();
        let binds = terms.map(|(column, &term)| u32::from(bind(term, &mut bound)) << column).sum();
        steps.push(Step::Atom { atom, rows: rows[atom].clone(), access, binds });
    }
}

impl Access {
    /// One column is as good as another.
    fn clamp_column(self) -> Self {
        if let Self::Column(_) = self { Self::Column(0) } else { self }
    }
}

fn is_known(term: Term, bound: &[bool]) -> bool {
    term.variable().is_none_or(|variable| bound[variable])
}

/// Whether the term was a variable without a value.
fn bind(term: Term, bound: &mut [bool]) -> bool {
    term.variable().is_some_and(|variable| !std::mem::replace(&mut bound[variable], true))
}

fn access(terms: &[Term], bound: &[bool]) -> Access {
    match terms.iter().position(|&term| is_known(term, bound)) {
        Some(_) if terms.iter().all(|&term| is_known(term, bound)) => Access::Lookup,
        Some(column) => Access::Column(column),
        None => Access::Scan,
    }
}

/// A built-in waits for each variable that an atom binds. To it, 1 and 1.0e0 are equal, and to a table they are not.
fn is_ready(condition: &Condition, body: &Body, bound: &[bool]) -> bool {
    let known: Vec<_> = condition.terms.iter().map(|&term| is_known(term, bound)).collect();
    let built_in = match condition.check {
        Check::BuiltIn(built_in) => built_in,
        Check::Witness { .. } => return known[0],
        _ => return !known.contains(&false),
    };
    let is_awaited = |&term: &Term| !is_known(term, bound) && body.atoms.iter().any(|atom| atom.terms.contains(&term));
    built_in.is_determined(&known) && !condition.terms.iter().any(is_awaited)
}
