//! Compares the input lines of a refutation with the input.
//!
//! They have to agree up to the names of variables and symbols. Each symbol of the refutation stands for one of the
//! input throughout, and is none that the refutation introduces. A concept is spelt out, or it is a predicate whose
//! definition agrees with the concept in the same way.

use super::error::{Result, rejected, require};
use super::introduction::Novelty;
use super::reader::Reference;
use crate::evidence::certificate::{Obligation, as_equation, escaped, obligations, test_text};
use crate::hash::{Map, Set, TextMap, TextSet};
use crate::kb::{Abbreviations, Concept, ConceptId, KnowledgeBase, Translator};
use crate::logic::{Formula, FormulaRole, Literal, Meaning, Sort, Symbol, Term, Terms, Theory};

const X: Term = Term::variable(0, Sort::INDIVIDUAL);

/// The input as it was read, with its conjectures not negated.
#[derive(Clone, Copy)]
pub(crate) enum Problem<'a> {
    Theory(&'a Theory),
    KnowledgeBase(&'a KnowledgeBase),
}

/// Gives each complex concept a predicate, so that concepts are compared one level at a time.
#[derive(Default)]
struct Placeholders {
    symbols: Map<ConceptId, Symbol>,
    concepts: Map<Symbol, ConceptId>,
}

impl Abbreviations for Placeholders {
    fn literal(&mut self, terms: &mut Terms, id: ConceptId, concept: &Concept, _: u32) -> Option<(bool, Symbol)> {
        let new = || terms.signature.fresh("concept", &[Sort::INDIVIDUAL], Sort::BOOL, Meaning::Definition);
        let symbol = (!concept.is_atomic()).then(|| *self.symbols.entry(id).or_insert_with(new))?;
        self.concepts.insert(symbol, id);
        Some((true, symbol))
    }
}

enum Statements<'a> {
    Theory(&'a Theory),
    KnowledgeBase(&'a KnowledgeBase, Vec<Obligation<'a>>, Box<Translator<'a, Placeholders>>),
}

pub(super) struct Given<'a> {
    statements: Statements<'a>,
    positions: TextMap<String, usize>,
    /// From the symbols of the current refutation to those of the input.
    meanings: Map<Symbol, Symbol>,
    /// Its defined predicates that have been found to stand for a concept.
    abbreviations: Set<(Symbol, ConceptId)>,
}

impl<'a> Given<'a> {
    /// `bank` is for the translation of a knowledge base.
    pub fn new(problem: Problem<'a>, bank: &'a mut Terms) -> Self {
        let (statements, names): (_, Vec<_>) = match problem {
            Problem::Theory(theory) => {
                (Statements::Theory(theory), theory.formulas.iter().map(|it| &it.name).collect())
            }
            Problem::KnowledgeBase(kb) => {
                let translator = Box::new(Translator::abbreviating(kb, bank, Placeholders::default()));
                (
                    Statements::KnowledgeBase(kb, obligations(kb), translator),
                    kb.statements.iter().map(|it| &it.name).collect(),
                )
            }
        };
        // Of two statements with one name, the first is meant.
        let positions = names.into_iter().enumerate().rev().map(|(position, name)| (escaped(name), position)).collect();
        Self { statements, positions, meanings: Map::default(), abbreviations: Set::default() }
    }

    /// Before each refutation.
    pub fn forget_symbols(&mut self) {
        self.meanings.clear();
        self.abbreviations.clear();
    }

    /// The numbers and the names of what has to be proved.
    pub fn conjectures(&self) -> Vec<(usize, &str)> {
        match &self.statements {
            Statements::Theory(theory) => {
                let conjectures = theory.formulas.iter().enumerate().filter(|it| it.1.role == FormulaRole::Conjecture);
                conjectures.map(|(number, conjecture)| (number, &*conjecture.name)).collect()
            }
            Statements::KnowledgeBase(_, obligations, _) => {
                obligations.iter().map(|it| &*it.statements[0].name).enumerate().collect()
            }
        }
    }

    fn bank(&self) -> &Terms {
        match &self.statements {
            Statements::Theory(theory) => &theory.terms,
            Statements::KnowledgeBase(_, _, translator) => translator.terms,
        }
    }

    /// Distinct objects of the refutation's own would say that the domain is larger than the input does.
    pub fn has_objects(&self, terms: &Terms) -> Result<()> {
        fn objects(terms: &Terms) -> impl Iterator<Item = &str> {
            let signature = &terms.signature;
            signature
                .symbols()
                .filter(|&it| *signature.meaning(it) == Meaning::DistinctObject)
                .map(|it| signature.name(it))
        }
        let known: TextSet<_> = objects(self.bank()).map(escaped).collect();
        require(objects(terms).all(|name| known.contains(name)), "it has a distinct object that the input lacks")
    }

    /// Checks that `formula` is the statement referred to. Returns its number if it is a conjecture.
    pub fn check(
        &mut self,
        terms: &Terms,
        novelty: &Novelty,
        reference: &Reference,
        formula: &Formula,
    ) -> Result<Option<usize>> {
        let missing = || rejected(format!("the input has no such statement as {:?}", reference.name));
        let position =
            reference.position.or_else(|| self.positions.get(&reference.name).copied()).ok_or_else(missing)?;
        let expected = match &mut self.statements {
            Statements::Theory(theory) => {
                let has_role =
                    |it: &&crate::logic::Annotated| (it.role == FormulaRole::Conjecture) == reference.is_conjecture;
                Ok(theory.formulas.get(position).filter(has_role).ok_or_else(missing)?.formula.clone())
            }
            Statements::KnowledgeBase(kb, obligations, translator) if reference.is_conjecture => {
                // The predicate of a concept has no argument for such a variable, and would take it for a constant.
                let hides_variable = kb.conjectures.iter().any(|it| kb.anonymous_nominals(&it.axiom).next().is_some());
                require(
                    !hides_variable,
                    "no refutation proves a conjecture with an anonymous individual in a nominal",
                )?;
                obligations.get(position).ok_or_else(missing)?.formula(translator)
            }
            Statements::KnowledgeBase(kb, _, translator) => {
                translator.axiom(&kb.statements.get(position).ok_or_else(missing)?.axiom)
            }
        };
        let expected = expected.map_err(|error| rejected(error.to_string()))?;
        let mut comparison = Comparison { given: self, terms, novelty, images: Map::default(), bound: Set::default() };
        let agrees = match (expected.as_clause(), formula.as_clause()) {
            (Some(expected), Some(found)) if matches!(comparison.given.statements, Statements::Theory(_)) => {
                comparison.clauses(&expected, &found)
            }
            _ => comparison.formulas(&expected, formula, true),
        };
        require(agrees, &format!("it is not what the input says in {:?}", reference.name))?;
        Ok(reference.is_conjecture.then_some(position))
    }
}

/// In each pair of arguments, the first is from the input and the second from the refutation.
struct Comparison<'a, 'b> {
    given: &'a mut Given<'b>,
    terms: &'a Terms,
    novelty: &'a Novelty,
    /// For the input's variables.
    images: Map<Term, Term>,
    /// The refutation's variables that are in scope. None may be bound again.
    bound: Set<Term>,
}

/// `formula` without negations and connectives of one part at its top, and whether the negations cancel.
fn stripped(formula: &Formula) -> (&Formula, bool) {
    let (mut formula, mut positive) = (formula, true);
    loop {
        match formula {
            Formula::Not(inner) => (formula, positive) = (inner, !positive),
            Formula::And(parts) | Formula::Or(parts) if parts.len() == 1 => formula = &parts[0],
            _ => return (formula, positive),
        }
    }
}

impl Comparison<'_, '_> {
    /// A clause in `cnf` has no quantifier, so its variables are paired as they come.
    fn clauses(&mut self, expected: &[Literal], found: &[Literal]) -> bool {
        let variables = |terms: &Terms, clause: &[Literal]| {
            let mut variables = indexmap::IndexSet::<Term, crate::hash::BuildHasher>::default();
            for side in clause.iter().flat_map(|&literal| as_equation(terms, literal).sides()) {
                terms.for_each_subterm(side, &mut |part| variables.extend(part.is_variable().then_some(part)));
            }
            Vec::from_iter(variables)
        };
        self.bind(&variables(self.given.bank(), expected), &variables(self.terms, found))
            && expected.len() == found.len()
            && expected.iter().zip(found).all(|(&expected, &found)| self.literals(expected, found))
    }

    fn bind(&mut self, expected: &[Term], found: &[Term]) -> bool {
        self.images.extend(expected.iter().copied().zip(found.iter().copied()));
        expected.len() == found.len()
            && expected.iter().zip(found).all(|(&one, &other)| self.same_sort(one, other) && self.bound.insert(other))
    }

    /// Whether `found` says what `expected` says, or if not `same`, the opposite.
    fn formulas(&mut self, expected: &Formula, found: &Formula, same: bool) -> bool {
        let ((expected, one), (found, other)) = (stripped(expected), stripped(found));
        let same = same == (one == other);
        if let Some((concept, element)) = self.as_placeholder(expected) {
            return self.concept(concept, element, found, same);
        }
        if let (Some(expected), Some(found)) = (expected.as_literal(), found.as_literal()) {
            return self.literals(expected, if same { found } else { !found });
        }
        let mut all = |expected: &[Formula], found: &[Formula]| {
            expected.len() == found.len()
                && expected.iter().zip(found).all(|(one, other)| self.formulas(one, other, true))
        };
        match (expected, found) {
            (Formula::And(one), Formula::Or(other)) | (Formula::Or(one), Formula::And(other)) => {
                !same && one.is_empty() && other.is_empty()
            }
            _ if !same => false,
            (Formula::And(one), Formula::And(other)) | (Formula::Or(one), Formula::Or(other)) => all(one, other),
            (Formula::Implies(one), Formula::Implies(other)) | (Formula::Iff(one), Formula::Iff(other)) => {
                all(&one[..], &other[..])
            }
            (Formula::ForAll(these, one), Formula::ForAll(those, other))
            | (Formula::Exists(these, one), Formula::Exists(those, other)) => {
                let agree = self.bind(these, those) && self.formulas(one, other, true);
                those.iter().for_each(|variable| _ = self.bound.remove(variable));
                agree
            }
            _ => false,
        }
    }

    fn as_placeholder(&self, expected: &Formula) -> Option<(ConceptId, Term)> {
        let (Statements::KnowledgeBase(_, _, translator), &Formula::Atom(atom)) = (&self.given.statements, expected)
        else {
            return None;
        };
        let concept = translator.abbreviations.concepts.get(&translator.terms.symbol(atom)?)?;
        Some((*concept, translator.terms.arguments(atom)[0]))
    }

    /// Whether `found` says that `element` is in `concept`, or if not `same`, that it is not.
    fn concept(&mut self, concept: ConceptId, element: Term, found: &Formula, same: bool) -> bool {
        let predicate = found.as_literal().and_then(|literal| literal.predicate(self.terms));
        if let (Some(predicate), &Formula::Atom(atom)) = (predicate, found)
            && let Some((parameters, body)) = self.novelty.definition(predicate)
        {
            let (&[parameter], &[argument]) = (parameters, self.terms.arguments(atom)) else { return false };
            let concept = if same { concept } else { !concept };
            if !self.given.abbreviations.contains(&(predicate, concept)) {
                let (images, bound) = (Map::from_iter([(X, parameter)]), Set::from_iter([parameter]));
                let mut inner = Comparison { given: self.given, images, bound, ..*self };
                let agrees = inner.spelt_out(concept, X, body, true);
                self.given.abbreviations.extend(agrees.then_some((predicate, concept)));
            }
            return self.given.abbreviations.contains(&(predicate, concept)) && self.terms(element, argument);
        }
        self.spelt_out(concept, element, found, same)
    }

    fn spelt_out(&mut self, concept: ConceptId, element: Term, found: &Formula, same: bool) -> bool {
        let Statements::KnowledgeBase(_, _, translator) = &mut self.given.statements else { return false };
        // The unfolding numbers its variables anew, from past that of its element.
        let Ok(expected) = translator.unfolding(concept, element) else { return false };
        let images = self.images.get(&element).map(|&image| (element, image)).into_iter().collect();
        let outer = std::mem::replace(&mut self.images, images);
        let agrees = self.formulas(&expected, found, same);
        self.images = outer;
        agrees
    }

    fn literals(&mut self, expected: Literal, found: Literal) -> bool {
        let expected = as_equation(self.given.bank(), expected);
        expected.is_positive() == found.is_positive()
            && self.terms(expected.left(), found.left())
            && self.terms(expected.right(), found.right())
    }

    fn same_sort(&self, expected: Term, found: Term) -> bool {
        let bank = self.given.bank();
        escaped(bank.signature.sort_name(bank.sort(expected))) == self.terms.signature.sort_name(self.terms.sort(found))
    }

    fn terms(&mut self, expected: Term, found: Term) -> bool {
        let bank = self.given.bank();
        let (Some(one), Some(other)) = (bank.symbol(expected), self.terms.symbol(found)) else {
            return self.images.get(&expected) == Some(&found);
        };
        let (these, those) = (bank.arguments(expected).to_vec(), self.terms.arguments(found));
        if self.given.meanings.get(&other) != Some(&one) {
            let fits = these.len() == those.len() && self.same_sort(expected, found) && self.may_mean(one, other);
            if !fits || self.given.meanings.insert(other, one).is_some() && self.is_uninterpreted(other) {
                return false;
            }
        }
        these.into_iter().zip(those).all(|(expected, &found)| self.terms(expected, found))
    }

    fn is_uninterpreted(&self, found: Symbol) -> bool {
        *self.terms.signature.meaning(found) == Meaning::Input
    }

    fn may_mean(&self, expected: Symbol, found: Symbol) -> bool {
        let (input, own) = (&self.given.bank().signature, &self.terms.signature);
        match (input.meaning(expected), own.meaning(found)) {
            _ if expected == Symbol::TRUE || found == Symbol::TRUE => expected == found,
            (Meaning::Input, Meaning::Input) => {
                !self.novelty.is_introduced(found) && own.name(found).starts_with(&escaped(input.name(expected)))
            }
            (Meaning::DistinctObject, Meaning::DistinctObject) => own.name(found) == escaped(input.name(expected)),
            (Meaning::Concrete(one), Meaning::Concrete(other)) => {
                test_text(one, input.arguments(expected)) == test_text(other, own.arguments(found))
            }
            (one, other) => one == other,
        }
    }
}
