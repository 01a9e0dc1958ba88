//! Each kind of axiom, as rules.

use super::chains::Chains;
use super::glossary::{Glossary, Sense};
use super::layers;
use super::normal_form::{Body, Edge, Key, NormalForm, Restriction, Rule, Source, Unary};
use super::structural::{Naming, Transformation};
use super::support::unsupported;
use crate::concrete::{Predicate, Value};
use crate::kb::{Axiom, Concept, ConceptId, DataRole, Individual, KnowledgeBase, NamedKey, Role, Tuples};
use crate::run::{Budget, Verdict};

/// The normal form of `kb`, or what keeps it from having one.
///
/// `layered` allows predicates for each modal depth, which keeps satisfiability but not the subsumptions.
pub(crate) fn normalise(kb: &KnowledgeBase, layered: bool, budget: &Budget) -> Result<NormalForm, Verdict> {
    transform(kb, &chains_without_nominals(kb, false)?, Naming { layered, halves: false }, budget)
}

/// The same with minimal automata for role chains. That can be far smaller, but has no proof.
pub(crate) fn normalise_unproved(
    kb: &KnowledgeBase,
    layered: bool,
    halves: bool,
    budget: &Budget,
) -> Result<NormalForm, Verdict> {
    transform(kb, &chains_without_nominals(kb, true)?, Naming { layered, halves }, budget)
}

fn chains_without_nominals(kb: &KnowledgeBase, minimal: bool) -> Result<Chains, Verdict> {
    unsupported(kb, false).map_or(Ok(()), |construct| Err(Verdict::Inappropriate(construct.to_owned())))?;
    Chains::new(kb, minimal).ok_or_else(|| Verdict::Inappropriate("an irregular role chain".to_owned()))
}

/// As [`normalise`], but with nominals. Chains that cannot be unfolded are kept as they are.
///
/// With `minimal` it is as [`normalise_unproved`].
pub(crate) fn normalise_with_nominals(
    kb: &KnowledgeBase,
    layered: bool,
    minimal: bool,
    budget: &Budget,
) -> Result<NormalForm, Verdict> {
    unsupported(kb, true).map_or(Ok(()), |construct| Err(Verdict::Inappropriate(construct.to_owned())))?;
    // A key looks at the pairs of a role, and unfolding drops those that chains imply.
    let sees_chains = |chains: &Chains, axiom: &Axiom| matches!(axiom, Axiom::HasKey(key) if key.roles.iter().any(|&role| !chains.is_simple(role)));
    let mut form = match Chains::new(kb, minimal).filter(|chains| !kb.axioms().any(|axiom| sees_chains(chains, axiom)))
    {
        Some(chains) => transform(kb, &chains, Naming { layered, halves: false }, budget)?,
        None => with_chains_kept(kb, budget)?,
    };
    if form.has_nominals {
        guard_positive_rules(kb, &mut form);
    }
    Ok(form)
}

fn transform(kb: &KnowledgeBase, chains: &Chains, naming: Naming, budget: &Budget) -> Result<NormalForm, Verdict> {
    let glossary = Glossary::new(kb).ok_or_else(|| Verdict::GaveUp("there are too many sorts".to_owned()))?;
    let layered = naming.layered && layers::applies(kb);
    let mut transformation = Transformation::new(glossary, chains, Naming { layered, ..naming });
    for (index, axiom) in kb.axioms().enumerate() {
        budget.check()?;
        Translation { kb, to: &mut transformation, chains, source: Source::Statement(index as u32) }.axiom(axiom);
    }
    let mut form = transformation.finish(budget)?;
    if form.is_global {
        chains.universal.iter().for_each(|&(role, index)| connect(&mut form, kb, role, Source::Statement(index)));
    }
    Ok(form)
}

