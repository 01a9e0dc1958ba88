//! The state of a search, and the few operations that all rules share.

use super::agenda::{Agenda, Task};
use super::atom::{Atom, Lit, NodeId};
use super::blocking::Blockers;
use super::graph::Graph;
use super::memory::Memory;
use super::program::{Builder, Program};
use super::settings::{Counters, Techniques};
use super::trail::{Certainty, Clash, Trail};
use super::values::Values;
use crate::concrete::{Domains, Solver};
use crate::engines::Request;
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
    blockers: usize,
}

pub(super) type Search<'a> = SearchOn<Setup<'a>, &'a Program>;

/// A search between two probes. It borrows nothing, so the program can grow, and the next probe bring its own budget.
pub(super) type Parked = SearchOn<(), ()>;

/// The parts of a search. Each keeps its own state and undoes its own changes; a rule borrows those that it needs.
pub(super) struct SearchOn<S, P> {
    pub setup: S,
    pub program: P,
    pub trail: Trail,
    pub graph: Graph,
    pub agenda: Agenda,
    pub values: Values,
    pub blockers: Blockers,
    pub memory: Memory,
    pub solver: Solver,
    pub counters: Counters,
    /// A second search, without assertions, which tests for the counting rule what kinds of successor can exist.
    pub tester: Option<Box<Self>>,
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
                let tester = self.tester.map(|tester| Box::new(tester.on(setup, program)));
                SearchOn { setup, program, tester, $($field: self.$field),* }
            }};
        }
        moved!(trail graph agenda values blockers memory solver counters marks)
    }
}

impl<'a> Search<'a> {
    /// An empty graph, with nodes set aside for the individuals and the probe.
    pub fn new(setup: Setup<'a>, individuals: u32) -> Self {
        Self {
            setup,
            program: setup.program,
            trail: Trail::new(),
            graph: Graph::with_roots(individuals),
            agenda: Agenda::default(),
            values: Values::default(),
            blockers: Blockers::new(setup.program.blocking),
            memory: Memory::default(),
            solver: Solver::new(setup.domains),
            counters: Counters::default(),
            tester: None,
            marks: Vec::new(),
        }
    }

    /// The literal that says that `node` is in `concept`.
    #[inline]
    pub fn lit(&mut self, node: NodeId, concept: ConceptId) -> Lit {
        self.graph.lit_or_insert(node, concept, |even| self.trail.add_atom(Atom::Member(node, even)))
    }

    #[inline]
    pub fn add(&mut self, node: NodeId, concept: ConceptId, because: &[Lit]) -> Result<(), Clash> {
        let lit = self.lit(node, concept);
        self.trail.imply(lit, because)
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

    pub fn decide(&mut self, lit: Lit, certainty: Certainty) {
        let (graph, agenda, values) = (self.graph.mark(), self.agenda.mark(), self.values.mark());
        self.marks.push(Marks { graph, agenda, values, blockers: self.blockers.mark() });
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
        self.blockers.undo_to(marks.blockers, level);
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
