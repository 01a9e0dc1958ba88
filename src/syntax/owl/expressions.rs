//! Lowers OWL's entities and class expressions.

use super::unknowns::Unknowns;
use crate::concrete::{Predicate, Sort};
use crate::hash::{Map, Set};
use crate::kb::{Axiom, ConceptId, DataRole, Individual, KnowledgeBase, Role, Tuples};
use crate::ontology::Keyword::{self, *};
use crate::ontology::vocabulary::{self as known, Iri};
use crate::ontology::{Dictionary, Kind, Node, Ontology};
use crate::syntax::error::{Fault, Result};

pub(super) struct Lowering<'a> {
    pub ontology: &'a Ontology,
    pub kb: &'a mut KnowledgeBase,
    /// By IRI.
    lowered: Vec<Lowered>,
    anonymous: Map<u32, Individual>,
    /// The datatypes whose definitions are being unfolded, and how many parts that has taken.
    pub unfolding: Set<Iri>,
    pub unfolded: usize,
    pub unknowns: Unknowns,
    /// The axioms that give their meaning to the top and bottom properties, and to those that we add.
    pub built_in: Vec<Axiom>,
    pub undeclared: Vec<(Iri, Kind)>,
}

#[derive(Clone, Copy, Default)]
struct Lowered {
    class: Option<ConceptId>,
    role: Option<Role>,
    data_role: Option<DataRole>,
    individual: Option<Individual>,
}

pub(super) fn malformed(keyword: Keyword) -> Fault {
    Fault::syntax(None, format!("`{}` does not take these arguments, or does not belong here", keyword.name()))
}

impl<'a> Lowering<'a> {
    pub fn new(ontology: &'a Ontology, kb: &'a mut KnowledgeBase, unknowns: Unknowns) -> Self {
        let mut lowered = vec![Lowered::default(); ontology.forest.iri_count()];
        lowered[known::THING.index()].class = Some(ConceptId::TOP);
        lowered[known::NOTHING.index()].class = Some(ConceptId::BOTTOM);
        let (anonymous, unfolding, built_in, undeclared) = Default::default();
        Self { ontology, kb, lowered, anonymous, unfolding, unfolded: 0, unknowns, built_in, undeclared }
    }