fn with_chains_kept(kb: &KnowledgeBase, budget: &Budget) -> Result<NormalForm, Verdict> {
    let (mut rest, mut kept) = (kb.clone(), Vec::new());
    for (index, statement) in (0..).zip(&mut rest.statements) {
        match statement.axiom {
            Axiom::Chain(ref roles, implied) => kept.push((index, roles.clone(), implied)),
            Axiom::Transitive(role) => kept.push((index, [role, role].into(), role)),
            _ => continue,
        }
        statement.axiom = Axiom::Inclusion(ConceptId::TOP, ConceptId::TOP);
    }
    let chains = Chains::new(&rest, false).filter(|chains| chains.universal.is_empty());
    let chains =
        chains.ok_or_else(|| Verdict::Inappropriate("a universal role beside these role chains".to_owned()))?;
    let mut form = transform(&rest, &chains, Naming::default(), budget)?;
    for (index, roles, implied) in kept {
        let edge = |role: Role| Edge { predicate: form.glossary.role(role.name()), inverse: role.is_inverse() };
        let body = Body::Chain(roles.iter().map(|&role| edge(role)).collect(), edge(implied));
        form.rules.push(Rule::new(body, Source::Statement(index)));
    }
    Ok(NormalForm { is_typed: false, ..form })
}

/// Gives a negative literal to each rule that has none. With that to select, no closure has an eligible `x = o`,
/// which would rewrite every term.
pub(crate) fn guard_positive_rules(kb: &KnowledgeBase, form: &mut NormalForm) {
    let (glossary, known) = (&mut form.glossary, form.rules.len());
    for index in 0..known {
        let Body::Everywhere { disjuncts, restriction } = &mut form.rules[index].body else { continue };
        let has_negative_role =
            restriction.as_deref().is_some_and(|it| !matches!(it, Restriction::Loop { positive: true, .. }));
        if has_negative_role || disjuncts.iter().any(|disjunct| !disjunct.positive) {
            continue;
        }
        let predicate = glossary.thing.unwrap_or_else(|| glossary.define(1, Sense::Defined(ConceptId::TOP)));
        disjuncts.push(Unary { predicate, positive: false });
        if glossary.thing.replace(predicate).is_none() {
            let fact = |who| Rule::new(Body::Member(who, Unary { predicate, positive: true }), Source::Definition);
            form.rules.extend(kb.vocabulary.individuals.iter().map(fact));
        }
    }
}

/// Puts every role below the universal role that `source` declares, and ties the individuals together with it.
fn connect(form: &mut NormalForm, kb: &KnowledgeBase, universal: Role, source: Source) {
    let (predicate, glossary) = (form.glossary.role(universal.name()), &form.glossary);
    let edges = kb
        .vocabulary
        .roles
        .iter()
        .flat_map(|name| [false, true].map(|inverse| Edge { predicate: glossary.role(name), inverse }));
    let wide = Edge { predicate, inverse: false };
    let inclusions = edges.filter(|&edge| edge != wide).map(|edge| Body::Included(edge, wide));
    let tie = |object| Body::Related { positive: true, predicate, subject: Individual(0), object };
    let ties = kb.vocabulary.individuals.iter().skip(1).map(tie);
    form.rules.extend(inclusions.chain(ties).map(|body| Rule::new(body, source)));
    form.universal_roles.push(predicate);
}

struct Translation<'a, 'b> {
    kb: &'a KnowledgeBase,
    to: &'a mut Transformation<'b>,
    chains: &'a Chains,
    source: Source,
}

/// Longer lists of disjoint concepts are halved, as their pairs would be too many.
const MOST_PAIRWISE: usize = 32;

