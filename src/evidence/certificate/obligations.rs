//! The conjectures of a knowledge base, as parts that are each proved by one refutation.

use crate::hash::{Map, Set};
use crate::kb::{Abbreviations, Axiom, Individual, KnowledgeBase, Statement, Translator, Untranslatable};
use crate::logic::{Formula, Sort, Term};

/// The conjunction of `axioms`, with the anonymous individuals as existential variables.
pub(crate) struct Obligation<'a> {
    /// The conjectures that this comes from.
    pub statements: Vec<&'a Statement>,
    pub axioms: Vec<Axiom>,
    pub anonymous: Vec<Individual>,
}

/// Obligations whose conjunction is equivalent to that of the conjectures. Those without variables come first.
pub(crate) fn obligations(kb: &KnowledgeBase) -> Vec<Obligation<'_>> {
    let is_anonymous = |&individual: &Individual| kb.vocabulary.individuals.is_auxiliary(individual);
    let variables = |statement: &Statement| statement.axiom.individuals().filter(is_anonymous).collect::<Vec<_>>();
    let (mut obligations, mut about) = (Vec::new(), Map::<_, Vec<_>>::default());
    for (index, statement) in kb.conjectures.iter().enumerate() {
        let variables = variables(statement);
        if variables.is_empty() {
            let alone = |axiom| Obligation { statements: vec![statement], axioms: vec![axiom], anonymous: Vec::new() };
            obligations.extend(conjuncts(&statement.axiom).into_iter().map(alone));
        }
        variables.into_iter().for_each(|variable| about.entry(variable).or_default().push(index));
    }
    let mut taken = Set::default();
    for mut open in kb.conjectures.iter().map(variables) {
        let mut query = Obligation { statements: Vec::new(), axioms: Vec::new(), anonymous: Vec::new() };
        while let Some(variable) = open.pop() {
            let Some(indexes) = about.remove(&variable) else { continue };
            query.anonymous.push(variable);
            for statement in indexes.into_iter().filter(|&index| taken.insert(index)).map(|it| &kb.conjectures[it]) {
                query.statements.push(statement);
                query.axioms.push(statement.axiom.clone());
                open.extend(variables(statement));
            }
        }
        obligations.extend((!query.axioms.is_empty()).then_some(query));
    }
    obligations
}

fn conjuncts(axiom: &Axiom) -> Vec<Axiom> {
    let pairs = |count: usize| (0..count).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
    match axiom {
        Axiom::Equivalence(all) => {
            (0..all.len()).map(|at| Axiom::Inclusion(all[at], all[(at + 1) % all.len()])).collect()
        }
        Axiom::Disjoint(all) => pairs(all.len()).map(|(one, other)| Axiom::Inclusion(all[one], !all[other])).collect(),
        Axiom::Distinct(all) => {
            pairs(all.len()).map(|(one, other)| Axiom::Distinct([all[one], all[other]].into())).collect()
        }
        _ => vec![axiom.clone()],
    }
}

impl Obligation<'_> {
    /// The translator has to abbreviate all complex concepts, which leaves assertions without variables of their own.
    pub fn formula(&self, translator: &mut Translator<'_, impl Abbreviations>) -> Result<Formula, Untranslatable> {
        let parts: Result<Vec<_>, _> = self.axioms.iter().map(|axiom| translator.goal(axiom)).collect();
        let mut parts = parts?;
        let conjunction = if parts.len() == 1 { parts.remove(0) } else { Formula::And(parts) };
        let variables: Vec<_> =
            (0..self.anonymous.len() as u32).map(|it| Term::variable(it, Sort::INDIVIDUAL)).collect();
        let images =
            self.anonymous.iter().map(|&it| translator.individual(it)).zip(variables.iter().copied()).collect();
        Ok(Formula::exists(variables, conjunction.replaced(translator.terms, &images)))
    }
}
