//! The semantics of concepts and axioms in a finite interpretation, straight from their definitions.
//!
//! An engine tests its models with this before it believes them. `basiq check` has an evaluator of its own.

mod rules;

use std::hash::Hash;

use super::{Axiom, Concept, ConceptId, Concepts, DataRole, Dependency, ElementId, Individual, Interpretation};
use super::{KnowledgeBase, NamedKey, Path, Role, RoleName, Tuples, Vocabulary};
use crate::concrete::{Domains, Value};
use crate::hash::{Map, TextMap};
use crate::run::{Budget, Stop};

/// Evaluates statements in one normalised interpretation.
pub(crate) struct Evaluator<'a> {
    model: &'a Interpretation,
    concepts: &'a Concepts,
    vocabulary: &'a Vocabulary,
    domains: &'a Domains,
    budget: &'a Budget,
    /// By element, the edges that end in it, sorted.
    incoming: Vec<Vec<(RoleName, ElementId)>>,
    denotations: Map<Individual, ElementId>,
    known: Map<(ConceptId, ElementId), bool>,
}

/// What a key compares.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Filler<'a> {
    Element(ElementId),
    Value(&'a Value),
}

impl<'a> Evaluator<'a> {
    pub fn new(model: &'a Interpretation, kb: &'a KnowledgeBase, domains: &'a Domains, budget: &'a Budget) -> Self {
        let (mut incoming, mut denotations) = (vec![Vec::new(); model.elements.len()], Map::default());
        for (from, element) in (0..).zip(&model.elements) {
            element.edges.iter().for_each(|&(role, to)| incoming[to as usize].push((role, from)));
            denotations.extend(element.names.iter().map(|&name| (name, from)));
        }
        incoming.iter_mut().for_each(|edges| edges.sort_unstable());
        let (concepts, vocabulary) = (&kb.concepts, &kb.vocabulary);
        Self { model, concepts, vocabulary, domains, budget, incoming, denotations, known: Map::default() }
    }

    /// Whether the axiom is true. An assertion about an individual that denotes nothing is not.
    pub fn satisfies(&mut self, axiom: &Axiom) -> Result<bool, Stop> {
        let named: Option<Vec<ElementId>> =
            axiom.individuals().map(|name| self.denotations.get(&name).copied()).collect();
        let Some(mut named) = named else { return Ok(false) };
        let holds = match *axiom {
            Axiom::Member(_, concept) => self.contains(concept, named[0]),
            Axiom::Related(role, ..) => self.relates(role, named[0], named[1]),
            Axiom::Unrelated(role, ..) => !self.relates(role, named[0], named[1]),
            Axiom::HasValue(role, _, ref value) => self.has_value(role, named[0], value),
            Axiom::LacksValue(role, _, ref value) => !self.has_value(role, named[0], value),
            Axiom::Same(..) => named[0] == named[1],
            Axiom::Distinct(_) => {
                named.sort_unstable();
                named.windows(2).all(|pair| pair[0] != pair[1])
            }
            Axiom::Key(ref paths, concept) => self.satisfies_key(paths, concept),
            Axiom::Dependency(ref dependency) => self.satisfies_dependency(dependency),
            Axiom::HasKey(ref key) => self.satisfies_named_key(key),
            Axiom::Rule(ref rule) => self.satisfies_rule(rule),
            _ => self.domain().all(|element| self.holds_at(axiom, element)),
        };
        self.budget.check().map(|()| holds)
    }

