//! A problem for an audit: a random one, or a file of the user's. Either can be mutated and shrunk.

use std::fmt;
use std::path::Path;

use fastrand::Rng;

use crate::evidence::certificate::write_theory;
use crate::reasoner::{Error, Plugins, Problem};
use crate::run::{Budget, with_deep_stack};
use crate::syntax::{Document, write};
use crate::workbench::random::{Draft, Family, shrink};

#[derive(Clone, Debug)]
pub(crate) enum TestCase {
    Random(Draft),
    /// TPTP statements, each with its full stop and the end of its line.
    File {
        statements: Vec<String>,
        is_first_order: bool,
    },
}

impl TestCase {
    /// The statements of a problem or an ontology, with those that it includes or imports.
    pub fn read(path: &Path, plugins: &Plugins) -> Result<Self, Error> {
        let (text, is_first_order) = with_deep_stack(|| -> Result<_, Error> {
            let budget = &Budget::unlimited();
            let problem = Problem::new(plugins).with_axioms(Document::File(path), budget)?;
            Ok(match problem.is_first_order() {
                true => (write_theory(&write::to_theory(&problem.input)?), true),
                false => (write::to_dl(&problem.input, budget)?, false),
            })
        })??;
        Ok(Self::File { statements: text.split_inclusive(").\n").map(str::to_owned).collect(), is_first_order })
    }

    pub fn family(&self) -> Option<&'static Family> {
        if let Self::Random(draft) = self { Some(draft.family) } else { None }
    }

    pub fn is_description_logic(&self) -> bool {
        match self {
            Self::Random(draft) => draft.family.language == "dl",
            Self::File { is_first_order, .. } => !is_first_order,
        }
    }

    /// A neighbour. Knowing whether this one `has_model`, it tends to lie towards the edge of satisfiability.
    ///
    /// The mutant of a file may not be well typed.
    pub fn mutated(&self, has_model: Option<bool>, random: &mut Rng) -> Self {
        let (mut statements, is_first_order) = match self {
            Self::Random(draft) => return Self::Random(draft.mutated(has_model, random)),
            Self::File { statements, is_first_order } => (statements.clone(), *is_first_order),
        };
        let axioms: Vec<_> = (0..statements.len()).filter(|&at| !statements[at].contains(", type,")).collect();
        let Some(&chosen) = choose(&axioms, random) else { return self.clone() };
        let is_too_hard = has_model.is_none() && axioms.len() > 8;
        match random.u32(..4) {
            _ if is_too_hard => axioms.iter().filter(|_| random.u32(..4) == 0).for_each(|&at| statements[at].clear()),
            0 if has_model != Some(true) => statements[chosen].clear(),
            0 | 1 => statements.push(with_other_name(&statements[chosen], &statements, random)),
            2 => statements[chosen] = with_other_name(&statements[chosen], &statements, random),
            _ => statements[chosen] = with_other_sign(&statements[chosen], random),
        }
        statements.retain(|statement| !statement.is_empty());
        Self::File { statements, is_first_order }
    }

    /// A smaller problem that still `is_telling`.
    pub fn shrunk(self, mut is_telling: impl FnMut(&str) -> bool) -> String {
        let mut statements = match self {
            Self::Random(draft) => return shrink(draft, |draft| is_telling(&draft.to_string())).to_string(),
            Self::File { statements, .. } => statements,
        };
        // Delta debugging (Zeller and Hildebrandt 2002): drop halves, then quarters, and so on.
        let mut length = statements.len();
        while length > 1 {
            length = length.div_ceil(2);
            for start in (0..statements.len()).step_by(length).rev() {
                let rest = [&statements[..start], &statements[statements.len().min(start + length)..]].concat();
                if is_telling(&rest.concat()) {
                    statements = rest;
                }
            }
        }
        statements.concat()
    }
}

impl fmt::Display for TestCase {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Random(draft) => draft.fmt(out),
            Self::File { statements, .. } => statements.iter().try_for_each(|statement| out.write_str(statement)),
        }
    }
}

/// Draws in 32 bits, so that a seed means the same on every machine.
pub(super) fn choose<'a, T>(items: &'a [T], random: &mut Rng) -> Option<&'a T> {
    (!items.is_empty()).then(|| &items[random.u32(..items.len() as u32) as usize])
}

/// The names in a statement's formula, each with where it starts.
fn names(statement: &str) -> Vec<(usize, &str)> {
    let formula = statement.match_indices(", ").nth(1).map_or(statement.len(), |(at, _)| at);
    let (mut found, mut rest) = (Vec::new(), &statement[formula..]);
    while let Some(start) = rest.find(|letter: char| letter.is_alphanumeric() || "'\"$".contains(letter)) {
        let word = &rest[start..];
        let end = match word.chars().next() {
            Some(quote @ ('\'' | '"')) => word[1..].find(quote).map(|at| at + 2),
            _ => word.find(|letter: char| !letter.is_alphanumeric() && !"_$".contains(letter)),
        };
        let (name, after) = word.split_at(end.unwrap_or(word.len()));
        found.extend((!name.starts_with('$')).then_some((statement.len() - word.len(), name)));
        rest = after;
    }
    found
}

/// One name is replaced by another that is used in the same way, as far as the letters around it tell.
fn with_other_name(statement: &str, all: &[String], random: &mut Rng) -> String {
    let usage = |text: &str, (at, name): (usize, &str)| {
        let first = name.chars().next().map(|letter| (letter.is_uppercase(), letter.is_numeric()));
        (first, text[at + name.len()..].chars().next().filter(|next| "(]".contains(*next)))
    };
    let Some(&(at, old)) = choose(&names(statement), random) else { return statement.to_owned() };
    let source = choose(all, random).map_or(statement, String::as_str);
    let alike =
        |text| names(text).into_iter().filter(move |&it| it.1 != old && usage(text, it) == usage(statement, (at, old)));
    let others: Vec<_> = alike(statement).chain(alike(source)).collect();
    [&statement[..at], choose(&others, random).map_or(old, |other| other.1), &statement[at + old.len()..]].concat()
}

/// One sign or connective is replaced by its opposite.
fn with_other_sign(statement: &str, random: &mut Rng) -> String {
    const OPPOSITES: [[&str; 2]; 9] = [
        ["~", ""],
        [" | ", " | ~"],
        [" = ", " != "],
        [" != ", " = "],
        [" | ", " & "],
        [" & ", " | "],
        ["! [", "? ["],
        ["? [", "! ["],
        [" => ", " <=> "],
    ];
    let places =
        OPPOSITES.iter().flat_map(|[old, new]| statement.match_indices(old).map(move |(at, _)| (at, *old, *new)));
    let Some(&(at, old, new)) = choose(&places.collect::<Vec<_>>(), random) else { return statement.to_owned() };
    [&statement[..at], new, &statement[at + old.len()..]].concat()
}
