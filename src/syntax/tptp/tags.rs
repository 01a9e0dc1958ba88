//! Keeps types apart where their values share one sort: the featherweight tags of Blanchette, Böhme, Popescu and
//! Smallbone (2013).
//!
//! `$tag(T, X) = X` says that `X` has the type `T`. Every symbol takes its type arguments, so it can read a value of
//! the wrong type as some value of the right one, and most universal variables may then range over all values. Only
//! as a side of a positive equation would one say too much, and there it is tagged. An existential variable is said to
//! have its type. The result has a model exactly if the polymorphic formulas have one.

use super::formula::Lowering;
use crate::hash::Set;
use crate::logic::{Formula, Sort, Term};
use crate::syntax::error::Result;

/// An equivalence needs fewer tags as two implications, but each such split doubles what lies inside.
const MOST_SPLITS: u32 = 3;

impl Lowering<'_, '_, '_> {
    /// `positive` is false for a conjecture.
    pub(super) fn tag(&mut self, formula: &mut Formula, positive: bool) -> Result<()> {
        self.protect(formula, Some(positive), MOST_SPLITS, &mut Set::default())
    }

    /// `untyped` has the variables in scope that range over all values.
    fn protect(
        &mut self,
        formula: &mut Formula,
        polarity: Option<bool>,
        mut splits: u32,
        untyped: &mut Set<Term>,
    ) -> Result<()> {
        if let Formula::Iff(sides) = formula
            && polarity.is_some()
            && splits > 0
            && sides.iter().any(|side| minds_polarity(side, untyped))
        {
            let [left, right] = (**sides).clone();
            *formula = Formula::And(vec![Formula::implies(left.clone(), right.clone()), Formula::implies(right, left)]);
            (splits, self.has_copies) = (splits - 1, true);
        }
        let is_universal = matches!(formula, Formula::ForAll(..));
        match formula {
            Formula::Equal(left, right) if polarity != Some(false) => {
                for side in [left, right].into_iter().filter(|side| untyped.contains(side)) {
                    *side = self.tagged(*side)?;
                }
            }
            Formula::ForAll(variables, body) | Formula::Exists(variables, body) => {
                let shared: Vec<_> =
                    variables.iter().copied().filter(|&it| self.encoder.terms().sort(it) == Sort::INDIVIDUAL).collect();
                let is_free = polarity == Some(is_universal);
                untyped.extend(shared.iter().filter(|_| is_free));
                self.protect(body, polarity, splits, untyped)?;
                shared.iter().for_each(|variable| _ = untyped.remove(variable));
                if !is_free && !shared.is_empty() {
                    let guard = |&variable: &Term| Ok(Formula::Equal(self.tagged(variable)?, variable));
                    let guards = Formula::And(shared.iter().map(guard).collect::<Result<_>>()?);
                    let inner = std::mem::replace(&mut **body, Formula::truth(true));
                    **body =
                        if is_universal { Formula::implies(guards, inner) } else { Formula::And(vec![guards, inner]) };
                }
            }
            _ => {
                for index in 0..formula.parts().len() {
                    let polarity = formula.polarity_of_part(index, polarity);
                    self.protect(&mut formula.parts_mut()[index], polarity, splits, untyped)?;
                }
            }
        }
        Ok(())
    }

    fn tagged(&mut self, variable: Term) -> Result<Term> {
        let of = self.type_of(variable).expect("a variable of the shared sort is no type");
        self.encoder.tagged(variable, &of)
    }
}

fn minds_polarity(formula: &Formula, untyped: &Set<Term>) -> bool {
    match formula {
        Formula::ForAll(..) | Formula::Exists(..) => true,
        Formula::Equal(left, right) => untyped.contains(left) || untyped.contains(right),
        _ => formula.parts().iter().any(|part| minds_polarity(part, untyped)),
    }
}
