//! Each kind of axiom, as rules.

use super::chains::Chains;
use super::structural::Transformation;
use super::{Body, Edge, Glossary, NormalForm, Source, layers};
use crate::concrete::{Predicate, Value};
use crate::kb::{Axiom, Concept, ConceptId, DataRole, Individual, KnowledgeBase, Role, Tuples};
use crate::run::{Budget, Verdict};

/// The normal form of `kb`, or what keeps it from having one.
///
/// `layered` allows predicates for each modal depth, which keeps satisfiability but not the subsumptions.
pub(crate) fn normalise(kb: &KnowledgeBase, layered: bool, budget: &Budget) -> Result<NormalForm, Verdict> {
    if let Some(construct) = unsupported(kb) {
        return Err(Verdict::Inappropriate(construct.to_owned()));
    }
    let glossary = Glossary::new(kb).ok_or_else(|| Verdict::GaveUp("there are too many sorts".to_owned()))?;
    let chains = Chains::new(kb);
    if !chains.are_regular() {
        return Err(Verdict::Inappropriate("an irregular role chain".to_owned()));
    }
    let mut transformation = Transformation::new(glossary, &chains, layered && layers::applies(kb));
    for (index, axiom) in kb.axioms().enumerate() {
        budget.check()?;
        Translation { to: &mut transformation, chains: &chains, source: Source::Statement(index as u32) }.axiom(axiom);
    }
    Ok(transformation.finish(budget)?)
}

/// The first construct of `kb` that the closure types cannot hold.
fn unsupported(kb: &KnowledgeBase) -> Option<&'static str> {
    let mut open = Vec::new();
    for axiom in kb.axioms() {
        match axiom {
            Axiom::Inclusion(sub, sup) => open.extend([*sub, *sup]),
            Axiom::Equivalence(concepts) | Axiom::Disjoint(concepts) => open.extend_from_slice(concepts),
            Axiom::Member(_, concept) => open.push(*concept),
            Axiom::Universal(_) => return Some("the universal role"),
            Axiom::Key(..) | Axiom::HasKey(_) => return Some("a key"),
            Axiom::Dependency(_) => return Some("a functional dependency"),
            _ => {}
        }
    }
    let mut seen = vec![false; kb.concepts.len() / 2];
    while let Some(concept) = open.pop() {
        if std::mem::replace(&mut seen[concept.index() / 2], true) {
            continue;
        }
        match &kb.concepts[concept] {
            Concept::Nominal(_) | Concept::NotNominal(_) => return Some("a nominal"),
            Concept::And(parts) | Concept::Or(parts) => open.extend_from_slice(parts),
            Concept::Exists(_, filler) | Concept::ForAll(_, filler) => open.push(*filler),
            Concept::AtLeast(_, _, filler) | Concept::AtMost(_, _, filler) => open.push(*filler),
            Concept::AtLeastData(_, tuples) | Concept::AtMostData(_, tuples) if tuples.paths.len() > 1 => {
                return Some("a restriction that counts tuples");
            }
            Concept::ExistsData(tuples)
            | Concept::ForAllData(tuples)
            | Concept::AtLeastData(_, tuples)
            | Concept::AtMostData(_, tuples)
                if tuples.paths.iter().any(|path| !path.features.is_empty()) =>
            {
                return Some("a path of features");
            }
            _ => {}
        }
    }
    None
}

struct Translation<'a, 'b> {
    to: &'a mut Transformation<'b>,
    chains: &'a Chains,
    source: Source,
}

/// Longer lists of disjoint concepts are halved, as their pairs would be too many.
const MOST_PAIRWISE: usize = 32;

