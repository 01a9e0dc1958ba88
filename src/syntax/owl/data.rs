//! Lowers literals and data ranges, and what a restriction asks of the values of a property.
//!
//! A datatype outside the map gets a stand-in where it is [isolated](crate::ontology::StandIns). Elsewhere a fresh
//! subproperty takes the place of "the values that pass this test". That keeps all the rest of the axiom, and is sound
//! whatever the datatype is, but consequences may be lost.

use std::sync::Arc;

use super::expressions::{Lowering, malformed};
use crate::concrete::{FOREIGN, Predicate, Restriction, Value};
use crate::kb::{Axiom, DataRole};
use crate::ontology::Keyword::*;
use crate::ontology::{Iri, Node, vocabulary as known};
use crate::syntax::error::{Fault, InputErrorKind, Result};
use crate::syntax::limits;
use crate::syntax::write::owl::functional_tree;

impl Lowering<'_> {
    /// The values of `property` that are in `range`, or with `is_negated` outside it, as a role and a test.
    pub fn in_range(&mut self, property: Node, range: Node, is_negated: bool) -> Result<(DataRole, Predicate)> {
        self.values(property, range, is_negated, Self::range)
    }

    pub fn equal_to(&mut self, property: Node, literal: Node) -> Result<(DataRole, Predicate)> {
        self.values(property, literal, false, Self::only_value)
    }

    fn values(
        &mut self,
        property: Node,
        range: Node,
        is_negated: bool,
        lower: fn(&mut Self, Node) -> Result<Predicate>,
    ) -> Result<(DataRole, Predicate)> {
        let (role, ontology) = (self.data_role(property)?, self.ontology);
        let test = |lowering: &mut Self| {
            lower(lowering, range).map(|test| (role, if is_negated { test.negated() } else { test }))
        };
        let fault = match test(self) {
            Err(fault) => fault,
            lowered => return lowered,
        };
        let unknown = ontology.datatypes(range).into_iter().find(|&iri| ontology.is_unknown_datatype(iri));
        let (Some(datatype), Node::Iri(property), InputErrorKind::Inappropriate) = (unknown, property, fault.kind)
        else {
            return Err(fault);
        };
        if self.unknowns.isolated(ontology).contains(&property) {
            self.unknowns.met.push((datatype, false));
            self.unknowns.stand_ins.properties.insert(property);
            return self.with_stand_ins(test);
        }
        if !self.unknowns.may_weaken {
            return Err(fault);
        }
        self.unknowns.met.push((datatype, true));
        let mut text = String::new();
        functional_tree(&mut text, ontology, range, false, &|out, iri, _| out.push_str(&iri.0.to_string()));
        let part = self.unknowns.subproperties.entry((role, text, is_negated)).or_insert_with(|| {
            let part = self.kb.vocabulary.fresh_data_role("values", self.kb.vocabulary.sort(role).clone());
            self.built_in.push(Axiom::SubDataRole(part, role));
            part
        });
        Ok((*part, Predicate::TRUE))
    }

    pub fn with_stand_ins<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.unknowns.is_on = true;
        let lowered = lower(self);
        self.unknowns.is_on = false;
        lowered
    }

    fn has_stand_in(&self, datatype: Iri) -> bool {
        self.unknowns.is_on && self.ontology.is_unknown_datatype(datatype)
    }

    pub fn value(&mut self, node: Node) -> Result<Value> {
        let forest = &self.ontology.forest;
        let literal = forest.literal(node).ok_or_else(|| self.expected("a literal", node))?;
        if literal.datatype == known::STRING || !literal.language.is_empty() {
            return Ok(Value::tagged(literal.text, literal.language));
        }
        if self.has_stand_in(literal.datatype) {
            let (number, _) = self.unknowns.stand_ins.literals.insert_full((literal.datatype, literal.text.into()));
            return Value::from_literal(&number.to_string(), FOREIGN).map_err(Fault::unsupported);
        }
        let datatype = forest.text(literal.datatype);
        limits::literal(literal.text, datatype, None)?;
        Value::from_literal(literal.text, datatype).map_err(Fault::unsupported)
    }

    fn only_value(&mut self, node: Node) -> Result<Predicate> {
        self.value(node).map(|value| Predicate::Is(0, value))
    }

    pub fn range(&mut self, node: Node) -> Result<Predicate> {
        let ontology = self.ontology;
        self.unfolded = if self.unfolding.is_empty() { 0 } else { self.unfolded + 1 };
        if self.unfolded > limits::DATATYPE_PARTS {
            let limit = limits::DATATYPE_PARTS;
            return Err(Fault::input(
                None,
                format!("a defined datatype unfolds to more than the limit of {limit} parts"),
            ));
        }
        match (node, ontology.forest.open(node)) {
            // The root of XML Schema's types is outside the map, but there is no doubt about its values.
            (Node::Iri(known::LITERAL | known::ANY_TYPE), _) => Ok(Predicate::TRUE),
            (Node::Iri(iri), _) => self.datatype(iri),
            (_, Some((DataIntersectionOf, parts))) => self.each(parts, Self::range).map(Predicate::And),
            (_, Some((DataUnionOf, parts))) => self.each(parts, Self::range).map(Predicate::Or),
            (_, Some((DataComplementOf, &[inner]))) => self.range(inner).map(Predicate::negated),
            (_, Some((DataOneOf, &[only]))) => self.only_value(only),
            (_, Some((DataOneOf, values))) => self.each(values, Self::only_value).map(Predicate::Or),
            (_, Some((DatatypeRestriction, &[Node::Iri(iri), ref facets @ ..]))) => self.restricted(iri, facets),
            _ => Err(self.expected("a data range", node)),
        }
    }

    fn datatype(&mut self, iri: Iri) -> Result<Predicate> {
        let Some(&definition) = self.ontology.definitions.get(&iri) else { return self.restricted(iri, &[]) };
        if !self.unfolding.insert(iri) {
            return Err(Fault::unsupported(format!(
                "the definition of <{}> is circular",
                self.ontology.forest.text(iri)
            )));
        }
        let range = self.range(definition);
        self.unfolding.remove(&iri);
        range
    }

    fn restricted(&mut self, datatype: Iri, facets: &[Node]) -> Result<Predicate> {
        let forest = &self.ontology.forest;
        let name = if self.has_stand_in(datatype) { FOREIGN } else { forest.text(datatype) };
        let facets = facets.chunks(2).map(|pair| match *pair {
            [Node::Iri(facet), bound] => Ok((forest.text(facet), self.value(bound)?)),
            _ => Err(malformed(DatatypeRestriction)),
        });
        let restriction = Restriction::new(name, facets.collect::<Result<_>>()?);
        Ok(Predicate::Datatype(0, Arc::new(restriction.map_err(Fault::unsupported)?)))
    }
}
