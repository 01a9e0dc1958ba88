//! Loops, negative role assertions and disjoint roles, instantiated at the links of an individual.

use super::assertions::{Link, Who};
use super::ground::{Because, Ground, Lemma, View};
use crate::engines::contexts::sat::Inference;
use crate::engines::contexts::store::Type;
use crate::engines::contexts::terminology::Terminology;

/// Makes the type of `who` agree with its links to itself. A loop that could be counted becomes such a link.
pub(super) fn check_loops(terminology: &Terminology, ground: &mut Ground, who: Who, own: &Type, view: &View) {
    let loops = || view.links.iter().filter(|(link, _)| link.other == who);
    for &(link, because) in loops() {
        let looped = terminology.looped(link.role).map(|looped| looped.signed(link.positive));
        if let Some(looped) = looped.filter(|&looped| !own.satisfies(looped)) {
            let mut lemma = Lemma::of([because]);
            lemma.literals.push(ground.member(who, looped));
            ground.add(who, &lemma, Inference::Instantiation);
        }
    }
    for role in terminology.counted_loops(own.atoms()) {
        if let Some(looped) = terminology.looped(role)
            && !loops().any(|(link, _)| link.positive && link.role == role)
        {
            let mut lemma = Lemma::default();
            lemma.literals.push(ground.related(who, Link { other: who, role, positive: true }));
            ground.given_member(&mut lemma, who, looped.holds());
            ground.add(who, &lemma, Inference::Instantiation);
        }
    }
}

/// Checks each edge of `who` against the other links to the same individual.
pub(super) fn check_parallels(terminology: &Terminology, ground: &mut Ground, who: Who, view: &View) {
    if terminology.disjoint_roles.is_empty() && view.links.iter().all(|(link, _)| link.positive) {
        return;
    }
    let mut links = view.links.clone();
    links.sort_by_key(|(link, _)| link.other);
    for parallel in links.chunk_by(|one, other| one.0.other == other.0.other) {
        for &(held, because) in parallel.iter().filter(|(link, _)| link.positive) {
            for &(other, other_because) in parallel {
                if let Some(mut lemma) = clash(terminology, held, other) {
                    lemma.given(because);
                    lemma.given(other_because);
                    ground.add(who, &lemma, Inference::Instantiation);
                }
            }
        }
    }
}

/// What keeps the edge `held` from going with another link between the same individuals, besides the role hierarchy.
fn clash(terminology: &Terminology, held: Link, other: Link) -> Option<Lemma> {
    let roles = &terminology.roles;
    if !other.positive {
        return roles.is_subrole(held.role, other.role).then(Lemma::default);
    }
    let mut pairs =
        roles.supers(held.role).iter().flat_map(|&one| roles.supers(other.role).iter().map(move |&it| (one, it)));
    pairs.find_map(|pair| terminology.disjoint_roles.get(&pair)).map(|&rule| Lemma::of([Because::Rule(rule)]))
}
