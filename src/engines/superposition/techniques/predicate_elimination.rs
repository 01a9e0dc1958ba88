//! Predicate elimination (Khasidashvili and Korovin 2016), the first-order form of variable elimination in SAT.
//!
//! If no clause has a predicate twice, its clauses can be replaced by all their resolvents on it. That is done where the
//! set gets no more clauses, and no larger. With equality the resolvents are flat: in place of a unifier they have the
//! condition that the arguments are equal, which is resolved at once only where one of them is a variable.
//!
//! It is complete under marks, as it runs before there are any. It keeps satisfiability but not consequences, and knows
//! nothing of concrete domains, so it leaves knowledge bases and arithmetic alone.

use std::collections::{BTreeMap, BTreeSet};

use super::plugin::{
    Changes, ClosureId, CongruenceClosure, Kind, Literal, Pass, Setting, State, Substitution, Symbol, Technique, Terms,
};

const MOST_RESOLVENTS: Setting = Setting::new(
    "elimination-resolvents",
    Kind::Number(0, u32::MAX as u64),
    "64",
    "Try to eliminate a predicate only if it has at most so many resolvents",
);

pub(super) fn technique() -> Technique {
    let help = "Replace the initial clauses of a predicate by their resolvents, where the set gets no larger";
    Technique::pass("predicate-elimination", help, |survey, strategy| PredicateElimination {
        applies: !survey.is_description_logic() && !survey.has_arithmetic(),
        has_equations: survey.has_equations(),
        most_resolvents: strategy.number(&MOST_RESOLVENTS) as usize,
        clauses: BTreeMap::new(),
    })
    .setting(MOST_RESOLVENTS)
    .off_by_default()
}

struct PredicateElimination {
    applies: bool,
    has_equations: bool,
    most_resolvents: usize,
    /// By predicate, the clauses that have it.
    clauses: BTreeMap<Symbol, BTreeSet<ClosureId>>,
}

type Resolvent = (Vec<Literal>, [ClosureId; 2]);

impl Pass for PredicateElimination {
    fn run(&mut self, closures: &[ClosureId], changes: &mut Changes<'_>) {
        if !self.applies {
            return;
        }
        closures.iter().for_each(|&closure| _ = self.note(closure, true, changes.state));
        let mut candidates: BTreeSet<_> = self.clauses.keys().copied().collect();
        // The latest predicates name subformulas, and are the likeliest to go.
        while let Some(predicate) = candidates.pop_last().filter(|_| !changes.state.should_stop()) {
            let Some(resolvents) = self.resolvents(predicate, changes.state) else { continue };
            for (literals, parents) in resolvents {
                let resolvent = changes.derive(&literals, &parents);
                self.note(resolvent, true, changes.state);
            }
            for closure in self.clauses[&predicate].clone() {
                candidates.extend(self.note(closure, false, changes.state));
                changes.delete(closure, &[]);
            }
            candidates.remove(&predicate);
            changes.state.count("predicate-elimination.predicates", 1);
        }
    }
}

impl PredicateElimination {
    /// Notes that a clause has come or gone, and returns its predicates.
    fn note(&mut self, closure: ClosureId, is_present: bool, state: &State) -> Vec<Symbol> {
        let predicates: Vec<_> = state.literals(closure).iter().filter_map(|it| it.predicate(state.terms())).collect();
        for &predicate in &predicates {
            let clauses = self.clauses.entry(predicate).or_default();
            _ = if is_present { clauses.insert(closure) } else { clauses.remove(&closure) };
        }
        predicates
    }

    /// The resolvents on `predicate` other than tautologies, if they can and should take the place of its clauses.
    fn resolvents(&self, predicate: Symbol, state: &mut State) -> Option<Vec<Resolvent>> {
        let clauses = &self.clauses[&predicate];
        state.charge(4 * clauses.len() as u64);
        let (mut by_sign, mut room) = ([Vec::new(), Vec::new()], 0);
        for &closure in clauses {
            let literals = state.literals(closure);
            let mut places = (0..literals.len()).filter(|&at| literals[at].predicate(state.terms()) == Some(predicate));
            let place = places.next().filter(|_| places.next().is_none())?;
            by_sign[usize::from(literals[place].is_positive())].push((closure, place));
            room += size(literals, state.terms());
        }
        if clauses.is_empty() || by_sign[0].len() * by_sign[1].len() > self.most_resolvents {
            return None;
        }
        let mut resolvents = Vec::new();
        for (&negative, &positive) in by_sign[0].iter().flat_map(|one| by_sign[1].iter().map(move |other| (one, other)))
        {
            if let Some(literals) = self.resolve(negative, positive, state) {
                room = room.checked_sub(size(&literals, state.terms())).filter(|_| resolvents.len() < clauses.len())?;
                if !CongruenceClosure::is_tautology(state.terms(), &literals) {
                    resolvents.push((literals, [negative.0, positive.0]));
                }
            }
        }
        Some(resolvents)
    }

    fn resolve(&self, one: (ClosureId, usize), other: (ClosureId, usize), state: &mut State) -> Option<Vec<Literal>> {
        let (mut literals, others) = (state.literals(one.0).to_vec(), state.literals(other.0).to_vec());
        state.charge(30 * (literals.len() + others.len()) as u64);
        let terms = state.terms_mut();
        let mut others = terms.renamed_apart(&others, &literals);
        let mut atoms = [literals.remove(one.1).left(), others.remove(other.1).left()];
        literals.append(&mut others);
        for place in 0..terms.arguments(atoms[0]).len() {
            let pair = atoms.map(|atom| terms.arguments(atom)[place]);
            let may_unify = !self.has_equations || pair.iter().any(|term| term.is_variable());
            match may_unify.then(|| Substitution::unifying(terms, &[pair])).flatten() {
                Some(unifier) => {
                    literals.iter_mut().for_each(|literal| *literal = unifier.apply_to(terms, *literal));
                    atoms = atoms.map(|atom| unifier.apply(terms, atom));
                }
                None if self.has_equations => {
                    literals.extend((pair[0] != pair[1]).then(|| Literal::equation(false, pair[0], pair[1])))
                }
                None => return None,
            }
        }
        Some(literals)
    }
}

fn size(literals: &[Literal], terms: &Terms) -> u64 {
    literals.iter().map(|literal| u64::from(literal.size(terms))).sum()
}
