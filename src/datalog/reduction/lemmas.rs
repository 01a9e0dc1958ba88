//! The Horn part of the reduction, as rules for the lower bound.
//!
//! They draw the conclusions that rest on unnamed elements. Each closure of the saturation is sound by itself, so any
//! part of the terminology will do, and so will a saturation that is cut short.

use super::{closures, depth, obstacle, terminology};
use crate::clausify::dl::{Glossary, Sense};
use crate::concrete::Domains;
use crate::datalog::program::{Atom, Body, Constant, Predicate, Scope, Term};
use crate::datalog::translation::{Symbol, Translation};
use crate::engines::superposition::saturate_terminology;
use crate::hash::Map;
use crate::kb::{Axiom, KnowledgeBase, Role};
use crate::logic::{self, Literal};
use crate::run::{Budget, Statistics, Stop};

/// The work that saturation gets: some milliseconds, and about as long as it took to read the assertions.
const WORK: u64 = 1_000_000;
const WORK_PER_ASSERTION: u64 = 50;
/// With less than this for each axiom, it would hardly get beyond taking them in.
const LEAST_WORK_PER_AXIOM: u64 = 2000;

pub(in crate::datalog) fn add_lemmas(
    translation: &mut Translation,
    kb: &KnowledgeBase,
    domains: &Domains,
    budget: &Budget,
    statistics: &mut Statistics,
) -> Result<(), Stop> {
    let is_general =
        |axiom: &Axiom| axiom.individuals().next().is_none() && !matches!(axiom, Axiom::Rule(_) | Axiom::HasKey(_));
    let general = kb.statements.iter().filter(|it| is_general(&it.axiom) && obstacle(kb, &it.axiom).is_none());
    let statements: Vec<_> = general.cloned().collect();
    let work = WORK + WORK_PER_ASSERTION * (kb.statements.len() - statements.len()) as u64;
    if work < LEAST_WORK_PER_AXIOM * statements.len() as u64 {
        return Ok(());
    }
    let Ok((mut glossary, clauses)) = closures(&terminology(kb, statements), budget) else { return budget.check() };
    if clauses.iter().all(|clause| depth(&glossary.terms, &clause.literals) == 0) {
        return Ok(());
    }
    let saturated = saturate_terminology(&glossary.terms, &clauses, work, domains, budget, statistics)?;
    glossary.terms = saturated.terms;
    let mut lemmas = Lemmas { translation, glossary: &glossary, defined: Map::default() };
    saturated.closures.iter().for_each(|closure| _ = lemmas.add(closure));
    Ok(())
}

struct Lemmas<'a> {
    translation: &'a mut Translation,
    glossary: &'a Glossary,
    /// The predicates that the normal form and the saturation have brought in.
    defined: Map<logic::Symbol, Predicate>,
}

impl Lemmas<'_> {
    /// `None` if the closure makes no rule.
    fn add(&mut self, closure: &[Literal]) -> Option<()> {
        let (glossary, terms) = (self.glossary, &self.glossary.terms);
        let senses = || closure.iter().filter_map(|literal| literal.predicate(terms)).map(|it| glossary.sense(it));
        // With a role and only the user's names, it is an axiom, which the bounds have.
        let is_stated = senses().any(|sense| matches!(sense, Sense::Role(_) | Sense::DataRole(_)))
            && closure.iter().filter_map(|it| it.predicate(terms)).all(|it| !terms.signature.is_definition(it));
        if is_stated || depth(terms, closure) > 0 || closure.iter().filter(|it| it.is_positive()).count() > 1 {
            return None;
        }
        let (mut head, mut body) = (Predicate::CLASH.of([Constant::unnamed(0)]), Body::default());
        for &literal in closure {
            match literal.is_positive() {
                true => head = self.atom(literal)?,
                false => body.atoms.push(self.atom(literal)?),
            }
        }
        self.translation.rule(Scope::Lower, head, body);
        Some(())
    }

    /// `None` for an equation or a concrete test.
    fn atom(&mut self, literal: Literal) -> Option<Atom> {
        let terms = &self.glossary.terms;
        let symbol = literal.predicate(terms).filter(|&symbol| !terms.signature.is_concrete(symbol))?;
        let variables = terms.arguments(literal.left()).iter().map(|term| term.as_variable().map(Term::Variable));
        let variables = variables.collect::<Option<Vec<_>>>()?;
        let predicate = match self.glossary.sense(symbol) {
            Sense::Name(name) => self.translation.predicate(Symbol::Class(name)),
            Sense::Role(name) if literal.is_positive() => {
                return Some(self.translation.new_edge(Role::named(name), variables[0], variables[1]));
            }
            Sense::Role(name) => self.translation.predicate(Symbol::Role(name)),
            Sense::DataRole(role) => self.translation.predicate(Symbol::DataRole(role)),
            _ => *self.defined.entry(symbol).or_insert_with(|| self.translation.database.predicate(variables.len())),
        };
        Some(predicate.of(variables))
    }
}
