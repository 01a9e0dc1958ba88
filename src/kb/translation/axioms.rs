//! Axioms as closed formulas.

use super::Untranslatable;
use super::{Abbreviations, Result, Translator, and, exists, for_all, implies, not};
use crate::kb::rule::{Argument, Atom, Relation, Rule};
use crate::kb::{Axiom, ConceptId, Dependency, NamedKey, Path, Role};
use crate::logic::{Formula, Term};

impl<A: Abbreviations> Translator<'_, A> {
    /// The closed formula that says what `axiom` says.
    pub fn axiom(&mut self, axiom: &Axiom) -> Result {
        (self.variables, self.size) = (0, 0);
        Ok(match *axiom {
            Axiom::Inclusion(..) | Axiom::Equivalence(_) | Axiom::Disjoint(_) => {
                let x = self.element()?;
                for_all([x], self.about_concepts(axiom, x)?)
            }
            Axiom::Member(a, concept) => {
                let a = self.individual(a);
                self.concept(concept, a)?
            }
            Axiom::Related(role, a, b) => self.related(role, a, b),
            Axiom::Unrelated(role, a, b) => not(self.related(role, a, b)),
            Axiom::HasValue(role, a, ref value) => self.has_value(role, a, value)?,
            Axiom::LacksValue(role, a, ref value) => not(self.has_value(role, a, value)?),
            Axiom::Same(a, b) => Formula::Equal(self.individual(a), self.individual(b)),
            Axiom::Distinct(ref names) => {
                let rows: Vec<_> = names.iter().map(|&name| vec![self.individual(name)]).collect();
                and(self.different(&rows)?)
            }
            Axiom::SubDataRole(one, other) | Axiom::DisjointDataRoles(one, other) => {
                let (x, v) = (self.element()?, self.value_of(one)?);
                let (one, other) = (self.data_edge(one, x, v), self.data_edge(other, x, v));
                for_all([x, v], implies(one, if matches!(axiom, Axiom::SubDataRole(..)) { other } else { not(other) }))
            }
            Axiom::FunctionalData(role) => {
                let (x, v, w) = (self.element()?, self.value_of(role)?, self.value_of(role)?);
                let both = and(vec![self.data_edge(role, x, v), self.data_edge(role, x, w)]);
                for_all([x, v, w], implies(both, Formula::Equal(v, w)))
            }
            Axiom::Key(ref paths, concept) => {
                let (x, y) = (self.element()?, self.element()?);
                for_all([x, y], implies(self.twins(concept, paths, x, y)?, Formula::Equal(x, y)))
            }
            Axiom::Dependency(ref dependency) => self.dependency(dependency)?,
            Axiom::HasKey(ref key) => self.named_key(key)?,
            Axiom::Rule(ref rule) => self.rule(rule)?,
            Axiom::SubRole(sub, sup) => self.chain(&[sub], sup)?,
            Axiom::Chain(ref chain, sup) => self.chain(chain, sup)?,
            Axiom::Transitive(role) => self.chain(&[role, role], role)?,
            Axiom::Reflexive(role) => self.chain(&[], role)?,
            Axiom::Functional(role) => {
                let (x, y, z) = (self.element()?, self.element()?, self.element()?);
                for_all(
                    [x, y, z],
                    implies(and(vec![self.edge(role, x, y), self.edge(role, x, z)]), Formula::Equal(y, z)),
                )
            }
            Axiom::Irreflexive(role) => self.element().map(|x| for_all([x], not(self.edge(role, x, x))))?,
            Axiom::Asymmetric(role) => self.disjoint_roles(role, role.inverse())?,
            Axiom::DisjointRoles(one, other) => self.disjoint_roles(one, other)?,
            Axiom::Universal(role) => {
                let (x, y) = (self.element()?, self.element()?);
                for_all([x, y], self.edge(role, x, y))
            }
        })
    }

    fn about_concepts(&mut self, axiom: &Axiom, x: Term) -> Result {
        let mut parts = Vec::new();
        match *axiom {
            Axiom::Inclusion(ConceptId::TOP, sup) => parts.push(self.concept(sup, x)?),
            Axiom::Inclusion(sub, sup) => parts.push(implies(self.concept(sub, x)?, self.concept(sup, x)?)),
            Axiom::Equivalence(ref concepts) => {
                for pair in concepts.windows(2) {
                    parts.push(Formula::Iff(Box::new([self.concept(pair[0], x)?, self.concept(pair[1], x)?])));
                }
            }
            _ => {
                let concepts: Vec<_> = axiom.concepts().collect();
                for (position, &one) in concepts.iter().enumerate() {
                    for &other in &concepts[position + 1..] {
                        parts.push(not(and(self.concepts(&[one, other], x)?)));
                    }
                }
            }
        }
        Ok(and(parts))
    }

    fn chain(&mut self, chain: &[Role], sup: Role) -> Result {
        let stops = (0..=chain.len()).map(|_| self.element()).collect::<Result<Vec<_>>>()?;
        let links = chain.iter().zip(stops.windows(2)).map(|(&role, ends)| self.edge(role, ends[0], ends[1])).collect();
        let implied = self.edge(sup, stops[0], stops[chain.len()]);
        Ok(for_all(stops, if chain.is_empty() { implied } else { implies(and(links), implied) }))
    }

    fn disjoint_roles(&mut self, one: Role, other: Role) -> Result {
        let (x, y) = (self.element()?, self.element()?);
        Ok(for_all([x, y], not(and(vec![self.edge(one, x, y), self.edge(other, x, y)]))))
    }

    /// `x` and `y` are in `concept`, and agree on `paths`.
    fn twins(&mut self, concept: ConceptId, paths: &[Path], x: Term, y: Term) -> Result {
        let mut parts = vec![self.concept(concept, x)?, self.concept(concept, y)?];
        for path in paths {
            let v = self.value_of(path.last)?;
            parts.push(exists([v], and(vec![self.path(path, x, v)?, self.path(path, y, v)?])));
        }
        Ok(and(parts))
    }

    fn dependency(&mut self, Dependency { determinants, concept, dependent, strong }: &Dependency) -> Result {
        let (x, y, v) = (self.element()?, self.element()?, self.value_of(dependent.last)?);
        let premise = and(vec![self.twins(*concept, determinants, x, y)?, self.path(dependent, x, v)?]);
        let conclusion = if *strong {
            self.path(dependent, y, v)?
        } else {
            let w = self.value_of(dependent.last)?;
            for_all([w], implies(self.path(dependent, y, w)?, Formula::Equal(v, w)))
        };
        Ok(for_all([x, y, v], implies(premise, conclusion)))
    }

    fn named_key(&mut self, key: &NamedKey) -> Result {
        let (x, y) = (self.element()?, self.element()?);
        let paths: Vec<Path> = key.data_roles.iter().map(|&role| role.into()).collect();
        let mut parts = vec![self.is_named(x)?, self.is_named(y)?, self.twins(key.concept, &paths, x, y)?];
        for &role in &key.roles {
            let z = self.element()?;
            parts.push(exists([z], and(vec![self.is_named(z)?, self.edge(role, x, z), self.edge(role, y, z)])));
        }
        Ok(for_all([x, y], implies(and(parts), Formula::Equal(x, y))))
    }

    fn rule(&mut self, rule: &Rule) -> Result {
        let variables = rule.variables.iter().map(|_| self.element()).collect::<Result<Vec<_>>>()?;
        let mut body = variables.iter().map(|&x| self.is_named(x)).collect::<Result<Vec<_>>>()?;
        let mut atoms = rule.atoms().map(|atom| self.rule_atom(atom, &variables)).collect::<Result<Vec<_>>>()?;
        let head = atoms.split_off(rule.body.len());
        body.extend(atoms);
        Ok(for_all(variables, if head.is_empty() { not(and(body)) } else { implies(and(body), and(head)) }))
    }

    fn rule_atom(&mut self, atom: &Atom, variables: &[Term]) -> Result {
        let term = |argument: &Argument| match *argument {
            Argument::Variable(variable) => Ok(variables[variable]),
            Argument::Individual(individual) => Ok(self.individual(individual)),
            Argument::Value(_) => Err(Untranslatable::RuleAboutValues),
        };
        let terms = atom.arguments.iter().map(term).collect::<Result<Vec<_>>>()?;
        match atom.relation {
            Relation::Member(concept) => self.concept(concept, terms[0]),
            Relation::Related(role) => Ok(self.edge(role, terms[0], terms[1])),
            Relation::Same => Ok(Formula::Equal(terms[0], terms[1])),
            Relation::Different => Ok(not(Formula::Equal(terms[0], terms[1]))),
            _ => Err(Untranslatable::RuleAboutValues),
        }
    }

    fn is_named(&mut self, x: Term) -> Result {
        let individuals = &self.kb.vocabulary.individuals;
        self.spend(individuals.len())?;
        let named = individuals.iter().filter(|&name| !individuals.is_auxiliary(name));
        Ok(Formula::Or(named.map(|name| Formula::Equal(x, self.individual(name))).collect()))
    }
}
