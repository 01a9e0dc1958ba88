//! The closures of a SAT solver, and its trail.

use smallvec::SmallVec;

use super::derivation::{Derivation, Inference, Premise, Scope};
use super::{Atom, Lit};
use crate::engines::contexts::settings::Techniques;
use crate::run::Statistics;

pub(super) type ClauseId = u32;

/// The reason of an assumption or a decision.
pub(super) const NO_REASON: ClauseId = u32::MAX;

/// Assumptions that cannot all hold.
#[derive(Clone, Debug)]
pub(crate) struct Refutation {
    pub core: Box<[Lit]>,
    /// The closure that denies the core. A core of two complementary literals needs none.
    pub premise: Option<Premise>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Clause {
    pub start: u32,
    pub length: u32,
    /// Its index in the derivation.
    pub step: u32,
    /// Its literal block distance (Audemard and Simon 2009): the number of decision levels that it spanned when it was
    /// learned. Zero if it must be kept.
    pub lbd: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Watch {
    pub clause: ClauseId,
    /// Another literal of the clause.
    pub blocker: Lit,
    pub is_binary: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Assignment {
    pub level: u32,
    /// A clause, or at level zero the step that derived the unit.
    pub reason: u32,
}

/// Where a decision level starts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    pub trail: usize,
    agenda: usize,
    next_open: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counters {
    pub decisions: u64,
    pub conflicts: u64,
    pub propagations: u64,
    pub pigeonholes: u64,
}

/// Level zero holds the unit closures, level one the assumptions, and each further level a decision.
#[derive(Clone, Debug)]
pub(crate) struct SatSolver {
    pub derivation: Derivation,
    pub(super) techniques: Techniques,
    /// Whether each model found becomes the new defaults. If not they are all false, which satisfies every Horn clause
    /// that propagation leaves open.
    has_moving_defaults: bool,
    /// The step that derived the empty closure.
    pub(super) contradiction: Option<u32>,

    pub(super) clauses: Vec<Clause>,
    pub(super) pool: Vec<Lit>,
    /// By literal.
    pub(super) watches: Vec<Vec<Watch>>,
    /// By atom: the clauses that are satisfied only as long as it keeps its default.
    pub(super) supported: Vec<Vec<ClauseId>>,
    /// Clauses that no default satisfies any more. Those before `next_open` have a true literal.
    pub(super) agenda: Vec<ClauseId>,
    pub(super) next_open: usize,

    /// By literal.
    pub(super) values: Vec<Option<bool>>,
    pub(super) defaults: Vec<Lit>,
    pub(super) assignments: Vec<Assignment>,
    pub(super) trail: Vec<Lit>,
    pub(super) levels: Vec<Level>,
    pub(super) propagated: usize,
    /// How much of level zero has become the default.
    pub(super) committed: usize,
    /// Whether to leave out inferences from a default to a default. With `A => B`, assuming `~B` would otherwise
    /// walk all the classes below `B`.
    pub(super) is_lean: bool,

    pub(super) activity: Vec<f64>,
    pub(super) bump: f64,
    pub(super) seen: Vec<bool>,
    pub(super) learned: usize,
    pub(super) reductions: usize,
    pub(super) counters: Counters,
}

impl SatSolver {
    pub fn new(scope: Scope, keeps_derivation: bool, techniques: Techniques) -> Self {
        Self {
            derivation: Derivation::new(scope, keeps_derivation),
            techniques,
            has_moving_defaults: scope == Scope::Ground,
            contradiction: None,
            clauses: Vec::new(),
            pool: Vec::new(),
            watches: Vec::new(),
            supported: Vec::new(),
            agenda: Vec::new(),
            next_open: 0,
            values: Vec::new(),
            defaults: Vec::new(),
            assignments: Vec::new(),
            trail: Vec::new(),
            levels: Vec::new(),
            propagated: 0,
            committed: 0,
            is_lean: true,
            activity: Vec::new(),
            bump: 1.0,
            seen: Vec::new(),
            learned: 0,
            reductions: 0,
            counters: Counters::default(),
        }
    }

    pub fn atom(&mut self, default: bool) -> Atom {
        let atom = Atom::from_index(self.defaults.len());
        self.defaults.push(atom.signed(default));
        self.values.extend([None; 2]);
        self.watches.extend([Vec::new(), Vec::new()]);
        self.supported.push(Vec::new());
        self.assignments.push(Assignment { level: 0, reason: NO_REASON });
        self.activity.push(0.0);
        self.seen.push(false);
        atom
    }

    /// Until conflicts say otherwise, decisions go to the atoms with the highest preference. It starts at zero.
    pub fn prefer(&mut self, atom: Atom, preference: i8) {
        self.activity[atom.index()] = f64::from(preference) * 1e-6;
    }

    /// The literal of `atom` that holds unless something is assigned.
    pub fn default(&self, atom: Atom) -> Lit {
        self.defaults[atom.index()]
    }

    /// Between searches: whether `literal` is known to follow from the closures.
    pub fn is_unit(&self, literal: Lit) -> bool {
        self.value(literal) == Some(true)
    }

    /// Ends any search, and forgets what was counted. The closures stay.
    pub fn start_over(&mut self) {
        self.backtrack(0);
        self.counters = Counters::default();
    }

    pub fn propagations(&self) -> u64 {
        self.counters.propagations
    }

    pub fn report(&self, prefix: &str, statistics: &mut Statistics) {
        let Counters { decisions, conflicts, propagations, pigeonholes } = self.counters;
        for (name, count) in [
            ("decisions", decisions),
            ("conflicts", conflicts),
            ("propagations", propagations),
            ("pigeonholes", pigeonholes),
        ] {
            statistics.count(format!("{prefix}.{name}"), count);
        }
    }

    /// Between searches, adds a closure for good.
    pub fn add(&mut self, literals: &[Lit], inference: Inference, premises: &[Premise]) {
        debug_assert!(self.levels.is_empty());
        let mut literals = SmallVec::<[Lit; 8]>::from_slice(literals);
        literals.sort_unstable();
        literals.dedup();
        if literals.windows(2).any(|pair| pair[0] == !pair[1]) || literals.iter().any(|&it| self.is_unit(it)) {
            return;
        }
        let step = self.derivation.record(inference, &literals, premises);
        let step = self.resolve_units(&literals, step);
        literals.retain(|literal| self.value(*literal).is_none());
        match literals[..] {
            [] => self.contradiction = self.contradiction.or(Some(step)),
            [unit] => self.assign(unit, step),
            _ => {
                let clause = self.attach(&literals, step, 0);
                // Unit resolution takes care of Horn closures, as long as all defaults are false.
                if self.has_moving_defaults || literals.iter().filter(|it| it.is_positive()).count() > 1 {
                    match self.support(clause) {
                        Some(atom) => self.supported[atom.index()].push(clause),
                        None => self.agenda.push(clause),
                    }
                }
            }
        }
    }

    /// The step for what is left of `literals`, the conclusion of `step`, without those that units deny.
    fn resolve_units(&mut self, literals: &[Lit], step: u32) -> u32 {
        if !self.derivation.is_kept() {
            return step;
        }
        let (denied, left): (Vec<Lit>, Vec<Lit>) = literals.iter().partition(|&&it| self.is_unit(!it));
        if denied.is_empty() {
            return step;
        }
        let units = denied.iter().map(|literal| self.assignments[literal.atom().index()].reason);
        let premises: Vec<_> = units.chain([step]).map(|step| self.derivation.premise(step)).collect();
        self.derivation.record(Inference::Hyperresolution, &left, &premises)
    }

    /// At level zero, the step for what is left of `clause`.
    pub(super) fn shorten(&mut self, clause: ClauseId) -> u32 {
        let literals = if self.derivation.is_kept() { self.literals(clause).to_vec() } else { Vec::new() };
        self.resolve_units(&literals, self.clauses[clause as usize].step)
    }

    /// Stores a clause, and watches its first two literals.
    pub(super) fn attach(&mut self, literals: &[Lit], step: u32, lbd: u32) -> ClauseId {
        let (clause, is_binary) = (self.clauses.len() as ClauseId, literals.len() == 2);
        self.clauses.push(Clause { start: self.pool.len() as u32, length: literals.len() as u32, step, lbd });
        self.pool.extend_from_slice(literals);
        self.watches[literals[0].index()].push(Watch { clause, blocker: literals[1], is_binary });
        self.watches[literals[1].index()].push(Watch { clause, blocker: literals[0], is_binary });
        clause
    }

    #[inline]
    pub(super) fn literals(&self, clause: ClauseId) -> &[Lit] {
        let Clause { start, length, .. } = self.clauses[clause as usize];
        &self.pool[start as usize..][..length as usize]
    }

    #[inline]
    pub(super) fn value(&self, literal: Lit) -> Option<bool> {
        self.values[literal.index()]
    }

    #[inline]
    pub(super) fn is_default(&self, literal: Lit) -> bool {
        self.defaults[literal.atom().index()] == literal
    }

    /// An atom whose default stands and satisfies `clause`.
    pub(super) fn support(&self, clause: ClauseId) -> Option<Atom> {
        let stands = |literal: &&Lit| self.is_default(**literal) && self.value(**literal) != Some(false);
        self.literals(clause).iter().find(stands).map(|literal| literal.atom())
    }

    #[inline]
    pub(super) fn assign(&mut self, literal: Lit, reason: u32) {
        self.values[literal.index()] = Some(true);
        self.values[(!literal).index()] = Some(false);
        self.assignments[literal.atom().index()] = Assignment { level: self.levels.len() as u32, reason };
        self.trail.push(literal);
    }

    pub(super) fn open_level(&mut self) {
        self.levels.push(Level { trail: self.trail.len(), agenda: self.agenda.len(), next_open: self.next_open });
    }

    /// Undoes the levels above `level`.
    pub(super) fn backtrack(&mut self, level: usize) {
        let Some(&Level { trail, agenda, next_open }) = self.levels.get(level) else { return };
        for literal in self.trail.drain(trail..) {
            self.values[literal.index()] = None;
            self.values[(!literal).index()] = None;
        }
        self.levels.truncate(level);
        self.agenda.truncate(agenda);
        (self.propagated, self.next_open) = (trail, next_open);
    }
}