    /// The text of an IRI that is met for the first time as `kind`.
    fn first_use(&mut self, iri: Iri, kind: Kind) -> Result<&'a str> {
        let (text, known) =
            (self.ontology.forest.text(iri), Dictionary { ontology: None, vocabulary: &self.kb.vocabulary });
        if kind != Kind::Individual && !self.ontology.is_declared(iri, kind) && !known.has(text, kind) {
            self.undeclared.push((iri, kind));
        }
        Some(text).filter(|text| !text.is_empty()).ok_or_else(|| Fault::syntax(None, "an entity has an empty IRI"))
    }

    pub fn expected(&self, what: &str, found: Node) -> Fault {
        match found {
            Node::Apply { keyword, .. } => {
                Fault::syntax(None, format!("expected {what}, found `{}(...)`", keyword.name()))
            }
            _ => Fault::syntax(None, format!("expected {what}, found `{}`", self.ontology.show(found))),
        }
    }

    pub fn each<T>(&mut self, nodes: &[Node], lower: fn(&mut Self, Node) -> Result<T>) -> Result<Vec<T>> {
        let mut lowered = Vec::with_capacity(nodes.len());
        for &node in nodes {
            lowered.push(lower(self, node)?);
        }
        Ok(lowered)
    }

    pub fn individual(&mut self, node: Node) -> Result<Individual> {
        match node {
            Node::Blank(blank) => {
                Ok(*self.anonymous.entry(blank).or_insert_with(|| self.kb.vocabulary.individuals.fresh("_:b")))
            }
            Node::Iri(iri) => self.lowered[iri.index()].individual.map(Ok).unwrap_or_else(|| {
                let text = self.first_use(iri, Kind::Individual)?;
                Ok(*self.lowered[iri.index()].individual.insert(self.kb.vocabulary.individuals.intern(text)))
            }),
            _ => Err(self.expected("an individual", node)),
        }
    }

    pub fn role(&mut self, node: Node) -> Result<Role> {
        let iri = match (node, self.ontology.forest.open(node)) {
            (Node::Iri(iri), _) => iri,
            (_, Some((ObjectInverseOf, &[inner]))) => return self.role(inner).map(Role::inverse),
            _ => return Err(self.expected("an object property", node)),
        };
        let role = match self.lowered[iri.index()].role {
            Some(role) => role,
            None => self
                .first_use(iri, Kind::ObjectProperty)
                .map(|text| Role::named(self.kb.vocabulary.roles.intern(text)))?,
        };
        self.lowered[iri.index()].role = Some(role);
        if iri == known::TOP_OBJECT_PROPERTY {
            self.built_in.push(Axiom::Universal(role));
        } else if iri == known::BOTTOM_OBJECT_PROPERTY {
            self.built_in.push(Axiom::Inclusion(self.kb.concepts.exists(role, ConceptId::TOP), ConceptId::BOTTOM));
        }
        Ok(role)
    }

    pub fn data_role(&mut self, node: Node) -> Result<DataRole> {
        let Node::Iri(iri) = node else { return Err(self.expected("a data property", node)) };
        if iri == known::TOP_DATA_PROPERTY {
            return Err(Fault::unsupported("OWL 2 DL allows `owl:topDataProperty` only as a super-property"));
        }
        let role = match self.lowered[iri.index()].data_role {
            Some(role) => role,
            None => {
                self.first_use(iri, Kind::DataProperty).map(|text| self.kb.vocabulary.data_role(text, Sort::Literal))?
            }
        };
        self.lowered[iri.index()].data_role = Some(role);
        if *self.kb.vocabulary.sort(role) != Sort::Literal {
            return Err(Fault::unsupported("a data property is also a `dl` role whose sort is not `$literal`"));
        }
        if iri == known::BOTTOM_DATA_PROPERTY {
            let defined = self.some_value(role, Predicate::TRUE);
            self.built_in.push(Axiom::Inclusion(defined, ConceptId::BOTTOM));
        }
        Ok(role)
    }

    pub fn some_value(&mut self, role: DataRole, test: Predicate) -> ConceptId {
        self.kb.concepts.exists_data(Tuples::new([role.into()], test))
    }

    pub fn class(&mut self, node: Node) -> Result<ConceptId> {
        let ontology = self.ontology;
        match (node, ontology.forest.open(node)) {
            (Node::Iri(iri), _) => self.lowered[iri.index()].class.map_or_else(|| self.new_class(iri), Ok),
            (_, Some((ObjectIntersectionOf, parts))) => {
                self.each(parts, Self::class).map(|parts| self.kb.concepts.and(parts))
            }
            (_, Some((ObjectUnionOf, parts))) => self.each(parts, Self::class).map(|parts| self.kb.concepts.or(parts)),
            (_, Some((ObjectComplementOf, &[inner]))) => self.class(inner).map(|inner| !inner),
            (_, Some((ObjectOneOf, names))) => self.each(names, Self::nominal).map(|parts| self.kb.concepts.or(parts)),
            (_, Some((keyword, arguments))) => self.restriction(keyword, arguments),
            _ => Err(self.expected("a class expression", node)),
        }
    }

    fn new_class(&mut self, iri: Iri) -> Result<ConceptId> {
        let name = self.first_use(iri, Kind::Class).map(|text| self.kb.vocabulary.concepts.intern(text))?;
        Ok(*self.lowered[iri.index()].class.insert(self.kb.concepts.name(name)))
    }

    fn nominal(&mut self, node: Node) -> Result<ConceptId> {
        self.individual(node).map(|individual| self.kb.concepts.nominal(individual))
    }

    fn restriction(&mut self, keyword: Keyword, arguments: &[Node]) -> Result<ConceptId> {
        match (keyword, arguments) {
            (ObjectSomeValuesFrom | ObjectAllValuesFrom | ObjectHasValue, &[role, filler]) => {
                let role = self.role(role)?;
                let filler = if keyword == ObjectHasValue { self.nominal(filler) } else { self.class(filler) }?;
                let concepts = &mut self.kb.concepts;
                Ok(if keyword == ObjectAllValuesFrom {
                    concepts.for_all(role, filler)
                } else {
                    concepts.exists(role, filler)
                })
            }
            (ObjectHasSelf, &[role]) => self.role(role).map(|role| self.kb.concepts.has_self(role)),
            (
                ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality,
                &[Node::Number(number), role] | &[Node::Number(number), role, _],
            ) => {
                let role = self.role(role)?;
                let filler = arguments.get(2).map_or(Ok(ConceptId::TOP), |&filler| self.class(filler))?;
                Ok(self.counted(keyword, number, |kb, number| kb.concepts.at_least(number, role, filler)))
            }
            _ => self.data_restriction(keyword, arguments),
        }
    }

    fn data_restriction(&mut self, keyword: Keyword, arguments: &[Node]) -> Result<ConceptId> {
        match (keyword, arguments) {
            (DataSomeValuesFrom | DataAllValuesFrom | DataHasValue, &[role, range]) => {
                let is_universal = keyword == DataAllValuesFrom;
                let (role, test) = if keyword == DataHasValue {
                    self.equal_to(role, range)
                } else {
                    self.in_range(role, range, is_universal)
                }?;
                let some = self.some_value(role, test);
                Ok(if is_universal { !some } else { some })
            }
            (DataSomeValuesFrom | DataAllValuesFrom, [_, _, _, ..]) => {
                Err(Fault::unsupported("OWL 2 has no data range for several properties at once"))
            }
            (
                DataMinCardinality | DataMaxCardinality | DataExactCardinality,
                &[Node::Number(number), role] | &[Node::Number(number), role, _],
            ) => {
                let (role, test) =
                    self.in_range(role, *arguments.get(2).unwrap_or(&Node::Iri(known::LITERAL)), false)?;
                let tuples = Tuples::new([role.into()], test);
                Ok(self.counted(keyword, number, |kb, number| kb.concepts.at_least_data(number, tuples.clone())))
            }
            _ => Err(malformed(keyword)),
        }
    }

    fn counted(
        &mut self,
        keyword: Keyword,
        number: u32,
        at_least: impl Fn(&mut KnowledgeBase, u32) -> ConceptId,
    ) -> ConceptId {
        match keyword {
            ObjectMinCardinality | DataMinCardinality => at_least(self.kb, number),
            ObjectMaxCardinality | DataMaxCardinality => !at_least(self.kb, number + 1),
            _ => {
                let bounds = [at_least(self.kb, number), !at_least(self.kb, number + 1)];
                self.kb.concepts.and(bounds)
            }
        }
    }
}
