//! Closures as text for people: TPTP syntax, with marked terms in brackets.

use std::fmt::{self, Display, Formatter};

use super::{Literal, Marks, Meaning, Placed, Snapshot, Symbol, Term, Terms};

/// A unifier can make a term exponentially large.
const MOST_SYMBOLS: u32 = 500;

impl Terms {
    /// Shows a closure, as in `~p(X0) | r(X0, [f(X0)])`.
    pub fn show<'a>(&'a self, literals: &'a [Literal]) -> impl Display + 'a {
        Shown { terms: self, literals }
    }

    /// Shows what `unifier` makes of `term`, without building that.
    pub(crate) fn show_instance<'a>(&'a self, unifier: &'a Snapshot, term: Placed) -> impl Display + 'a {
        let shown = Shown { terms: self, literals: &[] };
        fmt::from_fn(move |out| shown.instance(out, unifier, term, &mut { MOST_SYMBOLS }))
    }
}

struct Shown<'a> {
    terms: &'a Terms,
    literals: &'a [Literal],
}

impl Display for Shown<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if self.literals.is_empty() {
            return out.write_str("$false");
        }
        for (index, literal) in self.literals.iter().enumerate() {
            let [left, right] = literal.marks();
            out.write_str(if index == 0 { "" } else { " | " })?;
            out.write_str(if literal.is_positive() || literal.is_equation() { "" } else { "~" })?;
            self.term(out, literal.left(), left)?;
            if literal.is_equation() {
                out.write_str(if literal.is_positive() { " = " } else { " != " })?;
                self.term(out, literal.right(), right)?;
            }
        }
        Ok(())
    }
}

impl Shown<'_> {
    fn symbol(&self, out: &mut Formatter<'_>, symbol: Symbol) -> fmt::Result {
        let name = self.terms.signature.name(symbol);
        match self.terms.signature.meaning(symbol) {
            Meaning::Input if !is_lower_word(name) => write!(out, "'{}'", name.escape_debug()),
            Meaning::DistinctObject => write!(out, "{name:?}"),
            _ => out.write_str(name),
        }
    }

    fn instance(&self, out: &mut Formatter<'_>, unifier: &Snapshot, term: Placed, room: &mut u32) -> fmt::Result {
        let Some(left) = room.checked_sub(1) else { return out.write_str("...") };
        *room = left;
        let (term, offset) = unifier.resolve(self.terms, term);
        let Some(symbol) = self.terms.symbol(term) else { return self.term(out, term, Marks::NONE) };
        self.symbol(out, symbol)?;
        let arguments = self.terms.arguments(term);
        for (index, &argument) in arguments.iter().enumerate() {
            out.write_str(if index == 0 { "(" } else { ", " })?;
            self.instance(out, unifier, (argument, offset), room)?;
        }
        out.write_str(if arguments.is_empty() { "" } else { ")" })
    }

    fn term(&self, out: &mut Formatter<'_>, term: Term, marks: Marks) -> fmt::Result {
        let Some(symbol) = self.terms.symbol(term) else {
            return write!(out, "X{}", term.as_variable().unwrap_or_default());
        };
        if marks.has(0) {
            out.write_str("[")?;
            self.term(out, term, Marks::NONE)?;
            return out.write_str("]");
        }
        self.symbol(out, symbol)?;
        let mut position = 1;
        for &argument in self.terms.arguments(term) {
            out.write_str(if position == 1 { "(" } else { ", " })?;
            self.term(out, argument, marks.within(position, self.terms.size(argument)))?;
            position = position.saturating_add(self.terms.size(argument));
        }
        out.write_str(if position == 1 { "" } else { ")" })
    }
}

fn is_lower_word(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase()) && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
