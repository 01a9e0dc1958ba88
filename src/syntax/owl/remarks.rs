//! The slips and the omissions met while reading.

use crate::run::Span;
use crate::syntax::error::Diagnostic;
use crate::syntax::source::Sources;

/// More remarks of one kind than this are only counted.
const SHOWN: usize = 100;

#[derive(Default)]
pub(in crate::syntax) struct Remarks {
    pub warnings: List,
    pub left_out: List,
}

#[derive(Default)]
pub(in crate::syntax) struct List {
    shown: Vec<(Option<Span>, String)>,
    count: usize,
}

impl Remarks {
    pub(super) fn warn(&mut self, span: impl Into<Option<Span>>, message: String) {
        self.warnings.push(span.into(), message);
    }

    pub(super) fn leave_out(&mut self, span: Span, cause: &str) {
        self.left_out.push(Some(span), format!("left out: {cause}"));
    }
}

impl List {
    fn push(&mut self, span: Option<Span>, message: String) {
        self.count += 1;
        if self.count <= SHOWN {
            self.shown.push((span, message));
        }
    }

    pub fn diagnostics(self, sources: &Sources) -> impl Iterator<Item = Diagnostic> {
        let rest = (self.count > SHOWN).then(|| (None, format!("and {} more", self.count - SHOWN)));
        self.shown.into_iter().chain(rest).map(|(span, message)| sources.diagnostic(span, message))
    }
}
