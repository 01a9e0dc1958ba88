//! What concepts and axioms mean in a finite interpretation, as sets and pairs.
//!
//! The tableau tests its own models element by element, with `kb::Evaluator`. This is a second statement of the
//! semantics, which shares no code with that one: it computes the whole extension of a concept from those of its parts.

mod rules;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use crate::concrete::{Domains, Value};
use crate::hash::Map;
use crate::kb::{Axiom, Concept, ConceptId, ConceptName, DataRole, ElementId, Individual, Interpretation};
use crate::kb::{KnowledgeBase, Path, Role, Tuples};
use crate::run::{Budget, Stop};

type Elements = BTreeSet<ElementId>;
/// Each element with what it is related to.
type Relation<T = ElementId> = BTreeMap<ElementId, BTreeSet<T>>;

/// The `listed` elements, or all the others. Most concepts have few elements, or lack few.
#[derive(Clone, Default)]
struct Extension {
    listed: Rc<Elements>,
    is_complement: bool,
}

impl Extension {
    fn has(&self, x: ElementId) -> bool {
        self.listed.contains(&x) != self.is_complement
    }

    fn complement(self) -> Self {
        Self { is_complement: !self.is_complement, ..self }
    }

    fn intersection(parts: &[Self]) -> Self {
        match parts.iter().filter(|part| !part.is_complement).min_by_key(|part| part.listed.len()) {
            Some(least) => least.listed.iter().copied().filter(|&x| parts.iter().all(|part| part.has(x))).collect(),
            None => parts.iter().flat_map(|part| part.listed.iter().copied()).collect::<Self>().complement(),
        }
    }
}

impl FromIterator<ElementId> for Extension {
    fn from_iter<I: IntoIterator<Item = ElementId>>(elements: I) -> Self {
        Self { listed: Rc::new(elements.into_iter().collect()), is_complement: false }
    }
}

/// What two elements may have in common in a key.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Shared<'a> {
    Element(ElementId),
    Value(&'a Value),
}

pub(super) struct Semantics<'a> {
    kb: &'a KnowledgeBase,
    domains: &'a Domains,
    budget: &'a Budget,
    pub size: ElementId,
    /// Has every individual of the knowledge base.
    denotations: Map<Individual, ElementId>,
    /// The elements that `HasKey` speaks of.
    named: Elements,
    classes: Map<ConceptName, Elements>,
    roles: Vec<Relation>,
    data_roles: Vec<Relation<&'a Value>>,
    extensions: Map<ConceptId, Extension>,
}

fn related<T>(relation: &Relation<T>, x: ElementId) -> impl Iterator<Item = &T> {
    relation.get(&x).into_iter().flatten()
}

fn pairs<T: Copy>(relation: &Relation<T>) -> impl Iterator<Item = (ElementId, T)> {
    relation.iter().flat_map(|(&x, others)| others.iter().map(move |&other| (x, other)))
}

fn has_pair<T: Ord>(relation: &Relation<T>, (x, other): (ElementId, T)) -> bool {
    relation.get(&x).is_some_and(|others| others.contains(&other))
}

/// Calls `visit` on each tuple that starts with `tuple` and goes on with one entry of each column, until it says false.
fn all_tuples<T: Copy>(columns: &[BTreeSet<T>], tuple: &mut Vec<T>, visit: &mut impl FnMut(&[T]) -> bool) -> bool {
    let Some((column, rest)) = columns.split_first() else { return visit(tuple) };
    column.iter().all(|&entry| {
        tuple.push(entry);
        let goes_on = all_tuples(rest, tuple, visit);
        tuple.pop();
        goes_on
    })
}

impl<'a> Semantics<'a> {
    pub fn new(model: &'a Interpretation, kb: &'a KnowledgeBase, domains: &'a Domains, budget: &'a Budget) -> Self {
        let names = &kb.vocabulary;
        let mut roles = vec![Relation::new(); 2 * names.roles.len()];
        let mut data_roles = vec![Relation::new(); names.data_roles.len()];
        let (mut denotations, mut named, mut classes) =
            (Map::default(), Elements::new(), Map::<_, Elements>::default());
        for (x, element) in (0..).zip(&model.elements) {
            denotations.extend(element.names.iter().map(|&name| (name, x)));
            if element.is_named || element.names.iter().any(|&name| !names.individuals.is_auxiliary(name)) {
                named.insert(x);
            }
            for &class in &element.concepts {
                classes.entry(class).or_default().insert(x);
            }
            for &(name, y) in &element.edges {
                roles[Role::named(name).index()].entry(x).or_default().insert(y);
                roles[Role::named(name).inverse().index()].entry(y).or_default().insert(x);
            }
            for (role, value) in &element.values {
                data_roles[role.index()].entry(x).or_default().insert(value);
            }
        }
        let (size, extensions) = (model.elements.len() as ElementId, Map::default());
        Self { kb, domains, budget, size, denotations, named, classes, roles, data_roles, extensions }
    }

    /// Changes what an individual denotes. `in_nominal` says whether the concepts still to come may depend on it.
    pub fn assign(&mut self, individual: Individual, element: ElementId, in_nominal: bool) {
        self.denotations.insert(individual, element);
        if in_nominal {
            self.extensions.clear();
        }
    }

