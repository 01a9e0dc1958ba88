//! Classification and realization, each in one saturation.
//!
//! The axioms are saturated first. Then each class in turn is supposed of one *witness* constant, and the search goes
//! on. What it derives about all elements stays for the later classes, and a subclass starts from all that its parent
//! gave the witness. A concept that the witness gets with no choice
//! is a superclass, and one that no closure produces for it is none. On Horn input that settles all of them. The rest
//! are denied, many at once: a model then rules them out, and a refutation of a single one shows that it holds.
//! Individuals are treated likewise, with no witness.

use super::decide::{Purpose, translate_for};
use super::guidance::Survey;
use super::prover::{Concepts, Prover};
use super::request::Request;
use super::schedule::plan_for_questions;
use crate::clausify::dl::{Body, NormalForm, Sense, Unary};
use crate::hash::Set;
use crate::kb::{ConceptName, Individual, KnowledgeBase, Subsumptions};
use crate::logic::{Literal, Symbol, Term};
use crate::run::{Statistics, Verdict};

/// The classes above each class. Fails with `Unsatisfiable` if `kb` is.
pub(crate) fn classify(
    kb: &KnowledgeBase,
    request: &Request<'_>,
    statistics: &mut Statistics,
) -> Result<Subsumptions, Verdict> {
    inquire(kb, request, statistics, |inquiry, table| {
        let facts = inquiry.facts_of_any_witness();
        let base = facts.len();
        table.set_universal(inquiry.classes_with(facts, 0)?.ok_or(Verdict::Unsatisfiable)?);
        let mut supposed = base;
        for (class, depth) in told_forest(kb, inquiry.form) {
            if supposed < base + depth {
                table.set_unsatisfiable(class);
                continue;
            }
            if supposed > base + depth {
                inquiry.prover.forget(inquiry.witness, base + depth)?;
            }
            let fact = inquiry.literal(true, inquiry.form.glossary.name(class), &[inquiry.witness]);
            supposed = base + depth;
            if let Some(superclasses) = inquiry.classes_with(vec![fact], supposed)? {
                table.set_superclasses(class, superclasses);
                supposed += 1;
            } else {
                table.set_unsatisfiable(class);
                inquiry.prover.forget(inquiry.witness, supposed)?;
            }
        }
        Ok(())
    })
}

/// The classes of each individual. Fails with `Unsatisfiable` if `kb` is.
pub(crate) fn realize(
    kb: &KnowledgeBase,
    request: &Request<'_>,
    statistics: &mut Statistics,
) -> Result<Subsumptions, Verdict> {
    inquire(kb, request, statistics, |inquiry, table| {
        let constants: Vec<_> =
            kb.vocabulary.individuals.iter().map(|who| inquiry.form.glossary.individual(who)).collect();
        let rows = inquiry.classes_of(&constants, 0)?;
        kb.vocabulary.individuals.iter().zip(rows).for_each(|(who, classes)| table.set_classes(who, classes));
        Ok(())
    })
}

/// The classes in preorder, each below one class that a rule puts above it, and with its depth.
fn told_forest(kb: &KnowledgeBase, form: &NormalForm) -> Vec<(ConceptName, usize)> {
    let names = &kb.vocabulary.concepts;
    let class = |unary: Unary| match form.glossary.sense(unary.predicate) {
        Sense::Name(class) if !names.is_auxiliary(class) => Some(class),
        _ => None,
    };
    let (mut subclasses, mut parents) = (vec![Vec::new(); names.len()], vec![0usize; names.len()]);
    for rule in &form.rules {
        if let Body::Everywhere { disjuncts, restriction: None } = &rule.body
            && let [one, other] = disjuncts[..]
            && one.positive != other.positive
            && let [Some(sub), Some(sup)] = if one.positive { [other, one] } else { [one, other] }.map(class)
        {
            subclasses[sup.index()].push(sub);
            parents[sub.index()] += 1;
        }
    }
    // A class goes below the last of its parents, which tends to be the deepest. One on a cycle becomes a root.
    let roots: Vec<_> = names.visible().filter(|class| parents[class.index()] == 0).chain(names.visible()).collect();
    let (mut forest, mut is_placed) = (Vec::new(), vec![false; names.len()]);
    for root in roots {
        let mut open = vec![(root, 0)];
        while let Some((class, depth)) = open.pop() {
            if std::mem::replace(&mut is_placed[class.index()], true) {
                continue;
            }
            forest.push((class, depth));
            for &sub in &subclasses[class.index()] {
                parents[sub.index()] -= 1;
                open.extend((parents[sub.index()] == 0).then_some((sub, depth + 1)));
            }
        }
    }
    forest
}

