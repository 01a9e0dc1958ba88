//! Blocked clause elimination (Kiesl, Suda, Seidl, Tompits and Biere 2017).
//!
//! A clause is blocked by one of its literals if every resolvent on that literal is a tautology. A model of the other
//! clauses can then be repaired, by making that literal true wherever the clause fails, so the clause can go. With
//! equality the resolvents are flat: in place of a unifier they have the condition that the arguments are equal.
//!
//! It is complete under marks, as it runs before there are any. It keeps satisfiability but not consequences, and knows
//! nothing of concrete domains, so it leaves knowledge bases and arithmetic alone.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::plugin::{Changes, ClosureId, CongruenceClosure, Literal, Pass, State, Substitution, Symbol, Technique};

pub(super) fn technique() -> Technique {
    let help = "Delete initial clauses that have a literal on which all resolvents are tautologies";
    Technique::pass("blocked-clauses", help, |survey, _| BlockedClauses {
        applies: !survey.is_description_logic() && !survey.has_arithmetic(),
        has_equations: survey.has_equations(),
    })
    .off_by_default()
}

struct BlockedClauses {
    applies: bool,
    has_equations: bool,
}

/// A literal of a clause, by its place.
type Occurrence = (ClosureId, usize);

impl Pass for BlockedClauses {
    fn run(&mut self, closures: &[ClosureId], changes: &mut Changes<'_>) {
        let mut occurrences = BTreeMap::<(Symbol, bool), Vec<Occurrence>>::new();
        for &closure in closures.iter().filter(|_| self.applies) {
            for (place, literal) in changes.state.literals(closure).iter().enumerate() {
                if let Some(predicate) = literal.predicate(changes.state.terms()) {
                    occurrences.entry((predicate, literal.is_positive())).or_default().push((closure, place));
                }
            }
        }
        // Each candidate comes with the partners that it has still to be resolved with.
        let partners_of =
            |&(predicate, sign): &(Symbol, bool)| occurrences.get(&(predicate, !sign)).map_or(&[][..], Vec::as_slice);
        let mut candidates: VecDeque<_> =
            occurrences.iter().flat_map(|(key, all)| all.iter().map(|&it| (it, partners_of(key)))).collect();
        // By clause: the candidates that only get further if it goes.
        let (mut waiting, mut deleted) = (BTreeMap::<ClosureId, Vec<_>>::new(), BTreeSet::new());
        while let Some((candidate @ (closure, _), partners)) = candidates.pop_front() {
            if deleted.contains(&closure) || changes.state.should_stop() {
                continue;
            }
            let is_obstacle = |&partner: &Occurrence| {
                partner.0 != closure
                    && !deleted.contains(&partner.0)
                    && !self.is_harmless(candidate, partner, changes.state)
            };
            if let Some(first) = partners.iter().position(is_obstacle) {
                waiting.entry(partners[first].0).or_default().push((candidate, &partners[first + 1..]));
            } else {
                deleted.insert(closure);
                changes.delete(closure, &[]);
                candidates.extend(waiting.remove(&closure).into_iter().flatten());
            }
        }
    }
}

impl BlockedClauses {
    /// Whether the resolvent is a tautology, or there is none.
    fn is_harmless(&self, (closure, place): Occurrence, (partner, its_place): Occurrence, state: &mut State) -> bool {
        let (mut resolvent, other) = (state.literals(closure).to_vec(), state.literals(partner).to_vec());
        state.charge(30 * (resolvent.len() + other.len()) as u64);
        let terms = state.terms_mut();
        let other = terms.renamed_apart(&other, &resolvent);
        let (blocking, opposite) = (resolvent.remove(place), other[its_place]);
        // The repair may falsify every such literal of the partner at once, so none of them may be what saves it.
        let is_at_risk = |it: &&Literal| {
            it.is_positive() != blocking.is_positive() && it.predicate(terms) == blocking.predicate(terms)
        };
        resolvent.extend(other.iter().filter(|it| !is_at_risk(it)));
        if self.has_equations {
            let pairs = terms.arguments(blocking.left()).iter().zip(terms.arguments(opposite.left()));
            resolvent.extend(pairs.map(|(&one, &other)| Literal::equation(false, one, other)));
        } else {
            let Some(unifier) = Substitution::unifying(terms, &[[blocking.left(), opposite.left()]]) else {
                return true;
            };
            resolvent.iter_mut().for_each(|literal| *literal = unifier.apply_to(terms, *literal));
        }
        CongruenceClosure::is_tautology(terms, &resolvent)
    }
}
