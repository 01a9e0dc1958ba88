//! The answers to a conjunctive query that the upper bound allows, each with what the lower bound leaves in doubt.

use smallvec::SmallVec;

use super::evaluation::{Bound, Halt};
use super::program::{self, Body, Constant, Predicate, Term};
use super::reduction::add_lemmas;
use super::translation::{Range, Symbol, Translation};
use crate::concrete::{Domains, Value};
use crate::kb::rule::{Argument, Atom, Relation, Rule};
use crate::kb::{Axiom, Concept, KnowledgeBase};
use crate::run::{Budget, Statistics, Stop};

/// The two bounds of one knowledge base. Each call brings that, and it may have gained concepts and names.
pub(crate) struct Bounds {
    pub(super) translation: Translation,
    domains: Domains,
    /// How many statements have been translated.
    statements: usize,
    has_lemmas: bool,
    statistics: Statistics,
}

/// The ways to give values to the variables of a query.
#[derive(Default)]
pub(crate) struct Matches {
    width: usize,
    cells: Vec<Constant>,
    len: usize,
    /// A match, and an atom that may not hold in it. Sorted.
    pub doubts: Vec<(usize, usize)>,
}

impl Matches {
    pub fn len(&self) -> usize {
        self.len
    }

    /// By variable.
    pub fn get(&self, index: usize) -> &[Constant] {
        &self.cells[index * self.width..][..self.width]
    }
}

impl Bounds {
    /// They have yet to [read the statements](Bounds::read_new_statements).
    pub fn new(kb: &KnowledgeBase, domains: &Domains, threads: usize) -> Self {
        let (translation, statistics) = (Translation::new(kb, domains, threads), Statistics::default());
        Self { translation, domains: domains.clone(), statements: 0, has_lemmas: false, statistics }
    }

    /// Whether [`Bounds::read_new_statements`] can take this axiom. After any other change, make new bounds.
    pub fn can_add(kb: &KnowledgeBase, axiom: &Axiom) -> bool {
        match *axiom {
            Axiom::Member(_, concept) => matches!(kb.concepts[concept], Concept::Name(_) | Concept::NotName(_)),
            _ => axiom.individuals().next().is_some(),
        }
    }

    /// Takes in the statements that were appended to `kb`. The lower bound will go on from where it is.
    pub fn read_new_statements(&mut self, kb: &KnowledgeBase, budget: &Budget) -> Result<(), Stop> {
        self.translation.meet_individuals(kb);
        while self.statements < kb.statements.len() {
            budget.check()?;
            self.translation.statement(kb, self.statements);
            self.statements += 1;
        }
        Ok(())
    }

    /// Whether the knowledge base has a model, if the bounds tell.
    pub fn consistency(&mut self, budget: &Budget) -> Result<Option<bool>, Halt> {
        let database = &mut self.translation.database;
        database.evaluate(budget)?;
        let [lower, upper] = [Bound::Lower, Bound::Upper].map(|bound| database.is_empty(Predicate::CLASH, bound));
        Ok((lower == upper).then_some(lower))
    }

    /// Announces a query. Those that are announced together share one evaluation.
    pub fn prepare(&mut self, kb: &KnowledgeBase, query: &Rule, range: Range) {
        self.body(kb, query, range);
    }

    fn body(&mut self, kb: &KnowledgeBase, query: &Rule, range: Range) -> Body {
        self.translation.meet_individuals(kb);
        let body = self.translation.conjunction(kb, query, range);
        body.predicates().for_each(|predicate| self.translation.database.demand(predicate));
        body
    }

    /// Raises the lower bound by the saturation of the terminology, unless that is done.
    pub(super) fn tighten(&mut self, kb: &KnowledgeBase, budget: &Budget) -> Result<(), Stop> {
        if !std::mem::replace(&mut self.has_lemmas, true) {
            add_lemmas(&mut self.translation, kb, &self.domains, budget, &mut self.statistics)?;
        }
        Ok(())
    }

    /// The matches of the query's body. If the knowledge base has a model, all that follow are among them.
    pub fn matches(
        &mut self,
        kb: &KnowledgeBase,
        query: &Rule,
        range: Range,
        budget: &Budget,
    ) -> Result<Matches, Halt> {
        let body = self.body(kb, query, range);
        let premises: Vec<_> = query.body.iter().map(|atom| self.translation.premise(kb, atom, range)).collect();
        self.translation.database.evaluate(budget)?;
        let (cells, len) = self.translation.database.matches(&body, Bound::Upper, budget)?;
        let (merged, mut matches) =
            (Matches { width: body.width(), cells, len, doubts: Vec::new() }, Matches::default());
        matches.width = merged.width;
        for index in 0..merged.len {
            let Some(choices) = self.choices(kb, merged.get(index), range) else {
                self.examine(query, range, &premises, merged.get(index), &mut matches, budget)?;
                continue;
            };
            for row in crate::kb::rows(&choices) {
                self.examine(query, range, &premises, &row, &mut matches, budget)?;
            }
        }
        if matches.doubts.is_empty() || self.has_lemmas {
            return Ok(matches);
        }
        self.tighten(kb, budget)?;
        self.matches(kb, query, range, budget)
    }

