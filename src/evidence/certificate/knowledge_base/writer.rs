//! Writes statements and definitions when they are first needed.

use super::super::lines::{Body, Lines, Source, ambiguous};
use super::names::Names;
use crate::clausify::dl::{Glossary, Sense};
use crate::hash::Map;
use crate::kb::{ConceptId, KnowledgeBase, Role, RoleHierarchy, Translator, Untranslatable};
use crate::logic::{Formula, FormulaRole, Sort, Symbol, Term};

pub(super) type Result<T = usize> = std::result::Result<T, Untranslatable>;

pub(super) const X: Term = Term::variable(0, Sort::INDIVIDUAL);

pub(super) struct Writer<'a> {
    pub kb: &'a KnowledgeBase,
    pub glossary: &'a Glossary,
    pub hierarchy: RoleHierarchy,
    pub translator: Translator<'a, Names>,
    pub lines: Lines,
    /// The line that introduces each new symbol.
    pub introductions: Map<Symbol, usize>,
    /// The lines of the statements, by their indexes.
    pub statements: Map<usize, usize>,
    ambiguous: Vec<bool>,
}

impl<'a> Writer<'a> {
    pub fn new(kb: &'a KnowledgeBase, glossary: &'a Glossary, translator: Translator<'a, Names>) -> Self {
        let (hierarchy, ambiguous) = (RoleHierarchy::new(kb), ambiguous(kb.statements.iter().map(|it| &*it.name)));
        let (lines, introductions, statements) = Default::default();
        Self { kb, glossary, hierarchy, translator, lines, introductions, statements, ambiguous }
    }

    /// Adds a line, after the definitions of the predicates in it.
    pub fn add(&mut self, formula: Formula, source: Source) -> Result {
        let mut predicates = Vec::new();
        formula.for_each_part(&mut |part| {
            if let &Formula::Atom(atom) = part {
                predicates.extend(self.translator.terms.symbol(atom));
            }
        });
        for predicate in predicates {
            if !matches!(source, Source::Definition(defined) if defined == predicate) {
                self.definition(predicate)?;
            }
        }
        Ok(self.lines.add(Body::Formula(formula), source))
    }

    pub fn statement(&mut self, index: usize) -> Result {
        if let Some(&line) = self.statements.get(&index) {
            return Ok(line);
        }
        let statement = &self.kb.statements[index];
        let (name, span, position) = (statement.name.clone(), statement.span, self.ambiguous[index].then_some(index));
        let formula = self.translator.axiom(&statement.axiom)?;
        let line = self.add(formula, Source::Input { role: FormulaRole::Axiom, name, span, position })?;
        self.statements.insert(index, line);
        Ok(line)
    }

    /// The concept that a new unary predicate stands for.
    pub fn concept_of(&self, predicate: Symbol) -> Option<ConceptId> {
        match self.glossary.sense(predicate) {
            Sense::Defined(concept) => Some(concept),
            _ => self.translator.abbreviations.added.get(&predicate).copied(),
        }
    }

    /// The line that defines `predicate`, if it is new.
    pub fn definition(&mut self, predicate: Symbol) -> Result<Option<usize>> {
        if let Some(&line) = self.introductions.get(&predicate) {
            return Ok(Some(line));
        }
        let (variables, body) = match (self.concept_of(predicate), self.glossary.sense(predicate)) {
            (Some(concept), _) if self.translator.abbreviations.symbol(concept) == Some(predicate) => {
                (vec![X], self.translator.unfolding(concept, X)?)
            }
            (Some(concept), _) => (vec![X], self.translator.membership(concept, X)?),
            (None, Sense::Cell(number)) => (vec![X], self.has_cell(number)?),
            (None, Sense::RoleCopy(role)) => {
                let y = Term::variable(1, Sort::INDIVIDUAL);
                (vec![X, y], self.translator.edge(Role::named(role), X, y))
            }
            _ => return Ok(None),
        };
        self.define(predicate, variables, body).map(Some)
    }

    pub fn define(&mut self, predicate: Symbol, variables: Vec<Term>, body: Formula) -> Result {
        let head = Formula::Atom(self.translator.terms.apply(predicate, &variables));
        let line = self.add(Formula::for_all(variables, Formula::iff(head, body)), Source::Definition(predicate))?;
        self.introductions.insert(predicate, line);
        Ok(line)
    }

    /// The line that defines the predicate of `concept`, if it has one.
    pub fn abbreviation(&mut self, concept: ConceptId) -> Result<Option<usize>> {
        self.translator.abbreviations.symbol(concept).map_or(Ok(None), |predicate| self.definition(predicate))
    }

    /// Adds `matrix` with `witnesses` for its existential variables, as the Skolemisation of the line `parent`.
    pub fn skolemise(
        &mut self,
        parent: usize,
        universals: Vec<Term>,
        matrix: Formula,
        witnesses: Vec<(Term, Term)>,
    ) -> Result {
        let matrix = matrix.replaced(self.translator.terms, &witnesses.iter().copied().collect());
        let symbols: Vec<_> = witnesses.iter().filter_map(|witness| self.translator.terms.symbol(witness.1)).collect();
        let line = self.add(Formula::for_all(universals, matrix), Source::Skolemisation(parent, witnesses))?;
        self.introductions.extend(symbols.into_iter().map(|symbol| (symbol, line)));
        Ok(line)
    }
}
