//! Lowers OWL's axioms. One may become several, or none.

use super::expressions::{Lowering, malformed};
use crate::concrete::Predicate;
use crate::kb::{Axiom, ConceptId, NamedKey};
use crate::ontology::Keyword::{self, *};
use crate::ontology::Node;
use crate::ontology::vocabulary as known;
use crate::syntax::error::{Fault, Result};
use crate::syntax::limits;

type Out = Vec<Axiom>;

/// Each item with the next, and the last with the first: inclusions along these make all items equivalent.
fn ring<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    items.iter().copied().zip(items.iter().copied().cycle().skip(1))
}

fn pairs<T: Copy>(items: &[T]) -> Result<impl Iterator<Item = (T, T)>> {
    if items.len() > limits::PAIRWISE {
        return Err(Fault::input(None, format!("more than the limit of {} disjoint properties", limits::PAIRWISE)));
    }
    Ok((0..items.len()).flat_map(move |at| items[at + 1..].iter().map(move |&other| (items[at], other))))
}

impl Lowering<'_> {
    /// Fails as `Inappropriate` for an axiom that is well formed but beyond us.
    pub fn axiom(&mut self, node: Node, out: &mut Out) -> Result<()> {
        let ontology = self.ontology;
        let (keyword, arguments) =
            ontology.forest.open(node).ok_or_else(|| Fault::syntax(None, "expected an axiom"))?;
        match (keyword, arguments) {
            (SubClassOf, &[sub, sup]) => out.push(Axiom::Inclusion(self.class(sub)?, self.class(sup)?)),
            (EquivalentClasses | DisjointClasses, [_, ..]) => {
                let classes = self.each(arguments, Self::class)?;
                let relate = if keyword == EquivalentClasses { Axiom::Equivalence } else { Axiom::Disjoint };
                out.extend((classes.len() > 1).then(|| relate(classes.into())));
            }
            (DisjointUnion, &[whole, ref parts @ ..]) => {
                let (whole, parts) = (self.class(whole)?, self.each(parts, Self::class)?);
                out.push(Axiom::Equivalence([whole, self.kb.concepts.or(parts.clone())].into()));
                out.extend((parts.len() > 1).then(|| Axiom::Disjoint(parts.into())));
            }
            (HasKey, &[class, roles, data_roles]) => {
                let (Some((Group, roles)), Some((Group, data_roles))) =
                    (ontology.forest.open(roles), ontology.forest.open(data_roles))
                else {
                    return Err(malformed(keyword));
                };
                let (roles, data_roles) =
                    (self.each(roles, Self::role)?.into(), self.each(data_roles, Self::data_role)?.into());
                out.push(Axiom::HasKey(Box::new(NamedKey { concept: self.class(class)?, roles, data_roles })));
            }
            (DatatypeDefinition, &[datatype, range]) => out.extend(self.definition(datatype, range)?),
            (DLSafeRule, _) => out.push(self.rule(arguments)?),
            _ => self.assertion(keyword, arguments, out)?,
        }
        Ok(())
    }

    /// The definition in force is unfolded wherever it is used. Any other says that two ranges are equal.
    fn definition(&mut self, datatype: Node, range: Node) -> Result<Option<Axiom>> {
        if matches!(datatype, Node::Iri(iri) if self.ontology.definitions.get(&iri) == Some(&range)) {
            return self.with_stand_ins(|lowering| lowering.range(datatype)).map(|_| None);
        }
        let (left, right) = (self.range(datatype)?, self.range(range)?);
        if left == right {
            return Ok(None);
        }
        // As a conjecture this is exact. As an axiom it would hold only of the values that the fresh role takes.
        let only = |one: &Predicate, other: &Predicate| Predicate::And(vec![one.clone(), other.clone().negated()]);
        let role = self.kb.vocabulary.fresh_data_role("value", crate::concrete::Sort::Literal);
        let different = self.some_value(role, Predicate::Or(vec![only(&left, &right), only(&right, &left)]));
        Ok(Some(Axiom::Inclusion(different, ConceptId::BOTTOM)))
    }

    fn assertion(&mut self, keyword: Keyword, arguments: &[Node], out: &mut Out) -> Result<()> {
        match (keyword, arguments) {
            (ClassAssertion, &[class, member]) => out.push(Axiom::Member(self.individual(member)?, self.class(class)?)),
            (ObjectPropertyAssertion | NegativeObjectPropertyAssertion, &[role, source, target]) => {
                let relate = if keyword == ObjectPropertyAssertion { Axiom::Related } else { Axiom::Unrelated };
                out.push(relate(self.role(role)?, self.individual(source)?, self.individual(target)?));
            }
            (DataPropertyAssertion | NegativeDataPropertyAssertion, &[role, source, value]) => {
                let (is_positive, (role, test)) = (keyword == DataPropertyAssertion, self.equal_to(role, value)?);
                let source = self.individual(source)?;
                out.push(match test {
                    Predicate::Is(_, value) if is_positive => Axiom::HasValue(role, source, Box::new(value)),
                    Predicate::Is(_, value) => Axiom::LacksValue(role, source, Box::new(value)),
                    _ if is_positive => Axiom::Member(source, self.some_value(role, test)),
                    _ => Axiom::Member(source, !self.some_value(role, test)),
                });
            }
            (SameIndividual, [_, ..]) => {
                let names = self.each(arguments, Self::individual)?;
                out.extend(names.windows(2).map(|pair| Axiom::Same(pair[0], pair[1])));
            }
            (DifferentIndividuals, _) => {
                let names = self.each(arguments, Self::individual)?;
                out.extend((names.len() > 1).then(|| Axiom::Distinct(names.into())));
            }
            _ => self.role_axiom(keyword, arguments, out)?,
        }
        Ok(())
    }

    fn role_axiom(&mut self, keyword: Keyword, arguments: &[Node], out: &mut Out) -> Result<()> {
        match (keyword, arguments) {
            (SubObjectPropertyOf, &[sub, sup]) => out.extend(self.subrole(sub, sup)?),
            (EquivalentObjectProperties, [_, ..]) => {
                out.extend(ring(&self.each(arguments, Self::role)?).map(|(sub, sup)| Axiom::SubRole(sub, sup)));
            }
            (InverseObjectProperties, &[one, other]) => {
                let (one, other) = (self.role(one)?, self.role(other)?);
                out.extend([Axiom::SubRole(one, other.inverse()), Axiom::SubRole(other, one.inverse())]);
            }
            (DisjointObjectProperties, [_, ..]) => {
                out.extend(
                    pairs(&self.each(arguments, Self::role)?)?.map(|(one, other)| Axiom::DisjointRoles(one, other)),
                );
            }
            (ObjectPropertyDomain, &[role, class]) => {
                let (role, class) = (self.role(role)?, self.class(class)?);
                out.push(Axiom::Inclusion(self.kb.concepts.exists(role, ConceptId::TOP), class));
            }
            (ObjectPropertyRange, &[role, class]) => {
                let (role, class) = (self.role(role)?, self.class(class)?);
                out.push(Axiom::Inclusion(ConceptId::TOP, self.kb.concepts.for_all(role, class)));
            }
            (FunctionalObjectProperty, &[role]) => out.push(Axiom::Functional(self.role(role)?)),
            (InverseFunctionalObjectProperty, &[role]) => out.push(Axiom::Functional(self.role(role)?.inverse())),
            (ReflexiveObjectProperty, &[role]) => out.push(Axiom::Reflexive(self.role(role)?)),
            (IrreflexiveObjectProperty, &[role]) => out.push(Axiom::Irreflexive(self.role(role)?)),
            (SymmetricObjectProperty, &[role]) => {
                out.push(self.role(role).map(|role| Axiom::SubRole(role, role.inverse()))?)
            }
            (AsymmetricObjectProperty, &[role]) => out.push(Axiom::Asymmetric(self.role(role)?)),
            (TransitiveObjectProperty, &[role]) => out.push(Axiom::Transitive(self.role(role)?)),
            _ => self.data_role_axiom(keyword, arguments, out)?,
        }
        Ok(())
    }

    fn subrole(&mut self, sub: Node, sup: Node) -> Result<Option<Axiom>> {
        let chain = match self.ontology.forest.open(sub) {
            Some((ObjectPropertyChain, links)) => self.each(links, Self::role)?,
            _ => vec![self.role(sub)?],
        };
        // Editors write this tautology often, and it should not bring the universal role into the logic.
        if sup == Node::Iri(known::TOP_OBJECT_PROPERTY) {
            return Ok(None);
        }
        let sup = self.role(sup)?;
        Ok(Some(match chain[..] {
            [] => return Err(malformed(ObjectPropertyChain)),
            [sub] => Axiom::SubRole(sub, sup),
            _ if chain == [sup, sup] => Axiom::Transitive(sup),
            _ => Axiom::Chain(chain.into(), sup),
        }))
    }

    fn data_role_axiom(&mut self, keyword: Keyword, arguments: &[Node], out: &mut Out) -> Result<()> {
        match (keyword, arguments) {
            (SubDataPropertyOf, [Node::Iri(_), Node::Iri(known::TOP_DATA_PROPERTY)]) => {}
            (SubDataPropertyOf, &[sub, sup]) => {
                out.push(Axiom::SubDataRole(self.data_role(sub)?, self.data_role(sup)?))
            }
            (EquivalentDataProperties, [_, ..]) => {
                out.extend(
                    ring(&self.each(arguments, Self::data_role)?).map(|(sub, sup)| Axiom::SubDataRole(sub, sup)),
                );
            }
            (DisjointDataProperties, [_, ..]) => {
                let roles = self.each(arguments, Self::data_role)?;
                out.extend(pairs(&roles)?.map(|(one, other)| Axiom::DisjointDataRoles(one, other)));
            }
            (DataPropertyDomain, &[role, class]) => {
                let (role, class) = (self.data_role(role)?, self.class(class)?);
                out.push(Axiom::Inclusion(self.some_value(role, Predicate::TRUE), class));
            }
            (DataPropertyRange, &[role, range]) => {
                let (role, outside) = self.in_range(role, range, true)?;
                out.push(Axiom::Inclusion(ConceptId::TOP, !self.some_value(role, outside)));
            }
            (FunctionalDataProperty, &[role]) => out.push(Axiom::FunctionalData(self.data_role(role)?)),
            _ => return Err(malformed(keyword)),
        }
        Ok(())
    }
}
