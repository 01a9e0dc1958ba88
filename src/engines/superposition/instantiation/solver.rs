//! Decides ground clauses over linear arithmetic and uninterpreted symbols. Variables count as constants.
//!
//! The SAT solver chooses a literal of each clause. If those have no model, a lemma says why: a minimal constraint, as
//! in concrete domain resolution, or an instance of a law of equality.

use batsat::Lit;

use super::congruence::{self, Lemma};
use super::model::Model;
use crate::concrete::{Domains, Relation};
use crate::engines::superposition::algebra::{Calculator, System};
use crate::engines::superposition::sat::Sat;
use crate::hash::Map;
use crate::logic::{Formula, Literal, Proof, Step};
use crate::run::{Budget, Stop};

pub(super) enum Round {
    Refuted,
    /// Its products and quotients of unknowns may be wrong.
    Model(Model),
    Learnt,
    /// The domain's solver cannot tell.
    Stuck,
}

pub(super) struct Solver {
    sat: Sat,
    system: System,
    names: Map<Literal, Lit>,
    /// By variable. One that names a subformula has none.
    atoms: Vec<Option<Literal>>,
    /// Each with its step, where a proof is kept.
    clauses: Vec<(Vec<Lit>, Option<usize>)>,
    steps: Vec<Step>,
}

impl Solver {
    pub fn new(budget: &Budget) -> Self {
        let (names, atoms, clauses, steps) = Default::default();
        Self { sat: Sat::new(budget), system: System::new(&Domains::default()), names, atoms, clauses, steps }
    }

