//! The completion rules, as they act on the context of one node: the set S(C), and the links at C.
//! Their names are those of Baader, Brandt and Lutz (2005).
//!
//! | Rule | From | Follows |
//! |---|---|---|
//! | CR1 | `D ∈ S(C)`, `D ⊑ E` | `E ∈ S(C)` |
//! | CR2 | `D, E ∈ S(C)`, `D ⊓ E ⊑ F` | `F ∈ S(C)` |
//! | CR3 | `D ∈ S(C)`, `D ⊑ ∃r.E` | `C -r-> E` |
//! | CR4, CR10 | `C -r-> D`, `E ∈ S(D)`, `r ⊑ s`, `∃s.E ⊑ F` | `F ∈ S(C)` |
//! | CR5 | `C -r-> D`, `⊥ ∈ S(D)` | `⊥ ∈ S(C)` |
//! | CR6 | `{a} ∈ S(C) ∩ S(D)`, D is inhabited | `D ∈ S(C)` |
//! | CR7 to CR9 | the concrete restrictions of C | see [`super::data`] |
//! | CR11 | `C -r-> D -s-> E`, `r ∘ s ⊑ t` | `C -t-> E` |
//!
//! The premises of each rule meet in one context, and a conclusion about another is sent there as a message.

use super::data::Finding;
use super::roles::RoleId;
use super::rules::{Effect, Node, Rules};
use crate::concrete::{Domains, Solver};
use crate::hash::Set;
use crate::run::{Budget, Stop};

/// CR2 joins the conjunctions of a new subsumer with the old subsumers. If the conjunctions are this many times as many,
/// it goes through the subsumers instead, and looks each one up.
const LONG_ROW: usize = 16;

#[derive(Clone, Copy, Debug)]
pub(super) enum Message {
    Subsumer(Node),
    Predecessor(RoleId, Node),
    /// A link that a chain implies.
    Successor(RoleId, Node),
    /// The node has an element.
    Inhabited,
    /// To an individual: this node is included in it.
    Follower(Node),
    /// To an individual: this node is included in it and has an element, so it is the individual.
    Alias(Node),
}

/// The links into a context along one role.
#[derive(Clone, Debug)]
struct Incoming {
    role: RoleId,
    sources: Vec<Node>,
    /// What each of the sources gets through its link.
    consequences: Vec<Node>,
}

/// What only chains, nominals and concrete domains need.
#[derive(Clone, Debug, Default)]
struct Extras {
    /// The links that can be the second of a chain.
    outgoing: Vec<(RoleId, Node)>,
    /// Those, and the links that chains implied.
    linked: Set<(RoleId, Node)>,
    followers: Vec<Node>,
    aliases: Vec<Node>,
    restrictions: Vec<u32>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Context {
    /// Empty until the context is first visited.
    pub subsumers: Vec<Node>,
    incoming: Vec<Incoming>,
    extras: Option<Box<Extras>>,
    pub inhabited: bool,
    pub unsatisfiable: bool,
    /// Whether the concrete restrictions imply a disjunction, and none of its parts.
    pub undecided: bool,
}

impl Context {
    pub fn predecessors(&self) -> impl Iterator<Item = Node> {
        self.incoming.iter().flat_map(|incoming| &incoming.sources).copied()
    }

    fn extras(&mut self) -> &mut Extras {
        self.extras.get_or_insert_default()
    }
}

/// The memory that a thread uses again for each visit.
pub(super) struct Scratch {
    /// Whether each node is a subsumer of the context being visited.
    present: Vec<bool>,
    solver: Solver,
    domains: Domains,
    pub sent: Vec<(Node, Message)>,
}

impl Scratch {
    pub fn new(rules: &Rules, domains: &Domains) -> Self {
        Self {
            present: vec![false; rules.nodes],
            solver: Solver::new(domains),
            domains: domains.clone(),
            sent: Vec::new(),
        }
    }
}

pub(super) struct Visit<'a> {
    pub rules: &'a Rules,
    pub root: Node,
    pub context: &'a mut Context,
    pub scratch: &'a mut Scratch,
}

