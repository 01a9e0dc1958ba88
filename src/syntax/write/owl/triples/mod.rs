//! Axioms as triples, by the W3C's mapping (Patel-Schneider and Motik, 2012) and that of SWRL (Horrocks et al., 2004).
//!
//! The triples stay nested as the axioms were, so that both syntaxes of RDF can write an expression in its place.

use super::{Inexpressible, Writer, Written, malformed};
use crate::hash::Set;
use crate::ontology::Keyword::{self, *};
use crate::ontology::vocabulary::*;
use crate::ontology::{Draft, Item, Kind, Node};
use crate::run::Span;

mod expressions;

#[derive(Clone, PartialEq)]
pub(super) enum Term {
    /// An IRI, an anonymous individual or a literal.
    Leaf(Node),
    /// A number in a cardinality restriction.
    Number(u32),
    True,
    /// A blank node that is used more than once, and so needs a label.
    Shared(usize),
    /// A blank node, with all that is said of it.
    Nested(Pairs),
    List(Vec<Term>),
}

pub(super) type Pairs = Vec<(Iri, Term)>;

/// A syntax of RDF.
pub(super) trait Notation {
    /// Writes what is said of one subject. With none, it is a blank node that nothing refers to.
    fn describe(&mut self, subject: Option<&Term>, pairs: &Pairs) -> Written;
    fn end(self) -> Written<String>;
}

fn named(iri: Iri) -> Term {
    Term::Leaf(Node::Iri(iri))
}

fn typed(class: Iri) -> (Iri, Term) {
    (TYPE, named(class))
}

pub(super) struct Graph<'a, N> {
    draft: &'a Draft<'a>,
    notation: N,
    /// The subject whose triples are being gathered, and those triples.
    open: Option<(Term, Pairs)>,
    /// What follows them: the nodes that bear their annotations.
    pending: Vec<(Option<Term>, Pairs)>,
    /// The places of the first axiom that is not written yet, and of the one at hand.
    spans: [Option<Span>; 2],
    shared: usize,
    variables: Set<Iri>,
}

impl<'a, N: Notation> Graph<'a, N> {
    pub fn new(draft: &'a Draft<'a>, notation: N) -> Self {
        Self {
            draft,
            notation,
            open: None,
            pending: Vec::new(),
            spans: [None; 2],
            shared: 0,
            variables: Set::default(),
        }
    }

    fn flush(&mut self) -> Written {
        let open = self.open.take().map(|(subject, pairs)| (Some(subject), pairs));
        let mut all = open.into_iter().chain(self.pending.drain(..));
        all.try_for_each(|(subject, pairs)| self.notation.describe(subject.as_ref(), &pairs))
            .map_err(|cause| Inexpressible(cause.0, self.spans[0]))?;
        self.spans[0] = self.spans[1];
        Ok(())
    }

    /// A term that can stand in several triples.
    fn share(&mut self, term: Term) -> Term {
        let pairs = match term {
            Term::Nested(pairs) => pairs,
            Term::List(mut items) if !items.is_empty() => vec![(FIRST, items.remove(0)), (REST, Term::List(items))],
            _ => return term,
        };
        self.shared += 1;
        self.pending.push((Some(Term::Shared(self.shared)), pairs));
        Term::Shared(self.shared)
    }

    /// States a triple, with the annotations of `axiom`.
    fn triple(&mut self, mut subject: Term, predicate: Iri, mut object: Term, axiom: Node) -> Written {
        if self.open.as_ref().is_some_and(|open| open.0 != subject) {
            self.flush()?;
        }
        if !self.draft.ontology.annotations(axiom).is_empty() {
            (subject, object) = (self.share(subject), self.share(object));
            self.reify(AXIOM, [subject.clone(), named(predicate), object.clone()], axiom)?;
        }
        match (subject, &mut self.open) {
            (Term::Nested(mut pairs), _) => {
                pairs.push((predicate, object));
                self.pending.push((None, pairs));
            }
            (_, Some((_, pairs))) if pairs.last().is_some_and(|last| last.0 == predicate && last.1 == object) => {}
            (_, Some((_, pairs))) => pairs.push((predicate, object)),
            (subject, open) => *open = Some((subject, vec![(predicate, object)])),
        }
        Ok(())
    }

    fn reify(&mut self, class: Iri, triple: [Term; 3], annotated: Node) -> Written {
        let parts = [ANNOTATED_SOURCE, ANNOTATED_PROPERTY, ANNOTATED_TARGET].into_iter().zip(triple);
        self.blank_node([typed(class)].into_iter().chain(parts).collect(), annotated)
    }

    /// States a blank node that nothing refers to, with the annotations of `annotated`.
    fn blank_node(&mut self, pairs: Pairs, annotated: Node) -> Written {
        let ontology = self.draft.ontology;
        self.resource(None, pairs, ontology.annotations(annotated))
    }

