//! Reads the domains and the tables of a first-order model.

use super::{StructureError, rejected};
use crate::concrete::Domains;
use crate::evidence::certificate::{STRUCTURE_HEADERS, escaped, table_names, unescaped};
use crate::hash::{Map, TextMap};
use crate::logic::{Formula, Meaning, Sort, Symbol, Symbols, Term, Terms};
use crate::run::Budget;
use crate::syntax::{Document, Input, Options};

/// A distinct object or a promoted constant of the model's text.
pub(super) type Element = Term;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Entry {
    Element(Element),
    Truth(bool),
}

/// By the problem's sorts and symbols.
#[derive(Default)]
pub(super) struct Tables {
    pub domains: Map<Sort, Vec<Element>>,
    pub entries: Map<(Symbol, Vec<Element>), Entry>,
}

impl Tables {
    pub fn read(problem: &Terms, text: &str, budget: &Budget) -> Result<Self, StructureError> {
        let Some(version) = STRUCTURE_HEADERS.iter().position(|&header| text.lines().next() == Some(header)) else {
            return Err(rejected(format!("a first-order model starts with `{}`, or 2", STRUCTURE_HEADERS[0])));
        };
        let (mut model, options) = (
            Input::of_an_interpretation(),
            Options { domains: &Domains::default(), ignore_missing_imports: false, catalogs: &[] },
        );
        let outcome = model.read_axioms(Document::Text { name: "model", text }, options, budget);
        budget.check()?;
        outcome.map_err(|error| rejected(error.to_string()))?;
        let theory = model.theory().map_err(|error| rejected(error.to_string()))?;
        let (terms, signature, mut tables) = (&theory.terms, &problem.signature, Self::default());
        let is_domain = |formula: &Formula| matches!(conjuncts(formula).first(), Some(Formula::ForAll(..)));
        let (domains, rest) =
            theory.formulas.split_at(theory.formulas.iter().take_while(|it| is_domain(&it.formula)).count());
        for domain in domains {
            let malformed = || rejected(format!("{:?} is not the domain of a sort of the problem", domain.name));
            tables.add_domain(&domain.formula, terms, problem).ok_or_else(malformed)?;
        }
        tables.add_objects(terms, problem)?;
        let (symbols, names) = (
            Symbols::of(signature),
            table_names(signature).into_iter().map(|it| (it.1, it.0)).collect::<TextMap<_, _>>(),
        );
        let find = |name: &str, arity, is_predicate| match version {
            0 => symbols.find(signature, name, arity, is_predicate),
            _ => names.get(name).copied(),
        };
        match rest
            .iter()
            .find(|table| !conjuncts(&table.formula).iter().all(|row| tables.add(row, terms, problem, &find).is_some()))
        {
            Some(table) => Err(rejected(format!("{:?} is not a table of a symbol of the problem", table.name))),
            None => Ok(tables),
        }
    }

