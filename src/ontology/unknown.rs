//! Datatypes outside the OWL 2 map, such as `xsd:gYear` or the user's own, and where nothing can depend on what they are.
//!
//! Of such a datatype we assume only that it has infinitely many values, and not all. Suppose that it is *isolated* on
//! a property: no other datatype meets it there, and no axiom can tell whether two of its literals are one value. Then
//! every such set of values gives the same answers, so the values that lie in no datatype of the map can stand for it.

use super::Keyword::{self, *};
use super::groups::Groups;
use super::{Iri, Kind, Node, Ontology, vocabulary as known};
use crate::concrete::Restriction;
use crate::hash::{Map, Set, TextSet};
use crate::run::Span;

/// What has been made of the unknown datatypes so far. Later documents have to keep to it.
#[derive(Clone, Debug, Default)]
pub(crate) struct StandIns {
    /// Each literal, by the number of the value that stands for it.
    pub literals: TextSet<(Iri, Box<str>)>,
    /// The properties on which a datatype was taken as isolated.
    pub properties: Set<Iri>,
    /// The later axioms that were left out, because they would have ended that.
    pub refused: Set<Span>,
}

impl Ontology {
    pub fn is_unknown_datatype(&self, iri: Iri) -> bool {
        !self.definitions.contains_key(&iri) && Restriction::new(self.forest.text(iri), Vec::new()).is_err()
    }

    /// The datatypes in a data range or a literal, with those that are defined unfolded.
    pub fn datatypes(&self, range: Node) -> Vec<Iri> {
        let (mut open, mut seen, mut found) = (vec![range], Set::default(), Vec::new());
        while let Some(node) = open.pop() {
            match (node, self.forest.open(node)) {
                (Node::Iri(iri), _) if !seen.insert(iri) => {}
                (Node::Iri(iri), _) => match self.definitions.get(&iri) {
                    Some(&definition) => open.push(definition),
                    None => found.extend((iri != known::LITERAL && iri != known::ANY_TYPE).then_some(iri)),
                },
                // A facet asks more of a datatype than that it is a set.
                (_, Some((DatatypeRestriction, &[datatype, ..]))) => open.extend([datatype, Node::Iri(known::STRING)]),
                (_, Some((_, parts))) => open.extend(parts),
                _ => open.extend(self.forest.literal(node).map(|literal| Node::Iri(literal.datatype))),
            }
        }
        found
    }

    /// The data properties on which an unknown datatype is isolated, by these axioms or class expressions.
    pub fn isolated(&self, trees: impl Iterator<Item = (Node, Span)>) -> Set<Iri> {
        let mut survey = Survey::new(self);
        for (tree, span) in trees {
            survey.is_asked = !self.is_premise(span);
            survey.visit(tree);
        }
        survey.isolated()
    }

    /// Whether a tree has any bearing on which datatypes are isolated.
    pub fn bears_on_data(&self, tree: Node) -> bool {
        let mut survey = Survey::new(self);
        survey.visit(tree);
        survey.merges || !survey.uses.is_empty() || !survey.links.is_empty()
    }
}

/// What the axioms say about the values of a property.
#[derive(Default)]
struct Use<'a> {
    datatypes: Set<Iri>,
    /// The literals that an individual has, and with `None` those in restrictions.
    literals: Vec<(Option<Node>, &'a str)>,
    is_functional: bool,
    /// Whether anything else turns on which values are equal.
    is_compared: bool,
    /// Whether the number of values in the datatype, or a rule, could matter.
    is_probed: bool,
}

struct Survey<'a> {
    ontology: &'a Ontology,
    uses: Map<Iri, Use<'a>>,
    /// Each property with one that includes it, or is disjoint from it.
    links: Vec<(Iri, Iri)>,
    /// Whether two individuals might be one, or be asked to differ.
    merges: bool,
    /// Whether the tree at hand is a conjecture. An assertion that is asked compares its literal with the others.
    is_asked: bool,
}

impl<'a> Survey<'a> {
    fn new(ontology: &'a Ontology) -> Self {
        Self { ontology, uses: Map::default(), links: Vec::new(), merges: false, is_asked: false }
    }