    /// For each cell, the individuals that it stands for. `None` if each stands just for itself.
    fn choices(&self, kb: &KnowledgeBase, row: &[Constant], range: Range) -> Option<Vec<Vec<Constant>>> {
        let partition = self.translation.database.partition(Bound::Upper);
        let is_in_range = |constant: &&Constant| match constant.individual() {
            Some(individual) => range == Range::Individuals || !kb.vocabulary.individuals.is_auxiliary(individual),
            None => constant.place_of_value().is_some(),
        };
        let members = |cell| partition.class(cell).iter().filter(is_in_range).copied().collect();
        row.iter().any(|cell| partition.class(cell).len() > 1).then(|| row.iter().map(members).collect())
    }

    /// Adds a match, with its doubts.
    fn examine(
        &mut self,
        query: &Rule,
        range: Range,
        premises: &[Option<program::Atom>],
        row: &[Constant],
        matches: &mut Matches,
        budget: &Budget,
    ) -> Result<(), Halt> {
        budget.check()?;
        let ground = |terms: &[Term]| -> SmallVec<[Constant; 2]> { terms.iter().map(|term| term.under(row)).collect() };
        let earlier = matches.doubts.len();
        for (place, (atom, premise)) in query.body.iter().zip(premises).enumerate() {
            let is_certain = match premise {
                Some(premise) => self.translation.database.is_certain(premise.predicate, &ground(&premise.terms)),
                None if atom.relation == Relation::Different => {
                    let pair = ground(&self.translation.terms(atom));
                    // The equality may rest on this very instance of a rule, so a rule keeps it.
                    let lower = self.translation.database.partition(Bound::Lower);
                    if pair[0] == pair[1] || range != Range::Named && lower.find(pair[0]) == lower.find(pair[1]) {
                        matches.doubts.truncate(earlier);
                        return Ok(());
                    }
                    self.certainly_differ(pair[0], pair[1], budget)?
                }
                None => atom.relation.is_interpreted(),
            };
            matches.doubts.extend((!is_certain).then_some((matches.len, place)));
        }
        matches.cells.extend_from_slice(row);
        matches.len += 1;
        Ok(())
    }

    fn certainly_differ(&mut self, one: Constant, other: Constant, budget: &Budget) -> Result<bool, Halt> {
        let listed = self.translation.and_different(Body::default(), [one.into(), other.into()]);
        let (derived, database) = (self.translation.predicate(Symbol::Different), &mut self.translation.database);
        let is_derived = database.is_certain(derived, &[one, other]) || database.is_certain(derived, &[other, one]);
        Ok(is_derived || database.matches(&listed, Bound::Lower, budget)?.1 > 0)
    }

    pub fn value(&self, constant: Constant) -> Option<&Value> {
        self.translation.database.value(constant)
    }

    /// An argument, with the value that a match gives it if it is a variable.
    pub(super) fn argument(&self, argument: &Argument, row: &[Constant]) -> Argument {
        let bound = |constant: Constant| {
            constant
                .individual()
                .map(Argument::Individual)
                .or_else(|| self.value(constant).cloned().map(Argument::Value))
        };
        argument.variable().and_then(|variable| bound(row[variable])).unwrap_or_else(|| argument.clone())
    }

    /// What an atom asserts in a match. `None` for a test or a built-in.
    pub fn assertion(&self, atom: &Atom, row: &[Constant]) -> Option<Axiom> {
        use Argument::{Individual, Value};
        let arguments: SmallVec<[_; 2]> = atom.arguments.iter().map(|argument| self.argument(argument, row)).collect();
        Some(match (&atom.relation, &arguments[..]) {
            (&Relation::Member(concept), &[Individual(who)]) => Axiom::Member(who, concept),
            (&Relation::Related(role), &[Individual(from), Individual(to)]) => Axiom::Related(role, from, to),
            (&Relation::HasValue(role), [Individual(who), Value(value)]) => {
                Axiom::HasValue(role, *who, value.clone().into())
            }
            (Relation::Same, &[Individual(one), Individual(other)]) => Axiom::Same(one, other),
            (Relation::Different, &[Individual(one), Individual(other)]) => Axiom::Distinct([one, other].into()),
            _ => return None,
        })
    }

    /// Adds the counters to `statistics`.
    pub fn report(&self, statistics: &mut Statistics) {
        self.translation.database.report(statistics);
        statistics.absorb(self.statistics.clone());
    }
}
