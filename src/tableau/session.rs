//! Many questions to one search, which keeps what it has learnt from each for the next.

use super::atom::NodeId;
use super::program::Blocking;
use super::search::Query;
use super::state::{Search, Setup};
use super::trail::Certainty;
use crate::kb::{ConceptId, ConceptName, KnowledgeBase};
use crate::run::{Statistics, Stop, Verdict, with_deep_stack};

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
    /// Ends with a model of the assertions, if they are given. Fails if there is none.
    pub fn new(setup: Setup<'a>, assertions: Option<&'a KnowledgeBase>) -> Result<Self, Verdict> {
        let mut search =
            assertions.map_or_else(|| Ok(Search::new(setup, 0)), |kb| Search::with_assertions(setup, kb))?;
        if !search.satisfy(&Query::default())? {
            return Err(Verdict::Unsatisfiable);
        }
        search.cache_nodes(0);
        Ok(Self { atoms_at_start: search.trail.atom_count(), search, assertions })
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
            self.start_afresh()?;
        } else if is_disturbed && !matches!(search.blocking, Blocking::Deepening { .. }) {
            search.satisfy(&Query::default())?;
        }
        Ok(classes)
    }

    pub fn forget_assertions(&mut self) -> Result<(), Verdict> {
        self.assertions = None;
        self.start_afresh()
    }

    fn start_afresh(&mut self) -> Result<(), Verdict> {
        let old = std::mem::replace(self, Self::new(self.search.setup, self.assertions)?).search;
        (self.search.memory, self.search.counters) = (old.memory, old.counters);
        Ok(())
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

/// Runs `work` on this thread with `own`, and on `threads - 1` others without. Adds up their results and counters.
pub(super) fn in_parallel<'a, T: Send>(
    threads: usize,
    own: Session<'a>,
    statistics: &mut Statistics,
    work: impl Fn(&mut Session<'a>) -> Result<Vec<T>, Verdict> + Sync,
) -> Result<Vec<T>, Verdict> {
    let (setup, assertions) = (own.search.setup, own.assertions);
    let run = |mut session: Session<'a>| (work(&mut session), session.search.counters);
    let help = || match Session::new(setup, assertions) {
        Ok(session) => run(session),
        Err(verdict) => (Err(verdict), Default::default()),
    };
    let results: Vec<Result<_, Stop>> = std::thread::scope(|scope| {
        // The work is shared out as it goes, so a thread that cannot be started is not missed.
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, || with_deep_stack(help)).ok();
        let helpers: Vec<_> = (1..threads).filter_map(spawn).collect();
        let joined =
            helpers.into_iter().map(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        std::iter::once(Ok(run(own))).chain(joined).collect()
    });
    let results: Vec<_> = results.into_iter().flatten().inspect(|(_, counters)| counters.report(statistics)).collect();
    results.into_iter().try_fold(Vec::new(), |mut all, (result, _)| result.map(|part| all.extend(part)).map(|()| all))
}
