//! Tries larger and larger domains, a turn at a time.

use super::encoding::{Answer, Encoding};
use super::evaluation::satisfies;
use super::flatten::{Problem, flatten};
use super::sorts::{self, Domain, Kind};
use super::{split, symmetry};
use crate::hash::Map;
use crate::logic::{Clause, Sort, Structure, Table, Terms};
use crate::run::{Budget, Setting, Statistics, Stop};

pub(crate) const FINITE_MODELS: Setting =
    Setting::extra("finite-models", "On first-order input, also search for a finite model");

/// A search that costs nothing until its first turn, and again nothing once it has failed.
pub(crate) struct ModelSearch<'a> {
    terms: &'a Terms,
    clauses: &'a [Clause],
    is_over: bool,
    finder: Option<Finder>,
}

impl<'a> ModelSearch<'a> {
    pub fn new(terms: &'a Terms, clauses: &'a [Clause], is_wanted: bool) -> Self {
        Self { terms, clauses, is_over: !is_wanted, finder: None }
    }

    /// Searches for about `work` more units. All clauses are true in a structure that it returns.
    pub fn run(&mut self, work: u64, budget: &Budget) -> Result<Option<Structure>, Stop> {
        if !self.is_over && self.finder.is_none() {
            self.finder = Finder::new(self.terms, self.clauses, budget)?;
        }
        let progress = match &mut self.finder {
            Some(finder) if !self.is_over => finder.run(work, budget)?,
            _ => Progress::Exhausted,
        };
        self.is_over = !matches!(progress, Progress::Unfinished);
        let Progress::Found(structure) = progress else { return Ok(None) };
        let holds = satisfies(self.terms, &structure, self.clauses, budget)?;
        debug_assert!(holds, "the encoding has a model that the clauses lack");
        Ok(holds.then_some(structure))
    }

    pub fn is_over(&self) -> bool {
        self.is_over
    }

    pub fn report(&self, statistics: &mut Statistics) {
        if let Some(finder) = &self.finder {
            statistics.count("finite_model.attempts", finder.attempts);
            statistics.count("finite_model.largest_domain", finder.sizes.iter().copied().max().unwrap_or(1) as u64);
        }
    }
}

/// A domain of this size is tried with all its constants apart, if the encoding then takes no more bytes than `CHEAP`.
const FEW_ELEMENTS: usize = 4;
const CHEAP: f64 = 2e7;

enum Progress {
    Found(Structure),
    /// There is no finite model, or none that fits in memory. That proves nothing.
    Exhausted,
    Unfinished,
}

struct Finder {
    kinds: Vec<Kind>,
    problem: Problem,
    candidates: Vec<Vec<usize>>,
    sizes: Vec<usize>,
    encoding: Option<Encoding>,
    /// The work that has been granted and not done. A turn that overruns is paid for by the next.
    credit: i64,
    attempts: u64,
}

impl Finder {
    /// `None` if the clauses have arithmetic or other concrete values.
    fn new(terms: &Terms, clauses: &[Clause], budget: &Budget) -> Result<Option<Self>, Stop> {
        let Some(sorts) = sorts::infer(terms, clauses) else { return Ok(None) };
        let mut problem = flatten(terms, clauses, &sorts);
        split::split(&mut problem, budget)?;
        let (kinds, credit) = (sorts.kinds, 0);
        let (candidates, sizes) = (symmetry::candidates(&problem, kinds.len()), vec![1; kinds.len()]);
        Ok(Some(Self { kinds, problem, candidates, sizes, encoding: None, credit, attempts: 0 }))
    }

