//! Small changes to a random problem, within its grammar.

use fastrand::Rng;

use super::draft::{AXIOM, Draft};
use super::edge::pick;
use super::grammar::{Grammar, Phrase};

/// A mutant has no more axioms than this, unless its parent had.
const MOST_AXIOMS: usize = 16;

impl Draft {
    /// A neighbour. One that `has_model` tends to gain an axiom, and any other to lose one, so mutants stay near the edge.
    pub fn mutated(&self, has_model: Option<bool>, random: &mut Rng) -> Self {
        let (mut mutant, axioms) = (self.clone(), self.axioms());
        if axioms.is_empty() || has_model == Some(true) && axioms.len() < MOST_AXIOMS && random.bool() {
            mutant.statements.push(self.grammar.derive(AXIOM, random));
        } else if has_model != Some(true) && axioms.len() > 2 && random.bool() {
            mutant.statements.remove(pick(axioms, random));
        } else {
            change_part(&mut mutant.statements[pick(axioms, random)], &self.grammar, random);
        }
        mutant
    }
}

fn change_part(phrase: &mut Phrase, grammar: &Grammar, random: &mut Rng) {
    if phrase.parts.is_empty() || random.u32(..4) == 0 {
        *phrase = grammar.derive(phrase.symbol, random);
    } else {
        let place = pick(0..phrase.parts.len(), random);
        change_part(&mut phrase.parts[place], grammar, random);
    }
}
