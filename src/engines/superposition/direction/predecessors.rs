//! Nominal generation: the predecessors that a nominal counts get names (Kazakov and Motik 2008).
//!
//! ```text
//! G(z) | C(z,y0) | ... | C(z,yn) | y0 = y1 | ...      C(z,y) is ~R(y,z), perhaps with a concept on y
//! ----------------------------------------------      o is a nominal, and the wi are new constants
//!      G(o) | C(o,y) | y = w1 | ... | y = wn
//! ```
//!
//! Resolving the premise with `n + 1` copies of an edge `P(x) | R(x, o)` would give a closure with as many variables,
//! which has none of the types. The conclusion says the same about `o` with one variable, so those resolvents are not
//! needed. It is drawn only when elements without a name can have such an edge, which takes a nominal, an inverse role
//! and a number restriction in one place.

use super::X;
use super::meetings::Place;
use super::roles::Roles;
use crate::engines::superposition::closures::{Birth, ClosureId, Draft, Status};
use crate::engines::superposition::inference::Premises;
use crate::engines::superposition::settings::NOMINAL_DEPTH;
use crate::engines::superposition::state::State;
use crate::hash::{Map, Set};
use crate::logic::{Literal, Meaning, Sort, Term};
use crate::run::{Statistics, Strategy};

const RULE: &str = "nominal-generation";

pub(super) struct Predecessors {
    deepest: u64,
    /// Of the generated nominals. Those of the input have depth zero.
    depths: Map<Place, u64>,
    /// For the literals `C(o,y)`: the steps that choose the first, second, ... neighbour that makes them false.
    choices: Map<Vec<Literal>, Vec<ClosureId>>,
    done: Set<(ClosureId, Place)>,
}

impl Predecessors {
    pub fn new(strategy: &Strategy) -> Self {
        let deepest = strategy.number(&NOMINAL_DEPTH);
        Self { deepest, depths: Map::default(), choices: Map::default(), done: Set::default() }
    }

    /// Serves the crowded nominals of the least depth. Deeper ones often turn out to be equal to those.
    pub fn name(&mut self, roles: &mut Roles, is_saturated: bool, premises: &mut Premises<'_>) {
        roles.crowded.retain(|it| premises.state.is_alive(it.0) && !self.done.contains(it));
        if is_saturated {
            roles.forget_uncrowded(premises.state);
        }
        let depth_of = |place: Place| self.depths.get(&place).copied().unwrap_or(0);
        let Some(depth) = roles.crowded.iter().map(|it| depth_of(it.1)).min() else { return };
        if depth > 0 && !is_saturated {
            return;
        }
        if depth >= self.deepest {
            roles.crowded.clear();
            return premises.state.lose_completeness("generated nominals led to further ones, up to `nominal-depth`");
        }
        let due: Vec<_> = roles.crowded.extract_if(.., |it| depth_of(it.1) == depth).collect();
        for (closure, place) in due {
            match roles.counted_by(closure) {
                _ if !self.done.insert((closure, place)) => {}
                Some(centre) => self.generate((closure, centre), place, depth + 1, premises),
                None => premises.state.lose_completeness("a bound on the predecessors of a nominal lost its symmetry"),
            }
        }
    }

    fn generate(
        &mut self,
        (closure, centre): (ClosureId, Term),
        place: Place,
        depth: u64,
        premises: &mut Premises<'_>,
    ) {
        let state = &mut *premises.state;
        let (nominal, literals) = (state.terms.apply(place.0, &[]), state.literals(closure).to_vec());
        let neighbours: Vec<_> = (0..state.store[closure].variables)
            .map(|number| Term::variable(number, Sort::INDIVIDUAL))
            .filter(|&variable| variable != centre)
            .collect();
        let (mut guard, mut counted) = (Vec::new(), Vec::new());
        for literal in literals {
            let terms = &mut state.terms;
            let has = |variable: &Term| literal.sides().iter().any(|&side| terms.contains(side, *variable));
            let part = match (has(&neighbours[0]), neighbours[1..].iter().any(has)) {
                (false, false) => &mut guard,
                (true, false) => &mut counted,
                _ => continue,
            };
            let image = &mut |variable| if variable == centre { nominal } else { X };
            part.push(literal.unmarked().with_sides(literal.sides().map(|side| terms.substitute(side, image))));
        }
        let choices = self.choices.entry(counted.clone()).or_default();
        while choices.len() + 1 < neighbours.len() {
            let name = state.terms.signature.fresh("n", &[], Sort::INDIVIDUAL, Meaning::Skolem);
            self.depths.insert(Place(name), depth);
            let is_name = Literal::equation(true, X, state.terms.apply(name, &[]));
            let known = choices.last().map_or(&counted[..], |&last| state.literals(last));
            choices.push(choose(&[known, &[is_name]].concat(), state));
        }
        let choices = &choices[..neighbours.len() - 1];
        let names = choices.last().map_or(&[][..], |&last| state.literals(last));
        guard.iter().chain(names).for_each(|&literal| premises.conclusions.push(literal));
        premises.conclusions.finish(RULE, Birth::Derived, [closure].into_iter().chain(choices.iter().copied()));
    }

    pub fn report(&self, statistics: &mut Statistics) {
        if !self.depths.is_empty() {
            statistics.count("generated-nominals", self.depths.len() as u64);
        }
    }
}

/// Stores a choice for proofs to refer to.
fn choose(literals: &[Literal], state: &mut State) -> ClosureId {
    let choice = state.add(Draft { rule: RULE, birth: Birth::Choice, literals, parents: &[] });
    state.store[choice].status = Status::Dropped;
    choice
}
