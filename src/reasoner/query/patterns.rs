//! The solutions of a basic graph pattern.
//!
//! The triples about individuals that have no variable for a class or a property form conjunctive queries. Each other
//! triple is answered by itself, for every name that such a variable may have. Then the tables are joined.

use super::certain::Judge;
use super::{Query, refused};
use crate::datalog::Constant;
use crate::hash::{Map, TextSet};
use crate::kb::Axiom;
use crate::kb::rule::{Argument, Atom, Rule};
use crate::ontology::Kind;
use crate::reasoner::Error;
use crate::services::query::{
    Domain, Lexicon, Meaning, Miss, Pattern, Reading, Refusal, Solutions, Solver, TermId, Triple,
};
use crate::syntax::Diagnostic;

pub(super) type Assignment = Vec<Option<TermId>>;

pub(super) struct Matcher<'m, 'a> {
    pub judge: &'m mut Judge<'a>,
    pub query: &'m Query,
    pub lexicon: Lexicon,
    terms: Map<Constant, TermId>,
    pub warnings: Vec<Diagnostic>,
}

impl Solver for Matcher<'_, '_> {
    type Error = Error;

    fn lexicon(&mut self) -> &mut Lexicon {
        &mut self.lexicon
    }

    fn refused(&self, refusal: Refusal) -> Error {
        refused(&self.query.sources, refusal)
    }

    fn solve(&mut self, pattern: &Pattern) -> Result<Solutions, Error> {
        let (open, all) = (vec![None; pattern.variables.len()], pattern.variables_in(pattern.triples.as_flattened()));
        let (mut atoms, mut others, mut is_void) = (Vec::new(), Vec::new(), false);
        for &triple in &pattern.triples {
            match self.read(pattern, triple, &open) {
                Ok(Reading::Assertion(atom)) => atoms.push(atom),
                Ok(reading) => others.push((!matches!(reading, Reading::Declaration(_)), 0, triple)),
                Err(Miss::Open(..)) => others.push((true, pattern.variables_in(&triple).len(), triple)),
                Err(miss) => is_void = self.report(miss).map(|()| true)?,
            }
        }
        if is_void {
            return Ok(Solutions::none(all));
        }
        let queries: Vec<_> = components(atoms).into_iter().map(|atoms| self.numbered(atoms)).collect();
        queries.iter().for_each(|(query, _)| self.judge.prepare(query));
        let mut tables = Vec::new();
        for (query, variables) in queries {
            let mut table = Solutions::none(variables.clone());
            self.answer(&query, &variables, &mut open.clone(), &mut table)?;
            tables.push(table);
        }
        // The triples that are cheap to answer narrow the choice of names for the others.
        others.sort_by_key(|&(is_costly, variables, _)| (is_costly, variables));
        for (_, _, triple) in others {
            if tables.iter().any(|table| table.len() == 0) {
                return Ok(Solutions::none(all));
            }
            let table = self.table(pattern, triple, &tables)?;
            tables.push(table);
        }
        Ok(Solutions::join_all(tables, self.judge.task.budget)?)
    }
}

impl<'m, 'a> Matcher<'m, 'a> {
    pub fn new(judge: &'m mut Judge<'a>, query: &'m Query) -> Self {
        let lexicon = Lexicon::new(judge.task.problem.input.ontology.as_deref());
        Self { judge, query, lexicon, terms: Map::default(), warnings: Vec::new() }
    }

    fn read(&mut self, pattern: &Pattern, triple: Triple, assignment: &[Option<TermId>]) -> Result<Reading, Miss> {
        let dictionary = self.judge.task.problem.input.dictionary();
        let is_annotation = &|name: &str| dictionary.has(name, Kind::AnnotationProperty);
        Meaning { pattern, assignment, lexicon: &mut self.lexicon, kb: &mut self.judge.kb, is_annotation, steps: 0 }
            .triple(triple)
    }

