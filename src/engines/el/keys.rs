//! OWL's keys: two named individuals in a class that share a named neighbour or a value for each role are one.
//!
//! Each individual and each value gets a node for the elements that have it along a role of the key. Once the rules
//! have nothing left to do, the individuals are compared by those nodes, and the rules run again if any were one.

use super::builder::Builder;
use super::context::{Context, Message};
use super::rules::{Key, Node, Rules};
use crate::concrete::{Predicate, Sort, Value};
use crate::hash::{Map, TextSet};
use crate::kb::{Axiom, ConceptId, Construct, KnowledgeBase, NamedKey, Tuples};

/// The datatypes of OWL 2 EL, any of which have no value in common or infinitely many.
const WIDE_DATATYPES: &str = "Literal PlainLiteral XMLLiteral real rational decimal integer nonNegativeInteger string \
                              normalizedString token Name NCName NMTOKEN hexBinary base64Binary anyURI dateTime \
                              dateTimeStamp";

impl Builder<'_> {
    pub fn key(&mut self, key: &NamedKey) {
        let is_listed = key.data_roles.iter().all(|&role| !matches!(self.kb.vocabulary.sort(role), Sort::Custom(_)));
        let values = if key.data_roles.is_empty() { Some(TextSet::default()) } else { constants(self.kb) };
        let (Some(values), true, true) = (values, is_listed, self.is_recognisable(key.concept)) else {
            return self.leave_out(Construct::HasKey);
        };
        let named: Vec<Node> =
            self.kb.vocabulary.individuals.visible().map(|it| self.numbering.individual(it)).collect();
        let (class, mut columns) = (self.recognised(key.concept), Vec::new());
        for &role in &key.roles {
            let nodes = self.column(named.len(), &mut columns);
            nodes.zip(&named).for_each(|(node, &filler)| self.recognise_link(role, filler, node));
        }
        for &role in &key.data_roles {
            for (node, value) in self.column(values.len(), &mut columns).zip(&values) {
                self.data.add_question(&Tuples::new([role.into()], Predicate::Is(0, value.clone())), node);
            }
        }
        self.has_nominals = true;
        self.keys.push(Key { class, columns });
    }

    fn column(&mut self, length: usize, columns: &mut Vec<(Node, Node)>) -> impl Iterator<Item = Node> + use<> {
        let first = self.nodes;
        self.nodes += length as u32;
        columns.push((Node(first), Node(self.nodes)));
        (first..self.nodes).map(Node)
    }
}

/// All the values that two individuals could be forced to share. `None` if a test may leave just a few others.
fn constants(kb: &KnowledgeBase) -> Option<TextSet<Value>> {
    fn is_wide(test: &Predicate, values: &mut TextSet<Value>) -> bool {
        match test {
            Predicate::Is(_, value) => {
                values.insert(value.clone());
                true
            }
            Predicate::Datatype(_, range) => {
                let name = range.datatype().rsplit('#').next();
                range.facets().next().is_none() && WIDE_DATATYPES.split(' ').any(|wide| Some(wide) == name)
            }
            Predicate::Or(parts) if parts.len() > 1 => false,
            Predicate::And(parts) | Predicate::Or(parts) => parts.iter().all(|part| is_wide(part, values)),
            _ => false,
        }
    }
    let asserted =
        |axiom: &Axiom| if let Axiom::HasValue(_, _, value) = axiom { Some((**value).clone()) } else { None };
    let mut values = kb.axioms().filter_map(asserted).collect();
    let mut tests = (0..kb.concepts.len()).filter_map(|index| kb.concepts[ConceptId::from_index(index)].tuples());
    tests.all(|it| is_wide(&it.test, &mut values) || is_wide(&it.negated().test, &mut values)).then_some(values)
}

/// The messages that make the individuals one that agree on a key.
pub(super) fn identities<'a>(rules: &Rules, context: impl Fn(Node) -> &'a Context) -> Vec<(Node, Message)> {
    let mut batch = Vec::new();
    for Key { class, columns } in &rules.keys {
        let mut holders: Map<Vec<Node>, Node> = Map::default();
        for &individual in rules.named.iter().filter(|&&individual| context(individual).subsumers.contains(class)) {
            let (subsumers, mut rows) = (&context(individual).subsumers, vec![Vec::new()]);
            for &(first, end) in columns {
                let cells = || subsumers.iter().filter(|node| (first..end).contains(node));
                rows = rows.iter().flat_map(|row| cells().map(|&cell| [&row[..], &[cell]].concat())).collect();
            }
            for row in rows {
                let other = *holders.entry(row).or_insert(individual);
                if !subsumers.contains(&other) && !context(individual).unsatisfiable {
                    batch.extend([(individual, Message::Subsumer(other)), (other, Message::Subsumer(individual))]);
                }
            }
        }
    }
    batch
}
