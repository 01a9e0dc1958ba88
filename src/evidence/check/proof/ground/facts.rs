//! Constraints, as the second opinions take them.

use std::borrow::Cow;

use crate::concrete::{Predicate, Value};

#[derive(Clone)]
pub(super) enum Operand {
    Known(Value),
    Unknown(usize),
}

/// That a test holds of some operands, or fails.
pub(super) struct Fact<'a> {
    pub test: Cow<'a, Predicate>,
    pub holds: bool,
    pub operands: Vec<Operand>,
}

/// The same for a part of a fact's test.
pub(super) type Goal<'a> = (&'a Predicate, bool, &'a [Operand]);