    fn add_domain(&mut self, formula: &Formula, terms: &Terms, problem: &Terms) -> Option<()> {
        let (sort, elements) = match conjuncts(formula) {
            [cases] => {
                let objects = enumerated(cases)?;
                objects.iter().all(|&it| is_object(terms, it)).then_some((Sort::INDIVIDUAL, objects))?
            }
            [onto, cases, one_to_one, apart @ ..] => {
                let (promote, constants) = (bijection(onto, one_to_one, terms)?, enumerated(cases)?);
                let pairs = (0..constants.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
                let distinct = Formula::And(
                    pairs.map(|(first, second)| !Formula::Equal(constants[first], constants[second])).collect(),
                );
                (constants.len() == 1 && apart.is_empty() || *apart == [distinct]).then_some(())?;
                // An element that no row mentions still counts, and the constant itself serves as its name.
                let is_promoted = |&term: &Term| terms.symbol(term) == Some(promote) && terms.is_ground(term);
                let promoted: Map<_, _> =
                    terms.applications_from(0).filter(is_promoted).map(|it| (terms.arguments(it)[0], it)).collect();
                let name = unescaped(terms.signature.sort_name(terms.signature.result(promote)))?;
                let sort = problem.signature.find_sort(&name).filter(|_| !name.starts_with('$'))?;
                (sort, constants.iter().map(|it| *promoted.get(it).unwrap_or(it)).collect())
            }
            _ => return None,
        };
        self.domains.insert(sort, elements).is_none().then_some(())
    }

    /// Each distinct object of the problem denotes itself.
    fn add_objects(&mut self, terms: &Terms, problem: &Terms) -> Result<(), StructureError> {
        let individuals = self.domains.get(&Sort::INDIVIDUAL).ok_or_else(|| rejected("the model has no domain"))?;
        let by_name: TextMap<_, _> =
            individuals.iter().filter_map(|&it| Some((terms.signature.name(terms.symbol(it)?), it))).collect();
        for object in
            problem.signature.symbols().filter(|&it| *problem.signature.meaning(it) == Meaning::DistinctObject)
        {
            let name = escaped(problem.signature.name(object));
            let element = by_name
                .get(&*name)
                .ok_or_else(|| rejected(format!("the domain lacks the distinct object {name:?}")))?;
            self.entries.insert((object, Vec::new()), Entry::Element(*element));
        }
        Ok(())
    }

    fn add(
        &mut self,
        row: &Formula,
        terms: &Terms,
        problem: &Terms,
        find: &impl Fn(&str, usize, bool) -> Option<Symbol>,
    ) -> Option<()> {
        let literal = row.as_literal()?;
        let (name, arguments) = (terms.signature.name(terms.symbol(literal.left())?), terms.arguments(literal.left()));
        let symbol = find(&unescaped(name)?, arguments.len(), !literal.is_equation())?;
        let entry = match (problem.signature.result(symbol), literal.is_equation()) {
            (Sort::BOOL, false) => Entry::Truth(literal.is_positive()),
            (sort, true) if literal.is_positive() && self.domains.get(&sort)?.contains(&literal.right()) => {
                Entry::Element(literal.right())
            }
            _ => return None,
        };
        (*self.entries.entry((symbol, arguments.to_vec())).or_insert(entry) == entry).then_some(())
    }
}

fn conjuncts(formula: &Formula) -> &[Formula] {
    if let Formula::And(parts) = formula { parts } else { std::slice::from_ref(formula) }
}

fn is_object(terms: &Terms, term: Term) -> bool {
    terms.symbol(term).is_some_and(|symbol| *terms.signature.meaning(symbol) == Meaning::DistinctObject)
}

/// The terms of `! [X] : (X = a | X = b | ...)`, if there are any.
fn enumerated(formula: &Formula) -> Option<Vec<Term>> {
    let Formula::ForAll(variables, _) = formula else { return None };
    let case = |it: &crate::logic::Literal| {
        (it.is_positive() && *variables == [it.left()] && !it.right().is_variable()).then_some(it.right())
    };
    formula.as_clause().filter(|cases| !cases.is_empty())?.iter().map(case).collect()
}

/// The function `f` of `! [X] : ? [D] : X = f(D)` and `! [D, E] : (f(D) = f(E) => D = E)`.
fn bijection(onto: &Formula, one_to_one: &Formula, terms: &Terms) -> Option<Symbol> {
    let (Formula::Exists(sources, image), Formula::Implies(sides)) = (onto.matrix(), one_to_one.matrix()) else {
        return None;
    };
    let (&Formula::Equal(target, image), &[Formula::Equal(left, right), Formula::Equal(one, other)]) =
        (&**image, &**sides)
    else {
        return None;
    };
    let promote = terms.symbol(image)?;
    let promotes = |term, of: &[Term]| {
        terms.symbol(term) == Some(promote) && of.len() == 1 && of[0].is_variable() && terms.arguments(term) == of
    };
    (target.is_variable()
        && one != other
        && promotes(image, sources)
        && promotes(left, &[one])
        && promotes(right, &[other]))
    .then_some(promote)
}
