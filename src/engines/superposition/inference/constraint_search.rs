//! The model-guided search for minimal constraints.
//!
//! A closure `C | d` makes `d` true in the candidate model only where `C` is false. So a SAT solver proposes truth
//! values for one element, and the domain is asked about the literals that they force. A conflict gives a conclusion
//! that rules the proposal out; a solution rules out every proposal that forces only literals that hold in it. When
//! no proposal is left, every element of the candidate model has a solution.

use batsat::Lit;

use crate::concrete::Outcome;
use crate::engines::superposition::closures::ClosureId;
use crate::engines::superposition::constraints::predicate_of;
use crate::engines::superposition::sat::Sat;
use crate::engines::superposition::state::State;
use crate::hash::Map;
use crate::logic::{Literal, Terms};
use crate::run::Stop;

/// A side premise `rest | concrete`, instantiated for the element at hand.
pub(super) struct Premise {
    pub closure: ClosureId,
    pub concrete: Literal,
    pub rest: Vec<Literal>,
}

/// Premises whose concrete literals are connected.
pub(super) struct Group<'a> {
    premises: &'a [Premise],
    sat: Sat,
    variables: Map<Literal, Lit>,
    /// For each premise, the literals of its `rest`.
    rests: Vec<Vec<Lit>>,
    /// For each premise, a literal that makes its `rest` false.
    forcing: Vec<Lit>,
}

impl<'a> Group<'a> {
    /// `None` if all the concrete literals have one solution, as they often do. `types` are closures that hold too.
    pub fn new(premises: &'a [Premise], types: &[Vec<Literal>], state: &mut State) -> Result<Option<Self>, Stop> {
        let all: Vec<_> = premises.iter().map(|premise| premise.concrete).collect();
        if state.constraints.solve(&state.terms, &all)? == Outcome::Satisfiable {
            return Ok(None);
        }
        let sat = Sat::new(&state.budget);
        let mut group = Self { premises, sat, variables: Map::default(), rests: Vec::new(), forcing: Vec::new() };
        // These come first, so that the solver decides them first and forces as much as it can.
        group.forcing = premises.iter().map(|_| group.sat.variable(Some(true))).collect();
        for (index, premise) in premises.iter().enumerate() {
            let rest: Vec<_> = premise.rest.iter().map(|&literal| group.encode(&state.terms, literal)).collect();
            let concrete = group.encode(&state.terms, premise.concrete);
            group.sat.add(rest.iter().copied().chain([concrete]));
            rest.iter().for_each(|&literal| group.sat.add([!group.forcing[index], !literal]));
            group.rests.push(rest);
        }
        for closure in types {
            let clause: Vec<_> = closure.iter().map(|&literal| group.encode(&state.terms, literal)).collect();
            group.sat.add(clause);
        }
        Ok(Some(group))
    }

    /// A literal about some other individual may count as true in both signs, if it has a mark that the candidate
    /// model rewrites. Only ground literals can be such, and each of those gets a variable to itself.
    fn encode(&mut self, terms: &Terms, literal: Literal) -> Lit {
        let is_concrete = predicate_of(terms, literal).is_some();
        let is_own = is_concrete || !literal.is_ground(terms);
        let positive = literal.is_positive() || !is_own;
        let key = if is_own { Literal::atom(true, literal.left()) } else { literal };
        let variable = *self.variables.entry(key).or_insert_with(|| self.sat.variable(is_concrete.then_some(false)));
        if positive { variable } else { !variable }
    }

    /// The premises of a minimal constraint whose conclusion does not follow from the earlier ones.
    pub fn next_constraint(&mut self, state: &mut State) -> Result<Option<Vec<&'a Premise>>, Stop> {
        while self.sat.solve(&[])? {
            let is_forced = |&index: &usize| !self.rests[index].iter().any(|&literal| self.sat.holds(literal));
            let mut forced: Vec<usize> = (0..self.premises.len()).filter(is_forced).collect();
            // Of several premises with one literal, the shortest gives the best conclusion.
            forced.sort_by_key(|&index| (self.premises[index].concrete.left(), self.rests[index].len()));
            forced.dedup_by_key(|index| self.premises[*index].concrete.left());
            let literals: Vec<_> = forced.iter().map(|&index| self.premises[index].concrete).collect();
            state.work += 100 * self.premises.len() as u64;
            match state.constraints.solve(&state.terms, &literals)? {
                Outcome::Satisfiable => self.exclude_solved(&forced, state),
                Outcome::Conflict(conflict) => {
                    let minimal = state.constraints.minimise(&conflict)?;
                    let constraint = || minimal.iter().map(|&place| forced[place as usize]);
                    self.sat.add(constraint().flat_map(|index| &self.rests[index]).copied());
                    return Ok(Some(constraint().map(|index| &self.premises[index]).collect()));
                }
                Outcome::Unknown(reason) => {
                    state.lose_completeness(reason);
                    break;
                }
            }
        }
        Ok(None)
    }

    /// Asks for a proposal that forces some literal that the solution just found does not satisfy.
    fn exclude_solved(&mut self, forced: &[usize], state: &State) {
        let (solution, premises) = (state.constraints.solution(), self.premises);
        let is_solved = |premise: &Premise| {
            forced.binary_search_by_key(&premise.concrete.left(), |&index| premises[index].concrete.left()).is_ok()
                || state.constraints.evaluate(&state.terms, premise.concrete, &solution) == Some(true)
        };
        self.sat.add(premises.iter().zip(&self.forcing).filter(|(premise, _)| !is_solved(premise)).map(|(_, &it)| it));
    }
}
