//! From concepts to rules, by polarity.
//!
//! A concept on the left of an inclusion has to be *recognised*: rules build it up from its parts. One on the right
//! is *told*: rules take it apart. Each gets only the rules that it needs, so nothing built up is taken apart again.

use super::data::{DataRules, Restriction};
use super::roles::{Roles, id};
use super::rules::{Effect, Key, Node, Numbering};
use crate::hash::Map;
use crate::kb::{Axiom, Concept, ConceptId, Construct, KnowledgeBase, Role, RoleHierarchy, Tuples};

pub(super) struct Builder<'a> {
    pub kb: &'a KnowledgeBase,
    pub hierarchy: RoleHierarchy,
    pub roles: Roles,
    pub numbering: Numbering,
    pub nodes: u32,
    pub effects: Vec<(Node, Effect)>,
    pub conjunctions: Vec<(Node, (Node, Node))>,
    pub existentials: Vec<(Node, (u32, Node))>,
    pub data: DataRules<Node>,
    /// `node ⊑ ∃role.concept`. These wait until all ranges are known.
    pub links: Vec<(Node, Role, ConceptId)>,
    /// By role.
    pub ranges: Vec<Vec<ConceptId>>,
    /// The roles of self restrictions, with their nodes.
    pub loops: Vec<(Role, Node)>,
    pub keys: Vec<Key>,
    /// The roles that are declared universal.
    universal: Vec<Role>,
    pub has_nominals: bool,
    /// Concepts that were told before this node was made are told anew.
    pub first_shared: Node,
    /// The first construct that had to be left out or weakened.
    pub outside: Option<Construct>,
    recognisable: Vec<bool>,
    recognised: Vec<Option<Node>>,
    told: Vec<Option<Node>>,
    pairs: Map<(Node, Node), Node>,
    reachers: Map<(Role, Node), Node>,
}

impl<'a> Builder<'a> {
    pub fn new(kb: &'a KnowledgeBase) -> Self {
        let (hierarchy, names) = (RoleHierarchy::new(kb), &kb.vocabulary);
        let numbering = Numbering { names: names.concepts.len() as u32, individuals: names.individuals.len() as u32 };
        let (effects, conjunctions, existentials, links, pairs, reachers) = Default::default();
        Self {
            kb,
            roles: Roles::new(kb, &hierarchy),
            data: DataRules::new(kb, &hierarchy),
            recognisable: recognisable(kb, &hierarchy),
            hierarchy,
            numbering,
            nodes: numbering.end(),
            effects,
            conjunctions,
            existentials,
            links,
            ranges: vec![Vec::new(); 2 * names.roles.len()],
            loops: Vec::new(),
            keys: Vec::new(),
            universal: kb
                .axioms()
                .filter_map(|it| if let Axiom::Universal(role) = *it { Some(role) } else { None })
                .collect(),
            has_nominals: false,
            first_shared: Node::TOP,
            outside: None,
            recognised: vec![None; kb.concepts.len()],
            told: vec![None; kb.concepts.len()],
            pairs,
            reachers,
        }
    }

    pub fn fresh(&mut self) -> Node {
        self.nodes += 1;
        Node(self.nodes - 1)
    }

    pub fn leave_out(&mut self, construct: Construct) {
        self.outside.get_or_insert(construct);
    }

    /// An inverse role is taken for a role of its own, which loses consequences but adds none.
    pub fn note_role(&mut self, role: Role) {
        if role.is_inverse() {
            self.leave_out(Construct::Inverse);
        }
    }

    pub fn is_universal(&self, role: Role) -> bool {
        self.universal
            .iter()
            .any(|&it| self.hierarchy.is_subrole(it, role) || self.hierarchy.is_subrole(it.inverse(), role))
    }

    pub fn implies(&mut self, node: Node, other: Node) {
        self.effects.push((node, Effect::Implies(other)));
    }

    pub fn restrict(&mut self, node: Node, restriction: Restriction) {
        self.effects.push((node, Effect::Data(self.data.add(restriction))));
    }

    pub fn is_recognisable(&self, concept: ConceptId) -> bool {
        self.recognisable[concept.index()]
    }