impl Translation<'_, '_> {
    fn axiom(&mut self, axiom: &Axiom) {
        let individual = |who: &Individual| self.to.glossary.individual(*who);
        match axiom {
            Axiom::Inclusion(sub, sup) => self.include(*sub, *sup),
            Axiom::Equivalence(concepts) => {
                for &other in &concepts[1..] {
                    self.include(concepts[0], other);
                    self.include(other, concepts[0]);
                }
            }
            Axiom::Disjoint(concepts) => self.disjoint(concepts),
            Axiom::Member(who, concept) => self.member(*who, *concept),
            Axiom::Related(role, from, to) => self.related(true, *role, *from, *to),
            Axiom::Unrelated(role, from, to) => self.unrelated(*role, *from, *to),
            Axiom::HasValue(role, who, value) => self.has_value(*role, *who, value),
            Axiom::LacksValue(role, who, value) => {
                let it = Tuples::new([(*role).into()], Predicate::Is(0, Value::clone(value)));
                let concept = !self.to.glossary.concepts.exists_data(it);
                self.member(*who, concept);
            }
            Axiom::Same(one, other) => self.add(Body::Same(individual(one), individual(other))),
            Axiom::Distinct(all) => self.add(Body::Distinct(all.iter().map(individual).collect())),
            Axiom::SubRole(sub, sup) => self.roles(Body::Included, *sub, *sup),
            Axiom::DisjointRoles(one, other) => self.roles(Body::Disjoint, *one, *other),
            Axiom::Asymmetric(role) => self.roles(Body::Disjoint, *role, role.inverse()),
            Axiom::SubDataRole(sub, sup) => self.add(Body::Included(self.data_edge(*sub), self.data_edge(*sup))),
            Axiom::DisjointDataRoles(one, other) => {
                self.add(Body::Disjoint(self.data_edge(*one), self.data_edge(*other)))
            }
            Axiom::Functional(role) => {
                let concept = self.to.glossary.concepts.at_most(1, *role, ConceptId::TOP);
                self.include(ConceptId::TOP, concept);
            }
            Axiom::FunctionalData(role) => {
                let concept = self.to.glossary.concepts.at_most_data(1, Tuples::new([(*role).into()], Predicate::TRUE));
                self.include(ConceptId::TOP, concept);
            }
            Axiom::Reflexive(role) | Axiom::Irreflexive(role) => {
                let looped = self.to.glossary.concepts.has_self(*role);
                self.include(ConceptId::TOP, if matches!(axiom, Axiom::Reflexive(_)) { looped } else { !looped });
            }
            // These act through the unfolding of universal restrictions.
            Axiom::Transitive(_) | Axiom::Chain(..) => {}
            Axiom::Universal(_) | Axiom::Key(..) | Axiom::Dependency(_) | Axiom::HasKey(_) => {
                unreachable!("refused before the transformation")
            }
        }
    }

    fn add(&mut self, body: Body) {
        self.to.add(body, self.source);
    }

    fn include(&mut self, sub: ConceptId, sup: ConceptId) {
        self.to.cover(&[!sub, sup], self.source);
    }

    fn disjoint(&mut self, concepts: &[ConceptId]) {
        if concepts.len() <= MOST_PAIRWISE {
            for (index, &one) in concepts.iter().enumerate() {
                concepts[..index].iter().for_each(|&other| self.include(one, !other));
            }
            return;
        }
        let (left, right) = concepts.split_at(concepts.len() / 2);
        let [some_left, some_right] = [left, right].map(|half| self.to.glossary.concepts.or(half.iter().copied()));
        let disjuncts = [!some_left, !some_right].into_iter().map(|none| self.to.name(none, 0)).collect();
        self.add(Body::Everywhere { disjuncts, restriction: None });
        self.disjoint(left);
        self.disjoint(right);
    }

    fn member(&mut self, who: Individual, concept: ConceptId) {
        match &self.to.glossary.concepts[concept] {
            Concept::Top => {}
            Concept::And(parts) => parts.clone().iter().for_each(|&part| self.member(who, part)),
            _ => {
                let name = self.to.name(concept, 0);
                self.add(Body::Member(self.to.glossary.individual(who), name));
            }
        }
    }

    fn related(&mut self, positive: bool, role: Role, from: Individual, to: Individual) {
        let glossary = &self.to.glossary;
        let [subject, object] = if role.is_inverse() { [to, from] } else { [from, to] }.map(|i| glossary.individual(i));
        self.add(Body::Related { positive, predicate: glossary.role(role.name()), subject, object });
    }

    /// The pairs that transitivity and chains imply are gone from the rules, so such a role is walked instead.
    fn unrelated(&mut self, role: Role, from: Individual, to: Individual) {
        if self.chains.is_simple(role) {
            return self.related(false, role, from, to);
        }
        let nominal = self.to.glossary.concepts.nominal(to);
        let target = self.to.glossary.alias(nominal);
        let avoids_target = self.to.glossary.concepts.for_all(role, !target);
        self.member(from, avoids_target);
        self.member(to, target);
    }

    fn has_value(&mut self, role: DataRole, who: Individual, value: &Value) {
        let glossary = &mut self.to.glossary;
        let predicate = glossary.data_role(role);
        let (subject, object) = (glossary.individual(who), glossary.value(value, glossary.range(predicate)));
        self.add(Body::Related { positive: true, predicate, subject, object });
    }

    fn roles(&mut self, body: fn(Edge, Edge) -> Body, one: Role, other: Role) {
        let (one, other) = (self.to.edge(one, 0), self.to.edge(other, 0));
        self.add(body(one, other));
    }

    fn data_edge(&self, role: DataRole) -> Edge {
        Edge { predicate: self.to.glossary.data_role(role), inverse: false }
    }
}
