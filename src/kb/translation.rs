//! The standard translation: concept names become unary predicates, roles binary ones and individuals constants.
//!
//! A concrete role relates an individual to a term of its sort, and a test is one atom with `Meaning::Concrete`.
//! Symbols are found by name, so the formulas share them with first-order input of the same problem.

use std::sync::Arc;

use super::{Axiom, Concept, ConceptId, DataRole, Dependency, Individual, KnowledgeBase, NamedKey};
use super::{Origin, Path, Role, Tuples};
use crate::concrete::{Predicate, Value};
use crate::hash::Map;
use crate::logic::{Annotated, Formula, FormulaRole, Literal, Meaning, Sort, Symbol, Symbols, Term, Terms, Theory};
use crate::run::Span;

/// The most subformulas in the translation of one axiom. Counting to `n` takes `n²`, and sharing is lost.
const LARGEST_FORMULA: usize = 5_000_000;

/// The translation of an axiom would be too large to build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the first-order translation of this statement is too large")]
pub(crate) struct TooLarge;

type Result<T = Formula> = std::result::Result<T, TooLarge>;

/// Adds the statements and the conjectures of `kb` to `theory`. A failure comes with the statement's place.
///
/// An anonymous individual becomes a constant, in a conjecture too: negate such conjectures first.
pub(crate) fn translate(kb: &KnowledgeBase, theory: &mut Theory) -> std::result::Result<(), (TooLarge, Span)> {
    let mut translator = Translator::new(kb, &mut theory.terms);
    let asserted = kb.statements.iter().map(|statement| match statement.origin {
        Origin::Input => (statement, FormulaRole::Axiom),
        Origin::NegatedConjecture => (statement, FormulaRole::NegatedConjecture),
    });
    for (statement, role) in asserted.chain(kb.conjectures.iter().map(|goal| (goal, FormulaRole::Conjecture))) {
        let formula = translator.axiom(&statement.axiom).map_err(|error| (error, statement.span))?;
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

impl<'a> Translator<'a> {
    pub fn new(kb: &'a KnowledgeBase, terms: &'a mut Terms) -> Self {
        Self::abbreviating(kb, terms, ())
    }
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
            depth: 0,
            tests,
            values,
            variables: 0,
            size: 0,
        }
    }

    /// The formula that says that `x` is in `concept`. Its other variables have higher numbers.
    pub fn membership(&mut self, concept: ConceptId, x: Term) -> Result {
        (self.variables, self.size) = (x.as_variable().map_or(0, |number| number + 1), 0);
        self.concept(concept, x)
    }

    /// The same, with the top of `concept` spelt out even if it has an abbreviation.
    pub fn unfolding(&mut self, concept: ConceptId, x: Term) -> Result {
        (self.variables, self.size) = (x.as_variable().map_or(0, |number| number + 1), 0);
        self.spelt_out(concept, x)
    }

    /// The closed formula that says what `axiom` says.
    pub fn axiom(&mut self, axiom: &Axiom) -> Result {
        (self.variables, self.size) = (0, 0);
        Ok(match *axiom {
            Axiom::Inclusion(..) | Axiom::Equivalence(_) | Axiom::Disjoint(_) => {
                let x = self.element()?;
                for_all([x], self.about_concepts(axiom, x)?)
            }
            Axiom::Member(a, concept) => {
                let a = self.individual(a);
                self.concept(concept, a)?
            }
            Axiom::Related(role, a, b) => self.related(role, a, b),
            Axiom::Unrelated(role, a, b) => not(self.related(role, a, b)),
            Axiom::HasValue(role, a, ref value) => self.has_value(role, a, value)?,
            Axiom::LacksValue(role, a, ref value) => not(self.has_value(role, a, value)?),
            Axiom::Same(a, b) => Formula::Equal(self.individual(a), self.individual(b)),
            Axiom::Distinct(ref names) => {
                let rows: Vec<_> = names.iter().map(|&name| vec![self.individual(name)]).collect();
                and(self.different(&rows)?)
            }
            Axiom::SubDataRole(one, other) | Axiom::DisjointDataRoles(one, other) => {
                let (x, v) = (self.element()?, self.value_of(one)?);
                let (one, other) = (self.data_edge(one, x, v), self.data_edge(other, x, v));
                for_all([x, v], implies(one, if matches!(axiom, Axiom::SubDataRole(..)) { other } else { not(other) }))
            }
            Axiom::FunctionalData(role) => {
                let (x, v, w) = (self.element()?, self.value_of(role)?, self.value_of(role)?);
                let both = and(vec![self.data_edge(role, x, v), self.data_edge(role, x, w)]);
                for_all([x, v, w], implies(both, Formula::Equal(v, w)))
            }
            Axiom::Key(ref paths, concept) => {
                let (x, y) = (self.element()?, self.element()?);
                for_all([x, y], implies(self.twins(concept, paths, x, y)?, Formula::Equal(x, y)))
            }
            Axiom::Dependency(ref dependency) => self.dependency(dependency)?,
            Axiom::HasKey(ref key) => self.named_key(key)?,
            Axiom::SubRole(sub, sup) => self.chain(&[sub], sup)?,
            Axiom::Chain(ref chain, sup) => self.chain(chain, sup)?,
            Axiom::Transitive(role) => self.chain(&[role, role], role)?,
            Axiom::Reflexive(role) => self.chain(&[], role)?,
            Axiom::Functional(role) => {
                let (x, y, z) = (self.element()?, self.element()?, self.element()?);
                for_all(
                    [x, y, z],
                    implies(and(vec![self.edge(role, x, y), self.edge(role, x, z)]), Formula::Equal(y, z)),
                )
            }
            Axiom::Irreflexive(role) => self.element().map(|x| for_all([x], not(self.edge(role, x, x))))?,
            Axiom::Asymmetric(role) => self.disjoint_roles(role, role.inverse())?,
            Axiom::DisjointRoles(one, other) => self.disjoint_roles(one, other)?,
            Axiom::Universal(role) => {
                let (x, y) = (self.element()?, self.element()?);
                for_all([x, y], self.edge(role, x, y))
            }
        })
    }

    fn about_concepts(&mut self, axiom: &Axiom, x: Term) -> Result {
        let mut parts = Vec::new();
        match *axiom {
            Axiom::Inclusion(ConceptId::TOP, sup) => parts.push(self.concept(sup, x)?),
            Axiom::Inclusion(sub, sup) => parts.push(implies(self.concept(sub, x)?, self.concept(sup, x)?)),
            Axiom::Equivalence(ref concepts) => {
                for pair in concepts.windows(2) {
                    parts.push(Formula::Iff(Box::new([self.concept(pair[0], x)?, self.concept(pair[1], x)?])));
                }
            }
            _ => {
                let concepts: Vec<_> = axiom.concepts().collect();
                for (position, &one) in concepts.iter().enumerate() {
                    for &other in &concepts[position + 1..] {
                        parts.push(not(and(self.concepts(&[one, other], x)?)));
                    }
                }
            }
        }
        Ok(and(parts))
    }

    fn chain(&mut self, chain: &[Role], sup: Role) -> Result {
        let stops = (0..=chain.len()).map(|_| self.element()).collect::<Result<Vec<_>>>()?;
        let links = chain.iter().zip(stops.windows(2)).map(|(&role, ends)| self.edge(role, ends[0], ends[1])).collect();
        let implied = self.edge(sup, stops[0], stops[chain.len()]);
        Ok(for_all(stops, if chain.is_empty() { implied } else { implies(and(links), implied) }))
    }

    fn disjoint_roles(&mut self, one: Role, other: Role) -> Result {
        let (x, y) = (self.element()?, self.element()?);
        Ok(for_all([x, y], not(and(vec![self.edge(one, x, y), self.edge(other, x, y)]))))
    }

    /// `x` and `y` are in `concept`, and agree on `paths`.
    fn twins(&mut self, concept: ConceptId, paths: &[Path], x: Term, y: Term) -> Result {
        let mut parts = vec![self.concept(concept, x)?, self.concept(concept, y)?];
        for path in paths {
            let v = self.value_of(path.last)?;
            parts.push(exists([v], and(vec![self.path(path, x, v)?, self.path(path, y, v)?])));
        }
        Ok(and(parts))
    }

    fn dependency(&mut self, Dependency { determinants, concept, dependent, strong }: &Dependency) -> Result {
        let (x, y, v) = (self.element()?, self.element()?, self.value_of(dependent.last)?);
        let premise = and(vec![self.twins(*concept, determinants, x, y)?, self.path(dependent, x, v)?]);
        let conclusion = if *strong {
            self.path(dependent, y, v)?
        } else {
            let w = self.value_of(dependent.last)?;
            for_all([w], implies(self.path(dependent, y, w)?, Formula::Equal(v, w)))
        };
        Ok(for_all([x, y, v], implies(premise, conclusion)))
    }

    fn named_key(&mut self, key: &NamedKey) -> Result {
        let (x, y) = (self.element()?, self.element()?);
        let paths: Vec<Path> = key.data_roles.iter().map(|&role| role.into()).collect();
        let mut parts = vec![self.is_named(x)?, self.is_named(y)?, self.twins(key.concept, &paths, x, y)?];
        for &role in &key.roles {
            let z = self.element()?;
            parts.push(exists([z], and(vec![self.is_named(z)?, self.edge(role, x, z), self.edge(role, y, z)])));
        }
        Ok(for_all([x, y], implies(and(parts), Formula::Equal(x, y))))
    }

    fn is_named(&mut self, x: Term) -> Result {
        let individuals = &self.kb.vocabulary.individuals;
        self.spend(individuals.len())?;
        let named = individuals.iter().filter(|&name| !individuals.is_auxiliary(name));
        Ok(Formula::Or(named.map(|name| Formula::Equal(x, self.individual(name))).collect()))
    }

    fn concepts(&mut self, parts: &[ConceptId], x: Term) -> Result<Vec<Formula>> {
        parts.iter().map(|&part| self.concept(part, x)).collect()
    }

    fn concept(&mut self, concept: ConceptId, x: Term) -> Result {
        self.spend(1)?;
        if let Some((positive, symbol)) =
            self.abbreviations.literal(self.terms, concept, &self.kb.concepts[concept], self.depth)
        {
            return Ok(Literal::atom(positive, self.terms.apply(symbol, &[x])).into());
        }
        self.depth += 1;
        let formula = self.spelt_out(concept, x);
        self.depth -= 1;
        formula
    }

    fn spelt_out(&mut self, concept: ConceptId, x: Term) -> Result {
        let kb = self.kb;
        match kb.concepts[concept] {
            Concept::Top => Ok(Formula::And(Vec::new())),
            Concept::Bottom => Ok(Formula::Or(Vec::new())),
            Concept::Name(name) => Ok(self.atom(kb.vocabulary.concepts.text(name), &[x])),
            Concept::Nominal(a) => Ok(Formula::Equal(x, self.individual(a))),
            Concept::And(ref parts) => self.concepts(parts, x).map(Formula::And),
            Concept::Or(ref parts) => self.concepts(parts, x).map(Formula::Or),
            Concept::Exists(role, filler) => self.at_least(1, role, filler, x),
            Concept::ForAll(role, filler) => {
                let y = self.element()?;
                Ok(for_all([y], implies(self.edge(role, x, y), self.concept(filler, y)?)))
            }
            Concept::AtLeast(number, role, filler) => self.at_least(number, role, filler, x),
            Concept::HasSelf(role) => Ok(self.edge(role, x, x)),
            Concept::ExistsData(ref tuples) => self.at_least_tuples(1, tuples, x),
            Concept::AtLeastData(number, ref tuples) => self.at_least_tuples(number, tuples, x),
            Concept::NotName(_)
            | Concept::NotNominal(_)
            | Concept::AtMost(..)
            | Concept::NoSelf(_)
            | Concept::ForAllData(_)
            | Concept::AtMostData(..) => self.spelt_out(!concept, x).map(not),
        }
    }

    fn at_least(&mut self, number: u32, role: Role, filler: ConceptId, x: Term) -> Result {
        let (mut rows, mut parts) = (Vec::new(), Vec::new());
        for _ in 0..number {
            let y = self.element()?;
            parts.extend([self.edge(role, x, y), self.concept(filler, y)?]);
            rows.push(vec![y]);
        }
        parts.extend(self.different(&rows)?);
        Ok(exists(rows.concat(), and(parts)))
    }

    fn at_least_tuples(&mut self, number: u32, tuples: &Tuples, x: Term) -> Result {
        let (mut rows, mut parts) = (Vec::new(), Vec::new());
        for _ in 0..number {
            let row = tuples.paths.iter().map(|path| self.value_of(path.last)).collect::<Result<Vec<_>>>()?;
            for (path, &v) in tuples.paths.iter().zip(&row) {
                parts.push(self.path(path, x, v)?);
            }
            parts.push(self.test(&tuples.test, &row));
            rows.push(row);
        }
        parts.extend(self.different(&rows)?);
        Ok(exists(rows.concat(), and(parts)))
    }

    /// Any two rows differ somewhere.
    fn different(&mut self, rows: &[Vec<Term>]) -> Result<Vec<Formula>> {
        self.spend(rows.len().saturating_mul(rows.len() * rows.first().map_or(0, Vec::len)) / 2)?;
        let differ = |one: &[Term], other: &[Term]| {
            not(and(one.iter().zip(other).map(|(&left, &right)| Formula::Equal(left, right)).collect()))
        };
        Ok((0..rows.len()).flat_map(|at| rows[at + 1..].iter().map(move |other| differ(&rows[at], other))).collect())
    }

    /// `v` is a value along `path` from `x`.
    fn path(&mut self, path: &Path, x: Term, v: Term) -> Result {
        let (mut stops, mut links, mut here) = (Vec::new(), Vec::new(), x);
        for &feature in &path.features {
            let next = self.element()?;
            links.push(self.edge(feature, here, next));
            stops.push(next);
            here = next;
        }
        links.push(self.data_edge(path.last, here, v));
        Ok(if stops.is_empty() { and(links) } else { exists(stops, and(links)) })
    }

    fn test(&mut self, test: &Arc<Predicate>, row: &[Term]) -> Formula {
        if **test == Predicate::TRUE {
            return Formula::And(Vec::new());
        }
        let sorts: Vec<Sort> = row.iter().map(|&v| self.terms.sort(v)).collect();
        let symbol = *self.tests.entry((Arc::clone(test), sorts)).or_insert_with_key(|(test, sorts)| {
            self.terms.signature.fresh("test", sorts, Sort::BOOL, Meaning::Concrete(Arc::clone(test)))
        });
        Formula::Atom(self.terms.apply(symbol, row))
    }

    fn has_value(&mut self, role: DataRole, a: Individual, value: &Value) -> Result {
        let sort = self.sort_of(role)?;
        let symbol = *self.values.entry((value.clone(), sort)).or_insert_with(|| match value {
            Value::Number(number) => {
                self.terms.signature.declare(&number.to_string(), &[], sort, Meaning::Value(value.clone()))
            }
            _ => self.terms.signature.fresh("value", &[], sort, Meaning::Value(value.clone())),
        });
        let (a, value) = (self.individual(a), self.terms.apply(symbol, &[]));
        Ok(self.data_edge(role, a, value))
    }

    fn related(&mut self, role: Role, a: Individual, b: Individual) -> Formula {
        let (a, b) = (self.individual(a), self.individual(b));
        self.edge(role, a, b)
    }

    pub fn edge(&mut self, role: Role, x: Term, y: Term) -> Formula {
        self.atom(self.kb.vocabulary.roles.text(role.name()), &if role.is_inverse() { [y, x] } else { [x, y] })
    }

    fn data_edge(&mut self, role: DataRole, x: Term, v: Term) -> Formula {
        self.atom(self.kb.vocabulary.data_roles.text(role), &[x, v])
    }

    fn atom(&mut self, name: &str, arguments: &[Term]) -> Formula {
        Formula::Atom(self.application(name, arguments, Sort::BOOL))
    }

    pub fn individual(&mut self, name: Individual) -> Term {
        self.application(self.kb.vocabulary.individuals.text(name), &[], Sort::INDIVIDUAL)
    }

    fn application(&mut self, name: &str, arguments: &[Term], result: Sort) -> Term {
        let sorts: smallvec::SmallVec<[Sort; 2]> = arguments.iter().map(|&term| self.terms.sort(term)).collect();
        let symbol = self.symbols.intern(&mut self.terms.signature, name, (&sorts, result), Meaning::Input);
        self.terms.apply(symbol, arguments)
    }

    fn sort_of(&mut self, role: DataRole) -> Result<Sort> {
        self.terms.signature.sort_of_values(self.kb.vocabulary.sort(role)).ok_or(TooLarge)
    }

    fn element(&mut self) -> Result<Term> {
        self.variable(Sort::INDIVIDUAL)
    }

    fn value_of(&mut self, role: DataRole) -> Result<Term> {
        self.sort_of(role).and_then(|sort| self.variable(sort))
    }

    fn variable(&mut self, sort: Sort) -> Result<Term> {
        self.variables += 1;
        (self.variables < Term::VARIABLE_LIMIT).then(|| Term::variable(self.variables - 1, sort)).ok_or(TooLarge)
    }

    fn spend(&mut self, size: usize) -> Result<()> {
        self.size = self.size.saturating_add(size);
        if self.size > LARGEST_FORMULA { Err(TooLarge) } else { Ok(()) }
    }
}
