//! Many questions to one search, which keeps what it has learnt from each for the next.

use std::sync::{Mutex, PoisonError};

use super::atom::NodeId;
use super::program::Blocking;
use super::search::Query;
use super::state::{Search, Setup};
use super::trail::Certainty;
use crate::kb::{ConceptId, ConceptName, KnowledgeBase};
use crate::run::{Statistics, Verdict, in_parallel};

/// Nodes and atoms are never freed, so the search starts afresh when the questions have added this many atoms.
const MOST_NEW_ATOMS: usize = 1 << 20;

/// The classes that a node of a model may be in.
#[derive(Clone, Debug, Default)]
pub(super) struct Classes {
    /// It is in these in every model.
    pub known: Vec<ConceptName>,
    /// And in no others than these.
    pub possible: Vec<ConceptName>,
}

impl Classes {
    /// Takes in what another model says of the same node.
    pub fn narrow(&mut self, other: &Self) {
        self.know(&other.known);
        self.possible.retain(|class| other.possible.binary_search(class).is_ok());
    }

    pub fn know(&mut self, classes: &[ConceptName]) {
        self.known.extend_from_slice(classes);
        self.known.sort_unstable();
        self.known.dedup();
        self.possible.retain(|class| self.known.binary_search(class).is_err());
    }
}

pub(super) struct Session<'a> {
    pub search: Search<'a>,
    /// The knowledge base, if its assertions are loaded.
    assertions: Option<&'a KnowledgeBase>,
    atoms_at_start: usize,
}

impl<'a> Session<'a> {
    /// Runs `work` once there is a model of the assertions, and reports the counters however that ends.
    pub fn run<T>(
        setup: Setup<'a>,
        assertions: Option<&'a KnowledgeBase>,
        statistics: &mut Statistics,
        work: impl FnOnce(&mut Self, &mut Statistics) -> Result<T, Verdict>,
    ) -> Result<T, Verdict> {
        let mut session = Self { search: Search::new(setup, 0), assertions, atoms_at_start: 0 };
        let result = session.start().and_then(|()| work(&mut session, statistics));
        session.search.counters.report(statistics);
        result
    }

    /// Builds a new graph, and keeps the memory of the old one.
    fn start(&mut self) -> Result<(), Verdict> {
        let mut fresh =
            Search::new(self.search.setup, self.assertions.map_or(0, |_| self.search.program.individuals as u32));
        (fresh.memory, fresh.counters) = (std::mem::take(&mut self.search.memory), self.search.counters);
        self.search = fresh;
        self.assertions.into_iter().try_for_each(|kb| self.search.load(kb))?;
        if !self.search.satisfy(&Query::default())? {
            return Err(Verdict::Unsatisfiable);
        }
        self.search.cache_nodes(0);
        self.atoms_at_start = self.search.trail.atom_count();
        Ok(())
    }

    /// The classes of a new element that is in `concept` and outside `shunned[0]`, if there can be one. It is kept out
    /// of the rest of `shunned` where possible. The model of the assertions is reused as far as it fits.
    pub fn probe(&mut self, concept: ConceptId, shunned: &[ConceptName]) -> Result<Option<Classes>, Verdict> {
        let search = &mut self.search;
        let (probe, program) = (search.probe, search.program);
        let mut assumptions = vec![search.lit(probe, concept)];
        let mut preferences = shunned.iter().map(|class| search.lit(probe, !program.classes[class.index()]));
        assumptions.extend(preferences.next());
        let query = Query { assumptions, preferences: preferences.collect(), bound: None, has_probe: true };
        let base = search.set_base();
        let classes = search.satisfy(&query)?.then(|| search.classes(probe, Certainty::Assumed));
        if classes.is_some() {
            search.cache_nodes(base.nodes);
        }
        let is_disturbed = !search.rests_on(base);
        search.backtrack(search.lowest_level);
        search.base = None;
        if search.trail.atom_count() > 2 * self.atoms_at_start + MOST_NEW_ATOMS {
            self.start()?;
        } else if is_disturbed && !matches!(search.blocking, Blocking::Deepening { .. }) {
            search.satisfy(&Query::default())?;
        }
        Ok(classes)
    }

    pub fn forget_assertions(&mut self) -> Result<(), Verdict> {
        self.assertions = None;
        self.start()
    }

    /// Runs `work` here, and in `threads - 1` more sessions like this one. Adds up their results.
    pub fn share<T: Send>(
        &mut self,
        threads: usize,
        statistics: &mut Statistics,
        work: impl Fn(&mut Self) -> Result<Vec<T>, Verdict> + Sync,
    ) -> Result<Vec<T>, Verdict> {
        let (setup, assertions, own) = (self.search.setup, self.assertions, Mutex::new(self));
        let lane = |number| {
            let mut counted = Statistics::default();
            let part = match number {
                0 => work(&mut own.lock().unwrap_or_else(PoisonError::into_inner)),
                _ => Self::run(setup, assertions, &mut counted, |session, _| work(session)),
            };
            (part, counted)
        };
        let (parts, counts): (Vec<_>, Vec<_>) = in_parallel(threads.max(1), lane).into_iter().unzip();
        counts.into_iter().for_each(|counted| statistics.absorb(counted));
        Ok(parts.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    }
}

impl Search<'_> {
    /// What the complete graph says of a node. A class counts as known if it rests on `least` or less.
    pub fn classes(&self, node: NodeId, least: Certainty) -> Classes {
        let mut certainty = Certainty::Entailed;
        let node = self.graph.find(node, |lit| certainty = certainty.min(self.trail.certainty(lit)));
        let mut classes = Classes::default();
        for fact in &self.graph[node].label {
            let is_known = || certainty.min(self.trail.certainty(fact.lit)) >= least;
            if let Some(class) = self.program[fact.concept].class {
                if is_known() { classes.known.push(class) } else { classes.possible.push(class) }
            }
        }
        for definition in &self.program.definitions {
            let concept = self.program.classes[definition.class.index()];
            let is_undecided = || self.holds(node, concept).is_none() && self.holds(node, !concept).is_none();
            if self.holds(node, definition.trigger).is_some() && is_undecided() {
                classes.possible.push(definition.class);
            }
        }
        classes.known.sort_unstable();
        classes.possible.sort_unstable();
        classes
    }
}
