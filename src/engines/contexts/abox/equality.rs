//! Ground superposition.
//!
//! ```text
//! a = b    L[b]
//! -------------  a is the least individual that an equation ties to b
//!     L[a]
//! ```
//!
//! So everything about a class of equal individuals reaches its least member, which alone needs a type.

use super::assertions::{Link, Who};
use super::ground::{Because, Ground, GroundAtom, Lemma, View};
use crate::engines::contexts::sat::{Inference, Lit, Premise};
use crate::hash::{Map, Set};

#[derive(Default)]
pub(super) struct Equality {
    /// The equation and the other premise of each inference so far.
    done: Set<(Lit, Because, Lit)>,
}

/// The individual that `who` is rewritten to at present, and the equation.
pub(super) fn rewriting(ground: &Ground, who: Who) -> Option<(Who, Lit)> {
    ground.equals(who).filter(|&(other, _)| other < who).min()
}

impl Equality {
    /// Says of `to` all that holds of `who`.
    pub fn superpose(&mut self, ground: &mut Ground, who: Who, view: &View, (to, equation): (Who, Lit)) {
        let mut copies = Vec::new();
        copies.extend(view.literals.iter().map(|&(literal, because)| (ground.member(to, literal), because)));
        for &(link, because) in &view.links {
            let other = if link.other == who { to } else { link.other };
            copies.push((ground.related(to, Link { other, ..link }), because));
        }
        for &((role, value), because) in &view.values {
            copies.push((ground.atom(GroundAtom::Value(to, role, value), false).holds(), because));
        }
        let equals: Vec<_> = ground.equals(who).filter(|&(other, _)| other != to).collect();
        copies.extend(equals.into_iter().map(|(other, same)| (ground.same(to, other), Because::Literal(same))));

        for (copy, because) in copies {
            if self.done.insert((equation, because, copy)) {
                let mut lemma = Lemma::of([Because::Literal(equation), because]);
                lemma.literals.push(copy);
                ground.add(who, &lemma, Inference::Instantiation);
            }
        }
    }
}

/// Denies the equations that tie together two individuals of the class of `who` that are asserted to differ.
///
/// `visited` has the individuals whose classes have been looked at since the equations last changed.
pub(super) fn keep_apart(ground: &mut Ground, who: Who, visited: &mut Set<Who>) {
    let is_alone = ground.equals(who).next().is_none();
    if is_alone && ground.assertions.facts[who as usize].lists.len() < 2 || !visited.insert(who) {
        return;
    }
    // Each member comes with the position of the member that it was reached from, and the equation.
    let (mut class, mut holders, mut next) = (vec![(who, None)], Map::default(), 0);
    while let Some(&(member, _)) = class.get(next) {
        for &list in &ground.assertions.facts[member as usize].lists {
            let Some(rival) = holders.insert(list, next) else { continue };
            let mut lemma = Lemma::default();
            for mut position in [rival, next] {
                while let Some((from, equation)) = class[position].1 {
                    lemma.given(Because::Literal(equation));
                    position = from;
                }
            }
            lemma.premises.push(Premise::Apart(list, class[rival].0, member));
            return ground.add(who, &lemma, Inference::Instantiation);
        }
        let unseen = ground.equals(member).filter(|&(other, _)| visited.insert(other));
        class.extend(unseen.map(|(other, equation)| (other, Some((next, equation)))));
        next += 1;
    }
}
