//! Global subsumption (Korovin 2008): a closure is shortened if a part of it follows from all closures together.
//!
//! Read each variable as a constant, and every closure becomes a propositional clause. If unit propagation on these
//! refutes the negation of a part of a new closure, that part holds of these constants. Nothing is known about them, so it
//! holds of everything. As in Vampire, there is no search beyond propagation.
//!
//! It is complete under marks: the other closures only show that the part is true, and the part subsumes the closure.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::plugin::{ClosureId, Criterion, Finding, Kind, Literal, Setting, State, Technique, Term};

const MOST_STEPS: Setting = Setting::new(
    "propagation-steps",
    Kind::Number(1, u32::MAX as u64),
    "500",
    "How many clauses global subsumption may visit for one closure",
);

pub(super) fn technique() -> Technique {
    let help = "Remove literals that unit propagation on all closures shows to be needless";
    Technique::criterion("global-subsumption", help, |_, strategy| GlobalSubsumption {
        most_steps: strategy.number(&MOST_STEPS),
        ..GlobalSubsumption::default()
    })
    .setting(MOST_STEPS)
    .costly()
    .off_by_default()
}

/// Twice the number of an atom, and 1 more for its negation.
type Proposition = usize;

#[derive(Clone, Copy, Default)]
enum Truth {
    #[default]
    Open,
    Assumed,
    /// By the clause with this index.
    Implied(usize),
}

#[derive(Default)]
struct GlobalSubsumption {
    most_steps: u64,
    atoms: HashMap<[Term; 2], Proposition>,
    clauses: Vec<(ClosureId, Vec<Proposition>)>,
    /// By proposition: the longer clauses that have it.
    occurrences: Vec<Vec<usize>>,
    /// By proposition: whether it is true, and why. Unit clauses stay true, and the rest is undone after each test.
    truth: Vec<Truth>,
    trail: Vec<Proposition>,
}

impl Criterion for GlobalSubsumption {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        let literals = state.literals(closure).to_vec();
        let known: Vec<_> = literals.iter().map(|&literal| self.known(literal)).collect();
        let mut steps = 0;
        let finding = (0..literals.len()).find_map(|spared| {
            // If all other literals are false, the closure makes this one true.
            let assumed = known.iter().enumerate().filter_map(|(at, it)| Some((*it)? ^ usize::from(at != spared)));
            let explanation = self.propagate(assumed, &mut steps).map(|conflict| self.explain(conflict));
            self.trail.drain(..).for_each(|proposition| self.truth[proposition] = Truth::Open);
            let (reasons, needed) = explanation?;
            let needs_all = known[spared].is_some_and(|it| needed.contains(&it));
            let stays =
                |&at: &usize| at != spared && (needs_all || known[at].is_some_and(|it| needed.contains(&(it ^ 1))));
            let part = (0..literals.len()).filter(stays).map(|at| literals[at]).collect();
            // The DISCOUNT loops examine a closure again when it is among the clauses.
            Some(Finding::replaced(part, reasons.into_iter().filter(|&reason| reason != closure)))
        });
        state.charge(3 * steps + 4 * literals.len() as u64);
        finding
    }

    fn kept(&mut self, closure: ClosureId, state: &State) {
        // What rests on a decision of splitting may be retracted.
        if !state.assumptions(closure).is_empty() {
            return;
        }
        let clause: Vec<_> = state.literals(closure).iter().map(|&literal| self.intern(literal)).collect();
        match clause[..] {
            [unit] => self.truth[unit] = Truth::Implied(self.clauses.len()),
            _ => clause.iter().for_each(|&proposition| self.occurrences[proposition].push(self.clauses.len())),
        }
        self.clauses.push((closure, clause));
    }
}

impl GlobalSubsumption {
    fn known(&self, literal: Literal) -> Option<Proposition> {
        self.atoms.get(&literal.sides()).map(|atom| atom + usize::from(!literal.is_positive()))
    }

    fn intern(&mut self, literal: Literal) -> Proposition {
        let next = 2 * self.atoms.len();
        let atom = *self.atoms.entry(literal.sides()).or_insert(next);
        self.truth.resize(2 * self.atoms.len(), Truth::Open);
        self.occurrences.resize(2 * self.atoms.len(), Vec::new());
        atom + usize::from(!literal.is_positive())
    }

    fn is_true(&self, proposition: Proposition) -> bool {
        !matches!(self.truth[proposition], Truth::Open)
    }

    /// Makes `proposition` true. Returns it if its negation is true too.
    fn assign(&mut self, proposition: Proposition, why: Truth) -> Option<Proposition> {
        if !self.is_true(proposition) {
            self.truth[proposition] = why;
            self.trail.push(proposition);
        }
        self.is_true(proposition ^ 1).then_some(proposition)
    }

    /// Takes the `assumed` propositions to be true, and looks for one that comes out both true and false.
    fn propagate(&mut self, mut assumed: impl Iterator<Item = Proposition>, steps: &mut u64) -> Option<Proposition> {
        let (mut conflict, mut next) = (assumed.find_map(|it| self.assign(it, Truth::Assumed)), 0);
        while let (None, Some(&falsifier)) = (conflict, self.trail.get(next)) {
            next += 1;
            for place in 0..self.occurrences[falsifier ^ 1].len() {
                *steps += 1;
                if *steps > self.most_steps || conflict.is_some() {
                    return conflict;
                }
                let index = self.occurrences[falsifier ^ 1][place];
                let mut open = self.clauses[index].1.iter().filter(|&&it| !self.is_true(it ^ 1));
                if let (last, None) = (open.next().copied(), open.next()) {
                    conflict = self.assign(last.unwrap_or(falsifier ^ 1), Truth::Implied(index));
                }
            }
        }
        conflict
    }

    /// The closures and the assumptions that the conflict rests on.
    fn explain(&self, conflict: Proposition) -> (Vec<ClosureId>, Vec<Proposition>) {
        let (mut open, mut used, mut assumed) = (vec![conflict, conflict ^ 1], BTreeSet::new(), Vec::new());
        while let Some(proposition) = open.pop() {
            match self.truth[proposition] {
                Truth::Implied(index) if used.insert(index) => {
                    open.extend(self.clauses[index].1.iter().filter(|&&it| it != proposition).map(|it| it ^ 1));
                }
                Truth::Assumed => assumed.push(proposition),
                _ => {}
            }
        }
        (used.into_iter().map(|index| self.clauses[index].0).collect(), assumed)
    }
}
