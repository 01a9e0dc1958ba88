//! The names, class expressions and data ranges in a pattern, by the mapping of OWL 2 to RDF graphs.

use oxrdf::Term;

use super::{Lexicon, Node, Pattern, TermId};
use crate::concrete::{Predicate, Restriction, Value};
use crate::kb::rule::Argument;
use crate::kb::{Concept, ConceptId, Concepts, DataRole, Individual, KnowledgeBase, Role, Tuples};
use crate::ontology::namespaces::standard_name;

/// A description that refers to itself would be read for ever.
const MOST_STEPS: usize = 20_000;

/// What a variable ranges over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Domain {
    /// With `owl:Thing` and `owl:Nothing`.
    Classes,
    Individuals,
    ObjectProperties,
    DataProperties,
    AnnotationProperties,
    Datatypes,
    /// Object and data properties.
    Properties,
    /// Those, annotation properties, and `rdf:type`.
    Predicates,
}

/// Why a node has no meaning.
#[derive(Debug)]
pub(crate) enum Miss {
    /// This variable has to be given each name of the domain in turn.
    Open(usize, Domain),
    /// The knowledge base has nothing of this name in the domain. For a literal: it has no value.
    Unknown(TermId, Domain),
    /// The parts do not fit together, so nothing matches.
    Mismatch,
    Malformed(String),
}

#[derive(Clone, Copy)]
pub(super) enum Property {
    Object(Role),
    Data(DataRole),
}

/// A knowledge base, and a copy of it that is made only once a question needs a new concept.
pub(crate) struct Scratch<'a> {
    pub original: &'a KnowledgeBase,
    pub copy: &'a mut Option<KnowledgeBase>,
}

impl Scratch<'_> {
    pub fn get(&self) -> &KnowledgeBase {
        self.copy.as_ref().unwrap_or(self.original)
    }

    pub fn get_mut(&mut self) -> &mut KnowledgeBase {
        self.copy.get_or_insert_with(|| self.original.clone())
    }
}

/// Reads the nodes of a pattern, under an assignment of terms to some of its variables.
pub(crate) struct Meaning<'a, 'k> {
    pub pattern: &'a Pattern,
    pub assignment: &'a [Option<TermId>],
    pub lexicon: &'a mut Lexicon,
    pub kb: &'a mut Scratch<'k>,
    pub is_annotation: &'a dyn Fn(&str) -> bool,
    /// Starts at zero.
    pub steps: usize,
}

fn malformed(what: &str) -> Miss {
    Miss::Malformed(format!("a blank node of the query is not a well-formed {what}"))
}

impl Meaning<'_, '_> {
    pub(super) fn concepts(&mut self) -> &mut Concepts {
        &mut self.kb.get_mut().concepts
    }

    pub(super) fn is_open(&self, node: Node) -> bool {
        matches!(node, Node::Variable(variable) if self.assignment[variable].is_none())
    }

    fn term(&self, node: Node, domain: Domain) -> Result<TermId, Miss> {
        match node {
            Node::Term(term) => Ok(term),
            Node::Variable(variable) => self.assignment[variable].ok_or(Miss::Open(variable, domain)),
            Node::Described(_) => Err(Miss::Malformed("a class expression or a list stands where it cannot".into())),
        }
    }

    pub(super) fn name(&self, node: Node, domain: Domain) -> Result<String, Miss> {
        self.lexicon.as_name(self.term(node, domain)?).map(str::to_owned).ok_or(Miss::Mismatch)
    }

    /// What `find` makes of the name. One that a variable was given is no slip of the user's.
    fn entity<T>(&self, node: Node, domain: Domain, find: impl FnOnce(&str) -> Option<T>) -> Result<T, Miss> {
        find(&self.name(node, domain)?).ok_or(if let Node::Term(term) = node {
            Miss::Unknown(term, domain)
        } else {
            Miss::Mismatch
        })
    }

    fn individual(&self, node: Node) -> Result<Individual, Miss> {
        let names = &self.kb.get().vocabulary.individuals;
        match (node, self.lexicon.term(self.term(node, Domain::Individuals)?)) {
            // The label of an anonymous individual is its number.
            (Node::Variable(_), Term::BlankNode(blank)) => {
                blank.as_str().strip_prefix('b').and_then(|it| it.parse().ok()).map(Individual).ok_or(Miss::Mismatch)
            }
            _ => self.entity(node, Domain::Individuals, |name| names.find(name)),
        }
    }