    fn role(&self, role: Role) -> &Relation {
        &self.roles[role.index()]
    }

    fn data(&self, role: DataRole) -> &Relation<&'a Value> {
        &self.data_roles[role.index()]
    }

    pub fn is_true(&mut self, axiom: &Axiom) -> Result<bool, Stop> {
        if let Axiom::Rule(rule) = axiom {
            return self.obeys(rule);
        }
        let concepts = axiom.concepts().map(|concept| self.extension(concept)).collect::<Result<Vec<_>, _>>()?;
        let includes = |sub: &Extension, sup: &Extension| self.are_disjoint(sub, &sup.clone().complement());
        let at = |individual: Individual| self.denotations[&individual];
        let is_true = match *axiom {
            Axiom::Inclusion(..) => includes(&concepts[0], &concepts[1]),
            Axiom::Equivalence(_) => concepts.iter().all(|it| includes(it, &concepts[0]) && includes(&concepts[0], it)),
            Axiom::Disjoint(_) => {
                let mut seen = Elements::new();
                concepts.iter().flat_map(|concept| self.members(concept)).all(|x| seen.insert(x))
            }
            Axiom::Member(a, _) => concepts[0].has(at(a)),
            Axiom::Related(role, a, b) => has_pair(self.role(role), (at(a), at(b))),
            Axiom::Unrelated(role, a, b) => !has_pair(self.role(role), (at(a), at(b))),
            Axiom::HasValue(role, a, ref value) => related(self.data(role), at(a)).any(|&it| *it == **value),
            Axiom::LacksValue(role, a, ref value) => related(self.data(role), at(a)).all(|&it| *it != **value),
            Axiom::Same(a, b) => at(a) == at(b),
            Axiom::Distinct(ref all) => all.iter().map(|&a| at(a)).collect::<Elements>().len() == all.len(),
            Axiom::SubRole(sub, sup) => self.includes_chain(&[sub], sup)?,
            Axiom::Chain(ref chain, sup) => self.includes_chain(chain, sup)?,
            Axiom::Transitive(role) => self.includes_chain(&[role, role], role)?,
            Axiom::Functional(role) => self.role(role).values().all(|successors| successors.len() == 1),
            Axiom::Reflexive(role) => (0..self.size).all(|x| has_pair(self.role(role), (x, x))),
            Axiom::Irreflexive(role) => pairs(self.role(role)).all(|(x, y)| x != y),
            Axiom::Asymmetric(role) => !pairs(self.role(role)).any(|(x, y)| has_pair(self.role(role), (y, x))),
            Axiom::DisjointRoles(one, other) => !pairs(self.role(one)).any(|pair| has_pair(self.role(other), pair)),
            Axiom::Universal(role) => pairs(self.role(role)).count() as u64 == u64::from(self.size).pow(2),
            Axiom::SubDataRole(sub, sup) => pairs(self.data(sub)).all(|pair| has_pair(self.data(sup), pair)),
            Axiom::FunctionalData(role) => self.data(role).values().all(|values| values.len() == 1),
            Axiom::DisjointDataRoles(one, other) => !pairs(self.data(one)).any(|pair| has_pair(self.data(other), pair)),
            Axiom::Rule(_) => unreachable!("it was dealt with above"),
            Axiom::Key(ref paths, _) => self.twins_agree(&concepts[0], |x| self.columns(paths, x), Some),
            Axiom::Dependency(ref it) => {
                let values = |x| Some(self.values(&it.dependent, x)).filter(|values| it.strong || !values.is_empty());
                self.twins_agree(&concepts[0], |x| self.columns(&it.determinants, x), values)
            }
            Axiom::HasKey(ref key) => {
                let columns = |x| {
                    let named = |role| related(self.role(role), x).filter(|y| self.named.contains(y));
                    let elements = key.roles.iter().map(|&role| named(role).map(|&y| Shared::Element(y)).collect());
                    let values = |role| related(self.data(role), x).map(|&value| Shared::Value(value)).collect();
                    elements.chain(key.data_roles.iter().copied().map(values)).collect()
                };
                self.twins_agree(&concepts[0], columns, |x| self.named.contains(&x).then_some(x))
            }
        };
        // A loop over tuples ends early when the budget does, with any result.
        self.budget.check().map(|()| is_true)
    }

    fn members(&self, extension: &Extension) -> Vec<ElementId> {
        match extension.is_complement {
            true => (0..self.size).filter(|&x| extension.has(x)).collect(),
            false => extension.listed.iter().copied().collect(),
        }
    }

    fn are_disjoint(&self, one: &Extension, other: &Extension) -> bool {
        let both = Extension::intersection(&[one.clone(), other.clone()]);
        both.listed.len() == if both.is_complement { self.size as usize } else { 0 }
    }

    fn ends(&self, chain: &[Role], x: ElementId) -> Elements {
        let step = |here: Elements, &role| here.iter().flat_map(|&y| related(self.role(role), y)).copied().collect();
        chain.iter().fold(Elements::from([x]), step)
    }

    fn includes_chain(&self, chain: &[Role], sup: Role) -> Result<bool, Stop> {
        for &x in self.role(chain[0]).keys() {
            self.budget.check()?;
            if !self.ends(chain, x).into_iter().all(|y| has_pair(self.role(sup), (x, y))) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn values(&self, path: &Path, x: ElementId) -> BTreeSet<&'a Value> {
        self.ends(&path.features, x).into_iter().flat_map(|y| related(self.data(path.last), y)).copied().collect()
    }

    fn columns(&self, paths: &[Path], x: ElementId) -> Vec<BTreeSet<&'a Value>> {
        paths.iter().map(|path| self.values(path, x)).collect()
    }

    /// Whether the elements that share a tuple of their `columns` have the same `consequence`, where they have one.
    fn twins_agree<T: Copy + Ord, C: Clone + PartialEq>(
        &self,
        concept: &Extension,
        columns: impl Fn(ElementId) -> Vec<BTreeSet<T>>,
        consequence: impl Fn(ElementId) -> Option<C>,
    ) -> bool {
        let mut first = BTreeMap::new();
        self.members(concept).into_iter().filter_map(|x| Some((x, consequence(x)?))).all(|(x, own)| {
            all_tuples(&columns(x), &mut Vec::new(), &mut |tuple| {
                self.budget.check().is_ok() && *first.entry(tuple.to_vec()).or_insert_with(|| own.clone()) == own
            })
        })
    }

    fn extension(&mut self, concept: ConceptId) -> Result<Extension, Stop> {
        if let Some(known) = self.extensions.get(&concept) {
            return Ok(known.clone());
        }
        let definition = &self.kb.concepts[concept];
        let parts = definition.parts().iter().map(|&part| self.extension(part)).collect::<Result<Vec<_>, _>>()?;
        let class = |name| self.classes.get(&name).into_iter().flatten().copied().collect::<Extension>();
        let nominal = |name| Extension::from_iter([self.denotations[&name]]);
        let loops = |role| pairs(self.role(role)).filter(|(x, y)| x == y).map(|(x, _)| x).collect::<Extension>();
        let complements = || parts.iter().cloned().map(Extension::complement).collect::<Vec<_>>();
        let extension = match *definition {
            Concept::Top => Extension::default().complement(),
            Concept::Bottom => Extension::default(),
            Concept::Name(name) => class(name),
            Concept::NotName(name) => class(name).complement(),
            Concept::Nominal(name) => nominal(name),
            Concept::NotNominal(name) => nominal(name).complement(),
            Concept::And(_) => Extension::intersection(&parts),
            Concept::Or(_) => Extension::intersection(&complements()).complement(),
            Concept::Exists(role, _) => self.with_more_successors(0, role, &parts[0]),
            Concept::ForAll(role, _) => self.with_more_successors(0, role, &complements()[0]).complement(),
            Concept::AtLeast(number, role, _) => self.with_more_successors(number - 1, role, &parts[0]),
            Concept::AtMost(number, role, _) => self.with_more_successors(number, role, &parts[0]).complement(),
            Concept::HasSelf(role) => loops(role),
            Concept::NoSelf(role) => loops(role).complement(),
            Concept::ExistsData(ref tuples) => self.with_more_tuples(0, tuples, true),
            Concept::ForAllData(ref tuples) => self.with_more_tuples(0, tuples, false).complement(),
            Concept::AtLeastData(number, ref tuples) => self.with_more_tuples(number - 1, tuples, true),
            Concept::AtMostData(number, ref tuples) => self.with_more_tuples(number, tuples, true).complement(),
        };
        self.budget.check()?;
        self.extensions.insert(concept, extension.clone());
        Ok(extension)
    }

    /// The elements with more than `number` successors in `filler`.
    fn with_more_successors(&self, number: u32, role: Role, filler: &Extension) -> Extension {
        let mut counts = BTreeMap::new();
        let mut count = |x: ElementId| *counts.entry(x).or_insert(0) += 1;
        match filler.is_complement {
            true => pairs(self.role(role)).filter(|&(_, y)| filler.has(y)).for_each(|(x, _)| count(x)),
            false => filler.listed.iter().flat_map(|&y| related(self.role(role.inverse()), y)).copied().for_each(count),
        }
        counts.into_iter().filter(|&(_, count)| count > number).map(|(x, _)| x).collect()
    }

    /// The elements with more than `number` tuples on which the test has this `outcome`.
    fn with_more_tuples(&self, number: u32, Tuples { paths, test }: &Tuples, outcome: bool) -> Extension {
        let has_more = |&x: &ElementId| {
            let mut count = 0;
            !all_tuples(&self.columns(paths, x), &mut Vec::new(), &mut |tuple| {
                count += u32::from(self.domains.holds(test, tuple) == outcome);
                count <= number && self.budget.check().is_ok()
            })
        };
        match paths.first() {
            Some(path) if path.features.is_empty() => self.data(path.last).keys().copied().filter(has_more).collect(),
            _ => (0..self.size).filter(has_more).collect(),
        }
    }
}
