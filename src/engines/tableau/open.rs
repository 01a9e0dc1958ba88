//! Many probes to one search, which keeps what it has learnt from each for the next.
//!
//! Without nominals and keys, a model of a class can lie beside one of the assertions. So there are two graphs, one
//! with the assertions and one without, and both draw on one memory of lemmas and cached nodes.

use std::sync::Arc;
use std::time::Instant;

use super::atom::{Lit, NodeId};
use super::memory::Memory;
use super::program::{Blocking, Builder, compile};
use super::search::{Answer, Query};
use super::settings::Counters;
use super::state::{Parked, Search, Setup};
use super::trail::Certainty;
use crate::engines::{Bounds, OpenEngine, Probe, Request, Subject, Twin};
use crate::kb::{ConceptId, ConceptName, Individual};
use crate::run::{Statistics, Verdict};

struct Open {
    builder: Arc<Builder>,
    /// Without the assertions, and with them.
    graphs: [Option<Graph>; 2],
    memory: Memory,
    counters: Counters,
    seconds: Statistics,
    /// Whether the statements have a model, once that is known.
    is_consistent: Option<bool>,
}

struct Graph {
    search: Parked,
    atoms_at_start: usize,
    /// Whether it is complete, under no assumption.
    is_plain: bool,
}

/// Compiles the knowledge base.
pub(crate) fn open(request: &Request<'_>, statistics: &mut Statistics) -> Result<Box<dyn OpenEngine>, Verdict> {
    let builder = statistics.phase("absorption", |statistics| compile(request, true, statistics))?;
    Ok(Box::new(Open::new(Arc::new(builder), None)))
}

impl Open {
    fn new(builder: Arc<Builder>, is_consistent: Option<bool>) -> Self {
        let (graphs, memory, counters, seconds) = Default::default();
        Self { builder, graphs, memory, counters, seconds, is_consistent }
    }

    /// Runs `work` on one of the graphs, and tells it whether that is plain. A search that is cut short may have left
    /// a rule half applied, so its graph is dropped.
    fn search<T>(
        &mut self,
        has_assertions: bool,
        request: &Request<'_>,
        work: impl FnOnce(&mut Search<'_>, &mut bool) -> Result<T, Verdict>,
    ) -> Result<T, Verdict> {
        let (start, setup) = (Instant::now(), Setup::new(&self.builder, request));
        let (slot, individuals) = (usize::from(has_assertions), u32::from(has_assertions) * setup.individuals());
        let (mut search, mut atoms_at_start, mut is_plain) = match self.graphs[slot].take() {
            Some(graph) => (graph.search.resume(setup), graph.atoms_at_start, graph.is_plain),
            None => (Search::new(setup, individuals), 0, true),
        };
        (search.memory, search.counters) = (std::mem::take(&mut self.memory), self.counters);
        let mut run = || {
            if atoms_at_start == 0 {
                has_assertions.then(|| search.load(request.kb)).transpose()?;
                if !*self.is_consistent.insert(search.satisfy(&Query::default())?) {
                    return Err(Verdict::Unsatisfiable);
                }
                search.cache_nodes(0);
                atoms_at_start = search.trail.atom_count();
            }
            Ok(())
        };
        let result = run().and_then(|()| work(&mut search, &mut is_plain));
        (self.memory, self.counters) = (std::mem::take(&mut search.memory), search.counters);
        self.graphs[slot] = result.is_ok().then(|| Graph { search: search.park(), atoms_at_start, is_plain });
        self.seconds.spend("phase.tableau", start.elapsed());
        result
    }

    /// The program's own id for the concept of a probe.
    fn admit(&mut self, probe: &Probe<'_>, request: &Request<'_>) -> Option<ConceptId> {
        let (program, mut classes) = (&self.builder.program, probe.class.iter().chain(&probe.outside));
        let is_new = matches!(probe.subject, Subject::Named(individual) if !self.builder.knows(individual));
        if is_new || classes.any(|class| class.index() >= program.classes.len()) {
            return None;
        }
        if probe.concept == ConceptId::TOP {
            return Some(probe.concept);
        }
        let (concept, has_new_rules) = Arc::get_mut(&mut self.builder)?.admit(&request.kb.concepts, probe.concept)?;
        if has_new_rules {
            self.graphs = Default::default();
        }
        Some(concept)
    }
}

impl OpenEngine for Open {
    fn probe(&mut self, probe: &Probe<'_>, request: &Request<'_>) -> Result<Option<Bounds>, Verdict> {
        let concept = self.admit(probe, request).ok_or(Verdict::Inappropriate("a concept that is new".into()))?;
        for slot in &mut self.graphs {
            slot.take_if(|graph| {
                graph.search.trail.atom_count() > 2 * graph.atoms_at_start + self.builder.techniques.fresh_start_atoms
            });
        }
        match self.is_consistent {
            None => self.search(true, request, |_, _| Ok(()))?,
            Some(false) => return Err(Verdict::Unsatisfiable),
            Some(true) => {}
        }
        let program = &self.builder.program;
        let needs_assertions = program.has_nominals || program.blocking != Blocking::Copy;
        match probe.subject {
            Subject::Someone => self
                .search(needs_assertions, request, |search, is_plain| search.probe_someone(probe, concept, is_plain)),
            Subject::Named(individual) => self.search(true, request, |search, is_plain| {
                let has_model = search.probe_individual(probe, concept, is_plain)?;
                Ok(has_model.then(|| search.bounds(NodeId(individual.0), Certainty::Entailed)))
            }),
        }
    }

