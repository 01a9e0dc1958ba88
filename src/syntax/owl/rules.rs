//! Lowers SWRL rules.

use super::expressions::{Lowering, malformed};
use crate::concrete::BuiltIn;
use crate::kb::Axiom;
use crate::kb::rule::{Argument, Atom, Relation, Rule};
use crate::ontology::Keyword::*;
use crate::ontology::{Iri, Node};
use crate::syntax::error::{Fault, Result};

impl Lowering<'_> {
    /// A rule whose head has no atom says that its body never holds.
    pub(super) fn rule(&mut self, arguments: &[Node]) -> Result<Axiom> {
        let forest = &self.ontology.forest;
        let parts: Vec<_> = arguments.iter().map(|&part| forest.open(part)).collect();
        let [Some((Body, body)), Some((Head, head))] = parts[..] else {
            return Err(Fault::unsupported("a rule needs a body and a head"));
        };
        let mut variables = Vec::new();
        let mut atoms =
            |nodes: &[Node]| nodes.iter().map(|&node| self.atom(node, &mut variables)).collect::<Result<_>>();
        let (body, head) = (atoms(body)?, atoms(head)?);
        let name = |iri: Iri| forest.text(iri).rsplit(['#', '/', ':']).next().unwrap_or_default().into();
        let rule = Rule { variables: variables.into_iter().map(name).collect(), body, head };
        rule.check().map_err(|cause| Fault::unsupported(format!("this rule cannot be used, as {cause}")))?;
        Ok(Axiom::Rule(Box::new(rule)))
    }

    fn atom(&mut self, node: Node, variables: &mut Vec<Iri>) -> Result<Atom> {
        let forest = &self.ontology.forest;
        let (keyword, parts) = forest.open(node).ok_or_else(|| Fault::syntax(None, "expected an atom of a rule"))?;
        let (relation, arguments) = match (keyword, parts) {
            (ClassAtom, &[class, _]) => (Relation::Member(self.class(class)?), &parts[1..]),
            (DataRangeAtom, &[range, _]) => (Relation::Passes(self.range(range)?.into()), &parts[1..]),
            (ObjectPropertyAtom, &[role, _, _]) => (Relation::Related(self.role(role)?), &parts[1..]),
            (DataPropertyAtom, &[role, _, _]) => (Relation::HasValue(self.data_role(role)?), &parts[1..]),
            (SameIndividualAtom, [_, _]) => (Relation::Same, parts),
            (DifferentIndividualsAtom, [_, _]) => (Relation::Different, parts),
            (BuiltInAtom, &[Node::Iri(iri), ..]) => {
                let unknown = || Fault::unsupported(format!("a rule with the unknown built-in <{}>", forest.text(iri)));
                (Relation::BuiltIn(BuiltIn::named(forest.text(iri)).ok_or_else(unknown)?), &parts[1..])
            }
            _ => return Err(malformed(keyword)),
        };
        let argument = |(position, &node): (usize, &Node)| match forest.open(node) {
            Some((Variable, &[Node::Iri(iri)])) => {
                variables.extend((!variables.contains(&iri)).then_some(iri));
                Ok(Argument::Variable(variables.iter().take_while(|&&other| other != iri).count()))
            }
            _ if !relation.takes_value(position) => self.individual(node).map(Argument::Individual),
            _ if forest.literal(node).is_some() => self.value(node).map(Argument::Value),
            _ => Err(Fault::unsupported("a rule with an individual in the place of a value")),
        };
        let arguments = arguments.iter().enumerate().map(argument).collect::<Result<_>>()?;
        Ok(Atom { relation, arguments })
    }
}
