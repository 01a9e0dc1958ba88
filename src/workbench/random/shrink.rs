//! Shrinks a problem while it keeps some property.

use super::draft::{Draft, HEADER};
use super::grammar::{Grammar, Phrase};

/// A problem that `is_telling`, from which no statement can be dropped and in which no phrase can be simplified.
pub(crate) fn shrink(mut draft: Draft, mut is_telling: impl FnMut(&Draft) -> bool) -> Draft {
    loop {
        let before = draft.statements.clone();
        for place in (0..draft.len()).rev() {
            let rest = draft.without(place);
            if is_telling(&rest) {
                draft = rest;
            }
        }
        for place in 0..draft.len() {
            while let Some(simpler) = simplify(&draft, place, &mut is_telling) {
                draft = simpler;
            }
        }
        if draft.statements == before {
            return draft;
        }
    }
}

fn simplify(draft: &Draft, place: usize, is_telling: impl FnMut(&Draft) -> bool) -> Option<Draft> {
    let statement = &draft.statements[place];
    let candidates = if statement.symbol == HEADER { Vec::new() } else { simpler(statement, &draft.grammar) };
    let with = |phrase| {
        let mut changed = draft.clone();
        changed.statements[place] = phrase;
        changed
    };
    candidates.into_iter().map(with).find(is_telling)
}

/// The phrases one step simpler, the boldest first. Each has fewer nodes, or as many and an earlier form in one of
/// them, so shrinking ends.
fn simpler(phrase: &Phrase, grammar: &Grammar) -> Vec<Phrase> {
    let earlier = grammar.forms(phrase.symbol).map(|(form, _)| form).take_while(|&form| form != phrase.form);
    let leaves = earlier.filter(|form| !form.contains('@'));
    let mut candidates: Vec<_> = leaves.map(|form| Phrase { symbol: phrase.symbol, form, parts: Vec::new() }).collect();
    candidates.extend(phrase.parts.iter().filter(|part| part.symbol == phrase.symbol).cloned());
    for (place, part) in phrase.parts.iter().enumerate() {
        for replacement in simpler(part, grammar) {
            let mut changed = phrase.clone();
            changed.parts[place] = replacement;
            candidates.push(changed);
        }
    }
    candidates
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workbench::random::{Family, Round};

    #[test]
    fn nothing_is_left_but_what_the_property_needs() {
        let counts = |draft: &Draft| draft.to_string().contains(">= 3 [");
        let walk = |number| Round { seed: 1, number, axioms: 12 }.walk(Family::named("shiq").unwrap(), |_| Some(true));
        let found: Vec<_> = (0..30).flat_map(walk).filter(counts).collect();
        assert!(found.len() >= 3);
        for draft in found {
            let text = shrink(draft, counts).to_string();
            assert!(text.lines().count() == 1 && text.contains(">= 3 [r] : $true") && text.len() < 60, "{text}");
        }
    }
}
