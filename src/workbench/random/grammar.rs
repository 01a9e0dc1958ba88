//! Weighted grammars, and the phrases derived from them.
//!
//! In a form, `@name` stands for a phrase of the symbol `name`. A symbol may occur in its own forms, and then nests
//! at most two deep, or as deep as a digit says: `@concept0` is a concept with no concept inside it.

use std::fmt;

use fastrand::Rng;

/// A symbol, the weight of each of these forms, and the forms.
pub(super) type Rule = (&'static str, u32, &'static [&'static str]);

const DEFAULT_DEPTH: u32 = 2;
const SKEWS: [u32; 4] = [1, 2, 6, 20];

/// A derivation. A part can be swapped for any phrase of its symbol, and the whole stays in the language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::workbench) struct Phrase {
    pub symbol: &'static str,
    pub form: &'static str,
    /// One for each `@` in the form.
    pub parts: Vec<Phrase>,
}

#[derive(Debug)]
pub(super) struct Grammar {
    /// A symbol, one of its forms, and the weight.
    productions: Vec<(&'static str, &'static str, u32)>,
}

impl Grammar {
    /// Skews the weights at random. Each problem then dwells on a few names and constructs, which interact far more
    /// often than an even mix of them all does.
    pub fn skewed(rules: &[Rule], random: &mut Rng) -> Self {
        let all =
            rules.iter().flat_map(|&(symbol, weight, forms)| forms.iter().map(move |&form| (symbol, form, weight)));
        let skew = |(symbol, form, weight)| (symbol, form, weight * SKEWS[random.u32(..SKEWS.len() as u32) as usize]);
        Self { productions: all.map(skew).collect() }
    }

    pub fn derive(&self, symbol: &'static str, random: &mut Rng) -> Phrase {
        self.derive_within(symbol, DEFAULT_DEPTH, random)
    }

    fn derive_within(&self, symbol: &'static str, depth: u32, random: &mut Rng) -> Phrase {
        let allowed = |form: &str| depth > 0 || holes(form).all(|hole| hole.symbol != symbol);
        let choices: Vec<_> = self.forms(symbol).filter(|&(form, _)| allowed(form)).collect();
        let mut ticket = random.u32(..choices.iter().map(|(_, weight)| weight).sum::<u32>());
        let drawn =
            choices.into_iter().find(|&(_, weight)| ticket.checked_sub(weight).map(|rest| ticket = rest).is_none());
        self.fill(symbol, drawn.expect("the ticket is below the sum of the weights").0, depth, random)
    }

    /// A phrase of this form, with random parts.
    pub fn fill(&self, symbol: &'static str, form: &'static str, depth: u32, random: &mut Rng) -> Phrase {
        let part = |hole: Hole<'static>| {
            let inherited = if hole.symbol == symbol { depth - 1 } else { DEFAULT_DEPTH };
            self.derive_within(hole.symbol, hole.depth.unwrap_or(inherited), random)
        };
        Phrase { symbol, form, parts: holes(form).map(part).collect() }
    }

    /// The forms of a symbol with their weights, in the order of the rules.
    pub fn forms(&self, symbol: &str) -> impl Iterator<Item = (&'static str, u32)> {
        self.productions.iter().filter(move |(own, ..)| *own == symbol).map(|&(_, form, weight)| (form, weight))
    }
}

struct Hole<'a> {
    symbol: &'a str,
    depth: Option<u32>,
    /// The text up to the next hole.
    after: &'a str,
}

fn holes(form: &str) -> impl Iterator<Item = Hole<'_>> {
    form.split('@').skip(1).map(|text| {
        let (symbol, rest) =
            text.split_at(text.find(|letter: char| !letter.is_ascii_lowercase()).unwrap_or(text.len()));
        let depth = rest.chars().next().and_then(|digit| digit.to_digit(10));
        Hole { symbol, depth, after: &rest[usize::from(depth.is_some())..] }
    })
}

impl fmt::Display for Phrase {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.form.split('@').next().unwrap_or_default())?;
        holes(self.form).zip(&self.parts).try_for_each(|(hole, part)| write!(out, "{part}{}", hole.after))
    }
}
