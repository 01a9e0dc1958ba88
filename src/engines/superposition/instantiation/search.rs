//! The rounds of instantiation, a turn at a time.

use super::counterexamples::{self, Limits};
use super::model::{Assignment, Model};
use super::pattern::Pattern;
use super::products::Products;
use super::solver::{Round, Solver};
use crate::concrete::Domains;
use crate::engines::superposition::algebra::{Algebra, Calculator, System};
use crate::engines::superposition::arithmetic;
use crate::logic::arithmetic::is_numeric;
use crate::logic::{Clause, Literal, Meaning, Proof, Sort, Step, Term, Terms};
use crate::run::{Budget, Setting, Statistics, Stop, Verdict};

pub(in crate::engines::superposition) const INSTANTIATION: Setting = Setting::extra(
    "instantiation",
    "In first-order arithmetic, also search for a model, and add the instances that are false in it",
);

/// How many applications of an instance may lie outside the tables, and how many instances of a clause are then taken.
const LEVELS: [(usize, usize); 5] = [(0, 60), (1, 12), (2, 6), (4, 3), (usize::MAX, 2)];
/// The steps of matching that a clause gets in each round so far.
const STEPS: u64 = 3_000;

/// Whether all values in these terms that have a fixed meaning are numbers.
pub(super) fn has_only_numbers(terms: &Terms) -> bool {
    let signature = &terms.signature;
    let is_plain = |sort: Sort| is_numeric(sort) || signature.concrete_sort(sort).is_none();
    let has_plain_sorts =
        |term: Term| is_plain(terms.sort(term)) && terms.arguments(term).iter().all(|&it| is_plain(terms.sort(it)));
    terms.applications_from(0).all(has_plain_sorts)
        && signature.symbols().all(|it| !matches!(signature.meaning(it), Meaning::Concrete(_)))
}

pub(in crate::engines::superposition) struct InstanceSearch {
    terms: Terms,
    algebra: Algebra,
    budget: Budget,
    work: u64,
    calls: u64,
    /// The work that has been granted so far.
    granted: u64,
    rounds: Rounds,
}

struct Rounds {
    solver: Solver,
    system: System,
    products: Products,
    ground: Vec<Box<[Literal]>>,
    /// Each with its step.
    patterns: Vec<(Pattern, usize)>,
    /// A term of each sort that is not numeric.
    inhabitants: Vec<Term>,
    models: u64,
    instances: u64,
}

impl InstanceSearch {
    /// `None` if the clauses have strings or other values.
    pub fn new(terms: &Terms, clauses: &[Clause], budget: &Budget) -> Option<Self> {
        let sides = || clauses.iter().flat_map(|clause| &clause.literals).flat_map(|literal| literal.sides());
        let is_plain = |sort: Sort| is_numeric(sort) || terms.signature.concrete_sort(sort).is_none();
        (has_only_numbers(terms) && sides().all(|side| is_plain(terms.sort(side)))).then_some(())?;
        let (mut terms, mut algebra, mut work, mut calls) = (terms.clone(), Algebra::new(terms), 0, 0);
        let sorts: Vec<_> = terms
            .signature
            .sorts()
            .filter(|&it| it != Sort::BOOL && terms.signature.concrete_sort(it).is_none())
            .collect();
        let inhabitant = |sort| {
            let symbol = terms.signature.fresh("some", &[], sort, Meaning::Skolem);
            terms.apply(symbol, &[])
        };
        let (inhabitants, system) = (sorts.into_iter().map(inhabitant).collect(), System::new(&Domains::default()));
        let (products, ground, patterns) = Default::default();
        let mut rounds = Rounds {
            solver: Solver::new(budget),
            system,
            products,
            ground,
            patterns,
            inhabitants,
            models: 0,
            instances: 0,
        };
        let search =
            &mut Calculator { terms: &mut terms, algebra: &mut algebra, budget, work: &mut work, calls: &mut calls };
        for (index, Clause { literals, .. }) in clauses.iter().enumerate() {
            let step = rounds.solver.record(Step::Initial { index, literals: literals.clone() });
            if literals.iter().all(|literal| literal.is_ground(search.terms)) {
                rounds.solver.add(literals, Some(step), search);
                rounds.ground.push(literals.clone());
            } else {
                rounds.patterns.push((Pattern::new(literals, search), step));
            }
        }
        Some(Self { terms, algebra, budget: budget.clone(), work, calls, granted: 0, rounds })
    }

    /// Searches for about `work` more units.
    pub fn run(&mut self, work: u64) -> Result<Option<Verdict>, Stop> {
        self.granted = self.granted.saturating_add(work);
        let Self { terms, algebra, budget, work, calls, granted, rounds } = self;
        let search = &mut Calculator { terms, algebra, budget, work, calls };
        while *search.work < *granted {
            let before = *search.work;
            let verdict = match rounds.solver.round(search)? {
                Round::Learnt => None,
                Round::Refuted => Some(Verdict::Unsatisfiable),
                Round::Stuck => Some(in_vain()),
                Round::Model(model) => rounds.examine(model, search)?,
            };
            search.budget.charge(*search.work - before);
            if verdict.is_some() {
                return Ok(verdict);
            }
        }
        Ok(None)
    }

    /// The refutation that was found, with the bank that its terms are in.
    pub fn proof(&mut self, budget: &Budget) -> Result<(Proof, Terms), Stop> {
        Ok((self.rounds.solver.proof(budget)?, std::mem::take(&mut self.terms)))
    }

    pub fn report(&self, statistics: &mut Statistics) {
        statistics.count("instantiation.models", self.rounds.models);
        statistics.count("instantiation.instances", self.rounds.instances);
        statistics.count("solver-calls", self.calls);
        statistics.count("work", self.work);
    }
}

fn in_vain() -> Verdict {
    Verdict::GaveUp(arithmetic::SATURATED_IN_VAIN.into())
}

impl Rounds {
    /// Adds lemmas and instances that `model` breaks. If there are none, the search is over.
    fn examine(&mut self, mut model: Model, search: &mut Calculator<'_>) -> Result<Option<Verdict>, Stop> {
        self.models += 1;
        model.variant = self.models as usize - 1;
        self.inhabitants
            .iter()
            .for_each(|&it| _ = model.elements.entry(search.terms.sort(it)).or_insert_with(|| vec![it]));
        let is_refined = self.products.refine(&model, &mut self.solver, search);
        let (before, mut is_certain) = (self.instances, true);
        let mut has_steps_left = true;
        for (level, &(outside, instances)) in LEVELS.iter().enumerate() {
            // One level may have instances for ever, so every so often the next gets its turn too.
            if self.instances > before && level > self.models.trailing_zeros() as usize {
                break;
            }
            (is_certain, has_steps_left) = (true, true);
            for (pattern, step) in &self.patterns {
                let limits = Limits { outside, instances, steps: STEPS * self.models };
                let findings = counterexamples::find(pattern, &model, limits, &mut self.system, search)?;
                is_certain &= findings.is_certain;
                has_steps_left &= findings.has_steps_left;
                self.instances += findings.instances.len() as u64;
                findings
                    .instances
                    .iter()
                    .for_each(|it| self.solver.infer(arithmetic::INSTANTIATION, it, Some(*step), search));
            }
        }
        let holds = |literal: &Literal| model.holds(search.terms, *literal, &Assignment::default()) == Some(true);
        Ok(match self.instances == before {
            true if is_certain && self.ground.iter().all(|clause| clause.iter().any(holds)) => {
                Some(Verdict::Satisfiable)
            }
            true if has_steps_left && !is_refined => Some(in_vain()),
            _ => None,
        })
    }
}
