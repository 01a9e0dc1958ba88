//! Equality factoring.
//!
//! ```text
//!   C | s = t | u = v
//! ---------------------    σ = mgu(s, u);  sσ is not below tσ;  (s = t)σ is maximal, and nothing is selected
//! (C | t != v | u = v)σ
//! ```

use super::{Inference, Premises};
use crate::engines::superposition::active::Site;
use crate::engines::superposition::closures::{Birth, ClosureId, is_positive_equation};
use crate::logic::Literal;
use crate::run::Stop;

pub(super) struct EqualityFactoring;

impl Inference for EqualityFactoring {
    fn generate(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        premises.place(given, 0);
        for site in premises.sites(given) {
            if is_positive_equation(site.literal(premises.state)) {
                for index in (0..premises.state.literals(given).len()).filter(|&index| index != site.literal as usize) {
                    let other = premises.state.literals(given)[index];
                    if is_positive_equation(other) {
                        factor(site, other, premises)?;
                        factor(site, other.flipped(), premises)?;
                    }
                }
            }
        }
        Ok(())
    }
}

fn factor(site: Site, other: Literal, premises: &mut Premises<'_>) -> Result<(), Stop> {
    let equation = site.literal(premises.state);
    premises.unifying((equation.left(), 0), (other.left(), 0), |premises| {
        premises.unifier.begin_instance();
        if premises.stays_eligible(site, 0) {
            let marks = [equation.marks()[1], other.marks()[1]];
            let differ = Literal::equation(false, equation.right(), other.right()).with_marks(marks);
            let differ = premises.literal_instance(differ, 0);
            premises.conclusions.push(differ);
            premises.inherit(site.closure, 0, &[site.literal]);
            premises.note(&[site], 0, []);
            premises.conclusions.finish("equality-factoring", Birth::Inferred, [site.closure]);
        }
        Ok(())
    })
}
