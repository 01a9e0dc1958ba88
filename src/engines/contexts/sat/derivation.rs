//! The record of inferences, which is only kept when a proof is asked for.

use super::Lit;

/// What the closures of a SAT solver are about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Scope {
    /// Any two elements `x` and `y`.
    General,
    /// The named individuals.
    Ground,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Premise {
    /// The closures of the rule of the normal form with this index.
    Rule(u32),
    /// Of that rule's closures, the one that says that the individuals with these indexes differ.
    Apart(u32, u32, u32),
    /// The conclusion with this index.
    Derived(Scope, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inference {
    /// Resolution on atoms as they stand, with no substitution.
    Hyperresolution,
    /// Resolution on instances at the terms of the conclusion.
    Instantiation,
    /// Resolution on instances at a Skolem successor.
    Successor,
    /// Likewise at several successors, with the equalities of at-most restrictions.
    Counting,
    ConcreteResolution,
}

#[derive(Clone, Debug)]
pub(crate) struct Conclusion {
    pub inference: Inference,
    pub literals: Box<[Lit]>,
    pub premises: Box<[Premise]>,
}

/// Conclusions, each after its premises.
#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    scope: Scope,
    conclusions: Option<Vec<Conclusion>>,
}

impl Derivation {
    pub(super) fn new(scope: Scope, is_kept: bool) -> Self {
        Self { scope, conclusions: is_kept.then(Vec::new) }
    }

    pub fn is_kept(&self) -> bool {
        self.conclusions.is_some()
    }

    pub fn conclusions(&self) -> &[Conclusion] {
        self.conclusions.as_deref().unwrap_or_default()
    }

    pub(super) fn premise(&self, index: u32) -> Premise {
        Premise::Derived(self.scope, index)
    }

    /// The index of the new conclusion. Zero if none are kept.
    pub(super) fn record(&mut self, inference: Inference, literals: &[Lit], premises: &[Premise]) -> u32 {
        let Some(conclusions) = &mut self.conclusions else { return 0 };
        conclusions.push(Conclusion { inference, literals: literals.into(), premises: premises.into() });
        conclusions.len() as u32 - 1
    }
}
