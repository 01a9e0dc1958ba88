//! The slips and the omissions met while reading.

use crate::hash::TextSet;
use crate::run::Span;
use crate::syntax::error::Diagnostic;
use crate::syntax::source::Sources;

#[derive(Default)]
pub(in crate::syntax) struct Remarks {
    pub warnings: List,
    pub left_out: List,
    /// These are among the warnings too.
    pub missing_imports: List,
    said: TextSet<String>,
}

#[derive(Default)]
pub(in crate::syntax) struct List(Vec<(Option<Span>, String)>);

impl Remarks {
    pub(super) fn warn(&mut self, span: impl Into<Option<Span>>, message: String) {
        self.warnings.0.push((span.into(), message));
    }

    /// Of a kind of slip, only the first is reported.
    pub(super) fn warn_once(&mut self, span: Span, message: String) {
        if self.said.insert(message.clone()) {
            self.warn(span, message);
        }
    }

    pub(super) fn depart(&mut self, span: Span, how: &str) {
        self.warn_once(span, format!("this is outside the standard, and is read as the OWL API reads it: {how}"));
    }

    pub(super) fn leave_out(&mut self, span: Span, cause: &str) {
        self.left_out.0.push((Some(span), format!("left out: {cause}")));
    }

    /// Warns of an import that is missing, with the user's consent.
    pub(super) fn go_without(&mut self, span: Span, message: String) {
        self.missing_imports.0.push((Some(span), message.clone()));
        self.warn(span, message);
    }
}

impl List {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn diagnostics(self, sources: &Sources) -> impl Iterator<Item = Diagnostic> {
        self.0.into_iter().map(|(span, message)| sources.diagnostic(span, message))
    }
}