    fn resource(&mut self, mut subject: Option<Term>, mut pairs: Pairs, annotations: &[Node]) -> Written {
        let (ontology, at) = (self.draft.ontology, self.pending.len());
        for &annotation in annotations {
            let Some((_, &[Node::Iri(property), value])) = ontology.forest.open(annotation) else { return malformed() };
            let value = leaf(value)?;
            if !ontology.annotations(annotation).is_empty() {
                let source = subject.get_or_insert_with(|| {
                    self.shared += 1;
                    Term::Shared(self.shared)
                });
                self.reify(ANNOTATION, [source.clone(), named(property), value.clone()], annotation)?;
            }
            pairs.push((property, value));
        }
        self.pending.insert(at, (subject, pairs));
        Ok(())
    }

    fn map(&mut self, axiom: Node) -> Written {
        let Some((keyword, arguments)) = self.draft.ontology.forest.open(axiom) else { return malformed() };
        match (keyword, arguments) {
            (Declaration, &[entity]) => match self.draft.ontology.declared(entity) {
                Some((iri, kind)) => self.triple(named(iri), TYPE, named(class_of(kind)), axiom),
                None => malformed(),
            },
            (SubObjectPropertyOf, &[chain @ Node::Apply { keyword: ObjectPropertyChain, .. }, sup]) => {
                self.related(sup, PROPERTY_CHAIN, chain, axiom)
            }
            (InverseObjectProperties, &[one, other]) => self.inverses(one, other, axiom),
            (DisjointUnion, &[whole, ref parts @ ..]) => {
                self.triple(self.term(whole)?, DISJOINT_UNION_OF, self.list(parts)?, axiom)
            }
            (HasKey, &[class, objects, data]) => {
                let (Term::List(objects), Term::List(data)) = (self.term(objects)?, self.term(data)?) else {
                    return malformed();
                };
                self.triple(self.term(class)?, HAS_KEY, Term::List([objects, data].concat()), axiom)
            }
            (ClassAssertion, &[class, member]) => self.related(member, TYPE, class, axiom),
            (ObjectPropertyAssertion | DataPropertyAssertion | AnnotationAssertion, &[property, source, target]) => {
                match self.draft.ontology.uninverted(property) {
                    (Node::Iri(property), false) => self.related(source, property, target, axiom),
                    (Node::Iri(property), true) => self.related(target, property, source, axiom),
                    _ => malformed(),
                }
            }
            (NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion, &[property, source, target]) => {
                let link = if keyword == NegativeDataPropertyAssertion { TARGET_VALUE } else { TARGET_INDIVIDUAL };
                let parts = [(SOURCE_INDIVIDUAL, source), (ASSERTION_PROPERTY, property), (link, target)];
                self.blank_node(self.pairs(NEGATIVE_ASSERTION, &parts)?, axiom)
            }
            (DLSafeRule, &[body, head]) => {
                self.declare_variables(axiom);
                self.blank_node(self.pairs(SWRL_IMP, &[(SWRL_BODY, body), (SWRL_HEAD, head)])?, axiom)
            }
            _ => self.regular(keyword, arguments, axiom),
        }
    }

    fn regular(&mut self, keyword: Keyword, arguments: &[Node], axiom: Node) -> Written {
        match (link(keyword), arguments) {
            (Some(Link::Type(class)), &[property]) => self.triple(self.term(property)?, TYPE, named(class), axiom),
            (Some(Link::Binary(predicate) | Link::Pairwise(predicate, _)), &[one, other]) => {
                self.related(one, predicate, other, axiom)
            }
            (Some(Link::Chained(predicate)), &[only]) => self.related(only, predicate, only, axiom),
            (Some(Link::Chained(predicate)), _) => {
                arguments.windows(2).try_for_each(|pair| self.related(pair[0], predicate, pair[1], axiom))
            }
            (Some(Link::Pairwise(_, class)), _) => {
                let link = if class == ALL_DIFFERENT { DISTINCT_MEMBERS } else { MEMBERS };
                self.blank_node(vec![typed(class), (link, self.list(arguments)?)], axiom)
            }
            _ => malformed(),
        }
    }

    fn related(&mut self, subject: Node, predicate: Iri, object: Node, axiom: Node) -> Written {
        match self.term(subject)? {
            Term::Leaf(Node::Literal(_)) | Term::Number(_) | Term::List(_) => malformed(),
            subject => self.triple(subject, predicate, self.term(object)?, axiom),
        }
    }

