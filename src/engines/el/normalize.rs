//! From axioms to the normal form.

use super::builder::Builder;
use super::data::Restriction;
use super::roles::id;
use super::rules::{ByNode, Effect, Node, Rules};
use crate::concrete::Predicate;
use crate::hash::{Map, Set};
use crate::kb::{Axiom, Concept, ConceptId, Construct, Individual, KnowledgeBase, Role, Tuples};
use crate::run::{Budget, Stop, Verdict};

/// What to do about constructs that EL++ lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Coverage {
    /// Refuse them.
    Whole,
    /// Leave them out, so that what follows is only a part of what the knowledge base entails.
    Part,
}

pub(super) fn normalize(kb: &KnowledgeBase, coverage: Coverage, budget: &Budget) -> Result<Rules, Verdict> {
    let go_on = |builder: &Builder| match builder.outside {
        Some(construct) if coverage == Coverage::Whole => Err(Verdict::Inappropriate(construct.words().into())),
        _ => Ok(budget.check()?),
    };
    let mut builder = Builder::new(kb);
    for axiom in kb.axioms() {
        builder.axiom(axiom);
        go_on(&builder)?;
    }
    let provisos = builder.apply_ranges();
    let (mut fillers, mut loops) = (Map::default(), 0);
    loop {
        if let Some((node, role, concept)) = builder.links.pop() {
            builder.note_role(role);
            let filler = *fillers.entry((role, concept)).or_insert_with(|| builder.filler(role, concept));
            builder.effects.push((node, Effect::Link(id(role), filler)));
        } else if let Some(&(role, node)) = builder.loops.get(loops) {
            builder.put_in_ranges(node, role);
            loops += 1;
        } else {
            break;
        }
        budget.check()?;
    }
    builder.derive_loops();
    go_on(&builder)?;
    Ok(builder.finish(provisos))
}

/// The statements that are left out or weakened, each with the first construct that EL++ lacks.
pub(crate) fn omissions(kb: &KnowledgeBase, budget: &Budget) -> Result<Vec<(usize, Construct)>, Stop> {
    let (mut builder, mut omissions) = (Builder::new(kb), Vec::new());
    for (index, axiom) in kb.axioms().enumerate() {
        budget.check()?;
        builder.first_shared = Node(builder.nodes);
        builder.axiom(axiom);
        if matches!(axiom, Axiom::Inclusion(..)) {
            let ranges: Vec<ConceptId> = builder.ranges.iter_mut().flat_map(std::mem::take).collect();
            ranges.into_iter().for_each(|range| _ = builder.told(range));
        }
        while let Some((_, role, filler)) = builder.links.pop() {
            builder.note_role(role);
            builder.told(filler);
        }
        omissions.extend(builder.outside.take().map(|construct| (index, construct)));
    }
    Ok(omissions)
}

