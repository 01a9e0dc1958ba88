//! Formulas that ask for values: a `question` for those of its outermost existential variables, and `$answer` for its
//! arguments. Each gets two forms. One is for deciding, and the other has the answer literals (Green 1969).

use super::formula::Lowering;
use crate::logic::{Formula, Meaning, Sort, Term};
use crate::syntax::error::{Fault, Result};

impl Lowering<'_, '_, '_> {
    pub(super) fn answer_atom(&mut self, values: &[Term]) -> Result<Formula> {
        self.has_answers = true;
        self.encoder.interpreted("$answer", values, Sort::BOOL, Meaning::Answer).map(Formula::Atom)
    }

    /// The conjecture of a `question`, with an answer literal. `None` if it has no variable to ask for.
    pub(super) fn asking(&mut self, formula: &Formula) -> Result<Option<Formula>> {
        let (mut asked, mut body) = (Vec::new(), formula);
        while let Formula::Exists(variables, inner) = body {
            asked.extend(variables);
            body = inner;
        }
        if asked.is_empty() {
            return Ok(None);
        }
        let body = Formula::And(vec![body.clone(), self.answer_atom(&asked)?]);
        Ok(Some(Formula::exists(asked, body)))
    }

    /// Gives each answer atom the sign that makes it a positive literal of the clauses, however it was written. Unless
    /// it is `kept`, it becomes false.
    pub(super) fn settle_answers(&self, formula: &mut Formula, polarity: Option<bool>, kept: bool) -> Result<()> {
        let terms = &self.encoder.theory.terms;
        if let Formula::Atom(atom) = *formula
            && terms.symbol(atom).is_some_and(|it| *terms.signature.meaning(it) == Meaning::Answer)
        {
            let positive =
                polarity.ok_or_else(|| Fault::inappropriate(self.encoder.span, "`$answer` inside an equivalence"))?;
            let atom = if kept { Formula::Atom(atom) } else { Formula::truth(false) };
            *formula = if positive { atom } else { !atom };
            return Ok(());
        }
        (0..formula.parts().len()).try_for_each(|index| {
            let polarity = formula.polarity_of_part(index, polarity);
            self.settle_answers(&mut formula.parts_mut()[index], polarity, kept)
        })
    }
}
