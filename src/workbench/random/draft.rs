//! A random problem, as derivations that can still be changed.

use std::fmt;
use std::sync::Arc;

use fastrand::Rng;

use super::Family;
use super::grammar::{Grammar, Phrase};
use crate::hash::TextMap;

#[derive(Clone, Debug)]
pub(crate) struct Draft {
    pub family: &'static Family,
    pub(super) grammar: Arc<Grammar>,
    /// The family's header, perhaps a conjecture, and then the axioms.
    pub(in crate::workbench) statements: Vec<Phrase>,
}

/// The symbols of the three kinds of statement.
pub(super) const HEADER: &str = "header";
pub(super) const AXIOM: &str = "statement";
pub(in crate::workbench) const GOAL: &str = "goal";

impl Draft {
    /// A problem with no axioms yet. It has a conjecture if the family has rules for one, and else now and then.
    pub(super) fn new(family: &'static Family, random: &mut Rng) -> Self {
        let mut rules = family.rules(random);
        if family.language != "cnf" && rules.iter().all(|rule| rule.0 != GOAL) && random.u32(..4) == 0 {
            rules.push((GOAL, 1, &["@statement"]));
        }
        let grammar = Grammar::skewed(&rules, random);
        let mut statements: Vec<_> = family.header.iter().map(|form| grammar.fill(HEADER, form, 0, random)).collect();
        statements.extend(grammar.forms(GOAL).next().map(|_| grammar.derive(GOAL, random)));
        Self { family, grammar: Arc::new(grammar), statements }
    }

    pub fn len(&self) -> usize {
        self.statements.len()
    }

    /// The places of the random axioms in `statements`.
    pub(super) fn axioms(&self) -> std::ops::Range<usize> {
        self.statements.iter().take_while(|statement| statement.symbol != AXIOM).count()..self.len()
    }

    pub(super) fn without(&self, statement: usize) -> Self {
        let mut rest = self.clone();
        rest.statements.remove(statement);
        rest
    }

    /// The same problem with other names, and its statements in another order.
    pub fn disguised(&self, seed: u64) -> String {
        let (mut random, mut names, mut shuffled) = (Rng::with_seed(seed), TextMap::default(), self.clone());
        random.shuffle(&mut shuffled.statements);
        shuffled.text(|statement| {
            replace_names(statement, |old| {
                let number = names.len();
                names.entry(old.to_owned()).or_insert_with(|| new_name(number, &mut random)).clone()
            })
        })
    }

    fn text(&self, mut edit: impl FnMut(&str) -> String) -> String {
        let line = |(statement, number): (&Phrase, usize)| {
            let role = match statement.symbol {
                GOAL => "conjecture",
                HEADER if statement.form.contains(':') => "type",
                _ => "axiom",
            };
            format!("{}(s{number}, {role}, {}).\n", self.family.language, edit(&statement.to_string()))
        };
        self.statements.iter().zip(1..).map(line).collect()
    }
}

impl fmt::Display for Draft {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text(str::to_owned))
    }
}

/// Names that sort at random, some of them like those that provers make up.
fn new_name(number: usize, random: &mut Rng) -> String {
    match random.u32(..6) {
        0 => format!("'{} é{number}'", random.uppercase()),
        1 => format!("{}{number}", ["sk", "def", "f", "q"][random.u32(..4) as usize]),
        _ => format!("{}{}_{number}", random.lowercase(), random.alphabetic()),
    }
}

/// In our grammars a name is one letter other than X, Y and Z, outside any string.
fn replace_names(text: &str, mut new: impl FnMut(&str) -> String) -> String {
    let is_letter = |letter: char| letter.is_ascii_alphabetic() || matches!(letter, '$' | '_');
    let (mut result, mut in_string) = (String::new(), false);
    for piece in text.split_inclusive(|letter| !is_letter(letter)) {
        let (word, after) = piece.split_at(piece.find(|letter| !is_letter(letter)).unwrap_or(piece.len()));
        let is_name = !in_string && word.len() == 1 && !matches!(word, "X" | "Y" | "Z");
        result.extend([if is_name { new(word) } else { word.to_owned() }.as_str(), after]);
        in_string ^= after == "\"";
    }
    result
}

#[cfg(test)]
mod tests {
    use super::replace_names;

    #[test]
    fn only_names_are_replaced() {
        let renamed = replace_names(r#"a : ? [X: f.g] : ($prefix(X, "a") | X = "") & ~A"#, |name| format!("<{name}>"));
        assert_eq!(renamed, r#"<a> : ? [X: <f>.<g>] : ($prefix(X, "a") | X = "") & ~<A>"#);
    }
}