    fn run(&mut self, work: u64, budget: &Budget) -> Result<Progress, Stop> {
        self.credit = self.credit.saturating_add_unsigned(work);
        while self.credit > 0 {
            let before = self.encoding.as_ref().map_or(0, |encoding| encoding.work);
            if self.encoding.is_none() {
                self.encoding = Encoding::new(&self.problem, &self.candidates, self.sizes.clone(), budget)?;
                self.attempts += 1;
                let is_named = |&domain: &Domain| self.names(domain) == Some(self.sizes[domain]);
                for domain in (0..self.sizes.len()).filter(is_named).collect::<Vec<_>>() {
                    self.encoding.iter_mut().for_each(|encoding| encoding.separate(&self.candidates[domain]));
                }
            }
            let Some(encoding) = &mut self.encoding else { return Ok(Progress::Exhausted) };
            let answer = encoding.advance(&self.problem, before.saturating_add_signed(self.credit), budget)?;
            self.credit = self.credit.saturating_sub_unsigned(encoding.work - before);
            match answer {
                Answer::NotYet => {}
                Answer::TooSmall(domains) if domains.is_empty() => {
                    self.encoding = None;
                    return Ok(Progress::Exhausted);
                }
                Answer::TooSmall(domains) => self.grow(&domains),
                Answer::Model => return Ok(Progress::Found(structure(&self.problem, &self.kinds, encoding))),
            }
        }
        Ok(Progress::Unfinished)
    }

    /// The number of constants of a domain that has no other terms and no equations. If there is a model at all, there
    /// is one in which the elements of that domain are just those constants.
    fn names(&self, domain: Domain) -> Option<usize> {
        let is_constant = |&function: &usize| self.problem.relations[function].columns.len() == 1;
        let functions = &self.candidates[domain];
        (!self.kinds[domain].is_equated && functions.iter().all(is_constant)).then_some(functions.len())
    }

    /// Only the smallest of the domains grow, so that none passes a size at which there is a model.
    fn grow(&mut self, too_small: &[Domain]) {
        let smallest = too_small.iter().map(|&domain| self.sizes[domain]).min();
        for &domain in too_small {
            self.sizes[domain] += usize::from(Some(self.sizes[domain]) == smallest);
            // Finding out which constants can share an element is a pigeonhole problem, so spare it where that is cheap.
            if let Some(names) = self.names(domain).filter(|&names| (FEW_ELEMENTS..names).contains(&self.sizes[domain]))
            {
                let size = std::mem::replace(&mut self.sizes[domain], names);
                if Encoding::cost(&self.problem, &self.sizes) > CHEAP {
                    self.sizes[domain] = size;
                }
            }
        }
        let sizes = sizes_of_sorts(&self.kinds, &self.sizes);
        for (size, kind) in self.sizes.iter_mut().zip(&self.kinds).filter(|(_, kind)| kind.is_counted) {
            *size = sizes[&kind.sort];
        }
        self.encoding = None;
    }
}

/// Each sort is as large as its largest domain.
fn sizes_of_sorts(kinds: &[Kind], sizes: &[usize]) -> Map<Sort, usize> {
    let mut largest = Map::default();
    for (kind, &size) in kinds.iter().zip(sizes) {
        largest.entry(kind.sort).and_modify(|largest: &mut usize| *largest = size.max(*largest)).or_insert(size);
    }
    largest
}

fn structure(problem: &Problem, kinds: &[Kind], encoding: &Encoding) -> Structure {
    let mut tables = Map::default();
    for (index, relation) in problem.relations.iter().enumerate() {
        let Some(symbol) = relation.symbol else { continue };
        let (mut sides, rows): (Vec<_>, _) =
            (relation.columns.iter().map(|&it| encoding.sizes[it]).collect(), encoding.rows(index));
        let values = match sides.pop_if(|_| relation.is_function) {
            Some(range) => rows.chunks(range).map(|cell| cell.iter().position(|&holds| holds).unwrap_or(0)).collect(),
            None => rows.into_iter().map(usize::from).collect(),
        };
        tables.insert(symbol, Table { sides, values });
    }
    Structure { sizes: sizes_of_sorts(kinds, &encoding.sizes), tables }
}
