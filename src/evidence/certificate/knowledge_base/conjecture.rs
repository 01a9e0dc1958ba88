//! From a conjecture to the statements that deny it.
//!
//! Their fresh names all get a meaning: a witness is a Skolem constant of the negated conjecture, a marker is defined
//! as a set of one element, and a fresh concrete role as a set of one pair.

use super::super::lines::Source;
use super::super::obligations::{Obligation, obligations};
use super::names::SPELT_OUT;
use super::writer::{Result, Writer, X};
use crate::hash::Set;
use crate::kb::{Axiom, Concept, ConceptId, Individual, Origin, Untranslatable};
use crate::logic::{Formula, FormulaRole, Meaning, Sort, Term};

impl Writer<'_> {
    /// Derives the statements that deny case number `case` of the conjectures.
    pub fn negated_conjecture(&mut self, case: usize) -> Result<()> {
        let statements = self.kb.statements.iter().enumerate();
        let denial: Vec<_> =
            statements.filter(|(_, statement)| statement.origin == Origin::NegatedConjecture).collect();
        let axioms: Vec<_> = denial.iter().map(|(_, statement)| &statement.axiom).collect();
        let (first, obligations) = (denial[0].1, obligations(self.kb));
        let is_denied = |(position, obligation): &(usize, &Obligation<'_>)| match obligation.anonymous[..] {
            [] => *position == case,
            _ => obligation.statements.iter().any(|it| it.span == first.span && it.name == first.name),
        };
        let (position, obligation) = obligations.iter().enumerate().find(is_denied).ok_or(Untranslatable::TooLarge)?;

        self.translator.abbreviations.depth = 0;
        let claim = obligation.formula(&mut self.translator)?;
        let denials = axioms.iter().map(|axiom| self.translator.axiom(axiom)).collect::<Result<Vec<_>>>()?;
        self.translator.abbreviations.depth = SPELT_OUT;

        let (role, name, span) = (FormulaRole::Conjecture, first.name.clone(), first.span);
        let conjecture = self.add(claim.clone(), Source::Input { role, name, span, position: Some(position) })?;
        let mut negation = self.add(Formula::Not(Box::new(claim.clone())), Source::Negation(vec![conjecture]))?;
        let mut counterexample = Vec::new();
        if let Formula::ForAll(variables, matrix) = claim {
            counterexample = self.counterexample(&variables, &axioms);
            let witnesses = variables.into_iter().zip(counterexample.iter().copied()).collect();
            negation = self.skolemise(negation, Vec::new(), Formula::Not(matrix), witnesses)?;
        }
        let mut parents = vec![negation];
        parents.extend(self.markers(&axioms, &counterexample)?);
        parents.extend(self.fresh_role(&axioms, &counterexample)?);
        parents.extend(self.unfoldings(obligation, &axioms)?);
        for ((index, _), formula) in denial.into_iter().zip(denials) {
            let line = self.add(formula, Source::Consequence("deny", parents.clone()))?;
            self.statements.insert(index, line);
        }
        Ok(())
    }

    /// A constant for each variable: first the witnesses of `denial`, and then new ones.
    fn counterexample(&mut self, variables: &[Term], denial: &[&Axiom]) -> Vec<Term> {
        let mut witnesses: Vec<Individual> = denial.iter().flat_map(|axiom| axiom.individuals()).collect();
        witnesses.sort_unstable();
        witnesses.dedup();
        let terms = &mut *self.translator.terms;
        let constant = |(position, &variable): (usize, &Term)| match witnesses.get(position) {
            Some(&witness) => self.glossary.individual(witness),
            None => {
                let sort = terms.sort(variable);
                let symbol = terms.signature.fresh("sk", &[], sort, Meaning::Skolem);
                terms.apply(symbol, &[])
            }
        };
        variables.iter().enumerate().map(constant).collect()
    }

    /// A marker holds of the individual that it is asserted of, or else of the last element of the counterexample.
    fn markers(&mut self, denial: &[&Axiom], counterexample: &[Term]) -> Result<Vec<usize>> {
        let (concepts, names) = (&self.kb.concepts, &self.kb.vocabulary.concepts);
        let as_marker = |concept: &Concept| match *concept {
            Concept::Name(name) | Concept::NotName(name) if names.is_auxiliary(name) => Some(name),
            _ => None,
        };
        let asserted = denial.iter().filter_map(|axiom| match **axiom {
            Axiom::Member(individual, concept) if matches!(concepts[concept], Concept::Name(_)) => {
                Some((as_marker(&concepts[concept])?, self.glossary.individual(individual)))
            }
            _ => None,
        });
        let mentioned = concepts.within(denial.iter().flat_map(|axiom| axiom.concepts())).filter_map(as_marker);
        let mut lines = Vec::new();
        for (marker, element) in asserted.chain(mentioned.filter_map(|it| Some((it, *counterexample.last()?)))) {
            let predicate = self.glossary.name(marker);
            if !self.introductions.contains_key(&predicate) {
                lines.push(self.define(predicate, vec![X], Formula::Equal(X, element))?);
            }
        }
        Ok(lines)
    }

    fn fresh_role(&mut self, denial: &[&Axiom], counterexample: &[Term]) -> Result<Option<usize>> {
        let (&[&Axiom::FunctionalData(role), ..], &[subject, value]) = (denial, counterexample) else {
            return Ok(None);
        };
        let predicate = self.glossary.data_role(role);
        let y = Term::variable(1, self.glossary.range(predicate));
        debug_assert_ne!(self.glossary.range(predicate), Sort::INDIVIDUAL);
        let pair = Formula::And(vec![Formula::Equal(X, subject), Formula::Equal(y, value)]);
        self.define(predicate, vec![X, y], pair).map(Some)
    }

    /// The definitions of the concepts that `denial` has built around those of the conjecture.
    fn unfoldings(&mut self, obligation: &Obligation<'_>, denial: &[&Axiom]) -> Result<Vec<usize>> {
        let given: Vec<ConceptId> = obligation.axioms.iter().flat_map(Axiom::concepts).collect();
        let mut seen: Set<_> = given.iter().flat_map(|&concept| [concept, !concept]).collect();
        let mut lines = Vec::new();
        // Rolling up a query flattens its conjunctions.
        for concept in given.into_iter().filter(|_| !obligation.anonymous.is_empty()) {
            lines.extend(self.abbreviation(concept)?);
            seen.extend(self.kb.concepts[concept].parts().iter().flat_map(|&part| [part, !part]));
        }
        let mut open: Vec<_> = denial.iter().flat_map(|axiom| axiom.concepts()).collect();
        while let Some(concept) = open.pop() {
            if seen.insert(concept) {
                lines.extend(self.abbreviation(concept)?);
                open.extend(self.kb.concepts[concept].parts());
            }
        }
        Ok(lines)
    }
}
