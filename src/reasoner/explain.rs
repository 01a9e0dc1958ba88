//! Explanations: minimal sets of the user's axioms from which something follows.

use super::properties::having;
use super::{Error, Options, Quote, Rows, Task};
use crate::hash::TextSet;
use crate::kb::{Axiom, ConceptId, ConceptName, KnowledgeBase, Origin, Statement};
use crate::ontology::Kind;
use crate::run::{Span, Statistics};
use crate::services;

/// What to explain. An entity is given by its full name, by a prefixed name, or by a label or a last part of an IRI
/// that no other has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question<'a> {
    /// Why do the axioms contradict each other?
    Inconsistency,
    /// Why can this class have no element?
    Unsatisfiable(&'a str),
    /// Why is the first class included in the second?
    Subsumption(&'a str, &'a str),
    /// Why do the problem's conjectures follow?
    Conjectures,
    /// Why can this object or data property relate nothing?
    UnsatisfiableProperty(&'a str),
    /// Why do these two classes have the same elements?
    Equivalence(&'a str, &'a str),
}

/// The reasons for one consequence.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Explanation {
    /// Each is enough for the consequence, and no part of it is. There is none if the consequence does not follow.
    pub justifications: Vec<Vec<Quote>>,
    /// The same sets, each in the order of the argument and not in that of the input.
    pub arguments: Vec<Vec<Quote>>,
    /// What kept the search from being exact, if anything did. Then there may be smaller justifications, or more.
    pub doubt: Option<Error>,
}

/// An unsatisfiable class.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Defect {
    /// Its full name.
    pub class: String,
    /// The classes that a proper part of its first justification already makes unsatisfiable. None for a root cause.
    pub causes: Vec<String>,
    /// Why it is unsatisfiable.
    pub explanation: Explanation,
}

impl Task<'_, '_> {
    /// Up to `most` justifications.
    pub fn explain(
        self,
        question: Question<'_>,
        most: usize,
        statistics: &mut Statistics,
    ) -> Result<Explanation, Error> {
        let (mut kb, options) = (with_all_names(self.problem.ontology("explanation")?), self.without_evidence());
        let class = |name| self.problem.class(name).map(|class| kb.classes[class.index()]);
        let goal = match question {
            Question::Inconsistency => inclusion(ConceptId::TOP, ConceptId::BOTTOM),
            Question::Unsatisfiable(name) => inclusion(class(name)?, ConceptId::BOTTOM),
            Question::Subsumption(sub, sup) => inclusion(class(sub)?, class(sup)?),
            Question::Equivalence(one, other) => goal(Axiom::Equivalence([class(one)?, class(other)?].into())),
            Question::UnsatisfiableProperty(word) => {
                let kinds = [Kind::ObjectProperty, Kind::DataProperty];
                let name = self.problem.full_name(word, &kinds)?;
                let subjects = kinds.into_iter().find_map(|kind| having(&mut kb.kb, &name, kind, ConceptId::TOP));
                inclusion(subjects.ok_or_else(|| Error::input(format!("`{word}` is built in")))?, ConceptId::BOTTOM)
            }
            Question::Conjectures => kb.kb.conjectures.clone(),
        };
        let explainer = Explainer::new(Task { options: &options, ..self }, &kb.kb);
        let (found, doubt) = explainer.justify(&goal, most, statistics)?;
        if found.is_empty() || question == Question::Conjectures {
            self.problem.vouch(found.is_empty())?;
        }
        Ok(explainer.explanation(&goal, &found, doubt))
    }

    /// The unsatisfiable classes among `classes`, root causes first, those with up to `most` justifications.
    pub fn diagnose(self, classes: &[&str], most: usize, statistics: &mut Statistics) -> Result<Vec<Defect>, Error> {
        let (kb, options) = (with_all_names(self.problem.ontology("explanation")?), self.without_evidence());
        let explainer = Explainer::new(Task { options: &options, ..self }, &kb.kb);
        let emptiness = |class: ConceptName| inclusion(kb.classes[class.index()], ConceptId::BOTTOM);
        let mut defects = Vec::new();
        for &name in classes {
            let class = self.problem.class(name)?;
            let (found, doubt) = explainer.justify(&emptiness(class), 1, statistics)?;
            let Some(first) = found.first() else { continue };
            let causes = explainer.causes(class, first, statistics)?;
            let explanation = explainer.explanation(&emptiness(class), &found, doubt);
            defects.push(Defect { class: kb.kb.vocabulary.concepts.text(class).to_owned(), causes, explanation });
        }
        break_circles(&mut defects);
        defects.sort_by_key(|defect| !defect.causes.is_empty());
        for root in defects.iter_mut().filter(|defect| defect.causes.is_empty() && most > 1) {
            // A limit that is reached here leaves each root the justification that it has.
            let goal = emptiness(self.problem.class(&root.class)?);
            match explainer.justify(&goal, most, statistics) {
                Ok((found, doubt)) => root.explanation = explainer.explanation(&goal, &found, doubt),
                Err(error) => root.explanation.doubt = Some(error),
            }
        }
        Ok(defects)
    }

