//! Where two searches on one problem first choose different given closures.

use serde::Serialize;

use super::history::{Search, literals};

#[derive(Serialize)]
pub(super) struct Divergence {
    pub step: usize,
    /// For each search, what it chose, unless it had ended.
    pub given: [Option<usize>; 2],
    /// For each search, its own copy of what the other chose, if it ever had one.
    pub twins: [Option<usize>; 2],
}

impl Divergence {
    pub fn of(searches: [&Search; 2]) -> Option<Self> {
        let chosen = |side: usize, step: usize| {
            searches[side].given.get(step).map(|&it| shape(&searches[side].closures[it].text))
        };
        let step = (0..searches[0].given.len().max(searches[1].given.len()))
            .find(|&step| chosen(0, step) != chosen(1, step))?;
        let twin = |side: usize| {
            let wanted = chosen(1 - side, step)?;
            searches[side].closures.iter().position(|closure| shape(&closure.text) == wanted)
        };
        Some(Self {
            step: step + 1,
            given: searches.map(|search| search.given.get(step).copied()),
            twins: [0, 1].map(twin),
        })
    }
}

/// A closure's text, whatever the order of its literals and of the sides of its equations, which depend on the order in
/// which a search has built its terms. The variables are renumbered to go with that.
fn shape(text: &str) -> String {
    let mut sorted: Vec<_> = literals(text).into_iter().map(oriented).collect();
    sorted.sort_by_cached_key(|literal| renumbered(literal));
    renumbered(&sorted.join(" | "))
}

fn oriented(literal: &str) -> String {
    let Some((sign, (left, right))) =
        [" != ", " = "].into_iter().find_map(|sign| Some((sign, literal.split_once(sign)?)))
    else {
        return literal.to_owned();
    };
    let readings = [[left, sign, right].concat(), [right, sign, left].concat()];
    readings.into_iter().min_by_key(|reading| renumbered(reading)).unwrap_or_default()
}

/// With the variables numbered in order of appearance.
fn renumbered(text: &str) -> String {
    let mut variables = Vec::new();
    let piece = |piece: &str| {
        let word = piece.trim_end_matches(|letter: char| !letter.is_alphanumeric() && letter != '_');
        let Some(number) = word.strip_prefix('X').and_then(|digits| digits.parse::<u32>().ok()) else {
            return piece.to_owned();
        };
        variables.extend((!variables.contains(&number)).then_some(number));
        format!("X{}{}", variables.iter().take_while(|&&it| it != number).count(), &piece[word.len()..])
    };
    text.split_inclusive(|letter: char| !letter.is_alphanumeric() && letter != '_').map(piece).collect()
}

#[cfg(test)]
mod tests {
    use super::shape;

    #[test]
    fn only_the_writing_of_a_closure_is_ignored() {
        assert_eq!(shape("q(X1) | f(X0, X1) = a | ~'p | q'(X0)"), shape("~'p | q'(X1) | a = f(X1, X0) | q(X0)"));
        assert_ne!(shape("r(X0, X1) | q(X0)"), shape("r(X0, X1) | q(X1)"));
    }
}