    fn visit(&mut self, node: Node) {
        let Some((keyword, arguments)) = self.ontology.forest.open(node) else { return };
        let counts = matches!(keyword, ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality);
        self.merges |=
            counts || matches!(keyword, SameIndividual | DifferentIndividuals | ObjectOneOf | HasKey | DLSafeRule);
        self.merges |= matches!(keyword, FunctionalObjectProperty | InverseFunctionalObjectProperty);
        for (index, &argument) in arguments.iter().enumerate() {
            match (keyword.kind_at(index), argument, self.ontology.forest.open(argument)) {
                (Some(Kind::DataProperty), Node::Iri(property), _) => self.note(property, keyword, arguments),
                (Some(Kind::DataProperty), _, Some((Group, keys))) => {
                    let names = keys.iter().filter_map(|&key| if let Node::Iri(iri) = key { Some(iri) } else { None });
                    names.for_each(|key| self.uses.entry(key).or_default().is_compared = true);
                }
                _ => self.visit(argument),
            }
        }
    }

    /// `property` is among the arguments.
    fn note(&mut self, property: Iri, keyword: Keyword, arguments: &'a [Node]) {
        if let (SubDataPropertyOf | EquivalentDataProperties | DisjointDataProperties, &[Node::Iri(first), ..]) =
            (keyword, arguments)
        {
            self.links.push((first, property));
            self.links.extend((keyword != SubDataPropertyOf).then_some((property, first)));
        }
        if matches!(keyword, SubDataPropertyOf | EquivalentDataProperties | DataPropertyDomain) {
            return;
        }
        let (ontology, used) = (self.ontology, self.uses.entry(property).or_default());
        let (holder, range) = match (keyword, arguments) {
            (DataPropertyAssertion, &[_, holder, value]) if !self.is_asked => (Some(holder), value),
            (_, &[.., last]) if keyword.kind_at(arguments.len() - 1) != Some(Kind::DataProperty) => (None, last),
            _ => (None, Node::Iri(known::LITERAL)),
        };
        let (is_counted, number) =
            if let [Node::Number(number), ..] = *arguments { (true, number) } else { (false, 0) };
        used.is_functional |= keyword == FunctionalDataProperty;
        used.is_probed |= keyword == DataPropertyAtom || number > 1;
        used.is_compared |= is_counted && keyword != DataMinCardinality || keyword == DisjointDataProperties;
        used.datatypes.extend(ontology.datatypes(range));
        let (mut open, mut seen) = (vec![range], Set::default());
        while let Some(node) = open.pop() {
            used.literals.extend(ontology.forest.literal(node).map(|literal| (holder, literal.text)));
            open.extend(ontology.forest.open(node).into_iter().flat_map(|(_, parts)| parts));
            open.extend(if let Node::Iri(iri) = node {
                ontology.definitions.get(&iri).filter(|_| seen.insert(iri))
            } else {
                None
            });
        }
    }

    fn isolated(self) -> Set<Iri> {
        // The values of two properties meet only under one of which something is said.
        let (mut groups, mut subs) = (Groups::default(), Map::<Iri, Vec<Iri>>::default());
        self.links.iter().for_each(|&(sub, sup)| subs.entry(sup).or_default().push(sub));
        let mut open: Vec<_> = self.uses.keys().copied().collect();
        while let Some(sup) = open.pop() {
            for sub in subs.remove(&sup).into_iter().flatten() {
                groups.join(sup, sub);
                open.push(sub);
            }
        }
        let mut members = Map::<Iri, Vec<(Iri, &Use<'_>)>>::default();
        self.uses
            .iter()
            .for_each(|(&property, used)| members.entry(groups.root(property)).or_default().push((property, used)));
        let isolated = members.values().filter(|group| self.is_isolated(group));
        isolated.flatten().map(|member| member.0).collect()
    }

    fn is_isolated(&self, group: &[(Iri, &Use<'_>)]) -> bool {
        let uses = || group.iter().map(|member| member.1);
        let datatypes: Set<_> = uses().flat_map(|used| &used.datatypes).collect();
        if datatypes.len() != 1
            || !datatypes.iter().all(|&&iri| self.ontology.is_unknown_datatype(iri))
            || uses().any(|it| it.is_probed)
        {
            return false;
        }
        let literals = || uses().flat_map(|used| used.literals.iter().copied());
        let mut first = Map::default();
        let has_two = literals().any(|(holder, text)| *first.entry(holder).or_insert(text) != text);
        let is_compared = uses().any(|used| used.is_compared) || first.contains_key(&None);
        let is_told_apart = is_compared || uses().any(|used| used.is_functional) && (self.merges || has_two);
        !is_told_apart || literals().all(|(_, text)| literals().next().is_some_and(|other| other.1 == text))
    }
}
