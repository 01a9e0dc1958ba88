//! The certain answers to a conjunctive query: those of the lower bound, and those between the bounds that an engine
//! confirms.
//!
//! Most assertions between the bounds do not follow, and one model in which many of them fail shows that of them all.
//! So they are denied together, and a batch is halved only if that leaves no model.

use super::{contradiction, statement};
use crate::datalog::{Bounds, Halt, Matches, Range};
use crate::hash::{TextMap, TextSet};
use crate::kb::rule::{Argument, Atom, Relation, Rule};
use crate::kb::{Axiom, Concept, ConceptId, Individual};
use crate::reasoner::oracle::Oracle;
use crate::reasoner::{Error, Rows, Task};
use crate::run::Statistics;
use crate::services::Placed;
use crate::services::query::Scratch;

/// A batch starts its engine afresh, which costs about as much as this many probes of an open one.
const SMALLEST_BATCH: usize = 16;

pub(super) struct Judge<'a> {
    pub task: Task<'a, 'a>,
    pub kb: Scratch<'a>,
    pub bounds: &'a mut Bounds,
    pub oracle: &'a mut Oracle,
    pub verdicts: &'a mut TextMap<Axiom, bool>,
    pub statistics: &'a mut Statistics,
    /// Whether the bounds are fit for another question.
    pub is_sound: bool,
}