    /// A blank subject of `owl:inverseOf` would be taken for an expression.
    fn inverses(&mut self, one: Node, other: Node, axiom: Node) -> Written {
        match [one, other].map(|property| self.draft.ontology.uninverted(property)) {
            [(one, first), (other, second)] if first == second => self.related(one, INVERSE_OF, other, axiom),
            [(one, false), _] => self.related(one, INVERSE_OF, other, axiom),
            [_, (other, _)] => self.related(other, INVERSE_OF, one, axiom),
        }
    }

    fn declare_variables(&mut self, node: Node) {
        match self.draft.ontology.forest.open(node) {
            Some((Variable, &[Node::Iri(iri)])) if self.variables.insert(iri) => {
                self.pending.push((Some(named(iri)), vec![typed(SWRL_VARIABLE)]));
            }
            Some((_, arguments)) => arguments.iter().for_each(|&argument| self.declare_variables(argument)),
            None => {}
        }
    }
}

impl<N: Notation> Writer for Graph<'_, N> {
    fn begin(&mut self) -> Written {
        let (draft, header) = (self.draft, &self.draft.header);
        let mut pairs = vec![typed(ONTOLOGY)];
        pairs.extend(header.iri.and(header.version).map(|version| (VERSION_IRI, named(version))));
        pairs.extend(header.imports.iter().map(|&(import, _)| (IMPORTS, named(import))));
        self.resource(header.iri.map(named), pairs, &draft.annotations)?;
        // Only its declaration tells a reader of RDF what kind of thing a name stands for.
        for &(kind, iri, _) in
            draft.entities.iter().filter(|it| it.0 != Kind::Individual && !draft.is_known(it.1, it.0))
        {
            self.pending.push((Some(named(iri)), vec![typed(class_of(kind))]));
        }
        self.flush()
    }

    fn axiom(&mut self, item: &Item) -> Written {
        self.spans = [self.spans[0].or(Some(item.span)), Some(item.span)];
        self.map(item.axiom)
    }

    fn end(mut self: Box<Self>) -> Written<String> {
        self.flush()?;
        self.notation.end()
    }
}

fn leaf(node: Node) -> Written<Term> {
    if matches!(node, Node::Apply { .. } | Node::Number(_)) { malformed() } else { Ok(Term::Leaf(node)) }
}

fn class_of(kind: Kind) -> Iri {
    match kind {
        Kind::Class => CLASS,
        Kind::Datatype => DATATYPE,
        Kind::ObjectProperty => OBJECT_PROPERTY,
        Kind::DataProperty => DATATYPE_PROPERTY,
        Kind::AnnotationProperty => ANNOTATION_PROPERTY,
        Kind::Individual => NAMED_INDIVIDUAL,
    }
}

/// How the arguments of an axiom are linked.
enum Link {
    /// The only one is of this type.
    Type(Iri),
    Binary(Iri),
    /// Each with the next.
    Chained(Iri),
    /// Two by the predicate, and more as the members of a node of the type.
    Pairwise(Iri, Iri),
}

fn link(keyword: Keyword) -> Option<Link> {
    Some(match keyword {
        SubClassOf => Link::Binary(SUB_CLASS_OF),
        DatatypeDefinition => Link::Binary(EQUIVALENT_CLASS),
        SubObjectPropertyOf | SubDataPropertyOf | SubAnnotationPropertyOf => Link::Binary(SUB_PROPERTY_OF),
        ObjectPropertyDomain | DataPropertyDomain | AnnotationPropertyDomain => Link::Binary(DOMAIN),
        ObjectPropertyRange | DataPropertyRange | AnnotationPropertyRange => Link::Binary(RANGE),
        EquivalentClasses => Link::Chained(EQUIVALENT_CLASS),
        EquivalentObjectProperties | EquivalentDataProperties => Link::Chained(EQUIVALENT_PROPERTY),
        SameIndividual => Link::Chained(SAME_AS),
        DisjointClasses => Link::Pairwise(DISJOINT_WITH, ALL_DISJOINT_CLASSES),
        DisjointObjectProperties | DisjointDataProperties => {
            Link::Pairwise(PROPERTY_DISJOINT_WITH, ALL_DISJOINT_PROPERTIES)
        }
        DifferentIndividuals => Link::Pairwise(DIFFERENT_FROM, ALL_DIFFERENT),
        FunctionalObjectProperty | FunctionalDataProperty => Link::Type(FUNCTIONAL),
        InverseFunctionalObjectProperty => Link::Type(INVERSE_FUNCTIONAL),
        ReflexiveObjectProperty => Link::Type(REFLEXIVE),
        IrreflexiveObjectProperty => Link::Type(IRREFLEXIVE),
        SymmetricObjectProperty => Link::Type(SYMMETRIC),
        AsymmetricObjectProperty => Link::Type(ASYMMETRIC),
        TransitiveObjectProperty => Link::Type(TRANSITIVE),
        _ => return None,
    })
}
