//! Gives each concept that can be demanded its rule.

use std::sync::Arc;

use super::builder::Builder;
use super::tables::{DataRestriction, Qualifier, Quantifier, Shape};
use crate::concrete::{Linear, Predicate, Relation, Value};
use crate::kb::{Automaton, Concept, ConceptId, Path, Role, Step, Tuples};

// Ranks for the order in which disjuncts are tried, the cheapest first.
const COST_OF_NAME: u8 = 3;
const COST_OF_SUCCESSOR: u8 = 4;
const COST_OF_MERGE: u8 = 5;

impl Builder {
    /// Makes `concept` and all that it leads to usable in labels.
    pub fn require(&mut self, concept: ConceptId) -> ConceptId {
        if !std::mem::replace(&mut self.entry(concept).is_used, true) {
            let (shape, cost) = self.expand(concept);
            let entry = self.entry(concept);
            (entry.shape, entry.cost) = (shape, cost);
        }
        concept
    }

    /// Wherever `premise` is in a label, so is `conclusion`.
    pub fn imply(&mut self, premise: ConceptId, conclusion: ConceptId) {
        if conclusion != ConceptId::TOP && conclusion != premise {
            self.require(conclusion);
            match premise {
                ConceptId::TOP => self.program.global.push(conclusion),
                _ => self.entry(premise).implied.push(conclusion),
            }
        }
    }

    fn cost(&mut self, concept: ConceptId) -> u8 {
        self.require(concept);
        self.entry(concept).cost
    }

    fn expand(&mut self, concept: ConceptId) -> (Shape, u8) {
        if let Some(body) = self.unfolded(concept) {
            self.imply(concept, body);
            return (Shape::Plain, self.cost(body));
        }
        match self.concepts[concept].clone() {
            Concept::Top | Concept::Bottom | Concept::NotName(_) => (Shape::Plain, 0),
            Concept::Name(_) => (Shape::Plain, COST_OF_NAME),
            Concept::NotNominal(_) | Concept::NoSelf(_) => {
                // The clash is with the complement, which has to show wherever it holds.
                self.require(!concept);
                (Shape::Plain, 0)
            }
            Concept::Nominal(individual) => {
                self.program.has_nominals = true;
                self.program.memberships.push((individual, concept));
                (Shape::Nominal(individual), COST_OF_MERGE)
            }
            Concept::HasSelf(role) => {
                [role, role.inverse()]
                    .into_iter()
                    .for_each(|way| self.for_subroles(way, |rules| rules.on_loop.push(concept)));
                (Shape::HasSelf(role), COST_OF_SUCCESSOR)
            }
            Concept::And(parts) => {
                parts.iter().for_each(|&part| self.imply(concept, part));
                (Shape::Plain, parts.iter().fold(0, |cost, &part| cost.max(self.cost(part))))
            }
            Concept::Or(parts) => {
                let cost = parts.iter().fold(u8::MAX, |cost, &part| cost.min(self.cost(part)));
                (Shape::Or(parts), cost.max(1))
            }
            Concept::Exists(role, filler) => (Shape::AtLeast(1, role, self.require(filler)), COST_OF_SUCCESSOR),
            Concept::AtLeast(n, role, filler) => (Shape::AtLeast(n, role, self.require(filler)), COST_OF_MERGE),
            Concept::ForAll(role, filler) => (self.for_all(concept, role, filler), 1),
            Concept::AtMost(n, role, filler) => (self.at_most(concept, n, role, filler), 2),
            Concept::ExistsData(tuples) => (self.data(concept, Quantifier::AtLeast(1), &tuples), COST_OF_NAME),
            Concept::AtLeastData(n, tuples) => (self.data(concept, Quantifier::AtLeast(n), &tuples), COST_OF_MERGE),
            Concept::ForAllData(tuples) => (self.data(concept, Quantifier::All, &tuples), 1),
            Concept::AtMostData(n, tuples) => (self.data(concept, Quantifier::AtMost(n), &tuples), 2),
        }
    }

