//! The state of a search, and the few operations that all rules share.

use smallvec::SmallVec;

use super::agenda::{Agenda, Task};
use super::atom::{Atom, Lit, NodeId};
use super::blocking::Base;
use super::graph::Graph;
use super::memory::Memory;
use super::node::{Place, State};
use super::program::{Blocking, Builder, Program};
use super::settings::{Counters, Techniques};
use super::supplies::Supplies;
use super::trail::{Certainty, Clash, Trail};
use super::values::Values;
use crate::concrete::{Domains, Solver};
use crate::engines::Request;
use crate::hash::Map;
use crate::kb::ConceptId;
use crate::run::{Budget, Stop, Verdict};

/// What a search reads and never changes.
#[derive(Clone, Copy)]
pub(super) struct Setup<'a> {
    pub program: &'a Program,
    pub domains: &'a Domains,
    pub budget: &'a Budget,
    pub techniques: Techniques,
}

impl<'a> Setup<'a> {
    pub fn new(builder: &'a Builder, request: &Request<'a>) -> Self {
        let Request { domains, budget, .. } = *request;
        Self { program: &builder.program, domains, budget, techniques: builder.techniques }
    }

    pub fn individuals(&self) -> u32 {
        self.program.individuals as u32
    }
}

/// Why a rule did not finish.
#[derive(Debug)]
pub(super) enum Halt {
    Clash,
    End(Box<Verdict>),
}

impl From<Clash> for Halt {
    fn from(_: Clash) -> Self {
        Self::Clash
    }
}

impl From<Verdict> for Halt {
    fn from(verdict: Verdict) -> Self {
        Self::End(Box::new(verdict))
    }
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Verdict::from(stop).into()
    }
}

/// What is to become of a task that has run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flow {
    Done,
    /// Run it again once the consequences of what it did are drawn.
    Again,
    /// The same, after guessing this.
    Decide(Lit),
}

/// How far each log had got when a decision was made.
#[derive(Clone, Copy, Debug)]
struct Marks {
    graph: usize,
    agenda: usize,
    values: usize,
    openings: usize,
}

pub(super) type Search<'a> = SearchOn<Setup<'a>, &'a Program>;

/// A search between two probes. It borrows nothing, so the program can grow, and the next probe bring its own budget.
pub(super) type Parked = SearchOn<(), ()>;

pub(super) struct SearchOn<S, P> {
    pub setup: S,
    pub program: P,
    pub blocking: Blocking,
    pub trail: Trail,
    pub graph: Graph,
    pub agenda: Agenda,
    pub values: Values,
    pub supplies: Supplies,
    pub memory: Memory,
    pub solver: Solver,
    pub counters: Counters,
    /// The individuals are the first nodes. Without the assertions there are none, and nominals are just names.
    pub individuals: u32,
    pub probe: NodeId,
    /// The first of the nodes that witness a restriction, by its literal and a number.
    pub witnesses: Map<(Lit, u32), NodeId>,
    /// The members of each group of more than two different nodes.
    pub groups: Map<u32, Box<[NodeId]>>,
    /// The nodes opened at their first visit on this branch, by the hash of their label then and by that of their origin.
    pub opened: Map<u64, SmallVec<[NodeId; 2]>>,
    pub openings: Vec<u64>,
    /// Nodes at this depth get no successors.
    pub depth_limit: u32,
    /// The lowest level since this was last set.
    pub lowest_level: usize,
    /// The complete graph that the present query extends.
    pub base: Option<Base>,
    /// Whether the knowledge base has been found to have no model.
    pub is_refuted: bool,
    /// A search without assertions, which tells the counting rule what successors there can be.
    pub assistant: Option<Box<Self>>,
    identities: Map<(NodeId, NodeId), Lit>,
    conjunctions: Map<(Lit, Lit), Lit>,
    marks: Vec<Marks>,
}

impl<S, P> SearchOn<S, P> {
    /// The literal that says that `node` is in `concept`, if it is true.
    #[inline]
    pub fn holds(&self, node: NodeId, concept: ConceptId) -> Option<Lit> {
        self.graph[node].lit(concept).filter(|&lit| self.trail.is_true(lit))
    }

    pub fn park(self) -> Parked {
        self.on((), ())
    }

    pub fn resume(self, setup: Setup<'_>) -> Search<'_> {
        self.on(setup, setup.program)
    }

    fn on<T: Copy, Q: Copy>(self, setup: T, program: Q) -> SearchOn<T, Q> {
        macro_rules! moved {
            ($($field:ident)*) => {{
                let assistant = self.assistant.map(|assistant| Box::new(assistant.on(setup, program)));
                SearchOn { setup, program, assistant, $($field: self.$field),* }
            }};
        }
        moved!(blocking trail graph agenda values supplies memory solver counters individuals probe witnesses groups
            opened openings depth_limit lowest_level base is_refuted identities conjunctions marks)
    }
}

impl<'a> Search<'a> {
    /// An empty graph, with nodes set aside for the individuals and the probe.
    pub fn new(setup: Setup<'a>, individuals: u32) -> Self {
        let mut graph = Graph::with_roots(individuals);
        Self {
            setup,
            program: setup.program,
            blocking: setup.program.blocking,
            trail: Trail::new(),
            probe: graph.add_node(Place::Probe),
            graph,
            agenda: Agenda::default(),
            values: Values::default(),
            supplies: Supplies::default(),
            memory: Memory::default(),
            solver: Solver::new(setup.domains),
            counters: Counters::default(),
            individuals,
            witnesses: Map::default(),
            groups: Map::default(),
            opened: Map::default(),
            openings: Vec::new(),
            depth_limit: u32::MAX,
            lowest_level: 0,
            base: None,
            is_refuted: false,
            assistant: None,
            identities: Map::default(),
            conjunctions: Map::default(),
            marks: Vec::new(),
        }
    }

