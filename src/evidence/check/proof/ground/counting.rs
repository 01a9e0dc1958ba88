//! Checks a step that counts, without refuting a pigeonhole problem.
//!
//! The step is a clause about one element, and its parents define each predicate of it as "at least `n` things `y`
//! satisfy these literals", or as the negation of that. Denying the clause bounds the sizes of those sets. Sorting all
//! things by which of the sets they are in turns the bounds into integer constraints, which must have no solution.
//! Parents that are clauses, such as role inclusions, rule out some of the sorts. An infinite set does no harm: only
//! the sorts that are in no bounded set can be infinite, and any large number does as well for those.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::super::error::Result;
use super::domain;
use super::facts::{Fact, Operand};
use crate::concrete::{self, Domains, Linear, Predicate, Rational, Relation};
use crate::hash::{Map, Set};
use crate::logic::{Formula, Literal, Sort, Term, Terms};
use crate::run::Budget;

const X: Term = Term::variable(0, Sort::INDIVIDUAL);
const Y: Term = Term::variable(1, Sort::INDIVIDUAL);

/// All valuations of the atoms are tried.
const MOST_ATOMS: usize = 18;

/// That the number of `Y` that satisfy the literals is at least `number`, or is not.
struct Count {
    holds: bool,
    number: usize,
    literals: Vec<Literal>,
}

/// Whether `clause` follows by counting; if so, whether the checker's own arithmetic has confirmed that.
pub(crate) fn follows_by_counting(
    terms: &mut Terms,
    parents: &[&Formula],
    clause: &[Literal],
    (domains, budget): (&Domains, &Budget),
) -> Result<Option<bool>> {
    let subject =
        |literal: &Literal| terms.arguments(literal.left()).first().copied().filter(|_| !literal.is_equation());
    if clause.is_empty() || clause.len() > 64 || clause.iter().any(|it| subject(it) != subject(&clause[0])) {
        return Ok(None);
    }
    let denied = |&literal: &Literal| parents.iter().find_map(|parent| count(terms, parent, !literal));
    let Some(counts) = clause.iter().map(denied).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let Some(sorts) = sorts(terms, &counts, parents) else { return Ok(None) };
    let fact = |places: Vec<usize>, relation, number: usize| {
        let terms = (0..places.len()).map(|at| (at, Rational::ONE)).collect();
        let test = Cow::Owned(Predicate::Linear(Linear { terms, relation, constant: number.into() }));
        Fact { test, holds: true, operands: places.into_iter().map(Operand::Unknown).collect() }
    };
    let sizes = counts.iter().enumerate().map(|(at, count)| {
        let places = (0..sorts.len()).filter(|&place| sorts[place] >> at & 1 == 1).collect();
        fact(places, if count.holds { Relation::AtLeast } else { Relation::Less }, count.number)
    });
    let facts = (0..sorts.len()).map(|place| fact(vec![place], Relation::AtLeast, 0)).chain(sizes).collect();
    domain::contradiction(terms, vec![concrete::Sort::Int; sorts.len()], facts, domains, budget)
}

