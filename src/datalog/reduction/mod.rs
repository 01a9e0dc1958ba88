//! The reduction of SHIQ(D) to disjunctive datalog (Hustadt, Motik and Sattler, 2007).
//!
//! Superposition saturates the closures of the terminology. After that, no closure with a term of depth two can take
//! part in an inference with a ground one, so those go. In the others each `f(x)` becomes a variable, for the constant
//! that stands for the `f`-successor of an individual. What is left has no functions, and the same ground consequences.

mod asp;
mod assertions;
mod lemmas;
mod preparation;

pub(super) use lemmas::add_lemmas;

use super::{Bounds, Halt};
use crate::clausify::dl::{self, Glossary};
use crate::concrete::Domains;
use crate::engines::superposition::{Saturated, saturate_terminology};
use crate::kb::{Axiom, Concept, KnowledgeBase, Statement};
use crate::logic::{Clause, Literal, Terms};
use crate::run::{Budget, Statistics, Verdict};
use preparation::Prepared;

/// A disjunctive datalog program.
pub(crate) struct Reduction {
    /// In ASP-Core-2.
    pub program: String,
    /// The construct, if any, for which the program may lack some consequences. All that it has do follow.
    pub gap: Option<&'static str>,
}

/// Why there is no program.
#[derive(Debug)]
pub(crate) enum Failure {
    Verdict(Verdict),
    Halt(Halt),
}

pub(crate) fn reduce(
    kb: &KnowledgeBase,
    domains: &Domains,
    budget: &Budget,
    statistics: &mut Statistics,
) -> Result<Reduction, Failure> {
    let stopped = |stop| Failure::Halt(Halt::Stopped(stop));
    let prepared = Prepared::new(kb).map_err(|construct| Failure::Verdict(Verdict::Inappropriate(construct.into())))?;
    let (mut glossary, mut clauses) = closures(&prepared.terminology, budget).map_err(Failure::Verdict)?;
    let successors = preparation::Successors::of(&prepared, &glossary, &clauses);
    let foreseen = successors.foresee_decompositions(&mut glossary.terms, &mut clauses);
    let Saturated { terms, mut closures, is_complete } =
        saturate_terminology(&glossary.terms, &clauses, u64::MAX, domains, budget, statistics).map_err(stopped)?;
    if !is_complete {
        return Err(Failure::Verdict(Verdict::GaveUp("the terminology could not be saturated".into())));
    }
    glossary.terms = terms;
    closures.extend(foreseen);
    closures.retain(|closure| depth(&glossary.terms, closure) <= u16::from(successors.matter));

    let mut bounds = Bounds::new(kb, domains, 1);
    bounds.read_new_statements(kb, budget).map_err(stopped)?;
    let mut program = asp::Program::new(&prepared, &glossary);
    closures.iter().for_each(|closure| program.closure(closure));
    let program = program.finish(kb, bounds, domains, budget).map_err(Failure::Halt)?;
    Ok(Reduction { program, gap: successors.gap })
}

/// The statements, with the names of `kb` but without its individuals, of which there may be millions.
fn terminology(kb: &KnowledgeBase, statements: Vec<Statement>) -> KnowledgeBase {
    let vocabulary = kb.vocabulary.without_individuals();
    KnowledgeBase { vocabulary, concepts: kb.concepts.clone(), statements, conjectures: Vec::new() }
}

/// The first construct of an axiom that lies beyond the reduction.
fn obstacle(kb: &KnowledgeBase, axiom: &Axiom) -> Option<&'static str> {
    let in_concept = |concept: &Concept| match concept {
        Concept::Nominal(_) | Concept::NotNominal(_) => Some("a nominal"),
        Concept::AtLeastData(_, it) | Concept::AtMostData(_, it) if it.paths.len() > 1 => Some("a count of tuples"),
        _ => concept.tuples()?.paths.iter().any(|path| !path.features.is_empty()).then_some("a path of features"),
    };
    match axiom {
        Axiom::Key(..) => Some("a key"),
        Axiom::Dependency(_) => Some("a functional dependency"),
        Axiom::Universal(_) => Some("the universal role"),
        _ => kb.concepts.within(axiom.concepts()).find_map(in_concept),
    }
}

fn closures(terminology: &KnowledgeBase, budget: &Budget) -> Result<(Glossary, Vec<Clause>), Verdict> {
    let mut form = dl::normalise(terminology, false, budget)?;
    let closures = dl::closures(terminology, &mut form, true, budget)?;
    Ok((form.glossary, closures.clauses))
}

/// The arguments of an atom, or the sides of an equation.
fn arguments(terms: &Terms, literal: Literal) -> Vec<crate::logic::Term> {
    if literal.is_equation() { literal.sides().into() } else { terms.arguments(literal.left()).into() }
}

/// How deep functions nest in a closure.
fn depth(terms: &Terms, closure: &[Literal]) -> u16 {
    closure.iter().flat_map(|&literal| arguments(terms, literal)).map(|term| terms.depth(term)).max().unwrap_or(0)
}