    /// For a role that is not simple, each state of its automaton becomes a name, which says that `filler` holds at the
    /// end of every word accepted from there. The restriction itself is the initial state.
    fn for_all(&mut self, concept: ConceptId, role: Role, filler: ConceptId) -> Shape {
        self.require(filler);
        let minimal = self.minimal_automata.get(role, &self.automata, &self.program.hierarchy);
        let Some(automaton) = minimal.or(self.automata.get(role)).cloned() else { return Shape::ForAll(role, filler) };
        let goes_on = automaton.transitions.iter().any(|&(from, ..)| from == Automaton::FINAL);
        let last = if goes_on { self.fresh_name() } else { filler };
        self.imply(last, filler);
        let mut states = vec![concept, last];
        states.resize_with(automaton.states, || self.fresh_name());
        for (from, step, to) in automaton.transitions {
            let demand = match step {
                Step::Edge(edge) if (from, edge, to) == (Automaton::INITIAL, role, Automaton::FINAL) => continue,
                Step::Edge(edge) => self.fresh(Shape::ForAll(edge, states[to])),
                Step::Word(lower) => self.concepts.for_all(lower, states[to]),
                Step::Empty => states[to],
            };
            self.imply(states[from], demand);
        }
        Shape::ForAll(role, last)
    }

    fn at_most(&mut self, concept: ConceptId, n: u32, role: Role, filler: ConceptId) -> Shape {
        let qualifier = self.qualifier(filler);
        if let Qualifier::Chosen(_) = qualifier {
            let choice = self.fresh(Shape::Or([!filler, filler].into()));
            let choose_rule = self.fresh(Shape::ForAll(role, choice));
            self.imply(concept, choose_rule);
        }
        self.entry(qualifier.concept()).is_counted = true;
        self.for_subroles(role, |rules| rules.is_counted = true);
        Shape::AtMost(n, role, qualifier.concept())
    }

    fn data(&mut self, concept: ConceptId, quantifier: Quantifier, tuples: &Tuples) -> Shape {
        for path in tuples.paths.iter() {
            self.follow(path);
            if let Quantifier::AtLeast(_) = quantifier
                && !path.features.is_empty()
            {
                let defined = self.defined(path);
                self.imply(concept, defined);
            }
        }
        self.program.compares_values |= matches!(quantifier, Quantifier::AtMost(_));
        let same_tuple = match tuples.paths.len() {
            1 => Predicate::Equal(0, 1),
            width => Predicate::And((0..width).map(|column| Predicate::Equal(column, width + column)).collect()),
        };
        Shape::Data(Box::new(DataRestriction {
            quantifier,
            paths: Arc::clone(&tuples.paths),
            test: self.test(&tuples.test),
            same_tuple: self.test(&Arc::new(same_tuple)),
            constant: only_value(&tuples.test).filter(|_| tuples.paths.len() == 1),
        }))
    }

    /// Notes that some rule reads values along `path`.
    pub fn follow(&mut self, path: &Path) {
        self.program.longest_path = self.program.longest_path.max(path.features.len() as u32);
        path.features.iter().for_each(|&feature| self.for_subroles(feature, |rules| rules.is_in_path = true));
    }

    /// There is a value along `path`, said without a path.
    pub fn defined(&mut self, path: &Path) -> ConceptId {
        let last = self.concepts.exists_data(Tuples::new([path.last.into()], Predicate::TRUE));
        path.features.iter().rev().fold(last, |rest, &feature| self.concepts.exists(feature, rest))
    }
}

fn only_value(test: &Predicate) -> Option<Value> {
    match test {
        Predicate::Is(_, value) => Some(value.clone()),
        Predicate::Or(parts) | Predicate::And(parts) if parts.len() == 1 => only_value(&parts[0]),
        Predicate::Linear(Linear { terms, relation: Relation::Equal, constant }) if terms.len() == 1 => {
            Some(Value::Number(constant / &terms[0].1))
        }
        _ => None,
    }
}