    fn bounds(&mut self, individual: Individual, _: &Request<'_>) -> Result<Bounds, Verdict> {
        let graph = self.graphs[1].as_ref().expect("the last probe has found a model of the assertions");
        Ok(graph.search.bounds_in(&self.builder.program, NodeId(individual.0), Certainty::Entailed))
    }

    fn twin(&self) -> Option<Twin> {
        let (builder, is_consistent) = (Arc::clone(&self.builder), self.is_consistent);
        Some(Box::new(move |_| Box::new(Self::new(builder, is_consistent))))
    }

    fn effort(&self) -> u64 {
        self.counters.facts / 4 + self.counters.decisions + self.counters.effort()
    }

    fn report(&self, statistics: &mut Statistics) {
        statistics.absorb(self.seconds.clone());
        self.counters.report(statistics);
    }
}

impl Search<'_> {
    /// Adds a new element to the graph, whose model is reused as far as it fits.
    fn probe_someone(
        &mut self,
        probe: &Probe<'_>,
        concept: ConceptId,
        is_plain: &mut bool,
    ) -> Result<Option<Bounds>, Verdict> {
        if !std::mem::replace(is_plain, true) {
            self.backtrack(0);
            self.satisfy(&Query::default())?;
        }
        let query = Query { preferences: self.preferences(probe), has_probe: true, ..self.query(probe, concept) };
        let base = self.set_base();
        let bounds = self.satisfy(&query)?.then(|| self.bounds(self.graph.probe(), Certainty::Assumed));
        if bounds.is_some() {
            self.cache_nodes(base.nodes);
        }
        let is_disturbed = !self.rests_on(base);
        self.backtrack(self.blockers.lowest_level);
        self.blockers.base = None;
        if is_disturbed && !matches!(self.blockers.condition, Blocking::Deepening { .. }) {
            self.satisfy(&Query::default())?;
        }
        Ok(bounds)
    }

    /// Leaves the model in the graph, if there is one.
    fn probe_individual(
        &mut self,
        probe: &Probe<'_>,
        concept: ConceptId,
        is_plain: &mut bool,
    ) -> Result<bool, Verdict> {
        let mut query = self.query(probe, concept);
        query.assumptions.retain(|&lit| lit != Lit::TRUE);
        if *is_plain && !matches!(self.blockers.condition, Blocking::Deepening { .. }) {
            if query.assumptions.is_empty() {
                return Ok(true);
            }
            // A model that has nothing against the probe only has to grow.
            let preferences = self.preferences(probe);
            if !query.assumptions.iter().chain(&preferences).any(|&lit| self.trail.is_false(lit)) {
                *is_plain = false;
                return self.satisfy(&Query { preferences, ..query });
            }
        }
        *is_plain = false;
        self.backtrack(0);
        if self.run(&query, self.setup.techniques.short_proof)? == Answer::Refuted {
            return Ok(false);
        }
        query.preferences = self.preferences(probe);
        self.backtrack(0);
        self.satisfy(&query)
    }

    fn query(&mut self, probe: &Probe<'_>, concept: ConceptId) -> Query {
        let (node, classes) = (self.node_of(probe.subject), &self.program.classes);
        let class = probe.class.map_or(ConceptId::TOP, |class| classes[class.index()]);
        let others = (concept != ConceptId::TOP).then_some(concept).into_iter();
        let concepts = [class].into_iter().chain(others).chain(probe.outside.map(|class| !classes[class.index()]));
        Query { assumptions: concepts.map(|concept| self.lit(node, concept)).collect(), ..Query::default() }
    }

    fn preferences(&mut self, probe: &Probe<'_>) -> Vec<Lit> {
        let outside = |(subject, class): (Subject, ConceptName)| {
            self.lit(self.node_of(subject), !self.program.classes[class.index()])
        };
        (probe.unwanted)().into_iter().map(outside).collect()
    }

    fn node_of(&self, subject: Subject) -> NodeId {
        if let Subject::Named(individual) = subject { NodeId(individual.0) } else { self.graph.probe() }
    }

    fn bounds(&self, node: NodeId, least: Certainty) -> Bounds {
        self.bounds_in(self.program, node, least)
    }
}
