//! SWRL rules in their RDF syntax (Horrocks and others, 2004).

use super::mapping::Mapper;
use crate::ontology::Keyword::*;
use crate::ontology::Node;
use crate::ontology::vocabulary::*;
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri::SWRL;

/// Where the OWL API puts variables, old and new.
const VARIABLES: [&str; 2] = ["urn:swrl#", "urn:swrl:var#"];

fn lacks(what: &str) -> Fault {
    Fault::unsupported(format!("this SWRL rule lacks {what}"))
}

impl Mapper<'_> {
    /// Whether `node` is a part of a rule. A variable's name may also be that of an entity, whose axioms stay.
    pub fn set_aside_rule(&self, node: Node, class: Iri) -> bool {
        if !self.ontology.forest.text(class).starts_with(SWRL) {
            return false;
        }
        if matches!(node, Node::Blank(_)) && class != SWRL_IMP {
            self.graph.discard(node);
        }
        for triple in self.graph.about(node).filter(|triple| (SWRL_IMP..=SWRL_ARGUMENTS).contains(&triple.predicate)) {
            triple.used.set(true);
            self.graph.list(triple.object);
        }
        class != SWRL_IMP
    }

    pub fn rule(&mut self, node: Node) -> Result<bool> {
        let is_ambiguous =
            |part| self.graph.said(node, part).any(|it| Some(it.object) != self.graph.object(node, part));
        if is_ambiguous(SWRL_BODY) || is_ambiguous(SWRL_HEAD) {
            return Err(Fault::unsupported("this SWRL rule has several bodies or heads"));
        }
        let body = self.atoms(self.graph.object(node, SWRL_BODY).unwrap_or(Node::Iri(NIL)))?;
        let head = self.atoms(self.part(node, SWRL_HEAD, "a head")?)?;
        let parts = [self.apply(Body, &body), self.apply(Head, &head)];
        self.state(DLSafeRule, &parts)
    }

    fn atoms(&mut self, list: Node) -> Result<Vec<Node>> {
        // Some editors write an empty list as a node that has only its type.
        if self.graph.about(list).map(|triple| triple.object).eq([Node::Iri(SWRL_ATOM_LIST)]) {
            return Ok(Vec::new());
        }
        self.list(list, Self::atom)
    }

    fn part(&self, node: Node, part: Iri, what: &str) -> Result<Node> {
        self.graph.object(node, part).ok_or_else(|| lacks(what))
    }

    fn atom(&mut self, node: Node) -> Result<Node> {
        let kind = self.graph.said(node, TYPE).find_map(|triple| match triple.object {
            Node::Iri(SWRL_CLASS_ATOM) => Some(ClassAtom),
            Node::Iri(SWRL_DATA_RANGE_ATOM) => Some(DataRangeAtom),
            Node::Iri(SWRL_INDIVIDUAL_PROPERTY_ATOM) => Some(ObjectPropertyAtom),
            Node::Iri(SWRL_DATAVALUED_PROPERTY_ATOM) => Some(DataPropertyAtom),
            Node::Iri(SWRL_BUILTIN_ATOM) => Some(BuiltInAtom),
            Node::Iri(SWRL_SAME_INDIVIDUAL_ATOM) => Some(SameIndividualAtom),
            Node::Iri(SWRL_DIFFERENT_INDIVIDUALS_ATOM) => Some(DifferentIndividualsAtom),
            _ => None,
        });
        let kind = kind.ok_or_else(|| lacks("the type of an atom"))?;
        let property = self.part(node, SWRL_PROPERTY_PREDICATE, "the property of an atom");
        let [first, second] = [SWRL_ARGUMENT1, SWRL_ARGUMENT2].map(|part| self.part(node, part, "an argument"));
        let arguments = match kind {
            ClassAtom => {
                let class = self.part(node, SWRL_CLASS_PREDICATE, "the class of an atom")?;
                vec![self.class(class)?, self.element(first?)?]
            }
            DataRangeAtom => {
                let range = self.part(node, SWRL_DATA_RANGE, "the data range of an atom")?;
                vec![self.data_range(range)?, self.value(first?)?]
            }
            ObjectPropertyAtom => vec![self.object_property(property?)?, self.element(first?)?, self.element(second?)?],
            DataPropertyAtom => vec![self.data_property(property?)?, self.element(first?)?, self.value(second?)?],
            BuiltInAtom => {
                let name = self.part(node, SWRL_BUILTIN, "the name of a built-in")?;
                let list = self.part(node, SWRL_ARGUMENTS, "the arguments of a built-in")?;
                [vec![name], self.list(list, |mapper, argument| Ok(mapper.argument(argument)))?].concat()
            }
            _ => vec![self.element(first?)?, self.element(second?)?],
        };
        Ok(self.apply(kind, &arguments))
    }

    /// An individual or a variable.
    fn element(&mut self, node: Node) -> Result<Node> {
        self.individual(node).map(|node| self.argument(node))
    }

    /// A literal, or else a variable, even if it is not declared as one.
    fn value(&mut self, node: Node) -> Result<Node> {
        Ok(if let Node::Literal(_) = node { node } else { self.variable(node) })
    }

    fn argument(&mut self, node: Node) -> Node {
        let is_named_so = |iri| VARIABLES.iter().any(|start| self.ontology.forest.text(iri).starts_with(start));
        let is_variable = self.guesses.variables.contains(&node) || matches!(node, Node::Iri(iri) if is_named_so(iri));
        if is_variable { self.variable(node) } else { node }
    }

    fn variable(&mut self, node: Node) -> Node {
        let name = match node {
            Node::Blank(number) => Node::Iri(self.ontology.forest.intern(&format!("{}_{number}", VARIABLES[1]))),
            _ => node,
        };
        self.apply(Variable, &[name])
    }
}