/// Saturates the axioms, and lets `fill` put its questions.
fn inquire(
    kb: &KnowledgeBase,
    request: &Request<'_>,
    statistics: &mut Statistics,
    fill: impl FnOnce(&mut Inquiry<'_, '_>, &mut Subsumptions) -> Result<(), Verdict>,
) -> Result<Subsumptions, Verdict> {
    let (mut form, closures, _) = statistics.phase("clausify", |_| translate_for(Purpose::Hierarchy, kb, request))?;
    let witness = form.glossary.witness();
    let survey = Survey::of_knowledge_base(&form, &closures);
    let mut prover = Prover::new(&survey, &plan_for_questions(request.strategy), request, 0);
    prover.expect_questions(witness);
    (0..closures.clauses.len()).for_each(|index| prover.load(&survey, index));
    let mut inquiry = Inquiry { kb, form: &form, witness, prover, denials: 0 };
    let mut table = Subsumptions::new(&kb.vocabulary);
    let result = statistics.phase("saturate", |_| match inquiry.prover.suppose([])? {
        true => fill(&mut inquiry, &mut table),
        false => Err(Verdict::Unsatisfiable),
    });
    inquiry.prover.report(statistics);
    statistics.count("denials", inquiry.denials);
    result.map(|()| table)
}

struct Inquiry<'a, 'b> {
    kb: &'a KnowledgeBase,
    form: &'a NormalForm,
    witness: Term,
    prover: Prover<'b>,
    denials: u64,
}

/// That the individual with this index may be in a class.
type Doubt = (usize, Symbol);

impl Inquiry<'_, '_> {
    fn literal(&mut self, positive: bool, predicate: Symbol, arguments: &[Term]) -> Literal {
        Literal::atom(positive, self.prover.state.terms.apply(predicate, arguments))
    }

    fn facts_of_any_witness(&mut self) -> Vec<Literal> {
        let (form, witness) = (self.form, self.witness);
        let mut facts = Vec::from_iter(form.glossary.thing.map(|thing| self.literal(true, thing, &[witness])));
        // A universal role is walked along edges, so the witness needs one to the individuals.
        for &role in form.universal_roles.iter().filter(|_| self.kb.vocabulary.individuals.len() > 0) {
            facts.push(self.literal(true, role, &[form.glossary.individual(Individual(0)), witness]));
        }
        facts
    }

    /// The classes of the witness if `facts` are supposed after `earlier` ones. `None` if there is no model.
    fn classes_with(&mut self, facts: Vec<Literal>, earlier: usize) -> Result<Option<Vec<ConceptName>>, Verdict> {
        let given = earlier + facts.len();
        Ok(if self.prover.suppose(facts)? { self.classes_of(&[self.witness], given)?.pop() } else { None })
    }

    fn class_of(&self, concept: Symbol) -> Option<ConceptName> {
        match self.form.glossary.sense(concept) {
            Sense::Name(class) if !self.kb.vocabulary.concepts.is_auxiliary(class) => Some(class),
            _ => None,
        }
    }

    /// The classes of each of the `individuals`, under the first `given` suppositions, which have just had a model.
    fn classes_of(&mut self, individuals: &[Term], given: usize) -> Result<Vec<Vec<ConceptName>>, Verdict> {
        let (mut rows, mut doubts) = (Vec::new(), Vec::new());
        for (index, &individual) in individuals.iter().enumerate() {
            let Concepts { certain, possible } = self.prover.concepts_of(individual, given);
            let all = || self.kb.vocabulary.concepts.visible().map(|class| self.form.glossary.name(class)).collect();
            let possible = possible.unwrap_or_else(all).into_iter();
            doubts.extend(possible.filter(|&it| self.class_of(it).is_some()).map(|concept| (index, concept)));
            rows.push(certain.into_iter().filter_map(|concept| self.class_of(concept)).collect::<Vec<_>>());
        }
        // The number denied at once halves after a refutation, and doubles after a model.
        let mut batch = doubts.len();
        while !doubts.is_empty() {
            let rest = doubts.len().saturating_sub(batch);
            let deny = |&(index, concept): &Doubt| self.literal(false, concept, &[individuals[index]]);
            let denials: Vec<_> = doubts[rest..].iter().map(deny).collect();
            self.denials += 1;
            if self.prover.suppose(denials)? {
                doubts.truncate(rest);
                self.narrow(&mut doubts, &mut rows, individuals, given);
                batch = batch.saturating_mul(2);
            } else if let [(index, concept)] = doubts[rest..] {
                rows[index].extend(self.class_of(concept));
                doubts.pop();
            } else {
                batch = (doubts.len() - rest) / 2;
            }
            self.prover.withdraw(given);
        }
        Ok(rows)
    }

    /// Settles the doubts on which the model just found has a say.
    fn narrow(&mut self, doubts: &mut Vec<Doubt>, rows: &mut [Vec<ConceptName>], individuals: &[Term], given: usize) {
        let mut settled = Set::default();
        for of_one in doubts.chunk_by(|one, other| one.0 == other.0) {
            let index = of_one[0].0;
            let Concepts { certain, possible } = self.prover.concepts_of(individuals[index], given);
            for &(_, concept) in of_one {
                if certain.binary_search(&concept).is_ok() {
                    rows[index].extend(self.class_of(concept));
                } else if possible.as_ref().is_none_or(|possible| possible.binary_search(&concept).is_ok()) {
                    continue;
                }
                settled.insert((index, concept));
            }
        }
        doubts.retain(|doubt| !settled.contains(doubt));
    }
}