    /// The node of a concept that is one.
    pub fn atom(&self, concept: ConceptId) -> Option<Node> {
        match self.kb.concepts[concept] {
            Concept::Top => Some(Node::TOP),
            Concept::Bottom => Some(Node::BOTTOM),
            Concept::Name(name) => Some(self.numbering.name(name)),
            Concept::Nominal(individual) => Some(self.numbering.individual(individual)),
            _ => None,
        }
    }

    /// A node that is derived wherever a recognisable concept holds.
    pub fn recognised(&mut self, concept: ConceptId) -> Node {
        if let Some(node) =
            self.atom(concept).or(self.recognised[concept.index()].filter(|&it| it >= self.first_shared))
        {
            return node;
        }
        let node = self.fresh();
        self.recognise(concept, node);
        *self.recognised[concept.index()].insert(node)
    }

    /// Adds `concept ⊑ result`, for a recognisable concept.
    pub fn recognise(&mut self, concept: ConceptId, result: Node) {
        match &self.kb.concepts[concept] {
            Concept::And(parts) => {
                let nodes = parts.iter().map(|&part| self.recognised(part)).collect();
                self.conjoin(nodes, result);
            }
            Concept::Or(parts) => parts.iter().for_each(|&part| {
                let node = self.recognised(part);
                self.implies(node, result);
            }),
            &Concept::Exists(role, filler) => {
                let filler = self.recognised(filler);
                self.recognise_link(role, filler, result);
            }
            &Concept::HasSelf(role) => {
                let looped = self.looped(role);
                self.implies(looped, result);
            }
            Concept::ExistsData(tuples) => self.data.add_question(tuples, result),
            _ => self.effects.extend(self.atom(concept).map(|node| (node, Effect::Implies(result)))),
        }
    }

    /// Adds `∃role.filler ⊑ result`.
    pub fn recognise_link(&mut self, role: Role, filler: Node, result: Node) {
        self.note_role(role);
        if self.is_universal(role) {
            let marker = self.fresh();
            self.has_nominals = true;
            self.effects.extend([(filler, Effect::Announces(marker)), (Node::TOP, Effect::Link(id(role), Node::TOP))]);
            return self.existentials.push((marker, (id(role), result)));
        }
        self.existentials.push((filler, (id(role), result)));
        for at in 0..self.hierarchy.subs(role).len() {
            let sub = self.hierarchy.subs(role)[at];
            if self.hierarchy.is_transitive(sub) && !self.roles.composes(id(sub)) {
                let reacher = self.reacher(sub, filler);
                self.implies(reacher, result);
            }
        }
    }

    /// A node for the elements from which a path along a transitive role leads to `filler`.
    fn reacher(&mut self, role: Role, filler: Node) -> Node {
        let node = *self.reachers.entry((role, filler)).or_insert(Node(self.nodes));
        if node.0 == self.nodes {
            self.fresh();
            self.existentials.extend([filler, node].map(|from| (from, (id(role), node))));
        }
        node
    }

    /// Adds the rule that all the nodes together imply `result`.
    pub fn conjoin(&mut self, mut nodes: Vec<Node>, result: Node) {
        nodes.retain(|&node| node != Node::TOP);
        let Some(last) = nodes.pop() else { return self.implies(Node::TOP, result) };
        let rest = nodes.into_iter().reduce(|one, other| {
            let both = *self.pairs.entry((one, other)).or_insert(Node(self.nodes));
            if both.0 == self.nodes {
                self.fresh();
                self.conjunctions.extend([(one, (other, both)), (other, (one, both))]);
            }
            both
        });
        match rest {
            Some(rest) => self.conjunctions.extend([(rest, (last, result)), (last, (rest, result))]),
            None => self.implies(last, result),
        }
    }

    /// A node that implies the concept.
    pub fn told(&mut self, concept: ConceptId) -> Node {
        if let Some(node) = self.atom(concept).or(self.told[concept.index()].filter(|&it| it >= self.first_shared)) {
            self.has_nominals |= self.numbering.is_individual(node);
            return node;
        }
        let node = self.fresh();
        self.tell(node, concept);
        *self.told[concept.index()].insert(node)
    }