    fn value(&self, node: Node) -> Result<Value, Miss> {
        if self.is_open(node) {
            return Err(Miss::Malformed("a variable cannot stand for a literal inside a class expression".into()));
        }
        let term = self.term(node, Domain::Datatypes)?;
        let is_literal = matches!(self.lexicon.term(term), Term::Literal(_));
        self.lexicon.as_value(term).ok_or(if is_literal {
            Miss::Unknown(term, Domain::Datatypes)
        } else {
            Miss::Mismatch
        })
    }

    pub(super) fn argument(&self, node: Node, is_value: bool) -> Result<Argument, Miss> {
        match node {
            Node::Variable(variable) if self.is_open(node) => Ok(Argument::Variable(variable)),
            _ if is_value => self.value(node).map(Argument::Value),
            _ => self.individual(node).map(Argument::Individual),
        }
    }

    /// The object that a described node has for one of OWL's or RDF's properties.
    fn part(&self, node: Node, word: &str) -> Option<Node> {
        let Node::Described(place) = node else { return None };
        let is_meant = |property| self.lexicon.as_name(property).and_then(standard_name).is_some_and(|it| it.1 == word);
        self.pattern.descriptions[place].iter().find(|part| is_meant(part.0)).map(|part| part.1)
    }

    fn step(&mut self) -> Result<(), Miss> {
        self.steps += 1;
        (self.steps <= MOST_STEPS)
            .then_some(())
            .ok_or_else(|| Miss::Malformed("a class expression is circular or too large".into()))
    }

    fn list<T>(&mut self, mut node: Node, read: fn(&mut Self, Node) -> Result<T, Miss>) -> Result<Vec<T>, Miss> {
        let mut items = Vec::new();
        while let Some((first, rest)) = self.part(node, "first").zip(self.part(node, "rest")) {
            self.step()?;
            items.push(read(self, first)?);
            node = rest;
        }
        let is_nil =
            matches!(node, Node::Term(it) if self.lexicon.as_name(it).and_then(standard_name) == Some(("rdf", "nil")));
        if is_nil { Ok(items) } else { Err(malformed("list")) }
    }

    pub(super) fn property(&mut self, node: Node) -> Result<Property, Miss> {
        self.step()?;
        if let Some(inner) = self.part(node, "inverseOf") {
            let Property::Object(role) = self.property(inner)? else { return Err(Miss::Mismatch) };
            return Ok(Property::Object(role.inverse()));
        }
        let names = &self.kb.get().vocabulary;
        let object = |name: &str| names.roles.find(name).map(|role| Property::Object(Role::named(role)));
        self.entity(node, Domain::Properties, |name| {
            object(name).or_else(|| names.data_roles.find(name).map(Property::Data))
        })
    }

    pub(super) fn class(&mut self, node: Node) -> Result<ConceptId, Miss> {
        self.step()?;
        let Node::Described(_) = node else {
            let name = match standard_name(&self.name(node, Domain::Classes)?) {
                Some(("owl", "Thing")) => return Ok(ConceptId::TOP),
                Some(("owl", "Nothing")) => return Ok(ConceptId::BOTTOM),
                _ => self.entity(node, Domain::Classes, |name| self.kb.get().vocabulary.concepts.find(name))?,
            };
            return Ok(self.kb.get().concepts.find(&Concept::Name(name)).unwrap_or_else(|| self.concepts().name(name)));
        };
        if let Some(list) = self.part(node, "intersectionOf") {
            self.list(list, Self::class).map(|parts| self.concepts().and(parts))
        } else if let Some(list) = self.part(node, "unionOf") {
            self.list(list, Self::class).map(|parts| self.concepts().or(parts))
        } else if let Some(list) = self.part(node, "oneOf") {
            self.list(list, Self::nominal).map(|parts| self.concepts().or(parts))
        } else if let Some(inner) = self.part(node, "complementOf") {
            self.class(inner).map(|concept| !concept)
        } else {
            let property =
                self.property(self.part(node, "onProperty").ok_or_else(|| malformed("class expression"))?)?;
            self.restriction(node, property)
        }
    }

    fn nominal(&mut self, node: Node) -> Result<ConceptId, Miss> {
        self.individual(node).map(|individual| self.concepts().nominal(individual))
    }

