//! Copies of a few statements with a vocabulary of their own, so that reasoning with them costs nothing for the rest.

use super::rule::{Argument, Atom, Relation, Rule};
use super::{Axiom, Concept, ConceptId, ConceptName, DataRole, Dependency, Individual, KnowledgeBase, NamedKey};
use super::{Path, Role, Statement, Tuples};
use crate::hash::Map;

impl KnowledgeBase {
    /// A knowledge base with only these statements and conjectures, and only the names in them. Names keep their text.
    pub fn extract<'a>(
        &self,
        statements: impl IntoIterator<Item = &'a Statement>,
        conjectures: impl IntoIterator<Item = &'a Statement>,
    ) -> Self {
        let mut copier = Copier { from: self, to: Self::default(), copies: Map::default() };
        let statements = statements.into_iter().map(|statement| copier.statement(statement)).collect();
        let conjectures = conjectures.into_iter().map(|statement| copier.statement(statement)).collect();
        Self { statements, conjectures, ..copier.to }
    }
}

struct Copier<'a> {
    from: &'a KnowledgeBase,
    to: KnowledgeBase,
    copies: Map<ConceptId, ConceptId>,
}

impl Copier<'_> {
    fn statement(&mut self, statement: &Statement) -> Statement {
        Statement { name: statement.name.clone(), axiom: self.axiom(&statement.axiom), ..*statement }
    }

    fn axiom(&mut self, axiom: &Axiom) -> Axiom {
        use Axiom::*;
        match *axiom {
            Inclusion(sub, sup) => Inclusion(self.concept(sub), self.concept(sup)),
            Equivalence(ref concepts) => Equivalence(self.each(concepts, Self::concept)),
            Disjoint(ref concepts) => Disjoint(self.each(concepts, Self::concept)),
            Member(a, concept) => Member(self.individual(a), self.concept(concept)),
            Related(role, a, b) => Related(self.role(role), self.individual(a), self.individual(b)),
            Unrelated(role, a, b) => Unrelated(self.role(role), self.individual(a), self.individual(b)),
            HasValue(role, a, ref value) => HasValue(self.data_role(role), self.individual(a), value.clone()),
            LacksValue(role, a, ref value) => LacksValue(self.data_role(role), self.individual(a), value.clone()),
            Same(a, b) => Same(self.individual(a), self.individual(b)),
            Distinct(ref individuals) => Distinct(self.each(individuals, Self::individual)),
            SubRole(sub, sup) => SubRole(self.role(sub), self.role(sup)),
            Chain(ref chain, sup) => Chain(self.each(chain, Self::role), self.role(sup)),
            Transitive(role) => Transitive(self.role(role)),
            Functional(role) => Functional(self.role(role)),
            Reflexive(role) => Reflexive(self.role(role)),
            Irreflexive(role) => Irreflexive(self.role(role)),
            Asymmetric(role) => Asymmetric(self.role(role)),
            DisjointRoles(one, other) => DisjointRoles(self.role(one), self.role(other)),
            Universal(role) => Universal(self.role(role)),
            SubDataRole(sub, sup) => SubDataRole(self.data_role(sub), self.data_role(sup)),
            FunctionalData(role) => FunctionalData(self.data_role(role)),
            DisjointDataRoles(one, other) => DisjointDataRoles(self.data_role(one), self.data_role(other)),
            Key(ref paths, concept) => Key(self.paths(paths), self.concept(concept)),
            Axiom::Dependency(ref dependency) => Axiom::Dependency(Box::new(self.dependency(dependency))),
            HasKey(ref key) => HasKey(Box::new(NamedKey {
                concept: self.concept(key.concept),
                roles: self.each(&key.roles, Self::role),
                data_roles: self.each(&key.data_roles, Self::data_role),
            })),
            Axiom::Rule(ref rule) => Axiom::Rule(Box::new(self.rule(rule))),
        }
    }

    /// A rule speaks of all named individuals, so it takes them along.
    fn rule(&mut self, rule: &Rule) -> Rule {
        self.from.vocabulary.individuals.visible().for_each(|individual| _ = self.individual(individual));
        let [body, head] = [&rule.body, &rule.head].map(|atoms| atoms.iter().map(|atom| self.atom(atom)).collect());
        Rule { variables: rule.variables.clone(), body, head }
    }

    fn atom(&mut self, atom: &Atom) -> Atom {
        let relation = match atom.relation {
            Relation::Member(concept) => Relation::Member(self.concept(concept)),
            Relation::Related(role) => Relation::Related(self.role(role)),
            Relation::HasValue(role) => Relation::HasValue(self.data_role(role)),
            ref other => other.clone(),
        };
        let argument = |argument: &Argument| match *argument {
            Argument::Individual(individual) => Argument::Individual(self.individual(individual)),
            ref other => other.clone(),
        };
        Atom::new(relation, atom.arguments.iter().map(argument))
    }

    fn dependency(&mut self, dependency: &Dependency) -> Dependency {
        Dependency {
            determinants: self.paths(&dependency.determinants),
            concept: self.concept(dependency.concept),
            dependent: self.path(&dependency.dependent),
            strong: dependency.strong,
        }
    }

    fn each<T: Copy>(&mut self, items: &[T], copy: fn(&mut Self, T) -> T) -> Box<[T]> {
        items.iter().map(|&item| copy(self, item)).collect()
    }

    fn concept(&mut self, id: ConceptId) -> ConceptId {
        if let Some(&copy) = self.copies.get(&id) {
            return copy;
        }
        let copy = match self.from.concepts[id] {
            Concept::Top => ConceptId::TOP,
            Concept::Name(name) => {
                let name = self.name(name);
                self.to.concepts.name(name)
            }
            Concept::Nominal(individual) => {
                let individual = self.individual(individual);
                self.to.concepts.nominal(individual)
            }
            Concept::And(ref parts) => {
                let parts = self.each(parts, Self::concept);
                self.to.concepts.and(parts)
            }
            Concept::HasSelf(role) => {
                let role = self.role(role);
                self.to.concepts.has_self(role)
            }
            Concept::Exists(role, filler) => self.at_least(1, role, filler),
            Concept::AtLeast(number, role, filler) => self.at_least(number, role, filler),
            Concept::ExistsData(ref tuples) => self.at_least_data(1, tuples),
            Concept::AtLeastData(number, ref tuples) => self.at_least_data(number, tuples),
            _ => !self.concept(!id),
        };
        self.copies.insert(id, copy);
        copy
    }

    fn at_least(&mut self, number: u32, role: Role, filler: ConceptId) -> ConceptId {
        let (role, filler) = (self.role(role), self.concept(filler));
        self.to.concepts.at_least(number, role, filler)
    }

    fn at_least_data(&mut self, number: u32, tuples: &Tuples) -> ConceptId {
        let tuples = Tuples { paths: self.paths(&tuples.paths).into(), test: tuples.test.clone() };
        self.to.concepts.at_least_data(number, tuples)
    }

    fn paths(&mut self, paths: &[Path]) -> Box<[Path]> {
        paths.iter().map(|path| self.path(path)).collect()
    }

    fn path(&mut self, path: &Path) -> Path {
        Path { features: self.each(&path.features, Self::role), last: self.data_role(path.last) }
    }

    fn name(&mut self, name: ConceptName) -> ConceptName {
        self.to.vocabulary.concepts.import(&self.from.vocabulary.concepts, name)
    }

    fn individual(&mut self, individual: Individual) -> Individual {
        self.to.vocabulary.individuals.import(&self.from.vocabulary.individuals, individual)
    }

    fn role(&mut self, role: Role) -> Role {
        let named = Role::named(self.to.vocabulary.roles.import(&self.from.vocabulary.roles, role.name()));
        if role.is_inverse() { named.inverse() } else { named }
    }

    fn data_role(&mut self, role: DataRole) -> DataRole {
        let from = &self.from.vocabulary;
        self.to.vocabulary.data_role(from.data_roles.text(role), from.sort(role).clone())
    }
}
