//! What is known of a problem before the search starts.

use crate::clausify::dl::{Closures, NormalForm, Source};
use crate::logic::{Clause, Sort, Symbol, Term, Terms};

#[derive(Clone, Copy, Debug, Default)]
struct Usage {
    occurrences: u32,
    positive: u32,
    in_goal: bool,
    level: Option<u32>,
}

/// The symbols of a problem and their use, from which orderings, selections and heuristics are set up.
#[derive(Debug)]
pub struct Survey<'a> {
    terms: &'a Terms,
    usage: Vec<Usage>,
    pub(crate) clauses: &'a [Clause],
    /// For each clause its distance from the conjecture, where that is known.
    pub(crate) levels: &'a [u32],
    /// For each clause the rank of its axiom by relevance, where that is known.
    pub(crate) ranks: &'a [u32],
    pub(crate) description_logic: bool,
    /// Whether a closure of a knowledge base makes a variable equal to an individual.
    pub(crate) has_nominals: bool,
    /// Whether all closures of a knowledge base have the types that saturation keeps to.
    pub(crate) is_typed: bool,
    /// The clauses that the counting rule gave, in order.
    pub(crate) counted: Vec<usize>,
    /// By sort: whether some clause has a positive equation. Only terms of such a sort are ever rewritten.
    pub(crate) equated: Vec<bool>,
    /// Whether some term has a concrete sort.
    pub(crate) concrete: bool,
}

impl<'a> Survey<'a> {
    pub(crate) fn new(terms: &'a Terms, clauses: &'a [Clause], description_logic: bool) -> Self {
        let mut usage = vec![Usage::default(); terms.signature.symbols().len()];
        let sorts: Vec<Sort> = terms.signature.sorts().collect();
        let (mut equated, mut used) = (vec![false; sorts.len()], vec![false; sorts.len()]);
        for clause in clauses {
            for &literal in &clause.literals {
                if literal.is_positive() {
                    equated[terms.sort(literal.left()).index()] |= literal.is_equation();
                    literal.predicate(terms).into_iter().for_each(|predicate| usage[predicate.index()].positive += 1);
                }
                for side in literal.sides().into_iter().filter(|&side| side != Term::TRUE) {
                    terms.for_each_subterm(side, &mut |part| {
                        used[terms.sort(part).index()] = true;
                        if let Some(symbol) = terms.symbol(part) {
                            usage[symbol.index()].occurrences += 1;
                            usage[symbol.index()].in_goal |= clause.goal;
                        }
                    });
                }
            }
        }
        let concrete = sorts.iter().any(|&sort| used[sort.index()] && terms.signature.concrete_sort(sort).is_some());
        Self {
            terms,
            usage,
            clauses,
            levels: &[],
            ranks: &[],
            description_logic,
            has_nominals: false,
            is_typed: true,
            counted: Vec::new(),
            equated,
            concrete,
        }
    }

    pub(crate) fn of_knowledge_base(form: &'a NormalForm, closures: &'a Closures) -> Self {
        let survey = Self::new(&form.glossary.terms, &closures.clauses, true);
        let is_counted = |&index: &usize| form.rules[closures.rules[index] as usize].source == Source::Counting;
        let counted = (0..closures.clauses.len()).filter(is_counted).collect();
        Self { has_nominals: form.has_nominals, is_typed: form.is_typed, counted, ..survey }
    }

    pub(crate) fn of_theory(set: &'a crate::clausify::fo::Clausification) -> Self {
        Self { ranks: &set.ranks, ..Self::new(&set.terms, &set.clauses, false).with_levels(&set.levels) }
    }

    fn with_levels(mut self, levels: &'a [u32]) -> Self {
        for (clause, &level) in self.clauses.iter().zip(levels) {
            for side in clause.literals.iter().flat_map(|literal| literal.sides()) {
                self.terms.for_each_subterm(side, &mut |part| {
                    if let Some(usage) = self.terms.symbol(part).map(|symbol| &mut self.usage[symbol.index()]) {
                        usage.level = Some(usage.level.map_or(level, |known| known.min(level)));
                    }
                });
            }
        }
        Self { levels, ..self }
    }

    /// The least distance from the conjecture of a clause with this symbol.
    pub(crate) fn level(&self, symbol: Symbol) -> u32 {
        self.usage(symbol).level.unwrap_or(0)
    }

    pub(crate) fn has_goal(&self) -> bool {
        self.clauses.iter().any(|clause| clause.goal)
    }

    /// Whether the problem is first-order, and has numbers.
    pub fn has_arithmetic(&self) -> bool {
        self.concrete && !self.description_logic
    }

    /// The problem's terms and symbols.
    pub fn terms(&self) -> &'a Terms {
        self.terms
    }

    /// How often the symbol occurs in the initial closures.
    pub fn occurrences(&self, symbol: Symbol) -> u32 {
        self.usage(symbol).occurrences
    }

    /// How often the predicate occurs in a positive literal of the initial closures.
    pub fn positive_occurrences(&self, predicate: Symbol) -> u32 {
        self.usage(predicate).positive
    }

    /// Whether the symbol occurs in the negated conjecture.
    pub fn is_in_goal(&self, symbol: Symbol) -> bool {
        self.usage(symbol).in_goal
    }

    /// Whether the closures come from a knowledge base, and so have the types of SHIQ(D).
    pub fn is_description_logic(&self) -> bool {
        self.description_logic
    }

    /// Whether some initial closure has a positive equation.
    pub fn has_equations(&self) -> bool {
        self.equated.contains(&true)
    }

    fn usage(&self, symbol: Symbol) -> Usage {
        self.usage.get(symbol.index()).copied().unwrap_or_default()
    }
}
