//! The most general partitioning unifiers (MGPUs) of some literals.
//!
//! A substitution partitions the literals' terms into those that it makes equal. It is a *partitioning unifier* if the
//! classes connect all the literals. Each such partition has one most general substitution, and these are the MGPUs.

use crate::logic::{Placed, Terms, Unifier};

/// Goes through the MGPUs, leaving each in a unifier in turn.
///
/// Each term joins the class of an earlier one, or starts a class that has to stay apart from all others.
pub(super) struct Partitions {
    /// Each with the number of its literal.
    terms: Vec<(Placed, usize)>,
    literals: usize,
    /// For the terms that have a class.
    choices: Vec<Choice>,
    /// The first term of each class.
    leaders: Vec<Placed>,
    /// The class to try next for the next term.
    next_class: usize,
    /// How many more classes may be tried.
    pub fuel: u64,
}

struct Choice {
    class: usize,
    is_leader: bool,
    checkpoint: usize,
}

impl Partitions {
    /// `literals` has the terms of each literal, which is in a premise of its own.
    pub fn new(literals: &[Vec<Placed>], fuel: u64) -> Self {
        let terms =
            literals.iter().zip(0..).flat_map(|(terms, at)| terms.iter().map(move |&term| (term, at))).collect();
        Self { terms, literals: literals.len(), choices: Vec::new(), leaders: Vec::new(), next_class: 0, fuel }
    }

    /// Moves `unifier` on to the next MGPU. When they or the fuel are used up, it is as it was at the start.
    pub fn advance(&mut self, terms: &Terms, unifier: &mut Unifier) -> bool {
        loop {
            let has_options = self.fuel > 0 && self.next_class <= self.leaders.len();
            if let Some(&(term, _)) = self.terms.get(self.choices.len()).filter(|_| has_options) {
                self.fuel -= 1;
                if self.choose(term, terms, unifier) && self.choices.len() == self.terms.len() && self.is_connected() {
                    return true;
                }
            } else if let Some(Choice { class, is_leader, checkpoint }) = self.choices.pop() {
                unifier.undo(checkpoint);
                self.leaders.pop_if(|_| is_leader);
                self.next_class = class + 1;
            } else {
                return false;
            }
        }
    }

    fn choose(&mut self, term: Placed, terms: &Terms, unifier: &mut Unifier) -> bool {
        let (class, checkpoint) = (self.next_class, unifier.checkpoint());
        let is_among =
            |term, others: &[Placed], unifier: &mut Unifier| others.iter().any(|&it| is_same(terms, unifier, term, it));
        let fits = match self.leaders.get(class) {
            None => !is_among(term, &self.leaders, unifier),
            Some(&leader) => {
                unifier.unify(terms, term, leader)
                    && !(1..self.leaders.len()).any(|at| is_among(self.leaders[at], &self.leaders[..at], unifier))
            }
        };
        if fits {
            let is_leader = class == self.leaders.len();
            self.leaders.extend(is_leader.then_some(term));
            self.choices.push(Choice { class, is_leader, checkpoint });
        } else {
            unifier.undo(checkpoint);
        }
        self.next_class = if fits { 0 } else { class + 1 };
        fits
    }

    fn is_connected(&self) -> bool {
        let (mut literals, mut classes) = (vec![false; self.literals], vec![false; self.leaders.len()]);
        literals[0] = true;
        let links = || self.terms.iter().zip(&self.choices).map(|(term, choice)| (term.1, choice.class));
        while let Some((literal, class)) = links().find(|&(literal, class)| literals[literal] != classes[class]) {
            (literals[literal], classes[class]) = (true, true);
        }
        !literals.contains(&false)
    }
}

/// Whether the substitution has made the two terms equal.
fn is_same(terms: &Terms, unifier: &mut Unifier, one: Placed, other: Placed) -> bool {
    let checkpoint = unifier.checkpoint();
    let is_same = unifier.unify(terms, one, other) && unifier.checkpoint() == checkpoint;
    unifier.undo(checkpoint);
    is_same
}