    /// The solutions of one triple, among the names that `known` tables allow.
    fn table(&mut self, pattern: &Pattern, triple: Triple, known: &[Solutions]) -> Result<Solutions, Error> {
        let (mut pending, mut readings) = (vec![vec![None; pattern.variables.len()]], Vec::new());
        let mut choices: Map<(usize, Domain), Vec<TermId>> = Map::default();
        while let Some(assignment) = pending.pop() {
            self.judge.task.budget.check()?;
            match self.read(pattern, triple, &assignment) {
                Ok(reading) => readings.push((assignment, reading)),
                Err(Miss::Open(variable, domain)) => {
                    for &name in choices
                        .entry((variable, domain))
                        .or_insert_with(|| self.choices(variable, domain, known))
                        .iter()
                    {
                        pending.push(assignment.clone());
                        pending.last_mut().into_iter().for_each(|extended| extended[variable] = Some(name));
                    }
                }
                // A name may be unknown only in the place that the choice of another has given it.
                Err(Miss::Unknown(term, _)) if self.is_name(term) => {}
                Err(miss) => self.report(miss)?,
            }
        }
        for (_, reading) in &readings {
            if let Reading::Assertion(atom) = reading {
                let (query, _) = self.numbered(vec![atom.clone()]);
                self.judge.prepare(&query);
            }
        }
        let mut table = Solutions::none(pattern.variables_in(&triple));
        for (mut assignment, reading) in readings.into_iter().rev() {
            self.judge.task.budget.check()?;
            match reading {
                Reading::Assertion(atom) => {
                    let (query, variables) = self.numbered(vec![atom]);
                    self.answer(&query, &variables, &mut assignment, &mut table)?;
                }
                other => self.answer_about_names(other, triple, assignment, &mut table)?,
            }
        }
        Ok(table)
    }

    fn choices(&mut self, variable: usize, domain: Domain, known: &[Solutions]) -> Vec<TermId> {
        let mut names = self.names(domain);
        for column in known.iter().filter_map(|table| table.column(variable)) {
            let allowed: TextSet<_> = column.collect();
            names.retain(|name| allowed.contains(name));
        }
        names
    }

    /// The atoms as a query with variables of its own, and the variable of the pattern that each of those is.
    fn numbered(&self, mut atoms: Vec<Atom>) -> (Rule, Vec<usize>) {
        let mut variables = TextSet::default();
        for argument in atoms.iter_mut().flat_map(|atom| &mut atom.arguments) {
            if let Argument::Variable(variable) = argument {
                *variable = variables.insert_full(*variable).0;
            }
        }
        (self.judge.query(atoms), variables.into_iter().collect())
    }

    /// Adds a row to `table` for each certain answer. `assignment` has the rest of the row.
    fn answer(
        &mut self,
        query: &Rule,
        variables: &[usize],
        assignment: &mut Assignment,
        table: &mut Solutions,
    ) -> Result<(), Error> {
        // A variable that stands for an individual and for a value matches nothing.
        if query.check().is_err() {
            return Ok(());
        }
        let ((matches, follows), columns) = (self.judge.answers(query)?, table.variables.clone());
        for row in (0..matches.len()).filter(|&index| follows[index]).map(|index| matches.get(index)) {
            variables
                .iter()
                .zip(row)
                .for_each(|(&variable, &constant)| assignment[variable] = Some(self.term(constant)));
            table.push(columns.iter().filter_map(|&variable| assignment[variable]));
        }
        Ok(())
    }

    fn term(&mut self, constant: Constant) -> TermId {
        let (names, lexicon) = (&self.judge.kb.get().vocabulary.individuals, &mut self.lexicon);
        *self.terms.entry(constant).or_insert_with(|| {
            match (constant.individual(), self.judge.bounds.value(constant)) {
                (Some(individual), _) if names.is_auxiliary(individual) => lexicon.blank(format!("b{}", individual.0)),
                (Some(individual), _) => lexicon.name(names.text(individual)),
                (_, value) => lexicon.value(value.expect("an answer has only individuals and values")),
            }
        })
    }

    /// What the pattern asserts once all of its variables have their terms.
    pub fn claims(&mut self, pattern: &Pattern, assignment: &[Option<TermId>]) -> Vec<Axiom> {
        let claims = |&triple: &Triple| match self.read(pattern, triple, assignment) {
            Ok(Reading::Assertion(atom)) => Vec::from_iter(self.judge.bounds.assertion(&atom, &[])),
            Ok(Reading::Axioms(axioms)) => axioms,
            _ => Vec::new(),
        };
        pattern.triples.iter().flat_map(claims).collect()
    }
}

/// The atoms in groups that share no variable.
fn components(atoms: Vec<Atom>) -> Vec<Vec<Atom>> {
    let mut groups: Vec<Vec<Atom>> = Vec::new();
    for atom in atoms {
        let is_shared = |other: &Atom| other.variables().any(|it| atom.variables().any(|own| own.0 == it.0));
        let mut group: Vec<_> = groups.extract_if(.., |group| group.iter().any(is_shared)).flatten().collect();
        group.push(atom);
        groups.push(group);
    }
    groups
}
