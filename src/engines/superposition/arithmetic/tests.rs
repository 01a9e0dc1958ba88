//! The MGPUs against brute force. The rules are tested end to end, in `tests/suite/arithmetic.rs`.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::partitions::Partitions;
use crate::logic::testing::check;
use crate::logic::{Placed, Sort, Term, Terms, Unifier};

/// `f` applied so many times to the variable with this number, or to `a` if it is [`A`].
type Tower = (u16, u32);

const VARIABLES: u32 = 3;
const A: u32 = VARIABLES;

/// For each term, the first that is equal to it.
fn shape<T: PartialEq>(terms: &[T]) -> Vec<usize> {
    terms.iter().map(|term| terms.iter().position(|other| other == term).unwrap()).collect()
}

fn is_connected(shape: &[usize], owners: &[usize]) -> bool {
    let mut reached = vec![0];
    for _ in owners {
        let linked = |&at: &usize| (0..shape.len()).any(|to| shape[to] == shape[at] && reached.contains(&owners[to]));
        reached = (0..shape.len()).filter(linked).map(|at| owners[at]).collect();
    }
    owners.iter().all(|owner| reached.contains(owner))
}

fn is_instance(ground: &[Tower], general: &[Tower]) -> bool {
    let mut images = BTreeMap::from([(A, (0, A))]);
    ground.iter().zip(general).all(|(&(height, base), &(lower, variable))| {
        height >= lower && *images.entry(variable).or_insert((height - lower, base)) == (height - lower, base)
    })
}

/// The instances of the terms under each MGPU, by their shapes.
fn mgpus(literals: &[Vec<Tower>]) -> BTreeMap<Vec<usize>, Vec<Tower>> {
    let (mut terms, mut unifier, mut found) = (Terms::default(), Unifier::default(), BTreeMap::new());
    let mut place = |&(height, base): &Tower| -> Placed {
        let text = "f(".repeat(height.into()) + if base == A { "a" } else { "X0" } + &")".repeat(height.into());
        (terms.read_term(&text), base)
    };
    let placed: Vec<Vec<_>> = literals.iter().map(|literal| literal.iter().map(&mut place).collect()).collect();
    unifier.reserve(VARIABLES + 1);
    let mut partitions = Partitions::new(&placed, u64::MAX);
    while partitions.advance(&terms, &mut unifier) {
        unifier.begin_instance();
        let instances: Vec<_> = placed.iter().flatten().map(|&term| unifier.instance(&mut terms, term)).collect();
        let base = |term| (0..VARIABLES).find(|&it| terms.contains(term, Term::variable(it, Sort::INDIVIDUAL)));
        let towers = instances.iter().map(|&term| (terms.depth(term), base(term).unwrap_or(A))).collect();
        assert_eq!(found.insert(shape(&instances), towers), None, "two MGPUs have one shape");
    }
    assert_eq!(unifier.checkpoint(), 0);
    found
}

fn agrees_with_brute_force(seed: u64) {
    let mut rng = Rng::with_seed(seed);
    let variables: &[&[u32]] = if rng.bool() { &[&[0], &[1], &[2]] } else { &[&[0, 1], &[2]] };
    let mut literal = |own: &&[u32]| {
        (0..rng.u8(1..=3)).map(|_| (rng.u16(..2), *rng.choice(&[own, own, &[A][..]].concat()).unwrap())).collect()
    };
    let literals: Vec<Vec<Tower>> = variables.iter().map(&mut literal).collect();
    let owners: Vec<_> = literals.iter().enumerate().flat_map(|(owner, terms)| vec![owner; terms.len()]).collect();
    let (mgpus, terms, mut met) = (mgpus(&literals), literals.concat(), BTreeMap::new());
    // Three variables never need more than three constants besides `a`, or more than three `f`.
    for code in 0..16u32.pow(VARIABLES) {
        let image = |variable: u32| {
            if variable == A { (0, A) } else { (code >> (4 * variable) & 3, code >> (4 * variable + 2) & 3) }
        };
        let ground: Vec<_> =
            terms.iter().map(|&(height, base)| (height + image(base).0 as u16, image(base).1)).collect();
        let shape = shape(&ground);
        if *met.entry(shape.clone()).or_insert_with(|| is_connected(&shape, &owners)) {
            assert!(
                mgpus.get(&shape).is_some_and(|general| is_instance(&ground, general)),
                "{ground:?} of {literals:?}"
            );
        }
    }
    assert_eq!(mgpus.len(), met.values().filter(|&&is_connected| is_connected).count(), "{literals:?}");
}

#[test]
fn each_partitioning_unifier_is_an_instance_of_the_one_mgpu_with_its_shape() {
    check(40, agrees_with_brute_force as fn(u64));
}

#[test]
fn two_binary_literals_are_connected_in_eleven_ways() {
    let mut unifier = Unifier::default();
    let literal = |offset| [0, 1].map(|number| (Term::variable(number, Sort::INT), offset)).to_vec();
    unifier.reserve(4);
    let mut count = |fuel| {
        let mut partitions = Partitions::new(&[literal(0), literal(2)], fuel);
        let count = std::iter::from_fn(|| partitions.advance(&Terms::default(), &mut unifier).then_some(())).count();
        (count, partitions.fuel > 0, unifier.checkpoint())
    };
    // Of the fifteen partitions of four terms, four keep the literals apart.
    assert_eq!(count(1000), (11, true, 0));
    assert_eq!(count(5), (2, false, 0));
}
