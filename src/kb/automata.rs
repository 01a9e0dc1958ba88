//! The words of roles that imply a role, as automata (Horrocks, Kutz and Sattler 2006).
//!
//! With `[parent, brother]` below `uncle`, the word `parent brother` implies `uncle`. A universal restriction on `uncle`
//! has to reach the end of every such word, which engines do by following the automaton along single edges. This is the
//! one place where the forms of a chain are told apart: see [`path_for`].
//!
//! An automaton refers to those of lower roles instead of holding copies of them, so each is as small as its axioms.

use super::{Axiom, KnowledgeBase, Role, RoleHierarchy};

/// What a transition reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Empty,
    /// One edge, of this role or of one below it.
    Edge(Role),
    /// Any word that implies this role, which is lower and not simple.
    Word(Role),
}

/// Accepts the words that imply one role.
#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    pub states: usize,
    pub transitions: Vec<(usize, Step, usize)>,
}

impl Automaton {
    pub const INITIAL: usize = 0;
    pub const FINAL: usize = 1;

    fn add_path(&mut self, mut from: usize, steps: &[Step], to: usize) {
        for (position, &step) in steps.iter().enumerate() {
            let next = if position + 1 == steps.len() { to } else { self.states };
            self.states = self.states.max(next + 1);
            self.transitions.push((from, step, next));
            from = next;
        }
    }

    fn nested(&self) -> impl Iterator<Item = Role> {
        self.transitions.iter().filter_map(|&(_, step, _)| if let Step::Word(role) = step { Some(role) } else { None })
    }
}

/// An automaton for each role that is not simple.
///
/// A universal role is read as symmetric and transitive, which is exact once every element has an edge to one hub.
#[derive(Clone, Debug)]
pub(crate) struct RoleAutomata {
    automata: Vec<Option<Automaton>>,
}

impl RoleAutomata {
    /// `None` if the chains are not regular.
    pub fn new(kb: &KnowledgeBase, roles: &RoleHierarchy) -> Option<Self> {
        let chains = Chains::new(kb, roles);
        let all = (0..chains.implying.len()).map(Role::from_index);
        let automata =
            Self { automata: all.map(|role| (!roles.is_simple(role)).then(|| chains.automaton(role))).collect() };
        automata.is_well_founded().then_some(automata)
    }

    /// `None` for a simple role. The first transition reads the role itself. Every state but the initial and the final one
    /// has one transition in and one out, and those follow each other in the list.
    pub fn get(&self, role: Role) -> Option<&Automaton> {
        self.automata[role.index()].as_ref()
    }

    /// Roles such that every word that implies `role` starts with an edge below one of them.
    pub fn first_edges(&self, role: Role) -> Vec<Role> {
        let mut found = vec![role];
        let mut next = 0;
        while let Some(&here) = found.get(next) {
            for &(from, step, _) in self.get(here).map_or(&[][..], |automaton| &automaton.transitions) {
                if let (Automaton::INITIAL, Step::Edge(first) | Step::Word(first)) = (from, step)
                    && !found.contains(&first)
                {
                    found.push(first);
                }
            }
            next += 1;
        }
        found
    }

    fn is_well_founded(&self) -> bool {
        let mut users = vec![0_usize; self.automata.len()];
        self.automata.iter().flatten().flat_map(Automaton::nested).for_each(|role| users[role.index()] += 1);
        let mut unused: Vec<usize> = (0..users.len()).filter(|&role| users[role] == 0).collect();
        while let Some(role) = unused.pop() {
            for lower in self.automata[role].iter().flat_map(Automaton::nested) {
                users[lower.index()] -= 1;
                if users[lower.index()] == 0 {
                    unused.push(lower.index());
                }
            }
        }
        users.iter().all(|&count| count == 0)
    }
}

/// The path that a chain adds to the automaton of the `role` that it implies: from a state, along links, to a state.
///
/// The role may occur at either end of its own chain, which makes a loop. The chains are *regular* if the links that are
/// left are all strictly lower than the role, in some order on the roles.
pub(super) fn path_for<'a>(chain: &'a [Role], role: Role, roles: &RoleHierarchy) -> (usize, &'a [Role], usize) {
    let is_own = |&link: &Role| roles.is_subrole(link, role) && roles.is_subrole(role, link);
    match chain {
        [first, last] if is_own(first) && is_own(last) => (Automaton::FINAL, &[], Automaton::INITIAL),
        [first, rest @ ..] if is_own(first) => (Automaton::FINAL, rest, Automaton::FINAL),
        [rest @ .., last] if is_own(last) => (Automaton::INITIAL, rest, Automaton::INITIAL),
        _ => (Automaton::INITIAL, chain, Automaton::FINAL),
    }
}

struct Chains<'a> {
    roles: &'a RoleHierarchy,
    /// By role, the chains that an axiom or its mirror image puts directly below it.
    implying: Vec<Vec<Box<[Role]>>>,
    universal: Vec<bool>,
}

impl<'a> Chains<'a> {
    fn new(kb: &KnowledgeBase, roles: &'a RoleHierarchy) -> Self {
        let count = 2 * kb.vocabulary.roles.len();
        let (mut implying, mut universal) = (vec![Vec::new(); count], vec![false; count]);
        for axiom in kb.axioms() {
            match *axiom {
                Axiom::Chain(ref chain, role) => {
                    implying[role.index()].push(chain.clone());
                    implying[role.inverse().index()].push(chain.iter().rev().map(|role| role.inverse()).collect());
                }
                Axiom::Universal(role) => {
                    universal[role.index()] = true;
                    universal[role.inverse().index()] = true;
                }
                _ => {}
            }
        }
        Self { roles, implying, universal }
    }

    fn automaton(&self, role: Role) -> Automaton {
        let (initial, last) = (Automaton::INITIAL, Automaton::FINAL);
        let mut automaton = Automaton { states: 2, transitions: vec![(initial, Step::Edge(role), last)] };
        if let Some(&universal) = self.roles.subs(role).iter().find(|sub| self.universal[sub.index()]) {
            automaton
                .transitions
                .extend([(initial, Step::Edge(universal.inverse()), last), (last, Step::Empty, initial)]);
            return automaton;
        }
        let (same, lower): (Vec<Role>, Vec<Role>) =
            self.roles.subs(role).iter().partition(|&&sub| self.roles.is_subrole(role, sub));
        let mut transitive = same.iter().any(|&role| self.roles.is_transitive(role));
        for chain in same.iter().flat_map(|role| &self.implying[role.index()]) {
            match path_for(chain, role, self.roles) {
                (_, [], _) => transitive = true,
                (from, links, to) => {
                    automaton.add_path(from, &Vec::from_iter(links.iter().map(|&it| self.step(it))), to)
                }
            }
        }
        if transitive {
            automaton.transitions.push((last, Step::Empty, initial));
        }
        // A transitive role accepts the words of a transitive role below it already.
        let adds_words =
            |sub: &Role| !self.implying[sub.index()].is_empty() || !transitive && self.roles.is_transitive(*sub);
        let lower: Vec<Role> = lower.into_iter().filter(adds_words).collect();
        let is_covered = |sub: Role| {
            lower.iter().any(|&sup| self.roles.is_subrole(sub, sup) && (sup < sub || !self.roles.is_subrole(sup, sub)))
        };
        automaton
            .transitions
            .extend(lower.iter().filter(|&&sub| !is_covered(sub)).map(|&sub| (initial, Step::Word(sub), last)));
        automaton
    }

    fn step(&self, role: Role) -> Step {
        if self.roles.is_simple(role) { Step::Edge(role) } else { Step::Word(role) }
    }
}