    fn restriction(&mut self, node: Node, property: Property) -> Result<ConceptId, Miss> {
        match (self.part(node, "hasValue"), self.part(node, "hasSelf"), property) {
            (Some(filler), _, Property::Object(role)) => {
                return self.nominal(filler).map(|it| self.concepts().exists(role, it));
            }
            (Some(filler), _, Property::Data(role)) => {
                self.check_test(role, true)?;
                let tuples = Tuples::new([role.into()], Predicate::Is(0, self.value(filler)?));
                return Ok(self.concepts().exists_data(tuples));
            }
            (_, Some(_), Property::Object(role)) => return Ok(self.concepts().has_self(role)),
            _ => {}
        }
        if let Some(filler) = self.part(node, "someValuesFrom") {
            return self.at_least(1, property, Some(filler), true);
        } else if let Some(filler) = self.part(node, "allValuesFrom") {
            return self.at_least(1, property, Some(filler), false).map(|concept| !concept);
        }
        let filler = self.part(node, "onClass").or(self.part(node, "onDataRange"));
        let bound = |words: [&str; 2]| words.into_iter().find_map(|word| self.part(node, word));
        let exact = bound(["cardinality", "qualifiedCardinality"]);
        let least = bound(["minCardinality", "minQualifiedCardinality"]).or(exact).map(|it| (it, false));
        let most = bound(["maxCardinality", "maxQualifiedCardinality"]).or(exact).map(|it| (it, true));
        let mut parts = Vec::new();
        for (number, is_most) in least.into_iter().chain(most) {
            let number = self.value(number)?.to_string().parse::<u32>().ok().filter(|&it| it < u32::MAX - 1);
            let concept = self.at_least(
                number.ok_or_else(|| malformed("cardinality"))? + u32::from(is_most),
                property,
                filler,
                true,
            )?;
            parts.push(if is_most { !concept } else { concept });
        }
        if parts.is_empty() { Err(malformed("restriction")) } else { Ok(self.concepts().and(parts)) }
    }

    fn check_test(&self, role: DataRole, is_tested: bool) -> Result<(), Miss> {
        let name = self.kb.get().vocabulary.data_roles.text(role);
        let cause = || {
            format!("the values of <{name}> are of a datatype outside the OWL 2 map, and cannot be tested or counted")
        };
        if is_tested && self.lexicon.is_opaque(name) { Err(Miss::Malformed(cause())) } else { Ok(()) }
    }

    /// So many neighbours or values are in the filler or, if not `inside`, outside it.
    fn at_least(
        &mut self,
        number: u32,
        property: Property,
        filler: Option<Node>,
        inside: bool,
    ) -> Result<ConceptId, Miss> {
        match property {
            Property::Object(role) => {
                let filler = filler.map_or(Ok(ConceptId::TOP), |filler| self.class(filler))?;
                Ok(self.concepts().at_least(number, role, if inside { filler } else { !filler }))
            }
            Property::Data(role) => {
                self.check_test(role, filler.is_some() || number > 1)?;
                let test = filler.map_or(Ok(Predicate::TRUE), |filler| self.range(filler))?;
                Ok(self
                    .concepts()
                    .at_least_data(number, Tuples::new([role.into()], if inside { test } else { test.negated() })))
            }
        }
    }

    pub(super) fn range(&mut self, node: Node) -> Result<Predicate, Miss> {
        self.step()?;
        if let Some(list) = self.part(node, "intersectionOf") {
            self.list(list, Self::range).map(Predicate::And)
        } else if let Some(list) = self.part(node, "unionOf") {
            self.list(list, Self::range).map(Predicate::Or)
        } else if let Some(list) = self.part(node, "oneOf") {
            self.list(list, |this, it| Ok(Predicate::Is(0, this.value(it)?))).map(Predicate::Or)
        } else if let Some(inner) = self.part(node, "datatypeComplementOf") {
            self.range(inner).map(Predicate::negated)
        } else if let Some((datatype, list)) = self.part(node, "onDatatype").zip(self.part(node, "withRestrictions")) {
            let (datatype, facets) = (self.name(datatype, Domain::Datatypes)?, self.list(list, Self::facet)?);
            let restriction =
                Restriction::new(&datatype, facets.iter().map(|(iri, it)| (iri.as_str(), it.clone())).collect());
            Ok(Predicate::Datatype(0, restriction.map_err(|error| Miss::Malformed(error.to_string()))?.into()))
        } else {
            self.entity(node, Domain::Datatypes, |name| {
                Some(Predicate::Datatype(0, Restriction::new(name, Vec::new()).ok()?.into()))
            })
        }
    }

    fn facet(&mut self, node: Node) -> Result<(String, Value), Miss> {
        let Node::Described(place) = node else { return Err(malformed("facet")) };
        let &[(facet, limit)] = &self.pattern.descriptions[place][..] else { return Err(malformed("facet")) };
        Ok((self.name(Node::Term(facet), Domain::Datatypes)?, self.value(limit)?))
    }
}
