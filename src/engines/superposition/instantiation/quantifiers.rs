//! Decides linear arithmetic with any quantifiers, over the integers, the rationals, the reals, or integers and one of
//! the others. Uninterpreted symbols may occur wherever no variable is under them.
//!
//! Quantifiers are eliminated from the inside out (Monniaux 2008). For `? [X] : F`, each model of `F` is
//! [projected](super::projection) to a conjunction without `X`, until their disjunction leaves no model out.

use super::congruence::{Universe, collect};
use super::model::{Assignment, Model, Value};
use super::projection::project;
use super::search::has_only_numbers;
use super::solver::{Round, Solver};
use crate::engines::superposition::algebra::{Algebra, Calculator, operation};
use crate::logic::arithmetic::is_numeric;
use crate::logic::{Arithmetic, Formula, FormulaRole, Meaning, Term, Terms, Theory};
use crate::run::{Budget, Setting, Stop};

pub(in crate::engines::superposition) const QUANTIFIER_ELIMINATION: Setting = Setting::extra(
    "quantifier-elimination",
    "Decide first-order problems whose variables occur only in linear arithmetic",
);

fn subterms(terms: &Terms, formula: &Formula) -> Universe {
    let mut universe = Universe::default();
    formula.for_each_term(&mut |term| collect(terms, term, &mut universe));
    universe
}

/// Whether `theory` has variables, and they lie only under arithmetic.
pub(in crate::engines::superposition) fn is_linear(theory: &Theory) -> bool {
    let (terms, signature) = (&theory.terms, &theory.terms.signature);
    let fits = |term: Term| {
        terms.is_ground(term)
            || operation(terms, term).is_some_and(|it| it != Arithmetic::IsRat)
            || term.is_variable() && is_numeric(terms.sort(term))
    };
    let all = || theory.formulas.iter().flat_map(|it| subterms(terms, &it.formula));
    signature
        .symbols()
        .any(|it| signature.is_concrete(it) || signature.arguments(it).iter().any(|&sort| is_numeric(sort)))
        && signature.symbols().all(|it| *signature.meaning(it) != Meaning::DistinctObject)
        && has_only_numbers(terms)
        && all().all(fits)
        && all().any(Term::is_variable)
}

/// Whether the axioms and the negated conjectures of a [linear](is_linear) theory have a model. `None` if a product of
/// unknowns, or a rational variable among real numbers, is in the way.
pub(in crate::engines::superposition) fn decide_linear(theory: &Theory, budget: &Budget) -> Result<Option<bool>, Stop> {
    let (mut terms, mut algebra) = (theory.terms.clone(), Algebra::new(&theory.terms));
    let search = &mut Calculator { terms: &mut terms, algebra: &mut algebra, budget, work: &mut 0, calls: &mut 0 };
    let formulas = |wanted| {
        theory
            .formulas
            .iter()
            .filter(move |it| (it.role == FormulaRole::Conjecture) == wanted)
            .map(|it| it.formula.clone())
    };
    let denial = formulas(true).next().map(|_| !Formula::And(formulas(true).collect()));
    let mut whole = Formula::And(formulas(false).chain(denial).collect());
    let outcome = eliminate(&mut whole, search).and_then(|()| {
        let mut solver = Solver::new(budget);
        solver.assert(&whole, search);
        Ok(next_model(&whole, &mut solver, search)?.is_some())
    });
    match outcome {
        Ok(has_model) => Ok(Some(has_model)),
        Err(Failure::Unsupported) => Ok(None),
        Err(Failure::Stopped(stop)) => Err(stop),
    }
}

enum Failure {
    Unsupported,
    Stopped(Stop),
}

fn eliminate(formula: &mut Formula, search: &mut Calculator<'_>) -> Result<(), Failure> {
    formula.parts_mut().iter_mut().try_for_each(|part| eliminate(part, search))?;
    match formula {
        Formula::Exists(variables, body) => *formula = exists(variables, body, search)?,
        Formula::ForAll(variables, body) => *formula = !exists(variables, &!(**body).clone(), search)?,
        _ => {}
    }
    Ok(())
}

/// A model with values for the variables, and literals that are true in it and imply `formula`.
type Witness = (Model, Assignment, Vec<crate::logic::Literal>);

fn next_model(formula: &Formula, solver: &mut Solver, search: &mut Calculator<'_>) -> Result<Option<Witness>, Failure> {
    let model = match solver.solve(search).map_err(Failure::Stopped)? {
        Round::Refuted => return Ok(None),
        Round::Model(model) => model,
        Round::Learnt | Round::Stuck => return Err(Failure::Unsupported),
    };
    let variables = subterms(search.terms, formula).into_iter().filter(|term| term.is_variable());
    let values: Assignment =
        variables.map(|it| (it, model.solution.get(&it).cloned().unwrap_or(Value::ZERO))).collect();
    let (terms, mut reasons) = (&*search.terms, Vec::new());
    // This fails where the solver has given a product a value that its factors do not have.
    let holds = model.literals.iter().all(|&it| model.holds(terms, it, &values) == Some(true))
        && model.explain(terms, formula, &values, &mut reasons) == Some(true);
    if holds { Ok(Some((model, values, reasons))) } else { Err(Failure::Unsupported) }
}

fn exists(variables: &[Term], body: &Formula, search: &mut Calculator<'_>) -> Result<Formula, Failure> {
    for term in subterms(search.terms, body) {
        let normal = search.algebra.normal_form(search.terms, term);
        if !search.terms.is_ground(normal) && search.is_nonlinear(normal) {
            return Err(Failure::Unsupported);
        }
    }
    let (mut solver, mut cases) = (Solver::new(search.budget), Vec::new());
    solver.assert(body, search);
    while let Some((model, values, mut literals)) = next_model(body, &mut solver, search)? {
        let comparisons = literals.iter().filter_map(|&literal| search.algebra.comparison(search.terms, literal));
        let facts = comparisons.map(|it| (it.sum.clone(), it.relation)).collect();
        // Eliminating the inner quantifiers may have taken a variable with it.
        let left: Vec<_> = variables.iter().copied().filter(|variable| values.contains_key(variable)).collect();
        let images = project(&left, facts, &model, values, search).ok_or(Failure::Unsupported)?;
        let Calculator { terms, algebra, .. } = search;
        literals.retain_mut(|literal| {
            *literal = literal.with_sides(
                literal.sides().map(|side| terms.substitute(side, &mut |it| *images.get(&it).unwrap_or(&it))),
            );
            let Some(comparison) = algebra.comparison(terms, *literal) else { return true };
            *literal = algebra.literal(terms, &comparison);
            comparison.truth() != Some(true)
        });
        solver.add(&literals.iter().map(|&literal| !literal).collect::<Vec<_>>(), None, search);
        cases.push(Formula::And(literals.into_iter().map(Formula::from).collect()));
    }
    Ok(Formula::Or(cases))
}
