//! The numbers in cardinality restrictions.

use crate::ontology::Node;
use crate::run::Span;
use crate::syntax::error::{Fault, Result};
use crate::syntax::limits;

/// The number of a cardinality restriction.
pub(super) fn cardinality(text: &str, span: Span) -> Result<Node> {
    let digits = text.trim().trim_start_matches('+');
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Fault::syntax(span, "a cardinality has to be a whole number"));
    }
    limits::cardinality(digits, span).map(Node::Number)
}