    fn without_evidence(self) -> Options {
        Options { wanted: Default::default(), threads: Some(1), ..self.options.clone() }
    }
}

/// Classes can be each other's causes, by different justifications. Then the first of them counts as a root.
fn break_circles(defects: &mut [Defect]) {
    let mut open: TextSet<_> = defects.iter().map(|defect| defect.class.clone()).collect();
    while let Some(first) = defects.iter().position(|defect| open.contains(&defect.class)) {
        let before = open.len();
        for Defect { class, causes, .. } in &*defects {
            if causes.is_empty() || causes.iter().any(|cause| !open.contains(cause)) {
                open.swap_remove(class);
            }
        }
        if open.len() == before {
            defects[first].causes.clear();
        }
    }
}

/// A knowledge base in which each class has a concept, also one that is only declared.
struct Named {
    kb: KnowledgeBase,
    classes: Vec<ConceptId>,
}

fn with_all_names(kb: &KnowledgeBase) -> Named {
    let mut kb = kb.clone();
    Named { classes: kb.vocabulary.concepts.iter().map(|name| kb.concepts.name(name)).collect(), kb }
}

fn inclusion(sub: ConceptId, sup: ConceptId) -> Vec<Statement> {
    goal(Axiom::Inclusion(sub, sup))
}

fn goal(axiom: Axiom) -> Vec<Statement> {
    vec![Statement { name: "goal".into(), axiom, span: Span::default(), origin: Origin::Input }]
}

/// The service, with the engines that it asks.
struct Explainer<'a> {
    task: Task<'a, 'a>,
    kb: &'a KnowledgeBase,
    service: services::Explainer<'a>,
}

impl<'a> Explainer<'a> {
    fn new(task: Task<'a, 'a>, kb: &'a KnowledgeBase) -> Self {
        Self { task, kb, service: services::Explainer::new(kb, task.budget) }
    }

    fn justify(
        &self,
        goal: &[Statement],
        most: usize,
        statistics: &mut Statistics,
    ) -> Result<(Vec<Vec<usize>>, Option<Error>), Error> {
        self.service.justify(goal, most, |extract, budget| {
            statistics.count("explain.tests", 1);
            Ok(Task { budget, ..self.task }.decide_cases(extract, statistics)?.iter().all(|finding| !finding.has_model))
        })
    }

    /// The other classes that stay unsatisfiable when one of the axioms is taken away.
    fn causes(&self, class: ConceptName, axioms: &[usize], statistics: &mut Statistics) -> Result<Vec<String>, Error> {
        let mut causes = Vec::new();
        for index in 0..axioms.len() {
            let rest = self.service.extract(&[&axioms[..index], &axioms[index + 1..]].concat(), &[]);
            let Ok((_, Some(table))) = self.task.table(Rows::Classes, &rest, statistics) else { continue };
            let names = &rest.vocabulary.concepts;
            causes.extend(names.iter().filter(|&c| table.is_unsatisfiable(c)).map(|c| names.text(c).to_owned()));
        }
        self.task.budget.check()?;
        causes.retain(|cause| cause != self.kb.vocabulary.concepts.text(class));
        causes.sort_unstable();
        causes.dedup();
        Ok(causes)
    }

    fn explanation(&self, goal: &[Statement], found: &[Vec<usize>], doubt: Option<Error>) -> Explanation {
        let quotes = |axioms: &Vec<usize>| {
            let statements = axioms.iter().map(|&index| &self.kb.statements[index]);
            statements.filter(|it| it.origin != Origin::BuiltIn).map(|it| self.task.problem.quote(it)).collect()
        };
        let arguments = found.iter().map(|axioms| quotes(&services::argument(self.kb, goal, axioms))).collect();
        Explanation { justifications: found.iter().map(quotes).collect(), arguments, doubt }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_defect_leads_to_a_root() {
        let defect = |(class, cause): (&str, &str)| Defect {
            class: class.into(),
            causes: vec![cause.into()],
            explanation: Explanation::default(),
        };
        let mut defects = [("A", "B"), ("B", "A"), ("C", "B"), ("D", "not asked about")].map(defect);
        break_circles(&mut defects);
        assert_eq!(defects.map(|defect| defect.causes.len()), [0, 1, 1, 1]);
    }
}
