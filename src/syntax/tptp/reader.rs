//! Reads a TPTP problem in two passes: declarations, which may stand anywhere, and then formulas.

use super::ast::{Annotated, Language, Word};
use super::concept::{AnyRole, Lowering};
use super::encoding::Encoder;
use super::formula;
use super::include::{Includes, Pass};
use super::types::{Scheme, Type};
use crate::hash::{Map, Set};
use crate::kb::{Axiom, KnowledgeBase, Origin, Statement};
use crate::logic::FormulaRole;
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::input::Input;
use crate::syntax::options::{Options, Purpose};

pub(in crate::syntax) fn read(
    input: &mut Input,
    file: u32,
    purpose: Purpose,
    options: Options<'_>,
    budget: &Budget,
) -> Result<()> {
    let Input { sources, kb, theory, declarations, is_interpretation, .. } = input;
    kb.statements.reserve(expected_statements(&sources[file].text));
    let (mut includes, mut features) = (Includes::new(sources, file, budget), Map::default());
    let mut dl = Lowering { kb, domains: options.domains, features: &mut features };
    let mut encoder = Encoder::new(theory, declarations);
    includes.walk(file, Pass::Declarations, &mut |unit| match unit.language {
        Language::Dl => dl.declare(&unit.body),
        _ => encoder.declare(unit),
    })?;
    encoder.encode_declared()?;
    let mut shared = false;
    includes.walk(file, Pass::Formulas, &mut |unit| {
        let role = if *is_interpretation && unit.role.raw == "interpretation" {
            FormulaRole::Axiom
        } else {
            role(&unit.role)?
        };
        let role = if purpose == Purpose::Conjectures { FormulaRole::Conjecture } else { role };
        if unit.language == Language::Dl {
            return add_statement(&mut dl, unit, role);
        }
        if !std::mem::replace(&mut shared, true) {
            share_data_roles(dl.kb, &mut encoder, unit.span)?;
        }
        formula::add(&mut encoder, unit, role)
    })?;
    check_features(kb, features)
}

/// A guess that is right for a generated file, which is where a growing list would cost much memory.
fn expected_statements(text: &str) -> usize {
    memchr::memmem::find_iter(text.as_bytes(), "\ndl(").count() + 1
}

fn role(word: &Word<'_>) -> Result<FormulaRole> {
    match word.raw {
        "axiom" | "definition" | "lemma" | "theorem" | "corollary" | "plain" => Ok(FormulaRole::Axiom),
        "hypothesis" | "assumption" => Ok(FormulaRole::Hypothesis),
        "conjecture" | "question" => Ok(FormulaRole::Conjecture),
        "negated_conjecture" => Ok(FormulaRole::NegatedConjecture),
        "interpretation" | "logic" | "unknown" | "fi_domain" | "fi_functors" | "fi_predicates" => {
            Err(Fault::inappropriate(word.span, format_args!("the role `{}`", word.raw)))
        }
        other => {
            let message = format!("`{other}` is not a role; the usual ones are `axiom`, `conjecture` and `type`");
            Err(Fault::syntax(word.span, message))
        }
    }
}

fn add_statement(dl: &mut Lowering<'_>, unit: &Annotated<'_>, role: FormulaRole) -> Result<()> {
    let axiom = dl.axiom(&unit.body)?;
    let statements = if role == FormulaRole::Conjecture { &mut dl.kb.conjectures } else { &mut dl.kb.statements };
    statements.push(Statement { name: unit.name.text().into(), axiom, span: unit.span, origin: Origin::Input });
    Ok(())
}

/// Gives first-order formulas the concrete roles as typed predicates.
fn share_data_roles(kb: &KnowledgeBase, encoder: &mut Encoder<'_>, span: Span) -> Result<()> {
    for role in kb.vocabulary.data_roles.iter() {
        let name = kb.vocabulary.data_roles.text(role);
        let clash = || Fault::typing(span, format!("`{name}` is a concrete role, and has another type in `tff`"));
        let sort = encoder.theory.terms.signature.sort_of_values(kb.vocabulary.sort(role)).ok_or_else(clash)?;
        let scheme = Scheme::plain(name, vec![Type::INDIVIDUAL, Type::BuiltIn(sort)], Type::BOOL);
        encoder.known.add(scheme).ok_or_else(clash)?;
    }
    Ok(())
}

fn check_features(kb: &KnowledgeBase, needed: Map<AnyRole, Span>) -> Result<()> {
    if needed.is_empty() {
        return Ok(());
    }
    let functional = |axiom: &Axiom| match *axiom {
        Axiom::Functional(role) => Some(AnyRole::Abstract(role)),
        Axiom::FunctionalData(role) => Some(AnyRole::Concrete(role)),
        _ => None,
    };
    let features: Set<AnyRole> = kb.axioms().filter_map(functional).collect();
    let missing = needed.into_iter().filter(|(role, _)| !features.contains(role));
    let Some((role, span)) = missing.min_by_key(|(_, span)| (span.file, span.start)) else { return Ok(()) };
    let name = match role {
        AnyRole::Abstract(role) => kb.vocabulary.roles.text(role.name()),
        AnyRole::Concrete(role) => kb.vocabulary.data_roles.text(role),
    };
    Err(Fault::typing(span, format!("paths, keys and dependencies take features only: add `$functional({name})`")))
}