impl Judge<'_> {
    fn halted(&mut self, halt: Halt) -> Error {
        self.is_sound = false;
        self.task.halted(halt, self.kb.get())
    }

    /// Fails if there is no model, or if a part of the input is left out, so that answers could be missing.
    pub fn check_consistency(&mut self, known: &mut Option<bool>) -> Result<(), Error> {
        if known.is_none() {
            *known = self.bounds.consistency(self.task.budget).map_err(|halt| self.halted(halt))?;
        }
        if known.is_none() {
            *known = Some(self.task.decide(self.kb.get(), self.statistics)?.has_model);
        }
        if *known == Some(true) { self.task.problem.vouch(true) } else { Err(contradiction()) }
    }

    /// The atoms as a query. The parts of a conjunction go by themselves, as the bounds may know some and not others.
    pub fn query(&self, atoms: impl IntoIterator<Item = Atom>) -> Rule {
        let parts = |atom: Atom| {
            let Relation::Member(concept) = atom.relation else { return vec![atom] };
            let Concept::And(parts) = &self.kb.get().concepts[concept] else { return vec![atom] };
            parts.iter().map(|&part| Atom { relation: Relation::Member(part), ..atom.clone() }).collect()
        };
        let body: Box<[Atom]> = atoms.into_iter().flat_map(parts).collect();
        let count = body.iter().flat_map(Atom::variables).map(|(variable, _)| variable + 1).max().unwrap_or(0);
        Rule { variables: vec![Box::default(); count].into(), body, head: Box::default() }
    }

    pub fn prepare(&mut self, query: &Rule) {
        self.bounds.prepare(self.kb.get(), query, Range::Individuals);
    }

    /// The matches of the query, whose variables are numbered without gaps, and for each whether it follows.
    pub fn answers(&mut self, query: &Rule) -> Result<(Matches, Vec<bool>), Error> {
        let matches = self.bounds.matches(self.kb.get(), query, Range::Individuals, self.task.budget);
        let matches = matches.map_err(|halt| self.halted(halt))?;
        let mut follows = vec![true; matches.len()];
        // Atom by atom, since a match that one atom has ended needs no more probes.
        for (place, atom) in query.body.iter().enumerate() {
            let doubts = matches.doubts.iter().filter(|&&(index, doubtful)| doubtful == place && follows[index]);
            let doubts =
                doubts.filter_map(|&(index, _)| Some((index, self.bounds.assertion(atom, matches.get(index))?)));
            let doubts: Vec<_> = doubts.collect();
            let open: TextSet<_> =
                doubts.iter().map(|(_, it)| it).filter(|it| !self.verdicts.contains_key(*it)).collect();
            self.statistics.count("query.between-bounds", open.len() as u64);
            self.decide_all(open.into_iter().cloned().collect())?;
            doubts.iter().for_each(|(index, assertion)| follows[*index] = self.verdicts[assertion]);
        }
        Ok((matches, follows))
    }

    pub fn instances(&mut self, concept: ConceptId) -> Result<Vec<Individual>, Error> {
        let query = self.query([Atom::new(Relation::Member(concept), [Argument::Variable(0)])]);
        let ((matches, follows), names) = (self.answers(&query)?, &self.kb.get().vocabulary.individuals);
        let found =
            (0..matches.len()).filter(|&index| follows[index]).filter_map(|index| matches.get(index)[0].individual());
        Ok(found.filter(|&individual| !names.is_auxiliary(individual)).collect())
    }

    pub fn place(&mut self, concept: ConceptId, rows: Rows) -> Result<Placed, Error> {
        self.oracle.place(self.task, self.kb.get(), concept, rows, self.statistics)?.ok_or_else(contradiction)
    }

    pub fn entails(&mut self, axiom: &Axiom) -> Result<bool, Error> {
        self.statistics.count("query.probes", 1);
        // To the oracle an anonymous individual is a variable.
        if axiom.individuals().any(|it| self.kb.get().vocabulary.individuals.is_auxiliary(it)) {
            return self.can_all_fail(std::slice::from_ref(axiom)).map(|can_fail| !can_fail);
        }
        self.oracle.entails(self.task, self.kb.get_mut(), axiom, self.statistics)
    }

    /// The assertions are instances of one atom.
    fn decide_all(&mut self, mut assertions: Vec<Axiom>) -> Result<(), Error> {
        // Realization finds the instances of a concept in far fewer probes than one each.
        if let Some(&Axiom::Member(_, concept)) = assertions.get(SMALLEST_BATCH) {
            let placed = self.place(concept, Rows::Individuals)?;
            let names = &self.kb.get().vocabulary.individuals;
            for assertion in assertions.extract_if(.., |it| it.individuals().all(|it| !names.is_auxiliary(it))) {
                let follows = !placed.instances(assertion.individuals(), false).is_empty();
                self.verdicts.insert(assertion, follows);
            }
        }
        self.decide(&assertions)
    }

    fn decide(&mut self, assertions: &[Axiom]) -> Result<(), Error> {
        let Some((first, rest)) = assertions.split_first() else { return Ok(()) };
        // Where the first follows, others are likely to, and a batch would be in vain.
        let follows = self.entails(first)?;
        self.verdicts.insert(first.clone(), follows);
        if !follows && rest.len() >= SMALLEST_BATCH && self.can_all_fail(rest)? {
            self.verdicts.extend(rest.iter().map(|assertion| (assertion.clone(), false)));
            return Ok(());
        }
        let (early, late) = rest.split_at(rest.len() / 2);
        self.decide(early).and_then(|()| self.decide(late))
    }

    fn can_all_fail(&mut self, assertions: &[Axiom]) -> Result<bool, Error> {
        self.statistics.count("query.batches", 1);
        let kb = self.kb.get_mut();
        let stated = kb.statements.len();
        kb.statements.extend(assertions.iter().map(denial).map(statement));
        let finding = self.task.decide(kb, self.statistics);
        kb.statements.truncate(stated);
        Ok(finding?.has_model)
    }
}

fn denial(assertion: &Axiom) -> Axiom {
    match *assertion {
        Axiom::Member(who, concept) => Axiom::Member(who, !concept),
        Axiom::Related(role, from, to) => Axiom::Unrelated(role, from, to),
        Axiom::HasValue(role, who, ref value) => Axiom::LacksValue(role, who, value.clone()),
        Axiom::Same(one, other) => Axiom::Distinct([one, other].into()),
        Axiom::Distinct(ref pair) => Axiom::Same(pair[0], pair[1]),
        _ => unreachable!("an atom is one of these assertions"),
    }
}