impl Visit<'_> {
    /// Takes in the messages, and draws all conclusions. Those about other contexts are left in the scratch.
    pub fn run(mut self, messages: &[Message], budget: &Budget) -> Result<(), Stop> {
        let mut done = self.context.subsumers.len();
        self.context.subsumers.iter().for_each(|node| self.scratch.present[node.index()] = true);
        if done == 0 {
            self.start();
        }
        messages.iter().for_each(|&message| self.receive(message, done));
        while done < self.context.subsumers.len() && !self.context.unsatisfiable {
            let restrictions = self.restrictions();
            while let Some(&node) = self.context.subsumers.get(done).filter(|_| !self.context.unsatisfiable) {
                self.apply_rules(node);
                done += 1;
            }
            if self.restrictions() > restrictions {
                self.examine_data(budget)?;
            }
        }
        self.context.subsumers.iter().for_each(|node| self.scratch.present[node.index()] = false);
        Ok(())
    }

    fn start(&mut self) {
        self.add(self.root);
        self.add(Node::TOP);
        self.rules.roles.reflexive.iter().for_each(|&role| self.link(role, self.root));
    }

    fn add(&mut self, node: Node) {
        if !std::mem::replace(&mut self.scratch.present[node.index()], true) {
            self.context.subsumers.push(node);
        }
    }

    fn send(&mut self, target: Node, message: Message) {
        self.scratch.sent.push((target, message));
    }

    /// The rules have been applied to the first `done` subsumers.
    fn receive(&mut self, message: Message, done: usize) {
        match message {
            Message::Subsumer(node) => self.add(node),
            Message::Predecessor(_, source) if self.context.unsatisfiable => {
                self.send(source, Message::Subsumer(Node::BOTTOM))
            }
            Message::Predecessor(role, source) => self.add_predecessor(role, source, done),
            Message::Successor(role, target) => {
                if self.rules.roles.as_second(role).is_empty() && !self.context.extras().linked.insert((role, target)) {
                    return;
                }
                self.link(role, target);
            }
            Message::Inhabited => {
                if !std::mem::replace(&mut self.context.inhabited, true) && self.rules.has_nominals {
                    (0..done).for_each(|at| self.inhabit(self.context.subsumers[at]));
                }
            }
            Message::Follower(follower) => {
                let extras = self.context.extras();
                extras.followers.push(follower);
                self.scratch.sent.extend(extras.aliases.iter().map(|&alias| (follower, Message::Subsumer(alias))));
            }
            Message::Alias(alias) => {
                let extras = self.context.extras();
                extras.aliases.push(alias);
                self.scratch.sent.extend(extras.followers.iter().map(|&follower| (follower, Message::Subsumer(alias))));
                self.add(alias);
            }
        }
    }

    fn apply_rules(&mut self, node: Node) {
        let rules = self.rules;
        if node == Node::BOTTOM {
            self.context.unsatisfiable = true;
            return self
                .scratch
                .sent
                .extend(self.context.predecessors().map(|source| (source, Message::Subsumer(node))));
        }
        for &effect in rules.effects.of(node) {
            match effect {
                Effect::Implies(other) => self.add(other),
                Effect::Link(role, filler) => self.link(role, filler),
                Effect::Loop(role) => self.link(role, self.root),
                Effect::Announces(_) => {}
                Effect::Claims(marker) => {
                    self.add(if self.scratch.present[marker.index()] { Node::BOTTOM } else { marker })
                }
                Effect::Data(restriction) => self.context.extras().restrictions.push(restriction),
            }
        }
        self.conjoin(rules.conjunctions.of(node));
        for &(role, result) in rules.existentials.of(node) {
            for incoming in
                self.context.incoming.iter_mut().filter(|incoming| rules.roles.is_subrole(incoming.role, role))
            {
                incoming.consequences.push(result);
                self.scratch.sent.extend(incoming.sources.iter().map(|&source| (source, Message::Subsumer(result))));
            }
        }
        if rules.has_nominals {
            if node != self.root && rules.numbering.is_individual(node) {
                self.send(node, Message::Follower(self.root));
            }
            if self.context.inhabited {
                self.inhabit(node);
            }
        }
    }

    fn conjoin(&mut self, conjunctions: &[(Node, Node)]) {
        if conjunctions.len() <= LONG_ROW * self.context.subsumers.len() {
            for &(other, result) in conjunctions {
                if self.scratch.present[other.index()] {
                    self.add(result);
                }
            }
            return;
        }
        for at in 0..self.context.subsumers.len() {
            let other = self.context.subsumers[at];
            let matching = conjunctions[conjunctions.partition_point(|rule| rule.0 < other)..].iter();
            matching.take_while(|rule| rule.0 == other).for_each(|rule| self.add(rule.1));
        }
    }

    /// What follows from a subsumer because the root has an element.
    fn inhabit(&mut self, node: Node) {
        if node != self.root && self.rules.numbering.is_individual(node) {
            self.send(node, Message::Alias(self.root));
        }
        for effect in self.rules.effects.of(node) {
            match *effect {
                Effect::Link(_, filler) => self.send(filler, Message::Inhabited),
                Effect::Announces(marker) => self.send(Node::TOP, Message::Subsumer(marker)),
                _ => {}
            }
        }
    }

    fn link(&mut self, role: RoleId, target: Node) {
        let roles = &self.rules.roles;
        if !roles.as_second(role).is_empty() {
            if !self.context.extras().linked.insert((role, target)) {
                return;
            }
            self.context.extras().outgoing.push((role, target));
            for &(first, result) in roles.as_second(role) {
                let incoming = self.context.incoming.iter().filter(|incoming| roles.is_subrole(incoming.role, first));
                let sources = incoming.flat_map(|incoming| &incoming.sources);
                self.scratch.sent.extend(sources.map(|&source| (source, Message::Successor(result, target))));
            }
        }
        self.send(target, Message::Predecessor(role, self.root));
    }

    fn add_predecessor(&mut self, role: RoleId, source: Node, done: usize) {
        let (rules, context) = (self.rules, &mut *self.context);
        let at = context.incoming.iter().position(|incoming| incoming.role == role).unwrap_or_else(|| {
            let existentials = context.subsumers[..done].iter().flat_map(|&node| rules.existentials.of(node));
            let consequences =
                existentials.filter(|rule| rules.roles.is_subrole(role, rule.0)).map(|rule| rule.1).collect();
            context.incoming.push(Incoming { role, sources: Vec::new(), consequences });
            context.incoming.len() - 1
        });
        let incoming = &mut context.incoming[at];
        incoming.sources.push(source);
        self.scratch.sent.extend(incoming.consequences.iter().map(|&node| (source, Message::Subsumer(node))));
        for &(second, target) in
            context.extras.iter().filter(|_| rules.roles.is_first(role)).flat_map(|extras| &extras.outgoing)
        {
            let chains = rules.roles.as_second(second).iter().filter(|chain| rules.roles.is_subrole(role, chain.0));
            self.scratch.sent.extend(chains.map(|chain| (source, Message::Successor(chain.1, target))));
        }
    }

    fn restrictions(&self) -> usize {
        self.context.extras.as_ref().map_or(0, |extras| extras.restrictions.len())
    }

    fn examine_data(&mut self, budget: &Budget) -> Result<(), Stop> {
        let Scratch { solver, domains, present, .. } = self.scratch;
        let is_known = |node: Node| present[node.index()];
        match self.rules.data.examine(&self.context.extras().restrictions, is_known, solver, domains, budget)? {
            Finding::Clash => self.add(Node::BOTTOM),
            Finding::Implied(nodes, convex) => {
                nodes.into_iter().for_each(|node| self.add(node));
                self.context.undecided = !convex;
            }
        }
        Ok(())
    }
}
