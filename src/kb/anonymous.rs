//! Conjectures about anonymous individuals.
//!
//! In a conjecture an anonymous individual is an existential variable, so the assertions that share such individuals
//! form one query. OWL 2 DL makes each query a tree, and a tree rolls up into one concept.

use super::{Axiom, ConceptId, Individual, KnowledgeBase, Role, Statement, Tuples};
use crate::concrete::Predicate;
use crate::hash::{Map, Set};

const NOT_A_TREE: &str = "a conjecture whose anonymous individuals do not form a tree of assertions";
const TOO_DEEP: &str = "a conjecture whose anonymous individuals pass the limit of 10000 in a row";

/// A row of anonymous individuals becomes a nest of concepts, and everything recurses over those.
const LONGEST_ROW: usize = 10_000;

/// A conjecture of a query, and the axioms that deny the whole query.
type Denial<'a> = (&'a Statement, Vec<Axiom>);

/// Splits `conjectures` into those without anonymous individuals and the denials of the queries that the rest form.
pub(super) fn separate<'a>(
    kb: &mut KnowledgeBase,
    conjectures: &'a [Statement],
) -> Result<(Vec<&'a Statement>, Vec<Denial<'a>>), &'static str> {
    if conjectures.iter().any(|conjecture| kb.anonymous_nominals(&conjecture.axiom).next().is_some()) {
        return Err(NOT_A_TREE);
    }
    let mut query = Query { kb, about: Map::default(), used: Set::default(), seen: Set::default(), case: Vec::new() };
    let (mut ground, mut open) = (Vec::new(), Vec::new());
    for conjecture in conjectures {
        let variables: Vec<_> = conjecture.axiom.individuals().filter(|&name| query.is_variable(name)).collect();
        variables.iter().for_each(|&variable| query.about.entry(variable).or_default().push(&conjecture.axiom));
        match variables.first() {
            Some(&variable) => open.push((conjecture, variable)),
            None => ground.push(conjecture),
        }
    }
    // Rolling up needs no inverse roles if it starts at a named individual, or else at a variable that no edge leads to.
    open.sort_by_cached_key(|&(conjecture, variable)| {
        (query.anchor(&conjecture.axiom).is_none(), query.is_target(variable))
    });
    let mut denials = Vec::new();
    for (conjecture, variable) in open {
        if !query.seen.contains(&variable) {
            denials.push((conjecture, query.deny(&conjecture.axiom, variable)?));
        }
    }
    Ok((ground, denials))
}

struct Query<'a> {
    kb: &'a mut KnowledgeBase,
    about: Map<Individual, Vec<&'a Axiom>>,
    used: Set<&'a Axiom>,
    seen: Set<Individual>,
    case: Vec<Axiom>,
}

impl<'a> Query<'a> {
    fn is_variable(&self, individual: Individual) -> bool {
        self.kb.vocabulary.individuals.is_auxiliary(individual)
    }

    fn is_target(&self, variable: Individual) -> bool {
        self.about[&variable].iter().any(|axiom| matches!(axiom, Axiom::Related(_, _, to) if *to == variable))
    }

    /// The named individual and the role, if `axiom` leads from one to a variable.
    fn anchor(&self, axiom: &Axiom) -> Option<(Individual, Role)> {
        match *axiom {
            Axiom::Related(role, from, _) if !self.is_variable(from) => Some((from, role)),
            _ => None,
        }
    }

    /// Denies the query of which `axiom`, about `variable`, is a part.
    fn deny(&mut self, axiom: &'a Axiom, variable: Individual) -> Result<Vec<Axiom>, &'static str> {
        let denial = if let Some((named, role)) = self.anchor(axiom) {
            self.used.insert(axiom);
            let filler = self.roll_up(variable, 0)?;
            Axiom::Member(named, self.kb.concepts.for_all(role, !filler))
        } else {
            Axiom::Inclusion(self.roll_up(variable, 0)?, ConceptId::BOTTOM)
        };
        self.case.push(denial);
        Ok(std::mem::take(&mut self.case))
    }

    /// The concept that says of `individual` what the assertions not yet used do. For a named individual that is a fresh
    /// concept name, which the case asserts of it.
    fn roll_up(&mut self, individual: Individual, depth: usize) -> Result<ConceptId, &'static str> {
        if !self.is_variable(individual) {
            let marker = self.kb.concepts.name(self.kb.vocabulary.concepts.fresh("Marker"));
            self.case.push(Axiom::Member(individual, marker));
            return Ok(marker);
        }
        if !self.seen.insert(individual) {
            return Err(NOT_A_TREE);
        }
        if depth == LONGEST_ROW {
            return Err(TOO_DEEP);
        }
        let mut parts = Vec::new();
        for axiom in self.about.remove(&individual).unwrap_or_default() {
            if !self.used.insert(axiom) {
                continue;
            }
            parts.push(match *axiom {
                Axiom::Member(_, concept) => concept,
                Axiom::Related(role, from, to) => {
                    let (role, other) = if from == individual { (role, to) } else { (role.inverse(), from) };
                    let filler = self.roll_up(other, depth + 1)?;
                    self.kb.concepts.exists(role, filler)
                }
                Axiom::HasValue(role, _, ref value) => {
                    self.kb.concepts.exists_data(Tuples::new([role.into()], Predicate::Is(0, (**value).clone())))
                }
                _ => return Err(NOT_A_TREE),
            });
        }
        Ok(self.kb.concepts.and(parts))
    }
}
