//! The standard translation: concept names become unary predicates, roles binary ones and individuals constants.
//!
//! A concrete role relates an individual to a term of its sort, and a test is one atom with `Meaning::Concrete`.
//! Symbols are found by name, so the formulas share them with first-order input of the same problem.

mod arithmetic;
mod atoms;
mod axioms;
mod concepts;

use std::sync::Arc;

use super::{Axiom, Concept, ConceptId, DataRole, KnowledgeBase, Origin};
use crate::concrete::{Predicate, Value};
use crate::hash::Map;
use crate::logic::{Annotated, Formula, FormulaRole, Meaning, Sort, Symbol, Symbols, Term, Terms, Theory};
use crate::run::Span;

/// The most subformulas in the translation of one axiom. Counting to `n` takes `n²`, and sharing is lost.
const LARGEST_FORMULA: usize = 5_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Untranslatable {
    #[error("the first-order translation of this statement is too large")]
    TooLarge,
    #[error("as a conjecture, `HasKey` speaks of individuals that are yet to be named, which no formula can")]
    NamedKeyAsGoal,
    #[error("a rule about values has no first-order translation")]
    RuleAboutValues,
    #[error("a conjecture with an anonymous individual has no first-order translation here")]
    AnonymousGoal,
}

type Result<T = Formula> = std::result::Result<T, Untranslatable>;

/// Adds the statements and the conjectures of `kb` to `theory`. A failure comes with the statement's place.
///
/// Tests are put in TPTP's own words where it has them, so that they meet the arithmetic of the formulas.
pub(crate) fn translate(kb: &KnowledgeBase, theory: &mut Theory) -> std::result::Result<(), (Untranslatable, Span)> {
    // Every field is named, so that a new kind of statement cannot be added without being translated.
    let KnowledgeBase { statements, conjectures, vocabulary: _, concepts: _ } = kb;
    if let Some(query) = conjectures.iter().find(|conjecture| kb.anonymous_in(&conjecture.axiom).next().is_some()) {
        return Err((Untranslatable::AnonymousGoal, query.span));
    }
    let mut translator = Translator { spells_out_tests: true, ..Translator::abbreviating(kb, &mut theory.terms, ()) };
    let asserted = statements.iter().map(|statement| match statement.origin {
        Origin::Input | Origin::BuiltIn => (statement, FormulaRole::Axiom),
        Origin::NegatedConjecture => (statement, FormulaRole::NegatedConjecture),
    });
    for (statement, role) in asserted.chain(conjectures.iter().map(|goal| (goal, FormulaRole::Conjecture))) {
        let translate = if role == FormulaRole::Conjecture { Translator::goal } else { Translator::axiom };
        let formula = translate(&mut translator, &statement.axiom).map_err(|error| (error, statement.span))?;
        theory.formulas.push(Annotated { name: statement.name.clone(), role, formula, span: statement.span });
    }
    Ok(())
}

/// Says which concepts are to be translated by a predicate, which keeps their sharing.
pub(crate) trait Abbreviations {
    /// The sign and the predicate for a concept that lies inside `depth` others.
    fn literal(&mut self, terms: &mut Terms, id: ConceptId, concept: &Concept, depth: u32) -> Option<(bool, Symbol)>;
}

/// Every concept is spelt out.
impl Abbreviations for () {
    fn literal(&mut self, _: &mut Terms, _: ConceptId, _: &Concept, _: u32) -> Option<(bool, Symbol)> {
        None
    }
}

pub(crate) struct Translator<'a, A = ()> {
    kb: &'a KnowledgeBase,
    pub terms: &'a mut Terms,
    pub abbreviations: A,
    spells_out_tests: bool,
    depth: u32,
    symbols: Symbols,
    /// The symbols of tests and of values, by their sorts.
    tests: Map<(Arc<Predicate>, Vec<Sort>), Symbol>,
    values: Map<(Value, Sort), Symbol>,
    variables: u32,
    size: usize,
}

fn not(formula: Formula) -> Formula {
    Formula::Not(Box::new(formula))
}

fn and(mut parts: Vec<Formula>) -> Formula {
    parts.retain(|part| !matches!(part, Formula::And(inner) if inner.is_empty()));
    if parts.len() == 1 { parts.remove(0) } else { Formula::And(parts) }
}

fn implies(premise: Formula, conclusion: Formula) -> Formula {
    Formula::Implies(Box::new([premise, conclusion]))
}

fn for_all(variables: impl Into<Vec<Term>>, body: Formula) -> Formula {
    Formula::ForAll(variables.into(), Box::new(body))
}

fn exists(variables: impl Into<Vec<Term>>, body: Formula) -> Formula {
    Formula::Exists(variables.into(), Box::new(body))
}

impl<'a, A: Abbreviations> Translator<'a, A> {
    pub fn abbreviating(kb: &'a KnowledgeBase, terms: &'a mut Terms, abbreviations: A) -> Self {
        let (signature, mut tests, mut values) = (&terms.signature, Map::default(), Map::default());
        for symbol in signature.symbols() {
            match signature.meaning(symbol) {
                Meaning::Concrete(test) => {
                    tests.insert((Arc::clone(test), signature.arguments(symbol).to_vec()), symbol)
                }
                Meaning::Value(value) => values.insert((value.clone(), signature.result(symbol)), symbol),
                _ => None,
            };
        }
        Self {
            kb,
            symbols: Symbols::of(signature),
            terms,
            abbreviations,
            spells_out_tests: false,
            depth: 0,
            tests,
            values,
            variables: 0,
            size: 0,
        }
    }

    /// The formula that has to follow for `axiom` to be entailed.
    pub fn goal(&mut self, axiom: &Axiom) -> Result {
        if matches!(axiom, Axiom::HasKey(_)) { Err(Untranslatable::NamedKeyAsGoal) } else { self.axiom(axiom) }
    }

    fn sort_of(&mut self, role: DataRole) -> Result<Sort> {
        self.terms.signature.sort_of_values(self.kb.vocabulary.sort(role)).ok_or(Untranslatable::TooLarge)
    }

    fn element(&mut self) -> Result<Term> {
        self.variable(Sort::INDIVIDUAL)
    }

    fn value_of(&mut self, role: DataRole) -> Result<Term> {
        self.sort_of(role).and_then(|sort| self.variable(sort))
    }

    fn variable(&mut self, sort: Sort) -> Result<Term> {
        self.variables += 1;
        (self.variables < Term::VARIABLE_LIMIT)
            .then(|| Term::variable(self.variables - 1, sort))
            .ok_or(Untranslatable::TooLarge)
    }

    fn spend(&mut self, size: usize) -> Result<()> {
        self.size = self.size.saturating_add(size);
        if self.size > LARGEST_FORMULA { Err(Untranslatable::TooLarge) } else { Ok(()) }
    }
}