/// What `literal` says, if `definition` defines its predicate by counting.
fn count(terms: &mut Terms, definition: &Formula, literal: Literal) -> Option<Count> {
    let Formula::Iff(sides) = definition.matrix() else { return None };
    let [Formula::Atom(head), body] = &**sides else { return None };
    let &[centre] = terms.arguments(*head) else { return None };
    if terms.symbol(*head) != literal.predicate(terms)
        || !centre.is_variable()
        || terms.sort(centre) != Sort::INDIVIDUAL
    {
        return None;
    }
    let (mut holds, mut body) = (literal.is_positive(), body);
    while let Formula::Not(inner) = body {
        (holds, body) = (!holds, inner);
    }
    let Formula::Exists(variables, matrix) = body else { return None };
    let places: Map<Term, usize> = variables.iter().copied().zip(0..).collect();
    if places.contains_key(&centre) || variables.iter().any(|&it| terms.sort(it) != Sort::INDIVIDUAL) {
        return None;
    }
    let (mut parts, mut apart, mut open) = (vec![BTreeSet::new(); variables.len()], Set::default(), vec![&**matrix]);
    while let Some(formula) = open.pop() {
        if let Formula::And(conjuncts) = formula {
            open.extend(conjuncts);
            continue;
        }
        let literal = formula.as_literal()?;
        let mut others = BTreeSet::new();
        for side in literal.sides() {
            terms.for_each_subterm(side, &mut |part| {
                others.extend((part.is_variable() && part != centre).then_some(part))
            });
        }
        match Vec::from_iter(others)[..] {
            [own] => {
                let image = &mut |variable| if variable == centre { X } else { Y };
                let sides = literal.sides().map(|side| terms.substitute(side, image));
                parts[*places.get(&own)?].insert((sides, literal.is_positive()));
            }
            [one, other] if !literal.is_positive() && literal.same_atom(Literal::equation(false, one, other)) => {
                apart.insert([*places.get(&one)?, *places.get(&other)?]);
            }
            _ => return None,
        }
    }
    let number = variables.len();
    let is_count = number > 0 && 2 * apart.len() == number * (number - 1) && parts.iter().all(|part| *part == parts[0]);
    let literal = |&([left, right], positive): &([Term; 2], bool)| Literal::equation(positive, left, right);
    is_count.then(|| Count { holds, number, literals: parts[0].iter().map(literal).collect() })
}

/// The sets of `counts` that one thing can be in, each as a bit mask. Those within an empty set are left out.
fn sorts(terms: &mut Terms, counts: &[Count], parents: &[&Formula]) -> Option<Vec<u64>> {
    let atoms: BTreeSet<_> = counts.iter().flat_map(|count| &count.literals).map(|literal| literal.sides()).collect();
    let atoms = Some(Vec::from_iter(atoms)).filter(|atoms| atoms.len() <= MOST_ATOMS)?;
    // The atoms that a conjunction needs to be true, and to be false.
    let masks = |literals: &mut dyn Iterator<Item = Literal>| {
        let mut masks = [0u32; 2];
        for literal in literals {
            masks[usize::from(!literal.is_positive())] |= 1 << atoms.binary_search(&literal.sides()).ok()?;
        }
        Some(masks)
    };
    let mut impossible = Vec::new();
    for clause in parents.iter().filter_map(|parent| parent.as_clause()) {
        for (first, rest) in [(X, Y), (Y, X)] {
            let mut leader = None;
            let mut image = |variable| if *leader.get_or_insert(variable) == variable { first } else { rest };
            let mut is_abstract = true;
            let instance = |literal: &Literal| {
                literal.sides().into_iter().for_each(|side| {
                    terms.for_each_subterm(side, &mut |part| {
                        is_abstract &= !part.is_variable() || terms.sort(part) == Sort::INDIVIDUAL
                    })
                });
                !literal.with_sides(literal.sides().map(|side| terms.substitute(side, &mut image)))
            };
            let denial = masks(&mut clause.iter().map(instance));
            impossible.extend(denial.filter(|_| is_abstract));
        }
    }
    let sets: Vec<_> = counts.iter().map(|count| masks(&mut count.literals.iter().copied())).collect::<Option<_>>()?;
    let empty: u64 =
        (0..counts.len()).filter(|&at| !counts[at].holds && counts[at].number == 1).map(|at| 1 << at).sum();
    let satisfies = |valuation: u32, [ones, zeros]: [u32; 2]| valuation & ones == ones && valuation & zeros == 0;
    let valuations = (0..1u32 << atoms.len()).filter(|&it| !impossible.iter().any(|&masks| satisfies(it, masks)));
    let sort = |valuation| (0..sets.len()).filter(|&at| satisfies(valuation, sets[at])).map(|at| 1 << at).sum();
    Some(valuations.map(sort).filter(|&sort: &u64| sort & empty == 0).collect::<BTreeSet<_>>().into_iter().collect())
}