impl Builder<'_> {
    fn axiom(&mut self, axiom: &Axiom) {
        let numbering = self.numbering;
        let node = |individual: Individual| numbering.individual(individual);
        match *axiom {
            Axiom::Inclusion(sub, sup) => self.inclusion(sub, sup),
            Axiom::Equivalence(ref concepts) => {
                let hub = *concepts.iter().find(|&&concept| self.atom(concept).is_some()).unwrap_or(&concepts[0]);
                for &other in concepts.iter().filter(|&&other| other != hub) {
                    self.inclusion(hub, other);
                    self.inclusion(other, hub);
                }
            }
            Axiom::Disjoint(ref concepts) => {
                let nodes = concepts.iter().filter_map(|&concept| self.left_side(concept)).collect();
                self.disjoint(nodes);
            }
            Axiom::Member(individual, concept) => self.tell(node(individual), concept),
            Axiom::Related(role, from, to) => {
                let (role, from, to) = forwards(role, from, to);
                self.effects.push((node(from), Effect::Link(id(role), node(to))));
            }
            Axiom::Unrelated(role, from, to) => {
                let ((role, from, to), related) = (forwards(role, from, to), self.fresh());
                self.recognise_link(role, node(to), related);
                self.conjoin(vec![node(from), related], Node::BOTTOM);
            }
            Axiom::HasValue(role, individual, ref value) if self.kb.vocabulary.sort(role).contains(value) => {
                self.restrict(node(individual), Restriction::Value(role, (**value).clone()));
            }
            Axiom::HasValue(_, individual, _) => self.implies(node(individual), Node::BOTTOM),
            Axiom::LacksValue(role, individual, ref value) => {
                let others = Tuples::new([role.into()], Predicate::Is(0, (**value).clone()).negated());
                self.restrict(node(individual), Restriction::All(others));
            }
            Axiom::Same(one, other) => {
                self.has_nominals = true;
                self.implies(node(one), node(other));
                self.implies(node(other), node(one));
            }
            Axiom::Distinct(ref individuals) => self.disjoint(individuals.iter().copied().map(node).collect()),
            Axiom::SubRole(sub, sup) if sub.is_inverse() != sup.is_inverse() => self.leave_out(Construct::Inverse),
            Axiom::Chain(ref chain, _) if chain.iter().any(|&role| self.is_universal(role)) => {
                self.leave_out(Construct::UniversalRole)
            }
            Axiom::Chain(ref chain, result) => chain.iter().chain([&result]).for_each(|&role| self.note_role(role)),
            Axiom::SubRole(..) | Axiom::Transitive(_) | Axiom::Reflexive(_) | Axiom::Universal(_) => {}
            Axiom::SubDataRole(..) | Axiom::FunctionalData(_) => {}
            Axiom::Functional(_) => self.leave_out(Construct::Functional),
            Axiom::Irreflexive(_) => self.leave_out(Construct::Irreflexive),
            Axiom::Asymmetric(_) => self.leave_out(Construct::Asymmetric),
            Axiom::DisjointRoles(..) => self.leave_out(Construct::DisjointRoles),
            Axiom::DisjointDataRoles(..) => self.leave_out(Construct::DisjointDataRoles),
            Axiom::Key(..) => self.leave_out(Construct::Key),
            Axiom::Dependency(_) => self.leave_out(Construct::Dependency),
            Axiom::HasKey(ref key) => self.key(key),
            Axiom::Rule(_) => self.leave_out(Construct::Rule),
        }
    }

    fn left_side(&mut self, concept: ConceptId) -> Option<Node> {
        if !self.is_recognisable(concept) {
            self.leave_out(self.obstacle(concept));
            return None;
        }
        Some(self.recognised(concept))
    }

    fn inclusion(&mut self, sub: ConceptId, sup: ConceptId) {
        match self.kb.concepts[sub] {
            Concept::Exists(role, ConceptId::TOP) if role.is_inverse() => self.ranges[role.inverse().index()].push(sup),
            Concept::Or(ref parts) if !self.is_recognisable(sub) => {
                parts.iter().for_each(|&part| self.inclusion(part, sup))
            }
            _ if !self.is_recognisable(sub) && self.is_recognisable(!sup) => self.inclusion(!sup, !sub),
            // A definition needs no node of its own for the concept that it names.
            _ if self.is_recognisable(sub) && self.atom(sup).is_some() => {
                let result = self.told(sup);
                self.recognise(sub, result);
            }
            _ => self.left_side(sub).into_iter().for_each(|node| self.tell(node, sup)),
        }
    }

    fn disjoint(&mut self, mut nodes: Vec<Node>) {
        let marker = self.fresh();
        nodes.sort_unstable();
        for run in nodes.chunk_by(Node::eq) {
            self.effects
                .push((run[0], if run.len() == 1 { Effect::Claims(marker) } else { Effect::Implies(Node::BOTTOM) }));
        }
    }

    fn ranges_of(&self, role: Role) -> Vec<ConceptId> {
        self.hierarchy.supers(role).iter().flat_map(|sup| &self.ranges[sup.index()]).copied().collect()
    }

    /// Gives ranges to the ends of role assertions and of reflexive roles, and returns the provisos for chains.
    fn apply_ranges(&mut self) -> Vec<(Node, Node)> {
        let mut provisos = Vec::new();
        for axiom in self.kb.axioms() {
            match *axiom {
                Axiom::Related(role, from, to) => {
                    let (role, _, to) = forwards(role, from, to);
                    self.put_in_ranges(self.numbering.individual(to), role);
                }
                Axiom::Reflexive(role) | Axiom::Universal(role) => {
                    self.put_in_ranges(Node::TOP, Role::named(role.name()))
                }
                Axiom::Chain(ref chain, result) => {
                    let last = chain[chain.len() - 1];
                    let known = self.ranges_of(last);
                    for range in self.ranges_of(result).into_iter().filter(|range| !known.contains(range)) {
                        let end = self.filler(last, ConceptId::TOP);
                        provisos.extend(self.left_side(range).map(|range| (end, range)));
                    }
                }
                _ => {}
            }
        }
        provisos
    }

    fn put_in_ranges(&mut self, node: Node, role: Role) {
        for range in self.ranges_of(role) {
            let range = self.told(range);
            self.implies(node, range);
        }
    }

    /// The node for the successors along a role that are in a concept, and so in the role's ranges too.
    fn filler(&mut self, role: Role, concept: ConceptId) -> Node {
        if self.ranges_of(role).iter().all(|&range| range == concept) {
            return self.atom(concept).unwrap_or_else(|| self.told(concept));
        }
        let (filler, told) = (self.fresh(), self.told(concept));
        self.implies(filler, told);
        self.put_in_ranges(filler, role);
        filler
    }

    /// Drops the links along which nothing can ever flow back, and indexes the rules.
    fn finish(mut self, provisos: Vec<(Node, Node)>) -> Rules {
        let is_clash = |effect: &Effect| {
            matches!(effect, Effect::Implies(Node::BOTTOM) | Effect::Link(_, Node::BOTTOM) | Effect::Claims(_))
        };
        let mut results =
            self.conjunctions.iter().map(|rule| rule.1.1).chain(self.existentials.iter().map(|rule| rule.1.1));
        let can_clash = self.data.is_used()
            || self.effects.iter().any(|rule| is_clash(&rule.1))
            || results.any(|node| node == Node::BOTTOM);
        if !can_clash && !self.has_nominals {
            let (roles, asked) = (&self.roles, self.existentials.iter().map(|rule| rule.1.0).collect::<Set<_>>());
            let matters = |role| roles.composes(role) || roles.supers(role).iter().any(|sup| asked.contains(sup));
            self.effects.retain(|rule| if let Effect::Link(role, _) = rule.1 { matters(role) } else { true });
        }
        let nodes = self.nodes as usize;
        Rules {
            nodes,
            numbering: self.numbering,
            named: self
                .kb
                .vocabulary
                .individuals
                .visible()
                .take_while(|_| !self.keys.is_empty())
                .map(|it| self.numbering.individual(it))
                .collect(),
            keys: self.keys,
            has_announcements: self.effects.iter().any(|rule| matches!(rule.1, Effect::Announces(_))),
            effects: ByNode::new(nodes, self.effects),
            conjunctions: ByNode::new(nodes, self.conjunctions),
            existentials: ByNode::new(nodes, self.existentials),
            roles: self.roles,
            data: self.data,
            has_nominals: self.has_nominals,
            provisos,
        }
    }
}

fn forwards(role: Role, from: Individual, to: Individual) -> (Role, Individual, Individual) {
    if role.is_inverse() { (role.inverse(), to, from) } else { (role, from, to) }
}