    /// Records a step, and returns its number.
    pub fn record(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// Adds a ground clause that follows from the `parent`, or that is valid.
    pub fn infer(
        &mut self,
        rule: &'static str,
        literals: &[Literal],
        parent: Option<usize>,
        search: &mut Calculator<'_>,
    ) {
        let step =
            self.record(Step::Inference { rule, literals: literals.into(), parents: parent.into_iter().collect() });
        self.add(literals, Some(step), search);
    }

    pub fn add(&mut self, literals: &[Literal], step: Option<usize>, search: &mut Calculator<'_>) {
        let mut clause = Vec::new();
        for &literal in literals {
            match normalised(literal, search) {
                Ok(literal) => clause.push(self.name(literal)),
                Err(true) => return,
                Err(false) => {}
            }
        }
        *search.work += 100 * literals.len() as u64;
        self.add_named(clause, step);
    }

    fn add_named(&mut self, clause: Vec<Lit>, step: Option<usize>) {
        self.sat.add(clause.iter().copied());
        self.clauses.push((clause, step));
    }

    fn variable(&mut self, atom: Option<Literal>) -> Lit {
        self.atoms.push(atom);
        self.sat.variable(None)
    }

    fn name(&mut self, literal: Literal) -> Lit {
        let atom = if literal.is_positive() { literal } else { !literal };
        let name = self.names.get(&atom).copied().unwrap_or_else(|| self.variable(Some(atom)));
        self.names.insert(atom, name);
        name ^ !literal.is_positive()
    }

    fn literal(&self, name: Lit) -> Option<Literal> {
        self.atoms[name.var().idx() as usize].map(|atom| if name.sign() { atom } else { !atom })
    }

    /// Adds a formula without quantifiers. No proof is kept of it.
    pub fn assert(&mut self, formula: &Formula, search: &mut Calculator<'_>) {
        let name = self.encode(formula, search);
        self.add_named(vec![name], None);
    }

    fn encode(&mut self, formula: &Formula, search: &mut Calculator<'_>) -> Lit {
        if let Some(literal) = formula.as_literal() {
            return match normalised(literal, search) {
                Ok(literal) => self.name(literal),
                Err(holds) => self.any(Vec::new()) ^ holds,
            };
        }
        let parts: Vec<_> = formula.parts().iter().map(|part| self.encode(part, search)).collect();
        match formula {
            Formula::Not(_) => !parts[0],
            Formula::And(_) => !self.any(parts.into_iter().map(|part| !part).collect()),
            Formula::Implies(_) => self.any(vec![!parts[0], parts[1]]),
            Formula::Iff(_) => {
                let cases = [false, true].map(|sign| !self.any(vec![parts[0] ^ sign, parts[1] ^ sign]));
                self.any(cases.into())
            }
            _ => self.any(parts),
        }
    }

    fn any(&mut self, mut parts: Vec<Lit>) -> Lit {
        let name = self.variable(None);
        parts.iter().for_each(|&part| self.add_named(vec![name, !part], None));
        parts.insert(0, !name);
        self.add_named(parts, None);
        name
    }

    /// Goes on until there is an answer.
    pub fn solve(&mut self, search: &mut Calculator<'_>) -> Result<Round, Stop> {
        loop {
            match self.round(search)? {
                Round::Learnt => {}
                answer => return Ok(answer),
            }
        }
    }

    pub fn round(&mut self, search: &mut Calculator<'_>) -> Result<Round, Stop> {
        search.budget.check()?;
        let before = self.sat.work();
        let is_satisfiable = self.sat.solve(&[])?;
        *search.work += 8 * (self.sat.work() - before) + 10 * self.clauses.len() as u64;
        if !is_satisfiable {
            return Ok(Round::Refuted);
        }
        let lemmas = match congruence::model(self.chosen(), &mut self.system, search)? {
            Ok(model) => return Ok(Round::Model(model)),
            Err(lemmas) if lemmas.is_empty() => return Ok(Round::Stuck),
            Err(lemmas) => lemmas,
        };
        lemmas.into_iter().for_each(|Lemma { rule, literals }| self.infer(rule, &literals, None, search));
        Ok(Round::Learnt)
    }

    /// Few of the true literals that still satisfy each clause. The others would only bring needless conflicts.
    fn chosen(&self) -> Vec<Literal> {
        let mut is_chosen: Vec<_> = self.atoms.iter().map(Option::is_none).collect();
        let mut chosen = Vec::new();
        for only_forced in [true, false] {
            for (clause, _) in &self.clauses {
                let holding = || clause.iter().filter(|&&name| self.sat.holds(name));
                if holding().all(|name| !is_chosen[name.var().idx() as usize])
                    && (!only_forced || holding().nth(1).is_none())
                    && let Some(&name) = holding().next()
                {
                    is_chosen[name.var().idx() as usize] = true;
                    chosen.push(name);
                }
            }
        }
        chosen.sort_unstable();
        chosen.into_iter().filter_map(|name| self.literal(name)).collect()
    }

    /// The refutation, once a round has found that there is one.
    pub fn proof(&self, budget: &Budget) -> Result<Proof, Stop> {
        let mut sat = Sat::new(budget);
        self.atoms.iter().for_each(|_| _ = sat.variable(None));
        let switches: Vec<_> = self.clauses.iter().map(|_| sat.variable(None)).collect();
        self.clauses
            .iter()
            .zip(&switches)
            .for_each(|((clause, _), &switch)| sat.add(clause.iter().copied().chain([!switch])));
        sat.solve(&switches)?;
        let (mut proof, mut places, mut parents) = (Proof::default(), Map::default(), Vec::new());
        for ((clause, step), _) in self.clauses.iter().zip(switches).filter(|&(_, switch)| sat.needs(switch)) {
            let place = self.copy(step.expect("each clause of a search has its step"), &mut proof, &mut places);
            let literals: Box<[_]> = clause.iter().filter_map(|&name| self.literal(name)).collect();
            if !matches!(&proof.steps[place], Step::Inference { literals: said, .. } if *said == literals) {
                proof.steps.push(Step::Inference { rule: "evaluation", literals, parents: [place].into() });
                parents.push(proof.steps.len() - 1);
            } else {
                parents.push(place);
            }
        }
        proof.steps.push(Step::Inference { rule: "sat-refutation", literals: [].into(), parents: parents.into() });
        Ok(proof)
    }

    fn copy(&self, number: usize, proof: &mut Proof, places: &mut Map<usize, usize>) -> usize {
        places.get(&number).copied().unwrap_or_else(|| {
            let mut step = self.steps[number].clone();
            if let Step::Inference { parents, .. } = &mut step {
                parents.iter_mut().for_each(|parent| *parent = self.copy(*parent, proof, places));
            }
            proof.steps.push(step);
            *places.entry(number).or_insert(proof.steps.len() - 1)
        })
    }
}

/// A literal whose atom all its equivalents and their negations share, or else its truth value.
fn normalised(literal: Literal, search: &mut Calculator<'_>) -> Result<Literal, bool> {
    let Calculator { terms, algebra, .. } = search;
    let Some(comparison) = algebra.comparison(terms, literal) else {
        let [left, right] = literal.sides().map(|side| algebra.normal_form(terms, side));
        let normal = Literal::equation(literal.is_positive(), left.max(right), left.min(right));
        return if left == right { Err(literal.is_positive()) } else { Ok(normal) };
    };
    match (comparison.truth(), comparison.relation) {
        (Some(holds), _) => Err(holds),
        (None, Relation::Less | Relation::AtMost | Relation::Equal) => Ok(algebra.literal(terms, &comparison)),
        (None, _) => {
            let negated = comparison.negated(terms);
            Ok(!algebra.literal(terms, &negated))
        }
    }
}
