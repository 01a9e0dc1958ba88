//! Which closures are split. An empty one always goes to the SAT solver.

use crate::logic::{Literal, Terms};

#[derive(Clone, Copy)]
pub(super) enum Policy {
    None,
    NonHorn,
    /// Those that deny no ground atom. The others wait until it is derived, which needs no guess.
    Positive,
    All,
}

impl Policy {
    /// `value` is one of the setting `splitting`.
    pub fn named(value: &str) -> Self {
        match value {
            "off" => Self::None,
            "non-horn" => Self::NonHorn,
            "positive" => Self::Positive,
            _ => Self::All,
        }
    }

    pub fn splits(self, terms: &Terms, literals: &[Literal]) -> bool {
        let denies_fact = |it: &Literal| !it.is_positive() && !it.is_equation() && it.is_ground(terms);
        match self {
            Self::None => false,
            Self::NonHorn => literals.iter().filter(|literal| literal.is_positive()).count() > 1,
            Self::Positive => literals.len() > 1 && !literals.iter().any(denies_fact),
            Self::All => literals.len() > 1,
        }
    }
}