    /// Adds `node ⊑ concept`.
    pub fn tell(&mut self, node: Node, concept: ConceptId) {
        let concepts = &self.kb.concepts;
        match &concepts[concept] {
            Concept::Top => {}
            Concept::Bottom | Concept::Name(_) | Concept::Nominal(_) => self.tell_shared(node, concept),
            Concept::And(parts) => parts.iter().for_each(|&part| match concepts[part] {
                // Going through a shared node keeps the rules linear in the size of the concept's graph.
                Concept::And(_) | Concept::Or(_) if node != Node::TOP => self.tell_shared(node, part),
                _ => self.tell(node, part),
            }),
            &Concept::Exists(role, filler) => self.links.push((node, role, filler)),
            &Concept::HasSelf(role) => {
                let looped = self.looped(role);
                self.implies(node, looped);
            }
            &Concept::AtLeast(_, role, filler) => {
                self.leave_out(Construct::Counting);
                self.links.push((node, role, filler));
            }
            Concept::ExistsData(tuples) if is_local(tuples) => self.restrict(node, Restriction::Some(tuples.clone())),
            Concept::ForAllData(tuples) if is_local(tuples) && node == Node::TOP => self.data.add_range(tuples),
            Concept::ForAllData(tuples) if is_local(tuples) => self.restrict(node, Restriction::All(tuples.clone())),
            Concept::Or(parts) => self.tell_clause(node, parts),
            _ if self.is_recognisable(!concept) => self.tell_clause(node, &[concept]),
            &Concept::ForAll(role, domain) if node == Node::TOP && role.is_inverse() => {
                let domain = self.told(domain);
                self.recognise_link(role.inverse(), Node::TOP, domain);
            }
            &Concept::ForAll(role, range) if node == Node::TOP => self.ranges[role.index()].push(range),
            other => self.leave_out(construct(other)),
        }
    }

    fn tell_shared(&mut self, node: Node, concept: ConceptId) {
        let shared = self.told(concept);
        self.implies(node, shared);
    }

    /// Adds that `node` is included in the union of `parts`, if the complements of all but one can be recognised.
    fn tell_clause(&mut self, node: Node, parts: &[ConceptId]) {
        let (body, head): (Vec<ConceptId>, Vec<ConceptId>) =
            parts.iter().partition(|&&part| self.is_recognisable(!part));
        if head.len() > 1 {
            return self.leave_out(Construct::Disjunction);
        }
        let result = self.told(head.first().copied().unwrap_or(ConceptId::BOTTOM));
        let nodes = body.into_iter().map(|part| self.recognised(!part)).chain([node]).collect();
        self.conjoin(nodes, result);
    }

    /// What keeps a concept from being recognised.
    pub fn obstacle(&self, mut concept: ConceptId) -> Construct {
        while let Some(&part) = self.kb.concepts[concept].parts().iter().find(|&&part| !self.is_recognisable(part)) {
            concept = part;
        }
        construct(&self.kb.concepts[concept])
    }
}

/// Whether the restriction is about values of the element itself.
fn is_local(tuples: &Tuples) -> bool {
    !tuples.paths.is_empty() && tuples.paths.iter().all(|path| path.features.is_empty())
}

/// For each concept, whether rules can derive it wherever it holds.
fn recognisable(kb: &KnowledgeBase, hierarchy: &RoleHierarchy) -> Vec<bool> {
    let mut table: Vec<bool> = Vec::with_capacity(kb.concepts.len());
    for concept in (0..kb.concepts.len()).map(|index| &kb.concepts[ConceptId::from_index(index)]) {
        table.push(match concept {
            Concept::Top | Concept::Bottom | Concept::Name(_) | Concept::Nominal(_) => true,
            Concept::And(_) | Concept::Or(_) | Concept::Exists(..) => {
                concept.parts().iter().all(|part| table[part.index()])
            }
            &Concept::HasSelf(role) => hierarchy.is_simple(role),
            Concept::ExistsData(tuples) => is_local(tuples),
            _ => false,
        });
    }
    table
}

fn construct(concept: &Concept) -> Construct {
    match concept {
        Concept::AtLeast(..) | Concept::AtMost(..) => Construct::Counting,
        Concept::HasSelf(_) | Concept::NoSelf(_) => Construct::SelfRestriction,
        Concept::AtLeastData(..) | Concept::AtMostData(..) => Construct::DataCounting,
        Concept::ExistsData(tuples) | Concept::ForAllData(tuples) if !is_local(tuples) => Construct::Path,
        Concept::ForAll(..) | Concept::ForAllData(_) => Construct::Universal,
        _ => Construct::Negation,
    }
}
