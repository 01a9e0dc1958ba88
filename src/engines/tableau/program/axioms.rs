//! Compiles each kind of axiom.

use super::builder::Builder;
use super::consequences::add_common_consequences;
use super::guarantee::blocking;
use super::tables::{Key, KeyDemand};
use crate::concrete::{Predicate, Sort, Value};
use crate::engines::Request;
use crate::engines::tableau::settings::Techniques;
use crate::hash::Map;
use crate::kb::{Axiom, ConceptId, ConceptName, DataRole, Individual, NamedKey, Path, Role, Tuples};
use crate::run::{Statistics, Verdict};

/// With `for_queries`, the complement of every class can be put in a label as well.
pub(in crate::engines::tableau) fn compile(
    request: &Request<'_>,
    for_queries: bool,
    statistics: &mut Statistics,
) -> Result<Builder, Verdict> {
    let (Request { kb, domains, budget, .. }, techniques) = (*request, Techniques::of(request.strategy));
    let irregular = || Verdict::Inappropriate("role chains that are not regular".into());
    let mut builder = Builder::new(kb, techniques, for_queries).ok_or_else(irregular)?;
    builder.program.blocking = blocking(kb);
    if techniques.lazy_unfolding {
        builder.choose_definitions(kb);
    }
    let mut markers =
        Markers { named_individuals: kb.vocabulary.individuals.visible().collect(), ..Markers::default() };
    for axiom in kb.axioms() {
        budget.check()?;
        if let Axiom::Rule(_) = axiom {
            return Err(Verdict::Inappropriate("a rule".into()));
        }
        builder.axiom(axiom, &mut markers);
    }
    builder.classes();
    builder.seal();
    if techniques.common_consequences {
        builder.counters.common_consequences =
            add_common_consequences(&mut builder.program, techniques.consequences, domains, budget)?;
    }
    builder.counters.report(statistics);
    Ok(builder)
}

/// Our own names for what assertions and named keys speak of.
#[derive(Default)]
struct Markers {
    individuals: Map<Individual, ConceptId>,
    named_individuals: Vec<Individual>,
    /// The class of those.
    named: Option<ConceptId>,
    /// For each role in a named key, a concrete role that has the numbers of the named neighbours as its values.
    neighbours: Map<Role, DataRole>,
}

impl Builder {
    fn axiom(&mut self, axiom: &Axiom, markers: &mut Markers) {
        match *axiom {
            Axiom::Inclusion(sub, sup) => self.inclusion(sub, sup),
            Axiom::Equivalence(ref concepts) => self.equivalence(concepts),
            Axiom::Disjoint(ref concepts) => self.disjoint(concepts),
            Axiom::Member(_, concept) => _ = self.require(concept),
            Axiom::Unrelated(role, from, to) => {
                let marker = *markers.individuals.entry(to).or_insert_with(|| self.fresh_name());
                let avoids = self.concepts.for_all(role, !marker);
                self.member(to, marker);
                self.member(from, avoids);
            }
            Axiom::LacksValue(role, individual, ref value) => {
                let has = self.has_value(role, Value::clone(value));
                self.member(individual, !has);
            }
            Axiom::DisjointDataRoles(one, other) => {
                self.for_data_subroles(one, |rules| rules.excluded.push(other));
                self.for_data_subroles(other, |rules| rules.excluded.push(one));
            }
            Axiom::Key(ref paths, concept) => self.key(paths.clone(), ConceptId::TOP, concept, KeyDemand::Identity),
            Axiom::Dependency(ref dependency) => {
                let path = &dependency.dependent;
                self.follow(path);
                let defined = dependency.strong.then(|| self.defined(path)).map(|defined| self.require(defined));
                let demand = KeyDemand::Value(path.clone(), defined);
                self.key(dependency.determinants.clone(), ConceptId::TOP, dependency.concept, demand);
            }
            Axiom::HasKey(ref key) => self.named_key(key, markers),
            _ => self.role_axiom(axiom),
        }
    }

