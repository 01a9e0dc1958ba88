//! Closures written as text, and random terms, for tests.

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use super::{Literal, Marks, Meaning, Sort, Symbol, Term, Terms};

/// Runs a property on the same inputs every time.
pub(crate) fn check(tests: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(12, 1)).tests(tests).quickcheck(property);
}

impl Terms {
    /// Reads what [`Terms::show`] writes, such as `~p(X0) | [f(X0)] = a`. New symbols are declared as they come.
    pub(crate) fn read(&mut self, text: &str) -> Vec<Literal> {
        text.split('|').map(str::trim).filter(|text| *text != "$false").map(|text| self.read_literal(text)).collect()
    }

    fn read_literal(&mut self, text: &str) -> Literal {
        let Some((left, right)) = text.split_once('=') else {
            let (atom, marks) = self.read_marked(&mut text.trim_start_matches('~'), Sort::BOOL);
            return Literal::atom(!text.starts_with('~'), atom).with_marks([marks, Marks::NONE]);
        };
        let sides = [left.trim_end_matches('!'), right].map(|mut side| self.read_marked(&mut side, Sort::INDIVIDUAL));
        Literal::equation(!left.ends_with('!'), sides[0].0, sides[1].0).with_marks([sides[0].1, sides[1].1])
    }

    pub(crate) fn read_term(&mut self, mut text: &str) -> Term {
        self.read_marked(&mut text, Sort::INDIVIDUAL).0
    }

    fn read_marked(&mut self, text: &mut &str, sort: Sort) -> (Term, Marks) {
        let eat =
            |text: &mut &str, token: char| text.trim_start().strip_prefix(token).map(|rest| *text = rest).is_some();
        if eat(text, '[') {
            let term = self.read_marked(text, sort).0;
            assert!(eat(text, ']'));
            return (term, Marks::range(0, self.size(term)));
        }
        let rest = text.trim_start();
        let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len()));
        *text = rest;
        if let Some(number) = name.strip_prefix('X') {
            return (Term::variable(number.parse().unwrap(), sort), Marks::NONE);
        }
        let (mut arguments, mut marks, mut position) = (Vec::new(), Marks::NONE, 1);
        let mut more = eat(text, '(');
        while more {
            let (argument, inner) = self.read_marked(text, Sort::INDIVIDUAL);
            arguments.push(argument);
            marks = marks.union(inner.shifted(position));
            position += self.size(argument);
            more = eat(text, ',') || !eat(text, ')');
        }
        let symbol = self.named(name, arguments.len(), sort);
        (self.apply(symbol, &arguments), marks)
    }

    fn named(&mut self, name: &str, arity: usize, sort: Sort) -> Symbol {
        let known = self.signature.symbols().find(|&symbol| self.signature.name(symbol) == name);
        known.unwrap_or_else(|| self.signature.declare(name, &vec![Sort::INDIVIDUAL; arity], sort, Meaning::Input))
    }
}

/// The text of a term over few symbols and variables, so that two of them often unify.
#[derive(Clone, Debug)]
pub(crate) struct TermText(pub String);

impl TermText {
    fn random(random: &mut Gen, depth: u32) -> String {
        let choices: &[&str] = &["X0", "X1", "X2", "a", "b", "f", "f", "g", "h", "h"];
        match *random.choose(if depth == 0 { &choices[..5] } else { choices }).unwrap() {
            name @ ("f" | "g") => format!("{name}({})", Self::random(random, depth - 1)),
            "h" => format!("h({}, {})", Self::random(random, depth - 1), Self::random(random, depth - 1)),
            leaf => leaf.to_owned(),
        }
    }
}

impl Arbitrary for TermText {
    fn arbitrary(random: &mut Gen) -> Self {
        Self(Self::random(random, 3))
    }
}

/// The text of a short closure.
#[derive(Clone, Debug)]
pub(crate) struct ClosureText(pub String);

impl Arbitrary for ClosureText {
    fn arbitrary(random: &mut Gen) -> Self {
        let length = *random.choose(&[1, 1, 2, 2, 3, 4]).unwrap();
        let literal = |_| {
            let (one, other) = (TermText::random(random, 1), TermText::random(random, 0));
            match *random.choose(&["p", "~p", "r", "~r", "=", "!="]).unwrap() {
                sign @ ("=" | "!=") => format!("{one} {sign} {other}"),
                predicate @ ("p" | "~p") => format!("{predicate}({one})"),
                predicate => format!("{predicate}({one}, {other})"),
            }
        };
        Self((0..length).map(literal).collect::<Vec<_>>().join(" | "))
    }
}
