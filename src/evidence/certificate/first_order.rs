//! Certificates for first-order input: the part of the clausification that a proof rests on, and then the proof.

use std::collections::BTreeSet;

use super::lines::{Body, Certificate, Lines, Source, ambiguous, initial_clauses};
use crate::clausify::fo::{Clausification, Reason, Record};
use crate::hash::Map;
use crate::logic::{Formula, Proof, Theory};

impl Certificate {
    /// `proof` refutes the clauses of `theory`.
    pub fn of_theory(theory: &Theory, clausification: Clausification, proof: &Proof) -> Self {
        let record = &clausification.record;
        let ambiguous = ambiguous(theory.formulas.iter().map(|formula| &*formula.name));
        let mut writer = Writer { theory, record, ambiguous, lines: Lines::default(), written: Map::default() };
        for line in ancestors(record, initial_clauses(proof).map(|index| clausification.lines[index]).collect()) {
            let written = writer.line(line);
            writer.written.insert(line, written);
        }
        let initial = |index: usize| writer.written[&clausification.lines[index]];
        Self { is_of_formulas: true, ..writer.lines.refute(proof, clausification.terms, initial) }
    }
}

fn ancestors(record: &Record, mut open: Vec<u32>) -> BTreeSet<u32> {
    let mut found = BTreeSet::new();
    while let Some(line) = open.pop() {
        match record.reason(line) {
            _ if !found.insert(line) => {}
            Reason::Input | Reason::Definition(_) => {}
            Reason::Negation(parents) => open.extend(parents),
            Reason::Skolemisation(parent, _) => open.push(*parent),
            Reason::Consequence(_, parents) => open.extend(parents),
        }
    }
    found
}

struct Writer<'a> {
    theory: &'a Theory,
    record: &'a Record,
    ambiguous: Vec<bool>,
    lines: Lines,
    /// From the lines of the record to those of the certificate.
    written: Map<u32, usize>,
}

impl Writer<'_> {
    fn line(&mut self, line: u32) -> usize {
        let written = |parents: &[u32]| parents.iter().map(|parent| self.written[parent]).collect::<Vec<_>>();
        let given = |&line: &u32| self.theory.formulas[line as usize].formula.clone();
        let formula = || self.record.formula(line).expect("a line that is neither given nor a clause");
        match self.record.reason(line) {
            Reason::Input => {
                let input = &self.theory.formulas[line as usize];
                let position = self.ambiguous[line as usize].then_some(line as usize);
                let source = Source::Input { role: input.role, name: input.name.clone(), span: input.span, position };
                self.lines.add(given(&line), source)
            }
            Reason::Negation(conjectures) => {
                let (claim, mut parents) =
                    (Formula::And(conjectures.iter().map(given).collect()), written(conjectures));
                // Other verifiers take only one conjecture as the parent of a negation.
                if parents.len() > 1 {
                    parents = vec![self.lines.add(Body::Formula(claim.clone()), Source::Conjunction(parents))];
                }
                self.lines.add(Body::Formula(Formula::Not(Box::new(claim))), Source::Negation(parents))
            }
            &Reason::Definition(symbol) => self.lines.add(formula(), Source::Definition(symbol)),
            Reason::Skolemisation(parent, _) if self.is_prenex(self.written[parent]) => self.written[parent],
            Reason::Skolemisation(parent, witnesses) => self
                .lines
                .add(Body::Formula(formula()), Source::Skolemisation(self.written[parent], witnesses.to_vec())),
            Reason::Consequence(rule, parents) => match self.record.clause(line) {
                Some(literals) => self.lines.add_clause(literals, rule, written(parents)),
                None => self.lines.add(Body::Formula(formula()), Source::Consequence(rule, written(parents))),
            },
        }
    }

    fn is_prenex(&self, line: usize) -> bool {
        let Body::Formula(formula) = &self.lines.0[line].body else { return true };
        let mut is_prenex = true;
        formula
            .matrix()
            .for_each_part(&mut |part| is_prenex &= !matches!(part, Formula::ForAll(..) | Formula::Exists(..)));
        is_prenex
    }
}