    /// The elements; none once the budget has run out.
    fn domain(&self) -> impl Iterator<Item = ElementId> + use<'a> {
        let budget = self.budget;
        (0..self.model.elements.len() as ElementId).take_while(move |_| budget.check().is_ok())
    }

    /// Whether an axiom that speaks of all elements is true of this one.
    fn holds_at(&mut self, axiom: &Axiom, x: ElementId) -> bool {
        match *axiom {
            Axiom::Inclusion(sub, sup) => !self.contains(sub, x) || self.contains(sup, x),
            Axiom::Equivalence(ref all) => {
                all.windows(2).all(|two| self.contains(two[0], x) == self.contains(two[1], x))
            }
            Axiom::Disjoint(ref all) => all.iter().filter(|&&concept| self.contains(concept, x)).count() <= 1,
            Axiom::SubRole(sub, sup) => self.implies(&[sub], sup, x),
            Axiom::Chain(ref chain, sup) => self.implies(chain, sup, x),
            Axiom::Transitive(role) => self.implies(&[role, role], role, x),
            Axiom::Functional(role) => self.successors(role, x).len() <= 1,
            Axiom::Reflexive(role) => self.relates(role, x, x),
            Axiom::Irreflexive(role) => !self.relates(role, x, x),
            Axiom::Asymmetric(role) => self.successors(role, x).all(|y| !self.relates(role, y, x)),
            Axiom::DisjointRoles(one, other) => self.successors(one, x).all(|y| !self.relates(other, x, y)),
            Axiom::Universal(role) => self.successors(role, x).len() == self.model.elements.len(),
            Axiom::SubDataRole(sub, sup) => self.values(sub, x).all(|value| self.has_value(sup, x, value)),
            Axiom::FunctionalData(role) => self.values(role, x).count() <= 1,
            Axiom::DisjointDataRoles(one, other) => self.values(one, x).all(|value| !self.has_value(other, x, value)),
            _ => unreachable!("assertions and keys are evaluated as a whole"),
        }
    }

    /// Whether the element is in the concept. Meaningless once the budget has run out.
    pub fn contains(&mut self, concept: ConceptId, x: ElementId) -> bool {
        let element = &self.model.elements[x as usize];
        let concepts = self.concepts;
        match concepts[concept] {
            Concept::Top => true,
            Concept::Name(name) => element.concepts.binary_search(&name).is_ok(),
            Concept::Nominal(name) => element.names.binary_search(&name).is_ok(),
            Concept::HasSelf(role) => self.relates(role, x, x),
            Concept::And(ref parts) => self.once(concept, x, |this| parts.iter().all(|&part| this.contains(part, x))),
            Concept::Exists(role, filler) => self.once(concept, x, |this| this.has_successors(1, role, filler, x)),
            Concept::AtLeast(n, role, filler) => self.once(concept, x, |this| this.has_successors(n, role, filler, x)),
            Concept::ExistsData(ref tuples) => self.has_tuples(1, tuples, x),
            Concept::AtLeastData(n, ref tuples) => self.has_tuples(n, tuples, x),
            _ => !self.contains(!concept, x),
        }
    }

    fn once(&mut self, concept: ConceptId, x: ElementId, evaluate: impl FnOnce(&mut Self) -> bool) -> bool {
        if let Some(&known) = self.known.get(&(concept, x)) {
            return known;
        }
        let holds = self.budget.check().is_ok() && evaluate(self);
        self.known.insert((concept, x), holds);
        holds
    }

    fn has_successors(&mut self, n: u32, role: Role, filler: ConceptId, x: ElementId) -> bool {
        let successors: Vec<ElementId> = self.successors(role, x).collect();
        successors.into_iter().filter(|&y| self.contains(filler, y)).nth(n as usize - 1).is_some()
    }

    fn has_tuples(&self, n: u32, tuples: &Tuples, x: ElementId) -> bool {
        let columns: Vec<Vec<&Value>> = tuples.paths.iter().map(|path| self.along(path, x)).collect();
        let rows = rows(&columns).take_while(|_| self.budget.check().is_ok());
        rows.filter(|row| self.domains.holds(&tuples.test, row)).nth(n as usize - 1).is_some()
    }

    fn edges(&self, role: Role, x: ElementId) -> &[(RoleName, ElementId)] {
        let all = if role.is_inverse() { &self.incoming[x as usize] } else { &self.model.elements[x as usize].edges };
        &all[all.partition_point(|edge| edge.0 < role.name())..all.partition_point(|edge| edge.0 <= role.name())]
    }

    fn successors(&self, role: Role, x: ElementId) -> impl ExactSizeIterator<Item = ElementId> {
        self.edges(role, x).iter().map(|edge| edge.1)
    }

    fn relates(&self, role: Role, x: ElementId, y: ElementId) -> bool {
        self.edges(role, x).binary_search(&(role.name(), y)).is_ok()
    }

    fn reached(&self, chain: &[Role], x: ElementId) -> Vec<ElementId> {
        chain.iter().fold(vec![x], |here, &role| {
            let mut next: Vec<ElementId> = here.into_iter().flat_map(|y| self.successors(role, y)).collect();
            next.sort_unstable();
            next.dedup();
            next
        })
    }

    fn implies(&self, chain: &[Role], sup: Role, x: ElementId) -> bool {
        self.reached(chain, x).into_iter().all(|y| self.relates(sup, x, y))
    }

    fn values(&self, role: DataRole, x: ElementId) -> impl Iterator<Item = &'a Value> + use<'a> {
        self.model.elements[x as usize].values.iter().filter(move |pair| pair.0 == role).map(|pair| &pair.1)
    }

    fn has_value(&self, role: DataRole, x: ElementId, value: &Value) -> bool {
        self.model.elements[x as usize].values.binary_search_by(|pair| (pair.0, &pair.1).cmp(&(role, value))).is_ok()
    }

    fn along(&self, path: &Path, x: ElementId) -> Vec<&'a Value> {
        let mut values: Vec<_> =
            self.reached(&path.features, x).into_iter().flat_map(|y| self.values(path.last, y)).collect();
        values.sort_unstable();
        values.dedup();
        values
    }

    /// The elements of `concept`, grouped by the rows that they share.
    fn groups<T: Copy + Eq + Hash>(
        &mut self,
        concept: ConceptId,
        columns: impl Fn(&Self, ElementId) -> Vec<Vec<T>>,
    ) -> impl Iterator<Item = Vec<ElementId>> {
        let mut groups: TextMap<Vec<T>, Vec<ElementId>> = TextMap::default();
        for x in self.domain() {
            if self.contains(concept, x) {
                rows(&columns(self, x)).for_each(|row| groups.entry(row).or_default().push(x));
            }
        }
        groups.into_values()
    }

    fn agreeing(&mut self, paths: &[Path], concept: ConceptId) -> Vec<Vec<ElementId>> {
        self.groups(concept, |this, x| paths.iter().map(|path| this.along(path, x)).collect()).collect()
    }

    fn satisfies_key(&mut self, paths: &[Path], concept: ConceptId) -> bool {
        self.agreeing(paths, concept).iter().all(|group| group.len() == 1)
    }

    fn satisfies_dependency(&mut self, dependency: &Dependency) -> bool {
        self.agreeing(&dependency.determinants, dependency.concept).into_iter().all(|group| {
            let values = group.into_iter().map(|x| self.along(&dependency.dependent, x));
            let values: Vec<_> = values.filter(|values| dependency.strong || !values.is_empty()).collect();
            values.windows(2).all(|pair| pair[0] == pair[1])
        })
    }

    fn is_named(&self, x: ElementId) -> bool {
        let element = &self.model.elements[x as usize];
        element.is_named || element.names.iter().any(|&name| !self.vocabulary.individuals.is_auxiliary(name))
    }

    fn satisfies_named_key(&mut self, key: &NamedKey) -> bool {
        let columns = |this: &Self, x| {
            let named = |&role| this.successors(role, x).filter(|&y| this.is_named(y)).map(Filler::Element).collect();
            let values = |&role| this.values(role, x).map(Filler::Value).collect();
            key.roles.iter().map(named).chain(key.data_roles.iter().map(values)).collect()
        };
        let groups: Vec<_> = self.groups(key.concept, columns).collect();
        groups.into_iter().all(|group| group.into_iter().filter(|&x| self.is_named(x)).count() <= 1)
    }
}

/// Every way to take one entry from each column.
pub(crate) fn rows<T: Copy>(columns: &[impl AsRef<[T]>]) -> impl Iterator<Item = Vec<T>> {
    let count = columns.iter().fold(1_usize, |count, column| count.saturating_mul(column.as_ref().len()));
    (0..count).map(move |mut number| {
        let pick = |column: &[T]| {
            let entry = column[number % column.len()];
            number /= column.len();
            entry
        };
        columns.iter().map(AsRef::as_ref).map(pick).collect()
    })
}
