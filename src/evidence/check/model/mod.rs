//! The model checker: reads a finite interpretation, and evaluates the problem in it.

mod semantics;
#[cfg(test)]
mod tests;

use semantics::Semantics;

use crate::concrete::Domains;
use crate::evidence::certificate::{MalformedModel, read_model};
use crate::kb::rule::{Atom, Rule};
use crate::kb::{Axiom, Individual, Interpretation, KnowledgeBase, Statement};
use crate::run::{Budget, Stop};

/// Why a text was not accepted as a model.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ModelError {
    #[error(transparent)]
    Malformed(#[from] MalformedModel),
    #[error("the individual {0:?} names {1} elements of the model, and has to name one")]
    Denotation(String, usize),
    #[error("{0} is false in the model")]
    FalseAxiom(String),
    #[error("the conjecture is true in the model, so it is no counter-model")]
    TrueConjecture,
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// Checks that the statements are true in the model, and that the conjectures, if any, are not all true. Returns a summary.
pub(crate) fn check_model(
    kb: &KnowledgeBase,
    domains: &Domains,
    text: &str,
    budget: &Budget,
) -> Result<String, ModelError> {
    let model = read_model(text, &kb.vocabulary, domains)?;
    check_denotations(kb, &model)?;
    let mut semantics = Semantics::new(&model, kb, domains, budget);
    for (number, statement) in (1..).zip(&kb.statements) {
        if !semantics.is_true(&statement.axiom)? {
            return Err(ModelError::FalseAxiom(describe(statement, number)));
        }
    }
    let summary = format!("every axiom is true in the model of size {}", model.elements.len());
    if kb.conjectures.is_empty() {
        return Ok(summary);
    }
    let in_nominals = kb.conjectures.iter().flat_map(|conjecture| kb.anonymous_nominals(&conjecture.axiom)).collect();
    let mut matcher = Matcher { kb, semantics, in_nominals, bound: Vec::new() };
    match matcher.all_hold(kb.conjectures.iter().map(|conjecture| &conjecture.axiom).collect())? {
        true => Err(ModelError::TrueConjecture),
        false => Ok(summary + ", and the conjecture is false"),
    }
}

fn describe(statement: &Statement, number: usize) -> String {
    if statement.name.is_empty() { format!("axiom number {number}") } else { format!("the axiom {:?}", statement.name) }
}

fn check_denotations(kb: &KnowledgeBase, model: &Interpretation) -> Result<(), ModelError> {
    let names = &kb.vocabulary.individuals;
    let mut counts = vec![0; names.len()];
    model.elements.iter().flat_map(|element| &element.names).for_each(|name| counts[name.index()] += 1);
    let wrong = names.iter().find(|name| counts[name.index()] != 1);
    wrong.map_or(Ok(()), |name| Err(ModelError::Denotation(names.text(name).into(), counts[name.index()])))
}

/// In a conjecture, an anonymous individual is an existential variable. This tries all its values.
struct Matcher<'a> {
    kb: &'a KnowledgeBase,
    semantics: Semantics<'a>,
    in_nominals: Vec<Individual>,
    bound: Vec<Individual>,
}

impl Matcher<'_> {
    fn variables(&self, axiom: &Axiom) -> impl Iterator<Item = Individual> {
        self.kb.anonymous_in(axiom).filter(|name| !self.bound.contains(name))
    }

    fn all_hold(&mut self, axioms: Vec<&Axiom>) -> Result<bool, Stop> {
        let (mut open, ground): (Vec<_>, Vec<_>) =
            axioms.into_iter().partition(|axiom| self.variables(axiom).next().is_some());
        // A rule may seem false for a value that the problem does not name, of which it says nothing.
        let has_values = |rule: &Rule| rule.atoms().flat_map(Atom::variables).any(|(_, is_value)| is_value);
        for axiom in ground.into_iter().filter(|axiom| !matches!(axiom, Axiom::Rule(rule) if has_values(rule))) {
            if !self.semantics.is_true(axiom)? {
                return Ok(false);
            }
        }
        while let Some(variable) = open.first().and_then(|axiom| self.variables(axiom).next()) {
            let linked = self.take_linked(variable, &mut open);
            if !self.has_value(variable, &linked)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The axioms that open variables link to `variable`. The rest do not depend on its value.
    fn take_linked<'k>(&self, variable: Individual, open: &mut Vec<&'k Axiom>) -> Vec<&'k Axiom> {
        let (mut pending, mut linked) = (vec![variable], Vec::new());
        while let Some(variable) = pending.pop() {
            for axiom in open.extract_if(.., |axiom| self.variables(axiom).any(|other| other == variable)) {
                pending.extend(self.variables(axiom));
                linked.push(axiom);
            }
        }
        linked
    }

    fn has_value(&mut self, variable: Individual, axioms: &[&Axiom]) -> Result<bool, Stop> {
        self.bound.push(variable);
        let mut found = false;
        for element in 0..self.semantics.size {
            self.semantics.assign(variable, element, self.in_nominals.contains(&variable));
            found = self.all_hold(axioms.to_vec())?;
            if found {
                break;
            }
        }
        self.bound.pop();
        Ok(found)
    }
}
