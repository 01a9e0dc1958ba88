//! The whole input as first-order formulas.
//!
//! An input may have both formulas and `dl` or OWL statements. [`Input::theory`] is the only way to its formulas from
//! outside this module, and it adds the standard translation of the statements, so that none can be lost on the way.

use std::borrow::Cow;

use super::error::{Fault, InputError, Result};
use super::input::Input;
use crate::kb::{self, KnowledgeBase};
use crate::logic::{FormulaRole, Meaning, Signature, Sort, Symbols, Theory};

impl Input {
    /// Whether there is a `cnf`, `fof` or `tff` formula. If so, the knowledge base is only a part of the input.
    pub fn has_formulas(&self) -> bool {
        !self.theory.formulas.is_empty()
    }

    /// Whether a statement or a formula is a conjecture.
    pub fn has_conjectures(&self) -> bool {
        !self.kb.conjectures.is_empty() || self.theory.formulas.iter().any(|it| it.role == FormulaRole::Conjecture)
    }

    /// Whether a formula has this symbol: a predicate or, without arguments, a constant.
    pub fn has_symbol(&self, name: &str, arity: usize) -> bool {
        let signature = &self.theory.terms.signature;
        Symbols::of(signature).find(signature, name, arity, arity > 0).is_some()
    }

    /// Frees the formulas, which recurses as deep as they nest.
    pub fn drop_formulas(&mut self) {
        self.theory.formulas.clear();
    }

    /// The formulas, followed by the statements. A statement that no formula can say is an error, with its place.
    pub fn theory(&self) -> Result<Cow<'_, Theory>, InputError> {
        if self.kb.statements.is_empty() && self.kb.conjectures.is_empty() {
            return Ok(Cow::Borrowed(&self.theory));
        }
        joined(self.theory.clone(), &self.kb).map(Cow::Owned).map_err(|fault| self.sources.explain(fault))
    }
}

fn joined(mut theory: Theory, kb: &KnowledgeBase) -> Result<Theory> {
    let known = theory.terms.signature.symbols().len();
    kb::translate(kb, &mut theory)
        .map_err(|(cause, span)| Fault::new(super::InputErrorKind::Inappropriate, span, cause.to_string()))?;
    match retyped(&theory.terms.signature, known) {
        Some(name) => Err(Fault::typing(None, format!("`{name}` has one type in the formulas, and another in `dl`"))),
        None => Ok(theory),
    }
}

/// A name that the translation had to declare anew, although one of the first `known` symbols has it and its arity.
fn retyped(signature: &Signature, known: usize) -> Option<&str> {
    let symbols = Symbols::of(signature);
    let mut added = signature.symbols().skip(known).filter(|&symbol| *signature.meaning(symbol) == Meaning::Input);
    let twin = added.find(|&symbol| {
        let (arity, is_predicate) = (signature.arguments(symbol).len(), signature.result(symbol) == Sort::BOOL);
        symbols.find(signature, signature.name(symbol), arity, is_predicate).is_some_and(|first| first.index() < known)
    });
    twin.map(|symbol| signature.name(symbol))
}
