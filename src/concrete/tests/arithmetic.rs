use super::*;
use crate::concrete::Relation::{self, *};
use crate::concrete::{Linear, Rational};

fn linear(coefficients: &[i64], relation: Relation, constant: i64) -> Predicate {
    let terms = coefficients.iter().enumerate().filter(|term| *term.1 != 0).map(|(at, &factor)| (at, factor.into()));
    Predicate::Linear(Linear { terms: terms.collect(), relation, constant: constant.into() })
}

fn random_atom(rng: &mut Rng, size: i64) -> Predicate {
    if rng.u8(..5) == 0 {
        return Predicate::Equal(rng.usize(..3), rng.usize(..3));
    }
    let coefficients = [(); 3].map(|()| if rng.u8(..3) == 0 { 0 } else { rng.i64(-size..=size) });
    linear(&coefficients, rng.choice([Less, AtMost, Equal, Unequal, AtLeast, Greater]).unwrap(), rng.i64(-size..=size))
}

fn grid(reach: i64, denominator: u8) -> Vec<Value> {
    (-reach..=reach).map(|numerator| Value::Number(Rational::from(numerator) / Rational::from(denominator))).collect()
}

#[test]
fn integers_agree_with_brute_force() {
    for_seeds(50, |seed| {
        Session::new(&[Sort::Int, Sort::Int, Sort::Int])
            .wander(&mut Rng::with_seed(seed), &grid(3, 1), &|rng| random_atom(rng, 7))
    });
}

#[test]
fn rationals_and_integers_agree_with_brute_force() {
    for_seeds(50, |seed| {
        let mut rng = Rng::with_seed(seed);
        let sorts = [(); 3].map(|()| if rng.u8(..3) == 0 { Sort::Int } else { Sort::Rat });
        Session::new(&sorts).wander(&mut rng, &grid(4, 2), &|rng| random_atom(rng, 2));
    });
}

#[test]
fn unbounded_integer_problems_end() {
    let odd_and_even = vec![linear(&[1, -2, 0], Equal, 0), linear(&[1, 0, -2], Equal, 1)];
    // An endless prism whose cross-section holds no integer point.
    let prism = vec![
        linear(&[11, 13, -24], AtLeast, 27),
        linear(&[11, 13, -24], AtMost, 45),
        linear(&[7, -9, 2], AtLeast, -10),
        linear(&[7, -9, 2], AtMost, 4),
    ];
    for problem in [vec![linear(&[2, -2], Equal, 1)], odd_and_even, prism] {
        for (sort, solvable) in [(Sort::Int, false), (Sort::Rat, true)] {
            let mut session = Session::new(&vec![sort; 3]);
            problem.iter().for_each(|predicate| session.assert(predicate.clone()));
            assert_eq!(session.check().is_none(), solvable, "{problem:?}");
        }
    }
}

#[test]
fn numbers_do_not_overflow() {
    let mut session = Session::new(&[Sort::Int, Sort::Int]);
    session.assert(linear(&[1], Greater, i64::MAX));
    session.assert(linear(&[i64::MIN, 3], Equal, 1));
    assert_eq!(session.check(), None);
    session.assert(linear(&[0, 1], AtMost, i64::MAX));
    assert_eq!(session.check(), Some(vec![0, 1, 2]));
}

#[test]
fn a_conflict_cites_the_weakest_bounds() {
    let mut session = Session::new(&[Sort::Int, Sort::Int]);
    [3, 2, 1].into_iter().for_each(|gap| session.assert(linear(&[-1, 1], AtLeast, gap)));
    session.assert(linear(&[1], AtLeast, 0));
    session.assert(linear(&[0, 1], AtMost, 1));
    assert_eq!(session.check(), Some(vec![1, 3, 4]));
}

#[test]
fn pigeons_are_counted() {
    let holes = Predicate::And(vec![linear(&[1], AtLeast, 1), linear(&[1], AtMost, 300), linear(&[1], Unequal, 7)]);
    assert_size(&Sort::Int, &holes, 299);
    assert!(has_values(&Sort::Rat, &Predicate::And(vec![linear(&[1], Greater, 0), linear(&[1], Less, 1)]), 300));

    let mut session = Session::new(&vec![Sort::Int; 25]);
    for pigeon in 0..25 {
        session.assert(Predicate::Or((0..24).map(|hole| Predicate::Is(pigeon, Value::Number(hole.into()))).collect()));
        (0..pigeon).for_each(|other| session.assert(Predicate::Equal(pigeon, other).negated()));
    }
    assert!(session.check().is_some());
}

#[test]
fn lists_of_colours_agree_with_brute_force() {
    for_seeds(30, |seed| {
        let (mut rng, colours, mut session) = (Rng::with_seed(seed), grid(1, 1), Session::new(&vec![Sort::Int; 6]));
        for vertex in 0..6 {
            let list = colours.iter().filter(|_| rng.u8(..8) > 0).map(|colour| Predicate::Is(vertex, colour.clone()));
            session.assert(Predicate::Or(list.collect()));
            (0..vertex)
                .filter(|_| rng.u8(..5) < 3)
                .for_each(|other| session.assert(Predicate::Equal(vertex, other).negated()));
        }
        assert!(session.check().is_none_or(|conflict| !session.is_solvable_in(&colours, &conflict)));
    });
}

#[test]
fn variables_can_be_popped() {
    let (mut solver, budget) = (Solver::new(&Domains::default()), Budget::unlimited());
    let x = Argument::Variable(solver.variable(&Sort::Int));
    solver.assert(&linear(&[1], AtMost, 5), true, &[x], 0);
    for (least, outcome) in
        [(7, Outcome::Conflict(vec![0, 1])), (2, Outcome::Satisfiable), (6, Outcome::Conflict(vec![0, 1]))]
    {
        solver.push();
        let y = Argument::Variable(solver.variable(&Sort::Rat));
        let above = Predicate::And(vec![linear(&[1, -1], Greater, 0), linear(&[0, 1], AtLeast, least)]);
        solver.assert(&above, true, &[x, y], 1);
        assert_eq!(solver.check(&budget), Ok(outcome));
        solver.pop_to(0);
    }
    assert_eq!(solver.check(&budget), Ok(Outcome::Satisfiable));
}