impl Translation<'_, '_> {
    fn axiom(&mut self, axiom: &Axiom) {
        match axiom {
            Axiom::Inclusion(sub, sup) => self.include(*sub, *sup),
            Axiom::Equivalence(concepts) => {
                for &other in &concepts[1..] {
                    self.include(concepts[0], other);
                    self.include(other, concepts[0]);
                }
            }
            Axiom::Disjoint(concepts) => self.disjoint(concepts),
            Axiom::Member(who, concept) => self.to.member(*who, *concept, self.source),
            Axiom::Related(role, from, to) => self.related(true, *role, *from, *to),
            Axiom::Unrelated(role, from, to) => self.unrelated(*role, *from, *to),
            Axiom::HasValue(role, who, value) => self.has_value(*role, *who, value),
            Axiom::LacksValue(role, who, value) => {
                let it = Tuples::new([(*role).into()], Predicate::Is(0, Value::clone(value)));
                let concept = !self.to.glossary.concepts.exists_data(it);
                self.assert(*who, concept, &[concept]);
            }
            Axiom::Same(one, other) => self.add(Body::Same(*one, *other)),
            Axiom::Distinct(all) => self.add(Body::Distinct(all.clone())),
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
            Axiom::Transitive(_) | Axiom::Chain(..) | Axiom::Universal(_) => {}
            Axiom::HasKey(key) => self.key(key),
            Axiom::Key(..) | Axiom::Dependency(_) | Axiom::Rule(_) => unreachable!("refused before the transformation"),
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
        // A half takes in the parts of the disjunctions among its concepts.
        let is_disjunction = |&it: &ConceptId| matches!(self.to.glossary.concepts[it], Concept::Or(_));
        let unfolded: Vec<_> = [some_left, some_right].iter().chain(concepts).copied().filter(is_disjunction).collect();
        self.to.unfolding(&unfolded, |to| to.add(Body::Everywhere { disjuncts, restriction: None }, self.source));
        self.disjoint(left);
        self.disjoint(right);
    }

    /// Asserts a concept that the statement does not have as such, but means by the definitions of `made_up`.
    fn assert(&mut self, who: Individual, concept: ConceptId, made_up: &[ConceptId]) {
        self.to.unfolding(made_up, |to| to.member(who, concept, self.source));
    }

    fn related(&mut self, positive: bool, role: Role, from: Individual, to: Individual) {
        let (subject, object) = if role.is_inverse() { (to, from) } else { (from, to) };
        self.add(Body::Related { positive, predicate: self.to.glossary.role(role.name()), subject, object });
    }

    /// The pairs that transitivity and chains imply are gone from the rules, so such a role is walked instead.
    fn unrelated(&mut self, role: Role, from: Individual, to: Individual) {
        if self.chains.is_simple(role) {
            return self.related(false, role, from, to);
        }
        let nominal = self.to.glossary.concepts.nominal(to);
        let target = self.to.glossary.alias(nominal);
        let avoids_target = self.to.glossary.concepts.for_all(role, !target);
        self.assert(from, avoids_target, &[avoids_target, target]);
        self.assert(to, target, &[target]);
    }

    /// A key binds only named individuals, so it takes two of those for it to say anything.
    fn key(&mut self, key: &NamedKey) {
        let individuals: Vec<_> = self.kb.vocabulary.individuals.visible().collect();
        if individuals.len() < 2 {
            return;
        }
        let (named, one_of) = self.to.named_among(&individuals);
        let exempt = (key.concept != ConceptId::TOP).then(|| self.to.name(!key.concept, 0));
        let mut roles: Vec<_> = key.roles.iter().map(|&role| self.to.edge(role, 0)).collect();
        roles.extend(key.data_roles.iter().map(|&role| self.data_edge(role)));
        self.to.unfolding(&[one_of], |to| to.add(Body::Key(Box::new(Key { named, exempt, roles })), self.source));
    }

    fn has_value(&mut self, role: DataRole, who: Individual, value: &Value) {
        let value = self.to.glossary.intern(value);
        self.add(Body::HasValue(self.to.glossary.data_role(role), who, value));
    }

    fn roles(&mut self, body: fn(Edge, Edge) -> Body, one: Role, other: Role) {
        let (one, other) = (self.to.edge(one, 0), self.to.edge(other, 0));
        self.add(body(one, other));
    }

    fn data_edge(&self, role: DataRole) -> Edge {
        Edge { predicate: self.to.glossary.data_role(role), inverse: false }
    }
}