    /// Inclusions of roles are in the hierarchy and the automata already.
    fn role_axiom(&mut self, axiom: &Axiom) {
        match *axiom {
            Axiom::Functional(role) => {
                let at_most_one = self.concepts.at_most(1, role, ConceptId::TOP);
                self.domain(role, at_most_one);
            }
            Axiom::Reflexive(role) => {
                let has_self = self.concepts.has_self(role);
                self.imply(ConceptId::TOP, has_self);
            }
            Axiom::Irreflexive(role) => {
                let has_self = self.concepts.has_self(role);
                self.inclusion(has_self, ConceptId::BOTTOM);
            }
            Axiom::Asymmetric(role) => self.disjoint_roles(role, role.inverse()),
            Axiom::DisjointRoles(one, other) => self.disjoint_roles(one, other),
            Axiom::Universal(role) => {
                let hub = self.concepts.nominal(Individual(self.program.individuals as u32));
                self.program.individuals += 1;
                let spoke = self.concepts.exists(role, hub);
                self.imply(ConceptId::TOP, spoke);
            }
            _ => {}
        }
    }

    fn equivalence(&mut self, concepts: &[ConceptId]) {
        if self.as_definition(concepts).is_some_and(|(name, _)| self.lazy.contains_key(&name)) {
            return;
        }
        // The first is the oldest concept, and so a name if there is a choice between a name and what is built on it.
        let first = concepts.iter().copied().min().unwrap_or(ConceptId::TOP);
        for &other in concepts.iter().filter(|&&other| other != first) {
            self.inclusion(first, other);
            self.inclusion(other, first);
        }
    }

    fn member(&mut self, individual: Individual, concept: ConceptId) {
        self.require(concept);
        self.program.memberships.push((individual, concept));
    }

    fn has_value(&mut self, role: DataRole, value: Value) -> ConceptId {
        self.concepts.exists_data(Tuples::new([role.into()], Predicate::Is(0, value)))
    }

    fn disjoint_roles(&mut self, one: Role, other: Role) {
        for (one, other) in [(one, other), (other, one)] {
            self.for_subroles(one, |rules| rules.excluded.push(other));
            self.for_subroles(one.inverse(), |rules| rules.excluded.push(other.inverse()));
        }
    }

    fn key(&mut self, paths: Box<[Path]>, guard: ConceptId, concept: ConceptId, demand: KeyDemand) {
        paths.iter().for_each(|path| self.follow(path));
        let qualifier = self.qualifier(concept);
        self.entry(guard).is_keyed = true;
        self.entry(qualifier.concept()).is_keyed = true;
        self.program.compares_values = true;
        self.program.keys.push(Key { paths, guard, qualifier, demand });
    }

    fn named_key(&mut self, key: &NamedKey, markers: &mut Markers) {
        let named = *markers.named.get_or_insert_with(|| {
            let named = self.fresh_name();
            markers.named_individuals.iter().for_each(|&individual| self.member(individual, named));
            named
        });
        let mut paths: Vec<Path> = key.data_roles.iter().map(|&role| role.into()).collect();
        for &role in &key.roles {
            let numbers = || self.neighbour_numbers(role, &markers.named_individuals);
            paths.push((*markers.neighbours.entry(role).or_insert_with(numbers)).into());
        }
        self.key(paths.into(), named, key.concept, KeyDemand::Identity);
    }

    /// Gives each named individual a number, and makes that a value of its predecessors along the role. A key on the role
    /// is then a key on values. As a universal restriction does this, it covers the edges that chains imply too.
    fn neighbour_numbers(&mut self, role: Role, named: &[Individual]) -> DataRole {
        let numbers = self.fresh_data_role(Sort::Int);
        for &individual in named {
            let has_number = self.has_value(numbers, Value::Number(individual.0.into()));
            let hands_back = self.concepts.for_all(role.inverse(), has_number);
            self.member(individual, hands_back);
        }
        numbers
    }

    fn classes(&mut self) {
        for class in (0..self.program.classes.len() as u32).map(ConceptName) {
            let concept = self.program.classes[class.index()];
            self.entry(concept).class = Some(class);
            if self.is_for_queries {
                self.require(concept);
                self.require(!concept);
            }
        }
        for index in 0..self.program.definitions.len() * usize::from(self.is_for_queries) {
            self.program.definitions[index].trigger = self.trigger(self.program.definitions[index].body);
        }
    }
}
