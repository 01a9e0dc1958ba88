//! Contexts, each with a candidate type or a refutation, and the closures that they all share.

use std::rc::Rc;

use smallvec::SmallVec;

use super::sat::{Atom, Inference, Lit, Premise, Refutation, SatSolver};
use super::terminology::{Active, Meaning, Terminology};
use crate::hash::{Map, Set};
use crate::kb::Role;
use crate::run::{Budget, Statistics, Stop};

pub(super) type ContextId = usize;

/// A model of the shared closures and of a core: what holds of an element, and between it and its predecessor.
#[derive(Debug)]
pub(super) struct Type {
    /// The true atoms that follow from the core, sorted.
    pub implied: Box<[Atom]>,
    /// The other true atoms, sorted.
    pub chosen: Box<[Atom]>,
    pub active: Active,
    /// The roles that lead here from the predecessor.
    pub edges: Box<[Role]>,
    pub needs: Box<[Need]>,
}

/// A literal that the predecessor has to satisfy.
#[derive(Clone, Copy, Debug)]
pub(super) struct Need {
    pub literal: Lit,
    /// The positions of the core that imply this, as [`SatSolver::trace_assumptions`] gives them. Zero if not known.
    pub because: u64,
}

impl Type {
    /// The true ones.
    pub fn atoms(&self) -> impl Iterator<Item = Atom> {
        self.implied.iter().chain(&self.chosen).copied()
    }

    pub fn implies(&self, atom: Atom) -> bool {
        self.implied.binary_search(&atom).is_ok()
    }

    pub fn satisfies(&self, literal: Lit) -> bool {
        let atom = literal.atom();
        (self.implies(atom) || self.chosen.binary_search(&atom).is_ok()) == literal.is_positive()
    }

    /// Whether the type has the filler of a restriction. No filler means `$true`.
    pub fn fills(&self, filler: Option<Lit>) -> bool {
        filler.is_none_or(|filler| self.satisfies(filler))
    }
}

/// What is known of a context.
pub(super) type Candidate = Result<Rc<Type>, Rc<Refutation>>;

pub(super) struct Store<'a> {
    pub terminology: &'a Terminology,
    pub budget: Budget,
    pub sat: SatSolver,
    contexts: Vec<(Rc<[Lit]>, Candidate)>,
    by_core: Map<Rc<[Lit]>, ContextId>,
    lemmas: Set<SmallVec<[Lit; 4]>>,
    /// The positive ones among the first `units_read` units.
    universal: Vec<Atom>,
    units_read: usize,
    masks: Vec<u64>,
    pub searches: u64,
}

impl<'a> Store<'a> {
    pub fn new(terminology: &'a Terminology, sat: SatSolver, budget: Budget) -> Self {
        Self {
            terminology,
            budget,
            sat,
            contexts: Vec::new(),
            by_core: Map::default(),
            lemmas: Set::default(),
            universal: Vec::new(),
            units_read: 0,
            masks: Vec::new(),
            searches: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.contexts.len()
    }

    /// The context of `core`, which is sorted and has no literal twice.
    pub fn context(&mut self, core: &[Lit]) -> Result<ContextId, Stop> {
        if let Some(&context) = self.by_core.get(core) {
            return Ok(context);
        }
        self.budget.advance(1);
        let (candidate, core) = (self.search(core)?, Rc::<[Lit]>::from(core));
        self.by_core.insert(Rc::clone(&core), self.contexts.len());
        self.contexts.push((core, candidate));
        Ok(self.contexts.len() - 1)
    }

    pub fn candidate(&self, context: ContextId) -> &Candidate {
        &self.contexts[context].1
    }

    /// Replaces the candidate of `context` by one that satisfies the lemmas learned since.
    pub fn revise(&mut self, context: ContextId) -> Result<(), Stop> {
        let core = Rc::clone(&self.contexts[context].0);
        self.contexts[context].1 = self.search(&core)?;
        Ok(())
    }

    /// Adds a closure that holds of all `x` and `y`.
    pub fn learn(&mut self, mut lemma: SmallVec<[Lit; 4]>, inference: Inference, premises: &[Premise]) {
        lemma.sort_unstable();
        lemma.dedup();
        if self.lemmas.insert(lemma.clone()) {
            self.sat.add(&lemma, inference, premises);
        }
    }

    fn search(&mut self, core: &[Lit]) -> Result<Candidate, Stop> {
        self.searches += 1;
        if let Some(refutation) = self.sat.solve(core, &self.budget)? {
            return Ok(Err(Rc::new(refutation)));
        }
        let found = self.read_type(core);
        self.sat.retract();
        Ok(Ok(Rc::new(found)))
    }

    fn read_type(&mut self, core: &[Lit]) -> Type {
        let units = self.sat.units();
        self.universal.extend(units[self.units_read..].iter().filter(|it| it.is_positive()).map(|it| it.atom()));
        self.units_read = units.len();

        let (mut edges, mut needs) = (Vec::new(), Vec::new());
        let mut read = |literals: &[Lit], is_implied: bool, known: &[Atom]| {
            let mut atoms = Vec::with_capacity(known.len() + literals.len());
            atoms.extend_from_slice(known);
            for &literal in literals {
                match *self.terminology.meaning(literal.atom()) {
                    Meaning::Neighbour(own) => needs.push((own.signed(literal.is_positive()), literal, is_implied)),
                    _ if !literal.is_positive() => {}
                    Meaning::Edge(role) => {
                        edges.push(role.inverse());
                        atoms.push(literal.atom());
                    }
                    _ => atoms.push(literal.atom()),
                }
            }
            atoms.sort_unstable();
            atoms.into_boxed_slice()
        };
        let implied = read(self.sat.implied(), true, &self.universal);
        let chosen = read(self.sat.chosen(), false, &[]);

        // A proof needs a closure for each implied need, which a context that denies the need will yield.
        let traces = !self.sat.derivation.is_kept() && needs.iter().any(|&(.., is_implied)| is_implied);
        if traces {
            self.sat.trace_assumptions(core, &mut self.masks);
        }
        let need = |(literal, here, is_implied): (Lit, Lit, bool)| Need {
            literal,
            because: if traces && is_implied { self.masks[here.atom().index()] } else { 0 },
        };
        // In the order of derivation, the restrictions of a class come before those that it inherits.
        let derived = self.sat.implied().iter().chain(self.sat.chosen()).filter(|it| it.is_positive());
        let active = self.terminology.active(derived.map(|it| it.atom()).chain(self.universal.iter().copied()));
        Type { implied, chosen, active, edges: edges.into(), needs: needs.into_iter().map(need).collect() }
    }

    pub fn report(&self, statistics: &mut Statistics) {
        let refuted = self.contexts.iter().filter(|(_, candidate)| candidate.is_err()).count();
        statistics.count("contexts.created", self.contexts.len() as u64);
        statistics.count("contexts.refuted", refuted as u64);
        statistics.count("contexts.searches", self.searches);
        statistics.count("contexts.lemmas", self.lemmas.len() as u64);
        self.sat.report("contexts", statistics);
    }
}