    /// The literal that says that `node` is in `concept`.
    #[inline]
    pub fn lit(&mut self, node: NodeId, concept: ConceptId) -> Lit {
        self.graph.lit_or_insert(node, concept, |even| self.trail.add_atom(Atom::Member(node, even)))
    }

    /// The node and the concept of a literal about membership.
    #[inline]
    pub fn membership(&self, lit: Lit) -> Option<(NodeId, ConceptId)> {
        let Atom::Member(node, even) = self.trail.atom(lit) else { return None };
        Some((node, if lit.is_positive() { even } else { !even }))
    }

    #[inline]
    pub fn add(&mut self, node: NodeId, concept: ConceptId, because: &[Lit]) -> Result<(), Clash> {
        let lit = self.lit(node, concept);
        self.trail.imply(lit, because)
    }

    /// The literal that says that two nodes are one.
    pub fn same(&mut self, one: NodeId, other: NodeId) -> Lit {
        let pair = (one.min(other), one.max(other));
        *self.identities.entry(pair).or_insert_with(|| self.trail.add_atom(Atom::Same(pair.0, pair.1)))
    }

    /// Whether the two have been found to differ, other than by their groups.
    pub fn are_known_apart(&self, one: NodeId, other: NodeId) -> bool {
        self.identities.get(&(one.min(other), one.max(other))).is_some_and(|&lit| self.trail.is_false(lit))
    }

    /// One true literal that stands for several.
    pub fn all(&mut self, lits: &[Lit]) -> Result<Lit, Clash> {
        lits.iter().try_fold(Lit::TRUE, |all, &lit| self.both(all, lit))
    }

    pub fn both(&mut self, one: Lit, other: Lit) -> Result<Lit, Clash> {
        if one == Lit::TRUE || one == other {
            return Ok(other);
        }
        if self.trail.level() == 0 {
            return Ok(Lit::GIVEN);
        }
        let both = *self.conjunctions.entry((one, other)).or_insert_with(|| self.trail.add_atom(Atom::Auxiliary));
        self.trail.imply(both, &[one, other]).map(|()| both)
    }

    /// The true literals `because` imply one of `options`: takes the first that is still possible.
    ///
    /// There can be very many options, so their literals are only made when their turn comes.
    pub fn choose<T>(
        &mut self,
        because: &[Lit],
        options: impl IntoIterator<Item = T>,
        lit_of: impl Fn(&mut Self, T) -> Lit,
    ) -> Result<Flow, Halt> {
        let (mut because, mut first) = (because.to_vec(), None);
        for option in options {
            self.setup.budget.check()?;
            let lit = lit_of(self, option);
            if self.trail.is_false(lit) {
                because.push(!lit);
            } else if self.trail.is_true(lit) {
                // An identity that a clause implied before both nodes were born has had no effect yet.
                let Atom::Same(one, other) = self.trail.atom(lit) else { return Ok(Flow::Done) };
                self.agenda.push(Task::Merge(one, other, lit));
                return Ok(Flow::Again);
            } else if *first.get_or_insert(lit) != lit {
                return Ok(Flow::Decide(first.unwrap_or(lit)));
            }
        }
        self.trail.imply(first.unwrap_or(Lit::FALSE), &because)?;
        Ok(Flow::Again)
    }

    pub fn is_open(&self, node: NodeId) -> bool {
        self.graph[node].state == State::Open
    }

    pub fn decide(&mut self, lit: Lit, certainty: Certainty) {
        let (graph, agenda, values) = (self.graph.mark(), self.agenda.mark(), self.values.mark());
        self.marks.push(Marks { graph, agenda, values, openings: self.openings.len() });
        self.trail.decide(lit, certainty);
        self.counters.decisions += 1;
    }

    /// Undoes all but the first `level` decisions.
    pub fn backtrack(&mut self, level: usize) {
        let Some(&marks) = self.marks.get(level) else { return };
        self.marks.truncate(level);
        self.trail.backtrack(level);
        self.graph.undo_to(marks.graph);
        self.agenda.undo_to(marks.agenda);
        self.values.undo_to(marks.values);
        for hash in self.openings.drain(marks.openings..) {
            self.opened.entry(hash).and_modify(|nodes| _ = nodes.pop());
        }
        self.lowest_level = self.lowest_level.min(level);
    }

    /// Frees the logs while there is no decision to go back on.
    pub fn commit(&mut self) {
        if self.marks.is_empty() {
            self.graph.commit();
            self.agenda.commit();
            self.values.commit();
        }
    }
}
